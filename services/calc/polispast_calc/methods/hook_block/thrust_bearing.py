"""The thrust bearing under the nut. The hook only swivels, so the static rating decides."""

from functools import partial
from typing import Annotated

from polispast_calc.engine import (
    Calculation,
    Reads,
    Release,
    Sheet,
    per_release,
    select,
)
from polispast_calc.engine.maths import N_PER_KN, not_above
from polispast_calc.methods.common.quantities import StaticSafety
from polispast_calc.methods.hook_block.hooks import Hook, LoadInput, design_load, enter_hook
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.bearings import ThrustBearing
from polispast_calc.methods.parts.duty import Duty


class ThrustBearingInput(LoadInput):
    duty: Duty
    hook: Annotated[Hook | None, Reads("neck_mm")] = None
    thrust_bearing: Annotated[ThrustBearing | None, Reads("bore_mm", "static_rating_kn")] = None
    static_safety_factor: StaticSafety | None = None


def select_thrust_bearing(sheet: Sheet, given: ThrustBearingInput) -> ThrustBearing:
    design_load_n = design_load(sheet, given.capacity_t)
    hook = enter_hook(sheet, given.hook, given.capacity_t, given.duty)
    static_safety_factor = sheet.rule("static_safety_factor")
    required_static_rating_n = sheet.step(
        "required_static_rating_n", lambda: static_safety_factor * design_load_n
    )

    def check(sheet: Sheet, bearing: ThrustBearing) -> ThrustBearing:
        sheet.part("thrust_bearing", bearing)
        sheet.check(
            "static_rating", lambda: required_static_rating_n <= N_PER_KN * bearing.static_rating_kn
        )
        sheet.step("static_safety", lambda: N_PER_KN * bearing.static_rating_kn / design_load_n)
        sheet.fit("bore_fit", lambda: bearing.bore_mm >= hook.neck_mm)
        if not not_above(bearing.bore_mm, hook.neck_mm):
            sheet.warn(
                "needs_sleeve",
                "The bearing's bore of {bore} mm is larger than the hook's neck of {neck} mm. "
                "It needs a centring sleeve.",
                bore=bearing.bore_mm,
                neck=hook.neck_mm,
            )
        sheet.bought("thrust_bearing", bearing, order=partial(orders.bearing, bearing))
        return bearing

    if given.thrust_bearing:
        return check(sheet, given.thrust_bearing)
    bearings = bearings_over(sheet.catalog, hook.neck_mm)
    if not bearings:
        hook.refuse(
            "no_candidate",
            "No thrust bearing in the catalog goes over a {neck} mm neck. Give one as an object.",
            neck=hook.neck_mm,
        )
    return select(sheet, bearings, check)


@per_release
def bearings_over(catalog: Release, neck_mm: float) -> list[ThrustBearing]:
    bearings = (row for row in catalog.rows(ThrustBearing) if not_above(neck_mm, row.bore_mm))
    return sorted(bearings, key=lambda row: (row.bore_mm, row.outer_mm))


HOOK_THRUST_BEARING = Calculation(
    "hook-thrust-bearing",
    ThrustBearingInput,
    select_thrust_bearing,
    group="hook-block",
    example={"capacity_t": 10, "duty": "M5"},
)
