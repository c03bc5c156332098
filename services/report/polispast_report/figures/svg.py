"""Writes a sketch as SVG, in millimetres of paper and with presentation attributes only."""

from collections.abc import Iterable
from functools import lru_cache
from html import escape
from itertools import chain, cycle
from math import hypot
from operator import itemgetter, truediv

from polispast_report.figures.conventions import HATCH_SPACING_MM, draw_dimension, hatch_lines
from polispast_report.figures.drawing import Drawing
from polispast_report.figures.lettering import SUBSCRIPT_SCALE, Words, runs_of, width_mm
from polispast_report.figures.sketch import (
    THIN,
    Circle,
    Dimension,
    Hatch,
    Path,
    Pen,
    Point,
    Shape,
    Sketch,
    Strokes,
    Text,
    flattened,
)

LARGEST_MM = (165, 200)
"""What fits inside the frame of an A4 sheet, with room for a caption."""
_MARGIN_MM = 1
_LINE_TO = "L%.2f,%.2f"
_X_AND_Y = itemgetter(0, 1)
_FONTS = "Libertinus Serif, Times New Roman, Liberation Serif, serif"
_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}


def to_drawing(sketch: Sketch, title: str) -> Drawing:
    paper = _Paper(sketch)
    left, top, right, bottom = paper.edges()
    width, height = right - left, bottom - top
    shrink = min(1, LARGEST_MM[0] / width, LARGEST_MM[1] / height)
    size = max(1, round(width * shrink, 2)), max(1, round(height * shrink, 2))
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(title)}" '
        f'width="{size[0]}mm" height="{size[1]}mm" '
        f'viewBox="{left:.2f} {top:.2f} {width:.2f} {height:.2f}" font-family="{_FONTS}" '
        f'stroke-linejoin="round">{"".join(paper.elements)}</svg>'
    )
    return Drawing(svg, *size)


def extent(sketch: Sketch) -> tuple[Point, Point]:
    """The lower left and upper right of all that a sketch holds, in its own units."""
    paper = _Paper(sketch)
    left, top, right, bottom = (sketch.mm * edge for edge in paper.edges())
    return (left, -bottom), (right, -top)


