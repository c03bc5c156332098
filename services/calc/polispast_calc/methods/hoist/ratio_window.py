"""Which pairs of a motor and a gearbox are worth working out, of the thousands that there are.

With the motor chosen, each check of a hydraulic drive needs the ratio to be at least, or at most,
some figure. So the gearboxes, in order of ratio, fall into runs that fail the same checks.
"""

from bisect import bisect_left, bisect_right
from itertools import pairwise
from typing import NamedTuple, TypeVar

from polispast_calc.engine.maths import TOLERANCE
from polispast_calc.methods.hoist.gearboxes import Gearbox

_M = TypeVar("_M")


class Window(NamedTuple):
    """A bound on the ratio for each check."""

    at_least: tuple[float, ...]
    at_most: tuple[float, ...]


def contenders(
    gearboxes: list[Gearbox], motors: list[tuple[_M, Window]], *, overloaded: bool
) -> list[tuple[_M, Gearbox]]:
    """Every pair that passes; if none does, those among which is the least bad.

    `gearboxes` rise in ratio. If they are `overloaded`, that may be every pair's worst failure,
    and then the ratio does not decide between them.
    """
    ratios = [gearbox.ratio for gearbox in gearboxes]
    fewest = None
    pairs: list[tuple[_M, Gearbox]] = []
    for motor, window in motors:
        starts = sorted([bisect_left(ratios, r / (1 + TOLERANCE)) for r in window.at_least])
        ends = sorted([bisect_right(ratios, r * (1 + TOLERANCE)) for r in window.at_most])
        for first, beyond in pairwise(sorted({0, *starts, *ends, len(ratios)})):
            too_low = len(starts) - bisect_right(starts, first)
            too_high = bisect_right(ends, first)
            if fewest is None or too_low + too_high < fewest:
                fewest, pairs = too_low + too_high, []
            if too_low + too_high == fewest:
                run = gearboxes[first:beyond]
                if not overloaded and bool(too_low) != bool(too_high):
                    run = run[-1:] if too_low else run[:1]
                pairs += [(motor, gearbox) for gearbox in run]
    return pairs
