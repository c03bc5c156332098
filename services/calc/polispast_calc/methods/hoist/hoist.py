"""The whole hoist: the search for its reeving, layers and drum diameter."""

from collections.abc import Iterator
from itertools import count, product

from polispast_calc.engine import Calculation, Refusal, Sheet, select
from polispast_calc.methods.common.quantities import ReevingType
from polispast_calc.methods.hoist.assembly import (
    Hoist,
    Layout,
    assemble,
    drum_of,
    layouts,
    screen_drive,
)
from polispast_calc.methods.hoist.hanging import Reeving, hang_tackle
from polispast_calc.methods.hoist.inputs import HoistInput
from polispast_calc.methods.hoist.tackle.reeving import usual_ratio
from polispast_calc.methods.hoist.task import Task, settle_task
from polispast_calc.methods.parts.service import SERVICE_SCOPE

RATIOS: dict[ReevingType, range] = {"single": range(2, 13), "double": range(2, 9)}
"""The reeving ratios that are searched."""

_RATIO_STEPS = (0, 1, -1, 2, -2, 3)
_TWIN_FROM_T = 2
_HOPEFUL_LAYOUTS = 3
"""So many are more likely to pass than to be ruled out by their drive alone."""
_USUAL_LAYOUTS = 12
"""Most hoists that pass at all do so within so many layouts."""

Candidate = list[Layout] | Refusal
"""A layout after those that have smaller drums under the same tackle; or why there is none."""


def design_hoist(sheet: Sheet, given: HoistInput) -> Hoist:
    task, attempts = settle_task(sheet, given), count()

    def build(sheet: Sheet, candidate: Candidate) -> Hoist:
        if isinstance(candidate, Refusal):
            raise candidate
        *smaller, layout = candidate
        if task.machine and next(attempts) >= _HOPEFUL_LAYOUTS:
            screen_drive(sheet, task, layout)
        hoist = assemble(sheet, task, layout)
        if given.drum.anything_fixed:  # a drum that is refused takes the larger ones with it
            for other in smaller:
                drum_of(sheet, task, other)
        return hoist

    hoist = select(sheet, candidates(sheet, task), build, patience=_USUAL_LAYOUTS)
    warn_of_changes(sheet, given, hoist)
    return hoist


def candidates(sheet: Sheet, task: Task) -> Iterator[Candidate]:
    """The drum goes up a size first, then the reeving changes; layers are added last."""
    for layers, reeving in product(task.layers, reevings_to_try(sheet, task.given)):
        try:
            so_far: list[Layout] = []
            for layout in layouts(sheet, task, hang_tackle(sheet, task, reeving, layers)):
                so_far = [*so_far, layout]
                yield so_far
        except Refusal as refusal:
            yield refusal


def warn_of_changes(sheet: Sheet, given: HoistInput, hoist: Hoist) -> None:
    """A request that describes an existing hoist may pass only as the search has changed it."""
    taken = {}
    if given.rope.fixed("rope") and not given.reeving_ratio:
        taken["reeving_ratio"] = hoist.tackle.reeving.reeving_ratio
    layers = hoist.tackle.layers
    if (
        layers > 1
        and given.drum.fixed("geometry.length_mm")
        and not given.drum.fixed("geometry.layers")
    ):
        taken["drum.geometry.layers"] = layers
    for name, value in taken.items():
        sheet.warn(
            "input_assumed",
            "{name} is left out, and the search took {value}. For an existing hoist, give it.",
            name=name,
            value=value,
        )


def reeving_type_of(given: HoistInput) -> ReevingType:
    twin = given.drive_type == "electric" and given.capacity_t >= _TWIN_FROM_T
    return given.reeving_type or ("double" if twin else "single")


def reevings_to_try(sheet: Sheet, given: HoistInput) -> list[Reeving]:
    reeving_type = reeving_type_of(given)
    if given.reeving_ratio:
        return [Reeving(reeving_type, given.reeving_ratio)]
    usual = sheet.use(usual_ratio(sheet.catalog, reeving_type, given.capacity_t)).reeving_ratio
    ratios = [usual + step for step in _RATIO_STEPS if usual + step in RATIOS[reeving_type]]
    return [Reeving(reeving_type, ratio) for ratio in ratios or [usual]]


HOIST = Calculation(
    "hoist",
    HoistInput,
    design_hoist,
    group="hoist",
    example={"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"},
    uses=(SERVICE_SCOPE,),
)
