"""Power, torque, speed and force at the rim of a turning shaft."""

from polispast_calc.engine import formula
from polispast_calc.engine.maths import MM_PER_M, S_PER_MIN, W_PER_KW, pi, sin_deg


@formula
def torque_of(power_kw: float, speed_rpm: float) -> float:
    return W_PER_KW * S_PER_MIN * power_kw / (2 * pi * speed_rpm)


@formula
def power_of(torque_nm: float, speed_rpm: float) -> float:
    return 2 * pi * torque_nm * speed_rpm / (W_PER_KW * S_PER_MIN)


@formula
def peripheral_speed(diameter_mm: float, speed_rpm: float) -> float:
    return pi * diameter_mm * speed_rpm / (MM_PER_M * S_PER_MIN)


@formula
def tangential_force(torque_nm: float, diameter_mm: float) -> float:
    return 2 * MM_PER_M * torque_nm / diameter_mm


@formula
def angular_speed(speed_rpm: float) -> float:
    return 2 * pi * speed_rpm / S_PER_MIN


@formula
def wrap_load(tension_n: float, wrap_angle_deg: float) -> float:
    """On the axle of a sheave or a pulley whose two strands pull alike."""
    return 2 * tension_n * sin_deg(wrap_angle_deg / 2)
