"""The two equal self-aligning bearings of the drive shaft, under radial load."""

from typing import Annotated, Literal

from polispast_calc.engine import (
    Calculation,
    Input,
    Limits,
    Reads,
    Refusal,
    Release,
    Sheet,
    select,
)
from polispast_calc.engine.maths import N_PER_KN, not_above
from polispast_calc.methods.common.bearing_numbers import (
    NumberedBearing,
    buy_bearing,
    settle_number,
)
from polispast_calc.methods.common.quantities import NotNegative, StaticSafety
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.parts.bearings import (
    Bearing,
    bearings_of_kind,
    hours,
    rated_speed,
    rating_for_life,
    rating_life,
    revolutions,
)


class BearingsInput(Input):
    radial_load_n: float
    drum_speed_rpm: Annotated[float, Limits(at_most=2000)]
    journal_diameter_mm: float | None = None
    min_journal_diameter_mm: NotNegative = 0
    bearing: Annotated[
        NumberedBearing | None, Reads("kind", "dynamic_rating_kn", "static_rating_kn")
    ] = None
    bearing_kind: Literal["spherical_roller", "self_aligning_ball"] = "spherical_roller"
    required_life_h: float | None = None
    service_factor: Annotated[float, Limits(1, 3)] | None = None
    temperature_factor: Annotated[float, Limits(1, 2)] | None = None
    static_safety_factor: StaticSafety | None = None


def select_bearings(sheet: Sheet, given: BearingsInput) -> Bearing:
    settle_number(sheet, given.bearing)
    service_factor = sheet.rule("service_factor")
    temperature_factor = sheet.rule("temperature_factor")
    equivalent_load_n = sheet.step(
        "equivalent_load_n", lambda: given.radial_load_n * service_factor * temperature_factor
    )
    design_speed_rpm = sheet.step("design_speed_rpm", lambda: rated_speed(given.drum_speed_rpm))
    required_life_h = sheet.rule("required_life_h")
    required_life_mrev = sheet.step(
        "required_life_mrev", lambda: revolutions(required_life_h, design_speed_rpm)
    )
    static_safety_factor = sheet.rule("static_safety_factor")
    required_static_rating_n = sheet.step(
        "required_static_rating_n", lambda: static_safety_factor * given.radial_load_n
    )

    def check(sheet: Sheet, bearing: Bearing) -> Bearing:
        sheet.part("bearing", bearing).require_kind("spherical_roller", "self_aligning_ball")
        life_exponent = sheet.read("life_exponent", bearing.life_exponent, result=False)
        required_dynamic_rating_n = sheet.step(
            "required_dynamic_rating_n",
            lambda: rating_for_life(equivalent_load_n, required_life_mrev, life_exponent),
            empirical=True,
        )
        sheet.check(
            "dynamic_rating",
            lambda: required_dynamic_rating_n <= N_PER_KN * bearing.dynamic_rating_kn,
        )
        life_mrev = sheet.step(
            "life_mrev",
            lambda: rating_life(bearing.dynamic_rating_kn, equivalent_load_n, life_exponent),
            empirical=True,
        )
        sheet.step("life_h", lambda: hours(life_mrev, design_speed_rpm))
        sheet.check(
            "static_rating", lambda: required_static_rating_n <= N_PER_KN * bearing.static_rating_kn
        )
        max_load_ratio = sheet.rule("max_load_ratio")
        sheet.check(
            "load_ratio",
            lambda: equivalent_load_n / (N_PER_KN * bearing.dynamic_rating_kn) <= max_load_ratio,
        )
        return bearing

    bearing = select(sheet, candidates(sheet.catalog, given), check)
    buy_bearing(sheet, "bearing", bearing, 2)
    min_journal_diameter_mm = given.min_journal_diameter_mm
    if given.journal_diameter_mm or not bearing.columns.get("bore_mm"):
        warn_unused(sheet, "min_journal_diameter_mm")
    elif given.bearing and min_journal_diameter_mm:
        sheet.fit("bore_fit", lambda: bearing.bore_mm >= min_journal_diameter_mm)
    return bearing


def candidates(catalog: Release, given: BearingsInput) -> list[Bearing]:
    journal_mm = given.journal_diameter_mm

    def fits(bearing: Bearing) -> bool:
        if journal_mm is None:
            return not_above(given.min_journal_diameter_mm, bearing.bore_mm)
        return not_above(journal_mm, bearing.bore_mm) and not_above(bearing.bore_mm, journal_mm)

    if given.bearing:
        if journal_mm and not fits(given.bearing):
            given.bearing.refuse(
                "wrong_bore",
                "Its bore of {bore} mm does not fit the journal of {journal} mm.",
                bore=given.bearing.bore_mm,
                journal=journal_mm,
            )
        return [given.bearing]
    if bearings := list(filter(fits, bearings_of_kind(catalog, given.bearing_kind))):
        return bearings
    raise Refusal(
        "bearing",
        "no_candidate",
        "The catalog has no such bearing for a {journal} mm journal. Give one as an object.",
        journal=float(journal_mm or given.min_journal_diameter_mm),
    )


CONVEYOR_BEARINGS = Calculation(
    "conveyor-bearings",
    BearingsInput,
    select_bearings,
    group="conveyor",
    example={"radial_load_n": 52500, "drum_speed_rpm": 60},
)
