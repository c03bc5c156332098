"""Reading the catalog: a table that has no row to offer is a refusal."""

from collections.abc import Sequence
from typing import TypeVar

from polispast_calc.engine import Refusal, Release, Row, per_release

_R = TypeVar("_R", bound=Row)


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
    rows = (r for r in catalog.rows(kind) if all(r.columns[n] == value for n, value in where))
    return sorted(rows, key=lambda row: row.number(column))
