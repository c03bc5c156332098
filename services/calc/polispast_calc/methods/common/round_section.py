"""Stresses in a solid round bar, and the diameters that they call for.

The section moduli are the handbooks' 0.1 d³ in bending and 0.2 d³ in torsion, except where
a name says `exact`.
"""

from polispast_calc.engine import formula
from polispast_calc.engine.maths import MM_PER_M, cbrt, pi, sqrt


@formula
def tensile_stress(force_n: float, diameter_mm: float) -> float:
    return 4 * force_n / (pi * diameter_mm**2)


@formula
def bending_stress(moment_nm: float, diameter_mm: float) -> float:
    return MM_PER_M * moment_nm / (0.1 * diameter_mm**3)


@formula
def torsion_stress(torque_nm: float, diameter_mm: float) -> float:
    return MM_PER_M * torque_nm / (0.2 * diameter_mm**3)


@formula
def shear_stress(force_n: float, diameter_mm: float) -> float:
    """The peak, on the neutral axis: 4/3 of the mean."""
    return 16 * force_n / (3 * pi * diameter_mm**2)


@formula
def diameter_for_bending(moment_nm: float, allowable_mpa: float) -> float:
    return cbrt(MM_PER_M * moment_nm / (0.1 * allowable_mpa))


@formula
def diameter_for_torsion(torque_nm: float, allowable_mpa: float) -> float:
    return cbrt(MM_PER_M * torque_nm / (0.2 * allowable_mpa))


@formula
def diameter_for_shear(force_n: float, allowable_mpa: float) -> float:
    return sqrt(16 * force_n / (3 * pi * allowable_mpa))


@formula
def exact_bending_modulus(diameter_mm: float) -> float:
    return pi * diameter_mm**3 / 32


@formula
def exact_torsion_modulus(diameter_mm: float) -> float:
    return pi * diameter_mm**3 / 16


@formula
def ring_area(outer_mm: float, inner_mm: float) -> float:
    return pi * (outer_mm**2 - inner_mm**2) / 4


@formula
def combined_stress(normal_mpa: float, shear_mpa: float) -> float:
    """After von Mises."""
    return sqrt(normal_mpa**2 + 3 * shear_mpa**2)
