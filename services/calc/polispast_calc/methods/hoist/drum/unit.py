"""The drum unit: barrel, rope anchorage, axle, bearings and ends."""

from typing import NamedTuple, cast

from polispast_calc.engine import Calculation, Refusal, Sheet, Worked
from polispast_calc.engine.maths import not_above, up
from polispast_calc.methods.common.made_parts import bar_mass
from polispast_calc.methods.common.scope import enter_scope
from polispast_calc.methods.hoist.drum.anchorage import AnchorageInput, Clamps
from polispast_calc.methods.hoist.drum.axle import Axle, AxleInput
from polispast_calc.methods.hoist.drum.bearings import DrumBearingsInput
from polispast_calc.methods.hoist.drum.ends import Ends, EndsInput
from polispast_calc.methods.hoist.drum.geometry import Geometry, GeometryInput
from polispast_calc.methods.hoist.drum.pieces import list_clamps, list_drum, list_supports
from polispast_calc.methods.hoist.drum.support import DrumSupport
from polispast_calc.methods.hoist.drum.unit_input import DrumInput
from polispast_calc.methods.hoist.drum.wall import Wall
from polispast_calc.methods.hoist.drum.wall_input import MaterialKind, WallInput
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES, drum_speed
from polispast_calc.methods.hook_block import masses
from polispast_calc.methods.parts.bearings import Bearing
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.service import (
    SERVICE_SCOPE,
    design_duty,
)

NOMINAL_TO_MINOR = 1.125
"""Of a metric bolt. Rounded up to an even size, it gives the nominal diameter of every row."""


class Barrel(NamedTuple):
    """What the axle carries."""

    duty: Duty
    geometry: Geometry
    wall: Wall
    clamps: Clamps
    drum_speed_rpm: float
    drum_support: DrumSupport | None
    """None under the scope `strength`."""


class Mounting(NamedTuple):
    axle: Worked[Axle]
    bearings: Worked[Bearing]


class Drum(NamedTuple):
    geometry: Geometry
    mass_kg: float
    """The wall's estimate, by which designs are compared."""
    axle: Axle
    bearing: Bearing
    drum_support: DrumSupport | None
    ends: Ends | None


def design_drum(sheet: Sheet, given: DrumInput) -> Drum:
    machine = enter_scope(sheet, given.scope)
    duty = design_duty(sheet, given, given.duty, given.rule_set)
    geometry = sheet.run(given.geometry, geometry_input(given, duty))
    sheet.copy("diameter_mm", geometry.diameter_mm)
    sheet.copy("length_mm", geometry.length_mm)
    sheet.copy("layers", geometry.layers)
    sheet.copy("mean_pitch_diameter_mm", geometry.mean_pitch_diameter_mm)
    sheet.copy("top_pitch_diameter_mm", geometry.top_pitch_diameter_mm)

    wall = sheet.run(
        given.wall,
        WallInput(
            duty=duty,
            rope_tension_n=given.rope_tension_n,
            rope_diameter_mm=given.rope_diameter_mm,
            diameter_mm=geometry.diameter_mm,
            length_mm=geometry.length_mm,
            pitch_mm=geometry.winding.pitch_mm,
            layers=geometry.layers,
            middle_length_mm=geometry.winding.middle_length_mm,
            with_ends=machine,
        ),
    )
    sheet.copy("wall_mm", wall.wall_mm)
    sheet.part("material", wall.material)
    clamps = sheet.run(
        given.anchorage,
        AnchorageInput(
            rope_tension_n=given.rope_tension_n,
            rope_diameter_mm=given.rope_diameter_mm,
            spare_turns=geometry.winding.spare_turns,
        ),
        count=0 if machine else DRUM_ROPES[given.reeving_type],
    )
    sheet.part("bolt", clamps.bolt)
    drum_speed_rpm = sheet.step(
        "drum_speed_rpm",
        lambda: drum_speed(
            given.hoist_speed_m_min, given.reeving_ratio, geometry.mean_pitch_diameter_mm
        ),
    )

    drum_support = choose_support(sheet, given, wall.torque_nm) if machine else None
    barrel = Barrel(duty, geometry, wall, clamps, drum_speed_rpm, drum_support)
    if drum_support:
        return build_machine(sheet, given, barrel, drum_support)
    axle, bearing = enter_mounting(sheet, mount(sheet, given, barrel, wall.mass_kg), 1)
    return Drum(geometry, wall.mass_kg, axle, bearing, None, None)


