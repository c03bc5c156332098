"""What the belt and the drum's own weight put on the drive shaft."""

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.engine.maths import MM2_PER_M2, not_above
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.common.related_inputs import needed, warn_unused
from polispast_calc.methods.conveyor.belt import DrumDiameter, GripInput, banded, grip


class DrumForcesInput(GripInput):
    drum_diameter_mm: DrumDiameter
    tight_tension_n: float | None = None
    slack_tension_n: float | None = None
    tractive_force_n: float | None = None
    drum_mass_kg: NotNegative | None = None


def belt_forces(sheet: Sheet, given: DrumForcesInput) -> tuple[float, float, float]:
    """The tight and slack tensions and the tractive force, from whichever are given."""
    if given.tight_tension_n is None and given.slack_tension_n is None:
        return least_tensions(sheet, given)
    warn_unused(sheet, "drum_friction", "wrap_angle_deg", "start_factor")
    tight_tension_n = sheet.found(
        "tight_tension_n", needed(given, "tight_tension_n", "slack_tension_n")
    )
    slack_tension_n = sheet.found(
        "slack_tension_n", needed(given, "slack_tension_n", "tight_tension_n")
    )
    if tight_tension_n <= slack_tension_n:
        raise Refusal(
            "tight_tension_n", "too_small", "The tight side must pull more than the slack side."
        )
    tractive_force_n = sheet.unless_given(
        "tractive_force_n", lambda: tight_tension_n - slack_tension_n
    )
    if not not_above(tight_tension_n - slack_tension_n, tractive_force_n):
        raise Refusal(
            "tractive_force_n",
            "too_small",
            "It cannot be less than the difference of the tensions. Send at least {limit}.",
            limit=tight_tension_n - slack_tension_n,
        )
    return tight_tension_n, slack_tension_n, tractive_force_n


def least_tensions(sheet: Sheet, given: DrumForcesInput) -> tuple[float, float, float]:
    if given.tractive_force_n is None:
        raise Refusal("tractive_force_n", "required", "Give the tractive force or both tensions.")
    tractive_force_n = sheet.found("tractive_force_n", given.tractive_force_n)
    start_factor = sheet.rule("start_factor")
    euler_factor = grip(sheet, given, result=False)
    slack_tension_n = sheet.step(
        "slack_tension_n", lambda: start_factor * tractive_force_n / (euler_factor - 1)
    )
    tight_tension_n = sheet.step("tight_tension_n", lambda: slack_tension_n + tractive_force_n)
    sheet.warn(
        "least_tensions",
        "These are the least tensions that prevent slip. "
        "Sag or a heavy take-up may make the real ones higher.",
    )
    return tight_tension_n, slack_tension_n, tractive_force_n


def drum_mass(sheet: Sheet, given: DrumForcesInput) -> float:
    if given.drum_mass_kg is not None:
        return sheet.found("drum_mass_kg", given.drum_mass_kg)
    face_margin_mm = banded(sheet, "face_margin_mm", given.belt_width_mm, (650, 1000))
    drum_kg_m2 = sheet.rule("drum_kg_m2")
    return sheet.step(
        "drum_mass_kg",
        lambda: (
            drum_kg_m2
            * given.drum_diameter_mm
            * (given.belt_width_mm + face_margin_mm)
            / MM2_PER_M2
        ),
    )
