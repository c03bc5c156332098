"""A free-standing jib crane against tipping, forwards and backwards, and its load chart."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Limits, Refusal, Sheet
from polispast_calc.engine.maths import down, g_m_s2, not_above, sum
from polispast_calc.methods.common.hanging_load import hang_load
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.common.related_inputs import needed, warn_assumed, warn_unused
from polispast_calc.methods.common.rotation import angular_speed
from polispast_calc.methods.cranes import hanging_mass
from polispast_calc.methods.cranes.hanging_mass import HangingInput
from polispast_calc.methods.cranes.tipping import (
    Balance,
    Crane,
    Mass,
    balance_at,
    moved,
    rear_arm,
    stable_loads,
)

_CHART_STEP_T = 0.01
_NEEDED_WITH = {
    "slope_deg": ("head_height_m",),
    "wind_pressure_pa": ("wind_area_m2", "wind_height_m", "load_area_m2", "head_height_m"),
    "storm_pressure_pa": ("wind_area_m2", "wind_height_m"),
    "slewing_speed_rpm": ("head_height_m",),
}
_OPTIONAL_WITH = {
    "lowering_speed_m_min": ("braking_time_s",),
    "slewing_speed_rpm": ("rope_length_m",),
}


class StabilityInput(HangingInput):
    radius_m: float
    tipping_edge_m: float
    masses: tuple[Mass, ...]
    rear_edge_m: float | None = None
    slope_deg: Annotated[float, Limits(0, 10)] = 0
    wind_pressure_pa: NotNegative = 0
    storm_pressure_pa: NotNegative = 0
    wind_area_m2: float | None = None
    wind_height_m: float | None = None
    load_area_m2: float | None = None
    lowering_speed_m_min: NotNegative = 0
    slewing_speed_rpm: Annotated[float, Limits(0, 10)] = 0
    head_height_m: float | None = None
    rope_length_m: float | None = None
    chart_radii_m: tuple[float, ...] | None = None
    max_capacity_t: float | None = None
    braking_time_s: float | None = None
    required_static_factor: Annotated[float, Limits(at_least=1.4)] | None = None
    required_working_factor: Annotated[float, Limits(at_least=1.15)] | None = None


class Rating(NamedTuple):
    """A line of the load chart."""

    radius_m: float
    permitted_load_t: float
    governed_by: str


def check_stability(sheet: Sheet, given: StabilityInput) -> Callable[[float], Rating]:
    """Returns the crane's rating at any radius."""
    require_sound_layout(given)
    require_conditions(sheet, given)
    warn_of_idle_conditions(sheet, given)
    hanging = hang_load(sheet, given.capacity_t)
    crane = describe_crane(sheet, given, hanging.hook_block_mass_kg)
    balance = balance_at(sheet, crane, given.masses, given.radius_m)
    check_forwards(sheet, crane, balance, hanging.load_n)

    if given.storm_pressure_pa:
        check_in_storm(sheet, given, crane, balance)

    stable_loads(sheet, crane, balance)  # shows at one radius how the chart is worked out at each
    max_capacity_t = sheet.unless_given("max_capacity_t", lambda: given.capacity_t, result=False)

    def rate(radius_m: float) -> Rating:
        aside, masses = sheet.scratch(), moved(given.masses, radius_m - given.radius_m)
        loads = stable_loads(aside, crane, balance_at(aside, crane, masses, radius_m))
        loads["capacity"] = max_capacity_t
        least_t = min(loads.values())
        governed_by = next(name for name, load_t in loads.items() if not_above(load_t, least_t))
        return Rating(radius_m, max(0.0, down(least_t, _CHART_STEP_T)), governed_by)

    radii = sorted(set(given.chart_radii_m or [given.radius_m]))
    sheet.found("load_chart", [rate(radius_m)._asdict() for radius_m in radii])
    check_backwards(sheet, given, min(given.radius_m, radii[0]))
    return rate


def require_sound_layout(given: StabilityInput) -> None:
    for name, radii in (("radius_m", [given.radius_m]), ("chart_radii_m", given.chart_radii_m)):
        if radii and min(radii) <= given.tipping_edge_m:
            raise Refusal(
                name,
                "too_small",
                "A load inside the tipping edge cannot tip the crane. Send more than {limit}.",
                limit=given.tipping_edge_m,
            )
    if given.chart_radii_m and not any("radius_share" in vars(mass) for mass in given.masses):
        raise Refusal(
            "chart_radii_m",
            "needs_radius_share",
            "A boom left in place would overrate the long radii. State radius_share for the "
            "masses that move: about 0.5 for a boom, 1 for a trolley, or 0 if none does.",
        )
    if given.max_capacity_t and given.max_capacity_t < given.capacity_t:
        raise Refusal(
            "max_capacity_t",
            "too_small",
            "The load is above this limit. Send at least {limit}, or a lighter load.",
            limit=given.capacity_t,
        )


