"""The dimensions of a worm and its wheel, and how they agree with measurements."""

from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import PCT_PER_ONE, atan_deg, down, not_above, pi
from polispast_calc.methods.transmissions.gears.tooth_form import check_measured
from polispast_calc.methods.transmissions.worms.worm_input import WormInput
from polispast_calc.methods.transmissions.worms.worm_sizes import Counts, Size


class Pair(NamedTuple):
    worm_starts: int
    wheel_teeth: int
    actual_ratio: float
    module_mm: float
    diameter_factor: float
    centre_distance_mm: float
    working_lead_angle_deg: float
    worm_working_diameter_mm: float
    worm_tip_diameter_mm: float
    worm_root_diameter_mm: float
    wheel_pitch_diameter_mm: float
    full_face_width_mm: float
    face_width_mm: float


def lay_out(sheet: Sheet, given: WormInput, counts: Counts, size: Size, wheel_shift: float) -> Pair:
    worm_starts, wheel_teeth, _ = counts
    module_mm, diameter_factor, _ = size
    centre_distance_mm = sheet.unless_given(
        "centre_distance_mm",
        lambda: module_mm * (diameter_factor + wheel_teeth + 2 * wheel_shift) / 2,
    )
    axial_pitch_mm = sheet.step("axial_pitch_mm", lambda: pi * module_mm)
    sheet.step("lead_angle_deg", lambda: atan_deg(worm_starts / diameter_factor))
    # The worm is cut with no shift, yet the wheel's shift moves the cylinder on which it works.
    working_lead_angle_deg = sheet.step(
        "working_lead_angle_deg",
        lambda: atan_deg(worm_starts / (diameter_factor + 2 * wheel_shift)),
    )
    worm_pitch_diameter_mm = sheet.step(
        "worm_pitch_diameter_mm", lambda: module_mm * diameter_factor
    )
    worm_working_diameter_mm = sheet.step(
        "worm_working_diameter_mm", lambda: module_mm * (diameter_factor + 2 * wheel_shift)
    )
    worm_tip_diameter_mm = sheet.step(
        "worm_tip_diameter_mm", lambda: worm_pitch_diameter_mm + 2 * module_mm
    )
    worm_root_diameter_mm = sheet.step(
        "worm_root_diameter_mm", lambda: worm_pitch_diameter_mm - 2.4 * module_mm
    )

    wheel_pitch_diameter_mm = sheet.step("wheel_pitch_diameter_mm", lambda: module_mm * wheel_teeth)
    wheel_tip_diameter_mm = sheet.step(
        "wheel_tip_diameter_mm", lambda: wheel_pitch_diameter_mm + 2 * module_mm * (1 + wheel_shift)
    )
    sheet.step(
        "wheel_root_diameter_mm",
        lambda: wheel_pitch_diameter_mm - 2 * module_mm * (1.2 - wheel_shift),
    )
    sheet.step(
        "wheel_outer_diameter_mm", lambda: wheel_tip_diameter_mm + 6 * module_mm / (worm_starts + 2)
    )
    full_face_width_mm, face_width_mm = size_face(sheet, worm_starts, worm_tip_diameter_mm)

    if measured_axial_pitch_mm := given.measured_axial_pitch_mm:
        pitch_tolerance_pct = sheet.rule("pitch_tolerance_pct")
        sheet.limit(
            "pitch_match",
            lambda: (
                abs(measured_axial_pitch_mm - axial_pitch_mm)
                <= pitch_tolerance_pct * axial_pitch_mm / PCT_PER_ONE
            ),
        )
    check_measured(
        sheet,
        module_mm,
        worm_tip=(given.measured_worm_tip_diameter_mm, worm_tip_diameter_mm),
        wheel_tip=(given.measured_wheel_tip_diameter_mm, wheel_tip_diameter_mm),
    )
    return Pair(
        *counts,
        module_mm,
        diameter_factor,
        centre_distance_mm,
        working_lead_angle_deg,
        worm_working_diameter_mm,
        worm_tip_diameter_mm,
        worm_root_diameter_mm,
        wheel_pitch_diameter_mm,
        full_face_width_mm,
        face_width_mm,
    )


def size_face(sheet: Sheet, worm_starts: int, worm_tip_diameter_mm: float) -> tuple[float, float]:
    """The width that the worm can use, and the wheel's own."""
    like = "four_starts_face_ratio" if worm_starts == 4 else "face_ratio"
    face_ratio = sheet.rule("face_ratio", like=like)
    full_face_width_mm = sheet.step(
        "full_face_width_mm", lambda: down(face_ratio * worm_tip_diameter_mm, 1)
    )
    face_width_mm = sheet.unless_given("face_width_mm", lambda: full_face_width_mm)
    if not not_above(face_width_mm, full_face_width_mm):
        sheet.warn(
            "wide_face",
            "The wheel is wider than the {width} mm that the worm can use, to no gain.",
            width=full_face_width_mm,
        )
    return full_face_width_mm, face_width_mm
