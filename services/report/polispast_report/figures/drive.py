"""The kinematic scheme of a hoist's drive, in the signs of GOST 2.770 and 2.782."""

from functools import partial

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key, figures
from polispast_report.figures.lettering import Lettering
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
    _brake(sketch, key, data, write, _motor_side(data))
    _gearbox(sketch, key, data["gearbox"], write)
    two_brakes = data["brake"].get("count", 1) > 1
    if two_brakes:
        _wheel(sketch, -_motor_side(data))
    if two_brakes or _motor_side(data) < 0:
        sketch.line((_GEARBOX_RIGHT - 2, _FAST_MM), (_GEARBOX_RIGHT, _FAST_MM), pen=_SHAFT)
    _drum(sketch, key, data, write)
    key.write((16, -32))
    return sketch


def _motor_side(data: Data) -> int:
    """1 beside the drum; -1 across the gearbox from it."""
    return -1 if data.get("layout") == "opposite_sides" else 1


def _x(x: float, side: int) -> float:
    """Mirrored about the gearbox for the far side."""
    return x if side > 0 else _GEARBOX_LEFT + _GEARBOX_RIGHT - x


def _named(part: Data) -> str:
    return f" {part['designation']}" if part["designation"] else ""


def _electric_motor(sketch: Sketch, key: Key, data: Data, write: Lettering) -> None:
    y, motor, side = _FAST_MM, data["motor"], _motor_side(data)
    sketch.line((_x(72, side), y), (_x(_GEARBOX_LEFT, side), y), pen=_SHAFT)
    sketch.box((_x(46, side), y - 9), (_x(72, side), y + 9), fill=SHADE)
    sketch.text((_x(59, side), y - 2), "M", size_mm=6)
    power = write.equation("P", motor["power_kw"], "kW")
    at = (16, y + 1) if side > 0 else (_x(72, side), y - 14)
    figures(sketch, at, power, write.equation("n", motor["speed_rpm"], "rpm"))
    text = Message("electric motor{name}", name=_named(motor))
    key.mark((_x(52, side), y + 5), (_x(56, side), y + 14), "motor", text)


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
    figures(
        sketch,
        (-2, y + 6),
        write.equation("p_p", pump["pressure_mpa"], "MPa", "pump"),
        write.equation("Q_m", pump["flow_l_min"], "L/min", "motor"),
        write.equation("P_p", pump["power_kw"], "kW", "pump"),
    )
    speed = write.amount(motor["speed_rpm"], "rpm")
    text = Message("hydraulic motor{name}, {speed}", name=_named(motor), speed=speed)
    key.mark((64, y - 1), (69, y + 11), "motor", text)


def _at_brake(side: int, along: float, up: float) -> Point:
    return _x(_BRAKE_X + along, side), _FAST_MM + up


def _wheel(sketch: Sketch, side: int) -> None:
    """With its shoes."""
    at = partial(_at_brake, side)
    sketch.line(at(0, 0), (_x(_GEARBOX_LEFT, side), _FAST_MM), pen=_SHAFT)
    sketch.box(at(0, -7), at(7, 7), fill=PAPER)
    for half in (-1, 1):
        sketch.box(at(0.5, half * 8), at(6.5, half * 9.6), THIN, INK)


def _brake(sketch: Sketch, key: Key, data: Data, write: Lettering, side: int) -> None:
    at = partial(_at_brake, side)
    _wheel(sketch, side)
    if coupling := data["coupling"]:
        for left in (-5, -2):
            sketch.box(at(left, -4.5), at(left + 2, 4.5), fill=PAPER)
        text = Message("coupling{name}", name=_named(coupling))
        key.mark(at(-4, 3), at(-7, 14), "coupling", text)
    torque = write.amount(data["brake"]["torque_nm"], "N·m")
    text = Message("brake{name}, {torque}", name=_named(data["brake"]), torque=torque)
    if data["brake"].get("count", 1) > 1:
        text = Message("{brake}, at each end of the shaft", brake=text)
    key.mark(at(3.5, 9), at(6, 14), "brake", text)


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
    figures(sketch, (right + 2, _FAST_MM / 4), write.equation("i", gearbox["ratio"]))
    text = Message("gearbox{name}", name=_named(gearbox))
    key.mark((right - 16, _FAST_MM + 7), (right - 13, _FAST_MM + 14), "gearbox", text)


def _drum(sketch: Sketch, key: Key, data: Data, write: Lettering) -> None:
    drum = data["drum"]
    coupling = data.get("drum_coupling")
    right = 77 if coupling else 92
    sketch.line((18, 0), (_GEARBOX_LEFT, 0), pen=_SHAFT)
    for x in (22, right + 6)[: 2 if coupling else 1]:
        for side in (-1, 1):
            sketch.line((x - 3, side * 1.5), (x + 3, side * 1.5))
        ground(sketch, (x - 4, -2), (x + 4, -2))
    if coupling:
        for left in (90, 93.5):
            sketch.box((left, -6), (left + 2.5, 6), fill=PAPER)
        text = Message("drum coupling{name}", name=_named(coupling))
        key.mark((91, 4), (88, 13), "drum_coupling", text)
    sketch.box((28, -9), (right, 9), fill=SHADE)
    rope = OUTLINE._replace(colour=ACCENT)
    for first, hand in ((32, 1), (right - 4, -1))[: drum["ropes"]]:
        for turn in range(8):
            x = first + hand * 2 * turn
            sketch.line((x, -9), (x + hand, 9), pen=rope)
        sketch.arrow((first + hand * 16, 9), (first + hand * 16, -22))
    torque = write.equation("T_d", drum["torque_nm"], "N·m", "drum")
    figures(sketch, (16, -15), torque, write.equation("n", drum["speed_rpm"], "rpm"))
    diameter = write.diameter(drum["pitch_diameter_mm"])
    text = Message("drum, {diameter} on the rope's centre line", diameter=diameter)
    key.mark(((28 + right) / 2, 4), (63, 13), "drum", text)
