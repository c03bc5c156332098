"""The teeth and sizes of an external gear pair without profile shift, on given centres."""

from typing import Literal, NamedTuple

from polispast_calc.engine import Refusal, Sheet, formula
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import PCT_PER_ONE, acos_deg, cos_deg, nearest, not_above
from polispast_calc.methods.parts.gear_series import GearModule

GearKind = Literal["spur", "helical", "herringbone"]

UNDERCUT_TEETH = 17
_FEWEST_TEETH = 8
_WHOLE = 1e-6
LEAST_MODULE_MM = 1
_MODULE_SHARE = 0.02


class Wanted(NamedTuple):
    kind: GearKind
    ratio: float
    nominal_helix_angle_deg: float
    centre_distance_mm: float


class Teeth(NamedTuple):
    module_mm: float
    helix_angle_deg: float
    pinion_teeth: float
    wheel_teeth: float
    shifts: tuple[float, float] | None = None
    """Of the pinion and the wheel, where the teeth are given."""


class Diameters(NamedTuple):
    pinion_pitch_diameter_mm: float
    wheel_pitch_diameter_mm: float
    pinion_root_diameter_mm: float
    pinion_tip_diameter_mm: float
    wheel_tip_diameter_mm: float


@formula
def virtual_teeth_of(teeth: float, helix_angle_deg: float) -> float:
    return teeth / cos_deg(helix_angle_deg) ** 3


def cut_teeth(sheet: Sheet, wanted: Wanted, given_module_mm: float | None) -> Teeth:
    module_mm = given_module_mm or largest_module(sheet, wanted)
    sheet.found(
        "module_mm",
        sheet.hold("module_mm", module_mm),
        lambda: module_mm <= _MODULE_SHARE * wanted.centre_distance_mm,
    )
    teeth = count_teeth(sheet, wanted, module_mm)
    if teeth is None:
        raise Refusal(
            "module_mm",
            "no_fit",
            "This module gives no pair with whole teeth, at least 8 on each gear, at a centre "
            "distance of {distance} mm. Send another module or distance, or leave one out.",
            distance=wanted.centre_distance_mm,
        )
    return teeth


def largest_module(sheet: Sheet, wanted: Wanted) -> float:
    """Of the first series, that fits and leaves the pinion free of undercut."""
    largest_mm = _MODULE_SHARE * wanted.centre_distance_mm
    for row in reversed(rising(sheet.catalog, GearModule, "module_mm", series=1)):
        if row.module_mm >= LEAST_MODULE_MM and not_above(row.module_mm, largest_mm):
            teeth = count_teeth(sheet.scratch(), wanted, row.module_mm)
            if teeth and not_above(
                UNDERCUT_TEETH, virtual_teeth_of(teeth.pinion_teeth, teeth.helix_angle_deg)
            ):
                return sheet.use(row).module_mm
    raise Refusal(
        "centre_distance_mm",
        "no_fit",
        "No standard module gives whole teeth and a pinion free of undercut at a centre "
        "distance of {distance} mm. Send another distance, or the module.",
        distance=wanted.centre_distance_mm,
    )


def count_teeth(sheet: Sheet, wanted: Wanted, module_mm: float) -> Teeth | None:
    """None if the module does not fit the centre distance."""
    centre_distance_mm = wanted.centre_distance_mm
    exact_teeth = sheet.step(
        "exact_teeth",
        lambda: 2 * centre_distance_mm * cos_deg(wanted.nominal_helix_angle_deg) / module_mm,
        result=False,
    )
    spur = wanted.kind == "spur"
    if spur or not not_above(2 * centre_distance_mm, nearest(exact_teeth, 1) * module_mm):
        total_teeth = sheet.step("total_teeth", lambda: nearest(exact_teeth, 1))
    else:  # that many would leave no room for a helix
        total_teeth = sheet.step("total_teeth", lambda: nearest(exact_teeth, 1) - 1)
    if nearest(total_teeth / (wanted.ratio + 1), 1) <= total_teeth / 2:
        pinion_teeth = sheet.step(
            "pinion_teeth", lambda: nearest(total_teeth / (wanted.ratio + 1), 1)
        )
    else:  # the odd tooth goes to the wheel
        pinion_teeth = sheet.step("pinion_teeth", lambda: (total_teeth - 1) / 2)
    wheel_teeth = sheet.step("wheel_teeth", lambda: total_teeth - pinion_teeth)
    if min(pinion_teeth, wheel_teeth) < _FEWEST_TEETH:
        return None
    if not spur:
        helix_angle_deg = sheet.step(
            "helix_angle_deg", lambda: acos_deg(total_teeth * module_mm / (2 * centre_distance_mm))
        )
    elif abs(exact_teeth - total_teeth) <= _WHOLE:
        helix_angle_deg = sheet.copy("helix_angle_deg", 0.0)
    else:
        return None
    return Teeth(module_mm, helix_angle_deg, pinion_teeth, wheel_teeth)


def check_ratio(sheet: Sheet, teeth: Teeth, ratio: float) -> float:
    actual_ratio = sheet.step("actual_ratio", lambda: teeth.wheel_teeth / teeth.pinion_teeth)
    ratio_error_pct = sheet.step(
        "ratio_error_pct", lambda: PCT_PER_ONE * abs(actual_ratio - ratio) / ratio
    )
    max_ratio_error_pct = sheet.rule("max_ratio_error_pct")
    sheet.limit("ratio_error", lambda: ratio_error_pct <= max_ratio_error_pct)
    return actual_ratio


def size_diameters(sheet: Sheet, teeth: Teeth) -> Diameters:
    module_mm, helix_angle_deg = teeth.module_mm, teeth.helix_angle_deg
    pinion_pitch_diameter_mm = sheet.step(
        "pinion_pitch_diameter_mm",
        lambda: module_mm * teeth.pinion_teeth / cos_deg(helix_angle_deg),
    )
    wheel_pitch_diameter_mm = sheet.step(
        "wheel_pitch_diameter_mm", lambda: module_mm * teeth.wheel_teeth / cos_deg(helix_angle_deg)
    )
    pinion_tip_diameter_mm = sheet.step(
        "pinion_tip_diameter_mm", lambda: pinion_pitch_diameter_mm + 2 * module_mm
    )
    wheel_tip_diameter_mm = sheet.step(
        "wheel_tip_diameter_mm", lambda: wheel_pitch_diameter_mm + 2 * module_mm
    )
    pinion_root_diameter_mm = sheet.step(
        "pinion_root_diameter_mm", lambda: pinion_pitch_diameter_mm - 2.5 * module_mm
    )
    return Diameters(
        pinion_pitch_diameter_mm,
        wheel_pitch_diameter_mm,
        pinion_root_diameter_mm,
        pinion_tip_diameter_mm,
        wheel_tip_diameter_mm,
    )
