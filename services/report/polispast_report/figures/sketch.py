"""The shapes of a figure, before they become SVG or DXF. The y axis points up."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from math import atan, atan2, ceil, cos, hypot, radians, sin
from typing import Any, Literal, NamedTuple, Self

from polispast_report.figures.lettering import SIZE_MM, Words

Data = Mapping[str, Any]
Point = tuple[float, float]
Vertex = Point | tuple[float, float, float]
"""A third number bends the next segment into an arc: DXF's bulge, tan(angle / 4)."""
Anchor = Literal["start", "middle", "end"]

INK = "#000"
PAPER = "#fff"
SHADE = "#dce6f2"
ACCENT = "#1f5fa8"
ARROW_MM = 2.8


class Pen(NamedTuple):
    layer: str
    width_mm: float
    colour: str = INK
    dashes_mm: tuple[float, ...] = ()


OUTLINE = Pen("OUTLINE", 0.45)
THIN = Pen("THIN", 0.18)
CENTRE = Pen("CENTRE", 0.18, dashes_mm=(7, 1, 1, 1))
PHANTOM = Pen("PHANTOM", 0.18, dashes_mm=(5, 1, 0.6, 1, 0.6, 1))
"""For a mating part."""
HIDDEN = Pen("HIDDEN", 0.18, dashes_mm=(1.2, 0.6))
MARKED = Pen("THIN", 0.45, ACCENT)
NO_LINE = Pen("THIN", 0, "none")


@dataclass(slots=True)
class Path:
    vertices: Sequence[Vertex]
    pen: Pen
    closed: bool
    fill: str | None


@dataclass(slots=True)
class Strokes:
    """Separate straight lines of one pen."""

    ends: Sequence[float]
    """x, y, x, y of each in turn."""
    pen: Pen


