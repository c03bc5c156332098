"""What is said of a coefficient that is missing or out of its range."""

from typing import Any

from polispast_calc.engine.calculation import Calculation
from polispast_calc.engine.catalog.release import Release
from polispast_calc.engine.entries import Notice, Range
from polispast_calc.engine.inputs import Limits
from polispast_calc.engine.maths import not_above
from polispast_calc.engine.refusal import Refusal
from polispast_common.messages import Message


def outside_range(name: str, value: float, recommended: Range) -> Notice | None:
    low, high = recommended
    if low is not None and not not_above(low, value):
        message = Message(
            "{name} is {value}, below the recommended {limit}.",
            name=name,
            value=float(value),
            limit=float(low),
        )
    elif high is not None and not not_above(value, high):
        message = Message(
            "{name} is {value}, above the recommended {limit}.",
            name=name,
            value=float(value),
            limit=float(high),
        )
    else:
        return None
    return Notice("outside_recommended_range", message, name)


def missing_rule(calculation: Calculation[Any], catalog: Release, name: str) -> Refusal:
    return Refusal(
        name,
        "missing_rule",
        "Release {release} has no rule {rule}. Use a later release.",
        release=catalog.id,
        rule=f"{calculation.id}.{name}",
    )


def rule_beyond_limits(limits: Limits, name: str, value: float) -> Refusal:
    return Refusal(
        name,
        "rule_beyond_limits",
        "The catalog's default for this input is beyond what the method allows. {reason}",
        reason=limits.fault(name, float(value)).message,
    )
