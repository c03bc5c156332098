"""What is left of the design working period, to ISO 12482 and FEM 9.755."""

from typing import Annotated

from polispast_calc.engine import Among, Calculation, Items, Limits, Refusal, Sheet
from polispast_calc.engine.maths import PCT_PER_ONE, not_above, sum
from polispast_calc.methods.common.related_inputs import within_item
from polispast_calc.methods.duty import logbook, use
from polispast_calc.methods.duty.logbook import Period, Recording, Used
from polispast_calc.methods.duty.use import CycleInput, GroupLife
from polispast_calc.methods.parts.duty import Duty
from polispast_common.units import Amount

_ONLY_WITH = {
    "duty": ("full_load_life_h", "earlier_full_load_time_h"),
    "crane_group": ("design_characteristic_number", "earlier_characteristic_number"),
}


class RemainingLifeInput(CycleInput):
    periods: Annotated[tuple[Period, ...], Items(1, 200)]
    recording: Recording
    duty: Duty | None = None
    crane_group: Annotated[str, Among(GroupLife, "crane_group")] | None = None
    recording_factor: Annotated[float, Limits(1, 3)] | None = None
    full_load_life_h: Annotated[float, Limits(1, 10**5)] | None = None
    design_characteristic_number: Annotated[float, Limits(1, 10**7)] | None = None
    earlier_full_load_time_h: Annotated[float, Limits(0, 10**6)] = 0
    earlier_characteristic_number: Annotated[float, Limits(0, 10**8)] = 0
    inspection_interval_years: Annotated[float, Limits(at_most=5)] | None = None


def assess(sheet: Sheet, given: RemainingLifeInput) -> None:
    require_a_group(given)
    cycle_time_h = use.cycle_time(sheet, given)
    recordings = [period.recording or given.recording for period in given.periods]
    poorest = max(recordings, key=lambda row: row.recording_factor)
    stated_factor = given.recording_factor and sheet.rule(
        "recording_factor", poorest.recording_factor
    )

    factors: list[float] = []
    hours: list[Used] = []
    cycles: list[Used] = []
    for number, (period, recording) in enumerate(zip(given.periods, recordings, strict=True), 1):
        with within_item("periods", number), sheet.subsection(f"period_{number}", period) as page:
            logbook.require_sound_loads(page, period)
            factor = stated_factor or page.rule(
                "recording_factor", page.use(recording).recording_factor
            )
            factors.append(factor)
            if given.duty:
                hours.append(logbook.hours_used(page, period, factor, cycle_time_h))
            if given.crane_group:
                cycles.append(logbook.cycles_used(page, period, factor, cycle_time_h))

    periods = given.periods
    logged_years = sheet.step(
        "logged_years", lambda: sum(period.duration_years for period in periods)
    )
    sheet.found("recording_factors", factors)
    inspection_interval_years = sheet.rule("inspection_interval_years")
    if given.duty:
        assess_mechanism(sheet, given, given.duty, hours, inspection_interval_years)
    if given.crane_group:
        assess_crane(sheet, given, cycles, inspection_interval_years)

    overhaul_age_years = sheet.rule("overhaul_age_years")
    if not_above(overhaul_age_years, logged_years):
        sheet.warn(
            "overhaul_age",
            "After {age} makers ask for an overhaul or a special inspection, "
            "whatever life is left.",
            age=Amount(overhaul_age_years, "years"),
        )
    if any(use_has_fallen(given, used, logged_years) for used in (hours, cycles) if used):
        sheet.warn(
            "use_has_fallen",
            "The last period's use is under half the mean. The years left and the next "
            "inspection hold only while it stays so low.",
        )


def require_a_group(given: RemainingLifeInput) -> None:
    if not (given.duty or given.crane_group):
        raise Refusal(
            "duty", "required", "Send duty for the hoist, crane_group for the crane, or both."
        )
    for group, names in _ONLY_WITH.items():
        for name in names:
            if name in vars(given) and not getattr(given, group):
                raise Refusal(
                    name, "conflict", "This input needs {group}. Send that too.", group=group
                )


