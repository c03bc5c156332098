"""The plates of a welded beam, as finished sizes."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import sum
from polispast_calc.methods.common.made_parts import block_mass, block_size, plate_blank
from polispast_calc.methods.parts.plates import PlateSteel


class Plate(NamedTuple):
    name: str
    pieces: int
    thickness_mm: float
    width_mm: float
    length_mm: float
    mass_kg: float
    """Of all the pieces."""

    @property
    def sizes(self) -> dict[str, float]:
        return {
            "thickness_mm": self.thickness_mm,
            "width_mm": self.width_mm,
            "length_mm": self.length_mm,
        }


def cut(
    name: str,
    pieces: float,
    thickness_mm: float,
    width_mm: float,
    length_mm: float,
    offcuts_mm2: float = 0,
) -> Plate:
    mass_kg = pieces * block_mass(length_mm, width_mm - offcuts_mm2 / length_mm, thickness_mm)
    return Plate(name, int(pieces), thickness_mm, width_mm, length_mm, mass_kg)


def weigh_plates(sheet: Sheet, weld_mass_factor: float, *cuts: Plate) -> tuple[list[Plate], float]:
    """Returns the plates of which there are any, and the mass of the beam."""
    plates = [plate for plate in cuts if plate.pieces]
    rows = [{"name": p.name, "count": p.pieces, **p.sizes, "mass_kg": p.mass_kg} for p in plates]
    sheet.found("plates", rows)
    mass_kg = sheet.step(
        "mass_kg", lambda: weld_mass_factor * sum(plate.mass_kg for plate in plates)
    )
    return plates, mass_kg


def beyond_plates(plates: Sequence[Plate], mass_kg: float) -> float:
    """Of a beam of this mass, what is not on its cut list."""
    return mass_kg - sum(plate.mass_kg for plate in plates)


def list_plates(
    sheet: Sheet, steel: PlateSteel, plates: Sequence[Plate], **web_shape: float
) -> None:
    """`web_shape` tells how the webs are cut. Their blank is wider by its `camber_mm`."""
    for plate in plates:
        shape = web_shape if plate.name == "web" else {}
        allowance_mm = shape.get("camber_mm", 0)
        sheet.made(
            plate.name,
            block_size(plate.thickness_mm, plate.width_mm, plate.length_mm),
            sizes=plate.sizes | shape,
            mass_kg=plate.mass_kg / plate.pieces,
            material=steel,
            count=plate.pieces,
            blank=plate_blank(plate.thickness_mm, plate.width_mm + allowance_mm, plate.length_mm),
        )
