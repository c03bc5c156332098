"""The first bending resonance of a uniform shaft on two hinged supports, with discs between."""

from typing import Annotated, Literal

from polispast_calc.engine import (
    Calculation,
    Figure,
    Input,
    Items,
    Refusal,
    Series,
    Sheet,
    formula,
    plot,
    select,
)
from polispast_calc.engine.maths import (
    MM_PER_M,
    PCT_PER_ONE,
    S_PER_MIN,
    TOLERANCE,
    g_m_s2,
    not_above,
    pi,
    sqrt,
    sum,
    up,
)
from polispast_calc.methods.common.beam import midspan_stiffness
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.elements.shaft_sag import Disc, Shaft, greatest_sag
from polispast_common.messages import Message

_DIAMETERS_MM = (5, 1000)
_LEAST_DIAMETER_TO_BORE = 1.25
_PLOTTED_GAIN = 8
"""The undamped amplitude has no bound, so the plot stops at so many eccentricities."""
_PLOT_POINTS = 40


class DiscInput(Input):
    mass_kg: float | None = None
    diameter_mm: float | None = None
    thickness_mm: float | None = None
    density_kg_m3: float | None = None
    position_mm: float | None = None


class CriticalSpeedInput(Input):
    span_mm: float
    discs: Annotated[tuple[DiscInput, ...], Items(at_least=0)]
    speed_rpm: float | None = None
    diameter_mm: float | None = None
    bore_mm: NotNegative = 0.0
    regime: Literal["subcritical", "supercritical"] = "subcritical"
    elastic_modulus_mpa: float | None = None
    density_kg_m3: float | None = None
    allowable_bending_mpa: float | None = None
    eccentricity_mm: float | None = None
    measured_critical_speed_rpm: float | None = None


@formula
def cylinder_mass(density_kg_m3: float, squared_diameter_mm2: float, length_mm: float) -> float:
    return density_kg_m3 * pi * squared_diameter_mm2 * length_mm / (4 * MM_PER_M**3)


@formula
def whirl(eccentricity_mm: float, speed_ratio: float) -> float:
    return eccentricity_mm * speed_ratio**2 / abs(1 - speed_ratio**2)


def find_critical_speed(sheet: Sheet, given: CriticalSpeedInput) -> None:
    weighed = all(disc.mass_kg or disc.density_kg_m3 for disc in given.discs)
    disc_density_kg_m3 = 0 if weighed else sheet.rule("disc_density_kg_m3")
    rotor = [_disc(disc, given.span_mm, disc_density_kg_m3) for disc in given.discs]
    _refuse_uncovered(given, rotor)
    sheet.warn(
        "not_checked", "Torque and working loads are not judged. Check the shaft's strength too."
    )
    if rotor:
        sheet.found("rotor", [disc._asdict() for disc in rotor], result=False)
    sheet.step("disc_mass_kg", lambda: sum(disc.mass_kg for disc in rotor))
    elastic_modulus_mpa = sheet.rule("elastic_modulus_mpa")
    density_kg_m3 = sheet.rule("density_kg_m3")

    def check(sheet: Sheet, diameter_mm: float) -> Shaft:
        sheet.hold("diameter_mm", sheet.found("diameter_mm", diameter_mm))
        shaft_mass_kg = sheet.step(
            "shaft_mass_kg",
            lambda: cylinder_mass(density_kg_m3, diameter_mm**2 - given.bore_mm**2, given.span_mm),
        )
        inertia_mm4 = sheet.step(
            "inertia_mm4", lambda: pi * (diameter_mm**4 - given.bore_mm**4) / 64
        )
        shaft = Shaft(diameter_mm, shaft_mass_kg, inertia_mm4, elastic_modulus_mpa)
        _check_bending(sheet, given, rotor, shaft)
        critical_speed_rpm = _critical_speed(sheet, given, rotor, shaft)
        _check_resonance(sheet, given, shaft, critical_speed_rpm)
        if measured_critical_speed_rpm := given.measured_critical_speed_rpm:
            sheet.step(
                "deviation_pct",
                lambda: (
                    PCT_PER_ONE
                    * (critical_speed_rpm - measured_critical_speed_rpm)
                    / critical_speed_rpm
                ),
            )
        return shaft

    shaft = select(sheet, _diameters(given), check)
    _warn_of_sag(sheet, greatest_sag(sheet, given.span_mm, rotor, shaft))


def _warn_of_sag(sheet: Sheet, max_deflection_mm: float) -> None:
    """The reduced mass understates the sag, the more so the nearer a disc is to a support."""
    if (sag := sheet.checks.get("sag")) and not not_above(max_deflection_mm, sag.limit):
        sheet.warn(
            "sag_understated",
            "The check of sag uses the reduced mass. Under its real weights the shaft sags by "
            "{value} mm, above the allowable {limit} mm. Take a thicker shaft.",
            value=max_deflection_mm,
            limit=sag.limit,
        )


