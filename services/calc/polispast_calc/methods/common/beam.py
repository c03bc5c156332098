"""A beam on two supports under point loads. Positions count from the left support."""

from collections.abc import Sequence

from polispast_calc.engine import formula
from polispast_calc.engine.maths import MM_PER_M, sum


@formula
def left_reaction(load_n: float, position_mm: float, span_mm: float) -> float:
    return load_n * (span_mm - position_mm) / span_mm


@formula
def right_reaction(load_n: float, position_mm: float, span_mm: float) -> float:
    return load_n * position_mm / span_mm


def moment_diagram(
    span_mm: float, loads: Sequence[tuple[float, float]]
) -> list[tuple[float, float]]:
    """(position in mm, moment in N·m) at each support and load, from left to right.

    `loads` are (position in mm, force in N) and may overhang. Sagging is positive.
    """
    forces = [
        (0.0, sum(left_reaction(load_n, at_mm, span_mm) for at_mm, load_n in loads)),
        (span_mm, sum(right_reaction(load_n, at_mm, span_mm) for at_mm, load_n in loads)),
        *((at_mm, -load_n) for at_mm, load_n in loads),
    ]
    return [
        (x_mm, sum(f_n * (x_mm - at_mm) for at_mm, f_n in forces if at_mm < x_mm) / MM_PER_M)
        for x_mm in sorted({at_mm for at_mm, _ in forces})
    ]


@formula
def midspan_stiffness(modulus_mpa: float, inertia_mm4: float, span_mm: float) -> float:
    return 48 * modulus_mpa * inertia_mm4 / span_mm**3
