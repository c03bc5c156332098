"""How a machine starts and stops on one motor, gearbox and coupling. Torques are for one drive."""

from typing import NamedTuple

from polispast_calc.engine import Sheet, formula
from polispast_calc.engine.maths import MM_PER_M, S_PER_MIN, W_PER_KW, down, up
from polispast_calc.methods.common.drive_parts import deviation
from polispast_calc.methods.common.rotation import angular_speed
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor
from polispast_calc.methods.travel.resistance import Demand, DriveInput, Terms

BRAKE_STEP_NM = 0.1
RAMP_STEP_S = 0.5


class Gearing(NamedTuple):
    motor: Motor
    speed_deviation_pct: float
    travel_per_radian_m: float
    actual_speed_m_s: float
    actual_speed_m_min: float
    static_torque_nm: float
    available_torque_nm: float


class Start(NamedTuple):
    start_torque_nm: float
    acceleration_m_s2: float
    empty_acceleration_m_s2: float
    start_time_s: float | None


class Stop(NamedTuple):
    brake_torque_nm: float
    deceleration_m_s2: float
    braking_distance_mm: float | None


def gear_down(
    sheet: Sheet, given: DriveInput, demand: Demand, terms: Terms, motor: Motor, gearbox: Gearbox
) -> Gearing:
    sheet.part("motor", motor)
    motor_power_kw = sheet.copy("motor_power_kw", motor.power_kw)
    sheet.step("power_kw", lambda: demand.drives * motor_power_kw)
    required_ratio = sheet.step("required_ratio", lambda: motor.speed_rpm / demand.wheel_speed_rpm)
    sheet.part("gearbox", gearbox)
    ratio = sheet.copy("ratio", gearbox.ratio)
    sheet.limit("gearbox_speed", lambda: motor.speed_rpm <= terms.max_gearbox_speed_rpm)
    speed_deviation_pct = sheet.step(
        "speed_deviation_pct", lambda: deviation(required_ratio, ratio)
    )
    sheet.limit("speed_deviation", lambda: abs(speed_deviation_pct) <= terms.speed_tolerance_pct)

    angular_speed_rad_s = sheet.step(
        "angular_speed_rad_s", lambda: angular_speed(motor.speed_rpm), result=False
    )
    travel_per_radian_m = sheet.step(
        "travel_per_radian_m",
        lambda: given.wheel_diameter_mm / (2 * MM_PER_M * ratio),
        result=False,
    )
    actual_speed_m_s = sheet.step(
        "actual_speed_m_s", lambda: angular_speed_rad_s * travel_per_radian_m, result=False
    )
    actual_speed_m_min = sheet.step("actual_speed_m_min", lambda: S_PER_MIN * actual_speed_m_s)
    static_power_kw = sheet.step(
        "static_power_kw",
        lambda: (
            demand.running_resistance_n
            * actual_speed_m_s
            / (W_PER_KW * demand.efficiency * demand.drives)
        ),
    )
    sheet.check("motor_power", lambda: static_power_kw <= motor_power_kw)
    static_torque_nm = sheet.step(
        "static_torque_nm",
        lambda: travel_per_radian_m * demand.resistance_n / (demand.drives * demand.efficiency),
    )
    rated_torque_nm = sheet.step(
        "rated_torque_nm", lambda: W_PER_KW * motor_power_kw / angular_speed_rad_s
    )
    on_line = given.control == "contactor" and motor.kind != "crane_wound"
    if on_line and given.start_torque_factor is None:
        # Nothing holds a cage motor back.
        available_torque_nm = sheet.step(
            "available_torque_nm", lambda: terms.voltage_dip_factor * motor.max_torque_nm
        )
    else:
        available_torque_nm = sheet.step(
            "available_torque_nm",
            lambda: min(
                demand.start_torque_factor * rated_torque_nm,
                terms.voltage_dip_factor * motor.max_torque_nm,
            ),
        )
    return Gearing(
        motor,
        speed_deviation_pct,
        travel_per_radian_m,
        actual_speed_m_s,
        actual_speed_m_min,
        static_torque_nm,
        available_torque_nm,
    )


def start_and_stop(
    sheet: Sheet,
    given: DriveInput,
    demand: Demand,
    terms: Terms,
    gearing: Gearing,
    coupling: Coupling,
) -> tuple[Start, Stop]:
    motor = gearing.motor
    sheet.part("coupling", coupling)
    rotating_mass_kg = sheet.step(
        "rotating_mass_kg",
        lambda: (
            demand.drives
            * terms.inertia_factor
            * (motor.rotor_inertia_kg_m2 + coupling.inertia_kg_m2)
            / gearing.travel_per_radian_m**2
        ),
    )
    starter = _start_on_ramp if given.control == "inverter" else _start_on_contactors
    start = starter(sheet, demand, terms, gearing, rotating_mass_kg)
    sheet.step("inertia_n", lambda: demand.loaded_mass_kg * start.acceleration_m_s2)
    start_adhesion_factor = sheet.step(
        "start_adhesion_factor",
        lambda: (
            demand.adhesion_n
            / (
                demand.empty_resistance_n
                + demand.empty_mass_kg * start.empty_acceleration_m_s2
                - demand.driven_bearing_friction_n
            )
        ),
    )
    sheet.limit("start_adhesion", lambda: start_adhesion_factor >= demand.adhesion_factor)
    return start, _stop(sheet, given, demand, terms, gearing, rotating_mass_kg)


