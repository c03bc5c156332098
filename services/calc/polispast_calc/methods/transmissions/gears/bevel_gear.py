"""A straight bevel pair with shafts at 90°: geometry, identification and mesh forces."""

from typing import NamedTuple

from polispast_calc.engine import Calculation, Refusal, Sheet, select
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import (
    acos_deg,
    cos_deg,
    down,
    inv_deg,
    nearest,
    not_above,
    pi,
    sin_deg,
    tan_deg,
)
from polispast_calc.methods.common.related_inputs import needed, warn_unused
from polispast_calc.methods.common.rotation import peripheral_speed, tangential_force
from polispast_calc.methods.parts.gear_series import GearModule
from polispast_calc.methods.transmissions.gears import tooth_form
from polispast_calc.methods.transmissions.gears.bevel_cones import (
    MOST_SHIFT,
    BevelInput,
    Cones,
    find_cones,
)
from polispast_calc.methods.transmissions.gears.gear_teeth import LEAST_MODULE_MM
from polispast_calc.methods.transmissions.gears.strength_input import GearStrengthInput, VirtualPair
from polispast_calc.methods.transmissions.gears.tooth_form import (
    PRESSURE_ANGLE_DEG,
    check_measured,
    safe_shift,
)


class Gear(NamedTuple):
    tip_diameter_mm: float
    mean_diameter_mm: float


def design_pair(sheet: Sheet, given: BevelInput) -> None:
    if not given.strength.requested:
        sheet.warn(
            "strength_not_judged",
            "The strength of the teeth is not judged. For that, send the section strength with "
            "the pinion's torque and speed.",
        )
        return describe_pair(sheet, given, None)
    needed(given, "pinion_torque_nm", "strength")
    needed(given, "pinion_speed_rpm", "strength")
    if given.module_source:
        return describe_pair(sheet, given, None)
    rows = rising(sheet.catalog, GearModule, "module_mm", series=1)
    modules = [row for row in rows if row.module_mm >= LEAST_MODULE_MM] or [rows[-1]]
    return select(sheet, modules, lambda sheet, row: describe_pair(sheet, given, row))


def describe_pair(sheet: Sheet, given: BevelInput, tried: GearModule | None) -> None:
    cones = find_cones(sheet, given, tried)
    face_width_mm, mean_ratio = size_face(sheet, given, cones)
    tooth_height_mm = sheet.step("tooth_height_mm", lambda: 2.2 * cones.module_mm)
    pinion_shift, wheel_shift = choose_shifts(sheet, given, cones)
    with sheet.prefixed("pinion_"):
        pinion = size_gear(
            sheet, cones, given.pinion_teeth, cones.pinion_cone_angle_deg, pinion_shift, mean_ratio
        )
    with sheet.prefixed("wheel_"):
        wheel = size_gear(
            sheet, cones, given.wheel_teeth, cones.wheel_cone_angle_deg, wheel_shift, mean_ratio
        )
    check_pinion_tip(sheet, cones, pinion_shift)
    check_measured(
        sheet,
        cones.module_mm,
        pinion_tip=(given.measured_pinion_tip_diameter_mm, pinion.tip_diameter_mm),
        wheel_tip=(given.measured_wheel_tip_diameter_mm, wheel.tip_diameter_mm),
        tooth_height=(given.measured_tooth_height_mm, tooth_height_mm),
    )
    torque_nm = given.pinion_torque_nm
    load = torque_nm and state_forces(sheet, cones, pinion.mean_diameter_mm, torque_nm)
    if given.pinion_speed_rpm:
        state_speed(sheet, pinion.mean_diameter_mm, given.pinion_speed_rpm)
    if given.wheel_bore_mm:
        size_wheel_body(sheet, cones.module_mm, given.wheel_bore_mm)
    if given.strength.requested and load and given.pinion_speed_rpm:
        tangential_force_n, equivalent_torque_nm, capacity_factor = load
        virtual_force_n = sheet.step(
            "virtual_force_n", lambda: tangential_force_n / capacity_factor, result=False
        )
        virtual_wheel_torque_nm = sheet.step(
            "virtual_wheel_torque_nm",
            lambda: equivalent_torque_nm * cones.wheel_virtual_teeth / cones.pinion_virtual_teeth,
            result=False,
        )
        virtual_pair = VirtualPair(
            module_mm=mean_ratio * cones.module_mm,
            pinion_teeth=cones.pinion_virtual_teeth,
            wheel_teeth=cones.wheel_virtual_teeth,
            pinion_shift=pinion_shift,
            face_width_mm=face_width_mm,
            pinion_mean_diameter_mm=pinion.mean_diameter_mm,
            tangential_force_n=virtual_force_n,
        )
        sheet.run(
            given.strength,
            GearStrengthInput(
                wheel_torque_nm=virtual_wheel_torque_nm,
                pinion_speed_rpm=given.pinion_speed_rpm,
                arrangement="overhung",
                virtual_pair=virtual_pair,
            ),
        )


