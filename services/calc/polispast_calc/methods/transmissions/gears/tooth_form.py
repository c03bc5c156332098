"""What cylindrical and bevel pairs share: the basic rack, undercut and measured tips."""

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.engine.maths import not_above, up
from polispast_calc.methods.parts.gear_series import GearModule
from polispast_calc.methods.transmissions.series import is_standard

SCOPE = "tooth-form"
PRESSURE_ANGLE_DEG = 20


def require_pinion_smaller(pinion_teeth: int, wheel_teeth: int) -> None:
    if wheel_teeth < pinion_teeth:
        raise Refusal(
            "wheel_teeth",
            "too_small",
            "The wheel is the larger gear. Send at least {least} teeth, or swap the two.",
            least=pinion_teeth,
        )


def warn_of_odd_module(sheet: Sheet, module_mm: float) -> None:
    if not is_standard(sheet.catalog, GearModule, "module_mm", module_mm):
        sheet.warn(
            "non_standard_module", "The module {module} mm is not standard.", module=module_mm
        )


def safe_shift(sheet: Sheet, wanted: float, least_shift: float, undercut_allowance: float) -> float:
    """The shift `wanted`, unless the cutter would then undercut the teeth."""
    if not_above(least_shift - undercut_allowance, wanted):
        shift = wanted
        return sheet.found("shift", shift, lambda: shift >= least_shift - undercut_allowance)
    return sheet.step("shift", lambda: up(least_shift, 0.05))


def check_measured(sheet: Sheet, module_mm: float, **sizes: tuple[float | None, float]) -> None:
    """Compare each size that was measured with the calculated one: `wheel_tip=(201.8, 202)`."""
    taken = [(name, found, expected) for name, (found, expected) in sizes.items() if found]
    if taken:
        mismatch_ratio = sheet.rule("mismatch_ratio")
    for name, measured_mm, calculated_mm in taken:
        with sheet.prefixed(f"{name}_"):
            sheet.limit(
                "match", lambda: abs(measured_mm - calculated_mm) <= mismatch_ratio * module_mm
            )
