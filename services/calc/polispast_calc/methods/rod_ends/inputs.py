"""What is asked of a rod end."""

from typing import Annotated, Literal

from polispast_calc.engine import Input, Items, Limits, Reads
from polispast_calc.methods.common.quantities import Fraction, NotNegative
from polispast_calc.methods.rod_ends.tables import Pair, RodEnd


class LoadStep(Input):
    load_fraction: Annotated[float, Limits(0, 1)]
    time_fraction: Fraction


class RodEndInput(Input):
    radial_load_n: float
    load_steps: Annotated[tuple[LoadStep, ...] | None, Items(1, 50)] = None
    axial_load_n: NotNegative = 0
    load_type: Literal["constant", "pulsating", "alternating"] = "pulsating"
    motion: Literal["oscillating", "rotating", "static"] = "oscillating"
    swing_angle_deg: Annotated[float, Limits(at_most=360)] | None = None
    frequency_per_min: float | None = None
    temperature_c: Annotated[float, Limits(-50, 250)] = 20
    relubricated: bool = False
    required_life_h: float | None = None
    rod_end: Annotated[RodEnd | None, Reads("sliding_pair", "static_rating_kn")] = None
    sliding_pair: Pair | None = None
    bore_mm: float | None = None
    load_derating: Fraction | None = None
    axial_factor: Annotated[float, Limits(at_most=5)] | None = None
    temperature_derating: Fraction | None = None
    direction_factor: Annotated[float, Limits(at_most=2.5)] | None = None
    sliding_factor: Annotated[float, Limits(at_most=5)] | None = None
    lubrication_factor: Annotated[float, Limits(at_most=6)] | None = None
