"""A calculation's rules in one release, and what is said of one that is missing or out of range."""

from collections.abc import Mapping
from typing import Any
from weakref import proxy

from polispast_calc.engine.calculation import Calculation
from polispast_calc.engine.catalog.release import Release, per_release
from polispast_calc.engine.entries import Notice, Range
from polispast_calc.engine.inputs import Limits
from polispast_calc.engine.maths import not_above
from polispast_calc.engine.refusal import Refusal, ReleaseLacks
from polispast_common.messages import Message


class Coefficients:
    """The rules of one calculation, by name."""

    __slots__ = ("rules", "usual", "valued")

    def __init__(self, catalog: Release, calculation: Calculation[Any]) -> None:
        self.rules, limits = catalog.rules(calculation.scopes), calculation.limits
        self.valued = {name for name, rule in self.rules.items() if rule.value is not None}
        self.usual = {
            name: (rule, rule.value)
            for name, rule in self.rules.items()
            if rule.value is not None
            and (name not in limits or limits[name].admit(rule.value))
            and not outside_range(name, rule.value, rule.recommended(rule.value))
        }
        """Those that have a value, of which there is nothing to warn."""


class _ByCalculation(dict[Calculation[Any], Coefficients]):
    def __init__(self, catalog: Release) -> None:
        self._catalog = proxy(catalog)  # which holds this, and is to go once it is replaced

    def __missing__(self, calculation: Calculation[Any]) -> Coefficients:
        return self.setdefault(calculation, Coefficients(self._catalog, calculation))


@per_release
def coefficients_of(catalog: Release) -> Mapping[Calculation[Any], Coefficients]:
    return _ByCalculation(catalog)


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


def missing_rule(calculation: Calculation[Any], catalog: Release, name: str) -> ReleaseLacks:
    rule = f"{calculation.id}.{name}"
    text = Message("Release {release} has no rule {rule}.", release=catalog.id, rule=rule)
    return catalog.lacks("missing_rule", text)


def rule_beyond_limits(limits: Limits, name: str, value: float) -> Refusal:
    return Refusal(
        name,
        "rule_beyond_limits",
        "The catalog's default for this input is beyond what the method allows. {reason}",
        reason=limits.fault(name, float(value)).message,
    )
