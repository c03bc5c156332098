"""Electric motors. A designation has a row for each duty cycle that it is rated for."""

from bisect import bisect_left, bisect_right
from operator import attrgetter
from typing import Literal, get_args

from polispast_calc.engine import Part, Refusal, Release, per_release
from polispast_calc.engine.catalog.lookup import mass_of
from polispast_calc.engine.maths import TOLERANCE

MotorKind = Literal["crane_wound", "crane_cage", "general"]

_WIDEST_POWER_RATIO = 1.6
_power = attrgetter("power_kw")
MOTOR_COLUMNS = ("power_kw", "speed_rpm", "max_torque_nm", "rotor_inertia_kg_m2")
"""Those that every electric drive reads."""


class Motor(Part, table="motors"):
    kind: str | None = None
    duty_cycle_pct: float | None = None
    power_kw: float
    speed_rpm: float
    max_torque_nm: float
    rotor_inertia_kg_m2: float
    shaft_diameter_mm: float | None = None
    """Of a cone, at its larger end."""
    body_width_mm: float | None = None


def rated_for(catalog: Release, motor: Motor, duty_cycle_pct: float) -> Motor:
    """The row of a given motor for this duty cycle."""
    if motor.kind not in (None, *get_args(MotorKind)):
        motor.refuse("wrong_kind", "The kind must be one of: {kinds}.", kinds=get_args(MotorKind))
    row = motor
    if motor.origin != "custom":
        row = _rated(catalog, duty_cycle_pct).get(motor.designation, motor)
    if (row.duty_cycle_pct or duty_cycle_pct) < duty_cycle_pct:
        motor.refuse(
            "not_for_duty",
            "This motor is not rated for a duty cycle of {duty_cycle} %. Name another.",
            duty_cycle=float(duty_cycle_pct),
        )
    return row.given_at(motor.path, motor.origin)


def rated_nearest(catalog: Release, motor: Motor, duty_cycle_pct: float) -> Motor:
    """The motor's row of the lowest duty cycle that is not below this one, or else its highest."""
    if motor.origin == "custom":
        return motor
    return (
        _rated(catalog, duty_cycle_pct).get(motor.designation)
        or _longest(catalog)[motor.designation]
    )


@per_release
def _longest(catalog: Release) -> dict[str, Motor]:
    motors = sorted(catalog.rows(Motor), key=lambda motor: motor.number("duty_cycle_pct"))
    return {motor.designation: motor for motor in motors}


def motors_for(
    catalog: Release,
    kind: MotorKind,
    duty_cycle_pct: float,
    required_power_kw: float,
    slowest: float = 1,
) -> list[Motor]:
    return within_reach(motors_of(catalog, kind, duty_cycle_pct), required_power_kw, slowest)


def within_reach(motors: list[Motor], required_power_kw: float, slowest: float = 1) -> list[Motor]:
    """From the first that is powerful enough, or else the most powerful, to 1.6 times its power.

    Where the hook may move at the share `slowest` of its speed, the list starts so much lower.
    """
    least_kw = min(required_power_kw / (1 + TOLERANCE), motors[-1].power_kw)
    first = bisect_left(motors, least_kw, key=_power)
    most_kw = _WIDEST_POWER_RATIO * motors[first].power_kw * (1 + TOLERANCE)
    first = bisect_left(motors, slowest * least_kw, hi=first, key=_power)
    return motors[first : bisect_right(motors, most_kw, key=_power)]


@per_release
def motors_of(catalog: Release, kind: MotorKind, duty_cycle_pct: float) -> list[Motor]:
    """By power, then mass."""
    motors = [motor for motor in _rated(catalog, duty_cycle_pct).values() if motor.kind == kind]
    if not motors:
        raise Refusal(
            "duty_cycle_pct",
            "no_candidate",
            "No motor of the kind {kind} is rated for a duty cycle of {duty_cycle} %. "
            "Name another motor_kind, or give the motor.",
            kind=kind,
            duty_cycle=float(duty_cycle_pct),
        )
    return sorted(motors, key=lambda motor: (motor.power_kw, mass_of(motor)))


@per_release
def _rated(catalog: Release, duty_cycle_pct: float) -> dict[str, Motor]:
    """For each designation, its row of the lowest duty cycle that is not below this one."""
    rated: dict[str, Motor] = {}
    for motor in catalog.rows(Motor):
        if (cycle_pct := motor.number("duty_cycle_pct")) >= duty_cycle_pct:
            other = rated.get(motor.designation)
            if other is None or cycle_pct < other.number("duty_cycle_pct"):
                rated[motor.designation] = motor
    return rated
