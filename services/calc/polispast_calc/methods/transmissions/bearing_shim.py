"""The ring that leaves the right axial play in a shaft's bearings."""

from typing import Annotated, Literal

from polispast_calc.engine import Calculation, Input, Limits, Refusal, Row, Sheet
from polispast_calc.engine.maths import nearest, not_above
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.transmissions.series import no_rows


class EndPlay(Row, table="bearing_end_play"):
    kind: str
    bore_from_mm: float
    bore_to_mm: float
    end_play_min_mm: float
    end_play_max_mm: float


class ShimInput(Input):
    bearing_kind: Literal[
        "deep_groove_ball", "angular_ball", "cylindrical_roller", "tapered_roller"
    ]
    bore_mm: Annotated[float, Limits(10, 120)]
    measured_gap_mm: float
    shim_mm: NotNegative | None = None


def size_shim(sheet: Sheet, given: ShimInput) -> None:
    play = allowed_play(sheet, given)
    end_play_min_mm = sheet.read("end_play_min_mm", play.end_play_min_mm, play, result=False)
    end_play_max_mm = sheet.read("end_play_max_mm", play.end_play_max_mm, play, result=False)
    gap_mm = given.measured_gap_mm
    if not not_above(end_play_min_mm, gap_mm):
        raise Refusal(
            "measured_gap_mm",
            "too_small",
            "The gap is less than the least end play, {least} mm, so no ring can help. "
            "Shorten the cover's spigot or put a gasket under its flange.",
            least=end_play_min_mm,
        )

    sheet.step("min_shim_mm", lambda: max(0, gap_mm - end_play_max_mm))
    sheet.step("max_shim_mm", lambda: gap_mm - end_play_min_mm)
    shim_mm = sheet.size(
        "shim_mm", lambda: max(0, nearest(gap_mm - (end_play_min_mm + end_play_max_mm) / 2, 0.01))
    )
    end_play_mm = sheet.step("end_play_mm", lambda: gap_mm - shim_mm)
    sheet.limit("min_end_play", lambda: end_play_mm >= end_play_min_mm)
    sheet.limit("max_end_play", lambda: end_play_mm <= end_play_max_mm)


def allowed_play(sheet: Sheet, given: ShimInput) -> EndPlay:
    """A bore between two of the table's ranges belongs to the larger."""
    rows = [row for row in sheet.catalog.rows(EndPlay) if row.kind == given.bearing_kind]
    if any(not_above(row.bore_from_mm, given.bore_mm) for row in rows):
        for row in rows:
            if not_above(given.bore_mm, row.bore_to_mm):
                return row
    raise no_rows("bore_mm", EndPlay)


BEARING_SHIM = Calculation(
    "bearing-shim",
    ShimInput,
    size_shim,
    group="transmissions",
    example={"bearing_kind": "tapered_roller", "bore_mm": 40, "measured_gap_mm": 3.25},
)
