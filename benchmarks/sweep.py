"""The range of hoists that the shipped catalog is meant to cover, with only the required inputs."""

from itertools import cycle, islice, product
from random import Random

CAPACITIES_T = (0.5, 1, 2, 3.2, 5, 10, 16, 20, 32, 50)
LIFT_HEIGHTS_M = (3, 6, 12, 20, 32)
HOIST_SPEEDS_M_MIN = (2, 4, 8, 12, 16, 20)
DUTIES = ("M3", "M4", "M5", "M6", "M7", "M8")

SWEEP: list[dict[str, float | str]] = [
    {"capacity_t": capacity, "lift_height_m": lift, "hoist_speed_m_min": speed, "duty": duty}
    for capacity, lift, speed, duty in product(
        CAPACITIES_T, LIFT_HEIGHTS_M, HOIST_SPEEDS_M_MIN, DUTIES
    )
]
"""1800 inputs of `hoist`."""

TEN_TONNES = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}


def sample(count: int) -> list[dict[str, float | str]]:
    """The same points every time, in no order."""
    return Random(0).sample(SWEEP, count)


def varied(points: list[dict[str, float | str]], count: int) -> list[dict[str, float | str]]:
    """`points` over and over, each time up to 2 % lighter, so that no two inputs are equal."""
    random = Random(count)
    load = "capacity_t" if "capacity_t" in points[0] else "output_torque_nm"
    return [
        point | {load: point[load] * random.uniform(0.98, 1)}
        for point in islice(cycle(points), count)
    ]
