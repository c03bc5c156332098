"""The whole hook block. Its layout rules are our own: the sources work from a drawing."""

from collections.abc import Callable
from functools import partial
from itertools import product
from typing import NamedTuple

from polispast_calc.engine import Calculation, Input, Refusal, Section, Sheet, select
from polispast_calc.engine.maths import up
from polispast_calc.methods.common.quantities import (
    Capacity,
    HoistSpeed,
    NotNegative,
    ReevingRatio,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.hook_block import frame
from polispast_calc.methods.hook_block.crosshead import (
    CROSSHEAD,
    SEAT_MARGIN_MM,
    BlockType,
    Crosshead,
    CrossheadInput,
)
from polispast_calc.methods.hook_block.forecast import AxleForecast, BlockForecast
from polispast_calc.methods.hook_block.frame import stack_length
from polispast_calc.methods.hook_block.hook import HOOK, ThreadedHook
from polispast_calc.methods.hook_block.hooks import Hook
from polispast_calc.methods.hook_block.nut import HOOK_NUT
from polispast_calc.methods.hook_block.sheave_axle import SHEAVE_AXLE
from polispast_calc.methods.hook_block.sheave_bearings import (
    SHEAVE_BEARINGS,
    BlockSheaves,
    SheaveForecast,
    candidates,
    count_sheaves,
)
from polispast_calc.methods.hook_block.side_plate import SIDE_PLATE, SidePlate, thickness_by_hole
from polispast_calc.methods.hook_block.thrust_bearing import HOOK_THRUST_BEARING
from polispast_calc.methods.parts.bearings import Bearing, ThrustBearing
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.parts.steels import Steel

_STEELS = ("45", "40Kh", "40KhN")


class HookBlockInput(Input):
    capacity_t: Capacity
    duty: Duty
    reeving_ratio: ReevingRatio
    rope_diameter_mm: RopeDiameter
    hoist_speed_m_min: HoistSpeed
    reeving_type: ReevingType = "single"
    rule_set: RuleSet = USUAL_RULE_SET
    block_type: BlockType = "normal"
    steel: frame.PinSteel = None
    axle_diameter_mm: float | None = None
    hub_length_mm: float | None = None
    plate_thickness_mm: float | None = None
    sheave_gap_mm: NotNegative = frame.SHEAVE_GAP_MM
    hook: Section[ThreadedHook] = Section(HOOK, own=("steel",))
    nut: Section[float] = Section(HOOK_NUT, sets=("hook", "thread"))
    thrust_bearing: Section[ThrustBearing] = Section(HOOK_THRUST_BEARING, sets=("hook",))
    sheave_bearings: Section[BlockSheaves] = Section(SHEAVE_BEARINGS)
    crosshead: Section[Crosshead] = Section(CROSSHEAD, sets=("hook", "thrust_bearing", "sheaves"))
    sheave_axle: Section[None] = Section(SHEAVE_AXLE, sets=("sheaves", "diameter_mm", "span_mm"))
    side_plate: Section[SidePlate] = Section(
        SIDE_PLATE, sets=("axle_hole_mm", "trunnion_hole_mm", "thickness_mm")
    )


class HookBlock(NamedTuple):
    hook: Hook
    sheaves: int
    sheave_diameter_mm: float
    hub_length_mm: float


class Candidate(NamedTuple):
    """What a block is built round."""

    hook: Hook
    thrust_bearing: ThrustBearing
    steel: Steel
    bearing: Bearing


def design_hook_block(sheet: Sheet, given: HookBlockInput) -> HookBlock:
    sheaves = count_sheaves(given.reeving_type, given.reeving_ratio)
    if given.block_type == "short":
        require_short_layout(given, sheaves)
    hook, thread = sheet.run(given.hook)
    nut_height_mm = sheet.run(given.nut, hook=hook, thread=thread)
    thrust_bearing = sheet.run(given.thrust_bearing, hook=hook)
    sheet.part("hook", hook)
    sheet.part("thrust_bearing", thrust_bearing)

    stack, crosshead = select_block(sheet, given, hook, thrust_bearing, sheaves)
    size_shank(sheet, given, hook, nut_height_mm, thrust_bearing, stack, crosshead)
    return HookBlock(hook, *stack)


def select_block(
    sheet: Sheet, given: HookBlockInput, hook: Hook, thrust_bearing: ThrustBearing, sheaves: int
) -> tuple[BlockSheaves, Crosshead]:
    """Every sheave bearing is tried with one steel before the next steel is."""
    named = given.sheave_bearings.nested.get("bearing")
    bearings = candidates(sheet.catalog, named, given.axle_diameter_mm)
    stock = steels(sheet, given)
    plate_for = plate_thicknesses(sheet, given, bearings[0])

    def attempt(sheet: Sheet, pair: tuple[Steel, Bearing]) -> tuple[BlockSheaves, Crosshead]:
        return build(sheet, given, Candidate(hook, thrust_bearing, *pair), plate_for)

    if named:
        return select(sheet, [(steel, named) for steel in stock], attempt)
    forecast = BlockForecast(
        sheet.ask(given.sheave_bearings, SheaveForecast),
        partial(axle_of, sheet, given, thrust_bearing, sheaves),
        plate_for,
    )
    return select(
        sheet,
        product(stock, bearings),
        attempt,
        shortlist=forecast.shortlist(stock, bearings),
        foresee=forecast.utilisations,
    )


def plate_thicknesses(
    sheet: Sheet, given: HookBlockInput, bearing: Bearing
) -> Callable[[float], float]:
    """By the axle's diameter, for which the plates are first sized."""
    if given.plate_thickness_mm or given.block_type == "short":
        return lambda _: given.plate_thickness_mm or 0
    return sheet.ask(given.side_plate, thickness_by_hole, axle_hole_mm=bearing.bore_mm)


def axle_of(
    sheet: Sheet, given: HookBlockInput, thrust_bearing: ThrustBearing, sheaves: int, steel: Steel
) -> AxleForecast | None:
    """None unless the sheaves stand side by side in the middle of an axle."""
    if given.block_type == "short" or "sheave_positions_mm" in given.sheave_axle.nested:
        return None
    body_mm = given.crosshead.nested.get("body_length_mm")
    gap_mm = given.crosshead.nested.get("gap_mm", CrossheadInput.gap_mm)
    between_mm = (body_mm or up(thrust_bearing.outer_mm + SEAT_MARGIN_MM, 5)) + 2 * gap_mm
    question = partial(AxleForecast, least_between_plates_mm=between_mm)
    return sheet.ask(given.sheave_axle, question, steel=steel, sheaves=sheaves)


def require_short_layout(given: HookBlockInput, sheaves: int) -> None:
    if sheaves % 2:
        raise Refusal("block_type", "not_even", "A short block needs an even number of sheaves.")
    stated = {
        "plate_thickness_mm": given.plate_thickness_mm,
        "sheave_axle": given.sheave_axle.nested,
        "side_plate": given.side_plate.nested,
    }
    for name, value in stated.items():
        if value:
            raise Refusal(name, "not_in_short_block", "A short block has no axle and no plates.")


def steels(sheet: Sheet, given: HookBlockInput) -> list[Steel]:
    """From the cheapest to the strongest."""
    if given.steel:
        return [given.steel]
    stocked = [steel for name in _STEELS if (steel := sheet.catalog.find(Steel, name))]
    return stocked or [sheet.catalog.row(Steel, _STEELS[0], "steel")]


def build(
    sheet: Sheet, given: HookBlockInput, block: Candidate, plate_for: Callable[[float], float]
) -> tuple[BlockSheaves, Crosshead]:
    sheet.part("steel", block.steel)
    sheet.part("sheave_bearing", block.bearing)
    axle_diameter_mm = sheet.size("axle_diameter_mm", lambda: block.bearing.bore_mm)
    stack = sheet.run(
        given.sheave_bearings, bearing=block.bearing, axle_diameter_mm=axle_diameter_mm
    )
    sheet.copy("sheaves", stack.sheaves)
    sheet.copy("sheave_diameter_mm", stack.sheave_diameter_mm)
    sheet.copy("hub_length_mm", sheet.hold("hub_length_mm", stack.hub_length_mm))

    if given.block_type == "normal":
        crosshead = build_frame(
            sheet, given, block, stack, axle_diameter_mm, plate_for(axle_diameter_mm)
        )
    else:
        short = given.crosshead.setting("trunnion_diameter_mm")
        crosshead = run_crosshead(sheet, short, block, stack, trunnion_diameter_mm=axle_diameter_mm)
    return stack, crosshead


def run_crosshead(
    sheet: Sheet, section: Section[Crosshead], block: Candidate, stack: BlockSheaves, **size: float
) -> Crosshead:
    crosshead = sheet.run(
        section,
        hook=block.hook,
        thrust_bearing=block.thrust_bearing,
        steel=block.steel,
        sheaves=stack.sheaves,
        hub_length_mm=stack.hub_length_mm,
        **size,
    )
    sheet.copy("span_mm", crosshead.span_mm)
    sheet.copy("crosshead_height_mm", crosshead.height_mm)
    sheet.copy("crosshead_width_mm", crosshead.width_mm)
    sheet.copy("trunnion_diameter_mm", crosshead.trunnion_diameter_mm)
    return crosshead


def build_frame(
    sheet: Sheet,
    given: HookBlockInput,
    block: Candidate,
    stack: BlockSheaves,
    axle_diameter_mm: float,
    plate_thickness_mm: float,
) -> Crosshead:
    """A normal block: crosshead and axle between two plates."""
    sheet.found("plate_thickness_mm", sheet.hold("plate_thickness_mm", plate_thickness_mm))
    crosshead = run_crosshead(
        sheet, given.crosshead, block, stack, plate_thickness_mm=plate_thickness_mm
    )
    min_span_mm = sheet.step(
        "min_span_mm",
        lambda: (
            stack_length(stack.sheaves, stack.hub_length_mm, given.sheave_gap_mm)
            + plate_thickness_mm
        ),
        result=False,
    )
    sheet.fit("sheaves_fit", lambda: crosshead.span_mm >= min_span_mm)
    sheet.run(
        given.sheave_axle,
        steel=block.steel,
        sheaves=stack.sheaves,
        hub_length_mm=stack.hub_length_mm,
        plate_thickness_mm=plate_thickness_mm,
        diameter_mm=axle_diameter_mm,
        span_mm=max(crosshead.span_mm, min_span_mm),
    )
    plate = sheet.run(
        given.side_plate,
        axle_hole_mm=axle_diameter_mm,
        trunnion_hole_mm=crosshead.trunnion_diameter_mm,
        thickness_mm=plate_thickness_mm,
    )
    sheet.copy("plate_width_mm", plate.width_mm)
    return crosshead


def size_shank(
    sheet: Sheet,
    given: HookBlockInput,
    hook: Hook,
    nut_height_mm: float,
    thrust_bearing: ThrustBearing,
    stack: BlockSheaves,
    crosshead: Crosshead,
) -> None:
    """The straight shank that this block needs, from its end."""
    crosshead_height_mm, bearing_height_mm = crosshead.height_mm, thrust_bearing.height_mm
    if given.block_type == "normal":
        drop_mm = sheet.step("drop_mm", lambda: crosshead_height_mm / 2, result=False)
    else:  # the hook must swivel below the sheaves
        drop_mm = sheet.step(
            "drop_mm",
            lambda: max(
                crosshead_height_mm / 2, stack.sheave_diameter_mm / 2 + 2 * given.rope_diameter_mm
            ),
            result=False,
        )
    shank_length_mm = sheet.step(
        "shank_length_mm",
        lambda: up(nut_height_mm + bearing_height_mm + crosshead_height_mm / 2 + drop_mm, 5),
    )
    if machined_length_mm := hook.machined_length_mm:
        sheet.step("extra_shank_length_mm", lambda: max(0, shank_length_mm - machined_length_mm))


HOOK_BLOCK = Calculation(
    "hook-block",
    HookBlockInput,
    design_hook_block,
    group="hook-block",
    example=SHEAVE_BEARINGS.example,
)
