"""The hoists that pass and that no other beats on mass, power, drum length and speed at once.

Each combination of reeving, rope, layers, drum, motor and gearbox has its power, drum length and
speed known beforehand, and a floor under its mass. They are taken from the lightest up, and only
one that no design already kept beats is worked out.
"""

from collections.abc import Iterator
from contextlib import suppress
from heapq import heapify, heappop, heappush
from typing import Any, Literal, NamedTuple, cast

from polispast_calc.answer.build import ENGINE_VERSION, work_out
from polispast_calc.answer.design import design_of, plain
from polispast_calc.answer.summary import walk
from polispast_calc.engine import Refusal, Release, Sheet
from polispast_calc.engine.maths import N_PER_KN, not_above, sum
from polispast_calc.engine.sheet import MUST_PASS, Outdone
from polispast_calc.methods.hoist.assembly import (
    Layout,
    assemble,
    drive_input,
    drum_of,
    layouts,
    reeving_of,
)
from polispast_calc.methods.hoist.hanging import Reeving, Tackle, hang_tackle, rope_input
from polispast_calc.methods.hoist.hoist import HOIST, RATIOS, reeving_type_of
from polispast_calc.methods.hoist.inputs import HoistInput
from polispast_calc.methods.hoist.tackle.rope import RopeInput, design_rope, stocked_ropes
from polispast_calc.methods.hoist.task import Task, settle_task
from polispast_calc.methods.parts.ropes import Rope
from polispast_calc.questions.drive_options import Option, electric_options, hydraulic_options
from polispast_calc.questions.hoist_masses import ComparedMass, MachineMass, Scale
from polispast_calc.request.schema import read_input

Rank = Literal["mass_kg", "machine_mass_kg"]

RESULTS = (
    "mass_kg",
    "machine_mass_kg",
    "power_kw",
    "drum_length_mm",
    "speed_deviation_pct",
    "actual_speed_m_min",
    "reeving_ratio",
    "layers",
    "rope_diameter_mm",
    "drum_diameter_mm",
)
PARTS = ("rope", "motor", "gearbox", "coupling", "brake", "drum_coupling")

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


def alternatives(release: Release, sent: object, rank: Rank = "mass_kg") -> dict[str, Any]:
    """Lightest first. Bad input raises `Faults` or a `Refusal`, as it does for `hoist`."""
    given = cast(HoistInput, read_input(HOIST, release, sent))
    sheet = Sheet(HOIST, release, given, False, set(), MUST_PASS)
    task = settle_task(sheet, given)
    if rank == "machine_mass_kg" and not task.machine:
        raise Refusal(
            "rank",
            "wrong_scope",
            "Only the scope machine weighs the whole machine. Send that, or rank by mass_kg.",
        )
    search = _Search(sheet, task, ComparedMass() if rank == "mass_kg" else MachineMass(sheet))
    combinations = search.combinations()
    examined = len(combinations)
    designs = sorted(search.unbeaten(combinations), key=lambda one: one.results[rank] or 0)
    if not designs:
        work_out(HOIST, release, sent)  # to refuse what `hoist` would
    understood = plain(given)
    return {
        "items": [_item(design, understood | {"scope": task.scope}) for design in designs],
        "examined": examined,
        "engine": ENGINE_VERSION,
        "release": release.id,
    }


def _item(design: Sheet, understood: dict[str, Any]) -> dict[str, Any]:
    machine = design.scope == "machine"
    not_checked = sum(len(one.not_checked) for _, one in walk(design)) if machine else 0
    return {
        **{name: plain(design.results.get(name)) for name in RESULTS},
        "reeving_type": design.held["reeving_type"],
        **{role: design.parts[role].designation or None for role in PARTS if role in design.parts},
        "complete": machine and not not_checked,
        "input": design_of(design, understood),
    }


