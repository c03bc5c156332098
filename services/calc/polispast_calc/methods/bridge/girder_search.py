"""The search for a girder's lightest section. Each trial carries its own weight."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from polispast_calc.engine import Sheet, select
from polispast_calc.engine.maths import TOLERANCE, up
from polispast_calc.methods.bridge.box import (
    Box,
    BoxSize,
    Material,
    check_bending,
    lay_out_box,
    usual_flange_width,
)
from polispast_calc.methods.bridge.buckling import check_flange_buckling
from polispast_calc.methods.bridge.girder_build import Build, Track, build_girder
from polispast_calc.methods.bridge.girder_checks import (
    Allowed,
    check_fatigue,
    check_mid_span,
    check_stiffness,
    check_support,
)
from polispast_calc.methods.bridge.girder_forces import Forces, find_forces
from polispast_calc.methods.bridge.girder_loads import GirderInput, Loads
from polispast_calc.methods.common.made_parts import block_mass
from polispast_calc.methods.parts.plates import PlateSteel, thicknesses_from

_SPAN_TO_HEIGHT = range(12, 23)
_HEIGHT_TO_WEB = 320
_WEBS_TRIED = 4
_THINNEST_FLANGE_MM = 6
_WEB_LEFT = 0.87
"""The tapers, each an eighth of the span long, leave at least this much of a web."""
_CURED_BY_FLANGE = frozenset(
    {
        "bending",
        "top_flange",
        "flange_buckling",
        "flange_overhang",
        "fatigue",
        "deflection",
        "decay_time",
    }
)
_CURED_BY_WEB = frozenset({"shear", "web_buckling", "weld_leg"})


class Girder(NamedTuple):
    steel: PlateSteel
    loads: Loads
    track: Track
    box: Box
    build: Build
    forces: Forces
    advised_camber_mm: float
    period_s: float


class Trial(NamedTuple):
    sheet: Sheet
    girder: Girder


class Search:
    def __init__(
        self,
        sheet: Sheet,
        given: GirderInput,
        loads: Loads,
        material: Material,
        allowed: Allowed,
        track: Track,
    ) -> None:
        self.sheet, self.given, self.loads = sheet, given, loads
        self.material, self.allowed, self.track = material, allowed, track
        self._too_heavy_kg = inf
        """Just under the mass of the lightest girder that has passed."""

    def enter_lightest(self) -> Girder:
        def enter(sheet: Sheet, trial: Trial) -> Girder:
            sheet.adopt(trial.sheet)
            return trial.girder

        candidates = []
        for height_mm, gap_mm in self._outlines():
            if trial := self._thicken(height_mm, gap_mm):
                candidates.append(trial)
                if not trial.sheet.failures:
                    self._too_heavy_kg = (1 - TOLERANCE) * trial.girder.build.mass_kg
        candidates.sort(key=lambda trial: trial.girder.build.mass_kg)
        return select(self.sheet, candidates, enter)

    def _outlines(self) -> Iterator[tuple[float, float]]:
        """Web heights, falling, each with the narrowest gap allowed and with a wider one."""
        given, span_mm, allowed = self.given, self.loads.span_mm, self.allowed
        heights = (min(4000.0, max(400.0, up(span_mm / k, 50))) for k in _SPAN_TO_HEIGHT)
        for height_mm in [given.web_height_mm] if given.web_height_mm else dict.fromkeys(heights):
            least_mm = max(
                300, span_mm / allowed.max_span_to_gap, height_mm / allowed.max_height_to_gap
            )
            gaps = [up(least_mm, 10), up(least_mm, 10) + 100]
            for gap_mm in [given.web_gap_mm] if given.web_gap_mm else gaps:
                yield height_mm, gap_mm

    def _thicken(self, height_mm: float, gap_mm: float) -> Trial | None:
        """From the thinnest plates, add metal where a check fails, until there is nothing to add.

        None if the girder grows too heavy on the way.
        """
        given, catalog = self.given, self.sheet.catalog
        stock = thicknesses_from(catalog, height_mm / _HEIGHT_TO_WEB)[:_WEBS_TRIED]
        webs = [given.web_thickness_mm] if given.web_thickness_mm else stock
        stock = thicknesses_from(catalog, _THINNEST_FLANGE_MM)
        flanges = [given.flange_thickness_mm] if given.flange_thickness_mm else stock
        counts: Sequence[int] = range(3) if given.web_stiffeners is None else [given.web_stiffeners]
        web = count = 0
        flange = self._first_hopeful([BoxSize(height_mm, gap_mm, webs[0], mm) for mm in flanges])
        while True:
            while flanges[flange] < webs[web] and flange + 1 < len(flanges):
                flange += 1
            trial = self._try(BoxSize(height_mm, gap_mm, webs[web], flanges[flange]), counts[count])
            if trial is None:
                return None
            failed = {name for name, check in trial.sheet.checks.items() if not check.passed}
            if failed & _CURED_BY_FLANGE and flange + 1 < len(flanges):
                flange += 1
            elif "web_buckling" in failed and count + 1 < len(counts):
                count += 1
            elif failed & _CURED_BY_WEB and web + 1 < len(webs):
                web, count = web + 1, 0
            else:
                return trial

    def _try(self, size: BoxSize, stiffeners: int) -> Trial | None:
        if self._least_mass_kg(size) >= self._too_heavy_kg:
            return None
        given, loads, track, allowed = self.given, self.loads, self.track, self.allowed
        sheet = self.sheet.scratch()
        box = lay_out_box(sheet, self.material, size)
        build = build_girder(sheet, given, loads, track, box, stiffeners)
        if build.mass_kg >= self._too_heavy_kg:
            return None
        forces = find_forces(sheet, given, loads, track, box, build.mass_kg)
        check_mid_span(sheet, loads, track, self.material, allowed, box, build, forces)
        check_fatigue(sheet, loads, allowed, box, forces)
        check_support(sheet, loads, allowed, box, build, forces)
        stiffness = check_stiffness(sheet, given, loads, allowed, box, forces)
        return Trial(
            sheet, Girder(self.material.steel, loads, track, box, build, forces, *stiffness)
        )

    def _first_hopeful(self, sizes: list[BoxSize]) -> int:
        """Of sizes with rising flanges, the first that need not fail for its flange; or the last.

        It only saves time. Once a girder has passed, most outlines are out at the first look.
        """
        light = bisect_left(sizes, self._too_heavy_kg, hi=len(sizes) - 1, key=self._least_mass_kg)
        if not light or not self._passes_at_best(sizes[light - 1]):
            return light
        return bisect_left(sizes, True, hi=light - 1, key=self._passes_at_best)

    def _passes_at_best(self, size: BoxSize) -> bool:
        """With no diaphragms to carry, and with the steel of thin plates."""
        given, loads, allowed = self.given, self.loads, self.allowed
        sheet = self.sheet.scratch(kept=False)
        box = lay_out_box(sheet, self.material._replace(thin_up_to_mm=inf), size)
        forces = find_forces(sheet, given, loads, self.track, box, self._least_mass_kg(size))
        check_bending(sheet, box, forces.vertical_moment_nm, forces.lateral_moment_nm)
        check_fatigue(sheet, loads, allowed, box, forces)
        if not sheet.failures:
            check_stiffness(sheet, given, loads, allowed, box, forces)
            check_flange_buckling(sheet, box, forces.vertical_moment_nm)
        return not sheet.failures

    def _least_mass_kg(self, size: BoxSize) -> float:
        height_mm, gap_mm, web_mm, flange_mm = size
        span_mm = self.loads.span_mm
        width_mm = self.given.flange_width_mm or usual_flange_width(gap_mm, web_mm)
        flange_kg = block_mass(span_mm, width_mm, flange_mm)
        return 2 * (flange_kg + _WEB_LEFT * block_mass(span_mm, height_mm, web_mm))
