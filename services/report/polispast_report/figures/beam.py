"""A beam on two supports with its loads, and its bending moments drawn under it."""

from itertools import pairwise
from math import isclose

from polispast_report.figures.lettering import Lettering, Run, symbol, width_mm
from polispast_report.figures.sketch import (
    ACCENT,
    MARKED,
    OUTLINE,
    PAPER,
    THIN,
    Data,
    Pen,
    Point,
    Sketch,
)
from polispast_report.figures.symbols import ground

_SPAN_MM = 110
_ARROW_MM = 11
_DIAGRAM_MM = 22
_BASE_MM = -55
_VALUE_SIZE_MM = 3.2
GUIDE = Pen("THIN", 0.12, "#888", (1, 1))


def beam(data: Data, write: Lettering) -> Sketch:
    sketch = Sketch()
    span = data["span_mm"]
    scale = _SPAN_MM / span
    stations = [station for station, _ in data["moments_nm"]]
    for station in stations:
        sketch.line((scale * station, -22), (scale * station, _BASE_MM), pen=GUIDE)
    sketch.line((0, 0), (_SPAN_MM, 0), pen=OUTLINE._replace(width_mm=0.9))
    _supports(sketch, data, write)
    _loads(sketch, data["loads"], scale, write)
    for start, end in pairwise(stations):
        text = write.length(end - start)
        if width_mm(text, _VALUE_SIZE_MM) + 1 < scale * (end - start) or start in (0, stations[-2]):
            ends = (scale * start, 0), (scale * end, 0)
            sketch.width(*ends, -13, text, "start" if start == 0 else "end")
    sketch.width((0, 0), (_SPAN_MM, 0), -20, write.length(span))
    _diagram(sketch, [(scale * x, moment) for x, moment in data["moments_nm"]], write)
    return sketch


def _supports(sketch: Sketch, data: Data, write: Lettering) -> None:
    for x, name, reaction in zip((0, _SPAN_MM), "AB", data["reactions_n"], strict=True):
        sketch.polygon([(x, 0), (x - 2.2, -4), (x + 2.2, -4)], THIN, PAPER)
        sketch.circle((x, 0), 0.9, THIN, PAPER)
        level = -5 if x else -4
        ground(sketch, (x - 4, level), (x + 4, level))
        sketch.arrow((x, 1), (x, _ARROW_MM))
        label = write.force(f"R_{name}", reaction)
        sketch.text((x + (1.5 if x else -1.5), 5), label, "start" if x else "end", colour=ACCENT)


def _loads(sketch: Sketch, loads: list[Data], scale: float, write: Lettering) -> None:
    """The value of like loads is written once."""
    like: dict[tuple[str, float | None], list[float]] = {}
    for load in loads:
        x = scale * load["at_mm"]
        sketch.arrow((x, _ARROW_MM + 2), (x, 0.5))
        like.setdefault((load["symbol"], load["force_n"]), []).append(x)
    for (name, force), places in like.items():
        label = symbol(name) if force is None else write.force(name, force)
        level = _ARROW_MM + 3.5
        if len(places) > 1:
            for x in places:
                sketch.text((x, level), symbol(name), colour=ACCENT)
            level += 5
        sketch.text((sum(places) / len(places), level), label, colour=ACCENT)


def _diagram(sketch: Sketch, moments: list[Point], write: Lettering) -> None:
    peak = max(moment for _, moment in moments) or 1
    outline = [(x, _BASE_MM + _DIAGRAM_MM * moment / peak) for x, moment in moments]
    sketch.hatch(outline, 90, ACCENT)
    sketch.line(*outline, pen=MARKED)
    sketch.line((0, _BASE_MM), (_SPAN_MM, _BASE_MM))
    title = (*symbol("M"), Run(f", {write.say('N·m')}"))
    sketch.text((-4, _BASE_MM), title, "end")

    taken: list[Point] = []
    for (x, y), (_, moment) in sorted(zip(outline, moments, strict=True), key=lambda p: -p[0][1]):
        text = write.number(moment)
        half = width_mm(text, _VALUE_SIZE_MM) / 2 + 0.4
        # Off the peak, a value stands clear of the slope that rises beside it.
        middle = x if isclose(moment, peak) else x + (half if x > _SPAN_MM / 2 else -half)
        crowded = any(abs(middle - at) < 2 * half and abs(y - level) < 3.5 for at, level in taken)
        if moment > 1e-6 * peak and not crowded:
            taken.append((middle, y))
            sketch.text((middle, y + 1.3), text, size_mm=_VALUE_SIZE_MM, colour=ACCENT)
