"""The hoist's bill of materials."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from polispast_calc.engine import Item, Sheet, bill_of, bought
from polispast_calc.engine.maths import MM_PER_M, pi, up
from polispast_calc.methods.common.made_parts import (
    cylinder_mm3,
    material_of,
    of_steel,
    round_size,
)
from polispast_calc.methods.hoist.drive.electric import HOIST_DRIVE
from polispast_calc.methods.hoist.drive.hydraulic import HYDRAULIC_HOIST_DRIVE
from polispast_calc.methods.hoist.drum import layout
from polispast_calc.methods.hoist.drum.axle import DRUM_AXLE
from polispast_calc.methods.hoist.drum.bearings import DRUM_BEARINGS
from polispast_calc.methods.hoist.drum.unit import DRUM, DrumInput
from polispast_calc.methods.hoist.drum.wall import DRUM_WALL
from polispast_calc.methods.hoist.hoist import HOIST
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES, LoadInput, count_guide_sheaves
from polispast_common.messages import N_, Message

_METRES = N_("m")
_COUPLING_STANDARDS = {"МУВП": "GOST 21424-93", "МЗ": "GOST 5006-55"}


@HOIST.bill
def whole_hoist(sheet: Sheet) -> Iterator[Item]:
    yield _rope(sheet)
    yield from _fixed_sheaves(sheet)
    block, sheave = sheet.sections["hook_block"], sheet.parts["sheave"]
    catalog_size = sheave.number("diameter_mm"), sheave.columns.get("hub_length_mm")
    as_catalogued = catalog_size == (
        block.number("sheave_diameter_mm"),
        block.number("hub_length_mm"),
    )
    for item in bill_of(block):
        if item.role == "hook_sheave" and as_catalogued:
            yield bought(item.role, item.name, sheave, int(item.quantity))
        else:
            yield item
    yield from bill_of(sheet.sections["drum"])
    yield from bill_of(sheet.sections["drive"])


def _rope(hoist: Sheet) -> Item:
    """What the drum takes. How much stays in the reeving depends on the crane."""
    rope, geometry = hoist.parts["rope"], hoist.sections["drum"].sections["geometry"]
    turn_m = pi * geometry.number("pitch_diameter_mm") / MM_PER_M
    one_rope_m = geometry.number("rope_length_m") + geometry.number("anchor_turns") * turn_m
    length_m = up(hoist.number("drum_ropes") * one_rope_m, 0.1)
    mass_kg_m = rope.columns.get("mass_kg_m")
    return replace(
        bought("rope", Message("Rope (add the length that stays in the reeving)"), rope),
        kind="material",
        quantity=length_m,
        unit=_METRES,
        mass_kg=mass_kg_m and round(mass_kg_m * length_m, 3),
    )


def _fixed_sheaves(hoist: Sheet) -> Iterator[Item]:
    sheaves = hoist.sections["sheave"].parts
    ropes, ratio = int(hoist.number("drum_ropes")), int(hoist.number("reeving_ratio"))
    guides = count_guide_sheaves(cast(LoadInput, hoist.sections["rope"].given))
    if count := ropes * ((ratio - 1) // 2 + guides):
        yield bought("sheave", Message("Fixed sheave"), sheaves["sheave"], count)
    # With an odd ratio the equaliser is the middle sheave of the hook block.
    if "equaliser" in sheaves and ratio % 2 == 0:
        yield bought("equaliser", Message("Equaliser sheave"), sheaves["equaliser"])


@DRUM.bill
def drum_unit(sheet: Sheet) -> Iterator[Item]:
    yield from bill_of(sheet.sections["wall"])
    ropes = DRUM_ROPES[cast(DrumInput, sheet.given).reeving_type]
    clamps = int(ropes * sheet.sections["anchorage"].number("bolts"))
    yield Item(kind="made", role="clamp_plate", name=Message("Clamp plate"), quantity=clamps)
    yield bought("clamp_bolt", Message("Clamp bolt"), sheet.parts["bolt"], clamps)
    yield from bill_of(sheet.sections["axle"])
    yield from bill_of(sheet.sections["bearings"])


@DRUM_WALL.bill
def shell(sheet: Sheet) -> Iterator[Item]:
    material = material_of(sheet.parts["material"])
    yield Item(
        kind="made",
        role="drum",
        name=Message("Rope drum"),
        designation=round_size(sheet.number("diameter_mm"), sheet.number("length_mm")),
        material=material,
        mass_kg=round(sheet.number("mass_kg"), 1),
    )
    if count := int(sheet.number("stiffening_rings")):
        outer_mm, thickness_mm = (
            sheet.number("inner_diameter_mm"),
            sheet.number("ring_thickness_mm"),
        )
        bore_mm = max(0, outer_mm - 2 * sheet.number("ring_height_mm"))
        volume_mm3 = cylinder_mm3(outer_mm, thickness_mm) - cylinder_mm3(bore_mm, thickness_mm)
        name, size = Message("Stiffening ring"), round_size(outer_mm, thickness_mm)
        yield of_steel("stiffening_ring", name, size, material, volume_mm3, count)


@DRUM_AXLE.bill
def axle(sheet: Sheet) -> Iterator[Item]:
    diameter_mm, length_mm = sheet.number("diameter_mm"), layout.axle_length_mm(sheet)
    journals_mm = 2 * layout.journal_length_mm(sheet)
    body_mm3 = cylinder_mm3(diameter_mm, length_mm - journals_mm)
    volume_mm3 = body_mm3 + cylinder_mm3(sheet.number("journal_diameter_mm"), journals_mm)
    size, material = round_size(diameter_mm, length_mm), layout.axle_material(sheet)
    yield of_steel("drum_axle", Message("Axle of the drum"), size, material, volume_mm3)


@DRUM_BEARINGS.bill
def bearings(sheet: Sheet) -> Iterator[Item]:
    yield bought("drum_bearing", Message("Bearing of the drum's axle"), sheet.parts["bearing"], 2)


@HOIST_DRIVE.bill
def electric_drive(sheet: Sheet) -> Iterator[Item]:
    yield bought("motor", Message("Electric motor"), sheet.parts["motor"])
    coupling = sheet.parts["coupling"]
    standard = _COUPLING_STANDARDS.get(coupling.columns.get("series", ""), "")
    yield bought("coupling", Message("Coupling"), coupling, standard=standard)
    yield from _brake_and_gearbox(sheet)


@HYDRAULIC_HOIST_DRIVE.bill
def hydraulic_drive(sheet: Sheet) -> Iterator[Item]:
    yield bought("motor", Message("Hydraulic motor"), sheet.parts["motor"])
    yield from _brake_and_gearbox(sheet)


def _brake_and_gearbox(drive: Sheet) -> Iterator[Item]:
    yield bought("brake", Message("Brake"), drive.parts["brake"])
    yield bought("gearbox", Message("Gearbox"), drive.parts["gearbox"])
