"""A block's sheaves, crosshead, axle and plates, built round one steel and one sheave bearing."""

from typing import NamedTuple

from polispast_calc.engine import Refusal, Screen, Sheet
from polispast_calc.methods.hook_block.axle_screens import BORE, axle_screens
from polispast_calc.methods.hook_block.block_input import HookBlockInput
from polispast_calc.methods.hook_block.crosshead import (
    Crosshead,
    CrossheadInput,
    span_by_sizes,
)
from polispast_calc.methods.hook_block.frame import stack_length
from polispast_calc.methods.hook_block.hooks import Hook
from polispast_calc.methods.hook_block.sheave_axle import (
    AxleLoad,
    SheaveAxleInput,
    load_by_sizes,
)
from polispast_calc.methods.hook_block.sheave_bearings import (
    BlockSheaves,
    SheaveBearingsInput,
    describe_seat,
    hub_round,
)
from polispast_calc.methods.hook_block.side_plate import (
    SidePlateInput,
    sized_thickness,
    thickness_by_hole,
)
from polispast_calc.methods.parts.bearings import Bearing, ThrustBearing
from polispast_calc.methods.parts.steels import Steel

NUT_CLEARANCE_MM = 20
_BOUNDLESS_MM = 1e6


class Hanger(NamedTuple):
    """What any block for this load is built round."""

    hook: Hook
    nut_height_mm: float
    thrust_bearing: ThrustBearing
    sheaves: int


def bought(given: HookBlockInput) -> int:
    """The count of a section of bought parts. A whole machine's block lists those itself."""
    return 0 if given.scope == "machine" else 1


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
    # Between the same two plates as the crosshead, if the sheaves have room there.
    span_mm = max(crosshead.span_mm, min_span_mm)
    sheet.run(
        given.sheave_axle,
        axle_input(
            given, hanger, steel, hub_length_mm, plate_thickness_mm, span_mm, axle_diameter_mm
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
        span_mm = span_for(hub_length_mm, plate_thickness_mm)
        return load_for(hub_length_mm, plate_thickness_mm, span_mm)

    carries = Screen(bearing_carries, only_ranks=True)
    if given.block_type == "short" or given.sheave_axle.fixed("sheave_positions_mm"):
        return [carries]
    plates = SidePlateInput(capacity_t=given.capacity_t, axle_hole_mm=bearings[0].bore_mm)
    try:
        seat = sheet.ask(given.sheave_bearings, describe_seat, sheaves_input(given, None))
        plate_for = given.plate_thickness_mm or sheet.ask(
            given.side_plate, thickness_by_hole, plates
        )
        span_for = sheet.ask(given.crosshead, span_by_sizes, crosshead_input(given, hanger, steel))
        load_for = sheet.ask(given.sheave_axle, load_by_sizes, axle_input(given, hanger, steel))
        shortest, *longer = axle_screens(sheet.catalog, hub_for, plate_for, axle_load)
    except Refusal:  # the block will meet it too, in its turn
        return [carries]
    plate = [Screen(plate_holds, key=BORE)] if given.plate_thickness_mm else []
    return [shortest, *plate, *longer, carries]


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
    hub_length_mm: float | None = None,
    plate_thickness_mm: float | None = None,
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
    hub_length_mm: float | None = None,
    plate_thickness_mm: float | None = None,
    span_mm: float | None = None,
    diameter_mm: float | None = None,
) -> SheaveAxleInput:
    return SheaveAxleInput(
        capacity_t=given.capacity_t,
        duty=given.duty,
        steel=steel,
        sheaves=hanger.sheaves,
        hub_length_mm=hub_length_mm,
        plate_thickness_mm=plate_thickness_mm,
        diameter_mm=diameter_mm,
        span_mm=span_mm,
    )
