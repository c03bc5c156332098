"""The inputs that a crane's calculations share."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Input, Limits, Refusal, Sheet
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


class Structure(NamedTuple):
    """All that slews."""

    crane_mass_kg: float
    crane_centre_m: float
    crane_weight_n: float


def weigh_crane(sheet: Sheet, given_kg: float | None, radius_m: float, load_n: float) -> Structure:
    """Its mass and its centre are estimated unless they are given."""
    if given_kg:
        crane_mass_kg = sheet.found("crane_mass_kg", given_kg)
    else:
        crane_mass_ratio = sheet.rule("crane_mass_ratio")
        crane_mass_kg = sheet.step("crane_mass_kg", lambda: crane_mass_ratio * load_n / g_m_s2)
    crane_centre_m = sheet.unless_given("crane_centre_m", lambda: 0.4 * radius_m, result=False)
    if crane_centre_m > radius_m:
        raise Refusal(
            "crane_centre_m",
            "too_large",
            "The crane's centre of mass cannot lie beyond the hook. Send at most {limit}.",
            limit=radius_m,
        )
    crane_weight_n = sheet.step("crane_weight_n", lambda: crane_mass_kg * g_m_s2)
    return Structure(crane_mass_kg, crane_centre_m, crane_weight_n)
