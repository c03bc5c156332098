"""Writes made parts for CAD, each in its frame, at 1:1 in millimetres."""

import re
from io import StringIO
from math import ceil, sqrt
from statistics import geometric_mean

import ezdxf
from ezdxf import units, zoom
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts.layout import Modelspace

from polispast_report.figures.conventions import DIMENSION_SIZE_MM, HATCH_SPACING_MM
from polispast_report.figures.frame import framed
from polispast_report.figures.lettering import Words, runs_of
from polispast_report.figures.made_parts import chosen, subjects_of
from polispast_report.figures.sketch import (
    ARROW_MM,
    CENTRE,
    HIDDEN,
    OUTLINE,
    PHANTOM,
    THIN,
    Circle,
    Dimension,
    Hatch,
    Path,
    Point,
    Shape,
    Sketch,
    Strokes,
    Text,
    Vertex,
    at_scale,
)
from polispast_report.figures.svg import extent
from polispast_report.record import Report

_STYLE = "unicode"
"""LibreCAD takes a style's name for a font's, and this one of its fonts has Cyrillic."""
_GAP_MM = 10
_PER_CENT_SIGNS = re.compile("%{2,}")
_UNICODE_ESCAPE = re.compile(r"\\(?=[UM]\+)", re.IGNORECASE)
_NOT_IN_CAD_FONTS = str.maketrans("\N{NO-BREAK SPACE}\N{EM DASH}", " -")
_CAPITAL_SHARE = 0.7
"""DXF gives a text's height by its capitals, SVG by its em."""
_ANSI31_SPACING_MM = 3.175
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}


def render_dxf(
    report: Report, lang: str, role: str | None = None, calculation_index: int | None = None
) -> bytes:
    """Without a `role`, every part that has a figure, side by side and with one size of text."""
    subjects = chosen(subjects_of(report, lang), role, calculation_index)
    # LibreCAD has one scale for all the dimensions of a file.
    scale = geometric_mean([subject.sketch().mm for subject in subjects])
    with at_scale(scale):
        sketches = [framed(subject, report) for subject in subjects]
    document = _blank_document(scale)
    space = document.modelspace()
    in_a_row = ceil(sqrt(len(sketches)))
    top = 0.0
    for first in range(0, len(sketches), in_a_row):
        top = _place(space, sketches[first : first + in_a_row], top)
    zoom.extents(space, factor=1.1)
    stream = StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def _blank_document(scale: float) -> Drawing:
    # R2007 is the first version whose text is UTF-8.
    document = ezdxf.new("R2010", units=units.MM)  # type: ignore[attr-defined]
    document.header["$LWDISPLAY"] = 1
    document.styles.add(_STYLE, font="arial.ttf")
    for pen, colour in ((OUTLINE, 7), (THIN, 8), (CENTRE, 1), (PHANTOM, 4), (HIDDEN, 2)):
        layer = document.layers.add(
            pen.layer, color=colour, lineweight=50 if pen is OUTLINE else 18
        )
        if pen.dashes_mm:
            dashes = [length * (-1) ** index for index, length in enumerate(pen.dashes_mm)]
            document.linetypes.add(pen.layer, [sum(pen.dashes_mm), *dashes])
            layer.dxf.linetype = pen.layer
    for name, colour in (("HATCH", 8), ("DIMENSIONS", 3), ("TEXT", 7)):
        document.layers.add(name, color=colour, lineweight=18)
    settings = {
        "dimtxsty": _STYLE,
        "dimscale": scale,
        "dimtxt": _CAPITAL_SHARE * DIMENSION_SIZE_MM,
        "dimasz": ARROW_MM,
        "dimexe": 1.5,
        "dimexo": 0,
        "dimgap": 0.8,
        "dimtad": 1,
        "dimtih": 0,
        "dimlfac": 1,
        "dimtofl": 1,
    }
    document.dimstyles.add(_STYLE).dxf.update(settings)
    # LibreCAD draws every dimension anew, from the header and not from its style.
    for name, value in (settings | {"dimstyle": _STYLE}).items():
        document.header[f"${name.upper()}"] = value
    return document


def _place(space: Modelspace, row: list[Sketch], top: float) -> float:
    """Draws them from left to right under the level `top`. Returns the level under them."""
    x, tallest = 0.0, 0.0
    for sketch in row:
        (left, lowest), (right, highest) = extent(sketch)
        for shape in sketch.shapes:
            _add(space, shape, (x - left, top - highest), sketch.mm)
        x += right - left + _GAP_MM * sketch.mm
        tallest = max(tallest, highest - lowest + _GAP_MM * sketch.mm)
    return top - tallest


def _literal(words: Words) -> str:
    """CAD reads `%%d`, `^I` and `\\U+00B0` as codes, and a user's designation may hold them."""
    text = (
        "".join(run.text for run in runs_of(words)).replace("^", "^ ").translate(_NOT_IN_CAD_FONTS)
    )
    return _UNICODE_ESCAPE.sub(
        "\N{REVERSE SOLIDUS OPERATOR}", _PER_CENT_SIGNS.sub(_each_per_cent, text)
    )


def _each_per_cent(signs: re.Match[str]) -> str:
    return "%%%" * len(signs[0])


def _add(space: Modelspace, shape: Shape, origin: Point, mm: float) -> None:
    def moved(point: Vertex) -> Point:
        return point[0] + origin[0], point[1] + origin[1]

    def bulged(vertex: Vertex) -> tuple[float, float, float]:
        return *moved(vertex), vertex[2] if len(vertex) == 3 else 0

    match shape:
        case Path():
            attributes = {"layer": shape.pen.layer, "ltscale": mm}
            vertices = map(bulged, shape.vertices)
            space.add_lwpolyline(vertices, "xyb", close=shape.closed, dxfattribs=attributes)
        case Strokes(ends, pen):
            points = [moved(point) for point in zip(ends[::2], ends[1::2], strict=True)]
            for start, end in zip(points[::2], points[1::2], strict=True):
                space.add_line(start, end, {"layer": pen.layer, "ltscale": mm})
        case Circle():
            attributes = {"layer": shape.pen.layer, "ltscale": mm}
            space.add_circle(moved(shape.centre), shape.radius, attributes)
        case Hatch():
            hatch = space.add_hatch(dxfattribs={"layer": "HATCH"})
            scale = HATCH_SPACING_MM * mm / _ANSI31_SPACING_MM
            hatch.set_pattern_fill("ANSI31", color=256, angle=shape.angle_deg - 45, scale=scale)
            hatch.paths.add_polyline_path(list(map(bulged, shape.boundary)))
        case Text():
            space.add_text(
                _literal(shape.words),
                height=_CAPITAL_SHARE * shape.size_mm * mm,
                rotation=90 * shape.upright,
                dxfattribs={"layer": "TEXT", "style": _STYLE},
            ).set_placement(moved(shape.at), align=_ALIGNMENTS[shape.anchor])
        case Dimension():
            space.add_linear_dim(
                base=moved((shape.line, shape.line)),
                p1=moved(shape.start),
                p2=moved(shape.end),
                angle=90 * shape.vertical,
                text=_literal(shape.text).replace("Ø", "%%c"),
                dimstyle=_STYLE,
                override={"dimscale": mm},
                dxfattribs={"layer": "DIMENSIONS"},
            ).render()
