"""The groups of a crane and of its hoist, to GOST 34017-2016 tables 5-7 and ISO 4301-1."""

from typing import Annotated

from polispast_calc.engine import Calculation, Limits, Refusal, Row, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import not_above
from polispast_calc.methods.common.quantities import Fraction
from polispast_calc.methods.common.related_inputs import exactly_one, warn_unused
from polispast_calc.methods.duty import use
from polispast_calc.methods.duty.use import CycleInput, GroupLife, Lifts

HIGHEST_GROUP = 8
"""GOST 34017 goes on to A11 and M9, but no rope factor does."""

_DAY_H = 24


class UseClass(Row, table="use_classes"):
    step: int
    crane_use_class: str
    max_cycles: float
    mechanism_use_class: str
    max_time_h: float


class LoadClass(Row, table="load_classes"):
    step: int
    crane_load_class: str
    mechanism_load_class: str
    max_spectrum_factor: float


class DutyClassInput(CycleInput):
    service_years: Annotated[float, Limits(at_most=100)]
    load_spectrum: Annotated[tuple[Lifts, ...] | None, use.SpectrumItems] = None
    spectrum_factor: Fraction | None = None
    loaded_time_fraction: use.LoadedTime | None = None
    empty_load_fraction: use.EmptyLoad = 0
    working_days: Annotated[int, Limits(1, 366)] | None = None
    daily_cycles: Annotated[float, Limits(at_most=20000)] | None = None
    daily_running_time_h: Annotated[float, Limits(at_most=_DAY_H)] | None = None


def classify(sheet: Sheet, given: DutyClassInput) -> None:
    exactly_one(given, "load_spectrum", "spectrum_factor")
    if given.load_spectrum:
        use.require_whole_spectrum(given.load_spectrum)
        use.require_empty_running_once(given.load_spectrum, given.loaded_time_fraction)
    working_days = sheet.rule("working_days")
    daily_cycles, daily_running_time_h = daily_use(sheet, given)
    if daily_cycles:
        classify_crane(sheet, given, daily_cycles, working_days)
    if daily_running_time_h:
        classify_mechanism(sheet, given, daily_running_time_h, working_days)
    else:
        warn_unused(sheet, "loaded_time_fraction", "empty_load_fraction")


def daily_use(sheet: Sheet, given: DutyClassInput) -> tuple[float | None, float | None]:
    """Cycles and hours. The hook's path gives either from the other."""
    daily_cycles, daily_running_time_h = given.daily_cycles, given.daily_running_time_h
    if daily_cycles:
        sheet.found("daily_cycles", daily_cycles)
    if daily_running_time_h:
        sheet.found("daily_running_time_h", daily_running_time_h)
    cycle_time_h = use.cycle_time(sheet, given)
    if not (daily_cycles or daily_running_time_h):
        raise Refusal(
            "daily_cycles", "required", "Send daily_cycles, daily_running_time_h or both."
        )
    if cycle_time_h is None:
        return daily_cycles, daily_running_time_h
    if daily_cycles and daily_running_time_h:
        raise Refusal(
            "hook_path_m",
            "conflict",
            "The cycles and the hours are both given, so the hook's path has no use. "
            "Leave out one of the three.",
        )
    if daily_running_time_h:
        return sheet.step(
            "daily_cycles", lambda: daily_running_time_h / cycle_time_h
        ), daily_running_time_h
    assert daily_cycles
    running_h = sheet.step("daily_running_time_h", lambda: daily_cycles * cycle_time_h)
    if not not_above(running_h, _DAY_H):
        raise Refusal(
            "daily_cycles",
            "too_large",
            "So many cycles run the hoist for {hours} h a day. Check the cycles, path and speed.",
            hours=running_h,
        )
    return daily_cycles, running_h


