"""An open friction belt on fixed centres: its tensions, traction and slip."""

from polispast_calc.engine import Calculation, Refusal, Sheet
from polispast_calc.engine.maths import (
    HALF_TURN_DEG,
    MM_PER_M,
    PCT_PER_ONE,
    S_PER_MIN,
    cbrt,
    cos_deg,
    not_above,
    pi,
)
from polispast_calc.methods.common.related_inputs import (
    at_most_one,
    exactly_one,
    needed,
    warn_unused,
)
from polispast_calc.methods.common.rotation import peripheral_speed, tangential_force, torque_of
from polispast_calc.methods.transmissions.belts.belt_layout import BeltInput, Layout, lay_belt
from polispast_calc.methods.transmissions.belts.belt_slip_curve import evaluate_test, slip_curve
from polispast_calc.methods.transmissions.belts.belt_traction import (
    check_traction,
    grip_against_speed,
)


def design_belt(sheet: Sheet, given: BeltInput) -> None:
    load = exactly_one(given, "power_kw", "driver_torque_nm", "readings")
    at_most_one(given, "slip_pct", "driven_speed_rpm")
    sheet.warn(
        "life_not_judged",
        "The fatigue life of the belt and the maker's rating of its section are not judged.",
    )
    if given.readings:
        return evaluate_test(sheet, given, given.readings)

    warn_unused(sheet, "driver_angle_deg", "working_force_n")
    driver_diameter_mm = needed(given, "driver_diameter_mm", load)
    driven_diameter_mm = needed(given, "driven_diameter_mm", load)
    driver_speed_rpm = needed(given, "driver_speed_rpm", load)
    layout = lay_belt(sheet, driver_diameter_mm, driven_diameter_mm)
    sheet.hold("centre_distance_mm", layout.centre_distance_mm)
    least_wrap_deg = sheet.rule("least_wrap_deg", like=f"{given.belt_kind}_wrap_deg")
    sheet.limit("wrap_angle", lambda: layout.wrap_angle_deg >= least_wrap_deg)
    belt_speed_m_s = run_belt(sheet, given, layout, driver_speed_rpm)
    find_ratio(sheet, given, layout, driver_speed_rpm)

    if power_kw := given.power_kw:
        driver_torque_nm = sheet.step(
            "driver_torque_nm", lambda: torque_of(power_kw, driver_speed_rpm)
        )
    else:
        driver_torque_nm = sheet.found("driver_torque_nm", needed(given, "driver_torque_nm", load))
    tangential_force_n = sheet.step(
        "tangential_force_n", lambda: tangential_force(driver_torque_nm, driver_diameter_mm)
    )
    check_pulley(sheet, layout, tangential_force_n)
    return check_traction(sheet, given, layout.wrap_angle_deg, belt_speed_m_s, tangential_force_n)


def check_pulley(sheet: Sheet, layout: Layout, tangential_force_n: float) -> None:
    """A floor for any belt, under which it is bent too sharply. It is no maker's rating."""
    driver_diameter_mm, driven_diameter_mm, *_ = layout
    small_diameter_mm = sheet.step(
        "small_diameter_mm", lambda: min(driver_diameter_mm, driven_diameter_mm), result=False
    )
    small_torque_nm = sheet.step(
        "small_torque_nm",
        lambda: tangential_force_n * small_diameter_mm / (2 * MM_PER_M),
        result=False,
    )
    pulley_factor = sheet.rule("pulley_factor")
    min_pulley_diameter_mm = sheet.step(
        "min_pulley_diameter_mm", lambda: pulley_factor * cbrt(small_torque_nm), empirical=True
    )
    sheet.check("pulley_diameter", lambda: small_diameter_mm >= min_pulley_diameter_mm)


def run_belt(sheet: Sheet, given: BeltInput, layout: Layout, driver_speed_rpm: float) -> float:
    """Returns the speed of the belt."""
    driver_diameter_mm, driven_diameter_mm, centre_distance_mm, strand_angle_deg, _ = layout
    belt_length_mm = sheet.step(
        "belt_length_mm",
        lambda: (
            2 * centre_distance_mm * cos_deg(strand_angle_deg)
            + pi * (driver_diameter_mm + driven_diameter_mm) / 2
            + pi * strand_angle_deg / HALF_TURN_DEG * abs(driven_diameter_mm - driver_diameter_mm)
        ),
    )
    belt_speed_m_s = sheet.step(
        "belt_speed_m_s", lambda: peripheral_speed(driver_diameter_mm, driver_speed_rpm)
    )
    max_belt_speed_m_s = sheet.rule("max_belt_speed_m_s", like=f"{given.belt_kind}_speed_m_s")
    sheet.limit("belt_speed", lambda: belt_speed_m_s <= max_belt_speed_m_s)
    runs_per_min = sheet.step(
        "runs_per_min", lambda: MM_PER_M * S_PER_MIN * belt_speed_m_s / belt_length_mm
    )
    usual_runs_per_min = sheet.rule("usual_runs_per_min", like=f"{given.belt_kind}_runs_per_min")
    if not not_above(runs_per_min, usual_runs_per_min):
        sheet.warn(
            "frequent_flexing",
            "The belt goes round more than {most} times a minute, and will tire early. "
            "Move the pulleys apart.",
            most=usual_runs_per_min,
        )
    return belt_speed_m_s


def find_ratio(sheet: Sheet, given: BeltInput, layout: Layout, driver_speed_rpm: float) -> None:
    driver_diameter_mm, driven_diameter_mm, *_ = layout
    if driven_speed_rpm := given.driven_speed_rpm:
        unslipped_rpm = driver_speed_rpm * driver_diameter_mm / driven_diameter_mm
        if not not_above(driven_speed_rpm, unslipped_rpm):
            raise Refusal(
                "driven_speed_rpm",
                "impossible_reading",
                "The driven pulley cannot outrun the belt: with no slip it makes {speed} rpm.",
                speed=unslipped_rpm,
            )
        slip_pct = sheet.step(
            "slip_pct",
            lambda: (
                PCT_PER_ONE
                * max(
                    0,
                    1
                    - driven_speed_rpm
                    * driven_diameter_mm
                    / (driver_speed_rpm * driver_diameter_mm),
                )
            ),
        )
        most_slip_pct = sheet.rule("most_slip_pct")
        sheet.limit("slip", lambda: slip_pct <= most_slip_pct)
    else:
        slip_pct = sheet.rule("slip_pct", result=True)
    ratio = sheet.step(
        "ratio", lambda: driven_diameter_mm / (driver_diameter_mm * (1 - slip_pct / PCT_PER_ONE))
    )
    sheet.unless_given("driven_speed_rpm", lambda: driver_speed_rpm / ratio)


BELT_DRIVE = Calculation(
    "belt-drive",
    BeltInput,
    design_belt,
    group="transmissions",
    example={
        "power_kw": 4,
        "driver_speed_rpm": 1450,
        "driver_diameter_mm": 160,
        "driven_diameter_mm": 400,
        "centre_distance_mm": 1200,
    },
)
BELT_DRIVE.figure(slip_curve)
BELT_DRIVE.figure(grip_against_speed)
