"""The bill of materials of a finished sheet."""

from dataclasses import dataclass
from typing import Literal

from polispast_calc.engine.catalog.rows import Part
from polispast_calc.engine.sheet import Sheet
from polispast_common.messages import N_, Message

PIECES = N_("pcs")


@dataclass(frozen=True, kw_only=True)
class Item:
    kind: Literal["bought", "made", "material"]
    role: str
    name: Message
    designation: str | Message = ""
    standard: str | Message = ""
    material: str | Message = ""
    quantity: float = 1
    unit: str = PIECES
    mass_kg: float | None = None
    """Of the whole quantity."""


def bought(role: str, name: Message, part: Part, quantity: int = 1, standard: str = "") -> Item:
    """So many pieces of a part. `standard` serves where its table has no such column."""
    stated = part.columns.get("standard") or ("" if part.origin == "custom" else standard)
    return Item(
        kind="bought",
        role=role,
        name=name,
        designation=part.designation,
        standard=cited(stated),
        quantity=quantity,
        mass_kg=part.mass_kg and round(part.mass_kg * quantity, 6),
    )


def cited(standard: str) -> str | Message:
    """The tables write ГОСТ in Latin letters, which a Russian or Ukrainian note must not."""
    body, _, number = standard.partition(" ")
    return Message("GOST {number}", number=number) if body == "GOST" else standard


def bill_of(sheet: Sheet) -> list[Item]:
    """The bill that the sheet's calculation declares or, without one, those of its sections."""
    if sheet.calculation.bills:
        return [item for describe in sheet.calculation.bills for item in describe(sheet)]
    return [item for section in sheet.sections.values() for item in bill_of(section)]
