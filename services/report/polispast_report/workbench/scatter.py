"""Where the points of a scatter plot go. The note's plots are pictures; these points are links."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_report.workbench import visitor
from polispast_report.workbench.api import Json

_WIDTH, _HEIGHT = 360, 190
_MOST_STEPS = 6


class Scatter(NamedTuple):
    """In SVG units from the frame's top left corner."""

    width: int
    height: int
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    points: list[tuple[float, float, Json]]


def scatter(items: Sequence[Json], x: str, y: str) -> Scatter:
    # The figures' libraries are slow to import.
    from polispast_report.figures.axis import round_axis
    from polispast_report.figures.lettering import Lettering

    write = Lettering(str, visitor.language())
    across = round_axis([item[x] for item in items], _WIDTH, _MOST_STEPS, write)
    up = round_axis([item[y] for item in items], _HEIGHT, _MOST_STEPS, write)

    def left(value: float) -> float:
        return round(across.place(value), 1)

    def top(value: float) -> float:
        return round(_HEIGHT - up.place(value), 1)

    return Scatter(
        _WIDTH,
        _HEIGHT,
        [(left(value), label) for value, label in across.ticks],
        [(top(value), label) for value, label in up.ticks],
        [(left(item[x]), top(item[y]), item) for item in items],
    )
