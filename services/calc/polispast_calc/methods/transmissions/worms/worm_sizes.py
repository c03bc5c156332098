"""The counts of a worm pair, and its size: given, identified, or the standard ones to try."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_calc.engine import Refusal, Release, Row, Sheet, formula, per_release
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import PCT_PER_ONE, nearest, not_above, pi
from polispast_calc.methods.common.related_inputs import needed
from polispast_calc.methods.parts.gear_series import GearCentreDistance
from polispast_calc.methods.transmissions.series import identify, nearest_row, same
from polispast_calc.methods.transmissions.worms.worm_input import (
    WHEEL_SHIFT,
    WHEEL_TEETH,
    WormInput,
)

# An estimate from 6 to 26 stands for a factor of the series, which runs from 6.3 to 25.
_FACTOR_REACH = (6 / 6.3, 26 / 25)


class WormModule(Row, table="worm_modules"):
    module_mm: float


class WormDiameterFactor(Row, table="worm_diameter_factors"):
    diameter_factor: float


class WormPair(Row, table="worm_pairs"):
    module_mm: float
    diameter_factor: float
    preferred: str
    starts: str


class Counts(NamedTuple):
    worm_starts: int
    wheel_teeth: int
    actual_ratio: float


class Size(NamedTuple):
    module_mm: float
    diameter_factor: float
    row: WormPair | None = None
    """The standard hob that it was taken from, when sizing."""


@formula
def shift_for(distance_mm: float, module_mm: float, diameter_factor: float, teeth: int) -> float:
    return distance_mm / module_mm - (teeth + diameter_factor) / 2


def count_teeth(sheet: Sheet, given: WormInput) -> Counts:
    if given.worm_starts and given.wheel_teeth:
        worm_starts = sheet.found("worm_starts", given.worm_starts)
        wheel_teeth = sheet.found("wheel_teeth", given.wheel_teeth)
    elif given.ratio:
        worm_starts = sheet.found(
            "worm_starts", given.worm_starts or starts_for(sheet, given.ratio)
        )
        wheel_teeth = teeth_for(sheet, worm_starts, given.ratio)
    else:
        raise Refusal("ratio", "required", "Send ratio, or both worm_starts and wheel_teeth.")
    least_wheel_teeth = sheet.rule("least_wheel_teeth")
    sheet.limit("wheel_teeth", lambda: wheel_teeth >= least_wheel_teeth)
    usual_wheel_teeth = sheet.rule("usual_wheel_teeth")
    if wheel_teeth > usual_wheel_teeth:
        sheet.warn(
            "many_teeth",
            "With more than {most} teeth the wheel is large, and the worm long and flexible.",
            most=usual_wheel_teeth,
        )

    actual_ratio = sheet.step("actual_ratio", lambda: wheel_teeth / worm_starts)
    if ratio := given.ratio:
        ratio_tolerance_pct = sheet.rule("ratio_tolerance_pct")
        sheet.limit(
            "ratio_error",
            lambda: PCT_PER_ONE * abs(actual_ratio / ratio - 1) <= ratio_tolerance_pct,
            unit="pct",
        )
    return Counts(worm_starts, wheel_teeth, actual_ratio)


def starts_for(sheet: Sheet, ratio: float) -> int:
    if not 8 <= ratio <= 80:
        raise Refusal(
            "ratio",
            "beyond_method",
            "One worm pair serves ratios from 8 to 80. For another, send worm_starts.",
        )
    if not_above(ratio, sheet.rule("four_starts_ratio")):
        return 4
    return 2 if not_above(ratio, sheet.rule("two_starts_ratio")) else 1


def teeth_for(sheet: Sheet, worm_starts: int, ratio: float) -> int:
    wheel_teeth = sheet.unless_given("wheel_teeth", lambda: nearest(worm_starts * ratio, 1))
    if not WHEEL_TEETH.admit(wheel_teeth):
        raise Refusal(
            "ratio",
            "beyond_method",
            "This gives the wheel {teeth} teeth, and the method holds from {least} to {most}.",
            teeth=wheel_teeth,
            least=WHEEL_TEETH.at_least,
            most=WHEEL_TEETH.at_most,
        )
    return int(wheel_teeth)


def known_size(sheet: Sheet, given: WormInput, worm_starts: int) -> Size:
    if given.module_mm:
        module_mm = sheet.found("module_mm", given.module_mm)
    else:
        measured_axial_pitch_mm = needed(given, "measured_axial_pitch_mm", "module_mm")
        estimate_mm = sheet.step("estimated_module_mm", lambda: measured_axial_pitch_mm / pi)
        module_mm = identify(sheet, WormModule, "module_mm", estimate_mm, "measured_axial_pitch_mm")

    field = "measured_worm_tip_diameter_mm"
    if given.diameter_factor:
        diameter_factor = sheet.found("diameter_factor", given.diameter_factor)
    elif worm_tip_measured_mm := given.measured_worm_tip_diameter_mm:
        estimate = sheet.step(
            "estimated_diameter_factor", lambda: worm_tip_measured_mm / module_mm - 2
        )
        diameter_factor = identify(
            sheet, WormDiameterFactor, "diameter_factor", estimate, field, _FACTOR_REACH
        )
    else:
        names = ["diameter_factor", field]
        raise Refusal(names[0], "required", "Send one of: {names}.", names=names)

    if not any(
        same(row.module_mm, module_mm) and same(row.diameter_factor, diameter_factor)
        for row in _hobs(sheet.catalog, worm_starts)
    ):
        sheet.warn(
            "non_standard_pair",
            "No standard hob has this module, diameter factor and number of starts.",
        )
    return Size(module_mm, diameter_factor)


def sizes_to_try(sheet: Sheet, given: WormInput, counts: Counts, most_shift: float) -> list[Size]:
    """The preferred hobs, from the smallest pair upwards."""
    if given.diameter_factor:
        least = most = given.diameter_factor
    else:
        least = sheet.rule("least_worm_stoutness") * counts.wheel_teeth
        most = sheet.rule("most_worm_stoutness") * counts.wheel_teeth
    rows = [
        row
        for row in _hobs(sheet.catalog, counts.worm_starts)
        if row.preferred == "yes"
        and not_above(least, row.diameter_factor)
        and not_above(row.diameter_factor, most)
    ]
    if not rows:
        raise Refusal(
            "diameter_factor",
            "no_candidate",
            "No preferred hob suits these starts and teeth with this diameter factor. "
            "Send another, or send it with module_mm.",
        )
    if distance_mm := given.centre_distance_mm:
        rows = [row for row in rows if not_above(abs(_shift(row, counts, distance_mm)), most_shift)]
        if not rows:
            raise Refusal(
                "centre_distance_mm",
                "no_candidate",
                "No preferred hob gives this centre distance with these teeth. "
                "Change the distance or wheel_teeth.",
            )
    # Rounded, so that sizes which tie are not ordered by floating-point noise.
    rows.sort(
        key=lambda row: (
            round(row.module_mm * (row.diameter_factor + counts.wheel_teeth), 9),
            row.diameter_factor,
        )
    )
    return [Size(row.module_mm, row.diameter_factor, row) for row in rows]


def shift_wheel(
    sheet: Sheet, given: WormInput, counts: Counts, size: Size, most_shift: float
) -> float:
    """Enters and checks the shift: for the distance given, as given, or for a standard distance."""
    if centre_distance_mm := given.centre_distance_mm:
        wheel_shift = sheet.step(
            "wheel_shift",
            lambda: shift_for(
                centre_distance_mm, size.module_mm, size.diameter_factor, counts.wheel_teeth
            ),
        )
        if not not_above(abs(wheel_shift), WHEEL_SHIFT.at_most):
            raise Refusal(
                "centre_distance_mm",
                "beyond_method",
                "This gear would need a shift of {shift}, and the method holds within ±{most}.",
                shift=wheel_shift,
                most=WHEEL_SHIFT.at_most,
            )
    elif given.wheel_shift is None and given.is_sizing:
        wheel_shift = sheet.hold("wheel_shift", shift_to_standard(sheet, counts, size))
    else:
        wheel_shift = sheet.found("wheel_shift", given.wheel_shift or 0.0)
    sheet.limit("wheel_shift", lambda: abs(wheel_shift) <= most_shift)
    return wheel_shift


def shift_to_standard(sheet: Sheet, counts: Counts, size: Size) -> float:
    """To the nearest standard centre distance, if a small shift reaches it."""
    unshifted_mm = size.module_mm * (size.diameter_factor + counts.wheel_teeth) / 2
    distances = rising(sheet.catalog, GearCentreDistance, "centre_distance_mm")
    row = nearest_row(distances, "centre_distance_mm", unshifted_mm)
    reached = not_above(abs(_shift(size, counts, row.centre_distance_mm)), sheet.rule("free_shift"))
    if not reached or same(row.centre_distance_mm, unshifted_mm):
        return sheet.found("wheel_shift", 0.0)
    standard_distance_mm = sheet.read(
        "standard_distance_mm", row.centre_distance_mm, row, result=False
    )
    return sheet.step(
        "wheel_shift",
        lambda: shift_for(
            standard_distance_mm, size.module_mm, size.diameter_factor, counts.wheel_teeth
        ),
    )


def _shift(size: Size | WormPair, counts: Counts, distance_mm: float) -> float:
    return shift_for(distance_mm, size.module_mm, size.diameter_factor, counts.wheel_teeth)


@per_release
def _hobs(catalog: Release, worm_starts: int) -> Sequence[WormPair]:
    return [row for row in catalog.rows(WormPair) if str(worm_starts) in row.starts.split()]
