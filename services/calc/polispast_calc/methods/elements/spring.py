"""A cylindrical compression spring of round wire, with closed and ground ends."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import (
    Blank,
    Calculation,
    Figure,
    Input,
    Limits,
    Refusal,
    Row,
    Series,
    Sheet,
    formula,
    plot,
    select,
)
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import PCT_PER_ONE, nearest, not_above, pi, up
from polispast_calc.methods.common.made_parts import bar_mass
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.common.related_inputs import require_with, warn_unused
from polispast_common.messages import Message

_INDEXES = range(5, 13)
_LONGEST_SIZED = 10
"""In mean diameters. A longer spring gives way to a wider coil, which is shorter."""

Seating = Literal["fixed", "hinged", "guided"]


class Wire(Row, table="spring_wires"):
    shipped_serves = True

    diameter_mm: float


class SpringInput(Input):
    force_n: float | None = None
    deflection_mm: float | None = None
    wire_diameter_mm: Annotated[float, Limits(0.2, 50)] | None = None
    outer_diameter_mm: float | None = None
    total_coils: float | None = None
    inactive_coils: NotNegative | None = None
    free_length_mm: float | None = None
    shear_modulus_mpa: float | None = None
    tensile_mpa: float | None = None
    loading: Literal["static", "cyclic"] = "cyclic"
    seating: Seating | None = None


class Coil(NamedTuple):
    seating: Seating
    wire_diameter_mm: float
    outer_diameter_mm: float
    can_widen: bool


class Spring(NamedTuple):
    wire_diameter_mm: float
    mean_diameter_mm: float
    active_coils: float
    total_coils: float
    rate_n_mm: float


@formula
def coil_stress(
    curvature_factor: float, force_n: float, mean_diameter_mm: float, wire_diameter_mm: float
) -> float:
    return 8 * curvature_factor * force_n * mean_diameter_mm / (pi * wire_diameter_mm**3)


def design_spring(sheet: Sheet, given: SpringInput) -> None:
    inactive_coils = sheet.rule("inactive_coils")
    _refuse_incomplete(given, inactive_coils)
    shear_modulus_mpa = sheet.rule("shear_modulus_mpa")

    def check(sheet: Sheet, coil: Coil) -> None:
        spring = _wind(sheet, given, coil, inactive_coils, shear_modulus_mpa)
        rate_n_mm, asked_deflection_mm = spring.rate_n_mm, given.deflection_mm or 0
        force_n, deflection_mm = None, None
        if given.force_n or given.deflection_mm:
            force_n = sheet.unless_given("force_n", lambda: rate_n_mm * asked_deflection_mm)
            deflection_mm = _deflection(sheet, force_n, rate_n_mm)
        free_length_mm, solid_force_n = _lengths(sheet, given, coil, spring, deflection_mm or 0)
        index = _check_shape(sheet, given, coil, spring, free_length_mm)
        _check_stress(sheet, given, spring, index, force_n, solid_force_n)
        _bill_spring(sheet, spring, coil.outer_diameter_mm, free_length_mm)
        if deflection_mm and given.force_n and given.deflection_mm:
            max_deflection_error_pct = sheet.rule("max_deflection_error_pct")
            sheet.limit(
                "deflection_error",
                lambda: (
                    PCT_PER_ONE * abs(deflection_mm / asked_deflection_mm - 1)
                    <= max_deflection_error_pct
                ),
            )

    select(sheet, _coils(sheet, given), check)


def _deflection(sheet: Sheet, force_n: float, rate_n_mm: float) -> float:
    return sheet.step("deflection_mm", lambda: force_n / rate_n_mm)


def _refuse_incomplete(given: SpringInput, inactive_coils: float) -> None:
    if not given.total_coils:
        for name in ("force_n", "deflection_mm"):
            if name not in vars(given):
                raise Refusal(
                    name, "required", "To size a spring, send its force and its deflection."
                )
        return
    require_with(given, "total_coils", "wire_diameter_mm", "outer_diameter_mm")
    if not (given.force_n or given.deflection_mm or given.free_length_mm):
        raise Refusal(
            "force_n",
            "required",
            "Send the spring's force or its deflection. To learn only its rate, send "
            "free_length_mm instead.",
        )
    if given.total_coils <= inactive_coils:
        raise Refusal(
            "total_coils",
            "too_small",
            "No coil is left active. Send more than {limit}.",
            limit=inactive_coils,
        )


def _coils(sheet: Sheet, given: SpringInput) -> list[Coil]:
    seatings: list[Seating] = [given.seating] if given.seating else ["hinged", "fixed"]
    if not (given.seating or given.total_coils):
        seatings.append("guided")
    if given.wire_diameter_mm:
        wires_mm = [given.wire_diameter_mm]
    else:
        wires_mm = [wire.diameter_mm for wire in rising(sheet.catalog, Wire, "diameter_mm")]
    if not given.outer_diameter_mm:
        return [
            Coil(seating, wire_mm, round((index + 1) * wire_mm, 9), index < _INDEXES[-1])
            for seating in seatings
            for wire_mm in wires_mm
            for index in _INDEXES
        ]
    if given.outer_diameter_mm <= 2 * wires_mm[0]:
        raise Refusal(
            "outer_diameter_mm",
            "too_small",
            "The wire fills the whole coil. Send more than {limit}.",
            limit=2 * wires_mm[0],
        )
    return [
        Coil(seating, wire_mm, given.outer_diameter_mm, can_widen=False)
        for seating in seatings
        for wire_mm in wires_mm
        if given.outer_diameter_mm > 2 * wire_mm
    ]


def _wind(
    sheet: Sheet, given: SpringInput, coil: Coil, inactive_coils: float, shear_modulus_mpa: float
) -> Spring:
    _, wire_diameter_mm, outer_diameter_mm, _ = coil
    sheet.hold("wire_diameter_mm", sheet.found("wire_diameter_mm", wire_diameter_mm))
    sheet.hold("outer_diameter_mm", sheet.found("outer_diameter_mm", outer_diameter_mm))
    mean_diameter_mm = sheet.step("mean_diameter_mm", lambda: outer_diameter_mm - wire_diameter_mm)
    coil_rate_n_mm = sheet.step(
        "coil_rate_n_mm",
        lambda: shear_modulus_mpa * wire_diameter_mm**4 / (8 * mean_diameter_mm**3),
        result=False,
    )
    if total_coils := given.total_coils:
        active_coils = sheet.step("active_coils", lambda: total_coils - inactive_coils)
    else:
        force_n, asked_deflection_mm = given.force_n or 0, given.deflection_mm or 0
        active_coils = sheet.step(
            "active_coils",
            lambda: max(0.5, nearest(coil_rate_n_mm * asked_deflection_mm / force_n, 0.5)),
        )
    all_coils = sheet.size("total_coils", lambda: active_coils + inactive_coils)
    rate_n_mm = sheet.step("rate_n_mm", lambda: coil_rate_n_mm / active_coils)
    sheet.step("compliance_mm_n", lambda: 1 / rate_n_mm)
    return Spring(wire_diameter_mm, mean_diameter_mm, active_coils, all_coils, rate_n_mm)


def _lengths(
    sheet: Sheet, given: SpringInput, coil: Coil, spring: Spring, deflection_mm: float
) -> tuple[float, float]:
    """Returns the free length and the force that closes the spring."""
    wire_diameter_mm, mean_diameter_mm, active_coils, total_coils, rate_n_mm = spring
    solid_length_mm = sheet.step("solid_length_mm", lambda: total_coils * wire_diameter_mm)
    usual_travel_share = 1 if given.free_length_mm else sheet.rule("usual_travel_share")
    free_length_mm = sheet.size(
        "free_length_mm", lambda: up(solid_length_mm + deflection_mm / usual_travel_share, 0.1)
    )
    if not_above(free_length_mm, solid_length_mm):
        raise Refusal(
            "free_length_mm",
            "too_small",
            "The spring is {limit} mm long when solid. Its free length must be greater.",
            limit=solid_length_mm,
        )
    if coil.can_widen and not not_above(free_length_mm, _LONGEST_SIZED * mean_diameter_mm):
        raise Refusal(
            "free_length_mm",
            "no_candidate",
            "No spring of this free length can be sized. Change it, or leave it out.",
        )
    if deflection_mm:
        sheet.step("loaded_length_mm", lambda: free_length_mm - deflection_mm)
    sheet.step(
        "pitch_mm", lambda: wire_diameter_mm + (free_length_mm - solid_length_mm) / active_coils
    )
    return free_length_mm, sheet.step(
        "solid_force_n", lambda: rate_n_mm * (free_length_mm - solid_length_mm)
    )


def _check_shape(
    sheet: Sheet, given: SpringInput, coil: Coil, spring: Spring, free_length_mm: float
) -> float:
    """Returns the spring's index."""
    wire_diameter_mm, mean_diameter_mm, active_coils, _, _ = spring
    index = sheet.step("index", lambda: mean_diameter_mm / wire_diameter_mm)
    min_index = sheet.rule("min_index")
    sheet.limit("min_index", lambda: index >= min_index)
    max_index = sheet.rule("max_index")
    sheet.limit("max_index", lambda: index <= max_index)
    min_active_coils = sheet.rule("min_active_coils")
    sheet.limit("active_coils", lambda: active_coils >= min_active_coils)
    sheet.hold("seating", sheet.found("seating", coil.seating))
    if coil.seating != "guided":
        max_slenderness = sheet.rule("max_slenderness", like=f"{coil.seating}_max_slenderness")
        sheet.limit("buckling", lambda: free_length_mm / mean_diameter_mm <= max_slenderness)
        if coil.seating == "fixed" and not given.seating:
            sheet.warn(
                "needs_parallel_seats",
                "The spring would buckle on hinged seats. Both of its seats must stay parallel.",
            )
    elif not given.seating:
        sheet.warn("needs_guide", "The spring must be guided on a rod or in a bore.")
    return index


