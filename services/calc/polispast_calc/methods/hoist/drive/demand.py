"""What the electric and the hydraulic drive share: the demand at the drum, gearbox and brake."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    INTERNAL,
    Limits,
    Part,
    Reads,
    Refusal,
    Sheet,
    formula,
)
from polispast_calc.engine.maths import MM_PER_M, S_PER_MIN, W_PER_KW, not_above
from polispast_calc.methods.common.quantities import HoistSpeed, ReevingRatio
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.scope import MACHINE_ONLY, Scope
from polispast_calc.methods.hoist.drum.support import DrumSupport
from polispast_calc.methods.hoist.tackle import reeving
from polispast_calc.methods.hoist.tackle.reeving import LoadInput, drum_speed, weigh_load
from polispast_calc.methods.parts.brakes import Brake, class_factors
from polispast_calc.methods.parts.couplings import DrumCoupling
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.gearboxes import (
    Gearbox,
    Gearboxes,
    class_for_cycle,
    gearboxes_in_class,
)
from polispast_calc.methods.parts.orders import Site
from polispast_calc.methods.parts.service import (
    SERVICE_SCOPE,
    ServiceInput,
    duty_in_service,
    service_of,
    warn_of_dangerous_load,
)

SCOPES = ("hoist-drives", reeving.SCOPE, SERVICE_SCOPE)
EXAMPLE = {
    "capacity_t": 10,
    "hoist_speed_m_min": 8,
    "duty": "M5",
    "reeving_ratio": 4,
    "drum_pitch_diameter_mm": 415,
}

Efficiency = Annotated[float, Limits(0.5, 1)]

_ONE_BRAKE = Limits(at_least=1.5)
"""For the factor of a brake that has no second one beside it."""


class DriveInput(ServiceInput, LoadInput):
    hoist_speed_m_min: HoistSpeed
    duty: Duty
    reeving_ratio: ReevingRatio
    drum_pitch_diameter_mm: float
    top_pitch_diameter_mm: float | None = None
    drum_efficiency: Efficiency | None = None
    gearbox_efficiency: Efficiency | None = None
    braking_efficiency: Efficiency | None = None
    brake_factor: Annotated[float, Limits(at_least=1.25)] | None = None
    duty_cycle_pct: Annotated[float, Limits(at_most=100)] | None = None
    test_load_factor: Annotated[float, Limits(1, 2)] | None = None
    max_gearbox_speed_rpm: float | None = None
    gearbox: Annotated[Gearbox | None, Reads("ratio")] = None
    brake: Annotated[Brake | None, Reads("torque_nm")] = None
    scope: Scope = "strength"
    drum_support: Annotated[DrumSupport | None, MACHINE_ONLY] = None
    drum_coupling: Annotated[DrumCoupling | None, Reads("torque_nm"), MACHINE_ONLY] = None
    drum_shaft_mm: Annotated[float | None, MACHINE_ONLY] = None
    drum_reaction_n: Annotated[float | None, MACHINE_ONLY] = None
    drum_bearing_outer_mm: Annotated[float | None, MACHINE_ONLY] = None
    drum_bearing: Annotated[Part | None, INTERNAL] = None
    """In place of its diameter, so that a check not made can name it."""
    screening: Annotated[bool, INTERNAL] = False
    """Whether a hoist only asks if some drive can pass, so that the first will do."""
    site: Annotated[Site, INTERNAL] = Site()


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
    hook_block_mass_kg: float
    duty: Duty
    """As the service raises it."""
    rating_class: str
    """The gearbox's rating that applies."""
    brakes: int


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
    brake_torque_nm: float
    brakes: int
    layout: str | None = None


def demand_at_drum(sheet: Sheet, given: DriveInput) -> Demand:
    duty, service = duty_in_service(sheet, given, given.duty), service_of(sheet, given)
    brakes = 1
    if service:
        sheet.found("design_group", duty.iso_group)
        brakes = sheet.read("brakes", service.brakes, service)
        warn_of_dangerous_load(sheet, given)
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

    if given.reeving_efficiency is not None:
        warn_unused(sheet, "reeving_type", "guide_sheaves")

    # Friction helps a brake, so a low efficiency is not credited.
    least_braking_efficiency = sheet.rule("least_braking_efficiency")
    braking_efficiency = sheet.rule(
        "braking_efficiency", lambda: max(efficiency, least_braking_efficiency)
    )
    factors = sheet.use(class_factors(sheet.catalog, duty.class_))
    usual_factor = service.brake_factor if service and brakes > 1 else None
    brake_factor = sheet.rule("brake_factor", usual_factor or factors.brake_factor, result=True)
    if brakes == 1 and not _ONE_BRAKE.admit(brake_factor):
        fault = _ONE_BRAKE.fault("brake_factor", float(brake_factor))
        raise Refusal(fault.field, fault.code, fault.message)
    duty_cycle_pct = sheet.rule("duty_cycle_pct", duty.duty_cycle_pct)
    return Demand(
        load_n,
        top_pitch_diameter_mm,
        gearbox_efficiency,
        efficiency,
        drum_speed_rpm,
        gearbox_torque_nm,
        required_power_kw,
        braking_efficiency,
        brake_factor,
        duty_cycle_pct,
        sheet.rule("test_load_factor"),
        sheet.rule("max_gearbox_speed_rpm"),
        load.hook_block_mass_kg,
        duty,
        rating_class(sheet, given, duty, duty_cycle_pct),
        brakes,
    )


def rating_class(sheet: Sheet, given: DriveInput, duty: Duty, duty_cycle_pct: float) -> str:
    """A machine's gearbox is rated at the duty cycle that it will see."""
    if given.scope == "strength":
        return duty.class_
    duty_class = class_for_cycle(duty, duty_cycle_pct)
    column = f"output_torque_{duty_class}_nm"
    if duty_class == duty.class_ or not given.gearbox or given.gearbox.columns.get(column):
        return duty_class
    sheet.warn(
        "input_assumed",
        "The gearbox does not state {column}, so it keeps its rating for a shorter duty cycle "
        "than {duty_cycle} %. Give that column.",
        column=column,
        duty_cycle=float(duty_cycle_pct),
    )
    return duty.class_


def gearboxes_of(sheet: Sheet, given: DriveInput, demand: Demand) -> Gearboxes:
    return gearboxes_in_class(sheet.catalog, given.gearbox, demand.rating_class)


def coupling_factor_of(sheet: Sheet, demand: Demand) -> float:
    coupling_duty_factor = class_factors(sheet.catalog, demand.duty.class_).coupling_duty_factor
    coupling_role_factor = sheet.rule("coupling_role_factor")
    return sheet.rule("coupling_factor", lambda: coupling_role_factor * coupling_duty_factor)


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
        "gearbox_rating_nm", gearbox.rating_nm(demand.rating_class), result=False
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