def _start_on_ramp(
    sheet: Sheet, demand: Demand, terms: Terms, gearing: Gearing, rotating_mass_kg: float
) -> Start:
    if demand.slip_acceleration_m_s2 > 0:
        ramp_time_s = sheet.unless_given(
            "ramp_time_s",
            lambda: up(
                max(demand.usual_time_s, gearing.actual_speed_m_s / demand.slip_acceleration_m_s2),
                RAMP_STEP_S,
            ),
        )
    else:
        ramp_time_s = sheet.unless_given(
            "ramp_time_s", lambda: up(demand.usual_time_s, RAMP_STEP_S)
        )
    start_time_s = sheet.copy("start_time_s", ramp_time_s)
    sheet.limit("start_time", lambda: start_time_s <= terms.max_start_time_s)
    acceleration_m_s2 = sheet.step(
        "acceleration_m_s2", lambda: gearing.actual_speed_m_s / ramp_time_s
    )
    sheet.copy("empty_acceleration_m_s2", acceleration_m_s2)
    start_torque_nm = sheet.step(
        "start_torque_nm",
        lambda: (
            gearing.travel_per_radian_m
            * driving_force(
                demand.resistance_n,
                demand.loaded_mass_kg,
                demand.efficiency * rotating_mass_kg,
                acceleration_m_s2,
            )
            / (demand.drives * demand.efficiency)
        ),
    )
    sheet.check("start_torque", lambda: start_torque_nm <= gearing.available_torque_nm)
    return Start(start_torque_nm, acceleration_m_s2, acceleration_m_s2, start_time_s)


def _start_on_contactors(
    sheet: Sheet, demand: Demand, terms: Terms, gearing: Gearing, rotating_mass_kg: float
) -> Start:
    if gearing.motor.kind == "crane_wound":
        start_torque_nm = _set_resistors(sheet, demand, terms, gearing, rotating_mass_kg)
    else:
        start_torque_nm = sheet.copy("start_torque_nm", gearing.available_torque_nm)
    sheet.fit("start_torque", lambda: start_torque_nm <= gearing.available_torque_nm)
    pull_n = sheet.step(
        "pull_n",
        lambda: demand.drives * demand.efficiency * start_torque_nm / gearing.travel_per_radian_m,
        result=False,
    )
    acceleration_m_s2 = sheet.step(
        "acceleration_m_s2",
        lambda: max(
            0,
            (pull_n - demand.resistance_n)
            / (demand.loaded_mass_kg + demand.efficiency * rotating_mass_kg),
        ),
    )
    empty_acceleration_m_s2 = sheet.step(
        "empty_acceleration_m_s2",
        lambda: max(
            0,
            (pull_n - demand.empty_resistance_n)
            / (demand.empty_mass_kg + demand.efficiency * rotating_mass_kg),
        ),
    )
    if acceleration_m_s2:
        start_time_s = sheet.step(
            "start_time_s", lambda: gearing.actual_speed_m_s / acceleration_m_s2
        )
    else:
        start_time_s = sheet.null("start_time_s")
    sheet.check("start_time", lambda: start_time_s <= terms.max_start_time_s)
    time_s = start_time_s if acceleration_m_s2 else None
    return Start(start_torque_nm, acceleration_m_s2, empty_acceleration_m_s2, time_s)


def _set_resistors(
    sheet: Sheet, demand: Demand, terms: Terms, gearing: Gearing, rotating_mass_kg: float
) -> float:
    """For the usual start; gentler if the empty wheels would slip, but not too slow when loaded."""
    usual_force_n = sheet.step(
        "usual_force_n",
        lambda: driving_force(
            demand.resistance_n,
            demand.loaded_mass_kg,
            demand.efficiency * rotating_mass_kg,
            gearing.actual_speed_m_s / demand.usual_time_s,
        ),
        result=False,
    )
    slip_force_n = sheet.step(
        "slip_force_n",
        lambda: driving_force(
            demand.empty_resistance_n,
            demand.empty_mass_kg,
            demand.efficiency * rotating_mass_kg,
            demand.slip_acceleration_m_s2,
        ),
        result=False,
    )
    slowest_force_n = sheet.step(
        "slowest_force_n",
        lambda: driving_force(
            demand.resistance_n,
            demand.loaded_mass_kg,
            demand.efficiency * rotating_mass_kg,
            gearing.actual_speed_m_s / terms.max_start_time_s,
        ),
        result=False,
    )
    return sheet.step(
        "start_torque_nm",
        lambda: min(
            gearing.available_torque_nm,
            gearing.travel_per_radian_m
            * min(usual_force_n, max(slip_force_n, slowest_force_n))
            / (demand.drives * demand.efficiency),
        ),
    )


