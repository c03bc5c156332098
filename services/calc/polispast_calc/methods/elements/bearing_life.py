"""The life and static safety of one radial bearing, or of two alike on a shaft."""

from typing import Annotated, Literal

from polispast_calc.engine import (
    Among,
    Calculation,
    Input,
    Limits,
    Reads,
    Refusal,
    Release,
    Row,
    Sheet,
    per_release,
    select,
)
from polispast_calc.engine.maths import N_PER_KN, not_above
from polispast_calc.methods.common import rule_series
from polispast_calc.methods.common.bearing_numbers import buy_bearing, settle_number
from polispast_calc.methods.common.bearing_rating import check_static_rating
from polispast_calc.methods.common.quantities import Factor, NotNegative, StaticSafety
from polispast_calc.methods.common.related_inputs import (
    warn_life_not_checked,
    warn_unused,
    was_sent,
)
from polispast_calc.methods.common.rule_series import factor_at
from polispast_calc.methods.elements.bearing_loads import Bearing, Forces, Service, equivalent_loads
from polispast_calc.methods.elements.bearing_spectrum import LoadStep, over_spectrum, steps_of
from polispast_calc.methods.parts.bearings import (
    RADIAL_KINDS,
    TURNING_RPM,
    RadialKind,
    SpectrumStep,
    hours,
    rated_speed,
    rating_for_life,
    rating_life,
    revolutions,
)

_TEMPERATURES_C = (100, 125, 150, 175, 200, 225, 250)


class LoadCharacter(Row, table="bearing_load_factors"):
    factor_max: float


class Reliability(Row, table="bearing_reliability"):
    factor: float


class BearingLifeInput(Input):
    radial_load_n: NotNegative
    speed_rpm: NotNegative
    required_life_h: float | None = None
    axial_load_n: NotNegative = 0.0
    second_radial_load_n: NotNegative | None = None
    bearing: Annotated[Bearing | None, Reads("kind", "dynamic_rating_kn", "static_rating_kn")] = (
        None
    )
    bearing_kind: RadialKind = "deep_groove_ball"
    bore_mm: float | None = None
    min_bore_mm: float | None = None
    rotating_ring: Literal["inner", "outer"] = "inner"
    load_character: Annotated[str, Among(LoadCharacter, "load_character")] = "moderate_shocks"
    service_factor: Factor | None = None
    temperature_c: Annotated[float, Limits(-60, 250)] = 20.0
    reliability_pct: Annotated[float, Among(Reliability, "reliability_pct")] = 90
    conditions: Literal["catalogue", "ordinary"] = "catalogue"
    condition_factor: float | None = None
    load_steps: Annotated[str | tuple[LoadStep, ...] | None, Among(SpectrumStep, "class")] = None
    static_safety_factor: StaticSafety | None = None

    @property
    def forces(self) -> Forces:
        return Forces(self.radial_load_n, self.second_radial_load_n, self.axial_load_n)


def rate_bearings(sheet: Sheet, given: BearingLifeInput) -> Bearing:
    kind = given.bearing.kind if given.bearing else given.bearing_kind
    settle_number(sheet, given.bearing)
    _refuse_unfit(given, kind)
    if not was_sent(sheet, "bearing_kind") or (given.bearing and given.bearing.sent_as):
        sheet.hold("bearing_kind", kind)  # or a design's 7208 would be ambiguous
    sheet.warn("not_checked", "The bearing's limiting speed is not checked.")
    if given.speed_rpm < TURNING_RPM:
        warn_unused(sheet, "required_life_h", "load_steps")
    service = _service(sheet, given)
    life_factors = _life_factors(sheet, given, kind)
    steps = steps_of(sheet, given.load_steps)

    def check(sheet: Sheet, bearing: Bearing) -> Bearing:
        sheet.part("bearing", bearing)
        buy_bearing(sheet, "bearing", bearing, 1 if given.second_radial_load_n is None else 2)
        if given.bearing:
            _check_bore(sheet, given, bearing)
        sheet.read("life_exponent", bearing.life_exponent)
        loads = equivalent_loads(sheet, bearing, given.forces, service)
        _check_static(sheet, given, bearing, service, [one.resting_load_n for one in loads])
        if given.speed_rpm >= TURNING_RPM:
            greatest_load_n = _check_load_ratio(sheet, bearing, [one.peak_load_n for one in loads])
            if steps:
                running = over_spectrum(
                    sheet, bearing, given.forces, service, steps, given.speed_rpm
                )
            else:
                running = _steadily(sheet, given, greatest_load_n)
            _check_life(sheet, bearing, given.required_life_h, running, life_factors)
        return bearing

    return select(sheet, _candidates(sheet.catalog, given), check)


