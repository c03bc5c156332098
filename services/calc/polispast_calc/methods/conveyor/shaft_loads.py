"""The drive drum's shaft as a beam: its inputs, its lengths, and its loads from the belt."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Limits, Sheet
from polispast_calc.engine.maths import (
    MM_PER_M,
    g_m_s2,
)
from polispast_calc.methods.common.quantities import Fraction
from polispast_calc.methods.conveyor.drum_forces import belt_forces, drum_mass
from polispast_calc.methods.conveyor.shaft_seats import SeatsInput


class DriveShaftInput(SeatsInput):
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
    bearing_span_mm: float
    drum_mass_kg: float
    shaft_load_n: float
    torque_nm: float
    allowable_stress_mpa: float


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
    return Shaft(
        hub_span_mm,
        hub_offset_mm,
        sheet.step("bearing_span_mm", lambda: hub_span_mm + 2 * hub_offset_mm),
        drum_mass_kg,
        shaft_load_n,
        torque_nm,
        sheet.rule("allowable_stress_mpa"),
    )
