"""The open pair that slews a jib crane, with its pinion's shaft and key."""

from typing import NamedTuple

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.engine.maths import MM_PER_M, sqrt
from polispast_calc.methods.cranes.jib_crane_input import JibCraneInput
from polispast_calc.methods.cranes.slewing_drive import OpenPair
from polispast_calc.methods.elements.key import KeyInput
from polispast_calc.methods.elements.shaft import KeyedShaft, ShaftInput
from polispast_calc.methods.parts.gear_series import GearCentreDistance
from polispast_calc.methods.transmissions.gears.gear_strength import GearPair, distances_from
from polispast_calc.methods.transmissions.gears.strength_input import GearStrengthInput, Hub


class Pinion(NamedTuple):
    gear: GearPair
    shaft: KeyedShaft
    key_length_mm: float
    hub: Hub
    serves: bool
    """Whether the gears pass and the pinion has a rim round its shaft."""


def design_pinion(
    sheet: Sheet, given: JibCraneInput, pair: OpenPair, built: Pinion | None
) -> Pinion:
    """The centres widen until the pinion has a rim round its shaft. If none do, the first stay."""
    pinion, wider = mount_pinion(sheet.scratch(kept=False), given, pair, built), None
    if not (
        pinion.serves or built or given.gear.fixed("centre_distance_mm")
    ) and not given.gear.fixed("pinion_teeth"):
        for distance in distances_from(sheet.catalog, pinion.gear.mesh.centre_distance_mm):
            try:
                trial = mount_pinion(sheet.scratch(kept=False), given, pair, None, distance)
            except Refusal:
                continue
            if trial.serves:
                pinion, wider = trial, distance
                break
    return mount_pinion(sheet, given, pair, built, wider, pinion.hub)


def mount_pinion(
    sheet: Sheet,
    given: JibCraneInput,
    pair: OpenPair,
    built: Pinion | None,
    distance: GearCentreDistance | None = None,
    hub: Hub | None = None,
) -> Pinion:
    """The pinion overhangs its bearing, and its hub extends away from it."""
    pinion_hardness_hb = given.gear.fixed("pinion_hardness_hb") or sheet.rule("pinion_hardness_hb")
    wheel_hardness_hb = given.gear.fixed("wheel_hardness_hb") or sheet.rule("wheel_hardness_hb")
    mesh = built.gear.mesh if built else None
    centre_distance_mm = sheet.use(distance).centre_distance_mm if distance else None
    gears = sheet.try_out(
        given.gear,
        GearStrengthInput(
            wheel_torque_nm=pair.slewing_moment_nm,
            ratio=pair.open_ratio,
            pinion_speed_rpm=pair.pinion_speed_rpm,
            arrangement="overhung",
            open=True,
            pinion_hardness_hb=pinion_hardness_hb,
            wheel_hardness_hb=wheel_hardness_hb,
            centre_distance_mm=mesh.centre_distance_mm if mesh else centre_distance_mm,
            module_mm=mesh.teeth.module_mm if mesh else None,
            pinion_teeth=int(mesh.teeth.pinion_teeth) if mesh else None,
            wheel_teeth=int(mesh.teeth.wheel_teeth) if mesh else None,
            face_width_mm=mesh.face_width_mm if mesh else None,
            pinion_hub=hub,
        ),
    )
    gear = sheet.enter(gears)
    tangential_force_n, radial_force_n, axial_force_n = gear.forces
    pinion_pitch_diameter_mm, _, pinion_root_diameter_mm, *_ = gear.diameters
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
        ShaftInput(
            torque_nm=pair.pinion_torque_nm,
            bending_moment_nm=pinion_shaft_moment_nm,
            diameter_mm=built.shaft.diameter_mm if built else None,
        ),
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
    key_length_mm = sheet.run(
        given.key,
        KeyInput(
            torque_nm=pair.pinion_torque_nm,
            shaft_diameter_mm=shaft_diameter_mm,
            key=key,
            hub_material="steel",
            length_mm=built.key_length_mm if built else None,
        ),
    ).length_mm
    pinion_hub_length_mm = sheet.step(
        "pinion_hub_length_mm", lambda: max(gear.pinion_width_mm, key_length_mm)
    )
    hub = Hub(shaft_diameter_mm, pinion_hub_length_mm)
    return Pinion(gear, shaft, key_length_mm, hub, has_room and gears.passes)
