"""Any graph: a load chart, a moment diagram, a slip curve, bars along a drive."""

from collections.abc import Sequence
from itertools import cycle, pairwise
from typing import NamedTuple

from polispast_report.figures.axis import Axis, round_axis
from polispast_report.figures.lettering import Lettering, width_mm, wrap
from polispast_report.figures.sketch import ACCENT, NO_LINE, PAPER, THIN, Data, Pen, Point, Sketch

_WIDTH_MM, _HEIGHT_MM = 135, 62
_SMALL_MM = 3.1
_LINE_MM = 3.8
_GRID = Pen("THIN", 0.12, "#c8c8c8")
# They differ in darkness too, and their markers in shape, for a note printed in grey.
_COLOURS = (ACCENT, "#d9730d", "#222222", "#3f9e5a", "#8e4fb0", "#8a8a8a")
_MARKERS: tuple[Sequence[Point], ...] = (
    (),
    ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
    ((-1.2, -0.8), (1.2, -0.8), (0, 1.3)),
    ((-1.3, 0), (0, -1.3), (1.3, 0), (0, 1.3)),
)
_MOST_MARKED_POINTS = 16


class _Series(NamedTuple):
    label: str
    style: str
    points: list[Point]
    colour: str
    marker: Sequence[Point]

    @property
    def pen(self) -> Pen:
        return Pen("OUTLINE", 0.5, self.colour, (2.5, 1.2) if self.style == "dashed" else ())

    @property
    def marked(self) -> bool:
        few = 2 < len(self.points) <= _MOST_MARKED_POINTS
        return self.style == "points" or len(self.points) == 1 or (self.style == "line" and few)


def plot(data: Data, write: Lettering) -> Sketch:
    series = [
        _Series(
            write.stored(one["label"]),
            one["style"],
            [(x, y) for x, y in one["points"] if x is not None and y is not None],
            colour,
            marker,
        )
        for one, colour, marker in zip(data["series"], cycle(_COLOURS), cycle(_MARKERS))
    ]
    bars = [one for one in series if one.style == "bars"]
    positions = sorted({x for one in bars for x, _ in one.points})
    slot = min((after - before for before, after in pairwise(positions)), default=1)
    xs = [x for one in series for x, _ in one.points]
    xs += [x + side * slot / 2 for x in positions for side in (-1, 1)]
    x_axis = _axis(data["x"], xs, _WIDTH_MM, 10, write)
    y_axis = _axis(data["y"], _heights(series), _HEIGHT_MM, 8, write)

    sketch = Sketch()
    bottom = _frame(sketch, data, x_axis, y_axis, write, upright_grid=not bars)
    zero = y_axis.place(0)
    bar_mm = min(0.7 * (x_axis.place(slot) - x_axis.place(0)) / max(len(bars), 1), 16)
    for one in series:
        placed = [(x_axis.place(x), y_axis.place(y)) for x, y in one.points]
        if one.style == "bars":
            shift = (bars.index(one) - (len(bars) - 1) / 2) * bar_mm
            for (x, y), (_, value) in zip(placed, one.points, strict=True):
                left = x + shift - bar_mm / 2
                sketch.box((left, zero), (left + bar_mm, y), NO_LINE, one.colour)
                if width_mm(write.number(value), _SMALL_MM) < bar_mm / 0.7:
                    _value(sketch, (x + shift, y), value, one.colour, write)
        elif placed:
            _curve(sketch, one, placed, zero, write)
    if len(series) > 1:
        _legend(sketch, series, bottom - 6)
    return sketch


def _heights(series: list[_Series]) -> list[float]:
    """What the y axis must cover: zero if it matters or is near, and room for written values."""
    ys = [y for one in series for _, y in one.points] or [0]
    if any(one.style in ("bars", "area") for one in series):
        room = 0.08 * (max(0, *ys) - min(0, *ys))
        return [0, *(y + room if y > 0 else y - room for y in ys if abs(y) > 1e-6 * room)]
    ys.append(max(ys) + 0.001 * (max(ys) - min(ys)))  # a level line must not lie on the frame
    return [0, *ys] if 0 < min(ys) < 0.5 * max(ys) else ys


def _axis(quantity: Data, values: list[float], length: float, most: int, write: Lettering) -> Axis:
    if not quantity.get("ticks"):
        return round_axis(values or [0], length, most, write)
    ticks = sorted((position, write.stored(label)) for position, label in quantity["ticks"])
    if quantity["unit"]:
        ticks = [(position, f"{label} ({write.number(position)})") for position, label in ticks]
    covered = [*values, *(position for position, _ in ticks)]
    margin = 0.04 * (max(covered) - min(covered)) or 1
    return Axis(min(covered) - margin, max(covered) + margin, length, ticks)


