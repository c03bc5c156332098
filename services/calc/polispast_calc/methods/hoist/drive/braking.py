"""An electric drive's brake, and the coupling whose wheel it grips."""

from math import inf
from operator import itemgetter
from typing import NamedTuple

from polispast_calc.engine import Screen, Sheet, select
from polispast_calc.engine.maths import MM_PER_M, not_above, up
from polispast_calc.methods.common.drive_parts import Pairs, check_wheel_fit
from polispast_calc.methods.hoist.drive.demand import Demand, FastShaft
from polispast_calc.methods.parts.brakes import MAGNET_DUTY_CYCLE_PCT, MAGNET_SERIES, Brake
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor


class Fitting(NamedTuple):
    """What a machine asks of brake and coupling beyond their strength."""

    min_brake_setting: float
    heating_cycle_pct: float
    max_acceleration_m_s2: float


class Stop(NamedTuple):
    """What brake and coupling are chosen for."""

    motor: Motor
    gearbox: Gearbox
    shaft: FastShaft
    angular_speed_rad_s: float
    load_inertia_kg_m2: float
    coupling_torque_nm: float
    inertia_factor: float
    max_braking_time_s: float
    fitting: Fitting | None


class Braking(NamedTuple):
    brake: Brake
    coupling: Coupling
    rotating_inertia_kg_m2: float
    brake_torque_nm: float


def _brake_torque(pair: tuple[Brake, Coupling]) -> float:
    return pair[0].torque_nm


def _bore(pair: tuple[Brake, Coupling]) -> float:
    return pair[1].max_bore_mm or inf


def select_brake_and_coupling(
    sheet: Sheet, pairs: Pairs, demand: Demand, stop: Stop, set_torque_nm: float | None
) -> Braking:
    def check(sheet: Sheet, pair: tuple[Brake, Coupling]) -> Braking:
        brake, coupling = pair
        sheet.part("coupling", coupling)
        sheet.check("coupling_torque", lambda: stop.coupling_torque_nm <= coupling.torque_nm)
        if stop.fitting:
            check_bores(sheet, motor, stop.gearbox, coupling)
        rotating_inertia_kg_m2 = rotating_inertia(sheet, demand, stop, coupling)
        brake_torque_nm = check_brake(sheet, brake, demand, stop, rotating_inertia_kg_m2)
        check_wheel_fit(sheet, brake, coupling)
        if stop.fitting and not (brake.wheel_diameter_mm and coupling.brake_wheel_mm):
            sheet.warn(
                "wheel_not_stated",
                "See that the brake fits the coupling's wheel. To have it checked, give the "
                "brake's wheel_diameter_mm and the coupling's brake_wheel_mm.",
            )
        return Braking(brake, coupling, rotating_inertia_kg_m2, brake_torque_nm)

    def holds_at_most(sheet: Sheet, pair: tuple[Brake, Coupling]) -> None:
        check_holding(sheet, demand, stop, set_torque_nm or pair[0].torque_nm)

    def takes_shafts(sheet: Sheet, pair: tuple[Brake, Coupling]) -> None:
        check_bores(sheet, motor, stop.gearbox, pair[1])

    motor, by_torque = stop.motor, None if set_torque_nm else _brake_torque
    screens = [Screen(holds_at_most, key=itemgetter(0), rating=by_torque)]
    if stop.fitting:
        screens.append(Screen(takes_shafts, key=itemgetter(1), rating=_bore))
    every = ((brake, coupling) for brake, couplings in pairs for coupling in couplings)
    return select(sheet, every, check, screens=screens)


def rotating_inertia(sheet: Sheet, demand: Demand, stop: Stop, coupling: Coupling) -> float:
    motor, brakes = stop.motor, demand.brakes
    if brakes == 1:
        return sheet.step(
            "rotating_inertia_kg_m2",
            lambda: stop.inertia_factor * (motor.rotor_inertia_kg_m2 + coupling.inertia_kg_m2),
        )
    # The second wheel counts as a second coupling.
    return sheet.step(
        "rotating_inertia_kg_m2",
        lambda: stop.inertia_factor * (motor.rotor_inertia_kg_m2 + brakes * coupling.inertia_kg_m2),
    )


def check_bores(sheet: Sheet, motor: Motor, gearbox: Gearbox, coupling: Coupling) -> None:
    """A shaft below the least bore fails nothing: that half is bored to order."""
    max_bore_mm = coupling.stated("max_bore_mm")
    shaft_diameter_mm = motor.stated("shaft_diameter_mm")
    sheet.fit("motor_bore", lambda: shaft_diameter_mm <= max_bore_mm)
    input_shaft_mm = gearbox.stated("input_shaft_mm")
    sheet.fit("input_bore", lambda: input_shaft_mm <= max_bore_mm)


