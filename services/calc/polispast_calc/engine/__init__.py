"""What a method is written with. `docs/adding-a-calculation.md` shows how."""

from polispast_calc.engine.bill import Item, bill_of, bought
from polispast_calc.engine.calculation import Calculation
from polispast_calc.engine.catalog.release import Release, per_release
from polispast_calc.engine.catalog.rows import Part, Row
from polispast_calc.engine.figures import Figure, Quantity, Series, plot
from polispast_calc.engine.formulas.formula import formula
from polispast_calc.engine.inputs import (
    ANY_SIGN,
    NOT_NEGATIVE,
    Among,
    Input,
    Items,
    Limits,
    Reads,
)
from polispast_calc.engine.refusal import Refusal
from polispast_calc.engine.sections import Section
from polispast_calc.engine.selection import FULLY_USED, select
from polispast_calc.engine.sheet import Sheet, Worked

__all__ = [
    "ANY_SIGN",
    "FULLY_USED",
    "NOT_NEGATIVE",
    "Among",
    "Calculation",
    "Figure",
    "Input",
    "Item",
    "Items",
    "Limits",
    "Part",
    "Quantity",
    "Reads",
    "Refusal",
    "Release",
    "Row",
    "Section",
    "Series",
    "Sheet",
    "Worked",
    "bill_of",
    "bought",
    "formula",
    "per_release",
    "plot",
    "select",
]
