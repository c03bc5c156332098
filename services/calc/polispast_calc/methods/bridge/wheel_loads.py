"""A crane's wheel loads at rest, with the trolley as near to one runway rail as it comes.

The hook is midway between the girders. The cab's whole share is on one wheel, and none of it on
the far rail.
"""

from typing import NamedTuple

from polispast_calc.engine import formula
from polispast_calc.engine.maths import g_m_s2


class Weights(NamedTuple):
    """All but the bridge's travel gear."""

    structure_mass_kg: float
    trolley_mass_kg: float
    load_mass_kg: float
    cab_mass_kg: float
    near_share: float
    """Of the trolley, on the nearer rail."""
    cab_share: float


@formula
def greatest_load(even_kg: float, moving_kg: float, near_share: float, cab_kg: float) -> float:
    return g_m_s2 * (even_kg / 4 + moving_kg * near_share / 2 + cab_kg)


@formula
def far_load(even_kg: float, moving_kg: float, near_share: float) -> float:
    return g_m_s2 * (even_kg / 4 + moving_kg * (1 - near_share) / 2)
