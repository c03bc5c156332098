"""The kinematic scheme of a motor, a reducer, and a coupling or a chain, after GOST 2.770."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key, figures
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import CENTRE, OUTLINE, PAPER, SHADE, THIN, Data, Sketch
from polispast_report.figures.symbols import ground

_SHAFT = OUTLINE._replace(width_mm=0.8)
_LEFT, _RIGHT = 52, 92
"""The walls of the reducer."""
_OUTLET_X = 106
_END_X = 130
_CENTRES_MM = 22


def reducer_drive(data: Data, write: Lettering) -> Sketch:
    sketch, parts = Sketch(), data["parts"]
    key = Key(sketch, write)

    def named(role: str) -> str:
        return f" {parts[role]}" if parts[role] else ""

    sketch.line((30, 0), (_LEFT, 0), pen=_SHAFT)
    sketch.box((0, -9), (30, 9), fill=SHADE)
    sketch.text((15, -2), "M", size_mm=6)
    power = write.equation("P", data["power_kw"], "kW")
    figures(sketch, (0, -14), power, write.equation("n", data["motor_speed_rpm"], "rpm"))
    key.mark((6, 5), (10, 14), "motor", Message("electric motor{name}", name=named("motor")))
    _coupling(sketch, 41, 0)
    text = Message("coupling{name}", name=named("input_coupling"))
    key.mark((39.5, 3), (36, 14), "input_coupling", text)

    y = -_CENTRES_MM * max(1, len(data["pairs"]))
    sketch.box((_LEFT, y - 19), (_RIGHT, 10), fill=PAPER)
    figures(sketch, (_RIGHT + 3, 3), write.equation("i", data["ratio"]))
    if data["pairs"]:
        _pairs(sketch, key, data["pairs"], write)
    else:
        key.mark((84, 5), (88, 14), "gearbox", Message("gearbox{name}", name=named("gearbox")))

    if data["sprockets"]:
        sketch.line((_RIGHT, y), (_OUTLET_X + 5, y), pen=_SHAFT)
        small, large = (write.number(teeth) for teeth in data["sprockets"])
        text = Message(
            "chain{name} on sprockets of {small} and {large} teeth",
            name=named("chain"),
            small=small,
            large=large,
        )
        key.mark((_OUTLET_X, y - 12), (_OUTLET_X + 7, y - 8), "chain", text)
        sketch.line((_OUTLET_X, y), (_OUTLET_X, y - 30), pen=CENTRE._replace(width_mm=0.45))
        sketch.line((_OUTLET_X - 5, y - 30), (_END_X, y - 30), pen=_SHAFT)
        _wheel(sketch, _OUTLET_X, y, 5, 1.2)
        _wheel(sketch, _OUTLET_X, y - 30, 12, 1.2)
        y, bottom = y - 30, y - 42
    else:
        sketch.line((_RIGHT, y), (_END_X, y), pen=_SHAFT)
        _coupling(sketch, _OUTLET_X, y)
        text = Message("coupling{name}", name=named("output_coupling"))
        key.mark((_OUTLET_X + 1.5, y + 3), (_OUTLET_X + 5, y + 12), "output_coupling", text)
        bottom = y - 19
    for side in (-1, 1):
        sketch.line((_END_X - 9, y + side * 1.5), (_END_X - 3, y + side * 1.5))
    ground(sketch, (_END_X - 10, y - 2), (_END_X - 2, y - 2))
    torque = write.equation("T", data["torque_nm"], "N·m")
    figures(sketch, (_END_X - 16, y - 9), torque, write.equation("n", data["speed_rpm"], "rpm"))
    key.write((0, bottom - 8))
    return sketch


def _coupling(sketch: Sketch, x: float, y: float) -> None:
    for left in (x - 2.5, x + 0.5):
        sketch.box((left, y - 4.5), (left + 2, y + 4.5), fill=PAPER)


def _wheel(sketch: Sketch, x: float, y: float, radius: float, half_width: float) -> None:
    """The cross says that it is fixed to its shaft."""
    sketch.box((x - half_width, y - radius), (x + half_width, y + radius), fill=SHADE)
    for side in (-1, 1):
        sketch.line((x - 1, y - side), (x + 1, y + side), pen=THIN)


def _pairs(sketch: Sketch, key: Key, pairs: list[Data], write: Lettering) -> None:
    """The slow pair stands nearer to the motor's wall, as its shafts are laid out."""
    for shaft in range(len(pairs) + 1):
        y = -_CENTRES_MM * shaft
        sketch.line((_LEFT, y), (_RIGHT, y), pen=_SHAFT)
        for x in (_LEFT + 1, _RIGHT - 5):
            for side in (-1, 1):
                sketch.line((x, y + side * 1.5), (x + 4, y + side * 1.5))
    places = (72,) if len(pairs) == 1 else (79, 65)
    for index, (pair, x) in enumerate(zip(pairs, places, strict=True)):
        y = -_CENTRES_MM * index
        _wheel(sketch, x, y, 5, 4)
        _wheel(sketch, x, y - _CENTRES_MM, _CENTRES_MM - 5, 3.5)
        pinion, wheel = map(write.number, pair["teeth"])
        text = Message(
            "wheel of {wheel} teeth with a pinion of {pinion}, module {module}, centres {centres}",
            wheel=wheel,
            pinion=pinion,
            module=write.number(pair["module_mm"]),
            centres=write.length(pair["centre_distance_mm"]),
        )
        level = y - _CENTRES_MM - (12 if index else -12)
        role = ("first_wheel", "second_wheel")[index]
        key.mark((x, level), (_LEFT - 5 if index else _RIGHT + 4, level + 3), role, text)
