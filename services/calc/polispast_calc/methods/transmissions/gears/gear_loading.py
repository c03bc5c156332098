"""How unevenly and how roughly the teeth of grade 8 gears, no harder than HB 350, share a load."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_calc.engine import Row, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import not_above
from polispast_calc.methods.common.curves import read_curve
from polispast_calc.methods.transmissions.gears.gear_teeth import GearKind


class FaceFactors(Row, table="gear_face_factors"):
    face_ratio: float


class SpeedFactors(Row, table="gear_speed_factors"):
    speed_to_m_s: float
    contact_share_factor: float
    contact_dynamic_factor: float
    bending_dynamic_factor: float


class LoadFactors(NamedTuple):
    contact_load_factor: float
    bending_load_factor: float


def face_factors(sheet: Sheet, arrangement: str) -> tuple[Sequence[FaceFactors], float]:
    """The rows for this arrangement, and the widest face that they cover."""
    faces = rising(sheet.catalog, FaceFactors, "face_ratio", arrangement=arrangement)
    return faces, sheet.read("max_face_ratio", faces[-1].face_ratio, faces[-1], result=False)


def speed_band(sheet: Sheet, kind: GearKind, peripheral_speed_m_s: float) -> SpeedFactors:
    """Beyond the last band its factors are taken, and the check fails."""
    teeth = "spur" if kind == "spur" else "helical"
    bands = rising(sheet.catalog, SpeedFactors, "speed_to_m_s", teeth=teeth)
    fastest = bands[-1]
    max_speed_m_s = sheet.read("max_speed_m_s", fastest.speed_to_m_s, fastest, result=False)
    sheet.limit("peripheral_speed", lambda: peripheral_speed_m_s <= max_speed_m_s)
    return next((b for b in bands if not_above(peripheral_speed_m_s, b.speed_to_m_s)), fastest)


def load_factors(
    sheet: Sheet, faces: Sequence[FaceFactors], face_ratio: float, band: SpeedFactors
) -> LoadFactors:
    def across_face(name: str, column: str) -> float:
        # A face wider than the table fails `face_ratio`.
        return read_curve(
            sheet,
            name,
            faces,
            "face_ratio",
            column,
            face_ratio,
            below="hold",
            above="hold",
            result=False,
        )

    def at_speed(name: str) -> float:
        return sheet.read(name, band.number(name), band, result=False)

    if "contact_load_factor" in vars(sheet.given):
        contact_load_factor = sheet.rule("contact_load_factor", result=True)
    else:
        contact_share_factor = at_speed("contact_share_factor")
        contact_dynamic_factor = at_speed("contact_dynamic_factor")
        contact_face_factor = across_face("contact_face_factor", "contact_factor")
        contact_load_factor = sheet.step(
            "contact_load_factor",
            lambda: contact_share_factor * contact_dynamic_factor * contact_face_factor,
        )
    if "bending_load_factor" in vars(sheet.given):
        bending_load_factor = sheet.rule("bending_load_factor", result=True)
    else:
        bending_dynamic_factor = at_speed("bending_dynamic_factor")
        bending_face_factor = across_face("bending_face_factor", "bending_factor")
        bending_load_factor = sheet.step(
            "bending_load_factor", lambda: bending_dynamic_factor * bending_face_factor
        )
    return LoadFactors(contact_load_factor, bending_load_factor)
