"""The preload, wrench torque and stress of a metric bolt, from whichever of them is known."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Limits, Refusal, Sheet, select
from polispast_calc.engine.maths import (
    HALF_TURN_DEG,
    MM_PER_M,
    atan_deg,
    cos_deg,
    pi,
    sqrt,
    tan_deg,
)
from polispast_calc.methods.common import rule_series
from polispast_calc.methods.common.related_inputs import at_most_one, require_with, warn_unused
from polispast_calc.methods.common.round_section import combined_stress, exact_torsion_modulus
from polispast_calc.methods.elements import bolts
from polispast_calc.methods.elements.bolts import (
    FLANK_ANGLE_DEG,
    Bolt,
    BoltInput,
    Friction,
    enter_bolt,
    friction_of,
    require_shank_within,
    stretch_compliance,
    threads_for,
)
from polispast_calc.methods.parts.threads import Thread

_KNOWNS = ("preload_n", "torque_nm", "wrench_force_n", "elongation_mm")


class TighteningInput(BoltInput):
    preload_n: float | None = None
    torque_nm: float | None = None
    wrench_force_n: float | None = None
    elongation_mm: float | None = None
    wrench_length_mm: float | None = None
    thread_friction: Annotated[float, Limits(at_most=0.5)] | None = None
    face_friction: Annotated[float, Limits(0, 0.5)] | None = None
    face_diameter_mm: float | None = None
    length_mm: float | None = None
    twist_deg: float | None = None
    elastic_modulus_mpa: float | None = None
    shear_modulus_mpa: float | None = None


class Elasticity(NamedTuple):
    compliance_mm_n: float
    twist_stiffness_nm: float


def tighten(sheet: Sheet, given: TighteningInput) -> None:
    _refuse_contradictions(sheet, given)

    def check(sheet: Sheet, thread: Thread) -> None:
        bolt = enter_bolt(sheet, given, thread)
        friction = friction_of(sheet, thread, result=True)
        lead_angle_deg, friction_angle_deg, _, face_arm_mm = friction
        sheet.limit("self_locking", lambda: lead_angle_deg <= friction_angle_deg)
        elasticity = _elasticity(sheet, given, bolt, given.length_mm) if given.length_mm else None
        polar_modulus_mm3, max_preload_n = _greatest_preload(sheet, bolt, friction)
        wrench_length_mm = _wrench(sheet, given, thread)
        preload_n = _preload(sheet, given, friction, elasticity, wrench_length_mm, max_preload_n)

        thread_torque_nm = _thread_torque(sheet, given, thread, friction, elasticity, preload_n)
        face_torque_nm = sheet.step("face_torque_nm", lambda: preload_n * face_arm_mm / MM_PER_M)
        torque_nm = sheet.unless_given("torque_nm", lambda: thread_torque_nm + face_torque_nm)
        sheet.unless_given("wrench_force_n", lambda: MM_PER_M * torque_nm / wrench_length_mm)
        _check_strength(sheet, bolt, polar_modulus_mm3, preload_n, thread_torque_nm)
        if elasticity:
            compliance_mm_n, twist_stiffness_nm = elasticity
            sheet.unless_given("elongation_mm", lambda: preload_n * compliance_mm_n)
            sheet.unless_given(
                "twist_deg", lambda: HALF_TURN_DEG * thread_torque_nm / (pi * twist_stiffness_nm)
            )

    select(sheet, threads_for(sheet.catalog, given.thread), check)


def _refuse_contradictions(sheet: Sheet, given: TighteningInput) -> None:
    at_most_one(given, *_KNOWNS)
    if not (given.thread or given.preload_n):
        raise Refusal(
            "thread", "required", "Name the thread, or send preload_n to have it selected."
        )
    if given.twist_deg and not (given.elongation_mm or given.preload_n):
        raise Refusal("twist_deg", "conflict", "A measured twist needs elongation_mm or preload_n.")
    require_with(given, "elongation_mm", "length_mm")
    require_with(given, "twist_deg", "length_mm")
    require_shank_within(sheet, given, "length_mm")
    if not given.length_mm:
        warn_unused(sheet, "elastic_modulus_mpa", "shear_modulus_mpa")


def _elasticity(sheet: Sheet, given: TighteningInput, bolt: Bolt, length_mm: float) -> Elasticity:
    thread, minor_area_mm2, shank_diameter_mm, *_ = bolt
    shank_length_mm = given.shank_length_mm
    elastic_modulus_mpa = sheet.rule("elastic_modulus_mpa")
    compliance_mm_n = sheet.step(
        "compliance_mm_n",
        lambda: stretch_compliance(
            length_mm - shank_length_mm,
            minor_area_mm2,
            shank_length_mm,
            shank_diameter_mm,
            elastic_modulus_mpa,
        ),
    )
    shear_modulus_mpa = sheet.rule("shear_modulus_mpa")
    twist_stiffness_nm = sheet.step(
        "twist_stiffness_nm",
        lambda: (
            pi
            * shear_modulus_mpa
            / (
                32
                * MM_PER_M
                * (
                    (length_mm - shank_length_mm) / thread.minor_mm**4
                    + shank_length_mm / shank_diameter_mm**4
                )
            )
        ),
        result=False,
    )
    return Elasticity(compliance_mm_n, twist_stiffness_nm)


def _greatest_preload(sheet: Sheet, bolt: Bolt, friction: Friction) -> tuple[float, float]:
    """Returns the polar modulus too."""
    *_, weakest_diameter_mm, area_mm2, allowable_stress_mpa = bolt
    *_, thread_arm_mm, face_arm_mm = friction
    polar_modulus_mm3 = sheet.step(
        "polar_modulus_mm3", lambda: exact_torsion_modulus(weakest_diameter_mm), result=False
    )
    max_preload_n = sheet.step(
        "max_preload_n",
        lambda: (
            allowable_stress_mpa
            / sqrt(1 / area_mm2**2 + 3 * (thread_arm_mm / polar_modulus_mm3) ** 2)
        ),
    )
    sheet.step("max_torque_nm", lambda: max_preload_n * (thread_arm_mm + face_arm_mm) / MM_PER_M)
    return polar_modulus_mm3, max_preload_n


def _wrench(sheet: Sheet, given: TighteningInput, thread: Thread) -> float:
    wrench_ratio = 1 if given.wrench_length_mm else sheet.rule("wrench_ratio")
    return sheet.unless_given(
        "wrench_length_mm", lambda: wrench_ratio * thread.major_mm, result=False
    )


def _preload(
    sheet: Sheet,
    given: TighteningInput,
    friction: Friction,
    elasticity: Elasticity | None,
    wrench_length_mm: float,
    max_preload_n: float,
) -> float:
    *_, thread_arm_mm, face_arm_mm = friction
    if torque_nm := given.torque_nm:
        return sheet.step("preload_n", lambda: MM_PER_M * torque_nm / (thread_arm_mm + face_arm_mm))
    if wrench_force_n := given.wrench_force_n:
        return sheet.step(
            "preload_n", lambda: wrench_force_n * wrench_length_mm / (thread_arm_mm + face_arm_mm)
        )
    if (elongation_mm := given.elongation_mm) and elasticity:
        return sheet.step("preload_n", lambda: elongation_mm / elasticity.compliance_mm_n)
    return sheet.unless_given("preload_n", lambda: max_preload_n)


def _thread_torque(
    sheet: Sheet,
    given: TighteningInput,
    thread: Thread,
    friction: Friction,
    elasticity: Elasticity | None,
    preload_n: float,
) -> float:
    """From the friction assumed or, where the twist was measured, from that."""
    lead_angle_deg, _, thread_arm_mm, _ = friction
    twist_deg = given.twist_deg
    if not (twist_deg and elasticity):
        return sheet.step("thread_torque_nm", lambda: preload_n * thread_arm_mm / MM_PER_M)
    thread_torque_nm = sheet.step(
        "thread_torque_nm", lambda: elasticity.twist_stiffness_nm * pi * twist_deg / HALF_TURN_DEG
    )
    measured_thread_friction = sheet.step(
        "measured_thread_friction",
        lambda: (
            cos_deg(FLANK_ANGLE_DEG)
            * tan_deg(
                atan_deg(2 * MM_PER_M * thread_torque_nm / (preload_n * thread.pitch_diameter_mm))
                - lead_angle_deg
            )
        ),
    )
    if measured_thread_friction < 0:
        raise Refusal(
            "twist_deg",
            "too_small",
            "Even a thread without friction would twist the bolt more. Check the reading.",
        )
    return thread_torque_nm


def _check_strength(
    sheet: Sheet, bolt: Bolt, polar_modulus_mm3: float, preload_n: float, thread_torque_nm: float
) -> None:
    tensile_stress_mpa = sheet.step("tensile_stress_mpa", lambda: preload_n / bolt.area_mm2)
    torsion_stress_mpa = sheet.step(
        "torsion_stress_mpa", lambda: MM_PER_M * thread_torque_nm / polar_modulus_mm3
    )
    equivalent_stress_mpa = sheet.step(
        "equivalent_stress_mpa", lambda: combined_stress(tensile_stress_mpa, torsion_stress_mpa)
    )
    sheet.check("strength", lambda: equivalent_stress_mpa <= bolt.allowable_stress_mpa)


BOLT_TIGHTENING = Calculation(
    "bolt-tightening",
    TighteningInput,
    tighten,
    group="elements",
    example={"thread": "M12", "torque_nm": 55},
    uses=(bolts.SCOPE, rule_series.SCOPE),
)
