"""The checks of a sheet, those that cannot be made, and its warnings."""

from collections.abc import Callable
from math import inf, isfinite
from typing import Any, Protocol, cast

from polispast_calc.engine.entries import Notice, NotMade, utilisation
from polispast_calc.engine.formulas.formula import KNOWN, Formula, capture, formula_of
from polispast_calc.engine.gaps import Gap, NotStated
from polispast_calc.engine.maths import holds
from polispast_calc.engine.refusal import out_of_range
from polispast_calc.engine.sheet.record import Outdone, Record
from polispast_common.answers import CheckKind
from polispast_common.messages import Message

Condition = Callable[[], bool]

_LEAST = -inf
_REVERSED = {"<=": ">=", ">=": "<=", "<": ">", ">": "<", "==": "=="}


class _Judge(Protocol):
    def __call__(self, name: str, condition: Condition, *, unit: str | None = None) -> bool: ...


def _judging(kind: CheckKind) -> _Judge:
    """The method for checks of one kind. It is a sheet's busiest, so it calls little."""

    def judge(self: Record, name: str, condition: Any, unit: str | None = None) -> bool:
        code = condition.__code__
        try:
            formula = KNOWN[id(code)]
        except KeyError:
            formula = formula_of(condition)
        condition.__code__ = formula.both_sides
        try:
            value, limit = condition()
            if formula.at_most:
                clear = value <= limit and limit < inf and limit > _LEAST
            else:
                clear = formula.at_least and value >= limit and value < inf and limit > _LEAST
            if clear and self.plain and unit is None and formula.unit is not None:
                fields = kind, value, formula.relation, limit, formula.unit, True, None, ""
                self.judged[name] = fields
                return True
            passed = clear or holds(value, formula.relation, limit)
        except NotStated:
            self.not_checked[self.prefix + name] = _not_made(formula, condition, unit)
            return True
        finally:
            condition.__code__ = code
        if not passed and (self.failures + 1, self.worst) >= self.ceiling:
            raise Outdone
        name, relation = self.prefix + name, formula.relation
        if unit is None and (unit := formula.unit) is None:
            raise TypeError(f"the check {name} needs a unit")
        if value == inf or not isfinite(limit):
            raise out_of_range(name)
        captured = None
        if self.outline is not None:
            captured = capture(condition)
            self.outline.append(("check", name))
        self.judged[name] = kind, value, relation, limit, unit, passed, captured, self.prefix
        if not passed:
            self.count_failures(1, utilisation(value, relation, limit) or inf)
        return passed

    return cast(_Judge, judge)


class Checks(Record):
    __slots__ = ()

    check = _judging("load")
    """A condition, `value <= limit` or `value >= limit`, that depends on the load.

    `unit` is a name's suffix, needed only where the names of the sides do not tell it. Returns
    whether it did not fail, so True for a check that cannot be made.
    """
    limit = _judging("limit")
    """A check that does not depend on the load."""
    fit = _judging("fit")
    """A check that stands at its limit by design, such as bore against journal."""

    def not_made(self, name: str, part: str | None = None, column: str | None = None) -> None:
        """List a check that the method has no figures for, whatever the parts state."""
        self.not_checked[self.prefix + name] = NotMade(part, column)

    def warn(self, code: str, text: str, /, **values: object) -> None:
        self.warnings.append(Notice(code, Message(text, **values)))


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
