"""The side plate of a hook block, lying on its side, and a section through its holes."""

from polispast_report.figures.annotation import part_notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import Data, Sketch, corners


def side_plate(data: Data, write: Lettering) -> Sketch:
    half, thickness, distance = data["width_mm"] / 2, data["thickness_mm"], data["hole_distance_mm"]
    left, right = data["axle_hole_mm"] / 2, data["trunnion_hole_mm"] / 2
    end = distance + half
    sketch = Sketch.fitting((end + half, 2 * half + thickness), (120, 48))
    mm = sketch.mm

    sketch.polygon([(0, -half), (distance, -half, 1), (distance, half), (0, half, 1)])
    sketch.centre_line((-half, 0), (end, 0))
    above = half + 8 * mm
    sketch.width((0, half), (distance, half), above, f"{write.length(distance)}*")
    sketch.width((-half, 0), (end, 0), above + 7 * mm, f"{write.length(end + half)}*")
    sketch.height((distance, -half), (distance, half), end + 9 * mm, write.length(2 * half))

    top = -half - 9 * mm
    bottom = top - thickness
    for x, radius in ((0, left), (distance, right)):
        sketch.circle((x, 0), radius)
        sketch.centre_line((x, -half), (x, half))
        sketch.centre_line((x, bottom), (x, top))
        sketch.box((x - radius, bottom), (x + radius, top))
        edges = (x - radius, bottom), (x + radius, bottom)
        sketch.width(*edges, bottom - 9 * mm, write.diameter(2 * radius))
    for start, stop in ((-half, -left), (left, distance - right), (distance + right, end)):
        sketch.cut(corners((start, bottom), (stop, top)))
    sketch.height((end, bottom), (end, top), end + 9 * mm, write.length(thickness), "start")
    part_notes(sketch, (-half, bottom - 17 * mm), data, write)
    return sketch
