"""The ranges of travel mechanisms, girders and cranes that the shipped catalog should cover."""

from itertools import product
from typing import Any, NamedTuple

Point = dict[str, Any]

_CAPACITIES_T = (5, 8, 10, 12.5, 16, 20, 32, 50)
_DUTIES = ("M3", "M4", "M5", "M6", "M7")


class Sweep(NamedTuple):
    title: str
    calculation: str
    points: list[Point]
    least_passing: int
    posts_back: tuple[str, ...] = ("verdict", "results", "design")
    """What the design must give again."""


def _machine(kind: str, capacity_t: float, own_mass_t: float, speed: float, duty: str) -> Point:
    return {
        "kind": kind,
        "capacity_t": capacity_t,
        "own_mass_t": round(own_mass_t, 3),
        "travel_speed_m_min": speed,
        "duty": duty,
    }


def _with(points: list[Point], **more: Any) -> list[Point]:
    return [point | more for point in points]


TROLLEYS = [
    _machine("trolley", load, share * load, speed, duty)
    for load, share, speed, duty in product(
        _CAPACITIES_T, (0.2, 0.3, 0.4), (20, 25, 32, 40, 50), _DUTIES
    )
]
BRIDGES = [
    _machine(
        "bridge", load, 0.3 * load + span * (0.4 + 0.016 * load) * (0.6 + span / 50), speed, duty
    )
    for load, span, speed, duty in product(
        _CAPACITIES_T, (10.5, 22.5, 34.5), (40, 50, 63, 80, 100, 125), _DUTIES
    )
]
GIRDERS = [
    {"capacity_t": load, "span_m": span, "crane_group": f"A{group}", "steel": steel}
    for load, span, group, steel in product(
        (1, 3.2, 5, 10, 20, 32, 50),
        (4.5, 7.5, 10.5, 16.5, 22.5, 28.5, 34.5, 40),
        range(1, 9),
        ("St3", "09G2S"),
    )
]
CRANES = [
    {"capacity_t": load, "span_m": span, "lift_height_m": 12, "duty": duty, **cab}
    for load, span, duty, cab in product(
        (3.2, 5, 8, 10, 16, 20, 32, 50),
        (7.5, 16.5, 22.5, 28.5, 34.5),
        ("M3", "M5", "M6", "M7", "M8"),
        ({}, {"cab_mass_kg": 0}),
    )
]

_OUTDOORS = {"outdoor": True}
_ON_TWO = {"outdoor": True, "driven_wheels": 2}
_CONTACTORS = {"drive": {"control": "contactor"}}

SWEEPS = [
    Sweep("Trolleys", "travel", TROLLEYS, 600),
    Sweep("Bridges", "travel", BRIDGES, 720),
    Sweep("Trolleys outdoors", "travel", _with(TROLLEYS, **_OUTDOORS), 570),
    Sweep("Bridges outdoors", "travel", _with(BRIDGES, **_OUTDOORS), 714),
    Sweep("Trolleys outdoors on two driven wheels", "travel", _with(TROLLEYS, **_ON_TWO), 244),
    Sweep("Bridges outdoors on two driven wheels", "travel", _with(BRIDGES, **_ON_TWO), 91),
    Sweep("Trolleys on contactors", "travel", _with(TROLLEYS, **_CONTACTORS), 539),
    Sweep("Bridges on contactors", "travel", _with(BRIDGES, **_CONTACTORS), 702),
    Sweep("Girders", "box-girder", GIRDERS, len(GIRDERS)),
    Sweep("Cranes", "overhead-crane", CRANES, 399),
]

_USUAL = {"capacity_t": 20, "span_m": 22.5, "lift_height_m": 12, "duty": "M5"}

UNSATISFIABLE = {
    "80 t over 50 m in M8": _USUAL | {"capacity_t": 80, "span_m": 50, "duty": "M8"},
    "80 t over 6 m in M8": _USUAL | {"capacity_t": 80, "span_m": 6, "duty": "M8"},
    "50 t at 60 m/min": _USUAL | {"capacity_t": 50, "hoist_speed_m_min": 60},
    "both travels at 200 m/min": _USUAL | {"trolley_speed_m_min": 200, "bridge_speed_m_min": 200},
    "no girder is stiff enough": _USUAL
    | {"capacity_t": 50, "span_m": 40, "girder": {"max_decay_time_s": 0.1}},
    "no weld is strong enough": _USUAL | {"span_m": 40, "girder": {"weld_strength_mpa": 1}},
    "no carriage lasts": _USUAL | {"end_carriage": {"fatigue_detail": {"range_mpa": 1}}},
    "the buffers may not push": _USUAL | {"bridge_travel": {"buffer": {"max_force_n": 100}}},
}
