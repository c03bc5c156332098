"""Rope sheaves: large enough for the rope to bend round, with a groove that takes it."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    INTERNAL,
    Calculation,
    Limits,
    Part,
    Reads,
    Refusal,
    Release,
    Screen,
    Sheet,
    formula,
    per_release,
    select,
)
from polispast_calc.methods.common.quantities import ReevingType, RopeDiameter
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.parts.service import (
    SERVICE_SCOPE,
    StandardInput,
    design_duty,
    rules_of,
    type_factor,
)
from polispast_common.messages import Message

BendingRatio = Annotated[float, Limits(at_least=10)]

_IN_BLOCK = Message(
    "With an odd reeving ratio the middle sheave of the hook block serves as the equaliser, and it "
    "is no smaller than a running sheave. The equaliser named here is not ordered."
)


class Sheave(Part, table="sheaves"):
    diameter_mm: float
    """At the bottom of the groove."""
    outer_mm: float | None = None
    hub_length_mm: float | None = None
    min_rope_mm: float | None = None
    max_rope_mm: float | None = None


class SheaveInput(StandardInput):
    rope_diameter_mm: RopeDiameter
    duty: Duty
    rule_set: RuleSet = USUAL_RULE_SET
    reeving_type: ReevingType = "single"
    sheave: Annotated[Sheave | None, Reads("diameter_mm")] = None
    equaliser: Annotated[Sheave | None, Reads("diameter_mm")] = None
    sheave_ratio: BendingRatio | None = None
    equaliser_ratio: BendingRatio | None = None
    equaliser_as_drum: Annotated[bool, INTERNAL] = False
    """Whether the equaliser must bend the rope no more than a drum may, as in GOST 33710-2015."""
    equaliser_in_block: Annotated[bool, INTERNAL] = False


class RatedSheave(NamedTuple):
    sheave: Sheave
    sheave_ratio: float
    equaliser: Sheave | None = None


def design_sheaves(sheet: Sheet, given: SheaveInput) -> RatedSheave:
    twin = given.reeving_type == "double"
    if not twin and (given.equaliser or given.equaliser_ratio):
        raise Refusal(
            "equaliser" if given.equaliser else "equaliser_ratio",
            "needs_double_reeving",
            "Only twin reeving has an equaliser. Leave this out, or send reeving_type double.",
        )
    duty = design_duty(sheet, given, given.duty, given.rule_set)
    rules = rules_of(sheet, given, duty, given.rule_set)
    rope_type_factor = type_factor(sheet, given)
    groove_ratio = sheet.rule("groove_ratio")
    running = select_sheave(
        sheet, given, "sheave", rules.sheave_ratio, groove_ratio, rope_type_factor
    )
    if twin:
        usual = max(rules.equaliser_ratio, rules.drum_ratio if given.equaliser_as_drum else 0)
        equaliser = select_sheave(sheet, given, "equaliser", usual, groove_ratio, rope_type_factor)
        if given.equaliser_in_block:
            sheet.remark(_IN_BLOCK)
        return running._replace(equaliser=equaliser.sheave)
    return running


def select_sheave(
    sheet: Sheet,
    given: SheaveInput,
    role: str,
    usual_ratio: float,
    groove_ratio: float,
    rope_type_factor: float | None,
) -> RatedSheave:
    rope_diameter_mm = given.rope_diameter_mm

    def check(sheet: Sheet, sheave: Sheave) -> RatedSheave:
        sheet.part(role, sheave)
        diameter_mm = sheet.copy("diameter_mm", sheave.diameter_mm)
        pitch_diameter_mm = sheet.step("pitch_diameter_mm", lambda: diameter_mm + rope_diameter_mm)
        sheet.step("actual_ratio", lambda: pitch_diameter_mm / rope_diameter_mm)
        check_bending(sheet, pitch_diameter_mm, ratio, rope_type_factor, rope_diameter_mm)
        check_groove(sheet, sheave, rope_diameter_mm, groove_ratio)
        return RatedSheave(sheave, ratio * (rope_type_factor or 1))

    def bends_gently(sheet: Sheet, sheave: Sheave) -> None:
        pitch_diameter_mm = sheave.diameter_mm + rope_diameter_mm
        check_bending(sheet, pitch_diameter_mm, ratio, rope_type_factor, rope_diameter_mm)

    with sheet.prefixed(f"{role}_"):
        ratio = sheet.rule("ratio", usual_ratio, result=True)
        state_least_diameter(sheet, ratio, rope_type_factor, rope_diameter_mm)
        named: Sheave | None = getattr(given, role)
        sheaves = [named] if named else _sheaves_for(sheet.catalog, rope_diameter_mm)
        large_enough = Screen(bends_gently, rating=lambda one: one.diameter_mm + rope_diameter_mm)
        return select(sheet, sheaves, check, screens=[large_enough])


def state_least_diameter(
    sheet: Sheet, ratio: float, rope_type_factor: float | None, rope_diameter_mm: float
) -> None:
    if rope_type_factor:
        sheet.step(
            "min_diameter_mm", lambda: least_diameter(ratio * rope_type_factor, rope_diameter_mm)
        )
    else:
        sheet.step("min_diameter_mm", lambda: least_diameter(ratio, rope_diameter_mm))


def check_bending(
    sheet: Sheet,
    pitch_diameter_mm: float,
    ratio: float,
    rope_type_factor: float | None,
    rope_diameter_mm: float,
) -> None:
    if rope_type_factor:
        sheet.limit(
            "diameter", lambda: pitch_diameter_mm >= ratio * rope_type_factor * rope_diameter_mm
        )
    else:
        sheet.limit("diameter", lambda: pitch_diameter_mm >= ratio * rope_diameter_mm)


def check_groove(
    sheet: Sheet, sheave: Sheave, rope_diameter_mm: float, groove_ratio: float
) -> None:
    """As far as the part describes it."""
    diameter_mm = sheave.diameter_mm
    if outer_mm := sheave.outer_mm:
        if outer_mm <= diameter_mm:
            sheave.refuse(
                "no_groove", "The sheave has no groove: outer_mm must exceed diameter_mm."
            )
        sheet.limit(
            "groove_depth", lambda: (outer_mm - diameter_mm) / 2 >= groove_ratio * rope_diameter_mm
        )
    if min_rope_mm := sheave.min_rope_mm:
        sheet.fit("min_rope", lambda: rope_diameter_mm >= min_rope_mm)
    if max_rope_mm := sheave.max_rope_mm:
        sheet.fit("max_rope", lambda: rope_diameter_mm <= max_rope_mm)


@formula
def least_diameter(ratio: float, rope_diameter_mm: float) -> float:
    """At the bottom of the groove; the rules' ratio is for the rope's centre line."""
    return (ratio - 1) * rope_diameter_mm


@per_release
def _sheaves_for(catalog: Release, rope_diameter_mm: float) -> list[Sheave]:
    sheaves = [
        sheave
        for sheave in catalog.rows(Sheave)
        if (sheave.min_rope_mm or 0) <= rope_diameter_mm <= (sheave.max_rope_mm or 0)
    ]
    if not sheaves:
        raise Refusal(
            "rope_diameter_mm",
            "no_candidate",
            "No sheave in the catalog takes a rope of {diameter} mm. Give the sheave as an object.",
            diameter=float(rope_diameter_mm),
        )
    return sheaves


SHEAVE = Calculation(
    "sheave",
    SheaveInput,
    design_sheaves,
    group="hoist",
    example={"rope_diameter_mm": 15, "duty": "M5", "reeving_type": "double"},
    uses=(SERVICE_SCOPE,),
)