def geometry_input(given: DrumInput, duty: Duty) -> GeometryInput:
    return GeometryInput(
        rope_diameter_mm=given.rope_diameter_mm,
        lift_height_m=given.lift_height_m,
        reeving_ratio=given.reeving_ratio,
        duty=duty,
    )


def choose_support(sheet: Sheet, given: DrumInput, torque_nm: float) -> DrumSupport:
    """Unless it is given: bearings of its own, as far as the catalog's go."""
    drum_support = given.drum_support
    if drum_support is None:
        fits = not_above(torque_nm, sheet.rule("max_pedestal_torque_nm"))
        drum_support = "pedestal" if fits else "gearbox"
    return sheet.found("drum_support", sheet.hold("drum_support", drum_support))


def mount(
    sheet: Sheet,
    given: DrumInput,
    barrel: Barrel,
    drum_mass_kg: float,
    like: Mounting | None = None,
) -> Mounting:
    """The axle decides the bearing, and is then fitted to that bearing's bore.

    Or else both are those of the mounting that it is `like`.
    """
    pedestal = barrel.drum_support == "pedestal"
    kept = like.axle.outcome if like else None

    def with_bearing(bearing: Bearing | None, journal_diameter_mm: float | None) -> Mounting:
        worked = sheet.try_out(
            given.axle,
            AxleInput(
                rope_tension_n=given.rope_tension_n,
                drum_length_mm=barrel.geometry.length_mm,
                drum_mass_kg=drum_mass_kg,
                torque_nm=barrel.wall.torque_nm if pedestal else cast(float, None),
                journal_diameter_mm=journal_diameter_mm,
                diameter_mm=kept.diameter_mm if kept else None,
                shaft_end_mm=kept.end.shaft_end_mm if kept and kept.end else None,
            ),
        )
        axle = worked.outcome
        # On pedestals both bearings turn, so the life is judged at the worse one.
        turning_n = max(axle.reaction_a_n, axle.reaction_b_n) if pedestal else axle.reaction_b_n
        loads = DrumBearingsInput(
            duty=barrel.duty,
            reaction_a_n=axle.reaction_a_n,
            reaction_b_n=turning_n,
            journal_diameter_mm=axle.journal_diameter_mm,
            drum_speed_rpm=barrel.drum_speed_rpm,
            bearing=bearing,
        )
        return Mounting(worked, sheet.try_out(given.bearings, loads))

    if like:
        return with_bearing(like.bearings.outcome, like.axle.outcome.journal_diameter_mm)
    mounting = with_bearing(None, None)
    bearing = mounting.bearings.outcome
    if bearing.bore_mm != mounting.axle.outcome.journal_diameter_mm:
        return with_bearing(bearing, bearing.bore_mm)
    return mounting


def enter_mounting(sheet: Sheet, mounting: Mounting, count: int) -> tuple[Axle, Bearing]:
    axle, bearing = sheet.enter(mounting.axle), sheet.enter(mounting.bearings, count)
    sheet.copy("axle_diameter_mm", axle.diameter_mm)
    sheet.part("bearing", bearing)
    sheet.fit("bearing_seat", lambda: bearing.bore_mm <= axle.journal_diameter_mm)
    return axle, bearing


