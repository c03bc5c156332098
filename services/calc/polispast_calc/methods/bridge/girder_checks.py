"""A trial girder under its loads and its own weight: strength, fatigue, stiffness, vibration."""

from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import (
    HALF_TURN_DEG,
    KG_PER_T,
    MM_PER_M,
    g_m_s2,
    ln,
    pi,
    sin_deg,
    sqrt,
    up,
)
from polispast_calc.methods.bridge.box import (
    Box,
    Material,
    box_inertia,
    check_bending,
    enclosed_area,
)
from polispast_calc.methods.bridge.buckling import (
    WebLoading,
    check_flange_buckling,
    check_web_buckling,
)
from polispast_calc.methods.bridge.girder_build import Build, Track
from polispast_calc.methods.bridge.girder_forces import Forces
from polispast_calc.methods.bridge.girder_loads import GirderInput, Loads
from polispast_calc.methods.common.beam import midspan_stiffness
from polispast_calc.methods.parts.plates import stock_for
from polispast_calc.methods.parts.steels import steel_modulus_mpa

CALM_SWING_MM = 0.5
LARGEST_LEG_MM = 30


class Allowed(NamedTuple):
    """The limits that every trial is held to."""

    allowable_range_mpa: float
    allowable_weld_mpa: float
    allowable_weld_range_mpa: float
    leg_ratio: float
    shear_share: float
    allowable_deflection_mm: float
    max_decay_time_s: float | None
    """None without a cab."""
    max_span_to_gap: float
    max_height_to_gap: float


def check_mid_span(
    sheet: Sheet,
    loads: Loads,
    track: Track,
    material: Material,
    allowed: Allowed,
    box: Box,
    build: Build,
    forces: Forces,
) -> None:
    # These two stand for lateral stiffness and overall stability.
    sheet.limit("span_to_gap", lambda: loads.span_mm / box.web_gap_mm <= allowed.max_span_to_gap)
    sheet.limit(
        "height_to_gap", lambda: box.web_height_mm / box.web_gap_mm <= allowed.max_height_to_gap
    )
    check_bending(sheet, box, forces.vertical_moment_nm, forces.lateral_moment_nm)
    flange_stress_mpa = check_flange_buckling(sheet, box, forces.vertical_moment_nm)

    # Between diaphragms the rail bends and presses on the flange.
    rail, rail_support_spacing_mm = track.rail, build.rail_support_spacing_mm
    flange_span_mm = sheet.step(
        "flange_span_mm", lambda: min(box.web_gap_mm, rail_support_spacing_mm), result=False
    )
    flange_flexibility = sheet.step(
        "flange_flexibility",
        lambda: (
            0.185 - 0.058 * (flange_span_mm / max(box.web_gap_mm, rail_support_spacing_mm)) ** 2
        ),
        result=False,
    )
    flange_force_n = sheet.step(
        "flange_force_n",
        lambda: (
            loads.design_wheel_load_n
            / (
                1
                + 96
                * flange_flexibility
                * flange_span_mm**2
                * rail.inertia_mm4
                / (rail_support_spacing_mm * box.flange_thickness_mm) ** 3
            )
        ),
    )
    local_stress_mpa = sheet.step(
        "local_stress_mpa",
        lambda: (
            1.5
            * flange_force_n
            / (pi * box.flange_thickness_mm**2)
            * (1 + 1.3 * ln(max(1, 4 * flange_span_mm / (pi * rail.base_mm))))
        ),
    )
    top_flange_stress_mpa = sheet.step(
        "top_flange_stress_mpa",
        lambda: sqrt(
            flange_stress_mpa**2 + flange_stress_mpa * local_stress_mpa + local_stress_mpa**2
        ),
    )
    sheet.check("top_flange", lambda: top_flange_stress_mpa <= box.design_strength_mpa)

    web_shear_mpa = sheet.step(
        "web_shear_mpa",
        lambda: (
            forces.design_reaction_n / (2 * box.web_height_mm * box.web_thickness_mm)
            + MM_PER_M * forces.torque_nm / (2 * box.enclosed_area_mm2 * box.web_thickness_mm)
        ),
        result=False,
    )
    loading = WebLoading(
        forces.vertical_moment_nm,
        forces.lateral_moment_nm,
        web_shear_mpa,
        allowed.shear_share,
        sheet.read("panel_length_mm", build.diaphragm_spacing_mm, result=False),
    )
    check_web_buckling(sheet, material, box, loading, build.web_stiffeners)


