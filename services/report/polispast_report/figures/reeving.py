"""The reeving, unfolded into one plane. Diameters are to one scale; distances are not."""

from itertools import pairwise
from typing import NamedTuple

from polispast_common.messages import N_, Message
from polispast_report.figures.annotation import Key
from polispast_report.figures.hook import forging
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import (
    ACCENT,
    OUTLINE,
    PAPER,
    SHADE,
    THIN,
    Data,
    Point,
    Sketch,
    Vertex,
)
from polispast_report.figures.symbols import ground

_WIDTH_MM = 115
_LARGEST_SHEAVE_MM = 16
_FALL_MM = 34
_ROPE = OUTLINE._replace(width_mm=0.6, colour=ACCENT)
_BEAM = OUTLINE._replace(width_mm=0.9)
_HOOK = forging(bowl=1.9, height=2.6, shank=0.8, shoulder=8)
_NAMES = {
    "drum": N_("drum"),
    "guide": N_("guide sheave"),
    "sheave": N_("fixed sheave"),
    "equaliser": N_("equaliser sheave"),
    "hook_sheave": N_("sheave of the hook block"),
}
_IN_THE_BILL = {"guide": "guide_sheave sheave", "equaliser": "equaliser hook_sheave"}
_BETWEEN_FALLS = ("sheave", "equaliser", "hook_sheave")


class _Wheel(NamedTuple):
    role: str
    centre: Point
    radius: float


def reeving(data: Data, write: Lettering) -> Sketch:
    sketch = Sketch()
    roles = _roles(int(data["ratio"]), data["ropes"] == 2)
    sizes = {role: data[f"{role}_diameter_mm"] for role in ("drum", "sheave", *roles)}
    sizes["guide"] = sizes["sheave"]
    across = sum(sizes[role] for role in roles) + sizes["drum"] + sizes["guide"]
    scale = min(_WIDTH_MM / across, _LARGEST_SHEAVE_MM / max(sizes.values()) * 1.2)
    radii = {role: scale * size / 2 for role, size in sizes.items()}

    falls = [0.0]
    for role in roles:
        falls.append(falls[-1] + 2 * radii[role])
    wheels = [
        _Wheel(role, ((left + right) / 2, _FALL_MM * (index % 2)), radii[role])
        for index, (role, (left, right)) in enumerate(zip(roles, pairwise(falls), strict=True))
    ]
    reach = max(radii[role] for role in ("sheave", *roles)) + 3
    lead_in = _twin_drum if data["ropes"] == 2 else _single_drum
    start, end, above = lead_in(sketch, data, radii, falls[-1], reach)

    rope = list(start)
    for wheel, (left, right) in zip(wheels, pairwise(falls), strict=True):
        y = wheel.centre[1]
        rope += [(left, y, -1 if y else 1), (right, y)]
    for wheel in (*wheels, *above[1:]):
        _sheave(sketch, wheel, _FALL_MM + reach if wheel.centre[1] else -reach)
    sketch.line(*rope, end, pen=_ROPE)
    hanging = [wheel.centre[0] for wheel in wheels if not wheel.centre[1]]
    if end[1] < 0:
        hanging.append(end[0])
    sketch.line((hanging[0] - 2, -reach), (hanging[-1] + 2, -reach), pen=_BEAM)
    bottom = _hook(sketch, (sum(falls) / len(falls), -reach), data, write)

    sketch.arrow((-2.5, 3), (-2.5, 14), THIN._replace(colour=ACCENT))
    sketch.text((-4, 5), write.force("S", data["rope_tension_n"]), "end", colour=ACCENT)
    left = min(-28, above[0].centre[0] - above[0].radius - 8)
    key = Key(sketch, write)
    _explain(key, [*above, *wheels], sizes, data, write)
    key.write((left, bottom - 8))
    return sketch


def _roles(ratio: int, twin: bool) -> list[str]:
    """The sheaves between the falls, from the drum on."""
    half = [("hook_sheave", "sheave")[index % 2] for index in range(ratio - 1)]
    return [*half, "equaliser", *reversed(half)] if twin else half


_LeadIn = tuple[list[Vertex], Point, list[_Wheel]]
"""The rope up to its first fall, its far end, and the drum and the guide sheaves."""


