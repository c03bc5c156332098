"""The motors and bought gearboxes that a drive running all day is selected from."""

from collections.abc import Callable, Sequence

from polispast_calc.engine import Release, per_release
from polispast_calc.engine.catalog.lookup import mass_of, stocked
from polispast_calc.engine.maths import not_above
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor

_CONTINUOUS_PCT = 100
_FASTEST_MOTOR_RPM = 1500
_WIDEST_POWER_RATIO = 1.6


def require_continuous(motor: Motor) -> Motor:
    cycle_pct = motor.duty_cycle_pct or _CONTINUOUS_PCT
    if motor.kind not in (None, "general") or cycle_pct < _CONTINUOUS_PCT:
        motor.refuse(
            "not_for_duty",
            "This motor is not rated for continuous running. Name one of the kind general, "
            "or give its continuous power_kw and speed_rpm as an object.",
        )
    return motor


def motors_covering(catalog: Release, power_kw: float) -> list[Motor]:
    """From the least power that is enough, or else the highest, to 1.6 times that."""
    motors = stocked(_continuous_motors(catalog), "motor")
    enough_kw = (motor.power_kw for motor in motors if not_above(power_kw, motor.power_kw))
    least_kw = next(enough_kw, motors[-1].power_kw)
    return [
        motor
        for motor in motors
        if motor.power_kw >= least_kw and not_above(motor.power_kw, _WIDEST_POWER_RATIO * least_kw)
    ]


def gearboxes_near(
    catalog: Release, deviation_at: Callable[[float], float], tolerance_pct: float
) -> list[Gearbox]:
    """Those whose ratio gives a speed within the tolerance, or else the nearest; lightest first."""
    gearboxes = stocked(_continuous_gearboxes(catalog), "gearbox")
    ratios = dict.fromkeys(gearbox.ratio for gearbox in gearboxes)
    off_pct = {ratio: round(abs(deviation_at(ratio)), 6) for ratio in ratios}
    most_pct = max(tolerance_pct, min(off_pct.values()))
    near = (gearbox for gearbox in gearboxes if not_above(off_pct[gearbox.ratio], most_pct))
    return sorted(near, key=lambda gearbox: (mass_of(gearbox), off_pct[gearbox.ratio]))


def is_for_cranes(gearbox: Gearbox) -> bool:
    """One that is made for continuous running has one rating for every duty."""
    light_nm = gearbox.columns.get("output_torque_light_nm") or 0
    return bool(light_nm > gearbox.rating_nm("very_heavy"))


@per_release
def _continuous_motors(catalog: Release) -> Sequence[Motor]:
    motors = (
        motor
        for motor in catalog.rows(Motor)
        if motor.kind == "general"
        and (motor.duty_cycle_pct or _CONTINUOUS_PCT) >= _CONTINUOUS_PCT
        and motor.speed_rpm <= _FASTEST_MOTOR_RPM
    )
    return sorted(motors, key=lambda motor: (motor.power_kw, -motor.speed_rpm))


@per_release
def _continuous_gearboxes(catalog: Release) -> Sequence[Gearbox]:
    return [
        gearbox
        for gearbox in catalog.rows(Gearbox)
        if gearbox.columns.get("mounting") != "vertical" and not is_for_cranes(gearbox)
    ]