def check_brake(
    sheet: Sheet, brake: Brake, demand: Demand, stop: Stop, rotating_inertia_kg_m2: float
) -> float:
    """It holds the load with a margin, and stops it in time as it descends. Returns its setting."""
    sheet.part("brake", brake)
    holding_torque_nm = stop.shaft.holding_torque_nm
    braked_inertia_kg_m2 = sheet.step(
        "braked_inertia_kg_m2",
        lambda: rotating_inertia_kg_m2 + stop.load_inertia_kg_m2 * demand.braking_efficiency,
        result=False,
    )
    required_brake_torque_nm = sheet.step(
        "required_brake_torque_nm",
        lambda: max(
            demand.brake_factor * holding_torque_nm,
            holding_torque_nm
            + stop.angular_speed_rad_s * braked_inertia_kg_m2 / stop.max_braking_time_s,
        ),
    )
    if stop.fitting:
        brake_torque_nm = set_brake(sheet, brake, stop.fitting, required_brake_torque_nm)
    else:
        brake_torque_nm = sheet.size(
            "brake_torque_nm", lambda: min(up(required_brake_torque_nm, 1), brake.torque_nm)
        )
    sheet.limit("brake_rating", lambda: brake_torque_nm <= brake.torque_nm)
    check_holding(sheet, demand, stop, brake_torque_nm)
    braking_time_s = stop_descent(sheet, stop, brake_torque_nm, braked_inertia_kg_m2)
    sheet.check("braking_time", lambda: braking_time_s <= stop.max_braking_time_s)
    if (brakes := demand.brakes) > 1:
        sheet.step(
            "both_brakes_deceleration_m_s2",
            lambda: (
                stop.shaft.travel_per_radian_m
                * max(0, brakes * brake_torque_nm - holding_torque_nm)
                / braked_inertia_kg_m2
            ),
        )
    return brake_torque_nm


def set_brake(
    sheet: Sheet, brake: Brake, fitting: Fitting, required_brake_torque_nm: float
) -> float:
    """Its spring cannot be set below a share of its rating."""
    min_brake_setting = fitting.min_brake_setting
    if brake.series == MAGNET_SERIES:  # beyond that, its magnet gives about half the torque
        sheet.limit("brake_duty", lambda: fitting.heating_cycle_pct <= MAGNET_DUTY_CYCLE_PCT)
    brake_torque_nm = sheet.size(
        "brake_torque_nm",
        lambda: min(
            up(max(required_brake_torque_nm, min_brake_setting * brake.torque_nm), 1),
            brake.torque_nm,
        ),
    )
    sheet.fit("brake_setting", lambda: brake_torque_nm >= min_brake_setting * brake.torque_nm)
    return brake_torque_nm


def check_holding(sheet: Sheet, demand: Demand, stop: Stop, brake_torque_nm: float) -> None:
    holding_torque_nm = stop.shaft.holding_torque_nm
    actual_brake_factor = sheet.step(
        "actual_brake_factor", lambda: brake_torque_nm / holding_torque_nm
    )
    sheet.check("brake_factor", lambda: actual_brake_factor >= demand.brake_factor)


def stop_descent(
    sheet: Sheet, stop: Stop, brake_torque_nm: float, braked_inertia_kg_m2: float
) -> float:
    """Returns the time that it takes."""
    shaft, angular_speed_rad_s = stop.shaft, stop.angular_speed_rad_s
    if brake_torque_nm <= shaft.holding_torque_nm:
        sheet.found("deceleration_m_s2", 0.0)
        sheet.null("braking_distance_mm")
        return sheet.null("braking_time_s")
    braking_time_s = sheet.step(
        "braking_time_s",
        lambda: (
            angular_speed_rad_s * braked_inertia_kg_m2 / (brake_torque_nm - shaft.holding_torque_nm)
        ),
    )
    deceleration_m_s2 = sheet.step(
        "deceleration_m_s2",
        lambda: angular_speed_rad_s * shaft.travel_per_radian_m / braking_time_s,
    )
    if stop.fitting and not not_above(deceleration_m_s2, stop.fitting.max_acceleration_m_s2):
        sheet.warn(
            "harsh_stop",
            "The load stops at {deceleration} m/s², above the {limit} m/s² allowed. "
            "Slow the motor before the brake closes, or take a smaller brake.",
            deceleration=deceleration_m_s2,
            limit=float(stop.fitting.max_acceleration_m_s2),
        )
    sheet.step(
        "braking_distance_mm",
        lambda: MM_PER_M * angular_speed_rad_s * shaft.travel_per_radian_m * braking_time_s / 2,
    )
    return braking_time_s
