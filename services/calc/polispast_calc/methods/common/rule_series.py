"""A coefficient that a handbook tabulates against a size, kept as a series of rules."""

from collections.abc import Sequence

from polispast_calc.engine import Sheet

SCOPE = "rule-series"


def factor_at(sheet: Sheet, kind: str, size: float, sizes: Sequence[int]) -> float:
    """`<kind>_factor`, between the rules `at_<size>_<kind>_factor`. The end values hold beyond."""
    below = max((known for known in sizes if known <= size), default=sizes[0])
    above = min((known for known in sizes if known >= size), default=sizes[-1])
    row_factor = sheet.rule("row_factor", like=f"at_{below}_{kind}_factor")
    if below == above:
        return sheet.rule(f"{kind}_factor", lambda: row_factor, result=True)
    next_row_factor = sheet.rule("next_row_factor", like=f"at_{above}_{kind}_factor")
    row_share = sheet.found("row_share", (size - below) / (above - below), result=False)
    return sheet.rule(
        f"{kind}_factor",
        lambda: row_factor + (next_row_factor - row_factor) * row_share,
        result=True,
    )
