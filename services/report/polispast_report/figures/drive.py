"""The kinematic scheme of a hoist's drive, in the signs of GOST 2.770 and 2.782."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key
from polispast_report.figures.lettering import Lettering, Words
from polispast_report.figures.sketch import (
    ACCENT,
    INK,
    NO_LINE,
    OUTLINE,
    PAPER,
    SHADE,
    THIN,
    Data,
    Point,
    Sketch,
)
from polispast_report.figures.symbols import ground

_SHAFT = OUTLINE._replace(width_mm=0.8)
_FAST_MM = 38
"""The level of the motor's shaft above the drum's."""
_GEARBOX_LEFT, _GEARBOX_RIGHT = 100, 128
_BRAKE_X = 84


def drive(data: Data, write: Lettering) -> Sketch:
    sketch = Sketch()
    motor = _hydraulic_motor if data["hydraulic"] else _electric_motor
    key = Key(sketch, write)
    motor(sketch, key, data, write)
    _brake(sketch, key, data, write)
    _gearbox(sketch, key, data["gearbox"], write)
    _drum(sketch, key, data, write)
    key.write((0, -32))
    return sketch


def _figures(sketch: Sketch, at: Point, *lines: Words) -> None:
    for row, words in enumerate(lines):
        sketch.text((at[0], at[1] - 4.6 * row), words, "start", size_mm=3.2, colour=ACCENT)


def _named(part: Data) -> str:
    return f" {part['designation']}" if part["designation"] else ""


def _electric_motor(sketch: Sketch, key: Key, data: Data, write: Lettering) -> None:
    y, motor = _FAST_MM, data["motor"]
    sketch.line((68, y), (_GEARBOX_LEFT, y), pen=_SHAFT)
    sketch.box((38, y - 9), (68, y + 9), fill=SHADE)
    sketch.text((53, y - 2), "M", size_mm=6)
    power = write.equation("P", motor["power_kw"], "kW")
    _figures(sketch, (8, y + 1), power, write.equation("n", motor["speed_rpm"], "rpm"))
    key.mark(
        (44, y + 5), (48, y + 14), "motor", Message("electric motor{name}", name=_named(motor))
    )


def _hydraulic_motor(sketch: Sketch, key: Key, data: Data, write: Lettering) -> None:
    """Fed by a pump from the tank. The valves are not calculated, and not shown."""
    y, motor, pump = _FAST_MM, data["motor"], data["hydraulic"]
    sketch.line((62, y), (_GEARBOX_LEFT, y), pen=_SHAFT)
    for x, tip in ((62, -3.6), (36, 0)):
        sketch.line((x, y + 13), (x, y - 14))
        sketch.line((x - 4, y - 12), (x - 4, y - 16), (x + 4, y - 16), (x + 4, y - 12))
        sketch.circle((x, y), 6.5, fill=PAPER)
        base = y + 6.2 if tip else y + 2.9
        sketch.polygon([(x, y + 6.4 + tip), (x - 2, base), (x + 2, base)], NO_LINE, INK)
    sketch.line((36, y + 13), (62, y + 13))
    _figures(
        sketch,
        (-2, y + 6),
        write.equation("p_p", pump["pressure_mpa"], "MPa", "pump"),
        write.equation("Q_m", pump["flow_l_min"], "L/min", "motor"),
        write.equation("P_p", pump["power_kw"], "kW", "pump"),
    )
    speed = write.amount(motor["speed_rpm"], "rpm")
    text = Message("hydraulic motor{name}, {speed}", name=_named(motor), speed=speed)
    key.mark((64, y - 1), (69, y + 11), "motor", text)


def _brake(sketch: Sketch, key: Key, data: Data, write: Lettering) -> None:
    x, y = _BRAKE_X, _FAST_MM
    sketch.box((x, y - 7), (x + 7, y + 7), fill=PAPER)
    for side in (-1, 1):
        sketch.box((x + 0.5, y + side * 8), (x + 6.5, y + side * 9.6), THIN, INK)
    if coupling := data["coupling"]:
        for left in (x - 5, x - 2):
            sketch.box((left, y - 4.5), (left + 2, y + 4.5), fill=PAPER)
        text = Message("coupling{name}", name=_named(coupling))
        key.mark((x - 4, y + 3), (x - 7, y + 14), "coupling", text)
    torque = write.amount(data["brake"]["torque_nm"], "N·m")
    text = Message("brake{name}, {torque}", name=_named(data["brake"]), torque=torque)
    key.mark((x + 3.5, y + 9), (x + 6, y + 14), "brake", text)


def _gearbox(sketch: Sketch, key: Key, gearbox: Data, write: Lettering) -> None:
    left, right = _GEARBOX_LEFT, _GEARBOX_RIGHT
    sketch.box((left, -17), (right, _FAST_MM + 9), fill=PAPER)
    if stages := int(gearbox["stages"] or 0):
        step = _FAST_MM / stages
        for shaft in range(stages + 1):
            sketch.line((left, shaft * step), (right - 2, shaft * step), pen=_SHAFT)
        for stage in range(stages):
            x, y = left + 4 + stage * 21 / stages, _FAST_MM - stage * step
            for axis, radius in ((y, 0.25 * step), (y - step, 0.75 * step)):
                sketch.box((x, axis - radius), (x + 5, axis + radius), fill=SHADE)
                sketch.line((x + 1.5, axis - 1), (x + 3.5, axis + 1), pen=THIN)
                sketch.line((x + 1.5, axis + 1), (x + 3.5, axis - 1), pen=THIN)
    _figures(sketch, (right + 2, _FAST_MM / 2), write.equation("i", gearbox["ratio"]))
    text = Message("gearbox{name}", name=_named(gearbox))
    key.mark((right - 5, _FAST_MM + 6), (right - 2, _FAST_MM + 14), "gearbox", text)


def _drum(sketch: Sketch, key: Key, data: Data, write: Lettering) -> None:
    drum = data["drum"]
    sketch.line((26, 0), (_GEARBOX_LEFT, 0), pen=_SHAFT)
    for side in (-1, 1):
        sketch.line((27, side * 1.5), (33, side * 1.5))
    ground(sketch, (26, -2), (34, -2))
    sketch.box((38, -9), (92, 9), fill=SHADE)
    rope = OUTLINE._replace(colour=ACCENT)
    for first, hand in ((42, 1), (88, -1))[: drum["ropes"]]:
        for turn in range(8):
            x = first + hand * 2 * turn
            sketch.line((x, -9), (x + hand, 9), pen=rope)
        sketch.arrow((first + hand * 16, 9), (first + hand * 16, -22))
    torque = write.equation("T_d", drum["torque_nm"], "N·m", "drum")
    _figures(sketch, (0, -11), torque, write.equation("n", drum["speed_rpm"], "rpm"))
    diameter = write.diameter(drum["pitch_diameter_mm"])
    text = Message("drum, {diameter} on the rope's centre line", diameter=diameter)
    key.mark((65, 4), (68, 13), "drum", text)
