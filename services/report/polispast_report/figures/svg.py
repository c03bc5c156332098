"""Writes a sketch as SVG, in millimetres of paper and with presentation attributes only."""

from collections.abc import Iterable
from html import escape

from polispast_report.figures.conventions import HATCH_SPACING_MM, draw_dimension, hatch_lines
from polispast_report.figures.drawing import Drawing
from polispast_report.figures.lettering import SUBSCRIPT_SCALE, runs_of, width_mm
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
    Text,
    flattened,
)

LARGEST_MM = (165, 200)
"""What fits inside the frame of an A4 sheet, with room for a caption."""
_MARGIN_MM = 1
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
        self._reached: list[Point] = []
        self.elements: list[str] = []
        self._draw(sketch.shapes)

    def edges(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom."""
        xs, ys = zip(*self._reached, strict=True)
        margin = _MARGIN_MM
        return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin

    def _draw(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            match shape:
                case Path():
                    points = flattened(shape.vertices, shape.closed, self._mm)
                    self._path(self._trace(points) + "Z" * shape.closed, shape.pen, shape.fill)
                case Hatch():
                    boundary = flattened(shape.boundary, True, self._mm)
                    lines = hatch_lines(boundary, shape.angle_deg, HATCH_SPACING_MM * self._mm)
                    if trace := "".join(map(self._trace, lines)):
                        self._path(trace, THIN._replace(colour=shape.colour), None)
                case Circle():
                    self._circle(shape)
                case Text():
                    self._text(shape)
                case Dimension():
                    parts = Sketch(self._mm)
                    draw_dimension(parts, shape)
                    self._draw(parts.shapes)

    def _place(self, point: Point) -> Point:
        return point[0] / self._mm, -point[1] / self._mm

    def _trace(self, points: Iterable[Point]) -> str:
        placed = list(map(self._place, points))
        self._reached += placed
        return "M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in placed)

    def _path(self, trace: str, pen: Pen, fill: str | None) -> None:
        self.elements.append(f'<path d="{trace}" {_paint(pen, fill)}/>')

    def _circle(self, circle: Circle) -> None:
        (x, y), r = self._place(circle.centre), circle.radius / self._mm
        self._reached += [(x - r, y - r), (x + r, y + r)]
        paint = _paint(circle.pen, circle.fill)
        self.elements.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{r:.2f}" {paint}/>')

    def _text(self, text: Text) -> None:
        (x, y), size = self._place(text.at), text.size_mm
        length = width_mm(text.words, size)
        before = length * _SHARE_BEFORE[text.anchor]
        for along, up in ((-before, 0.85 * size), (length - before, -0.35 * size)):
            self._reached.append((x - up, y - along) if text.upright else (x + along, y - up))
        spans, level = [], 0.0
        for run in runs_of(text.words):
            drop = 0.22 * size if run.subscript else 0
            attributes = f' dy="{drop - level:.2f}"' if drop != level else ""
            attributes += f' font-size="{size * SUBSCRIPT_SCALE:.2f}"' * run.subscript
            attributes += ' font-style="italic"' * run.italic
            spans.append(f"<tspan{attributes}>{escape(run.text)}</tspan>")
            level = drop
        turn = f' transform="rotate(-90 {x:.2f} {y:.2f})"' * text.upright
        self.elements.append(
            f'<text x="{x:.2f}" y="{y:.2f}" font-size="{size:g}" text-anchor="{text.anchor}" '
            f'fill="{text.colour}"{turn}>{"".join(spans)}</text>'
        )


def _paint(pen: Pen, fill: str | None) -> str:
    paint = f'fill="{fill or "none"}" stroke="{pen.colour}" stroke-width="{pen.width_mm}"'
    if pen.dashes_mm:
        paint += f' stroke-dasharray="{" ".join(map(str, pen.dashes_mm))}"'
    return paint
