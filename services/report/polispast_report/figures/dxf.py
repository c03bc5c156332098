"""The made parts of a report for CAD: one drawing, at 1:1 in millimetres."""

from collections.abc import Iterator
from io import StringIO

import ezdxf
from ezdxf import units, zoom
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts.layout import Modelspace

from polispast_common.problems import Problem
from polispast_report.figures.conventions import DIMENSION_SIZE_MM, HATCH_SPACING_MM
from polispast_report.figures.kinds import MADE_PARTS
from polispast_report.figures.lettering import Lettering, runs_of
from polispast_report.figures.sketch import (
    ARROW_MM,
    CENTRE,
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
    Text,
    Vertex,
)
from polispast_report.figures.svg import extent
from polispast_report.record import Report, sections_of, translation_of

_STYLE = "POLISPAST"
_CAPITAL_SHARE = 0.7
"""DXF gives a text's height by its capitals, SVG by its em."""
_ANSI31_SPACING_MM = 3.175
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}


def render_dxf(report: Report, lang: str) -> bytes:
    parts = list(_made_parts(report, lang))
    if not parts:
        raise Problem(
            404,
            "no_made_parts",
            "This report has no part to draw. The drawing holds the drum, the axles, the "
            "crosshead and the side plate, so it needs a calculation of one of those.",
        )
    document = _blank_document()
    space = document.modelspace()
    top = 0.0
    for title, sketch in parts:
        top = _place(space, title, sketch, top)
    zoom.extents(space, factor=1.1)
    stream = StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def _made_parts(report: Report, lang: str) -> Iterator[tuple[str, Sketch]]:
    for answer in report.calculations:
        write = Lettering(translation_of(answer, lang), lang)
        for _, section in sections_of(answer):
            for figure in section["figures"]:
                if drawer := MADE_PARTS.get(figure["kind"]):
                    yield write.stored(figure["title"]), drawer(figure["data"], write)


def _blank_document() -> Drawing:
    # R2007 is the first version whose text is UTF-8.
    document = ezdxf.new("R2010", units=units.MM)  # type: ignore[attr-defined]
    document.header["$LWDISPLAY"] = 1
    document.styles.add(_STYLE, font="arial.ttf")
    for pen, colour in ((OUTLINE, 7), (THIN, 8), (CENTRE, 1), (PHANTOM, 4)):
        layer = document.layers.add(
            pen.layer, color=colour, lineweight=50 if pen is OUTLINE else 18
        )
        if pen.dashes_mm:
            dashes = [length * (-1) ** index for index, length in enumerate(pen.dashes_mm)]
            document.linetypes.add(pen.layer, [sum(pen.dashes_mm), *dashes])
            layer.dxf.linetype = pen.layer
    for name, colour in (("HATCH", 8), ("DIMENSIONS", 3), ("TEXT", 7)):
        document.layers.add(name, color=colour, lineweight=18)
    style = document.dimstyles.add(_STYLE)
    style.dxf.update(
        {
            "dimtxsty": _STYLE,
            "dimtxt": _CAPITAL_SHARE * DIMENSION_SIZE_MM,
            "dimasz": ARROW_MM,
            "dimexe": 1.5,
            "dimexo": 0,
            "dimgap": 0.8,
            "dimtad": 1,
            "dimlfac": 1,
            "dimtofl": 1,
        }
    )
    return document


def _place(space: Modelspace, title: str, sketch: Sketch, top: float) -> float:
    """Draws a part and its title under the level `top`. Returns the level under it."""
    (left, lowest), (_, highest) = extent(sketch)
    sketch.text((left, highest + 8 * sketch.mm), title, "start", size_mm=5)
    origin = (-left, top - highest - 16 * sketch.mm)
    for shape in sketch.shapes:
        _add(space, shape, origin, sketch.mm)
    return origin[1] + lowest - 15 * sketch.mm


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
                "".join(run.text for run in runs_of(shape.words)),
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
                text=shape.text.replace("Ø", "%%c"),
                dimstyle=_STYLE,
                override={"dimscale": mm},
                dxfattribs={"layer": "DIMENSIONS"},
            ).render()
