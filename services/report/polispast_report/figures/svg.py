"""Writes a sketch as SVG, in millimetres of paper and with presentation attributes only."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import hypot

from polispast_report.escaping import escape
from polispast_report.figures.conventions import HATCH_SPACING_MM, draw_dimension, hatch_lines
from polispast_report.figures.drawing import Drawing
from polispast_report.figures.lettering import SUBSCRIPT_SCALE, Words, printable, width_mm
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
    Vertex,
    flattened,
)

LARGEST_MM = (165, 200)
"""What fits inside the frame of an A4 sheet, with room for a caption."""
_MARGIN_MM = 1
_LINE_TO = "L%.2f,%.2f"
_STROKE = "M%.2f,%.2f %.2f,%.2f"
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
        f'stroke-linejoin="round">{paper.elements()}</svg>'
    )
    return Drawing(svg, *size)


def extent(sketch: Sketch) -> tuple[Point, Point]:
    """The lower left and upper right of all that a sketch holds, in its own units."""
    paper = _Paper(sketch)
    left, top, right, bottom = (sketch.mm * edge for edge in paper.edges())
    return (left, -bottom), (right, -top)


class _Paper:
    """Shapes are many and small, so their points are placed and printed all at once."""

    def __init__(self, sketch: Sketch) -> None:
        self._mm = sketch.mm
        self._markup: list[str] = []
        """With `%.2f` for each of the numbers."""
        self._numbers: list[float] = []
        """Each x and its y in turn, in the sketch's units."""
        self._reached: list[float] = []
        """The same, on the paper, for what reaches beyond its own points."""
        self._small_arcs: dict[tuple[float, float, float], str] = {}
        """Those that stay within the margin, by run, rise and bulge. Grooves are all alike."""
        self._ending = ""
        """Of the `<path>` that is open."""
        self._draw(sketch.shapes)
        self._markup.append(self._ending)

    def elements(self) -> str:
        mm, down, placed = self._mm, -self._mm, self._numbers.copy()
        placed[::2] = [x / mm for x in placed[::2]]
        placed[1::2] = [y / down for y in placed[1::2]]
        # Bytes print a number faster than text does.
        markup = "".join(self._markup).encode("utf-8", "surrogatepass") % tuple(placed)
        return markup.decode("utf-8", "surrogatepass")

    def edges(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom."""
        xs, ys, margin = self._reached[::2], self._reached[1::2], _MARGIN_MM
        if across := self._numbers[::2]:
            up = self._numbers[1::2]
            xs += min(across) / self._mm, max(across) / self._mm
            ys += -min(up) / self._mm, -max(up) / self._mm
        return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin

    def _draw(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            if type(shape) is Path:
                self._path(shape)
            elif type(shape) is Text:
                self._text(shape)
            elif type(shape) is Strokes:
                self._strokes(shape.ends, shape.pen)
            elif type(shape) is Dimension:
                parts = Sketch(self._mm)
                draw_dimension(parts, shape)
                self._draw(parts.shapes)
            elif type(shape) is Hatch:
                self._hatch(shape)
            elif type(shape) is Circle:
                self._circle(shape)

    def _path(self, path: Path) -> None:
        vertices, numbers = path.vertices, self._numbers
        before = len(numbers)
        for vertex in vertices:
            numbers += vertex
        if len(numbers) - before == 2 * len(vertices):
            trace = _polyline(len(vertices), path.closed)
        else:
            del numbers[before:]
            trace = self._with_arcs(vertices, path.closed)
        self._trace(trace, _path_ending(path.pen, path.fill), path.fill)

    def _with_arcs(self, vertices: Sequence[Vertex], closed: bool) -> str:
        start, *ends = [*vertices, vertices[0]] if closed else vertices
        numbers, pieces = self._numbers, [_polyline(1)]
        numbers += start[0], start[1]
        for end in ends:
            numbers += end[0], end[1]
            if len(start) == 2 or not start[2]:
                pieces.append(_LINE_TO)
            else:
                like = end[0] - start[0], end[1] - start[1], start[2]
                pieces.append(self._small_arcs.get(like) or self._arc(start, end, like))
            start = end
        return "".join(pieces) + "Z" * closed

    def _arc(self, start: Vertex, end: Vertex, like: tuple[float, float, float]) -> str:
        mm, bulge = self._mm, like[2]
        x1, y1, x2, y2 = start[0] / mm, -start[1] / mm, end[0] / mm, -end[1] / mm
        chord = hypot(x2 - x1, y2 - y1)
        arc = _arc_to(round(chord, 3), round(bulge, 4))
        if chord * abs(bulge) > _MARGIN_MM:
            for point in flattened([(x1, y1, -bulge), (x2, y2)], False, 4):
                self._reached += point
        else:
            self._small_arcs[like] = arc
        return arc

    def _hatch(self, hatch: Hatch) -> None:
        mm = self._mm
        ends = hatch_lines(
            flattened(hatch.boundary, True, 4 * mm), hatch.angle_deg, HATCH_SPACING_MM * mm
        )
        self._strokes(ends, Pen(THIN.layer, THIN.width_mm, hatch.colour))

    def _strokes(self, ends: Sequence[float], pen: Pen) -> None:
        if ends:
            self._numbers += ends
            self._trace(_STROKE * (len(ends) // 4), _path_ending(pen, None), None)

    def _trace(self, trace: str, ending: str, fill: str | None) -> None:
        """Unfilled lines that follow one another with one pen make one element."""
        if fill or ending != self._ending:
            self._markup += self._ending, '<path d="', trace
            self._ending = ending
        else:
            self._markup.append(trace)

    def _element(self, markup: str) -> None:
        self._markup += self._ending, markup
        self._ending = ""

    def _circle(self, circle: Circle) -> None:
        (x, y), paint = circle.centre, _paint(circle.pen, circle.fill)
        x, y, r = x / self._mm, -y / self._mm, circle.radius / self._mm
        self._reached += x - r, y - r, x + r, y + r
        self._element(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{r:.2f}" {paint}/>')

    def _text(self, text: Text) -> None:
        (x, y), words, upright, size = text.at, text.words, text.upright, text.size_mm
        x, y, length = x / self._mm, -y / self._mm, width_mm(words, size)
        before = length * _SHARE_BEFORE[text.anchor]
        after, above, below = length - before, 0.85 * size, 0.35 * size
        if upright:
            self._reached += x - above, y + before, x + below, y - after
        else:
            self._reached += x - before, y - above, x + after, y + below
        self._numbers += text.at * (1 + upright)
        opening = _text_opening(size, text.anchor, text.colour, upright)
        self._element(f"{opening}{_spans(words, size).replace('%', '%%')}</text>")


def _spans(words: Words, size: float) -> str:
    if isinstance(words, str):
        return f"<tspan>{escape(printable(words))}</tspan>"
    spans, lowered = "", False
    for text, italic, subscript in words:
        opening = _span_opening(size, italic, subscript, lowered)
        spans += f"{opening}{escape(printable(text))}</tspan>"
        lowered = subscript
    return spans


@lru_cache(maxsize=256)
def _text_opening(size: float, anchor: str, colour: str, upright: bool) -> str:
    turn = ' transform="rotate(-90 %.2f %.2f)"' * upright
    return (
        f'<text x="%.2f" y="%.2f" font-size="{size:g}" text-anchor="{anchor}" '
        f'fill="{colour}"{turn}>'
    )


@lru_cache(maxsize=256)
def _span_opening(size: float, italic: bool, subscript: bool, after_subscript: bool) -> str:
    drop = 0.22 * size * (subscript - after_subscript)
    attributes = f' dy="{drop:.2f}"' if drop else ""
    attributes += f' font-size="{size * SUBSCRIPT_SCALE:.2f}"' if subscript else ""
    attributes += ' font-style="italic"' * italic
    return f"<tspan{attributes}>"


def _arc_to(chord: float, bulge: float) -> str:
    # Rounded down: SVG enlarges a radius that is too small, but flattens one that is too large.
    radius = max(chord * (1 + bulge * bulge) / (4 * abs(bulge) or 1e-4) - 0.005, 0.01)
    return f"A{radius:.2f},{radius:.2f} 0 {abs(bulge) > 1:d} {bulge < 0:d} %.2f,%.2f"


@lru_cache(maxsize=256)
def _polyline(points: int, closed: bool = False) -> str:
    return "M" + " ".join(["%.2f,%.2f"] * points) + "Z" * closed


@lru_cache(maxsize=256)
def _path_ending(pen: Pen, fill: str | None) -> str:
    return f'" {_paint(pen, fill)}/>'


@lru_cache(maxsize=256)
def _paint(pen: Pen, fill: str | None) -> str:
    paint = f'fill="{fill or "none"}" stroke="{pen.colour}" stroke-width="{pen.width_mm}"'
    if pen.dashes_mm:
        paint += f' stroke-dasharray="{" ".join(map(str, pen.dashes_mm))}"'
    return paint
