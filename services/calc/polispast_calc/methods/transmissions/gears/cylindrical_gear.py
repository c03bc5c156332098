"""An external spur or helical pair: the sizes of its gears, and the quality of its mesh."""

from polispast_calc.engine import Calculation, Figure, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import (
    cos_deg,
    not_above,
    pi,
    sin_deg,
)
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.rotation import peripheral_speed
from polispast_calc.methods.parts.gear_series import GearRatio
from polispast_calc.methods.transmissions.gears import tooth_form
from polispast_calc.methods.transmissions.gears.cylindrical_cut import (
    Cut,
    CylindricalInput,
    stated_cut,
)
from polispast_calc.methods.transmissions.gears.cylindrical_mesh import (
    Mesh,
)
from polispast_calc.methods.transmissions.gears.cylindrical_sizes import (
    Gear,
    check_mesh,
    kind_of,
    size_pair,
)
from polispast_calc.methods.transmissions.gears.cylindrical_survey import (
    SCOPE,
    compare_measured,
    identify_pair,
    require_sound_measurements,
)
from polispast_calc.methods.transmissions.gears.tooth_form import (
    require_pinion_smaller,
    warn_of_odd_module,
)
from polispast_calc.methods.transmissions.series import nearest_row
from polispast_common.messages import Message


def describe_pair(sheet: Sheet, given: CylindricalInput) -> None:
    require_pinion_smaller(given.pinion_teeth, given.wheel_teeth)
    require_sound_measurements(given)
    if given.measured_centre_distance_mm:
        pair = identify_pair(sheet, given, given.measured_centre_distance_mm)
    else:
        warn_unused(sheet, "measurement_tolerance_pct")
        pair = size_pair(sheet, given, stated_cut(sheet, given), given.centre_distance_mm)
        compare_measured(sheet, given, pair)
    cut, mesh, pinion, wheel = pair
    warn_of_odd_module(sheet, cut.module_mm)
    if cut.helix_angle_deg:
        sheet.recommend("helix_angle_deg", cut.helix_angle_deg)
    state_ratio(sheet, cut, pinion, wheel)
    pinion_teeth, wheel_teeth = pinion.teeth, wheel.teeth
    sheet.step(
        "contact_ratio_estimate",
        lambda: (1.88 - 3.2 * (1 / pinion_teeth + 1 / wheel_teeth)) * cos_deg(cut.helix_angle_deg),
    )
    if given.face_width_mm:
        state_width(sheet, cut, mesh, pinion, given.face_width_mm)
    if given.pinion_speed_rpm:
        state_speed(sheet, cut, pinion, given.pinion_speed_rpm)
    for prefix, gear in (("pinion_", pinion), ("wheel_", wheel)):
        with sheet.prefixed(prefix):
            check_undercut(sheet, cut, gear)
    check_mesh(sheet, pair)


def check_undercut(sheet: Sheet, cut: Cut, gear: Gear) -> None:
    sheet.limit(
        "undercut", lambda: 1 - gear.shift <= gear.teeth / cut.min_teeth + cut.undercut_allowance
    )


def state_ratio(sheet: Sheet, cut: Cut, pinion: Gear, wheel: Gear) -> None:
    pinion_teeth, wheel_teeth = pinion.teeth, wheel.teeth
    ratio = sheet.step("ratio", lambda: wheel_teeth / pinion_teeth)
    nominal = nearest_row(rising(sheet.catalog, GearRatio, "ratio"), "ratio", ratio)
    sheet.read("nominal_ratio", nominal.ratio, nominal)
    usual_ratio = sheet.rule("usual_ratio", like=f"{kind_of(cut)}_usual_ratio")
    if not not_above(ratio, usual_ratio):
        sheet.warn(
            "high_ratio",
            "The ratio is above {most}, the most that is usual for one such pair.",
            most=usual_ratio,
        )


def state_width(sheet: Sheet, cut: Cut, mesh: Mesh, pinion: Gear, face_width_mm: float) -> None:
    pinion_pitch_diameter_mm = pinion.pitch_diameter_mm
    sheet.step("face_ratio", lambda: face_width_mm / pinion_pitch_diameter_mm)
    sheet.step("width_ratio", lambda: face_width_mm / mesh.centre_distance_mm)
    sheet.step(
        "overlap_ratio", lambda: face_width_mm * sin_deg(cut.helix_angle_deg) / (pi * cut.module_mm)
    )


def state_speed(sheet: Sheet, cut: Cut, pinion: Gear, pinion_speed_rpm: float) -> None:
    pinion_working_diameter_mm = pinion.working_diameter_mm
    peripheral_speed_m_s = sheet.step(
        "peripheral_speed_m_s",
        lambda: peripheral_speed(pinion_working_diameter_mm, pinion_speed_rpm),
    )
    if kind_of(cut) == "spur":
        straight_speed_m_s = sheet.rule("straight_speed_m_s")
        if not not_above(peripheral_speed_m_s, straight_speed_m_s):
            sheet.warn(
                "fast_straight_teeth",
                "Above {most} m/s a spur pair is noisy and its teeth strike. Use helical teeth.",
                most=straight_speed_m_s,
            )


CYLINDRICAL_GEAR = Calculation(
    "cylindrical-gear",
    CylindricalInput,
    describe_pair,
    group="transmissions",
    example={"pinion_teeth": 21, "wheel_teeth": 83, "module_mm": 3, "centre_distance_mm": 160},
    uses=(SCOPE, tooth_form.SCOPE),
)


@CYLINDRICAL_GEAR.figure
def gear_pair(sheet: Sheet) -> Figure | None:
    """A drive has a scheme of its own."""
    if sheet.section:
        return None
    sizes = ("teeth", "pitch_diameter_mm", "tip_diameter_mm", "root_diameter_mm")
    gears = {
        gear: {size: sheet.number(f"{gear}_{size}") for size in sizes}
        for gear in ("pinion", "wheel")
    }
    data = sheet.numbers("centre_distance_mm") | gears
    return Figure("gear_pair", "gear_pair", Message("The pair in mesh"), data)
