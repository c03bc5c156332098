"""What the crosshead, the sheave axle and the side plates have in common."""

from bisect import bisect_left
from typing import Annotated

from polispast_calc.engine import Limits, Reads, Sheet, formula
from polispast_calc.engine.maths import TOLERANCE, sqrt, up
from polispast_calc.methods.common.quantities import Factor, NotNegative
from polispast_calc.methods.hook_block.hooks import LoadInput
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.steels import Steel

SCOPE = "block-frame"
SHEAVE_GAP_MM = 5
THINNEST_PIN_MM = 10
LOCKING_PLATE_MM = 15
"""How far a pin stands out of a side plate or the last sheave."""

_PLATES_MM = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 45, 50, 55, 60)

Sheaves = Annotated[int, Limits(1, 12)]
PinSteel = Annotated[Steel | None, Reads("endurance_bending_mpa")]


class PinInput(LoadInput):
    """A crosshead or an axle, which spans the sheaves."""

    duty: Duty
    steel: PinSteel = None
    hub_length_mm: float | None = None
    sheave_gap_mm: NotNegative = SHEAVE_GAP_MM
    plate_thickness_mm: float | None = None
    fatigue_safety_factor: Factor | None = None


@formula
def stack_length(sheaves: int, hub_length_mm: float, sheave_gap_mm: float) -> float:
    """Sheaves side by side, with a gap beside each hub."""
    return sheaves * hub_length_mm + (sheaves + 1) * sheave_gap_mm


def next_plate(thickness_mm: float) -> float:
    """The thinnest rolled plate that is at least so thick."""
    place = bisect_left(_PLATES_MM, thickness_mm / (1 + TOLERANCE))
    return float(_PLATES_MM[place]) if place < len(_PLATES_MM) else up(thickness_mm, 10)


def endurance(sheet: Sheet, given: PinInput) -> float:
    """What a smooth bar of the steel may carry in bending that pulsates from zero."""
    steel = sheet.usual_part("steel", Steel, "45")
    pulsating_factor = sheet.rule("pulsating_factor")
    fatigue_safety_factor = sheet.rule("fatigue_safety_factor", given.duty.fatigue_safety_factor)
    return sheet.step(
        "smooth_allowable_mpa",
        lambda: pulsating_factor * steel.endurance_bending_mpa / fatigue_safety_factor,
        result=False,
    )


def hub_length(sheet: Sheet, design_load_n: float, sheaves: int) -> float:
    """Estimated from the load, unless it is given."""
    return sheet.size(
        "hub_length_mm",
        lambda: up(max(30, 0.3 * sqrt(design_load_n / sheaves)), 5),
        empirical=True,
    )


def plate_thickness(sheet: Sheet, given: PinInput, design_load_n: float) -> float:
    """Estimated from the load, unless it is given."""
    if given.plate_thickness_mm:
        return sheet.found("plate_thickness_mm", given.plate_thickness_mm)
    plate_estimate_mm = sheet.step(
        "plate_estimate_mm", lambda: 0.05 * sqrt(design_load_n), result=False, empirical=True
    )
    plate_thickness_mm = sheet.hold("plate_thickness_mm", next_plate(plate_estimate_mm))
    return sheet.found(
        "plate_thickness_mm", plate_thickness_mm, lambda: plate_thickness_mm >= plate_estimate_mm
    )
