"""The whole hoist: the search for its reeving, layers and drum diameter."""

from collections.abc import Iterator
from itertools import product

from polispast_calc.engine import Calculation, Refusal, Sheet, select
from polispast_calc.methods.common.quantities import ReevingType
from polispast_calc.methods.hoist.assembly import (
    Hoist,
    HoistInput,
    Layout,
    Reeving,
    assemble,
    drive_input,
    drum_of,
    hang_tackle,
    layouts,
    speed_tolerance,
)
from polispast_calc.methods.hoist.tackle.reeving import usual_ratio

RATIOS: dict[ReevingType, range] = {"single": range(2, 13), "double": range(2, 9)}
"""The reeving ratios that are searched."""

_LAYERS = (1, 2, 3)
_RATIO_STEPS = (0, 1, -1, 2, -2, 3)
_TWIN_FROM_T = 2
_USUAL_LAYOUTS = 12
"""Most hoists that pass at all do so within so many layouts."""

Candidate = list[Layout] | Refusal
"""A layout after those that have smaller drums under the same tackle; or why there is none."""


def design_hoist(sheet: Sheet, given: HoistInput) -> Hoist:
    speed_tolerance_pct = speed_tolerance(sheet, given)

    def build(sheet: Sheet, candidate: Candidate) -> Hoist:
        if isinstance(candidate, Refusal):
            raise candidate
        *smaller, layout = candidate
        sheet.expect(layout.tackle.rope, layout.tackle.sheave, layout.tackle.hook_block)
        drive = sheet.run_ahead(given.drive, drive_input(given, layout, speed_tolerance_pct))
        for other in smaller:  # a drum that is refused takes the larger ones with it
            drum_of(sheet, given, other)
        return assemble(sheet, given, layout, drive)

    return select(sheet, candidates(sheet, given), build, patience=_USUAL_LAYOUTS)


def candidates(sheet: Sheet, given: HoistInput) -> Iterator[Candidate]:
    """The drum goes up a size first, then the reeving changes; layers are added last."""
    for layers, reeving in product(layers_to_try(given), reevings_to_try(sheet, given)):
        try:
            so_far: list[Layout] = []
            for layout in layouts(sheet, given, hang_tackle(sheet, given, reeving), layers):
                so_far = [*so_far, layout]
                yield so_far
        except Refusal as refusal:
            yield refusal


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


def layers_to_try(given: HoistInput) -> tuple[int, ...]:
    layers = given.drum.fixed("geometry.layers")
    return (layers,) if layers else _LAYERS


HOIST = Calculation(
    "hoist",
    HoistInput,
    design_hoist,
    group="hoist",
    example={"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"},
)
