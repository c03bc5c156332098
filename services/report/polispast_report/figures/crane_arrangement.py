"""An overhead crane in elevation and in plan. The origin is at mid-span, on the runway rails."""

from math import ceil

from polispast_common.messages import Message
from polispast_report.figures.annotation import Key, notes
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import (
    HIDDEN,
    OUTLINE,
    PAPER,
    PHANTOM,
    SHADE,
    THIN,
    Data,
    Pen,
    Point,
    Sketch,
)

_BODY = OUTLINE._replace(width_mm=0.3)
_CAB_MM = (1500, 2000)
_WALKWAY_MM = 600
_WHEEL_WIDTH_MM = 130
_MOST_DIAPHRAGMS = 60


def crane_arrangement(data: Data, write: Lettering) -> Sketch:
    cab_mm = _CAB_MM[1] if data["cab_position_mm"] else 0
    tall = data["height_mm"] + max(0, data["girder_drop_mm"] + cab_mm) + _plan_width(data)
    sketch = Sketch.fitting((data["span_mm"] + 2 * data["side_reach_mm"], tall), (128, 92))
    key, mm = Key(sketch, write), sketch.mm

    lowest = _elevation(sketch, key, data, write)
    middle = lowest - 12 * mm - _plan_width(data) / 2
    _plan(sketch, key, data, write, middle)
    left, y = -data["span_mm"] / 2 - 10 * mm, middle - _plan_width(data) / 2 - 13 * mm
    y = notes(sketch, (left, y), map(write.say, _notes(data, write)))
    key.write((left, y), in_a_row=True)
    return sketch


def _plan_width(data: Data) -> float:
    over_walkways = data["trolley"]["gauge_mm"] + data["girder"]["flange_width_mm"]
    return float(max(data["width_mm"], over_walkways + 2 * _WALKWAY_MM))


def _elevation(sketch: Sketch, key: Key, data: Data, write: Lettering) -> float:
    """Returns the level of its lowest dimension."""
    mm, half, girder = sketch.mm, data["span_mm"] / 2, data["girder"]
    top, bottom = data["girder_top_mm"], -data["girder_drop_mm"]
    flat = half - girder["taper_length_mm"]
    end = top - girder["end_height_mm"] - 2 * girder["flange_thickness_mm"]

    def underside(x: float) -> float:
        return float(bottom + (end - bottom) * max(0, abs(x) - flat) / (half - flat))

    lowest = min(0, bottom) - 21 * mm
    if cab_at := data["cab_position_mm"]:
        lowest = min(lowest, bottom - _CAB_MM[1])
        _cab(sketch, cab_at - half, bottom, top)
        shelf = (cab_at - half + _CAB_MM[0] / 2 + 3 * mm, bottom - _CAB_MM[1] + mm)
        key.mark((cab_at - half + 400, bottom - 1500), shelf, "cab", Message("cab"))
    _hanging_load(sketch, data, write, bottom)
    outline = [(-half, top), (half, top), (half, end), (flat, bottom), (-flat, bottom)]
    sketch.polygon([*outline, (-half, end)], _BODY, SHADE)
    bays = ceil(2 * half / girder["diaphragm_spacing_mm"] - 1e-9)
    for bay in range(1, bays) if bays <= _MOST_DIAPHRAGMS else ():
        x = bay * girder["diaphragm_spacing_mm"] - half
        sketch.line((x, underside(x)), (x, top), pen=HIDDEN)
    sketch.box((-half, top), (half, top + girder["rail_height_mm"]), THIN)
    _trolley_side(sketch, data["trolley"], top + girder["rail_height_mm"])

    approach = half - data["hook_approach_mm"]
    below, above = lowest - 6 * mm, data["height_mm"] + 6 * mm
    for side in (-1, 1):
        _carriage_end(sketch, data, side * half)
        sketch.line((side * approach, top), (side * approach, bottom - 2 * mm), pen=PHANTOM)
        _hook(sketch, (side * approach, bottom - 2 * mm), 1.1 * mm, THIN)
        ends = (side * half, 0), (side * approach, bottom - 5 * mm)
        sketch.width(*ends, below, write.length(data["hook_approach_mm"]))
    sketch.width((-half, 0), (half, 0), below - 7 * mm, write.length(2 * half))

    wheel_x, reach = data["trolley"]["wheelbase_mm"] / 2, half + data["side_reach_mm"]
    axle = top + girder["rail_height_mm"] + data["trolley"]["wheel_diameter_mm"] / 2
    sketch.width((-wheel_x, axle), (wheel_x, axle), above, write.length(2 * wheel_x))
    sketch.width((-half, top), (-reach, top), above, write.length(data["side_reach_mm"]))
    sketch.width((flat, bottom), (half, top), above, write.length(half - flat))
    height = (half, 0), (wheel_x, data["height_mm"])
    sketch.height(*height, reach + 9 * mm, write.length(data["height_mm"]))
    if bottom:
        drop = (-flat, bottom), (-half, 0)
        sketch.height(*drop, -reach - 7 * mm, write.length(abs(bottom)), "start")
    x = (wheel_x + flat) / 2 + 2 * mm
    sketch.height((x, top), (x, bottom), x, write.length(girder["height_mm"]))

    x = -(wheel_x + flat) / 2
    key.mark((x, (top + bottom) / 2), (x - 3 * mm, top + 6 * mm), "girder", Message("main girder"))
    return float(below - 7 * mm)


