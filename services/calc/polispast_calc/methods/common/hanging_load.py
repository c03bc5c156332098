"""What hangs from a hoist: the rated load and the hook block."""

from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import KG_PER_T, g_m_s2


class Hanging(NamedTuple):
    hook_block_mass_kg: float
    load_n: float


def hang_load(sheet: Sheet, capacity_t: float) -> Hanging:
    hook_block_mass_kg = weigh_hook_block(sheet, capacity_t)
    load_n = sheet.step("load_n", lambda: g_m_s2 * (KG_PER_T * capacity_t + hook_block_mass_kg))
    return Hanging(hook_block_mass_kg, load_n)


def weigh_hook_block(sheet: Sheet, capacity_t: float) -> float:
    """The input `hook_block_mass_kg`, or else a share of the load."""
    if "hook_block_mass_kg" in vars(sheet.given):
        return sheet.rule("hook_block_mass_kg", result=True)
    hook_block_share = sheet.rule("hook_block_share")
    return sheet.step("hook_block_mass_kg", lambda: KG_PER_T * hook_block_share * capacity_t)