def build_machine(
    sheet: Sheet, given: DrumInput, barrel: Barrel, drum_support: DrumSupport
) -> Drum:
    """The axle carries the whole drum and itself, which weigh more as they are made stronger."""
    bolt = barrel.clamps.bolt
    bolt_diameter_mm = sheet.step(
        "bolt_diameter_mm", lambda: up(NOMINAL_TO_MINOR * bolt.minor_mm, 2), result=False
    )

    def under(
        mass_kg: float, like: Mounting | None = None, kept: Ends | None = None
    ) -> tuple[Mounting, Worked[Ends], float]:
        mounting = mount(sheet, given, barrel, mass_kg, like)
        axle = mounting.axle.outcome
        ends = close_ends(sheet, given, barrel, drum_support, axle, bolt_diameter_mm, kept)
        return (
            mounting,
            ends,
            ends.outcome.drum_mass_kg + bar_mass(axle.diameter_mm, axle.span.span_mm),
        )

    carried_kg = barrel.wall.mass_kg
    mounting, worked_ends, rotating_kg = under(carried_kg)
    if given.axle.fixed("drum_mass_kg") is None:
        while not not_above(rotating_kg, carried_kg):
            carried_kg = rotating_kg
            mounting, worked_ends, rotating_kg = under(carried_kg)
        # So that the design, posted back, is loaded by the same mass.
        if (settled_kg := max(rotating_kg, barrel.wall.mass_kg)) < carried_kg:
            mounting, worked_ends, _ = under(settled_kg, mounting, worked_ends.outcome)

    axle, bearing = enter_mounting(sheet, mounting, 0)
    if drum_support == "pedestal":
        check_pedestal_room(sheet, barrel.geometry.length_mm, axle, bearing)
    ends = sheet.enter(worked_ends)
    sheet.copy("envelope_mm", ends.envelope_mm)
    drum_mass_kg = sheet.copy("drum_mass_kg", ends.drum_mass_kg)
    axle_diameter_mm, span_mm = axle.diameter_mm, axle.span.span_mm
    sheet.step("rotating_mass_kg", lambda: drum_mass_kg + bar_mass(axle_diameter_mm, span_mm))

    list_drum(sheet, barrel.geometry, barrel.wall, ends, axle.diameter_mm)
    list_clamps(sheet, barrel.clamps, DRUM_ROPES[given.reeving_type], bolt_diameter_mm, ends)
    list_supports(sheet, bearing, drum_support, barrel.geometry)
    return Drum(barrel.geometry, barrel.wall.mass_kg, axle, bearing, drum_support, ends)


def close_ends(
    sheet: Sheet,
    given: DrumInput,
    barrel: Barrel,
    drum_support: DrumSupport,
    axle: Axle,
    bolt_diameter_mm: float,
    kept: Ends | None,
) -> Worked[Ends]:
    geometry, wall = barrel.geometry, barrel.wall
    sizes = EndsInput(
        rope_diameter_mm=given.rope_diameter_mm,
        drum_support=drum_support,
        layers=geometry.layers,
        surface=geometry.surface,
        diameter_mm=geometry.diameter_mm,
        length_mm=geometry.length_mm,
        pitch_mm=geometry.winding.pitch_mm,
        anchor_turns=geometry.winding.anchor_turns,
        wall_mm=wall.wall_mm,
        torque_nm=wall.torque_nm,
        material_kind=cast(MaterialKind, wall.material.kind),
        axle_diameter_mm=axle.diameter_mm,
        moment_nm=axle.moment_nm,
        bolt_diameter_mm=bolt_diameter_mm,
        hub_outer_mm=kept.hub_outer_mm if kept else None,
        disc_thickness_mm=kept.disc_thickness_mm if kept else None,
        pad_thickness_mm=kept.pad_thickness_mm if kept else None,
    )
    try:
        return sheet.try_out(given.ends, sizes)
    except Refusal as refusal:
        if refusal.field == "ends.axle_diameter_mm":
            refusal.field = "axle.diameter_mm"
        raise


def check_pedestal_room(sheet: Sheet, length_mm: float, axle: Axle, bearing: Bearing) -> None:
    span_mm, hub_a_mm, hub_b_mm = axle.span
    width_mm, pedestal_gap_mm = bearing.stated("width_mm"), sheet.rule("pedestal_gap_mm")
    sheet.fit(
        "pedestal_room",
        lambda: width_mm <= span_mm - length_mm - abs(hub_a_mm - hub_b_mm) - 2 * pedestal_gap_mm,
    )


DRUM = Calculation(
    "drum",
    DrumInput,
    design_drum,
    group="hoist",
    example={
        "rope_tension_n": 20000,
        "rope_diameter_mm": 15,
        "lift_height_m": 12,
        "reeving_ratio": 3,
        "hoist_speed_m_min": 10,
        "duty": "M5",
    },
    uses=(masses.SCOPE, SERVICE_SCOPE),
)
