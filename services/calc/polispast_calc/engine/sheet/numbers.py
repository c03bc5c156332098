"""The numbers of a sheet: formulas, dimensions, coefficients, and values from elsewhere."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from math import inf, isfinite, nan
from typing import TypeVar

from polispast_calc.engine.catalog.rows import Row
from polispast_calc.engine.coefficients import missing_rule, outside_range, rule_beyond_limits
from polispast_calc.engine.entries import Range, Step
from polispast_calc.engine.formulas.formula import capture
from polispast_calc.engine.gaps import Gap, NotStated
from polispast_calc.engine.inputs import LARGEST
from polispast_calc.engine.refusal import Refusal, out_of_range, too_large_to_hold
from polispast_calc.engine.sheet.record import Record
from polispast_common.answers import StepOrigin

_T = TypeVar("_T")

Expression = Callable[[], float]
Condition = Callable[[], bool]

_ANY = (-inf, inf)


class Numbers(Record):
    __slots__ = ()

    def step(
        self, name: str, formula: Expression, result: bool = True, empirical: bool = False
    ) -> float:
        """Work out a formula. An `empirical` one holds only in the units of its names."""
        try:
            value = formula()
            if isfinite(value) and self.plain:
                if result:
                    self.results[name] = value
                return value
        except NotStated as lack:
            return self._write(name, lack.gap.passed_on(), "found", result).as_number()
        except (ArithmeticError, ValueError):
            value = nan
        except TypeError as error:
            # A negative number to a fractional power is complex; any other TypeError is a bug.
            if "complex" not in str(error):
                raise
            value = nan
        name = self.prefix + name
        if not isfinite(value):
            raise out_of_range(name)
        if result:
            self.results[name] = value
        if self.outline is not None:
            step = Step(name, value, "formula", capture(formula), self.prefix, result, empirical)
            self.outline.append(step)
        return value

    def size(self, name: str, formula: Expression, empirical: bool = False) -> float:
        """A dimension: the input of this name if it is given, else sized. The design holds it."""
        if self.plain and name not in self.stated:
            return self.hold(name, self.step(name, formula, True, empirical))
        return self.hold(name, self.unless_given(name, formula, True, empirical))

    def unless_given(
        self, name: str, formula: Expression, result: bool = True, empirical: bool = False
    ) -> float:
        """The input of this name if it is given, else the formula. The design does not hold it."""
        full_name = self.prefix + name
        value: float | None = self.stated.get(full_name)
        if value is None:
            return self.step(name, formula, result, empirical)
        return self._write(name, value, "found" if self.plain else self._origin(full_name), result)

    def rule(
        self,
        name: str,
        default: float | Expression | None = None,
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
        if self.plain and name not in self.stated and not (within or like):
            coefficients = self.coefficients
            if default is None:
                if name in coefficients.usual:
                    row, value = coefficients.usual[name]
                    self.rows.append(row)
                    if result:
                        self.results[name] = value
                    return value
            elif name not in coefficients.valued:
                if callable(default):
                    return self.step(name, default, result, empirical)
                least, most = self.calculation.ends.get(name, _ANY)
                if least <= default <= most:
                    if result:
                        self.results[name] = default
                    return default
        return self._rule(name, default, result, empirical, within, like)

    def _rule(
        self,
        name: str,
        default: float | Expression | None,
        result: bool,
        empirical: bool,
        within: Range | None,
        like: str,
    ) -> float:
        full_name = self.prefix + name
        value: float | None = self.stated.get(full_name)
        rule = self.coefficients.rules.get(like or full_name)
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
        if not within and (rule := self.coefficients.rules.get(like or name)):
            low, high = rule.recommended(rule.value)
            within = (low and low * times, high and high * times)
        if within and (notice := outside_range(name, value, within)):
            self.warnings.append(notice)

    def found(
        self, name: str, value: _T, condition: Condition | None = None, result: bool = True
    ) -> _T:
        """A value found by search or iteration, with the condition that it meets; or a list.

        If it is the input of this name, it is shown as given.
        """
        if self.outline is None:
            return self._write(name, value, "found", result)
        if self.stated.get(self.prefix + name) == value and value is not None:
            return self._write(name, value, self._origin(self.prefix + name), result)
        self._write(name, value, "found", result)
        if (
            condition
            and type(value) is not Gap
            and self.outline
            and isinstance(step := self.outline[-1], Step)
        ):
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

    def optional(self, name: str) -> float:
        """The input of this name. If it is left out, the checks that read it are not made."""
        value: float | None = getattr(self.given, name)
        return Gap(None, name, partial(_required, name)).as_number() if value is None else value

    def hold(self, name: str, value: _T) -> _T:
        """Put an input in the design, so that the design posted back is the same machine."""
        if type(value) is float:
            if value > LARGEST:  # type: ignore[operator]
                raise too_large_to_hold(self.prefix + name)
        elif type(value) is Gap:
            return value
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

    def _origin(self, name: str) -> StepOrigin:
        return "assembly" if name in self.supplied else "request"

    def _write(self, name: str, value: _T, origin: StepOrigin, result: bool) -> _T:
        if self.plain and (isfinite(value) if type(value) is float else type(value) is not Gap):  # type: ignore[arg-type]
            if result:
                self.results[name] = value
            return value
        name = self.prefix + name
        shown: object = value
        if isinstance(value, float) and not isfinite(value):
            raise out_of_range(name)
        if type(value) is Gap:
            shown, origin = None, "found"
        if result:
            self.results[name] = shown
        if self.outline is not None:
            self.outline.append(Step(name, shown, origin, None, self.prefix, result))
        return value


def _required(name: str) -> Refusal:
    return Refusal(name, "required", "This input is required.")


class _Prefix:
    __slots__ = ("_other", "_sheet")

    def __init__(self, sheet: Record, prefix: str) -> None:
        self._sheet, self._other = sheet, prefix

    def __enter__(self) -> None:
        self._other = self._sheet.set_prefix(self._other)

    def __exit__(self, *error: object) -> None:
        self._sheet.set_prefix(self._other)
