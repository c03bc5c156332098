"""How the balls of a bearing share a radial load, and how the most loaded presses on a ring."""

from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import (
    MM_PER_M,
    TURN_DEG,
    cbrt,
    cos_deg,
    pi,
    sum,
)
from polispast_calc.methods.elements.hertz import elliptic_integrals, ellipticity_for
from polispast_calc.methods.parts.steels import steel_modulus_mpa

POISSON_RATIO = 0.3


class Balls(NamedTuple):
    peak_load_n: float
    load_sum_factor: float
    friction_arm_ratio: float


class Contact(NamedTuple):
    contact_stress_mpa: float
    rolling_moment_nm: float


def load_balls(sheet: Sheet, radial_load_n: float, ball_count: float) -> Balls:
    """By Stribeck, with clearance. Each loaded ball but the lowest has a twin."""
    peak_load_n = sheet.step("peak_load_n", lambda: 5 * radial_load_n / ball_count, result=False)
    angles_deg = [
        TURN_DEG * k / ball_count for k in range(1, int(ball_count)) if 4 * k < ball_count
    ]
    side_loads_n = [peak_load_n * cos_deg(angle_deg) ** 1.5 for angle_deg in angles_deg]
    sheet.found("ball_loads_n", [peak_load_n, *side_loads_n])
    load_sum_factor = sheet.step(
        "load_sum_factor",
        lambda: 1 + 2 * sum((side_load_n / peak_load_n) ** (4 / 3) for side_load_n in side_loads_n),
        result=False,
    )
    return Balls(peak_load_n, load_sum_factor, sheet.rule("friction_arm_ratio"))


def press(sheet: Sheet, balls: Balls, ball_radius_mm: float, rolling_radius_mm: float) -> Contact:
    """The most loaded ball on one ring. The radii are relative: along the race, and across it."""
    groove_ratio = sheet.rule("groove_ratio")
    cross_radius_mm = sheet.step(
        "cross_radius_mm", lambda: ball_radius_mm / (1 - 1 / groove_ratio), result=False
    )
    ellipticity = ellipticity_for(cross_radius_mm / rolling_radius_mm)
    _, elliptic_integral = elliptic_integrals(ellipticity)
    sheet.found("ellipticity", ellipticity, result=False)
    sheet.found("elliptic_integral", elliptic_integral, result=False)
    half_length_mm = sheet.step(
        "half_length_mm",
        lambda: cbrt(
            6
            * ellipticity**2
            * elliptic_integral
            * balls.peak_load_n
            * (1 - POISSON_RATIO**2)
            / (pi * steel_modulus_mpa * (1 / rolling_radius_mm + 1 / cross_radius_mm))
        ),
        result=False,
    )
    half_width_mm = sheet.step("half_width_mm", lambda: half_length_mm / ellipticity)
    contact_stress_mpa = sheet.step(
        "contact_stress_mpa",
        lambda: 1.5 * balls.peak_load_n / (pi * half_length_mm * half_width_mm),
    )
    rolling_moment_nm = sheet.step(
        "rolling_moment_nm",
        lambda: (
            balls.friction_arm_ratio
            * half_width_mm
            * balls.peak_load_n
            * balls.load_sum_factor
            / MM_PER_M
        ),
        result=False,
    )
    return Contact(contact_stress_mpa, rolling_moment_nm)
