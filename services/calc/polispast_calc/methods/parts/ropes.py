"""Steel wire ropes, and the selection of one for a pull."""

from operator import attrgetter

from polispast_calc.engine import Part, Release, Screen, Sheet, per_release, select
from polispast_calc.engine.maths import N_PER_KN

_breaking_force = attrgetter("breaking_force_kn")


class Rope(Part, table="ropes"):
    standard: str
    grade_mpa: float
    diameter_mm: float
    breaking_force_kn: float
    """Of the whole rope, not the sum of its wires."""
    wire_area_mm2: float | None = None
    core: str | None = None
    mass_kg_m: float | None = None


@per_release
def ropes_of(
    catalog: Release, standard: str, max_grade_mpa: float, min_diameter_mm: float = 0
) -> tuple[Rope, ...]:
    """By diameter, then grade."""
    ropes = (
        rope
        for rope in catalog.rows(Rope)
        if rope.standard == standard
        and rope.grade_mpa <= max_grade_mpa
        and rope.diameter_mm >= min_diameter_mm
    )
    return tuple(sorted(ropes, key=lambda rope: (rope.diameter_mm, rope.grade_mpa)))


def select_rope(sheet: Sheet, ropes: tuple[Rope, ...], required_breaking_force_n: float) -> Rope:
    """Enter the first of `ropes` that is strong enough, with the check `breaking_force`."""

    def check(sheet: Sheet, rope: Rope) -> Rope:
        sheet.part("rope", rope)
        sheet.check(
            "breaking_force", lambda: required_breaking_force_n <= rope.breaking_force_kn * N_PER_KN
        )
        return rope

    return select(sheet, ropes, check, screens=[Screen(check, rating=_breaking_force)])
