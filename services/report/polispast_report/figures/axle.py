"""An axle, plain or with a journal at each end, and perhaps an end by which it is driven."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import part_notes
from polispast_report.figures.drum_unit import draw_keyway, key_size
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import Data, Sketch


def axle(data: Data, write: Lettering) -> Sketch:
    end, support, radius = data["length_mm"] / 2, data["span_mm"] / 2, data["diameter_mm"] / 2
    journal = data["journal"]
    tip = journal["diameter_mm"] / 2 if journal else radius
    shoulder = end - journal["length_mm"] if journal else end
    thickest = max(radius, tip)
    driven = data.get("driven_end")
    left = -end - (driven["length_mm"] if driven else 0)
    sketch = Sketch.fitting((end - left, 2 * thickest), (125, 28))
    mm = sketch.mm

    above = thickest + (16 if driven else 8) * mm
    sketch.box((-shoulder, -radius), (shoulder, radius))
    sketch.centre_line((left, 0), (end, 0))
    for side in (-1, 1):
        sketch.centre_line((side * support, -tip), (side * support, tip))
    sketch.width((-support, tip), (support, tip), above, write.length(2 * support))
    below = -thickest - 9 * mm
    if journal:
        for side in (-1, 1):
            sketch.box((side * shoulder, -tip), (side * end, tip))
        at = shoulder / 2 if driven else -shoulder
        body = (at, -radius), (at, radius)
        sketch.height(*body, at if driven else left - 7 * mm, write.diameter(2 * radius))
        sketch.width(
            (-shoulder, -radius), (shoulder, -radius), below, f"{write.length(2 * shoulder)}*"
        )
        below -= 7 * mm
    sketch.height((end, -tip), (end, tip), end + 9 * mm, write.diameter(2 * tip))
    sketch.width((left, -tip), (end, -tip), below, f"{write.length(end - left)}*")
    remarks = _driven_end(sketch, data, write, above) if driven else []
    part_notes(sketch, (left, below - 8 * mm), data, write, *remarks)
    return sketch


def _driven_end(sketch: Sketch, data: Data, write: Lettering, above: float) -> list[Message]:
    """It stands out to the left. Returns the notes on the keyways."""
    driven, root = data["driven_end"], -data["length_mm"] / 2
    left, radius = root - driven["length_mm"], driven["diameter_mm"] / 2
    sketch.box((left, -radius), (root, radius))
    sketch.height((left, -radius), (left, radius), left - 7 * sketch.mm, write.diameter(2 * radius))
    sketch.width((left, radius), (root, radius), above, write.length(root - left), "start")
    draw_keyway(sketch, driven["key"], (left + root) / 2)
    remarks = [
        Message(
            "The coupling's half is pressed on. Keys {size} in the end: {count}.",
            size=key_size(driven["key"], write),
            count=int(driven["key"]["pieces"]),
        )
    ]
    if hub := data.get("hub_key"):
        draw_keyway(sketch, hub, hub["at_mm"] - data["span_mm"] / 2)
        remarks.append(
            Message(
                "Keys {size} under the driven hub: {count}.",
                size=key_size(hub, write),
                count=int(hub["pieces"]),
            )
        )
    return remarks
