"""The sheet that a method writes on, top to bottom, as an engineer would."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from math import inf, isfinite, nan
from typing import Any, Generic, NamedTuple, TypeVar

from polispast_calc.engine.calculation import Calculation
from polispast_calc.engine.catalog.release import Release
from polispast_calc.engine.catalog.rows import Part, Row
from polispast_calc.engine.coefficients import missing_rule, outside_range, rule_beyond_limits
from polispast_calc.engine.entries import Check, CheckKind, Notice, Range, Step, StepOrigin
from polispast_calc.engine.formulas.formula import capture, formula_of
from polispast_calc.engine.formulas.printing import holds
from polispast_calc.engine.inputs import LARGEST, Input
from polispast_calc.engine.refusal import Refusal, out_of_range, too_large_to_hold
from polispast_calc.engine.sections import Section
from polispast_common.messages import Message

_T = TypeVar("_T")
_R = TypeVar("_R", bound=Row)
_P = TypeVar("_P", bound=Part)

Expression = Callable[[], float]
Condition = Callable[[], bool]
Standing = tuple[float, float]
"""How badly a candidate does: the checks that it fails, then its worst overload."""

NO_CEILING: Standing = (inf, 0)
MUST_PASS: Standing = (1, 0)


class Outdone(Exception):
    """A candidate has done too badly to be selected."""


class Worked(NamedTuple, Generic[_T]):
    """A section that has been worked out but is not yet on the sheet."""

    name: str
    sheet: "Sheet"
    outcome: _T


class Sheet:
    """Results, parts, checks and sections of one calculation."""

    __slots__ = (
        "_usual_rules",
        "calculation",
        "catalog",
        "ceiling",
        "checks",
        "failures",
        "given",
        "held",
        "outcome",
        "outline",
        "overrides",
        "parts",
        "prefix",
        "results",
        "rows",
        "section",
        "sections",
        "supplied",
        "warnings",
        "worst",
    )

    def __init__(
        self,
        calculation: Calculation[Any],
        catalog: Release,
        given: Input,
        traced: bool,
        supplied: set[str],
        ceiling: Standing = NO_CEILING,
    ) -> None:
        self.calculation = calculation
        self.catalog = catalog
        self.given = given
        self.supplied = supplied
        """The inputs that came from an assembly and not from the request."""
        self.ceiling = ceiling
        """The standing at which a selection loses interest."""
        self._usual_rules = catalog.usual_rules[calculation.id]
        self.failures = 0
        self.worst = 0.0
        self.prefix = ""
        self.section: Section[Any] | None = None
        self.outcome: Any = None
        self.results: dict[str, Any] = {}
        self.parts: dict[str, Part] = {}
        self.checks: dict[str, Check] = {}
        self.sections: dict[str, Sheet] = {}
        self.held: dict[str, Any] = {}
        self.rows: list[Row] = []
        self.overrides: list[str] = []
        self.warnings: list[Notice] = []
        self.outline: list[Step | tuple[str, str]] | None = [] if traced else None

    # Numbers

    def step(
        self, name: str, formula: Expression, *, result: bool = True, empirical: bool = False
    ) -> float:
        """Work out a formula. An `empirical` one holds only in the units of its names."""
        name = self.prefix + name
        try:
            value = formula()
            finite = isfinite(value)
        except (ArithmeticError, ValueError):
            finite = False
        except TypeError as error:
            # A negative number to a fractional power is complex; any other TypeError is a bug.
            if "complex" not in str(error):
                raise
            finite = False
        if not finite:
            raise out_of_range(name)
        if result:
            self.results[name] = value
        if self.outline is not None:
            step = Step(name, value, "formula", capture(formula), self.prefix, result, empirical)
            self.outline.append(step)
        return value

    def size(self, name: str, formula: Expression, *, empirical: bool = False) -> float:
        """A dimension: the input of this name if it is given, else sized. The design holds it."""
        return self.hold(name, self.unless_given(name, formula, empirical=empirical))

    def unless_given(
        self, name: str, formula: Expression, *, result: bool = True, empirical: bool = False
    ) -> float:
        """The input of this name if it is given, else the formula. The design does not hold it."""
        value: float | None = self.given.__dict__.get(self.prefix + name)
        if value is None:
            return self.step(name, formula, result=result, empirical=empirical)
        return self._write(name, value, self._origin(self.prefix + name), result)

    def rule(
        self,
        name: str,
        default: float | Expression | None = None,
        *,
        result: bool = False,
        empirical: bool = False,
        within: Range | None = None,
        like: str = "",
    ) -> float:
        """A coefficient: the input of this name if it is given, else from the rules.

        `default` is for one that another table or a formula supplies, and `within` for a
        recommended range that depends on the input. Outside that range, it warns. `like` names
        the rule where an option decides which one serves: `like=f"{kind}_friction"`.
        """
        full_name = self.prefix + name
        value: float | None = self.given.__dict__.get(full_name)
        usual = value is None and default is None and not within and self.outline is None
        if usual and (known := self._usual_rules.get(full_name + like)):
            self.rows.append(known[0])
            if result:
                self.results[full_name] = known[1]
            return known[1]

        rule = self.catalog.rule(self.calculation.scopes, like or full_name)
        origin: StepOrigin = "rules"
        if value is not None:
            origin = self._origin(full_name)
        elif rule and rule.value is not None:
            value = rule.value
            self.rows.append(rule)
        elif callable(default):
            return self.step(name, default, result=result, empirical=empirical)
        elif default is not None:
            value = default
        else:
            raise missing_rule(self.calculation, self.catalog, like or full_name)

        if origin == "rules":
            limits = self.calculation.limits.get(full_name)
            if limits and not limits.admit(value):
                raise rule_beyond_limits(limits, full_name, value)
        elif origin == "request":
            self.overrides.append(full_name)
        chosen = origin == "request" or (origin == "rules" and rule and rule.value)
        if rule and not within and (chosen or self.outline is not None):
            start = default() if callable(default) and rule.safe_side else default
            within = rule.recommended(start if isinstance(start, float | int) else rule.value)
        if within and chosen and (notice := outside_range(full_name, value, within)):
            self.warnings.append(notice)
        elif usual and rule:
            self._usual_rules[full_name + like] = rule, value
        if result:
            self.results[full_name] = value
        if self.outline is not None:
            step = Step(full_name, value, origin, None, self.prefix, result)
            step.override, step.recommended = origin == "request", within
            if rule:
                step.source, step.rule = rule.source, rule.rule
            self.outline.append(step)
        return value

    def recommend(
        self,
        name: str,
        value: float,
        within: Range | None = None,
        *,
        like: str = "",
        times: float = 1,
    ) -> None:
        """Warn if the input `name` lies outside its recommended range.

        That is `within`, or else the range of the rule `like` (by default, of its own rule) so
        many `times` over: `like="lever_ratio", times=rope_diameter_mm`.
        """
        name = self.prefix + name
        if not within and (rule := self.catalog.rule(self.calculation.scopes, like or name)):
            low, high = rule.recommended(rule.value)
            within = (low and low * times, high and high * times)
        if within and (notice := outside_range(name, value, within)):
            self.warnings.append(notice)

    def found(
        self, name: str, value: _T, condition: Condition | None = None, *, result: bool = True
    ) -> _T:
        """A value found by search or iteration, with the condition that it meets; or a list.

        If it is the input of this name, it is shown as given.
        """
        if self.given.__dict__.get(self.prefix + name) == value and value is not None:
            return self._write(name, value, self._origin(self.prefix + name), result)
        self._write(name, value, "found", result)
        if condition and self.outline and isinstance(step := self.outline[-1], Step):
            step.formula = capture(condition)
        return value

    def read(self, name: str, value: _T, *rows: Row, result: bool = True) -> _T:
        """A value taken from, or interpolated between, these rows of a table."""
        self.rows.extend(rows)
        self._write(name, value, "table", result)
        if rows and self.outline and isinstance(step := self.outline[-1], Step):
            step.source = rows[0].source
        return value

    def copy(self, name: str, value: _T) -> _T:
        """Repeat among the results an input, a part's column or a result of a section."""
        return self._write(name, value, "copied", True)

    def null(self, name: str) -> float:
        """A result that does not exist, such as the braking time of a brake that cannot hold.

        A check fails on the value returned.
        """
        self._write(name, None, "found", True)
        return nan

    # Checks

    def check(self, name: str, condition: Condition, *, unit: str | None = None) -> bool:
        """A condition, `value <= limit` or `value >= limit`, that depends on the load.

        `unit` is a name's suffix, needed only where the names of the sides do not tell it.
        """
        return self._judge(name, "load", condition, unit)

    def limit(self, name: str, condition: Condition, *, unit: str | None = None) -> bool:
        """A check that does not depend on the load."""
        return self._judge(name, "limit", condition, unit)

    def fit(self, name: str, condition: Condition, *, unit: str | None = None) -> bool:
        """A check that stands at its limit by design, such as bore against journal."""
        return self._judge(name, "fit", condition, unit)

    def warn(self, code: str, text: str, /, **values: object) -> None:
        self.warnings.append(Notice(code, Message(text, **values)))

    # Parts and data

    def part(self, role: str, part: _P, *, hold: bool = True) -> _P:
        """Enter a part. If its role is an input, the design holds it unless told otherwise."""
        self.parts[role] = part
        if hold:
            self.held[role] = part
        if self.outline is not None:
            self.outline.append(("part", role))
        return part

    def usual_part(self, role: str, kind: type[_P], designation: str) -> _P:
        """Enter the part given in this role, or else the row `designation`, which is not held."""
        part = self.given.__dict__.get(role) or self.catalog.row(kind, designation, role)
        return self.part(role, part, hold=False)

    def use(self, row: _R) -> _R:
        """Note that the result rests on this row, so that its evidence is reported."""
        self.rows.append(row)
        return row

    def hold(self, name: str, value: _T) -> _T:
        """Put an input in the design, so that the design posted back is the same machine."""
        if isinstance(value, float) and value > LARGEST:
            raise too_large_to_hold(self.prefix + name)
        self.held[self.prefix + name] = value
        return value

    def prefixed(self, prefix: str) -> AbstractContextManager[None]:
        """Write the same lines for one of two like things: `with sheet.prefixed("pinion_")`."""
        return _Prefix(self, prefix)

    def number(self, name: str) -> float:
        """For figures and bills: the value of a step, a coefficient or an input."""
        for entry in reversed(self.outline or ()):
            if isinstance(entry, Step) and entry.name == name:
                return float(entry.value)
        return float(getattr(self.given, name))

    def numbers(self, *names: str) -> dict[str, float]:
        return {name: self.number(name) for name in names}

    # Sections

    def run(self, section: Section[_T], /, **values: Any) -> _T:
        """Work out a section and enter it.

        `values` are the inputs that the assembly sets or offers; what the request nested wins over
        an offer. The value for a section of the section is a dictionary of the same.
        """
        return self.enter(self._work(section, values, self.headroom()))

    def try_out(self, section: Section[_T], /, **values: Any) -> Worked[_T]:
        """Work out a section without entering it: for a first run, or one that is reused."""
        return self._work(section, values, NO_CEILING)

    def run_ahead(self, section: Section[_T], /, **values: Any) -> Worked[_T]:
        """Work out a section before its turn to be entered, since it may sink the candidate."""
        return self._work(section, values, self.headroom())

    def expect(self, *worked: Worked[Any]) -> None:
        """Give up at once if these sections, yet to be entered, will sink the candidate."""
        if failures := sum([one.sheet.failures for one in worked]):
            worst = max(self.worst, *(one.sheet.worst for one in worked))
            if (self.failures + failures, worst) >= self.ceiling:
                raise Outdone

    def ask(
        self, section: Section[Any], question: Callable[["Sheet", Any], _T], /, **values: Any
    ) -> _T:
        """What a part of a section's method gives for its input. Nothing of it is written here."""
        inner = self._open(section, values, False, NO_CEILING)
        try:
            return question(inner, inner.given)
        except Refusal as refusal:
            (inner.section or section).locate(refusal)
            raise

    def consult(self, calculation: Calculation[_T], /, **values: Any) -> _T:
        """What another calculation gives for these inputs. Nothing of it is written here."""
        aside = Sheet(calculation, self.catalog, calculation.inputs(**values), False, set(values))
        outcome: _T = aside.work_out()
        return outcome

    def enter(self, worked: Worked[_T]) -> _T:
        self.sections[worked.name] = worked.sheet
        if self.outline is not None:
            self.outline.append(("section", worked.name))
        if worked.sheet.failures:
            self.count_failures(worked.sheet.failures, worked.sheet.worst)
        return worked.outcome

    @contextmanager
    def subsection(self, name: str, item: Input | None = None) -> Iterator["Sheet"]:
        """A section that this same method writes, such as one stage of a drive.

        If it is about an `item` of a list, that is its input.
        """
        inner = self.scratch(self.headroom(), item)
        yield inner
        self.enter(Worked(name, inner, None))

    # For the engine

    def work_out(self) -> Any:
        """Run the calculation's method on this sheet."""
        try:
            self.outcome = self.calculation.method(self, self.given)
        except ArithmeticError:
            raise out_of_range(self.calculation.id) from None
        return self.outcome

    def scratch(self, ceiling: Standing = NO_CEILING, item: Input | None = None) -> "Sheet":
        """A blank sheet for the same input, or an `item` of it, on which to try a candidate."""
        traced, given = self.outline is not None, item or self.given
        blank = Sheet(self.calculation, self.catalog, given, traced, self.supplied, ceiling)
        blank.prefix = self.prefix
        return blank

    def adopt(self, scratch: "Sheet") -> None:
        """Copy in what was written on a scratch sheet."""
        self.results |= scratch.results
        self.parts |= scratch.parts
        self.checks |= scratch.checks
        self.sections |= scratch.sections
        self.held |= scratch.held
        self.rows += scratch.rows
        self.overrides += scratch.overrides
        self.warnings += scratch.warnings
        if self.outline is not None and scratch.outline:
            self.outline += scratch.outline
        if scratch.failures:
            self.count_failures(scratch.failures, scratch.worst)

    def count_failures(self, count: int, overload: float) -> None:
        self.failures += count
        self.worst = max(self.worst, overload)
        if (self.failures, self.worst) >= self.ceiling:
            raise Outdone

    def headroom(self) -> Standing:
        """The ceiling for what is yet to be written."""
        failures, worst = self.ceiling
        return failures - self.failures, worst if worst > self.worst else 0

    def _open(
        self, section: Section[Any], values: dict[str, Any], traced: bool, ceiling: Standing
    ) -> "Sheet":
        if section.selector:
            variant = section.variants[getattr(self.given, section.selector)]
            section = variant.standing_for(section)
        given, supplied = section.input(self.given, values)
        if self.supplied:
            supplied |= self.supplied & section.shared
        inner = Sheet(section.calculation, self.catalog, given, traced, supplied, ceiling)
        inner.section = section
        return inner

    def _work(self, section: Section[_T], values: dict[str, Any], ceiling: Standing) -> Worked[_T]:
        inner = self._open(section, values, self.outline is not None, ceiling)
        try:
            return Worked(section.name, inner, inner.work_out())
        except Refusal as refusal:
            (inner.section or section).locate(refusal)
            raise

    def _origin(self, name: str) -> StepOrigin:
        return "assembly" if name in self.supplied else "request"

    def _write(self, name: str, value: _T, origin: StepOrigin, result: bool) -> _T:
        name = self.prefix + name
        if isinstance(value, float) and not isfinite(value):
            raise out_of_range(name)
        if result:
            self.results[name] = value
        if self.outline is not None:
            self.outline.append(Step(name, value, origin, None, self.prefix, result))
        return value

    def _judge(self, name: str, kind: CheckKind, condition: Condition, unit: str | None) -> bool:
        name = self.prefix + name
        formula = formula_of(condition)
        value, limit = formula.sides(condition)
        relation = formula.relation
        passed = (relation == "<=" and value <= limit) or holds(value, relation, limit)
        if not passed and (self.failures + 1, self.worst) >= self.ceiling:
            raise Outdone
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


class _Prefix:
    __slots__ = ("_other", "_sheet")

    def __init__(self, sheet: Sheet, prefix: str) -> None:
        self._sheet, self._other = sheet, prefix

    def __enter__(self) -> None:
        self._sheet.prefix, self._other = self._other, self._sheet.prefix

    def __exit__(self, *error: object) -> None:
        self._sheet.prefix = self._other
