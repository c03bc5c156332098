"""Contact and bending stresses in the teeth of a steel gear pair, after Chernavsky."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_calc.engine import Refusal, Release, Row, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import MM_PER_M, cos_deg, pi, sin_deg, sqrt, tan_deg
from polispast_calc.methods.common.curves import read_curve
from polispast_calc.methods.common.rotation import tangential_force
from polispast_calc.methods.transmissions.gears.cylindrical_sizes import Pair
from polispast_calc.methods.transmissions.gears.gear_life import life_factor_of
from polispast_calc.methods.transmissions.gears.gear_teeth import (
    UNDERCUT_TEETH,
    GearKind,
    Teeth,
    virtual_teeth_of,
)
from polispast_calc.methods.transmissions.gears.strength_input import GearStrengthInput
from polispast_calc.methods.transmissions.gears.tooth_form import PRESSURE_ANGLE_DEG

SPUR_CONTACT_CONSTANT = 310.0
HELICAL_CONTACT_CONSTANT = 270.0


class FormFactor(Row, table="gear_form_factors"):
    teeth: float


class Allowables(NamedTuple):
    allowable_contact_mpa: float
    pinion_allowable_bending_mpa: float
    wheel_allowable_bending_mpa: float
    hardnesses_hb: tuple[float, float]


class Forces(NamedTuple):
    tangential_force_n: float
    radial_force_n: float
    axial_force_n: float


class Mesh(NamedTuple):
    kind: GearKind
    teeth: Teeth
    centre_distance_mm: float
    face_width_mm: float
    actual_ratio: float


def allowable_stresses(sheet: Sheet, given: GearStrengthInput) -> Allowables:
    pinion_hardness_hb = sheet.rule("pinion_hardness_hb")
    wheel_hardness_hb = sheet.rule("wheel_hardness_hb")
    life_factor = life_factor_of(sheet, given, pinion_hardness_hb, wheel_hardness_hb)
    contact_safety_factor = sheet.rule("contact_safety_factor")
    allowable_contact_mpa = sheet.step(
        "allowable_contact_mpa",
        lambda: (
            (2 * min(pinion_hardness_hb, wheel_hardness_hb) + 70)
            * life_factor
            / contact_safety_factor
        ),
        empirical=True,
    )
    bending_safety_factor = sheet.rule("bending_safety_factor")
    reversing_factor = factor_if(sheet, given.reversing, "reversing_factor")
    bending_mpa = []
    for gear, hardness_hb in (("pinion_", pinion_hardness_hb), ("wheel_", wheel_hardness_hb)):
        with sheet.prefixed(gear):
            allowable_bending_mpa = sheet.step(
                "allowable_bending_mpa",
                lambda: 1.8 * hardness_hb * reversing_factor / bending_safety_factor,
                empirical=True,
            )
        bending_mpa.append(allowable_bending_mpa)
    return Allowables(
        allowable_contact_mpa,
        bending_mpa[0],
        bending_mpa[1],
        (pinion_hardness_hb, wheel_hardness_hb),
    )


def factor_if(sheet: Sheet, applies: bool, name: str) -> float:
    return sheet.rule(name) if applies else sheet.found(name, 1.0, result=False)


def mesh_forces(
    sheet: Sheet,
    mesh: Mesh,
    wheel_torque_nm: float,
    wheel_pitch_diameter_mm: float,
    shifted: Pair | None,
) -> Forces:
    helix_angle_deg = mesh.teeth.helix_angle_deg
    tangential_force_n = sheet.step(
        "tangential_force_n", lambda: tangential_force(wheel_torque_nm, wheel_pitch_diameter_mm)
    )
    if shifted:
        wheel_working_diameter_mm = shifted.wheel.working_diameter_mm
        working_pressure_angle_deg = shifted.mesh.working_pressure_angle_deg
        radial_force_n = sheet.step(
            "radial_force_n",
            lambda: (
                tangential_force(wheel_torque_nm, wheel_working_diameter_mm)
                * tan_deg(working_pressure_angle_deg)
            ),
        )
    else:
        radial_force_n = sheet.step(
            "radial_force_n",
            lambda: tangential_force_n * tan_deg(PRESSURE_ANGLE_DEG) / cos_deg(helix_angle_deg),
        )
    if mesh.kind == "helical":
        axial_force_n = sheet.step(
            "axial_force_n", lambda: tangential_force_n * tan_deg(helix_angle_deg)
        )
    else:
        axial_force_n = sheet.copy("axial_force_n", 0.0)
    return Forces(tangential_force_n, radial_force_n, axial_force_n)


def gains_from_helix(sheet: Sheet, mesh: Mesh) -> bool:
    """Teeth that overlap too little along the face bear their load as spur teeth do."""
    if mesh.kind == "spur":
        sheet.found("contact_constant", SPUR_CONTACT_CONSTANT, result=False)
        return False
    helices = sheet.found("helices", 2 if mesh.kind == "herringbone" else 1, result=False)
    teeth = mesh.teeth
    overlap_ratio = sheet.step(
        "overlap_ratio",
        lambda: (
            mesh.face_width_mm * sin_deg(teeth.helix_angle_deg) / (helices * pi * teeth.module_mm)
        ),
        result=False,
    )
    least_overlap_ratio = sheet.rule("least_overlap_ratio")
    if overlap_ratio < least_overlap_ratio:
        sheet.found(
            "contact_constant",
            SPUR_CONTACT_CONSTANT,
            lambda: overlap_ratio < least_overlap_ratio,
            result=False,
        )
        return False
    sheet.found(
        "contact_constant",
        HELICAL_CONTACT_CONSTANT,
        lambda: overlap_ratio >= least_overlap_ratio,
        result=False,
    )
    return True


def check_contact(
    sheet: Sheet,
    mesh: Mesh,
    helical: bool,
    wheel_torque_nm: float,
    contact_load_factor: float,
    allowable_contact_mpa: float,
    shifted: Pair | None = None,
) -> None:
    contact_constant = HELICAL_CONTACT_CONSTANT if helical else SPUR_CONTACT_CONSTANT
    if shifted:
        transverse_pressure_angle_deg = shifted.cut.transverse_pressure_angle_deg
        working_pressure_angle_deg = shifted.mesh.working_pressure_angle_deg
        zone_factor = sheet.step(
            "zone_factor",
            lambda: sqrt(
                sin_deg(2 * transverse_pressure_angle_deg) / sin_deg(2 * working_pressure_angle_deg)
            ),
            result=False,
        )
    else:
        zone_factor = sheet.found("zone_factor", 1.0, result=False)
    contact_stress_mpa = sheet.step(
        "contact_stress_mpa",
        lambda: (
            contact_constant
            * zone_factor
            / mesh.centre_distance_mm
            * sqrt(
                MM_PER_M
                * wheel_torque_nm
                * contact_load_factor
                * (mesh.actual_ratio + 1) ** 3
                / (mesh.face_width_mm * mesh.actual_ratio**2)
            )
        ),
        empirical=True,
    )
    sheet.check("contact", lambda: contact_stress_mpa <= allowable_contact_mpa)


def form_factors(catalog: Release) -> Sequence[FormFactor]:
    """Above the table its last factor is safe. Below it, only a failed `undercut` may stand."""
    forms = rising(catalog, FormFactor, "teeth")
    if forms[0].teeth > UNDERCUT_TEETH:
        raise Refusal(
            "release",
            "missing_row",
            "The catalog's tooth form factors must start at {teeth} teeth or fewer.",
            teeth=UNDERCUT_TEETH,
        )
    return forms


def form_factor_of(
    sheet: Sheet, forms: Sequence[FormFactor], virtual_teeth: float, shift: float | None
) -> float:
    """Of the gear that the sheet's prefix names. `shift` is None unless its teeth are given."""
    if shift is None or (shift == 0 and virtual_teeth >= UNDERCUT_TEETH):
        return read_curve(
            sheet,
            "form_factor",
            forms,
            "teeth",
            "form_factor",
            virtual_teeth,
            below="hold",
            above="hold",
        )
    table_form_factor = read_curve(
        sheet,
        "table_form_factor",
        forms,
        "teeth",
        "form_factor",
        virtual_teeth,
        below="hold",
        above="hold",
        result=False,
    )
    with sheet.prefixed(""):
        least_form_factor = sheet.rule("least_form_factor")
        few_teeth_factor = sheet.rule("few_teeth_factor")
        shift_factor = sheet.rule("shift_factor")
        square_shift_factor = sheet.rule("square_shift_factor")
    return sheet.step(
        "form_factor",
        lambda: max(
            least_form_factor,
            table_form_factor
            + few_teeth_factor * max(0, 1 / virtual_teeth - 1 / UNDERCUT_TEETH)
            - shift_factor * shift / virtual_teeth
            + square_shift_factor * shift**2,
        ),
    )


