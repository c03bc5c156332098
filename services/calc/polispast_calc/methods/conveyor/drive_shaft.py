"""The drive drum's shaft. Along it: coupling, near bearing, two hubs, far bearing."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Limits, Sheet, formula
from polispast_calc.engine.maths import (
    HALF_TURN_DEG,
    MM_PER_M,
    cbrt,
    g_m_s2,
    pi,
    sqrt,
    up,
)
from polispast_calc.methods.common.beam import right_reaction
from polispast_calc.methods.common.quantities import Fraction
from polispast_calc.methods.common.rotation import tangential_force
from polispast_calc.methods.common.round_section import exact_bending_modulus, exact_torsion_modulus
from polispast_calc.methods.conveyor.belt import SCOPE
from polispast_calc.methods.conveyor.drum_forces import DrumForcesInput, belt_forces, drum_mass

STEEL_MODULUS_MPA = 210_000
THINNEST_END_MM = 25
SHOULDER_MM = 5


class DriveShaftInput(DrumForcesInput):
    hub_span_mm: float | None = None
    hub_offset_mm: float | None = None
    coupling_overhang_mm: float | None = None
    coupling_diameter_mm: float | None = None
    journal_diameter_mm: float | None = None
    hub_diameter_mm: float | None = None
    allowable_stress_mpa: Annotated[float, Limits(at_most=300)] | None = None
    coupling_force_factor: Annotated[float, Limits(0, 1)] | None = None
    allowable_slope_deg: Fraction | None = None


class Shaft(NamedTuple):
    """The shaft's lengths, its loads from the belt, and what it may carry."""

    hub_span_mm: float
    hub_offset_mm: float
    coupling_overhang_mm: float
    bearing_span_mm: float
    shaft_load_n: float
    torque_nm: float
    allowable_stress_mpa: float


class DriveShaft(NamedTuple):
    near_reaction_n: float
    journal_diameter_mm: float
    hub_diameter_mm: float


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


def design_drive_shaft(sheet: Sheet, given: DriveShaftInput) -> DriveShaft:
    shaft = load_shaft(sheet, given)
    coupling_diameter_mm = design_end(sheet, shaft)

    # The coupling's force may point any way, so it is added at each place.
    coupling_force_factor = sheet.rule("coupling_force_factor")
    coupling_force_n = sheet.step(
        "coupling_force_n",
        lambda: coupling_force_factor * tangential_force(shaft.torque_nm, coupling_diameter_mm),
    )
    far_reaction_n = sheet.step(
        "far_reaction_n",
        lambda: (
            shaft.shaft_load_n / 2
            + right_reaction(coupling_force_n, shaft.coupling_overhang_mm, shaft.bearing_span_mm)
        ),
    )
    near_reaction_n = sheet.step("near_reaction_n", lambda: far_reaction_n + coupling_force_n)
    journal_moment_nm = sheet.step(
        "journal_moment_nm", lambda: coupling_force_n * shaft.coupling_overhang_mm / MM_PER_M
    )
    journal_diameter_mm = design_journal(sheet, shaft, journal_moment_nm, coupling_diameter_mm)
    hub_diameter_mm = design_hub_seat(sheet, shaft, journal_moment_nm, journal_diameter_mm)
    sheet.fit(
        "diameter_steps",
        lambda: (
            min(journal_diameter_mm - coupling_diameter_mm, hub_diameter_mm - journal_diameter_mm)
            >= 0
        ),
    )
    return DriveShaft(near_reaction_n, journal_diameter_mm, hub_diameter_mm)


def load_shaft(sheet: Sheet, given: DriveShaftInput) -> Shaft:
    """The drum is pulled by the sum of the tensions and turned by their difference."""
    tight_tension_n, slack_tension_n, tractive_force_n = belt_forces(sheet, given)
    drum_mass_kg = drum_mass(sheet, given)
    shaft_load_n = sheet.step(
        "shaft_load_n", lambda: tight_tension_n + slack_tension_n + drum_mass_kg * g_m_s2
    )
    torque_nm = sheet.step(
        "torque_nm", lambda: tractive_force_n * given.drum_diameter_mm / (2 * MM_PER_M)
    )
    hub_span_mm = sheet.unless_given("hub_span_mm", lambda: given.belt_width_mm)
    hub_offset_mm = sheet.unless_given("hub_offset_mm", lambda: 0.15 * given.belt_width_mm + 100)
    coupling_overhang_mm = sheet.unless_given(
        "coupling_overhang_mm", lambda: 0.15 * given.belt_width_mm + 100
    )
    return Shaft(
        hub_span_mm,
        hub_offset_mm,
        coupling_overhang_mm,
        sheet.step("bearing_span_mm", lambda: hub_span_mm + 2 * hub_offset_mm),
        shaft_load_n,
        torque_nm,
        sheet.rule("allowable_stress_mpa"),
    )


def design_end(sheet: Sheet, shaft: Shaft) -> float:
    """Under the coupling the shaft is only twisted."""
    end_equivalent_nm = sheet.step(
        "end_equivalent_nm", lambda: sqrt(0.75) * shaft.torque_nm, result=False
    )
    coupling_diameter_mm = sheet.size(
        "coupling_diameter_mm",
        lambda: up(
            max(diameter_for(end_equivalent_nm, shaft.allowable_stress_mpa), THINNEST_END_MM), 5
        ),
    )
    coupling_stress_mpa = sheet.step(
        "coupling_stress_mpa", lambda: stress(end_equivalent_nm, coupling_diameter_mm)
    )
    sheet.check("coupling_strength", lambda: coupling_stress_mpa <= shaft.allowable_stress_mpa)
    return coupling_diameter_mm


def design_journal(
    sheet: Sheet, shaft: Shaft, journal_moment_nm: float, coupling_diameter_mm: float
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
    # The bores of bearings lie further apart as they grow.
    if up(least_journal_mm, 5) <= 90:
        journal_diameter_mm = sheet.size("journal_diameter_mm", lambda: up(least_journal_mm, 5))
    elif up(least_journal_mm, 10) <= 200:
        journal_diameter_mm = sheet.size("journal_diameter_mm", lambda: up(least_journal_mm, 10))
    else:
        journal_diameter_mm = sheet.size("journal_diameter_mm", lambda: up(least_journal_mm, 20))
    journal_stress_mpa = sheet.step(
        "journal_stress_mpa",
        lambda: stress(journal_equivalent_nm, journal_diameter_mm),
    )
    sheet.check("journal_strength", lambda: journal_stress_mpa <= shaft.allowable_stress_mpa)
    return journal_diameter_mm


def design_hub_seat(
    sheet: Sheet, shaft: Shaft, journal_moment_nm: float, journal_diameter_mm: float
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
    hub_diameter_mm = sheet.size(
        "hub_diameter_mm",
        lambda: up(
            max(hub_for_strength_mm, hub_for_slope_mm, journal_diameter_mm + SHOULDER_MM), 5
        ),
    )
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
    return hub_diameter_mm


CONVEYOR_DRIVE_SHAFT = Calculation(
    "conveyor-drive-shaft",
    DriveShaftInput,
    design_drive_shaft,
    group="conveyor",
    example={
        "belt_width_mm": 1000,
        "drum_diameter_mm": 800,
        "tight_tension_n": 52000,
        "slack_tension_n": 21000,
    },
    uses=(SCOPE,),
)
