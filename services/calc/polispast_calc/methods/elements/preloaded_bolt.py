"""Preloaded bolts that share a central separating force equally, with no prying or shear."""

from polispast_calc.engine import (
    Calculation,
    Figure,
    Refusal,
    Series,
    Sheet,
    formula,
    plot,
    select,
)
from polispast_calc.engine.maths import MM_PER_M, PCT_PER_ONE, not_above
from polispast_calc.methods.common import rule_series
from polispast_calc.methods.common.quantities import Factor, NotNegative
from polispast_calc.methods.common.related_inputs import require_with
from polispast_calc.methods.elements import bolts
from polispast_calc.methods.elements.bolts import (
    Bolt,
    enter_bolt,
    friction_of,
    require_shank_within,
    threads_for,
)
from polispast_calc.methods.elements.gasket import Ring, load_joint
from polispast_calc.methods.elements.joint_stiffness import (
    GREATEST_SHARE,
    Compliances,
    JointInput,
    require_joint,
    share_load,
)
from polispast_calc.methods.parts.threads import Thread
from polispast_common.messages import Message

_OF_LENGTH = ("grip_mm", "shank_length_mm", "shank_diameter_mm")


class PreloadedBoltInput(JointInput):
    min_external_load_n: NotNegative | None = None
    bolts: int = 1
    preload_n: float | None = None
    tightness_factor: Factor | None = None
    residual_factor: NotNegative | None = None
    measured_bolt_force_n: float | None = None


@formula
def bolt_force(preload_n: float, load_share: float, load_n: float) -> float:
    """Once the joint is open the bolt carries the whole load."""
    return max(preload_n + load_share * load_n, load_n)


@formula
def clamp_force(preload_n: float, load_share: float, load_n: float) -> float:
    return max(0, preload_n - (1 - load_share) * load_n)


def design_bolts(sheet: Sheet, given: PreloadedBoltInput) -> None:
    external_load_n, ring = load_joint(sheet, given)
    _refuse_contradictions(sheet, given, external_load_n)
    load_per_bolt_n = sheet.step("load_per_bolt_n", lambda: external_load_n / given.bolts)
    least_load_n = _least_load(sheet, given, external_load_n)
    loading = "steady" if least_load_n is None else "variable"
    tightness_factor = sheet.rule(
        "tightness_factor", like=f"{loading}_tightness_factor", result=True
    )
    residual_factor = sheet.rule(
        "residual_factor", like=f"{'gasket' if given.soft else loading}_residual_factor"
    )
    if ring:
        gasket_factor = sheet.rule("gasket_factor")
        required_clamp_n = sheet.step(
            "required_clamp_n",
            lambda: max(
                residual_factor * load_per_bolt_n,
                gasket_factor * ring.pressure_mpa * ring.gasket_area_mm2 / given.bolts,
            ),
        )
    else:
        required_clamp_n = sheet.step("required_clamp_n", lambda: residual_factor * load_per_bolt_n)

    def check(sheet: Sheet, thread: Thread) -> None:
        bolt = enter_bolt(sheet, given, thread)
        load_share, opening_load_share, compliances = share_load(sheet, given, bolt)
        # The first term alone would vanish as a soft gasket hands the bolt the whole load.
        required_preload_n = sheet.step(
            "required_preload_n",
            lambda: max(
                tightness_factor * (1 - opening_load_share) * load_per_bolt_n,
                (1 - opening_load_share) * load_per_bolt_n + required_clamp_n,
            ),
        )
        preload_n = _preload(sheet, given, ring, required_preload_n)
        sheet.step("opening_load_n", lambda: preload_n / (1 - opening_load_share))
        residual_clamp_n = sheet.step(
            "residual_clamp_n", lambda: clamp_force(preload_n, opening_load_share, load_per_bolt_n)
        )
        if ring:
            sheet.step(
                "gasket_stress_mpa", lambda: residual_clamp_n * given.bolts / ring.gasket_area_mm2
            )
        design_share = _design_share(sheet, given, load_share, preload_n, load_per_bolt_n)
        bolt_force_n = sheet.step(
            "bolt_force_n", lambda: bolt_force(preload_n, design_share, load_per_bolt_n)
        )
        _check_strength(sheet, bolt, preload_n, design_share, load_per_bolt_n)
        if least_load_n is not None:
            least_force_n = sheet.step(
                "least_force_n",
                lambda: bolt_force(preload_n, design_share, least_load_n),
                result=False,
            )
            _check_fatigue(sheet, given, bolt, bolt_force_n, least_force_n)
        if compliances:
            _deform(sheet, compliances, preload_n, bolt_force_n)
        *_, thread_arm_mm, face_arm_mm = friction_of(sheet, thread, result=False)
        sheet.step(
            "tightening_torque_nm", lambda: preload_n * (thread_arm_mm + face_arm_mm) / MM_PER_M
        )
        sheet.bought(
            "bolt",
            None,
            given.bolts,
            designation=Message(
                "M{diameter}×{pitch}, class {grade}",
                diameter=thread.major_mm,
                pitch=thread.pitch_mm,
                grade=given.property_class,
            ),
            sizes={
                "major_mm": thread.major_mm,
                "pitch_mm": thread.pitch_mm,
                "property_class": float(given.property_class),
            }
            | {name: vars(given)[name] for name in _OF_LENGTH if vars(given).get(name)},
        )

    select(sheet, threads_for(sheet.catalog, given.thread), check)


