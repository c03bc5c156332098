"""The whole hook block. Its layout rules are our own: the sources work from a drawing."""

from typing import NamedTuple, cast

from polispast_calc.engine import Calculation, Input, Refusal, Screen, Section, Sheet, select
from polispast_calc.engine.maths import up
from polispast_calc.methods.common.quantities import (
    Capacity,
    HoistSpeed,
    NotNegative,
    ReevingRatio,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.common.scope import Scope, enter_scope
from polispast_calc.methods.hook_block import frame, masses
from polispast_calc.methods.hook_block.axle_screens import BORE, axle_screens
from polispast_calc.methods.hook_block.crosshead import (
    CROSSHEAD,
    BlockType,
    Crosshead,
    CrossheadInput,
    span_between_plates,
)
from polispast_calc.methods.hook_block.frame import stack_length
from polispast_calc.methods.hook_block.hook import HOOK, HookInput, ThreadedHook
from polispast_calc.methods.hook_block.hooks import Hook
from polispast_calc.methods.hook_block.nut import HOOK_NUT, NutInput
from polispast_calc.methods.hook_block.sheave_axle import (
    SHEAVE_AXLE,
    AxleLoad,
    SheaveAxle,
    SheaveAxleInput,
    load_axle,
)
from polispast_calc.methods.hook_block.sheave_bearings import (
    SHEAVE_BEARINGS,
    BlockSheaves,
    SheaveBearingsInput,
    candidates,
    count_sheaves,
    describe_seat,
    hub_round,
)
from polispast_calc.methods.hook_block.side_plate import (
    SIDE_PLATE,
    SidePlate,
    SidePlateInput,
    sized_thickness,
    thickness_by_hole,
)
from polispast_calc.methods.hook_block.thrust_bearing import HOOK_THRUST_BEARING, ThrustBearingInput
from polispast_calc.methods.hook_block.weighing import HookBlank, weigh_block
from polispast_calc.methods.parts.bearings import Bearing, ThrustBearing
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.parts.steels import Steel

NUT_CLEARANCE_MM = 20

_STEELS = ("45", "40Kh", "40KhN")
_BOUNDLESS_MM = 1e6
_LOAD = ("capacity_t", "duty")
_REEVING = ("reeving_type", "reeving_ratio", "rope_diameter_mm", "hoist_speed_m_min", "rule_set")
_FRAME = ("steel", "hub_length_mm", "plate_thickness_mm", "sheave_gap_mm")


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
    scope: Scope = "strength"
    hook: Section[HookInput, ThreadedHook] = Section(HOOK, shares=_LOAD, own=("steel",))
    nut: Section[NutInput, float] = Section(HOOK_NUT, shares=_LOAD, sets=("hook", "thread"))
    thrust_bearing: Section[ThrustBearingInput, ThrustBearing] = Section(
        HOOK_THRUST_BEARING, shares=_LOAD, sets=("hook",)
    )
    sheave_bearings: Section[SheaveBearingsInput, BlockSheaves] = Section(
        SHEAVE_BEARINGS,
        shares=(*_LOAD, *_REEVING, "axle_diameter_mm", "hub_length_mm", "scope"),
        offers=("bearing",),
    )
    crosshead: Section[CrossheadInput, Crosshead] = Section(
        CROSSHEAD,
        shares=(*_LOAD, *_FRAME, "block_type"),
        sets=("hook", "thrust_bearing", "sheaves"),
        offers=("trunnion_diameter_mm",),
    )
    sheave_axle: Section[SheaveAxleInput, SheaveAxle] = Section(
        SHEAVE_AXLE, shares=(*_LOAD, *_FRAME), sets=("sheaves", "diameter_mm", "span_mm")
    )
    side_plate: Section[SidePlateInput, SidePlate] = Section(
        SIDE_PLATE,
        shares=("capacity_t",),
        sets=("axle_hole_mm", "trunnion_hole_mm", "thickness_mm"),
        offers=("width_mm",),
    )


class HookBlock(NamedTuple):
    hook: Hook
    sheaves: int
    sheave_diameter_mm: float
    hub_length_mm: float
    outer_sheave_spacing_mm: float = 0
    block_mass_kg: float = 0
    """This and the spacing are worked out under the scope `machine` only."""


class Hanger(NamedTuple):
    """What any block for this load is built round."""

    hook: Hook
    nut_height_mm: float
    thrust_bearing: ThrustBearing
    sheaves: int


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


def bought(given: HookBlockInput) -> int:
    """The count of a section of bought parts. A whole machine's block lists those itself."""
    return 0 if given.scope == "machine" else 1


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


def build(
    sheet: Sheet, given: HookBlockInput, hanger: Hanger, steel: Steel, bearing: Bearing
) -> tuple[BlockSheaves, Crosshead]:
    sheet.part("steel", steel)
    sheet.part("sheave_bearing", bearing)
    axle_diameter_mm = sheet.size("axle_diameter_mm", lambda: bearing.bore_mm)
    stack = sheet.run(given.sheave_bearings, sheaves_input(given, bearing), bought(given))
    sheet.copy("sheaves", stack.sheaves)
    sheet.copy("sheave_diameter_mm", stack.sheave_diameter_mm)
    hub_length_mm = sheet.copy("hub_length_mm", sheet.hold("hub_length_mm", stack.hub_length_mm))

    if given.block_type == "short":  # the trunnions carry the sheaves
        section = given.crosshead.setting("trunnion_diameter_mm")
        sizes = crosshead_input(given, hanger, steel, hub_length_mm, None, axle_diameter_mm)
        return stack, show_crosshead(sheet, sheet.run(section, sizes))

    plate_thickness_mm = plate_thickness(sheet, given, axle_diameter_mm)
    sizes = crosshead_input(given, hanger, steel, hub_length_mm, plate_thickness_mm)
    crosshead = show_crosshead(sheet, sheet.run(given.crosshead, sizes))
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
        axle_input(
            given,
            hanger,
            steel,
            hub_length_mm,
            plate_thickness_mm,
            crosshead.span_mm,
            axle_diameter_mm,
        ),
    )

    # The sheaves' rims must clear the nut that stands on the thrust bearing.
    crosshead_height_mm, bearing_height_mm = crosshead.height_mm, hanger.thrust_bearing.height_mm
    least_hole_distance_mm = sheet.step(
        "least_hole_distance_mm",
        lambda: (
            stack.sheave_diameter_mm / 2
            + 2 * given.rope_diameter_mm
            + NUT_CLEARANCE_MM
            + hanger.nut_height_mm
            + bearing_height_mm
            + crosshead_height_mm / 2
        ),
        result=False,
    )
    plate = sheet.run(
        given.side_plate,
        SidePlateInput(
            capacity_t=given.capacity_t,
            axle_hole_mm=axle_diameter_mm,
            trunnion_hole_mm=crosshead.trunnion_diameter_mm,
            thickness_mm=plate_thickness_mm,
            least_hole_distance_mm=least_hole_distance_mm,
        ),
    )
    sheet.copy("plate_width_mm", plate.width_mm)
    return stack, crosshead


