"""What a method is written with. `docs/adding-a-calculation.md` shows how."""

from polispast_calc.engine.bill import Blank, Item, Material, bought
from polispast_calc.engine.calculation import Calculation, Section
from polispast_calc.engine.catalog.release import Release, per_release
from polispast_calc.engine.catalog.rows import Part, Row
from polispast_calc.engine.figures import Figure, Quantity, Series, plot
from polispast_calc.engine.formulas.formula import formula
from polispast_calc.engine.gaps import known
from polispast_calc.engine.inputs import (
    ANY_SIGN,
    INTERNAL,
    NOT_NEGATIVE,
    Among,
    Input,
    Items,
    Limits,
    Only,
    Reads,
)
from polispast_calc.engine.refusal import Refusal
from polispast_calc.engine.selection import Screen, select
from polispast_calc.engine.sheet import Sheet, Worked
from polispast_calc.engine.wiring import offer

__all__ = [
    "ANY_SIGN",
    "INTERNAL",
    "NOT_NEGATIVE",
    "Among",
    "Blank",
    "Calculation",
    "Figure",
    "Input",
    "Item",
    "Items",
    "Limits",
    "Material",
    "Only",
    "Part",
    "Quantity",
    "Reads",
    "Refusal",
    "Release",
    "Row",
    "Screen",
    "Section",
    "Series",
    "Sheet",
    "Worked",
    "bought",
    "formula",
    "known",
    "offer",
    "per_release",
    "plot",
    "select",
]
