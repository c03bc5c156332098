"""Contact and bending stresses in the teeth of a steel gear pair, after Chernavsky."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_calc.engine import Refusal, Release, Row, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import MM_PER_M, cos_deg, pi, sin_deg, sqrt, tan_deg
from polispast_calc.methods.common.curves import read_curve
from polispast_calc.methods.common.rotation import tangential_force
from polispast_calc.methods.transmissions.gears.gear_teeth import (
    UNDERCUT_TEETH,
    GearKind,
    Teeth,
    virtual_teeth_of,
)

PRESSURE_ANGLE_DEG = 20
SPUR_CONTACT_CONSTANT = 310.0
HELICAL_CONTACT_CONSTANT = 270.0


class FormFactor(Row, table="gear_form_factors"):
    teeth: float


class Allowables(NamedTuple):
    allowable_contact_mpa: float
    pinion_allowable_bending_mpa: float
    wheel_allowable_bending_mpa: float


class Forces(NamedTuple):
    tangential_force_n: float
    radial_force_n: float
    axial_force_n: float


class Mesh(NamedTuple):
    kind: GearKind
    teeth: Teeth
    centre_distance_mm: float
    face_width_mm: float
    actual_ratio: float


def allowable_stresses(sheet: Sheet, reversing: bool) -> Allowables:
    pinion_hardness_hb = sheet.rule("pinion_hardness_hb")
    wheel_hardness_hb = sheet.rule("wheel_hardness_hb")
    life_factor = sheet.rule("life_factor")
    contact_safety_factor = sheet.rule("contact_safety_factor")
    allowable_contact_mpa = sheet.step(
        "allowable_contact_mpa",
        lambda: (
            (2 * min(pinion_hardness_hb, wheel_hardness_hb) + 70)
            * life_factor
            / contact_safety_factor
        ),
        empirical=True,
    )
    bending_safety_factor = sheet.rule("bending_safety_factor")
    reversing_factor = factor_if(sheet, reversing, "reversing_factor")
    bending_mpa = []
    for gear, hardness_hb in (("pinion_", pinion_hardness_hb), ("wheel_", wheel_hardness_hb)):
        with sheet.prefixed(gear):
            allowable_bending_mpa = sheet.step(
                "allowable_bending_mpa",
                lambda: 1.8 * hardness_hb * reversing_factor / bending_safety_factor,
                empirical=True,
            )
        bending_mpa.append(allowable_bending_mpa)
    return Allowables(allowable_contact_mpa, *bending_mpa)


def factor_if(sheet: Sheet, applies: bool, name: str) -> float:
    return sheet.rule(name) if applies else sheet.found(name, 1.0, result=False)


def mesh_forces(
    sheet: Sheet, mesh: Mesh, wheel_torque_nm: float, wheel_pitch_diameter_mm: float
) -> Forces:
    helix_angle_deg = mesh.teeth.helix_angle_deg
    tangential_force_n = sheet.step(
        "tangential_force_n", lambda: tangential_force(wheel_torque_nm, wheel_pitch_diameter_mm)
    )
    radial_force_n = sheet.step(
        "radial_force_n",
        lambda: tangential_force_n * tan_deg(PRESSURE_ANGLE_DEG) / cos_deg(helix_angle_deg),
    )
    if mesh.kind == "helical":
        axial_force_n = sheet.step(
            "axial_force_n", lambda: tangential_force_n * tan_deg(helix_angle_deg)
        )
    else:
        axial_force_n = sheet.copy("axial_force_n", 0.0)
    return Forces(tangential_force_n, radial_force_n, axial_force_n)


def gains_from_helix(sheet: Sheet, mesh: Mesh) -> bool:
    """Teeth that overlap too little along the face bear their load as spur teeth do."""
    if mesh.kind == "spur":
        sheet.found("contact_constant", SPUR_CONTACT_CONSTANT, result=False)
        return False
    helices = sheet.found("helices", 2 if mesh.kind == "herringbone" else 1, result=False)
    teeth = mesh.teeth
    overlap_ratio = sheet.step(
        "overlap_ratio",
        lambda: (
            mesh.face_width_mm * sin_deg(teeth.helix_angle_deg) / (helices * pi * teeth.module_mm)
        ),
        result=False,
    )
    least_overlap_ratio = sheet.rule("least_overlap_ratio")
    if overlap_ratio < least_overlap_ratio:
        sheet.found(
            "contact_constant",
            SPUR_CONTACT_CONSTANT,
            lambda: overlap_ratio < least_overlap_ratio,
            result=False,
        )
        return False
    sheet.found(
        "contact_constant",
        HELICAL_CONTACT_CONSTANT,
        lambda: overlap_ratio >= least_overlap_ratio,
        result=False,
    )
    return True


def check_contact(
    sheet: Sheet,
    mesh: Mesh,
    helical: bool,
    wheel_torque_nm: float,
    contact_load_factor: float,
    allowable_contact_mpa: float,
) -> None:
    contact_constant = HELICAL_CONTACT_CONSTANT if helical else SPUR_CONTACT_CONSTANT
    contact_stress_mpa = sheet.step(
        "contact_stress_mpa",
        lambda: (
            contact_constant
            / mesh.centre_distance_mm
            * sqrt(
                MM_PER_M
                * wheel_torque_nm
                * contact_load_factor
                * (mesh.actual_ratio + 1) ** 3
                / (mesh.face_width_mm * mesh.actual_ratio**2)
            )
        ),
        empirical=True,
    )
    sheet.check("contact", lambda: contact_stress_mpa <= allowable_contact_mpa)


def form_factors(catalog: Release) -> Sequence[FormFactor]:
    """Above the table its last factor is safe. Below it, only a failed `undercut` may stand."""
    forms = rising(catalog, FormFactor, "teeth")
    if forms[0].teeth > UNDERCUT_TEETH:
        raise Refusal(
            "release",
            "missing_row",
            "The catalog's tooth form factors must start at {teeth} teeth or fewer.",
            teeth=UNDERCUT_TEETH,
        )
    return forms


def check_bending(
    sheet: Sheet,
    mesh: Mesh,
    helical: bool,
    exposed: bool,
    tangential_force_n: float,
    bending_load_factor: float,
    allowables: Allowables,
) -> None:
    """The teeth of an `exposed` pair, which runs without a housing, are thinned by wear."""
    module_mm, helix_angle_deg, pinion_teeth, wheel_teeth = mesh.teeth
    if helical:
        helix_factor = sheet.step("helix_factor", lambda: 1 - helix_angle_deg / 140, empirical=True)
    else:
        helix_factor = sheet.copy("helix_factor", 1.0)
    bending_share_factor = sheet.rule(
        "bending_share_factor", like=f"{mesh.kind}_bending_share_factor"
    )
    wear_factor = factor_if(sheet, exposed, "wear_factor")
    forms = form_factors(sheet.catalog)

    def check_gear(gear: str, teeth: float, allowable_bending_mpa: float) -> float:
        with sheet.prefixed(gear):
            virtual_teeth = sheet.step(
                "virtual_teeth", lambda: virtual_teeth_of(teeth, helix_angle_deg)
            )
            form_factor = read_curve(
                sheet, "form_factor", forms, "teeth", "form_factor", virtual_teeth
            )
            bending_mpa = sheet.step(
                "bending_mpa",
                lambda: (
                    tangential_force_n
                    * bending_load_factor
                    * form_factor
                    * helix_factor
                    * bending_share_factor
                    * wear_factor
                    / (mesh.face_width_mm * module_mm)
                ),
            )
            sheet.check("bending", lambda: bending_mpa <= allowable_bending_mpa)
        return virtual_teeth

    pinion_virtual_teeth = check_gear(
        "pinion_", pinion_teeth, allowables.pinion_allowable_bending_mpa
    )
    wheel_virtual_teeth = check_gear("wheel_", wheel_teeth, allowables.wheel_allowable_bending_mpa)
    sheet.limit(
        "undercut", lambda: min(pinion_virtual_teeth, wheel_virtual_teeth) >= UNDERCUT_TEETH
    )
