"""Structural steels."""

from polispast_calc.engine import Part


class Steel(Part, table="steels"):
    yield_mpa: float
    tensile_mpa: float
    endurance_bending_mpa: float
    endurance_torsion_mpa: float
    elastic_modulus_mpa: float
