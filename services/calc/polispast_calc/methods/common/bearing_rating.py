"""The rating of a hoist's bearing under a radial load, by the duty's life and load spectrum."""

from collections.abc import Sequence

from polispast_calc.engine import Input, Refusal, Release, Sheet, formula, per_release
from polispast_calc.engine.maths import N_PER_KN, not_above, sum
from polispast_calc.methods.common.quantities import Factor, Fraction, StaticSafety
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.parts.bearings import (
    BALL_EXPONENT,
    TURNING_RPM,
    Bearing,
    SpectrumStep,
    hours,
    rated_speed,
    rating_for_life,
    rating_life,
    revolutions,
)
from polispast_calc.methods.parts.duty import Duty

SCOPE = "bearing-rating"
"""For the `uses` of a calculation that rates a bearing."""

_TIME_TOLERANCE = 0.001


class LoadStep(Input):
    load_fraction: Fraction
    time_fraction: Fraction


class RatingInput(Input):
    duty: Duty
    required_life_h: float | None = None
    load_steps: tuple[LoadStep, ...] | None = None
    service_factor: Factor | None = None
    temperature_factor: Factor | None = None
    static_safety_factor: StaticSafety | None = None


def rate_bearing(
    sheet: Sheet,
    given: RatingInput,
    bearing: Bearing,
    *,
    radial_load_n: float,
    static_load_n: float,
    speed_rpm: float,
    rotation_factor: float,
) -> None:
    """Checks `static_rating` and, if the bearing turns, `dynamic_rating`."""
    if given.load_steps:
        require_whole_time([step.time_fraction for step in given.load_steps])
    service_factor = sheet.rule("service_factor")
    temperature_factor = sheet.rule("temperature_factor")
    check_static_rating(sheet, bearing, static_load_n, service_factor)
    peak_load_n = sheet.step(
        "peak_load_n",
        lambda: peak_load(rotation_factor, radial_load_n, service_factor, temperature_factor),
    )
    if speed_rpm >= TURNING_RPM:
        _check_life(sheet, given, bearing, peak_load_n, speed_rpm)
    else:
        warn_unused(sheet, "required_life_h", "load_steps")


def check_static_rating(
    sheet: Sheet,
    bearing: Bearing,
    static_load_n: float,
    service_factor: float,
    *,
    result: bool = False,
) -> None:
    """`result` puts the safety factor among the results."""
    static_safety_factor = static_safety(sheet, bearing, service_factor, result=result)
    required_static_rating_n = sheet.step(
        "required_static_rating_n", lambda: static_safety_factor * static_load_n
    )
    sheet.check(
        "static_rating", lambda: required_static_rating_n <= N_PER_KN * bearing.static_rating_kn
    )


def static_safety(
    sheet: Sheet, bearing: Bearing, service_factor: float, *, result: bool = False
) -> float:
    """The default also covers the peaks of load that the service factor stands for."""
    ball = bearing.life_exponent == BALL_EXPONENT
    least = sheet.rule("ball_static_safety" if ball else "roller_static_safety")
    return sheet.rule("static_safety_factor", max(least, service_factor), result=result)


def require_whole_time(time_fractions: Sequence[float]) -> None:
    if not not_above(abs(sum(time_fractions) - 1), _TIME_TOLERANCE):
        raise Refusal(
            "load_steps",
            "fractions_not_whole",
            "The time fractions add up to {total}. Make them add up to 1.",
            total=sum(time_fractions),
        )


def spectrum_of(sheet: Sheet, duty_class: str) -> tuple[SpectrumStep, ...]:
    """The steps of the catalog's load spectrum for a class of duty."""
    steps = _spectrum(sheet.catalog, duty_class)
    if not steps:
        raise Refusal(
            "load_steps",
            "missing_row",
            "The catalog has no load spectrum for the class {name}. Give the load steps.",
            name=duty_class,
        )
    shown = [{"load_fraction": s.load_fraction, "time_fraction": s.time_fraction} for s in steps]
    sheet.read("load_steps", shown, *steps, result=False)
    return steps


@formula
def peak_load(
    rotation_factor: float, radial_load_n: float, service_factor: float, temperature_factor: float
) -> float:
    return rotation_factor * radial_load_n * service_factor * temperature_factor


def _spectrum_factor(sheet: Sheet, given: RatingInput, life_exponent: float) -> float:
    load_steps = given.load_steps or spectrum_of(sheet, given.duty.class_)
    return sheet.step(
        "spectrum_factor",
        lambda: (
            (
                sum(step.load_fraction**life_exponent * step.time_fraction for step in load_steps)
                / sum(step.time_fraction for step in load_steps)
            )
            ** (1 / life_exponent)
        ),
    )


def _check_life(
    sheet: Sheet, given: RatingInput, bearing: Bearing, peak_load_n: float, speed_rpm: float
) -> None:
    life_exponent = sheet.read("life_exponent", bearing.life_exponent, result=False)
    spectrum_factor = _spectrum_factor(sheet, given, life_exponent)
    equivalent_load_n = sheet.step("equivalent_load_n", lambda: peak_load_n * spectrum_factor)
    design_speed_rpm = sheet.step("design_speed_rpm", lambda: rated_speed(speed_rpm))
    required_life_h = sheet.rule("required_life_h", given.duty.bearing_life_h, result=True)
    required_life_mrev = sheet.step(
        "required_life_mrev", lambda: revolutions(required_life_h, design_speed_rpm)
    )
    required_dynamic_rating_n = sheet.step(
        "required_dynamic_rating_n",
        lambda: rating_for_life(equivalent_load_n, required_life_mrev, life_exponent),
        empirical=True,
    )
    sheet.check(
        "dynamic_rating", lambda: required_dynamic_rating_n <= N_PER_KN * bearing.dynamic_rating_kn
    )
    life_mrev = sheet.step(
        "life_mrev",
        lambda: rating_life(bearing.dynamic_rating_kn, equivalent_load_n, life_exponent),
        empirical=True,
    )
    sheet.step("life_h", lambda: hours(life_mrev, design_speed_rpm))


@per_release
def _spectrum(catalog: Release, duty_class: str) -> tuple[SpectrumStep, ...]:
    return tuple(step for step in catalog.rows(SpectrumStep) if step.class_ == duty_class)
