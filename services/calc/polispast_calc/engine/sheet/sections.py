"""The sections of an assembly. Each is worked out once for its inputs, within one request."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Generic, NamedTuple, Self, TypeVar

from polispast_calc.engine.calculation import Calculation, Section
from polispast_calc.engine.inputs import Input
from polispast_calc.engine.maths import sum
from polispast_calc.engine.refusal import Refusal
from polispast_calc.engine.sheet.record import NO_CEILING, Outdone, Record, Standing
from polispast_calc.engine.wiring import Wired, input_of, locate, wire

_T = TypeVar("_T")
_I = TypeVar("_I", bound=Input)

_blank, _as_tuple = object.__new__, tuple.__new__


class Worked(NamedTuple, Generic[_T]):
    """A section that has been worked out but is not yet on the sheet."""

    name: str
    sheet: Any
    outcome: _T

    @property
    def passes(self) -> bool:
        return not self.sheet.failures


class Sections(Record):
    __slots__ = ()

    def run(self, section: Section[_I, _T], given: _I, /, count: float = 1) -> _T:
        """Work out a section and enter it, `count` times over on the bill.

        `given` holds what the assembly shares, sets or offers; None stands for nothing.
        """
        return self.enter(self._work(section, given, self.headroom()), count)

    def try_out(self, section: Section[_I, _T], given: _I, /) -> Worked[_T]:
        """Work out a section without entering it: for a first run, or one that may be redone."""
        return self._work(section, given, NO_CEILING)

    def run_ahead(self, section: Section[_I, _T], given: _I, /) -> Worked[_T]:
        """Work out a section before its turn to be entered, since it may sink the candidate."""
        worked = self._work(section, given, self.headroom())
        self.expect(worked)
        return worked

    def expect(self, *worked: Worked[Any]) -> None:
        """Give up at once if these sections, yet to be entered, will sink the candidate."""
        if failures := sum([one.sheet.failures for one in worked]):
            worst = max(self.worst, *(one.sheet.worst for one in worked))
            if (self.failures + failures, worst) >= self.ceiling:
                raise Outdone

    def ask(
        self, section: Section[_I, Any], question: Callable[[Self, Any], _T], given: _I, /
    ) -> _T:
        """What a part of a section's method gives for its input. Nothing of it is written here."""
        wired = wire(section, self.given, self.supplied, given)
        inner = self._open(wired, False, NO_CEILING)
        try:
            return question(inner, inner.given)
        except Refusal as refusal:
            locate(wired[0], refusal)
            raise

    def consult(self, calculation: Calculation[_T, _I], given: _I, /) -> _T:
        """What another calculation gives for these inputs. Nothing of it is written here."""
        given.__dict__ = {name: one for name, one in vars(given).items() if one is not None}
        aside = type(self)(calculation, self.catalog, given, False, set(vars(given)), job=self.job)
        outcome: _T = aside.work_out()
        return outcome

    def enter(self, worked: Worked[_T], count: float = 1) -> _T:
        """With a `count` of 0 the section is checked, and what it lists stays off the bill."""
        name, inner, outcome = worked
        self.sections[name] = inner
        if count != 1:
            self.counts[name] = count
        if self.outline is not None:
            self.outline.append(("section", name))
        if inner.failures:
            self.count_failures(inner.failures, inner.worst)
        return outcome

    @contextmanager
    def subsection(self, name: str, item: Input | None = None) -> Iterator[Self]:
        """A section that this same method writes, such as one stage of a drive.

        If it is about an `item` of a list, that is its input.
        """
        inner = self.scratch(self.headroom(), item)
        yield inner
        self.enter(Worked(name, inner, None))

    def _work(self, section: Section[Any, _T], given: Input, ceiling: Standing) -> Worked[_T]:
        wired = wire(section, self.given, self.supplied, given)
        traced = self.outline is not None
        memory = self.job.memory.of(wired, traced)
        if memory:
            before = memory[-1]
            if type(before) is Worked:
                return before
            if isinstance(before, Refusal):
                raise before.again()
            if ceiling <= before:
                raise Outdone
        inner = self._open(wired, traced, ceiling)
        try:
            worked: Worked[_T] = _as_tuple(Worked, (section.name, inner, inner.work_out()))
        except Refusal as refusal:
            locate(wired[0], refusal)
            memory.append(refusal.again())
            raise
        except Outdone:
            memory.append(ceiling)
            raise
        memory.append(worked)
        return worked

    def _open(self, wired: Wired, traced: bool, ceiling: Standing) -> Self:
        section, _, _, supplied = wired
        calculation = section.calculation
        inner = _blank(type(self))
        inner.start(calculation, self.catalog, input_of(wired), traced, supplied, ceiling, self.job)
        inner.section = section
        return inner
