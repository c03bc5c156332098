"""A crane wheel on its rail, and the two bearings of its axle."""

from functools import partial
from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    NOT_NEGATIVE,
    Calculation,
    Input,
    Limits,
    Reads,
    Refusal,
    Sheet,
    select,
)
from polispast_calc.engine.catalog.lookup import stocked
from polispast_calc.engine.maths import (
    MIN_PER_H,
    MM_PER_M,
    N_PER_KN,
    S_PER_MIN,
    cbrt,
    ln,
    not_above,
    pi,
    sqrt,
)
from polispast_calc.methods.common.quantities import Factor
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.bearings import (
    ROLLER_EXPONENT,
    Bearing,
    bearings_of_kind,
    rated_speed,
    rating_for_life,
    revolutions,
)
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.steels import steel_modulus_mpa
from polispast_calc.methods.parts.wheels import (
    Rail,
    RailKind,
    Wheel,
    WheelLife,
    WheelMaterial,
    order_wheel,
    wheels_on_rails,
)
from polispast_calc.methods.travel.evidence import warn_recalled
from polispast_calc.methods.travel.machine import SCOPE, Kind, TravelSpeed, WheelLoad, factors_for
from polispast_common.messages import N_, Message

DIAMETERS = Limits(100, 1250)
BASE_TURNS = 10_000
"""The life for which a wheel's steel is rated."""

TOO_THICK = N_("The journal must be thinner than half the wheel's diameter of {diameter} mm.")

_USUAL_MATERIAL = "65Г"
_RAILWAY_UP_TO_N = 320_000
_CALM_UP_TO_M_S = 2
_BEARING_COLUMNS = ("bore_mm", "dynamic_rating_kn", "static_rating_kn")


class WheelInput(Input):
    kind: Kind
    max_wheel_load_n: WheelLoad
    travel_speed_m_min: TravelSpeed
    duty: Duty
    outdoor: bool = False
    min_wheel_load_n: Annotated[float, NOT_NEGATIVE] | None = None
    wheel: Annotated[Wheel | None, Reads("diameter_mm", "tread_width_mm")] = None
    rail: Annotated[Rail | None, Reads("head_width_mm")] = None
    rail_kind: RailKind | None = None
    material: Annotated[WheelMaterial | None, Reads("base_stress_mpa")] = None
    bearing: Annotated[Bearing | None, Reads(*_BEARING_COLUMNS)] = None
    wheel_life_h: float | None = None
    track_factor_s_m: Annotated[float, Limits(0, 0.5)] | None = None
    traction_factor: Annotated[float, Limits(1, 1.5)] | None = None
    edge_factor: Annotated[float, Limits(1, 3)] | None = None
    tread_clearance_mm: float | None = None
    bearing_life_h: float | None = None
    service_factor: Factor | None = None


class Rolling(NamedTuple):
    """What every wheel and rail is judged for."""

    speed_m_s: float
    min_wheel_load_n: float
    dynamic_factor: float
    cycle_factor: float
    wheel_life_h: float
    mean_speed_share: float
    traction_factor: float
    tread_clearance_mm: float
    base_stress_mpa: float


class WheelUnit(NamedTuple):
    wheel: Wheel
    rail: Rail
    bearing: Bearing


def design_wheel(sheet: Sheet, given: WheelInput) -> WheelUnit:
    material = sheet.usual_part("material", WheelMaterial, _USUAL_MATERIAL)
    rolling = state_rolling(sheet, given, material)
    light = given.kind == "trolley" and given.max_wheel_load_n <= _RAILWAY_UP_TO_N
    rail_kind = given.rail_kind or ("railway" if light else "crane")
    wheel, rail, mean_speed_rpm = select(
        sheet,
        wheels_on_rails(sheet.catalog, given.wheel, given.rail, rail_kind),
        lambda sheet, pair: check_contact(sheet, given, rolling, *pair),
    )
    if given.rail_kind not in (None, rail.kind):
        warn_unused(sheet, "rail_kind")
    if rail.head_radius_mm:
        warn_unused(sheet, "edge_factor")
    bearing = select_bearing(sheet, given, rolling, wheel, mean_speed_rpm)
    weigh(sheet, wheel, material, bearing)
    warn_recalled(sheet)
    return WheelUnit(wheel, rail, bearing)


