"""Contact and bending stress in the teeth of a worm wheel."""

from collections.abc import Sequence

from polispast_calc.engine import Refusal, Release, Row, Sheet, per_release
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import MM_PER_M, PCT_PER_ONE, not_above, sqrt
from polispast_calc.methods.common.curves import read_curve
from polispast_calc.methods.transmissions.gears.gear_teeth import virtual_teeth_of
from polispast_calc.methods.transmissions.series import no_rows
from polispast_calc.methods.transmissions.worms.worm_allowables import (
    allowable_stresses,
    peak_limits,
)
from polispast_calc.methods.transmissions.worms.worm_forces import Forces, Motion
from polispast_calc.methods.transmissions.worms.worm_geometry import Pair
from polispast_calc.methods.transmissions.worms.worm_input import WheelMaterial, WormInput


class DeformationFactor(Row, table="worm_deformation_factors"):
    worm_starts: int
    diameter_factor: float


class FormFactor(Row, table="worm_form_factors"):
    virtual_teeth: float


def find_load_factor(sheet: Sheet, given: WormInput, pair: Pair, dynamic_factor: float) -> float:
    if given.concentration_factor:
        concentration_factor = sheet.rule("concentration_factor", result=True)
    else:
        deformation_factor = read_deformation(sheet, pair)
        # Under a steady load the wheel wears in to the bent worm, and the load evens out.
        steadiness = sheet.rule("steadiness", like=f"{given.variation}_steadiness")
        concentration_factor = sheet.step(
            "concentration_factor",
            lambda: 1 + (pair.wheel_teeth / deformation_factor) ** 3 * (1 - steadiness),
        )
    # The formulas for the stresses assume the full width.
    width_factor = sheet.step(
        "width_factor", lambda: max(1, pair.full_face_width_mm / pair.face_width_mm)
    )
    return sheet.step("load_factor", lambda: dynamic_factor * concentration_factor * width_factor)


def read_deformation(sheet: Sheet, pair: Pair) -> float:
    """Past the stoutest worm of the table its value holds, which is safe: it only rises."""
    rows = _deformations(sheet.catalog, pair.worm_starts)
    if not rows:
        raise no_rows("worm_starts", DeformationFactor)
    too_small = Refusal(
        "diameter_factor",
        "beyond_table",
        "How a worm bends is tabulated from a diameter factor of {least}. "
        "For a more slender one, send concentration_factor.",
        least=rows[0].diameter_factor,
    )
    name = "deformation_factor"
    return read_curve(
        sheet,
        name,
        rows,
        "diameter_factor",
        name,
        pair.diameter_factor,
        below=too_small,
        above="hold",
    )


def read_form(sheet: Sheet, pair: Pair) -> float:
    """Past the largest wheel of the table its value holds, which is safe: it only falls."""
    virtual_teeth = sheet.step(
        "virtual_teeth", lambda: virtual_teeth_of(pair.wheel_teeth, pair.working_lead_angle_deg)
    )
    rows = rising(sheet.catalog, FormFactor, "virtual_teeth")
    too_small = Refusal(
        "wheel_teeth",
        "beyond_table",
        "The wheel has {teeth} virtual teeth, and the form factor is tabulated from {least}.",
        teeth=virtual_teeth,
        least=rows[0].virtual_teeth,
    )
    return read_curve(
        sheet,
        "form_factor",
        rows,
        "virtual_teeth",
        "form_factor",
        virtual_teeth,
        below=too_small,
        above="hold",
    )


def check_teeth(
    sheet: Sheet,
    given: WormInput,
    pair: Pair,
    motion: Motion,
    forces: Forces,
    material: WheelMaterial,
    load_factor: float,
) -> None:
    contact_stress_mpa = sheet.step(
        "contact_stress_mpa",
        lambda: (
            480
            / pair.wheel_pitch_diameter_mm
            * sqrt(MM_PER_M * motion.wheel_torque_nm * load_factor / pair.worm_working_diameter_mm)
        ),
        empirical=True,
    )
    form_factor = read_form(sheet, pair)
    bending_stress_mpa = sheet.step(
        "bending_stress_mpa",
        lambda: (
            form_factor
            * forces.wheel_tangential_force_n
            * load_factor
            / (1.3 * pair.module_mm * pair.worm_working_diameter_mm)
        ),
    )

    allowable_contact_mpa, allowable_bending_mpa = allowable_stresses(
        sheet, given, motion, material
    )
    allowed_overload_pct = sheet.rule("allowed_overload_pct")
    sheet.check(
        "contact",
        lambda: (
            contact_stress_mpa <= allowable_contact_mpa * (1 + allowed_overload_pct / PCT_PER_ONE)
        ),
    )
    contact_deviation_pct = sheet.step(
        "contact_deviation_pct",
        lambda: PCT_PER_ONE * (contact_stress_mpa / allowable_contact_mpa - 1),
    )
    usual_underload_pct = sheet.rule("usual_underload_pct")
    if not not_above(-contact_deviation_pct, usual_underload_pct):
        sheet.warn(
            "underloaded",
            "The contact stress is more than {share} % below the allowable one.",
            share=usual_underload_pct,
        )
    sheet.check("bending", lambda: bending_stress_mpa <= allowable_bending_mpa)

    overload_factor = sheet.rule("overload_factor")
    peak_contact_stress_mpa = sheet.step(
        "peak_contact_stress_mpa", lambda: contact_stress_mpa * sqrt(overload_factor)
    )
    peak_bending_stress_mpa = sheet.step(
        "peak_bending_stress_mpa", lambda: bending_stress_mpa * overload_factor
    )
    peak_contact_limit_mpa, peak_bending_limit_mpa = peak_limits(sheet, material)
    sheet.check("peak_contact", lambda: peak_contact_stress_mpa <= peak_contact_limit_mpa)
    sheet.check("peak_bending", lambda: peak_bending_stress_mpa <= peak_bending_limit_mpa)


@per_release
def _deformations(catalog: Release, worm_starts: int) -> Sequence[DeformationFactor]:
    rows = rising(catalog, DeformationFactor, "diameter_factor")
    return [row for row in rows if row.worm_starts == worm_starts]
