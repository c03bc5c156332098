"""What a hoist takes, and how its sections are wired."""

from typing import Annotated, Literal

from polispast_calc.engine import Input, Section
from polispast_calc.methods.common.quantities import (
    Capacity,
    HoistSpeed,
    LiftHeight,
    ReevingRatio,
    ReevingType,
)
from polispast_calc.methods.common.scope import MACHINE_ONLY, Scope
from polispast_calc.methods.hoist.drive.demand import Drive, DriveInput
from polispast_calc.methods.hoist.drive.electric import HOIST_DRIVE
from polispast_calc.methods.hoist.drive.hydraulic import HYDRAULIC_HOIST_DRIVE
from polispast_calc.methods.hoist.drum.support import DrumSupport
from polispast_calc.methods.hoist.drum.unit import DRUM, Drum
from polispast_calc.methods.hoist.drum.unit_input import DrumInput
from polispast_calc.methods.hoist.tackle.fixed_sheaves import FIXED_SHEAVES, FixedSheavesInput
from polispast_calc.methods.hoist.tackle.layout import (
    REEVING_LAYOUT,
    ReevingLayout,
    ReevingLayoutInput,
)
from polispast_calc.methods.hoist.tackle.rope import ROPE, LoadedRope, RopeInput
from polispast_calc.methods.hoist.tackle.sheave import SHEAVE, RatedSheave, SheaveInput
from polispast_calc.methods.hook_block.block import HOOK_BLOCK, HookBlock
from polispast_calc.methods.hook_block.block_input import HookBlockInput
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.parts.orders import Climate, Site, Voltage
from polispast_calc.methods.parts.service import ROPE_OPTIONS, StandardInput

FixedSection = Section[FixedSheavesInput, float]

_REEVING = ("reeving_type", "reeving_ratio")
_RULES = ("duty", "rule_set", *ROPE_OPTIONS)
_SHARED_WITH_DRIVE = (
    "capacity_t",
    "duty",
    "service",
    "hoist_speed_m_min",
    *_REEVING,
    "scope",
    "drum_support",
)
_SET_IN_DRIVE = (
    "hook_block_mass_kg",
    "guide_sheaves",
    "sheave_efficiency",
    "reeving_efficiency",
    "drum_pitch_diameter_mm",
    "top_pitch_diameter_mm",
    "drum_shaft_mm",
    "drum_reaction_n",
    "drum_bearing_outer_mm",
)


def _fixed_sheaves(name: str, sheave_role: str) -> FixedSection:
    return Section(
        FIXED_SHEAVES,
        shares=("duty",),
        sets=(
            "rope_tension_n",
            "rope_diameter_mm",
            "sheaves",
            "rope_speed_m_min",
            "min_sheave_diameter_mm",
        ),
        offers=("min_hub_length_mm", "load_steps"),
        roles={"sheave": sheave_role}
        | {role: f"{name}_{role}" for role in ("bearing", "axle", "bracket")},
    )


class _Task(Input):
    capacity_t: Capacity
    lift_height_m: LiftHeight
    hoist_speed_m_min: HoistSpeed
    duty: Duty
    scope: Scope | None = None
    rule_set: RuleSet = USUAL_RULE_SET
    drive_type: Literal["electric", "hydraulic"] = "electric"
    reeving_type: ReevingType | None = None
    reeving_ratio: ReevingRatio | None = None
    drum_support: Annotated[DrumSupport | None, MACHINE_ONLY] = None
    supply_v: Annotated[Voltage, MACHINE_ONLY] = Site().supply_v
    climate: Annotated[Climate, MACHINE_ONLY] = "У2"


class HoistInput(StandardInput, _Task):
    rope: Section[RopeInput, LoadedRope] = Section(
        ROPE,
        shares=("capacity_t", *_RULES, *_REEVING),
        sets=("layers",),
        offers=("rope", "hook_block_mass_kg"),
    )
    sheave: Section[SheaveInput, RatedSheave] = Section(
        SHEAVE, shares=(*_RULES, "reeving_type"), sets=("rope_diameter_mm",)
    )
    hook_block: Section[HookBlockInput, HookBlock] = Section(
        HOOK_BLOCK,
        shares=("capacity_t", "duty", "rule_set", "hoist_speed_m_min", *_REEVING, "scope"),
        sets=("rope_diameter_mm",),
        offers=(
            "sheave_bearings.sheave_ratio",
            "sheave_bearings.min_sheave_diameter_mm",
            "sheave_bearings.min_hub_length_mm",
            "sheave_bearings.rope_tension_n",
            "sheave_bearings.load_steps",
            "crosshead.load_factor",
            "sheave_axle.load_factor",
            "side_plate.load_factor",
        ),
    )
    upper_block: Annotated[FixedSection, MACHINE_ONLY] = _fixed_sheaves("upper_block", "sheave")
    equaliser_block: Annotated[FixedSection, MACHINE_ONLY] = _fixed_sheaves(
        "equaliser_block", "equaliser"
    )
    guide_sheave: Annotated[FixedSection, MACHINE_ONLY] = _fixed_sheaves(
        "guide_sheave", "guide_sheave"
    )
    drum: Section[DrumInput, Drum] = Section(
        DRUM,
        shares=(*_RULES, "lift_height_m", "hoist_speed_m_min", *_REEVING, "scope", "drum_support"),
        sets=("rope_tension_n", "rope_diameter_mm", "rope_wire_area_mm2", "rope_core"),
        offers=(
            "geometry.layers",
            "geometry.middle_length_mm",
            "geometry.diameter_mm",
            "bearings.load_steps",
        ),
    )
    reeving: Annotated[Section[ReevingLayoutInput, ReevingLayout], MACHINE_ONLY] = Section(
        REEVING_LAYOUT,
        shares=("lift_height_m", *_REEVING),
        sets=(
            "guide_sheaves",
            "rope_diameter_mm",
            "layers",
            "drum_diameter_mm",
            "pitch_mm",
            "rope_length_m",
            "middle_length_mm",
            "anchor_turns",
            "hook_sheave_diameter_mm",
            "outer_sheave_spacing_mm",
        ),
        offers=("lead_length_mm", "max_fleet_angle_deg"),
    )
    drive: Section[DriveInput, Drive] = Section.chosen_by(
        "drive_type",
        electric=Section(
            HOIST_DRIVE,
            shares=_SHARED_WITH_DRIVE,
            sets=(*_SET_IN_DRIVE, "drum_envelope_mm"),
            offers=("speed_tolerance_pct", "motor", "gearbox"),
        ),
        hydraulic=Section(
            HYDRAULIC_HOIST_DRIVE,
            shares=_SHARED_WITH_DRIVE,
            sets=_SET_IN_DRIVE,
            offers=("motor", "gearbox"),
        ),
    )
