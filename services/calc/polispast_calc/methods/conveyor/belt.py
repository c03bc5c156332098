"""The belt, its route and its grip on the drive drum."""

from collections.abc import Sequence
from typing import Annotated

from polispast_calc.engine import Input, Limits, Part, Sheet
from polispast_calc.engine.maths import HALF_TURN_DEG, exp, pi

SCOPE = "belt-conveyor"
MOST_PLIES = 12
WIDTHS = Limits(300, 2000)
SLOWEST_M_S = 0.1

BeltWidth = Annotated[float, WIDTHS]
BeltSpeed = Annotated[float, Limits(SLOWEST_M_S, 8)]
Length = Annotated[float, Limits(2, 2000)]
Incline = Annotated[float, Limits(0, 30)]
Throughput = Annotated[float, Limits(at_most=20000)]
DrumDiameter = Annotated[float, Limits(100, 2500)]


class Belt(Part, table="conveyor_belts"):
    plies: int
    ply_strength_n_mm: float
    mass_kg_m2: float


class GripInput(Input):
    belt_width_mm: BeltWidth
    drum_friction: Annotated[float, Limits(0.05, 0.8)] | None = None
    wrap_angle_deg: Annotated[float, Limits(120, 270)] = 180
    start_factor: Annotated[float, Limits(1, 3)] | None = None


def grip(sheet: Sheet, given: GripInput, *, result: bool) -> float:
    """Euler's ratio of the tensions at which the belt starts to slip."""
    drum_friction = sheet.rule("drum_friction")
    return sheet.step(
        "euler_factor",
        lambda: exp(drum_friction * pi * given.wrap_angle_deg / HALF_TURN_DEG),
        result=result,
    )


def banded(sheet: Sheet, name: str, argument: float, limits: Sequence[int]) -> float:
    """A coefficient whose rules are `<name>_to_<limit>` for each limit, and `<name>_above`."""
    band = next((f"to_{limit}" for limit in limits if argument <= limit), "above")
    return sheet.rule(name, like=f"{name}_{band}")
