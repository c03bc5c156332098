"""The fixed axle of a normal block: a beam between the side plates, loaded at each sheave."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

from polispast_calc.engine import INTERNAL, Calculation, Items, Part, Refusal, Sheet
from polispast_calc.engine.maths import MM_PER_M, sum, up
from polispast_calc.methods.common.beam import left_reaction, moment_diagram
from polispast_calc.methods.common.made_parts import bar_mass, round_blank, round_size
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.round_section import (
    bending_stress,
    diameter_for_bending,
    diameter_for_shear,
    shear_stress,
)
from polispast_calc.methods.hook_block import frame
from polispast_calc.methods.hook_block.frame import LOCKING_PLATE_MM, THINNEST_PIN_MM, stack_length
from polispast_calc.methods.hook_block.hooks import design_load


class SheaveAxleInput(frame.PinInput):
    sheaves: frame.Sheaves
    span_mm: float | None = None
    sheave_positions_mm: Annotated[tuple[float, ...] | None, Items(1, 12)] = None
    diameter_mm: float | None = None
    allowable_bending_mpa: float | None = None
    span_follows: Annotated[bool, INTERNAL] = False
    """Whether an assembly holds the sizes that the span follows from, so that it need not."""


class AxleLoad(NamedTuple):
    """What an axle of any diameter carries, and may carry."""

    span_mm: float
    reaction_n: float
    moment_nm: float
    allowable_bending_mpa: float
    shear_ratio: float


class SheaveAxle(NamedTuple):
    span_mm: float
    length_mm: float
    steel: Part


def load_axle(sheet: Sheet, given: SheaveAxleInput) -> AxleLoad:
    design_load_n, sheave_load_n = share_load(sheet, given)
    if given.sheave_positions_mm:
        warn_unused(sheet, "hub_length_mm", "sheave_gap_mm")
        span_mm, positions_mm = take_positions(sheet, given, given.sheave_positions_mm)
    else:
        span_mm, positions_mm = centre_sheaves(sheet, given, design_load_n)
    reaction_n, moment_nm = bend(sheet, given, design_load_n, sheave_load_n, span_mm, positions_mm)
    allowable_bending_mpa = allowable_bending(sheet, given)
    shear_ratio = sheet.rule("shear_ratio")
    return AxleLoad(span_mm, reaction_n, moment_nm, allowable_bending_mpa, shear_ratio)


def load_by_sizes(aside: Sheet, given: SheaveAxleInput) -> Callable[..., AxleLoad]:
    """`load_axle` for any hubs and plates, on the shortest span or on a longer one."""
    design_load_n, sheave_load_n = share_load(aside, given)
    allowable_bending_mpa, shear_ratio = allowable_bending(aside, given), aside.rule("shear_ratio")

    def load(hub_length_mm: float, plate_thickness_mm: float, span_mm: float = 0) -> AxleLoad:
        span_mm = max(span_mm, least_span(aside, given, hub_length_mm, plate_thickness_mm))
        positions_mm = side_by_side(aside, given, hub_length_mm, span_mm)
        forces = bend(aside, given, design_load_n, sheave_load_n, span_mm, positions_mm)
        return AxleLoad(span_mm, *forces, allowable_bending_mpa, shear_ratio)

    return load


def share_load(sheet: Sheet, given: SheaveAxleInput) -> tuple[float, float]:
    """The whole load, and that on one sheave."""
    design_load_n = design_load(sheet, given.capacity_t)
    return design_load_n, sheet.step("sheave_load_n", lambda: design_load_n / given.sheaves)


def bend(
    sheet: Sheet,
    given: SheaveAxleInput,
    design_load_n: float,
    sheave_load_n: float,
    span_mm: float,
    positions_mm: tuple[float, ...],
) -> tuple[float, float]:
    """The greater reaction, and the greatest moment."""
    left_reaction_n = sheet.step(
        "left_reaction_n",
        lambda: sum(left_reaction(sheave_load_n, sheave_mm, span_mm) for sheave_mm in positions_mm),
        result=False,
    )
    reaction_n = sheet.step(
        "reaction_n", lambda: max(left_reaction_n, design_load_n - left_reaction_n)
    )
    if given.sheave_positions_mm:
        peak_mm = most_bent(span_mm, positions_mm, sheave_load_n)
    else:
        peak_mm = positions_mm[(given.sheaves - 1) // 2]
    return reaction_n, greatest_moment(sheet, peak_mm, positions_mm, sheave_load_n, left_reaction_n)


def design_sheave_axle(sheet: Sheet, given: SheaveAxleInput) -> SheaveAxle:
    load = load_axle(sheet, given)
    span_mm, reaction_n, moment_nm, allowable_bending_mpa, shear_ratio = load
    diameter_for_bending_mm = sheet.step(
        "diameter_for_bending_mm", lambda: diameter_for_bending(moment_nm, allowable_bending_mpa)
    )
    diameter_for_shear_mm = sheet.step(
        "diameter_for_shear_mm",
        lambda: diameter_for_shear(reaction_n, shear_ratio * allowable_bending_mpa),
    )
    diameter_mm = sheet.size(
        "diameter_mm",
        lambda: up(max(diameter_for_bending_mm, diameter_for_shear_mm, THINNEST_PIN_MM), 5),
    )
    check_axle(sheet, load, diameter_mm)

    # With the sheaves' positions given, the plates may be unknown.
    plate_thickness_mm = sheet.results.get("plate_thickness_mm") or given.plate_thickness_mm or 0
    length_mm = sheet.step(
        "length_mm",
        lambda: up(span_mm + plate_thickness_mm + 2 * LOCKING_PLATE_MM, 5),
        result=False,
    )
    sheet.made(
        "sheave_axle",
        round_size(diameter_mm, length_mm),
        sizes={"diameter_mm": diameter_mm, "length_mm": length_mm},
        material=sheet.parts["steel"],
        mass_kg=sheet.step("mass_kg", lambda: bar_mass(diameter_mm, length_mm), result=False),
        blank=round_blank(diameter_mm, length_mm),
    )
    return SheaveAxle(span_mm, length_mm, sheet.parts["steel"])


def check_axle(sheet: Sheet, load: AxleLoad, diameter_mm: float) -> None:
    _, reaction_n, moment_nm, allowable_bending_mpa, shear_ratio = load
    bending_stress_mpa = sheet.step(
        "bending_stress_mpa", lambda: bending_stress(moment_nm, diameter_mm)
    )
    sheet.check("bending", lambda: bending_stress_mpa <= allowable_bending_mpa)
    shear_stress_mpa = sheet.step("shear_stress_mpa", lambda: shear_stress(reaction_n, diameter_mm))
    sheet.check("shear", lambda: shear_stress_mpa <= shear_ratio * allowable_bending_mpa)


def allowable_bending(sheet: Sheet, given: SheaveAxleInput) -> float:
    if given.allowable_bending_mpa:
        warn_unused(sheet, "fatigue_safety_factor")
    smooth_allowable_mpa = frame.endurance(sheet, given)
    hole_concentration = sheet.rule("hole_concentration")
    return sheet.rule(
        "allowable_bending_mpa", lambda: smooth_allowable_mpa / hole_concentration, result=True
    )


def take_positions(
    sheet: Sheet, given: SheaveAxleInput, positions_mm: tuple[float, ...]
) -> tuple[float, tuple[float, ...]]:
    if given.span_mm is None:
        raise Refusal("span_mm", "required", "Give the span along with the sheaves' positions.")
    if len(positions_mm) != given.sheaves or max(positions_mm) >= given.span_mm:
        raise Refusal(
            "sheave_positions_mm",
            "outside_span",
            "Give a position for each of the {sheaves} sheaves, between 0 and {span} mm.",
            sheaves=given.sheaves,
            span=given.span_mm,
        )
    return sheet.found("span_mm", given.span_mm), sheet.found("sheave_positions_mm", positions_mm)


def centre_sheaves(
    sheet: Sheet, given: SheaveAxleInput, design_load_n: float
) -> tuple[float, tuple[float, ...]]:
    """Side by side at mid-span, which bends the axle most."""
    hub_length_mm = frame.hub_length(sheet, design_load_n, given.sheaves)
    plate_thickness_mm = frame.plate_thickness(sheet, given, design_load_n)
    min_span_mm = least_span(sheet, given, hub_length_mm, plate_thickness_mm)
    span_mm = sheet.unless_given("span_mm", lambda: min_span_mm)
    if not given.span_follows:
        sheet.hold("span_mm", span_mm)
    sheet.fit("sheaves_fit", lambda: span_mm >= min_span_mm)
    positions_mm = side_by_side(sheet, given, hub_length_mm, span_mm)
    if positions_mm[0] <= 0:
        raise Refusal(
            "span_mm",
            "too_small",
            "The outer sheaves would lie beyond the supports. They need a span of {span} mm.",
            span=min_span_mm,
        )
    return span_mm, sheet.found("sheave_positions_mm", positions_mm)


def least_span(
    sheet: Sheet, given: SheaveAxleInput, hub_length_mm: float, plate_thickness_mm: float
) -> float:
    return sheet.step(
        "min_span_mm",
        lambda: (
            stack_length(given.sheaves, hub_length_mm, given.sheave_gap_mm) + plate_thickness_mm
        ),
    )


def side_by_side(
    sheet: Sheet, given: SheaveAxleInput, hub_length_mm: float, span_mm: float
) -> tuple[float, ...]:
    sheave_pitch_mm = sheet.step(
        "sheave_pitch_mm", lambda: hub_length_mm + given.sheave_gap_mm, result=False
    )
    first_position_mm = sheet.step(
        "first_position_mm",
        lambda: (span_mm - (given.sheaves - 1) * sheave_pitch_mm) / 2,
        result=False,
    )
    return tuple([first_position_mm + j * sheave_pitch_mm for j in range(given.sheaves)])


def most_bent(span_mm: float, positions_mm: tuple[float, ...], sheave_load_n: float) -> float:
    """The greatest moment lies under one of the sheaves."""
    diagram = moment_diagram(span_mm, [(at_mm, sheave_load_n) for at_mm in positions_mm])
    # Rounded, so that noise does not decide between two sheaves that carry the same moment.
    return max(diagram[1:-1], key=lambda point: round(point[1], 9))[0]


def greatest_moment(
    sheet: Sheet,
    peak_mm: float,
    positions_mm: tuple[float, ...],
    sheave_load_n: float,
    left_reaction_n: float,
) -> float:
    peak_position_mm = sheet.found("peak_position_mm", peak_mm, result=False)
    if leftward_mm := [at_mm for at_mm in positions_mm if at_mm < peak_position_mm]:
        return sheet.step(
            "moment_nm",
            lambda: (
                (
                    left_reaction_n * peak_position_mm
                    - sum(
                        sheave_load_n * (peak_position_mm - sheave_mm) for sheave_mm in leftward_mm
                    )
                )
                / MM_PER_M
            ),
        )
    return sheet.step("moment_nm", lambda: left_reaction_n * peak_position_mm / MM_PER_M)


SHEAVE_AXLE = Calculation(
    "sheave-axle",
    SheaveAxleInput,
    design_sheave_axle,
    group="hook-block",
    example={"capacity_t": 10, "duty": "M5", "sheaves": 3},
    uses=(frame.SCOPE,),
)