def check_bending(
    sheet: Sheet,
    mesh: Mesh,
    helical: bool,
    exposed: bool,
    tangential_force_n: float,
    bending_load_factor: float,
    allowables: Allowables,
) -> tuple[float, float]:
    """Returns the virtual teeth. Those of an `exposed` pair, with no housing, wear thin."""
    module_mm, helix_angle_deg, pinion_teeth, wheel_teeth, shifts = mesh.teeth
    pinion_shift, wheel_shift = shifts or (None, None)
    if helical:
        helix_factor = sheet.step("helix_factor", lambda: 1 - helix_angle_deg / 140, empirical=True)
    else:
        helix_factor = sheet.copy("helix_factor", 1.0)
    bending_share_factor = sheet.rule(
        "bending_share_factor", like=f"{mesh.kind}_bending_share_factor"
    )
    wear_factor = factor_if(sheet, exposed, "wear_factor")
    forms = form_factors(sheet.catalog)

    def check_gear(
        gear: str, teeth: float, shift: float | None, allowable_bending_mpa: float
    ) -> float:
        with sheet.prefixed(gear):
            virtual_teeth = sheet.step(
                "virtual_teeth", lambda: virtual_teeth_of(teeth, helix_angle_deg)
            )
            form_factor = form_factor_of(sheet, forms, virtual_teeth, shift)
            bending_mpa = sheet.step(
                "bending_mpa",
                lambda: (
                    tangential_force_n
                    * bending_load_factor
                    * form_factor
                    * helix_factor
                    * bending_share_factor
                    * wear_factor
                    / (mesh.face_width_mm * module_mm)
                ),
            )
            sheet.check("bending", lambda: bending_mpa <= allowable_bending_mpa)
        return virtual_teeth

    pinion_virtual_teeth = check_gear(
        "pinion_", pinion_teeth, pinion_shift, allowables.pinion_allowable_bending_mpa
    )
    wheel_virtual_teeth = check_gear(
        "wheel_", wheel_teeth, wheel_shift, allowables.wheel_allowable_bending_mpa
    )
    return pinion_virtual_teeth, wheel_virtual_teeth


def check_undercut(
    sheet: Sheet, teeth: Teeth, pinion_virtual_teeth: float, wheel_virtual_teeth: float
) -> None:
    pinion_shift, wheel_shift = teeth.shifts or (0, 0)
    if pinion_shift or wheel_shift:
        sheet.limit(
            "undercut",
            lambda: (
                min(
                    pinion_virtual_teeth + UNDERCUT_TEETH * pinion_shift,
                    wheel_virtual_teeth + UNDERCUT_TEETH * wheel_shift,
                )
                >= UNDERCUT_TEETH
            ),
        )
    else:
        sheet.limit(
            "undercut", lambda: min(pinion_virtual_teeth, wheel_virtual_teeth) >= UNDERCUT_TEETH
        )
