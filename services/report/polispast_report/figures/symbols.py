"""Signs that several schemes share."""

from math import dist

from polispast_report.figures.sketch import THIN, Point, Sketch, direction, polar


def ground(sketch: Sketch, start: Point, end: Point) -> None:
    """A fixed surface, hatched on the right hand of the way from `start` to `end`."""
    mm, angle = sketch.mm, direction(start, end)
    sketch.line(start, end, pen=THIN)
    for stroke in range(1, int(dist(start, end) / (1.4 * mm)) + 1):
        root = polar(start, stroke * 1.4 * mm, angle)
        sketch.line(root, polar(root, 2 * mm, angle - 135), pen=THIN)
