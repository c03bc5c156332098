"""A shaft as it is made, and the lines of the bill for it and its keys."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.methods.common.made_parts import round_blank, round_size
from polispast_calc.methods.drives.seats import Place
from polispast_calc.methods.drives.shaft_input import ShaftAssemblyInput
from polispast_calc.methods.drives.stepped_beam import Stretch
from polispast_calc.methods.elements.key import bill_keys
from polispast_calc.methods.parts.steels import Steel
from polispast_common.messages import Message


class Turned(NamedTuple):
    steps: Sequence[Stretch]
    places: Sequence[Place]
    steel: Steel
    mass_kg: float


def bill_shaft(sheet: Sheet, given: ShaftAssemblyInput, turned: Turned) -> None:
    """The sizes count from the shaft's first end, so that they do not depend on the origin."""
    steps, places, steel, mass_kg = turned
    origin_mm, pinion = steps[0].start_mm, given.pinion
    length_mm = steps[-1].end_mm - origin_mm
    diameter_mm = max(one.diameter_mm for one in steps)
    if pinion:
        diameter_mm = max(diameter_mm, pinion.tip_diameter_mm)

    sizes = {"diameter_mm": diameter_mm, "length_mm": length_mm}
    for number, step in enumerate(steps, 1):
        sizes[f"step_{number}_diameter_mm"] = step.diameter_mm
        sizes[f"step_{number}_length_mm"] = step.end_mm - step.start_mm
    keyways = [place for place in places if place.kind == "keyway"]
    for number, place in enumerate(keyways, 1):
        sizes[f"keyway_{number}_position_mm"] = place.position_mm - origin_mm
        sizes[f"keyway_{number}_length_mm"] = (place.keys or place).length_mm
    sizes["keyways"] = given.keyways * len(keyways)
    size = round_size(round(diameter_mm, 1), round(length_mm, 1))
    if pinion:
        sizes |= pinion.sizes | {"hardness_hb": pinion.hardness_hb}
        size = Message(
            "{size}, {teeth}, HB {hardness}",
            size=size,
            teeth=pinion.designation,
            hardness=pinion.hardness_hb,
        )
    sheet.made(
        given.role,
        size,
        name=Message("Pinion shaft") if pinion else Message("Shaft"),
        sizes=sizes,
        material=steel,
        mass_kg=mass_kg,
        blank=round_blank(diameter_mm, length_mm),
    )
    for place in keyways:
        if place.keys:
            bill_keys(sheet, place.name.replace("seat", "key"), place.keys, Message("Key"))