def size_face(sheet: Sheet, given: BevelInput, cones: Cones) -> tuple[float, float]:
    """The face width, and the ratio of a size at its middle to that at its outer end."""
    if given.face_width_mm:
        face_width_mm = sheet.found("face_width_mm", given.face_width_mm)
        if given.module_source != "face_width_mm":
            warn_unused(sheet, "face_width_factor")
    else:
        face_width_factor = sheet.rule("face_width_factor")
        # Rounded down, since the limit on the width is an upper one.
        face_width_mm = sheet.size(
            "face_width_mm",
            lambda: max(down(face_width_factor * cones.outer_cone_distance_mm, 1), 1),
        )
    if face_width_mm >= cones.outer_cone_distance_mm:
        raise Refusal(
            "face_width_mm",
            "too_large",
            "The teeth would reach past the apex of the cone, which is {distance} mm away.",
            distance=cones.outer_cone_distance_mm,
        )
    widest_face_factor = sheet.rule("widest_face_factor")
    sheet.limit(
        "face_width", lambda: face_width_mm <= widest_face_factor * cones.outer_cone_distance_mm
    )
    widest_face_modules = sheet.rule("widest_face_modules")
    if not not_above(face_width_mm, widest_face_modules * cones.module_mm):
        sheet.warn(
            "wide_face",
            "The face is wider than {most} modules, so the load will spread unevenly along it.",
            most=widest_face_modules,
        )
    sheet.step("mean_cone_distance_mm", lambda: cones.outer_cone_distance_mm - face_width_mm / 2)
    mean_ratio = sheet.step(
        "mean_ratio", lambda: 1 - 0.5 * face_width_mm / cones.outer_cone_distance_mm, result=False
    )
    sheet.step("mean_module_mm", lambda: mean_ratio * cones.module_mm)
    return face_width_mm, mean_ratio


def choose_shifts(sheet: Sheet, given: BevelInput, cones: Cones) -> tuple[float, float]:
    undercut_allowance = sheet.rule("undercut_allowance")
    with sheet.prefixed("pinion_"):
        if given.pinion_shift is not None:
            pinion_shift = sheet.found("shift", given.pinion_shift)
        elif given.measured_pinion_tip_diameter_mm and not cones.module_from_pinion_tip:
            pinion_shift = shift_of_tip(sheet, given, cones, given.measured_pinion_tip_diameter_mm)
        else:
            least_shift = sheet.step(
                "least_shift",
                lambda: 1 - cones.pinion_virtual_teeth * sin_deg(PRESSURE_ANGLE_DEG) ** 2 / 2,
                result=False,
            )
            pinion_shift = safe_shift(sheet, 0.0, least_shift, undercut_allowance)
        check_undercut(sheet, cones.pinion_virtual_teeth, pinion_shift, undercut_allowance)
    with sheet.prefixed("wheel_"):
        wheel_shift = sheet.step("shift", lambda: -pinion_shift, result=False)
        check_undercut(sheet, cones.wheel_virtual_teeth, wheel_shift, undercut_allowance)
    return pinion_shift, wheel_shift


def shift_of_tip(
    sheet: Sheet, given: BevelInput, cones: Cones, measured_pinion_tip_diameter_mm: float
) -> float:
    shift = sheet.step(
        "shift",
        lambda: nearest(
            (measured_pinion_tip_diameter_mm - cones.module_mm * given.pinion_teeth)
            / (2 * cones.module_mm * cos_deg(cones.pinion_cone_angle_deg))
            - 1,
            0.01,
        ),
    )
    if not not_above(abs(shift), MOST_SHIFT):
        raise Refusal(
            "measured_pinion_tip_diameter_mm",
            "beyond_method",
            "This gear would need a shift of {shift}, and the method holds within ±{most}.",
            shift=shift,
            most=MOST_SHIFT,
        )
    return shift


def check_undercut(
    sheet: Sheet, virtual_teeth: float, shift: float, undercut_allowance: float
) -> None:
    sheet.limit(
        "undercut",
        lambda: (
            1 - shift <= virtual_teeth * sin_deg(PRESSURE_ANGLE_DEG) ** 2 / 2 + undercut_allowance
        ),
    )


def size_gear(
    sheet: Sheet, cones: Cones, teeth: int, cone_angle_deg: float, shift: float, mean_ratio: float
) -> Gear:
    module_mm = cones.module_mm
    pitch_diameter_mm = sheet.step("pitch_diameter_mm", lambda: module_mm * teeth)
    tip_diameter_mm = sheet.step(
        "tip_diameter_mm",
        lambda: pitch_diameter_mm + 2 * (1 + shift) * module_mm * cos_deg(cone_angle_deg),
    )
    sheet.step(
        "root_diameter_mm",
        lambda: pitch_diameter_mm - 2 * (1.2 - shift) * module_mm * cos_deg(cone_angle_deg),
    )
    mean_diameter_mm = sheet.step("mean_diameter_mm", lambda: mean_ratio * pitch_diameter_mm)
    return Gear(tip_diameter_mm, mean_diameter_mm)


