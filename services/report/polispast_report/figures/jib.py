"""The forces in a level jib that a strut props from below, with the load at its tip."""

from math import radians, tan

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import (
    ACCENT,
    OUTLINE,
    PAPER,
    THIN,
    Data,
    Sketch,
    polar,
)
from polispast_report.figures.symbols import ground

_MEMBER = OUTLINE._replace(width_mm=0.9)


def jib(data: Data, write: Lettering) -> Sketch:
    radius, span, drop = (1000 * data[f"{name}_m"] for name in ("radius", "span", "strut_drop"))
    angle, node, foot = data["strut_angle_deg"], (span, 0), (0, -drop)
    sketch = Sketch.fitting((radius, drop), (112, 85))
    mm = sketch.mm

    ground(sketch, (0, 6 * mm), (0, -drop - 6 * mm))
    sketch.line((0, 0), (radius, 0), pen=_MEMBER)
    sketch.line(foot, node, pen=_MEMBER)
    for pin in ((0, 0), foot, node):
        sketch.circle(pin, 1.1 * mm, OUTLINE, PAPER)

    sketch.width((0, 0), node, 14 * mm, write.length(span))
    if radius > span:
        sketch.width(node, (radius, 0), 14 * mm, write.length(radius - span))
    sketch.width((0, 0), (radius, 0), 21 * mm, write.length(radius))
    sketch.height(foot, (0, 0), -8 * mm, write.length(round(drop)))
    arc = min(20 * mm, 0.4 * span)
    bulge = tan(radians(angle) / 4)
    sketch.line((span - arc, 0, bulge), polar(node, arc, 180 + angle), pen=THIN)
    x, y = polar(node, arc + mm, 180 + angle / 2)
    sketch.text((x, y - 1.2 * mm), write.amount(angle, "°"), "end", size_mm=3.2)

    sketch.arrow((radius, 0), (radius, -16 * mm))
    load = write.force("F", data["load_n"])
    sketch.text((radius + 2 * mm, -12 * mm), load, "start", colour=ACCENT)
    # Both members' forces are shown as they act on the joint between them.
    sketch.arrow((span - 3 * mm, 3 * mm), (span - 19 * mm, 3 * mm))
    tension = write.force("N_1", data["beam_force_n"])
    sketch.text((span - 3 * mm, 5.5 * mm), tension, "end", colour=ACCENT)
    beside = polar(node, 3 * mm, angle - 90)
    tail = polar(beside, 26 * mm, 180 + angle)
    sketch.arrow(tail, polar(beside, 10 * mm, 180 + angle))
    compression = write.force("N_2", data["strut_force_n"])
    sketch.text((tail[0], tail[1] - 5 * mm), compression, "start", colour=ACCENT)

    key = Key(sketch, write)
    beam = Message("beam, in tension: two channels {name}", name=data["channel"] or "—")
    key.mark((0.12 * span, 0), (0.12 * span + 3 * mm, 5 * mm), "channel", beam)
    on_strut = (0.2 * span, -0.8 * drop)
    strut = Message("strut, in compression: two angles {name}", name=data["angle"] or "—")
    key.mark(on_strut, (on_strut[0] + 8 * mm, on_strut[1] - 6 * mm), "angle", strut)
    key.write((-10 * mm, -drop - 14 * mm))
    return sketch
