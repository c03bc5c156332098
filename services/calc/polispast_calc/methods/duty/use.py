"""How a crane is used: the loads that it lifts, and how long a lift runs its hoist."""

from typing import Annotated

from polispast_calc.engine import Input, Items, Limits, Refusal, Release, Row, Sheet
from polispast_calc.engine.maths import MIN_PER_H, not_above, sum
from polispast_calc.methods.common.quantities import Fraction
from polispast_calc.methods.common.related_inputs import require_with, warn_unused

SCOPE = "crane-use"

_SHARE_TOLERANCE = 0.001

SpectrumItems = Items(1, 50)
LoadedTime = Annotated[float, Limits(0.25, 1)]
EmptyLoad = Annotated[float, Limits(0, 1)]


class GroupLife(Row, table="group_lives"):
    crane_group: str
    characteristic_number: float
    iso_group: str
    full_load_life_h: float


class Lifts(Input):
    """One step of a load spectrum."""

    load_fraction: Annotated[float, Limits(0, 1)]
    share: Fraction


class CycleInput(Input):
    hook_path_m: Annotated[float, Limits(0.01, 400)] | None = None
    hoist_speed_m_min: Annotated[float, Limits(0.01, 120)] | None = None


def group_life(catalog: Release, column: str, group: float | str) -> GroupLife:
    """The row with this `number`, `iso_group` or `crane_group`."""
    for row in catalog.rows(GroupLife):
        if row.columns[column] == group:
            return row
    raise Refusal(
        "release",
        "missing_row",
        "The table {table} has no row for this input. Add one, or use another release.",
        table=GroupLife.table,
    )


def cycle_time(sheet: Sheet, given: CycleInput) -> float | None:
    """The hours for which one cycle runs the hoist, if the hook's path is given."""
    require_with(given, "hook_path_m", "hoist_speed_m_min")
    require_with(given, "hoist_speed_m_min", "hook_path_m")
    hook_path_m, hoist_speed_m_min = given.hook_path_m, given.hoist_speed_m_min
    if hook_path_m is None or hoist_speed_m_min is None:
        return None
    return sheet.step(
        "cycle_time_h", lambda: hook_path_m / (MIN_PER_H * hoist_speed_m_min), result=False
    )


def require_whole_spectrum(steps: tuple[Lifts, ...]) -> None:
    total = sum(step.share for step in steps)
    if not not_above(abs(total - 1), _SHARE_TOLERANCE):
        raise Refusal(
            "load_spectrum",
            "fractions_not_whole",
            "The shares add up to {total}. Make them add up to 1.",
            total=float(total),
        )
    if not any(step.load_fraction for step in steps):
        raise Refusal(
            "load_spectrum", "no_load", "No step has a load. Give one with load_fraction above 0."
        )


def crane_spectrum(sheet: Sheet, load_spectrum: tuple[Lifts, ...]) -> float:
    """Every cycle lifts something, so a step with no load is no cycle."""
    lifts = [step for step in load_spectrum if step.load_fraction]
    return sheet.step(
        "crane_spectrum_factor",
        lambda: (
            sum(step.load_fraction**3 * step.share for step in lifts)
            / sum(step.share for step in lifts)
        ),
    )


def mean_cube(sheet: Sheet, load_spectrum: tuple[Lifts, ...]) -> float:
    return sheet.step(
        "spectrum_factor",
        lambda: (
            sum(step.load_fraction**3 * step.share for step in load_spectrum)
            / sum(step.share for step in load_spectrum)
        ),
        result=False,
    )


def mechanism_spectrum(sheet: Sheet, spectrum_factor: float, empty_load_fraction: float) -> float:
    """By time, which includes the running with an empty hook."""
    loaded_time_fraction = sheet.rule("loaded_time_fraction")
    if loaded_time_fraction == 1:
        warn_unused(sheet, "empty_load_fraction")
    return sheet.step(
        "mechanism_spectrum_factor",
        lambda: (
            loaded_time_fraction * spectrum_factor
            + (1 - loaded_time_fraction) * empty_load_fraction**3
        ),
    )


def require_empty_running_once(
    steps: tuple[Lifts, ...], loaded_time_fraction: float | None
) -> None:
    if (loaded_time_fraction or 1) < 1 and not all(step.load_fraction for step in steps):
        raise Refusal(
            "loaded_time_fraction",
            "conflict",
            "The spectrum has a step with no load, so the empty running would count twice. "
            "Leave out that step or this input.",
        )