def _carriage_end(sketch: Sketch, data: Data, x: float) -> None:
    """With its wheel, and the runway under it."""
    wheel, half_width = data["wheel_diameter_mm"], data["carriage"]["flange_width_mm"] / 2
    sketch.box((x - 40, -130), (x + 40, 0), THIN)
    sketch.box((x - 200, -130), (x + 200, -130 - wheel), THIN)
    sketch.box((x - _WHEEL_WIDTH_MM / 2, 0), (x + _WHEEL_WIDTH_MM / 2, wheel), _BODY, PAPER)
    sketch.box((x - half_width, wheel / 2), (x + half_width, data["girder_top_mm"]), _BODY, PAPER)


def _trolley_side(sketch: Sketch, trolley: Data, rail_top: float) -> None:
    wheel, drum = trolley["wheel_diameter_mm"], trolley["drum_diameter_mm"]
    half, deck = (trolley["wheelbase_mm"] + wheel) / 2, rail_top + wheel + 200
    sketch.box((-half, deck), (half, rail_top + trolley["height_mm"]), THIN, PAPER)
    sketch.box((-half, rail_top + wheel / 2), (half, deck), _BODY, PAPER)
    for x in (wheel / 2 - half, half - wheel / 2):
        sketch.circle((x, rail_top + wheel / 2), wheel / 2, _BODY, PAPER)
    sketch.polygon([(-drum / 2, deck), (0, deck + drum), (drum / 2, deck)], THIN)
    sketch.circle((0, deck + drum), drum / 2, _BODY, SHADE)


def _hanging_load(sketch: Sketch, data: Data, write: Lettering, bottom: float) -> None:
    """The hook at the top and, beyond a break, at the bottom of its lift. It is not to scale."""
    mm = sketch.mm
    radius, upper, lower = 1.5 * mm, min(0, bottom) - 3 * mm, min(0, bottom) - 16 * mm
    for x in (-radius, radius):
        sketch.line((x, data["girder_top_mm"]), (x, upper), pen=THIN)
    middle = (upper + lower) / 2 - mm
    sketch.line((0, upper - 6 * mm), (0, lower), pen=HIDDEN)
    for y in (middle, middle - mm):
        sketch.line((-1.6 * mm, y - 0.4 * mm), (1.6 * mm, y + 0.4 * mm), pen=THIN)
    for y, pen in ((upper, _BODY), (lower, THIN)):
        sketch.circle((0, y), radius, pen, PAPER)
        _hook(sketch, (0, y - radius), 1.1 * mm, pen)
    hooks = (0, upper - 4 * mm), (0, lower - 4 * mm)
    sketch.height(*hooks, 8 * mm, write.length(1000 * data["lift_height_m"]))


def _hook(sketch: Sketch, top: Point, radius: float, pen: Pen) -> None:
    x, y = top
    neck = y - 0.6 * radius
    sketch.line(
        top, (x, neck, 0.414), (x - radius, neck - radius, 1), (x + radius, neck - radius), pen=pen
    )


def _cab(sketch: Sketch, x: float, bottom: float, top: float) -> None:
    half, floor = _CAB_MM[0] / 2, bottom - _CAB_MM[1]
    for hanger in (x - half, x + half):
        sketch.line((hanger, bottom), (hanger, top), pen=THIN)
    sketch.box((x - half, floor), (x + half, bottom), _BODY, PAPER)
    sketch.box((x - half + 150, floor + 900), (x + half - 150, bottom - 250), THIN)


