"""A butt weld, or the fillet welds of a lap or a tee, by allowable stresses."""

from typing import Annotated, Literal

from polispast_calc.engine import (
    ANY_SIGN,
    Among,
    Calculation,
    Limits,
    Part,
    Reads,
    Refusal,
    Row,
    Sheet,
    select,
)
from polispast_calc.engine.maths import MM_PER_M, sqrt
from polispast_calc.methods.common.quantities import Factor, NotNegative
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.round_section import combined_stress
from polispast_calc.methods.elements.weld_fatigue import Cycle, CycleInput

_LENGTHS_MM = tuple(map(float, range(30, 10001, 5)))
_USUAL_STEEL = "St3"
_UNUSED = {
    "butt": ("seams", "leg_mm", "seam_direction"),
    "lap": (),
    "tee": ("seam_direction",),
}


class Steel(Part, table="weld_steels"):
    group: str
    yield_mpa: float


class Process(Row, table="weld_processes"):
    method: str
    tension: float
    compression: float
    shear: float


class Concentration(Row, table="weld_concentration"):
    seam: str
    method: str
    carbon: float
    low_alloy: float


class WeldInput(CycleInput):
    joint: Literal["butt", "lap", "tee"]
    force_n: Annotated[float, ANY_SIGN]
    thickness_mm: float
    shear_force_n: NotNegative = 0.0
    arm_mm: NotNegative = 0.0
    length_mm: float | None = None
    seams: Annotated[int, Limits(1, 4)] = 2
    leg_mm: float | None = None
    seam_direction: Literal["flank", "frontal"] = "flank"
    width_mm: float | None = None
    steel: Annotated[Steel | None, Reads("yield_mpa", "group")] = None
    process: Annotated[str, Among(Process, "process")] = "manual_e42"
    weld_yield_mpa: float | None = None
    yield_factor: Factor | None = None
    concentration_factor: Factor | None = None

    @property
    def compressed(self) -> bool:
        return self.joint == "butt" and self.force_n < 0 and not self.shear_force_n


def design_weld(sheet: Sheet, given: WeldInput) -> None:
    _refuse_uncovered(given)
    cycle = Cycle(sheet, given)
    _warn_unchecked(sheet, given, cycle.stress_ratio)
    allowable_stress_mpa, plate_allowable_mpa = _allowables(sheet, given, cycle.stress_ratio)
    seam = {"butt": "butt", "lap": given.seam_direction, "tee": "frontal"}[given.joint]
    moment_nm = sheet.step(
        "moment_nm", lambda: given.shear_force_n * given.arm_mm / MM_PER_M, result=False
    )
    leg_mm = None if given.joint == "butt" else _leg(sheet, given)

    def check(sheet: Sheet, length_mm: float) -> None:
        sheet.hold("length_mm", sheet.found("length_mm", length_mm))
        weld_area_mm2 = _area(sheet, given, length_mm, leg_mm)
        weld_stress_mpa = _weld_stress(sheet, given, length_mm, weld_area_mm2, moment_nm)
        sheet.check("weld_stress", lambda: weld_stress_mpa <= allowable_stress_mpa)
        sheet.step("allowable_force_n", lambda: allowable_stress_mpa * weld_area_mm2)
        cycle.check_weld(sheet, seam, weld_stress_mpa)
        if leg_mm:
            _check_length(sheet, given, length_mm, leg_mm)
        if seam != "flank" and (width_mm := given.width_mm):
            sheet.fit("seam_fits", lambda: length_mm <= width_mm)
        if given.joint == "tee":
            plate_stress_mpa = _tee_plate_stress(sheet, given, length_mm, moment_nm)
            sheet.check("plate_stress", lambda: plate_stress_mpa <= plate_allowable_mpa)
            cycle.check_plate(sheet, "tee", plate_stress_mpa)

    select(sheet, (given.length_mm,) if given.length_mm else _LENGTHS_MM, check)
    if given.joint == "lap" and (width_mm := given.width_mm):
        plate_stress_mpa = sheet.step(
            "plate_stress_mpa", lambda: abs(given.force_n) / (given.thickness_mm * width_mm)
        )
        sheet.check("plate_stress", lambda: plate_stress_mpa <= plate_allowable_mpa)
        cycle.check_plate(sheet, "lap", plate_stress_mpa)
    elif given.joint != "tee" and cycle.repeats:
        warn_unused(sheet, "plate_class_mpa")


