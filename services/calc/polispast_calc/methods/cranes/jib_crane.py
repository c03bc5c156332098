"""A column jib crane as a whole: hoist, jib, slewing drive, supports and the open gear pair."""

from functools import partial
from typing import NamedTuple

from polispast_calc.engine import Calculation, Refusal, Section, Sheet, offer
from polispast_calc.engine.maths import MM_PER_M, g_m_s2, sqrt
from polispast_calc.methods.common.hanging_load import hang_load
from polispast_calc.methods.common.quantities import Capacity, HoistSpeed, LiftHeight
from polispast_calc.methods.cranes import hanging_mass
from polispast_calc.methods.cranes.hanging_mass import HangingInput, JibRadius
from polispast_calc.methods.cranes.jib_frame import JIB_FRAME, JibFrame, JibFrameInput
from polispast_calc.methods.cranes.slewing_bearings import SLEWING_BEARINGS, SlewingBearingsInput
from polispast_calc.methods.cranes.slewing_drive import (
    SLEWING_DRIVE,
    OpenPair,
    SlewingDrive,
    SlewingDriveInput,
)
from polispast_calc.methods.elements.key import KEY, KeyInput
from polispast_calc.methods.elements.shaft import SHAFT, KeyedShaft, ShaftInput
from polispast_calc.methods.hoist.assembly import Hoist, HoistInput
from polispast_calc.methods.hoist.hoist import HOIST
from polispast_calc.methods.hoist.tackle.rope import RopeInput
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.transmissions.gears.gear_strength import (
    GEAR_STRENGTH,
    GearPair,
    GearStrengthInput,
    distances_from,
)

_LOAD = ("capacity_t", "radius_m", "hook_block_mass_kg")


class JibCraneInput(HangingInput):
    capacity_t: Capacity
    radius_m: JibRadius
    duty: Duty
    lift_height_m: LiftHeight
    hoist_speed_m_min: HoistSpeed
    pinion_gap_mm: float = 50
    hoist: Section[HoistInput, Hoist] = Section(
        HOIST,
        shares=("capacity_t", "duty", "lift_height_m", "hoist_speed_m_min"),
        sets=("rope.hook_block_mass_kg",),
    )
    frame: Section[JibFrameInput, JibFrame] = Section(JIB_FRAME, shares=_LOAD)
    slewing_drive: Section[SlewingDriveInput, SlewingDrive] = Section(
        SLEWING_DRIVE, shares=(*_LOAD, "duty"), offers=("crane_mass_kg",)
    )
    slewing_bearings: Section[SlewingBearingsInput, None] = Section(
        SLEWING_BEARINGS, sets=("vertical_load_n", "horizontal_load_n")
    )
    gear: Section[GearStrengthInput, GearPair] = Section(
        GEAR_STRENGTH,
        sets=("wheel_torque_nm", "ratio", "pinion_speed_rpm"),
        offers=(
            "arrangement",
            "open",
            "centre_distance_mm",
            "pinion_hardness_hb",
            "wheel_hardness_hb",
        ),
    )
    shaft: Section[ShaftInput, KeyedShaft] = Section(SHAFT, sets=("torque_nm", "bending_moment_nm"))
    key: Section[KeyInput, None] = Section(KEY, sets=("torque_nm", "shaft_diameter_mm", "key"))


class Pinion(NamedTuple):
    gear: GearPair
    shaft: KeyedShaft
    has_room: bool


def design_jib_crane(sheet: Sheet, given: JibCraneInput) -> None:
    hook_block_mass_kg, load_n = hang_load(sheet, given.capacity_t)
    capacity_t, radius_m = given.capacity_t, given.radius_m
    sheet.run(
        given.hoist,
        HoistInput(
            capacity_t=capacity_t,
            duty=given.duty,
            lift_height_m=given.lift_height_m,
            hoist_speed_m_min=given.hoist_speed_m_min,
            rope=offer(partial(RopeInput, hook_block_mass_kg=hook_block_mass_kg)),
        ),
    )
    frame = sheet.run(
        given.frame,
        JibFrameInput(
            capacity_t=capacity_t, radius_m=radius_m, hook_block_mass_kg=hook_block_mass_kg
        ),
    )
    column, pair = sheet.run(
        given.slewing_drive,
        SlewingDriveInput(
            capacity_t=capacity_t,
            radius_m=radius_m,
            duty=given.duty,
            hook_block_mass_kg=hook_block_mass_kg,
            crane_mass_kg=estimate_mass(sheet, given, load_n, frame),
        ),
    )
    sheet.run(
        given.slewing_bearings,
        SlewingBearingsInput(
            vertical_load_n=column.vertical_reaction_n,
            horizontal_load_n=column.horizontal_reaction_n,
        ),
    )
    gear, shaft, _ = make_room_for_shaft(sheet, given, pair)
    sheet.run(
        given.key,
        KeyInput(
            torque_nm=pair.pinion_torque_nm, shaft_diameter_mm=shaft.diameter_mm, key=shaft.key
        ),
    )
    sheet.limit("strut_fits", lambda: frame.strut_drop_m <= column.support_spacing_m)
    actual_ratio = gear.mesh.actual_ratio
    sheet.step("actual_slewing_speed_rpm", lambda: pair.pinion_speed_rpm / actual_ratio)


