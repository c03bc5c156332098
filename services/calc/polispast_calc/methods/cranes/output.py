"""How much a crane handles in an hour, a shift and a year, and the zone that it endangers."""

from typing import Annotated

from polispast_calc.engine import Calculation, Input, Limits, Refusal, Row, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import S_PER_H, S_PER_MIN, TURN_DEG, not_above
from polispast_calc.methods.common.quantities import Fraction, NotNegative
from polispast_calc.methods.common.related_inputs import needed, warn_unused
from polispast_calc.methods.cranes.hanging_mass import CraneCapacity, SlewingSpeed

_DAY_H = 24

Height = Annotated[float, Limits(at_most=450)]


class DangerZone(Row, table="danger_zones"):
    fall_height_to_m: float
    throw_m: float


class OutputInput(Input):
    capacity_t: CraneCapacity
    lift_height_m: Height
    hoist_speed_m_min: float
    slewing_speed_rpm: SlewingSpeed
    slewing_angle_deg: Annotated[float, Limits(0, TURN_DEG)] = 180
    shift_h: Annotated[float, Limits(at_most=_DAY_H)] = 8
    shifts_per_day: Annotated[int, Limits(1, 4)] = 1
    working_days: Annotated[float, Limits(at_most=366)] = 250
    required_annual_output_t: float | None = None
    fall_height_m: Height | None = None
    radius_m: float | None = None
    tail_radius_m: float | None = None
    load_length_m: float | None = None
    load_width_m: float | None = None
    manual_time_s: NotNegative | None = None
    load_use: Fraction | None = None
    time_use: Fraction | None = None


def work_out_output(sheet: Sheet, given: OutputInput) -> None:
    if not not_above(given.shift_h * given.shifts_per_day, _DAY_H):
        raise Refusal(
            "shifts_per_day", "too_large", "These shifts add up to more than 24 hours a day."
        )
    count_output(sheet, given)
    mark_danger_zone(sheet, given)


def count_output(sheet: Sheet, given: OutputInput) -> None:
    """A cycle lifts, slews, lowers and slews back, one motion at a time."""
    machine_time_s = sheet.step(
        "machine_time_s",
        lambda: (
            2 * S_PER_MIN * given.lift_height_m / given.hoist_speed_m_min
            + 2 * S_PER_MIN * given.slewing_angle_deg / (TURN_DEG * given.slewing_speed_rpm)
        ),
    )
    manual_time_s = sheet.rule("manual_time_s")
    cycle_time_s = sheet.step("cycle_time_s", lambda: machine_time_s + manual_time_s)
    cycles_per_h = sheet.step("cycles_per_h", lambda: S_PER_H / cycle_time_s)
    load_use = sheet.rule("load_use")
    time_use = sheet.rule("time_use")
    hourly_output_t_h = sheet.step(
        "hourly_output_t_h", lambda: cycles_per_h * given.capacity_t * load_use * time_use
    )
    sheet.step("shift_output_t", lambda: hourly_output_t_h * given.shift_h)
    annual_time_h = sheet.step(
        "annual_time_h", lambda: given.shift_h * given.shifts_per_day * given.working_days
    )
    annual_output_t = sheet.step("annual_output_t", lambda: hourly_output_t_h * annual_time_h)
    if required_annual_output_t := given.required_annual_output_t:
        sheet.check("annual_output", lambda: annual_output_t >= required_annual_output_t)


def mark_danger_zone(sheet: Sheet, given: OutputInput) -> None:
    fall_height_m = sheet.unless_given("fall_height_m", lambda: given.lift_height_m, result=False)
    zones = rising(sheet.catalog, DangerZone, "fall_height_to_m")
    zone = next((zone for zone in zones if zone.fall_height_to_m >= fall_height_m), None)
    if zone is None:
        raise Refusal(
            "fall_height_m",
            "too_large",
            "The catalog's danger zones end at a fall of {limit} m.",
            limit=zones[-1].fall_height_to_m,
        )
    throw_m = sheet.read("throw_m", zone.throw_m, zone)
    if given.load_length_m and (given.load_width_m or 0) > given.load_length_m:
        raise Refusal(
            "load_width_m",
            "too_large",
            "The width is the load's lesser size. Send at most {limit}.",
            limit=given.load_length_m,
        )
    if radius_m := given.radius_m:
        load_length_m = needed(given, "load_length_m", "radius_m")
        load_width_m = sheet.unless_given("load_width_m", lambda: load_length_m, result=False)
        sheet.step("danger_radius_m", lambda: radius_m + load_width_m / 2 + load_length_m + throw_m)
    else:
        warn_unused(sheet, "load_length_m", "load_width_m")
    if tail_radius_m := given.tail_radius_m:
        machine_clearance_m = sheet.rule("machine_clearance_m")
        sheet.step("machine_zone_radius_m", lambda: tail_radius_m + machine_clearance_m)


CRANE_OUTPUT = Calculation(
    "crane-output",
    OutputInput,
    work_out_output,
    group="cranes",
    example={"capacity_t": 5, "lift_height_m": 10, "hoist_speed_m_min": 10, "slewing_speed_rpm": 2},
)