def _refuse_uncovered(given: WeldInput) -> None:
    if not (given.force_n or given.shear_force_n):
        raise Refusal("force_n", "no_load", "Every load is 0. Send at least one.")
    if given.joint == "lap" and given.shear_force_n:
        raise Refusal(
            "shear_force_n",
            "not_covered",
            "A lap joint is covered only under a force along the plate.",
        )
    if given.joint == "tee" and given.seams > 2:
        raise Refusal("seams", "too_large", "A tee has a seam on one side or on both. Send 1 or 2.")
    if given.joint != "butt" and given.process == "flash_butt":
        raise Refusal(
            "process", "not_covered", "Flash welding makes no fillets. Name another process."
        )


def _warn_unchecked(sheet: Sheet, given: WeldInput, stress_ratio: float) -> None:
    warn_unused(sheet, *_UNUSED[given.joint])
    if given.arm_mm and not given.shear_force_n:
        warn_unused(sheet, "arm_mm")
    if given.joint == "lap" and not given.width_mm:
        sheet.warn("not_checked", "The plate is not checked. Give width_mm to check it.")
    if given.joint == "tee" and given.seams == 1:
        sheet.warn("not_checked", "The bending of the single seam's root is not checked.")
    if given.force_n < 0 or (given.force_n and stress_ratio < 0):
        sheet.warn("not_checked", "Buckling of the compressed plate is not checked.")


def _allowables(sheet: Sheet, given: WeldInput, stress_ratio: float) -> tuple[float, float]:
    """Of the weld and of the plate beside it."""
    steel = sheet.usual_part("steel", Steel, _USUAL_STEEL)
    if steel.group not in ("carbon", "low_alloy"):
        steel.refuse("wrong_kind", "The steel's group must be carbon or low_alloy.")
    weld_yield_mpa = sheet.rule("weld_yield_mpa")
    yield_factor = sheet.rule("yield_factor")
    # For the plate too: welding undoes its heat treatment.
    base_allowable_mpa = sheet.step(
        "base_allowable_mpa", lambda: min(steel.yield_mpa, weld_yield_mpa) / yield_factor
    )
    sheet.found("process", given.process, result=False)
    process = sheet.catalog.row(Process, given.process, "process")
    process_factor = _process_factor(sheet, given, process, stress_ratio)
    concentration_factor = _concentration(sheet, given, process, steel)
    fatigue_factor = _fatigue_factor(sheet, given, concentration_factor, stress_ratio)
    allowable_stress_mpa = sheet.step(
        "allowable_stress_mpa", lambda: fatigue_factor * process_factor * base_allowable_mpa
    )
    return allowable_stress_mpa, sheet.step(
        "plate_allowable_mpa", lambda: fatigue_factor * base_allowable_mpa, result=False
    )


def _process_factor(sheet: Sheet, given: WeldInput, process: Process, stress_ratio: float) -> float:
    if given.compressed and stress_ratio < 0:
        # The other half of the cycle pulls, and a weld may be weaker in tension.
        compression_factor = sheet.read(
            "compression_factor", process.compression, process, result=False
        )
        tension_factor = sheet.read("tension_factor", process.tension, process, result=False)
        return sheet.step(
            "process_factor", lambda: min(compression_factor, tension_factor / abs(stress_ratio))
        )
    column = "shear" if given.joint != "butt" else "compression" if given.compressed else "tension"
    return sheet.read("process_factor", process.number(column), process)


def _concentration(sheet: Sheet, given: WeldInput, process: Process, steel: Steel) -> float:
    if given.concentration_factor:
        return sheet.rule("concentration_factor", result=True)
    if given.joint == "lap":
        sheet.found("seam_direction", given.seam_direction, result=False)
    seam = {"butt": "butt", "lap": given.seam_direction, "tee": "flank"}[given.joint]
    for row in sheet.catalog.rows(Concentration):
        if (row.seam, row.method) == (seam, process.method):
            return sheet.read("concentration_factor", row.number(steel.group), row)
    raise Refusal(
        "concentration_factor",
        "missing_row",
        "The table weld_concentration has no row for {seam}, {method}. Give the factor.",
        seam=seam,
        method=process.method,
    )


