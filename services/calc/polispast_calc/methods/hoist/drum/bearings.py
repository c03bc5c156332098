"""The bearings of the drum's axle. Both rings of A turn together, so only B is judged for life."""

from bisect import bisect_left
from functools import partial
from operator import attrgetter
from typing import Annotated

from polispast_calc.engine import (
    Calculation,
    Reads,
    Refusal,
    Release,
    Sheet,
    per_release,
    select,
)
from polispast_calc.engine.maths import TOLERANCE
from polispast_calc.methods.common import bearing_rating
from polispast_calc.methods.common.bearing_rating import RatingInput, rate_bearing
from polispast_calc.methods.common.related_inputs import was_sent
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.bearings import Bearing

_KINDS = ("self_aligning_ball", "spherical_roller")
_COLUMNS = ("kind", "bore_mm", "dynamic_rating_kn", "static_rating_kn")

_SLOW_RPM = 300
"""A hoist's drum is seldom faster, and a bearing's limiting speed is far above it."""


class DrumBearingsInput(RatingInput):
    reaction_b_n: float
    drum_speed_rpm: float
    journal_diameter_mm: float
    reaction_a_n: float | None = None
    bearing: Annotated[Bearing | None, Reads(*_COLUMNS)] = None


def select_drum_bearings(sheet: Sheet, given: DrumBearingsInput) -> Bearing:
    if was_sent(sheet, "drum_speed_rpm") or given.drum_speed_rpm > _SLOW_RPM:
        sheet.warn("not_checked", "The bearing's limiting speed is not checked.")
    reaction_a_n = given.reaction_a_n or given.reaction_b_n
    static_load_n = sheet.step(
        "static_load_n", lambda: max(reaction_a_n, given.reaction_b_n), result=False
    )

    def check(sheet: Sheet, bearing: Bearing) -> Bearing:
        sheet.part("bearing", bearing).require_kind(*_KINDS)
        sheet.fit("bore_fit", lambda: bearing.bore_mm >= given.journal_diameter_mm)
        rate_bearing(
            sheet,
            given,
            bearing,
            radial_load_n=given.reaction_b_n,
            static_load_n=static_load_n,
            speed_rpm=given.drum_speed_rpm,
            rotation_factor=1,
        )
        sheet.bought("drum_bearing", bearing, 2, order=partial(orders.bearing, bearing))
        return bearing

    if given.bearing:
        return check(sheet, given.bearing)
    return select(sheet, bearings_for(sheet.catalog, given.journal_diameter_mm), check)


def bearings_for(catalog: Release, journal_diameter_mm: float) -> list[Bearing]:
    bearings = _self_aligning(catalog)
    first = bisect_left(bearings, journal_diameter_mm / (1 + TOLERANCE), key=attrgetter("bore_mm"))
    if first == len(bearings):
        raise Refusal(
            "journal_diameter_mm",
            "no_candidate",
            "No self-aligning bearing in the catalog takes a journal of {diameter} mm. "
            "Give the bearing as an object.",
            diameter=float(journal_diameter_mm),
        )
    return bearings[first:]


@per_release
def _self_aligning(catalog: Release) -> list[Bearing]:
    bearings = (row for row in catalog.rows(Bearing) if row.kind in _KINDS)
    return sorted(bearings, key=lambda b: (b.bore_mm, _KINDS.index(b.kind), b.outer_mm, b.width_mm))


DRUM_BEARINGS = Calculation(
    "drum-bearings",
    DrumBearingsInput,
    select_drum_bearings,
    group="hoist",
    example={"reaction_b_n": 18000, "drum_speed_rpm": 25, "journal_diameter_mm": 60, "duty": "M5"},
    uses=(bearing_rating.SCOPE,),
)
