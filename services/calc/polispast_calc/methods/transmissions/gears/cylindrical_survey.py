"""A cylindrical pair identified from measurements: every reading that fits, the likeliest first."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import (
    PCT_PER_ONE,
    acos_deg,
    cos_deg,
    inv_deg,
    nearest,
    not_above,
    pi,
    sin_deg,
)
from polispast_calc.methods.common.related_inputs import at_most_one, require_with
from polispast_calc.methods.parts.gear_series import GearCentreDistance, GearModule
from polispast_calc.methods.transmissions.gears.cylindrical_cut import (
    MEASURED,
    CylindricalInput,
    add_teeth,
    cut_at,
    distance_field,
)
from polispast_calc.methods.transmissions.gears.cylindrical_sizes import Pair, size_pair
from polispast_calc.methods.transmissions.gears.tooth_form import PRESSURE_ANGLE_DEG, check_measured
from polispast_calc.methods.transmissions.series import (
    identify,
    nearest_row,
    same,
    series_around,
)

SCOPE = "pair-survey"
"""The names that `cylindrical-gear` does not share with `gear-strength`."""

_MM_PER_INCH = 25.4
_DIAMETRAL_PITCHES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48)
_ROUND_CENTRES_MM = 5
# Upwards, as far as the transverse module of the largest size at a helix angle of 20°.
_MODULE_REACH = (0.98, 1.064)


class Module(NamedTuple):
    module_mm: float
    row: GearModule | None = None
    is_inch: bool = False


class Reading(NamedTuple):
    """A module and exact centres that agree with all that was measured."""

    module: Module
    sheet: Sheet
    pair: Pair


def require_sound_measurements(given: CylindricalInput) -> None:
    distance_field(given)
    at_most_one(given, "helix_angle_deg", "measured_helix_angle_deg")
    require_with(given, "measured_helix_angle_deg", MEASURED)
    require_with(given, "measured_span_mm", "span_teeth")
    require_with(given, "span_teeth", "measured_span_mm")
    if given.span_teeth and given.span_teeth >= given.pinion_teeth:
        raise Refusal(
            "span_teeth",
            "too_large",
            "{value} is too large. Send less than {limit}.",
            value=given.span_teeth,
            limit=given.pinion_teeth,
        )


def compare_measured(sheet: Sheet, given: CylindricalInput, pair: Pair) -> None:
    cut, _, pinion, wheel = pair
    check_measured(
        sheet,
        cut.module_mm,
        pinion_tip=(given.measured_pinion_tip_diameter_mm, pinion.tip_diameter_mm),
        wheel_tip=(given.measured_wheel_tip_diameter_mm, wheel.tip_diameter_mm),
    )
    if (measured_span_mm := given.measured_span_mm) and (span_teeth := given.span_teeth):
        pinion_shift = pinion.shift
        span_mm = sheet.step(
            "span_mm",
            lambda: (
                cut.module_mm
                * cos_deg(PRESSURE_ANGLE_DEG)
                * (
                    (span_teeth - 0.5) * pi
                    + given.pinion_teeth * inv_deg(cut.transverse_pressure_angle_deg)
                )
                + 2 * pinion_shift * cut.module_mm * sin_deg(PRESSURE_ANGLE_DEG)
            ),
        )
        span_mismatch_ratio = sheet.rule("span_mismatch_ratio")
        sheet.limit(
            "span_match",
            lambda: abs(measured_span_mm - span_mm) <= span_mismatch_ratio * cut.module_mm,
        )


def identify_pair(sheet: Sheet, given: CylindricalInput, measured_mm: float) -> Pair:
    teeth_sum = add_teeth(sheet, given)
    measurement_tolerance_pct = sheet.rule("measurement_tolerance_pct")
    tolerance = measurement_tolerance_pct / PCT_PER_ONE
    distances = rising(sheet.catalog, GearCentreDistance, "centre_distance_mm")
    standard = nearest_row(distances, "centre_distance_mm", measured_mm)
    if _is_near(measured_mm, standard.centre_distance_mm, tolerance):
        assumed_distance_mm = sheet.read(
            "assumed_distance_mm", standard.centre_distance_mm, standard, result=False
        )
    else:
        assumed_distance_mm = sheet.found("assumed_distance_mm", measured_mm, result=False)
    sheet.step("measured_transverse_module_mm", lambda: 2 * assumed_distance_mm / teeth_sum)

    readings = _likeliest(sheet, given, measured_mm, standard.centre_distance_mm, tolerance)
    if readings:
        sheet.adopt(readings[0].sheet)
        pair = readings[0].pair
    else:
        pair = _nearest_module(sheet, given, assumed_distance_mm, tolerance)
    sheet.found("candidates", [_described(reading.pair) for reading in readings])

    module_mm, shift_sum = pair.cut.module_mm, _shift_sum(pair)
    if len(readings) > 1:
        sheet.warn(
            "ambiguous_pair",
            "The measurements fit the modules {modules}. Measure a span or the helix angle "
            "before cutting a gear.",
            modules=[reading.module.module_mm for reading in readings],
        )
    if readings and readings[0].module.is_inch:
        sheet.warn(
            "inch_pitch",
            "This is an inch pair, of diametral pitch {pitch}.",
            pitch=_MM_PER_INCH / module_mm,
        )
    if shift_sum:
        sheet.warn(
            "shift_from_measurement",
            "The sum of the shifts, {sum}, is inferred from the measured centres. An angle read "
            "with a protractor belongs in measured_helix_angle_deg.",
            sum=shift_sum,
        )
    elif given.helix_angle_deg is None and pair.cut.helix_angle_deg:
        _bound_helix(sheet, module_mm, teeth_sum, measured_mm, measurement_tolerance_pct)
    return pair


def _is_near(measured_mm: float, distance_mm: float, tolerance: float) -> bool:
    return distance_mm > 0 and not_above(abs(measured_mm / distance_mm - 1), tolerance)


def _shift_sum(pair: Pair) -> float:
    return pair.mesh.pinion_shift + pair.mesh.wheel_shift


def _described(pair: Pair) -> dict[str, float]:
    return {
        "module_mm": pair.cut.module_mm,
        "helix_angle_deg": pair.cut.helix_angle_deg,
        "centre_distance_mm": pair.mesh.centre_distance_mm,
        "shift_sum": _shift_sum(pair),
    }


def _likeliest(
    sheet: Sheet, given: CylindricalInput, measured_mm: float, standard_mm: float, tolerance: float
) -> list[Reading]:
    """The first reading of each module, the likeliest first."""
    teeth_sum = given.pinion_teeth + given.wheel_teeth
    helix_angle_deg = given.helix_angle_deg or given.measured_helix_angle_deg or 0.0
    estimate_mm = 2 * measured_mm * cos_deg(helix_angle_deg) / teeth_sum

    def doubt(reading: Reading) -> tuple[bool, bool, bool, float, float]:
        module_mm, distance_mm = reading.module.module_mm, reading.pair.mesh.centre_distance_mm
        return (
            not _tips_only_worn(reading.sheet, given, reading.pair),
            reading.module.is_inch,
            bool(_shift_sum(reading.pair)) and not same(distance_mm, standard_mm),
            round(abs(module_mm - estimate_mm), 9),
            module_mm,
        )

    readings = (
        reading
        for module in _modules(sheet, given)
        for distance_mm in _centres(given, module.module_mm, measured_mm, standard_mm, tolerance)
        if (reading := _read(sheet.scratch(), given, module, distance_mm))
    )
    first: dict[float, Reading] = {}
    for reading in sorted(readings, key=doubt):
        first.setdefault(reading.module.module_mm, reading)
    return list(first.values())


def _modules(sheet: Sheet, given: CylindricalInput) -> Iterator[Module]:
    if given.module_mm:
        yield Module(given.module_mm)
        return
    for row in rising(sheet.catalog, GearModule, "module_mm"):
        yield Module(row.module_mm, row)
    if given.measured_pinion_tip_diameter_mm and given.measured_wheel_tip_diameter_mm:
        for pitch in _DIAMETRAL_PITCHES:
            yield Module(_MM_PER_INCH / pitch, is_inch=True)


def _centres(
    given: CylindricalInput,
    module_mm: float,
    measured_mm: float,
    standard_mm: float,
    tolerance: float,
) -> list[float]:
    """The exact distances that the measured one may stand for."""
    teeth_sum = given.pinion_teeth + given.wheel_teeth
    unshifted_mm = module_mm * teeth_sum / (2 * cos_deg(given.helix_angle_deg or 0))
    if given.helix_angle_deg is None and _is_near(measured_mm, unshifted_mm, tolerance):
        return [unshifted_mm]
    usual = (standard_mm, unshifted_mm, nearest(measured_mm, _ROUND_CENTRES_MM), measured_mm)
    return [mm for mm in dict.fromkeys(usual) if _is_near(measured_mm, mm, tolerance)]


def _read(
    sheet: Sheet, given: CylindricalInput, module: Module, distance_mm: float
) -> Reading | None:
    if module.row:
        sheet.read("module_mm", module.module_mm, module.row)
    else:
        sheet.found("module_mm", module.module_mm)
    teeth_sum = given.pinion_teeth + given.wheel_teeth
    try:
        cut = cut_at(sheet, given, teeth_sum, module.module_mm, distance_mm)
        pair = size_pair(sheet, given, cut, distance_mm)
    except Refusal:
        return None
    compare_measured(sheet, given, pair)
    if (measured_deg := given.measured_helix_angle_deg) is not None:
        helix_tolerance_deg = sheet.rule("helix_tolerance_deg")
        if not not_above(abs(cut.helix_angle_deg - measured_deg), helix_tolerance_deg):
            return None
    return None if sheet.failures else Reading(module, sheet, pair)


def _tips_only_worn(sheet: Sheet, given: CylindricalInput, pair: Pair) -> bool:
    """Tips wear, and never grow."""
    tips = (
        (given.measured_pinion_tip_diameter_mm, pair.pinion),
        (given.measured_wheel_tip_diameter_mm, pair.wheel),
    )
    excess = [(mm - gear.tip_diameter_mm) / pair.cut.module_mm for mm, gear in tips if mm]
    return not excess or (
        not_above(-min(excess), sheet.rule("worn_tip_ratio"))
        and not_above(max(excess), sheet.rule("stray_tip_ratio"))
    )


def _nearest_module(
    sheet: Sheet, given: CylindricalInput, assumed_mm: float, tolerance: float
) -> Pair:
    """Where no reading fits, the module that the centres suggest shows what disagrees."""
    if given.measured_helix_angle_deg is not None:
        given = CylindricalInput(**vars(given), helix_angle_deg=given.measured_helix_angle_deg)
    teeth_sum = given.pinion_teeth + given.wheel_teeth
    estimate_mm = 2 * assumed_mm / teeth_sum
    if given.module_mm:
        module_mm = sheet.found("module_mm", given.module_mm)
    elif given.helix_angle_deg is not None:
        normal_mm = estimate_mm * cos_deg(given.helix_angle_deg)
        module_mm = identify(sheet, GearModule, "module_mm", normal_mm, MEASURED, _MODULE_REACH)
    else:
        module_mm = _largest_module(sheet, estimate_mm, tolerance)
    is_spur = given.helix_angle_deg is None and _is_near(estimate_mm, module_mm, tolerance)
    distance_mm = module_mm * teeth_sum / 2 if is_spur else assumed_mm
    cut = cut_at(sheet, given, teeth_sum, module_mm, distance_mm)
    # The two tips agree with no reading, so the pinion's alone gives its shift.
    by_one_tip: dict[str, Any] = vars(given) | {"measured_wheel_tip_diameter_mm": None}
    pair = size_pair(sheet, CylindricalInput(**by_one_tip), cut, distance_mm)
    compare_measured(sheet, given, pair)
    return pair


def _largest_module(sheet: Sheet, estimate_mm: float, tolerance: float) -> float:
    """A helix only enlarges the transverse module, but a measurement may come out a hair short."""
    rows = series_around(sheet, GearModule, "module_mm", estimate_mm, MEASURED, _MODULE_REACH)
    for row in reversed(rows):
        if not_above(row.module_mm * (1 - tolerance), estimate_mm):
            return sheet.read("module_mm", row.module_mm, row)
    raise Refusal(
        MEASURED,
        "no_standard_size",
        "No standard module is small enough for these teeth at this distance. Send module_mm.",
    )


def _bound_helix(
    sheet: Sheet,
    module_mm: float,
    teeth_sum: float,
    measured_centre_distance_mm: float,
    measurement_tolerance_pct: float,
) -> None:
    """A small angle is read very poorly from the centres."""
    helix_cosine = sheet.step(
        "helix_cosine",
        lambda: module_mm * teeth_sum / (2 * measured_centre_distance_mm),
        result=False,
    )
    min_helix_angle_deg = sheet.step(
        "min_helix_angle_deg",
        lambda: acos_deg(min(1, helix_cosine / (1 - measurement_tolerance_pct / PCT_PER_ONE))),
    )
    max_helix_angle_deg = sheet.step(
        "max_helix_angle_deg",
        lambda: acos_deg(min(1, helix_cosine / (1 + measurement_tolerance_pct / PCT_PER_ONE))),
    )
    sheet.warn(
        "helix_assumed",
        "The helix angle is inferred from the centre distance, which allows {least}° to {most}°. "
        "A shifted spur pair gives the same reading: if the teeth are straight, send "
        "helix_angle_deg 0.",
        least=round(min_helix_angle_deg, 1),
        most=round(max_helix_angle_deg, 1),
    )
