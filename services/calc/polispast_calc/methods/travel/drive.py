"""The travel drive: three selections, one inside the other."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from polispast_calc.engine import Calculation, Refusal, Release, Sheet, per_release, select
from polispast_calc.engine.catalog.lookup import mass_of, stocked
from polispast_calc.engine.maths import MM_PER_M, PCT_PER_ONE, not_above
from polispast_calc.methods.common.drive_parts import (
    check_wheel_fit,
    coupling_sizes,
    deviation,
    pair_up,
)
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.brakes import Brake, brakes_for
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor, motors_of, rated_for, within_reach
from polispast_calc.methods.travel.evidence import warn_recalled
from polispast_calc.methods.travel.machine import SCOPE
from polispast_calc.methods.travel.motion import Gearing, Start, Stop, gear_down, start_and_stop
from polispast_calc.methods.travel.resistance import (
    Demand,
    DriveInput,
    Terms,
    TravelGearbox,
    demand_at_wheels,
    state_terms,
)

_ratio = attrgetter("ratio")


class Pair(NamedTuple):
    brake: Brake
    coupling: Coupling


class DriveSet(NamedTuple):
    """The bought parts of one drive."""

    motor: Motor
    gearbox: Gearbox
    coupling: Coupling
    brake: Brake


class TravelDrive(NamedTuple):
    parts: DriveSet
    gearing: Gearing
    start: Start
    stop: Stop
    power_kw: float


def design_travel_drive(sheet: Sheet, given: DriveInput) -> TravelDrive:
    if given.control == "contactor" and given.ramp_time_s:
        raise Refusal(
            "ramp_time_s", "conflict", "Only an inverter has a ramp. Leave this out, or use one."
        )
    demand = demand_at_wheels(sheet, given)
    terms = state_terms(sheet, given)

    def check(sheet: Sheet, parts: DriveSet) -> TravelDrive:
        gearing = gear_down(sheet, given, demand, terms, parts.motor, parts.gearbox)
        start, stop = start_and_stop(sheet, given, demand, terms, gearing, parts.coupling)
        check_brake_and_coupling(sheet, terms, gearing, start, stop, parts.brake, parts.coupling)
        check_gearbox(sheet, given, demand, start, stop, parts.gearbox)
        return TravelDrive(parts, gearing, start, stop, demand.drives * parts.motor.power_kw)

    drive = select(sheet, drive_sets(sheet, given, demand, terms), check)
    if given.motor_kind not in (None, drive.parts.motor.kind):
        warn_unused(sheet, "motor_kind")
    warn_of_settings(sheet, drive)
    list_parts(sheet, given, demand, drive)
    warn_recalled(sheet)
    return drive


def drive_sets(sheet: Sheet, given: DriveInput, demand: Demand, terms: Terms) -> Iterator[DriveSet]:
    """By the motor's power, then by the mass of motor and gearbox."""
    motors = motors_to_try(sheet.catalog, given, demand, terms)
    brakes = brakes_for(sheet.catalog, given.brake, terms.duty_cycle_pct)
    gripped = pair_up(sheet.catalog, brakes, given.coupling)
    pairs = [Pair(brake, coupling) for brake, couplings in gripped for coupling in couplings]
    for _, alike in groupby(motors, key=attrgetter("power_kw")):
        sets = [equip(sheet, given, demand, terms, motor, pairs) for motor in alike]
        yield from sorted(sets, key=lambda one: mass_of(one.motor) + mass_of(one.gearbox))


def motors_to_try(catalog: Release, given: DriveInput, demand: Demand, terms: Terms) -> list[Motor]:
    if given.motor:
        return [rated_for(catalog, given.motor, terms.duty_cycle_pct)]
    kind = given.motor_kind or ("general" if given.control == "inverter" else "crane_wound")
    rated = motors_of(catalog, kind, terms.duty_cycle_pct)
    slow = [motor for motor in rated if motor.speed_rpm <= terms.max_gearbox_speed_rpm]
    if not slow:
        raise Refusal(
            "max_gearbox_speed_rpm",
            "no_candidate",
            "No motor of the kind {kind} is so slow. Allow a higher speed, or give the motor.",
            kind=kind,
        )
    return within_reach(slow, demand.required_power_kw)


def equip(
    sheet: Sheet, given: DriveInput, demand: Demand, terms: Terms, motor: Motor, pairs: list[Pair]
) -> DriveSet:
    """A motor's gearbox is judged by its torque alone, and so are its brake and coupling.

    Nothing is written on `sheet`. Gearboxes of one ratio move the machine alike.
    """
    by_ratio: dict[float, tuple[Pair, Start, Stop]] = {}

    def brake_for(gearbox: Gearbox) -> tuple[Pair, Start, Stop]:
        gearing = gear_down(sheet.scratch(kept=False), given, demand, terms, motor, gearbox)

        def check(aside: Sheet, pair: Pair) -> tuple[Pair, Start, Stop]:
            start, stop = start_and_stop(
                sheet.scratch(kept=False), given, demand, terms, gearing, pair.coupling
            )
            check_brake_and_coupling(aside, terms, gearing, start, stop, *pair)
            return pair, start, stop

        return select(sheet.scratch(kept=False), pairs, check)

    def check(aside: Sheet, gearbox: Gearbox) -> DriveSet:
        if gearbox.ratio not in by_ratio:
            by_ratio[gearbox.ratio] = brake_for(gearbox)
        pair, start, stop = by_ratio[gearbox.ratio]
        check_gearbox(aside, given, demand, start, stop, gearbox)
        return DriveSet(motor, gearbox, pair.coupling, pair.brake)

    required_ratio = motor.speed_rpm / demand.wheel_speed_rpm
    gearboxes = (
        [given.gearbox]
        if given.gearbox
        else gearboxes_near(sheet.catalog, required_ratio, terms.speed_tolerance_pct)
    )
    return select(sheet.scratch(kept=False), gearboxes, check)