def _refuse_contradictions(sheet: Sheet, given: PreloadedBoltInput, external_load_n: float) -> None:
    if (given.min_external_load_n or 0) > external_load_n:
        raise Refusal(
            "min_external_load_n",
            "too_large",
            "The least load cannot exceed the greatest, {limit} N.",
            limit=external_load_n,
        )
    require_joint(sheet, given)
    require_shank_within(sheet, given, "grip_mm")
    require_with(given, "measured_bolt_force_n", "preload_n")
    if given.measured_bolt_force_n and given.measured_bolt_force_n < (given.preload_n or 0):
        raise Refusal(
            "measured_bolt_force_n",
            "too_small",
            "A separating load cannot ease the bolt below its preload. Check the reading.",
        )


def _least_load(sheet: Sheet, given: PreloadedBoltInput, external_load_n: float) -> float | None:
    """On one bolt; None for a steady load."""
    min_external_load_n = given.min_external_load_n
    if min_external_load_n is None:
        sheet.warn(
            "fatigue_not_checked",
            "The load is taken as steady, so fatigue is not checked. If it varies, give {name}.",
            name="min_external_load_n",
        )
    if min_external_load_n is None or min_external_load_n == external_load_n:
        return None
    return sheet.step("least_load_n", lambda: min_external_load_n / given.bolts, result=False)


def _preload(
    sheet: Sheet, given: PreloadedBoltInput, ring: Ring | None, required_preload_n: float
) -> float:
    if ring:
        gasket_seating_mpa = sheet.rule("gasket_seating_mpa")
        seating_preload_n = sheet.step(
            "seating_preload_n", lambda: gasket_seating_mpa * ring.gasket_area_mm2 / given.bolts
        )
        preload_n = sheet.size("preload_n", lambda: max(required_preload_n, seating_preload_n))
        sheet.fit("gasket_seating", lambda: preload_n >= seating_preload_n)
    else:
        preload_n = sheet.size("preload_n", lambda: required_preload_n)
    if given.preload_n:
        sheet.check("joint_opening", lambda: preload_n >= required_preload_n)
    else:
        sheet.fit("joint_opening", lambda: preload_n >= required_preload_n)
    return preload_n


def _design_share(
    sheet: Sheet,
    given: PreloadedBoltInput,
    load_share: float,
    preload_n: float,
    load_per_bolt_n: float,
) -> float:
    """A bolt that took more on test than was calculated is checked for what it took."""
    if not (measured_bolt_force_n := given.measured_bolt_force_n):
        return sheet.step("design_share", lambda: load_share, result=False)
    measured_load_share = sheet.step(
        "measured_load_share", lambda: (measured_bolt_force_n - preload_n) / load_per_bolt_n
    )
    sheet.step(
        "deviation_pct", lambda: PCT_PER_ONE * abs(load_share - measured_load_share) / load_share
    )
    if not not_above(measured_load_share, load_share):
        sheet.warn(
            "measurement_disagrees",
            "The bolt took more on test than was calculated, so the checks use the measured force.",
        )
    return sheet.step("design_share", lambda: max(load_share, measured_load_share), result=False)


def _check_strength(
    sheet: Sheet, bolt: Bolt, preload_n: float, design_share: float, load_per_bolt_n: float
) -> None:
    torsion_factor = sheet.rule("torsion_factor")
    design_force_n = sheet.step(
        "design_force_n",
        lambda: bolt_force(torsion_factor * preload_n, design_share, load_per_bolt_n),
    )
    stress_mpa = sheet.step("stress_mpa", lambda: design_force_n / bolt.area_mm2)
    sheet.check("strength", lambda: stress_mpa <= bolt.allowable_stress_mpa)


