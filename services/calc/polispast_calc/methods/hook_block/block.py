"""The whole hook block. Its layout rules are our own: the sources work from a drawing."""

from typing import NamedTuple, cast

from polispast_calc.engine import Calculation, Refusal, Sheet, select
from polispast_calc.engine.maths import up
from polispast_calc.methods.common.scope import enter_scope
from polispast_calc.methods.hook_block import masses
from polispast_calc.methods.hook_block.assembly import (
    Hanger,
    bought,
    build,
    screens,
)
from polispast_calc.methods.hook_block.block_input import HookBlockInput
from polispast_calc.methods.hook_block.crosshead import (
    Crosshead,
)
from polispast_calc.methods.hook_block.hook import HookInput
from polispast_calc.methods.hook_block.hooks import Hook
from polispast_calc.methods.hook_block.nut import NutInput
from polispast_calc.methods.hook_block.sheave_bearings import (
    SHEAVE_BEARINGS,
    BlockSheaves,
    candidates,
    count_sheaves,
)
from polispast_calc.methods.hook_block.thrust_bearing import ThrustBearingInput
from polispast_calc.methods.hook_block.weighing import HookBlank, weigh_block
from polispast_calc.methods.parts.steels import Steel

_STEELS = ("45", "40Kh", "40KhN")


class HookBlock(NamedTuple):
    hook: Hook
    sheaves: int
    sheave_diameter_mm: float
    hub_length_mm: float
    outer_sheave_spacing_mm: float = 0
    block_mass_kg: float = 0
    """This and the spacing are worked out under the scope `machine` only."""


def design_hook_block(sheet: Sheet, given: HookBlockInput) -> HookBlock:
    capacity_t, duty, short = given.capacity_t, given.duty, given.block_type == "short"
    machine = enter_scope(sheet, given.scope)
    sheaves = count_sheaves(given.reeving_type, given.reeving_ratio)
    if short:
        require_short_layout(given, sheaves)
    hook, thread = sheet.run(
        given.hook, HookInput(capacity_t=capacity_t, duty=duty, long_blank=short), bought(given)
    )
    nut_height_mm = sheet.run(
        given.nut, NutInput(capacity_t=capacity_t, duty=duty, hook=hook, thread=thread)
    )
    thrust_bearing = sheet.run(
        given.thrust_bearing,
        ThrustBearingInput(capacity_t=capacity_t, duty=duty, hook=hook),
        bought(given),
    )
    sheet.part("hook", hook)
    sheet.part("thrust_bearing", thrust_bearing)
    hanger = Hanger(hook, nut_height_mm, thrust_bearing, sheaves)

    # Every sheave bearing is tried with one steel before the next steel is.
    named = given.sheave_bearings.fixed("bearing")
    bearings = candidates(sheet.catalog, named, given.axle_diameter_mm)

    def of_steel(sheet: Sheet, steel: Steel) -> tuple[BlockSheaves, Crosshead]:
        return select(
            sheet,
            bearings,
            lambda sheet, bearing: build(sheet, given, hanger, steel, bearing),
            screens=() if named else screens(sheet, given, hanger, steel, bearings),
        )

    stack, crosshead = select(sheet, steels(sheet, given), of_steel)
    longer_shank_mm = size_shank(sheet, given, hanger, stack, crosshead)
    if not machine:
        return HookBlock(hook, sheaves, stack.sheave_diameter_mm, stack.hub_length_mm)

    blank = HookBlank(
        hook, cast(Steel, sheet.sections["hook"].parts["steel"]), short, longer_shank_mm
    )
    return HookBlock(
        hook,
        sheaves,
        stack.sheave_diameter_mm,
        stack.hub_length_mm,
        space_sheaves(sheet, given, stack, crosshead),
        weigh_block(sheet, blank, thrust_bearing, stack, given.rope_diameter_mm, crosshead.span_mm),
    )


def space_sheaves(
    sheet: Sheet, given: HookBlockInput, stack: BlockSheaves, crosshead: Crosshead
) -> float:
    """Between the middle planes of the two outer sheaves."""
    sheaves, hub_length_mm, sheave_gap_mm = stack.sheaves, stack.hub_length_mm, given.sheave_gap_mm
    if given.block_type == "normal":
        return sheet.step(
            "outer_sheave_spacing_mm", lambda: (sheaves - 1) * (hub_length_mm + sheave_gap_mm)
        )
    return sheet.step(
        "outer_sheave_spacing_mm",
        lambda: (
            crosshead.body_length_mm + sheaves * (hub_length_mm + sheave_gap_mm) - hub_length_mm
        ),
    )


def require_short_layout(given: HookBlockInput, sheaves: int) -> None:
    if sheaves % 2:
        raise Refusal("block_type", "not_even", "A short block needs an even number of sheaves.")
    stated = {
        "plate_thickness_mm": given.plate_thickness_mm,
        "sheave_axle": given.sheave_axle.anything_fixed,
        "side_plate": given.side_plate.anything_fixed,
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


def size_shank(
    sheet: Sheet, given: HookBlockInput, hanger: Hanger, stack: BlockSheaves, crosshead: Crosshead
) -> float | None:
    """The straight shank that this block needs. Returns it if the standard hook's is shorter."""
    hook, nut_height_mm, thrust_bearing, _ = hanger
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
    machined_length_mm = hook.machined_length_mm
    if machined_length_mm and sheet.step(
        "extra_shank_length_mm", lambda: max(0, shank_length_mm - machined_length_mm)
    ):
        return shank_length_mm
    return None


HOOK_BLOCK = Calculation(
    "hook-block",
    HookBlockInput,
    design_hook_block,
    group="hook-block",
    example=SHEAVE_BEARINGS.example,
    uses=(masses.SCOPE,),
)
