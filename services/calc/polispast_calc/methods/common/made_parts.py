"""What the figures and bills of made parts share. `docs/drawings.md` describes the figures."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from polispast_calc.engine import Figure, Item, Part
from polispast_calc.engine.maths import pi
from polispast_common.messages import Message

STEEL_KG_MM3 = 7.85e-6


class Load(NamedTuple):
    at_mm: float
    symbol: str
    force_n: float | None


def material_of(metal: Part) -> Message | str:
    """Empty for an object that states no name."""
    grade = metal.columns.get("gost_name") or metal.designation
    if not grade:
        return ""
    if metal.columns.get("kind") == "cast_iron":
        return Message("Cast iron {grade}", grade=grade)
    if metal.columns.get("treatment") == "quenched_tempered":
        return Message("Steel {grade}, quenched and tempered", grade=grade)
    return Message("Steel {grade}", grade=grade)


def cylinder_mm3(diameter_mm: float, length_mm: float) -> float:
    return pi * diameter_mm**2 / 4 * length_mm


def round_size(diameter_mm: float, length_mm: float) -> Message:
    return Message("Ø{diameter}×{length}", diameter=diameter_mm, length=length_mm)


def block_size(first_mm: float, second_mm: float, third_mm: float) -> Message:
    return Message("{first}×{second}×{third}", first=first_mm, second=second_mm, third=third_mm)


def of_steel(
    role: str,
    name: Message,
    size: Message,
    material: Message | str,
    volume_mm3: float,
    count: int = 1,
) -> Item:
    """A made part, weighed as it is drawn."""
    return Item(
        kind="made",
        role=role,
        name=name,
        designation=size,
        material=material,
        quantity=count,
        mass_kg=round(count * volume_mm3 * STEEL_KG_MM3, 3),
    )


def beam_figure(
    title: Message,
    span_mm: float,
    loads: Iterable[Load],
    reactions_n: tuple[float, float],
    moments_nm: Sequence[tuple[float, float]],
) -> Figure:
    data = {
        "span_mm": span_mm,
        "loads": [load._asdict() for load in loads],
        "reactions_n": reactions_n,
        "moments_nm": moments_nm,
    }
    return Figure("beam", "moments", title, data)
