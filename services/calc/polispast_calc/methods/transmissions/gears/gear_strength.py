"""A cylindrical gear pair sized for contact stress and checked in bending."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_calc.engine import Calculation, Refusal, Release, Sheet, select
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import MM_PER_M, cbrt, not_above, up
from polispast_calc.methods.common.related_inputs import was_sent
from polispast_calc.methods.common.rotation import peripheral_speed
from polispast_calc.methods.parts.gear_series import GearCentreDistance, GearModule
from polispast_calc.methods.transmissions.gears import tooth_form
from polispast_calc.methods.transmissions.gears.cylindrical_cut import TEETH
from polispast_calc.methods.transmissions.gears.cylindrical_sizes import Pair
from polispast_calc.methods.transmissions.gears.gear_bill import Gear, bill_gear, gears_of
from polispast_calc.methods.transmissions.gears.gear_loading import (
    FaceFactors,
    face_factors,
    load_factors,
    speed_band,
)
from polispast_calc.methods.transmissions.gears.gear_stresses import (
    HELICAL_CONTACT_CONSTANT,
    SPUR_CONTACT_CONSTANT,
    Allowables,
    Forces,
    Mesh,
    allowable_stresses,
    check_bending,
    check_contact,
    check_undercut,
    gains_from_helix,
    mesh_forces,
)
from polispast_calc.methods.transmissions.gears.gear_teeth import (
    Diameters,
    Teeth,
    Wanted,
    check_ratio,
    cut_teeth,
    size_diameters,
)
from polispast_calc.methods.transmissions.gears.stated_teeth import (
    mesh_stated,
    modules_to_try,
    stated_counts,
)
from polispast_calc.methods.transmissions.gears.strength_input import GearStrengthInput, VirtualPair

PINION_EXCESS_MM = 5

_HELIX_ANGLES_DEG = {"spur": (0, 0), "helical": (8, 20), "herringbone": (25, 40)}


class GearPair(NamedTuple):
    mesh: Mesh
    diameters: Diameters
    pinion_width_mm: float
    forces: Forces
    gears: tuple[Gear, ...] = ()
    """The pinion and the wheel, unless the pair is virtual."""


class Basis(NamedTuple):
    """What is settled before the centre distance."""

    ratio: float
    allowables: Allowables
    faces: Sequence[FaceFactors]
    max_face_ratio: float
    width_ratio: float
    nominal_helix_angle_deg: float


def design_gear_pair(sheet: Sheet, given: GearStrengthInput) -> GearPair:
    if given.virtual_pair:
        return check_virtual_pair(sheet, given, given.virtual_pair)
    counts = stated_counts(given)
    ratio = wanted_ratio(sheet, given, counts)
    allowables = allowable_stresses(sheet, given)
    faces, max_face_ratio = face_factors(sheet, given.arrangement)
    width_ratio = sizing_width_ratio(sheet, given, ratio, max_face_ratio)
    basis = Basis(
        ratio, allowables, faces, max_face_ratio, width_ratio, nominal_helix(sheet, given)
    )
    required_centre_distance_mm = required_distance(sheet, given, basis)
    if counts:
        return check_stated_teeth(sheet, given, basis, counts)
    if was_sent(sheet, "centre_distance_mm") and was_sent(sheet, "module_mm"):
        sheet.warn(
            "teeth_assumed",
            "The teeth are worked out from the ratio, and may not be those of a pair that exists. "
            "Give pinion_teeth and wheel_teeth.",
        )

    def check(sheet: Sheet, distance: GearCentreDistance | float) -> GearPair:
        if isinstance(distance, GearCentreDistance):
            distance = sheet.use(distance).centre_distance_mm
        centre_distance_mm = sheet.hold("centre_distance_mm", distance)
        sheet.found(
            "centre_distance_mm",
            centre_distance_mm,
            lambda: centre_distance_mm >= required_centre_distance_mm,
        )
        wanted = Wanted(given.teeth_kind, ratio, basis.nominal_helix_angle_deg, centre_distance_mm)
        teeth = cut_teeth(sheet, wanted, given.module_mm)
        if TEETH.admit(teeth.wheel_teeth):
            sheet.hold("pinion_teeth", int(teeth.pinion_teeth))
            sheet.hold("wheel_teeth", int(teeth.wheel_teeth))
        return check_pair(
            sheet, given, basis, teeth, size_diameters(sheet, teeth), centre_distance_mm
        )

    if given.centre_distance_mm:
        return check(sheet, given.centre_distance_mm)
    distances = distances_from(sheet.catalog, required_centre_distance_mm)
    if not distances:
        raise Refusal(
            "wheel_torque_nm",
            "too_large",
            "This torque calls for a centre distance of {distance} mm, beyond the standard "
            "series. Use harder gears, or give the centre distance.",
            distance=up(required_centre_distance_mm, 1),
        )
    return select(sheet, distances, check)


def wanted_ratio(sheet: Sheet, given: GearStrengthInput, counts: tuple[int, int] | None) -> float:
    if given.ratio:
        return given.ratio
    if counts is None:
        raise Refusal("ratio", "required", "Send the ratio, or the teeth of both gears.")
    pinion_teeth, wheel_teeth = counts
    return sheet.step("ratio", lambda: wheel_teeth / pinion_teeth, result=False)


def check_stated_teeth(
    sheet: Sheet, given: GearStrengthInput, basis: Basis, counts: tuple[int, int]
) -> GearPair:
    def check(sheet: Sheet, module: GearModule | float) -> GearPair:
        if isinstance(module, GearModule):
            module_mm = sheet.read("module_mm", module.module_mm, module)
        else:
            module_mm = sheet.found("module_mm", module)
        sheet.hold("module_mm", module_mm)
        pair = mesh_stated(sheet, given, counts, module_mm, basis.nominal_helix_angle_deg)
        cut, mesh, pinion, wheel = pair
        teeth = Teeth(module_mm, cut.helix_angle_deg, *counts, (pinion.shift, wheel.shift))
        diameters = Diameters(
            pinion_pitch_diameter_mm=pinion.pitch_diameter_mm,
            wheel_pitch_diameter_mm=wheel.pitch_diameter_mm,
            pinion_root_diameter_mm=pinion.root_diameter_mm,
            pinion_tip_diameter_mm=pinion.tip_diameter_mm,
            wheel_tip_diameter_mm=wheel.tip_diameter_mm,
        )
        shifted = pair if pinion.shift + wheel.shift else None
        return check_pair(sheet, given, basis, teeth, diameters, mesh.centre_distance_mm, shifted)

    modules = modules_to_try(sheet, given, counts[0] + counts[1], basis.nominal_helix_angle_deg)
    return select(sheet, modules, check)


def distances_from(catalog: Release, least_mm: float) -> list[GearCentreDistance]:
    rows = rising(catalog, GearCentreDistance, "centre_distance_mm")
    return [row for row in rows if not_above(least_mm, row.centre_distance_mm)]


def sizing_width_ratio(
    sheet: Sheet, given: GearStrengthInput, ratio: float, max_face_ratio: float
) -> float:
    """The default keeps the pinion's face within the table of load factors."""
    if given.width_ratio:
        return sheet.rule("width_ratio")
    usual_width_ratio = sheet.rule(
        "usual_width_ratio", like=f"{given.teeth_kind}_usual_width_ratio"
    )
    return sheet.rule(
        "width_ratio", lambda: min(usual_width_ratio, 1.6 * max_face_ratio / (ratio + 1))
    )


