"""What a travel drive must overcome, and what the grip of its wheels allows."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Limits, Reads, Refusal, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import KG_PER_T, MM_PER_M, S_PER_MIN, W_PER_KW, g_m_s2, pi, sqrt
from polispast_calc.methods.common.quantities import Factor, NotNegative
from polispast_calc.methods.parts.brakes import Brake, class_factors
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import MOTOR_COLUMNS, Motor, MotorKind
from polispast_calc.methods.parts.wheels import RollingFriction
from polispast_calc.methods.travel.machine import (
    MachineInput,
    factors_for,
    state_running_gear,
    usual_driven_wheels,
)
from polispast_calc.methods.travel.wheel import DIAMETERS, TOO_THICK

_WIND_INPUTS = ("wind_pressure_pa", "wind_area_m2", "load_wind_area_m2")


class TravelGearbox(Gearbox, table="travel_gearboxes"):
    also_in = Gearbox


class DriveInput(MachineInput):
    wheel_diameter_mm: Annotated[float, DIAMETERS]
    journal_diameter_mm: float | None = None
    rail_head: Literal["crowned", "flat"] = "crowned"
    rolling_friction_mm: Annotated[float, Limits(at_most=5)] | None = None
    bearing_friction: Annotated[float, Limits(at_most=0.2)] | None = None
    flange_factor: Annotated[float, Limits(1, 5)] | None = None
    slope: Annotated[float, Limits(0, 0.05)] | None = None
    wind_pressure_pa: Annotated[float, Limits(at_most=1000)] | None = None
    wind_area_m2: float | None = None
    load_wind_area_m2: NotNegative | None = None
    adhesion: Annotated[float, Limits(at_most=0.3)] | None = None
    adhesion_factor: Factor | None = None
    efficiency: Annotated[float, Limits(0.5, 1)] | None = None
    control: Literal["inverter", "contactor"] = "inverter"
    ramp_time_s: Annotated[float, Limits(0.5, 60)] | None = None
    motor: Annotated[Motor | None, Reads(*MOTOR_COLUMNS)] = None
    motor_kind: MotorKind | None = None
    gearbox: Annotated[TravelGearbox | None, Reads("ratio")] = None
    coupling: Annotated[Coupling | None, Reads("torque_nm", "inertia_kg_m2")] = None
    brake: Annotated[Brake | None, Reads("torque_nm")] = None
    brake_torque_nm: float | None = None
    duty_cycle_pct: Annotated[float, Limits(at_most=100)] | None = None
    speed_tolerance_pct: Annotated[float, Limits(at_most=50)] | None = None
    max_gearbox_speed_rpm: float | None = None
    coupling_factor: Factor | None = None
    inertia_factor: Annotated[float, Limits(1, 2)] | None = None
    start_torque_factor: Annotated[float, Limits(1.1, 3)] | None = None
    max_start_time_s: float | None = None
    max_braking_time_s: float | None = None
    max_braking_distance_mm: float | None = None


class Demand(NamedTuple):
    """Forces are for the whole machine; powers for one drive."""

    driven_wheels: int
    drives: int
    loaded_mass_kg: float
    empty_mass_kg: float
    resistance_n: float
    empty_resistance_n: float
    coasting_resistance_n: float
    empty_coasting_resistance_n: float
    running_resistance_n: float
    adhesion_n: float
    adhesion_factor: float
    driven_bearing_friction_n: float
    slip_acceleration_m_s2: float
    skid_deceleration_m_s2: float
    usual_time_s: float
    efficiency: float
    start_torque_factor: float
    required_power_kw: float
    wheel_speed_rpm: float


class Terms(NamedTuple):
    """The coefficients and limits that every candidate is worked out with."""

    duty_cycle_pct: float
    speed_tolerance_pct: float
    max_gearbox_speed_rpm: float
    voltage_dip_factor: float
    inertia_factor: float
    coupling_factor: float
    max_start_time_s: float
    max_braking_time_s: float


def demand_at_wheels(sheet: Sheet, given: DriveInput) -> Demand:
    _, driven_wheels, drives, min_driven_load_n = state_running_gear(
        sheet, given, usual_driven_wheels(given)
    )
    factors = factors_for(sheet, given.kind)
    loaded_mass_kg = sheet.step(
        "loaded_mass_kg", lambda: KG_PER_T * (given.capacity_t + given.own_mass_t), result=False
    )
    empty_mass_kg = sheet.step("empty_mass_kg", lambda: KG_PER_T * given.own_mass_t, result=False)

    journal_diameter_mm = _journal(sheet, given)
    rolling_friction_mm = _rolling_friction(sheet, given)
    bearing_friction = sheet.rule("bearing_friction")
    resistance_factor = sheet.step(
        "resistance_factor",
        lambda: (
            (2 * rolling_friction_mm + bearing_friction * journal_diameter_mm)
            / given.wheel_diameter_mm
        ),
    )
    flange_factor = sheet.rule("flange_factor", factors.flange_factor)
    friction_n = sheet.step(
        "friction_n", lambda: flange_factor * resistance_factor * g_m_s2 * loaded_mass_kg
    )
    slope = sheet.rule("slope", factors.slope)
    slope_n = sheet.step("slope_n", lambda: slope * g_m_s2 * loaded_mass_kg)
    wind_n, empty_wind_n = _wind(sheet, given)

    # Uphill and into the wind.
    resistance_n = sheet.step("resistance_n", lambda: friction_n + slope_n + wind_n)
    empty_resistance_n = sheet.step(
        "empty_resistance_n",
        lambda: (flange_factor * resistance_factor + slope) * g_m_s2 * empty_mass_kg + empty_wind_n,
    )
    # Downhill, before the wind and with the flanges clear, so either may be negative.
    coasting_resistance_n = sheet.step(
        "coasting_resistance_n",
        lambda: (resistance_factor - slope) * g_m_s2 * loaded_mass_kg - wind_n,
    )
    empty_coasting_resistance_n = sheet.step(
        "empty_coasting_resistance_n",
        lambda: (resistance_factor - slope) * g_m_s2 * empty_mass_kg - empty_wind_n,
    )

    adhesion = sheet.rule("adhesion", like="outdoor_adhesion" if given.outdoor else "")
    adhesion_n = sheet.step("adhesion_n", lambda: adhesion * min_driven_load_n)
    # The drive overcomes this without help from the rail.
    driven_bearing_friction_n = sheet.step(
        "driven_bearing_friction_n",
        lambda: (
            min_driven_load_n * bearing_friction * journal_diameter_mm / given.wheel_diameter_mm
        ),
    )
    adhesion_factor = sheet.rule(
        "adhesion_factor", like="outdoor_adhesion_factor" if given.outdoor else ""
    )
    slip_acceleration_m_s2 = sheet.step(
        "slip_acceleration_m_s2",
        lambda: (
            (adhesion_n / adhesion_factor - empty_resistance_n + driven_bearing_friction_n)
            / empty_mass_kg
        ),
    )
    skid_deceleration_m_s2 = sheet.step(
        "skid_deceleration_m_s2",
        lambda: (
            (adhesion_n / adhesion_factor + empty_coasting_resistance_n - driven_bearing_friction_n)
            / empty_mass_kg
        ),
    )

    speed_m_s = sheet.step("speed_m_s", lambda: given.travel_speed_m_min / S_PER_MIN, result=False)
    usual_time_s = sheet.step("usual_time_s", lambda: 5 * sqrt(speed_m_s), empirical=True)
    if given.outdoor:
        running_wind_share = sheet.rule("running_wind_share")
        running_resistance_n = sheet.step(
            "running_resistance_n",
            lambda: friction_n + slope_n + running_wind_share * wind_n,
            result=False,
        )
    else:
        running_resistance_n = sheet.step(
            "running_resistance_n", lambda: friction_n + slope_n, result=False
        )
    efficiency = sheet.rule("efficiency")
    start_torque_factor = sheet.rule("start_torque_factor")
    if ramp_time_s := given.ramp_time_s:
        starting_force_n = sheet.step(
            "starting_force_n",
            lambda: resistance_n + loaded_mass_kg * speed_m_s / ramp_time_s,
            result=False,
        )
    else:
        starting_force_n = sheet.step(
            "starting_force_n",
            lambda: resistance_n + loaded_mass_kg * speed_m_s / usual_time_s,
            result=False,
        )
    required_power_kw = sheet.step(
        "required_power_kw",
        lambda: (
            max(running_resistance_n, starting_force_n / start_torque_factor)
            * speed_m_s
            / (W_PER_KW * efficiency * drives)
        ),
    )
    wheel_speed_rpm = sheet.step(
        "wheel_speed_rpm",
        lambda: MM_PER_M * given.travel_speed_m_min / (pi * given.wheel_diameter_mm),
    )
    return Demand(
        driven_wheels,
        drives,
        loaded_mass_kg,
        empty_mass_kg,
        resistance_n,
        empty_resistance_n,
        coasting_resistance_n,
        empty_coasting_resistance_n,
        running_resistance_n,
        adhesion_n,
        adhesion_factor,
        driven_bearing_friction_n,
        slip_acceleration_m_s2,
        skid_deceleration_m_s2,
        usual_time_s,
        efficiency,
        start_torque_factor,
        required_power_kw,
        wheel_speed_rpm,
    )


def state_terms(sheet: Sheet, given: DriveInput) -> Terms:
    max_time_s = factors_for(sheet, given.kind).max_time_s
    duty_factors = sheet.use(class_factors(sheet.catalog, given.duty.class_))
    coupling_role_factor = sheet.rule("coupling_role_factor")
    return Terms(
        sheet.rule("duty_cycle_pct", given.duty.duty_cycle_pct, result=True),
        sheet.rule("speed_tolerance_pct"),
        sheet.rule("max_gearbox_speed_rpm"),
        sheet.rule("voltage_dip_factor"),
        sheet.rule("inertia_factor"),
        sheet.rule(
            "coupling_factor", lambda: coupling_role_factor * duty_factors.coupling_duty_factor
        ),
        sheet.rule("max_start_time_s", max_time_s),
        sheet.rule("max_braking_time_s", max_time_s),
    )


def _journal(sheet: Sheet, given: DriveInput) -> float:
    if given.journal_diameter_mm is None:
        journal_share = sheet.rule("journal_share")
    elif given.journal_diameter_mm >= given.wheel_diameter_mm / 2:
        raise Refusal(
            "journal_diameter_mm", "too_large", TOO_THICK, diameter=given.wheel_diameter_mm
        )
    return sheet.unless_given(
        "journal_diameter_mm", lambda: journal_share * given.wheel_diameter_mm, result=False
    )


def _rolling_friction(sheet: Sheet, given: DriveInput) -> float:
    for row in rising(sheet.catalog, RollingFriction, "max_diameter_mm"):
        if row.max_diameter_mm >= given.wheel_diameter_mm:
            usual_mm = sheet.use(row).number(f"{given.rail_head}_mm")
            return sheet.rule("rolling_friction_mm", usual_mm, result=True)
    if given.rolling_friction_mm is None:
        raise Refusal(
            "rolling_friction_mm",
            "missing_row",
            "The catalog has no rolling friction for so large a wheel. Give it.",
        )
    return sheet.rule("rolling_friction_mm", result=True)


def _wind(sheet: Sheet, given: DriveInput) -> tuple[float, float]:
    """On the machine with its load, and without."""
    if not given.outdoor:
        for name in _WIND_INPUTS:
            if getattr(given, name) is not None:
                raise Refusal(
                    name, "conflict", "There is no wind indoors. Leave this out, or set outdoor."
                )
        return sheet.found("wind_n", 0.0), sheet.found("empty_wind_n", 0.0, result=False)

    wind_pressure_pa = sheet.rule("wind_pressure_pa")
    if given.kind == "bridge":
        wind_area_m2 = sheet.unless_given(
            "wind_area_m2", lambda: 2.2 * given.own_mass_t, result=False, empirical=True
        )
    else:
        wind_area_m2 = sheet.unless_given(
            "wind_area_m2", lambda: 1.2 * given.own_mass_t ** (2 / 3), result=False, empirical=True
        )
    if given.wind_area_m2 is None:
        sheet.warn(
            "wind_area_estimated",
            "The machine's wind area of {area} m² is a rough estimate from its mass. "
            "Give wind_area_m2.",
            area=wind_area_m2,
        )
    load_wind_area_m2 = sheet.unless_given(
        "load_wind_area_m2", lambda: 4 * sqrt(given.capacity_t), result=False, empirical=True
    )
    return (
        sheet.step("wind_n", lambda: wind_pressure_pa * (wind_area_m2 + load_wind_area_m2)),
        sheet.step("empty_wind_n", lambda: wind_pressure_pa * wind_area_m2, result=False),
    )