def _refuse_unfit(given: BearingLifeInput, kind: str) -> None:
    if given.bearing:
        given.bearing.require_kind(*RADIAL_KINDS)
    if not any(given.forces):
        raise Refusal("radial_load_n", "no_load", "Every load is 0. Send at least one.")
    if given.speed_rpm >= TURNING_RPM and not (given.required_life_h or given.bearing):
        raise Refusal(
            "required_life_h",
            "required",
            "A turning bearing is selected for a life. Send it, or name the bearing to learn "
            "its life.",
        )
    if kind == "cylindrical_roller" and given.axial_load_n:
        raise Refusal(
            "axial_load_n",
            "no_axial_rating",
            "A cylindrical roller bearing is not rated for axial load. Choose another kind.",
        )


def _service(sheet: Sheet, given: BearingLifeInput) -> Service:
    sheet.found("rotating_ring", given.rotating_ring, result=False)
    rotation_factor = sheet.rule(
        "rotation_factor", like=f"{given.rotating_ring}_rotation_factor", result=True
    )
    sheet.found("load_character", given.load_character, result=False)
    character = sheet.use(sheet.catalog.row(LoadCharacter, given.load_character, "load_character"))
    service_factor = sheet.rule("service_factor", character.factor_max, result=True)
    sheet.found("temperature_c", given.temperature_c, result=False)
    temperature_factor = factor_at(sheet, "temperature", given.temperature_c, _TEMPERATURES_C)
    return Service(rotation_factor, service_factor, temperature_factor)


def _life_factors(sheet: Sheet, given: BearingLifeInput, kind: str) -> tuple[float, float]:
    sheet.found("reliability_pct", given.reliability_pct, result=False)
    row = sheet.catalog.row(Reliability, f"{given.reliability_pct:g}", "reliability_pct")
    reliability_factor = sheet.read("reliability_factor", row.factor, row)
    sheet.found("conditions", given.conditions, result=False)
    if given.conditions == "ordinary":
        return reliability_factor, sheet.rule(
            "condition_factor", like=f"{kind}_condition_factor", result=True
        )
    return reliability_factor, sheet.rule("condition_factor", 1.0, result=True)


def _check_bore(sheet: Sheet, given: BearingLifeInput, bearing: Bearing) -> None:
    if bore_mm := given.bore_mm:
        sheet.fit("bore_not_under", lambda: bearing.bore_mm >= bore_mm)
        sheet.fit("bore_not_over", lambda: bearing.bore_mm <= bore_mm)
    if min_bore_mm := given.min_bore_mm:
        sheet.fit("bore_fit", lambda: bearing.bore_mm >= min_bore_mm)


def _check_static(
    sheet: Sheet, given: BearingLifeInput, bearing: Bearing, service: Service, loads: list[float]
) -> None:
    resting_load_n, second_resting_load_n = loads[0], loads[-1]
    if len(loads) == 1:
        static_load_n = sheet.step("static_load_n", lambda: resting_load_n)
    else:
        static_load_n = sheet.step(
            "static_load_n", lambda: max(resting_load_n, second_resting_load_n)
        )
    sheet.step("static_safety", lambda: N_PER_KN * bearing.static_rating_kn / static_load_n)
    check_static_rating(sheet, bearing, static_load_n, service.service_factor, result=True)
    if bearing.kind == "deep_groove_ball":
        outer_axial_n = given.axial_load_n
        max_axial_ratio = sheet.rule("max_axial_ratio")
        sheet.check(
            "axial_capacity",
            lambda: outer_axial_n / (N_PER_KN * bearing.static_rating_kn) <= max_axial_ratio,
        )


