"""The diameters of the drive drum's shaft: at the coupling, the journal and the hubs."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

from polispast_calc.engine import Sheet, Worked, formula
from polispast_calc.engine.maths import (
    HALF_TURN_DEG,
    MM_PER_M,
    cbrt,
    pi,
    sqrt,
    up,
)
from polispast_calc.methods.common.rotation import tangential_force
from polispast_calc.methods.common.round_section import exact_bending_modulus, exact_torsion_modulus
from polispast_calc.methods.conveyor.shaft_loads import DriveShaftInput, Shaft
from polispast_calc.methods.conveyor.shaft_seats import Seats, first_passing

STEEL_MODULUS_MPA = 210_000
THINNEST_END_MM = 25
SHOULDER_MM = 5


@formula
def equivalent_moment(moment_nm: float, torque_nm: float) -> float:
    """The bending moment alone that gives the stress √(σ² + 3τ²)."""
    return sqrt(moment_nm**2 + 0.75 * torque_nm**2)


@formula
def stress(moment_nm: float, diameter_mm: float) -> float:
    return MM_PER_M * moment_nm / exact_bending_modulus(diameter_mm)


@formula
def diameter_for(moment_nm: float, allowable_mpa: float) -> float:
    return cbrt(32 * MM_PER_M * moment_nm / (pi * allowable_mpa))


@formula
def coupling_force(factor: float, torque_nm: float, diameter_mm: float) -> float:
    return factor * tangential_force(torque_nm, diameter_mm)


@formula
def seat_moment(force_n: float, hub_ratio: float, diameter_mm: float) -> float:
    """At the inner end of the coupling's hub."""
    return force_n * hub_ratio * diameter_mm / (2 * MM_PER_M)


def by_fives(least_mm: float) -> Iterator[float]:
    return count(up(least_mm, 5), 5)


def bearing_bores(least_mm: float) -> Iterator[float]:
    """They lie further apart as they grow."""
    while True:
        step_mm = 5 if up(least_mm, 5) <= 90 else 10 if up(least_mm, 10) <= 200 else 20
        yield (bore_mm := up(least_mm, step_mm))
        least_mm = bore_mm + 1


def size_seat(
    sheet: Sheet,
    name: str,
    least_mm: float,
    series: Callable[[float], Iterator[float]],
    work: Callable[[float], list[Worked[Any]]],
) -> float:
    """The diameter `name`: as given, or the first whose sections pass, or else the first."""
    diameter_mm: float = (
        vars(sheet.given).get(name)
        or first_passing(series(least_mm), work)
        or next(series(least_mm))
    )
    return sheet.hold(name, sheet.found(name, diameter_mm))


def design_end(
    sheet: Sheet, given: DriveShaftInput, shaft: Shaft, seats: Seats
) -> tuple[float, float]:
    """The diameter under the coupling, and the coupling's radial force."""
    end_equivalent_nm = sheet.step(
        "end_equivalent_nm", lambda: sqrt(0.75) * shaft.torque_nm, result=False
    )
    least_coupling_mm = sheet.step(
        "least_coupling_mm",
        lambda: max(diameter_for(end_equivalent_nm, shaft.allowable_stress_mpa), THINNEST_END_MM),
        result=False,
    )
    coupling_force_factor = sheet.rule("coupling_force_factor")

    def work(diameter_mm: float) -> list[Worked[Any]]:
        force_n = coupling_force(coupling_force_factor, shaft.torque_nm, diameter_mm)
        moment_nm = seat_moment(force_n, seats.hub_ratio, diameter_mm)
        return seats.work(given.coupling_seat, given.coupling_key, diameter_mm, moment_nm)

    coupling_diameter_mm = size_seat(
        sheet, "coupling_diameter_mm", least_coupling_mm, by_fives, work
    )
    coupling_stress_mpa = sheet.step(
        "coupling_stress_mpa", lambda: stress(end_equivalent_nm, coupling_diameter_mm)
    )
    sheet.check("coupling_strength", lambda: coupling_stress_mpa <= shaft.allowable_stress_mpa)
    coupling_force_n = sheet.step(
        "coupling_force_n",
        lambda: coupling_force(coupling_force_factor, shaft.torque_nm, coupling_diameter_mm),
    )
    sheet.step(
        "coupling_moment_nm",
        lambda: seat_moment(coupling_force_n, seats.hub_ratio, coupling_diameter_mm),
        result=False,
    )
    seats.enter(work(coupling_diameter_mm), coupling_diameter_mm)
    return coupling_diameter_mm, coupling_force_n