def _check_stress(
    sheet: Sheet,
    given: SpringInput,
    spring: Spring,
    index: float,
    force_n: float | None,
    solid_force_n: float,
) -> None:
    wire_diameter_mm, mean_diameter_mm, *_ = spring
    wire_strength_mpa = 0 if given.tensile_mpa else sheet.rule("wire_strength_mpa")
    tensile_mpa = sheet.rule(
        "tensile_mpa",
        lambda: wire_strength_mpa / max(wire_diameter_mm, 0.7) ** 0.19,
        result=True,
        empirical=True,
    )
    # Wahl's factor.
    curvature_factor = sheet.step(
        "curvature_factor", lambda: (4 * index - 1) / (4 * index - 4) + 0.615 / index
    )
    if force_n:
        max_travel_share = sheet.rule("max_travel_share")
        sheet.check("coil_clearance", lambda: force_n <= max_travel_share * solid_force_n)
        stress_mpa = sheet.step(
            "stress_mpa",
            lambda: coil_stress(curvature_factor, force_n, mean_diameter_mm, wire_diameter_mm),
        )
        sheet.found("loading", given.loading, result=False)
        stress_share = sheet.rule("stress_share", like=f"{given.loading}_stress_share")
        sheet.check("stress", lambda: stress_mpa <= stress_share * tensile_mpa)
    else:
        warn_unused(sheet, "loading")
        sheet.warn("strength_not_judged", "No load is given, so only the geometry is judged.")
    solid_stress_mpa = sheet.step(
        "solid_stress_mpa",
        lambda: coil_stress(curvature_factor, solid_force_n, mean_diameter_mm, wire_diameter_mm),
    )
    solid_stress_share = sheet.rule("solid_stress_share")
    sheet.limit("solid_stress", lambda: solid_stress_mpa <= solid_stress_share * tensile_mpa)