def _stop(
    sheet: Sheet,
    given: DriveInput,
    demand: Demand,
    terms: Terms,
    gearing: Gearing,
    rotating_mass_kg: float,
) -> Stop:
    """On the brake alone, as after a limit switch or a power cut."""
    efficiency, drives = demand.efficiency, demand.drives
    travel_per_radian_m, actual_speed_m_s = gearing.travel_per_radian_m, gearing.actual_speed_m_s
    braked_mass_kg = sheet.step(
        "braked_mass_kg",
        lambda: efficiency * demand.loaded_mass_kg + rotating_mass_kg,
        result=False,
    )
    empty_braked_mass_kg = sheet.step(
        "empty_braked_mass_kg",
        lambda: efficiency * demand.empty_mass_kg + rotating_mass_kg,
        result=False,
    )
    stopping_torque_nm = sheet.step(
        "stopping_torque_nm",
        lambda: (
            travel_per_radian_m
            * (
                braked_mass_kg * actual_speed_m_s / demand.usual_time_s
                - efficiency * demand.coasting_resistance_n
            )
            / drives
        ),
    )
    skid_torque_nm = sheet.step(
        "skid_torque_nm",
        lambda: (
            travel_per_radian_m
            * (
                empty_braked_mass_kg * demand.skid_deceleration_m_s2
                - efficiency * demand.empty_coasting_resistance_n
            )
            / drives
        ),
    )
    brake_torque_nm = sheet.size(
        "brake_torque_nm",
        lambda: max(
            BRAKE_STEP_NM,
            min(up(stopping_torque_nm, BRAKE_STEP_NM), down(skid_torque_nm, BRAKE_STEP_NM)),
        ),
    )
    braking_force_n = sheet.step(
        "braking_force_n", lambda: drives * brake_torque_nm / travel_per_radian_m, result=False
    )

    deceleration_m_s2 = sheet.step(
        "deceleration_m_s2",
        lambda: max(
            0, (braking_force_n + efficiency * demand.coasting_resistance_n) / braked_mass_kg
        ),
    )
    if deceleration_m_s2:
        braking_distance_mm = sheet.step(
            "braking_distance_mm", lambda: stopping_distance(actual_speed_m_s, deceleration_m_s2)
        )
        braking_time_s = sheet.step("braking_time_s", lambda: actual_speed_m_s / deceleration_m_s2)
    else:
        braking_distance_mm = sheet.null("braking_distance_mm")
        braking_time_s = sheet.null("braking_time_s")
    sheet.check("braking_time", lambda: braking_time_s <= terms.max_braking_time_s)
    if max_braking_distance_mm := given.max_braking_distance_mm:
        sheet.check("braking_distance", lambda: braking_distance_mm <= max_braking_distance_mm)

    empty_deceleration_m_s2 = sheet.step(
        "empty_deceleration_m_s2",
        lambda: max(
            0,
            (braking_force_n + efficiency * demand.empty_coasting_resistance_n)
            / empty_braked_mass_kg,
        ),
    )
    if empty_deceleration_m_s2:
        sheet.step(
            "empty_braking_distance_mm",
            lambda: stopping_distance(actual_speed_m_s, empty_deceleration_m_s2),
        )
    else:
        sheet.null("empty_braking_distance_mm")
    braking_adhesion_factor = sheet.step(
        "braking_adhesion_factor",
        lambda: (
            demand.adhesion_n
            / max(
                1,
                abs(
                    demand.empty_mass_kg * empty_deceleration_m_s2
                    - demand.empty_coasting_resistance_n
                    + demand.driven_bearing_friction_n
                ),
            )
        ),
    )
    sheet.limit("braking_adhesion", lambda: braking_adhesion_factor >= demand.adhesion_factor)
    distance_mm = braking_distance_mm if deceleration_m_s2 else None
    return Stop(brake_torque_nm, deceleration_m_s2, distance_mm)


@formula
def driving_force(
    resistance_n: float, mass_kg: float, rotating_mass_kg: float, acceleration_m_s2: float
) -> float:
    return resistance_n + (mass_kg + rotating_mass_kg) * acceleration_m_s2


@formula
def stopping_distance(speed_m_s: float, deceleration_m_s2: float) -> float:
    return MM_PER_M * speed_m_s**2 / (2 * deceleration_m_s2)
