"""The ranges of drives, driven conveyors and jib columns that the shipped catalog should cover."""

from itertools import product
from math import inf, pi

from benchmarks.crane_sweep import Point, Sweep

_MOTOR_RPM = 1450
_POWERS_KW = [75 ** (step / 9) for step in range(10)]
_RATIOS = [3 * (100 / 3) ** (step / 19) for step in range(20)]


def _drives(above: float = 0, up_to: float = inf, **layout: object) -> list[Point]:
    """Between these ratios from the motor."""
    speeds_rpm = [_MOTOR_RPM / ratio for ratio in _RATIOS if above < ratio <= up_to]
    return [
        {"output_torque_nm": 30_000 * power_kw / (pi * rpm), "output_speed_rpm": rpm, **layout}
        for power_kw, rpm in product(_POWERS_KW, speeds_rpm)
    ]


def _conveyors(**drive: object) -> list[Point]:
    return [
        {
            "throughput_t_h": throughput,
            "length_m": length,
            "incline_deg": incline,
            "belt_speed_m_s": speed,
            "tensions": {"bulk_density_kg_m3": 1600},
            "drive": drive,
        }
        for throughput, length, incline, speed in product(
            (50, 150, 400, 800), (20, 60, 120), (0, 8, 16), (1, 1.6, 2, 2.5)
        )
    ]


def _columns(kind: str) -> list[Point]:
    return [
        {"capacity_t": load, "radius_m": radius, "height_m": height, "column_kind": kind}
        for load, radius, height in product((0.25, 0.5, 1, 2, 5, 10), (3, 4, 6, 8), (3, 4.5, 6))
    ]


_JIB_CRANES = [
    {
        "capacity_t": load,
        "radius_m": radius,
        "lift_height_m": lift,
        "duty": "M4",
        "hoist_speed_m_min": 8,
        "column": {},
    }
    for load, radius, lift in product((0.5, 1, 2, 3.2, 5), (3, 4, 5, 6), (3, 4.5, 6))
]

# A conveyor that ends on a faster drive than it was worked out for posts back with lower loads.
_HELD = ("verdict", "design")

TWO_STAGES = _drives(6.3, 40, reducer_kind="two_stage")

SWEEPS = [
    Sweep("Drives", "drive", _drives(), 198),
    Sweep("Drives of one stage", "drive", _drives(0, 6.3, reducer_kind="one_stage"), 49),
    Sweep("Drives of two stages to a ratio of 40", "drive", TWO_STAGES, 100),
    Sweep("Drives of two stages above it", "drive", _drives(40, reducer_kind="two_stage"), 32),
    Sweep("Drives with a chain", "drive", _drives(chain={}), 169),
    Sweep("Driven conveyors", "conveyor", _conveyors(), 143, _HELD),
    Sweep("Conveyors on two stages", "conveyor", _conveyors(reducer_kind="two_stage"), 142, _HELD),
    Sweep("Conveyors with a chain", "conveyor", _conveyors(chain={}), 137, _HELD),
    Sweep("Jib cranes on their columns", "jib-crane", _JIB_CRANES, 60),
    Sweep("Columns of a tube", "jib-column", _columns("tube"), 72),
    Sweep("Columns of channels", "jib-column", _columns("channels"), 24),
]
