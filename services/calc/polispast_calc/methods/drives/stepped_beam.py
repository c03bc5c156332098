"""A round, stepped beam on two hinges, under point forces and couples in one plane.

Positions are along the beam, and a load may overhang. Upwards is positive, and so is sagging.
"""

from collections.abc import Iterable, Sequence
from math import hypot
from typing import NamedTuple

from polispast_calc.engine import formula
from polispast_calc.engine.maths import MM_PER_M, pi, sum
from polispast_calc.methods.parts.steels import steel_modulus_mpa


class Load(NamedTuple):
    at_mm: float
    force_n: float
    couple_nm: float = 0


class Stretch(NamedTuple):
    """A length of one diameter."""

    start_mm: float
    end_mm: float
    diameter_mm: float


class Bent(NamedTuple):
    deflection_mm: float
    slope_rad: float


@formula
def moment_of(force_n: float, at_mm: float, about_mm: float) -> float:
    """In N·mm."""
    return force_n * (about_mm - at_mm)


class Beam:
    """What statics tells needs no diameter."""

    def __init__(self, supports_mm: tuple[float, float], loads: Iterable[Load]) -> None:
        self._supports_mm = first_mm, second_mm = supports_mm
        self._loads = [load for load in loads if load.force_n or load.couple_nm]
        first_n = -MM_PER_M * self._sum_about(second_mm, self._loads) / (second_mm - first_mm)
        second_n = -first_n - sum(load.force_n for load in self._loads)
        self.reactions_n = first_n, second_n
        self._loads += [Load(first_mm, first_n), Load(second_mm, second_n)]

    def moment_nm(self, at_mm: float, beyond: bool = False) -> float:
        """Just before `at_mm`, or just `beyond` it: a couple there makes the two differ."""
        before = [
            one for one in self._loads if one.at_mm < at_mm or (beyond and one.at_mm == at_mm)
        ]
        return self._sum_about(at_mm, before)

    def bend(self, stretches: Sequence[Stretch]) -> dict[float, Bent]:
        """At the ends of the stretches, which adjoin and hold no load or support within them.

        Along each the curvature M / EI is then linear, so integrating it twice is exact.
        """
        slope_rad = deflection_mm = 0.0
        free = {stretches[0].start_mm: (deflection_mm, slope_rad)}
        for start_mm, end_mm, diameter_mm in stretches:
            stiffness = steel_modulus_mpa * pi * diameter_mm**4 / 64 / MM_PER_M
            first = self.moment_nm(start_mm, beyond=True) / stiffness
            last = self.moment_nm(end_mm) / stiffness
            length_mm = end_mm - start_mm
            deflection_mm += slope_rad * length_mm + (2 * first + last) * length_mm**2 / 6
            slope_rad += (first + last) * length_mm / 2
            free[end_mm] = deflection_mm, slope_rad
        # Shifted and turned as a whole, the curve passes through both supports.
        first_mm, second_mm = self._supports_mm
        rise_mm = free[first_mm][0]
        turn_rad = (free[second_mm][0] - rise_mm) / (second_mm - first_mm)
        return {
            at_mm: Bent(y_mm - rise_mm - turn_rad * (at_mm - first_mm), angle_rad - turn_rad)
            for at_mm, (y_mm, angle_rad) in free.items()
        }

    @staticmethod
    def _sum_about(about_mm: float, loads: Iterable[Load]) -> float:
        moment_nm = 0.0
        for at_mm, force_n, couple_nm in loads:
            moment_nm += moment_of(force_n, at_mm, about_mm) / MM_PER_M + couple_nm
        return moment_nm


def total(shares: Sequence[float]) -> float:
    """Of a vertical share, a horizontal one, and any others that may point the worst way."""
    return hypot(shares[0], shares[1]) + sum(map(abs, shares[2:]))