def _check_fatigue(
    sheet: Sheet, given: PreloadedBoltInput, bolt: Bolt, bolt_force_n: float, least_force_n: float
) -> None:
    thread, minor_area_mm2, *_ = bolt
    stress_amplitude_mpa = sheet.step(
        "stress_amplitude_mpa", lambda: (bolt_force_n - least_force_n) / (2 * minor_area_mm2)
    )
    tensile_mpa = sheet.found("tensile_mpa", given.tensile_mpa, result=False)
    endurance_ratio = sheet.rule("endurance_ratio")
    thread_concentration = sheet.rule("thread_concentration")
    # The second term is that of VDI 2230, for a thread rolled before heat treatment.
    endurance_amplitude_mpa = sheet.step(
        "endurance_amplitude_mpa",
        lambda: min(
            endurance_ratio * tensile_mpa / thread_concentration,
            0.85 * (150 / thread.major_mm + 45),
        ),
        empirical=True,
    )
    fatigue_safety_factor = sheet.rule("fatigue_safety_factor")
    sheet.check(
        "fatigue", lambda: stress_amplitude_mpa <= endurance_amplitude_mpa / fatigue_safety_factor
    )


def _deform(sheet: Sheet, compliances: Compliances, preload_n: float, bolt_force_n: float) -> None:
    bolt_compliance_mm_n, joint_compliance_mm_n = compliances
    sheet.step("bolt_elongation_mm", lambda: preload_n * bolt_compliance_mm_n)
    sheet.step("joint_compression_mm", lambda: preload_n * joint_compliance_mm_n)
    sheet.step("extra_elongation_mm", lambda: (bolt_force_n - preload_n) * bolt_compliance_mm_n)


PRELOADED_BOLT = Calculation(
    "preloaded-bolt",
    PreloadedBoltInput,
    design_bolts,
    group="elements",
    example={
        "external_load_n": 96000,
        "min_external_load_n": 0,
        "bolts": 8,
        "grip_mm": 50,
        "shank_length_mm": 30,
    },
    uses=(bolts.SCOPE, rule_series.SCOPE),
)


@PRELOADED_BOLT.figure
def joint_diagram(sheet: Sheet) -> Figure | None:
    if "bolt_elongation_mm" not in sheet.results:
        return None
    preloaded = (sheet.number("bolt_elongation_mm"), sheet.number("preload_n"))
    loaded_mm = preloaded[0] + sheet.number("extra_elongation_mm")
    loaded = (loaded_mm, sheet.number("bolt_force_n"))
    released = (preloaded[0] + sheet.number("joint_compression_mm"), 0)
    return plot(
        "joint_diagram",
        Message("Diagram of the bolted joint"),
        "deformation_mm",
        "force_n",
        Series(Message("Bolt"), [(0, 0), preloaded, loaded]),
        Series(Message("Clamped parts"), [preloaded, released]),
        Series(
            Message("Outer load on a bolt"),
            [(loaded_mm, sheet.number("residual_clamp_n")), loaded],
            "dashed",
        ),
    )


@PRELOADED_BOLT.figure
def forces_against_load(sheet: Sheet) -> Figure:
    preload_n, load_n = sheet.number("preload_n"), sheet.number("load_per_bolt_n")
    share, opening_share = sheet.number("design_share"), sheet.number("opening_load_share")
    opening_n = sheet.number("opening_load_n")
    last_n = 1.25 * max(opening_n, load_n)
    loads_n = sorted(
        {0, opening_n, min(preload_n / (1 - min(share, GREATEST_SHARE)), last_n), last_n}
    )
    series = [
        Series(Message("Bolt"), [(x, bolt_force(preload_n, share, x)) for x in loads_n]),
        Series(
            Message("Clamped parts"),
            [(x, clamp_force(preload_n, opening_share, x)) for x in loads_n],
        ),
        Series(
            Message("Working point"),
            [(load_n, sheet.number(name)) for name in ("bolt_force_n", "residual_clamp_n")],
            "points",
        ),
    ]
    if measured_n := vars(sheet.given).get("measured_bolt_force_n"):
        series.append(
            Series(Message("Measured force in the bolt"), [(load_n, measured_n)], "points")
        )
    title = Message("Forces in the joint against the outer load")
    return plot("joint_forces", title, "load_per_bolt_n", "force_n", *series)
