"""What is given of a hook block, and how its sections are wired."""

from polispast_calc.engine import Input, Section
from polispast_calc.methods.common.quantities import (
    Capacity,
    HoistSpeed,
    NotNegative,
    ReevingRatio,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.common.scope import Scope
from polispast_calc.methods.hook_block import frame
from polispast_calc.methods.hook_block.crosshead import (
    CROSSHEAD,
    BlockType,
    Crosshead,
    CrossheadInput,
)
from polispast_calc.methods.hook_block.hook import HOOK, HookInput, ThreadedHook
from polispast_calc.methods.hook_block.nut import HOOK_NUT, NutInput
from polispast_calc.methods.hook_block.sheave_axle import (
    SHEAVE_AXLE,
    SheaveAxle,
    SheaveAxleInput,
)
from polispast_calc.methods.hook_block.sheave_bearings import (
    SHEAVE_BEARINGS,
    BlockSheaves,
    SheaveBearingsInput,
)
from polispast_calc.methods.hook_block.side_plate import (
    SIDE_PLATE,
    SidePlate,
    SidePlateInput,
)
from polispast_calc.methods.hook_block.thrust_bearing import HOOK_THRUST_BEARING, ThrustBearingInput
from polispast_calc.methods.parts.bearings import ThrustBearing
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet

_LOAD = ("capacity_t", "duty")
_REEVING = ("reeving_type", "reeving_ratio", "rope_diameter_mm", "hoist_speed_m_min", "rule_set")
_FRAME = ("steel", "hub_length_mm", "plate_thickness_mm", "sheave_gap_mm")


class HookBlockInput(Input):
    capacity_t: Capacity
    duty: Duty
    reeving_ratio: ReevingRatio
    rope_diameter_mm: RopeDiameter
    hoist_speed_m_min: HoistSpeed
    reeving_type: ReevingType = "single"
    rule_set: RuleSet = USUAL_RULE_SET
    block_type: BlockType = "normal"
    steel: frame.PinSteel = None
    axle_diameter_mm: float | None = None
    hub_length_mm: float | None = None
    plate_thickness_mm: float | None = None
    sheave_gap_mm: NotNegative = frame.SHEAVE_GAP_MM
    scope: Scope = "strength"
    hook: Section[HookInput, ThreadedHook] = Section(HOOK, shares=_LOAD, own=("steel",))
    nut: Section[NutInput, float] = Section(HOOK_NUT, shares=_LOAD, sets=("hook", "thread"))
    thrust_bearing: Section[ThrustBearingInput, ThrustBearing] = Section(
        HOOK_THRUST_BEARING, shares=_LOAD, sets=("hook",)
    )
    sheave_bearings: Section[SheaveBearingsInput, BlockSheaves] = Section(
        SHEAVE_BEARINGS,
        shares=(*_LOAD, *_REEVING, "axle_diameter_mm", "hub_length_mm", "scope"),
        offers=("bearing",),
    )
    crosshead: Section[CrossheadInput, Crosshead] = Section(
        CROSSHEAD,
        shares=(*_LOAD, *_FRAME, "block_type"),
        sets=("hook", "thrust_bearing", "sheaves"),
        offers=("trunnion_diameter_mm",),
    )
    sheave_axle: Section[SheaveAxleInput, SheaveAxle] = Section(
        SHEAVE_AXLE, shares=(*_LOAD, *_FRAME), sets=("sheaves", "diameter_mm", "span_mm")
    )
    side_plate: Section[SidePlateInput, SidePlate] = Section(
        SIDE_PLATE,
        shares=("capacity_t",),
        sets=("axle_hole_mm", "trunnion_hole_mm", "thickness_mm"),
        offers=("width_mm",),
    )