def screens(
    sheet: Sheet, given: HookBlockInput, hanger: Hanger, steel: Steel, bearings: list[Bearing]
) -> list[Screen[Bearing]]:
    """Of some hundred bearings, which rise in bore, these leave a few to build a block round."""

    def bearing_carries(sheet: Sheet, bearing: Bearing) -> None:
        sheet.run(given.sheave_bearings, sheaves_input(given, bearing))

    def plate_holds(sheet: Sheet, bearing: Bearing) -> None:
        """With one hole, and as wide as is of any help."""
        plate = SidePlateInput(
            capacity_t=given.capacity_t,
            axle_hole_mm=bearing.bore_mm,
            thickness_mm=given.plate_thickness_mm,
            width_mm=_BOUNDLESS_MM,
        )
        sheet.run(given.side_plate, plate)

    def hub_for(bearing_width_mm: float) -> float:
        return given.hub_length_mm or hub_round(
            seat.bearings_per_sheave, bearing_width_mm, seat.min_hub_length_mm
        )

    def axle_load(hub_length_mm: float, plate_thickness_mm: float) -> AxleLoad:
        crosshead = crosshead_input(given, hanger, steel, hub_length_mm, plate_thickness_mm)
        span_mm = sheet.ask(given.crosshead, span_between_plates, crosshead)
        axle = axle_input(given, hanger, steel, hub_length_mm, plate_thickness_mm, span_mm)
        return sheet.ask(given.sheave_axle, load_axle, axle)

    if given.block_type == "short" or given.sheave_axle.fixed("sheave_positions_mm"):
        return [Screen(bearing_carries)]
    plates = SidePlateInput(capacity_t=given.capacity_t, axle_hole_mm=bearings[0].bore_mm)
    try:
        seat = sheet.ask(given.sheave_bearings, describe_seat, sheaves_input(given, None))
        plate_for = given.plate_thickness_mm or sheet.ask(
            given.side_plate, thickness_by_hole, plates
        )
        shortest, narrowest = axle_screens(bearings, hub_for, plate_for, axle_load)
    except Refusal:  # the block will meet it too, in its turn
        return [Screen(bearing_carries)]
    plate = [Screen(plate_holds, key=BORE)] if given.plate_thickness_mm else []
    return [shortest, *plate, narrowest, Screen(bearing_carries)]


