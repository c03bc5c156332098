"""Dimensions and hatching as plain lines and text, after GOST 2.307 and 2.306."""

from collections import defaultdict
from collections.abc import Sequence
from math import ceil, copysign, cos, radians, sin

from polispast_report.figures.lettering import width_mm
from polispast_report.figures.sketch import ARROW_MM, Dimension, Point, Sketch

HATCH_SPACING_MM = 1.6
DIMENSION_SIZE_MM = 3.2


def draw_dimension(sketch: Sketch, dimension: Dimension) -> None:
    mm, line, vertical = sketch.mm, dimension.line, dimension.vertical

    order = -1 if vertical else 1  # (along, across)[::order] is (x, y), and the other way round
    ends = dimension.start[::order], dimension.end[::order]
    lines: list[float] = []
    for along, across in ends:
        if across != line:
            beyond = line + copysign(1.5 * mm, line - across)
            lines += (along, across)[::order] + (along, beyond)[::order]

    low, high = sorted((ends[0][0], ends[1][0]))
    room, needed = (high - low) / mm, width_mm(dimension.text, DIMENSION_SIZE_MM)
    arrows_inside = room > 2 * ARROW_MM + 1
    tail = 0 if arrows_inside else (ARROW_MM + 1.5) * mm
    reach, middle = [low - tail, high + tail], (low + high) / 2
    if needed + 1 > room:
        upper = ends[dimension.outside == "end"][0] == high
        edge, away = (high, 1) if upper else (low, -1)
        clear = 1.5 if arrows_inside else ARROW_MM + 0.5
        middle = edge + away * (clear + needed / 2) * mm
        reach[upper] = edge + away * (clear + needed) * mm

    def at(along: float, across: float = line) -> Point:
        return (across, along) if vertical else (along, across)

    sketch.strokes([*lines, *at(reach[0]), *at(reach[1])])
    outward = (90 if vertical else 0) + (0 if arrows_inside else 180)
    sketch.arrowhead(at(high), outward)
    sketch.arrowhead(at(low), outward + 180)
    baseline = line + (-mm if vertical else mm)
    sketch.text(at(middle, baseline), dimension.text, upright=vertical, size_mm=DIMENSION_SIZE_MM)


def hatch_lines(boundary: Sequence[Point], angle_deg: float, spacing: float) -> list[float]:
    """The parts of evenly spaced parallel lines that lie inside a polygon: x, y, x, y of each."""
    c, s = cos(radians(angle_deg)), sin(radians(angle_deg))
    turned = [(x * c + y * s, (y * c - x * s) / spacing) for x, y in boundary]
    crossings: defaultdict[int, list[float]] = defaultdict(list)
    u1, v1 = turned[-1]
    for u2, v2 in turned:
        first, last = ceil(v1), ceil(v2)
        if first != last:
            slope = (u2 - u1) / (v2 - v1)
            for index in range(first, last) if first < last else range(last, first):
                crossings[index].append(u1 + slope * (index - v1))
        u1, v1 = u2, v2
    ends: list[float] = []
    for index, found in crossings.items():
        v = index * spacing
        for u in sorted(found):
            ends += (u * c - v * s, u * s + v * c)
    return ends
