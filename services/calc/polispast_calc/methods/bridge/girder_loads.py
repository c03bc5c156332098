"""A box girder's inputs, and the loads on it that do not depend on its section."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Limits, Reads, Row, Sheet, formula
from polispast_calc.engine.maths import KG_PER_T, MM_PER_M, S_PER_MIN, cbrt, g_m_s2
from polispast_calc.methods.bridge.box import (
    BoxInput,
    Group,
    Thickness,
    require_between,
    require_given,
)
from polispast_calc.methods.common.quantities import HoistSpeed, NotNegative
from polispast_calc.methods.parts.wheels import RailSection

CAB_REACH_MM = 2500

CraneCapacity = Annotated[float, Limits(at_most=100)]

_RAIL_COLUMNS = ("height_mm", "base_mm", "inertia_mm4", "modulus_mm3", "mass_kg_m")
_LONGEST_TROLLEY = 0.585
"""Of the span. Beyond it the greatest moment comes with one wheel off the girder."""
_JOINT_FACTORS = ((60, "slow"), (90, "medium"), (180, "fast"))
"""Up to each speed in m/min, the rule for the jolt at rail joints."""


class HoistingClass(Row, table="hoisting_classes"):
    base_factor: float
    speed_factor: float


class GirderInput(BoxInput):
    capacity_t: CraneCapacity
    hook_block_mass_kg: NotNegative | None = None
    trolley_mass_kg: float | None = None
    trolley_wheelbase_mm: float | None = None
    hook_approach_mm: float | None = None
    walkway_kg_m: NotNegative | None = None
    cab_mass_kg: NotNegative | None = None
    hoist_speed_m_min: HoistSpeed = 8
    travel_speed_m_min: Annotated[float, Limits(at_most=240)] = 80
    hoisting_class: Literal["HC1", "HC2", "HC3", "HC4"] | None = None
    dead_load_factor: Annotated[float, Limits(1, 1.5)] | None = None
    hoisting_factor: Annotated[float, Limits(1, 3)] | None = None
    travel_factor: Annotated[float, Limits(1, 2)] | None = None
    travel_acceleration_m_s2: Annotated[float, Limits(0, 2)] | None = None
    drive_factor: Annotated[float, Limits(1, 3)] | None = None
    frame_factor: Annotated[float, Limits(0.5, 1)] | None = None
    deflection_ratio: Annotated[float, Limits(200, 3000)] | None = None
    max_decay_time_s: float | None = None
    allowable_rail_mpa: float | None = None
    weld_strength_mpa: Annotated[float, Limits(at_most=300)] | None = None
    spectrum_factor: Annotated[float, Limits(0.01, 1)] | None = None
    rail: Annotated[RailSection | None, Reads(*_RAIL_COLUMNS)] = None
    web_stiffeners: Annotated[int, Limits(0, 2)] | None = None
    end_height_mm: Annotated[float, Limits(200, 4000)] | None = None
    diaphragm_spacing_mm: Annotated[float, Limits(at_least=200)] | None = None
    rail_support_spacing_mm: Annotated[float, Limits(at_least=100)] | None = None
    diaphragm_thickness_mm: Thickness | None = None
    short_diaphragm_height_mm: Annotated[float, Limits(50, 4000)] | None = None
    weld_leg_mm: Annotated[float, Limits(3, 30)] | None = None
    camber_mm: NotNegative | None = None


class Loads(NamedTuple):
    """Of one girder, the one that carries the cab."""

    span_mm: float
    trolley_mass_kg: float
    trolley_wheelbase_mm: float
    walkway_kg_m: float
    cab_mass_kg: float
    cab_position_mm: float
    load_partial_factor: float
    hoisting_dead_factor: float
    travel_factor: float
    travel_dead_factor: float
    wheel_load_n: float
    hoisting_wheel_load_n: float
    travel_wheel_load_n: float
    design_wheel_load_n: float
    fatigue_wheel_load_n: float
    equivalent_cycles: float
    moment_lever_m: float
    reaction_factor: float
    wheel_moment_nm: float
    reaction_range_n: float
    travel_acceleration_m_s2: float
    lateral_ratio: float
    frame_factor: float


def load_girder(sheet: Sheet, given: GirderInput, group: Group) -> Loads:
    span_mm = sheet.step("span_mm", lambda: MM_PER_M * given.span_m, result=False)
    _require_consistent(given, span_mm)
    if given.hook_block_mass_kg is None:
        hook_block_share = sheet.rule("hook_block_share")
    hook_block_mass_kg = sheet.unless_given(
        "hook_block_mass_kg", lambda: hook_block_share * KG_PER_T * given.capacity_t, result=False
    )
    hoisted_mass_kg = sheet.step(
        "hoisted_mass_kg", lambda: KG_PER_T * given.capacity_t + hook_block_mass_kg, result=False
    )
    trolley_mass_kg = sheet.unless_given(
        "trolley_mass_kg", lambda: 1000 + 0.2 * KG_PER_T * given.capacity_t, result=False
    )
    trolley_wheelbase_mm = sheet.unless_given(
        "trolley_wheelbase_mm", lambda: min(2000, span_mm / 2), result=False
    )
    hook_approach_mm = sheet.unless_given(
        "hook_approach_mm", lambda: trolley_wheelbase_mm / 2, result=False
    )
    require_between("hook_approach_mm", hook_approach_mm, trolley_wheelbase_mm / 2, span_mm / 2)
    walkway_kg_m = sheet.rule("walkway_kg_m")
    cab_mass_kg = sheet.rule("cab_mass_kg")
    cab_position_mm = sheet.step("cab_position_mm", lambda: cab_position(span_mm), result=False)

    dead_partial_factor = sheet.rule("dead_partial_factor")
    load_partial_factor = sheet.rule("load_partial_factor")
    dead_load_factor = sheet.rule("dead_load_factor")
    hoisting_factor = _hoisting_factor(sheet, given, group)
    speeds = (name for up_to, name in _JOINT_FACTORS if given.travel_speed_m_min <= up_to)
    travel_factor = sheet.rule(
        "travel_factor", like=f"{next(speeds, 'fastest')}_travel_factor", result=True
    )

    wheel_load_n = sheet.step(
        "wheel_load_n", lambda: g_m_s2 * (hoisted_mass_kg + trolley_mass_kg) / 4
    )
    # The static test needs no combination of its own: 1.25 · 1.1 stays below 1.34 φ2.
    hoisting_dead_factor = sheet.step(
        "hoisting_dead_factor", lambda: dead_partial_factor * dead_load_factor, result=False
    )
    hoisting_wheel_load_n = sheet.step(
        "hoisting_wheel_load_n",
        lambda: (
            g_m_s2
            * (
                load_partial_factor * hoisting_factor * hoisted_mass_kg
                + hoisting_dead_factor * trolley_mass_kg
            )
            / 4
        ),
        result=False,
    )
    travel_dead_factor = sheet.step(
        "travel_dead_factor", lambda: dead_partial_factor * travel_factor, result=False
    )
    travel_wheel_load_n = sheet.step(
        "travel_wheel_load_n",
        lambda: (
            g_m_s2
            * (
                load_partial_factor * travel_factor * hoisted_mass_kg
                + travel_dead_factor * trolley_mass_kg
            )
            / 4
        ),
        result=False,
    )
    design_wheel_load_n = sheet.step(
        "design_wheel_load_n", lambda: max(hoisting_wheel_load_n, travel_wheel_load_n)
    )

    # The greatest moment and the greatest reaction for each newton on a wheel.
    moment_lever_m = sheet.step(
        "moment_lever_m",
        lambda: (span_mm - trolley_wheelbase_mm / 2) ** 2 / (2 * MM_PER_M * span_mm),
        result=False,
    )
    reaction_factor = sheet.step(
        "reaction_factor", lambda: 2 * (1 - hook_approach_mm / span_mm), result=False
    )
    wheel_moment_nm = sheet.step("wheel_moment_nm", lambda: wheel_load_n * moment_lever_m)
    travel_acceleration_m_s2 = sheet.rule("travel_acceleration_m_s2")
    drive_factor = sheet.rule("drive_factor")
    lateral_ratio = sheet.step(
        "lateral_ratio", lambda: drive_factor * travel_acceleration_m_s2 / g_m_s2
    )
    frame_factor = sheet.rule("frame_factor")

    fatigue_wheel_load_n = sheet.step(
        "fatigue_wheel_load_n",
        lambda: g_m_s2 * (hoisting_factor * hoisted_mass_kg + trolley_mass_kg) / 4,
        result=False,
    )
    reaction_range_n = sheet.step(
        "reaction_range_n", lambda: fatigue_wheel_load_n * reaction_factor
    )
    # The trolley and the hook block weigh as much in a light cycle as in a full one.
    load_share = sheet.step(
        "load_share",
        lambda: (
            KG_PER_T
            * given.capacity_t
            * hoisting_factor
            / (hoisting_factor * hoisted_mass_kg + trolley_mass_kg)
        ),
        result=False,
    )
    full_load_cycles = sheet.rule("full_load_cycles", group.full_load_cycles)
    spectrum_factor = sheet.rule("spectrum_factor")
    equivalent_cycles = sheet.step(
        "equivalent_cycles",
        lambda: full_load_cycles * (load_share + (1 - load_share) / cbrt(spectrum_factor)) ** 3,
    )
    return Loads(
        span_mm,
        trolley_mass_kg,
        trolley_wheelbase_mm,
        walkway_kg_m,
        cab_mass_kg,
        cab_position_mm,
        load_partial_factor,
        hoisting_dead_factor,
        travel_factor,
        travel_dead_factor,
        wheel_load_n,
        hoisting_wheel_load_n,
        travel_wheel_load_n,
        design_wheel_load_n,
        fatigue_wheel_load_n,
        equivalent_cycles,
        moment_lever_m,
        reaction_factor,
        wheel_moment_nm,
        reaction_range_n,
        travel_acceleration_m_s2,
        lateral_ratio,
        frame_factor,
    )


@formula
def cab_position(span_mm: float) -> float:
    """From the nearer runway rail."""
    return min(CAB_REACH_MM, span_mm / 4)


def _hoisting_factor(sheet: Sheet, given: GirderInput, group: Group) -> float:
    name = sheet.found("hoisting_class", given.hoisting_class or group.hoisting_class, result=False)
    row = sheet.use(sheet.catalog.row(HoistingClass, name, "hoisting_class"))
    return sheet.rule(
        "hoisting_factor",
        lambda: row.base_factor + row.speed_factor * given.hoist_speed_m_min / S_PER_MIN,
        result=True,
        empirical=True,
    )


def _require_consistent(given: GirderInput, span_mm: float) -> None:
    if given.end_height_mm:
        require_given(given, "end_height_mm", "web_height_mm")
    for name, most in (
        ("trolley_wheelbase_mm", _LONGEST_TROLLEY * span_mm),
        ("end_height_mm", given.web_height_mm),
        ("short_diaphragm_height_mm", given.web_height_mm),
        ("diaphragm_spacing_mm", span_mm),
        ("rail_support_spacing_mm", given.diaphragm_spacing_mm or 3000),
    ):
        if most:
            require_between(name, getattr(given, name), 0, most)
