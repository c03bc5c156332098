"""Inputs that have the same hard limits wherever they appear."""

from typing import Annotated, Literal

from polispast_calc.engine import NOT_NEGATIVE, Limits

Capacity = Annotated[float, Limits(at_most=200)]
LiftHeight = Annotated[float, Limits(at_most=100)]
HoistSpeed = Annotated[float, Limits(at_most=120)]
RopeDiameter = Annotated[float, Limits(at_most=100)]
ReevingRatio = Annotated[int, Limits(1, 12)]
Layers = Annotated[int, Limits(1, 4)]
ReevingType = Literal["single", "double"]

Factor = Annotated[float, Limits(at_least=1)]
Fraction = Annotated[float, Limits(at_most=1)]
NotNegative = Annotated[float, NOT_NEGATIVE]
StaticSafety = Annotated[float, Limits(0.8, 5)]

LoadCharacter = Literal["steady", "light_shocks", "moderate_shocks", "heavy_shocks"]
"""The words that every `load_character` takes, beside those of its own table."""
