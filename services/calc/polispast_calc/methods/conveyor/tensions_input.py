"""What is given of a conveyor whose tensions are to be found."""

from typing import Annotated

from polispast_calc.engine import (
    Limits,
    Reads,
)
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.conveyor.belt import Belt
from polispast_calc.methods.conveyor.drive_drum import DutyInput


class TensionsInput(DutyInput):
    belt: Annotated[Belt | None, Reads("plies", "ply_strength_n_mm", "mass_kg_m2")] = None
    slack_tension_n: float | None = None
    take_up_tension_n: float | None = None
    bulk_density_kg_m3: Annotated[float, Limits(50, 6000)] | None = None
    capacity_factor: Annotated[float, Limits(at_most=1000)] | None = None
    resistance_factor: Annotated[float, Limits(0.01, 0.2)] | None = None
    carry_idlers_kg_m: NotNegative | None = None
    return_idlers_kg_m: NotNegative | None = None
    carry_pitch_m: Annotated[float, Limits(at_most=5)] | None = None
    return_pitch_m: Annotated[float, Limits(at_most=10)] | None = None
    tail_drum_factor: Annotated[float, Limits(1, 1.2)] | None = None
    loading_resistance_n: NotNegative | None = None
    cleaner_resistance_n: NotNegative | None = None
    allowable_sag_pct: Annotated[float, Limits(at_most=5)] | None = None
    belt_safety_factor: Annotated[float, Limits(5, 20)] | None = None
