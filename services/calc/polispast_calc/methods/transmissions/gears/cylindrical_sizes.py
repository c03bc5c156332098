"""The gears of a cylindrical pair: their sizes, and the quality of their mesh."""

from typing import NamedTuple

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.engine.maths import (
    acos_deg,
    atan_deg,
    cos_deg,
    inv_deg,
    not_above,
    pi,
    sin_deg,
    sqrt,
    tan_deg,
)
from polispast_calc.methods.transmissions.gears.cylindrical_cut import (
    MOST_SHIFT,
    Cut,
    CylindricalInput,
)
from polispast_calc.methods.transmissions.gears.cylindrical_mesh import (
    Mesh,
    mesh_at_distance,
    mesh_of_shifts,
)
from polispast_calc.methods.transmissions.gears.tooth_form import (
    PRESSURE_ANGLE_DEG,
)


class Gear(NamedTuple):
    teeth: int
    shift: float
    pitch_diameter_mm: float
    working_diameter_mm: float
    tip_diameter_mm: float
    root_diameter_mm: float
    tip_thickness_mm: float
    tip_curvature_mm: float


class Pair(NamedTuple):
    cut: Cut
    mesh: Mesh
    pinion: Gear
    wheel: Gear


def size_pair(sheet: Sheet, given: CylindricalInput, cut: Cut, distance_mm: float | None) -> Pair:
    if distance_mm:
        mesh = mesh_at_distance(sheet, given, cut, distance_mm)
    else:
        mesh = mesh_of_shifts(sheet, given, cut)
    with sheet.prefixed("pinion_"):
        pinion = size_gear(sheet, cut, mesh, given.pinion_teeth, mesh.pinion_shift)
    with sheet.prefixed("wheel_"):
        wheel = size_gear(sheet, cut, mesh, given.wheel_teeth, mesh.wheel_shift)
    return Pair(cut, mesh, pinion, wheel)


def check_mesh(sheet: Sheet, pair: Pair) -> None:
    """All but undercut, which geometry and strength each judge in their own way."""
    cut, mesh, pinion, wheel = pair
    check_contact_ratio(sheet, cut, mesh, pinion, wheel)
    tip_thickness_ratio = sheet.rule("tip_thickness_ratio")
    with sheet.prefixed("pinion_"):
        check_teeth(sheet, cut, mesh, pinion, wheel.tip_curvature_mm, tip_thickness_ratio)
    with sheet.prefixed("wheel_"):
        check_teeth(sheet, cut, mesh, wheel, pinion.tip_curvature_mm, tip_thickness_ratio)


def size_gear(sheet: Sheet, cut: Cut, mesh: Mesh, teeth: int, shift: float) -> Gear:
    if not not_above(abs(shift), MOST_SHIFT):
        raise Refusal(
            sheet.prefix + "shift",
            "beyond_method",
            "This gear would need a shift of {shift}, and the method holds within ±{most}.",
            shift=shift,
            most=MOST_SHIFT,
        )
    pitch_diameter_mm = sheet.step("pitch_diameter_mm", lambda: cut.transverse_module_mm * teeth)
    working_diameter_mm = sheet.step(
        "working_diameter_mm", lambda: 2 * mesh.centre_distance_mm * teeth / cut.teeth_sum
    )
    base_diameter_mm = sheet.step(
        "base_diameter_mm", lambda: pitch_diameter_mm * cos_deg(cut.transverse_pressure_angle_deg)
    )
    tip_diameter_mm = sheet.step(
        "tip_diameter_mm",
        lambda: pitch_diameter_mm + 2 * cut.module_mm * (1 + shift - mesh.tip_shortening),
    )
    if tip_diameter_mm <= base_diameter_mm:
        raise Refusal(
            sheet.prefix + "shift",
            "no_involute",
            "With this shift the tips lie inside the base circle, so the teeth have no involute.",
        )
    root_diameter_mm = sheet.step(
        "root_diameter_mm", lambda: pitch_diameter_mm - 2 * cut.module_mm * (1.25 - shift)
    )

    tip_pressure_angle_deg = sheet.step(
        "tip_pressure_angle_deg", lambda: acos_deg(base_diameter_mm / tip_diameter_mm), result=False
    )
    tip_helix_angle_deg = sheet.step(
        "tip_helix_angle_deg",
        lambda: atan_deg(tan_deg(cut.helix_angle_deg) * tip_diameter_mm / pitch_diameter_mm),
        result=False,
    )
    tip_thickness_mm = sheet.step(
        "tip_thickness_mm",
        lambda: (
            tip_diameter_mm
            * (
                (pi / 2 + 2 * shift * tan_deg(PRESSURE_ANGLE_DEG)) / teeth
                + inv_deg(cut.transverse_pressure_angle_deg)
                - inv_deg(tip_pressure_angle_deg)
            )
            * cos_deg(tip_helix_angle_deg)
        ),
    )
    tip_curvature_mm = sheet.step(
        "tip_curvature_mm", lambda: sqrt(tip_diameter_mm**2 - base_diameter_mm**2) / 2, result=False
    )
    return Gear(
        teeth,
        shift,
        pitch_diameter_mm,
        working_diameter_mm,
        tip_diameter_mm,
        root_diameter_mm,
        tip_thickness_mm,
        tip_curvature_mm,
    )


def check_contact_ratio(sheet: Sheet, cut: Cut, mesh: Mesh, pinion: Gear, wheel: Gear) -> None:
    pinion_tip_curvature_mm = pinion.tip_curvature_mm
    wheel_tip_curvature_mm = wheel.tip_curvature_mm
    contact_ratio = sheet.step(
        "contact_ratio",
        lambda: (
            (
                pinion_tip_curvature_mm
                + wheel_tip_curvature_mm
                - mesh.centre_distance_mm * sin_deg(mesh.working_pressure_angle_deg)
            )
            / (pi * cut.transverse_module_mm * cos_deg(cut.transverse_pressure_angle_deg))
        ),
    )
    least_contact_ratio = sheet.rule("least_contact_ratio", like=f"{kind_of(cut)}_contact_ratio")
    sheet.limit("contact_ratio", lambda: contact_ratio >= least_contact_ratio)


def check_teeth(
    sheet: Sheet,
    cut: Cut,
    mesh: Mesh,
    gear: Gear,
    mate_curvature_mm: float,
    tip_thickness_ratio: float,
) -> None:
    sheet.limit(
        "tip_thickness", lambda: gear.tip_thickness_mm >= tip_thickness_ratio * cut.module_mm
    )
    # Along the line of action, the mate's tip must stop short of where this gear's involute starts.
    start_curvature_mm = sheet.step(
        "start_curvature_mm",
        lambda: max(
            0,
            gear.pitch_diameter_mm * sin_deg(cut.transverse_pressure_angle_deg) / 2
            - (1 - gear.shift) * cut.module_mm / sin_deg(cut.transverse_pressure_angle_deg),
        ),
        result=False,
    )
    sheet.limit(
        "interference",
        lambda: (
            mate_curvature_mm + start_curvature_mm
            <= mesh.centre_distance_mm * sin_deg(mesh.working_pressure_angle_deg)
        ),
    )


def kind_of(cut: Cut) -> str:
    return "helical" if cut.helix_angle_deg else "spur"