def check_fatigue(sheet: Sheet, loads: Loads, allowed: Allowed, box: Box, forces: Forces) -> None:
    """In each cycle the trolley comes to mid-span, and the bridge starts and crosses a joint."""
    moment_range_nm = sheet.step(
        "moment_range_nm",
        lambda: max(
            loads.fatigue_wheel_load_n * loads.moment_lever_m,
            loads.travel_factor * loads.wheel_moment_nm
            + (loads.travel_factor - 1) * forces.dead_moment_nm,
        ),
        result=False,
    )
    stress_range_mpa = sheet.step(
        "stress_range_mpa",
        lambda: (
            MM_PER_M
            * (
                moment_range_nm / box.modulus_x_mm3
                + loads.frame_factor * forces.free_moment_nm / box.modulus_y_mm3
            )
        ),
    )
    sheet.check("fatigue", lambda: stress_range_mpa <= allowed.allowable_range_mpa)


def check_support(
    sheet: Sheet, loads: Loads, allowed: Allowed, box: Box, build: Build, forces: Forces
) -> None:
    """The lower section at the girder's end, and the four fillet welds of its flanges."""
    end_height_mm, flange_width_mm = build.end_height_mm, box.flange_width_mm
    _, web_gap_mm, web_thickness_mm, flange_thickness_mm = box[:4]
    end_inertia_mm4 = sheet.step(
        "end_inertia_mm4",
        lambda: box_inertia(end_height_mm, web_thickness_mm, flange_width_mm, flange_thickness_mm),
        result=False,
    )
    flange_moment_mm3 = sheet.step(
        "flange_moment_mm3",
        lambda: flange_width_mm * flange_thickness_mm * (end_height_mm + flange_thickness_mm) / 2,
        result=False,
    )
    torsion_flow_n_mm = sheet.step(
        "torsion_flow_n_mm",
        lambda: (
            MM_PER_M
            * forces.torque_nm
            / (2 * enclosed_area(end_height_mm, web_gap_mm, web_thickness_mm, flange_thickness_mm))
        ),
        result=False,
    )
    shear_stress_mpa = sheet.step(
        "shear_stress_mpa",
        lambda: (
            forces.design_reaction_n
            * (flange_moment_mm3 + web_thickness_mm * end_height_mm**2 / 4)
            / (2 * end_inertia_mm4 * web_thickness_mm)
            + torsion_flow_n_mm / web_thickness_mm
        ),
    )
    sheet.check("shear", lambda: shear_stress_mpa <= box.shear_strength_mpa)

    weld_flow_n_mm = sheet.step(
        "weld_flow_n_mm",
        lambda: (
            forces.design_reaction_n * flange_moment_mm3 / (2 * end_inertia_mm4) + torsion_flow_n_mm
        ),
        result=False,
    )
    flow_range_n_mm = sheet.step(
        "flow_range_n_mm",
        lambda: loads.reaction_range_n * flange_moment_mm3 / (2 * end_inertia_mm4),
        result=False,
    )
    stock = stock_for(sheet.catalog, max(web_thickness_mm, flange_thickness_mm))
    min_weld_leg_mm = sheet.read("min_weld_leg_mm", stock.min_weld_leg_mm, stock, result=False)
    weld_leg_mm = sheet.size(
        "weld_leg_mm",
        lambda: up(
            min(
                LARGEST_LEG_MM,
                max(
                    min_weld_leg_mm,
                    weld_flow_n_mm / (0.7 * allowed.allowable_weld_mpa),
                    flow_range_n_mm / (0.7 * allowed.allowable_weld_range_mpa),
                ),
            ),
            1,
        ),
    )
    sheet.fit("least_weld_leg", lambda: weld_leg_mm >= min_weld_leg_mm)
    sheet.limit(
        "weld_leg",
        lambda: weld_leg_mm <= allowed.leg_ratio * min(web_thickness_mm, flange_thickness_mm),
    )
    weld_stress_mpa = sheet.step("weld_stress_mpa", lambda: weld_flow_n_mm / (0.7 * weld_leg_mm))
    sheet.check("flange_weld", lambda: weld_stress_mpa <= allowed.allowable_weld_mpa)
    weld_range_mpa = sheet.step("weld_range_mpa", lambda: flow_range_n_mm / (0.7 * weld_leg_mm))
    sheet.check("weld_fatigue", lambda: weld_range_mpa <= allowed.allowable_weld_range_mpa)


