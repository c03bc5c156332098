"""The one rule by which every part and size is selected."""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from heapq import heappop, heappush
from itertools import islice, tee
from math import inf
from typing import Any, Generic, NamedTuple, TypeVar

from polispast_calc.engine.catalog.rows import Row
from polispast_calc.engine.entries import Chosen, Step, utilisation
from polispast_calc.engine.maths import TOLERANCE
from polispast_calc.engine.refusal import Refusal
from polispast_calc.engine.sheet import MUST_PASS, Outdone, Sheet, Standing

_C = TypeVar("_C")
_T = TypeVar("_T")

_ROUNDING = 1 + 1e-6
_LISTS = (list, tuple, range)

Failed = dict[str, float]
"""The overload of each failed check, by its path."""


class Screen(Generic[_C]):
    """Some of a candidate's own checks, which rule it out before it is worked out in full.

    `checks` writes them on a scratch sheet by the method's own functions, with all else at its most
    favourable, so that the candidate can do no better. It runs once for each `key`. `rising` says
    that no candidate does worse in them than one before it, so that the first to pass is found by
    bisection. With a `rating`, their utilisation falls no faster than that figure of the candidate
    grows, so that one run tells how much of it is needed. Checks of one name in two screens count
    as one. If the attempt itself begins with them, the screen `only_ranks` those that fail.
    """

    def __init__(
        self,
        checks: Callable[[Sheet, _C], object],
        *,
        key: Callable[[Any], Hashable] | None = None,
        rising: bool = False,
        rating: Callable[[Any], float] | None = None,
        only_ranks: bool = False,
    ) -> None:
        self._checks, self._key, self.rising, self._rating = checks, key, rising, rating
        self.only_ranks = only_ranks
        self._passes: dict[Hashable, bool] = {}
        self._failed: dict[Hashable, Failed] = {}

    def let_through(self, sheet: Sheet, candidates: Iterable[_C]) -> Iterable[_C]:
        if not self.rising:
            if self._rating:
                return self._rated_enough(sheet, iter(candidates), self._rating)
            return filter(partial(self.passes, sheet), candidates)
        listed = candidates if isinstance(candidates, _LISTS) else list(candidates)
        if self._rating and listed:
            needed = self._needed(sheet, listed[0], self._rating)
            first = bisect_left(listed, needed, key=self._rating)
        else:
            first = bisect_left(listed, True, key=partial(self.passes, sheet))
        return map(listed.__getitem__, range(first, len(listed)))

    def failed(self, sheet: Sheet, candidate: _C) -> Failed:
        key = self._key(candidate) if self._key else candidate
        if (failed := self._failed.get(key)) is None:
            failed = self._failed[key] = {}
            if not self._passes.get(key):
                failed |= _failed_on(self._run(sheet.scratch(kept=False), candidate))
        return failed

    def passes(self, sheet: Sheet, candidate: _C) -> bool:
        key = self._key(candidate) if self._key else candidate
        if (passes := self._passes.get(key)) is None:
            try:
                passes = not self._run(sheet.scratch(MUST_PASS, kept=False), candidate).failures
            except Outdone:
                passes = False
            self._passes[key] = passes
        return passes

    def _rated_enough(
        self, sheet: Sheet, candidates: Iterator[_C], rating: Callable[[_C], float]
    ) -> Iterator[_C]:
        for first in islice(candidates, 1):
            needed = self._needed(sheet, first, rating)
            if needed == -inf:
                yield first
                yield from candidates
            for one in candidates:
                if rating(one) >= needed:
                    yield one

    def _needed(self, sheet: Sheet, first: _C, rating: Callable[[_C], float]) -> float:
        """The least rating that can pass, as far as a run with this candidate tells."""
        overload = self._run(sheet.scratch(kept=False), first).worst
        return rating(first) * overload / _ROUNDING if 0 < overload < inf else -inf

    def _run(self, scratch: Sheet, candidate: _C) -> Sheet:
        try:
            self._checks(scratch, candidate)
        except Refusal:  # the attempt will meet it too, and name its place
            return scratch
        return scratch


def _failed_on(sheet: Sheet, prefix: str = "") -> Failed:
    failed = {
        prefix + name: utilisation(value, relation, limit) or inf
        for name, (_, value, relation, limit, _, passed, _, _) in sheet.judged.items()
        if not passed
    }
    for name, section in sheet.sections.items():
        if section.failures:
            failed |= _failed_on(section, f"{prefix}{name}.")
    return failed