def _plan(sketch: Sketch, key: Key, data: Data, write: Lettering, middle: float) -> None:
    mm, half, trolley = sketch.mm, data["span_mm"] / 2, data["trolley"]
    gauge, width = trolley["gauge_mm"] / 2, data["girder"]["flange_width_mm"] / 2
    carriage, base = data["carriage"], data["wheelbase_mm"] / 2
    beam, length, over = (
        carriage["flange_width_mm"] / 2,
        carriage["length_mm"] / 2,
        data["width_mm"] / 2,
    )

    def box(x: float, y: float, wide: float, deep: float, pen: Pen, fill: str | None) -> None:
        sketch.box((x - wide, middle + y - deep), (x + wide, middle + y + deep), pen, fill)

    walkway = gauge + width + _WALKWAY_MM / 2
    for side in (-1, 1):
        box(0, side * walkway, half - beam, _WALKWAY_MM / 2, THIN, None)
        box(0, side * gauge, half - beam, width, _BODY, SHADE)
        sketch.line((-half, middle + side * gauge), (half, middle + side * gauge), pen=THIN)
    for side in (-1, 1):
        x = side * half
        box(x, 0, 0.45 * beam, over, _BODY, PAPER)
        box(x, 0, beam, length, _BODY, PAPER)
        for end in (-1, 1):
            box(x, end * base, _WHEEL_WIDTH_MM / 2, data["wheel_diameter_mm"] / 2, THIN, None)
        for end in (-1, 1)[: int(data["driven_wheels"]) // 2]:
            box(
                side * (half - beam - 200),
                end * (base + walkway) / 2,
                150,
                200 + abs(base - walkway) / 2,
                _BODY,
                PAPER,
            )
            box(side * (half - beam - 700), end * walkway, 350, 150, _BODY, PAPER)
        sketch.centre_line((x, middle - over), (x, middle + over))

    frame = (trolley["wheelbase_mm"] + trolley["wheel_diameter_mm"]) / 2
    box(0, 0, frame, gauge + width / 2, _BODY, PAPER)
    drum = min(trolley["drum_length_mm"] / 2, gauge)
    box(0, 0, trolley["drum_diameter_mm"] / 2, drum, _BODY, SHADE)
    for x in (-trolley["wheelbase_mm"] / 2, trolley["wheelbase_mm"] / 2):
        for y in (-gauge, gauge):
            box(x, y, trolley["wheel_diameter_mm"] / 2, _WHEEL_WIDTH_MM / 2, THIN, None)

    def across(reach: float, x: float, line: float) -> None:
        ends = (x, middle - reach), (x, middle + reach)
        sketch.height(*ends, line, write.length(2 * reach))

    across(gauge, -half, -half - beam - 7 * mm)
    across(base, half, half + beam + 9 * mm)
    across(over, half, half + beam + 16 * mm)

    edge = _plan_width(data) / 2
    under, on_top = middle - edge - 6 * mm, middle + edge + 2 * mm
    for (x, y), shelf, role, text in (
        ((-half, 0.8 * length), (10 * mm - half, on_top), "end_carriage", Message("end carriage")),
        ((0, drum / 2), (6 * mm, on_top), "hoist", Message("hoist")),
        ((half / 2, walkway), (half / 2 + 4 * mm, on_top), "walkway", Message("walkway")),
        ((-0.7 * frame, -gauge / 2), (-frame - 4 * mm, under), "trolley_frame", Message("trolley")),
        (
            (half - beam - 700, -walkway),
            (half - beam - 700 - 4 * mm, under),
            "bridge_travel",
            Message("travel mechanism of the bridge"),
        ),
    ):
        key.mark((x, middle + y), shelf, role, text)


def _notes(data: Data, write: Lettering) -> list[Message]:
    def amount(value: float, unit: str) -> str:
        return write.amount(value, unit).replace(" ", "\N{NO-BREAK SPACE}")

    def kn(name: str) -> str:
        return amount(data[name] / 1000, "kN")

    return [
        Message(
            "Rated load {load}. Mass of the crane {crane}, of which the trolley {trolley}. "
            "Camber of the girders {camber}.",
            load=amount(data["capacity_t"], "t"),
            crane=amount(data["crane_mass_kg"] / 1000, "t"),
            trolley=amount(data["trolley_mass_kg"] / 1000, "t"),
            camber=amount(data["girder"]["camber_mm"], "mm"),
        ),
        Message(
            "Static wheel load from {least} to {greatest}. Forces: lateral {lateral}, of skewing "
            "{skew}, longitudinal {longitudinal}, of a buffer {buffer}.",
            least=kn("min_wheel_load_n"),
            greatest=kn("max_wheel_load_n"),
            lateral=kn("lateral_force_n"),
            skew=kn("skew_force_n"),
            longitudinal=kn("longitudinal_force_n"),
            buffer=kn("buffer_force_n"),
        ),
        Message(
            "The trolley, the cab, the walkways, the drives and the hook are shown schematically."
        ),
    ]
