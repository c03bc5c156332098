"""Estimates of the masses that no table holds."""

from functools import partial

from polispast_calc.engine import Part, Sheet
from polispast_calc.methods.common.made_parts import round_size, tube_mass
from polispast_calc.methods.parts import orders

SCOPE = "made-masses"


def bearing_mass(sheet: Sheet, bearing: Part, width: str = "width_mm") -> float:
    """Its own, or else a share of its outline. `width` is the column of its size along the axis."""
    if bearing.mass_kg is not None:
        return sheet.read("bearing_mass_kg", bearing.mass_kg, result=False)
    with sheet.prefixed(""):
        bearing_fill = sheet.rule("bearing_fill")
    outer_mm, bore_mm, width_mm = map(bearing.stated, ("outer_mm", "bore_mm", width))
    return sheet.step(
        "bearing_mass_kg",
        lambda: bearing_fill * tube_mass(outer_mm, bore_mm, width_mm),
        result=False,
    )


def list_bearings(sheet: Sheet, role: str, bearing: Part, count: float, mass_kg: float) -> None:
    sheet.bought(role, bearing, count, mass_kg=mass_kg, order=partial(orders.bearing, bearing))


def list_sheaves(
    sheet: Sheet,
    role: str,
    count: int,
    stock: Part | None,
    *,
    sheave_diameter_mm: float,
    hub_length_mm: float,
    outer_mm: float,
    rope_diameter_mm: float,
    result: bool = False,
) -> float:
    """Bought if they have the sizes of the catalog's, else made. Returns the mass of one.

    `outer_mm` is that of their bearings.
    """
    sheave_fill = sheet.rule("sheave_fill")
    sheave_mass_kg = sheet.step(
        "sheave_mass_kg",
        lambda: (
            sheave_fill
            * tube_mass(sheave_diameter_mm + 4 * rope_diameter_mm, outer_mm, hub_length_mm)
        ),
        result=result,
    )

    def order() -> str:
        return orders.sheave(sheave_diameter_mm, rope_diameter_mm, hub_length_mm, outer_mm)

    ordered = {"bore_mm": outer_mm, "rope_diameter_mm": rope_diameter_mm}
    if stock and is_stock(stock, sheave_diameter_mm, hub_length_mm):
        sheet.bought(role, stock, count, mass_kg=sheave_mass_kg, sizes=ordered, order=order)
    else:
        sizes = {"diameter_mm": sheave_diameter_mm, "hub_length_mm": hub_length_mm, **ordered}
        size = round_size(sheave_diameter_mm, hub_length_mm)
        sheet.made(role, size, sizes=sizes, mass_kg=sheave_mass_kg, count=count, order=order)
    return sheave_mass_kg


def is_stock(stock: Part, diameter_mm: float, hub_length_mm: float) -> bool:
    sizes = stock.columns["diameter_mm"], stock.columns.get("hub_length_mm")
    return sizes == (diameter_mm, hub_length_mm)
