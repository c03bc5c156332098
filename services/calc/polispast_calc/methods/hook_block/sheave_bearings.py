"""The rolling bearings of the block's sheaves, and the sheave that has room for them."""

from functools import partial
from math import inf
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import (
    INTERNAL,
    Calculation,
    Limits,
    Part,
    Reads,
    Refusal,
    Release,
    Sheet,
    formula,
    per_release,
    select,
)
from polispast_calc.engine.maths import KG_PER_T, MM_PER_M, g_m_s2, not_above, pi, up
from polispast_calc.methods.common import bearing_rating
from polispast_calc.methods.common.bearing_rating import RatingInput, rate_bearing
from polispast_calc.methods.common.made_parts import round_size
from polispast_calc.methods.common.quantities import (
    Capacity,
    Factor,
    HoistSpeed,
    ReevingRatio,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.scope import MACHINE_ONLY, Scope, enter_scope
from polispast_calc.methods.hook_block.masses import is_stock
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.bearings import RADIAL_KINDS, Bearing
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, RuleSet, rope_rules

HUB_MARGIN_MM = 10

_KINDS = ("deep_groove_ball", "cylindrical_roller", "spherical_roller")
BEARING_COLUMNS = (
    "kind",
    "bore_mm",
    "outer_mm",
    "width_mm",
    "dynamic_rating_kn",
    "static_rating_kn",
)


class SheaveBearingsInput(RatingInput):
    capacity_t: Capacity
    reeving_ratio: ReevingRatio
    rope_diameter_mm: RopeDiameter
    hoist_speed_m_min: HoistSpeed
    reeving_type: ReevingType = "single"
    rule_set: RuleSet = USUAL_RULE_SET
    bearing: Annotated[Bearing | None, Reads(*BEARING_COLUMNS)] = None
    axle_diameter_mm: float | None = None
    sheave_diameter_mm: float | None = None
    hub_length_mm: float | None = None
    sheave_ratio: Annotated[float, Limits(at_least=10)] | None = None
    min_sheave_diameter_mm: float | None = None
    min_hub_length_mm: float | None = None
    bearings_per_sheave: Literal[1, 2] = 2
    rotation_factor: Factor | None = None
    scope: Scope = "strength"
    rope_tension_n: Annotated[float | None, MACHINE_ONLY] = None
    stock_sheave: Annotated[Part | None, INTERNAL] = None
    """The catalog's sheave, which is bought if the bearing leaves its sizes as they are."""


class BlockSheaves(NamedTuple):
    sheaves: int
    sheave_diameter_mm: float
    hub_length_mm: float
    bearing: Bearing
    bearings: int
    stock_sheave: Part | None


class Seat(NamedTuple):
    """What a bearing of any size must carry, and the least sheave that holds it."""

    sheaves: int
    radial_load_n: float
    sheave_ratio: float
    min_sheave_diameter_mm: float
    min_hub_length_mm: float
    room_ratio: float
    rotation_factor: float
    bearings_per_sheave: int


def describe_seat(sheet: Sheet, given: SheaveBearingsInput) -> Seat:
    sheaves = count_sheaves(given.reeving_type, given.reeving_ratio)
    sheet.found("sheaves", sheaves)
    # The sheaves take the whole load, which is safe when a rope end is anchored on the block.
    if rope_tension_n := given.rope_tension_n:  # it adds the block's mass and the sheaves' losses
        radial_load_n = sheet.step(
            "radial_load_n",
            lambda: (
                max(KG_PER_T * given.capacity_t * g_m_s2 / sheaves, 2 * rope_tension_n)
                / given.bearings_per_sheave
            ),
        )
    else:
        radial_load_n = sheet.step(
            "radial_load_n",
            lambda: KG_PER_T * given.capacity_t * g_m_s2 / (sheaves * given.bearings_per_sheave),
        )
    rules = rope_rules(sheet, given.rule_set, given.duty)
    sheave_ratio = sheet.rule("sheave_ratio", rules.sheave_ratio)
    min_sheave_diameter_mm = sheet.unless_given(
        "min_sheave_diameter_mm",
        lambda: up((sheave_ratio - 1) * given.rope_diameter_mm, 10),
        result=False,
    )
    min_hub_length_mm = sheet.unless_given(
        "min_hub_length_mm", lambda: up(4 * given.rope_diameter_mm, 5), result=False
    )
    return Seat(
        sheaves,
        radial_load_n,
        sheave_ratio,
        min_sheave_diameter_mm,
        min_hub_length_mm,
        sheet.rule("room_ratio"),
        sheet.rule("rotation_factor"),
        given.bearings_per_sheave,
    )


def select_sheave_bearings(sheet: Sheet, given: SheaveBearingsInput) -> BlockSheaves:
    enter_scope(sheet, given.scope)
    seat = describe_seat(sheet, given)
    sheave_ratio, room_ratio = seat.sheave_ratio, seat.room_ratio
    if (given.sheave_diameter_mm or inf) < seat.min_sheave_diameter_mm:
        warn_unused(sheet, "min_sheave_diameter_mm")
    if (given.hub_length_mm or inf) < seat.min_hub_length_mm:
        warn_unused(sheet, "min_hub_length_mm")

    def check(sheet: Sheet, bearing: Bearing) -> BlockSheaves:
        sheet.part("bearing", bearing).require_kind(*RADIAL_KINDS)
        if axle_diameter_mm := given.axle_diameter_mm:
            sheet.fit("bore_not_under", lambda: bearing.bore_mm >= axle_diameter_mm)
            sheet.fit("bore_not_over", lambda: bearing.bore_mm <= axle_diameter_mm)

        sheave_diameter_mm = sheet.size(
            "sheave_diameter_mm",
            lambda: sheave_round(bearing.outer_mm, room_ratio, seat.min_sheave_diameter_mm),
        )
        sheet.limit(
            "sheave_diameter",
            lambda: (
                sheave_diameter_mm + given.rope_diameter_mm >= sheave_ratio * given.rope_diameter_mm
            ),
        )
        sheet.fit("sheave_fit", lambda: bearing.outer_mm <= room_ratio * sheave_diameter_mm)
        hub_length_mm = sheet.size(
            "hub_length_mm",
            lambda: hub_round(given.bearings_per_sheave, bearing.width_mm, seat.min_hub_length_mm),
        )
        sheet.fit("hub_fit", lambda: given.bearings_per_sheave * bearing.width_mm <= hub_length_mm)

        sheave_speed_rpm = sheet.step(
            "sheave_speed_rpm",
            lambda: fastest_sheave(
                given.hoist_speed_m_min,
                given.reeving_ratio,
                sheave_diameter_mm + given.rope_diameter_mm,
            ),
        )
        rate_bearing(
            sheet,
            given,
            bearing,
            radial_load_n=seat.radial_load_n,
            static_load_n=seat.radial_load_n,
            speed_rpm=sheave_speed_rpm,
            rotation_factor=seat.rotation_factor,
        )
        bearings = seat.sheaves * given.bearings_per_sheave
        stack = BlockSheaves(
            seat.sheaves, sheave_diameter_mm, hub_length_mm, bearing, bearings, given.stock_sheave
        )
        order_sheaves(sheet, given, stack)
        return stack

    return select(sheet, candidates(sheet.catalog, given.bearing, given.axle_diameter_mm), check)


def order_sheaves(sheet: Sheet, given: SheaveBearingsInput, stack: BlockSheaves) -> None:
    sheaves, diameter_mm, hub_length_mm, bearing, bearings, stock = stack
    if stock and is_stock(stock, diameter_mm, hub_length_mm):
        sheet.bought("hook_sheave", stock, sheaves)
    else:
        sizes = {
            "diameter_mm": diameter_mm,
            "hub_length_mm": hub_length_mm,
            "bore_mm": bearing.outer_mm,
            "rope_diameter_mm": given.rope_diameter_mm,
        }
        size = round_size(diameter_mm, hub_length_mm)
        sheet.made("hook_sheave", size, sizes=sizes, mass_kg=None, count=sheaves)
    sheet.bought("sheave_bearing", bearing, bearings, order=partial(orders.bearing, bearing))


@formula
def sheave_round(outer_mm: float, room_ratio: float, least_mm: float) -> float:
    return max(least_mm, up(outer_mm / room_ratio, 10))


@formula
def hub_round(bearings: float, width_mm: float, least_mm: float) -> float:
    return max(least_mm, up(bearings * width_mm + HUB_MARGIN_MM, 5))


@formula
def fastest_sheave(hoist_speed_m_min: float, reeving_ratio: float, pitch_mm: float) -> float:
    return MM_PER_M * hoist_speed_m_min * (reeving_ratio - 1) / (pi * pitch_mm)


def count_sheaves(reeving_type: ReevingType, reeving_ratio: int) -> int:
    if reeving_type == "double":
        return reeving_ratio
    if reeving_ratio < 2:
        raise Refusal(
            "reeving_ratio", "too_small", "A single fall has no hook block. Send at least 2."
        )
    return reeving_ratio // 2


def candidates(
    catalog: Release, bearing: Bearing | None, axle_diameter_mm: float | None
) -> list[Bearing]:
    if bearing:
        return [bearing]
    bearings = _sheave_bearings(catalog)
    if axle_diameter_mm:
        bearings = [
            row
            for row in bearings
            if not_above(row.bore_mm, axle_diameter_mm) and not_above(axle_diameter_mm, row.bore_mm)
        ]
    if not bearings:
        raise Refusal(
            "axle_diameter_mm",
            "no_candidate",
            "No sheave bearing in the catalog has this bore. The bores are: {bores}.",
            bores=sorted({row.bore_mm for row in _sheave_bearings(catalog)}),
        )
    return bearings


@per_release
def _sheave_bearings(catalog: Release) -> list[Bearing]:
    """Of cylindrical rollers only the type NJ, a pair of which holds the sheave sideways."""
    bearings = (
        row
        for row in catalog.rows(Bearing)
        if row.kind in _KINDS
        and (row.kind != "cylindrical_roller" or row.iso_designation.startswith("NJ"))
    )
    return sorted(bearings, key=lambda b: (b.bore_mm, _KINDS.index(b.kind), b.outer_mm, b.width_mm))


@per_release
def narrowest_by_bore(catalog: Release) -> dict[float, float]:
    """The least width among the candidates."""
    by_width = sorted(_sheave_bearings(catalog), key=lambda row: -row.width_mm)
    return {row.bore_mm: row.width_mm for row in by_width}


SHEAVE_BEARINGS = Calculation(
    "sheave-bearings",
    SheaveBearingsInput,
    select_sheave_bearings,
    group="hook-block",
    example={
        "capacity_t": 10,
        "duty": "M5",
        "reeving_ratio": 4,
        "rope_diameter_mm": 15,
        "hoist_speed_m_min": 8,
    },
    uses=(bearing_rating.SCOPE,),
)
