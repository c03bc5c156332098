"""How a cylindrical pair meshes: its centre distance and shifts, after GOST 16532."""

from typing import NamedTuple

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.engine.maths import (
    RIGHT_ANGLE_DEG,
    acos_deg,
    cos_deg,
    inv_deg,
    nearest,
    not_above,
    tan_deg,
)
from polispast_calc.methods.transmissions.gears.cylindrical_cut import (
    MOST_SHIFT,
    Cut,
    CylindricalInput,
    distance_field,
)
from polispast_calc.methods.transmissions.gears.tooth_form import PRESSURE_ANGLE_DEG, safe_shift
from polispast_calc.methods.transmissions.series import (
    same,
)

_HALVINGS = 60


class Mesh(NamedTuple):
    centre_distance_mm: float
    working_pressure_angle_deg: float
    tip_shortening: float
    pinion_shift: float
    wheel_shift: float


def mesh_of_shifts(sheet: Sheet, given: CylindricalInput, cut: Cut) -> Mesh:
    """The centre distance follows from the shifts, which balance unless a gear needs more."""
    with sheet.prefixed("pinion_"):
        wanted = 0 - (given.wheel_shift or 0.0)
        pinion_shift = given_or_safe(sheet, given.pinion_shift, wanted, given.pinion_teeth, cut)
    with sheet.prefixed("wheel_"):
        wheel_shift = given_or_safe(
            sheet, given.wheel_shift, 0 - pinion_shift, given.wheel_teeth, cut
        )
    shift_sum = sheet.step("shift_sum", lambda: pinion_shift + wheel_shift)
    if shift_sum == 0:
        centre_distance_mm = sheet.step("centre_distance_mm", lambda: cut.reference_distance_mm)
        return Mesh(centre_distance_mm, *unshifted(sheet, cut), pinion_shift, wheel_shift)

    working_involute = sheet.step(
        "working_involute",
        lambda: (
            inv_deg(cut.transverse_pressure_angle_deg)
            + 2 * shift_sum * tan_deg(PRESSURE_ANGLE_DEG) / cut.teeth_sum
        ),
        result=False,
    )
    if working_involute <= 0:
        raise Refusal(
            "wheel_shift", "no_mesh", "The shifts add up to so little that the gears cannot mesh."
        )
    working_pressure_angle_deg = angle_of_involute(working_involute)
    sheet.found(
        "working_pressure_angle_deg",
        working_pressure_angle_deg,
        lambda: working_involute == inv_deg(working_pressure_angle_deg),
    )
    centre_distance_mm = sheet.step(
        "centre_distance_mm",
        lambda: (
            cut.reference_distance_mm
            * cos_deg(cut.transverse_pressure_angle_deg)
            / cos_deg(working_pressure_angle_deg)
        ),
    )
    tip_shortening = shorten_tips(sheet, cut, shift_sum, centre_distance_mm)
    return Mesh(
        centre_distance_mm, working_pressure_angle_deg, tip_shortening, pinion_shift, wheel_shift
    )


def mesh_at_distance(
    sheet: Sheet, given: CylindricalInput, cut: Cut, centre_distance_mm: float
) -> Mesh:
    """The sum of the shifts follows from the centre distance."""
    sheet.found("centre_distance_mm", centre_distance_mm)
    if same(centre_distance_mm, cut.reference_distance_mm):
        shift_sum = sheet.found("shift_sum", 0.0)
        working_pressure_angle_deg, tip_shortening = unshifted(sheet, cut)
    else:
        working_pressure_angle_deg, shift_sum = shift_for_distance(
            sheet, cut, centre_distance_mm, distance_field(given)
        )
        tip_shortening = shorten_tips(sheet, cut, shift_sum, centre_distance_mm)
    pinion_shift = pinion_share(sheet, given, cut, shift_sum, tip_shortening)
    wheel_shift = sheet.step("wheel_shift", lambda: shift_sum - pinion_shift)
    if given.wheel_shift is not None and not not_above(abs(given.wheel_shift - wheel_shift), 0.01):
        raise Refusal(
            "wheel_shift",
            "conflict",
            "At this centre distance the shifts must add up to {sum}. Leave one of them out.",
            sum=shift_sum,
        )
    return Mesh(
        centre_distance_mm, working_pressure_angle_deg, tip_shortening, pinion_shift, wheel_shift
    )


