"""The reeving, and the load that hangs from it."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Input, Limits, Refusal, Release, Row, Sheet, formula
from polispast_calc.engine.maths import MM_PER_M, pi
from polispast_calc.methods.common.hanging_load import hang_load
from polispast_calc.methods.common.quantities import Capacity, NotNegative, ReevingType
from polispast_calc.methods.common.reeving import work_out_efficiency
from polispast_calc.methods.common.related_inputs import warn_unused

SCOPE = "hoist-load"
"""For the `uses` of a calculation that weighs the load."""

DRUM_ROPES = {"single": 1, "double": 2}
"""How many ropes run onto the drum."""

GuideSheaves = Annotated[int, Limits(0, 10)]


class UsualRatio(Row, table="reeving_ratios"):
    reeving_type: str
    max_capacity_t: float
    reeving_ratio: int


class LoadInput(Input):
    capacity_t: Capacity
    reeving_type: ReevingType = "single"
    hook_block_mass_kg: NotNegative | None = None
    guide_sheaves: GuideSheaves | None = None
    sheave_efficiency: Annotated[float, Limits(0.8, 1)] | None = None
    reeving_efficiency: Annotated[float, Limits(0.1, 1)] | None = None


class Load(NamedTuple):
    hook_block_mass_kg: float
    reeving_efficiency: float
    load_n: float


def weigh_load(sheet: Sheet, given: LoadInput, reeving_ratio: int) -> Load:
    hook_block_mass_kg, load_n = hang_load(sheet, given.capacity_t)
    return Load(hook_block_mass_kg, _reeving_efficiency(sheet, given, reeving_ratio), load_n)


def _reeving_efficiency(sheet: Sheet, given: LoadInput, reeving_ratio: int) -> float:
    if given.reeving_efficiency is not None:
        warn_unused(sheet, "sheave_efficiency")
        return sheet.rule("reeving_efficiency", result=True)
    sheave_efficiency = sheet.rule("sheave_efficiency")
    guide_sheaves = sheet.found("guide_sheaves", count_guide_sheaves(given), result=False)
    return work_out_efficiency(sheet, sheave_efficiency, reeving_ratio, guide_sheaves)


def count_guide_sheaves(given: LoadInput) -> int:
    return usual_guide_sheaves(given.reeving_type, given.guide_sheaves)


def usual_guide_sheaves(reeving_type: ReevingType, stated: int | None) -> int:
    """Unless it is stated: a single rope is led over one, and twin ropes hang from the drum."""
    return int(reeving_type == "single") if stated is None else stated


def usual_ratio(catalog: Release, reeving_type: ReevingType, capacity_t: float) -> UsualRatio:
    for row in catalog.rows(UsualRatio):
        if row.reeving_type == reeving_type and row.max_capacity_t >= capacity_t:
            return row
    raise Refusal(
        "reeving_ratio",
        "missing_row",
        "The catalog has no usual reeving ratio for this load. Give the ratio.",
    )


@formula
def drum_speed(hoist_speed_m_min: float, reeving_ratio: float, pitch_diameter_mm: float) -> float:
    return MM_PER_M * hoist_speed_m_min * reeving_ratio / (pi * pitch_diameter_mm)
