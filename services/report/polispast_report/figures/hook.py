"""A single hook, its main section as the calculation takes it, and the stress across that."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import (
    ACCENT,
    MARKED,
    OUTLINE,
    THIN,
    Data,
    Point,
    Sketch,
    polar,
)

_SECTION_MM = 42
_STRESS_MM = 22
_BOWL = [polar((0, 0), 1, angle) for angle in range(140, 370, 5)]
_BEZIER_WEIGHTS = [
    ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3)
    for t in (step / 12 for step in range(13))
]


def hook(data: Data, write: Lettering) -> Sketch:
    bowl, height = data["bowl_diameter_mm"] / 2, data["section_height_mm"]
    turned = data["turned"]
    shoulder, bottom = bowl + 1.45 * height, -bowl - 0.92 * height
    top = shoulder + (turned["length_mm"] if turned else 0)
    sketch = Sketch.fitting((2 * bowl + 1.5 * height, top - bottom), (52, 88))
    mm = sketch.mm

    shank = turned["shank_mm"] / 2 if turned else 0.37 * height
    sketch.polygon(forging(bowl, height, shank, shoulder))
    sketch.centre_line((0, bottom), (0, top))
    sketch.centre_line((-bowl - height, 0), (bowl, 0))
    if turned:
        _turned_end(sketch, turned, shoulder, write)
    sketch.width((-bowl, 0), (bowl, 0), 2.5 * mm, write.diameter(2 * bowl))
    mark = -bowl - height - 3 * mm
    for x in (mark - 4 * mm, -bowl + 1 * mm):
        sketch.line((x, 0), (x + 4 * mm, 0), pen=OUTLINE._replace(width_mm=0.8))
        sketch.text((x + 2 * mm, -4 * mm), "A")
    sketch.arrow((0, -bowl), (0, bottom - 11 * mm))
    load = write.force("F", data["load_n"])
    sketch.text((2 * mm, bottom - 9 * mm), load, "start", colour=ACCENT)

    left = bowl + 0.5 * height + 30 * mm
    _section(sketch, data, write, (left, bottom + 62 * mm))
    remark = Message("The section is enlarged. The outline of the forging is schematic.")
    notes(sketch, (-bowl - height - 8 * mm, bottom - 19 * mm), [write.say(remark)])
    return sketch


def forging(bowl: float, height: float, shank: float, shoulder: float) -> list[Point]:
    """The outline round a bowl whose centre is the origin, with the main section on the left."""
    back, bottom, neck = -bowl - height, -bowl - 0.92 * height, bowl + 1.25 * height
    throat, lip = polar((0, 0), bowl, 135), polar((0, 0), bowl, 10)
    point = (bowl + 0.3 * height, 0.62 * bowl)
    belly = (bowl + 0.52 * height, -0.25 * bowl)
    return [
        (shank, shoulder),
        *_curve(
            (shank, neck), (shank, bowl + 0.35 * height), polar(throat, 0.8 * bowl, 45), throat
        ),
        *[(bowl * x, bowl * y) for x, y in _BOWL],
        *_curve(lip, polar(lip, 0.4 * bowl, 100), polar(point, 0.2 * height, 125), point),
        *_curve(point, polar(point, 0.25 * height, -55), (belly[0], 0.1 * bowl), belly),
        *_curve(
            belly, (belly[0], 0.6 * bottom), (0.55 * belly[0], bottom), (-0.1 * height, bottom)
        ),
        *_curve((-0.1 * height, bottom), (0.58 * back, bottom), (back, 0.56 * bottom), (back, 0)),
        *_curve((back, 0), (back, 0.62 * neck), (-shank, 0.62 * neck), (-shank, neck)),
        (-shank, shoulder),
    ]


def _curve(*controls: Point) -> list[Point]:
    """Points along a cubic Bézier curve."""
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = controls
    return [
        (a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3)
        for a, b, c, d in _BEZIER_WEIGHTS
    ]


def _turned_end(sketch: Sketch, turned: Data, shoulder: float, write: Lettering) -> None:
    mm, top = sketch.mm, shoulder + turned["length_mm"]
    neck, thread, root = (turned[f"{name}_mm"] / 2 for name in ("neck", "major", "minor"))
    runout = max(shoulder, top - turned["thread_length_mm"])
    sketch.box((-neck, shoulder), (neck, runout))
    sketch.box((-thread, runout), (thread, top))
    for x in (-root, root):
        sketch.line((x, runout), (x, top), pen=THIN)
    sketch.width((-thread, top), (thread, top), top + 6 * mm, turned["thread"])
    middle = (shoulder + runout) / 2
    sketch.width((-neck, middle), (neck, middle), middle, write.diameter(2 * neck))
    threaded = (-thread, runout), (-thread, top)
    sketch.height(*threaded, -neck - 7 * mm, write.length(top - runout))


def _section(sketch: Sketch, data: Data, write: Lettering, at: Point) -> None:
    """`at` is the middle of the outer, narrow side."""
    mm, height = sketch.mm, data["section_height_mm"]
    zoom = mm * min(_SECTION_MM / height, 30 / data["section_width_mm"])
    wide, narrow = zoom * data["section_width_mm"] / 2, zoom * data["section_outer_width_mm"] / 2
    (left, y), right = at, at[0] + zoom * height
    centroid = right - zoom * data["inner_fibre_distance_mm"]

    sketch.cut([(left, y - narrow), (right, y - wide), (right, y + wide), (left, y + narrow)])
    sketch.centre_line(at, (right, y))
    sketch.centre_line((centroid, y - wide), (centroid, y + wide))
    above = y + wide + 7 * mm
    inner = write.length(data["inner_fibre_distance_mm"])
    sketch.width((centroid, y + wide), (right, y + wide), above, inner)
    sketch.width((left, y + narrow), (right, y + wide), above + 7 * mm, write.length(height))
    sketch.height(
        (right, y - wide), (right, y + wide), right + 9 * mm, write.length(2 * wide / zoom)
    )
    if narrow:
        outer = write.length(2 * narrow / zoom)
        sketch.height((left, y - narrow), (left, y + narrow), left - 7 * mm, outer)
    sketch.text(((left + right) / 2, above + 14 * mm), "A–A", size_mm=4.2)

    zero = y - wide - (_STRESS_MM + 9) * mm
    stresses = _stresses(data)
    scale = _STRESS_MM * mm / max(abs(stress) for _, stress in stresses)
    curve = [(right - zoom * depth, zero + scale * stress) for depth, stress in stresses]
    diagram = [(right, zero), *curve, (left, zero)]
    sketch.hatch(diagram, 90, ACCENT)
    sketch.line(*diagram, pen=MARKED)
    sketch.line((left, zero), (right, zero), pen=THIN)
    sketch.text((right + 3 * mm, zero + 4 * mm), "+", colour=ACCENT)
    sketch.text((left - 3 * mm, zero - 4 * mm), "−", colour=ACCENT)
    tension = write.equation("σ_1", data["inner_stress_mpa"], "MPa")
    compression = write.equation("σ_2", data["outer_stress_mpa"], "MPa")
    sketch.text((right, curve[0][1] + 1.5 * mm), tension, colour=ACCENT)
    sketch.text((left, curve[-1][1] - 4 * mm), compression, colour=ACCENT)


def _stresses(data: Data) -> list[Point]:
    """By depth from the inner fibre: the hyperbola of a curved beam, as a share of its peak."""
    bowl, centroid = data["bowl_diameter_mm"] / 2, data["inner_fibre_distance_mm"]
    depths = (data["section_height_mm"] * step / 24 for step in range(25))
    return [(depth, (1 - depth / centroid) * bowl / (bowl + depth)) for depth in depths]