def _disc(disc: DiscInput, span_mm: float, usual_density_kg_m3: float) -> Disc:
    position_mm = disc.position_mm or span_mm / 2
    if position_mm >= span_mm:
        raise Refusal(
            "discs",
            "overhung",
            "A disc at {position} mm is not between the supports. Overhung masses are not covered.",
            position=position_mm,
        )
    if disc.mass_kg:
        return Disc(disc.mass_kg, position_mm)
    if not (disc.diameter_mm and disc.thickness_mm):
        raise Refusal(
            "discs", "required", "Give each disc mass_kg, or diameter_mm and thickness_mm."
        )
    density_kg_m3 = disc.density_kg_m3 or usual_density_kg_m3
    return Disc(cylinder_mass(density_kg_m3, disc.diameter_mm**2, disc.thickness_mm), position_mm)


def _refuse_uncovered(given: CriticalSpeedInput, rotor: list[Disc]) -> None:
    if given.regime == "supercritical":
        if not given.diameter_mm:
            raise Refusal(
                "diameter_mm", "required", "A supercritical shaft is not sized. Send its diameter."
            )
        if len(rotor) != 1 or abs(2 * rotor[0].position_mm / given.span_mm - 1) > TOLERANCE:
            raise Refusal(
                "regime",
                "not_covered",
                "Running above resonance is covered only for one disc in the middle of the span.",
            )
    if not (given.speed_rpm or given.diameter_mm):
        raise Refusal("speed_rpm", "required", "Send the speed to size the shaft, or its diameter.")


def _diameters(given: CriticalSpeedInput) -> list[float]:
    if given.diameter_mm:
        diameters = [given.diameter_mm] if given.bore_mm < given.diameter_mm else []
    else:
        least_mm, most_mm = _DIAMETERS_MM
        first_mm = max(least_mm, int(up(_LEAST_DIAMETER_TO_BORE * given.bore_mm, 1)))
        diameters = list(map(float, range(first_mm, most_mm + 1)))
    if not diameters:
        raise Refusal(
            "bore_mm",
            "too_large",
            "The bore leaves the shaft no wall. Send less than {limit}.",
            limit=given.diameter_mm or _DIAMETERS_MM[1] / _LEAST_DIAMETER_TO_BORE,
        )
    return diameters


def _check_bending(
    sheet: Sheet, given: CriticalSpeedInput, rotor: list[Disc], shaft: Shaft
) -> None:
    """An upper bound for a horizontal shaft: each weight's greatest moment, added up."""
    diameter_mm, shaft_mass_kg, inertia_mm4, _ = shaft
    span_mm = given.span_mm
    bending_stress_mpa = sheet.step(
        "bending_stress_mpa",
        lambda: (
            g_m_s2
            * (
                shaft_mass_kg * span_mm / 8
                + sum(
                    disc.mass_kg * disc.position_mm * (span_mm - disc.position_mm) / span_mm
                    for disc in rotor
                )
            )
            * diameter_mm
            / (2 * inertia_mm4)
        ),
    )
    allowable_bending_mpa = sheet.rule("allowable_bending_mpa")
    sheet.check("bending", lambda: bending_stress_mpa <= allowable_bending_mpa)


def _critical_speed(
    sheet: Sheet, given: CriticalSpeedInput, rotor: list[Disc], shaft: Shaft
) -> float:
    _, shaft_mass_kg, inertia_mm4, elastic_modulus_mpa = shaft
    span_mm = given.span_mm
    stiffness_n_mm = sheet.step(
        "stiffness_n_mm", lambda: midspan_stiffness(elastic_modulus_mpa, inertia_mm4, span_mm)
    )
    # Rayleigh's share of the shaft and Dunkerley's sum of the discs, referred to mid-span.
    reduced_mass_kg = sheet.step(
        "reduced_mass_kg",
        lambda: (
            17 / 35 * shaft_mass_kg
            + sum(
                disc.mass_kg
                * (4 * disc.position_mm * (span_mm - disc.position_mm) / span_mm**2) ** 2
                for disc in rotor
            )
        ),
    )
    static_deflection_mm = sheet.step(
        "static_deflection_mm", lambda: g_m_s2 * reduced_mass_kg / stiffness_n_mm
    )
    if given.regime == "subcritical":
        span_to_sag = sheet.rule("span_to_sag")
        sheet.check("sag", lambda: static_deflection_mm <= span_mm / span_to_sag)
    critical_speed_rad_s = sheet.step(
        "critical_speed_rad_s", lambda: sqrt(MM_PER_M * stiffness_n_mm / reduced_mass_kg)
    )
    return sheet.step("critical_speed_rpm", lambda: S_PER_MIN * critical_speed_rad_s / (2 * pi))


