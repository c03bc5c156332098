"""The rope's end on the drum: clamp plates 60° apart, each held by one bolt."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import (
    Calculation,
    Input,
    Limits,
    Part,
    Reads,
    Refusal,
    Release,
    Sheet,
    per_release,
    select,
)
from polispast_calc.engine.maths import exp, pi, sin_deg, up
from polispast_calc.methods.common.quantities import RopeDiameter
from polispast_calc.methods.common.round_section import tensile_stress
from polispast_calc.methods.hoist.drum.geometry import SpareTurns

GROOVE_ANGLE_DEG = 40
TIGHTENING_FACTOR = 1.3
"""For the torsion in a bolt as it is tightened."""
LEAST_BOLTS = 2


class Bolt(Part, table="clamp_bolts"):
    max_rope_mm: float
    minor_mm: float


class AnchorageInput(Input):
    rope_tension_n: float
    rope_diameter_mm: RopeDiameter
    spare_turns: SpareTurns | None = None
    friction: Annotated[float, Limits(0.05, 0.25)] | None = None
    clamp_groove: Literal["trapezoidal", "round"] = "trapezoidal"
    clamped_turns: Literal[1, 2] = 2
    lever_mm: float | None = None
    anchorage_factor: Annotated[float, Limits(at_least=1.25)] | None = None
    allowable_bolt_mpa: float | None = None
    bolt: Annotated[Bolt | None, Reads("minor_mm")] = None
    bolts: Annotated[int, Limits(at_least=1)] | None = None
    max_bolts: Annotated[int, Limits(2, 24)] | None = None


class Clamps(NamedTuple):
    """Of one rope."""

    bolt: Bolt
    bolts: float
    plate_sizes: dict[str, float]


def design_anchorage(sheet: Sheet, given: AnchorageInput) -> Clamps:
    clamp_friction, clamp_force_n = clamp(sheet, given)
    lever_mm = lever(sheet, given)
    anchorage_factor = sheet.rule("anchorage_factor")
    allowable_bolt_mpa = sheet.rule("allowable_bolt_mpa")
    max_bolts = sheet.rule("max_bolts")

    def check(sheet: Sheet, bolt: Bolt) -> Clamps:
        sheet.part("bolt", bolt)
        one_bolt_stress_mpa = sheet.step(
            "one_bolt_stress_mpa",
            lambda: (
                TIGHTENING_FACTOR * anchorage_factor * tensile_stress(clamp_force_n, bolt.minor_mm)
                + anchorage_factor
                * clamp_friction
                * clamp_force_n
                * lever_mm
                / (0.1 * bolt.minor_mm**3)
            ),
            result=False,
        )
        required_bolts = sheet.step(
            "required_bolts", lambda: one_bolt_stress_mpa / allowable_bolt_mpa
        )
        bolts = sheet.size("bolts", lambda: max(LEAST_BOLTS, up(required_bolts, 1)))
        sheet.limit("max_bolts", lambda: bolts <= max_bolts)
        sheet.fit("min_bolts", lambda: bolts >= LEAST_BOLTS)
        bolt_stress_mpa = sheet.step("bolt_stress_mpa", lambda: one_bolt_stress_mpa / bolts)
        sheet.check("bolt_stress", lambda: bolt_stress_mpa <= allowable_bolt_mpa)
        sizes = {
            "rope_diameter_mm": given.rope_diameter_mm,
            "bolt_minor_mm": bolt.minor_mm,
            "grooves": given.clamped_turns,
            "groove_angle_deg": GROOVE_ANGLE_DEG if given.clamp_groove == "trapezoidal" else 0,
        }
        sheet.made("clamp_plate", sizes=sizes, mass_kg=None, count=bolts)
        sheet.bought("clamp_bolt", bolt, bolts)
        return Clamps(bolt, bolts, sizes)

    sizes = [given.bolt] if given.bolt else _bolts_for(sheet.catalog, given.rope_diameter_mm)
    return select(sheet, sizes, check)


def clamp(sheet: Sheet, given: AnchorageInput) -> tuple[float, float]:
    """The friction under a plate, and the force of all the bolts together."""
    spare_turns = sheet.rule("spare_turns")
    friction = sheet.rule("friction")
    if given.clamp_groove == "trapezoidal":
        clamp_friction = sheet.step("clamp_friction", lambda: friction / sin_deg(GROOVE_ANGLE_DEG))
    else:
        clamp_friction = sheet.step("clamp_friction", lambda: friction)
    anchor_tension_n = sheet.step(
        "anchor_tension_n", lambda: given.rope_tension_n / exp(2 * pi * friction * spare_turns)
    )
    if given.clamped_turns == 1:
        clamp_force_n = sheet.step(
            "clamp_force_n", lambda: anchor_tension_n / (friction + clamp_friction)
        )
    else:
        clamp_force_n = sheet.step(
            "clamp_force_n",
            lambda: (
                2 * anchor_tension_n / ((friction + clamp_friction) * (1 + exp(2 * pi * friction)))
            ),
        )
    return clamp_friction, clamp_force_n


def lever(sheet: Sheet, given: AnchorageInput) -> float:
    if given.lever_mm:
        sheet.recommend(
            "lever_mm", given.lever_mm, like="lever_ratio", times=given.rope_diameter_mm
        )
        return sheet.found("lever_mm", given.lever_mm)
    lever_ratio = sheet.rule("lever_ratio")
    return sheet.step("lever_mm", lambda: lever_ratio * given.rope_diameter_mm)


@per_release
def _bolts_for(catalog: Release, rope_diameter_mm: float) -> list[Bolt]:
    bolts = [bolt for bolt in catalog.rows(Bolt) if bolt.max_rope_mm >= rope_diameter_mm]
    if not bolts:
        raise Refusal(
            "bolt",
            "no_candidate",
            "No clamp bolt in the catalog takes a rope of {diameter} mm. Give the bolt.",
            diameter=float(rope_diameter_mm),
        )
    return bolts


ROPE_ANCHORAGE = Calculation(
    "rope-anchorage",
    AnchorageInput,
    design_anchorage,
    group="hoist",
    example={"rope_tension_n": 20000, "rope_diameter_mm": 15},
)