def _single_drum(
    sketch: Sketch, data: Data, radii: dict[str, float], last: float, reach: float
) -> _LeadIn:
    drum, guide = radii["drum"], radii["guide"]
    if data["guide_sheaves"]:
        centre = (-2 * guide - drum, _FALL_MM - 11)
        start: list[Vertex] = [(-2 * guide, centre[1]), (-2 * guide, _FALL_MM, -1), (0, _FALL_MM)]
        guides = [_Wheel("guide", (-guide, _FALL_MM), guide)]
    else:
        centre, start, guides = (-drum, _FALL_MM), [(0, _FALL_MM)], []
    sketch.circle(centre, drum, fill=SHADE)
    sketch.centre_cross(centre, drum - 1)
    end = (last, -reach if data["ratio"] % 2 else _FALL_MM + reach)
    sketch.circle(end, 0.8, _ROPE, ACCENT)
    if end[1] > 0:
        ground(sketch, (last + 3, end[1]), (last - 3, end[1]))
    return start, end, [_Wheel("drum", centre, drum), *guides]


def _twin_drum(
    sketch: Sketch, data: Data, radii: dict[str, float], last: float, reach: float
) -> _LeadIn:
    drum, guide = radii["drum"], radii["guide"]
    axis = _FALL_MM + reach + 5 + drum
    sketch.box((-8, axis - drum), (last + 8, axis + drum), fill=SHADE)
    sketch.centre_line((-8, axis), (last + 8, axis))
    for turn in range(1, 5):
        for x, hand in ((-1.5 * turn, 1), (last + 1.5 * turn, -1)):
            sketch.line((x, axis - drum), (x + hand * 0.8, axis + drum), pen=_ROPE)
    sides = (-guide, last + guide) if data["guide_sheaves"] else ()
    guides = [_Wheel("guide", (x, _FALL_MM), guide) for x in sides]
    whole = _Wheel("drum", (last / 2, axis), drum)
    return [(0, axis + drum)], (last, axis + drum), [whole, *guides]


def _sheave(sketch: Sketch, wheel: _Wheel, level: float) -> None:
    """Hung from the frame or the hook block at `level`."""
    x = wheel.centre[0]
    sketch.circle(wheel.centre, wheel.radius, fill=PAPER)
    sketch.line(wheel.centre, (x, level))
    sketch.circle(wheel.centre, 0.7, THIN, PAPER)
    if level > 0:
        ground(sketch, (x + 3, level), (x - 3, level))


def _hook(sketch: Sketch, top: Point, data: Data, write: Lettering) -> float:
    """With its load. Returns the lowest level."""
    x, bowl = top[0], top[1] - 8
    sketch.polygon([(x + across, bowl + up) for across, up in _HOOK], fill=SHADE)
    sketch.arrow((x, bowl - 1.9), (x, bowl - 14))
    sketch.text((x + 2, bowl - 12), write.force("G", data["load_n"]), "start", colour=ACCENT)
    return bowl - 14


def _explain(
    key: Key, wheels: list[_Wheel], sizes: dict[str, float], data: Data, write: Lettering
) -> None:
    """Marks one wheel of each kind, and the rope."""
    for role, name in _NAMES.items():
        if wheel := next((wheel for wheel in wheels if wheel.role == role), None):
            (x, y), radius = wheel.centre, wheel.radius
            text = f"{write.say(name)} {write.diameter(sizes[role])}"
            if role == "drum":
                key.mark((x - radius / 2, y + radius / 2), (x - radius, y + radius + 4), role, text)
                continue
            if role == "guide" and data["guide_sheaves"] > 1:
                text += f" (×{data['guide_sheaves']})"
            inward = -1 if y else 1
            shelf = (x - 2.5, y - radius - 6 if y else radius + 3)
            key.mark((x - 2.5, y + inward * radius / 3), shelf, _IN_THE_BILL.get(role, role), text)
    summary = Message(
        "rope {diameter}; reeving ratio {ratio}; falls {falls}",
        diameter=write.diameter(data["rope_diameter_mm"]),
        ratio=data["ratio"],
        falls=data["ratio"] * data["ropes"],
    )
    last = max(wheel.centre[0] + wheel.radius for wheel in wheels if wheel.role in _BETWEEN_FALLS)
    key.mark((last, _FALL_MM / 3), (last + 4, _FALL_MM / 3 + 3), "rope", summary)
