"""The drum in section with its discs, hubs, shaft and bearings."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import PAPER, PHANTOM, THIN, Data, Sketch, corners
from polispast_report.figures.symbols import bearing_section


def drum_unit(data: Data, write: Lettering) -> Sketch:
    """The drum's left face is at x = 0, and the drive is on the left."""
    ends, shaft, bearing = data["ends"], data["shaft"], data["bearing"]
    length, radius = data["length_mm"], data["diameter_mm"] / 2
    inner = radius - data["wall_mm"]
    first = shaft["support_at_mm"]
    second = first + shaft["span_mm"]
    journal, seat = shaft["journal_diameter_mm"] / 2, ends["axle_diameter_mm"] / 2
    driven = shaft["end"]
    left = first - journal - (driven["length_mm"] if driven else 0)
    sketch = Sketch.fitting((second + journal - left, 2 * radius), (132, 60))
    mm, key = sketch.mm, Key(sketch, write)

    faces = disc_faces(length, ends)
    for half in (-1, 1):
        sketch.cut(corners((0, half * inner), (length, half * radius)))
        for side, face in faces:
            draw_end(sketch, ends, inner, face, side, half)
    for x in (0, length):
        sketch.line((x, -inner), (x, inner), pen=THIN)
    sketch.box((first + journal, -seat), (second - journal, seat), fill=PAPER)
    for x in (first, second):
        sketch.box((x - journal, -journal), (x + journal, journal))
        if bearing:
            bearing_section(sketch, x, journal, bearing["outer_mm"] / 2, bearing["width_mm"])
    sketch.centre_line((left, 0), (second + journal, 0))

    top = radius + 7 * mm
    key.mark((0.4 * length, radius), (0.4 * length + 4 * mm, top), "drum", Message("drum"))
    key.mark((0.6 * length, seat / 2), (0.6 * length + 4 * mm, top), "drum_axle", _shaft(driven))
    if bearing:
        text = Message("bearing {name}", name=bearing["designation"])
        key.mark((second, bearing["outer_mm"] / 2), (second + 3 * mm, top), "drum_bearing", text)
    if driven:
        tip = driven["diameter_mm"] / 2
        sketch.box((left, -tip), (first - journal, tip))
        sketch.height((left, -tip), (left, tip), left - 6 * mm, write.diameter(2 * tip))
        for role, one, x, shelf in (
            ("shaft_key", driven["key"], (left + first - journal) / 2, -3 * mm),
            ("hub_key", ends["key"], faces[0][1] + ends["hub_length_mm"] / 2, 4 * mm),
        ):
            draw_keyway(sketch, one, x)
            key.mark((x, 0), (x + shelf, top), role, _key(one, write))
    elif bearing:
        pocket = 0.75 * bearing["outer_mm"]
        sketch.box((first - 1.5 * journal, -pocket), (first + journal, pocket), PHANTOM)
        key.mark(
            (first, pocket),
            (first - 3 * mm, top),
            "gearbox",
            Message("gearbox's toothed shaft end"),
        )

    below = -radius - 8 * mm
    sketch.width((0, -radius), (length, -radius), below, write.length(length))
    sketch.width((first, 0), (second, 0), below - 7 * mm, write.length(second - first))
    right = max(second + journal, length)
    sketch.height((length, -radius), (length, radius), right + 9 * mm, write.diameter(2 * radius))
    key.write((left, below - 15 * mm))
    return sketch


def disc_faces(length: float, ends: Data) -> list[tuple[int, float]]:
    """For each end, the way that its hub points, and where its outer face stands."""
    inset = min(max(0, ends["inset_mm"] - ends["disc_thickness_mm"] / 2), length / 2)
    return [(1, inset), (-1, length - inset)]


def draw_end(sketch: Sketch, ends: Data, inner: float, face: float, side: int, half: int) -> None:
    """The section of one disc with its hub, above or below the axis."""
    bore, hub = ends["axle_diameter_mm"] / 2, ends["hub_outer_mm"] / 2
    disc, reach = face + side * ends["disc_thickness_mm"], face + side * ends["hub_length_mm"]
    rim = max(inner, hub)
    outline = [(face, bore), (face, rim), (disc, rim), (disc, hub), (reach, hub), (reach, bore)]
    outline = [(x, half * y) for x, y in outline]
    sketch.hatch(outline, -45)
    sketch.polygon(outline)


def draw_keyway(sketch: Sketch, key: Data, middle: float) -> None:
    """Face on, with round ends."""
    radius = key["width_mm"] / 2
    half = max(0, key["length_mm"] / 2 - radius)
    left, right = middle - half, middle + half
    sketch.polygon([(left, -radius), (right, -radius, 1), (right, radius), (left, radius, 1)])


def key_size(key: Data, write: Lettering) -> str:
    return "×".join(write.length(key[f"{size}_mm"]) for size in ("width", "height", "length"))


def _key(key: Data, write: Lettering) -> Message:
    return Message("key {size}: {count}", size=key_size(key, write), count=int(key["pieces"]))


def _shaft(driven: Data | None) -> Message:
    return Message("shaft of the drum") if driven else Message("axle of the drum")
