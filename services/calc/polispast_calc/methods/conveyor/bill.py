"""The conveyor's bill of materials."""

from collections.abc import Iterator

from polispast_calc.engine import Item, Sheet, bought
from polispast_calc.engine.maths import MM_PER_M, pi, up
from polispast_calc.methods.common.made_parts import cylinder_mm3, of_steel, round_size
from polispast_calc.methods.conveyor.bearings import CONVEYOR_BEARINGS
from polispast_calc.methods.conveyor.drive_shaft import CONVEYOR_DRIVE_SHAFT
from polispast_calc.methods.conveyor.take_up import CONVEYOR_TAKE_UP
from polispast_calc.methods.conveyor.tensions import CONVEYOR_TENSIONS
from polispast_common.messages import Message


@CONVEYOR_TENSIONS.bill
def belt(sheet: Sheet) -> Iterator[Item]:
    """The closed loop round two drums of the drive's diameter, without the splice."""
    n, part = sheet.number, sheet.parts["belt"]
    length_m = up(2 * n("length_m") + pi * n("drum_diameter_mm") / MM_PER_M, 1)
    yield Item(
        kind="material",
        role="belt",
        name=Message("Belt {width} mm wide, without the splice", width=n("belt_width_mm")),
        designation=part.designation,
        standard="" if part.origin == "custom" else "GOST 20-2018",
        quantity=length_m,
        unit="m",
        mass_kg=round(length_m * n("belt_kg_m"), 1),
    )


@CONVEYOR_DRIVE_SHAFT.bill
def drum_and_shaft(sheet: Sheet) -> Iterator[Item]:
    """The shaft is weighed from the middle of the coupling to the middle of the far bearing."""
    n = sheet.number
    yield Item(
        kind="made",
        role="drive_drum",
        name=Message("Drive drum"),
        designation=Message("Ø{diameter}", diameter=n("drum_diameter_mm")),
        mass_kg=round(n("drum_mass_kg"), 1) or None,
    )
    volume_mm3 = (
        cylinder_mm3(n("coupling_diameter_mm"), n("coupling_overhang_mm"))
        + cylinder_mm3(n("journal_diameter_mm"), 2 * n("hub_offset_mm"))
        + cylinder_mm3(n("hub_diameter_mm"), n("hub_span_mm"))
    )
    size = round_size(n("hub_diameter_mm"), n("coupling_overhang_mm") + n("bearing_span_mm"))
    # The default allowable stress is that of steel 45; another one says nothing of the grade.
    steel = (
        "" if "allowable_stress_mpa" in sheet.overrides else Message("Steel {grade}", grade="45")
    )
    yield of_steel("drive_shaft", Message("Drive shaft"), size, steel, volume_mm3)


@CONVEYOR_BEARINGS.bill
def bearings(sheet: Sheet) -> Iterator[Item]:
    yield bought("bearing", Message("Bearing"), sheet.parts["bearing"], 2)


@CONVEYOR_TAKE_UP.bill
def take_up(sheet: Sheet) -> Iterator[Item]:
    """The rope is counted in pieces, since its length depends on where the weight hangs."""
    n = sheet.number
    trolley, weight = Message("Take-up trolley"), Message("Take-up weight")
    yield Item(kind="made", role="trolley", name=trolley, mass_kg=n("trolley_mass_kg"))
    yield Item(kind="made", role="weight", name=weight, mass_kg=n("weight_mass_kg"))
    rope = Message("Take-up rope, cut to the layout")
    yield bought("rope", rope, sheet.parts["rope"], int(n("rope_count")))
