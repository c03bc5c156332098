"""The stages of a drive: the efficiency of each, and the ratios that are left to choose."""

from dataclasses import dataclass
from typing import Annotated

from polispast_calc.engine import Input, Limits, Refusal, Row, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import PCT_PER_ONE, ln, not_above, prod
from polispast_calc.methods.common.quantities import Fraction
from polispast_calc.methods.common.related_inputs import needed, within_item
from polispast_calc.methods.parts.gear_series import GearRatio
from polispast_calc.methods.transmissions.series import nearest_row, same

_WAYS = (
    ("ratio",),
    ("driver_teeth", "driven_teeth"),
    ("driver_diameter_mm", "driven_diameter_mm"),
)


class TransmissionKind(Row, table="transmission_kinds"):
    kind: str
    standard_ratio: str
    ratio_min: float
    ratio_max: float
    efficiency_min: float
    efficiency_max: float
    max_power_kw: float | None = None


class StageInput(Input):
    kind: TransmissionKind
    ratio: float | None = None
    driver_teeth: int | None = None
    driven_teeth: int | None = None
    driver_diameter_mm: float | None = None
    driven_diameter_mm: float | None = None
    efficiency: Fraction | None = None
    bearing_pairs: Annotated[int, Limits(0, 4)] = 1


@dataclass
class Stage:
    """A stage and its own sheet, which is written on as the drive is worked out."""

    number: int
    given: StageInput
    sheet: Sheet
    stage_efficiency: float
    is_free: bool
    ratio: float
    """Of a free stage, 0 until it is chosen."""


def open_stage(drive: Sheet, number: int, given: StageInput, bearing_efficiency: float) -> Stage:
    sheet = drive.scratch(item=given)
    sheet.found("kind", sheet.use(given.kind), result=False)
    own_efficiency = efficiency_of(sheet, number, given)
    stage_efficiency = sheet.step(
        "stage_efficiency", lambda: own_efficiency * bearing_efficiency**given.bearing_pairs
    )
    with within_item("stages", number):
        ratio = fixed_ratio(sheet, given)
    return Stage(number, given, sheet, stage_efficiency, ratio is None, ratio or 0)


def efficiency_of(sheet: Sheet, number: int, given: StageInput) -> float:
    kind = given.kind
    if given.efficiency is None:
        if kind.kind.startswith("worm"):
            sheet.warn(
                "worm_efficiency_assumed",
                "At a high ratio or a low speed a worm pair is less efficient than the table says, "
                "and the motor is then too small. Give stage {number} the efficiency that "
                "worm-gear finds.",
                number=number,
            )
        return sheet.read("own_efficiency", kind.efficiency_min, kind, result=False)
    sheet.overrides.append("stages")
    if not not_above(given.efficiency, kind.efficiency_max):
        sheet.warn(
            "outside_recommended_range",
            "The efficiency of stage {number} is {value}. Its kind reaches only {most}.",
            number=number,
            value=given.efficiency,
            most=kind.efficiency_max,
        )
    return sheet.found("own_efficiency", given.efficiency, result=False)


def fixed_ratio(sheet: Sheet, given: StageInput) -> float | None:
    """None for a free stage."""
    ways = [names for names in _WAYS if any(getattr(given, name) for name in names)]
    if len(ways) > 1:
        raise Refusal(
            "", "conflict", "State the ratio in one way: itself, by teeth or by diameters."
        )
    ratio = None
    if given.ratio:
        ratio = sheet.found("ratio", given.ratio)
    elif given.driver_teeth or given.driven_teeth:
        driver_teeth = needed(given, "driver_teeth", "driven_teeth")
        driven_teeth = needed(given, "driven_teeth", "driver_teeth")
        ratio = sheet.step("ratio", lambda: driven_teeth / driver_teeth)
    elif ways:
        driver_diameter_mm = needed(given, "driver_diameter_mm", "driven_diameter_mm")
        driven_diameter_mm = needed(given, "driven_diameter_mm", "driver_diameter_mm")
        ratio = sheet.step("ratio", lambda: driven_diameter_mm / driver_diameter_mm)
    if given.kind.kind != "coupling":
        return ratio
    if ratio and not same(ratio, 1):
        raise Refusal("", "conflict", "A coupling does not change the speed. Leave its ratio out.")
    return ratio or sheet.found("ratio", 1.0)


