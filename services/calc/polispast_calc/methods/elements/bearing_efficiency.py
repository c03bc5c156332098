"""Contact stress and rolling friction in the deep-groove ball bearing of a rope sheave."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Input, Limits, Refusal, Sheet
from polispast_calc.engine.maths import (
    HALF_TURN_DEG,
    MM_PER_M,
    floor,
    not_above,
    pi,
    sin_deg,
)
from polispast_calc.methods.common.reeving import work_out_efficiency
from polispast_calc.methods.elements.ball_contact import load_balls, press

FEWEST_BALLS, MOST_BALLS = 5, 60

GrooveRatio = Annotated[float, Limits(1.01, 1.2)]


class BearingEfficiencyInput(Input):
    radial_load_n: float
    bore_mm: float
    outer_mm: float
    ball_diameter_mm: float | None = None
    ball_count: Annotated[int, Limits(FEWEST_BALLS, MOST_BALLS)] | None = None
    sheave_diameter_mm: float | None = None
    reeving_ratio: Annotated[int, Limits(1, 20)] = 2
    guide_sheaves: Annotated[int, Limits(0, 20)] = 0
    bearings_in_series: Annotated[int, Limits(1, 1000)] = 1
    inner_groove_ratio: GrooveRatio | None = None
    outer_groove_ratio: GrooveRatio | None = None
    allowable_contact_mpa: float | None = None
    rope_efficiency: Annotated[float, Limits(0.8, 1)] | None = None


class Races(NamedTuple):
    ball_count: float
    ball_radius_mm: float
    inner_race_radius_mm: float
    outer_race_radius_mm: float


class Friction(NamedTuple):
    inner_rolling_moment_nm: float
    outer_rolling_moment_nm: float
    rope_efficiency: float


def rate_efficiency(sheet: Sheet, given: BearingEfficiencyInput) -> None:
    races = describe_races(sheet, given)
    balls = load_balls(sheet, given.radial_load_n, races.ball_count)
    ball_radius_mm = races.ball_radius_mm
    with sheet.prefixed("inner_"):
        rolling_radius_mm = sheet.step(
            "rolling_radius_mm",
            lambda: 1 / (1 / ball_radius_mm + 1 / races.inner_race_radius_mm),
            result=False,
        )
        inner_contact_stress_mpa, inner_rolling_moment_nm = press(
            sheet, balls, ball_radius_mm, rolling_radius_mm
        )
    with sheet.prefixed("outer_"):
        rolling_radius_mm = sheet.step(
            "rolling_radius_mm",
            lambda: 1 / (1 / ball_radius_mm - 1 / races.outer_race_radius_mm),
            result=False,
        )
        outer_contact_stress_mpa, outer_rolling_moment_nm = press(
            sheet, balls, ball_radius_mm, rolling_radius_mm
        )
    allowable_contact_mpa = sheet.rule("allowable_contact_mpa")
    sheet.check(
        "contact_stress",
        lambda: max(inner_contact_stress_mpa, outer_contact_stress_mpa) <= allowable_contact_mpa,
    )
    friction = Friction(
        inner_rolling_moment_nm, outer_rolling_moment_nm, sheet.rule("rope_efficiency")
    )
    compare_rings(sheet, given, races, friction)
    balance_energy(sheet, given, races, friction)


def describe_races(sheet: Sheet, given: BearingEfficiencyInput) -> Races:
    bore_mm, outer_mm = given.bore_mm, given.outer_mm
    if outer_mm <= bore_mm:
        raise Refusal(
            "outer_mm",
            "too_small",
            "The outer diameter must exceed the bore. Send more than {limit}.",
            limit=bore_mm,
        )
    ball_diameter_mm = sheet.size("ball_diameter_mm", lambda: 0.3 * (outer_mm - bore_mm))
    if not not_above(ball_diameter_mm, (outer_mm - bore_mm) / 2):
        raise Refusal(
            "ball_diameter_mm",
            "too_large",
            "The ball does not fit between the rings. Send at most {limit}.",
            limit=(outer_mm - bore_mm) / 2,
        )
    ball_count = sheet.size(
        "ball_count",
        lambda: min(
            max(floor(2.9 * (outer_mm + bore_mm) / (outer_mm - bore_mm)), FEWEST_BALLS), MOST_BALLS
        ),
    )
    if not not_above(
        ball_diameter_mm, (outer_mm + bore_mm) / 2 * sin_deg(HALF_TURN_DEG / ball_count)
    ):
        raise Refusal(
            "ball_count",
            "too_large",
            "{count} balls of {diameter} mm do not fit round this bearing. Send fewer or smaller.",
            count=ball_count,
            diameter=ball_diameter_mm,
        )
    ball_radius_mm = sheet.step("ball_radius_mm", lambda: ball_diameter_mm / 2, result=False)
    return Races(
        ball_count,
        ball_radius_mm,
        sheet.step("inner_race_radius_mm", lambda: (outer_mm + bore_mm) / 4 - ball_radius_mm),
        sheet.step("outer_race_radius_mm", lambda: (outer_mm + bore_mm) / 4 + ball_radius_mm),
    )


def compare_rings(
    sheet: Sheet, given: BearingEfficiencyInput, races: Races, friction: Friction
) -> None:
    """The source's convention, which sets a ring's friction against the other ring's travel."""
    sheet.warn(
        "ring_figures_for_comparison",
        "The efficiencies with the inner or the outer ring turning follow the source and are for "
        "comparison only: the balls roll alike whichever ring turns. Size a rope or a motor from "
        "sheave_efficiency and reeving_efficiency, and take no credit for the inner ring.",
    )
    inner = friction.inner_rolling_moment_nm, races.inner_race_radius_mm
    outer = friction.outer_rolling_moment_nm, races.outer_race_radius_mm
    for ring, turning, fixed in (("inner_", inner, outer), ("outer_", outer, inner)):
        rolling_moment_nm, race_radius_mm = turning
        fixed_moment_nm, fixed_radius_mm = fixed
        with sheet.prefixed(ring):
            resistance_n = sheet.step(
                "resistance_n",
                lambda: (
                    MM_PER_M
                    * (rolling_moment_nm / race_radius_mm + fixed_moment_nm / races.ball_radius_mm)
                ),
            )
            sheet.step("work_nm", lambda: 2 * pi * race_radius_mm * resistance_n / MM_PER_M)
            ring_efficiency = sheet.step(
                "ring_efficiency",
                lambda: (
                    1
                    / (1 + resistance_n * race_radius_mm / (given.radial_load_n * fixed_radius_mm))
                ),
            )
            sheet.step("series_efficiency", lambda: ring_efficiency**given.bearings_in_series)
            sheave_efficiency = sheet.step(
                "sheave_efficiency",
                lambda: friction.rope_efficiency * ring_efficiency,
                result=False,
            )
            work_out_efficiency(sheet, sheave_efficiency, given.reeving_ratio, given.guide_sheaves)


