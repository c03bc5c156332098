"""One whole hoist, once its reeving, layers and drum diameter are chosen."""

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any, Literal, NamedTuple

from polispast_calc.engine import Input, Part, Section, Sheet, Worked, formula
from polispast_calc.engine.maths import up
from polispast_calc.methods.common.quantities import (
    Capacity,
    HoistSpeed,
    LiftHeight,
    ReevingRatio,
    ReevingType,
)
from polispast_calc.methods.hoist.drive.demand import Drive
from polispast_calc.methods.hoist.drive.electric import HOIST_DRIVE, deviation
from polispast_calc.methods.hoist.drive.hydraulic import HYDRAULIC_HOIST_DRIVE
from polispast_calc.methods.hoist.drum.geometry import DrumSize, Geometry, passing_geometries
from polispast_calc.methods.hoist.drum.unit import DRUM, Drum, DrumInput
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.hoist.tackle.rope import ROPE, LoadedRope
from polispast_calc.methods.hoist.tackle.sheave import SHEAVE, RatedSheave
from polispast_calc.methods.hook_block.block import HOOK_BLOCK, HookBlock
from polispast_calc.methods.hook_block.frame import SHEAVE_GAP_MM
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.parts.ropes import Rope

_DRUM_SIZES = 6

_SET_IN_DRUM = ("rope_tension_n", "rope_diameter_mm", "rope_wire_area_mm2", "rope_core")
_SET_IN_DRIVE = (
    "hook_block_mass_kg",
    "guide_sheaves",
    "sheave_efficiency",
    "reeving_efficiency",
    "drum_pitch_diameter_mm",
    "top_pitch_diameter_mm",
)


class HoistInput(Input):
    capacity_t: Capacity
    lift_height_m: LiftHeight
    hoist_speed_m_min: HoistSpeed
    duty: Duty
    rule_set: RuleSet = USUAL_RULE_SET
    drive_type: Literal["electric", "hydraulic"] = "electric"
    reeving_type: ReevingType | None = None
    reeving_ratio: ReevingRatio | None = None
    rope: Section[LoadedRope] = Section(ROPE)
    sheave: Section[RatedSheave] = Section(SHEAVE, sets=("rope_diameter_mm",))
    hook_block: Section[HookBlock] = Section(HOOK_BLOCK, sets=("rope_diameter_mm",))
    drum: Section[Drum] = Section(DRUM, sets=_SET_IN_DRUM)
    drive: Section[Drive] = Section.chosen_by(
        "drive_type",
        electric=Section(HOIST_DRIVE, sets=_SET_IN_DRIVE),
        hydraulic=Section(HYDRAULIC_HOIST_DRIVE, sets=_SET_IN_DRIVE),
    )


class Reeving(NamedTuple):
    reeving_type: ReevingType
    reeving_ratio: int


class Tackle(NamedTuple):
    """All that hangs from the drum. It depends on the reeving and on nothing else."""

    reeving: Reeving
    rope: Worked[LoadedRope]
    sheave: Worked[RatedSheave]
    hook_block: Worked[HookBlock]


class Drums:
    """The drums to try under one tackle, in so many layers. Each is worked out when needed."""

    def __init__(self, sheet: Sheet, given: HoistInput, tackle: Tackle, layers: int) -> None:
        self.tackle = tackle
        self._sheet, self._section = sheet, given.drum
        rope, block = tackle.rope.outcome.rope, tackle.hook_block.outcome
        self._inputs = {
            **tackle.reeving._asdict(),
            "rope_tension_n": tackle.rope.outcome.rope_tension_n,
            "rope_diameter_mm": rope.diameter_mm,
            "rope_wire_area_mm2": rope.wire_area_mm2,
            "rope_core": rope.core,
        }
        self._offers = {
            "layers": layers,
            "middle_length_mm": rope_spread(rope.diameter_mm, block.sheaves, block.hub_length_mm),
        }
        self._worked: dict[DrumSize | None, Worked[Drum]] = {}

    def layouts(self) -> Iterator["Layout"]:
        """The first six diameters whose geometry passes; or else the one given, or the best."""

        def geometries(drum: Sheet, given: DrumInput) -> Iterator[tuple[DrumSize | None, Geometry]]:
            return drum.ask(given.geometry, passing_geometries)

        found = self._sheet.ask(self._section, geometries, **self._inputs, geometry=self._offers)
        return (Layout(self, size, geometry) for size, geometry in islice(found, _DRUM_SIZES))

    def of(self, size: DrumSize | None) -> Worked[Drum]:
        if size not in self._worked:
            offers = self._offers | {"diameter_mm": size and size.diameter_mm}
            self._worked[size] = self._sheet.try_out(self._section, **self._inputs, geometry=offers)
        return self._worked[size]


class Layout(NamedTuple):
    """A hoist but for its drive."""

    drums: Drums
    size: DrumSize | None
    """None where the drum settles its own diameter."""
    geometry: Geometry


def stated_geometry(given: HoistInput) -> Mapping[str, Any]:
    geometry: Section[Any] | None = given.drum.nested.get("geometry")
    return geometry.nested if geometry else {}


def hang_tackle(
    work: Callable[..., Worked[Any]],
    given: HoistInput,
    reeving: Reeving,
    offered: Rope | None = None,
) -> Tackle:
    """`work` is a sheet's `try_out` or `run_ahead`."""
    shared = reeving._asdict()
    rope = work(given.rope, **shared, rope=offered)
    rope_diameter_mm = rope.outcome.rope.diameter_mm
    sheave = work(
        given.sheave, reeving_type=reeving.reeving_type, rope_diameter_mm=rope_diameter_mm
    )
    running, sheave_ratio = sheave.outcome
    hook_block = work(
        given.hook_block,
        **shared,
        rope_diameter_mm=rope_diameter_mm,
        sheave_bearings={
            "sheave_ratio": sheave_ratio,
            "min_sheave_diameter_mm": running.diameter_mm,
            "min_hub_length_mm": running.hub_length_mm,
        },
    )
    return Tackle(reeving, rope, sheave, hook_block)


