"""The hook block's bill of materials."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from polispast_calc.engine import Item, Sheet, bill_of, bought
from polispast_calc.methods.common.made_parts import (
    block_size,
    cylinder_mm3,
    material_of,
    of_steel,
    round_size,
)
from polispast_calc.methods.hook_block import layout
from polispast_calc.methods.hook_block.block import HOOK_BLOCK, HookBlockInput
from polispast_calc.methods.hook_block.crosshead import CROSSHEAD
from polispast_calc.methods.hook_block.hook import HOOK
from polispast_calc.methods.hook_block.nut import HOOK_NUT
from polispast_calc.methods.hook_block.sheave_axle import SHEAVE_AXLE
from polispast_calc.methods.hook_block.sheave_bearings import SHEAVE_BEARINGS
from polispast_calc.methods.hook_block.side_plate import SIDE_PLATE
from polispast_calc.methods.hook_block.thrust_bearing import HOOK_THRUST_BEARING
from polispast_common.messages import Message


@HOOK.bill
def hook(sheet: Sheet) -> Iterator[Item]:
    item = bought("hook", Message("Hook"), sheet.parts["hook"])
    yield replace(item, material=material_of(sheet.parts["steel"]))


@HOOK_NUT.bill
def nut(sheet: Sheet) -> Iterator[Item]:
    thread = sheet.parts["thread"]
    outer_mm, height_mm = sheet.number("outer_diameter_mm"), sheet.number("height_mm")
    bore_mm = (thread.number("major_mm") + thread.number("nut_minor_mm")) / 2
    size = round_size(outer_mm, height_mm)
    if thread.designation:
        size = Message("{thread}, {size}", thread=thread.designation, size=size)
    volume_mm3 = cylinder_mm3(outer_mm, height_mm) - cylinder_mm3(bore_mm, height_mm)
    yield of_steel("nut", Message("Nut of the hook"), size, Message("Steel"), volume_mm3)


@HOOK_THRUST_BEARING.bill
def thrust_bearing(sheet: Sheet) -> Iterator[Item]:
    yield bought("thrust_bearing", Message("Thrust bearing"), sheet.parts["thrust_bearing"])


@SHEAVE_BEARINGS.bill
def sheaves_and_bearings(sheet: Sheet) -> Iterator[Item]:
    sheaves = int(sheet.number("sheaves"))
    yield Item(
        kind="made",
        role="hook_sheave",
        name=Message("Sheave of the hook block"),
        designation=round_size(sheet.number("sheave_diameter_mm"), sheet.number("hub_length_mm")),
        quantity=sheaves,
    )
    bearings = sheaves * int(sheet.number("bearings_per_sheave"))
    yield bought("sheave_bearing", Message("Sheave bearing"), sheet.parts["bearing"], bearings)


@CROSSHEAD.bill
def crosshead(sheet: Sheet) -> Iterator[Item]:
    body_mm, trunnion_mm = sheet.number("body_length_mm"), layout.trunnion_length_mm(sheet)
    width_mm, height_mm = sheet.number("width_mm"), sheet.number("height_mm")
    volume_mm3 = (
        body_mm * width_mm * height_mm
        - cylinder_mm3(sheet.number("hole_mm"), height_mm)
        + cylinder_mm3(sheet.number("trunnion_diameter_mm"), 2 * trunnion_mm)
    )
    size = block_size(height_mm, width_mm, body_mm + 2 * trunnion_mm)
    yield of_steel("crosshead", Message("Crosshead"), size, layout.pin_material(sheet), volume_mm3)


@SHEAVE_AXLE.bill
def sheave_axle(sheet: Sheet) -> Iterator[Item]:
    sizes_mm = sheet.number("diameter_mm"), layout.axle_length_mm(sheet)
    size, material = round_size(*sizes_mm), layout.pin_material(sheet)
    yield of_steel(
        "sheave_axle", Message("Axle of the sheaves"), size, material, cylinder_mm3(*sizes_mm)
    )


@SIDE_PLATE.bill
def lone_side_plates(sheet: Sheet) -> Iterator[Item]:
    yield _side_plates(sheet, None)


def _side_plates(plate: Sheet, block: Sheet | None) -> Item:
    width_mm, thickness_mm = plate.number("width_mm"), plate.number("thickness_mm")
    distance_mm = layout.hole_distance_mm(plate, block)
    volume_mm3 = (
        distance_mm * width_mm * thickness_mm
        + cylinder_mm3(width_mm, thickness_mm)
        - sum(cylinder_mm3(hole_mm, thickness_mm) for hole_mm in layout.plate_holes_mm(plate))
    )
    size = block_size(thickness_mm, width_mm, distance_mm + width_mm)
    material = layout.plate_material(plate)
    return of_steel("side_plate", Message("Side plate"), size, material, volume_mm3, count=2)


@HOOK_BLOCK.bill
def whole_block(sheet: Sheet) -> Iterator[Item]:
    short = cast(HookBlockInput, sheet.given).block_type == "short"
    for name, section in sheet.sections.items():
        if name == "side_plate":
            yield _side_plates(section, sheet)
        elif name == "hook" and short and sheet.parts["hook"].origin != "custom":
            # The table gives the mass of the short blank only.
            long_blank = Message("Hook, long blank (type B)")
            yield from (replace(item, name=long_blank, mass_kg=None) for item in hook(section))
        else:
            yield from bill_of(section)
