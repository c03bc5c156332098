"""Shaft couplings, some of which carry a brake wheel."""

from polispast_calc.engine import Part, Release, per_release
from polispast_calc.engine.catalog.lookup import mass_of


class Coupling(Part, table="couplings"):
    torque_nm: float
    inertia_kg_m2: float
    """With the brake wheel."""
    brake_wheel_mm: float | None = None


@per_release
def couplings_by_wheel(catalog: Release) -> dict[float | None, list[Coupling]]:
    """By mass."""
    by_wheel: dict[float | None, list[Coupling]] = {}
    for coupling in sorted(catalog.rows(Coupling), key=mass_of):
        if coupling.brake_wheel_mm:
            by_wheel.setdefault(coupling.brake_wheel_mm, []).append(coupling)
    return by_wheel