def require_conditions(sheet: Sheet, given: StabilityInput) -> None:
    """Each of slope, wind and slewing brings inputs of its own."""
    warn_assumed(sheet, "slope_deg", 0)
    warn_assumed(sheet, "wind_pressure_pa", 0)
    for cause, names in _NEEDED_WITH.items():
        if value := getattr(given, cause):
            sheet.recommend(cause, value)
            for name in names:
                needed(given, name, cause)
    for number, mass in enumerate(given.masses, 1):
        if given.slope_deg and "height_m" not in vars(mass):
            raise Refusal(
                "masses",
                "required",
                "Item {number} has no height_m, which every mass needs on a slope.",
                number=number,
            )
    if not (
        given.slope_deg
        or given.wind_pressure_pa
        or given.lowering_speed_m_min
        or given.slewing_speed_rpm
    ):
        sheet.warn(
            "no_working_loads",
            "No slope, wind, braking or slewing is given, so the working factor only repeats the "
            "static one.",
        )


def warn_of_idle_conditions(sheet: Sheet, given: StabilityInput) -> None:
    """An area with no wind pressure on it, for one, must not pass for a check in wind."""
    brought = [*_NEEDED_WITH.items(), *_OPTIONAL_WITH.items()]
    used = {name for cause, names in brought if getattr(given, cause) for name in names}
    warn_unused(sheet, *sorted({name for _, names in brought for name in names} - used))


def describe_crane(sheet: Sheet, given: StabilityInput, hook_block_mass_kg: float) -> Crane:
    head_height_m = given.head_height_m or 0.0
    rope_length_m = sheet.unless_given("rope_length_m", lambda: head_height_m, result=False)
    angular_speed_rad_s = sheet.step(
        "angular_speed_rad_s", lambda: angular_speed(given.slewing_speed_rpm), result=False
    )
    if angular_speed_rad_s**2 * rope_length_m >= g_m_s2 / 2:
        raise Refusal(
            "slewing_speed_rpm",
            "too_large",
            "At this speed the load swings out too far for the method. Slew more slowly, or "
            "shorten the rope.",
        )
    wind_area_m2, wind_height_m = given.wind_area_m2 or 0.0, given.wind_height_m or 0.0
    load_area_m2 = given.load_area_m2 or 0.0
    wind_moment_nm = sheet.step(
        "wind_moment_nm",
        lambda: (
            given.wind_pressure_pa * (wind_area_m2 * wind_height_m + load_area_m2 * head_height_m)
        ),
    )
    return Crane(
        tipping_edge_m=given.tipping_edge_m,
        slope_deg=given.slope_deg,
        head_height_m=head_height_m,
        rope_length_m=rope_length_m,
        lowering_speed_m_min=given.lowering_speed_m_min,
        braking_time_s=sheet.rule("braking_time_s"),
        angular_speed_rad_s=angular_speed_rad_s,
        wind_moment_nm=wind_moment_nm,
        hook_block_mass_kg=hook_block_mass_kg,
        required_static_factor=sheet.rule("required_static_factor"),
        required_working_factor=sheet.rule("required_working_factor"),
    )


def check_forwards(sheet: Sheet, crane: Crane, balance: Balance, load_n: float) -> None:
    holding_moment_nm, slope_loss_nm, load_arm_m, slope_arm_m, braking_arm_m, swing_arm_m = balance
    overturning_moment_nm = sheet.step("overturning_moment_nm", lambda: load_n * load_arm_m)
    static_factor = sheet.step("static_factor", lambda: holding_moment_nm / overturning_moment_nm)
    sheet.check("static_stability", lambda: static_factor >= crane.required_static_factor)

    slope_moment_nm = sheet.step("slope_moment_nm", lambda: slope_loss_nm + load_n * slope_arm_m)
    braking_moment_nm = sheet.step("braking_moment_nm", lambda: load_n * braking_arm_m)
    centrifugal_moment_nm = sheet.step("centrifugal_moment_nm", lambda: load_n * swing_arm_m)
    working_factor = sheet.step(
        "working_factor",
        lambda: (
            (
                holding_moment_nm
                - slope_moment_nm
                - crane.wind_moment_nm
                - braking_moment_nm
                - centrifugal_moment_nm
            )
            / overturning_moment_nm
        ),
    )
    sheet.check("working_stability", lambda: working_factor >= crane.required_working_factor)


