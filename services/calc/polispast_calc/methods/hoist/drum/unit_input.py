"""What is given of a drum unit, and how its sections are wired."""

from typing import Annotated

from polispast_calc.engine import Section
from polispast_calc.methods.common.quantities import (
    HoistSpeed,
    LiftHeight,
    ReevingRatio,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.common.scope import MACHINE_ONLY, Scope
from polispast_calc.methods.hoist.drum.anchorage import ROPE_ANCHORAGE, AnchorageInput, Clamps
from polispast_calc.methods.hoist.drum.axle import DRUM_AXLE, Axle, AxleInput
from polispast_calc.methods.hoist.drum.bearings import DRUM_BEARINGS, DrumBearingsInput
from polispast_calc.methods.hoist.drum.ends import DRUM_ENDS, Ends, EndsInput
from polispast_calc.methods.hoist.drum.geometry import DRUM_GEOMETRY, Geometry, GeometryInput
from polispast_calc.methods.hoist.drum.support import DrumSupport
from polispast_calc.methods.hoist.drum.wall import DRUM_WALL, Wall
from polispast_calc.methods.hoist.drum.wall_input import RopeCore, WallInput
from polispast_calc.methods.parts.bearings import Bearing
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.parts.service import (
    ROPE_OPTIONS,
    StandardInput,
)

_ROPE = ("rope_tension_n", "rope_diameter_mm")


class DrumInput(StandardInput):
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
    scope: Scope = "strength"
    drum_support: Annotated[DrumSupport | None, MACHINE_ONLY] = None
    geometry: Section[GeometryInput, Geometry] = Section(
        DRUM_GEOMETRY,
        shares=(
            "duty",
            "rule_set",
            "lift_height_m",
            "reeving_type",
            "reeving_ratio",
            "rope_diameter_mm",
            "scope",
            *ROPE_OPTIONS,
        ),
    )
    wall: Section[WallInput, Wall] = Section(
        DRUM_WALL,
        shares=("duty", "reeving_type", *_ROPE, "rope_core", "rope_wire_area_mm2", "scope"),
        sets=("diameter_mm", "length_mm", "pitch_mm", "layers", "middle_length_mm"),
    )
    anchorage: Section[AnchorageInput, Clamps] = Section(
        ROPE_ANCHORAGE, shares=_ROPE, sets=("spare_turns",)
    )
    axle: Section[AxleInput, Axle] = Section(
        DRUM_AXLE,
        shares=("reeving_type", "rope_tension_n", "scope"),
        sets=("drum_length_mm", "torque_nm"),
        offers=("drum_mass_kg", "diameter_mm", "journal_diameter_mm", "shaft_end_mm"),
    )
    bearings: Section[DrumBearingsInput, Bearing] = Section(
        DRUM_BEARINGS,
        shares=("duty",),
        sets=("reaction_a_n", "reaction_b_n", "journal_diameter_mm", "drum_speed_rpm"),
        offers=("bearing",),
    )
    ends: Annotated[Section[EndsInput, Ends], MACHINE_ONLY] = Section(
        DRUM_ENDS,
        shares=("rope_diameter_mm", "reeving_type", "drum_support"),
        sets=(
            "layers",
            "surface",
            "diameter_mm",
            "length_mm",
            "pitch_mm",
            "anchor_turns",
            "wall_mm",
            "torque_nm",
            "axle_diameter_mm",
            "moment_nm",
            "bolt_diameter_mm",
            "material_kind",
        ),
        offers=("hub_outer_mm", "disc_thickness_mm", "pad_thickness_mm"),
    )
