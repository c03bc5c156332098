"""The rope: its pull at the drum, and the breaking force that the crane rules ask for."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    INTERNAL,
    Among,
    Calculation,
    Limits,
    Reads,
    Refusal,
    Release,
    Sheet,
)
from polispast_calc.engine.maths import N_PER_KN
from polispast_calc.methods.common.quantities import Layers, ReevingRatio
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.hoist.tackle import reeving
from polispast_calc.methods.hoist.tackle.reeving import (
    DRUM_ROPES,
    Load,
    LoadInput,
    count_guide_sheaves,
    usual_ratio,
    weigh_load,
)
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.parts.ropes import Rope, ropes_of, select_rope
from polispast_calc.methods.parts.service import (
    SERVICE_SCOPE,
    StandardInput,
    StandardRules,
    checked_duty,
    has_options,
    require_layers_allowed,
    rope_type,
    rules_of,
    service_of,
)

_LEAST_TRUCK_GROUP = "M4"
"""For the rope of a light truck crane: the note to table 2 of GOST 33710-2015."""


class RopeInput(StandardInput, LoadInput):
    duty: Duty
    reeving_ratio: ReevingRatio | None = None
    rule_set: RuleSet = USUAL_RULE_SET
    rope: Annotated[Rope | None, Reads("diameter_mm", "breaking_force_kn")] = None
    rope_standard: Annotated[str, Among(Rope, "standard")] = "GOST 2688-80"
    max_grade_mpa: float = 1770
    rope_factor: Annotated[float, Limits(at_least=2.5)] | None = None
    layers: Layers = 1
    least_rope_factor: Annotated[float, INTERNAL] = 0


class LoadedRope(NamedTuple):
    rope: Rope
    load: Load
    falls: float
    rope_tension_n: float
    required_breaking_force_n: float
    guide_sheaves: int


def design_rope(sheet: Sheet, given: RopeInput) -> LoadedRope:
    duty = rope_duty(sheet, given)
    reeving_ratio = sheet.hold("reeving_ratio", ratio_of(sheet, given))
    drum_ropes = DRUM_ROPES[given.reeving_type]
    falls = sheet.step("falls", lambda: drum_ropes * reeving_ratio)
    load = weigh_load(sheet, given, reeving_ratio)
    rope_tension_n = sheet.step(
        "rope_tension_n", lambda: load.load_n / (falls * load.reeving_efficiency)
    )

    if "hook_block_mass_kg" in sheet.supplied:  # raised by a hoist that found its block heavier
        sheet.hold("hook_block_mass_kg", load.hook_block_mass_kg)

    rope_factor = required_factor(sheet, given, duty)
    required_breaking_force_n = sheet.step(
        "required_breaking_force_n", lambda: rope_factor * rope_tension_n
    )
    rope = select_rope(sheet, stocked_ropes(sheet.catalog, given), required_breaking_force_n)
    if rope.core not in (None, "fibre", "steel"):
        rope.refuse("wrong_kind", "The rope's core must be fibre or steel.")
    if given.service == "molten_metal" and rope.core == "fibre":
        sheet.warn(
            "fibre_core_in_heat",
            "A rope with a fibre core may not run above 100 °C. Over molten metal, take one with "
            "a steel core.",
        )
    warn_of_idle_inputs(sheet, given)
    sheet.copy("rope_diameter_mm", rope.diameter_mm)
    sheet.step("actual_rope_factor", lambda: N_PER_KN * rope.breaking_force_kn / rope_tension_n)
    return LoadedRope(
        rope, load, falls, rope_tension_n, required_breaking_force_n, count_guide_sheaves(given)
    )


def warn_of_idle_inputs(sheet: Sheet, given: RopeInput) -> None:
    """A filter that the given rope agrees with is no loss: a design holds both."""
    if rope := given.rope:
        if rope.columns.get("standard") != given.rope_standard:
            warn_unused(sheet, "rope_standard")
        if not 0 < (rope.columns.get("grade_mpa") or 0) <= given.max_grade_mpa:
            warn_unused(sheet, "max_grade_mpa")
    if given.reeving_efficiency is not None and sheet.section is None:  # a hoist lays them out
        warn_unused(sheet, "guide_sheaves")


def rope_duty(sheet: Sheet, given: RopeInput) -> Duty:
    duty = checked_duty(sheet, given, given.duty, given.rule_set)
    if given.crane_type == "truck" and duty.iso_group < _LEAST_TRUCK_GROUP:
        truck_crane_limit_t = sheet.rule("truck_crane_limit_t")
        if given.capacity_t <= truck_crane_limit_t:
            duty = sheet.use(sheet.catalog.row(Duty, _LEAST_TRUCK_GROUP, "duty"))
    if has_options(given):
        sheet.found("design_group", duty.iso_group)
    return duty


def required_factor(sheet: Sheet, given: RopeInput, duty: Duty) -> float:
    rules = rules_of(sheet, given, duty, given.rule_set)
    usual_factor = max(rules.rope_factor, given.least_rope_factor)
    if isinstance(rules, StandardRules):
        require_layers_allowed(rules, given.layers)
        rope_type(sheet, given)
        require_rope_described(given)
        if given.layers > 1:
            usual_factor = rules.number("multilayer_rope_factor")
    else:
        warn_unused(sheet, "layers")
    if service := service_of(sheet, given):
        return sheet.rule(
            "rope_factor",
            lambda: min(service.max_rope_factor, service.rope_factor_multiplier * usual_factor),
            result=True,
        )
    return sheet.rule("rope_factor", usual_factor, result=True)


def require_rope_described(given: RopeInput) -> None:
    plain = given.outer_strands == 6 and not (given.rotation_resistant or given.plastic_coated)
    if not plain and not (given.rope and given.rope.origin == "custom"):
        raise Refusal(
            "rope",
            "no_candidate",
            "The catalog holds only plain six-strand ropes. Give this rope as an object.",
        )


def ratio_of(sheet: Sheet, given: RopeInput) -> int:
    if given.reeving_ratio:
        return sheet.found("reeving_ratio", given.reeving_ratio)
    usual = usual_ratio(sheet.catalog, given.reeving_type, given.capacity_t)
    return sheet.read("reeving_ratio", usual.reeving_ratio, usual)


def stocked_ropes(catalog: Release, given: RopeInput) -> tuple[Rope, ...]:
    if given.rope:
        return (given.rope,)
    if ropes := ropes_of(catalog, given.rope_standard, given.max_grade_mpa):
        return ropes
    grades = [rope.grade_mpa for rope in catalog.rows(Rope) if rope.standard == given.rope_standard]
    if not grades:
        raise Refusal(
            "rope_standard",
            "no_candidate",
            "The catalog has no rope to {standard}. Name another standard, or give the rope.",
            standard=given.rope_standard,
        )
    raise Refusal(
        "max_grade_mpa",
        "no_candidate",
        "No rope of this standard has so low a grade. Send at least {grade}.",
        grade=min(grades),
    )


ROPE = Calculation(
    "rope",
    RopeInput,
    design_rope,
    group="hoist",
    example={"capacity_t": 10, "duty": "M5"},
    uses=(reeving.SCOPE, SERVICE_SCOPE),
)
