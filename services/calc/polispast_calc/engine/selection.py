"""The one rule by which every part and size is selected."""

from collections.abc import Callable, Iterable, Sized
from typing import TypeVar

from polispast_calc.engine.maths import not_above
from polispast_calc.engine.refusal import Refusal
from polispast_calc.engine.sheet import Outdone, Sheet

_C = TypeVar("_C")
_T = TypeVar("_T")


def select(
    sheet: Sheet,
    candidates: Iterable[_C],
    attempt: Callable[[Sheet, _C], _T],
    *,
    promising: Callable[[_C], bool] | None = None,
) -> _T:
    """Enter on `sheet` the first candidate that passes, and return what `attempt` did for it.

    `attempt` writes one candidate's steps and checks on the sheet that it is handed. If none
    passes, the one that fails the fewest checks is taken; among those, the one whose worst
    overload is least; then the earliest. A candidate that is refused drops out, and if all do,
    the first refusal stands. There must be at least one candidate.

    `promising` only saves time: it may rule out a candidate that is certain to fail.
    """
    if isinstance(candidates, Sized) and len(candidates) == 1:
        return attempt(sheet, next(iter(candidates)))
    met = []
    for candidate in candidates:
        met.append(candidate)
        if promising is None or promising(candidate):
            scratch = sheet.scratch(allowance=0)
            try:
                outcome = attempt(scratch, candidate)
            except (Outdone, Refusal):
                continue
            sheet.adopt(scratch)
            return outcome
    return _least_bad(sheet, met, attempt)


def _least_bad(sheet: Sheet, candidates: list[_C], attempt: Callable[[Sheet, _C], _T]) -> _T:
    allowance = sheet.allowance - sheet.failures
    if allowance < 1:
        raise Outdone
    best: tuple[Sheet, _T] | None = None
    first_refusal: Refusal | None = None
    outdone = False
    for candidate in candidates:
        scratch = sheet.scratch(allowance)
        try:
            outcome = attempt(scratch, candidate)
        except Outdone:
            outdone = True
        except Refusal as refusal:
            first_refusal = first_refusal or refusal
        else:
            if best is None or _beats(scratch, best[0]):
                best = scratch, outcome
                allowance = scratch.failures
    if best:
        sheet.adopt(best[0])
        return best[1]
    if outdone:
        raise Outdone
    raise first_refusal or ValueError("there is no candidate to select from")


def _beats(one: Sheet, other: Sheet) -> bool:
    if one.failures != other.failures:
        return one.failures < other.failures
    return not not_above(other.worst, one.worst)
