"""A trolley take-up at the tail: its travel, its weight and its rope."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Calculation, Input, Limits, Reads, Refusal, Row, Sheet
from polispast_calc.engine.maths import MM_PER_M, N_PER_KN, cos_deg, g_m_s2, not_above, sin_deg, up
from polispast_calc.methods.common.reeving import work_out_efficiency
from polispast_calc.methods.common.related_inputs import needed
from polispast_calc.methods.conveyor.belt import (
    MOST_PLIES,
    SCOPE,
    BeltWidth,
    Incline,
    Length,
    banded,
)
from polispast_calc.methods.parts.ropes import Rope, ropes_of, select_rope

_BELT_INPUTS = ("tight_tension_n", "plies", "allowable_ply_load_n_mm")


class Trolley(Row, table="conveyor_trolleys"):
    belt_width_mm: float
    min_mass_kg: float
    max_mass_kg: float


class TakeUpInput(Input):
    belt_width_mm: BeltWidth
    length_m: Length
    tail_in_tension_n: float
    tail_out_tension_n: float
    incline_deg: Incline = 0
    tight_tension_n: float | None = None
    plies: Annotated[int, Limits(1, MOST_PLIES)] | None = None
    allowable_ply_load_n_mm: float | None = None
    tension_factor: Annotated[float, Limits(1, 3)] | None = None
    splice_allowance: Annotated[float, Limits(at_most=5)] | None = None
    belt_elongation: Annotated[float, Limits(at_most=0.1)] | None = None
    track_angle_deg: Annotated[float, Limits(-30, 30)] | None = None
    trolley_mass_kg: float | None = None
    trolley_bearings: Literal["rolling", "plain"] = "rolling"
    reeving_ratio: Annotated[int, Limits(1, 6)] = 1
    rope_count: Annotated[int, Limits(1, 4)] = 1
    guide_sheaves: Annotated[int, Limits(0, 10)] = 2
    sheave_efficiency: Annotated[float, Limits(0.8, 1)] | None = None
    rope_factor: Annotated[float, Limits(3, 15)] | None = None
    travel_m: float | None = None
    weight_mass_kg: float | None = None
    rope: Annotated[Rope | None, Reads("breaking_force_kn")] = None


class TakeUp(NamedTuple):
    travel_m: float
    weight_mass_kg: float
    raised_tension_n: float | None
    """Of both strands at the tail, if the weight is heavier than the tensions ask for."""


def design_take_up(sheet: Sheet, given: TakeUpInput) -> TakeUp:
    sheet.recommend("incline_deg", given.incline_deg)
    tension_factor = sheet.rule("tension_factor")
    trolley_mass_kg = trolley_mass(sheet, given)
    take_up_force_n, trolley_resistance_n = pull_trolley(
        sheet, given, tension_factor, trolley_mass_kg
    )

    sheave_efficiency = sheet.rule("sheave_efficiency")
    reeving_efficiency = work_out_efficiency(
        sheet, sheave_efficiency, given.reeving_ratio, given.guide_sheaves
    )
    required_weight_mass_kg = sheet.step(
        "required_weight_mass_kg",
        lambda: take_up_force_n * given.reeving_ratio / (g_m_s2 * reeving_efficiency),
    )
    weight_mass_kg = sheet.size("weight_mass_kg", lambda: up(required_weight_mass_kg, 10))
    sheet.fit("min_weight", lambda: weight_mass_kg >= required_weight_mass_kg)
    excess_factor = sheet.rule("excess_factor")
    sheet.fit(
        "max_weight", lambda: weight_mass_kg <= up(excess_factor * required_weight_mass_kg, 10)
    )
    is_heavier = not not_above(weight_mass_kg, up(required_weight_mass_kg, 10))
    if is_heavier:
        take_up_tension_n = sheet.step(
            "take_up_tension_n",
            lambda: (
                weight_mass_kg * g_m_s2 * reeving_efficiency / given.reeving_ratio
                - trolley_resistance_n
            ),
        )
    else:
        take_up_tension_n = sheet.step(
            "take_up_tension_n",
            lambda: tension_factor * (given.tail_in_tension_n + given.tail_out_tension_n),
        )
    travel_m = size_travel(sheet, given, check_belt(sheet, given, take_up_tension_n))

    # When the belt lifts the weight, the sheaves' friction adds to the rope's pull.
    rope_tension_n = sheet.step(
        "rope_tension_n",
        lambda: (
            weight_mass_kg * g_m_s2 / (given.reeving_ratio * given.rope_count * reeving_efficiency)
        ),
    )
    trolley_sizes = {
        "belt_width_mm": given.belt_width_mm,
        "travel_m": travel_m,
        "mass_kg": trolley_mass_kg,
    }
    sheet.made("trolley", sizes=trolley_sizes, mass_kg=trolley_mass_kg)
    sheet.made("weight", sizes={"mass_kg": weight_mass_kg}, mass_kg=weight_mass_kg)
    choose_rope(sheet, given, rope_tension_n)
    return TakeUp(travel_m, weight_mass_kg, take_up_tension_n if is_heavier else None)


def check_belt(sheet: Sheet, given: TakeUpInput, take_up_tension_n: float) -> float:
    """A reserve in the weight raises the tension all round. Returns the belt's utilisation."""
    stated = [name for name in _BELT_INPUTS if getattr(given, name) is not None]
    if not stated:
        return sheet.found("belt_utilisation", 1.0)
    tight_tension_n, plies, allowable_ply_load_n_mm = (
        needed(given, name, stated[0]) for name in _BELT_INPUTS
    )
    if not not_above(max(given.tail_in_tension_n, given.tail_out_tension_n), tight_tension_n):
        raise Refusal(
            "tight_tension_n",
            "too_small",
            "The greatest tension cannot be below those at the tail.",
        )
    raised_tension_n = sheet.step(
        "raised_tension_n",
        lambda: (
            tight_tension_n
            + (take_up_tension_n - given.tail_in_tension_n - given.tail_out_tension_n) / 2
        ),
    )
    sheet.check(
        "belt_strength",
        lambda: raised_tension_n <= allowable_ply_load_n_mm * given.belt_width_mm * plies,
    )
    return sheet.step(
        "belt_utilisation",
        lambda: raised_tension_n / (allowable_ply_load_n_mm * given.belt_width_mm * plies),
    )


