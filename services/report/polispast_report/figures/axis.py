"""An axis of a graph: its range, and ticks at round numbers."""

from collections.abc import Sequence
from math import ceil, floor, log10
from typing import NamedTuple

from polispast_report.figures.lettering import Lettering


class Axis(NamedTuple):
    low: float
    high: float
    length_mm: float
    ticks: list[tuple[float, str]]

    def place(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low) * self.length_mm


def round_axis(values: Sequence[float], length_mm: float, most: int, write: Lettering) -> Axis:
    """Covers `values` with about `most` steps or fewer, each 1, 2 or 5 times a power of ten."""
    low, high = min(values), max(values)
    if high - low <= 1e-9 * max(abs(low), abs(high), 1e-9):
        low, high = (min(low, 0), max(high, 0)) if abs(high) > 1e-9 else (0, 1)
    rough = (high - low) / most
    decade = 10.0 ** floor(log10(rough))
    step = next(decade * factor for factor in (1, 2, 5, 10, 20) if decade * factor >= rough)
    first, last = floor(low / step + 1e-9), ceil(high / step - 1e-9)
    ticks = [(index * step, write.number(index * step, 11)) for index in range(first, last + 1)]
    return Axis(first * step, last * step, length_mm, ticks)
