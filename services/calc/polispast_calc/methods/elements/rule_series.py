"""A coefficient that a handbook tabulates against a size, kept as a series of rules."""

from collections.abc import Sequence

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import interpolate


def rule_at(sheet: Sheet, name: str, size: float, sizes: Sequence[int]) -> float:
    """A result interpolated between the rules `at_<size>_<name>`. The end values hold beyond."""
    below = max((known for known in sizes if known <= size), default=sizes[0])
    above = min((known for known in sizes if known >= size), default=sizes[-1])
    points = [(known, sheet.rule_value(f"at_{known}_{name}")) for known in (below, above)]
    return sheet.rule(name, interpolate(size, points), result=True)
