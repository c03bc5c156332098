"""What is asked of a column jib crane, and the sections through which it is designed."""

from typing import Literal

from polispast_calc.engine import Section
from polispast_calc.methods.common.quantities import Capacity, HoistSpeed, LiftHeight, NotNegative
from polispast_calc.methods.cranes.hanging_mass import HangingInput, JibRadius
from polispast_calc.methods.cranes.jib_column import JIB_COLUMN, JibColumnInput, Standing
from polispast_calc.methods.cranes.jib_frame import JIB_FRAME, JibFrame, JibFrameInput
from polispast_calc.methods.cranes.slewing_bearings import SLEWING_BEARINGS, SlewingBearingsInput
from polispast_calc.methods.cranes.slewing_drive import SLEWING_DRIVE, SlewingDrive
from polispast_calc.methods.cranes.slewing_loads import SlewingDriveInput
from polispast_calc.methods.elements.key import KEY, KeyInput, Keys
from polispast_calc.methods.elements.shaft import SHAFT, KeyedShaft, ShaftInput
from polispast_calc.methods.hoist.assembly import Hoist
from polispast_calc.methods.hoist.hoist import HOIST
from polispast_calc.methods.hoist.inputs import HoistInput
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.transmissions.gears.gear_strength import GEAR_STRENGTH, GearPair
from polispast_calc.methods.transmissions.gears.strength_input import GearStrengthInput

_LOAD = ("capacity_t", "radius_m", "hook_block_mass_kg")


class JibCraneInput(HangingInput):
    capacity_t: Capacity
    radius_m: JibRadius
    duty: Duty
    lift_height_m: LiftHeight
    hoist_speed_m_min: HoistSpeed
    hoist_position: Literal["trolley", "column"] = "trolley"
    trolley_mass_kg: NotNegative | None = None
    hoist_mass_kg: float | None = None
    pinion_gap_mm: float = 50
    hoist: Section[HoistInput, Hoist] = Section(
        HOIST,
        shares=("capacity_t", "duty", "lift_height_m", "hoist_speed_m_min"),
        sets=("rope.hook_block_mass_kg",),
    )
    frame: Section[JibFrameInput, JibFrame] = Section(
        JIB_FRAME,
        shares=_LOAD,
        sets=("carried_mass_kg", "side_moment_nm"),
        offers=("channel", "angle"),
    )
    slewing_drive: Section[SlewingDriveInput, SlewingDrive] = Section(
        SLEWING_DRIVE,
        shares=(*_LOAD, "duty"),
        sets=("carried_mass_kg",),
        offers=("crane_mass_kg", "motor", "gearbox"),
    )
    slewing_bearings: Section[SlewingBearingsInput, float] = Section(
        SLEWING_BEARINGS, sets=("vertical_load_n", "horizontal_load_n")
    )
    gear: Section[GearStrengthInput, GearPair] = Section(
        GEAR_STRENGTH,
        sets=("wheel_torque_nm", "ratio", "pinion_speed_rpm"),
        offers=(
            *("arrangement", "open", "pinion_hardness_hb", "wheel_hardness_hb"),
            *("centre_distance_mm", "module_mm", "pinion_teeth", "wheel_teeth", "face_width_mm"),
        ),
    )
    shaft: Section[ShaftInput, KeyedShaft] = Section(
        SHAFT, sets=("torque_nm", "bending_moment_nm"), offers=("diameter_mm",)
    )
    key: Section[KeyInput, Keys] = Section(
        KEY, sets=("torque_nm", "shaft_diameter_mm", "key"), offers=("hub_material", "length_mm")
    )
    column: Section[JibColumnInput, Standing] = Section(
        JIB_COLUMN,
        optional=True,
        shares=_LOAD,
        sets=(
            *("carried_mass_kg", "crane_mass_kg", "crane_centre_m", "support_spacing_m"),
            *("load_factor", "side_load_ratio", "jib_deflection_mm"),
        ),
        offers=("height_m", "axis_offset_m"),
    )
