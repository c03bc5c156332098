"""A coefficient read off a table between its rows."""

from collections.abc import Sequence

from polispast_calc.engine import Row, Sheet
from polispast_calc.engine.maths import interpolate


def read_curve(
    sheet: Sheet, name: str, rows: Sequence[Row], x: str, y: str, at: float, result: bool = True
) -> float:
    """Enter the column `y` where the rising column `x` is `at`. Past an end, the end holds."""
    below = [row for row in rows if row.number(x) <= at][-1:]
    above = [row for row in rows if row.number(x) >= at][:1]
    value = interpolate(at, [(row.number(x), row.number(y)) for row in below + above])
    return sheet.read(name, value, *below, *above, result=result)
