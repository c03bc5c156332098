"""How an electric drive starts its load."""

from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import W_PER_KW, not_above
from polispast_calc.methods.hoist.drive.braking import Stop
from polispast_calc.methods.hoist.drive.demand import Demand


class StartTerms(NamedTuple):
    """Each is a rule of its name."""

    voltage_dip_factor: float
    start_torque_factor: float
    max_start_time_s: float
    max_acceleration_m_s2: float


class Start(NamedTuple):
    angular_speed_rad_s: float
    started_inertia_kg_m2: float
    rated_torque_nm: float
    start_torque_nm: float
    start_torque_factor: float


def check_start(
    sheet: Sheet, demand: Demand, terms: StartTerms, stop: Stop, rotating_inertia_kg_m2: float
) -> Start:
    shaft, angular_speed_rad_s = stop.shaft, stop.angular_speed_rad_s
    started_inertia_kg_m2 = sheet.step(
        "started_inertia_kg_m2",
        lambda: rotating_inertia_kg_m2 + stop.load_inertia_kg_m2 / demand.efficiency,
        result=False,
    )
    motor = stop.motor
    rated_torque_nm = sheet.step(
        "rated_torque_nm", lambda: W_PER_KW * motor.power_kw / angular_speed_rad_s
    )
    start_torque_nm = start_torque(sheet, terms, stop, rated_torque_nm, started_inertia_kg_m2)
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
    return Start(
        angular_speed_rad_s,
        started_inertia_kg_m2,
        rated_torque_nm,
        start_torque_nm,
        terms.start_torque_factor,
    )


def start_torque(
    sheet: Sheet,
    terms: StartTerms,
    stop: Stop,
    rated_torque_nm: float,
    started_inertia_kg_m2: float,
) -> float:
    motor, shaft = stop.motor, stop.shaft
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