def _check_load_ratio(sheet: Sheet, bearing: Bearing, loads: list[float]) -> float:
    """The life formula holds only well below the rating. Returns the greater of the loads."""
    peak_load_n, second_peak_load_n = loads[0], loads[-1]
    if len(loads) == 1:
        greatest_load_n = sheet.step("greatest_load_n", lambda: peak_load_n, result=False)
    else:
        greatest_load_n = sheet.step(
            "greatest_load_n", lambda: max(peak_load_n, second_peak_load_n), result=False
        )
    max_load_ratio = sheet.rule("max_load_ratio")
    sheet.check(
        "load_ratio",
        lambda: greatest_load_n / (N_PER_KN * bearing.dynamic_rating_kn) <= max_load_ratio,
    )
    return greatest_load_n


def _steadily(sheet: Sheet, given: BearingLifeInput, greatest_load_n: float) -> tuple[float, float]:
    return (
        sheet.step("equivalent_load_n", lambda: greatest_load_n),
        sheet.step("design_speed_rpm", lambda: rated_speed(given.speed_rpm)),
    )


def _check_life(
    sheet: Sheet,
    bearing: Bearing,
    required_life_h: float | None,
    running: tuple[float, float],
    life_factors: tuple[float, float],
) -> None:
    equivalent_load_n, design_speed_rpm = running
    reliability_factor, condition_factor = life_factors
    life_exponent = bearing.life_exponent
    if required_life_h:
        required_life_mrev = sheet.step(
            "required_life_mrev", lambda: revolutions(required_life_h, design_speed_rpm)
        )
        required_dynamic_rating_n = sheet.step(
            "required_dynamic_rating_n",
            lambda: rating_for_life(
                equivalent_load_n,
                required_life_mrev / (reliability_factor * condition_factor),
                life_exponent,
            ),
            empirical=True,
        )
        sheet.check(
            "dynamic_rating",
            lambda: required_dynamic_rating_n <= N_PER_KN * bearing.dynamic_rating_kn,
        )
    else:
        warn_life_not_checked(sheet)
    rating_life_mrev = sheet.step(
        "rating_life_mrev",
        lambda: rating_life(bearing.dynamic_rating_kn, equivalent_load_n, life_exponent),
        empirical=True,
    )
    life_mrev = sheet.step(
        "life_mrev", lambda: reliability_factor * condition_factor * rating_life_mrev
    )
    sheet.step("life_h", lambda: hours(life_mrev, design_speed_rpm))


def _candidates(catalog: Release, given: BearingLifeInput) -> list[Bearing]:
    if given.bearing:
        return [given.bearing]
    of_kind = _of_kind(catalog, given.bearing_kind)
    least_mm = max(given.bore_mm or 0, given.min_bore_mm or 0)
    fitting = [
        row
        for row in of_kind
        if not_above(least_mm, row.bore_mm) and not_above(row.bore_mm, given.bore_mm or row.bore_mm)
    ]
    if not fitting:
        raise Refusal(
            "bearing",
            "no_candidate",
            "The catalog has no bearing of this kind and bore. The bores of the kind are: {bores}.",
            bores=sorted({row.bore_mm for row in of_kind}),
        )
    return fitting


@per_release
def _of_kind(catalog: Release, kind: str) -> list[Bearing]:
    return sorted(
        (row for row in catalog.rows(Bearing) if row.kind == kind),
        key=lambda b: (b.outer_mm, b.width_mm, b.bore_mm, b.dynamic_rating_kn, b.designation),
    )


BEARING_LIFE = Calculation(
    "bearing-life",
    BearingLifeInput,
    rate_bearings,
    group="elements",
    example={
        "radial_load_n": 4000,
        "second_radial_load_n": 5500,
        "axial_load_n": 1800,
        "speed_rpm": 500,
        "required_life_h": 10000,
        "bearing_kind": "tapered_roller",
        "bore_mm": 40,
    },
    uses=(rule_series.SCOPE,),
)
