"""Standard series and tabulated curves: the nearest size, and a value between two rows."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

from polispast_calc.engine import Refusal, Release, Row, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import TOLERANCE, not_above

_R = TypeVar("_R", bound=Row)

USUAL_REACH = (0.95, 1.05)
"""How far past the ends of a series an estimate may lie and still stand for the end size."""


def no_rows(field: str, kind: type[Row]) -> Refusal:
    return Refusal(
        field, "missing_row", "The table {table} has no row for this input.", table=kind.table
    )


def nearest_row(rows: Sequence[_R], column: str, value: float) -> _R:
    """Of rows in rising order, the one nearest to `value`; a tie goes to the smaller."""
    for row, following in pairwise(rows):
        if value - row.number(column) <= following.number(column) - value + TOLERANCE:
            return row
    return rows[-1]


def is_standard(catalog: Release, kind: type[Row], column: str, value: float) -> bool:
    return same(nearest_row(rising(catalog, kind, column), column, value).number(column), value)


def same(one: float, other: float) -> bool:
    """Equal but for floating-point noise."""
    return not_above(one, other) and not_above(other, one)


def series_around(
    sheet: Sheet,
    kind: type[_R],
    column: str,
    estimate: float,
    field: str,
    reach: tuple[float, float] = USUAL_REACH,
) -> Sequence[_R]:
    """The series in which to look for `estimate`. The measurement `field` must not lie beyond."""
    rows = rising(sheet.catalog, kind, column)
    least, most = rows[0].number(column), rows[-1].number(column)
    if not (not_above(reach[0] * least, estimate) and not_above(estimate, reach[1] * most)):
        raise Refusal(
            field,
            "no_standard_size",
            "This gives {name} of about {estimate}, but the standard sizes run from {least} "
            "to {most}. Check the measurement and the teeth, or send {name}.",
            name=column,
            estimate=estimate,
            least=least,
            most=most,
        )
    return rows


def identify(
    sheet: Sheet,
    kind: type[Row],
    column: str,
    estimate: float,
    field: str,
    reach: tuple[float, float] = USUAL_REACH,
) -> float:
    """Enter, under the name `column`, the standard size nearest to a measured `estimate`."""
    rows = series_around(sheet, kind, column, estimate, field, reach)
    row = nearest_row(rows, column, estimate)
    return sheet.read(column, row.number(column), row)