def assess_mechanism(
    sheet: Sheet,
    given: RemainingLifeInput,
    duty: Duty,
    hours: list[Used],
    inspection_interval_years: float,
) -> None:
    life = use.group_life(sheet.catalog, "iso_group", design_group(sheet, duty))
    full_load_life_h = sheet.rule("full_load_life_h", sheet.use(life).full_load_life_h, result=True)
    running_times_h = [used.actual for used in hours]
    sheet.step("total_time_h", lambda: sum(running_time_h for running_time_h in running_times_h))
    times_h = sheet.found("period_full_load_times_h", [used.at_full_load for used in hours])
    used_full_load_time_h = sheet.step(
        "used_full_load_time_h",
        lambda: (
            given.earlier_full_load_time_h + sum(full_load_time_h for full_load_time_h in times_h)
        ),
    )
    sheet.check("mechanism_life", lambda: used_full_load_time_h <= full_load_life_h)
    remaining_full_load_time_h = sheet.step(
        "remaining_full_load_time_h", lambda: max(0, full_load_life_h - used_full_load_time_h)
    )
    sheet.step("mechanism_used_pct", lambda: PCT_PER_ONE * used_full_load_time_h / full_load_life_h)
    sheet.step(
        "mechanism_remaining_pct",
        lambda: PCT_PER_ONE * remaining_full_load_time_h / full_load_life_h,
    )

    last_time_h, last_years = times_h[-1], given.periods[-1].duration_years
    yearly_full_load_time_h = sheet.step(
        "yearly_full_load_time_h", lambda: last_time_h / last_years
    )
    if not remaining_full_load_time_h:
        sheet.found("mechanism_remaining_years", 0.0)
    elif not yearly_full_load_time_h:
        sheet.null("mechanism_remaining_years")
    else:
        sheet.step(
            "mechanism_remaining_years",
            lambda: remaining_full_load_time_h / yearly_full_load_time_h,
        )
    sheet.check(
        "mechanism_next_inspection",
        lambda: (
            used_full_load_time_h + yearly_full_load_time_h * inspection_interval_years
            <= full_load_life_h
        ),
    )


def assess_crane(
    sheet: Sheet, given: RemainingLifeInput, used: list[Used], inspection_interval_years: float
) -> None:
    life = use.group_life(sheet.catalog, "crane_group", given.crane_group or "")
    design_characteristic_number = sheet.rule(
        "design_characteristic_number", sheet.use(life).characteristic_number, result=True
    )
    counts = [one.actual for one in used]
    sheet.step("total_cycles", lambda: sum(cycles for cycles in counts))
    numbers = sheet.found("period_characteristic_numbers", [one.at_full_load for one in used])
    used_characteristic_number = sheet.step(
        "used_characteristic_number",
        lambda: (
            given.earlier_characteristic_number
            + sum(full_load_cycles for full_load_cycles in numbers)
        ),
    )
    sheet.check("crane_life", lambda: used_characteristic_number <= design_characteristic_number)
    remaining_characteristic_number = sheet.step(
        "remaining_characteristic_number",
        lambda: max(0, design_characteristic_number - used_characteristic_number),
    )
    sheet.step(
        "crane_used_pct",
        lambda: PCT_PER_ONE * used_characteristic_number / design_characteristic_number,
    )
    sheet.step(
        "crane_remaining_pct",
        lambda: PCT_PER_ONE * remaining_characteristic_number / design_characteristic_number,
    )

    last_number, last_years = numbers[-1], given.periods[-1].duration_years
    yearly_characteristic_number = sheet.step(
        "yearly_characteristic_number", lambda: last_number / last_years
    )
    if not remaining_characteristic_number:
        sheet.found("crane_remaining_years", 0.0)
    elif not yearly_characteristic_number:
        sheet.null("crane_remaining_years")
    else:
        sheet.step(
            "crane_remaining_years",
            lambda: remaining_characteristic_number / yearly_characteristic_number,
        )
    sheet.check(
        "crane_next_inspection",
        lambda: (
            used_characteristic_number + yearly_characteristic_number * inspection_interval_years
            <= design_characteristic_number
        ),
    )


def design_group(sheet: Sheet, duty: Duty) -> str:
    if duty.duty != "1M":
        return duty.iso_group
    sheet.warn(
        "input_assumed",
        "1M spans M1 to M3, and counts here as M1, the shortest life. "
        "Send the ISO group as duty if it is known.",
    )
    return "M1"


def use_has_fallen(given: RemainingLifeInput, used: list[Used], logged_years: float) -> bool:
    mean = sum(one.at_full_load for one in used) / logged_years
    return not not_above(mean / 2, used[-1].at_full_load / given.periods[-1].duration_years)


REMAINING_LIFE = Calculation(
    "remaining-life",
    RemainingLifeInput,
    assess,
    group="hoist",
    example={
        "duty": "M5",
        "crane_group": "A5",
        "recording": "counters",
        "periods": [
            {"duration_years": 6, "running_time_h": 2400, "cycles": 72000, "spectrum_factor": 0.25}
        ],
    },
    uses=(use.SCOPE,),
)
