"""The drum's shell, half in view and half in section, and its grooves enlarged."""

from math import floor, sqrt
from typing import NamedTuple

from polispast_common.messages import Message
from polispast_report.figures.annotation import part_notes
from polispast_report.figures.drum_unit import disc_faces, draw_end
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import (
    ACCENT,
    SHADE,
    THIN,
    Data,
    Point,
    Sketch,
    Vertex,
    corners,
)

_MOST_GROOVES_DRAWN = 300
_DETAIL_PITCH_MM = 13


class _Grooves(NamedTuple):
    pitch: float
    radius: float
    depth: float

    def profile(self, start: Point, count: int) -> list[Vertex]:
        """Left to right from `start`, on the crests, with the metal below."""
        x, y = start
        half = sqrt(self.depth * (2 * self.radius - self.depth))
        bulge, vertices = self.depth / half, list[Vertex]()
        for turn in range(count):
            middle = x + (turn + 0.5) * self.pitch
            vertices += (middle - half, y, bulge), (middle + half, y)
        return vertices


def drum(data: Data, write: Lettering) -> Sketch:
    sketch = drum_shell(data, write)
    if data["groove"]:
        _detail(
            sketch, data, write, _outer_radius(data) + (24 if data.get("ends") else 20) * sketch.mm
        )
    return sketch


def drum_shell(data: Data, write: Lettering) -> Sketch:
    length, radius = data["length_mm"], data["diameter_mm"] / 2
    pitch = min(data["pitch_mm"], length)
    groove, outer = data["groove"], _outer_radius(data)
    crest = radius + (groove["depth_mm"] if groove else 0)
    sketch = Sketch.fitting((length, 2 * outer), (118, 56))
    mm = sketch.mm

    starts, turns = _helices(data)
    surface: list[Vertex] = [(0, crest)]
    if groove and turns <= _MOST_GROOVES_DRAWN:
        grooves = _Grooves(pitch, groove["radius_mm"], groove["depth_mm"])
        for start, hand in zip(starts, (1, -1), strict=False):
            surface += grooves.profile((start, crest), turns)
            along = (start + turn * pitch for turn in range(turns + 1))
            sketch.strokes([end for x in along for end in (x, crest, x + hand * pitch / 4, 0)])
    surface.append((length, crest))
    sketch.line((0, 0), *surface, (length, 0))
    _lower_half(sketch, data, [_mirrored(vertex) for vertex in surface])
    sketch.centre_line((0, 0), (length, 0))

    right = length
    if data["flange_diameter_mm"]:
        thickness = (
            data["ends"]["disc_thickness_mm"] if data.get("ends") else data["wall_mm"] or pitch
        )
        for x, side in ((0, -1), (length, 1)):
            sketch.box((x, -outer), (x + side * thickness, outer), THIN)
        right += thickness
        flange = (right, -outer), (right, outer)
        sketch.height(*flange, right + 23 * mm, write.diameter(2 * outer))
    if groove:
        crests = (length, -crest), (length, crest)
        sketch.height(*crests, right + 16 * mm, f"{write.diameter(2 * crest)}*")
    last = starts[-1] + max(turns - 0.5, 0) * pitch
    sketch.height((last, -radius), (last, radius), right + 9 * mm, write.diameter(2 * radius))
    if data["wall_mm"]:
        first, inner = starts[0] + pitch / 2, radius - data["wall_mm"]
        wall = (first, -radius), (0, -inner)
        sketch.height(*wall, length - right - 7 * mm, write.length(data["wall_mm"]))

    below = -outer - 9 * mm
    wound = f"{turns}×{write.length(pitch)} = {write.length(turns * pitch)}"
    if starts[0]:
        sketch.width((0, -crest), (starts[0], -crest), below, write.length(starts[0]), "start")
    for start in starts if turns else ():
        sketch.width((start, -crest), (start + turns * pitch, -crest), below, wound)
    if len(starts) > 1 and data["middle_length_mm"]:
        middle = (starts[0] + turns * pitch, crest), (starts[1], crest)
        sketch.width(*middle, outer + 6 * mm, write.length(middle[1][0] - middle[0][0]))
    sketch.width((0, -crest), (length, -crest), below - 8 * mm, write.length(length))
    if ends := data.get("ends"):
        _ends(sketch, data, write, ends)
    part_notes(sketch, (-10 * mm, below - 16 * mm), data, write, *_remarks(data, write))
    return sketch


def _outer_radius(data: Data) -> float:
    crests = data["diameter_mm"] + (2 * data["groove"]["depth_mm"] if data["groove"] else 0)
    return float(data["flange_diameter_mm"] or crests) / 2


def _helices(data: Data) -> tuple[list[float], int]:
    """Where each helix starts, and its turns: fewer than are needed on a drum that is too short."""
    length, pitch, ropes = data["length_mm"], data["pitch_mm"], data["ropes"]
    middle = min(data["middle_length_mm"], length) if ropes == 2 else 0
    turns = min(int(data["turns"]), floor((length - middle) / (ropes * pitch) + 1e-9))
    end = max(0, (length - middle - ropes * turns * pitch) / 2)
    return [end + rope * (turns * pitch + middle) for rope in range(ropes)], turns


def _mirrored(vertex: Vertex) -> Vertex:
    return (vertex[0], -vertex[1], -vertex[2]) if len(vertex) == 3 else (vertex[0], -vertex[1])


