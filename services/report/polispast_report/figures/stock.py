"""A made part that has no figure of its own: the outline that its sizes give, and those sizes."""

from polispast_common.messages import N_, Message
from polispast_report.figures.annotation import notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import PHANTOM, THIN, Data, Sketch, corners

_FORMS = {
    "round_bar": N_("round bar"),
    "bar": N_("flat bar"),
    "plate": N_("plate"),
    "tube": N_("tube"),
    "forging": N_("forging"),
    "casting": N_("casting"),
}
_SIZES = {
    "diameter_mm": N_("diameter"),
    "outer_diameter_mm": N_("outer diameter"),
    "bore_mm": N_("bore"),
    "length_mm": N_("length"),
    "hub_length_mm": N_("hub length"),
    "width_mm": N_("width"),
    "height_mm": N_("height"),
    "thickness_mm": N_("thickness"),
    "thread_pitch_mm": N_("thread pitch"),
    "rope_diameter_mm": N_("rope diameter"),
    "grooves": N_("grooves"),
    "groove_angle_deg": N_("groove angle in degrees"),
}
_OUTER = ("outer_diameter_mm", "outer_mm", "diameter_mm")
_BORE = ("bore_mm", "inner_diameter_mm", "hole_mm", "thread_minor_mm")
_ALONG = ("length_mm", "hub_length_mm", "height_mm", "thickness_mm", "width_mm")


def stock(line: Data, write: Lettering) -> Sketch:
    sizes = line["sizes"] or {}
    outer, bore, along = (_first(sizes, names) for names in (_OUTER, _BORE, _ALONG))
    length, width = sizes.get("length_mm"), sizes.get("width_mm")
    texts: list[str | Message] = [N_("Only the outline is shown: the part has yet to be detailed.")]
    if outer and along:
        sketch = _turned(outer, bore if bore < outer else 0, along, write)
        if "thread_major_mm" in sizes:
            _thread(sketch, sizes, outer, along, line["designation"].partition(",")[0])
        if "hub_length_mm" in sizes and (rope := sizes.get("rope_diameter_mm")):
            for y in (-rope / 2, outer + rope / 2):
                sketch.circle((along / 2, y), rope / 2, PHANTOM)
            texts.append(N_("The diameter is that of the groove's bottom, under the rope."))
    elif length and width:
        sketch = _flat(length, width, _first(sizes, ("thickness_mm", "height_mm")), write)
    else:
        sketch = Sketch.fitting((1, 1), (1, 1))
        texts = [N_("The calculation gives no outline of this part.")]
    named = [
        f"{write.say(_SIZES[name])} {write.length(value)}"
        for name, value in sizes.items()
        if name in _SIZES
    ]
    if size := "; ".join(filter(None, [line["designation"], *named])):
        texts.append(Message("Size: {size}.", size=size))
    notes(sketch, (0, -22 * sketch.mm), map(write.say, texts))
    return sketch


def blank_of(line: Data, write: Lettering) -> str:
    """`tube Ø299×20×1550, 213 kg`."""
    if not (blank := line["blank"]):
        return ""
    sizes = "×".join(
        write.diameter(value) if name in _OUTER + _BORE else write.length(value)
        for name, value in blank["sizes"].items()
    )
    mass = blank["mass_kg"] and write.amount(float(f"{blank['mass_kg']:.3g}"), "kg")
    form = write.say(_FORMS.get(blank["form"], blank["form"]))
    return ", ".join(filter(None, [f"{form} {sizes}".strip(), mass]))


def _first(sizes: Data, names: tuple[str, ...]) -> float:
    return float(next((sizes[name] for name in names if sizes.get(name)), 0))


def _turned(outer: float, bore: float, length: float, write: Lettering) -> Sketch:
    sketch = Sketch.fitting((length, outer), (110, 70))
    mm, axis = sketch.mm, outer / 2
    sketch.box((0, 0), (length, outer))
    sketch.centre_line((0, axis), (length, axis))
    if bore:
        sketch.cut(corners((0, 0), (length, axis - bore / 2)))
        sketch.cut(corners((0, axis + bore / 2), (length, outer)))
        edges = (length, axis - bore / 2), (length, axis + bore / 2)
        sketch.height(*edges, length + 9 * mm, write.diameter(bore))
    sketch.height((0, 0), (0, outer), -8 * mm, write.diameter(outer))
    sketch.width((0, 0), (length, 0), -13 * mm, write.length(length))
    return sketch


def _thread(sketch: Sketch, sizes: Data, outer: float, length: float, name: str) -> None:
    low, high = ((outer + side * sizes["thread_major_mm"]) / 2 for side in (-1, 1))
    for y in (low, high):
        sketch.line((0, y), (length, y), pen=THIN)
    sketch.height((length, low), (length, high), length + 17 * sketch.mm, name)


def _flat(length: float, width: float, thickness: float, write: Lettering) -> Sketch:
    sketch = Sketch.fitting((length + thickness, width), (100, 70))
    mm = sketch.mm
    sketch.box((0, 0), (length, width))
    sketch.height((0, 0), (0, width), -8 * mm, write.length(width))
    sketch.width((0, 0), (length, 0), -9 * mm, write.length(length))
    if thickness:
        left, right = length + 20 * mm, length + 20 * mm + thickness
        sketch.box((left, 0), (right, width))
        sketch.width((left, 0), (right, 0), -9 * mm, write.length(thickness))
    return sketch