def state_rolling(sheet: Sheet, given: WheelInput, material: WheelMaterial) -> Rolling:
    if given.min_wheel_load_n is None:
        min_load_share = sheet.rule("min_load_share")
    min_wheel_load_n = sheet.unless_given(
        "min_wheel_load_n", lambda: min_load_share * given.max_wheel_load_n, result=False
    )
    if not not_above(min_wheel_load_n, given.max_wheel_load_n):
        raise Refusal(
            "min_wheel_load_n",
            "too_large",
            "The least load on a wheel cannot exceed the greatest, {load} N.",
            load=float(given.max_wheel_load_n),
        )
    speed_m_s = sheet.step("speed_m_s", lambda: given.travel_speed_m_min / S_PER_MIN, result=False)
    track_factor_s_m = sheet.rule("track_factor_s_m")
    dynamic_factor = sheet.step("dynamic_factor", lambda: 1 + track_factor_s_m * speed_m_s)
    cycle_factor = sheet.step(
        "cycle_factor", lambda: 10 ** (min_wheel_load_n / given.max_wheel_load_n - 1)
    )
    life = sheet.use(sheet.catalog.row(WheelLife, given.duty.iso_group, "wheel_life_h"))
    harsh = given.outdoor or speed_m_s > _CALM_UP_TO_M_S
    return Rolling(
        speed_m_s,
        min_wheel_load_n,
        dynamic_factor,
        cycle_factor,
        sheet.rule("wheel_life_h", life.wheel_life_h, result=True),
        sheet.rule("mean_speed_share"),
        sheet.rule("traction_factor", like="harsh_traction_factor" if harsh else ""),
        sheet.rule("tread_clearance_mm", factors_for(sheet, given.kind).tread_clearance_mm),
        material.base_stress_mpa,
    )


def check_contact(
    sheet: Sheet, given: WheelInput, rolling: Rolling, wheel: Wheel, rail: Rail
) -> tuple[Wheel, Rail, float]:
    """The reduced stress of ОСТ 24.090.44 is not the Hertz pressure, and has a limit of its own."""
    if not DIAMETERS.admit(wheel.diameter_mm):
        reason = DIAMETERS.fault("diameter_mm", wheel.diameter_mm).message
        wheel.refuse("out_of_range", "{place}: {reason}", place="diameter_mm", reason=reason)
    sheet.part("wheel", wheel)
    sheet.part("rail", rail)
    if max_load_kn := wheel.max_load_kn:
        sheet.check("wheel_load", lambda: given.max_wheel_load_n <= N_PER_KN * max_load_kn)
    if rail_load_kn := rail.max_load_kn:
        sheet.check("rail_load", lambda: given.max_wheel_load_n <= N_PER_KN * rail_load_kn)
    sheet.limit(
        "tread_width",
        lambda: rail.head_width_mm + rolling.tread_clearance_mm <= wheel.tread_width_mm,
    )

    wheel_diameter_mm = sheet.copy("wheel_diameter_mm", wheel.diameter_mm)
    mean_speed_rpm = sheet.step(
        "mean_speed_rpm",
        lambda: (
            rolling.mean_speed_share
            * MM_PER_M
            * given.travel_speed_m_min
            / (pi * wheel_diameter_mm)
        ),
    )
    equivalent_turns = sheet.step(
        "equivalent_turns",
        lambda: max(
            BASE_TURNS, MIN_PER_H * rolling.cycle_factor * mean_speed_rpm * rolling.wheel_life_h
        ),
    )
    allowable_stress_mpa = sheet.step(
        "allowable_stress_mpa",
        lambda: rolling.base_stress_mpa * (BASE_TURNS / equivalent_turns) ** (1 / 9),
    )
    if head_radius_mm := rail.head_radius_mm:
        hertz_pressure_mpa = sheet.step(
            "hertz_pressure_mpa",
            lambda: (
                0.388
                * (1 + 0.027 * ln(wheel_diameter_mm / (2 * head_radius_mm)) ** 2)
                * cbrt(
                    2
                    * given.max_wheel_load_n
                    * steel_modulus_mpa**2
                    / (wheel_diameter_mm * head_radius_mm)
                )
            ),
        )
        contact_stress_mpa = sheet.step(
            "contact_stress_mpa",
            lambda: (
                0.235 * rolling.traction_factor * hertz_pressure_mpa * cbrt(rolling.dynamic_factor)
            ),
        )
    else:
        edge_factor = sheet.rule("edge_factor")
        hertz_pressure_mpa = sheet.step(
            "hertz_pressure_mpa",
            lambda: (
                0.418
                * sqrt(
                    2
                    * given.max_wheel_load_n
                    * steel_modulus_mpa
                    / (rail.head_width_mm * wheel_diameter_mm)
                )
            ),
        )
        contact_stress_mpa = sheet.step(
            "contact_stress_mpa",
            lambda: (
                0.4
                * rolling.traction_factor
                * hertz_pressure_mpa
                * sqrt(edge_factor * rolling.dynamic_factor)
            ),
        )
    sheet.check("contact_stress", lambda: contact_stress_mpa <= allowable_stress_mpa)
    return wheel, rail, mean_speed_rpm