def nominal_helix(sheet: Sheet, given: GearStrengthInput) -> float:
    nominal_helix_angle_deg = sheet.rule(
        "nominal_helix_angle_deg", like=f"{given.teeth_kind}_nominal_helix_angle_deg"
    )
    least_deg, most_deg = _HELIX_ANGLES_DEG[given.teeth_kind]
    if not least_deg <= nominal_helix_angle_deg <= most_deg:
        raise Refusal(
            "nominal_helix_angle_deg",
            "wrong_for_kind",
            "Send 0 for spur gears, 8 to 20 for helical and 25 to 40 for herringbone.",
        )
    return nominal_helix_angle_deg


def required_distance(sheet: Sheet, given: GearStrengthInput, basis: Basis) -> float:
    design_load_factor = sheet.rule(
        "design_load_factor", like=f"{given.arrangement}_design_load_factor"
    )
    sizing_constant = (
        SPUR_CONTACT_CONSTANT if given.teeth_kind == "spur" else HELICAL_CONTACT_CONSTANT
    )
    allowable_contact_mpa = basis.allowables.allowable_contact_mpa
    return sheet.step(
        "required_centre_distance_mm",
        lambda: (
            (basis.ratio + 1)
            * cbrt(
                (sizing_constant / allowable_contact_mpa) ** 2
                * MM_PER_M
                * given.wheel_torque_nm
                * design_load_factor
                / (basis.ratio**2 * basis.width_ratio)
            )
        ),
        empirical=True,
    )


