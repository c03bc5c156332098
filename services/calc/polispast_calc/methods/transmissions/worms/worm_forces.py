"""A worm pair at work: speeds, accuracy, efficiency, forces, and the worm's deflection."""

from typing import NamedTuple

from polispast_calc.engine import Refusal, Row, Sheet
from polispast_calc.engine.maths import atan_deg, cos_deg, not_above, pi, sqrt, tan_deg
from polispast_calc.methods.common.related_inputs import needed
from polispast_calc.methods.common.rotation import (
    peripheral_speed,
    power_of,
    tangential_force,
    torque_of,
)
from polispast_calc.methods.transmissions.gears.tooth_form import PRESSURE_ANGLE_DEG
from polispast_calc.methods.transmissions.worms.worm_friction import (
    friction_column,
    read_friction,
    screw_efficiency,
)
from polispast_calc.methods.transmissions.worms.worm_geometry import Pair
from polispast_calc.methods.transmissions.worms.worm_input import WheelMaterial, WormInput

STEEL_MODULUS_MPA = 210_000


class DynamicFactor(Row, table="worm_dynamic_factors"):
    accuracy_grade: int
    sliding_speed_to_m_s: float
    dynamic_factor_max: float


class Motion(NamedTuple):
    worm_speed_rpm: float
    wheel_speed_rpm: float
    wheel_torque_nm: float
    sliding_speed_m_s: float


class Forces(NamedTuple):
    efficiency: float
    worm_power_kw: float
    wheel_tangential_force_n: float
    worm_tangential_force_n: float
    radial_force_n: float


def find_motion(sheet: Sheet, given: WormInput, pair: Pair, worm_speed_rpm: float) -> Motion:
    wheel_speed_rpm = sheet.step("wheel_speed_rpm", lambda: worm_speed_rpm / pair.actual_ratio)
    if wheel_power_kw := given.wheel_power_kw:
        wheel_torque_nm = sheet.step(
            "wheel_torque_nm", lambda: torque_of(wheel_power_kw, wheel_speed_rpm)
        )
    else:
        wheel_torque_nm = sheet.found(
            "wheel_torque_nm", needed(given, "wheel_torque_nm", "worm_speed_rpm")
        )
    worm_peripheral_speed_m_s = sheet.step(
        "worm_peripheral_speed_m_s",
        lambda: peripheral_speed(pair.worm_working_diameter_mm, worm_speed_rpm),
    )
    sheet.step(
        "wheel_peripheral_speed_m_s",
        lambda: peripheral_speed(pair.wheel_pitch_diameter_mm, wheel_speed_rpm),
    )
    sliding_speed_m_s = sheet.step(
        "sliding_speed_m_s",
        lambda: worm_peripheral_speed_m_s / cos_deg(pair.working_lead_angle_deg),
    )
    # A fast worm that dips in the oil churns it.
    dips = not_above(worm_peripheral_speed_m_s, sheet.rule("dipping_speed_m_s"))
    sheet.found("worm_position", "below" if dips else "above")
    return Motion(worm_speed_rpm, wheel_speed_rpm, wheel_torque_nm, sliding_speed_m_s)


def choose_accuracy(sheet: Sheet, given: WormInput, sliding_speed_m_s: float) -> float:
    """The coarsest grade that serves at this speed, unless given. Returns the dynamic factor."""
    every = sheet.catalog.rows(DynamicFactor)
    rows = [row for row in every if not_above(sliding_speed_m_s, row.sliding_speed_to_m_s)]
    if not rows:
        raise Refusal(
            "worm_speed_rpm",
            "beyond_table",
            "The sliding speed is {speed} m/s, and the method holds up to {most} m/s.",
            speed=sliding_speed_m_s,
            most=max((row.sliding_speed_to_m_s for row in every), default=0),
        )
    coarsest = max(row.accuracy_grade for row in rows)
    grade = given.accuracy_grade or coarsest
    row = next((row for row in rows if row.accuracy_grade == grade), None)
    if row is None:
        raise Refusal(
            "accuracy_grade",
            "beyond_table",
            "This grade is too coarse for sliding at {speed} m/s. Send {grade}, or leave it out.",
            speed=sliding_speed_m_s,
            grade=coarsest,
        )
    sheet.hold("accuracy_grade", sheet.found("accuracy_grade", grade))
    if given.dynamic_factor:
        return sheet.rule("dynamic_factor", result=True)
    return sheet.read("dynamic_factor", row.dynamic_factor_max, row)


def find_forces(
    sheet: Sheet, given: WormInput, pair: Pair, motion: Motion, material: WheelMaterial
) -> Forces:
    if given.reduced_friction:
        reduced_friction = sheet.rule("reduced_friction", result=True)
    else:
        column = friction_column(material.group, given.worm_hardened)
        reduced_friction = read_friction(sheet, column, motion.sliding_speed_m_s, "wheel_material")
    loss_factor = sheet.rule("loss_factor")
    efficiency = sheet.step(
        "efficiency",
        lambda: (
            loss_factor * screw_efficiency(pair.working_lead_angle_deg, atan_deg(reduced_friction))
        ),
    )
    worm_torque_nm = sheet.step(
        "worm_torque_nm", lambda: motion.wheel_torque_nm / (pair.actual_ratio * efficiency)
    )
    worm_power_kw = sheet.step(
        "worm_power_kw", lambda: power_of(worm_torque_nm, motion.worm_speed_rpm)
    )

    wheel_tangential_force_n = sheet.step(
        "wheel_tangential_force_n",
        lambda: tangential_force(motion.wheel_torque_nm, pair.wheel_pitch_diameter_mm),
    )
    worm_tangential_force_n = sheet.step(
        "worm_tangential_force_n",
        lambda: tangential_force(worm_torque_nm, pair.worm_working_diameter_mm),
    )
    radial_force_n = sheet.step(
        "radial_force_n", lambda: wheel_tangential_force_n * tan_deg(PRESSURE_ANGLE_DEG)
    )
    return Forces(
        efficiency, worm_power_kw, wheel_tangential_force_n, worm_tangential_force_n, radial_force_n
    )


def check_deflection(sheet: Sheet, pair: Pair, forces: Forces) -> None:
    """The worm as a beam on two supports, loaded at the middle. Its thread stiffens it a little."""
    bearing_span_mm = sheet.unless_given(
        "bearing_span_mm", lambda: pair.wheel_pitch_diameter_mm, result=False
    )
    worm_inertia_mm4 = sheet.step(
        "worm_inertia_mm4",
        lambda: (
            pi
            * pair.worm_root_diameter_mm**4
            / 64
            * (0.375 + 0.625 * pair.worm_tip_diameter_mm / pair.worm_root_diameter_mm)
        ),
        result=False,
    )
    worm_deflection_mm = sheet.step(
        "worm_deflection_mm",
        lambda: (
            bearing_span_mm**3
            * sqrt(forces.worm_tangential_force_n**2 + forces.radial_force_n**2)
            / (48 * STEEL_MODULUS_MPA * worm_inertia_mm4)
        ),
    )
    deflection_factor = sheet.rule("deflection_factor")
    sheet.check("worm_deflection", lambda: worm_deflection_mm <= deflection_factor * pair.module_mm)