@dataclass(slots=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen
    fill: str | None


@dataclass(slots=True)
class Hatch:
    boundary: Sequence[Vertex]
    angle_deg: float
    colour: str


@dataclass(slots=True)
class Text:
    at: Point
    """On the baseline."""
    words: Words
    anchor: Anchor
    upright: bool
    """Read from the right, as a vertical dimension is."""
    size_mm: float
    colour: str


@dataclass(slots=True)
class Dimension:
    start: Point
    end: Point
    line: float
    """Where the dimension line runs: its x if `vertical`, else its y."""
    vertical: bool
    text: str
    outside: Literal["start", "end"]
    """The side to which a text goes that does not fit between the arrows."""


Shape = Path | Strokes | Circle | Hatch | Text | Dimension


_SCALE: ContextVar[float | None] = ContextVar("scale", default=None)


@contextmanager
def at_scale(mm: float) -> Iterator[None]:
    """Sketches that would each be fitted to the page get one scale, and so one size of text."""
    before = _SCALE.set(mm)
    try:
        yield
    finally:
        _SCALE.reset(before)


class Sketch:
    """`mm` is the length, in the sketch's own units, of a millimetre of paper."""

    def __init__(self, mm: float = 1) -> None:
        self.mm = mm
        self.shapes: list[Shape] = []

    @classmethod
    def fitting(cls, size: Point, room_mm: Point) -> Self:
        """A sketch in which something of this width and height fills the room on paper."""
        return cls(_SCALE.get() or max(size[0] / room_mm[0], size[1] / room_mm[1]))

    def line(self, *vertices: Vertex, pen: Pen = OUTLINE) -> None:
        self.shapes.append(Path(vertices, pen, False, None))

    def strokes(self, ends: Sequence[float], pen: Pen = THIN) -> None:
        self.shapes.append(Strokes(ends, pen))

    def polygon(
        self, vertices: Iterable[Vertex], pen: Pen = OUTLINE, fill: str | None = None
    ) -> None:
        self.shapes.append(Path(list(vertices), pen, True, fill))

    def box(self, one: Point, other: Point, pen: Pen = OUTLINE, fill: str | None = None) -> None:
        self.polygon(corners(one, other), pen, fill)

    def circle(
        self, centre: Point, radius: float, pen: Pen = OUTLINE, fill: str | None = None
    ) -> None:
        self.shapes.append(Circle(centre, radius, pen, fill))

    def hatch(self, boundary: Sequence[Vertex], angle_deg: float = 45, colour: str = INK) -> None:
        self.shapes.append(Hatch(boundary, angle_deg, colour))

    def cut(self, boundary: Sequence[Vertex]) -> None:
        """A face of metal in a section."""
        self.hatch(boundary)
        self.polygon(boundary)

    def text(
        self,
        at: Point,
        words: Words,
        anchor: Anchor = "middle",
        *,
        upright: bool = False,
        size_mm: float = SIZE_MM,
        colour: str = INK,
    ) -> None:
        self.shapes.append(Text(at, words, anchor, upright, size_mm, colour))

    def width(
        self, start: Point, end: Point, y: float, text: str, side: Literal["start", "end"] = "end"
    ) -> None:
        self.shapes.append(Dimension(start, end, y, False, text, side))

    def height(
        self, start: Point, end: Point, x: float, text: str, side: Literal["start", "end"] = "end"
    ) -> None:
        self.shapes.append(Dimension(start, end, x, True, text, side))

    def centre_line(self, start: Point, end: Point) -> None:
        """It stands out a little at both ends."""
        dx, dy = polar((0, 0), 3 * self.mm, direction(start, end))
        self.strokes((start[0] - dx, start[1] - dy, end[0] + dx, end[1] + dy), CENTRE)

    def centre_cross(self, centre: Point, radius: float) -> None:
        x, y = centre
        self.centre_line((x - radius, y), (x + radius, y))
        self.centre_line((x, y - radius), (x, y + radius))

    def arrow(self, tail: Point, tip: Point, pen: Pen = MARKED) -> None:
        angle = direction(tail, tip)
        self.line(tail, polar(tip, -ARROW_MM * self.mm, angle), pen=pen)
        self.arrowhead(tip, angle, pen.colour, half_width_mm=0.75)

    def arrowhead(
        self, tip: Point, angle_deg: float, colour: str = INK, half_width_mm: float = 0.45
    ) -> None:
        angle = radians(angle_deg)
        c, s = self.mm * cos(angle), self.mm * sin(angle)
        x, y = tip[0] - ARROW_MM * c, tip[1] - ARROW_MM * s
        across, up = -half_width_mm * s, half_width_mm * c
        outline = tip, (x + across, y + up), (x - across, y - up)
        self.shapes.append(Path(outline, NO_LINE, True, colour))


def corners(one: Point, other: Point) -> list[Point]:
    return [one, (other[0], one[1]), other, (one[0], other[1])]


def polar(origin: Point, distance: float, angle_deg: float) -> Point:
    angle = radians(angle_deg)
    return origin[0] + distance * cos(angle), origin[1] + distance * sin(angle)


def direction(start: Point, end: Point) -> float:
    return atan2(end[1] - start[1], end[0] - start[0]) / radians(1)


def flattened(vertices: Sequence[Vertex], closed: bool, mm: float) -> list[Point]:
    """The vertices with each arc as chords too short for the eye."""
    points: list[Point] = []
    start = vertices[0]
    for end in [*vertices[1:], start if closed else vertices[-1]]:
        if len(start) == 2:
            points.append(start)
        else:
            x, y, bulge = start
            points.append((x, y))
            # An arc that bulges by less than a line's width passes for its chord.
            if abs(bulge) * hypot(end[0] - x, end[1] - y) > 0.2 * mm:
                points += _along_arc((x, y), (end[0], end[1]), bulge, mm)
        start = end
    return points


def _along_arc(start: Point, end: Point, bulge: float, mm: float) -> Iterator[Point]:
    sweep = 4 * atan(bulge)
    radius = hypot(end[0] - start[0], end[1] - start[1]) / (2 * sin(sweep / 2))
    sweep_deg = sweep / radians(1)
    centre = polar(start, radius, direction(start, end) + 90 - sweep_deg / 2)
    first = direction(centre, start)
    chords = min(48, 1 + ceil(2 * abs(sweep) * abs(radius / mm) ** 0.5))
    for index in range(1, chords):
        yield polar(centre, abs(radius), first + sweep_deg * index / chords)
