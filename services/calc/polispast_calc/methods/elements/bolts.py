"""What the two calculations of a bolt share: its thread, its strength and its friction."""

from collections.abc import Sequence
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Input, Reads, Refusal, Release, Sheet, formula, per_release
from polispast_calc.engine.maths import RIGHT_ANGLE_DEG, atan_deg, cos_deg, pi, tan_deg
from polispast_calc.methods.common.quantities import Factor, NotNegative
from polispast_calc.methods.common.related_inputs import warn_assumed, warn_unused
from polispast_calc.methods.common.rule_series import factor_at
from polispast_calc.methods.parts.threads import Thread

SCOPE = "bolts"
FLANK_ANGLE_DEG = 30

_DIAMETERS_MM = (6, 16, 30, 60)
_COLUMNS = ("major_mm", "pitch_mm", "pitch_diameter_mm", "minor_mm")

PropertyClass = Literal[
    "3.6", "4.6", "4.8", "5.6", "5.8", "6.6", "6.8", "8.8", "9.8", "10.9", "12.9"
]


class BoltInput(Input):
    thread: Annotated[Thread | None, Reads(*_COLUMNS)] = None
    property_class: PropertyClass = "8.8"
    tightening: Literal["controlled", "uncontrolled"] = "controlled"
    yield_factor: Factor | None = None
    shank_length_mm: NotNegative = 0.0
    shank_diameter_mm: float | None = None

    @property
    def tensile_mpa(self) -> float:
        """The class a.b stands for a tensile strength of 100·a and a yield of b tenths of it."""
        return 100.0 * int(self.property_class.partition(".")[0])

    @property
    def yield_mpa(self) -> float:
        return self.tensile_mpa * int(self.property_class[-1]) / 10


class Bolt(NamedTuple):
    thread: Thread
    minor_area_mm2: float
    shank_diameter_mm: float
    weakest_diameter_mm: float
    area_mm2: float
    allowable_stress_mpa: float


class Friction(NamedTuple):
    """A torque is the preload times an arm."""

    lead_angle_deg: float
    friction_angle_deg: float
    thread_arm_mm: float
    face_arm_mm: float


@formula
def round_area(diameter_mm: float) -> float:
    return pi * diameter_mm**2 / 4


@formula
def stretch_compliance(
    threaded_mm: float,
    minor_area_mm2: float,
    shank_mm: float,
    diameter_mm: float,
    modulus_mpa: float,
) -> float:
    """Of the threaded length and the plain shank in series."""
    return (threaded_mm / minor_area_mm2 + shank_mm / round_area(diameter_mm)) / modulus_mpa


def threads_for(catalog: Release, thread: Thread | None) -> Sequence[Thread]:
    if thread is None:
        if threads := _first_choice(catalog):
            return threads
        raise Refusal(
            "thread",
            "no_candidate",
            "The catalog has no metric thread of the first choice. Give one.",
        )
    kind = thread.columns.get("kind") or "metric"
    profile_deg = thread.columns.get("profile_angle_deg") or 2 * FLANK_ANGLE_DEG
    if kind != "metric" or profile_deg != 2 * FLANK_ANGLE_DEG:
        thread.refuse("wrong_kind", "A bolt's thread must be metric, with a profile of 60°.")
    if not thread.minor_mm < thread.pitch_diameter_mm < thread.major_mm:
        thread.refuse(
            "wrong_profile",
            "The diameters must rise from minor_mm to pitch_diameter_mm to major_mm.",
        )
    return (thread,)


def require_shank_within(sheet: Sheet, given: BoltInput, length: str) -> None:
    """`length` names the input that holds the whole length of which the shank is a part."""
    if given.shank_length_mm > vars(given).get(length, 0):
        raise Refusal(
            "shank_length_mm",
            "too_large",
            "The plain shank is a part of {name}. Give that length, no shorter than the shank.",
            name=length,
        )
    if not given.shank_length_mm:
        warn_unused(sheet, "shank_diameter_mm")


def enter_bolt(sheet: Sheet, given: BoltInput, thread: Thread) -> Bolt:
    sheet.part("thread", thread)
    minor_area_mm2 = sheet.step("minor_area_mm2", lambda: round_area(thread.minor_mm))
    if given.shank_length_mm:
        shank_diameter_mm = sheet.unless_given(
            "shank_diameter_mm", lambda: thread.major_mm, result=False
        )
        weakest_diameter_mm = sheet.step(
            "weakest_diameter_mm", lambda: min(thread.minor_mm, shank_diameter_mm), result=False
        )
    else:
        shank_diameter_mm = thread.major_mm
        weakest_diameter_mm = sheet.step(
            "weakest_diameter_mm", lambda: thread.minor_mm, result=False
        )
    area_mm2 = sheet.step("area_mm2", lambda: round_area(weakest_diameter_mm), result=False)
    sheet.found("property_class", sheet.hold("property_class", given.property_class), result=False)
    if given.thread:
        warn_assumed(sheet, "property_class", given.property_class)
    yield_mpa = sheet.found("yield_mpa", given.yield_mpa)
    sheet.found("tightening", given.tightening, result=False)
    if given.yield_factor:
        warn_unused(sheet, "tightening")
    if given.yield_factor or given.tightening == "controlled":
        yield_factor = sheet.rule("yield_factor", like="controlled_yield_factor", result=True)
    else:
        yield_factor = factor_at(sheet, "yield", thread.major_mm, _DIAMETERS_MM)
    allowable_stress_mpa = sheet.step("allowable_stress_mpa", lambda: yield_mpa / yield_factor)
    return Bolt(
        thread,
        minor_area_mm2,
        shank_diameter_mm,
        weakest_diameter_mm,
        area_mm2,
        allowable_stress_mpa,
    )


def friction_of(sheet: Sheet, thread: Thread, *, result: bool) -> Friction:
    """`result` puts the two angles among the results."""
    lead_angle_deg = sheet.step(
        "lead_angle_deg",
        lambda: atan_deg(thread.pitch_mm / (pi * thread.pitch_diameter_mm)),
        result=result,
    )
    thread_friction = sheet.rule("thread_friction")
    friction_angle_deg = sheet.step(
        "friction_angle_deg",
        lambda: atan_deg(thread_friction / cos_deg(FLANK_ANGLE_DEG)),
        result=result,
    )
    if lead_angle_deg + friction_angle_deg >= RIGHT_ANGLE_DEG:
        thread.refuse("too_steep", "No torque tightens so steep a thread. Check its pitch.")
    thread_arm_mm = sheet.step(
        "thread_arm_mm",
        lambda: thread.pitch_diameter_mm / 2 * tan_deg(lead_angle_deg + friction_angle_deg),
        result=False,
    )
    face_ratio = 1 if "face_diameter_mm" in vars(sheet.given) else sheet.rule("face_ratio")
    face_diameter_mm = sheet.unless_given(
        "face_diameter_mm", lambda: face_ratio * thread.major_mm, result=False
    )
    face_friction = sheet.rule("face_friction")
    face_arm_mm = sheet.step(
        "face_arm_mm", lambda: face_friction * face_diameter_mm / 2, result=False
    )
    return Friction(lead_angle_deg, friction_angle_deg, thread_arm_mm, face_arm_mm)


@per_release
def _first_choice(catalog: Release) -> list[Thread]:
    threads = (
        t for t in catalog.rows(Thread) if t.kind == "metric" and t.columns.get("choice") == 1
    )
    return sorted(threads, key=lambda thread: thread.major_mm)
