"""The drum unit: barrel, rope anchorage, axle and bearings."""

from typing import NamedTuple

from polispast_calc.engine import Calculation, Input, Section, Sheet, Worked
from polispast_calc.methods.common.quantities import (
    HoistSpeed,
    LiftHeight,
    ReevingRatio,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.hoist.drum.anchorage import ROPE_ANCHORAGE, AnchorageInput, Bolt
from polispast_calc.methods.hoist.drum.axle import DRUM_AXLE, Axle, AxleInput
from polispast_calc.methods.hoist.drum.bearings import DRUM_BEARINGS, DrumBearingsInput
from polispast_calc.methods.hoist.drum.geometry import DRUM_GEOMETRY, Geometry, GeometryInput
from polispast_calc.methods.hoist.drum.wall import DRUM_WALL, RopeCore, Wall, WallInput
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES, drum_speed
from polispast_calc.methods.parts.bearings import Bearing
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet

_ROPE = ("rope_tension_n", "rope_diameter_mm")


class DrumInput(Input):
    rope_tension_n: float
    rope_diameter_mm: RopeDiameter
    lift_height_m: LiftHeight
    reeving_ratio: ReevingRatio
    hoist_speed_m_min: HoistSpeed
    duty: Duty
    reeving_type: ReevingType = "single"
    rule_set: RuleSet = USUAL_RULE_SET
    rope_wire_area_mm2: float | None = None
    rope_core: RopeCore = "fibre"
    geometry: Section[GeometryInput, Geometry] = Section(
        DRUM_GEOMETRY,
        shares=(
            "duty",
            "rule_set",
            "lift_height_m",
            "reeving_type",
            "reeving_ratio",
            "rope_diameter_mm",
        ),
    )
    wall: Section[WallInput, Wall] = Section(
        DRUM_WALL,
        shares=("duty", "reeving_type", *_ROPE, "rope_core", "rope_wire_area_mm2"),
        sets=("diameter_mm", "length_mm", "pitch_mm", "layers", "middle_length_mm"),
    )
    anchorage: Section[AnchorageInput, Bolt] = Section(
        ROPE_ANCHORAGE, shares=_ROPE, sets=("spare_turns",)
    )
    axle: Section[AxleInput, Axle] = Section(
        DRUM_AXLE,
        shares=("reeving_type", "rope_tension_n"),
        sets=("drum_length_mm",),
        offers=("drum_mass_kg", "journal_diameter_mm"),
    )
    bearings: Section[DrumBearingsInput, Bearing] = Section(
        DRUM_BEARINGS,
        shares=("duty",),
        sets=("reaction_a_n", "reaction_b_n", "journal_diameter_mm", "drum_speed_rpm"),
        offers=("bearing",),
    )


class Drum(NamedTuple):
    geometry: Geometry
    mass_kg: float


def design_drum(sheet: Sheet, given: DrumInput) -> Drum:
    geometry = sheet.run(given.geometry, geometry_input(given))
    sheet.copy("diameter_mm", geometry.diameter_mm)
    sheet.copy("length_mm", geometry.length_mm)
    sheet.copy("layers", geometry.layers)
    sheet.copy("mean_pitch_diameter_mm", geometry.mean_pitch_diameter_mm)
    sheet.copy("top_pitch_diameter_mm", geometry.top_pitch_diameter_mm)

    wall = sheet.run(
        given.wall,
        WallInput(
            duty=given.duty,
            rope_tension_n=given.rope_tension_n,
            rope_diameter_mm=given.rope_diameter_mm,
            diameter_mm=geometry.diameter_mm,
            length_mm=geometry.length_mm,
            pitch_mm=geometry.winding.pitch_mm,
            layers=geometry.layers,
            middle_length_mm=geometry.winding.middle_length_mm,
        ),
    )
    sheet.copy("wall_mm", wall.wall_mm)
    sheet.part("material", wall.material)
    bolt = sheet.run(
        given.anchorage,
        AnchorageInput(
            rope_tension_n=given.rope_tension_n,
            rope_diameter_mm=given.rope_diameter_mm,
            spare_turns=geometry.winding.spare_turns,
        ),
        count=DRUM_ROPES[given.reeving_type],
    )
    sheet.part("bolt", bolt)
    support(sheet, given, geometry, wall)
    return Drum(geometry, wall.mass_kg)


def geometry_input(given: DrumInput) -> GeometryInput:
    return GeometryInput(
        rope_diameter_mm=given.rope_diameter_mm,
        lift_height_m=given.lift_height_m,
        reeving_ratio=given.reeving_ratio,
        duty=given.duty,
    )


def support(sheet: Sheet, given: DrumInput, geometry: Geometry, wall: Wall) -> None:
    """The axle decides the bearing, and is then fitted to that bearing's bore."""
    drum_speed_rpm = sheet.step(
        "drum_speed_rpm",
        lambda: drum_speed(
            given.hoist_speed_m_min, given.reeving_ratio, geometry.mean_pitch_diameter_mm
        ),
    )

    def mount(bearing: Bearing | None) -> tuple[Worked[Axle], Worked[Bearing]]:
        axle = sheet.try_out(
            given.axle,
            AxleInput(
                rope_tension_n=given.rope_tension_n,
                drum_length_mm=geometry.length_mm,
                drum_mass_kg=wall.mass_kg,
                journal_diameter_mm=bearing.bore_mm if bearing else None,
            ),
        )
        return axle, sheet.try_out(
            given.bearings,
            DrumBearingsInput(
                duty=given.duty,
                reaction_a_n=axle.outcome.reaction_a_n,
                reaction_b_n=axle.outcome.reaction_b_n,
                journal_diameter_mm=axle.outcome.journal_diameter_mm,
                drum_speed_rpm=drum_speed_rpm,
                bearing=bearing,
            ),
        )

    worked_axle, bearings = mount(None)
    bearing = bearings.outcome
    if bearing.bore_mm != worked_axle.outcome.journal_diameter_mm:
        worked_axle, bearings = mount(bearing)
    axle = sheet.enter(worked_axle)
    sheet.enter(bearings)
    sheet.copy("axle_diameter_mm", axle.diameter_mm)
    sheet.part("bearing", bearing)
    sheet.fit("bearing_seat", lambda: bearing.bore_mm <= axle.journal_diameter_mm)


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
)
