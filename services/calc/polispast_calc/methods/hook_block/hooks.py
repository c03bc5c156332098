"""Standard hooks and the load on them: where every part of the block starts."""

from typing import Annotated

from polispast_calc.engine import Input, Limits, Part, Refusal, Release, Sheet, per_release
from polispast_calc.engine.maths import KG_PER_T, TOLERANCE, g_m_s2
from polispast_calc.methods.common.quantities import Capacity
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.threads import Thread

_HEAVY_CLASSES = ("heavy", "very_heavy")


class Hook(Part, table="hooks"):
    capacity_light_medium_t: float
    capacity_heavy_t: float
    bowl_diameter_mm: float
    section_width_mm: float
    section_height_mm: float
    neck_mm: float
    thread: str
    thread_length_mm: float
    machined_length_mm: float | None = None

    def rating_t(self, duty: Duty) -> float:
        heavy = duty.class_ in _HEAVY_CLASSES
        return self.capacity_heavy_t if heavy else self.capacity_light_medium_t


class LoadInput(Input):
    capacity_t: Capacity
    load_factor: Annotated[float, Limits(1, 3)] | None = None


def design_load(sheet: Sheet, capacity_t: float) -> float:
    load_factor = sheet.rule("load_factor")
    return sheet.step("design_load_n", lambda: load_factor * KG_PER_T * capacity_t * g_m_s2)


def rated_hooks(sheet: Sheet, capacity_t: float, duty: Duty) -> list[Hook]:
    """The hooks whose rating covers the load, in the order of their table."""
    ratings = _ratings(sheet.catalog, duty)
    least_t = capacity_t / (1 + TOLERANCE)
    if rated := [hook for hook, rating_t in ratings if rating_t >= least_t]:
        return rated
    raise Refusal(
        "capacity_t",
        "no_rated_hook",
        "No hook in the catalog is rated above {rating} t for this duty. "
        "Give a hook of your own as an object.",
        rating=max((rating_t for _, rating_t in ratings), default=0.0),
    )


@per_release
def _ratings(catalog: Release, duty: Duty) -> list[tuple[Hook, float]]:
    return [(hook, hook.rating_t(duty)) for hook in catalog.rows(Hook)]


def enter_hook(sheet: Sheet, hook: Hook | None, capacity_t: float, duty: Duty) -> Hook:
    """The hook that supplies another part's dimensions: the one given, or the first rated."""
    return sheet.part("hook", hook or rated_hooks(sheet, capacity_t, duty)[0])


def enter_thread(sheet: Sheet, thread: Thread | None, hook: Hook) -> Thread:
    """The thread that was given, or the one that the hook names."""
    thread = thread or sheet.catalog.find(Thread, hook.thread)
    if thread is None:
        hook.refuse(
            "unknown_thread",
            "The hook names the thread “{thread}”, which the catalog lacks. Give the thread too.",
            thread=hook.thread,
        )
    return sheet.part("thread", thread, hold=False)
