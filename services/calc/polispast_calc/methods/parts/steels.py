"""Structural steels."""

from polispast_calc.engine import Part

steel_modulus_mpa = 210_000
"""Of elasticity, where a method names no grade."""


class Steel(Part, table="steels"):
    yield_mpa: float
    tensile_mpa: float
    endurance_bending_mpa: float
    endurance_torsion_mpa: float
    elastic_modulus_mpa: float
