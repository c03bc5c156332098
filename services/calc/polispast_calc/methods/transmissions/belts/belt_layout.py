"""The inputs of a belt drive, and how an open belt lies on its two pulleys."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Input, Items, Limits, Refusal, Sheet
from polispast_calc.engine.maths import HALF_TURN_DEG, TURN_DEG, asin_deg, pi, up
from polispast_calc.methods.common.quantities import Factor, Fraction, NotNegative


class Reading(Input):
    force_n: float
    slip_pct: Annotated[float, Limits(0, 100)] | None = None
    driven_angles_deg: tuple[NotNegative, ...] | None = None


class BeltInput(Input):
    power_kw: float | None = None
    driver_torque_nm: float | None = None
    driver_speed_rpm: float | None = None
    driver_diameter_mm: float | None = None
    driven_diameter_mm: float | None = None
    centre_distance_mm: float | None = None
    initial_tension_n: float | None = None
    belt_area_mm2: float | None = None
    belt_kind: Literal["flat", "v"] = "flat"
    friction: Fraction | None = None
    groove_angle_deg: Annotated[float, Limits(30, 60)] | None = None
    belt_density_kg_m3: float | None = None
    allowable_initial_stress_mpa: float | None = None
    max_belt_speed_m_s: float | None = None
    slip_safety: Factor | None = None
    slip_pct: Annotated[float, Limits(0, 10)] | None = None
    driven_speed_rpm: float | None = None
    readings: Annotated[tuple[Reading, ...], Items(3, 50)] | None = None
    driver_angle_deg: float = TURN_DEG
    working_force_n: float | None = None


class Layout(NamedTuple):
    driver_diameter_mm: float
    driven_diameter_mm: float
    centre_distance_mm: float
    strand_angle_deg: float
    wrap_angle_deg: float


def lay_belt(sheet: Sheet, driver_diameter_mm: float, driven_diameter_mm: float) -> Layout:
    centre_distance_mm = sheet.unless_given(
        "centre_distance_mm", lambda: up(2 * (driver_diameter_mm + driven_diameter_mm), 1)
    )
    touching_mm = (driver_diameter_mm + driven_diameter_mm) / 2
    if centre_distance_mm <= touching_mm:
        raise Refusal(
            "centre_distance_mm",
            "too_small",
            "The pulleys would touch. Send more than {limit}.",
            limit=touching_mm,
        )
    strand_angle_deg = sheet.step(
        "strand_angle_deg",
        lambda: asin_deg(abs(driven_diameter_mm - driver_diameter_mm) / (2 * centre_distance_mm)),
        result=False,
    )
    wrap_angle_deg = sheet.step("wrap_angle_deg", lambda: HALF_TURN_DEG - 2 * strand_angle_deg)
    return Layout(
        driver_diameter_mm, driven_diameter_mm, centre_distance_mm, strand_angle_deg, wrap_angle_deg
    )


def in_radians(sheet: Sheet, wrap_angle_deg: float) -> float:
    return sheet.step("wrap_angle_rad", lambda: pi * wrap_angle_deg / HALF_TURN_DEG, result=False)