def design_journal(
    sheet: Sheet,
    given: DriveShaftInput,
    shaft: Shaft,
    seats: Seats,
    journal_moment_nm: float,
    coupling_diameter_mm: float,
) -> float:
    journal_equivalent_nm = sheet.step(
        "journal_equivalent_nm",
        lambda: equivalent_moment(journal_moment_nm, shaft.torque_nm),
        result=False,
    )
    least_journal_mm = sheet.step(
        "least_journal_mm",
        lambda: max(
            diameter_for(journal_equivalent_nm, shaft.allowable_stress_mpa),
            coupling_diameter_mm + SHOULDER_MM,
        ),
        result=False,
    )

    def work(diameter_mm: float) -> list[Worked[Any]]:
        return seats.work(given.journal_seat, None, diameter_mm, journal_moment_nm)

    journal_diameter_mm = size_seat(
        sheet, "journal_diameter_mm", least_journal_mm, bearing_bores, work
    )
    journal_stress_mpa = sheet.step(
        "journal_stress_mpa",
        lambda: stress(journal_equivalent_nm, journal_diameter_mm),
    )
    sheet.check("journal_strength", lambda: journal_stress_mpa <= shaft.allowable_stress_mpa)
    seats.enter(work(journal_diameter_mm), journal_diameter_mm)
    return journal_diameter_mm


def design_hub_seat(
    sheet: Sheet,
    given: DriveShaftInput,
    shaft: Shaft,
    seats: Seats,
    journal_moment_nm: float,
    journal_diameter_mm: float,
) -> float:
    """Strong enough, and stiff enough not to crack the drum's end discs."""
    belt_moment_nm = sheet.step(
        "belt_moment_nm",
        lambda: shaft.shaft_load_n * shaft.hub_offset_mm / (2 * MM_PER_M),
        result=False,
    )
    hub_moment_nm = sheet.step(
        "hub_moment_nm",
        lambda: (
            belt_moment_nm
            + journal_moment_nm
            * (shaft.bearing_span_mm - shaft.hub_offset_mm)
            / shaft.bearing_span_mm
        ),
    )
    hub_equivalent_nm = sheet.step(
        "hub_equivalent_nm", lambda: equivalent_moment(hub_moment_nm, shaft.torque_nm), result=False
    )
    hub_for_strength_mm = sheet.step(
        "hub_for_strength_mm",
        lambda: diameter_for(hub_equivalent_nm, shaft.allowable_stress_mpa),
        result=False,
    )
    allowable_slope_deg = sheet.rule("allowable_slope_deg")
    hub_for_slope_mm = sheet.step(
        "hub_for_slope_mm",
        lambda: (
            (
                HALF_TURN_DEG
                * 32
                * MM_PER_M
                * belt_moment_nm
                * shaft.hub_span_mm
                / (pi**2 * STEEL_MODULUS_MPA * allowable_slope_deg)
            )
            ** (1 / 4)
        ),
        result=False,
    )
    least_hub_mm = sheet.step(
        "least_hub_mm",
        lambda: max(hub_for_strength_mm, hub_for_slope_mm, journal_diameter_mm + SHOULDER_MM),
        result=False,
    )

    def work(diameter_mm: float) -> list[Worked[Any]]:
        return seats.work(given.hub_seat, given.hub_key, diameter_mm, hub_moment_nm)

    hub_diameter_mm = size_seat(sheet, "hub_diameter_mm", least_hub_mm, by_fives, work)
    sheet.step("hub_bending_mpa", lambda: stress(hub_moment_nm, hub_diameter_mm))
    sheet.step(
        "hub_torsion_mpa",
        lambda: MM_PER_M * shaft.torque_nm / exact_torsion_modulus(hub_diameter_mm),
    )
    hub_stress_mpa = sheet.step(
        "hub_stress_mpa", lambda: stress(hub_equivalent_nm, hub_diameter_mm)
    )
    sheet.check("hub_strength", lambda: hub_stress_mpa <= shaft.allowable_stress_mpa)
    hub_slope_deg = sheet.step(
        "hub_slope_deg", lambda: allowable_slope_deg * (hub_for_slope_mm / hub_diameter_mm) ** 4
    )
    sheet.check("hub_slope", lambda: hub_slope_deg <= allowable_slope_deg)
    seats.enter(work(hub_diameter_mm), hub_diameter_mm, keys=2)
    return hub_diameter_mm