def check_stiffness(
    sheet: Sheet, given: GirderInput, loads: Loads, allowed: Allowed, box: Box, forces: Forces
) -> tuple[float, float]:
    """Returns the camber to advise, and the period of vibration."""
    span_mm, trolley_wheelbase_mm = loads.span_mm, loads.trolley_wheelbase_mm
    cab_mass_kg, cab_position_mm = loads.cab_mass_kg, loads.cab_position_mm
    deflection_mm = sheet.step(
        "deflection_mm",
        lambda: (
            loads.wheel_load_n
            * (span_mm - trolley_wheelbase_mm)
            * (3 * span_mm**2 - (span_mm - trolley_wheelbase_mm) ** 2)
            / (48 * steel_modulus_mpa * box.inertia_x_mm4)
        ),
    )
    sheet.check("deflection", lambda: deflection_mm <= allowed.allowable_deflection_mm)
    dead_deflection_mm = sheet.step(
        "dead_deflection_mm",
        lambda: (
            g_m_s2
            * (
                5 * forces.spread_mass_kg * span_mm**3 / 8
                + cab_mass_kg * cab_position_mm * (3 * span_mm**2 - 4 * cab_position_mm**2)
            )
            / (48 * steel_modulus_mpa * box.inertia_x_mm4)
        ),
    )
    advised_camber_mm = sheet.step(
        "advised_camber_mm",
        lambda: max(span_mm / 1000, dead_deflection_mm + deflection_mm / 2),
        result=False,
    )

    # Once the load is set down.
    stiffness_n_mm = sheet.step(
        "stiffness_n_mm",
        lambda: midspan_stiffness(steel_modulus_mpa, box.inertia_x_mm4, span_mm),
        result=False,
    )
    vibrating_mass_kg = sheet.step(
        "vibrating_mass_kg",
        lambda: (
            17 * forces.spread_mass_kg / 35
            + loads.trolley_mass_kg / 2
            + cab_mass_kg * sin_deg(HALF_TURN_DEG * cab_position_mm / span_mm) ** 2
        ),
        result=False,
    )
    period_s = sheet.step(
        "period_s", lambda: 2 * pi * sqrt(vibrating_mass_kg / (MM_PER_M * stiffness_n_mm))
    )
    sheet.step("frequency_hz", lambda: 1 / period_s)
    decrement = sheet.step(
        "decrement", lambda: min(0.1, max(0.05, 0.3 - 0.0125 * span_mm / box.height_mm))
    )
    decay_time_s = sheet.step(
        "decay_time_s",
        lambda: (
            period_s
            * ln(
                max(1, KG_PER_T * given.capacity_t * g_m_s2 / (2 * stiffness_n_mm * CALM_SWING_MM))
            )
            / decrement
        ),
    )
    if max_decay_time_s := allowed.max_decay_time_s:
        sheet.check("decay_time", lambda: decay_time_s <= max_decay_time_s)
    return advised_camber_mm, period_s
