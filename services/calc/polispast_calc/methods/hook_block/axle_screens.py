"""Ruling out the bearings whose bore is too small for the axle that they would sit on."""

from collections.abc import Callable
from operator import attrgetter

from polispast_calc.engine import Release, Screen, Sheet
from polispast_calc.methods.hook_block.frame import next_plate
from polispast_calc.methods.hook_block.sheave_axle import AxleLoad, check_axle
from polispast_calc.methods.hook_block.sheave_bearings import narrowest_by_bore
from polispast_calc.methods.parts.bearings import Bearing

BORE = attrgetter("bore_mm")
_SIZE = attrgetter("bore_mm", "width_mm")


def axle_screens(
    catalog: Release,
    hub_for: Callable[[float], float],
    plate_for: Callable[[float], float] | float,
    load_for: Callable[[float, float], AxleLoad],
) -> list[Screen[Bearing]]:
    """By the shortest axle there can be, by that of a bore's narrowest bearing, then by its own.

    The candidates are the catalog's, rising in bore. `hub_for` takes a bearing's width, `plate_for`
    a bore, unless it is the thickness itself, and `load_for` a hub and a thickness.
    """
    narrowest_mm = narrowest_by_bore(catalog)
    least_load = load_for(hub_for(0), next_plate(0) if callable(plate_for) else plate_for)

    def shortest_holds(sheet: Sheet, bearing: Bearing) -> None:
        check_axle(sheet, least_load, bearing.bore_mm)

    def holds(sheet: Sheet, bore_mm: float, hub_mm: float) -> None:
        plate_mm = plate_for(bore_mm) if callable(plate_for) else plate_for
        check_axle(sheet, load_for(hub_mm, plate_mm), bore_mm)

    def narrowest_holds(sheet: Sheet, bearing: Bearing) -> None:
        holds(sheet, bearing.bore_mm, hub_for(narrowest_mm[bearing.bore_mm]))

    def own_holds(sheet: Sheet, bearing: Bearing) -> None:
        bore_mm, width_mm = bearing.bore_mm, bearing.width_mm
        if width_mm > narrowest_mm[bore_mm]:
            holds(sheet, bore_mm, hub_for(width_mm))

    return [
        # No stress falls faster than with the cube of the diameter.
        Screen(shortest_holds, key=BORE, rising=True, rating=lambda one: one.bore_mm**3),
        Screen(narrowest_holds, key=BORE),
        Screen(own_holds, key=_SIZE),
    ]