@formula
def rope_spread(rope_diameter_mm: float, sheaves: float, hub_length_mm: float) -> float:
    """Twin ropes leave the drum as far apart as the outer sheaves of the block."""
    return up(max(10 * rope_diameter_mm, (sheaves - 1) * (hub_length_mm + SHEAVE_GAP_MM)), 10)


def drive_offers(sheet: Sheet, given: HoistInput) -> dict[str, float]:
    """With the drum to choose as well, a closer speed can be asked for than of a drive alone."""
    if given.drive_type == "electric" and "speed_tolerance_pct" not in given.drive.nested:
        return {"speed_tolerance_pct": sheet.rule("speed_tolerance_pct")}
    return {}


def drive_inputs(layout: Layout) -> dict[str, Any]:
    tackle, geometry = layout.drums.tackle, layout.geometry
    load = tackle.rope.outcome.load
    return {
        **tackle.reeving._asdict(),
        "hook_block_mass_kg": load.hook_block_mass_kg,
        "reeving_efficiency": load.reeving_efficiency,
        "drum_pitch_diameter_mm": geometry.mean_pitch_diameter_mm,
        "top_pitch_diameter_mm": geometry.top_pitch_diameter_mm,
    }


def assemble(sheet: Sheet, given: HoistInput, layout: Layout, worked_drive: Worked[Drive]) -> None:
    enter_tackle(sheet, given, layout.drums.tackle)
    geometry, drum_mass_kg = sheet.enter(layout.drums.of(layout.size))
    drive = sheet.enter(worked_drive)

    if layout.size:
        sheet.use(layout.size)
    sheet.copy("drum_diameter_mm", geometry.diameter_mm)
    sheet.copy("drum_length_mm", geometry.length_mm)
    sheet.copy("layers", geometry.layers)
    for role, part in drive.parts.items():
        sheet.part(role, part)
    sheet.copy("required_power_kw", drive.required_power_kw)
    sheet.copy("power_kw", drive.power_kw)
    sheet.copy("ratio", drive.ratio)
    actual_speed_m_min = sheet.copy("actual_speed_m_min", drive.actual_speed_m_min)
    sheet.step(
        "speed_deviation_pct", lambda: deviation(actual_speed_m_min, given.hoist_speed_m_min)
    )
    weigh(sheet, layout, drum_mass_kg, drive)


def enter_tackle(sheet: Sheet, given: HoistInput, tackle: Tackle) -> None:
    reeving_type, reeving_ratio = tackle.reeving
    sheet.hold("reeving_type", reeving_type)
    sheet.found("reeving_ratio", sheet.hold("reeving_ratio", reeving_ratio))
    sheet.copy("drum_ropes", DRUM_ROPES[reeving_type])
    loaded = sheet.enter(tackle.rope)
    sheave = sheet.enter(tackle.sheave).sheave
    block = sheet.enter(tackle.hook_block)

    sheet.part("rope", loaded.rope)
    sheet.part("sheave", sheave)
    sheet.part("hook", block.hook)
    sheet.copy("falls", loaded.falls)
    sheet.copy("rope_tension_n", loaded.rope_tension_n)
    rope_diameter_mm = sheet.copy("rope_diameter_mm", loaded.rope.diameter_mm)
    sheet.copy("sheave_diameter_mm", sheave.diameter_mm)
    sheet.copy("hook_sheave_diameter_mm", block.sheave_diameter_mm)
    if reeving_type == "double" and "middle_length_mm" not in stated_geometry(given):
        sheet.step(
            "middle_length_mm",
            lambda: rope_spread(rope_diameter_mm, block.sheaves, block.hub_length_mm),
            result=False,
        )


def weigh(sheet: Sheet, layout: Layout, drum_mass_kg: float, drive: Drive) -> None:
    """A mass to compare designs by. A partial sum would make a design look lighter."""
    tackle = layout.drums.tackle
    rope = tackle.rope.outcome.rope
    bought: dict[str, Part] = {"hook": tackle.hook_block.outcome.hook, **drive.parts}
    masses = {"rope": rope.mass_kg_m} | {role: part.mass_kg for role, part in bought.items()}
    if unknown := [role for role, mass in masses.items() if mass is None]:
        sheet.null("mass_kg")
        sheet.warn(
            "mass_unknown",
            "The mass is not worked out, because these parts state none: {parts}.",
            parts=unknown,
        )
        return

    drum_ropes = DRUM_ROPES[tackle.reeving.reeving_type]
    rope_length_m, mass_kg_m = layout.geometry.rope_length_m, rope.number("mass_kg_m")
    rope_mass_kg = sheet.step(
        "rope_mass_kg", lambda: wound_mass(drum_ropes, rope_length_m, mass_kg_m), result=False
    )
    part_masses_kg = [part.number("mass_kg") for part in bought.values()]
    sheet.step(
        "mass_kg", lambda: rope_mass_kg + drum_mass_kg + sum(part_kg for part_kg in part_masses_kg)
    )


@formula
def wound_mass(drum_ropes: float, rope_length_m: float, mass_kg_m: float) -> float:
    return drum_ropes * rope_length_m * mass_kg_m
