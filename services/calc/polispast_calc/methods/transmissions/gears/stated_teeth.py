"""The geometry of a pair whose teeth are given, as its strength needs it. No shift is invented."""

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import cos_deg, not_above
from polispast_calc.methods.common.related_inputs import require_with, warn_unused, was_sent
from polispast_calc.methods.parts.gear_series import GearModule
from polispast_calc.methods.transmissions.gears.cylindrical_cut import CylindricalInput, cut_at
from polispast_calc.methods.transmissions.gears.cylindrical_sizes import Pair, check_mesh, size_pair
from polispast_calc.methods.transmissions.gears.gear_teeth import LEAST_MODULE_MM
from polispast_calc.methods.transmissions.gears.strength_input import GearStrengthInput
from polispast_calc.methods.transmissions.gears.tooth_form import require_pinion_smaller
from polispast_calc.methods.transmissions.series import nearest_row

_OF_TEETH = ("pinion_teeth", "wheel_teeth", "pinion_shift", "wheel_shift", "helix_angle_deg")


def stated_counts(given: GearStrengthInput) -> tuple[int, int] | None:
    """The teeth of the pinion and the wheel, if the pair is given by them."""
    for name in _OF_TEETH:
        require_with(given, name, "pinion_teeth", "wheel_teeth")
    if not (given.pinion_teeth and given.wheel_teeth):
        return None
    require_pinion_smaller(given.pinion_teeth, given.wheel_teeth)
    angle_deg = given.helix_angle_deg
    if angle_deg is not None and (given.teeth_kind == "spur") != (angle_deg == 0):
        raise Refusal(
            "helix_angle_deg",
            "wrong_for_kind",
            "Send 0 for spur gears, and more than 0 for the other kinds.",
        )
    return given.pinion_teeth, given.wheel_teeth


def modules_to_try(
    sheet: Sheet, given: GearStrengthInput, total_teeth: int, nominal_helix_angle_deg: float
) -> list[GearModule | float]:
    if was_sent(sheet, "helix_angle_deg") or (
        was_sent(sheet, "module_mm") and was_sent(sheet, "centre_distance_mm")
    ):
        warn_unused(sheet, "nominal_helix_angle_deg")
    if given.module_mm:
        return [given.module_mm]
    if given.centre_distance_mm:
        helix_angle_deg = given.helix_angle_deg or nominal_helix_angle_deg
        estimate_mm = 2 * given.centre_distance_mm * cos_deg(helix_angle_deg) / total_teeth
        rows = rising(sheet.catalog, GearModule, "module_mm")
        return [nearest_row(rows, "module_mm", estimate_mm)]
    rows = rising(sheet.catalog, GearModule, "module_mm", series=1)
    return [row for row in rows if row.module_mm >= LEAST_MODULE_MM] or [rows[-1]]


def mesh_stated(
    sheet: Sheet,
    given: GearStrengthInput,
    counts: tuple[int, int],
    module_mm: float,
    nominal_helix_angle_deg: float,
) -> Pair:
    pinion_teeth = sheet.hold("pinion_teeth", sheet.found("pinion_teeth", counts[0]))
    wheel_teeth = sheet.hold("wheel_teeth", sheet.found("wheel_teeth", counts[1]))
    total_teeth = sheet.step("total_teeth", lambda: pinion_teeth + wheel_teeth)
    distance_mm, helix_angle_deg = given.centre_distance_mm, given.helix_angle_deg
    pinion_shift, wheel_shift = given.pinion_shift, given.wheel_shift
    if given.teeth_kind == "spur":
        helix_angle_deg = 0.0
    if not distance_mm:
        helix_angle_deg = nominal_helix_angle_deg if helix_angle_deg is None else helix_angle_deg
        pinion_shift = 0 - (wheel_shift or 0.0) if pinion_shift is None else pinion_shift
        wheel_shift = 0 - pinion_shift if wheel_shift is None else wheel_shift
    elif helix_angle_deg is None and not_above(distance_mm, module_mm * total_teeth / 2):
        raise Refusal(
            "centre_distance_mm",
            "no_mesh",
            "This distance leaves the teeth no helix. Send more than {limit}, or helix_angle_deg.",
            limit=module_mm * total_teeth / 2,
        )
    geometry = CylindricalInput(
        pinion_teeth=pinion_teeth,
        wheel_teeth=wheel_teeth,
        helix_angle_deg=helix_angle_deg,
        pinion_shift=pinion_shift,
        wheel_shift=wheel_shift,
    )
    cut = cut_at(sheet, geometry, total_teeth, module_mm, distance_mm)
    pair = size_pair(sheet, geometry, cut._replace(may_shift=False), distance_mm)
    check_mesh(sheet, pair)
    sheet.hold("centre_distance_mm", pair.mesh.centre_distance_mm)
    if shift_sum := pair.mesh.pinion_shift + pair.mesh.wheel_shift:
        if cut.helix_angle_deg:  # the centres alone would give another
            sheet.hold("helix_angle_deg", cut.helix_angle_deg)
        if pinion_shift is None and wheel_shift is None:
            sheet.warn(
                "shifts_assumed",
                "At this distance the shifts add up to {sum}, which is shared equally. "
                "Give pinion_shift.",
                sum=shift_sum,
            )
    return pair
