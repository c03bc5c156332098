"""A cylindrical gear pair sized for contact stress and checked in bending."""

from collections.abc import Sequence
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Calculation, Input, Limits, Refusal, Release, Sheet, select
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import MM_PER_M, cbrt, not_above, up
from polispast_calc.methods.common.quantities import Factor
from polispast_calc.methods.common.rotation import peripheral_speed
from polispast_calc.methods.parts.gear_series import GearCentreDistance
from polispast_calc.methods.transmissions.gears.gear_loading import (
    FaceFactors,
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
    gains_from_helix,
    mesh_forces,
)
from polispast_calc.methods.transmissions.gears.gear_teeth import (
    Diameters,
    GearKind,
    Wanted,
    check_ratio,
    cut_teeth,
    size_diameters,
)

PINION_EXCESS_MM = 5

_HELIX_ANGLES_DEG = {"spur": (0, 0), "helical": (8, 20), "herringbone": (25, 40)}

Hardness = Annotated[float, Limits(150, 350)]


class GearStrengthInput(Input):
    wheel_torque_nm: float
    pinion_speed_rpm: float
    ratio: Annotated[float, Limits(1, 20)]
    kind: GearKind = "spur"
    arrangement: Literal["asymmetric", "symmetric", "overhung"] = "asymmetric"
    open: bool = False
    reversing: bool = True
    centre_distance_mm: float | None = None
    module_mm: float | None = None
    face_width_mm: float | None = None
    nominal_helix_angle_deg: Annotated[float, Limits(0, 40)] | None = None
    pinion_hardness_hb: Hardness | None = None
    wheel_hardness_hb: Hardness | None = None
    life_factor: Annotated[float, Limits(1, 2.6)] | None = None
    contact_safety_factor: Annotated[float, Limits(at_least=1.1)] | None = None
    bending_safety_factor: Annotated[float, Limits(at_least=1.4)] | None = None
    width_ratio: Annotated[float, Limits(at_most=1.25)] | None = None
    design_load_factor: Factor | None = None
    contact_load_factor: Factor | None = None
    bending_load_factor: Factor | None = None
    bending_share_factor: Annotated[float, Limits(0.5, 1)] | None = None


class GearPair(NamedTuple):
    mesh: Mesh
    diameters: Diameters
    pinion_width_mm: float
    forces: Forces


class Basis(NamedTuple):
    """What is settled before the centre distance."""

    allowables: Allowables
    faces: Sequence[FaceFactors]
    max_face_ratio: float
    width_ratio: float
    nominal_helix_angle_deg: float


def design_gear_pair(sheet: Sheet, given: GearStrengthInput) -> GearPair:
    allowables = allowable_stresses(sheet, given.reversing)
    faces = rising(sheet.catalog, FaceFactors, "face_ratio", arrangement=given.arrangement)
    max_face_ratio = sheet.read("max_face_ratio", faces[-1].face_ratio, faces[-1], result=False)
    width_ratio = sizing_width_ratio(sheet, given, max_face_ratio)
    basis = Basis(allowables, faces, max_face_ratio, width_ratio, nominal_helix(sheet, given))
    required_centre_distance_mm = required_distance(sheet, given, basis)

    def check(sheet: Sheet, distance: GearCentreDistance | float) -> GearPair:
        if isinstance(distance, GearCentreDistance):
            distance = sheet.use(distance).centre_distance_mm
        centre_distance_mm = sheet.hold("centre_distance_mm", distance)
        sheet.found(
            "centre_distance_mm",
            centre_distance_mm,
            lambda: centre_distance_mm >= required_centre_distance_mm,
        )
        return check_pair(sheet, given, basis, centre_distance_mm)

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


def distances_from(catalog: Release, least_mm: float) -> list[GearCentreDistance]:
    rows = rising(catalog, GearCentreDistance, "centre_distance_mm")
    return [row for row in rows if not_above(least_mm, row.centre_distance_mm)]


def sizing_width_ratio(sheet: Sheet, given: GearStrengthInput, max_face_ratio: float) -> float:
    """The default keeps the pinion's face within the table of load factors."""
    if given.width_ratio:
        return sheet.rule("width_ratio")
    usual_width_ratio = sheet.rule("usual_width_ratio", like=f"{given.kind}_usual_width_ratio")
    return sheet.rule(
        "width_ratio", lambda: min(usual_width_ratio, 1.6 * max_face_ratio / (given.ratio + 1))
    )


def nominal_helix(sheet: Sheet, given: GearStrengthInput) -> float:
    nominal_helix_angle_deg = sheet.rule(
        "nominal_helix_angle_deg", like=f"{given.kind}_nominal_helix_angle_deg"
    )
    least_deg, most_deg = _HELIX_ANGLES_DEG[given.kind]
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
    sizing_constant = SPUR_CONTACT_CONSTANT if given.kind == "spur" else HELICAL_CONTACT_CONSTANT
    allowable_contact_mpa = basis.allowables.allowable_contact_mpa
    return sheet.step(
        "required_centre_distance_mm",
        lambda: (
            (given.ratio + 1)
            * cbrt(
                (sizing_constant / allowable_contact_mpa) ** 2
                * MM_PER_M
                * given.wheel_torque_nm
                * design_load_factor
                / (given.ratio**2 * basis.width_ratio)
            )
        ),
        empirical=True,
    )


def check_pair(
    sheet: Sheet, given: GearStrengthInput, basis: Basis, centre_distance_mm: float
) -> GearPair:
    wanted = Wanted(given.kind, given.ratio, basis.nominal_helix_angle_deg, centre_distance_mm)
    teeth = cut_teeth(sheet, wanted, given.module_mm)
    actual_ratio = check_ratio(sheet, teeth, given.ratio)
    diameters = size_diameters(sheet, teeth)
    face_width_mm = sheet.size(
        "face_width_mm", lambda: up(basis.width_ratio * centre_distance_mm, 1)
    )
    pinion_width_mm = sheet.step("pinion_width_mm", lambda: face_width_mm + PINION_EXCESS_MM)
    face_ratio = sheet.step(
        "face_ratio", lambda: pinion_width_mm / diameters.pinion_pitch_diameter_mm
    )
    sheet.limit("face_ratio", lambda: face_ratio <= basis.max_face_ratio)
    peripheral_speed_m_s = sheet.step(
        "peripheral_speed_m_s",
        lambda: peripheral_speed(diameters.pinion_pitch_diameter_mm, given.pinion_speed_rpm),
    )
    band = speed_band(sheet, given.kind, peripheral_speed_m_s)
    factors = load_factors(sheet, basis.faces, face_ratio, band)

    mesh = Mesh(given.kind, teeth, centre_distance_mm, face_width_mm, actual_ratio)
    forces = mesh_forces(sheet, mesh, given.wheel_torque_nm, diameters.wheel_pitch_diameter_mm)
    helical = gains_from_helix(sheet, mesh)
    check_contact(
        sheet,
        mesh,
        helical,
        given.wheel_torque_nm,
        factors.contact_load_factor,
        basis.allowables.allowable_contact_mpa,
    )
    check_bending(
        sheet,
        mesh,
        helical,
        given.open,
        forces.tangential_force_n,
        factors.bending_load_factor,
        basis.allowables,
    )
    return GearPair(mesh, diameters, pinion_width_mm, forces)


GEAR_STRENGTH = Calculation(
    "gear-strength",
    GearStrengthInput,
    design_gear_pair,
    group="cranes",
    example={"wheel_torque_nm": 1000, "ratio": 4, "pinion_speed_rpm": 200},
)
