"""The hoists that pass and that no other beats on mass, power, drum length and speed at once.

Each combination of reeving, rope, layers, drum, motor and gearbox has its power, drum length and
speed known beforehand, and a floor under its mass. They are taken from the lightest up, and only
one that no design already kept beats is worked out.
"""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from typing import Any, NamedTuple, cast

from polispast_calc.answer.build import ENGINE_VERSION, work_out
from polispast_calc.answer.design import design_of, plain
from polispast_calc.engine import Refusal, Release, Sheet
from polispast_calc.engine.catalog.lookup import mass_of
from polispast_calc.engine.maths import N_PER_KN, not_above, sum
from polispast_calc.engine.sheet import MUST_PASS, Outdone
from polispast_calc.methods.hoist.assembly import (
    HoistInput,
    Layout,
    Reeving,
    Tackle,
    assemble,
    drive_input,
    drum_of,
    hang_tackle,
    layouts,
    rope_input,
    speed_tolerance,
    wound_mass,
)
from polispast_calc.methods.hoist.drum.wall import THINNEST_WALL_MM, drum_mass
from polispast_calc.methods.hoist.hoist import HOIST, RATIOS, layers_to_try, reeving_type_of
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.hoist.tackle.rope import RopeInput, design_rope, stocked_ropes
from polispast_calc.methods.parts.ropes import Rope
from polispast_calc.questions.drive_options import Option, electric_options, hydraulic_options
from polispast_calc.request.schema import read_input

RESULTS = (
    "mass_kg",
    "power_kw",
    "drum_length_mm",
    "speed_deviation_pct",
    "actual_speed_m_min",
    "reeving_ratio",
    "layers",
    "rope_diameter_mm",
    "drum_diameter_mm",
)
PARTS = ("rope", "motor", "gearbox", "coupling", "brake")

_ROPE_SIZES = 3
_DIGITS = 6
"""Designs that differ by less are equal."""

Merits = tuple[float, float, float]
"""Power, drum length and speed error."""


class Combination(NamedTuple):
    """`mass_kg` is a floor until the design is worked out. `place` settles ties."""

    mass_kg: float
    merits: Merits
    place: int
    layout: Layout
    option: Option
    design: Sheet | None = None


def alternatives(release: Release, sent: object) -> dict[str, Any]:
    """Lightest first. Bad input raises `Faults` or a `Refusal`, as it does for `hoist`."""
    given = cast(HoistInput, read_input(HOIST, release, sent))
    search = _Search(Sheet(HOIST, release, given, False, set(), MUST_PASS), given)
    combinations = search.combinations()
    examined = len(combinations)
    designs = sorted(search.unbeaten(combinations), key=lambda one: one.results["mass_kg"] or 0)
    if not designs:
        work_out(HOIST, release, sent)  # to refuse what `hoist` would
    understood = plain(given)
    return {
        "items": [_item(design, understood) for design in designs],
        "examined": examined,
        "engine": ENGINE_VERSION,
        "release": release.id,
    }


def _item(design: Sheet, understood: dict[str, Any]) -> dict[str, Any]:
    return {
        **{name: plain(design.results[name]) for name in RESULTS},
        "reeving_type": design.held["reeving_type"],
        **{role: design.parts[role].designation or None for role in PARTS if role in design.parts},
        "input": design_of(design, understood),
    }


