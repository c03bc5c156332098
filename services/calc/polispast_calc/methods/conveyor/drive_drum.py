"""The drive drum: its diameter, and the speed, torque and power at it."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Limits, Row, Sheet, formula
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import (
    MM_PER_M,
    S_PER_MIN,
    W_PER_KW,
    cos_deg,
    g_m_s2,
    not_above,
    pi,
    sin_deg,
)
from polispast_calc.methods.conveyor.belt import (
    Belt,
    BeltSpeed,
    DrumDiameter,
    GripInput,
    Incline,
    Length,
    Throughput,
    banded,
)


class StandardDrum(Row, table="conveyor_drums"):
    shipped_serves = True

    diameter_mm: float


class DutyInput(GripInput):
    throughput_t_h: Throughput
    length_m: Length
    belt_speed_m_s: BeltSpeed
    incline_deg: Incline = 0
    drum_diameter_mm: DrumDiameter | None = None
    drive_drum_loss: Annotated[float, Limits(0, 0.2)] | None = None
    drum_mm_per_ply: Annotated[float, Limits(at_most=208)] | None = None
    gearbox_efficiency: Annotated[float, Limits(0.5, 1)] | None = None
    power_reserve: Annotated[float, Limits(1, 2)] | None = None


class Loads(NamedTuple):
    tight_tension_n: float
    slack_tension_n: float
    belt_pull_n: float
    load_kg_m: float
    belt_kg_m: float
    carry_idlers_kg_m: float
    return_idlers_kg_m: float


class DriveDrum(NamedTuple):
    tractive_force_n: float
    drum_diameter_mm: float
    drum_speed_rpm: float
    drum_torque_nm: float
    motor_power_kw: float
    power_reserve: float
    gearbox_efficiency: float
    holdback_torque_nm: float


@formula
def drum_speed(belt_speed_m_s: float, diameter_mm: float) -> float:
    return S_PER_MIN * MM_PER_M * belt_speed_m_s / (pi * diameter_mm)


def size_drive_drum(sheet: Sheet, given: DutyInput, belt: Belt, loads: Loads) -> DriveDrum:
    drum_diameter_mm = size_diameter(sheet, given, belt)
    drive_drum_loss = sheet.rule("drive_drum_loss")
    tractive_force_n = sheet.step(
        "tractive_force_n",
        lambda: (
            loads.belt_pull_n + drive_drum_loss * (loads.tight_tension_n + loads.slack_tension_n)
        ),
    )
    drum_speed_rpm = sheet.step(
        "drum_speed_rpm",
        lambda: drum_speed(given.belt_speed_m_s, drum_diameter_mm),
    )
    drum_torque_nm = sheet.step(
        "drum_torque_nm", lambda: tractive_force_n * drum_diameter_mm / (2 * MM_PER_M)
    )
    drum_power_kw = sheet.step(
        "drum_power_kw", lambda: tractive_force_n * given.belt_speed_m_s / W_PER_KW
    )
    power_reserve = sheet.rule("power_reserve")
    gearbox_efficiency = sheet.rule("gearbox_efficiency")
    motor_power_kw = sheet.step(
        "motor_power_kw", lambda: power_reserve * drum_power_kw / gearbox_efficiency
    )
    holdback_torque_nm = hold_back(sheet, given, loads, drum_diameter_mm)
    return DriveDrum(
        tractive_force_n,
        drum_diameter_mm,
        drum_speed_rpm,
        drum_torque_nm,
        motor_power_kw,
        power_reserve,
        gearbox_efficiency,
        holdback_torque_nm,
    )


def size_diameter(sheet: Sheet, given: DutyInput, belt: Belt) -> float:
    """A thick or a stiff belt must not be bent sharply."""
    drum_mm_per_ply = banded(
        sheet, "drum_mm_per_ply", belt.ply_strength_n_mm, (65, 100, 150, 200, 300)
    )
    min_drum_diameter_mm = sheet.step(
        "min_drum_diameter_mm", lambda: drum_mm_per_ply * belt.plies, empirical=True
    )
    if given.drum_diameter_mm:
        drum_diameter_mm = sheet.found("drum_diameter_mm", given.drum_diameter_mm)
    else:
        drums = rising(sheet.catalog, StandardDrum, "diameter_mm")
        drum = next((d for d in drums if not_above(min_drum_diameter_mm, d.diameter_mm)), drums[-1])
        drum_diameter_mm = sheet.found("drum_diameter_mm", sheet.use(drum).diameter_mm)
    sheet.hold("drum_diameter_mm", drum_diameter_mm)
    sheet.limit("drum_diameter", lambda: drum_diameter_mm >= min_drum_diameter_mm)
    return drum_diameter_mm


def hold_back(sheet: Sheet, given: DutyInput, loads: Loads, drum_diameter_mm: float) -> float:
    """The pull of the stopped load down the slope, against idlers that run very freely."""
    free_resistance_factor = sheet.rule("free_resistance_factor")
    runback_force_n = sheet.step(
        "runback_force_n",
        lambda: (
            g_m_s2
            * given.length_m
            * (
                loads.load_kg_m * sin_deg(given.incline_deg)
                - free_resistance_factor
                * (
                    (loads.load_kg_m + 2 * loads.belt_kg_m) * cos_deg(given.incline_deg)
                    + loads.carry_idlers_kg_m
                    + loads.return_idlers_kg_m
                )
            )
        ),
        result=False,
    )
    holdback_torque_nm = sheet.step(
        "holdback_torque_nm", lambda: max(0, runback_force_n) * drum_diameter_mm / (2 * MM_PER_M)
    )
    if holdback_torque_nm > 0:
        sheet.warn(
            "needs_backstop",
            "The loaded belt runs back when stopped. It needs a backstop or a brake.",
        )
    return holdback_torque_nm