def gearboxes_near(
    catalog: Release, required_ratio: float, tolerance_pct: float
) -> list[TravelGearbox]:
    """Those that give the speed closely enough, or else the closest; by mass."""

    def error_pct(gearbox: Gearbox) -> float:
        return abs(deviation(required_ratio, gearbox.ratio))

    rows = _by_ratio(catalog)
    split = bisect_left(rows, required_ratio, key=_ratio)
    limit_pct = max(tolerance_pct, min(map(error_pct, rows[max(0, split - 1) : split + 1])))
    margin = 1.001 * limit_pct / PCT_PER_ONE
    first = bisect_left(rows, required_ratio / (1 + margin), key=_ratio)
    beyond = bisect_right(rows, required_ratio / (1 - margin), key=_ratio) if margin < 1 else None
    close = [row for row in rows[first:beyond] if not_above(error_pct(row), limit_pct)]
    return sorted(close, key=lambda row: (mass_of(row), error_pct(row)))


@per_release
def _by_ratio(catalog: Release) -> list[TravelGearbox]:
    return sorted(stocked(catalog.rows(TravelGearbox), "gearbox"), key=_ratio)


def check_brake_and_coupling(
    sheet: Sheet,
    terms: Terms,
    gearing: Gearing,
    start: Start,
    stop: Stop,
    brake: Brake,
    coupling: Coupling,
) -> None:
    sheet.part("brake", brake)
    sheet.limit("brake_rating", lambda: stop.brake_torque_nm <= brake.torque_nm)
    check_wheel_fit(sheet, brake, coupling)
    coupling_torque_nm = sheet.step(
        "coupling_torque_nm",
        lambda: max(terms.coupling_factor * gearing.static_torque_nm, start.start_torque_nm),
    )
    sheet.check("coupling_torque", lambda: coupling_torque_nm <= coupling.torque_nm)


def check_gearbox(
    sheet: Sheet, given: DriveInput, demand: Demand, start: Start, stop: Stop, gearbox: Gearbox
) -> None:
    """At its output, in the start or the stop with the load, whichever is harder."""
    gearbox_rating_nm = sheet.read(
        "gearbox_rating_nm", gearbox.rating_nm(given.duty.class_), result=False
    )
    gearbox_torque_nm = sheet.step(
        "gearbox_torque_nm",
        lambda: (
            max(
                demand.resistance_n + demand.loaded_mass_kg * start.acceleration_m_s2,
                demand.loaded_mass_kg * stop.deceleration_m_s2 - demand.coasting_resistance_n,
            )
            * given.wheel_diameter_mm
            / (2 * MM_PER_M * demand.drives)
        ),
    )
    sheet.check("gearbox_torque", lambda: gearbox_torque_nm <= gearbox_rating_nm)


def warn_of_settings(sheet: Sheet, drive: TravelDrive) -> None:
    hardest_m_s2 = max(drive.start.acceleration_m_s2, drive.start.empty_acceleration_m_s2)
    swing_acceleration_m_s2 = sheet.rule("swing_acceleration_m_s2")
    if hardest_m_s2 > swing_acceleration_m_s2:
        sheet.warn(
            "harsh_start",
            "The machine starts at {acceleration} m/s², above {limit} m/s²: the load will swing.",
            acceleration=hardest_m_s2,
            limit=swing_acceleration_m_s2,
        )
    brake = drive.parts.brake
    if drive.stop.brake_torque_nm < sheet.rule("least_brake_share") * brake.torque_nm:
        sheet.warn(
            "brake_set_low",
            "The travel brake is to be set to {torque} N·m of its rated {rating} N·m. "
            "Ask its maker whether it can be set so low.",
            torque=float(drive.stop.brake_torque_nm),
            rating=brake.torque_nm,
        )


def list_parts(sheet: Sheet, given: DriveInput, demand: Demand, drive: TravelDrive) -> None:
    motor, gearbox, coupling, brake = drive.parts
    drives, site = demand.drives, orders.Site(climate="У1" if given.outdoor else "У2")
    sheet.bought("motor", motor, drives, order=partial(orders.motor, motor, site))
    sheet.bought(
        "coupling",
        coupling,
        drives,
        sizes=coupling_sizes(motor, gearbox, brake),
        order=partial(orders.brake_coupling, coupling, site, motor, gearbox, brake),
    )
    sheet.bought(
        "brake", brake, drives, order=partial(orders.brake, brake, site, drive.stop.brake_torque_nm)
    )
    sheet.bought("gearbox", gearbox, drives, order=partial(orders.gearbox, gearbox, site))
    shaft_mass_share = sheet.rule("shaft_mass_share")
    shaft_mass_kg = gearbox.mass_kg and shaft_mass_share * gearbox.mass_kg
    sheet.made(
        "slow_shaft",
        sizes={"mass_kg": shaft_mass_kg or 0},
        mass_kg=shaft_mass_kg,
        count=demand.driven_wheels,
    )


TRAVEL_DRIVE = Calculation(
    "travel-drive",
    DriveInput,
    design_travel_drive,
    group="travel",
    example={
        "kind": "bridge",
        "capacity_t": 20,
        "own_mass_t": 25,
        "travel_speed_m_min": 80,
        "duty": "M5",
        "wheel_diameter_mm": 500,
    },
    uses=(SCOPE,),
)