def check_in_storm(sheet: Sheet, given: StabilityInput, crane: Crane, balance: Balance) -> None:
    """With no load, the boom out, the slope in front and the storm behind."""
    holding_moment_nm, slope_loss_nm, load_arm_m, slope_arm_m, *_ = balance
    storm_holding_moment_nm = sheet.step(
        "storm_holding_moment_nm",
        lambda: (
            holding_moment_nm
            - slope_loss_nm
            - g_m_s2 * crane.hook_block_mass_kg * (load_arm_m + slope_arm_m)
        ),
    )
    wind_area_m2, wind_height_m = given.wind_area_m2 or 0.0, given.wind_height_m or 0.0
    storm_moment_nm = sheet.step(
        "storm_moment_nm", lambda: given.storm_pressure_pa * wind_area_m2 * wind_height_m
    )
    required_rear_factor = sheet.rule("required_rear_factor")
    sheet.limit(
        "storm_stability", lambda: storm_holding_moment_nm >= required_rear_factor * storm_moment_nm
    )


def check_backwards(sheet: Sheet, given: StabilityInput, least_radius_m: float) -> None:
    """With no load, the boom drawn in, the slope behind and the wind in front."""
    rear_edge_m = sheet.unless_given("rear_edge_m", lambda: given.tipping_edge_m, result=False)
    sheet.found("least_radius_m", least_radius_m, result=False)
    masses = moved(given.masses, least_radius_m - given.radius_m)
    slope_deg = given.slope_deg
    inside = [m for m in masses if rear_arm(m.offset_m, m.height_m, rear_edge_m, slope_deg) > 0]
    beyond = [m for m in masses if m not in inside]
    rear_holding_moment_nm = sheet.step(
        "rear_holding_moment_nm",
        lambda: (
            g_m_s2
            * sum(
                drawn.mass_kg * rear_arm(drawn.offset_m, drawn.height_m, rear_edge_m, slope_deg)
                for drawn in inside
            )
        ),
    )
    wind_area_m2, wind_height_m = given.wind_area_m2 or 0.0, given.wind_height_m or 0.0
    rear_overturning_moment_nm = sheet.step(
        "rear_overturning_moment_nm",
        lambda: (
            max(given.wind_pressure_pa, given.storm_pressure_pa) * wind_area_m2 * wind_height_m
            - g_m_s2
            * sum(
                drawn.mass_kg * rear_arm(drawn.offset_m, drawn.height_m, rear_edge_m, slope_deg)
                for drawn in beyond
            )
        ),
    )
    if rear_overturning_moment_nm > 0:
        warn_assumed(sheet, "chart_radii_m", given.radius_m)
    required_rear_factor = sheet.rule("required_rear_factor")
    sheet.limit(
        "rear_stability",
        lambda: rear_holding_moment_nm >= required_rear_factor * rear_overturning_moment_nm,
    )


CRANE_STABILITY = Calculation(
    "crane-stability",
    StabilityInput,
    check_stability,
    group="cranes",
    example={
        "capacity_t": 6,
        "hook_block_mass_kg": 150,
        "radius_m": 4.7,
        "tipping_edge_m": 2.11,
        "masses": [
            {"name": "chassis", "mass_kg": 13000, "offset_m": 0, "height_m": 1.1},
            {"name": "platform", "mass_kg": 4800, "offset_m": -1.6, "height_m": 2.1},
            {
                "name": "boom",
                "mass_kg": 1700,
                "offset_m": 0.9,
                "height_m": 6.5,
                "radius_share": 0.5,
            },
        ],
        "slope_deg": 1.5,
        "wind_pressure_pa": 125,
        "wind_area_m2": 14,
        "wind_height_m": 3.5,
        "load_area_m2": 9,
        "head_height_m": 11,
        "lowering_speed_m_min": 12,
        "slewing_speed_rpm": 1.5,
        "max_capacity_t": 10,
        "chart_radii_m": [3, 4, 5, 6, 8, 10],
    },
    uses=(hanging_mass.SCOPE,),
)
