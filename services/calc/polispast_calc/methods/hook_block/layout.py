"""The lengths that a drawing needs and no check depends on. The figures mark them with a star."""

from typing import cast

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import up
from polispast_calc.methods.common.made_parts import material_of
from polispast_calc.methods.hook_block.frame import PinInput
from polispast_calc.methods.hook_block.side_plate import SidePlateInput
from polispast_common.messages import Message

LOCKING_PLATE_MM = 15
"""How far a pin stands out of a side plate or the last sheave."""
NUT_CLEARANCE_MM = 20


def trunnion_length_mm(crosshead: Sheet) -> float:
    return up(2 * crosshead.number("trunnion_arm_mm") + LOCKING_PLATE_MM, 5)


def axle_length_mm(axle: Sheet) -> float:
    given = cast(PinInput, axle.given)
    # With the sheaves' positions given, the plates may be unknown.
    plate_mm = axle.results.get("plate_thickness_mm") or given.plate_thickness_mm or 0
    return up(axle.number("span_mm") + plate_mm + 2 * LOCKING_PLATE_MM, 5)


def plate_holes_mm(plate: Sheet) -> tuple[float, float]:
    """For the axle and for the trunnion."""
    given = cast(SidePlateInput, plate.given)
    return given.axle_hole_mm, given.trunnion_hole_mm or given.axle_hole_mm


def hole_distance_mm(plate: Sheet, block: Sheet | None) -> float:
    """In a block, the sheaves' rims must clear the nut that stands on the thrust bearing."""
    if block is None:
        return up(2 * plate.number("width_mm"), 10)
    rim_mm = block.number("sheave_diameter_mm") / 2 + 2 * block.number("rope_diameter_mm")
    nut_top_mm = (
        block.number("crosshead_height_mm") / 2
        + block.parts["thrust_bearing"].number("height_mm")
        + block.sections["nut"].number("height_mm")
    )
    return up(max(rim_mm + NUT_CLEARANCE_MM + nut_top_mm, plate.number("width_mm")), 10)


def pin_material(pin: Sheet) -> Message | str:
    return material_of(pin.parts["steel"])


def plate_material(plate: Sheet) -> Message | str:
    """The steel that the default allowables are for. With others, it is the designer's to name."""
    own = any(name.startswith("allowable_") for name in plate.overrides)
    return "" if own else Message("Steel {grade}", grade="20")
