"""The moments, reactions and torque of a trial girder under its loads and its own weight."""

from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import (
    MM_PER_M,
    g_m_s2,
)
from polispast_calc.methods.bridge.box import (
    Box,
)
from polispast_calc.methods.bridge.girder_build import Track
from polispast_calc.methods.bridge.girder_loads import GirderInput, Loads

WALKWAY_ARM_MM = 500
"""From the web to the weight of the walkway and the cab."""


class Forces(NamedTuple):
    spread_mass_kg: float
    dead_moment_nm: float
    vertical_moment_nm: float
    free_moment_nm: float
    lateral_moment_nm: float
    corner_moment_nm: float
    reaction_n: float
    design_reaction_n: float
    torque_nm: float


def find_forces(
    sheet: Sheet, given: GirderInput, loads: Loads, track: Track, box: Box, mass_kg: float
) -> Forces:
    span_mm, cab_mass_kg, cab_position_mm = loads.span_mm, loads.cab_mass_kg, loads.cab_position_mm
    rail = track.rail
    spread_mass_kg = sheet.step(
        "spread_mass_kg",
        lambda: mass_kg + track.rail_mass_kg + loads.walkway_kg_m * given.span_m,
        result=False,
    )
    dead_moment_nm = sheet.step(
        "dead_moment_nm",
        lambda: (
            g_m_s2 * (spread_mass_kg * span_mm / 8 + cab_mass_kg * cab_position_mm / 2) / MM_PER_M
        ),
    )
    hoisting_moment_nm = sheet.step(
        "hoisting_moment_nm",
        lambda: (
            loads.hoisting_wheel_load_n * loads.moment_lever_m
            + loads.hoisting_dead_factor * dead_moment_nm
        ),
    )
    travel_moment_nm = sheet.step(
        "travel_moment_nm",
        lambda: (
            loads.travel_wheel_load_n * loads.moment_lever_m
            + loads.travel_dead_factor * dead_moment_nm
        ),
    )
    vertical_moment_nm = sheet.step(
        "vertical_moment_nm", lambda: max(hoisting_moment_nm, travel_moment_nm), result=False
    )

    dead_reaction_n = sheet.step(
        "dead_reaction_n",
        lambda: g_m_s2 * (spread_mass_kg / 2 + cab_mass_kg * (1 - cab_position_mm / span_mm)),
        result=False,
    )
    reaction_n = sheet.step(
        "reaction_n", lambda: loads.wheel_load_n * loads.reaction_factor + dead_reaction_n
    )
    design_reaction_n = sheet.step(
        "design_reaction_n",
        lambda: max(
            loads.hoisting_wheel_load_n * loads.reaction_factor
            + loads.hoisting_dead_factor * dead_reaction_n,
            loads.travel_wheel_load_n * loads.reaction_factor
            + loads.travel_dead_factor * dead_reaction_n,
        ),
    )

    # The bridge starts in both combinations.
    free_moment_nm = sheet.step(
        "free_moment_nm",
        lambda: loads.lateral_ratio * (loads.wheel_moment_nm + dead_moment_nm),
        result=False,
    )
    lateral_moment_nm = sheet.step(
        "lateral_moment_nm", lambda: loads.load_partial_factor * loads.frame_factor * free_moment_nm
    )
    # The most that a fixed end can take.
    corner_moment_nm = sheet.step(
        "corner_moment_nm", lambda: 2 * loads.load_partial_factor * free_moment_nm / 3
    )
    walkway_torque_nm = sheet.step(
        "walkway_torque_nm",
        lambda: (
            max(loads.hoisting_dead_factor, loads.travel_dead_factor)
            * g_m_s2
            * (loads.walkway_kg_m * given.span_m / 2 + cab_mass_kg)
            * (box.web_gap_mm / 2 + WALKWAY_ARM_MM)
            / MM_PER_M
        ),
        result=False,
    )
    torque_nm = sheet.step(
        "torque_nm",
        lambda: (
            walkway_torque_nm
            + loads.load_partial_factor
            * loads.lateral_ratio
            * loads.wheel_load_n
            * loads.reaction_factor
            * (box.height_mm / 2 + rail.height_mm)
            / MM_PER_M
        ),
    )
    return Forces(
        spread_mass_kg,
        dead_moment_nm,
        vertical_moment_nm,
        free_moment_nm,
        lateral_moment_nm,
        corner_moment_nm,
        reaction_n,
        design_reaction_n,
        torque_nm,
    )
