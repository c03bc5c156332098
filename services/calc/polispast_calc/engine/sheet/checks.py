"""The checks of a sheet, those that cannot be made, and its warnings."""

from collections.abc import Callable
from math import inf, isfinite

from polispast_calc.engine.entries import Check, Notice, NotMade
from polispast_calc.engine.formulas.formula import Formula, capture, formula_of
from polispast_calc.engine.gaps import Gap, NotStated
from polispast_calc.engine.maths import holds
from polispast_calc.engine.refusal import out_of_range
from polispast_calc.engine.sheet.record import Outdone, Record
from polispast_common.answers import CheckKind
from polispast_common.messages import Message

Condition = Callable[[], bool]

_REVERSED = {"<=": ">=", ">=": "<=", "<": ">", ">": "<", "==": "=="}


class Checks(Record):
    __slots__ = ()

    def check(self, name: str, condition: Condition, *, unit: str | None = None) -> bool:
        """A condition, `value <= limit` or `value >= limit`, that depends on the load.

        `unit` is a name's suffix, needed only where the names of the sides do not tell it.
        Returns whether it did not fail, so True for a check that cannot be made.
        """
        return self._judge(name, "load", condition, unit)

    def limit(self, name: str, condition: Condition, *, unit: str | None = None) -> bool:
        """A check that does not depend on the load."""
        return self._judge(name, "limit", condition, unit)

    def fit(self, name: str, condition: Condition, *, unit: str | None = None) -> bool:
        """A check that stands at its limit by design, such as bore against journal."""
        return self._judge(name, "fit", condition, unit)

    def not_made(self, name: str, part: str | None = None, column: str | None = None) -> None:
        """List a check that the method has no figures for, whatever the parts state."""
        self.not_checked[self.prefix + name] = NotMade(part, column)

    def warn(self, code: str, text: str, /, **values: object) -> None:
        self.warnings.append(Notice(code, Message(text, **values)))

    def _judge(self, name: str, kind: CheckKind, condition: Condition, unit: str | None) -> bool:
        formula = formula_of(condition)
        relation = formula.relation
        try:
            value, limit = formula.sides(condition)
            passed = (
                value <= limit if relation == "<=" else relation == ">=" and value >= limit
            ) or holds(value, relation, limit)
        except NotStated:
            self.not_checked[self.prefix + name] = _not_made(formula, condition, unit)
            return True
        if not passed and (self.failures + 1, self.worst) >= self.ceiling:
            raise Outdone
        if self.prefix:
            name = self.prefix + name
        if unit is None and (unit := formula.unit) is None:
            raise TypeError(f"the check {name} needs a unit")
        if value == inf or not isfinite(limit):
            raise out_of_range(name)
        check = self.checks[name] = Check(name, kind, value, relation, limit, unit, passed)
        if self.outline is not None:
            check.condition, check.prefix = capture(condition), self.prefix
            self.outline.append(("check", name))
        if not passed:
            self.count_failures(1, check.overload)
        return passed


def _not_made(formula: Formula, condition: Condition, unit: str | None) -> NotMade:
    """If one side is the missing figure itself and the other is known, that is what it needs."""
    sides: list[float | Gap] = []
    for side in formula.each_side(condition):
        try:
            sides.append(side())
        except NotStated as lack:
            sides.append(lack.gap.passed_on())
    left, right = sides
    gap, other, relation = left, right, formula.relation
    if not isinstance(gap, Gap):
        gap, other, relation = right, left, _REVERSED[relation]
    assert isinstance(gap, Gap)
    if gap.direct and not isinstance(other, Gap) and isfinite(other):
        return NotMade(gap.row, gap.column, (relation, other, unit or formula.unit or ""))
    return NotMade(gap.row, gap.column)
