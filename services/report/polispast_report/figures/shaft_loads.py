"""A shaft with its loads, over its bending moments in both planes and its torque."""

from collections.abc import Callable

from polispast_report.figures.beam import GUIDE
from polispast_report.figures.lettering import Lettering, Run, symbol, width_mm
from polispast_report.figures.shaft import extent, radius_at
from polispast_report.figures.sketch import (
    ACCENT,
    MARKED,
    PAPER,
    SHADE,
    THIN,
    Data,
    Point,
    Sketch,
)
from polispast_report.figures.symbols import ground

_LENGTH_MM = 120
_RADIUS_MM = 9
_DIAGRAM_MM = 14
_GAP_MM = 9
_SIZE_MM = 3.0
_DIAGRAMS = (
    ("vertical_nm", "M_y"),
    ("horizontal_nm", "M_z"),
    ("coupling_nm", "M_c"),
    ("torque_nm", "T"),
)
_FORCES = (
    ("vertical_force_n", "F_y"),
    ("horizontal_force_n", "F_z"),
    ("axial_force_n", "F_a"),
    ("coupling_force_n", "F_c"),
)
_Scale = Callable[[float], float]


def shaft_loads(data: Data, write: Lettering) -> Sketch:
    sketch = Sketch()
    start, end, thickest = extent(data)

    def along(at_mm: float) -> float:
        return _LENGTH_MM * (at_mm - start) / (end - start)

    stations = data["stations"]
    drawn = [pair for pair in _DIAGRAMS if any(station[pair[0]] for station in stations)]
    top = -_RADIUS_MM - 12.0
    bottom = top - len(drawn) * (_DIAGRAM_MM + _GAP_MM) + _GAP_MM
    for station in stations[::2]:
        x = along(station["at_mm"])
        sketch.line((x, 0), (x, min(bottom, top)), pen=GUIDE)
    _shaft(sketch, data, along, min(_LENGTH_MM / (end - start), _RADIUS_MM / thickest))
    for name, written in drawn:
        points = [(along(station["at_mm"]), station[name]) for station in stations]
        _diagram(sketch, points, top, written, write)
        top -= _DIAGRAM_MM + _GAP_MM
    for row, load in enumerate(data["loads"]):
        sketch.text((-18, top - 4 * row), _values(load, write), "start", size_mm=_SIZE_MM)
    return sketch


def _shaft(sketch: Sketch, data: Data, along: _Scale, across: float) -> None:
    """An arrow shows the sense of a vertical force. Any other force stands as a plain line."""
    for pieces, size in ((data["teeth"], "tip_diameter_mm"), (data["steps"], "diameter_mm")):
        for piece in pieces:
            radius = across * piece[size] / 2
            corners = (along(piece["start_mm"]), -radius), (along(piece["end_mm"]), radius)
            sketch.box(*corners, fill=SHADE)
    sketch.centre_line((0, 0), (_LENGTH_MM, 0))
    for name, at_mm in zip("AB", data["supports_mm"], strict=True):
        x, y = along(at_mm), -across * radius_at(data, at_mm)
        sketch.polygon([(x, y), (x - 2.2, y - 4), (x + 2.2, y - 4)], THIN, PAPER)
        ground(sketch, (x - 4, y - 4), (x + 4, y - 4))
        sketch.text((x, 1.5 - y), symbol(name))
    for load in data["loads"]:
        x = along(load["at_mm"])
        near, far = (x, across * radius_at(data, load["at_mm"])), (x, _RADIUS_MM + 8.0)
        if force := load["vertical_force_n"]:
            sketch.arrow(*((near, far) if force > 0 else (far, near)))
        else:
            sketch.line(near, far, pen=MARKED)
        sketch.text((x, far[1] + 1.5), str(load["seat"]), colour=ACCENT)


def _diagram(
    sketch: Sketch, points: list[Point], top: float, written: str, write: Lettering
) -> None:
    low, high = (bound(0, *(value for _, value in points)) for bound in (min, max))
    scale = _DIAGRAM_MM / (high - low)
    base = top - scale * high
    outline = [(x, base + scale * value) for x, value in points]
    outline = [(outline[0][0], base), *outline, (outline[-1][0], base)]
    sketch.hatch(outline, 90, ACCENT)
    sketch.line(*outline, pen=MARKED)
    sketch.line((0, base), (_LENGTH_MM, base))
    title = (*symbol(write.local(written, "coupling")), Run(f", {write.say('N·m')}"))
    sketch.text((-3, top - _DIAGRAM_MM / 2), title, "end")

    # The greatest come first. Off a peak, a value stands clear of the slope that rises beside it.
    taken: list[tuple[float, float, float]] = []
    for x, value in sorted(points, key=lambda point: -abs(point[1])):
        text = write.number(value)
        half = width_mm(text, _SIZE_MM) / 2 + 0.5
        peak_x, peak = max(points, key=lambda point: point[1] * value)
        middle = x if peak == value else x + (half if x >= peak_x else -half)
        y = base + scale * value + (1 if value > 0 else -3.2)
        crowded = any(abs(y - at) < 3 and abs(middle - by) < half + room for by, at, room in taken)
        hidden = x == peak_x and peak != value
        if abs(value) > 1e-3 * (high - low) and not (crowded or hidden):
            taken.append((middle, y, half))
            sketch.text((middle, y), text, size_mm=_SIZE_MM, colour=ACCENT)


def _values(load: Data, write: Lettering) -> tuple[Run, ...]:
    values = [
        write.force(written, load[name], "coupling" if written == "F_c" else "")
        for name, written in _FORCES
        if load[name]
    ]
    if load["torque_nm"]:
        values.append(write.equation("T", load["torque_nm"], "N·m"))
    runs = [Run(f"{load['seat']}: "), *values[0]]
    for value in values[1:]:
        runs += [Run("; "), *value]
    return tuple(runs)
