"""The whole hoist: rope, sheaves, hook block, drum and drive, searched for together."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any, Literal, NamedTuple

from polispast_calc.engine import (
    Calculation,
    Input,
    Part,
    Refusal,
    Section,
    Sheet,
    Worked,
    formula,
    select,
)
from polispast_calc.engine.maths import up
from polispast_calc.methods.common.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.common.quantities import (
    Capacity,
    HoistSpeed,
    LiftHeight,
    ReevingRatio,
    ReevingType,
)
from polispast_calc.methods.hoist.drive import Drive
from polispast_calc.methods.hoist.drum import DRUM, Drum
from polispast_calc.methods.hoist.drum_geometry import DrumSize, drum_sizes
from polispast_calc.methods.hoist.electric_drive import HOIST_DRIVE, deviation
from polispast_calc.methods.hoist.hydraulic_drive import HYDRAULIC_HOIST_DRIVE
from polispast_calc.methods.hoist.reeving import DRUM_ROPES, usual_ratio
from polispast_calc.methods.hoist.rope import ROPE, LoadedRope
from polispast_calc.methods.hoist.sheave import SHEAVE, RatedSheave
from polispast_calc.methods.hook_block.block import HOOK_BLOCK, HookBlock
from polispast_calc.methods.hook_block.frame import SHEAVE_GAP_MM

RATIOS = {"single": range(2, 13), "double": range(2, 9)}
"""The reeving ratios that are searched."""

_LAYERS = (1, 2, 3)
_RATIO_STEPS = (0, 1, -1, 2, -2, 3)
_DRUM_SIZES = 6
_TWIN_FROM_T = 2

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


class Layout(NamedTuple):
    """A hoist but for its drive."""

    tackle: Tackle
    drum: Worked[Drum]
    size: DrumSize | None = None
    """Where the search, and not the drum itself, chose the diameter."""


def design_hoist(sheet: Sheet, given: HoistInput) -> None:
    offers = drive_offers(sheet, given)
    select(sheet, layouts(sheet, given), lambda sheet, one: build(sheet, given, one, offers))


# The search


def layouts(sheet: Sheet, given: HoistInput) -> Iterator[Layout]:
    """The drum goes up a size first, then the reeving changes; layers are added last."""
    reevings = reevings_to_try(sheet, given)
    tackles: dict[Reeving, Tackle] = {}
    refusals: list[Refusal] = []
    completed = False
    for layers in layers_to_try(given):
        for reeving in reevings:
            try:
                if reeving not in tackles:
                    tackles[reeving] = hang_tackle(sheet, given, reeving)
                for layout in islice(drums(sheet, given, tackles[reeving], layers), _DRUM_SIZES):
                    completed = True
                    yield layout
            except Refusal as refusal:
                refusals.append(refusal)
    if not completed:
        raise refusals[0]


def reeving_type_of(given: HoistInput) -> ReevingType:
    twin = given.drive_type == "electric" and given.capacity_t >= _TWIN_FROM_T
    return given.reeving_type or ("double" if twin else "single")


def reevings_to_try(sheet: Sheet, given: HoistInput) -> list[Reeving]:
    reeving_type = reeving_type_of(given)
    if given.reeving_ratio:
        return [Reeving(reeving_type, given.reeving_ratio)]
    usual = sheet.use(usual_ratio(sheet.catalog, reeving_type, given.capacity_t)).reeving_ratio
    ratios = [usual + step for step in _RATIO_STEPS if usual + step in RATIOS[reeving_type]]
    return [Reeving(reeving_type, ratio) for ratio in ratios or [usual]]


def layers_to_try(given: HoistInput) -> tuple[int, ...]:
    layers = stated_geometry(given).get("layers")
    return (layers,) if layers else _LAYERS


def stated_geometry(given: HoistInput) -> Mapping[str, Any]:
    geometry: Section[Any] | None = given.drum.nested.get("geometry")
    return geometry.nested if geometry else {}


def drums(sheet: Sheet, given: HoistInput, tackle: Tackle, layers: int) -> Iterator[Layout]:
    """The drum that is given or selects itself, then each larger one whose geometry passes."""
    first = try_drum(sheet, given, tackle, layers)
    yield Layout(tackle, first)
    if "diameter_mm" in stated_geometry(given) or first.sheet.sections["geometry"].failures:
        return
    for size in drum_sizes(sheet.catalog):
        if size.diameter_mm > first.outcome.geometry.diameter_mm:
            drum = try_drum(sheet, given, tackle, layers, size.diameter_mm)
            if not drum.sheet.sections["geometry"].failures:
                yield Layout(tackle, drum, size)


# The sections


def hang_tackle(sheet: Sheet, given: HoistInput, reeving: Reeving) -> Tackle:
    shared = reeving._asdict()
    rope = sheet.try_out(given.rope, **shared)
    rope_diameter_mm = rope.outcome.rope.diameter_mm
    sheave = sheet.try_out(
        given.sheave, reeving_type=reeving.reeving_type, rope_diameter_mm=rope_diameter_mm
    )
    running, sheave_ratio = sheave.outcome
    hook_block = sheet.try_out(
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


def try_drum(
    sheet: Sheet, given: HoistInput, tackle: Tackle, layers: int, diameter_mm: float | None = None
) -> Worked[Drum]:
    rope, block = tackle.rope.outcome.rope, tackle.hook_block.outcome
    return sheet.try_out(
        given.drum,
        **tackle.reeving._asdict(),
        rope_tension_n=tackle.rope.outcome.rope_tension_n,
        rope_diameter_mm=rope.diameter_mm,
        rope_wire_area_mm2=rope.wire_area_mm2,
        rope_core=rope.core,
        geometry={
            "layers": layers,
            "diameter_mm": diameter_mm,
            "middle_length_mm": rope_spread(rope.diameter_mm, block.sheaves, block.hub_length_mm),
        },
    )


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
    load, geometry = layout.tackle.rope.outcome.load, layout.drum.outcome.geometry
    return {
        **layout.tackle.reeving._asdict(),
        "hook_block_mass_kg": load.hook_block_mass_kg,
        "reeving_efficiency": load.reeving_efficiency,
        "drum_pitch_diameter_mm": geometry.mean_pitch_diameter_mm,
        "top_pitch_diameter_mm": geometry.top_pitch_diameter_mm,
    }


# One candidate


def build(sheet: Sheet, given: HoistInput, layout: Layout, offers: Mapping[str, Any]) -> None:
    enter_tackle(sheet, given, layout.tackle)
    geometry = sheet.enter(layout.drum).geometry
    drive = sheet.run(given.drive, **drive_inputs(layout), **offers)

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
    weigh(sheet, layout, drive)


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


def weigh(sheet: Sheet, layout: Layout, drive: Drive) -> None:
    """A mass to compare designs by. A partial sum would make a design look lighter."""
    rope = layout.tackle.rope.outcome.rope
    bought: dict[str, Part] = {"hook": layout.tackle.hook_block.outcome.hook, **drive.parts}
    masses = {"rope": rope.mass_kg_m} | {role: part.mass_kg for role, part in bought.items()}
    if unknown := [role for role, mass in masses.items() if mass is None]:
        sheet.null("mass_kg")
        sheet.warn(
            "mass_unknown",
            "The mass is not worked out, because these parts state none: {parts}.",
            parts=unknown,
        )
        return

    drum_ropes = DRUM_ROPES[layout.tackle.reeving.reeving_type]
    rope_length_m, mass_kg_m = layout.drum.outcome.geometry.rope_length_m, rope.number("mass_kg_m")
    rope_mass_kg = sheet.step(
        "rope_mass_kg", lambda: drum_ropes * rope_length_m * mass_kg_m, result=False
    )
    drum_mass_kg = layout.drum.outcome.mass_kg
    part_masses_kg = [part.number("mass_kg") for part in bought.values()]
    sheet.step(
        "mass_kg", lambda: rope_mass_kg + drum_mass_kg + sum(part_kg for part_kg in part_masses_kg)
    )


HOIST = Calculation(
    "hoist",
    HoistInput,
    design_hoist,
    example={"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"},
)
