"""Dimensions and hatching as plain lines and text, after GOST 2.307 and 2.306."""

from cmath import rect
from collections import defaultdict
from collections.abc import Sequence
from math import ceil, copysign, radians

from polispast_report.figures.lettering import width_mm
from polispast_report.figures.sketch import ARROW_MM, Dimension, Point, Sketch

HATCH_SPACING_MM = 1.6
DIMENSION_SIZE_MM = 3.2


def draw_dimension(sketch: Sketch, dimension: Dimension) -> None:
    mm, line, vertical = sketch.mm, dimension.line, dimension.vertical

    # (along, across) is (x, y) or, for a vertical one, (y, x).
    start, end = dimension.start, dimension.end
    if vertical:
        start, end = (start[1], start[0]), (end[1], end[0])
    lines: list[float] = []
    for along, across in (start, end):
        if across != line:
            beyond = line + copysign(1.5 * mm, line - across)
            lines += (across, along, beyond, along) if vertical else (along, across, along, beyond)

    low, high = (start[0], end[0]) if start[0] <= end[0] else (end[0], start[0])
    room, needed = (high - low) / mm, width_mm(dimension.text, DIMENSION_SIZE_MM)
    arrows_inside = room > 2 * ARROW_MM + 1
    tail = 0 if arrows_inside else (ARROW_MM + 1.5) * mm
    reach, middle = [low - tail, high + tail], (low + high) / 2
    if needed + 1 > room:
        upper = (end if dimension.outside == "end" else start)[0] == high
        edge, away = (high, 1) if upper else (low, -1)
        clear = 1.5 if arrows_inside else ARROW_MM + 0.5
        middle = edge + away * (clear + needed / 2) * mm
        reach[upper] = edge + away * (clear + needed) * mm

    if vertical:
        lines += line, reach[0], line, reach[1]
        tips, at, outward = ((line, high), (line, low)), (line - mm, middle), 90
    else:
        lines += reach[0], line, reach[1], line
        tips, at, outward = ((high, line), (low, line)), (middle, line + mm), 0
    outward += 0 if arrows_inside else 180
    sketch.strokes(lines)
    sketch.arrowhead(tips[0], outward)
    sketch.arrowhead(tips[1], outward + 180)
    sketch.text(at, dimension.text, upright=vertical, size_mm=DIMENSION_SIZE_MM)


def hatch_lines(boundary: Sequence[Point], angle_deg: float, spacing: float) -> list[float]:
    """The parts of evenly spaced parallel lines that lie inside a polygon: x, y, x, y of each."""
    turn = rect(1, radians(angle_deg))
    crossings: defaultdict[int, list[float]] = defaultdict(list)
    start = complex(*boundary[-1]) / turn
    u0, v0, first = start.real, start.imag, ceil(start.imag / spacing)
    for x, y in boundary:
        end = complex(x, y) / turn
        u, v = end.real, end.imag
        if (last := ceil(v / spacing)) != first:
            slope = (u - u0) / (v - v0)
            origin, step = u0 - slope * v0, slope * spacing
            for index in range(first, last) if first < last else range(last, first):
                crossings[index].append(origin + step * index)
        u0, v0, first = u, v, last
    ends: list[float] = []
    cos, sin = turn.real, turn.imag
    for index, found in crossings.items():
        found.sort()
        level = index * spacing
        x, y = level * sin, level * cos
        for u in found:
            ends += u * cos - x, u * sin + y
    return ends
