"""A crane's outline and its forces on the runway, across the span and along it. Not to scale."""

from polispast_report.figures.lettering import Lettering, Words
from polispast_report.figures.sketch import (
    ACCENT,
    PAPER,
    PHANTOM,
    SHADE,
    THIN,
    Anchor,
    Data,
    Point,
    Sketch,
)
from polispast_report.figures.symbols import ground

_SPAN_MM = 66
_ALONG_MM = 122
"""Where the middle of the view along the span stands."""


def building_loads(data: Data, write: Lettering) -> Sketch:
    sketch = Sketch()
    _across(sketch, data, write)
    _along(sketch, data, write)
    return sketch


def _across(sketch: Sketch, data: Data, write: Lettering) -> None:
    span, drop, length = _SPAN_MM, data["girder_drop_mm"], write.length
    bottom = -4 if drop > 0 else 1.5 if drop else 0
    girder = [(0, 9), (span, 9), (span, 4), (span - 9, bottom), (9, bottom), (0, 4)]
    sketch.polygon(girder, fill=SHADE)
    sketch.box((5, 9), (19, 17), fill=PAPER)
    sketch.line((12, 17), (12, -9), pen=PHANTOM)
    for x, symbol, name in (
        (0, "P_max", "max_wheel_load_n"),
        (span, "P_2", "opposite_wheel_load_n"),
    ):
        sketch.box((x - 0.8, 0), (x + 0.8, 5), fill=PAPER)
        sketch.box((x - 2, 2.5), (x + 2, 9), fill=PAPER)
        ground(sketch, (x - 3, 0), (x + 3, 0))
        sketch.arrow((x, -2.5), (x, -11))
        _label(sketch, (x, -15), write.force(symbol, data[name]))
    sketch.arrow((span - 1, -7), (span - 9, -7))
    _label(sketch, (span - 10, -8), write.force("T_1", data["lateral_force_n"]), "end")

    sketch.width((0, 9), (12, 17), 23, length(data["hook_approach_mm"]))
    sketch.width((0, 9), (span, 9), 30, length(data["span_mm"]))
    sketch.width((span, 9), (span + 3, 9), 23, length(data["side_reach_mm"]), "start")
    sketch.height((-3, 0), (5, 17), -9, length(data["height_mm"]))
    if drop:
        ends = (span + 3, 0), (span - 9, bottom)
        sketch.height(*ends, span + 11, length(abs(drop)), "start" if drop > 0 else "end")


def _along(sketch: Sketch, data: Data, write: Lettering) -> None:
    x = _ALONG_MM
    ground(sketch, (x - 28, 0), (x + 29, 0))
    sketch.box((x - 23, 4.5), (x + 23, 7), fill=PAPER)
    sketch.box((x - 20, 2.5), (x + 20, 9), fill=SHADE)
    sketch.box((x - 9, 9), (x + 9, 17), fill=PAPER)
    sketch.box((x + 26, 0), (x + 29, 9), THIN)
    for wheel in (x - 16, x + 16):
        sketch.circle((wheel, 2.8), 2.8, fill=PAPER)
        sketch.arrow((wheel, -2.5), (wheel, -11))
        _label(sketch, (wheel, -15), write.force("P_max", data["max_wheel_load_n"]))
    sketch.arrow((x - 6, -4), (x + 6, -4))
    _label(sketch, (x, -8.5), write.force("T_3", data["longitudinal_force_n"]))
    sketch.arrow((x + 23, 5.8), (x + 33, 5.8))
    _label(sketch, (x + 24, 11), write.force("F", data["buffer_force_n"]), "start")
    sketch.width((x - 16, 2.8), (x + 16, 2.8), 23, write.length(data["wheelbase_mm"]))
    sketch.width((x - 23, 7), (x + 23, 7), 30, write.length(data["width_mm"]))


def _label(sketch: Sketch, at: Point, words: Words, anchor: Anchor = "middle") -> None:
    sketch.text(at, words, anchor, size_mm=3.2, colour=ACCENT)