def estimate_mass(sheet: Sheet, given: JibCraneInput, load_n: float, frame: JibFrame) -> float:
    """Of the slewing structure, whose column is not designed here."""
    if (stated_kg := given.slewing_drive.fixed("crane_mass_kg")) is not None:
        return stated_kg
    crane_mass_ratio = sheet.rule("crane_mass_ratio")
    frame_mass_ratio = sheet.rule("frame_mass_ratio")
    return sheet.step(
        "crane_mass_kg",
        lambda: max(crane_mass_ratio * load_n / g_m_s2, frame_mass_ratio * frame.frame_mass_kg),
        result=False,
    )


def make_room_for_shaft(sheet: Sheet, given: JibCraneInput, pair: OpenPair) -> Pinion:
    """The centres widen until the pinion has a rim round its shaft. If none do, the first stay."""
    first = sheet.scratch()
    pinion = mount_pinion(first, given, pair, None)
    if not serves(first, pinion) and given.gear.fixed("centre_distance_mm") is None:
        for distance in distances_from(sheet.catalog, pinion.gear.mesh.centre_distance_mm):
            trial = sheet.scratch()
            try:
                wider = mount_pinion(trial, given, pair, trial.use(distance).centre_distance_mm)
            except Refusal:
                continue
            if serves(trial, wider):
                sheet.adopt(trial)
                return wider
    sheet.adopt(first)
    return pinion


def serves(trial: Sheet, pinion: Pinion) -> bool:
    return pinion.has_room and not trial.sections["gear"].failures


def mount_pinion(
    sheet: Sheet, given: JibCraneInput, pair: OpenPair, centre_distance_mm: float | None
) -> Pinion:
    """The pinion overhangs its bearing, and its hub extends away from it."""
    pinion_hardness_hb, wheel_hardness_hb = (
        given.gear.fixed(name) or sheet.rule(name)
        for name in ("pinion_hardness_hb", "wheel_hardness_hb")
    )
    gear = sheet.run(
        given.gear,
        GearStrengthInput(
            wheel_torque_nm=pair.slewing_moment_nm,
            ratio=pair.open_ratio,
            pinion_speed_rpm=pair.pinion_speed_rpm,
            arrangement="overhung",
            open=True,
            centre_distance_mm=centre_distance_mm,
            pinion_hardness_hb=pinion_hardness_hb,
            wheel_hardness_hb=wheel_hardness_hb,
        ),
    )
    tangential_force_n, radial_force_n, axial_force_n = gear.forces
    pinion_pitch_diameter_mm, _, pinion_root_diameter_mm = gear.diameters
    pinion_shaft_moment_nm = sheet.step(
        "pinion_shaft_moment_nm",
        lambda: (
            (
                sqrt(tangential_force_n**2 + radial_force_n**2)
                * (gear.pinion_width_mm / 2 + given.pinion_gap_mm)
                + axial_force_n * pinion_pitch_diameter_mm / 2
            )
            / MM_PER_M
        ),
    )
    shaft = sheet.run(
        given.shaft,
        ShaftInput(torque_nm=pair.pinion_torque_nm, bending_moment_nm=pinion_shaft_moment_nm),
    )
    shaft_diameter_mm, key = shaft
    key.require_to_stand_out()
    pinion_rim_mm = sheet.step(
        "pinion_rim_mm",
        lambda: (
            (pinion_root_diameter_mm - shaft_diameter_mm) / 2 - (key.height_mm - key.shaft_depth_mm)
        ),
    )
    rim_modules, module_mm = sheet.rule("rim_modules"), gear.mesh.teeth.module_mm
    has_room = sheet.limit("pinion_rim", lambda: pinion_rim_mm >= rim_modules * module_mm)
    return Pinion(gear, shaft, has_room)


JIB_CRANE = Calculation(
    "jib-crane",
    JibCraneInput,
    design_jib_crane,
    group="cranes",
    example={
        "capacity_t": 3.5,
        "radius_m": 6,
        "duty": "M5",
        "lift_height_m": 5,
        "hoist_speed_m_min": 12,
    },
    uses=(hanging_mass.SCOPE,),
)