class _Paper:
    def __init__(self, sketch: Sketch) -> None:
        self._mm = sketch.mm
        self._reached: list[float] = []
        """Each x and its y in turn."""
        self.elements: list[str] = []
        self._traces: list[str] = []
        self._paint = ""
        self._draw(sketch.shapes)
        self._end_path()

    def edges(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom."""
        xs, ys, margin = self._reached[::2], self._reached[1::2], _MARGIN_MM
        return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin

    def _draw(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            match shape:
                case Path():
                    self._path(self._trace(shape), _paint(shape.pen, shape.fill))
                case Strokes():
                    self._strokes(self._placed(shape.ends), shape.pen)
                case Text():
                    self._text(shape)
                case Dimension():
                    parts = Sketch(self._mm)
                    draw_dimension(parts, shape)
                    self._draw(parts.shapes)
                case Hatch():
                    self._hatch(shape)
                case Circle():
                    self._end_path()
                    self._circle(shape)

    def _place(self, point: Point) -> Point:
        return point[0] / self._mm, -point[1] / self._mm

    def _trace(self, path: Path) -> str:
        vertices = path.vertices
        numbers = list(chain.from_iterable(vertices))
        has_arcs = len(numbers) > 2 * len(vertices)
        if has_arcs:
            numbers = list(chain.from_iterable(map(_X_AND_Y, vertices)))
        placed = self._placed(numbers)
        self._reached += placed
        if not has_arcs:
            return _polyline(len(vertices), path.closed) % tuple(placed)
        xs, ys = placed[::2], placed[1::2]
        pieces = [_polyline(1) % (xs[0], ys[0])]
        ends = zip(xs, ys, xs[1:] + xs[:1], ys[1:] + ys[:1], strict=True)
        for vertex, segment in zip(vertices if path.closed else vertices[:-1], ends, strict=False):
            if len(vertex) == 3 and vertex[2]:
                pieces.append(self._arc(*segment, vertex[2]))
            else:
                pieces.append(_LINE_TO % segment[2:])
        return "".join(pieces) + "Z" * path.closed

    def _placed(self, numbers: Iterable[float]) -> list[float]:
        """Each x and its y in turn, on the paper."""
        return list(map(truediv, numbers, cycle((self._mm, -self._mm))))

    def _arc(self, x1: float, y1: float, x2: float, y2: float, bulge: float) -> str:
        chord = hypot(x2 - x1, y2 - y1)
        if chord * abs(bulge) > _MARGIN_MM:  # else it stays within the margin
            arc = flattened([(x1, y1, -bulge), (x2, y2)], False, 4)
            self._reached += [number for point in arc for number in point]
        return _arc_to(round(chord, 3), round(bulge, 4)) % (x2, y2)

    def _hatch(self, hatch: Hatch) -> None:
        mm = self._mm
        ends = hatch_lines(
            flattened(hatch.boundary, True, 4 * mm), hatch.angle_deg, HATCH_SPACING_MM * mm
        )
        self._strokes(self._placed(ends), Pen(THIN.layer, THIN.width_mm, hatch.colour))

    def _strokes(self, ends: list[float], pen: Pen) -> None:
        if ends:
            self._reached += ends
            self._path(_polyline(2) * (len(ends) // 4) % tuple(ends), _paint(pen, None))

    def _path(self, trace: str, paint: str) -> None:
        """Unfilled lines that follow one another with one pen make one element."""
        if paint != self._paint or not paint.startswith('fill="none"'):
            self._end_path()
        self._paint = paint
        self._traces.append(trace)

    def _end_path(self) -> None:
        if self._traces:
            self.elements.append(f'<path d="{"".join(self._traces)}" {self._paint}/>')
            self._traces = []

    def _circle(self, circle: Circle) -> None:
        (x, y), r = self._place(circle.centre), circle.radius / self._mm
        self._reached += [x - r, y - r, x + r, y + r]
        paint = _paint(circle.pen, circle.fill)
        self.elements.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{r:.2f}" {paint}/>')

    def _text(self, text: Text) -> None:
        self._end_path()
        x, y, size = text.at[0] / self._mm, -text.at[1] / self._mm, text.size_mm
        length = width_mm(text.words, size)
        before = length * _SHARE_BEFORE[text.anchor]
        after, above, below = length - before, 0.85 * size, 0.35 * size
        if text.upright:
            self._reached += x - above, y + before, x + below, y - after
        else:
            self._reached += x - before, y - above, x + after, y + below
        turn = f' transform="rotate(-90 {x:.2f} {y:.2f})"' if text.upright else ""
        self.elements.append(
            f'<text x="{x:.2f}" y="{y:.2f}" font-size="{size:g}" text-anchor="{text.anchor}" '
            f'fill="{text.colour}"{turn}>{_spans(text.words, size)}</text>'
        )


@lru_cache(maxsize=4096)
def _spans(words: Words, size: float) -> str:
    spans, level = [], 0.0
    for run in runs_of(words):
        drop = 0.22 * size if run.subscript else 0
        attributes = f' dy="{drop - level:.2f}"' if drop != level else ""
        attributes += f' font-size="{size * SUBSCRIPT_SCALE:.2f}"' if run.subscript else ""
        attributes += ' font-style="italic"' * run.italic
        spans.append(f"<tspan{attributes}>{escape(run.text)}</tspan>")
        level = drop
    return "".join(spans)


@lru_cache(maxsize=256)
def _arc_to(chord: float, bulge: float) -> str:
    # Rounded down: SVG enlarges a radius that is too small, but flattens one that is too large.
    radius = max(chord * (1 + bulge * bulge) / (4 * abs(bulge) or 1e-4) - 0.005, 0.01)
    return f"A{radius:.2f},{radius:.2f} 0 {abs(bulge) > 1:d} {bulge < 0:d} %.2f,%.2f"


@lru_cache(maxsize=256)
def _polyline(points: int, closed: bool = False) -> str:
    return "M" + " ".join(["%.2f,%.2f"] * points) + "Z" * closed


@lru_cache(maxsize=256)
def _paint(pen: Pen, fill: str | None) -> str:
    paint = f'fill="{fill or "none"}" stroke="{pen.colour}" stroke-width="{pen.width_mm}"'
    if pen.dashes_mm:
        paint += f' stroke-dasharray="{" ".join(map(str, pen.dashes_mm))}"'
    return paint
