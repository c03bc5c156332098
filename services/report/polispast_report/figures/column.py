"""A jib crane's column, bolted to its block of concrete, with the load at its radius."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import ACCENT, MARKED, PHANTOM, SHADE, Data, Sketch
from polispast_report.figures.symbols import ground


def column(data: Data, write: Lettering) -> Sketch:
    height, depth = 1000 * data["height_m"], 1000 * data["foundation_depth_m"]
    reach = 1000 * (data["radius_m"] + data["axis_offset_m"])
    half, radius = 500 * data["foundation_width_m"], data["column_size_mm"] / 2
    circle, embedded = data["bolt_circle_mm"] / 2, data["bolt_depth_mm"]
    widest, deepest = max(half, radius, circle), max(depth, embedded)
    sketch = Sketch.fitting((widest + max(widest, reach), height + deepest), (85, 95))
    mm, key = sketch.mm, Key(sketch, write)

    sketch.cut([(-half, 0), (half, 0), (half, -depth), (-half, -depth)])
    ground(sketch, (-half - 9 * mm, 0), (-half, 0))
    ground(sketch, (half, 0), (half + 9 * mm, 0))
    sketch.box((-radius, 0), (radius, height), fill=SHADE)
    sketch.centre_line((0, -depth), (0, height))
    sketch.box((-circle - 1.5 * mm, 0), (circle + 1.5 * mm, 0.8 * mm), PHANTOM)
    for x in (-circle, circle):
        sketch.line((x, 2 * mm), (x, -embedded), pen=MARKED._replace(width_mm=0.8))
    sketch.line((radius, height), (reach, height), pen=PHANTOM)

    sketch.arrow((reach, height), (reach, height - 15 * mm))
    load = write.force("F_g", data["load_n"])
    sketch.text((reach + 2 * mm, height - 12 * mm), load, "start", colour=ACCENT)
    moment = write.equation("M", data["base_moment_nm"], "N·m")
    for row, words in enumerate((write.force("N", data["base_force_n"]), moment)):
        at = max(radius, circle) + 12 * mm, (4 + 4.6 * row) * mm
        sketch.text(at, words, "start", size_mm=3.2, colour=ACCENT)

    left = -widest - 13 * mm
    sketch.width((0, height), (reach, height), height + 8 * mm, write.length(reach))
    sketch.height((-half, 0), (-radius, height), left, write.length(height))
    sketch.height((-half, 0), (-half, -depth), left, write.length(depth))
    ends = (-circle, -embedded), (circle, -embedded)
    sketch.width(*ends, -deepest - 7 * mm, write.diameter(2 * circle))
    sketch.width((-half, -depth), (half, -depth), -deepest - 14 * mm, f"□{write.length(2 * half)}")

    name = data["designation"] or "—"
    text = (
        Message("column: tube {name}", name=name)
        if data["tube"]
        else Message("column: two channels {name}", name=name)
    )
    key.mark((radius / 2, 0.6 * height), (radius + 8 * mm, 0.6 * height + 5 * mm), "column", text)
    text = Message(
        "anchor bolts: {count} of M{diameter}, set {depth} deep",
        count=write.number(data["bolts"]),
        diameter=write.length(data["bolt_diameter_mm"]),
        depth=write.length(embedded),
    )
    key.mark((-circle, 1.5 * mm), (-circle - 4 * mm, 9 * mm), "anchor_bolt", text)
    shelf = widest + 5 * mm, -depth - 4 * mm
    key.mark((0.85 * half, -0.7 * depth), shelf, "concrete", Message("block of concrete"))
    key.write((left, -deepest - 23 * mm))
    return sketch