def size_travel(sheet: Sheet, given: TakeUpInput, belt_utilisation: float) -> float:
    """Room to splice the belt, and to follow its stretch."""
    splice_allowance = sheet.rule("splice_allowance")
    fitting_travel_m = sheet.step(
        "fitting_travel_m", lambda: splice_allowance * given.belt_width_mm / MM_PER_M
    )
    stretch_factor = banded(sheet, "stretch_factor", given.incline_deg, (10,))
    belt_elongation = sheet.rule("belt_elongation")
    working_travel_m = sheet.step(
        "working_travel_m",
        lambda: stretch_factor * belt_utilisation * belt_elongation * given.length_m,
    )
    required_travel_m = sheet.step("required_travel_m", lambda: fitting_travel_m + working_travel_m)
    travel_m = sheet.size("travel_m", lambda: up(required_travel_m, 0.1))
    sheet.fit("travel", lambda: travel_m >= required_travel_m)
    sheet.step("weight_travel_m", lambda: travel_m / given.reeving_ratio)
    return travel_m


def pull_trolley(
    sheet: Sheet, given: TakeUpInput, tension_factor: float, trolley_mass_kg: float
) -> tuple[float, float]:
    """The force of the take-up, and the part of it that the trolley takes."""
    track_angle_deg = sheet.unless_given("track_angle_deg", lambda: given.incline_deg, result=False)
    trolley_factor = sheet.rule("trolley_factor", like=f"{given.trolley_bearings}_trolley_factor")
    trolley_resistance_n = sheet.step(
        "trolley_resistance_n",
        lambda: (
            trolley_mass_kg
            * g_m_s2
            * (sin_deg(track_angle_deg) + trolley_factor * cos_deg(track_angle_deg))
        ),
    )
    take_up_force_n = sheet.step(
        "take_up_force_n",
        lambda: (
            tension_factor * (given.tail_in_tension_n + given.tail_out_tension_n)
            + trolley_resistance_n
        ),
    )
    if take_up_force_n <= 0:
        raise Refusal(
            "track_angle_deg",
            "trolley_too_heavy",
            "On this slope the trolley alone tensions the belt too much. Make its rails flatter.",
        )
    return take_up_force_n, trolley_resistance_n


def trolley_mass(sheet: Sheet, given: TakeUpInput) -> float:
    rows = sorted(sheet.catalog.rows(Trolley), key=lambda row: row.belt_width_mm)
    trolley = next((row for row in rows if row.belt_width_mm >= given.belt_width_mm), None)
    if given.trolley_mass_kg:
        usual = (trolley.min_mass_kg, trolley.max_mass_kg) if trolley else None
        return sheet.rule("trolley_mass_kg", result=True, within=usual)
    if trolley is None:
        raise Refusal(
            "trolley_mass_kg", "required", "The catalog has no figure for a belt so wide. Give one."
        )
    return sheet.read("trolley_mass_kg", trolley.max_mass_kg, trolley)


def choose_rope(sheet: Sheet, given: TakeUpInput, rope_tension_n: float) -> None:
    rope_factor = sheet.rule("rope_factor")
    required_breaking_force_n = sheet.step(
        "required_breaking_force_n", lambda: rope_factor * rope_tension_n
    )
    ropes = (given.rope,) if given.rope else ropes_of(sheet.catalog, "GOST 2688-80", 1770, 6)
    if not ropes:
        raise Refusal("rope", "no_candidate", "The catalog has no rope to GOST 2688-80. Name one.")
    rope = select_rope(sheet, ropes, required_breaking_force_n)
    sheet.step("actual_rope_factor", lambda: N_PER_KN * rope.breaking_force_kn / rope_tension_n)
    # In pieces, since its length depends on where the weight hangs.
    sheet.bought("rope", rope, given.rope_count)


CONVEYOR_TAKE_UP = Calculation(
    "conveyor-take-up",
    TakeUpInput,
    design_take_up,
    group="conveyor",
    example={
        "belt_width_mm": 800,
        "length_m": 100,
        "tail_in_tension_n": 6000,
        "tail_out_tension_n": 6400,
    },
    uses=(SCOPE,),
)
