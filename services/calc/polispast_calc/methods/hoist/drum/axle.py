"""The drum's axle, on support A in the gearbox's output shaft and on B. It carries no torque."""

from typing import Literal, NamedTuple

from polispast_calc.engine import Calculation, Input, Refusal, Sheet, formula
from polispast_calc.engine.maths import MM_PER_M, cbrt, g_m_s2, not_above, sqrt, up
from polispast_calc.methods.common.made_parts import (
    assumed_steel,
    bar_mass,
    round_blank,
    round_size,
)
from polispast_calc.methods.common.quantities import NotNegative, ReevingType
from polispast_calc.methods.common.round_section import bending_stress
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES

SUPPORTS_MM = 200
LEAST_AXLE_MM = 30
SHOULDER_MM = 5


class AxleInput(Input):
    rope_tension_n: float
    drum_length_mm: float
    reeving_type: ReevingType = "single"
    span_mm: float | None = None
    hub_a_mm: float = 120
    hub_b_mm: float = 120
    drum_mass_kg: NotNegative = 0
    rope_position: Literal["worst", "middle"] = "worst"
    allowable_bending_mpa: float | None = None
    diameter_mm: float | None = None
    journal_diameter_mm: float | None = None


class Axle(NamedTuple):
    reaction_a_n: float
    reaction_b_n: float
    diameter_mm: float
    journal_diameter_mm: float


def design_axle(sheet: Sheet, given: AxleInput) -> Axle:
    span_mm = sheet.unless_given("span_mm", lambda: given.drum_length_mm + SUPPORTS_MM)
    reaction_a_n, reaction_b_n = reactions(sheet, given, span_mm)
    moment_a_nm = sheet.step("moment_a_nm", lambda: reaction_a_n * given.hub_a_mm / MM_PER_M)
    moment_b_nm = sheet.step("moment_b_nm", lambda: reaction_b_n * given.hub_b_mm / MM_PER_M)
    reaction_n = sheet.step("reaction_n", lambda: max(reaction_a_n, reaction_b_n), result=False)

    allowable_bending_mpa = sheet.rule("allowable_bending_mpa")
    required_diameter_a_mm = sheet.step(
        "required_diameter_a_mm", lambda: hub_diameter(moment_a_nm, allowable_bending_mpa)
    )
    required_diameter_b_mm = sheet.step(
        "required_diameter_b_mm", lambda: hub_diameter(moment_b_nm, allowable_bending_mpa)
    )
    # The reaction acts half the journal's diameter from the shoulder.
    least_journal_mm = given.journal_diameter_mm or sheet.step(
        "least_journal_mm", lambda: sqrt(5 * reaction_n / allowable_bending_mpa), result=False
    )
    diameter_mm = sheet.size(
        "diameter_mm",
        lambda: up(
            max(
                required_diameter_a_mm,
                required_diameter_b_mm,
                LEAST_AXLE_MM,
                least_journal_mm + SHOULDER_MM,
            ),
            5,
        ),
    )
    journal_diameter_mm = sheet.size(
        "journal_diameter_mm", lambda: up(max(0.8 * diameter_mm, least_journal_mm), 5)
    )

    bending_stress_mpa = sheet.step(
        "bending_stress_mpa", lambda: bending_stress(max(moment_a_nm, moment_b_nm), diameter_mm)
    )
    sheet.check("bending", lambda: bending_stress_mpa <= allowable_bending_mpa)
    journal_stress_mpa = sheet.step(
        "journal_stress_mpa", lambda: 5 * reaction_n / journal_diameter_mm**2
    )
    sheet.check("journal_bending", lambda: journal_stress_mpa <= allowable_bending_mpa)
    sheet.fit("journal_fit", lambda: journal_diameter_mm <= diameter_mm)

    # The journal's check takes the support to be half its diameter from the shoulder.
    journal_length_mm = sheet.step(
        "journal_length_mm", lambda: min(journal_diameter_mm, span_mm), result=False
    )
    mass_kg = sheet.step(
        "mass_kg",
        lambda: (
            bar_mass(diameter_mm, span_mm - journal_length_mm)
            + 2 * bar_mass(journal_diameter_mm, journal_length_mm)
        ),
        result=False,
    )
    length_mm = span_mm + journal_length_mm
    sheet.made(
        "drum_axle",
        round_size(diameter_mm, length_mm),
        sizes={
            "diameter_mm": diameter_mm,
            "length_mm": length_mm,
            "journal_diameter_mm": journal_diameter_mm,
        },
        material=assumed_steel(sheet, "45", "allowable_bending_mpa"),
        mass_kg=mass_kg,
        blank=round_blank(diameter_mm, length_mm),
    )
    return Axle(reaction_a_n, reaction_b_n, diameter_mm, journal_diameter_mm)


def reactions(sheet: Sheet, given: AxleInput, span_mm: float) -> tuple[float, float]:
    """Each with the rope where it loads that support most. The drum is centred on its hubs."""
    centre_mm = sheet.step(
        "centre_mm", lambda: (given.hub_a_mm + span_mm - given.hub_b_mm) / 2, result=False
    )
    require_drum_between_supports(given, span_mm, centre_mm)
    travel_mm = rope_travel(sheet, given)
    drum_ropes = DRUM_ROPES[given.reeving_type]
    pull_n = sheet.step("pull_n", lambda: drum_ropes * given.rope_tension_n, result=False)
    weight_n = sheet.step("weight_n", lambda: g_m_s2 * given.drum_mass_kg, result=False)
    reaction_a_n = sheet.step(
        "reaction_a_n",
        lambda: (
            (pull_n * (span_mm - centre_mm + travel_mm) + weight_n * (span_mm - centre_mm))
            / span_mm
        ),
    )
    reaction_b_n = sheet.step(
        "reaction_b_n", lambda: (pull_n * (centre_mm + travel_mm) + weight_n * centre_mm) / span_mm
    )
    return reaction_a_n, reaction_b_n


def rope_travel(sheet: Sheet, given: AxleInput) -> float:
    """How far the resultant pull moves from the drum's centre. Twin ropes keep it there."""
    if given.reeving_type == "single":
        if given.rope_position == "worst":
            return sheet.step("travel_mm", lambda: given.drum_length_mm / 2, result=False)
        sheet.warn(
            "rope_in_the_middle",
            "A single rope travels the whole drum. Taken at the middle, it loads the axle and "
            "its bearings less than it will at either end.",
        )
    return sheet.found("travel_mm", 0.0, result=False)


def require_drum_between_supports(given: AxleInput, span_mm: float, centre_mm: float) -> None:
    half_mm = given.drum_length_mm / 2
    fits = not_above(half_mm, centre_mm) and not_above(centre_mm + half_mm, span_mm)
    if given.hub_a_mm + given.hub_b_mm >= span_mm or not fits:
        raise Refusal(
            "span_mm",
            "too_small",
            "The drum and its hubs do not fit between the supports. Send more than {span} mm.",
            span=float(
                max(
                    given.hub_a_mm + given.hub_b_mm,
                    given.drum_length_mm + abs(given.hub_a_mm - given.hub_b_mm),
                )
            ),
        )


@formula
def hub_diameter(moment_nm: float, allowable_mpa: float) -> float:
    """The handbook rounds the cube root of 10 up to 2.2."""
    return 2.2 * cbrt(MM_PER_M * moment_nm / allowable_mpa)


DRUM_AXLE = Calculation(
    "drum-axle",
    AxleInput,
    design_axle,
    group="hoist",
    example={"rope_tension_n": 20000, "drum_length_mm": 1000},
)
