"""Coefficients that depend on an option or a size. Each value is a rule, `<case>_<name>`."""

from collections.abc import Sequence

from polispast_calc.engine import Sheet
from polispast_calc.engine.coefficients import missing_rule
from polispast_calc.engine.maths import interpolate
from polispast_calc.engine.rows import Rule


def rule_value(sheet: Sheet, name: str, case: str) -> float:
    """The value for this case, with no line written for it."""
    value, row = _look_up(sheet, name, case)
    sheet.use(row)
    return value


def rule_for(sheet: Sheet, name: str, case: str, *, result: bool = False) -> float:
    """The input of this name if it is given, else the value for this case."""
    value, row = _look_up(sheet, name, case)
    if name not in vars(sheet.given):
        return sheet.read(name, value, row, result=result)
    low, high = row.recommended(value)
    return sheet.rule(name, value, result=result, within=(low, high) if low or high else None)


def rule_at(sheet: Sheet, name: str, size: float, sizes: Sequence[int]) -> float:
    """A result interpolated between the rules `at_<size>_<name>`. The end values hold beyond."""
    below = max((known for known in sizes if known <= size), default=sizes[0])
    above = min((known for known in sizes if known >= size), default=sizes[-1])
    (first, first_row), (second, second_row) = (
        _look_up(sheet, name, f"at_{known}") for known in (below, above)
    )
    value = interpolate(size, [(below, first), (above, second)])
    return sheet.read(name, value, second_row, first_row)


def _look_up(sheet: Sheet, name: str, case: str) -> tuple[float, Rule]:
    row = sheet.catalog.rule(sheet.calculation.scopes, f"{case}_{name}")
    if row is None or row.value is None:
        raise missing_rule(sheet.calculation, sheet.catalog, f"{case}_{name}")
    return row.value, row
