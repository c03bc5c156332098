"""An electric drive's brake, and the coupling whose wheel it grips."""

from operator import itemgetter
from typing import NamedTuple

from polispast_calc.engine import Screen, Sheet, select
from polispast_calc.engine.maths import MM_PER_M, up
from polispast_calc.methods.common.drive_parts import Pairs, check_wheel_fit
from polispast_calc.methods.hoist.drive.demand import Demand, FastShaft
from polispast_calc.methods.parts.brakes import Brake
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.motors import Motor


class Stop(NamedTuple):
    """What brake and coupling are chosen for."""

    motor: Motor
    shaft: FastShaft
    angular_speed_rad_s: float
    load_inertia_kg_m2: float
    coupling_torque_nm: float
    inertia_factor: float
    max_braking_time_s: float


class Braking(NamedTuple):
    brake: Brake
    coupling: Coupling
    rotating_inertia_kg_m2: float


def select_brake_and_coupling(
    sheet: Sheet, pairs: Pairs, demand: Demand, stop: Stop, set_torque_nm: float | None
) -> Braking:
    def check(sheet: Sheet, pair: tuple[Brake, Coupling]) -> Braking:
        brake, coupling = pair
        sheet.part("coupling", coupling)
        sheet.check("coupling_torque", lambda: stop.coupling_torque_nm <= coupling.torque_nm)
        rotating_inertia_kg_m2 = sheet.step(
            "rotating_inertia_kg_m2",
            lambda: stop.inertia_factor * (motor.rotor_inertia_kg_m2 + coupling.inertia_kg_m2),
        )
        check_brake(sheet, brake, demand, stop, rotating_inertia_kg_m2)
        check_wheel_fit(sheet, brake, coupling)
        return Braking(brake, coupling, rotating_inertia_kg_m2)

    def holds_at_most(sheet: Sheet, pair: tuple[Brake, Coupling]) -> None:
        check_holding(sheet, demand, stop, set_torque_nm or pair[0].torque_nm)

    motor = stop.motor
    return select(
        sheet,
        ((brake, coupling) for brake, couplings in pairs for coupling in couplings),
        check,
        screens=[Screen(holds_at_most, key=itemgetter(0))],
    )


def check_brake(
    sheet: Sheet, brake: Brake, demand: Demand, stop: Stop, rotating_inertia_kg_m2: float
) -> None:
    """It holds the load with a margin, and stops it in time as it descends."""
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
    brake_torque_nm = sheet.size(
        "brake_torque_nm", lambda: min(up(required_brake_torque_nm, 1), brake.torque_nm)
    )
    sheet.limit("brake_rating", lambda: brake_torque_nm <= brake.torque_nm)
    check_holding(sheet, demand, stop, brake_torque_nm)
    braking_time_s = stop_descent(sheet, stop, brake_torque_nm, braked_inertia_kg_m2)
    sheet.check("braking_time", lambda: braking_time_s <= stop.max_braking_time_s)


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
    sheet.step(
        "deceleration_m_s2",
        lambda: angular_speed_rad_s * shaft.travel_per_radian_m / braking_time_s,
    )
    sheet.step(
        "braking_distance_mm",
        lambda: MM_PER_M * angular_speed_rad_s * shaft.travel_per_radian_m * braking_time_s / 2,
    )
    return braking_time_s
