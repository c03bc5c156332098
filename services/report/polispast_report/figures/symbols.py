"""Signs that several schemes share."""

from math import dist

from polispast_report.figures.sketch import PAPER, THIN, Point, Sketch, direction, polar


def ground(sketch: Sketch, start: Point, end: Point) -> None:
    """A fixed surface, hatched on the right hand of the way from `start` to `end`."""
    mm, angle = sketch.mm, direction(start, end)
    (along_x, along_y), (dx, dy) = (
        polar((0, 0), 1.4 * mm, angle),
        polar((0, 0), 2 * mm, angle - 135),
    )
    ends = [*start, *end]
    for stroke in range(1, int(dist(start, end) / (1.4 * mm)) + 1):
        x, y = start[0] + stroke * along_x, start[1] + stroke * along_y
        ends += x, y, x + dx, y + dy
    sketch.strokes(ends)


def bearing_section(sketch: Sketch, x: float, bore: float, outer: float, width: float) -> None:
    """In section about the x axis, as GOST 2.420 simplifies it. `bore` and `outer` are radii."""
    for half in (-1, 1):
        one, other = (x - width / 2, half * bore), (x + width / 2, half * outer)
        sketch.box(one, other, fill=PAPER)
        sketch.line(one, other, pen=THIN)
        sketch.line((one[0], other[1]), (other[0], one[1]), pen=THIN)