def select(
    sheet: Sheet,
    candidates: Iterable[_C],
    attempt: Callable[[Sheet, _C], _T],
    *,
    screens: Sequence[Screen[_C]] = (),
    patience: int | None = None,
    promising: object = None,
    shortlist: object = None,
    foresee: object = None,
) -> _T:
    """Enter on `sheet` the first candidate that passes, and return what `attempt` did for it.

    `attempt` writes one candidate's steps and checks on the sheet that it is handed. If none
    passes, the one that fails the fewest checks is taken; among those, the one whose worst
    overload is least; then the earliest. A candidate that is refused drops out, and if all do,
    the first refusal stands. There must be at least one candidate.

    `screens`, the cheapest first, only save time. So does `patience`, for a selection without
    them: after so many candidates have failed, the search for one that passes and for the one that
    fails least go on as one. `promising`, `shortlist` and `foresee` are accepted from methods
    written for 0.1.0, and not consulted.
    """
    if isinstance(candidates, _LISTS) and len(candidates) == 1:
        return attempt(sheet, candidates[0])
    if sheet.outline is not None:
        attempt = _telling_of_the_choice(attempt)
    hopeful: Iterable[_C] = candidates
    if not isinstance(candidates, _LISTS):
        hopeful, candidates = tee(candidates)
    for screen in screens:
        if not screen.only_ranks:
            hopeful = screen.let_through(sheet, hopeful)
    for tried, candidate in enumerate(hopeful, 1):
        scratch = sheet.scratch(MUST_PASS)
        try:
            outcome = attempt(scratch, candidate)
        except (Outdone, Refusal):
            pass
        else:
            sheet.adopt(scratch)
            return outcome
        if tried == patience and sheet.headroom() > MUST_PASS:
            break
    if sheet.headroom() <= MUST_PASS:
        raise Outdone
    return _least_bad(sheet, candidates, attempt, screens)


def _telling_of_the_choice(attempt: Callable[[Sheet, _C], _T]) -> Callable[[Sheet, _C], _T]:
    """For the trace, which gives the rule of selection as the reason for what was selected."""

    def telling(sheet: Sheet, candidate: _C) -> _T:
        outcome = attempt(sheet, candidate)
        if sheet.outline is not None:
            tried = candidate if isinstance(candidate, tuple) else (candidate,)
            columns = candidate.columns if isinstance(candidate, Row) else {}
            parts = [part for part in sheet.parts.values() if any(part is one for one in tried)]
            steps = [
                step
                for step in sheet.outline
                if isinstance(step, Step) and step.origin == "found" and not step.formula
                if step.result and step.value in (*tried, columns.get(step.name, ()))
            ]
            sheet.outline += [
                Chosen(one, "least_bad" if sheet.failures else "passed")
                for one in (*parts, *steps[:1])
            ]
        return outcome

    return telling


class _Best(NamedTuple):
    place: int
    sheet: Sheet

    def ceiling_for(self, place: int) -> Standing:
        """What the candidate in this place must stay under. The earlier wins a tie."""
        failures, worst = self.sheet.failures, self.sheet.worst
        if place > self.place:
            return failures, worst / (1 + TOLERANCE)
        return (failures + 1, 0) if worst == inf else (failures, worst * (1 + TOLERANCE))


def _by_hope(
    sheet: Sheet,
    candidates: Iterable[_C],
    screens: Sequence[Screen[_C]],
    ceiling_for: Callable[[int], Standing],
) -> Iterator[tuple[int, _C]]:
    """The candidates that may yet be the best, with their places; the most hopeful first.

    A screen is run only for a candidate that is the most hopeful by the screens before it.
    """
    if not screens:
        yield from enumerate(candidates)
        return
    listed = list(candidates)
    first = screens[0]
    passing = set(map(id, first.let_through(sheet, listed)))
    queue: list[tuple[Standing, int, int, Failed]] = [
        ((0, 0), place, 1, {}) for place, one in enumerate(listed) if id(one) in passing
    ]
    failing = [place for place, one in enumerate(listed) if id(one) not in passing]
    # Under a rising screen, each waits for the one after it, which it cannot beat.
    queue += [(MUST_PASS, place, 0, {}) for place in (failing[-1:] if first.rising else failing)]
    while queue and queue[0][0] < ceiling_for(-1):
        hope, place, screened, failed = heappop(queue)
        if screened and hope >= ceiling_for(place):
            continue
        if screened == len(screens):
            yield place, listed[place]
            continue
        if more := screens[screened].failed(sheet, listed[place]):
            failed = failed | {name: max(by, failed.get(name, 0)) for name, by in more.items()}
            hope = len(failed), max(failed.values())
        elif not screened:
            hope = (0, 0)
        heappush(queue, (hope, place, screened + 1, failed))
        if first.rising and not screened and place:
            heappush(queue, (hope, place - 1, 0, {}))


def _least_bad(
    sheet: Sheet,
    candidates: Iterable[_C],
    attempt: Callable[[Sheet, _C], _T],
    screens: Sequence[Screen[_C]],
) -> _T:
    best: _Best | None = None
    refusals: dict[int, Refusal] = {}
    if screens:
        candidates = list(candidates)
    count = len(candidates) if isinstance(candidates, list) else 0

    def ceiling_for(place: int) -> Standing:
        return best.ceiling_for(place) if best else sheet.headroom()

    for place, candidate in _by_hope(sheet, candidates, screens, ceiling_for):
        count = max(count, place + 1)
        scratch = sheet.scratch(ceiling_for(place))
        try:
            outcome = attempt(scratch, candidate)
        except Outdone:
            continue
        except Refusal as refusal:
            refusals[place] = refusal
        else:
            best = _Best(place, scratch)
            if not scratch.failures:
                break
    if best:
        sheet.adopt(best.sheet)
        return outcome
    if len(refusals) < count:
        raise Outdone
    raise refusals.get(0) or ValueError("there is no candidate to select from")
