"""A box girder cut at mid-span, with its rail, stiffeners and a short diaphragm beyond."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key, notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import INK, SHADE, THIN, Data, Sketch


def girder_section(data: Data, write: Lettering) -> Sketch:
    height, flange, rail = data["web_height_mm"], data["flange_thickness_mm"], data["rail"]
    inner, half = data["web_gap_mm"] / 2, data["flange_width_mm"] / 2
    outer, top = inner + data["web_thickness_mm"], height + flange
    sketch = Sketch.fitting((2 * half, top + flange + rail["height_mm"]), (70, 85))
    key, mm, length = Key(sketch, write), sketch.mm, write.length
    left, right = -half - 8 * mm, half + 9 * mm

    if short := data["short_diaphragm_height_mm"]:
        sketch.box((-inner, height - short), (inner, height), THIN, SHADE)
        sketch.height((-inner, height - short), (-half, height), left, length(short), "start")
    # Plates so thin are blackened, as GOST 2.306 allows.
    for y in (-flange, height):
        sketch.box((-half, y), (half, y + flange), THIN, INK)
    depths = [share * height for share in data["stiffener_shares"]]
    for side in (-1, 1):
        sketch.box((side * inner, 0), (side * outer, height), THIN, INK)
        for y, toward in ((0, 1), (height, -1)):
            leg = data["weld_leg_mm"]
            weld = [(side * outer, y), (side * (outer + leg), y), (side * outer, y + toward * leg)]
            sketch.polygon(weld, THIN, INK)
        for depth in depths:
            tip = side * (inner - data["stiffener_width_mm"])
            y = height - depth
            sketch.box((side * inner, y), (tip, y - data["web_thickness_mm"]), THIN, INK)
    _rail(sketch, rail, top)
    sketch.centre_line((0, -flange), (0, top + rail["height_mm"]))

    sketch.width((-inner, 0), (inner, 0), -flange - 8 * mm, length(2 * inner))
    sketch.width((-half, -flange), (half, -flange), -flange - 15 * mm, length(2 * half))
    sketch.height((-half, 0), (-half, height), left - 7 * mm, length(height))
    sketch.height((-half, -flange), (-half, top), left - 14 * mm, length(top + flange))
    sketch.height((half, -flange), (half, 0), right, length(flange))
    y = 0.4 * height
    sketch.width((inner, y), (outer, y), y, length(outer - inner))
    for row, depth in enumerate(depths):
        ends = (half, height), (outer, height - depth)
        sketch.height(*ends, right + 7 * row * mm, length(depth))

    named = f" {rail['designation']}" if rail["designation"] else ""
    head = (0, top + 0.85 * rail["height_mm"])
    key.mark(head, (half + 3 * mm, head[1] + 5 * mm), "rail", Message("rail{name}", name=named))
    if short:
        shelf = (-half - 3 * mm, head[1] + 5 * mm)
        point = (-inner / 2, height - short / 4)
        key.mark(point, shelf, "short_diaphragm", Message("short diaphragm"))
    x = left - 35 * mm
    y = notes(sketch, (x, -flange - 23 * mm), map(write.say, _notes(data, write)))
    key.write((x, y), in_a_row=True)
    return sketch


def _rail(sketch: Sketch, rail: Data, y: float) -> None:
    """Only its base and its height are known. A square bar is as wide as it is high."""
    base, height = rail["base_mm"] / 2, rail["height_mm"]
    profile = [(1, 0), (1, 0.1), (0.2, 0.22), (0.2, 0.65), (0.58, 0.74), (0.58, 1)]
    if rail["designation"].startswith("SQ"):
        profile = [(1, 0), (1, 1)]
    side = [(across * base, y + up * height) for across, up in profile]
    sketch.polygon([*side, *((-x, up) for x, up in reversed(side))], THIN, SHADE)


def _notes(data: Data, write: Lettering) -> list[Message]:
    texts = [
        Message(
            "Flange welds with a leg of {leg} mm. Camber {camber} mm.",
            leg=write.length(data["weld_leg_mm"]),
            camber=write.length(data["camber_mm"]),
        ),
        Message(
            "Diaphragms {thickness} mm thick every {spacing} mm, full ones every {full} mm.",
            thickness=write.length(data["diaphragm_thickness_mm"]),
            spacing=write.length(data["rail_support_spacing_mm"]),
            full=write.length(data["diaphragm_spacing_mm"]),
        ),
    ]
    if data["stiffener_width_mm"]:
        size = "×".join(write.length(data[n]) for n in ("web_thickness_mm", "stiffener_width_mm"))
        texts.append(Message("Longitudinal stiffeners {size}.", size=size))
    if data["material"]:
        texts.append(Message("Material: {name}.", name=write.stored(data["material"])))
    return texts