def _fatigue_factor(
    sheet: Sheet, given: WeldInput, concentration_factor: float, stress_ratio: float
) -> float:
    fatigue_slope = sheet.rule("fatigue_slope")
    fatigue_offset = sheet.rule("fatigue_offset")
    notch_term = sheet.step(
        "notch_term", lambda: fatigue_slope * concentration_factor, result=False
    )
    if given.compressed:
        return sheet.step(
            "fatigue_factor",
            lambda: (
                1
                / max(1, notch_term - fatigue_offset - (notch_term + fatigue_offset) * stress_ratio)
            ),
        )
    return sheet.step(
        "fatigue_factor",
        lambda: (
            1 / max(1, notch_term + fatigue_offset - (notch_term - fatigue_offset) * stress_ratio)
        ),
    )


def _leg(sheet: Sheet, given: WeldInput) -> float:
    leg_mm = sheet.size("leg_mm", lambda: given.thickness_mm)
    max_leg_ratio = sheet.rule("max_leg_ratio", like=f"{given.joint}_max_leg_ratio")
    sheet.fit("max_leg", lambda: leg_mm <= max_leg_ratio * given.thickness_mm)
    least_leg_mm = sheet.rule("least_leg_mm")
    sheet.fit("min_leg", lambda: leg_mm >= min(least_leg_mm, given.thickness_mm))
    return leg_mm


def _area(sheet: Sheet, given: WeldInput, length_mm: float, leg_mm: float | None) -> float:
    if leg_mm is None:
        return sheet.step("weld_area_mm2", lambda: given.thickness_mm * length_mm)
    throat_ratio = sheet.rule("throat_ratio")
    return sheet.step("weld_area_mm2", lambda: throat_ratio * leg_mm * length_mm * given.seams)


def _weld_stress(
    sheet: Sheet, given: WeldInput, length_mm: float, weld_area_mm2: float, moment_nm: float
) -> float:
    # Seams side by side each bend over their own length, not over the sum of them.
    section_modulus_mm3 = sheet.step(
        "section_modulus_mm3", lambda: weld_area_mm2 * length_mm / 6, result=False
    )
    normal_stress_mpa = sheet.step(
        "normal_stress_mpa",
        lambda: abs(given.force_n) / weld_area_mm2 + MM_PER_M * moment_nm / section_modulus_mm3,
    )
    shear_stress_mpa = sheet.step("shear_stress_mpa", lambda: given.shear_force_n / weld_area_mm2)
    if given.joint == "butt":
        return sheet.step(
            "weld_stress_mpa", lambda: combined_stress(normal_stress_mpa, shear_stress_mpa)
        )
    # In a fillet both count as shear on the throat.
    return sheet.step("weld_stress_mpa", lambda: sqrt(normal_stress_mpa**2 + shear_stress_mpa**2))


def _check_length(sheet: Sheet, given: WeldInput, length_mm: float, leg_mm: float) -> None:
    least_length_mm = sheet.rule("least_length_mm")
    least_length_ratio = sheet.rule("least_length_ratio")
    sheet.limit(
        "min_length", lambda: length_mm >= max(least_length_mm, least_length_ratio * leg_mm)
    )
    if given.joint == "lap" and given.seam_direction == "flank":
        max_length_ratio = sheet.rule("max_length_ratio")
        sheet.limit("max_length", lambda: length_mm <= max_length_ratio * leg_mm)


def _tee_plate_stress(sheet: Sheet, given: WeldInput, length_mm: float, moment_nm: float) -> float:
    plate_area_mm2 = sheet.step(
        "plate_area_mm2", lambda: given.thickness_mm * length_mm, result=False
    )
    return sheet.step(
        "plate_stress_mpa",
        lambda: (
            sqrt(
                (abs(given.force_n) + 6 * MM_PER_M * moment_nm / length_mm) ** 2
                + 3 * given.shear_force_n**2
            )
            / plate_area_mm2
        ),
    )


WELDED_JOINT = Calculation(
    "welded-joint",
    WeldInput,
    design_weld,
    group="elements",
    example={"joint": "lap", "force_n": 75000, "thickness_mm": 8, "width_mm": 100},
)
