"""Signs that several schemes share."""

from math import dist

from polispast_report.figures.sketch import Point, Sketch, direction, polar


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
