"""The drum unit: barrel, rope anchorage, axle and bearings."""

from typing import NamedTuple

from polispast_calc.engine import Calculation, Input, Section, Sheet
from polispast_calc.methods.common.quantities import (
    HoistSpeed,
    LiftHeight,
    ReevingRatio,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.hoist.drum.anchorage import ROPE_ANCHORAGE, Bolt
from polispast_calc.methods.hoist.drum.axle import DRUM_AXLE, Axle
from polispast_calc.methods.hoist.drum.bearings import DRUM_BEARINGS
from polispast_calc.methods.hoist.drum.geometry import DRUM_GEOMETRY, Geometry
from polispast_calc.methods.hoist.drum.wall import DRUM_WALL, RopeCore, Wall
from polispast_calc.methods.hoist.tackle.reeving import drum_speed
from polispast_calc.methods.parts.bearings import Bearing
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet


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
    geometry: Section[Geometry] = Section(DRUM_GEOMETRY)
    wall: Section[Wall] = Section(
        DRUM_WALL, sets=("diameter_mm", "length_mm", "pitch_mm", "layers", "middle_length_mm")
    )
    anchorage: Section[Bolt] = Section(ROPE_ANCHORAGE, sets=("spare_turns",))
    axle: Section[Axle] = Section(DRUM_AXLE, sets=("drum_length_mm",))
    bearings: Section[Bearing] = Section(
        DRUM_BEARINGS,
        sets=("reaction_a_n", "reaction_b_n", "journal_diameter_mm", "drum_speed_rpm"),
    )


class Drum(NamedTuple):
    geometry: Geometry
    mass_kg: float


def design_drum(sheet: Sheet, given: DrumInput) -> Drum:
    geometry = sheet.run(given.geometry)
    sheet.copy("diameter_mm", geometry.diameter_mm)
    sheet.copy("length_mm", geometry.length_mm)
    sheet.copy("layers", geometry.layers)
    sheet.copy("mean_pitch_diameter_mm", geometry.mean_pitch_diameter_mm)
    sheet.copy("top_pitch_diameter_mm", geometry.top_pitch_diameter_mm)

    wall = sheet.run(
        given.wall,
        diameter_mm=geometry.diameter_mm,
        length_mm=geometry.length_mm,
        pitch_mm=geometry.winding.pitch_mm,
        layers=geometry.layers,
        middle_length_mm=geometry.winding.middle_length_mm,
    )
    sheet.copy("wall_mm", wall.wall_mm)
    sheet.part("material", wall.material)
    sheet.part("bolt", sheet.run(given.anchorage, spare_turns=geometry.winding.spare_turns))
    support(sheet, given, geometry, wall)
    return Drum(geometry, wall.mass_kg)


def support(sheet: Sheet, given: DrumInput, geometry: Geometry, wall: Wall) -> None:
    """The axle decides the bearing, and is then fitted to that bearing's bore."""
    drum_speed_rpm = sheet.step(
        "drum_speed_rpm",
        lambda: drum_speed(
            given.hoist_speed_m_min, given.reeving_ratio, geometry.mean_pitch_diameter_mm
        ),
    )
    drum = {"drum_length_mm": geometry.length_mm, "drum_mass_kg": wall.mass_kg}

    def seat(axle: Axle) -> dict[str, float]:
        return {
            "reaction_a_n": axle.reaction_a_n,
            "reaction_b_n": axle.reaction_b_n,
            "journal_diameter_mm": axle.journal_diameter_mm,
            "drum_speed_rpm": drum_speed_rpm,
        }

    worked_axle = sheet.try_out(given.axle, **drum)
    bearings = sheet.try_out(given.bearings, **seat(worked_axle.outcome))
    bearing = bearings.outcome
    if bearing.bore_mm != worked_axle.outcome.journal_diameter_mm:
        worked_axle = sheet.try_out(given.axle, **drum, journal_diameter_mm=bearing.bore_mm)
        bearings = sheet.try_out(given.bearings, **seat(worked_axle.outcome), bearing=bearing)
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
