"""One whole hoist, once its reeving, layers and drum diameter are chosen."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Literal, NamedTuple, cast

from polispast_calc.engine import Input, Part, Section, Sheet, Worked, formula, offer
from polispast_calc.engine.bill import METRES
from polispast_calc.engine.maths import MM_PER_M, pi, sum, up
from polispast_calc.methods.common.drive_parts import deviation
from polispast_calc.methods.common.quantities import (
    Capacity,
    HoistSpeed,
    LiftHeight,
    ReevingRatio,
    ReevingType,
)
from polispast_calc.methods.hoist.drive.demand import Drive, DriveInput
from polispast_calc.methods.hoist.drive.electric import HOIST_DRIVE, ElectricInput
from polispast_calc.methods.hoist.drive.hydraulic import (
    HYDRAULIC_HOIST_DRIVE,
    HydraulicInput,
    HydraulicMotor,
)
from polispast_calc.methods.hoist.drum.geometry import (
    DrumSize,
    Geometry,
    GeometryInput,
    passing_geometries,
)
from polispast_calc.methods.hoist.drum.unit import DRUM, Drum, DrumInput, geometry_input
from polispast_calc.methods.hoist.drum.wall import RopeCore
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.hoist.tackle.rope import ROPE, LoadedRope, RopeInput
from polispast_calc.methods.hoist.tackle.sheave import SHEAVE, RatedSheave, SheaveInput
from polispast_calc.methods.hook_block.block import HOOK_BLOCK, HookBlock, HookBlockInput
from polispast_calc.methods.hook_block.frame import SHEAVE_GAP_MM
from polispast_calc.methods.hook_block.sheave_bearings import SheaveBearingsInput
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor
from polispast_calc.methods.parts.ropes import Rope

_DRUM_SIZES = 6

_REEVING = ("reeving_type", "reeving_ratio")
_SHARED_WITH_DRIVE = ("capacity_t", "duty", "hoist_speed_m_min", *_REEVING)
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
    rope: Section[RopeInput, LoadedRope] = Section(
        ROPE, shares=("capacity_t", "duty", "rule_set", *_REEVING), offers=("rope",)
    )
    sheave: Section[SheaveInput, RatedSheave] = Section(
        SHEAVE, shares=("duty", "rule_set", "reeving_type"), sets=("rope_diameter_mm",)
    )
    hook_block: Section[HookBlockInput, HookBlock] = Section(
        HOOK_BLOCK,
        shares=("capacity_t", "duty", "rule_set", "hoist_speed_m_min", *_REEVING),
        sets=("rope_diameter_mm",),
        offers=(
            "sheave_bearings.sheave_ratio",
            "sheave_bearings.min_sheave_diameter_mm",
            "sheave_bearings.min_hub_length_mm",
        ),
    )
    drum: Section[DrumInput, Drum] = Section(
        DRUM,
        shares=("duty", "rule_set", "lift_height_m", "hoist_speed_m_min", *_REEVING),
        sets=("rope_tension_n", "rope_diameter_mm", "rope_wire_area_mm2", "rope_core"),
        offers=("geometry.layers", "geometry.middle_length_mm", "geometry.diameter_mm"),
    )
    drive: Section[DriveInput, Drive] = Section.chosen_by(
        "drive_type",
        electric=Section(
            HOIST_DRIVE,
            shares=_SHARED_WITH_DRIVE,
            sets=_SET_IN_DRIVE,
            offers=("speed_tolerance_pct", "motor", "gearbox"),
        ),
        hydraulic=Section(
            HYDRAULIC_HOIST_DRIVE,
            shares=_SHARED_WITH_DRIVE,
            sets=_SET_IN_DRIVE,
            offers=("motor", "gearbox"),
        ),
    )


class Reeving(NamedTuple):
    reeving_type: ReevingType
    reeving_ratio: int


class Tackle(NamedTuple):
    """All that hangs from the drum."""

    reeving: Reeving
    rope: Worked[LoadedRope]
    sheave: Worked[RatedSheave]
    hook_block: Worked[HookBlock]


class Layout(NamedTuple):
    """A hoist but for its drive."""

    tackle: Tackle
    size: DrumSize | None
    """None where the drum settles its own diameter."""
    geometry: Geometry


class Hoist(NamedTuple):
    tackle: Tackle
    drum: Drum
    drive: Drive


def hang_tackle(
    sheet: Sheet,
    given: HoistInput,
    reeving: Reeving,
    offered: Rope | None = None,
    *,
    must_pass: bool = False,
) -> Tackle:
    work = sheet.run_ahead if must_pass else sheet.try_out
    reeving_type, reeving_ratio = reeving
    rope = work(given.rope, rope_input(given, reeving, offered))
    rope_diameter_mm = rope.outcome.rope.diameter_mm
    sheave = work(
        given.sheave,
        SheaveInput(duty=given.duty, reeving_type=reeving_type, rope_diameter_mm=rope_diameter_mm),
    )
    running = sheave.outcome.sheave
    hook_block = work(
        given.hook_block,
        HookBlockInput(
            capacity_t=given.capacity_t,
            duty=given.duty,
            hoist_speed_m_min=given.hoist_speed_m_min,
            reeving_type=reeving_type,
            reeving_ratio=reeving_ratio,
            rope_diameter_mm=rope_diameter_mm,
            sheave_bearings=offer(
                partial(
                    SheaveBearingsInput,
                    sheave_ratio=sheave.outcome.sheave_ratio,
                    min_sheave_diameter_mm=running.diameter_mm,
                    min_hub_length_mm=running.hub_length_mm,
                    stock_sheave=running,
                )
            ),
        ),
    )
    return Tackle(reeving, rope, sheave, hook_block)


def rope_input(given: HoistInput, reeving: Reeving, offered: Rope | None = None) -> RopeInput:
    return RopeInput(
        capacity_t=given.capacity_t,
        duty=given.duty,
        reeving_type=reeving.reeving_type,
        reeving_ratio=reeving.reeving_ratio,
        rope=offered,
    )


def layouts(sheet: Sheet, given: HoistInput, tackle: Tackle, layers: int) -> Iterator[Layout]:
    """The first six diameters whose geometry passes; or else the one given, or the best."""

    def geometries(aside: Sheet, drum: DrumInput) -> Iterator[tuple[DrumSize | None, Geometry]]:
        return aside.ask(drum.geometry, passing_geometries, geometry_input(drum))

    found = sheet.ask(given.drum, geometries, drum_input(given, tackle, layers, None))
    return (Layout(tackle, size, geometry) for size, geometry in islice(found, _DRUM_SIZES))


def drum_of(sheet: Sheet, given: HoistInput, layout: Layout) -> Worked[Drum]:
    tackle, size, geometry = layout
    return sheet.try_out(given.drum, drum_input(given, tackle, geometry.layers, size))


def drum_input(given: HoistInput, tackle: Tackle, layers: int, size: DrumSize | None) -> DrumInput:
    rope, block = tackle.rope.outcome.rope, tackle.hook_block.outcome
    return DrumInput(
        duty=given.duty,
        lift_height_m=given.lift_height_m,
        hoist_speed_m_min=given.hoist_speed_m_min,
        reeving_type=tackle.reeving.reeving_type,
        reeving_ratio=tackle.reeving.reeving_ratio,
        rope_tension_n=tackle.rope.outcome.rope_tension_n,
        rope_diameter_mm=rope.diameter_mm,
        rope_wire_area_mm2=rope.wire_area_mm2,
        rope_core=cast(RopeCore, rope.core),
        geometry=offer(
            partial(
                GeometryInput,
                layers=layers,
                middle_length_mm=rope_spread(rope.diameter_mm, block.sheaves, block.hub_length_mm),
                diameter_mm=size.diameter_mm if size else None,
            )
        ),
    )


@formula
def rope_spread(rope_diameter_mm: float, sheaves: float, hub_length_mm: float) -> float:
    """Twin ropes leave the drum as far apart as the outer sheaves of the block."""
    return up(max(10 * rope_diameter_mm, (sheaves - 1) * (hub_length_mm + SHEAVE_GAP_MM)), 10)


def speed_tolerance(sheet: Sheet, given: HoistInput) -> float | None:
    """With the drum to choose as well, a closer speed can be asked for than of a drive alone."""
    if given.drive_type == "electric" and given.drive.fixed("speed_tolerance_pct") is None:
        return sheet.rule("speed_tolerance_pct")
    return None


def drive_input(
    given: HoistInput,
    layout: Layout,
    speed_tolerance_pct: float | None,
    motor: Part | None = None,
    gearbox: Gearbox | None = None,
) -> DriveInput:
    tackle, _, geometry = layout
    load = tackle.rope.outcome.load
    hydraulic = partial(HydraulicInput, motor=cast(HydraulicMotor, motor))
    electric = partial(
        ElectricInput, motor=cast(Motor, motor), speed_tolerance_pct=speed_tolerance_pct
    )
    return (electric if given.drive_type == "electric" else hydraulic)(
        capacity_t=given.capacity_t,
        duty=given.duty,
        hoist_speed_m_min=given.hoist_speed_m_min,
        reeving_type=tackle.reeving.reeving_type,
        reeving_ratio=tackle.reeving.reeving_ratio,
        hook_block_mass_kg=load.hook_block_mass_kg,
        reeving_efficiency=load.reeving_efficiency,
        drum_pitch_diameter_mm=geometry.mean_pitch_diameter_mm,
        top_pitch_diameter_mm=geometry.top_pitch_diameter_mm,
        gearbox=gearbox,
    )


def assemble(sheet: Sheet, given: HoistInput, layout: Layout, worked_drive: Worked[Drive]) -> Hoist:
    enter_tackle(sheet, given, layout.tackle)
    drum = sheet.enter(drum_of(sheet, given, layout))
    drive = sheet.enter(worked_drive)

    geometry = drum.geometry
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
    weigh(sheet, layout, drum.mass_kg, drive)
    order_rope_and_sheaves(sheet, layout.tackle, geometry)
    return Hoist(layout.tackle, drum, drive)


def order_rope_and_sheaves(sheet: Sheet, tackle: Tackle, geometry: Geometry) -> None:
    """The rope is what the drum takes: how much stays in the reeving depends on the crane."""
    rope, sheaves = tackle.rope.outcome.rope, tackle.sheave.outcome
    drum_ropes, ratio = DRUM_ROPES[tackle.reeving.reeving_type], tackle.reeving.reeving_ratio
    rope_length_m, anchor_turns = geometry.rope_length_m, geometry.winding.anchor_turns
    drum_diameter_mm, rope_diameter_mm = geometry.diameter_mm, rope.diameter_mm
    drum_rope_m = sheet.step(
        "drum_rope_m",
        lambda: up(
            drum_ropes
            * (
                rope_length_m + anchor_turns * pi * (drum_diameter_mm + rope_diameter_mm) / MM_PER_M
            ),
            0.1,
        ),
        result=False,
    )
    sheet.stock("rope", rope, drum_rope_m, METRES, unit_mass_kg=rope.mass_kg_m)
    if count := drum_ropes * ((ratio - 1) // 2 + tackle.rope.outcome.guide_sheaves):
        sheet.bought("sheave", sheaves.sheave, count)
    # With an odd ratio the equaliser is the middle sheave of the hook block.
    if sheaves.equaliser and ratio % 2 == 0:
        sheet.bought("equaliser", sheaves.equaliser)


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
    if reeving_type == "double" and given.drum.fixed("geometry.middle_length_mm") is None:
        sheet.step(
            "middle_length_mm",
            lambda: rope_spread(rope_diameter_mm, block.sheaves, block.hub_length_mm),
            result=False,
        )


def weigh(sheet: Sheet, layout: Layout, drum_mass_kg: float, drive: Drive) -> None:
    """A mass to compare designs by. A partial sum would make a design look lighter."""
    tackle = layout.tackle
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
