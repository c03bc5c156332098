"""The one rule by which every part and size is selected."""

from collections.abc import Callable, Iterable
from itertools import chain
from math import inf
from typing import NamedTuple, TypeVar

from polispast_calc.engine.maths import TOLERANCE
from polispast_calc.engine.refusal import Refusal
from polispast_calc.engine.sheet import MUST_PASS, Outdone, Sheet, Standing

_C = TypeVar("_C")
_T = TypeVar("_T")

FULLY_USED = 1 + 1e-6
"""A utilisation that is foreseen above this fails, whatever the rounding of the check itself."""


def select(
    sheet: Sheet,
    candidates: Iterable[_C],
    attempt: Callable[[Sheet, _C], _T],
    *,
    promising: Callable[[_C], bool] | None = None,
    shortlist: Iterable[_C] | None = None,
    foresee: Callable[[_C], Iterable[float]] | None = None,
    patience: int | None = None,
) -> _T:
    """Enter on `sheet` the first candidate that passes, and return what `attempt` did for it.

    `attempt` writes one candidate's steps and checks on the sheet that it is handed. If none
    passes, the one that fails the fewest checks is taken; among those, the one whose worst
    overload is least; then the earliest. A candidate that is refused drops out, and if all do,
    the first refusal stands. There must be at least one candidate.

    The options only save time. `promising` may rule out a candidate that is certain to fail, and
    `shortlist` is the candidates, in their order, less some such. When none passes, `foresee`
    gives the least that the utilisations of some of a candidate's checks can be. After
    `patience` candidates have failed, the search for one that passes and for the one that fails
    least go on as one, so that the rest are not worked out twice.
    """
    if isinstance(candidates, list | tuple) and len(candidates) == 1:
        return attempt(sheet, candidates[0])
    met = []
    waiting = iter(candidates if shortlist is None else shortlist)
    for candidate in waiting:
        met.append(candidate)
        if promising is None or promising(candidate):
            scratch = sheet.scratch(MUST_PASS)
            try:
                outcome = attempt(scratch, candidate)
            except (Outdone, Refusal):
                pass
            else:
                sheet.adopt(scratch)
                return outcome
        if len(met) == patience and sheet.headroom() > MUST_PASS:
            break
    if sheet.headroom() <= MUST_PASS:
        raise Outdone
    every = chain(met, waiting) if shortlist is None else candidates
    return _least_bad(sheet, _by_hope(every, foresee), attempt)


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
    candidates: Iterable[_C], foresee: Callable[[_C], Iterable[float]] | None
) -> Iterable[tuple[Standing, int, _C]]:
    """Each with the best standing that it can have, and its place."""
    if foresee is None:
        return (((0, 0), place, one) for place, one in enumerate(candidates))
    return sorted([(_at_best(foresee(one)), place, one) for place, one in enumerate(candidates)])


def _least_bad(
    sheet: Sheet, hopefuls: Iterable[tuple[Standing, int, _C]], attempt: Callable[[Sheet, _C], _T]
) -> _T:
    best: _Best | None = None
    refusals: dict[int, Refusal] = {}
    count = 0
    for hope, place, candidate in hopefuls:
        count += 1
        ceiling = best.ceiling_for(place) if best else sheet.headroom()
        if hope < ceiling:
            scratch = sheet.scratch(ceiling)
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


def _at_best(utilisations: Iterable[float]) -> Standing:
    overloads = [utilisation for utilisation in utilisations if utilisation > FULLY_USED]
    return (len(overloads), max(overloads) / FULLY_USED) if overloads else (0, 0)