@dataclass(frozen=True)
class FreeStage:
    stage: Stage
    least_ratio: float
    most_ratio: float

    @property
    def is_standard(self) -> bool:
        return self.stage.given.kind.standard_ratio == "yes"

    def nearest_standard(self, ratio: float) -> GearRatio | None:
        rows = [
            row
            for row in rising(self.stage.sheet.catalog, GearRatio, "ratio")
            if self.least_ratio <= row.ratio <= self.most_ratio
        ]
        return nearest_row(rows, "ratio", ratio) if rows else None


def share_ratio(
    sheet: Sheet, stages: list[Stage], required_ratio: float, speed_tolerance_pct: float
) -> None:
    """Each free stage stands equally far along its range; one of them takes up what is left."""
    free = [range_of(stage) for stage in stages if stage.is_free]
    fixed = [stage for stage in stages if not stage.is_free]
    free_ratio = sheet.step(
        "free_ratio", lambda: required_ratio / prod(stage.ratio for stage in fixed), result=False
    )
    balancing = [one for one in free if not one.is_standard][-1:] or free[-1:]
    others = [one for one in free if one is not balancing[0]]
    if others:
        range_position = position_in_range(sheet, free, free_ratio)
        for one in others:
            one.stage.ratio = ratio_at(one, range_position)
    balancing[0].stage.ratio = balance(
        balancing[0], free_ratio, [one.stage for one in others], speed_tolerance_pct
    )


def range_of(stage: Stage) -> FreeStage:
    kind = stage.given.kind
    most_ratio = kind.ratio_max
    if kind.kind == "chain":
        # Above this a chain still runs, but its wheel outgrows what chain-drive can size.
        most_ratio = max(kind.ratio_min, min(most_ratio, stage.sheet.rule("free_chain_ratio")))
    return FreeStage(stage, kind.ratio_min, most_ratio)


def position_in_range(sheet: Sheet, free: list[FreeStage], free_ratio: float) -> float:
    lowest = sheet.step("lowest", lambda: prod(stage.least_ratio for stage in free), result=False)
    highest = sheet.step("highest", lambda: prod(stage.most_ratio for stage in free), result=False)
    if same(lowest, highest):
        return 0
    return sheet.step(
        "range_position",
        lambda: min(max(ln(free_ratio / lowest) / ln(highest / lowest), 0), 1),
        result=False,
    )


def ratio_at(free: FreeStage, range_position: float) -> float:
    sheet = free.stage.sheet
    wanted_ratio = sheet.step(
        "wanted_ratio",
        lambda: free.least_ratio * (free.most_ratio / free.least_ratio) ** range_position,
        result=False,
    )
    if free.is_standard and (row := free.nearest_standard(wanted_ratio)):
        return sheet.read("ratio", row.ratio, row)
    return unrounded(free, wanted_ratio)


def balance(
    free: FreeStage, free_ratio: float, others: list[Stage], speed_tolerance_pct: float
) -> float:
    sheet = free.stage.sheet
    wanted_ratio = sheet.step(
        "wanted_ratio", lambda: free_ratio / prod(stage.ratio for stage in others), result=False
    )
    row = free.nearest_standard(wanted_ratio) if free.is_standard else None
    if row and not_above(PCT_PER_ONE * abs(wanted_ratio / row.ratio - 1), speed_tolerance_pct):
        return sheet.read("ratio", row.ratio, row)
    return unrounded(free, wanted_ratio)


def unrounded(free: FreeStage, wanted_ratio: float) -> float:
    sheet = free.stage.sheet
    ratio = sheet.step("ratio", lambda: min(max(wanted_ratio, free.least_ratio), free.most_ratio))
    if free.is_standard and not ((row := free.nearest_standard(ratio)) and same(row.ratio, ratio)):
        sheet.warn(
            "non_standard_ratio",
            "No standard ratio gives the speed, so stage {number} has the ratio {ratio}.",
            number=free.stage.number,
            ratio=ratio,
        )
    return ratio
