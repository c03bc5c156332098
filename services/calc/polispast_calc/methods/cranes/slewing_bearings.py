"""The supports of a slewing column: a thrust bearing, and two like radial supports."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Literal

from polispast_calc.engine import (
    Calculation,
    Input,
    Limits,
    Reads,
    Refusal,
    Release,
    Sheet,
    per_release,
    select,
)
from polispast_calc.engine.catalog.lookup import stocked
from polispast_calc.engine.maths import N_PER_KN, holds
from polispast_calc.methods.common.bearing_numbers import (
    NumberedBearing,
    buy_bearing,
    settle_number,
)
from polispast_calc.methods.common.round_section import exact_bending_modulus
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.bearings import (
    BALL_EXPONENT,
    RADIAL_KINDS,
    SLOWEST_RATED_RPM,
    Bearing,
    ThrustBearing,
    bearings_of_kind,
    hours,
    rating_life,
)

SHOULDER_GAP_MM = 20

_RADIAL_SUPPORTS = 2
# ISO 281: like bearings side by side are rated at their number to this power times one's rating.
_BALL_SET_EXPONENT = 0.7
_ROLLER_SET_EXPONENT = 7 / 9
_COLUMNS = ("kind", "bore_mm", "width_mm", "dynamic_rating_kn", "static_rating_kn")


class SlewingBearingsInput(Input):
    vertical_load_n: float
    horizontal_load_n: float
    bearings_per_support: Literal[1, 2] = 1
    bearing_kind: Literal["spherical_roller", "self_aligning_ball"] = "spherical_roller"
    thrust_bearing: Annotated[ThrustBearing | None, Reads("static_rating_kn")] = None
    radial_bearing: Annotated[NumberedBearing | None, Reads(*_COLUMNS)] = None
    journal_diameter_mm: float | None = None
    journal_lever_mm: float | None = None
    static_safety_factor: Annotated[float, Limits(1, 5)] | None = None
    service_factor: Annotated[float, Limits(1, 3)] | None = None
    required_life_h: float | None = None
    allowable_journal_mpa: float | None = None


def select_slewing_bearings(sheet: Sheet, given: SlewingBearingsInput) -> float:
    """Returns the diameter of the journals."""
    settle_number(sheet, given.radial_bearing)
    static_safety_factor = sheet.rule("static_safety_factor")

    def check_thrust(sheet: Sheet, thrust_bearing: ThrustBearing) -> None:
        sheet.part("thrust_bearing", thrust_bearing)
        thrust_static_safety = sheet.step(
            "thrust_static_safety",
            lambda: N_PER_KN * thrust_bearing.static_rating_kn / given.vertical_load_n,
        )
        sheet.check("thrust_static", lambda: thrust_static_safety >= static_safety_factor)
        sheet.bought(
            "column_thrust_bearing", thrust_bearing, order=partial(orders.bearing, thrust_bearing)
        )

    def check_radial(sheet: Sheet, radial_bearing: Bearing) -> float:
        sheet.part("radial_bearing", radial_bearing).require_kind(*RADIAL_KINDS)
        radial_static_safety = sheet.step(
            "radial_static_safety",
            lambda: (
                N_PER_KN
                * given.bearings_per_support
                * radial_bearing.static_rating_kn
                / given.horizontal_load_n
            ),
        )
        sheet.check("radial_static", lambda: radial_static_safety >= static_safety_factor)
        check_life(sheet, given, radial_bearing)
        count = _RADIAL_SUPPORTS * given.bearings_per_support
        buy_bearing(sheet, "column_radial_bearing", radial_bearing, count)
        return check_journal(sheet, given, radial_bearing)

    select(sheet, thrust_candidates(sheet.catalog, given), check_thrust)
    return select(sheet, radial_candidates(sheet.catalog, given), check_radial)


def check_life(sheet: Sheet, given: SlewingBearingsInput, radial_bearing: Bearing) -> None:
    """A crane slews at 10 rpm or less, and any such speed is rated as 10."""
    life_exponent = sheet.read("life_exponent", radial_bearing.life_exponent, result=False)
    ball = life_exponent == BALL_EXPONENT
    set_exponent = _BALL_SET_EXPONENT if ball else _ROLLER_SET_EXPONENT
    support_rating_kn = sheet.step(
        "support_rating_kn",
        lambda: given.bearings_per_support**set_exponent * radial_bearing.dynamic_rating_kn,
        result=False,
    )
    service_factor = sheet.rule("service_factor")
    max_load_ratio = sheet.rule("max_load_ratio")
    sheet.check(
        "radial_load_ratio",
        lambda: (
            service_factor * given.horizontal_load_n / (N_PER_KN * support_rating_kn)
            <= max_load_ratio
        ),
    )
    life_mrev = sheet.step(
        "life_mrev",
        lambda: rating_life(
            support_rating_kn, service_factor * given.horizontal_load_n, life_exponent
        ),
        result=False,
        empirical=True,
    )
    radial_life_h = sheet.step("radial_life_h", lambda: hours(life_mrev, SLOWEST_RATED_RPM))
    required_life_h = sheet.rule("required_life_h")
    sheet.check("radial_life", lambda: radial_life_h >= required_life_h)


def check_journal(sheet: Sheet, given: SlewingBearingsInput, radial_bearing: Bearing) -> float:
    journal_diameter_mm = sheet.size("journal_diameter_mm", lambda: radial_bearing.bore_mm)
    journal_lever_mm = sheet.size(
        "journal_lever_mm",
        lambda: given.bearings_per_support * radial_bearing.width_mm / 2 + SHOULDER_GAP_MM,
    )
    journal_stress_mpa = sheet.step(
        "journal_stress_mpa",
        lambda: (
            given.horizontal_load_n * journal_lever_mm / exact_bending_modulus(journal_diameter_mm)
        ),
    )
    allowable_journal_mpa = sheet.rule("allowable_journal_mpa")
    sheet.check("journal_bending", lambda: journal_stress_mpa <= allowable_journal_mpa)
    return journal_diameter_mm


def thrust_candidates(catalog: Release, given: SlewingBearingsInput) -> Sequence[ThrustBearing]:
    if given.thrust_bearing:
        return [given.thrust_bearing]
    return stocked(_thrust_bearings(catalog), "thrust_bearing")


def radial_candidates(catalog: Release, given: SlewingBearingsInput) -> Sequence[Bearing]:
    bearings: Sequence[Bearing]
    if given.radial_bearing:
        bearings = [given.radial_bearing]
    else:
        bearings = stocked(bearings_of_kind(catalog, given.bearing_kind), "radial_bearing")
    if given.journal_diameter_mm is None:
        return bearings
    if fitting := [one for one in bearings if holds(one.bore_mm, "==", given.journal_diameter_mm)]:
        return fitting
    raise Refusal(
        "journal_diameter_mm",
        "no_candidate",
        "The journal must match the bore of the radial bearing. Send one of: {bores}.",
        bores=sorted({one.bore_mm for one in bearings}),
    )


@per_release
def _thrust_bearings(catalog: Release) -> list[ThrustBearing]:
    return sorted(catalog.rows(ThrustBearing), key=lambda one: (one.outer_mm, one.height_mm))


SLEWING_BEARINGS = Calculation(
    "slewing-bearings",
    SlewingBearingsInput,
    select_slewing_bearings,
    group="cranes",
    example={"vertical_load_n": 60000, "horizontal_load_n": 95000},
)
