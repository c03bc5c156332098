"""The electric drive: motor, gearbox, coupling and brake; starting and stopping."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Limits, Part, Reads, Screen, Sheet, select
from polispast_calc.engine.catalog.lookup import mass_of
from polispast_calc.engine.maths import PCT_PER_ONE, S_PER_MIN, W_PER_KW, g_m_s2, not_above, pi
from polispast_calc.methods.common.drive_parts import Pairs, deviation, pair_up
from polispast_calc.methods.common.quantities import Factor
from polispast_calc.methods.hoist.drive import demand as drive
from polispast_calc.methods.hoist.drive.braking import (
    Stop,
    select_brake_and_coupling,
)
from polispast_calc.methods.hoist.drive.demand import (
    Demand,
    Drive,
    DriveInput,
    demand_at_drum,
    gear_down,
)
from polispast_calc.methods.parts.brakes import brakes_for, class_factors
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.gearboxes import Gearbox, Gearboxes, gearboxes_for
from polispast_calc.methods.parts.motors import Motor, MotorKind, motors_for, rated_for

_COUPLING_STANDARDS = {"МУВП": "GOST 21424-93", "МЗ": "GOST 5006-55"}
_MOTOR_COLUMNS = ("power_kw", "speed_rpm", "max_torque_nm", "rotor_inertia_kg_m2")


class ElectricInput(DriveInput):
    motor: Annotated[Motor | None, Reads(*_MOTOR_COLUMNS)] = None
    motor_kind: MotorKind = "crane_wound"
    coupling: Annotated[Coupling | None, Reads("torque_nm", "inertia_kg_m2")] = None
    brake_torque_nm: float | None = None
    speed_tolerance_pct: Annotated[float, Limits(at_most=50)] | None = None
    coupling_factor: Factor | None = None
    inertia_factor: Annotated[float, Limits(1, 2)] | None = None
    start_torque_factor: Annotated[float, Limits(1.1, 3)] | None = None
    max_start_time_s: float | None = None
    max_braking_time_s: float | None = None
    max_acceleration_m_s2: float | None = None


class Terms(NamedTuple):
    """The coefficients and limits that every candidate is worked out with."""

    speed_tolerance_pct: float
    voltage_dip_factor: float
    coupling_factor: float
    inertia_factor: float
    max_braking_time_s: float
    start_torque_factor: float
    max_start_time_s: float
    max_acceleration_m_s2: float


def standard_of_series(coupling: Part) -> str:
    return _COUPLING_STANDARDS.get(coupling.columns.get("series", ""), "")


def design_electric_drive(sheet: Sheet, given: ElectricInput) -> Drive:
    catalog = sheet.catalog
    demand = demand_at_drum(sheet, given)
    terms = state_terms(sheet, given)
    if given.motor:
        motors = [rated_for(catalog, given.motor, demand.duty_cycle_pct)]
    else:
        motors = motors_for(
            catalog, given.motor_kind, demand.duty_cycle_pct, demand.required_power_kw
        )
    gearboxes = gearboxes_for(catalog, given.gearbox, given.duty)
    brakes = brakes_for(catalog, given.brake, demand.duty_cycle_pct)
    pairs = pair_up(catalog, brakes, given.coupling)
    tolerance_pct = terms.speed_tolerance_pct

    def check(sheet: Sheet, geared: tuple[Motor, Gearbox]) -> Drive:
        return work_out_drive(sheet, given, demand, terms, pairs, *geared)

    geared = ((motor, gearbox_for(gearboxes, demand, motor, tolerance_pct)) for motor in motors)

    def gives_speed(sheet: Sheet, geared: tuple[Motor, Gearbox]) -> None:
        motor, gearbox = geared
        check_speed(sheet, given, terms, ratio_needed(sheet, demand, motor), gearbox.ratio)

    chosen = select(sheet, geared, check, screens=[Screen(gives_speed)])
    sheet.bought("motor", chosen.parts["motor"])
    coupling = chosen.parts["coupling"]
    sheet.bought("coupling", coupling, standard=standard_of_series(coupling))
    sheet.bought("brake", chosen.parts["brake"])
    sheet.bought("gearbox", chosen.parts["gearbox"])
    return chosen


def ratio_needed(sheet: Sheet, demand: Demand, motor: Motor) -> float:
    return sheet.step("required_ratio", lambda: motor.speed_rpm / demand.drum_speed_rpm)


def state_terms(sheet: Sheet, given: ElectricInput) -> Terms:
    coupling_duty_factor = class_factors(sheet.catalog, given.duty.class_).coupling_duty_factor
    coupling_role_factor = sheet.rule("coupling_role_factor")
    return Terms(
        sheet.rule("speed_tolerance_pct"),
        sheet.rule("voltage_dip_factor"),
        sheet.rule("coupling_factor", lambda: coupling_role_factor * coupling_duty_factor),
        sheet.rule("inertia_factor"),
        sheet.rule("max_braking_time_s"),
        sheet.rule("start_torque_factor"),
        sheet.rule("max_start_time_s"),
        sheet.rule("max_acceleration_m_s2"),
    )


def gearbox_for(
    gearboxes: Gearboxes, demand: Demand, motor: Motor, tolerance_pct: float
) -> Gearbox:
    """The lightest strong gearbox that gives the speed closely enough, or else the closest."""
    required_ratio = motor.speed_rpm / demand.drum_speed_rpm

    def error_pct(gearbox: Gearbox) -> float:
        return abs(deviation(required_ratio, gearbox.ratio))

    if close := close_gearboxes(gearboxes, demand, motor, tolerance_pct):
        return min(close, key=lambda gearbox: (mass_of(gearbox), error_pct(gearbox)))
    return min(gearboxes.either_side(demand.gearbox_torque_nm, required_ratio), key=error_pct)


def close_gearboxes(
    gearboxes: Gearboxes, demand: Demand, motor: Motor, tolerance_pct: float
) -> list[Gearbox]:
    """The strong gearboxes with which this motor gives the speed closely enough."""
    required_ratio = motor.speed_rpm / demand.drum_speed_rpm
    margin = 1.001 * tolerance_pct / PCT_PER_ONE
    near = gearboxes.strong(
        demand.gearbox_torque_nm, required_ratio / (1 + margin), required_ratio / (1 - margin)
    )
    return [g for g in near if not_above(abs(deviation(required_ratio, g.ratio)), tolerance_pct)]


def work_out_drive(
    sheet: Sheet,
    given: ElectricInput,
    demand: Demand,
    terms: Terms,
    pairs: Pairs,
    motor: Motor,
    gearbox: Gearbox,
) -> Drive:
    sheet.part("motor", motor)
    required_ratio = ratio_needed(sheet, demand, motor)
    shaft = gear_down(sheet, given, demand, gearbox)
    sheet.limit("gearbox_speed", lambda: motor.speed_rpm <= demand.max_gearbox_speed_rpm)
    actual_speed_m_min = check_speed(sheet, given, terms, required_ratio, gearbox.ratio)

    angular_speed_rad_s = sheet.step(
        "angular_speed_rad_s", lambda: 2 * pi * motor.speed_rpm / S_PER_MIN, result=False
    )
    static_power_kw = sheet.step(
        "static_power_kw", lambda: shaft.static_torque_nm * angular_speed_rad_s / W_PER_KW
    )
    sheet.check("motor_power", lambda: static_power_kw <= motor.power_kw)
    sheet.check(
        "motor_overload",
        lambda: (
            demand.test_load_factor * shaft.static_torque_nm
            <= terms.voltage_dip_factor * motor.max_torque_nm
        ),
    )
    load_inertia_kg_m2 = sheet.step(
        "load_inertia_kg_m2", lambda: demand.load_n / g_m_s2 * shaft.travel_per_radian_m**2
    )
    coupling_torque_nm = sheet.step(
        "coupling_torque_nm", lambda: terms.coupling_factor * shaft.static_torque_nm
    )
    stop = Stop(
        motor,
        shaft,
        angular_speed_rad_s,
        load_inertia_kg_m2,
        coupling_torque_nm,
        terms.inertia_factor,
        terms.max_braking_time_s,
    )
    brake, coupling, rotating_inertia_kg_m2 = select_brake_and_coupling(
        sheet, pairs, demand, stop, given.brake_torque_nm
    )
    check_start(sheet, demand, terms, stop, rotating_inertia_kg_m2)
    return Drive(
        {"motor": motor, "gearbox": gearbox, "coupling": coupling, "brake": brake},
        demand.required_power_kw,
        motor.power_kw,
        gearbox.ratio,
        actual_speed_m_min,
    )


def check_speed(
    sheet: Sheet, given: ElectricInput, terms: Terms, required_ratio: float, ratio: float
) -> float:
    """Returns the speed of the hook."""
    speed_deviation_pct = sheet.step(
        "speed_deviation_pct", lambda: deviation(required_ratio, ratio)
    )
    sheet.limit("speed_deviation", lambda: abs(speed_deviation_pct) <= terms.speed_tolerance_pct)
    return sheet.step(
        "actual_speed_m_min", lambda: given.hoist_speed_m_min * required_ratio / ratio
    )


def check_start(
    sheet: Sheet, demand: Demand, terms: Terms, stop: Stop, rotating_inertia_kg_m2: float
) -> None:
    shaft, angular_speed_rad_s = stop.shaft, stop.angular_speed_rad_s
    started_inertia_kg_m2 = sheet.step(
        "started_inertia_kg_m2",
        lambda: rotating_inertia_kg_m2 + stop.load_inertia_kg_m2 / demand.efficiency,
        result=False,
    )
    start_torque_nm = start_torque(sheet, terms, stop, started_inertia_kg_m2)
    if start_torque_nm <= shaft.static_torque_nm:
        start_time_s = sheet.null("start_time_s")
        acceleration_m_s2 = sheet.found("acceleration_m_s2", 0.0)
    else:
        start_time_s = sheet.step(
            "start_time_s",
            lambda: (
                angular_speed_rad_s
                * started_inertia_kg_m2
                / (start_torque_nm - shaft.static_torque_nm)
            ),
        )
        acceleration_m_s2 = sheet.step(
            "acceleration_m_s2",
            lambda: angular_speed_rad_s * shaft.travel_per_radian_m / start_time_s,
        )
    sheet.check("start_time", lambda: start_time_s <= terms.max_start_time_s)
    # It is no check, because a heavier load would pass it.
    if not not_above(acceleration_m_s2, terms.max_acceleration_m_s2):
        sheet.warn(
            "harsh_start",
            "The load starts at {acceleration} m/s², above the {limit} m/s² allowed. "
            "Use a soft starter or a wound-rotor motor.",
            acceleration=acceleration_m_s2,
            limit=float(terms.max_acceleration_m_s2),
        )


def start_torque(sheet: Sheet, terms: Terms, stop: Stop, started_inertia_kg_m2: float) -> float:
    motor, shaft = stop.motor, stop.shaft
    rated_torque_nm = sheet.step(
        "rated_torque_nm", lambda: W_PER_KW * motor.power_kw / stop.angular_speed_rad_s
    )
    if motor.kind != "crane_wound":
        return sheet.step(
            "start_torque_nm",
            lambda: min(
                terms.start_torque_factor * rated_torque_nm,
                terms.voltage_dip_factor * motor.max_torque_nm,
            ),
        )
    # The starting resistors of a wound rotor are set for this torque.
    return sheet.step(
        "start_torque_nm",
        lambda: min(
            terms.start_torque_factor * rated_torque_nm,
            terms.voltage_dip_factor * motor.max_torque_nm,
            shaft.static_torque_nm
            + started_inertia_kg_m2 * terms.max_acceleration_m_s2 / shaft.travel_per_radian_m,
        ),
    )


HOIST_DRIVE = Calculation(
    "hoist-drive",
    ElectricInput,
    design_electric_drive,
    group="hoist",
    example=drive.EXAMPLE,
    uses=drive.SCOPES,
)
