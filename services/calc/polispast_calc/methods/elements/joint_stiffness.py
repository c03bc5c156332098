"""The share of an outer load that reaches a preloaded bolt, from the give of bolt and joint."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Limits, Sheet
from polispast_calc.engine.maths import ln, pi
from polispast_calc.methods.common.related_inputs import require_with, warn_unused
from polispast_calc.methods.elements.bolts import Bolt, BoltInput, stretch_compliance
from polispast_calc.methods.elements.gasket import GasketInput

GREATEST_SHARE = 0.999

_GASKET = ("gasket_thickness_mm", "gasket_modulus_mpa")


class JointInput(GasketInput, BoltInput):
    load_share: Annotated[float, Limits(below=1)] | None = None
    bolt_stiffness_n_mm: float | None = None
    joint_stiffness_n_mm: float | None = None
    grip_mm: float | None = None
    joint_modulus_mpa: float | None = None

    @property
    def stiffness_follows_from_grip(self) -> bool:
        """It does not with a soft gasket of unknown give, which is the most of it."""
        described = self.gasket_thickness_mm and self.gasket_modulus_mpa
        stated = self.load_share or self.bolt_stiffness_n_mm
        return bool(self.grip_mm and not stated and (described or not self.soft))


class Compliances(NamedTuple):
    bolt_compliance_mm_n: float
    joint_compliance_mm_n: float


class Sharing(NamedTuple):
    load_share: float
    """For the bolt's strength."""
    opening_load_share: float
    """For the opening of the joint."""
    compliances: Compliances | None


def require_joint(sheet: Sheet, given: JointInput) -> None:
    require_with(given, "bolt_stiffness_n_mm", "joint_stiffness_n_mm")
    require_with(given, "joint_stiffness_n_mm", "bolt_stiffness_n_mm")
    if given.load_share:
        warn_unused(sheet, "bolt_stiffness_n_mm", "joint_stiffness_n_mm")
    elif given.gasket == "soft" and given.grip_mm and not given.bolt_stiffness_n_mm:
        require_with(given, "gasket", *_GASKET)
    if not given.stiffness_follows_from_grip:
        warn_unused(sheet, "joint_modulus_mpa", *_GASKET)
        if not given.shank_length_mm:
            warn_unused(sheet, "grip_mm")
    elif not given.soft:
        warn_unused(sheet, *_GASKET)


def share_load(sheet: Sheet, given: JointInput, bolt: Bolt) -> Sharing:
    compliances = None if given.load_share else _compliances(sheet, given, bolt)
    if compliances:
        bolt_compliance_mm_n, joint_compliance_mm_n = compliances
        load_share = sheet.step(
            "load_share",
            lambda: min(
                GREATEST_SHARE,
                joint_compliance_mm_n / (bolt_compliance_mm_n + joint_compliance_mm_n),
            ),
        )
    else:
        joint = "gasket" if given.soft else "metal"
        load_share = sheet.rule("load_share", like=f"{joint}_load_share", result=True)
        if not given.load_share:
            # The share is not known, so each purpose takes its own safe end of the range.
            opening_load_share = sheet.rule(
                "opening_load_share", like=f"{joint}_opening_load_share", result=True
            )
            return Sharing(load_share, opening_load_share, None)
    return Sharing(load_share, sheet.step("opening_load_share", lambda: load_share), compliances)


def _compliances(sheet: Sheet, given: JointInput, bolt: Bolt) -> Compliances | None:
    bolt_stiffness_n_mm, joint_stiffness_n_mm = (
        given.bolt_stiffness_n_mm,
        given.joint_stiffness_n_mm,
    )
    if bolt_stiffness_n_mm and joint_stiffness_n_mm:
        return Compliances(
            sheet.step("bolt_compliance_mm_n", lambda: 1 / bolt_stiffness_n_mm),
            sheet.step("joint_compliance_mm_n", lambda: 1 / joint_stiffness_n_mm),
        )
    if not ((grip_mm := given.grip_mm) and given.stiffness_follows_from_grip):
        return None
    thread, minor_area_mm2, shank_diameter_mm, *_ = bolt
    elastic_modulus_mpa = sheet.rule("elastic_modulus_mpa")
    # Half a diameter of the thread inside the nut stretches too.
    bolt_compliance_mm_n = sheet.step(
        "bolt_compliance_mm_n",
        lambda: stretch_compliance(
            grip_mm - given.shank_length_mm + 0.5 * thread.major_mm,
            minor_area_mm2,
            given.shank_length_mm,
            shank_diameter_mm,
            elastic_modulus_mpa,
        ),
    )
    return Compliances(bolt_compliance_mm_n, _cones(sheet, given, thread.major_mm, grip_mm))


def _cones(sheet: Sheet, given: JointInput, major_mm: float, grip_mm: float) -> float:
    """Birger's two cones of pressure, of slope 0.5, from the head and the nut to mid-grip."""
    head_ratio = sheet.rule("head_ratio")
    head_mm = sheet.step("head_mm", lambda: head_ratio * major_mm, result=False)
    hole_ratio = sheet.rule("hole_ratio")
    hole_mm = sheet.step("hole_mm", lambda: hole_ratio * major_mm, result=False)
    cone_mm = sheet.step("cone_mm", lambda: head_mm + 0.5 * grip_mm, result=False)
    sheet.warn(
        "joint_width",
        "The joint's stiffness holds if the parts are at least {width} mm wide around each bolt.",
        width=cone_mm,
    )
    joint_modulus_mpa = sheet.rule("joint_modulus_mpa")
    metal_compliance_mm_n = sheet.step(
        "metal_compliance_mm_n",
        lambda: (
            4
            / (pi * joint_modulus_mpa * hole_mm)
            * ln(
                (head_mm + hole_mm)
                * (cone_mm - hole_mm)
                / ((head_mm - hole_mm) * (cone_mm + hole_mm))
            )
        ),
        result=False,
    )
    gasket_thickness_mm, gasket_modulus_mpa = given.gasket_thickness_mm, given.gasket_modulus_mpa
    if not (given.soft and gasket_thickness_mm and gasket_modulus_mpa):
        return sheet.step("joint_compliance_mm_n", lambda: metal_compliance_mm_n)
    return sheet.step(
        "joint_compliance_mm_n",
        lambda: (
            metal_compliance_mm_n
            + 4 * gasket_thickness_mm / (gasket_modulus_mpa * pi * (cone_mm**2 - hole_mm**2))
        ),
    )