def shift_for_distance(
    sheet: Sheet, cut: Cut, centre_distance_mm: float, field: str
) -> tuple[float, float]:
    """The working pressure angle and the sum of the shifts."""
    too_far = Refusal(
        field,
        "no_mesh",
        "No shift makes these gears mesh at this distance: without one they need {distance} mm.",
        distance=cut.reference_distance_mm,
    )
    if cut.reference_distance_mm * cos_deg(cut.transverse_pressure_angle_deg) >= centre_distance_mm:
        raise too_far
    working_pressure_angle_deg = sheet.step(
        "working_pressure_angle_deg",
        lambda: acos_deg(
            cut.reference_distance_mm
            * cos_deg(cut.transverse_pressure_angle_deg)
            / centre_distance_mm
        ),
    )
    shift_sum = sheet.step(
        "shift_sum",
        lambda: (
            cut.teeth_sum
            * (inv_deg(working_pressure_angle_deg) - inv_deg(cut.transverse_pressure_angle_deg))
            / (2 * tan_deg(PRESSURE_ANGLE_DEG))
        ),
    )
    if not not_above(abs(shift_sum), 2 * MOST_SHIFT):
        raise too_far
    return working_pressure_angle_deg, shift_sum


def pinion_share(
    sheet: Sheet, given: CylindricalInput, cut: Cut, shift_sum: float, tip_shortening: float
) -> float:
    if given.pinion_shift is None:
        if (wheel_shift := given.wheel_shift) is not None:
            return sheet.step("pinion_shift", lambda: shift_sum - wheel_shift)
        if given.measured_pinion_tip_diameter_mm:
            return shift_of_tips(sheet, given, cut, shift_sum, tip_shortening)
        if not cut.may_shift:
            return sheet.step("pinion_shift", lambda: shift_sum / 2)
    with sheet.prefixed("pinion_"):
        return given_or_safe(sheet, given.pinion_shift, shift_sum / 2, given.pinion_teeth, cut)


def shift_of_tips(
    sheet: Sheet, given: CylindricalInput, cut: Cut, shift_sum: float, tip_shortening: float
) -> float:
    """The pinion's shift. Where both tips of a surveyed pair are measured, equal wear cancels."""
    measured_pinion_tip_diameter_mm = given.measured_pinion_tip_diameter_mm or 0.0
    measured_wheel_tip_diameter_mm = given.measured_wheel_tip_diameter_mm
    if measured_wheel_tip_diameter_mm and given.measured_centre_distance_mm:
        tip_shift = sheet.step(
            "tip_shift",
            lambda: nearest(
                shift_sum / 2
                + (
                    measured_pinion_tip_diameter_mm
                    - measured_wheel_tip_diameter_mm
                    + cut.transverse_module_mm * (given.wheel_teeth - given.pinion_teeth)
                )
                / (4 * cut.module_mm),
                0.01,
            ),
            result=False,
        )
    else:
        tip_shift = sheet.step(
            "tip_shift",
            lambda: nearest(
                (measured_pinion_tip_diameter_mm - cut.transverse_module_mm * given.pinion_teeth)
                / (2 * cut.module_mm)
                - 1
                + tip_shortening,
                0.01,
            ),
            result=False,
        )
    if shift_sum == 0 and -sheet.rule("worn_shift") <= tip_shift <= sheet.rule("stray_shift"):
        return sheet.found("pinion_shift", 0.0)
    return sheet.step("pinion_shift", lambda: tip_shift)


def given_or_safe(sheet: Sheet, shift: float | None, wanted: float, teeth: int, cut: Cut) -> float:
    if shift is not None:
        return sheet.found("shift", shift)
    least_shift = sheet.step("least_shift", lambda: 1 - teeth / cut.min_teeth, result=False)
    return safe_shift(sheet, wanted, least_shift, cut.undercut_allowance)


def unshifted(sheet: Sheet, cut: Cut) -> tuple[float, float]:
    """The working pressure angle and the shortening of the tips when the shifts cancel."""
    working_pressure_angle_deg = sheet.step(
        "working_pressure_angle_deg", lambda: cut.transverse_pressure_angle_deg
    )
    return working_pressure_angle_deg, sheet.found("tip_shortening", 0.0)


def shorten_tips(sheet: Sheet, cut: Cut, shift_sum: float, centre_distance_mm: float) -> float:
    """The centres move apart by less than the shifts, so the tips must give back the clearance."""
    return sheet.step(
        "tip_shortening",
        lambda: shift_sum - (centre_distance_mm - cut.reference_distance_mm) / cut.module_mm,
    )


def angle_of_involute(involute: float) -> float:
    low_deg, high_deg = 0.0, float(RIGHT_ANGLE_DEG)
    for _ in range(_HALVINGS):
        middle_deg = (low_deg + high_deg) / 2
        if inv_deg(middle_deg) < involute:
            low_deg = middle_deg
        else:
            high_deg = middle_deg
    return high_deg
