"""The options `standard` and `service`: GOST 33710-2015, and work that is dangerous."""

from typing import Annotated, Literal

from polispast_calc.engine import Input, Limits, Refusal, Release, Row, Sheet, per_release
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RopeRules, rope_rules

SERVICE_SCOPE = "service"

ROPE_OPTIONS = (
    "standard",
    "crane_type",
    "outer_strands",
    "rotation_resistant",
    "plastic_coated",
    "service",
)
"""For the `shares` of a section that takes them."""

_OF_THE_STANDARD = ROPE_OPTIONS[1:-1]


class ServiceInput(Input):
    service: Literal["normal", "aggressive", "molten_metal", "hazardous_load"] = "normal"


class StandardInput(ServiceInput):
    standard: Literal["classic", "gost33710"] = "classic"
    crane_type: Literal["general", "mobile", "truck"] = "general"
    outer_strands: Annotated[int, Limits(3, 30)] = 6
    rotation_resistant: bool = False
    plastic_coated: bool = False


class Service(Row, table="service_conditions"):
    service: str
    least_group: str
    rope_factor_multiplier: float
    max_rope_factor: float
    brakes: int
    brake_factor: float | None = None


class StandardRules(RopeRules, table="rope_selection_factors"):
    crane_type: str
    rope_kind: str
    multilayer_rope_factor: float | None = None


class RopeType(Row, table="rope_type_factors"):
    condition: str
    min_strands: int
    max_strands: int | None = None
    rope_type_factor: float


def service_of(sheet: Sheet, given: ServiceInput) -> Service | None:
    if given.service == "normal":
        return None
    return sheet.use(sheet.catalog.row(Service, given.service, "service"))


def duty_in_service(sheet: Sheet, given: ServiceInput, duty: Duty) -> Duty:
    """The duty that stands for the given one throughout."""
    service = service_of(sheet, given)
    if service is None or duty.iso_group >= service.least_group:
        return duty
    sheet.warn(
        "group_raised",
        "This service needs the group {group} at least. It is taken in place of {duty}.",
        group=service.least_group,
        duty=duty.duty,
    )
    return sheet.use(sheet.catalog.row(Duty, service.least_group, "duty"))


def design_duty(sheet: Sheet, given: StandardInput, duty: Duty, rule_set: str) -> Duty:
    """`duty_in_service`, with the result `design_group` if either option is set."""
    duty = checked_duty(sheet, given, duty, rule_set)
    if has_options(given):
        sheet.found("design_group", duty.iso_group)
    return duty


def checked_duty(sheet: Sheet, given: StandardInput, duty: Duty, rule_set: str) -> Duty:
    if given.standard == "classic":
        stated = vars(given)
        for name in _OF_THE_STANDARD:
            if name in stated and stated[name] != getattr(StandardInput, name):
                raise Refusal(
                    name, "conflict", "Only the standard gost33710 takes this input. Send that too."
                )
        if given.service == "normal":
            return duty
    if rule_set != USUAL_RULE_SET:
        raise Refusal(
            "rule_set",
            "conflict",
            "GOST 33710 and a special service go only with the rules {rule_set}.",
            rule_set=USUAL_RULE_SET,
        )
    return duty_in_service(sheet, given, duty)


def has_options(given: StandardInput) -> bool:
    return given.standard != "classic" or given.service != "normal"


def follows_iso(given: StandardInput, rule_set: str) -> bool:
    """Whether the factors are those of ISO 4308, which a machine tightens in three places."""
    return given.standard == "classic" and rule_set == USUAL_RULE_SET


def rules_of(sheet: Sheet, given: StandardInput, duty: Duty, rule_set: str) -> RopeRules:
    """The rope factor and the diameter ratios of the standard in use."""
    if given.standard == "classic":
        return rope_rules(sheet, rule_set, duty)
    crane_type = "general" if given.crane_type == "general" else "mobile"
    rope_kind = "rotation_resistant" if given.rotation_resistant else "standard"
    rules = _standard_rules(sheet.catalog).get((crane_type, rope_kind, duty.iso_group))
    if rules is None:
        raise Refusal(
            "duty",
            "missing_row",
            "GOST 33710 has no factors for this type of crane in the group {group}.",
            group=duty.iso_group,
        )
    return sheet.use(rules)


def allows_layers(rules: RopeRules) -> bool:
    return not isinstance(rules, StandardRules) or rules.multilayer_rope_factor is not None


def require_layers_allowed(rules: RopeRules, layers: int, field: str = "layers") -> None:
    if layers > 1 and not allows_layers(rules):
        raise Refusal(
            field,
            "not_for_duty",
            "GOST 33710 allows only one layer of rope in the group {group}.",
            group=rules.iso_group,
        )


def type_factor(sheet: Sheet, given: StandardInput) -> float | None:
    """By which GOST 33710 multiplies the diameter ratios."""
    row = rope_type(sheet, given)
    return sheet.read("rope_type_factor", row.rope_type_factor, row) if row else None


def rope_type(sheet: Sheet, given: StandardInput) -> RopeType | None:
    """None under the classic factors, which do not depend on it."""
    if given.standard == "classic":
        return None
    strands = given.outer_strands
    for row in sheet.catalog.rows(RopeType):
        applies = row.condition == "any" or getattr(given, row.condition, False)
        if applies and row.min_strands <= strands <= (row.max_strands or strands):
            return sheet.use(row)
    raise Refusal(
        "outer_strands",
        "missing_row",
        "GOST 33710 has no factor for such a rope with {strands} outer strands.",
        strands=strands,
    )


def warn_of_dangerous_load(sheet: Sheet, given: ServiceInput) -> None:
    if given.service in ("molten_metal", "hazardous_load"):
        sheet.warn(
            "service_not_covered",
            "The answer does not cover heat, a brake on the drum, a second drive, overspeed "
            "protection or laminated hooks, which the rules in force may ask for in this service.",
        )


@per_release
def _standard_rules(catalog: Release) -> dict[tuple[str, str, str], StandardRules]:
    return {
        (row.crane_type, row.rope_kind, row.iso_group): row for row in catalog.rows(StandardRules)
    }
