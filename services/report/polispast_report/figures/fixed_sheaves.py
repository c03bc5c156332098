"""Fixed sheaves in section on their axle, and the bracket that holds each end of it."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key, part_notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import PAPER, Data, Point, Sketch, corners
from polispast_report.figures.symbols import bearing_section, ground


def fixed_sheaves(data: Data, write: Lettering) -> Sketch:
    """The frame is above."""
    plate, bearing, roles = data["bracket"], data["bearing"], data["roles"]
    radius, rope = data["sheave_diameter_mm"] / 2, data["rope_diameter_mm"]
    bore, support, end = bearing["bore_mm"] / 2, data["span_mm"] / 2, data["axle_length_mm"] / 2
    frame, rim = plate["height_mm"], radius + 2 * rope
    sketch = Sketch.fitting((2 * end, frame + rim), (90, 75))
    mm, key = sketch.mm, Key(sketch, write)

    for x in data["positions_mm"]:
        _sheave(sketch, data, x - support)
    half = plate["thickness_mm"] / 2
    for x in (-support, support):
        sketch.cut(corners((x - half, bore), (x + half, frame)))
        sketch.cut(corners((x - half, -bore), (x + half, -plate["width_mm"] / 2)))
    ground(sketch, (end + 3 * mm, frame), (-end - 3 * mm, frame))
    sketch.box((-end, -bore), (end, bore), fill=PAPER)
    sketch.centre_line((-end, 0), (end, 0))

    last, shelf = data["positions_mm"][-1] - support, end + 8 * mm
    ring = (bore + bearing["outer_mm"] / 2) / 2
    marks: list[tuple[Point, str, Message]] = [
        ((support, 0.85 * frame), "bracket", Message("bracket")),
        ((last, (radius + 3 * ring) / 4 + rope), "sheave", Message("sheave")),
        (
            (last + data["hub_length_mm"] / 4, ring),
            "bearing",
            Message("bearing {name}", name=bearing["designation"]),
        ),
        ((end - mm, bore / 2), "axle", Message("axle")),
    ]
    for row, (point, thing, text) in enumerate(marks):
        key.mark(point, (shelf, frame - (2 + 8 * row) * mm), roles[thing], text)
    first = data["positions_mm"][0] - support
    sketch.height((-end, -bore), (-end, bore), -end - 7 * mm, write.diameter(2 * bore))
    sketch.height((first, -radius), (first, radius), -end - 15 * mm, write.diameter(2 * radius))
    below = -max(rim, plate["width_mm"] / 2) - 8 * mm
    hub = data["hub_length_mm"] / 2
    sketch.width((last - hub, -ring), (last + hub, -ring), below, write.length(2 * hub))
    sketch.width((-support, 0), (support, 0), below - 7 * mm, write.length(2 * support))
    key.write((-end - 15 * mm, below - 15 * mm))
    return sketch


def _sheave(sketch: Sketch, data: Data, x: float) -> None:
    """Only its groove, hub and bore are calculated. The rim and the web are a usual shape."""
    bearing, rope = data["bearing"], data["rope_diameter_mm"]
    radius, hub = data["sheave_diameter_mm"] / 2, data["hub_length_mm"] / 2
    seat = bearing["outer_mm"] / 2
    boss = seat + 0.2 * max(0, radius - seat)
    lip, web = min(1.5 * rope, hub), min(0.4 * rope, hub / 2)
    neck, rim = max(boss, radius - 0.8 * rope), radius + 2 * rope
    side = [
        (hub, seat),
        (hub, boss),
        (web, boss),
        (web, neck),
        (lip, radius + rope / 2),
        (lip, rim),
    ]
    side += [(0.75 * lip, rim), (0.3 * lip, radius + rope / 4), (0, radius)]
    for half in (-1, 1):
        outline = [(x + dx, half * y) for dx, y in side]
        outline += [(x - dx, half * y) for dx, y in reversed(side)]
        sketch.hatch(outline, -45)
        sketch.polygon(outline)
    for way in (-1, 1):
        middle = x + way * (hub - bearing["width_mm"] / 2)
        bearing_section(sketch, middle, bearing["bore_mm"] / 2, seat, bearing["width_mm"])


def bracket(data: Data, write: Lettering) -> Sketch:
    """Lying down: the edge that meets the frame is on the left."""
    radius, hole, foot = data["width_mm"] / 2, data["hole_mm"] / 2, -data["height_mm"]
    sketch = Sketch.fitting((radius - foot, 2 * radius), (95, 40))
    mm = sketch.mm
    sketch.polygon([(foot, -radius), (0, -radius, 1), (0, radius), (foot, radius)])
    sketch.circle((0, 0), hole)
    sketch.centre_line((foot, 0), (radius, 0))
    sketch.centre_line((0, -radius), (0, radius))
    sketch.height((foot, -radius), (foot, radius), foot - 7 * mm, write.length(2 * radius))
    sketch.height((0, -hole), (0, hole), radius + 9 * mm, write.diameter(2 * hole))
    below = -radius - 9 * mm
    sketch.width((foot, -radius), (0, -radius), below, f"{write.length(-foot)}*")
    thickness = Message("Thickness: {thickness}.", thickness=write.length(data["thickness_mm"]))
    joint = Message("The joint to the frame is not calculated.")
    part_notes(sketch, (foot, below - 8 * mm), data, write, thickness, joint)
    return sketch