def _frame(
    sketch: Sketch, data: Data, x_axis: Axis, y_axis: Axis, write: Lettering, upright_grid: bool
) -> float:
    """Grid, ticks and titles. Returns the level of the lowest text."""
    for value, label in y_axis.ticks:
        y = y_axis.place(value)
        sketch.line((0, y), (_WIDTH_MM, y), pen=_GRID if value else THIN)
        sketch.text((-1.5, y - 1), label, "end", size_mm=_SMALL_MM)
    widest = max(width_mm(label, _SMALL_MM) for _, label in y_axis.ticks)
    title = write.axis_title(data["y"])
    if width_mm(title) < _HEIGHT_MM + 6:
        sketch.text((-widest - 4, _HEIGHT_MM / 2), title, upright=True)
    else:
        sketch.text((-widest - 1.5, _HEIGHT_MM + 4), title, "start")

    places = [x_axis.place(value) for value, _ in x_axis.ticks]
    room = min((b - a for a, b in pairwise(places) if b > a), default=_WIDTH_MM) - 1
    labels = [wrap(label, room, _SMALL_MM) for _, label in x_axis.ticks]
    crowded = any(width_mm(line, _SMALL_MM) > room + 1 for lines in labels for line in lines)
    depth = 0.0
    for x, lines in zip(places, labels, strict=True):
        if upright_grid:
            sketch.line((x, 0), (x, _HEIGHT_MM), pen=_GRID)
        sketch.line((x, 0), (x, -1), pen=THIN)
        if crowded:
            label = " ".join(lines)
            sketch.text((x + 1, -2), label, "end", upright=True, size_mm=_SMALL_MM)
            depth = max(depth, 2 + width_mm(label, _SMALL_MM))
            continue
        for row, line in enumerate(lines, 1):
            sketch.text((x, -0.6 - row * _LINE_MM), line, size_mm=_SMALL_MM)
            depth = max(depth, 0.6 + row * _LINE_MM)
    sketch.box((0, 0), (_WIDTH_MM, _HEIGHT_MM), THIN)
    sketch.text((_WIDTH_MM / 2, -depth - 5), write.axis_title(data["x"]))
    return -depth - 5


def _curve(
    sketch: Sketch, series: _Series, placed: list[Point], zero: float, write: Lettering
) -> None:
    if series.style == "area":
        outline = [(placed[0][0], zero), *placed, (placed[-1][0], zero)]
        sketch.hatch(outline, 90, series.colour)
        sketch.line(*outline, pen=series.pen)
        values = [y for _, y in series.points]
        largest = max(map(abs, values))
        for peak in (max(0, *values), min(0, *values)):
            if abs(peak) > 1e-6 * largest:
                _value(sketch, placed[values.index(peak)], peak, series.colour, write)
    elif series.style != "points":
        sketch.line(*placed, pen=series.pen)
    if series.marked:
        for point in placed:
            _marker(sketch, series, point)


def _value(sketch: Sketch, at: Point, value: float, colour: str, write: Lettering) -> None:
    text = write.number(value)
    half = width_mm(text, _SMALL_MM) / 2 + 0.3
    x, y = (
        min(max(at[0], half + 0.3), _WIDTH_MM - half - 0.3),
        at[1] + (1.2 if value >= 0 else -3.4),
    )
    sketch.box((x - half, y - 0.5), (x + half, y + 2.5), NO_LINE, PAPER)
    sketch.text((x, y), text, size_mm=_SMALL_MM, colour=colour)


def _marker(sketch: Sketch, series: _Series, at: Point) -> None:
    size = 1.15 if series.style == "points" else 0.75
    if series.marker:
        outline = [(at[0] + size * x, at[1] + size * y) for x, y in series.marker]
        sketch.polygon(outline, NO_LINE, series.colour)
    else:
        sketch.circle(at, size, NO_LINE, series.colour)


def _legend(sketch: Sketch, series: list[_Series], y: float) -> None:
    x = 0.0
    for one in series:
        width = 11 + width_mm(one.label, _SMALL_MM)
        if x and x + width > _WIDTH_MM:
            x, y = 0, y - 4.6
        if one.style == "bars":
            sketch.box((x + 2, y - 0.2), (x + 8, y + 2.2), NO_LINE, one.colour)
        elif one.style != "points":
            sketch.line((x, y + 1), (x + 9, y + 1), pen=one.pen)
        if one.marked and one.style != "bars":
            _marker(sketch, one, (x + 4.5, y + 1))
        sketch.text((x + 11, y), one.label, "start", size_mm=_SMALL_MM)
        x += width + 5
