"""A coefficient read off a table between its rows."""

from collections.abc import Sequence
from typing import Literal

from polispast_calc.engine import Refusal, Row, Sheet
from polispast_calc.engine.maths import interpolate, not_above

PastEnd = Literal["hold"] | Refusal
"""The end's value holds only where that is safe, or where a check then fails."""


def read_curve(
    sheet: Sheet,
    name: str,
    rows: Sequence[Row],
    x: str,
    y: str,
    at: float,
    *,
    below: PastEnd,
    above: PastEnd,
    result: bool = True,
) -> float:
    """Enter the column `y` where the rising column `x` is `at`."""
    if isinstance(below, Refusal) and not not_above(rows[0].number(x), at):
        raise below
    if isinstance(above, Refusal) and not not_above(at, rows[-1].number(x)):
        raise above
    near = [row for row in rows if row.number(x) <= at][-1:]
    near += [row for row in rows if row.number(x) >= at][:1]
    value = interpolate(at, [(row.number(x), row.number(y)) for row in near])
    return sheet.read(name, value, *near, result=result)
