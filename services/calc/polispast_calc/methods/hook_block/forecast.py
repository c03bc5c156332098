"""Which of a thousand pairs of steel and sheave bearing are certain to fail in a block.

Nothing here decides: it only spares the search from building those blocks.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from itertools import groupby, islice
from operator import attrgetter

from polispast_calc.engine import FULLY_USED, Sheet
from polispast_calc.engine.maths import MM_PER_M
from polispast_calc.methods.common.round_section import (
    bending_stress,
    diameter_for_bending,
    shear_stress,
)
from polispast_calc.methods.hook_block.frame import stack_length
from polispast_calc.methods.hook_block.hooks import design_load
from polispast_calc.methods.hook_block.sheave_axle import SheaveAxleInput, allowable_bending
from polispast_calc.methods.hook_block.sheave_bearings import SheaveForecast
from polispast_calc.methods.parts.bearings import Bearing
from polispast_calc.methods.parts.steels import Steel

_bore = attrgetter("bore_mm")


class AxleForecast:
    """The least that an axle of one steel is used, with the sheaves side by side at mid-span."""

    def __init__(
        self, aside: Sheet, given: SheaveAxleInput, least_between_plates_mm: float
    ) -> None:
        self._sheaves, self._gap_mm = given.sheaves, given.sheave_gap_mm
        self._between_mm = least_between_plates_mm
        self._load_n = design_load(aside, given.capacity_t)
        self._allowable_mpa = allowable_bending(aside, given)
        self._allowable_shear_mpa = aside.rule("shear_ratio") * self._allowable_mpa

    def least_diameter_mm(self, hub_length_mm: float) -> float:
        """For hubs of this length or longer."""
        return diameter_for_bending(self._stack_moment_nm(hub_length_mm, 0), self._allowable_mpa)

    def too_thin(self, diameter_mm: float, hub_length_mm: float, plate_mm: float) -> bool:
        """For hubs of this length or longer."""
        stress_mpa = bending_stress(self._stack_moment_nm(hub_length_mm, plate_mm), diameter_mm)
        return max(stress_mpa / self._allowable_mpa, self.shear(diameter_mm)) > FULLY_USED

    def bending(self, diameter_mm: float, hub_length_mm: float, plate_mm: float) -> float:
        slack_mm = self._between_mm - stack_length(self._sheaves, hub_length_mm, self._gap_mm)
        moment_nm = self._stack_moment_nm(hub_length_mm, plate_mm + max(slack_mm, 0))
        return bending_stress(moment_nm, diameter_mm) / self._allowable_mpa

    def shear(self, diameter_mm: float) -> float:
        return shear_stress(self._load_n / 2, diameter_mm) / self._allowable_shear_mpa

    def _stack_moment_nm(self, hub_length_mm: float, beyond_stack_mm: float) -> float:
        """At the middle of a span so much longer than the stack of sheaves."""
        sheaves = self._sheaves
        span_mm = stack_length(sheaves, hub_length_mm, self._gap_mm) + beyond_stack_mm
        mean_offset_mm = (hub_length_mm + self._gap_mm) * (sheaves**2 // 4) / sheaves
        return self._load_n * (span_mm / 2 - mean_offset_mm) / (2 * MM_PER_M)


class BlockForecast:
    def __init__(
        self,
        sheaves: SheaveForecast,
        axle_of: Callable[[Steel], AxleForecast | None],
        plate_for: Callable[[float], float],
    ) -> None:
        self._sheaves, self._axle_of, self._plate_for = sheaves, axle_of, plate_for
        self._axles: dict[Steel, AxleForecast | None] = {}
        self._bearings: dict[Bearing, tuple[tuple[float, float], float, float]] = {}

    def shortlist(
        self, steels: list[Steel], bearings: list[Bearing]
    ) -> Iterator[tuple[Steel, Bearing]]:
        """`bearings` rise in bore."""
        for steel in steels:
            axle = self._axle(steel)
            for bearing in self._on_strong_axle(axle, bearings) if axle else bearings:
                if self._sheaves.carries(bearing):
                    yield steel, bearing

    def utilisations(self, block: tuple[Steel, Bearing]) -> tuple[float, ...]:
        steel, bearing = block
        if bearing not in self._bearings:
            self._bearings[bearing] = (
                self._sheaves.ratings(bearing),
                self._sheaves.hub_length_mm(bearing),
                self._plate_for(bearing.bore_mm),
            )
        ratings, hub_mm, plate_mm = self._bearings[bearing]
        if axle := self._axle(steel):
            bore_mm = bearing.bore_mm
            return *ratings, axle.bending(bore_mm, hub_mm, plate_mm), axle.shear(bore_mm)
        return ratings

    def _on_strong_axle(self, axle: AxleForecast, bearings: list[Bearing]) -> Iterator[Bearing]:
        least_hub_mm = self._sheaves.least_hub_length_mm
        first = bisect_left(bearings, axle.least_diameter_mm(least_hub_mm) / FULLY_USED, key=_bore)
        for bore_mm, alike in groupby(islice(bearings, first, None), key=_bore):
            plate_mm = self._plate_for(bore_mm)
            if axle.too_thin(bore_mm, least_hub_mm, plate_mm):
                continue
            for bearing in alike:
                hub_mm = self._sheaves.hub_length_mm(bearing)
                if axle.bending(bore_mm, hub_mm, plate_mm) <= FULLY_USED:
                    yield bearing

    def _axle(self, steel: Steel) -> AxleForecast | None:
        if steel not in self._axles:
            self._axles[steel] = self._axle_of(steel)
        return self._axles[steel]
