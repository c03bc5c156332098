"""The range of stress that a weld bears, by the class of its detail, whatever the steel."""

from typing import Annotated

from polispast_calc.engine import Input, Limits, Sheet, formula
from polispast_calc.methods.common.related_inputs import warn_assumed, warn_unused

CLASS_CYCLES = 2_000_000
"""A class is the range borne for so many cycles."""

DetailClass = Annotated[float, Limits(at_most=160)]


class CycleInput(Input):
    stress_ratio: Annotated[float, Limits(-1, 1)] | None = None
    cycles: Annotated[float, Limits(at_least=1000)] | None = None
    weld_class_mpa: DetailClass | None = None
    plate_class_mpa: DetailClass | None = None
    fatigue_safety_factor: Annotated[float, Limits(1, 3)] | None = None


class Cycle:
    """How a joint's load repeats. Under a steady load it checks nothing."""

    def __init__(self, sheet: Sheet, given: CycleInput) -> None:
        usual_ratio = -1.0 if given.cycles else 1.0
        stated_ratio = given.stress_ratio
        self.stress_ratio = usual_ratio if stated_ratio is None else stated_ratio
        sheet.found("stress_ratio", self.stress_ratio, result=False)
        self.repeats = self.stress_ratio < 1
        if self.repeats:
            self._cycles = sheet.rule("cycles", result=True)
            self._safety_factor = sheet.rule("fatigue_safety_factor")
            warn_assumed(sheet, "stress_ratio", self.stress_ratio)
            warn_assumed(sheet, "cycles", self._cycles)
            return
        warn_unused(sheet, "cycles", "weld_class_mpa", "plate_class_mpa", "fatigue_safety_factor")
        if stated_ratio is None:
            sheet.warn(
                "fatigue_not_checked",
                "The load is taken as steady, so fatigue is not checked. "
                "If it varies, give {name}.",
                name=["stress_ratio", "cycles"],
            )

    def check_weld(self, sheet: Sheet, seam: str, weld_stress_mpa: float) -> None:
        """`seam` is `butt`, `frontal` or `flank`. A flank seam cracks in shear."""
        if not self.repeats:
            return
        stress_ratio, cycles, fatigue_safety_factor = self._terms()
        curve = "shear" if seam == "flank" else "normal"
        weld_class_mpa = sheet.rule("weld_class_mpa", like=f"{seam}_class_mpa")
        weld_exponent = sheet.rule("weld_exponent", like=f"{curve}_exponent")
        weld_knee_cycles = sheet.rule("weld_knee_cycles", like=f"{curve}_knee_cycles")
        allowable_range_mpa = sheet.step(
            "allowable_range_mpa",
            lambda: allowable_range(
                weld_class_mpa, cycles, weld_knee_cycles, weld_exponent, fatigue_safety_factor
            ),
        )
        stress_range_mpa = sheet.step(
            "stress_range_mpa", lambda: (1 - stress_ratio) * weld_stress_mpa
        )
        sheet.check("stress_range", lambda: stress_range_mpa <= allowable_range_mpa)

    def check_plate(self, sheet: Sheet, joint: str, plate_stress_mpa: float) -> None:
        if not self.repeats:
            return
        stress_ratio, cycles, fatigue_safety_factor = self._terms()
        plate_class_mpa = sheet.rule("plate_class_mpa", like=f"{joint}_plate_class_mpa")
        plate_exponent = sheet.rule("plate_exponent", like="normal_exponent")
        plate_knee_cycles = sheet.rule("plate_knee_cycles", like="normal_knee_cycles")
        allowable_plate_range_mpa = sheet.step(
            "allowable_plate_range_mpa",
            lambda: allowable_range(
                plate_class_mpa, cycles, plate_knee_cycles, plate_exponent, fatigue_safety_factor
            ),
        )
        plate_range_mpa = sheet.step(
            "plate_range_mpa", lambda: (1 - stress_ratio) * plate_stress_mpa
        )
        sheet.check("plate_range", lambda: plate_range_mpa <= allowable_plate_range_mpa)

    def _terms(self) -> tuple[float, float, float]:
        return self.stress_ratio, self._cycles, self._safety_factor


@formula
def allowable_range(
    class_mpa: float, cycles: float, knee_cycles: float, exponent: float, safety_factor: float
) -> float:
    """Past the knee of the curve the range falls no further."""
    return class_mpa * (CLASS_CYCLES / min(cycles, knee_cycles)) ** (1 / exponent) / safety_factor
