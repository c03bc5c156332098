"""The moments about a crane's tipping edge, with the boom square to that edge."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

from polispast_calc.engine import ANY_SIGN, Input, Limits, Sheet, formula
from polispast_calc.engine.maths import KG_PER_T, S_PER_MIN, cos_deg, g_m_s2, sin_deg, sum
from polispast_calc.methods.common.quantities import NotNegative


class Mass(Input):
    mass_kg: float
    offset_m: Annotated[float, ANY_SIGN]
    """From the slewing axis, toward the load."""
    height_m: NotNegative = 0
    radius_share: Annotated[float, Limits(0, 1)] = 0
    """How much of a change of radius it follows."""
    name: str | None = None


class Crane(NamedTuple):
    """All that stays the same from one radius to another. What was not given is 0."""

    tipping_edge_m: float
    slope_deg: float
    head_height_m: float
    rope_length_m: float
    lowering_speed_m_min: float
    braking_time_s: float
    angular_speed_rad_s: float
    wind_moment_nm: float
    hook_block_mass_kg: float
    required_static_factor: float
    required_working_factor: float


class Balance(NamedTuple):
    """At one radius: what holds the crane, and the arms on which the load tips it."""

    holding_moment_nm: float
    slope_loss_nm: float
    load_arm_m: float
    slope_arm_m: float
    braking_arm_m: float
    swing_arm_m: float


def moved(masses: Sequence[Mass], travel_m: float) -> list[Mass]:
    """The masses when the hook has gone out by `travel_m`."""
    return [
        Mass(
            mass_kg=mass.mass_kg,
            offset_m=mass.offset_m + mass.radius_share * travel_m,
            height_m=mass.height_m,
        )
        for mass in masses
    ]


def balance_at(sheet: Sheet, crane: Crane, masses: Sequence[Mass], radius_m: float) -> Balance:
    holding_moment_nm = sheet.step(
        "holding_moment_nm",
        lambda: (
            g_m_s2 * sum(mass.mass_kg * (crane.tipping_edge_m - mass.offset_m) for mass in masses)
        ),
    )
    if crane.slope_deg:
        slope_loss_nm = sheet.step(
            "slope_loss_nm",
            lambda: (
                holding_moment_nm * (1 - cos_deg(crane.slope_deg))
                + g_m_s2
                * sin_deg(crane.slope_deg)
                * sum(mass.mass_kg * mass.height_m for mass in masses)
            ),
            result=False,
        )
    else:
        slope_loss_nm = sheet.found("slope_loss_nm", 0.0, result=False)
    load_arm_m = sheet.step("load_arm_m", lambda: radius_m - crane.tipping_edge_m)
    slope_arm_m = sheet.step(
        "slope_arm_m", lambda: crane.head_height_m * sin_deg(crane.slope_deg), result=False
    )
    braking_arm_m = sheet.step(
        "braking_arm_m",
        lambda: (
            load_arm_m * crane.lowering_speed_m_min / (S_PER_MIN * g_m_s2 * crane.braking_time_s)
        ),
        result=False,
    )
    swing_arm_m = sheet.step(
        "swing_arm_m",
        lambda: (
            crane.angular_speed_rad_s**2
            * radius_m
            * crane.head_height_m
            / (g_m_s2 - crane.angular_speed_rad_s**2 * crane.rope_length_m)
        ),
        result=False,
    )
    return Balance(
        holding_moment_nm, slope_loss_nm, load_arm_m, slope_arm_m, braking_arm_m, swing_arm_m
    )


@formula
def net_load(weight_n: float, hook_block_mass_kg: float) -> float:
    return (weight_n / g_m_s2 - hook_block_mass_kg) / KG_PER_T


def stable_loads(sheet: Sheet, crane: Crane, balance: Balance) -> dict[str, float]:
    """The loads on the hook, in tonnes, that leave just the required factors."""
    holding_moment_nm, slope_loss_nm, load_arm_m, slope_arm_m, braking_arm_m, swing_arm_m = balance
    static_load_t = sheet.step(
        "static_load_t",
        lambda: net_load(
            holding_moment_nm / (crane.required_static_factor * load_arm_m),
            crane.hook_block_mass_kg,
        ),
        result=False,
    )
    working_load_t = sheet.step(
        "working_load_t",
        lambda: net_load(
            (holding_moment_nm - slope_loss_nm - crane.wind_moment_nm)
            / (
                crane.required_working_factor * load_arm_m
                + slope_arm_m
                + braking_arm_m
                + swing_arm_m
            ),
            crane.hook_block_mass_kg,
        ),
        result=False,
    )
    return {"static": static_load_t, "working": working_load_t}


@formula
def rear_arm(offset_m: float, height_m: float, rear_edge_m: float, slope_deg: float) -> float:
    """Of a mass about the rear edge, on ground that falls away behind. Negative if it tips."""
    return (rear_edge_m + offset_m) * cos_deg(slope_deg) - height_m * sin_deg(slope_deg)
