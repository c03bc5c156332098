"""Ruling out the bearings whose bore is too small for the axle that they would sit on."""

from bisect import bisect, bisect_left
from collections.abc import Callable
from operator import attrgetter

from polispast_calc.engine import Screen, Sheet
from polispast_calc.engine.maths import MM_PER_M
from polispast_calc.methods.hook_block.frame import next_plate
from polispast_calc.methods.hook_block.sheave_axle import AxleLoad, check_axle
from polispast_calc.methods.parts.bearings import Bearing

BORE = attrgetter("bore_mm")


def axle_screens(
    bearings: list[Bearing],
    hub_for: Callable[[float], float],
    plate_for: Callable[[float], float] | float,
    load_for: Callable[[float, float], AxleLoad],
) -> tuple[Screen[Bearing], ...]:
    """First by the shortest axle there can be, then by that of each bore's narrowest bearings.

    `bearings` rise in bore. `hub_for` takes a bearing's width, `plate_for` a bore, unless it is the
    thickness itself, and `load_for` a hub and a thickness. The sheaves stand side by side at
    mid-span, and the span grows with the plates.
    """
    thinnest_mm = next_plate(0) if callable(plate_for) else plate_for
    loads = {hub_for(0): load_for(hub_for(0), thinnest_mm)}
    (least_load,) = loads.values()

    def shortest_holds(sheet: Sheet, bearing: Bearing) -> None:
        check_axle(sheet, least_load, bearing.bore_mm)

    def narrowest_holds(sheet: Sheet, bearing: Bearing) -> None:
        bore_mm = bearing.bore_mm
        first, beyond = (
            bisect_left(bearings, bore_mm, key=BORE),
            bisect(bearings, bore_mm, key=BORE),
        )
        hub_mm = hub_for(min([one.width_mm for one in bearings[first:beyond]]))
        if hub_mm not in loads:
            loads[hub_mm] = load_for(hub_mm, thinnest_mm)
        plate_mm = plate_for(bore_mm) if callable(plate_for) else plate_for
        check_axle(sheet, _on_wider_supports(loads[hub_mm], plate_mm - thinnest_mm), bore_mm)

    return Screen(shortest_holds, key=BORE, rising=True), Screen(narrowest_holds, key=BORE)


def _on_wider_supports(load: AxleLoad, by_mm: float) -> AxleLoad:
    """Each of two equal reactions moves out by half."""
    return load._replace(moment_nm=load.moment_nm + load.reaction_n * by_mm / (2 * MM_PER_M))
