"""The range of hoists that the shipped catalog is meant to cover, with only the required inputs."""

from itertools import product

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
