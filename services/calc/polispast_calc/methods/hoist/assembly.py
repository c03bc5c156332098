"""One whole hoist, once its reeving, layers and drum diameter are chosen."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple, cast

from polispast_calc.engine import Part, Refusal, Sheet, Worked, offer
from polispast_calc.engine.gaps import if_known
from polispast_calc.engine.maths import up
from polispast_calc.methods.common.drive_parts import deviation
from polispast_calc.methods.common.scope import Scope
from polispast_calc.methods.hoist.drive.demand import Drive, DriveInput
from polispast_calc.methods.hoist.drive.hydraulic import HydraulicInput, HydraulicMotor
from polispast_calc.methods.hoist.drive.train import ElectricInput
from polispast_calc.methods.hoist.drum.bearings import DrumBearingsInput
from polispast_calc.methods.hoist.drum.geometry import (
    DrumSize,
    Geometry,
    GeometryInput,
    passing_geometries,
)
from polispast_calc.methods.hoist.drum.unit import Drum, geometry_input
from polispast_calc.methods.hoist.drum.unit_input import DrumInput
from polispast_calc.methods.hoist.drum.wall_input import RopeCore
from polispast_calc.methods.hoist.hanging import Tackle, enter_tackle, rope_spread, sheave_spacing
from polispast_calc.methods.hoist.inputs import HoistInput
from polispast_calc.methods.hoist.tackle.layout import ReevingLayout, ReevingLayoutInput
from polispast_calc.methods.hoist.task import Task
from polispast_calc.methods.hoist.weighing import (
    list_rope_and_sheaves,
    weigh_for_comparing,
    weigh_machine,
)
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor
from polispast_calc.methods.parts.orders import Site

_DRUM_SIZES = 6


class Layout(NamedTuple):
    """A hoist but for its drive."""

    tackle: Tackle
    size: DrumSize | None
    """None where the drum settles its own diameter."""
    geometry: Geometry


class Hoist(NamedTuple):
    """A mass is None if a part states none, or if only the scope `machine` works it out."""

    tackle: Tackle
    drum: Drum
    drive: Drive
    scope: Scope
    mass_kg: float | None
    machine_mass_kg: float | None
    suspended_mass_kg: float | None
    hook_block_mass_kg: float
    """The one that the rope was selected for."""
    power_kw: float
    actual_speed_m_min: float
    drum_diameter_mm: float
    drum_length_mm: float


def layouts(sheet: Sheet, task: Task, tackle: Tackle) -> Iterator[Layout]:
    """The first six diameters whose geometry passes; or else the one given, or the best."""

    def geometries(aside: Sheet, drum: DrumInput) -> Iterator[tuple[DrumSize | None, Geometry]]:
        return aside.ask(drum.geometry, passing_geometries, geometry_input(drum, task.duty))

    found = sheet.ask(task.given.drum, geometries, drum_input(task, tackle, None))
    return (Layout(tackle, size, geometry) for size, geometry in islice(found, _DRUM_SIZES))


def drum_of(sheet: Sheet, task: Task, layout: Layout) -> Worked[Drum]:
    return sheet.try_out(task.given.drum, drum_input(task, layout.tackle, layout.size))


def drum_input(task: Task, tackle: Tackle, size: DrumSize | None) -> DrumInput:
    given, rope = task.given, tackle.rope.outcome.rope
    spacing_mm = sheave_spacing(task, tackle.hook_block.outcome)
    return DrumInput(
        duty=task.duty,
        scope=task.scope,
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
                layers=tackle.layers,
                guided=bool(tackle.rope.outcome.guide_sheaves),
                middle_length_mm=rope_spread(rope.diameter_mm, spacing_mm),
                diameter_mm=size.diameter_mm if size else None,
            )
        ),
        bearings=offer(partial(DrumBearingsInput, load_steps=task.load_steps)),
    )


def reeving_of(sheet: Sheet, task: Task, layout: Layout) -> Worked[ReevingLayout]:
    given, (tackle, _, geometry) = task.given, layout
    loaded, block, winding = tackle.rope.outcome, tackle.hook_block.outcome, geometry.winding
    lead_length_mm = given.drum.fixed("geometry.fleet_distance_mm") or up(
        geometry.min_fleet_distance_mm, 100
    )
    return sheet.run_ahead(
        given.reeving,
        ReevingLayoutInput(
            lift_height_m=given.lift_height_m,
            reeving_type=tackle.reeving.reeving_type,
            reeving_ratio=tackle.reeving.reeving_ratio,
            guide_sheaves=loaded.guide_sheaves,
            rope_diameter_mm=loaded.rope.diameter_mm,
            layers=geometry.layers,
            drum_diameter_mm=geometry.diameter_mm,
            pitch_mm=winding.pitch_mm,
            rope_length_m=geometry.rope_length_m,
            middle_length_mm=winding.middle_length_mm,
            anchor_turns=winding.anchor_turns,
            hook_sheave_diameter_mm=block.sheave_diameter_mm,
            outer_sheave_spacing_mm=block.outer_sheave_spacing_mm,
            lead_length_mm=lead_length_mm if loaded.guide_sheaves else None,
            max_fleet_angle_deg=None if loaded.guide_sheaves else winding.max_fleet_angle_deg,
        ),
    )


def drive_input(
    task: Task,
    layout: Layout,
    drum: Drum | None = None,
    motor: Part | None = None,
    gearbox: Gearbox | None = None,
) -> DriveInput:
    """A machine's drive is fitted to its `drum`."""
    given, (tackle, _, geometry) = task.given, layout
    load = tackle.rope.outcome.load
    drive: Callable[..., DriveInput]
    if given.drive_type == "electric":
        drive = partial(
            ElectricInput,
            motor=cast(Motor, motor),
            speed_tolerance_pct=task.speed_tolerance_pct,
            drum_envelope_mm=drum.ends.envelope_mm if drum and drum.ends else None,
        )
    else:
        drive = partial(HydraulicInput, motor=cast(HydraulicMotor, motor))
    if drum and drum.drum_support:
        drive = partial(
            drive, drum_support=drum.drum_support, site=Site(given.supply_v, given.climate)
        )
        if drum.axle.end:
            drive = partial(drive, drum_shaft_mm=drum.axle.end.shaft_end_mm)
        else:
            drive = partial(
                drive,
                drum_reaction_n=drum.axle.reaction_a_n,
                drum_bearing=drum.bearing,
            )
    return drive(
        capacity_t=given.capacity_t,
        duty=task.duty,
        scope=task.scope,
        hoist_speed_m_min=given.hoist_speed_m_min,
        reeving_type=tackle.reeving.reeving_type,
        reeving_ratio=tackle.reeving.reeving_ratio,
        hook_block_mass_kg=load.hook_block_mass_kg,
        reeving_efficiency=load.reeving_efficiency,
        drum_pitch_diameter_mm=geometry.mean_pitch_diameter_mm,
        top_pitch_diameter_mm=geometry.top_pitch_diameter_mm,
        gearbox=gearbox,
    )


