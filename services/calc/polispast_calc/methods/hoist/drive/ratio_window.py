"""Which pairs of a motor and a gearbox are worth working out, of the thousands that there are.

With the motor chosen, each check of a hydraulic drive needs the ratio to be at least, or at most,
some figure. So the gearboxes, in order of ratio, fall into runs that fail the same checks.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from math import inf
from typing import Generic, NamedTuple, TypeVar

from polispast_calc.engine import Part
from polispast_calc.engine.catalog.lookup import mass_of
from polispast_calc.engine.maths import TOLERANCE
from polispast_calc.methods.parts.gearboxes import Gearbox

HIGH_RATIO = 4096
"""One at which any motor lifts the load, since a check that passes is the quicker."""

_M = TypeVar("_M", bound=Part)
_SLACK = 1 + TOLERANCE


class Window(NamedTuple):
    """A bound on the ratio for each check."""

    at_least: Sequence[float]
    at_most: Sequence[float]

    @classmethod
    def through(cls, at_high: list[float], at_twice: list[float], at_one: list[float]) -> "Window":
        """From the checks' utilisations.

        Those of load are linear in the ratio's inverse, and are given at `HIGH_RATIO` and at twice
        that. Those of speed are proportional to the ratio, and are given at the ratio 1.
        """
        at_least = []
        for high, twice in zip(at_high, at_twice, strict=True):
            room = 1 - (2 * twice - high)
            at_least.append(2 * HIGH_RATIO * (high - twice) / room if room > 0 else inf)
        return cls(at_least, [1 / one for one in at_one])

    def span(self) -> tuple[float, float]:
        """The least and the greatest ratio that pass."""
        return max(self.at_least) / _SLACK, min(self.at_most) * _SLACK


class Pairs(Generic[_M]):
    """`gearboxes` rise in ratio, and pairs come in the given `order`."""

    def __init__(
        self,
        gearboxes: list[Gearbox],
        motors: Sequence[_M],
        window_of: Callable[[_M], Window],
        order: Callable[[tuple[_M, Gearbox]], tuple[float, ...]],
    ) -> None:
        self._gearboxes, self._motors, self._order = gearboxes, motors, order
        self._window_of = window_of
        self._ratios = [gearbox.ratio for gearbox in gearboxes]

    def passing(self) -> list[tuple[_M, Gearbox]]:
        """The lighter motors, each with the lightest gearbox that suits it."""
        masses = [gearbox.mass_kg or 0 for gearbox in self._gearboxes]
        least_gearbox_kg, least_pair_kg = min(masses), inf
        pairs = []
        for motor in sorted(self._motors, key=mass_of):
            if mass_of(motor) + least_gearbox_kg > least_pair_kg:
                break
            least, greatest = self._window_of(motor).span()
            first, beyond = bisect_left(self._ratios, least), bisect_right(self._ratios, greatest)
            if first < beyond:
                lightest = masses.index(min(masses[first:beyond]), first)
                pairs.append((motor, self._gearboxes[lightest]))
                least_pair_kg = min(least_pair_kg, mass_of(motor) + masses[lightest])
        return sorted(pairs, key=self._order)

    def least_bad(self, overloaded: bool) -> Iterator[tuple[_M, Gearbox]]:
        """Those that fail the fewest checks, less any that a neighbour fails by less.

        If the gearboxes are `overloaded`, that may be the worst failure of every pair, and then
        the ratio does not decide between neighbours.
        """
        ratios, fewest = self._ratios, inf
        pairs: list[tuple[_M, Gearbox]] = []
        for motor in self._motors:
            window = self._window_of(motor)
            starts = sorted([bisect_left(ratios, least / _SLACK) for least in window.at_least])
            ends = sorted([bisect_right(ratios, most * _SLACK) for most in window.at_most])
            for first, beyond in pairwise(sorted({0, *starts, *ends, len(ratios)})):
                too_low = len(starts) - bisect_right(starts, first)
                too_high = bisect_right(ends, first)
                if too_low + too_high < fewest:
                    fewest, pairs = too_low + too_high, []
                if too_low + too_high == fewest:
                    run = self._gearboxes[first:beyond]
                    if not overloaded and bool(too_low) != bool(too_high):
                        run = run[-1:] if too_low else run[:1]
                    pairs += [(motor, gearbox) for gearbox in run]
        yield from sorted(pairs, key=self._order)