def classify_crane(
    sheet: Sheet, given: DutyClassInput, daily_cycles: float, working_days: float
) -> None:
    total_cycles = sheet.step(
        "total_cycles", lambda: daily_cycles * working_days * given.service_years
    )
    if spectrum_factor := given.spectrum_factor:
        crane_spectrum_factor = sheet.step("crane_spectrum_factor", lambda: spectrum_factor)
    else:
        crane_spectrum_factor = use.crane_spectrum(sheet, given.load_spectrum or ())
    sheet.step("characteristic_number", lambda: crane_spectrum_factor * total_cycles)
    uses = rising(sheet.catalog, UseClass, "max_cycles")
    use_class = next((row for row in uses if not_above(total_cycles, row.max_cycles)), None)
    with sheet.prefixed("crane_"):
        group = find_group(sheet, "crane", use_class, crane_spectrum_factor)
    if group:
        sheet.read("crane_group", group.crane_group, group)
        sheet.read("design_characteristic_number", group.characteristic_number, group)
    else:
        sheet.null("crane_group")
        sheet.null("design_characteristic_number")


def classify_mechanism(
    sheet: Sheet, given: DutyClassInput, daily_running_time_h: float, working_days: float
) -> None:
    total_time_h = sheet.step(
        "total_time_h", lambda: daily_running_time_h * working_days * given.service_years
    )
    spectrum_factor = given.spectrum_factor or use.mean_cube(sheet, given.load_spectrum or ())
    mechanism_spectrum_factor = use.mechanism_spectrum(
        sheet, spectrum_factor, given.empty_load_fraction
    )
    sheet.step("full_load_time_h", lambda: mechanism_spectrum_factor * total_time_h)
    uses = rising(sheet.catalog, UseClass, "max_time_h")
    use_class = next((row for row in uses if not_above(total_time_h, row.max_time_h)), None)
    with sheet.prefixed("mechanism_"):
        group = find_group(sheet, "mechanism", use_class, mechanism_spectrum_factor)
    if group:
        sheet.read("mechanism_group", group.iso_group, group)
        sheet.read("full_load_life_h", group.full_load_life_h, group)
        sheet.copy("duty", group.iso_group)
    else:
        for name in ("mechanism_group", "full_load_life_h", "duty"):
            sheet.null(name)


def find_group(
    sheet: Sheet, side: str, use_class: UseClass | None, spectrum_factor: float
) -> GroupLife | None:
    """One step up in use or in load is one group up. None beyond the last group."""
    if use_class:
        sheet.read("use_class", use_class.columns[f"{side}_use_class"], use_class)
    else:
        sheet.null("use_class")
    loads = rising(sheet.catalog, LoadClass, "max_spectrum_factor")
    load_class = next((r for r in loads if not_above(spectrum_factor, r.max_spectrum_factor)), None)
    if load_class:
        sheet.read("load_class", load_class.columns[f"{side}_load_class"], load_class)
    else:
        sheet.null("load_class")

    if use_class and load_class:
        use_step = sheet.read("use_step", use_class.step, use_class, result=False)
        load_step = sheet.read("load_step", load_class.step, load_class, result=False)
        group_number = sheet.step("group_number", lambda: max(1, use_step + load_step - 2))
    else:
        group_number = sheet.null("group_number")
    if sheet.check("group", lambda: group_number <= HIGHEST_GROUP):
        return use.group_life(sheet.catalog, "number", group_number)
    sheet.warn(
        "beyond_groups",
        "This use is beyond the highest group. Take a larger rated load, which lightens the "
        "spectrum, or plan an overhaul within the life.",
    )
    return None


DUTY_CLASS = Calculation(
    "duty-class",
    DutyClassInput,
    classify,
    group="hoist",
    example={
        "load_spectrum": [
            {"load_fraction": 1, "share": 0.1},
            {"load_fraction": 0.75, "share": 0.3},
            {"load_fraction": 0.5, "share": 0.4},
            {"load_fraction": 0.25, "share": 0.2},
        ],
        "daily_cycles": 40,
        "daily_running_time_h": 1.5,
        "service_years": 15,
    },
    uses=(use.SCOPE,),
)