def check_pair(
    sheet: Sheet,
    given: GearStrengthInput,
    basis: Basis,
    teeth: Teeth,
    diameters: Diameters,
    centre_distance_mm: float,
    shifted: Pair | None = None,
) -> GearPair:
    """`shifted` is the geometry of a pair that does not roll on its pitch circles."""
    actual_ratio = check_ratio(sheet, teeth, basis.ratio)
    face_width_mm = sheet.size(
        "face_width_mm", lambda: up(basis.width_ratio * centre_distance_mm, 1)
    )
    pinion_width_mm = sheet.step("pinion_width_mm", lambda: face_width_mm + PINION_EXCESS_MM)
    face_ratio = sheet.step(
        "face_ratio", lambda: pinion_width_mm / diameters.pinion_pitch_diameter_mm
    )
    sheet.limit("face_ratio", lambda: face_ratio <= basis.max_face_ratio)
    pinion_working_diameter_mm = (
        shifted.pinion.working_diameter_mm if shifted else diameters.pinion_pitch_diameter_mm
    )
    peripheral_speed_m_s = sheet.step(
        "peripheral_speed_m_s",
        lambda: peripheral_speed(pinion_working_diameter_mm, given.pinion_speed_rpm),
    )
    band = speed_band(sheet, given.teeth_kind, peripheral_speed_m_s)
    factors = load_factors(sheet, basis.faces, face_ratio, band)

    mesh = Mesh(given.teeth_kind, teeth, centre_distance_mm, face_width_mm, actual_ratio)
    forces = mesh_forces(
        sheet, mesh, given.wheel_torque_nm, diameters.wheel_pitch_diameter_mm, shifted
    )
    helical = gains_from_helix(sheet, mesh)
    check_contact(
        sheet,
        mesh,
        helical,
        given.wheel_torque_nm,
        factors.contact_load_factor,
        basis.allowables.allowable_contact_mpa,
        shifted,
    )
    virtual_teeth = check_bending(
        sheet,
        mesh,
        helical,
        given.open,
        forces.tangential_force_n,
        factors.bending_load_factor,
        basis.allowables,
    )
    check_undercut(sheet, teeth, *virtual_teeth)
    pinion, wheel = gears_of(mesh, diameters, pinion_width_mm, basis.allowables.hardnesses_hb)
    bill_gear(sheet, "pinion", pinion, given.pinion_hub)
    bill_gear(sheet, "wheel", wheel)
    return GearPair(mesh, diameters, pinion_width_mm, forces, (pinion, wheel))


def check_virtual_pair(sheet: Sheet, given: GearStrengthInput, pair: VirtualPair) -> GearPair:
    """A bevel pair, whose geometry and undercut are judged where it is laid out."""
    allowables = allowable_stresses(sheet, given)
    faces, max_face_ratio = face_factors(sheet, given.arrangement)
    module_mm = sheet.found("module_mm", pair.module_mm, result=False)
    pinion_teeth = sheet.found("pinion_teeth", pair.pinion_teeth, result=False)
    wheel_teeth = sheet.found("wheel_teeth", pair.wheel_teeth, result=False)
    actual_ratio = sheet.step("actual_ratio", lambda: wheel_teeth / pinion_teeth, result=False)
    centre_distance_mm = sheet.step(
        "centre_distance_mm", lambda: module_mm * (pinion_teeth + wheel_teeth) / 2, result=False
    )
    face_ratio = sheet.step("face_ratio", lambda: pair.face_width_mm / pair.pinion_mean_diameter_mm)
    sheet.limit("face_ratio", lambda: face_ratio <= max_face_ratio)
    peripheral_speed_m_s = sheet.step(
        "peripheral_speed_m_s",
        lambda: peripheral_speed(pair.pinion_mean_diameter_mm, given.pinion_speed_rpm),
    )
    band = speed_band(sheet, "spur", peripheral_speed_m_s)
    contact_load_factor, bending_load_factor = load_factors(sheet, faces, face_ratio, band)

    teeth = Teeth(
        module_mm=module_mm,
        helix_angle_deg=0.0,
        pinion_teeth=pinion_teeth,
        wheel_teeth=wheel_teeth,
        shifts=(pair.pinion_shift, -pair.pinion_shift),
    )
    mesh = Mesh("spur", teeth, centre_distance_mm, pair.face_width_mm, actual_ratio)
    helical, force_n = gains_from_helix(sheet, mesh), pair.tangential_force_n
    check_contact(
        sheet,
        mesh,
        helical,
        given.wheel_torque_nm,
        contact_load_factor,
        allowables.allowable_contact_mpa,
    )
    check_bending(sheet, mesh, helical, given.open, force_n, bending_load_factor, allowables)
    diameters = Diameters(
        pinion_pitch_diameter_mm=module_mm * pinion_teeth,
        wheel_pitch_diameter_mm=module_mm * wheel_teeth,
        pinion_root_diameter_mm=0.0,
        pinion_tip_diameter_mm=0.0,
        wheel_tip_diameter_mm=0.0,
    )
    return GearPair(mesh, diameters, pair.face_width_mm, Forces(force_n, 0.0, 0.0))


GEAR_STRENGTH = Calculation(
    "gear-strength",
    GearStrengthInput,
    design_gear_pair,
    group="cranes",
    uses=("cylindrical-gear", tooth_form.SCOPE),
    example={"wheel_torque_nm": 1000, "ratio": 4, "pinion_speed_rpm": 200},
)
