"""The inputs that a crane's calculations share."""

from typing import Annotated

from polispast_calc.engine import Input, Limits
from polispast_calc.methods.common.quantities import NotNegative

SCOPE = "hanging-mass"
"""For the `uses` of a calculation that hangs a load."""

CraneCapacity = Annotated[float, Limits(at_most=1000)]
JibRadius = Annotated[float, Limits(at_most=100)]
SlewingSpeed = Annotated[float, Limits(at_most=10)]


class HangingInput(Input):
    capacity_t: CraneCapacity
    hook_block_mass_kg: NotNegative | None = None
