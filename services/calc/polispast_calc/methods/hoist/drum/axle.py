"""The drum's axle on its supports A and B. With a torque it is a shaft, driven from beyond A."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Calculation, Input, Refusal, Sheet, formula
from polispast_calc.engine.maths import MM_PER_M, cbrt, g_m_s2, not_above, sqrt, up
from polispast_calc.methods.common.made_parts import (
    assumed_steel,
    bar_mass,
    round_blank,
    round_size,
)
from polispast_calc.methods.common.quantities import NotNegative, ReevingType
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.round_section import bending_stress
from polispast_calc.methods.common.scope import MACHINE_ONLY, Scope, enter_scope
from polispast_calc.methods.hoist.drum import key
from polispast_calc.methods.hoist.drum.driven_end import (
    SHOULDER_MM,
    DrivenEnd,
    journal_stress,
    least_driven_journal,
    size_driven_end,
)
from polispast_calc.methods.hoist.drum.key import Keys, SeatDiameter, list_keys
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_common.messages import Message

SUPPORTS_MM = 200
LEAST_AXLE_MM = 30
HUB_INSET_MM = 20
"""From the face of the drum."""
LEAST_HUB_DISTANCE_MM = 120

_MOST_SLENDER = 40
"""In diameters. The own weight of a 50 mm axle so long adds 6 MPa."""


class AxleInput(Input):
    rope_tension_n: float
    drum_length_mm: float
    reeving_type: ReevingType = "single"
    span_mm: float | None = None
    hub_a_mm: float = LEAST_HUB_DISTANCE_MM
    hub_b_mm: float = LEAST_HUB_DISTANCE_MM
    drum_mass_kg: NotNegative = 0
    rope_position: Literal["worst", "middle"] = "worst"
    allowable_bending_mpa: float | None = None
    diameter_mm: float | None = None
    journal_diameter_mm: float | None = None
    scope: Scope = "strength"
    torque_nm: Annotated[NotNegative, MACHINE_ONLY] = 0
    shaft_end_mm: Annotated[SeatDiameter | None, MACHINE_ONLY] = None
    keys: Annotated[Keys | None, MACHINE_ONLY] = None
    allowable_shear_mpa: Annotated[float | None, MACHINE_ONLY] = None
    allowable_key_mpa: Annotated[float | None, MACHINE_ONLY] = None


class Span(NamedTuple):
    span_mm: float
    hub_a_mm: float
    hub_b_mm: float


class Axle(NamedTuple):
    reaction_a_n: float
    reaction_b_n: float
    moment_nm: float
    """The greater of those at the hubs."""
    diameter_mm: float
    journal_diameter_mm: float
    span: Span
    end: DrivenEnd | None


def design_axle(sheet: Sheet, given: AxleInput) -> Axle:
    span = place_hubs(sheet, given, enter_scope(sheet, given.scope))
    reaction_a_n, reaction_b_n = reactions(sheet, given, span)
    moment_a_nm = sheet.step("moment_a_nm", lambda: reaction_a_n * span.hub_a_mm / MM_PER_M)
    moment_b_nm = sheet.step("moment_b_nm", lambda: reaction_b_n * span.hub_b_mm / MM_PER_M)
    reaction_n = sheet.step("reaction_n", lambda: max(reaction_a_n, reaction_b_n), result=False)
    allowable_bending_mpa = sheet.rule("allowable_bending_mpa")

    end = driven_end(sheet, given)
    if end:
        # A hoist's torque never reverses, and the allowable is for bending that does.
        torque_share = sheet.rule("torque_share")
        counted_torque_nm = sheet.step(
            "counted_torque_nm", lambda: torque_share * given.torque_nm, result=False
        )
        equivalent_moment_nm = sheet.step(
            "equivalent_moment_nm", lambda: sqrt(moment_a_nm**2 + counted_torque_nm**2)
        )
        required_diameter_a_mm = sheet.step(
            "required_diameter_a_mm",
            lambda: hub_diameter(equivalent_moment_nm, allowable_bending_mpa),
        )
    else:
        required_diameter_a_mm = sheet.step(
            "required_diameter_a_mm", lambda: hub_diameter(moment_a_nm, allowable_bending_mpa)
        )
    required_diameter_b_mm = sheet.step(
        "required_diameter_b_mm", lambda: hub_diameter(moment_b_nm, allowable_bending_mpa)
    )
    if given.journal_diameter_mm:
        least_journal_mm = given.journal_diameter_mm
    elif end:
        least_journal_mm = least_driven_journal(
            sheet, end.shaft_end_mm, reaction_n, counted_torque_nm, allowable_bending_mpa
        )
    else:  # the reaction acts half the journal's diameter from the shoulder
        least_journal_mm = sheet.step(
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

    if end:
        bending_stress_mpa = sheet.step(
            "bending_stress_mpa",
            lambda: bending_stress(max(equivalent_moment_nm, moment_b_nm), diameter_mm),
        )
    else:
        bending_stress_mpa = sheet.step(
            "bending_stress_mpa", lambda: bending_stress(max(moment_a_nm, moment_b_nm), diameter_mm)
        )
    sheet.check("bending", lambda: bending_stress_mpa <= allowable_bending_mpa)
    if end:
        journal_stress_mpa = sheet.step(
            "journal_stress_mpa",
            lambda: journal_stress(reaction_n, counted_torque_nm, journal_diameter_mm),
        )
    else:
        journal_stress_mpa = sheet.step(
            "journal_stress_mpa", lambda: 5 * reaction_n / journal_diameter_mm**2
        )
    sheet.check("journal_bending", lambda: journal_stress_mpa <= allowable_bending_mpa)
    sheet.fit("journal_fit", lambda: journal_diameter_mm <= diameter_mm)
    if span.span_mm > _MOST_SLENDER * diameter_mm:
        sheet.warn(
            "outside_method",
            "The axle spans over {most} diameters, and its own weight and deflection are not "
            "counted. Check the sizes and their units.",
            most=_MOST_SLENDER,
        )
    if end:
        sheet.fit("end_fit", lambda: end.shaft_end_mm <= journal_diameter_mm)

    moment_nm = max(moment_a_nm, moment_b_nm)
    axle = Axle(reaction_a_n, reaction_b_n, moment_nm, diameter_mm, journal_diameter_mm, span, end)
    order_axle(sheet, axle)
    return axle


def driven_end(sheet: Sheet, given: AxleInput) -> DrivenEnd | None:
    if given.torque_nm:
        return size_driven_end(sheet, given.torque_nm, given.shaft_end_mm, given.keys)
    if given.scope == "machine":
        for name in ("shaft_end_mm", "keys"):
            if name in vars(given):
                raise Refusal(
                    name,
                    "conflict",
                    "An axle that carries no torque has no driven end. Leave this out.",
                )
        warn_unused(sheet, "allowable_shear_mpa", "allowable_key_mpa")
    return None


def order_axle(sheet: Sheet, axle: Axle) -> None:
    diameter_mm, journal_diameter_mm = axle.diameter_mm, axle.journal_diameter_mm
    span_mm, end = axle.span.span_mm, axle.end
    # The journal's check takes the support to be half its diameter from the shoulder.
    journal_length_mm = sheet.step(
        "journal_length_mm", lambda: min(journal_diameter_mm, span_mm), result=False
    )
    length_mm = span_mm + journal_length_mm
    sizes = {"diameter_mm": diameter_mm, "journal_diameter_mm": journal_diameter_mm}
    if end:
        seat_length_ratio = sheet.rule("seat_length_ratio")
        end_length_mm = sheet.step(
            "end_length_mm", lambda: seat_length_ratio * end.shaft_end_mm, result=False
        )
        mass_kg = sheet.step(
            "mass_kg",
            lambda: (
                journalled_mass(diameter_mm, span_mm, journal_diameter_mm, journal_length_mm)
                + bar_mass(end.shaft_end_mm, end_length_mm)
            ),
            result=False,
        )
        length_mm += end_length_mm
        sizes |= {"shaft_end_mm": end.shaft_end_mm, "keys": end.key.pieces}
        size = Message("{size}, coupling half pressed on", size=round_size(diameter_mm, length_mm))
    else:
        mass_kg = sheet.step(
            "mass_kg",
            lambda: journalled_mass(diameter_mm, span_mm, journal_diameter_mm, journal_length_mm),
            result=False,
        )
        size = round_size(diameter_mm, length_mm)
    sheet.made(
        "drum_axle",
        size,
        sizes=sizes | {"length_mm": length_mm},
        material=assumed_steel(sheet, "45", "allowable_bending_mpa"),
        mass_kg=mass_kg,
        blank=round_blank(diameter_mm, length_mm),
        name=Message("Shaft of the drum") if end else None,
    )
    if end:
        list_keys(sheet, "shaft_key", end.key)


@formula
def journalled_mass(
    diameter_mm: float, span_mm: float, journal_diameter_mm: float, journal_length_mm: float
) -> float:
    return bar_mass(diameter_mm, span_mm - journal_length_mm) + 2 * bar_mass(
        journal_diameter_mm, journal_length_mm
    )


def place_hubs(sheet: Sheet, given: AxleInput, machine: bool) -> Span:
    """In a machine, the hubs that are not given stand just inside the drum."""
    drum_length_mm, hub_a_mm, hub_b_mm = given.drum_length_mm, given.hub_a_mm, given.hub_b_mm
    span_mm = sheet.unless_given("span_mm", lambda: drum_length_mm + SUPPORTS_MM)
    if not machine:
        if not not_above(span_mm - hub_a_mm - hub_b_mm, drum_length_mm):
            sheet.warn(
                "hubs_outside_drum",
                "The hubs would stand outside the drum, so the moments are too low. "
                "Give hub_a_mm and hub_b_mm.",
            )
        return Span(span_mm, hub_a_mm, hub_b_mm)

    outside_mm = sheet.step(
        "outside_mm", lambda: span_mm - drum_length_mm + 2 * HUB_INSET_MM, result=False
    )
    if "hub_b_mm" in vars(given):
        hub_a_mm = sheet.unless_given(
            "hub_a_mm", lambda: max(LEAST_HUB_DISTANCE_MM, outside_mm - given.hub_b_mm)
        )
    else:
        hub_a_mm = sheet.unless_given(
            "hub_a_mm", lambda: max(LEAST_HUB_DISTANCE_MM, outside_mm / 2)
        )
    hub_b_mm = sheet.unless_given(
        "hub_b_mm", lambda: max(LEAST_HUB_DISTANCE_MM, outside_mm - hub_a_mm)
    )
    sheet.fit("hubs_in_drum", lambda: span_mm - hub_a_mm - hub_b_mm <= drum_length_mm)
    return Span(span_mm, hub_a_mm, hub_b_mm)


def reactions(sheet: Sheet, given: AxleInput, span: Span) -> tuple[float, float]:
    """Each with the rope where it loads that support most. The drum is centred on its hubs."""
    span_mm, hub_a_mm, hub_b_mm = span
    centre_mm = sheet.step("centre_mm", lambda: (hub_a_mm + span_mm - hub_b_mm) / 2, result=False)
    require_drum_between_supports(given.drum_length_mm, span, centre_mm)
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
    else:
        warn_unused(sheet, "rope_position")
    return sheet.found("travel_mm", 0.0, result=False)


def require_drum_between_supports(drum_length_mm: float, span: Span, centre_mm: float) -> None:
    span_mm, hub_a_mm, hub_b_mm = span
    half_mm = drum_length_mm / 2
    fits = not_above(half_mm, centre_mm) and not_above(centre_mm + half_mm, span_mm)
    if hub_a_mm + hub_b_mm >= span_mm or not fits:
        raise Refusal(
            "span_mm",
            "too_small",
            "The drum and its hubs do not fit between the supports. Send more than {span} mm.",
            span=float(max(hub_a_mm + hub_b_mm, drum_length_mm + abs(hub_a_mm - hub_b_mm))),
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
    uses=(key.SCOPE,),
)
