"""Rolled plate for welded structures, and the classes of their welded details."""

from polispast_calc.engine import Part, Release, Row, per_release
from polispast_calc.engine.catalog.lookup import rising
from polispast_common.messages import N_

DETAILS = {
    "flange_weld": N_(
        "It is a continuous automatic web-to-flange weld, with nothing else welded near it."
    ),
    "tested_splice": N_("It is a transverse butt weld, made from both sides and tested in full."),
    "transverse_attachment": N_(
        "It is a diaphragm or a bracket up to 50 mm long, fillet-welded across the stress."
    ),
    "backed_splice": N_("It is a transverse butt weld on a backing strip."),
    "long_attachment": N_("It is a gusset up to 300 mm long, welded along the stress."),
    "edge_gusset": N_(
        "It is a gusset welded to the edge of a flange, or the end of a cover plate."
    ),
}
"""What the shipped designations stand for, for a note."""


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
