"""Ruling out the bearings whose bore is too small for the axle that they would sit on."""

from bisect import bisect, bisect_left
from collections.abc import Callable
from operator import attrgetter

from polispast_calc.engine import Screen, Sheet
from polispast_calc.methods.hook_block.frame import next_plate
from polispast_calc.methods.hook_block.sheave_axle import AxleLoad, check_axle
from polispast_calc.methods.parts.bearings import Bearing

BORE = attrgetter("bore_mm")
_WIDTH = attrgetter("width_mm")


def axle_screens(
    bearings: list[Bearing],
    hub_for: Callable[[float], float],
    plate_for: Callable[[float], float] | float,
    load_for: Callable[[float, float], AxleLoad],
) -> list[Screen[Bearing]]:
    """By the shortest axle there can be, by that of a bore's narrowest bearing, then by its own.

    `bearings` rise in bore. `hub_for` takes a bearing's width, `plate_for` a bore, unless it is the
    thickness itself, and `load_for` a hub and a thickness.
    """
    least_load = load_for(hub_for(0), next_plate(0) if callable(plate_for) else plate_for)

    def shortest_holds(sheet: Sheet, bearing: Bearing) -> None:
        check_axle(sheet, least_load, bearing.bore_mm)

    def holds(sheet: Sheet, bore_mm: float, hub_mm: float) -> None:
        plate_mm = plate_for(bore_mm) if callable(plate_for) else plate_for
        check_axle(sheet, load_for(hub_mm, plate_mm), bore_mm)

    def shortest_hub(bore_mm: float) -> float:
        first = bisect_left(bearings, bore_mm, key=BORE)
        return hub_for(min(map(_WIDTH, bearings[first : bisect(bearings, bore_mm, first, key=BORE)])))

    def narrowest_holds(sheet: Sheet, bearing: Bearing) -> None:
        holds(sheet, bearing.bore_mm, shortest_hub(bearing.bore_mm))

    def own_holds(sheet: Sheet, bearing: Bearing) -> None:
        if (hub_mm := hub_for(bearing.width_mm)) > shortest_hub(bearing.bore_mm):
            holds(sheet, bearing.bore_mm, hub_mm)

    return [
        # No stress falls faster than with the cube of the diameter.
        Screen(shortest_holds, key=BORE, rising=True, rating=lambda one: one.bore_mm**3),
        Screen(narrowest_holds, key=BORE),
        Screen(own_holds, key=attrgetter("bore_mm", "width_mm")),
    ]
