"""The buckling of a drum's shell under its turns of rope, between discs or stiffening rings."""

from typing import NamedTuple

from polispast_calc.engine import (
    Sheet,
)
from polispast_calc.engine.maths import cbrt, sqrt, up
from polispast_calc.methods.hoist.drum.wall_input import Material, WallInput
from polispast_common.messages import Message


class Stability(NamedTuple):
    """What the buckling of a shell of any thickness depends on."""

    bay_length_mm: float
    elastic_modulus_mpa: float
    plastic_limit_mpa: float
    rope_stiffness_n: float
    required_buckling_safety: float


def describe_stability(sheet: Sheet, given: WallInput, material: Material) -> Stability:
    bay_length_mm = sheet.step(
        "bay_length_mm", lambda: given.length_mm / (given.stiffening_rings + 1), result=False
    )
    iron = material.kind == "cast_iron"
    if iron:
        iron_limit_ratio = sheet.rule("iron_limit_ratio")
        plastic_limit_mpa = sheet.step(
            "plastic_limit_mpa",
            lambda: iron_limit_ratio * material.bending_strength_mpa,
            result=False,
        )
    else:
        steel_limit_ratio = sheet.rule("steel_limit_ratio")
        plastic_limit_mpa = sheet.step(
            "plastic_limit_mpa", lambda: steel_limit_ratio * material.yield_mpa, result=False
        )
    required_buckling_safety = sheet.rule(
        "required_buckling_safety", like="iron_buckling_safety" if iron else "steel_buckling_safety"
    )
    return Stability(
        bay_length_mm,
        material.elastic_modulus_mpa,
        plastic_limit_mpa,
        rope_stiffness(sheet, given),
        required_buckling_safety,
    )


def rope_stiffness(sheet: Sheet, given: WallInput) -> float:
    rope_wire_area_mm2 = given.rope_wire_area_mm2 or _usual_wire_area(sheet, given.rope_diameter_mm)
    rope_modulus_mpa = sheet.rule("rope_modulus_mpa", like=f"{given.rope_core}_rope_modulus_mpa")
    return sheet.step(
        "rope_stiffness_n", lambda: rope_modulus_mpa * rope_wire_area_mm2, result=False
    )


def _usual_wire_area(sheet: Sheet, rope_diameter_mm: float) -> float:
    wire_area_ratio = sheet.rule("wire_area_ratio")
    return sheet.step(
        "rope_wire_area_mm2", lambda: wire_area_ratio * rope_diameter_mm**2, result=False
    )


def check_buckling(
    sheet: Sheet,
    given: WallInput,
    shell: Stability,
    wall_mm: float,
    pitch_mm: float,
    compression_stress_mpa: float,
) -> None:
    diameter_mm = given.diameter_mm
    elastic_critical_stress_mpa = sheet.step(
        "elastic_critical_stress_mpa",
        lambda: (
            0.92
            * shell.elastic_modulus_mpa
            * (wall_mm / shell.bay_length_mm)
            * sqrt(2 * wall_mm / diameter_mm)
        ),
    )
    critical_stress_mpa = sheet.step(
        "critical_stress_mpa", lambda: min(elastic_critical_stress_mpa, shell.plastic_limit_mpa)
    )
    # The shell gives under each new turn, which slackens the turns already on it.
    relief_factor = sheet.step(
        "relief_factor",
        lambda: (
            1 / sqrt(1 + shell.rope_stiffness_n / (shell.elastic_modulus_mpa * wall_mm * pitch_mm))
        ),
    )
    # The first term is the guide's waiver for short drums (its table 6) as a formula.
    buckling_safety = sheet.step(
        "buckling_safety",
        lambda: (
            max(elastic_critical_stress_mpa, critical_stress_mpa / relief_factor)
            / compression_stress_mpa
        ),
    )
    if (
        sheet.outline is not None
        and elastic_critical_stress_mpa > critical_stress_mpa / relief_factor
    ):
        sheet.remark(
            Message(
                "The elastic critical stress is used, though it is above the limit. The design "
                "guide after Ivanchenko (table 6) waives the check of buckling for a drum as short "
                "as this, and this is that waiver as a formula."
            )
        )
    sheet.check("buckling", lambda: buckling_safety >= shell.required_buckling_safety)
    if not given.stiffening_rings:
        return

    # The ring alone carries the pressure on its bay.
    ring_inertia_mm4 = sheet.step(
        "ring_inertia_mm4",
        lambda: (
            shell.required_buckling_safety
            * relief_factor
            * compression_stress_mpa
            * wall_mm
            * shell.bay_length_mm
            * (diameter_mm / 2) ** 2
            / (3 * shell.elastic_modulus_mpa)
        ),
    )
    ring_thickness_mm = sheet.size("ring_thickness_mm", lambda: 2 * wall_mm)
    ring_height_mm = sheet.size(
        "ring_height_mm", lambda: up(cbrt(12 * ring_inertia_mm4 / ring_thickness_mm), 1)
    )
    sheet.check(
        "ring_stiffness", lambda: ring_inertia_mm4 <= ring_thickness_mm * ring_height_mm**3 / 12
    )
