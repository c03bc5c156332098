"""A pair of cylindrical gears in mesh, by their circles, as GOST 2.402 draws them."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import CENTRE, THIN, Data, Sketch


def gear_pair(data: Data, write: Lettering) -> Sketch:
    distance, pinion, wheel = data["centre_distance_mm"], data["pinion"], data["wheel"]
    small, large = pinion["tip_diameter_mm"] / 2, wheel["tip_diameter_mm"] / 2
    tallest = max(small, large)
    sketch = Sketch.fitting((small + distance + large, 2 * tallest), (110, 70))
    mm = sketch.mm
    for x, gear, side in ((0, pinion, -1), (distance, wheel, 1)):
        tip = gear["tip_diameter_mm"] / 2
        sketch.circle((x, 0), tip)
        sketch.circle((x, 0), gear["root_diameter_mm"] / 2, THIN)
        sketch.circle((x, 0), gear["pitch_diameter_mm"] / 2, CENTRE)
        sketch.centre_cross((x, 0), tip)
        for name, gap_mm in (("pitch", 9), ("tip", 16)):
            radius = gear[f"{name}_diameter_mm"] / 2
            text = f"Ø{write.number(round(2 * radius, 3), 9)}"
            sketch.height((x, -radius), (x, radius), x + side * (tip + gap_mm * mm), text)
    below = -tallest - 9 * mm
    sketch.width((0, -small), (distance, -large), below, write.number(round(distance, 3), 9))
    teeth = Message("Teeth: {pinion} and {wheel}.", pinion=pinion["teeth"], wheel=wheel["teeth"])
    notes(sketch, (-small, below - 8 * mm), [write.say(teeth)])
    return sketch