def select_bearing(
    sheet: Sheet, given: WheelInput, rolling: Rolling, wheel: Wheel, mean_speed_rpm: float
) -> Bearing:
    """The service factor also stands for the thrust of the flanges."""
    service_factor = sheet.rule("service_factor")
    bearing_load_n = sheet.step(
        "bearing_load_n",
        lambda: service_factor * (2 * given.max_wheel_load_n + rolling.min_wheel_load_n) / 6,
    )
    bearing_life_h = sheet.rule("bearing_life_h", given.duty.bearing_life_h)
    required_life_mrev = sheet.step(
        "required_life_mrev",
        lambda: revolutions(bearing_life_h, rated_speed(mean_speed_rpm)),
        result=False,
    )
    life_exponent = sheet.read("life_exponent", ROLLER_EXPONENT, result=False)
    required_dynamic_rating_n = sheet.step(
        "required_dynamic_rating_n",
        lambda: rating_for_life(bearing_load_n, required_life_mrev, life_exponent),
        empirical=True,
    )
    roller_static_safety = sheet.rule("roller_static_safety")
    required_static_rating_n = sheet.step(
        "required_static_rating_n",
        lambda: roller_static_safety * rolling.dynamic_factor * given.max_wheel_load_n / 2,
    )

    def check(sheet: Sheet, bearing: Bearing) -> Bearing:
        sheet.part("bearing", bearing)
        sheet.check(
            "dynamic_rating",
            lambda: required_dynamic_rating_n <= N_PER_KN * bearing.dynamic_rating_kn,
        )
        sheet.check(
            "static_rating", lambda: required_static_rating_n <= N_PER_KN * bearing.static_rating_kn
        )
        sheet.copy("journal_diameter_mm", bearing.bore_mm)
        return bearing

    return select(sheet, bearings_for(sheet, given.bearing, wheel), check)


def bearings_for(sheet: Sheet, bearing: Bearing | None, wheel: Wheel) -> list[Bearing]:
    radius_mm = wheel.diameter_mm / 2
    if bearing is None:
        least_mm = min(200, max(40, 0.18 * wheel.diameter_mm))
        rows = bearings_of_kind(sheet.catalog, "spherical_roller")
        fitting = [b for b in rows if b.bore_mm < radius_mm and not_above(least_mm, b.bore_mm)]
        return list(stocked(fitting, "bearing"))
    if "kind" in bearing.columns:
        bearing.require_kind("spherical_roller", "tapered_roller")
    if bearing.bore_mm >= radius_mm:
        bearing.refuse("too_large", TOO_THICK, diameter=wheel.diameter_mm)
    return [bearing]


def weigh(sheet: Sheet, wheel: Wheel, material: WheelMaterial, bearing: Bearing) -> None:
    """One wheel with its axle and boxes, an estimate."""
    axle_mass_share = sheet.rule("axle_mass_share")
    wheel_mass_kg, bearing_mass_kg = wheel.mass_kg, bearing.mass_kg
    if wheel_mass_kg and bearing_mass_kg:
        sheet.step("mass_kg", lambda: (1 + axle_mass_share) * wheel_mass_kg + 2 * bearing_mass_kg)
    else:
        sheet.null("mass_kg")
    sheet.bought(
        "wheel",
        wheel,
        material=material,
        sizes={"base_stress_mpa": material.base_stress_mpa},
        order=partial(order_wheel, wheel, material),
    )
    sheet.bought("wheel_bearing", bearing, 2, order=partial(orders.bearing, bearing))
    axle_mass_kg = wheel_mass_kg and axle_mass_share * wheel_mass_kg
    sheet.made(
        "wheel_axle",
        Message("Ø{diameter}", diameter=bearing.bore_mm),
        sizes={"journal_diameter_mm": bearing.bore_mm, "mass_kg": axle_mass_kg or 0},
        mass_kg=axle_mass_kg,
    )


CRANE_WHEEL = Calculation(
    "crane-wheel",
    WheelInput,
    design_wheel,
    group="travel",
    example={"kind": "bridge", "max_wheel_load_n": 200000, "travel_speed_m_min": 80, "duty": "M6"},
    uses=(SCOPE,),
)
