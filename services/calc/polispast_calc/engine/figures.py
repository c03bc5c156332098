"""The numbers of a figure. The report service draws it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from polispast_common.messages import Message


class Figure(NamedTuple):
    """`data` is JSON, in which a `Message` is translated and a `Quantity` is described."""

    kind: str
    name: str
    title: Message
    data: Mapping[str, Any]


class Quantity(NamedTuple):
    """A name from the glossary, which stands for its label, symbol and unit."""

    name: str
    ticks: Sequence[tuple[float, Message | str]] = ()
    """For an axis: labelled positions in place of a scale."""


class Series(NamedTuple):
    label: Message
    points: Iterable[tuple[float, float]]
    style: Literal["line", "dashed", "points", "bars", "area"] = "line"


def plot(name: str, title: Message, x: str | Quantity, y: str, *series: Series) -> Figure:
    """A graph whose axes are the glossary's quantities `x` and `y`."""
    data = {
        "x": Quantity(x) if isinstance(x, str) else x,
        "y": Quantity(y),
        "series": [
            {"label": one.label, "style": one.style, "points": list(one.points)} for one in series
        ],
    }
    return Figure("plot", name, title, data)
