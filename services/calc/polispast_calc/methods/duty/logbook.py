"""One period of a crane's logbook, counted at full load."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Input, Limits, Refusal, Row, Sheet
from polispast_calc.engine.maths import not_above
from polispast_calc.methods.common.quantities import Fraction
from polispast_calc.methods.common.related_inputs import exactly_one
from polispast_calc.methods.duty import use
from polispast_calc.methods.duty.use import Lifts
from polispast_common.units import Amount

_GREATEST_OVERLOAD = 1.5
_LEAP_YEAR_H = 8784


class Recording(Row, table="recording_factors"):
    recording: str
    recording_factor: float


class LoggedLifts(Lifts):
    load_fraction: Annotated[float, Limits(0, _GREATEST_OVERLOAD)]


class Period(Input):
    duration_years: Annotated[float, Limits(0.001, 100)]
    running_time_h: Annotated[float, Limits(at_least=0)] | None = None
    cycles: Annotated[int, Limits(0, 10**8)] | None = None
    load_spectrum: Annotated[tuple[LoggedLifts, ...] | None, use.SpectrumItems] = None
    spectrum_factor: Fraction | None = None
    characteristic_number: Annotated[float, Limits(at_least=0)] | None = None
    loaded_time_fraction: use.LoadedTime | None = None
    empty_load_fraction: use.EmptyLoad = 0
    recording: Recording | None = None


def require_sound_loads(sheet: Sheet, period: Period) -> None:
    exactly_one(period, "load_spectrum", "spectrum_factor", "characteristic_number")
    overloaded = False
    if period.load_spectrum:
        use.require_whole_spectrum(period.load_spectrum)
        use.require_empty_running_once(period.load_spectrum, period.loaded_time_fraction)
        overloaded = any(step.load_fraction > 1 for step in period.load_spectrum)
    elif period.characteristic_number is not None:
        if not period.cycles:
            raise Refusal(
                "cycles", "required", "A characteristic number needs its cycles, above 0."
            )
        most = _GREATEST_OVERLOAD**3 * period.cycles
        if not not_above(period.characteristic_number, most):
            raise Refusal(
                "characteristic_number",
                "too_large",
                "So few cycles cannot give this characteristic number. Send at most {limit}.",
                limit=most,
            )
        overloaded = period.characteristic_number > period.cycles
    if overloaded:
        sheet.warn("overload_logged", "Loads above the rated one call for an inspection.")
    if period.running_time_h is not None:
        _require_within_period(period, "running_time_h", period.running_time_h)


class Used(NamedTuple):
    """Hours or cycles: as they were run, and at full load."""

    actual: float
    at_full_load: float


def hours_used(
    sheet: Sheet, period: Period, recording_factor: float, cycle_time_h: float | None
) -> Used:
    cycles = period.cycles
    if period.running_time_h is not None:
        running_time_h = sheet.found("running_time_h", period.running_time_h)
    elif cycles is not None and cycle_time_h:
        running_time_h = sheet.step("running_time_h", lambda: cycles * cycle_time_h)
        _require_within_period(period, "cycles", running_time_h)
    else:
        raise Refusal(
            "running_time_h",
            "required",
            "The hoist's life is counted in hours. Give them, or the cycles with hook_path_m.",
        )
    if period.load_spectrum:
        spectrum_factor = use.mean_cube(sheet, period.load_spectrum)
    else:
        spectrum_factor = _stated_spectrum(sheet, period)
    mechanism_spectrum_factor = use.mechanism_spectrum(
        sheet, spectrum_factor, period.empty_load_fraction
    )
    full_load_time_h = sheet.step(
        "full_load_time_h", lambda: recording_factor * mechanism_spectrum_factor * running_time_h
    )
    return Used(running_time_h, full_load_time_h)


def cycles_used(
    sheet: Sheet, period: Period, recording_factor: float, cycle_time_h: float | None
) -> Used:
    running_time_h = period.running_time_h
    if period.cycles is not None:
        cycles: float = sheet.found("cycles", period.cycles)
    elif running_time_h is not None and cycle_time_h:
        cycles = sheet.step("cycles", lambda: running_time_h / cycle_time_h)
    else:
        raise Refusal(
            "cycles",
            "required",
            "The crane's life is counted in cycles. Give them, or the hours with hook_path_m.",
        )
    if period.load_spectrum:
        crane_spectrum_factor = use.crane_spectrum(sheet, period.load_spectrum)
    else:
        spectrum_factor = _stated_spectrum(sheet, period)
        crane_spectrum_factor = sheet.step("crane_spectrum_factor", lambda: spectrum_factor)
    full_load_cycles = sheet.step(
        "full_load_cycles", lambda: recording_factor * crane_spectrum_factor * cycles
    )
    return Used(cycles, full_load_cycles)


def _stated_spectrum(sheet: Sheet, period: Period) -> float:
    if period.spectrum_factor:
        return period.spectrum_factor
    characteristic_number, cycles = period.characteristic_number or 0, period.cycles or 1
    return sheet.step("spectrum_factor", lambda: characteristic_number / cycles, result=False)


def _require_within_period(period: Period, field: str, running_time_h: float) -> None:
    if not not_above(running_time_h, _LEAP_YEAR_H * period.duration_years):
        raise Refusal(
            field,
            "too_large",
            "{hours} h of running do not fit in {period}. Give this period's own use, "
            "not the meter's total.",
            hours=float(running_time_h),
            period=Amount(period.duration_years, "years"),
        )
