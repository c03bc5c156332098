"""How a cylindrical pair was cut: its module and helix angle, given or identified."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Input, Limits, Refusal, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import (
    PCT_PER_ONE,
    acos_deg,
    atan_deg,
    cos_deg,
    not_above,
    sin_deg,
    tan_deg,
)
from polispast_calc.methods.common.related_inputs import at_most_one, warn_unused
from polispast_calc.methods.parts.gear_series import GearCentreDistance, GearModule
from polispast_calc.methods.transmissions.gears.tooth_form import PRESSURE_ANGLE_DEG
from polispast_calc.methods.transmissions.series import (
    identify,
    nearest_row,
    same,
    series_around,
)

MOST_HELIX_DEG = 45
MOST_SHIFT = 1.5

_MEASURED = "measured_centre_distance_mm"
# Upwards, as far as the transverse module of the largest size at a helix angle of 20°.
_MODULE_REACH = (0.98, 1.064)

Teeth = Annotated[int, Limits(7, 1000)]
Shift = Annotated[float, Limits(-MOST_SHIFT, MOST_SHIFT)]


class CylindricalInput(Input):
    pinion_teeth: Teeth
    wheel_teeth: Teeth
    module_mm: float | None = None
    helix_angle_deg: Annotated[float, Limits(0, MOST_HELIX_DEG)] | None = None
    centre_distance_mm: float | None = None
    pinion_shift: Shift | None = None
    wheel_shift: Shift | None = None
    face_width_mm: float | None = None
    pinion_speed_rpm: float | None = None
    measured_centre_distance_mm: float | None = None
    measured_pinion_tip_diameter_mm: float | None = None
    measured_wheel_tip_diameter_mm: float | None = None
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


def find_cut(sheet: Sheet, given: CylindricalInput) -> tuple[Cut, float | None]:
    """Also returns the centre distance, if it is known."""
    field = distance_field(given)
    teeth_sum = sheet.step(
        "teeth_sum", lambda: given.pinion_teeth + given.wheel_teeth, result=False
    )
    distance_mm = given.centre_distance_mm
    if given.measured_centre_distance_mm:
        module_mm, distance_mm = identify_pair(
            sheet, given, given.measured_centre_distance_mm, teeth_sum
        )
    elif given.module_mm:
        warn_unused(sheet, "measurement_tolerance_pct")
        module_mm = sheet.found("module_mm", given.module_mm)
    else:
        raise Refusal(
            "module_mm", "required", "Send one of: {names}.", names=["module_mm", _MEASURED]
        )

    if given.helix_angle_deg is None and distance_mm:
        helix_angle_deg = helix_for_distance(sheet, module_mm, teeth_sum, distance_mm, field)
    else:
        helix_angle_deg = sheet.found("helix_angle_deg", given.helix_angle_deg or 0.0)
    return transverse_section(sheet, teeth_sum, module_mm, helix_angle_deg), distance_mm


def distance_field(given: CylindricalInput) -> str:
    """The input that states the centre distance."""
    return at_most_one(given, "centre_distance_mm", _MEASURED) or "centre_distance_mm"


def identify_pair(
    sheet: Sheet, given: CylindricalInput, measured_mm: float, teeth_sum: float
) -> tuple[float, float]:
    """The module, and the centre distance that the measurement stands for."""
    tolerance = sheet.rule("measurement_tolerance_pct") / PCT_PER_ONE
    distances = rising(sheet.catalog, GearCentreDistance, "centre_distance_mm")
    standard = nearest_row(distances, "centre_distance_mm", measured_mm)
    if not_above(abs(measured_mm / standard.centre_distance_mm - 1), tolerance):
        assumed_distance_mm = sheet.read(
            "assumed_distance_mm", standard.centre_distance_mm, standard, result=False
        )
    else:
        assumed_distance_mm = sheet.found("assumed_distance_mm", measured_mm, result=False)
    estimate_mm = sheet.step(
        "measured_transverse_module_mm", lambda: 2 * assumed_distance_mm / teeth_sum
    )

    if given.module_mm:
        module_mm = sheet.found("module_mm", given.module_mm)
    elif given.helix_angle_deg is not None:
        normal_mm = estimate_mm * cos_deg(given.helix_angle_deg)
        module_mm = identify(sheet, GearModule, "module_mm", normal_mm, _MEASURED, _MODULE_REACH)
    else:
        module_mm = largest_module(sheet, estimate_mm, tolerance)
    is_spur = given.helix_angle_deg is None and not_above(
        abs(estimate_mm / module_mm - 1), tolerance
    )
    return module_mm, module_mm * teeth_sum / 2 if is_spur else assumed_distance_mm


def largest_module(sheet: Sheet, estimate_mm: float, tolerance: float) -> float:
    """A helix only enlarges the transverse module, but a measurement may come out a hair short."""
    rows = series_around(sheet, GearModule, "module_mm", estimate_mm, _MEASURED, _MODULE_REACH)
    for row in reversed(rows):
        if not_above(row.module_mm * (1 - tolerance), estimate_mm):
            return sheet.read("module_mm", row.module_mm, row)
    raise Refusal(
        _MEASURED,
        "no_standard_size",
        "No standard module is small enough for these teeth at this distance. Send module_mm.",
    )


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
    if field == _MEASURED:
        sheet.warn(
            "helix_assumed",
            "The helix angle is inferred from the centre distance, but a shifted spur pair gives "
            "the same reading. If the teeth are straight, send helix_angle_deg 0.",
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
