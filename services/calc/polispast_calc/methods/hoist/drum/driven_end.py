"""The end of the drum's shaft on which the gear coupling sits, and the journal behind it."""

from typing import NamedTuple

from polispast_calc.engine import Sheet, formula, select
from polispast_calc.engine.maths import MM_PER_M, not_above, sqrt, up
from polispast_calc.methods.common.round_section import diameter_for_torsion, torsion_stress
from polispast_calc.methods.hoist.drum.key import Keyed, fit_key

SHOULDER_MM = 5

_THINNEST_END_MM, _THICKEST_END_MM = 25, 500
_THICKEST_JOURNAL_MM = 1000


class DrivenEnd(NamedTuple):
    shaft_end_mm: float
    key: Keyed


def size_driven_end(
    sheet: Sheet, torque_nm: float, stated_mm: float | None, keys: int | None
) -> DrivenEnd:
    """The thinnest that carries the torque and whose key does."""
    allowable_shear_mpa = sheet.rule("allowable_shear_mpa")

    def check(sheet: Sheet, shaft_end_mm: float) -> DrivenEnd:
        sheet.found("shaft_end_mm", sheet.hold("shaft_end_mm", shaft_end_mm))
        end_shear_mpa = sheet.step("end_shear_mpa", lambda: torsion_stress(torque_nm, shaft_end_mm))
        sheet.check("end_torsion", lambda: end_shear_mpa <= allowable_shear_mpa)
        key = fit_key(sheet, "end_key", "shaft_end_mm", shaft_end_mm, torque_nm, keys)
        return DrivenEnd(shaft_end_mm, key)

    if stated_mm:
        return check(sheet, stated_mm)
    least_end_mm = sheet.step(
        "least_end_mm", lambda: diameter_for_torsion(torque_nm, allowable_shear_mpa), result=False
    )
    first_mm = min(up(max(_THINNEST_END_MM, least_end_mm), 5), _THICKEST_END_MM)
    return select(sheet, range(int(first_mm), _THICKEST_END_MM + 1, 5), check)


def least_driven_journal(
    sheet: Sheet,
    shaft_end_mm: float,
    reaction_n: float,
    counted_torque_nm: float,
    allowable_mpa: float,
) -> float:
    """It makes a shoulder for the coupling."""

    def holds(diameter_mm: float) -> bool:
        return not_above(journal_stress(reaction_n, counted_torque_nm, diameter_mm), allowable_mpa)

    sizes_mm = range(int(up(shaft_end_mm + SHOULDER_MM, 5)), _THICKEST_JOURNAL_MM, 5)
    least_journal_mm = float(next(filter(holds, sizes_mm), _THICKEST_JOURNAL_MM))
    return sheet.found(
        "least_journal_mm",
        least_journal_mm,
        lambda: least_journal_mm >= shaft_end_mm + SHOULDER_MM,
        result=False,
    )


@formula
def journal_stress(reaction_n: float, torque_nm: float, diameter_mm: float) -> float:
    """The reaction acts half the journal's diameter from the shoulder."""
    return sqrt((reaction_n * diameter_mm / 2) ** 2 + (MM_PER_M * torque_nm) ** 2) / (
        0.1 * diameter_mm**3
    )
