"""The whole block's mass, an estimate, and the rest of its bill."""

from functools import partial
from typing import NamedTuple

from polispast_calc.engine import Part, Sheet
from polispast_calc.engine.maths import MM_PER_M, pi
from polispast_calc.methods.common.made_parts import ANY_STEEL, STEEL_DENSITY_KG_M3, round_size
from polispast_calc.methods.hook_block.hook import order_hook
from polispast_calc.methods.hook_block.hooks import Hook
from polispast_calc.methods.hook_block.masses import (
    bearing_mass,
    list_bearings,
    list_sheaves,
)
from polispast_calc.methods.hook_block.sheave_bearings import BlockSheaves
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.steels import Steel


class HookBlank(NamedTuple):
    hook: Hook
    steel: Steel
    long: bool
    shank_length_mm: float | None
    """Where the block needs more than the standard hook has."""


def weigh_block(
    sheet: Sheet,
    blank: HookBlank,
    thrust_bearing: Part,
    stack: BlockSheaves,
    rope_diameter_mm: float,
    span_mm: float,
) -> float:
    """The sections have so far listed the nut, the crosshead, and any axle and plates."""
    made_mass_kg = sheet.found("made_mass_kg", sheet.mass_kg or 0.0, result=False)
    hook, sheaves, bearing = blank.hook, stack.sheaves, stack.bearing
    hook_mass_kg = forging_mass_kg = hook.stated("mass_kg")
    if blank.long:
        long_hook_factor = sheet.rule("long_hook_factor")
        hook_mass_kg = sheet.step(
            "hook_mass_kg", lambda: long_hook_factor * forging_mass_kg, result=False
        )
    order_hook(sheet, hook, blank.steel, blank.long, hook_mass_kg, blank.shank_length_mm)
    sheet.bought(
        "hook_latch",
        None,
        designation=hook.designation,
        standard="GOST 12840-2011",
        order=partial(orders.latch, hook),
        included=True,
    )
    with sheet.prefixed("thrust_"):
        thrust_bearing_mass_kg = bearing_mass(sheet, thrust_bearing, "height_mm")
    list_bearings(sheet, "thrust_bearing", thrust_bearing, 1, thrust_bearing_mass_kg)
    bearings, bearing_mass_kg = stack.bearings, bearing_mass(sheet, bearing)
    list_bearings(sheet, "sheave_bearing", bearing, bearings, bearing_mass_kg)
    sheave_mass_kg = list_sheaves(
        sheet,
        "hook_sheave",
        sheaves,
        stack.stock_sheave,
        sheave_diameter_mm=stack.sheave_diameter_mm,
        hub_length_mm=stack.hub_length_mm,
        outer_mm=bearing.outer_mm,
        rope_diameter_mm=rope_diameter_mm,
        result=True,
    )

    # Two covers and a rim.
    guard_sheet_mm = sheet.rule("guard_sheet_mm")
    guard_diameter_mm = sheet.step(
        "guard_diameter_mm", lambda: stack.sheave_diameter_mm + 5 * rope_diameter_mm, result=False
    )
    guard_mass_kg = sheet.step(
        "guard_mass_kg",
        lambda: (
            STEEL_DENSITY_KG_M3
            * guard_sheet_mm
            * pi
            * guard_diameter_mm
            * (guard_diameter_mm / 2 + span_mm)
            / MM_PER_M**3
        ),
    )
    guard = {"diameter_mm": guard_diameter_mm, "width_mm": span_mm, "thickness_mm": guard_sheet_mm}
    size = round_size(guard_diameter_mm, span_mm)
    sheet.made("block_guard", size, sizes=guard, material=ANY_STEEL, mass_kg=guard_mass_kg)

    listed_mass_kg = sheet.step(
        "listed_mass_kg",
        lambda: (
            hook_mass_kg
            + thrust_bearing_mass_kg
            + made_mass_kg
            + bearings * bearing_mass_kg
            + sheaves * sheave_mass_kg
            + guard_mass_kg
        ),
        result=False,
    )
    fittings_share = sheet.rule("fittings_share")
    fittings_mass_kg = sheet.step(
        "fittings_mass_kg", lambda: fittings_share * listed_mass_kg, result=False
    )
    fitted = {"sheaves": sheaves, "axle_diameter_mm": bearing.bore_mm}
    sheet.made("block_fittings", sizes=fitted, mass_kg=fittings_mass_kg)
    return sheet.step("block_mass_kg", lambda: listed_mass_kg + fittings_mass_kg)
