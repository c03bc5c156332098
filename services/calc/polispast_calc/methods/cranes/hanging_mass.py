"""What hangs from the crane: the rated load and the hook block."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Input, Limits, Sheet
from polispast_calc.engine.maths import KG_PER_T, g_m_s2
from polispast_calc.methods.common.quantities import NotNegative

SCOPE = "hanging-mass"
"""For the `uses` of a calculation that hangs a load."""

CraneCapacity = Annotated[float, Limits(at_most=1000)]
JibRadius = Annotated[float, Limits(at_most=100)]
SlewingSpeed = Annotated[float, Limits(at_most=10)]


class HangingInput(Input):
    capacity_t: CraneCapacity
    hook_block_mass_kg: NotNegative | None = None


class Hanging(NamedTuple):
    hook_block_mass_kg: float
    hanging_mass_kg: float
    load_n: float


def hang_load(sheet: Sheet, given: HangingInput) -> Hanging:
    if given.hook_block_mass_kg is None:
        hook_block_share = sheet.rule("hook_block_share")
        hook_block_mass_kg = sheet.step(
            "hook_block_mass_kg",
            lambda: hook_block_share * KG_PER_T * given.capacity_t,
            result=False,
        )
    else:
        hook_block_mass_kg = sheet.found(
            "hook_block_mass_kg", given.hook_block_mass_kg, result=False
        )
    hanging_mass_kg = sheet.step(
        "hanging_mass_kg", lambda: KG_PER_T * given.capacity_t + hook_block_mass_kg, result=False
    )
    load_n = sheet.step("load_n", lambda: hanging_mass_kg * g_m_s2)
    return Hanging(hook_block_mass_kg, hanging_mass_kg, load_n)
