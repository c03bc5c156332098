"""An axle, plain or with a journal at each end."""

from polispast_report.figures.annotation import part_notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import Data, Sketch


def axle(data: Data, write: Lettering) -> Sketch:
    end, support, radius = data["length_mm"] / 2, data["span_mm"] / 2, data["diameter_mm"] / 2
    journal = data["journal"]
    tip = journal["diameter_mm"] / 2 if journal else radius
    shoulder = end - journal["length_mm"] if journal else end
    thickest = max(radius, tip)
    sketch = Sketch.fitting((2 * end, 2 * thickest), (125, 28))
    mm = sketch.mm

    sketch.box((-shoulder, -radius), (shoulder, radius))
    sketch.centre_line((-end, 0), (end, 0))
    for side in (-1, 1):
        sketch.centre_line((side * support, -tip), (side * support, tip))
    sketch.width((-support, tip), (support, tip), thickest + 8 * mm, write.length(2 * support))
    below = -thickest - 9 * mm
    if journal:
        for side in (-1, 1):
            sketch.box((side * shoulder, -tip), (side * end, tip))
        body = (-shoulder, -radius), (-shoulder, radius)
        sketch.height(*body, -end - 7 * mm, write.diameter(2 * radius))
        sketch.width(
            (-shoulder, -radius), (shoulder, -radius), below, f"{write.length(2 * shoulder)}*"
        )
        below -= 7 * mm
    sketch.height((end, -tip), (end, tip), end + 9 * mm, write.diameter(2 * tip))
    sketch.width((-end, -tip), (end, -tip), below, f"{write.length(2 * end)}*")
    part_notes(sketch, (-end, below - 8 * mm), data, write)
    return sketch
