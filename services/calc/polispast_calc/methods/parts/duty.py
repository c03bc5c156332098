"""The duty group of a mechanism, and what the crane rules prescribe for it."""

import re
from typing import Annotated

from polispast_calc.engine import Among, Refusal, Release, Row, Sheet, per_release
from polispast_common.faults import Fault

_FEM_OR_GOST = re.compile(r"([2-5])[\s-]*[mм]")
_WITHDRAWN_RULES = ("gosgortekhnadzor", "gosgortekhnadzor_jib")


class Duty(Row, table="duty_groups"):
    duty: str
    iso_group: str
    gost_group: str
    class_: str
    duty_cycle_pct: float
    bearing_life_h: float
    hook_yield_factor: float
    hook_shank_allowable_mpa: float
    fatigue_safety_factor: float
    heating_cycle_pct: float
    starts_per_h: float

    @classmethod
    def check_spelling(cls, text: str, field: str) -> None:
        if match := _FEM_OR_GOST.fullmatch(text):
            number = int(match[1])
            raise Fault(
                field,
                "ambiguous_duty",
                "“{text}” could be {gost} of GOST 25835, which is {gost_as_iso}, or {fem}, "
                "which is {fem_as_iso}. Send one of those.",
                text=text,
                gost=f"{number}M",
                gost_as_iso=f"M{number + 2}",
                fem=f"FEM {number}m",
                fem_as_iso=f"M{number + 3}",
            )


class RopeRules(Row, table="rope_factors"):
    rule_set: str
    iso_group: str
    rope_factor: float
    drum_ratio: float
    sheave_ratio: float
    equaliser_ratio: float


RuleSet = Annotated[str, Among(RopeRules, "rule_set")]
USUAL_RULE_SET = "iso4308"


def rope_rules(sheet: Sheet, rule_set: str, duty: Duty) -> RopeRules:
    """The rope factor and the least diameter ratios for this duty."""
    rules = _by_group(sheet.catalog).get((rule_set, duty.iso_group))
    if rules is None:
        raise Refusal(
            "rule_set",
            "missing_row",
            "The rules {rule_set} do not cover the group {group}. Name other rules.",
            rule_set=rule_set,
            group=duty.iso_group,
        )
    if rule_set in _WITHDRAWN_RULES:
        sheet.warn("withdrawn_rules", "The rules {rule_set} are withdrawn.", rule_set=rule_set)
    return sheet.use(rules)


@per_release
def _by_group(catalog: Release) -> dict[tuple[str, str], RopeRules]:
    return {(row.rule_set, row.iso_group): row for row in catalog.rows(RopeRules)}
