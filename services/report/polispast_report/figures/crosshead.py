"""The hook's crosshead: a section along its trunnions, and the view from above."""

from polispast_report.figures.annotation import part_notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import PHANTOM, Data, Sketch


def crosshead(data: Data, write: Lettering) -> Sketch:
    body, hole = data["body_length_mm"] / 2, data["hole_mm"] / 2
    height, width = data["height_mm"] / 2, data["width_mm"] / 2
    trunnion, support = data["trunnion_diameter_mm"] / 2, data["span_mm"] / 2
    seat = data["bearing_outer_mm"] / 2
    end = body + data["trunnion_length_mm"]
    front, plan = max(height, trunnion), max(width, trunnion, seat)
    sketch = Sketch.fitting((2 * max(end, seat, hole), 2 * (front + plan)), (120, 68))
    mm = sketch.mm

    for side in (-1, 1):
        upper = [(hole, height), (body, height), (body, trunnion), (end, trunnion)]
        half = [*upper, *((x, -y) for x, y in reversed(upper))]
        sketch.cut([(side * x, y) for x, y in half])
        sketch.line((-hole, side * height), (hole, side * height))
        sketch.centre_line((side * support, -trunnion), (side * support, trunnion))
    sketch.centre_line((-end, 0), (end, 0))
    sketch.centre_line((0, -height), (0, height))
    top = front + 7 * mm
    sketch.width((-hole, height), (hole, height), top, write.diameter(2 * hole))
    sketch.width((-support, trunnion), (support, trunnion), top + 7 * mm, write.length(2 * support))
    sketch.height((end, -trunnion), (end, trunnion), end + 9 * mm, write.diameter(2 * trunnion))
    sketch.height((-body, -height), (-body, height), -end - 8 * mm, write.length(2 * height))

    axis = -front - 9 * mm - plan
    sketch.box((-body, axis - width), (body, axis + width))
    for side in (-1, 1):
        sketch.box((side * body, axis - trunnion), (side * end, axis + trunnion))
    sketch.circle((0, axis), hole)
    sketch.circle((0, axis), seat, PHANTOM)
    sketch.centre_line((-end, axis), (end, axis))
    sketch.centre_line((0, axis - width), (0, axis + width))
    edge, below = axis - width, axis - plan - 8 * mm
    sketch.height((-body, edge), (-body, axis + width), -end - 8 * mm, write.length(2 * width))
    sketch.height((0, axis - seat), (0, axis + seat), end + 9 * mm, write.diameter(2 * seat))
    sketch.width((-body, edge), (body, edge), below, write.length(2 * body))
    tip = axis - trunnion
    sketch.width((-end, tip), (end, tip), below - 7 * mm, f"{write.length(2 * end)}*")
    part_notes(sketch, (-end - 12 * mm, below - 15 * mm), data, write)
    return sketch
