"""Dimensions and hatching as plain lines and text, after GOST 2.307 and 2.306."""

from cmath import rect
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain
from math import ceil, copysign, radians
from operator import attrgetter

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
    turn = rect(1, radians(angle_deg))
    points = [complex(x, y) / turn for x, y in boundary]
    crossings: defaultdict[int, list[float]] = defaultdict(list)
    start = points[-1]
    first = ceil(start.imag / spacing)
    for end in points:
        if (last := ceil(end.imag / spacing)) != first:
            slope = (end.real - start.real) / (end.imag - start.imag)
            origin, step = start.real - slope * start.imag, slope * spacing
            for index in range(first, last) if first < last else range(last, first):
                crossings[index].append(origin + step * index)
        start, first = end, last
    ends = [complex(u, n * spacing) * turn for n, found in crossings.items() for u in sorted(found)]
    return list(chain.from_iterable(map(attrgetter("real", "imag"), ends)))
