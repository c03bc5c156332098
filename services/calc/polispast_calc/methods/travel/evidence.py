"""What every answer of the travel and bridge methods says of its own standing."""

from polispast_calc.engine import Sheet
from polispast_common.messages import N_

RECALLED = N_(
    "Most formulas and factors of this calculation were recalled by a model and have not "
    "been checked against the standards that it names. It does not show conformity to any "
    "of them: check them before building."
)


def warn_recalled(sheet: Sheet) -> None:
    """Once in an answer: a section leaves it to its assembly."""
    if sheet.section is None:
        sheet.warn("recalled_method", RECALLED)