def _check_resonance(
    sheet: Sheet, given: CriticalSpeedInput, shaft: Shaft, critical_speed_rpm: float
) -> None:
    below_resonance = sheet.rule("below_resonance")
    above_resonance = sheet.rule("above_resonance")
    if measured_critical_speed_rpm := given.measured_critical_speed_rpm:
        # Real supports yield, so a test may find the resonance where the calculation does not.
        avoid_from_rpm = sheet.step(
            "avoid_from_rpm",
            lambda: below_resonance * min(critical_speed_rpm, measured_critical_speed_rpm),
        )
        avoid_to_rpm = sheet.step(
            "avoid_to_rpm",
            lambda: above_resonance * max(critical_speed_rpm, measured_critical_speed_rpm),
        )
    else:
        avoid_from_rpm = sheet.step("avoid_from_rpm", lambda: below_resonance * critical_speed_rpm)
        avoid_to_rpm = sheet.step("avoid_to_rpm", lambda: above_resonance * critical_speed_rpm)
    if speed_rpm := given.speed_rpm:
        if given.regime == "subcritical":
            sheet.check("resonance", lambda: speed_rpm <= avoid_from_rpm)
        else:
            sheet.check("resonance", lambda: speed_rpm >= avoid_to_rpm)
        speed_ratio = sheet.step("speed_ratio", lambda: speed_rpm / critical_speed_rpm)
        if (eccentricity_mm := given.eccentricity_mm) and abs(speed_ratio - 1) > TOLERANCE:
            sheet.step("whirl_amplitude_mm", lambda: whirl(eccentricity_mm, speed_ratio))
    if given.regime == "supercritical":
        _check_second_mode(sheet, given, shaft, below_resonance)


def _check_second_mode(
    sheet: Sheet, given: CriticalSpeedInput, shaft: Shaft, below_resonance: float
) -> None:
    """This mode has its node at the disc, so only the shaft's own mass moves."""
    _, shaft_mass_kg, inertia_mm4, elastic_modulus_mpa = shaft
    second_critical_speed_rpm = sheet.step(
        "second_critical_speed_rpm",
        lambda: (
            S_PER_MIN
            * 2
            * pi
            * sqrt(
                MM_PER_M * elastic_modulus_mpa * inertia_mm4 / (shaft_mass_kg * given.span_mm**3)
            )
        ),
    )
    if speed_rpm := given.speed_rpm:
        sheet.check(
            "second_resonance", lambda: speed_rpm <= below_resonance * second_critical_speed_rpm
        )


SHAFT_CRITICAL_SPEED = Calculation(
    "shaft-critical-speed",
    CriticalSpeedInput,
    find_critical_speed,
    group="elements",
    example={
        "span_mm": 900,
        "discs": [{"mass_kg": 60}],
        "speed_rpm": 2900,
        "eccentricity_mm": 0.05,
    },
)


@SHAFT_CRITICAL_SPEED.figure
def whirl_curve(sheet: Sheet) -> Figure:
    """In millimetres if the eccentricity is given, else in eccentricities."""
    stated = vars(sheet.given)
    scale = stated.get("eccentricity_mm", 1.0)
    critical_rpm = sheet.number("critical_speed_rpm")
    ratio = sheet.results.get("speed_ratio", 0)
    top = _PLOTTED_GAIN * scale

    def branch(near: float, far: float) -> list[tuple[float, float]]:
        # The points crowd towards the resonance, where the curve bends.
        ratios = (near + (far - near) * (i / _PLOT_POINTS) ** 2 for i in range(_PLOT_POINTS + 1))
        return sorted((r * critical_rpm, whirl(scale, r)) for r in ratios)

    low_rpm, high_rpm = sheet.number("avoid_from_rpm"), sheet.number("avoid_to_rpm")
    below, above = (sqrt(_PLOTTED_GAIN / (_PLOTTED_GAIN + sign)) for sign in (1, -1))
    series = [
        Series(Message("Below resonance"), branch(below, 0)),
        Series(Message("Above resonance"), branch(above, max(2.5, 1.1 * ratio))),
        Series(
            Message("Speeds to avoid"),
            [(low_rpm, 0), (low_rpm, top), (high_rpm, top), (high_rpm, 0)],
            "dashed",
        ),
    ]
    if ratio:
        amplitude = top if not_above(below, ratio) and ratio <= above else whirl(scale, ratio)
        series.append(
            Series(Message("Working point"), [(stated["speed_rpm"], amplitude)], "points")
        )
    if measured_rpm := stated.get("measured_critical_speed_rpm"):
        line = [(measured_rpm, 0), (measured_rpm, top)]
        series.append(Series(Message("Measured critical speed"), line, "dashed"))
    axis = "whirl_amplitude_mm" if "eccentricity_mm" in stated else "relative_amplitude"
    return plot(
        "whirl", Message("Deflection of the shaft against speed"), "speed_rpm", axis, *series
    )