def check_pinion_tip(sheet: Sheet, cones: Cones, pinion_shift: float) -> None:
    """On the spur gear that the back cone unrolls into."""
    virtual_tip = sheet.step(
        "virtual_tip", lambda: cones.pinion_virtual_teeth + 2 * (1 + pinion_shift), result=False
    )
    tip_pressure_angle_deg = sheet.step(
        "tip_pressure_angle_deg",
        lambda: acos_deg(cones.pinion_virtual_teeth * cos_deg(PRESSURE_ANGLE_DEG) / virtual_tip),
        result=False,
    )
    pinion_tip_thickness_mm = sheet.step(
        "pinion_tip_thickness_mm",
        lambda: (
            cones.module_mm
            * virtual_tip
            * (
                (pi / 2 + 2 * pinion_shift * tan_deg(PRESSURE_ANGLE_DEG))
                / cones.pinion_virtual_teeth
                + inv_deg(PRESSURE_ANGLE_DEG)
                - inv_deg(tip_pressure_angle_deg)
            )
        ),
    )
    tip_thickness_ratio = sheet.rule("tip_thickness_ratio")
    sheet.limit(
        "pinion_tip_thickness",
        lambda: pinion_tip_thickness_mm >= tip_thickness_ratio * cones.module_mm,
    )


def state_forces(
    sheet: Sheet, cones: Cones, pinion_mean_diameter_mm: float, pinion_torque_nm: float
) -> tuple[float, float, float]:
    """Returns the tangential force, the equivalent torque and the capacity factor."""
    tangential_force_n = sheet.step(
        "tangential_force_n", lambda: tangential_force(pinion_torque_nm, pinion_mean_diameter_mm)
    )
    cone_angle_deg = cones.pinion_cone_angle_deg
    with sheet.prefixed("pinion_"):
        pinion_axial_force_n = sheet.step(
            "axial_force_n",
            lambda: tangential_force_n * tan_deg(PRESSURE_ANGLE_DEG) * sin_deg(cone_angle_deg),
        )
        pinion_radial_force_n = sheet.step(
            "radial_force_n",
            lambda: tangential_force_n * tan_deg(PRESSURE_ANGLE_DEG) * cos_deg(cone_angle_deg),
        )
    sheet.step("wheel_radial_force_n", lambda: pinion_axial_force_n)
    sheet.step("wheel_axial_force_n", lambda: pinion_radial_force_n)
    capacity_factor = sheet.rule("capacity_factor")
    equivalent_torque_nm = sheet.step(
        "equivalent_torque_nm",
        lambda: pinion_torque_nm / (capacity_factor * cos_deg(cones.pinion_cone_angle_deg)),
    )
    return tangential_force_n, equivalent_torque_nm, capacity_factor


def state_speed(sheet: Sheet, pinion_mean_diameter_mm: float, pinion_speed_rpm: float) -> None:
    peripheral_speed_m_s = sheet.step(
        "peripheral_speed_m_s", lambda: peripheral_speed(pinion_mean_diameter_mm, pinion_speed_rpm)
    )
    straight_speed_m_s = sheet.rule("straight_speed_m_s")
    if not not_above(peripheral_speed_m_s, straight_speed_m_s):
        sheet.warn(
            "fast_straight_teeth",
            "Above {most} m/s straight bevel teeth are noisy and strike. Use spiral teeth.",
            most=straight_speed_m_s,
        )


def size_wheel_body(sheet: Sheet, module_mm: float, wheel_bore_mm: float) -> None:
    hub_diameter_ratio = sheet.rule("hub_diameter_ratio")
    sheet.step("hub_diameter_mm", lambda: hub_diameter_ratio * wheel_bore_mm)
    min_hub_ratio = sheet.rule("min_hub_ratio")
    sheet.step("min_hub_length_mm", lambda: min_hub_ratio * wheel_bore_mm)
    max_hub_ratio = sheet.rule("max_hub_ratio")
    sheet.step("max_hub_length_mm", lambda: max_hub_ratio * wheel_bore_mm)
    rim_ratio = sheet.rule("rim_ratio")
    sheet.step("rim_thickness_mm", lambda: rim_ratio * module_mm)


BEVEL_GEAR = Calculation(
    "bevel-gear",
    BevelInput,
    design_pair,
    group="transmissions",
    example={
        "pinion_teeth": 20,
        "wheel_teeth": 50,
        "module_mm": 4,
        "pinion_torque_nm": 90,
        "pinion_speed_rpm": 720,
    },
    uses=(tooth_form.SCOPE,),
)
