"""Rolled plate for welded structures, and the classes of their welded details."""

from polispast_calc.engine import Part, Release, Row, per_release
from polispast_calc.engine.catalog.lookup import rising


class PlateSteel(Part, table="plate_steels"):
    yield_mpa: float
    thick_yield_mpa: float | None = None


class PlateThickness(Row, table="plate_thicknesses"):
    thickness_mm: float
    min_weld_leg_mm: float


class FatigueDetail(Part, table="fatigue_details"):
    range_mpa: float
    """The stress range that it bears two million times."""


@per_release
def thicknesses_from(catalog: Release, least_mm: float) -> list[float]:
    """The stock, rising. If none is thick enough, the thickest."""
    stock = [row.thickness_mm for row in rising(catalog, PlateThickness, "thickness_mm")]
    return [thickness_mm for thickness_mm in stock if thickness_mm >= least_mm] or stock[-1:]


@per_release
def stock_for(catalog: Release, thickness_mm: float) -> PlateThickness:
    """The first row at or above this thickness, or else the last."""
    stock = rising(catalog, PlateThickness, "thickness_mm")
    return next((row for row in stock if row.thickness_mm >= thickness_mm), stock[-1])
