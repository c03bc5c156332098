"""What the figures and bills of made parts share. `docs/drawings.md` describes the figures."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from polispast_calc.engine import Blank, Figure, Material, Sheet, formula
from polispast_calc.engine.bill import material_of as material_of
from polispast_calc.engine.maths import MM_PER_M, pi, up
from polispast_common.messages import Message

STEEL_DENSITY_KG_M3 = 7850
TURNING_ALLOWANCE_MM = 2
"""On each side of a blank."""

ANY_STEEL = Material(Message("Steel"), "steel")


class Load(NamedTuple):
    at_mm: float
    symbol: str
    force_n: float | None


@formula
def bar_mass(diameter_mm: float, length_mm: float) -> float:
    """Of steel, as are the next two."""
    return STEEL_DENSITY_KG_M3 * pi * diameter_mm**2 * length_mm / (4 * MM_PER_M**3)


@formula
def tube_mass(outer_mm: float, bore_mm: float, length_mm: float) -> float:
    return (
        STEEL_DENSITY_KG_M3 * pi * max(0, outer_mm**2 - bore_mm**2) * length_mm / (4 * MM_PER_M**3)
    )


@formula
def block_mass(length_mm: float, width_mm: float, height_mm: float) -> float:
    return STEEL_DENSITY_KG_M3 * length_mm * width_mm * height_mm / MM_PER_M**3


def round_blank(diameter_mm: float, length_mm: float) -> Blank:
    """The bar from which a part of this outline is turned."""
    diameter_mm = up(diameter_mm + 2 * TURNING_ALLOWANCE_MM, 1)
    length_mm = up(length_mm + 2 * TURNING_ALLOWANCE_MM, 1)
    sizes = {"diameter_mm": diameter_mm, "length_mm": length_mm}
    return Blank("round_bar", sizes, bar_mass(diameter_mm, length_mm))


def plate_blank(thickness_mm: float, width_mm: float, length_mm: float) -> Blank:
    """The rectangle from which a part of this outline is cut."""
    sizes = {"thickness_mm": thickness_mm, "width_mm": width_mm, "length_mm": length_mm}
    return Blank("plate", sizes, block_mass(length_mm, width_mm, thickness_mm))


def assumed_steel(sheet: Sheet, grade: str, *allowables: str) -> Material | None:
    """The steel that the default `allowables` are for. With others, the designer names it."""
    if not sheet.stated.keys().isdisjoint(allowables):
        return None
    return Material(Message("Steel {grade}", grade=grade), f"steels:{grade}")


def round_size(diameter_mm: float, length_mm: float) -> Message:
    return Message("Ø{diameter}×{length}", diameter=diameter_mm, length=length_mm)


def block_size(first_mm: float, second_mm: float, third_mm: float) -> Message:
    return Message("{first}×{second}×{third}", first=first_mm, second=second_mm, third=third_mm)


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