def _bill_spring(
    sheet: Sheet, spring: Spring, outer_diameter_mm: float, free_length_mm: float
) -> None:
    wire_diameter_mm, mean_diameter_mm, active_coils, total_coils, _ = spring
    wire_length_mm = sheet.step(
        "wire_length_mm", lambda: pi * mean_diameter_mm * total_coils, result=False
    )
    mass_kg = sheet.step(
        "mass_kg", lambda: bar_mass(wire_diameter_mm, wire_length_mm), result=False
    )
    sheet.made(
        "spring",
        Message(
            "{wire} × {outer} × {length} mm, {coils} coils",
            wire=wire_diameter_mm,
            outer=outer_diameter_mm,
            length=free_length_mm,
            coils=total_coils,
        ),
        sizes={
            "wire_diameter_mm": wire_diameter_mm,
            "outer_diameter_mm": outer_diameter_mm,
            "free_length_mm": free_length_mm,
            "total_coils": total_coils,
            "active_coils": active_coils,
        },
        mass_kg=mass_kg,
        blank=Blank(
            "round_bar",
            {"diameter_mm": wire_diameter_mm, "length_mm": up(wire_length_mm, 1)},
            mass_kg,
        ),
    )


COMPRESSION_SPRING = Calculation(
    "compression-spring",
    SpringInput,
    design_spring,
    group="elements",
    example={"force_n": 600, "deflection_mm": 25},
)


@COMPRESSION_SPRING.figure
def characteristic(sheet: Sheet) -> Figure:
    travel_mm = sheet.number("free_length_mm") - sheet.number("solid_length_mm")
    solid = (travel_mm, sheet.number("solid_force_n"))
    series = [Series(Message("From free to solid"), [(0, 0), solid])]
    if "force_n" in sheet.results:
        # A force that closes the spring presses it no further.
        working = (min(sheet.number("deflection_mm"), travel_mm), sheet.number("force_n"))
        series.append(Series(Message("Working point"), [working], "points"))
    return plot(
        "characteristic",
        Message("Characteristic of the spring"),
        "travel_mm",
        "spring_force_n",
        *series,
    )
