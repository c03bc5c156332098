"""How a cylindrical pair was cut: its module and helix angle."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Input, Limits, Refusal, Sheet
from polispast_calc.engine.maths import (
    acos_deg,
    atan_deg,
    cos_deg,
    not_above,
    sin_deg,
    tan_deg,
)
from polispast_calc.methods.common.related_inputs import at_most_one
from polispast_calc.methods.transmissions.gears.tooth_form import PRESSURE_ANGLE_DEG
from polispast_calc.methods.transmissions.series import (
    same,
)

MOST_HELIX_DEG = 45
MOST_SHIFT = 1.5

MEASURED = "measured_centre_distance_mm"

TEETH = Limits(7, 1000)

Teeth = Annotated[int, TEETH]
HelixAngle = Annotated[float, Limits(0, MOST_HELIX_DEG)]
Shift = Annotated[float, Limits(-MOST_SHIFT, MOST_SHIFT)]


class CylindricalInput(Input):
    pinion_teeth: Teeth
    wheel_teeth: Teeth
    module_mm: float | None = None
    helix_angle_deg: HelixAngle | None = None
    centre_distance_mm: float | None = None
    pinion_shift: Shift | None = None
    wheel_shift: Shift | None = None
    face_width_mm: float | None = None
    pinion_speed_rpm: float | None = None
    measured_centre_distance_mm: float | None = None
    measured_pinion_tip_diameter_mm: float | None = None
    measured_wheel_tip_diameter_mm: float | None = None
    measured_helix_angle_deg: HelixAngle | None = None
    measured_span_mm: float | None = None
    span_teeth: Annotated[int, Limits(2, 999)] | None = None
    measurement_tolerance_pct: Annotated[float, Limits(at_most=2)] | None = None


class Cut(NamedTuple):
    """The pair as the cutter sees it, before any shift."""

    teeth_sum: float
    module_mm: float
    helix_angle_deg: float
    transverse_module_mm: float
    transverse_pressure_angle_deg: float
    reference_distance_mm: float
    min_teeth: float
    undercut_allowance: float
    may_shift: bool = True
    """Whether a shift that is left out may be chosen so as to avoid undercut."""


def stated_cut(sheet: Sheet, given: CylindricalInput) -> Cut:
    if not given.module_mm:
        raise Refusal(
            "module_mm", "required", "Send one of: {names}.", names=["module_mm", MEASURED]
        )
    teeth_sum = add_teeth(sheet, given)
    module_mm = sheet.found("module_mm", given.module_mm)
    return cut_at(sheet, given, teeth_sum, module_mm, given.centre_distance_mm)


def add_teeth(sheet: Sheet, given: CylindricalInput) -> float:
    return sheet.step("teeth_sum", lambda: given.pinion_teeth + given.wheel_teeth, result=False)


def cut_at(
    sheet: Sheet,
    given: CylindricalInput,
    teeth_sum: float,
    module_mm: float,
    distance_mm: float | None,
) -> Cut:
    """A helix angle that is left out follows from the centre distance, or is 0."""
    if given.helix_angle_deg is None and distance_mm:
        field = distance_field(given)
        helix_angle_deg = helix_for_distance(sheet, module_mm, teeth_sum, distance_mm, field)
    else:
        helix_angle_deg = sheet.found("helix_angle_deg", given.helix_angle_deg or 0.0)
    return transverse_section(sheet, teeth_sum, module_mm, helix_angle_deg)


def distance_field(given: CylindricalInput) -> str:
    """The input that states the centre distance."""
    return at_most_one(given, "centre_distance_mm", MEASURED) or "centre_distance_mm"


def helix_for_distance(
    sheet: Sheet, module_mm: float, teeth_sum: float, centre_distance_mm: float, field: str
) -> float:
    """The angle at which the shifts add up to zero."""
    spur_mm = module_mm * teeth_sum / 2
    if same(spur_mm, centre_distance_mm):
        return sheet.found("helix_angle_deg", 0.0)
    widest_mm = spur_mm / cos_deg(MOST_HELIX_DEG)
    if centre_distance_mm < spur_mm or not not_above(centre_distance_mm, widest_mm):
        raise Refusal(
            field,
            "no_mesh",
            "Without a shift these gears mesh at {least} to {most} mm. "
            "For a shifted pair, send helix_angle_deg.",
            least=spur_mm,
            most=widest_mm,
        )
    return sheet.step(
        "helix_angle_deg", lambda: acos_deg(module_mm * teeth_sum / (2 * centre_distance_mm))
    )


def transverse_section(
    sheet: Sheet, teeth_sum: float, module_mm: float, helix_angle_deg: float
) -> Cut:
    transverse_module_mm = sheet.step(
        "transverse_module_mm", lambda: module_mm / cos_deg(helix_angle_deg)
    )
    transverse_pressure_angle_deg = sheet.step(
        "transverse_pressure_angle_deg",
        lambda: atan_deg(tan_deg(PRESSURE_ANGLE_DEG) / cos_deg(helix_angle_deg)),
    )
    reference_distance_mm = sheet.step(
        "reference_distance_mm", lambda: transverse_module_mm * teeth_sum / 2, result=False
    )
    min_teeth = sheet.step(
        "min_teeth",
        lambda: 2 * cos_deg(helix_angle_deg) / sin_deg(transverse_pressure_angle_deg) ** 2,
    )
    return Cut(
        teeth_sum,
        module_mm,
        helix_angle_deg,
        transverse_module_mm,
        transverse_pressure_angle_deg,
        reference_distance_mm,
        min_teeth,
        sheet.rule("undercut_allowance"),
    )