def sheaves_input(given: HookBlockInput, bearing: Bearing | None) -> SheaveBearingsInput:
    return SheaveBearingsInput(
        capacity_t=given.capacity_t,
        duty=given.duty,
        reeving_ratio=given.reeving_ratio,
        rope_diameter_mm=given.rope_diameter_mm,
        hoist_speed_m_min=given.hoist_speed_m_min,
        bearing=bearing,
        axle_diameter_mm=given.axle_diameter_mm or (bearing.bore_mm if bearing else None),
    )


def crosshead_input(
    given: HookBlockInput,
    hanger: Hanger,
    steel: Steel,
    hub_length_mm: float,
    plate_thickness_mm: float | None,
    trunnion_diameter_mm: float | None = None,
) -> CrossheadInput:
    return CrossheadInput(
        capacity_t=given.capacity_t,
        duty=given.duty,
        hook=hanger.hook,
        thrust_bearing=hanger.thrust_bearing,
        steel=steel,
        sheaves=hanger.sheaves,
        hub_length_mm=hub_length_mm,
        plate_thickness_mm=plate_thickness_mm,
        trunnion_diameter_mm=trunnion_diameter_mm,
    )


def show_crosshead(sheet: Sheet, crosshead: Crosshead) -> Crosshead:
    sheet.copy("span_mm", crosshead.span_mm)
    sheet.copy("crosshead_height_mm", crosshead.height_mm)
    sheet.copy("crosshead_width_mm", crosshead.width_mm)
    sheet.copy("trunnion_diameter_mm", crosshead.trunnion_diameter_mm)
    return crosshead


def plate_thickness(sheet: Sheet, given: HookBlockInput, axle_diameter_mm: float) -> float:
    """Unless it is given, that of a plate whose two holes are as large as the axle."""
    if given.plate_thickness_mm:
        return sheet.found("plate_thickness_mm", given.plate_thickness_mm)
    holes = SidePlateInput(capacity_t=given.capacity_t, axle_hole_mm=axle_diameter_mm)
    plate_thickness_mm, required_thickness_mm = sheet.ask(given.side_plate, sized_thickness, holes)
    return sheet.found(
        "plate_thickness_mm",
        sheet.hold("plate_thickness_mm", plate_thickness_mm),
        lambda: plate_thickness_mm >= required_thickness_mm,
    )


def axle_input(
    given: HookBlockInput,
    hanger: Hanger,
    steel: Steel,
    hub_length_mm: float,
    plate_thickness_mm: float,
    crosshead_span_mm: float,
    diameter_mm: float | None = None,
) -> SheaveAxleInput:
    """Between the same two plates as the crosshead, if the sheaves have room there."""
    stack_mm = stack_length(hanger.sheaves, hub_length_mm, given.sheave_gap_mm)
    return SheaveAxleInput(
        capacity_t=given.capacity_t,
        duty=given.duty,
        steel=steel,
        sheaves=hanger.sheaves,
        hub_length_mm=hub_length_mm,
        plate_thickness_mm=plate_thickness_mm,
        diameter_mm=diameter_mm,
        span_mm=max(crosshead_span_mm, stack_mm + plate_thickness_mm),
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
