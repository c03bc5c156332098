"""The two masses by which hoists are ranked, each built up as far as a design is known.

A given part that states no mass is the same in every design, and counts as weightless.
"""

from typing import Protocol

from polispast_calc.engine import Sheet, Worked
from polispast_calc.engine.catalog.lookup import mass_of
from polispast_calc.engine.maths import sum
from polispast_calc.methods.hoist.assembly import Layout
from polispast_calc.methods.hoist.drive.demand import Drive
from polispast_calc.methods.hoist.drum.unit import Drum
from polispast_calc.methods.hoist.drum.wall import (
    DISCS_AND_HUBS_FACTOR,
    THINNEST_WALL_MM,
    drum_mass,
)
from polispast_calc.methods.hoist.tackle.layout import ReevingLayout
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.hoist.weighing import compared_parts, wound_mass


class Scale(Protocol):
    def least(self, layout: Layout) -> float:
        """A floor under `without_drive`, before the drum is worked out."""

    def without_drive(
        self, layout: Layout, drum: Worked[Drum], reeving: Worked[ReevingLayout] | None
    ) -> float: ...

    def drive_parts(self, drive: Drive) -> float: ...

    def of_drive(self, parts_kg: float) -> float:
        """What a drive adds whose parts weigh so much."""


class ComparedMass:
    """`mass_kg`."""

    def least(self, layout: Layout) -> float:
        return _wound_rope(layout) + _hook(layout) + _thinnest_drum(layout)

    def without_drive(
        self, layout: Layout, drum: Worked[Drum], reeving: Worked[ReevingLayout] | None
    ) -> float:
        return _wound_rope(layout) + _hook(layout) + drum.outcome.mass_kg

    def drive_parts(self, drive: Drive) -> float:
        return sum(map(mass_of, compared_parts(drive)))

    def of_drive(self, parts_kg: float) -> float:
        return parts_kg


class MachineMass:
    """`machine_mass_kg`."""

    def __init__(self, hoist: Sheet) -> None:
        self._with_fittings = 1 + hoist.scratch(kept=False).rule("fittings_share")

    def least(self, layout: Layout) -> float:
        shell_kg = _thinnest_drum(layout) / DISCS_AND_HUBS_FACTOR
        return _wound_rope(layout) + self._tackle(layout) + self._with_fittings * shell_kg

    def without_drive(
        self, layout: Layout, drum: Worked[Drum], reeving: Worked[ReevingLayout] | None
    ) -> float:
        assert reeving
        rope_kg = reeving.outcome.rope_order_length_m * (
            layout.tackle.rope.outcome.rope.mass_kg_m or 0
        )
        return rope_kg + self._tackle(layout) + self._with_fittings * _stated_mass(drum.sheet)

    def drive_parts(self, drive: Drive) -> float:
        drum_coupling = drive.parts.get("drum_coupling")
        return sum(map(mass_of, compared_parts(drive))) + (
            mass_of(drum_coupling) if drum_coupling else 0
        )

    def of_drive(self, parts_kg: float) -> float:
        return self._with_fittings * parts_kg

    def _tackle(self, layout: Layout) -> float:
        fixed_kg = sum(count * unit.outcome for unit, count in layout.tackle.fixed)
        return _stated_mass(layout.tackle.hook_block.sheet) + self._with_fittings * fixed_kg


def _wound_rope(layout: Layout) -> float:
    tackle = layout.tackle
    return wound_mass(
        DRUM_ROPES[tackle.reeving.reeving_type],
        layout.geometry.rope_length_m,
        tackle.rope.outcome.rope.mass_kg_m or 0,
    )


def _hook(layout: Layout) -> float:
    return mass_of(layout.tackle.hook_block.outcome.hook)


def _thinnest_drum(layout: Layout) -> float:
    return drum_mass(layout.geometry.diameter_mm, THINNEST_WALL_MM, layout.geometry.length_mm)


def _stated_mass(sheet: Sheet) -> float:
    lines = (line for line in sheet.lines if not line.included)
    return sum(line.quantity * (line.unit_mass_kg or 0) for line in lines) + sum(
        sheet.counts.get(name, 1) * _stated_mass(inner) for name, inner in sheet.sections.items()
    )
