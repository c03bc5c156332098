"""A stepped shaft with its keyways, and any teeth that are cut in it."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import PAPER, THIN, Data, Sketch


def extent(data: Data) -> tuple[float, float, float]:
    """Its two ends, and its greatest radius."""
    diameters = [step["diameter_mm"] for step in data["steps"]]
    diameters += [teeth["tip_diameter_mm"] for teeth in data["teeth"]]
    return data["steps"][0]["start_mm"], data["steps"][-1]["end_mm"], max(diameters) / 2


def radius_at(data: Data, at_mm: float) -> float:
    near = (
        one["diameter_mm"] for one in data["steps"] if one["start_mm"] <= at_mm <= one["end_mm"]
    )
    return float(max(near)) / 2


def shaft(data: Data, write: Lettering) -> Sketch:
    start, end, thickest = extent(data)
    sketch = Sketch.fitting((end - start, 2 * thickest), (125, 45))
    mm = sketch.mm

    for teeth in data["teeth"]:
        tip = teeth["tip_diameter_mm"] / 2
        sketch.box((teeth["start_mm"], -tip), (teeth["end_mm"], tip), fill=PAPER)
        x = 0.75 * teeth["start_mm"] + 0.25 * teeth["end_mm"]
        sketch.height((x, -tip), (x, tip), x, write.diameter(2 * tip))
    below = -thickest - 8 * mm
    for index, step in enumerate(data["steps"]):
        left, right, radius = step["start_mm"], step["end_mm"], step["diameter_mm"] / 2
        if any(one["start_mm"] <= left and right <= one["end_mm"] for one in data["teeth"]):
            sketch.box((left, -radius), (right, radius), THIN)
        else:
            sketch.box((left, -radius), (right, radius))
        x = (left + right) / 2 + min(1.5 * mm, (right - left) / 4)
        sketch.height((x, -radius), (x, radius), x, write.diameter(2 * radius))
        if len(data["steps"]) > 1:
            # In two rows, so that the figure of a short step has room beside it.
            level = below - 6 * mm * (index % 2)
            sketch.width((left, -radius), (right, -radius), level, write.length(right - left))
    below -= 13 * mm
    first, last = (data["steps"][index]["diameter_mm"] / 2 for index in (0, -1))
    sketch.width((start, -first), (end, -last), below, write.length(end - start))

    sketch.centre_line((start, 0), (end, 0))
    supports = [(x, radius_at(data, x)) for x in data["supports_mm"]]
    span = write.length(supports[1][0] - supports[0][0])
    sketch.width(supports[0], supports[1], thickest + 8 * mm, span)

    texts = [_cut_keyway(sketch, keyway, start, write) for keyway in data["keyways"]]
    texts += [Message("Teeth: {teeth}.", teeth=write.stored(one["text"])) for one in data["teeth"]]
    texts.append(Message("Fillets, chamfers, fits and tolerances are not designed."))
    if data["material"]:
        texts.insert(0, Message("Material: {name}.", name=write.stored(data["material"])))
    notes(sketch, (start - 8 * mm, below - 8 * mm), map(write.say, texts))
    return sketch


def _cut_keyway(sketch: Sketch, keyway: Data, start: float, write: Lettering) -> Message:
    """Seen from the side, as in a local section. Returns its note."""
    left, right = (keyway["at_mm"] + side * keyway["length_mm"] / 2 for side in (-1, 1))
    top = keyway["diameter_mm"] / 2
    floor = top - keyway["depth_mm"]
    for side in (1, -1)[: int(keyway["count"])]:
        sketch.line(
            (left, side * top), (left, side * floor), (right, side * floor), (right, side * top)
        )
    return Message(
        "Keyway {width}×{length}, {depth} deep, with its middle {at} from the left end.",
        width=write.length(keyway["width_mm"]),
        length=write.length(keyway["length_mm"]),
        depth=write.length(keyway["depth_mm"]),
        at=write.length(keyway["at_mm"] - start),
    )
