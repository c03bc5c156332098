"""The lines of a bill of materials, as a method writes them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, Self

from polispast_calc.engine.catalog.rows import Part
from polispast_common.messages import N_, Message

PIECES = N_("pcs")
METRES = N_("m")

Kind = Literal["bought", "made", "material"]
Sizes = Mapping[str, float]
Order = str | Callable[[], str]
"""The text for a purchase order. A function is called only when the bill is written out."""


class OrderText(str):
    """An order's text that names a `variant` of a row, which is then an item of its own."""

    variant: Mapping[str, object]

    def __new__(cls, text: str, variant: Mapping[str, object]) -> Self:
        order = super().__new__(cls, text)
        order.variant = variant
        return order


class Blank(NamedTuple):
    """The stock that a part is made from."""

    form: str
    """`round_bar`, `bar`, `plate`, `tube`, `forging` or `casting`."""
    sizes: Sizes
    mass_kg: float | None = None


class Material(NamedTuple):
    """One that is no row of the calculation. `key` is that of its row, or else a name for good."""

    name: Message | str
    key: str


class Line(NamedTuple):
    kind: Kind
    role: str
    quantity: float
    unit: str
    unit_mass_kg: float | None
    digits: int
    """To which the mass of the whole quantity is shown."""
    part: Part | None
    name: Message | None
    """None where the glossary has it under the role."""
    designation: Message | str
    standard: Message | str
    material: Part | Material | None
    sizes: Sizes | None
    blank: Blank | None
    order: Order
    included: bool
    """Whether another line holds its mass."""


@dataclass(frozen=True, kw_only=True)
class Item:
    """A line of a bill that is listed from the finished sheet; see `Calculation.bill`."""

    kind: Kind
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
    return Item(
        kind="bought",
        role=role,
        name=name,
        designation=part.designation,
        standard=cited(standard_of(part, standard)),
        quantity=quantity,
        mass_kg=part.mass_kg and round(part.mass_kg * quantity, 6),
    )


def standard_of(part: Part, usual: str) -> str:
    """`usual` serves for a row of a table that has no such column."""
    return str(part.columns.get("standard") or ("" if part.origin == "custom" else usual))


def cited(standard: str | Message) -> str | Message:
    """The tables write ГОСТ in Latin letters, which a Russian or Ukrainian note must not."""
    if isinstance(standard, str) and standard.startswith("GOST "):
        return Message("GOST {number}", number=standard.removeprefix("GOST "))
    return standard


def material_of(metal: Part | Material | None) -> Message | str:
    """Empty for an object that states no name."""
    if not isinstance(metal, Part):
        return metal.name if metal else ""
    grade = metal.columns.get("gost_name") or metal.designation
    if not grade:
        return ""
    if metal.columns.get("kind") == "cast_iron":
        return Message("Cast iron {grade}", grade=grade)
    if metal.columns.get("treatment") == "quenched_tempered":
        return Message("Steel {grade}, quenched and tempered", grade=grade)
    return Message("Steel {grade}", grade=grade)