def _lower_half(sketch: Sketch, data: Data, surface: list[Vertex]) -> None:
    length = data["length_mm"]
    if not data["wall_mm"]:
        sketch.line((0, 0), *surface, (length, 0))
        return
    inner = data["wall_mm"] - data["diameter_mm"] / 2
    sketch.cut([*surface, (length, inner), (0, inner)])
    for x in (0, length):
        sketch.line((x, 0), (x, inner))
    if rings := data["rings"]:
        half, edge = rings["thickness_mm"] / 2, min(0, inner + rings["height_mm"])
        for ring in range(1, int(rings["count"]) + 1):
            x = length * ring / (rings["count"] + 1)
            sketch.hatch(corners((x - half, inner), (x + half, edge)), -45)
            sketch.line((x - half, 0), (x - half, inner), (x + half, inner), (x + half, 0))
            sketch.line((x - half, edge), (x + half, edge))


def _remarks(data: Data, write: Lettering) -> list[Message]:
    remarks = []
    if groove := data["groove"]:
        sizes = {name: write.length(groove[f"{name}_mm"]) for name in ("radius", "depth")}
        remarks.append(Message("Grooves: radius {radius}*, depth {depth}*.", **sizes))
        if data["ropes"] == 2:
            remarks.append(Message("One helix is right-hand and the other left-hand."))
    if rings := data["rings"]:
        section = f"{write.length(rings['thickness_mm'])}×{write.length(rings['height_mm'])}"
        count = int(rings["count"])
        remarks.append(
            Message("Stiffening rings {section}: {count}.", section=section, count=count)
        )
    if data["wall_mm"]:
        bore = write.diameter(data["diameter_mm"] - 2 * data["wall_mm"])
        remarks.append(Message("Bore of the shell: {diameter}.", diameter=bore))
    if ends := data.get("ends"):
        return remarks + _remarks_on_ends(ends, write)
    return [*remarks, Message("End discs and hubs are not calculated and not shown.")]


def _remarks_on_ends(ends: Data, write: Lettering) -> list[Message]:
    tube = f"{write.diameter(ends['blank_outer_mm'])}×{write.length(ends['blank_wall_mm'])}"
    remarks = [
        Message("Blank of the shell: tube {size}.", size=tube),
        Message(
            "Both ends are alike: disc {thickness} thick; hub {outer}, bore {bore}, {length} long.",
            thickness=write.length(ends["disc_thickness_mm"]),
            outer=write.diameter(ends["hub_outer_mm"]),
            bore=write.diameter(ends["axle_diameter_mm"]),
            length=write.length(ends["hub_length_mm"]),
        ),
    ]
    if ends["pad_thickness_mm"]:
        section = f"{write.length(ends['pad_thickness_mm'])}×{write.length(ends['pad_width_mm'])}"
        remarks.append(Message("A ring {section} lies under each rope's clamps.", section=section))
    if key := ends["key"]:
        remarks.append(
            Message(
                "The hubs are pressed on. Keyways {width} wide in the driven hub: {count}.",
                width=write.length(key["width_mm"]),
                count=int(key["pieces"]),
            )
        )
    return remarks


def _ends(sketch: Sketch, data: Data, write: Lettering, ends: Data) -> None:
    """In the sectioned half."""
    length, inner = data["length_mm"], data["diameter_mm"] / 2 - data["wall_mm"]
    for side, face in disc_faces(length, ends):
        draw_end(sketch, ends, inner, face, side, -1)
        bore = -ends["axle_diameter_mm"] / 2
        for x in (face, face + side * ends["hub_length_mm"]):
            sketch.line((x, 0), (x, bore))
    if ends["pad_thickness_mm"]:
        for side, face in disc_faces(length, ends)[: data["ropes"]]:
            start = face + side * ends["disc_thickness_mm"]
            far = start + side * ends["pad_width_mm"], ends["pad_thickness_mm"] - inner
            sketch.box((start, -inner), far)
    (_, first), (_, second) = disc_faces(length, ends)
    above = _outer_radius(data) + 13 * sketch.mm
    between = f"{write.length(second - first)}*"
    sketch.width((first, 0), (second, 0), above, between)


def _detail(sketch: Sketch, data: Data, write: Lettering, bottom: float) -> None:
    """Three grooves with the rope in them, above the drum."""
    mm, groove = sketch.mm, data["groove"]
    wall = data["wall_mm"] or data["rope_diameter_mm"]
    zoom = mm * min(_DETAIL_PITCH_MM / data["pitch_mm"], 18 / wall)
    pitch, rope = zoom * data["pitch_mm"], zoom * data["rope_diameter_mm"] / 2
    grooves = _Grooves(pitch, zoom * groove["radius_mm"], zoom * groove["depth_mm"])
    left = data["length_mm"] / 2 - 1.5 * pitch
    right, root = left + 3 * pitch, bottom + zoom * wall
    crest, axis = root + grooves.depth, root + rope

    surface = [(left, crest), *grooves.profile((left, crest), 3), (right, crest)]
    sketch.hatch([*surface, (right, bottom), (left, bottom)])
    sketch.line(*surface)
    sketch.line((left, crest), (left, bottom), (right, bottom), (right, crest), pen=THIN)
    first, second, third = (left + (turn + 0.5) * pitch for turn in range(3))
    for x in (first, second):
        sketch.circle((x, axis), rope, THIN._replace(colour=ACCENT), SHADE)
        sketch.centre_cross((x, axis), rope - 2 * mm)
    above = axis + rope + 5 * mm
    sketch.width((first, axis), (second, axis), above, write.length(data["pitch_mm"]))
    diameter = write.diameter(data["rope_diameter_mm"])
    sketch.height((first, root), (first, axis + rope), left - 6 * mm, diameter)
    if data["wall_mm"]:
        sketch.line((left, bottom), (right, bottom))
        sketch.height((right, bottom), (third, root), right + 8 * mm, write.length(wall))
    sketch.text((second, above + 8 * mm), write.say(Message("Grooves, enlarged")))