def screen_drive(sheet: Sheet, task: Task, layout: Layout) -> None:
    """Give up before the drum is worked out, if no drive can do even without fitting to it.

    Resting in the gearbox, a drum of which nothing is known brings no check.
    """
    sheet.expect(*layout.tackle.sections)
    unfitted = drive_input(task, layout)
    vars(unfitted).update(drum_support="gearbox", screening=True)
    with suppress(Refusal):  # the drive itself will meet it too, if it is no fault of this support
        sheet.expect(*layout.tackle.sections, sheet.run_ahead(task.given.drive, unfitted))


def assemble(
    sheet: Sheet,
    task: Task,
    layout: Layout,
    motor: Part | None = None,
    gearbox: Gearbox | None = None,
) -> Hoist:
    """The sections are worked out in the order in which they most cheaply sink a candidate."""
    given, tackle = task.given, layout.tackle
    sheet.expect(*tackle.sections)
    reeving = None
    if task.machine:
        reeving = reeving_of(sheet, task, layout)
        drum = drum_of(sheet, task, layout)
        sheet.expect(*tackle.sections, reeving, drum)
        drive = sheet.run_ahead(
            given.drive, drive_input(task, layout, drum.outcome, motor, gearbox)
        )
    else:
        drive = sheet.run_ahead(given.drive, drive_input(task, layout, None, motor, gearbox))
        drum = drum_of(sheet, task, layout)

    suspended_mass_kg = enter_tackle(sheet, task, tackle)
    enter_drum(sheet, layout, drum)
    if reeving:
        enter_reeving(sheet, layout, reeving)
    enter_drive(sheet, given, drive)
    mass_kg, machine_mass_kg = weigh_for_comparing(sheet, tackle, drum.outcome, drive.outcome), None
    if reeving:
        length_m = reeving.outcome.rope_order_length_m
        machine_mass_kg = weigh_machine(sheet, tackle, drum, drive, length_m)
    else:
        list_rope_and_sheaves(sheet, tackle, layout.geometry)
    return Hoist(
        tackle=tackle,
        drum=drum.outcome,
        drive=drive.outcome,
        scope=task.scope,
        mass_kg=mass_kg,
        machine_mass_kg=machine_mass_kg,
        suspended_mass_kg=if_known(suspended_mass_kg),
        hook_block_mass_kg=tackle.rope.outcome.load.hook_block_mass_kg,
        power_kw=drive.outcome.power_kw,
        actual_speed_m_min=drive.outcome.actual_speed_m_min,
        drum_diameter_mm=layout.geometry.diameter_mm,
        drum_length_mm=layout.geometry.length_mm,
    )


def enter_drum(sheet: Sheet, layout: Layout, worked: Worked[Drum]) -> None:
    drum = sheet.enter(worked)
    if layout.size:
        sheet.use(layout.size)
    sheet.copy("drum_diameter_mm", drum.geometry.diameter_mm)
    sheet.copy("drum_length_mm", drum.geometry.length_mm)
    sheet.copy("layers", drum.geometry.layers)
    if drum.drum_support:
        sheet.copy("drum_support", sheet.hold("drum_support", drum.drum_support))


def enter_reeving(sheet: Sheet, layout: Layout, worked: Worked[ReevingLayout]) -> None:
    top_distance_mm, lead_length_mm, rope_order_length_m = sheet.enter(worked)
    sheet.copy("top_distance_mm", top_distance_mm)
    sheet.copy("rope_order_length_m", rope_order_length_m)
    if layout.tackle.rope.outcome.guide_sheaves:
        min_fleet_distance_mm = layout.geometry.min_fleet_distance_mm
        sheet.fit("lead_length", lambda: lead_length_mm >= min_fleet_distance_mm)


def enter_drive(sheet: Sheet, given: HoistInput, worked: Worked[Drive]) -> None:
    drive = sheet.enter(worked)
    for role, part in drive.parts.items():
        sheet.part(role, part)
    sheet.copy("required_power_kw", drive.required_power_kw)
    sheet.copy("power_kw", drive.power_kw)
    sheet.copy("ratio", drive.ratio)
    actual_speed_m_min = sheet.copy("actual_speed_m_min", drive.actual_speed_m_min)
    sheet.step(
        "speed_deviation_pct", lambda: deviation(actual_speed_m_min, given.hoist_speed_m_min)
    )
    if given.service != "normal":
        sheet.copy("brakes", drive.brakes)
    if drive.layout:
        sheet.copy("layout", drive.layout)
