"""The kinematic scheme of one drive of a trolley or a bridge, in the signs of GOST 2.770."""

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key, notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import ACCENT, INK, OUTLINE, PAPER, SHADE, THIN, Data, Sketch
from polispast_report.figures.symbols import ground

_SHAFT = OUTLINE._replace(width_mm=0.8)
_FAST_MM = 28
"""The level of the motor's shaft above the wheels' axis."""
_GEARBOX_MM = 7
"""Half its width. It stands at the origin."""


def travel_scheme(data: Data, write: Lettering) -> Sketch:
    sketch = Sketch()
    key, y = Key(sketch, write), _FAST_MM

    def named(role: str) -> str:
        return f" {name}" if (name := data["designations"][role]) else ""

    sketch.line((-36, y), (0, y), pen=_SHAFT)
    sketch.box((-58, y - 7), (-36, y + 7), fill=SHADE)
    sketch.text((-47, y - 2), "M", size_mm=6)
    key.mark(
        (-53, y + 4), (-50, y + 12), "motor", Message("electric motor{name}", name=named("motor"))
    )
    for left in (-29, -26):
        sketch.box((left, y - 4), (left + 2, y + 4), fill=PAPER)
    key.mark(
        (-28, y + 3), (-31, y + 12), "coupling", Message("coupling{name}", name=named("coupling"))
    )
    sketch.box((-24, y - 6), (-17, y + 6), fill=PAPER)
    for half in (-1, 1):
        sketch.box((-23.5, y + half * 7), (-17.5, y + half * 8.4), THIN, INK)
    torque = write.amount(data["brake_torque_nm"], "N·m")
    text = Message("brake{name}, {torque}", name=named("brake"), torque=torque)
    key.mark((-20, y + 8), (-18, y + 12), "brake", text)

    for side in (1, -1) if data["driven_wheels"] > data["drives"] else (1,):
        _wheel(sketch, side)
    sketch.box((-_GEARBOX_MM, -10), (_GEARBOX_MM, y + 7), fill=PAPER)
    key.mark((2, y + 3), (6, y + 12), "gearbox", Message("gearbox{name}", name=named("gearbox")))
    key.mark((27, 0), (30, 12), "slow_shaft", Message("slow shaft with couplings"))
    text = Message("wheel {diameter}", diameter=write.diameter(data["wheel_diameter_mm"]))
    key.mark((54, 6), (61, 15), "wheel", text)

    figures = (
        write.equation("P", data["motor_power_kw"], "kW"),
        write.equation("n", data["motor_speed_rpm"], "rpm"),
        write.equation("u", data["ratio"]),
        write.equation("v", data["actual_speed_m_min"], "m/min"),
    )
    for row, words in enumerate(figures):
        sketch.text((22, y + 9 - 4.6 * row), words, "start", size_mm=3.2, colour=ACCENT)
    counts = Message(
        "Drives: {drives}. Driven wheels: {driven} of {wheels}.",
        drives=int(data["drives"]),
        driven=int(data["driven_wheels"]),
        wheels=int(data["wheels"]),
    )
    key.write((-66, notes(sketch, (-66, -24), [write.say(counts)])))
    return sketch


def _wheel(sketch: Sketch, side: int) -> None:
    """With its slow shaft and bearings, on the rail."""
    x = side * 54
    sketch.line((0, 0), (side * 66, 0), pen=_SHAFT)
    for coupling in (side * 15, side * 38):
        for left in (-2.5, 0.5):
            sketch.box((coupling + left, -4), (coupling + left + 2, 4), fill=PAPER)
    for bearing in (x - 8.5, x + 8.5):
        for half in (-1, 1):
            sketch.line((bearing - 2, half * 1.5), (bearing + 2, half * 1.5))
    sketch.box((x - 3, -10), (x + 3, 10), fill=SHADE)
    for flange in (x - 4.2, x + 3):
        sketch.box((flange, -12), (flange + 1.2, 12), fill=SHADE)
    sketch.box((x - 2, -15), (x + 2, -10), THIN, PAPER)
    ground(sketch, (x - 6, -15), (x + 6, -15))