class _Search:
    def __init__(self, sheet: Sheet, task: Task, scale: Scale) -> None:
        self._sheet, self._task, self._scale = sheet, task, scale
        self._floors: dict[int, float | None] = {}
        """By a layout's identity, its mass without the drive; None if it fails."""

    def combinations(self) -> list[Combination]:
        found: list[Combination] = []
        for layout in self._layouts():
            floor_kg = self._scale.least(layout)
            options = self._options(layout)
            self._sheet.job.budget.left -= len(options)  # each costs about as much as a sheet
            for option in options:
                mass_kg = round(floor_kg + self._scale.of_drive(option.mass_kg), _DIGITS)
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
        last_place = len(queue)
        while queue:
            combination = heappop(queue)
            if _beaten(combination.merits, kept):
                continue
            if combination.design:
                kept.insert(0, combination.merits)
                yield combination.design
                continue
            floor_kg = self._floor(combination.layout)
            if floor_kg is None:
                continue
            mass_kg = round(floor_kg + self._scale.of_drive(combination.option.mass_kg), _DIGITS)
            if mass_kg > combination.mass_kg:
                heappush(queue, combination._replace(mass_kg=mass_kg))
                continue
            if worked := self._work_out(combination, floor_kg):
                heappush(queue, worked)
            if heavier := combination.option.heavier():  # it may fit where this one does not
                last_place += 1
                heappush(queue, combination._replace(place=last_place, option=heavier))

    def _layouts(self) -> Iterator[Layout]:
        for reeving in self._reevings():
            tackles = [
                one for layers in self._task.layers for one in self._tackles(reeving, layers)
            ]
            for tackle in sorted(tackles, key=lambda one: one.rope.outcome.rope.diameter_mm):
                try:
                    yield from layouts(self._sheet, self._task, tackle)
                except Refusal:
                    continue

    def _reevings(self) -> list[Reeving]:
        """Single and twin reeving do different jobs, so the type is the one that `hoist` takes."""
        reeving_type, ratio = reeving_type_of(self._task.given), self._task.given.reeving_ratio
        return [Reeving(reeving_type, one) for one in ([ratio] if ratio else RATIOS[reeving_type])]

    def _tackles(self, reeving: Reeving, layers: int) -> Iterator[Tackle]:
        """Those that pass."""
        sheet, task = self._sheet, self._task
        try:
            block_kg = None
            if task.machine:  # a block that is heavier than its allowance needs a stronger rope
                block_kg = hang_tackle(
                    sheet, task, reeving, layers
                ).rope.outcome.load.hook_block_mass_kg
            loaded = rope_input(sheet, task, reeving, layers, None, block_kg)
            ropes = sheet.ask(task.given.rope, _thinnest_ropes, loaded)
        except Refusal:
            return
        for rope in ropes:
            try:
                yield hang_tackle(sheet, task, reeving, layers, rope, must_pass=True)
            except (Outdone, Refusal):
                continue

    def _options(self, layout: Layout) -> list[Option]:
        sheet, task = self._sheet, self._task
        try:
            if task.given.drive_type == "electric":
                return sheet.ask(task.given.drive, electric_options, drive_input(task, layout))
            drum = drum_of(sheet, task, layout).outcome if task.machine else None
            return sheet.ask(task.given.drive, hydraulic_options, drive_input(task, layout, drum))
        except Refusal:
            return []

    def _floor(self, layout: Layout) -> float | None:
        if id(layout) not in self._floors:
            self._floors[id(layout)] = None
            with suppress(Outdone, Refusal):
                reeving = (
                    reeving_of(self._sheet, self._task, layout) if self._task.machine else None
                )
                if (drum := drum_of(self._sheet, self._task, layout)).passes:
                    self._floors[id(layout)] = self._scale.without_drive(layout, drum, reeving)
        return self._floors[id(layout)]

    def _work_out(self, combination: Combination, floor_kg: float) -> Combination | None:
        """As a whole design. None if it fails."""
        design, option = self._sheet.scratch(MUST_PASS), combination.option
        try:
            hoist = assemble(design, self._task, combination.layout, option.motor, option.gearbox)
        except (Outdone, Refusal):
            return None
        mass_kg = floor_kg + self._scale.of_drive(self._scale.drive_parts(hoist.drive))
        return combination._replace(mass_kg=round(mass_kg, _DIGITS), design=design)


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


def _beaten(merits: Merits, kept: list[Merits]) -> bool:
    """Whether a design already kept, and so no heavier, is as good in all else."""
    power_kw, length_mm, error_pct = merits
    for place, (other_kw, other_mm, other_pct) in enumerate(kept):
        if other_pct <= error_pct and other_mm <= length_mm and other_kw <= power_kw:
            kept.insert(0, kept.pop(place))  # it is likely to beat the next one too
            return True
    return False
