"""The bills of materials of a jib crane's sections. The crane's own is all of them together."""

from collections.abc import Iterator
from dataclasses import replace

from polispast_calc.engine import Item, Sheet, bought
from polispast_calc.engine.bill import cited
from polispast_calc.engine.maths import up
from polispast_calc.methods.common.made_parts import block_size, material_of, of_steel
from polispast_calc.methods.cranes.jib_frame import JIB_FRAME
from polispast_calc.methods.cranes.slewing_bearings import SLEWING_BEARINGS
from polispast_calc.methods.cranes.slewing_drive import SLEWING_DRIVE
from polispast_calc.methods.elements.key import KEY
from polispast_calc.methods.elements.shaft import SHAFT
from polispast_calc.methods.transmissions.gears.gear_strength import GEAR_STRENGTH
from polispast_common.messages import N_, Message

_METRES = N_("m")
_RADIAL_SUPPORTS = 2


@JIB_FRAME.bill
def rolled_sections(sheet: Sheet) -> Iterator[Item]:
    for role, name, standard, length in (
        ("channel", Message("Channel of the beam"), "GOST 8240", "radius_m"),
        ("angle", Message("Angle of the strut"), "GOST 8509", "strut_length_m"),
    ):
        section, both_m = sheet.parts[role], 2 * up(sheet.number(length), 0.01)
        yield replace(
            bought(role, name, section, standard=standard),
            kind="material",
            quantity=both_m,
            unit=_METRES,
            mass_kg=round(section.number("mass_kg_m") * both_m, 1),
        )


@SLEWING_DRIVE.bill
def motor_and_gearbox(sheet: Sheet) -> Iterator[Item]:
    yield bought("slewing_motor", Message("Motor of the slewing drive"), sheet.parts["motor"])
    yield bought("slewing_gearbox", Message("Gearbox of the slewing drive"), sheet.parts["gearbox"])


@SLEWING_BEARINGS.bill
def column_bearings(sheet: Sheet) -> Iterator[Item]:
    thrust, radial = sheet.parts["thrust_bearing"], sheet.parts["radial_bearing"]
    count = _RADIAL_SUPPORTS * int(sheet.number("bearings_per_support"))
    yield bought("column_thrust_bearing", Message("Thrust bearing of the column"), thrust)
    yield bought("column_radial_bearing", Message("Radial bearing of the column"), radial, count)


@GEAR_STRENGTH.bill
def gears(sheet: Sheet) -> Iterator[Item]:
    """Their bodies are not designed, so they have no mass."""
    for role, name, width in (
        ("pinion", Message("Pinion"), "pinion_width_mm"),
        ("wheel", Message("Gear wheel"), "face_width_mm"),
    ):
        size = Message(
            "m = {module}, z = {teeth}, b = {width}",
            module=sheet.number("module_mm"),
            teeth=sheet.number(f"{role}_teeth"),
            width=sheet.number(width),
        )
        if helix_angle_deg := sheet.number("helix_angle_deg"):
            size = Message("{size}, β = {angle}°", size=size, angle=round(helix_angle_deg, 4))
        material = Message("Steel, HB {hardness}", hardness=sheet.number(f"{role}_hardness_hb"))
        yield Item(kind="made", role=role, name=name, designation=size, material=material)


@SHAFT.bill
def shaft(sheet: Sheet) -> Iterator[Item]:
    yield Item(
        kind="made",
        role="shaft",
        name=Message("Keyed shaft"),
        designation=Message("Ø{diameter}", diameter=sheet.number("diameter_mm")),
        material=material_of(sheet.parts["steel"]),
    )


@KEY.bill
def keys(sheet: Sheet) -> Iterator[Item]:
    key = sheet.parts["key"]
    width_mm, height_mm = key.number("width_mm"), key.number("height_mm")
    length_mm, count = sheet.number("length_mm"), int(sheet.number("key_count"))
    size, volume_mm3 = block_size(width_mm, height_mm, length_mm), width_mm * height_mm * length_mm
    item = of_steel("key", Message("Key"), size, Message("Steel"), volume_mm3, count)
    yield (
        item
        if key.origin == "custom"
        else replace(item, kind="bought", standard=cited("GOST 23360"))
    )
