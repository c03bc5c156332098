"""Shaft couplings, some of which carry a brake wheel."""

from polispast_calc.engine import Part, Release, per_release
from polispast_calc.engine.catalog.lookup import mass_of, none_stocked

_STANDARDS = {"МУВП": "GOST 21424-93", "МЗ": "GOST 5006-55"}


class Coupling(Part, table="couplings"):
    torque_nm: float
    inertia_kg_m2: float
    """With the brake wheel."""
    brake_wheel_mm: float | None = None
    max_bore_mm: float | None = None


class DrumCoupling(Part, table="couplings"):
    """A gear coupling. A shaft below its least bore fails nothing: that half is bored to order."""

    torque_nm: float
    max_bore_mm: float
    may_lack = ("max_bore_mm",)


def standard_of_series(coupling: Part) -> str:
    return _STANDARDS.get(coupling.columns.get("series", ""), "")


@per_release
def gear_couplings(catalog: Release) -> tuple[DrumCoupling, ...]:
    """By torque."""
    rows = [row for row in catalog.rows(DrumCoupling) if row.columns.get("series") == "МЗ"]
    if not rows:
        raise none_stocked("drum_coupling", DrumCoupling.table)
    return tuple(sorted(rows, key=lambda row: row.torque_nm))


@per_release
def couplings_by_wheel(catalog: Release) -> dict[float | None, list[Coupling]]:
    """By mass."""
    by_wheel: dict[float | None, list[Coupling]] = {}
    for coupling in sorted(catalog.rows(Coupling), key=mass_of):
        if coupling.brake_wheel_mm:
            by_wheel.setdefault(coupling.brake_wheel_mm, []).append(coupling)
    return by_wheel
