"""Reading the catalog: a table that has no row to offer is a refusal."""

from collections.abc import Sequence
from typing import TypeVar

from polispast_calc.engine.catalog.release import Release, per_release
from polispast_calc.engine.catalog.rows import Part, Row
from polispast_calc.engine.refusal import Refusal

_R = TypeVar("_R", bound=Row)


def mass_of(part: Part) -> float:
    """For putting parts in order, where one that states no mass counts as weightless."""
    return part.mass_kg or 0


def none_stocked(role: str, table: str) -> Refusal:
    return Refusal(
        role,
        "no_candidate",
        "The table {table} has no row that can serve here. Give the part as an object.",
        table=table,
    )


def stocked(candidates: Sequence[_R], role: str) -> Sequence[_R]:
    """The candidates for a part, of which a company's own table may leave none."""
    if not candidates:
        raise Refusal(
            role,
            "no_candidate",
            "The catalog has no such part to select from. Name one, or give an object.",
        )
    return candidates


def rising(catalog: Release, kind: type[_R], column: str, **where: object) -> Sequence[_R]:
    """The rows that have the values `where`, by `column`. There is at least one."""
    rows: Sequence[_R] = _sorted(catalog, kind, column, tuple(where.items()))
    if not rows:
        raise Refusal(
            "release",
            "missing_row",
            "The table {table} has no row for this input. Add one, or use another release.",
            table=kind.table,
        )
    return rows


@per_release
def _sorted(
    catalog: Release, kind: type[_R], column: str, where: tuple[tuple[str, object], ...]
) -> list[_R]:
    stated = (row for row in catalog.rows(kind) if row.columns.get(column) is not None)
    rows = (row for row in stated if all(row.columns[name] == value for name, value in where))
    return sorted(rows, key=lambda row: row.number(column))
