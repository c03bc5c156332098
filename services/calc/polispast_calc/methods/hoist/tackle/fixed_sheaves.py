"""Sheaves that do not move with the load, side by side on one axle between two brackets."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    INTERNAL,
    Calculation,
    Limits,
    Part,
    Reads,
    Refusal,
    Screen,
    Section,
    Sheet,
    select,
)
from polispast_calc.engine.maths import KG_PER_T, MM_PER_M, g_m_s2, not_above, pi, up
from polispast_calc.methods.common import bearing_rating
from polispast_calc.methods.common.bearing_rating import RatingInput, rate_bearing
from polispast_calc.methods.common.made_parts import (
    bar_mass,
    block_mass,
    block_size,
    plate_blank,
    round_blank,
    round_size,
)
from polispast_calc.methods.common.quantities import NotNegative, RopeDiameter
from polispast_calc.methods.common.rotation import wrap_load
from polispast_calc.methods.hook_block import frame, masses
from polispast_calc.methods.hook_block.axle_screens import axle_screens
from polispast_calc.methods.hook_block.masses import bearing_mass, list_bearings, list_sheaves
from polispast_calc.methods.hook_block.sheave_axle import (
    SHEAVE_AXLE,
    SheaveAxle,
    SheaveAxleInput,
    load_by_sizes,
)
from polispast_calc.methods.hook_block.sheave_bearings import (
    BEARING_COLUMNS,
    candidates,
    hub_round,
    sheave_round,
)
from polispast_calc.methods.hook_block.side_plate import (
    SIDE_PLATE,
    SidePlate,
    SidePlateInput,
    thickness_by_hole,
)
from polispast_calc.methods.parts.bearings import RADIAL_KINDS, Bearing

BEARING_PAIR = 2
"""The bearings in each sheave."""

_GREATEST_LOAD_T = 200


class FixedSheavesInput(RatingInput):
    rope_tension_n: float
    rope_diameter_mm: RopeDiameter
    sheaves: frame.Sheaves
    rope_speed_m_min: NotNegative
    min_sheave_diameter_mm: float | None = None
    sheave_diameter_mm: float | None = None
    wrap_angle_deg: Annotated[float, Limits(at_most=180)] = 180
    min_hub_length_mm: float | None = None
    bearing: Annotated[Bearing | None, Reads(*BEARING_COLUMNS)] = None
    stock_sheave: Annotated[Part | None, INTERNAL] = None
    bracket: Section[SidePlateInput, SidePlate] = Section(
        SIDE_PLATE, sets=("capacity_t", "axle_hole_mm", "trunnion_hole_mm")
    )
    axle: Section[SheaveAxleInput, SheaveAxle] = Section(
        SHEAVE_AXLE,
        shares=("duty", "sheaves"),
        sets=("capacity_t", "hub_length_mm", "plate_thickness_mm", "diameter_mm"),
    )


class Duties(NamedTuple):
    """What a unit of any size must carry."""

    capacity_t: float
    radial_load_n: float
    min_hub_length_mm: float
    room_ratio: float
    rotation_factor: float


class Unit(NamedTuple):
    bearing: Bearing
    sheave_diameter_mm: float
    hub_length_mm: float
    bracket: SidePlate
    axle: SheaveAxle


def design_fixed_sheaves(sheet: Sheet, given: FixedSheavesInput) -> float:
    """Returns the mass of the unit."""
    duties = load_unit(sheet, given)

    def build(sheet: Sheet, bearing: Bearing) -> Unit:
        axle_diameter_mm = sheet.copy("axle_diameter_mm", bearing.bore_mm)
        sheave_diameter_mm, hub_length_mm = seat_bearing(sheet, given, duties, bearing)
        bracket = sheet.run(given.bracket, bracket_input(duties, axle_diameter_mm), count=0)
        sheet.copy("plate_thickness_mm", bracket.thickness_mm)
        sheet.copy("plate_width_mm", bracket.width_mm)
        sizes = axle_input(given, duties, hub_length_mm, bracket.thickness_mm, axle_diameter_mm)
        axle = sheet.run(given.axle, sizes, count=0)
        sheet.copy("span_mm", axle.span_mm)
        return Unit(bearing, sheave_diameter_mm, hub_length_mm, bracket, axle)

    bearings = candidates(sheet.catalog, given.bearing, None)
    useful = () if given.bearing else screens(sheet, given, duties, bearings)
    return weigh_unit(sheet, given, select(sheet, bearings, build, screens=useful))


def screens(
    sheet: Sheet, given: FixedSheavesInput, duties: Duties, bearings: list[Bearing]
) -> list[Screen[Bearing]]:
    """The axle decides the bore, and a longer hub or a thicker bracket only bends it more."""

    def hub_for(bearing_width_mm: float) -> float:
        return hub_round(BEARING_PAIR, bearing_width_mm, duties.min_hub_length_mm)

    def bearing_carries(sheet: Sheet, bearing: Bearing) -> None:
        seat_bearing(sheet, given, duties, bearing)

    carries = Screen(bearing_carries, only_ranks=True)
    if given.axle.fixed("span_mm") is not None:
        return [carries]
    try:
        plate_for = given.bracket.fixed("thickness_mm") or sheet.ask(
            given.bracket, thickness_by_hole, bracket_input(duties, bearings[0].bore_mm)
        )
        load_for = sheet.ask(given.axle, load_by_sizes, axle_input(given, duties))
        by_axle = axle_screens(sheet.catalog, hub_for, plate_for, load_for)
    except Refusal:  # the unit will meet it too, in its turn
        return []
    return [*by_axle, carries]


def load_unit(sheet: Sheet, given: FixedSheavesInput) -> Duties:
    if not (given.sheave_diameter_mm or given.min_sheave_diameter_mm):
        raise Refusal(
            "sheave_diameter_mm",
            "required",
            "Send one of: {names}.",
            names=["sheave_diameter_mm", "min_sheave_diameter_mm"],
        )
    sheaves = sheet.found("sheaves", given.sheaves)
    sheave_load_n = sheet.step(
        "sheave_load_n", lambda: wrap_load(given.rope_tension_n, given.wrap_angle_deg)
    )
    frame_load_n = sheet.step("frame_load_n", lambda: sheaves * sheave_load_n)
    capacity_t = sheet.step("capacity_t", lambda: frame_load_n / (KG_PER_T * g_m_s2), result=False)
    if not not_above(capacity_t, _GREATEST_LOAD_T):
        raise Refusal(
            "rope_tension_n",
            "too_large",
            "These sheaves would carry {load} t, and the method goes up to {limit} t.",
            load=capacity_t,
            limit=_GREATEST_LOAD_T,
        )
    return Duties(
        min(capacity_t, _GREATEST_LOAD_T),
        sheet.step("radial_load_n", lambda: sheave_load_n / BEARING_PAIR, result=False),
        sheet.unless_given(
            "min_hub_length_mm", lambda: up(4 * given.rope_diameter_mm, 5), result=False
        ),
        sheet.rule("room_ratio"),
        sheet.rule("rotation_factor"),
    )


def seat_bearing(
    sheet: Sheet, given: FixedSheavesInput, duties: Duties, bearing: Bearing
) -> tuple[float, float]:
    """Returns the diameter and the hub of the sheave that has room for it."""
    sheet.part("bearing", bearing).require_kind(*RADIAL_KINDS)
    min_sheave_diameter_mm, room_ratio = given.min_sheave_diameter_mm or 0, duties.room_ratio
    sheave_diameter_mm = sheet.size(
        "sheave_diameter_mm",
        lambda: sheave_round(bearing.outer_mm, room_ratio, min_sheave_diameter_mm),
    )
    if min_sheave_diameter_mm:
        sheet.limit("sheave_diameter", lambda: sheave_diameter_mm >= min_sheave_diameter_mm)
    sheet.fit("sheave_fit", lambda: bearing.outer_mm <= room_ratio * sheave_diameter_mm)
    hub_length_mm = sheet.step(
        "hub_length_mm",
        lambda: hub_round(BEARING_PAIR, bearing.width_mm, duties.min_hub_length_mm),
    )
    sheave_speed_rpm = sheet.step(
        "sheave_speed_rpm",
        lambda: (
            MM_PER_M * given.rope_speed_m_min / (pi * (sheave_diameter_mm + given.rope_diameter_mm))
        ),
    )
    rate_bearing(
        sheet,
        given,
        bearing,
        radial_load_n=duties.radial_load_n,
        static_load_n=duties.radial_load_n,
        speed_rpm=sheave_speed_rpm,
        rotation_factor=duties.rotation_factor,
    )
    return sheave_diameter_mm, hub_length_mm


def bracket_input(duties: Duties, hole_mm: float) -> SidePlateInput:
    return SidePlateInput(
        capacity_t=duties.capacity_t, axle_hole_mm=hole_mm, trunnion_hole_mm=hole_mm
    )


def axle_input(
    given: FixedSheavesInput,
    duties: Duties,
    hub_length_mm: float | None = None,
    plate_thickness_mm: float | None = None,
    diameter_mm: float | None = None,
) -> SheaveAxleInput:
    return SheaveAxleInput(
        capacity_t=duties.capacity_t,
        duty=given.duty,
        sheaves=given.sheaves,
        hub_length_mm=hub_length_mm,
        plate_thickness_mm=plate_thickness_mm,
        diameter_mm=diameter_mm,
        span_follows=True,
    )


def weigh_unit(sheet: Sheet, given: FixedSheavesInput, unit: Unit) -> float:
    bearing, sheave_diameter_mm, hub_length_mm, bracket, axle = unit
    sheaves, rope_diameter_mm = given.sheaves, given.rope_diameter_mm
    sheave_mass_kg = list_sheaves(
        sheet,
        "sheave",
        sheaves,
        given.stock_sheave,
        sheave_diameter_mm=sheave_diameter_mm,
        hub_length_mm=hub_length_mm,
        outer_mm=bearing.outer_mm,
        rope_diameter_mm=rope_diameter_mm,
    )
    bearing_mass_kg = bearing_mass(sheet, bearing)
    list_bearings(sheet, "bearing", bearing, BEARING_PAIR * sheaves, bearing_mass_kg)

    axle_diameter_mm, axle_length_mm = bearing.bore_mm, axle.length_mm
    axle_mass_kg = sheet.step(
        "axle_mass_kg", lambda: bar_mass(axle_diameter_mm, axle_length_mm), result=False
    )
    sheet.made(
        "axle",
        round_size(axle_diameter_mm, axle_length_mm),
        sizes={"diameter_mm": axle_diameter_mm, "length_mm": axle_length_mm},
        material=axle.steel,
        mass_kg=axle_mass_kg,
        blank=round_blank(axle_diameter_mm, axle_length_mm),
    )

    # The frame clears the sheave's rim by one rope.
    plate_thickness_mm, plate_width_mm = bracket.thickness_mm, bracket.width_mm
    bracket_length_mm = sheet.step(
        "bracket_length_mm",
        lambda: sheave_diameter_mm / 2 + 3 * rope_diameter_mm + plate_width_mm / 2,
        result=False,
    )
    bracket_mass_kg = sheet.step(
        "bracket_mass_kg",
        lambda: block_mass(bracket_length_mm, plate_width_mm, plate_thickness_mm),
        result=False,
    )
    outline_mm = plate_thickness_mm, plate_width_mm, bracket_length_mm
    sheet.made(
        "bracket",
        block_size(*outline_mm),
        sizes={
            "thickness_mm": plate_thickness_mm,
            "width_mm": plate_width_mm,
            "height_mm": bracket_length_mm - plate_width_mm / 2,
            "hole_mm": axle_diameter_mm,
        },
        material=bracket.material,
        mass_kg=bracket_mass_kg,
        count=2,
        blank=plate_blank(*outline_mm),
    )
    return sheet.step(
        "mass_kg",
        lambda: (
            sheaves * (sheave_mass_kg + BEARING_PAIR * bearing_mass_kg)
            + axle_mass_kg
            + 2 * bracket_mass_kg
        ),
    )


FIXED_SHEAVES = Calculation(
    "fixed-sheaves",
    FixedSheavesInput,
    design_fixed_sheaves,
    group="hoist",
    example={
        "rope_tension_n": 17700,
        "rope_diameter_mm": 13,
        "duty": "M5",
        "sheaves": 2,
        "min_sheave_diameter_mm": 250,
        "rope_speed_m_min": 8,
    },
    uses=(bearing_rating.SCOPE, masses.SCOPE),
)
