"""The inputs that a crane's calculations share."""

from typing import Annotated

from polispast_calc.engine import Input, Limits, Sheet
from polispast_calc.engine.maths import KG_PER_T, g_m_s2
from polispast_calc.methods.common.hanging_load import Hanging, weigh_hook_block
from polispast_calc.methods.common.quantities import NotNegative

SCOPE = "hanging-mass"
"""For the `uses` of a calculation that hangs a load."""

CraneCapacity = Annotated[float, Limits(at_most=1000)]
JibRadius = Annotated[float, Limits(at_most=100)]
SlewingSpeed = Annotated[float, Limits(at_most=10)]


class HangingInput(Input):
    capacity_t: CraneCapacity
    hook_block_mass_kg: NotNegative | None = None


class CarryingInput(HangingInput):
    carried_mass_kg: NotNegative = 0


def carry_load(sheet: Sheet, given: CarryingInput) -> Hanging:
    """A hoist on its trolley travels with the load, though it does not hang on the rope."""
    hook_block_mass_kg = weigh_hook_block(sheet, given.capacity_t)
    load_n = sheet.step(
        "load_n",
        lambda: g_m_s2 * (KG_PER_T * given.capacity_t + hook_block_mass_kg + given.carried_mass_kg),
    )
    return Hanging(hook_block_mass_kg, load_n)