class _Search:
    def __init__(self, sheet: Sheet, given: HoistInput) -> None:
        self._sheet, self._given = sheet, given
        self._tolerance_pct = speed_tolerance(sheet, given)

    def combinations(self) -> list[Combination]:
        found: list[Combination] = []
        for tackle in self._tackles():
            for layout in self._layouts(tackle):
                floor_kg = _hanging_mass(layout) + _least_drum_mass(layout)
                for option in self._options(layout):
                    mass_kg = round(floor_kg + option.mass_kg, _DIGITS)
                    merits = (
                        round(option.power_kw, _DIGITS),
                        layout.geometry.length_mm,
                        round(abs(option.speed_deviation_pct), _DIGITS),
                    )
                    found.append(Combination(mass_kg, merits, len(found), layout, option))
        return found

    def unbeaten(self, queue: list[Combination]) -> Iterator[Sheet]:
        heapify(queue)
        kept: list[Merits] = []
        while queue:
            combination = heappop(queue)
            if _beaten(combination.merits, kept):
                continue
            if combination.design:
                kept.insert(0, combination.merits)
                yield combination.design
            elif worked := self._work_out(combination):
                heappush(queue, worked)

    def _tackles(self) -> Iterator[Tackle]:
        """Those that pass."""
        sheet, given = self._sheet, self._given
        for reeving in self._reevings():
            try:
                ropes = sheet.ask(given.rope, _thinnest_ropes, rope_input(given, reeving))
            except Refusal:
                continue
            for rope in ropes:
                try:
                    yield hang_tackle(sheet, given, reeving, rope, must_pass=True)
                except (Outdone, Refusal):
                    continue

    def _reevings(self) -> list[Reeving]:
        """Single and twin reeving do different jobs, so the type is the one that `hoist` takes."""
        reeving_type, ratio = reeving_type_of(self._given), self._given.reeving_ratio
        return [Reeving(reeving_type, one) for one in ([ratio] if ratio else RATIOS[reeving_type])]

    def _layouts(self, tackle: Tackle) -> Iterator[Layout]:
        for layers in layers_to_try(self._given):
            try:
                yield from layouts(self._sheet, self._given, tackle, layers)
            except Refusal:
                continue

    def _options(self, layout: Layout) -> list[Option]:
        given = self._given
        options = electric_options if given.drive_type == "electric" else hydraulic_options
        try:
            return self._sheet.ask(
                given.drive, options, drive_input(given, layout, self._tolerance_pct)
            )
        except Refusal:
            return []

    def _work_out(self, combination: Combination) -> Combination | None:
        """One step on: with the true mass of its drum, then as a whole design. None if it fails."""
        _, merits, place, layout, option, _ = combination
        try:
            drum = drum_of(self._sheet, self._given, layout)
            if not drum.passes:
                return None
            mass_kg = _hanging_mass(layout) + drum.outcome.mass_kg
            floor_kg = round(mass_kg + option.mass_kg, _DIGITS)
            if floor_kg > combination.mass_kg:
                return Combination(floor_kg, merits, place, layout, option)
            design = self._sheet.scratch(MUST_PASS)
            parts = drive_input(
                self._given, layout, self._tolerance_pct, option.motor, option.gearbox
            )
            drive = design.run_ahead(self._given.drive, parts)
            assemble(design, self._given, layout, drive)
        except (Outdone, Refusal):
            return None
        mass_kg += sum(map(mass_of, drive.outcome.parts.values()))
        return Combination(round(mass_kg, _DIGITS), merits, place, layout, option, design)


def _thinnest_ropes(aside: Sheet, given: RopeInput) -> list[Rope]:
    """The lowest grade that is strong enough, in each of the first diameters that have one."""
    least_n = design_rope(aside, given).required_breaking_force_n
    by_diameter: dict[float, Rope] = {}
    for rope in stocked_ropes(aside.catalog, given):
        if not_above(least_n, N_PER_KN * rope.breaking_force_kn):
            by_diameter.setdefault(rope.diameter_mm, rope)
            if len(by_diameter) == _ROPE_SIZES:
                break
    return list(by_diameter.values())


def _hanging_mass(layout: Layout) -> float:
    """Of rope and hook. A given part that states no mass is the same in every design."""
    tackle = layout.tackle
    rope_kg = wound_mass(
        DRUM_ROPES[tackle.reeving.reeving_type],
        layout.geometry.rope_length_m,
        tackle.rope.outcome.rope.mass_kg_m or 0,
    )
    return rope_kg + mass_of(tackle.hook_block.outcome.hook)


def _least_drum_mass(layout: Layout) -> float:
    return drum_mass(layout.geometry.diameter_mm, THINNEST_WALL_MM, layout.geometry.length_mm)


def _beaten(merits: Merits, kept: list[Merits]) -> bool:
    """Whether a design already kept, and so no heavier, is as good in all else."""
    power_kw, length_mm, error_pct = merits
    for place, (other_kw, other_mm, other_pct) in enumerate(kept):
        if other_pct <= error_pct and other_mm <= length_mm and other_kw <= power_kw:
            kept.insert(0, kept.pop(place))  # it is likely to beat the next one too
            return True
    return False
