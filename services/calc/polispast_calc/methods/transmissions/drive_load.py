"""What a drive is asked to do: the torque and the speed of its driven shaft."""

from typing import Annotated

from polispast_calc.engine import Input, Items, Limits, Reads, Sheet
from polispast_calc.engine.maths import MM_PER_M, S_PER_MIN, pi
from polispast_calc.methods.common.quantities import Fraction
from polispast_calc.methods.common.related_inputs import (
    at_most_one,
    exactly_one,
    needed,
    warn_unused,
)
from polispast_calc.methods.common.rotation import torque_of
from polispast_calc.methods.parts.motors import Motor
from polispast_calc.methods.transmissions.chains.chain_layout import pitch_diameter
from polispast_calc.methods.transmissions.drive_stages import StageInput

_LOADS = ("output_power_kw", "output_torque_nm", "output_force_n", "input_power_kw")
_SPEEDS = ("output_speed_rpm", "output_speed_m_s")


class DriveInput(Input):
    stages: Annotated[tuple[StageInput, ...], Items(1, 10)]
    output_power_kw: float | None = None
    output_torque_nm: float | None = None
    output_force_n: float | None = None
    input_power_kw: float | None = None
    output_speed_rpm: float | None = None
    output_speed_m_s: float | None = None
    drum_diameter_mm: float | None = None
    chain_pitch_mm: float | None = None
    sprocket_teeth: Annotated[int, Limits(at_least=5)] | None = None
    input_speed_rpm: float | None = None
    motor: Annotated[Motor | None, Reads("power_kw", "speed_rpm")] = None
    power_reserve: Annotated[float, Limits(1, 2)] | None = None
    bearing_efficiency: Fraction | None = None
    speed_tolerance_pct: Annotated[float, Limits(at_most=50)] | None = None


def find_demand(sheet: Sheet, given: DriveInput) -> tuple[float | None, float | None]:
    """The wanted speed and the load torque. With `input_power_kw`, either may be unknown."""
    if exactly_one(given, *_LOADS) == "input_power_kw":
        needed(given, "input_speed_rpm", "input_power_kw")
        at_most_one(given, *_SPEEDS)
    else:
        exactly_one(given, *_SPEEDS)
    if not (given.output_speed_rpm or given.output_speed_m_s):
        warn_unused(sheet, "speed_tolerance_pct")
    pulling_diameter_mm = pulling_diameter(sheet, given)
    target_speed_rpm = target_speed(sheet, given, pulling_diameter_mm)

    if given.output_torque_nm:
        return target_speed_rpm, sheet.found("load_torque_nm", given.output_torque_nm, result=False)
    if output_force_n := given.output_force_n:
        return target_speed_rpm, sheet.step(
            "load_torque_nm",
            lambda: output_force_n * pulling_diameter_mm / (2 * MM_PER_M),
            result=False,
        )
    if target_speed_rpm and (load_power_kw := given.output_power_kw):
        return target_speed_rpm, sheet.step(
            "load_torque_nm", lambda: torque_of(load_power_kw, target_speed_rpm), result=False
        )
    return target_speed_rpm, None


def pulling_diameter(sheet: Sheet, given: DriveInput) -> float:
    """Of the drum or sprocket on the driven shaft; 0 where the load is stated without it."""
    if not (given.output_speed_m_s or given.output_force_n):
        warn_unused(sheet, "drum_diameter_mm", "chain_pitch_mm", "sprocket_teeth")
        return 0
    exactly_one(given, "drum_diameter_mm", "chain_pitch_mm")
    if given.drum_diameter_mm:
        warn_unused(sheet, "sprocket_teeth")
        return given.drum_diameter_mm
    chain_pitch_mm = needed(given, "chain_pitch_mm", "sprocket_teeth")
    sprocket_teeth = needed(given, "sprocket_teeth", "chain_pitch_mm")
    return sheet.step(
        "sprocket_diameter_mm", lambda: pitch_diameter(chain_pitch_mm, sprocket_teeth)
    )


def target_speed(sheet: Sheet, given: DriveInput, pulling_diameter_mm: float) -> float | None:
    if given.output_speed_rpm:
        return sheet.copy("target_speed_rpm", given.output_speed_rpm)
    output_speed_m_s = given.output_speed_m_s
    if not output_speed_m_s:
        return None
    if (chain_pitch_mm := given.chain_pitch_mm) and (sprocket_teeth := given.sprocket_teeth):
        # A chain lies on a polygon, so a turn takes in z·t of it, less than the pitch circle.
        return sheet.step(
            "target_speed_rpm",
            lambda: MM_PER_M * S_PER_MIN * output_speed_m_s / (sprocket_teeth * chain_pitch_mm),
        )
    return sheet.step(
        "target_speed_rpm",
        lambda: MM_PER_M * S_PER_MIN * output_speed_m_s / (pi * pulling_diameter_mm),
    )
