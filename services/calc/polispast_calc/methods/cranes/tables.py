"""Reading the catalog: candidates, curves, and rules that depend on an option."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import TypeVar

from polispast_calc.engine import Refusal, Release, Row, Sheet, per_release
from polispast_calc.engine.coefficients import missing_rule
from polispast_calc.engine.maths import interpolate

_R = TypeVar("_R", bound=Row)


def rule_for(sheet: Sheet, option: str, name: str) -> float:
    """The coefficient `name`: the input if it is given, else the rule `<option>_<name>`."""
    if name in vars(sheet.given):
        return sheet.rule(name)
    rule = sheet.catalog.rule(sheet.calculation.scopes, f"{option}_{name}")
    if rule is None or rule.value is None:
        raise missing_rule(sheet.calculation, sheet.catalog, f"{option}_{name}")
    return sheet.rule(name, sheet.use(rule).value)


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


def read_curve(
    sheet: Sheet,
    name: str,
    rows: Sequence[Row],
    x: tuple[str, float],
    column: str,
    *,
    result: bool = True,
) -> float:
    """The input `name` if it is given, else `column` between the rows on either side of `x`.

    `x` is a column and its value. Beyond the rows the end value holds: the caller judges that.
    """
    if sheet.prefix + name in vars(sheet.given):
        return sheet.rule(name, result=result)
    x_column, at = x
    above = bisect_left(rows, at, key=lambda row: row.number(x_column))
    beside = rows[max(above - 1, 0) : above + 1]
    points = [(row.number(x_column), row.number(column)) for row in beside]
    return sheet.read(name, interpolate(at, points), *beside, result=result)


@per_release
def _sorted(
    catalog: Release, kind: type[_R], column: str, where: tuple[tuple[str, object], ...]
) -> list[_R]:
    rows = (r for r in catalog.rows(kind) if all(r.columns[n] == value for n, value in where))
    return sorted(rows, key=lambda row: row.number(column))
