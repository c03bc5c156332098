"""What a sheet holds, and the scratch sheets on which a selection tries its candidates."""

from math import inf
from typing import Any, Literal, Self

from polispast_calc.engine.bill import Line
from polispast_calc.engine.budget import current_budget
from polispast_calc.engine.calculation import Calculation, Section
from polispast_calc.engine.catalog.release import Release
from polispast_calc.engine.catalog.rows import Part, Row
from polispast_calc.engine.coefficients import coefficients_of
from polispast_calc.engine.entries import Check, Judged, Notice, NotMade, Outlined
from polispast_calc.engine.inputs import Input
from polispast_calc.engine.memory import Memory
from polispast_calc.engine.refusal import out_of_range
from polispast_common.answers import Scope

Standing = tuple[float, float]
"""How badly a candidate does: the checks that it fails, then its worst overload."""

NO_CEILING: Standing = (inf, 0)
MUST_PASS: Standing = (1, 0)

_blank = object.__new__


class Outdone(Exception):
    """A candidate has done too badly to be selected."""


class Job:
    """What all the sheets of one request share."""

    __slots__ = ("budget", "coefficients", "memory")

    def __init__(self, catalog: Release) -> None:
        self.budget = current_budget()
        self.coefficients = coefficients_of(catalog)
        self.memory = Memory()


class Record:
    __slots__ = (
        "calculation",
        "catalog",
        "ceiling",
        "coefficients",
        "counts",
        "failures",
        "given",
        "held",
        "job",
        "judged",
        "left_to_others",
        "lines",
        "not_checked",
        "outcome",
        "outline",
        "overrides",
        "parts",
        "plain",
        "prefix",
        "results",
        "rows",
        "scope",
        "section",
        "sections",
        "stated",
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
        job: Job | None = None,
    ) -> None:
        self.start(calculation, catalog, given, traced, supplied, ceiling, job or Job(catalog))

    def start(
        self,
        calculation: Calculation[Any],
        catalog: Release,
        given: Input,
        traced: bool,
        supplied: set[str],
        ceiling: Standing,
        job: Job,
    ) -> None:
        """A hoist opens a hundred sheets, and calling this costs less than calling the class."""
        self.job = job
        budget = job.budget
        budget.left -= 1
        if budget.left < 0:
            raise budget.spent()
        self.calculation = calculation
        self.catalog = catalog
        self.coefficients = job.coefficients[calculation]
        self.given = given
        self.stated = given.__dict__
        self.supplied = supplied
        """The inputs that came from an assembly and not from the request."""
        self.ceiling = ceiling
        """The standing at which a selection loses interest."""
        self.failures = 0
        self.worst = 0.0
        self.prefix = ""
        self.plain = not traced
        """Whether it has neither trace nor prefix, so that a number needs only to be stored."""
        self.scope: Scope | Literal[""] = ""
        """Set by a method that has scopes: `strength`, or `machine` if it can be complete."""
        self.section: Section[Any, Any] | None = None
        self.outcome: Any = None
        self.results: dict[str, Any] = {}
        self.parts: dict[str, Part] = {}
        self.judged: dict[str, Judged] = {}
        self.not_checked: dict[str, NotMade] = {}
        self.sections: dict[str, Self] = {}
        self.counts: dict[str, float] = {}
        """How many of a section the machine has, where that is not one."""
        self.lines: list[Line] = []
        self.left_to_others: tuple[str, ...] = ()
        self.held: dict[str, Any] = {}
        self.rows: list[Row] = []
        self.overrides: list[str] = []
        self.warnings: list[Notice] = []
        self.outline: list[Outlined] | None = [] if traced else None

    @property
    def checks(self) -> dict[str, Check]:
        return {name: Check(name, *fields) for name, fields in self.judged.items()}

    def work_out(self) -> Any:
        """Run the calculation's method on this sheet."""
        try:
            self.outcome = self.calculation.method(self, self.given)
        except ArithmeticError:
            raise out_of_range(self.calculation.id) from None
        return self.outcome

    def work_out_whole(self) -> None:
        """The same for a request's own sheet. What was only tried is then let go at once."""
        try:
            self.work_out()
        finally:
            self.job.memory.clear()

    def scratch(
        self, ceiling: Standing = NO_CEILING, item: Input | None = None, kept: bool = True
    ) -> Self:
        """A blank sheet for the same input, or an `item` of it, on which to try a candidate.

        One that will not be `kept` is not traced.
        """
        blank = _blank(type(self))
        blank.start(
            self.calculation,
            self.catalog,
            item or self.given,
            kept and self.outline is not None,
            self.supplied,
            ceiling,
            self.job,
        )
        blank.scope = self.scope
        if self.prefix:
            blank.set_prefix(self.prefix)
        return blank

    def set_prefix(self, prefix: str) -> str:
        """Returns the one before."""
        before, self.prefix = self.prefix, prefix
        self.plain = not prefix and self.outline is None
        return before

    def adopt(self, scratch: Self) -> None:
        """Copy in what was written on a scratch sheet."""
        self.results |= scratch.results
        self.judged |= scratch.judged
        self.parts |= scratch.parts
        self.held |= scratch.held
        self.rows += scratch.rows
        if scratch.sections:
            self.sections |= scratch.sections
            self.counts |= scratch.counts
        if scratch.lines:
            self.lines += scratch.lines
        if scratch.not_checked:
            self.not_checked |= scratch.not_checked
        if scratch.left_to_others:
            self.left_to_others += scratch.left_to_others
        if scratch.overrides:
            self.overrides += scratch.overrides
        if scratch.warnings:
            self.warnings += scratch.warnings
        if scratch.scope:
            self.scope = scratch.scope
        if scratch.outline and self.outline is not None:
            self.outline += scratch.outline
        if scratch.failures:
            self.count_failures(scratch.failures, scratch.worst)

    def count_failures(self, count: int, overload: float) -> None:
        self.failures += count
        if overload > self.worst:
            self.worst = overload
        if (self.failures, self.worst) >= self.ceiling:
            raise Outdone

    def headroom(self) -> Standing:
        """The ceiling for what is yet to be written."""
        failures, worst = self.ceiling
        return failures - self.failures, worst if worst > self.worst else 0
