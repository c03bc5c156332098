"""One motor and one gearbox worked out in full, with the brake and couplings that they need."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    Limits,
    Part,
    Reads,
    Sheet,
)
from polispast_calc.engine.maths import W_PER_KW, g_m_s2
from polispast_calc.methods.common.bearing_rating import LoadStep
from polispast_calc.methods.common.drive_parts import Pairs, deviation
from polispast_calc.methods.common.quantities import Factor
from polispast_calc.methods.common.rotation import angular_speed
from polispast_calc.methods.common.scope import MACHINE_ONLY
from polispast_calc.methods.hoist.drive.braking import (
    Braking,
    Fitting,
    Stop,
    select_brake_and_coupling,
)
from polispast_calc.methods.hoist.drive.clearance import (
    Layout,
    Room,
    clear_brake,
    clear_motor,
    settle_layout,
)
from polispast_calc.methods.hoist.drive.demand import (
    Demand,
    Drive,
    DriveInput,
    FastShaft,
    gear_down,
)
from polispast_calc.methods.hoist.drive.heating import Cycle, check_heating
from polispast_calc.methods.hoist.drive.output import Output, join_drum
from polispast_calc.methods.hoist.drive.starting import Start, StartTerms, check_start
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import MOTOR_COLUMNS, Motor, MotorKind
from polispast_common.messages import Message


class ElectricInput(DriveInput):
    motor: Annotated[Motor | None, Reads(*MOTOR_COLUMNS)] = None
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
    drum_envelope_mm: Annotated[float | None, MACHINE_ONLY] = None
    layout: Annotated[Layout | None, MACHINE_ONLY] = None
    brake_reach_mm: Annotated[float | None, MACHINE_ONLY] = None
    min_clearance_mm: Annotated[float | None, Limits(at_least=10), MACHINE_ONLY] = None
    gearbox_peak_factor: Annotated[float | None, Limits(1, 3), MACHINE_ONLY] = None
    min_brake_setting: Annotated[float | None, Limits(0, 1), MACHINE_ONLY] = None
    heating_cycle_pct: Annotated[float | None, Limits(at_most=100), MACHINE_ONLY] = None
    starts_per_h: Annotated[float | None, Limits(at_most=1200), MACHINE_ONLY] = None
    load_steps: Annotated[tuple[LoadStep, ...] | None, MACHINE_ONLY] = None
    start_current_factor: Annotated[float | None, Limits(1, 10), MACHINE_ONLY] = None


class Machine(NamedTuple):
    """What the scope `machine` adds to the terms."""

    output: Output
    cycle: Cycle
    fitting: Fitting
    room: Room
    gearbox_peak_factor: float
    gearbox_mass_ratio: float


class Terms(NamedTuple):
    """The coefficients and limits that every candidate is worked out with."""

    speed_tolerance_pct: float
    coupling_factor: float
    inertia_factor: float
    max_braking_time_s: float
    start: StartTerms
    machine: Machine | None


def ratio_needed(sheet: Sheet, demand: Demand, motor: Motor) -> float:
    return sheet.step("required_ratio", lambda: motor.speed_rpm / demand.drum_speed_rpm)


def work_out_drive(
    sheet: Sheet,
    given: ElectricInput,
    demand: Demand,
    terms: Terms,
    pairs: Pairs,
    motor: Motor,
    gearbox: Gearbox,
) -> Drive:
    machine = terms.machine
    sheet.part("motor", motor)
    required_ratio = ratio_needed(sheet, demand, motor)
    shaft = gear_down(sheet, given, demand, gearbox)
    sheet.limit("gearbox_speed", lambda: motor.speed_rpm <= demand.max_gearbox_speed_rpm)
    actual_speed_m_min = check_speed(sheet, given, terms, required_ratio, gearbox.ratio)
    ratio = gearbox.ratio
    sheet.step("actual_drum_speed_rpm", lambda: motor.speed_rpm / ratio, result=False)
    (brake, coupling, _, brake_torque_nm), start = turn_fast_shaft(
        sheet, given, demand, terms, pairs, motor, gearbox, shaft
    )
    parts: dict[str, Part] = {
        "motor": motor,
        "gearbox": gearbox,
        "coupling": coupling,
        "brake": brake,
    }

    layout = None
    if machine:
        gearbox_rating_nm = gearbox.rating_nm(demand.rating_class)
        gearbox_start_torque_nm = sheet.step(
            "gearbox_start_torque_nm",
            lambda: start.start_torque_nm * ratio * demand.gearbox_efficiency,
        )
        sheet.check(
            "gearbox_start_torque",
            lambda: gearbox_start_torque_nm <= machine.gearbox_peak_factor * gearbox_rating_nm,
        )
        if drum_coupling := join_drum(sheet, machine.output, gearbox):
            parts["drum_coupling"] = drum_coupling
        motor_clearance_mm = clear_motor(sheet, machine.room, motor, gearbox)
        brake_clearance_mm = clear_brake(sheet, machine.room, gearbox, brake, drum_coupling)
        layout = settle_layout(sheet, machine.room, motor_clearance_mm, brake_clearance_mm)
    return Drive(
        parts,
        demand.required_power_kw,
        motor.power_kw,
        gearbox.ratio,
        actual_speed_m_min,
        brake_torque_nm,
        demand.brakes,
        layout,
    )


def turn_fast_shaft(
    sheet: Sheet,
    given: ElectricInput,
    demand: Demand,
    terms: Terms,
    pairs: Pairs,
    motor: Motor,
    gearbox: Gearbox,
    shaft: FastShaft,
) -> tuple[Braking, Start]:
    """Motor, coupling and brake. Of the gearbox they feel only its ratio and its input shaft."""
    stop = load_motor(sheet, demand, terms, motor, gearbox, shaft)
    braking = select_brake_and_coupling(sheet, pairs, demand, stop, given.brake_torque_nm)
    start = check_start(sheet, demand, terms.start, stop, braking.rotating_inertia_kg_m2)
    if terms.machine:
        check_heating(sheet, terms.machine.cycle, demand, motor, shaft, start)
    return braking, start


def load_motor(
    sheet: Sheet, demand: Demand, terms: Terms, motor: Motor, gearbox: Gearbox, shaft: FastShaft
) -> Stop:
    angular_speed_rad_s = check_motor(sheet, demand, terms, motor, shaft)
    load_inertia_kg_m2 = sheet.step(
        "load_inertia_kg_m2", lambda: demand.load_n / g_m_s2 * shaft.travel_per_radian_m**2
    )
    coupling_torque_nm = sheet.step(
        "coupling_torque_nm", lambda: terms.coupling_factor * shaft.static_torque_nm
    )
    return Stop(
        motor,
        gearbox,
        shaft,
        angular_speed_rad_s,
        load_inertia_kg_m2,
        coupling_torque_nm,
        terms.inertia_factor,
        terms.max_braking_time_s,
        terms.machine.fitting if terms.machine else None,
    )


def check_motor(
    sheet: Sheet, demand: Demand, terms: Terms, motor: Motor, shaft: FastShaft
) -> float:
    """Returns its angular speed."""
    angular_speed_rad_s = sheet.step(
        "angular_speed_rad_s", lambda: angular_speed(motor.speed_rpm), result=False
    )
    static_power_kw = sheet.step(
        "static_power_kw", lambda: shaft.static_torque_nm * angular_speed_rad_s / W_PER_KW
    )
    sheet.check("motor_power", lambda: static_power_kw <= motor.power_kw)
    if sheet.outline is not None and motor.duty_cycle_pct:
        text = Message(
            "The motor's power is its rating at a duty cycle of {cycle} %.",
            cycle=motor.duty_cycle_pct,
        )
        sheet.remark(text)
    sheet.check(
        "motor_overload",
        lambda: (
            demand.test_load_factor * shaft.static_torque_nm
            <= terms.start.voltage_dip_factor * motor.max_torque_nm
        ),
    )
    return angular_speed_rad_s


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
