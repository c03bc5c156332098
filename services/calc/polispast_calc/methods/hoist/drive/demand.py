"""What the electric and the hydraulic drive share: the demand at the drum, gearbox and brake."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    Limits,
    Part,
    Reads,
    Refusal,
    Sheet,
    formula,
)
from polispast_calc.engine.maths import MM_PER_M, S_PER_MIN, W_PER_KW, not_above
from polispast_calc.methods.common.quantities import HoistSpeed, ReevingRatio
from polispast_calc.methods.hoist.tackle import reeving
from polispast_calc.methods.hoist.tackle.reeving import LoadInput, drum_speed, weigh_load
from polispast_calc.methods.parts.brakes import Brake, class_factors
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.gearboxes import Gearbox

SCOPES = ("hoist-drives", reeving.SCOPE)
EXAMPLE = {
    "capacity_t": 10,
    "hoist_speed_m_min": 8,
    "duty": "M5",
    "reeving_ratio": 4,
    "drum_pitch_diameter_mm": 415,
}

Efficiency = Annotated[float, Limits(0.5, 1)]


class DriveInput(LoadInput):
    hoist_speed_m_min: HoistSpeed
    duty: Duty
    reeving_ratio: ReevingRatio
    drum_pitch_diameter_mm: float
    top_pitch_diameter_mm: float | None = None
    drum_efficiency: Efficiency | None = None
    gearbox_efficiency: Efficiency | None = None
    braking_efficiency: Efficiency | None = None
    brake_factor: Annotated[float, Limits(at_least=1.5)] | None = None
    duty_cycle_pct: Annotated[float, Limits(at_most=100)] | None = None
    test_load_factor: Annotated[float, Limits(1, 2)] | None = None
    max_gearbox_speed_rpm: float | None = None
    gearbox: Annotated[Gearbox | None, Reads("ratio")] = None
    brake: Annotated[Brake | None, Reads("torque_nm")] = None


class Demand(NamedTuple):
    """What the drum asks of any motor, gearbox and brake."""

    load_n: float
    top_pitch_diameter_mm: float
    gearbox_efficiency: float
    efficiency: float
    drum_speed_rpm: float
    gearbox_torque_nm: float
    required_power_kw: float
    braking_efficiency: float
    brake_factor: float
    duty_cycle_pct: float
    test_load_factor: float
    max_gearbox_speed_rpm: float


class FastShaft(NamedTuple):
    """The load as the motor and the brake feel it through a gearbox."""

    travel_per_radian_m: float
    static_torque_nm: float
    holding_torque_nm: float


class Drive(NamedTuple):
    """`parts` are by role."""

    parts: dict[str, Part]
    required_power_kw: float
    power_kw: float
    ratio: float
    actual_speed_m_min: float


def demand_at_drum(sheet: Sheet, given: DriveInput) -> Demand:
    reeving_ratio = sheet.found("reeving_ratio", given.reeving_ratio)
    load = weigh_load(sheet, given, reeving_ratio)
    load_n, reeving_efficiency = load.load_n, load.reeving_efficiency
    top_pitch_diameter_mm = top_pitch_diameter(sheet, given)
    drum_efficiency = sheet.rule("drum_efficiency")
    gearbox_efficiency = sheet.rule("gearbox_efficiency")
    efficiency = sheet.step(
        "efficiency", lambda: reeving_efficiency * drum_efficiency * gearbox_efficiency
    )
    sheet.step("rope_speed_m_min", lambda: given.hoist_speed_m_min * reeving_ratio)
    drum_speed_rpm = sheet.step(
        "drum_speed_rpm",
        lambda: drum_speed(given.hoist_speed_m_min, reeving_ratio, given.drum_pitch_diameter_mm),
    )
    drum_torque_nm = sheet.step(
        "drum_torque_nm",
        lambda: (
            load_n * top_pitch_diameter_mm / (2 * MM_PER_M * reeving_ratio * reeving_efficiency)
        ),
    )
    gearbox_torque_nm = sheet.step("gearbox_torque_nm", lambda: drum_torque_nm / drum_efficiency)
    required_power_kw = sheet.step(
        "required_power_kw",
        lambda: (
            load_n
            * given.hoist_speed_m_min
            / (S_PER_MIN * W_PER_KW * efficiency)
            * (top_pitch_diameter_mm / given.drum_pitch_diameter_mm)
        ),
    )

    # Friction helps a brake, so a low efficiency is not credited.
    least_braking_efficiency = sheet.rule("least_braking_efficiency")
    braking_efficiency = sheet.rule(
        "braking_efficiency", lambda: max(efficiency, least_braking_efficiency)
    )
    factors = sheet.use(class_factors(sheet.catalog, given.duty.class_))
    return Demand(
        load_n,
        top_pitch_diameter_mm,
        gearbox_efficiency,
        efficiency,
        drum_speed_rpm,
        gearbox_torque_nm,
        required_power_kw,
        braking_efficiency,
        sheet.rule("brake_factor", factors.brake_factor, result=True),
        sheet.rule("duty_cycle_pct", given.duty.duty_cycle_pct),
        sheet.rule("test_load_factor"),
        sheet.rule("max_gearbox_speed_rpm"),
    )


def top_pitch_diameter(sheet: Sheet, given: DriveInput) -> float:
    top_pitch_diameter_mm = sheet.unless_given(
        "top_pitch_diameter_mm", lambda: given.drum_pitch_diameter_mm, result=False
    )
    if not not_above(given.drum_pitch_diameter_mm, top_pitch_diameter_mm):
        raise Refusal(
            "top_pitch_diameter_mm",
            "too_small",
            "The top layer cannot lie below the mean one. Send at least {diameter} mm.",
            diameter=float(given.drum_pitch_diameter_mm),
        )
    return top_pitch_diameter_mm


def gear_down(sheet: Sheet, given: DriveInput, demand: Demand, gearbox: Gearbox) -> FastShaft:
    sheet.part("gearbox", gearbox)
    ratio = sheet.copy("ratio", gearbox.ratio)
    gearbox_rating_nm = sheet.read(
        "gearbox_rating_nm", gearbox.rating_nm(given.duty.class_), result=False
    )
    sheet.check("gearbox_torque", lambda: demand.gearbox_torque_nm <= gearbox_rating_nm)
    return feel_load(sheet, given, demand, ratio)


def feel_load(sheet: Sheet, given: DriveInput, demand: Demand, ratio: float) -> FastShaft:
    travel_per_radian_m = sheet.step(
        "travel_per_radian_m",
        lambda: hook_travel(demand.top_pitch_diameter_mm, given.reeving_ratio, ratio),
        result=False,
    )
    static_torque_nm = sheet.step(
        "static_torque_nm",
        lambda: lifting_torque(demand.load_n, travel_per_radian_m, demand.efficiency),
    )
    holding_torque_nm = sheet.step(
        "holding_torque_nm",
        lambda: holding_torque(demand.load_n, travel_per_radian_m, demand.braking_efficiency),
    )
    return FastShaft(travel_per_radian_m, static_torque_nm, holding_torque_nm)


@formula
def hook_travel(pitch_diameter_mm: float, reeving_ratio: float, ratio: float) -> float:
    """In metres for each radian of the motor."""
    return pitch_diameter_mm / (2 * MM_PER_M * reeving_ratio * ratio)


@formula
def lifting_torque(load_n: float, travel_per_radian_m: float, efficiency: float) -> float:
    return load_n * travel_per_radian_m / efficiency


@formula
def holding_torque(load_n: float, travel_per_radian_m: float, efficiency: float) -> float:
    return load_n * travel_per_radian_m * efficiency
