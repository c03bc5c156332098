"""All that hangs from a hoist's drum: rope, sheaves, hook block and fixed sheaves."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from polispast_calc.engine import Refusal, Sheet, Worked, formula, offer
from polispast_calc.engine.gaps import known
from polispast_calc.engine.maths import KG_PER_T, not_above, up
from polispast_calc.methods.common.quantities import ReevingType
from polispast_calc.methods.hoist.inputs import FixedSection
from polispast_calc.methods.hoist.tackle.fixed_sheaves import FixedSheavesInput
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.hoist.tackle.rope import LoadedRope, RopeInput
from polispast_calc.methods.hoist.tackle.sheave import RatedSheave, Sheave, SheaveInput
from polispast_calc.methods.hoist.task import Task
from polispast_calc.methods.hook_block import frame
from polispast_calc.methods.hook_block.block import HookBlock
from polispast_calc.methods.hook_block.block_input import HookBlockInput
from polispast_calc.methods.hook_block.crosshead import CrossheadInput
from polispast_calc.methods.hook_block.sheave_axle import SheaveAxleInput
from polispast_calc.methods.hook_block.sheave_bearings import SheaveBearingsInput
from polispast_calc.methods.hook_block.side_plate import SidePlateInput
from polispast_calc.methods.parts.ropes import Rope

ROPE_ABOVE_LIFT_M = 2
GREATEST_LOAD_FACTOR = 3

_MOST_RAISES = 2

Work = Callable[[Any, Any], Worked[Any]]


class Reeving(NamedTuple):
    reeving_type: ReevingType
    reeving_ratio: int


class Tackle(NamedTuple):
    reeving: Reeving
    layers: int
    rope: Worked[LoadedRope]
    sheave: Worked[RatedSheave]
    hook_block: Worked[HookBlock]
    fixed: tuple[tuple[Worked[float], int], ...] = ()
    """The units of fixed sheaves, each with how many there are of it."""

    @property
    def sections(self) -> tuple[Worked[Any], ...]:
        return self.rope, self.sheave, self.hook_block, *(unit for unit, _ in self.fixed)


def hang_tackle(
    sheet: Sheet,
    task: Task,
    reeving: Reeving,
    layers: int,
    offered: Rope | None = None,
    *,
    must_pass: bool = False,
) -> Tackle:
    """In a machine, the rope is selected again if the block and falls outweigh its allowance."""
    work: Work = sheet.run_ahead if must_pass else sheet.try_out
    hang = partial(hang_block, sheet, task, reeving, layers, offered)
    if not task.machine:
        return hang(None, work)
    tackle = hang(None, sheet.try_out)
    if task.given.rope.fixed("hook_block_mass_kg") is None:
        for _ in range(_MOST_RAISES):
            suspended_kg = weigh_suspended(sheet.scratch(kept=False), task, tackle)
            allowed_kg = tackle.rope.outcome.load.hook_block_mass_kg
            if not known(suspended_kg) or not_above(suspended_kg, allowed_kg):
                break
            tackle = hang(up(suspended_kg, 5), sheet.try_out)
    if must_pass:
        sheet.expect(*tackle.sections)
    return tackle._replace(fixed=tuple(fix_sheaves(task, tackle, work)))


def hang_block(
    sheet: Sheet,
    task: Task,
    reeving: Reeving,
    layers: int,
    offered: Rope | None,
    hook_block_mass_kg: float | None,
    work: Work,
) -> Tackle:
    given, (reeving_type, reeving_ratio) = task.given, reeving
    rope: Worked[LoadedRope] = work(
        given.rope, rope_input(sheet, task, reeving, layers, offered, hook_block_mass_kg)
    )
    loaded = rope.outcome
    sheave: Worked[RatedSheave] = work(
        given.sheave,
        SheaveInput(
            duty=task.duty,
            reeving_type=reeving_type,
            rope_diameter_mm=loaded.rope.diameter_mm,
            equaliser_as_drum=task.tightened,
            equaliser_in_block=reeving_ratio % 2 == 1,
        ),
    )
    running = sheave.outcome.sheave
    block = partial(
        HookBlockInput,
        capacity_t=given.capacity_t,
        duty=task.duty,
        scope=task.scope,
        hoist_speed_m_min=given.hoist_speed_m_min,
        reeving_type=reeving_type,
        reeving_ratio=reeving_ratio,
        rope_diameter_mm=loaded.rope.diameter_mm,
        sheave_bearings=offer(
            partial(
                SheaveBearingsInput,
                sheave_ratio=sheave.outcome.sheave_ratio,
                min_sheave_diameter_mm=running.diameter_mm,
                min_hub_length_mm=running.hub_length_mm,
                stock_sheave=running,
                rope_tension_n=loaded.rope_tension_n if task.machine else None,
                load_steps=task.load_steps,
            )
        ),
    )
    if task.machine and (
        load_factor := heavy_block_factor(sheet.scratch(kept=False), task, loaded)
    ):
        block = partial(block, crosshead=offer(partial(CrossheadInput, load_factor=load_factor)))
        if given.hook_block.fixed("block_type") != "short":
            block = partial(
                block,
                sheave_axle=offer(partial(SheaveAxleInput, load_factor=load_factor)),
                side_plate=offer(partial(SidePlateInput, load_factor=load_factor)),
            )
    return Tackle(reeving, layers, rope, sheave, work(given.hook_block, block()))


def rope_input(
    sheet: Sheet,
    task: Task,
    reeving: Reeving,
    layers: int,
    offered: Rope | None = None,
    hook_block_mass_kg: float | None = None,
) -> RopeInput:
    rope = partial(
        RopeInput,
        capacity_t=task.given.capacity_t,
        duty=task.duty,
        reeving_type=reeving.reeving_type,
        reeving_ratio=reeving.reeving_ratio,
        rope=offered,
        hook_block_mass_kg=hook_block_mass_kg,
    )
    if layers == 1:
        return rope()
    least = multilayer_factor(sheet.scratch(kept=False), task, layers)
    return rope(layers=layers, least_rope_factor=least)


def multilayer_factor(sheet: Sheet, task: Task, layers: int) -> float:
    """In the heavier groups the usual rope factor is no lower."""
    if layers > 1 and task.tightened and task.duty.iso_group in ("M1", "M2"):
        return sheet.rule("multilayer_rope_factor")
    return 0


def heavy_block_factor(sheet: Sheet, task: Task, loaded: LoadedRope) -> float | None:
    """The usual load factor of the block's frame allows for a block of a tenth of the load."""
    capacity_t, hook_block_mass_kg = task.given.capacity_t, loaded.load.hook_block_mass_kg
    heavy_block_share = sheet.rule("heavy_block_share")
    usual = sheet.catalog.rule((frame.SCOPE,), "load_factor")
    if not usual or not_above(hook_block_mass_kg, heavy_block_share * KG_PER_T * capacity_t):
        return None
    usual_load_factor = sheet.read("usual_load_factor", usual.number("value"), usual, result=False)
    return sheet.step(
        "block_load_factor",
        lambda: min(
            GREATEST_LOAD_FACTOR,
            usual_load_factor
            * (KG_PER_T * capacity_t + hook_block_mass_kg)
            / ((1 + heavy_block_share) * KG_PER_T * capacity_t),
        ),
        result=False,
    )