def balance_energy(
    sheet: Sheet, given: BearingEfficiencyInput, races: Races, friction: Friction
) -> None:
    """Whichever ring turns. The rope wraps half of the sheave."""
    friction_moment_nm = sheet.step(
        "friction_moment_nm",
        lambda: (
            (
                friction.inner_rolling_moment_nm * races.outer_race_radius_mm
                + friction.outer_rolling_moment_nm * races.inner_race_radius_mm
            )
            / (2 * races.ball_radius_mm)
        ),
    )
    sheave_diameter_mm = sheet.size("sheave_diameter_mm", lambda: 2.5 * given.outer_mm)
    if sheave_diameter_mm < given.outer_mm:
        raise Refusal(
            "sheave_diameter_mm",
            "too_small",
            "The sheave cannot be smaller than its bearing. Send at least {limit}.",
            limit=given.outer_mm,
        )
    sheave_efficiency = sheet.step(
        "sheave_efficiency",
        lambda: (
            friction.rope_efficiency
            / (1 + 4 * MM_PER_M * friction_moment_nm / (given.radial_load_n * sheave_diameter_mm))
        ),
    )
    work_out_efficiency(sheet, sheave_efficiency, given.reeving_ratio, given.guide_sheaves)


BEARING_EFFICIENCY = Calculation(
    "bearing-efficiency",
    BearingEfficiencyInput,
    rate_efficiency,
    group="cranes",
    example={"radial_load_n": 15000, "bore_mm": 60, "outer_mm": 130},
)