def weigh_suspended(sheet: Sheet, task: Task, tackle: Tackle) -> float:
    """The block and the falls, with the hook at its lowest."""
    loaded, block_mass_kg = tackle.rope.outcome, tackle.hook_block.outcome.block_mass_kg
    falls, mass_kg_m = loaded.falls, loaded.rope.stated("mass_kg_m")
    lift_height_m = task.given.lift_height_m
    hanging_rope_kg = sheet.step(
        "hanging_rope_kg", lambda: falls * (lift_height_m + ROPE_ABOVE_LIFT_M) * mass_kg_m
    )
    return sheet.step("suspended_mass_kg", lambda: block_mass_kg + hanging_rope_kg)


def fix_sheaves(task: Task, tackle: Tackle, work: Work) -> Iterator[tuple[Worked[float], int]]:
    """With an odd ratio the equaliser is the middle sheave of the hook block."""
    given, loaded, (sheave, _, equaliser) = task.given, tackle.rope.outcome, tackle.sheave.outcome
    ropes, ratio = DRUM_ROPES[tackle.reeving.reeving_type], tackle.reeving.reeving_ratio
    # Each with its sheave, how many of them, the rope's speed over the hook's, and how many units.
    units: list[tuple[FixedSection, Sheave | None, int, int, int]] = [
        (given.upper_block, sheave, ropes * ((ratio - 1) // 2), ratio - 2, int(ratio >= 3)),
        (given.equaliser_block, equaliser, 1, 0, int(ratio % 2 == 0)),
        (given.guide_sheave, sheave, 1, ratio, ropes * loaded.guide_sheaves),
    ]
    for section, stock, sheaves, speed_ratio, count in units:
        if stock and count:
            unit = FixedSheavesInput(
                duty=task.duty,
                rope_tension_n=loaded.rope_tension_n,
                rope_diameter_mm=loaded.rope.diameter_mm,
                sheaves=sheaves,
                rope_speed_m_min=speed_ratio * given.hoist_speed_m_min,
                min_sheave_diameter_mm=stock.diameter_mm,
                min_hub_length_mm=stock.hub_length_mm,
                stock_sheave=stock,
                load_steps=task.load_steps,
            )
            yield work(section, unit), count
        elif section.anything_fixed:
            raise Refusal(
                section.name,
                "not_in_reeving",
                "This reeving has no such sheaves. Leave the section out, or change the reeving.",
            )


def enter_tackle(sheet: Sheet, task: Task, tackle: Tackle) -> float | None:
    """Returns the suspended mass of a machine."""
    reeving_type, reeving_ratio = tackle.reeving
    sheet.hold("reeving_type", reeving_type)
    sheet.found("reeving_ratio", sheet.hold("reeving_ratio", reeving_ratio))
    sheet.copy("drum_ropes", DRUM_ROPES[reeving_type])
    multilayer_factor(sheet, task, tackle.layers)
    loaded = sheet.enter(tackle.rope)
    sheave = sheet.enter(tackle.sheave).sheave
    if task.machine:
        heavy_block_factor(sheet, task, loaded)
    block = sheet.enter(tackle.hook_block)
    for unit, count in tackle.fixed:
        sheet.enter(unit, count)

    sheet.part("rope", loaded.rope)
    sheet.part("sheave", sheave)
    sheet.part("hook", block.hook)
    sheet.copy("falls", loaded.falls)
    sheet.copy("rope_tension_n", loaded.rope_tension_n)
    sheet.copy("rope_diameter_mm", loaded.rope.diameter_mm)
    sheet.copy("sheave_diameter_mm", sheave.diameter_mm)
    sheet.copy("hook_sheave_diameter_mm", block.sheave_diameter_mm)
    if reeving_type == "double" and task.given.drum.fixed("geometry.middle_length_mm") is None:
        rope_diameter_mm, spacing_mm = loaded.rope.diameter_mm, sheave_spacing(task, block)
        sheet.step(
            "middle_length_mm", lambda: rope_spread(rope_diameter_mm, spacing_mm), result=False
        )
    if not task.machine:
        return None
    suspended_mass_kg = weigh_suspended(sheet, task, tackle)
    hook_block_mass_kg = loaded.load.hook_block_mass_kg
    sheet.fit("suspended_mass", lambda: suspended_mass_kg <= hook_block_mass_kg)
    return suspended_mass_kg


def sheave_spacing(task: Task, block: HookBlock) -> float:
    """For strength alone, the block's sheaves are taken to stand side by side."""
    if task.machine:
        return block.outer_sheave_spacing_mm
    return (block.sheaves - 1) * (block.hub_length_mm + frame.SHEAVE_GAP_MM)


@formula
def rope_spread(rope_diameter_mm: float, spacing_mm: float) -> float:
    """Twin ropes leave the drum as far apart as the outer sheaves of the block."""
    return up(max(10 * rope_diameter_mm, spacing_mm), 10)
