"""A forged single hook: its threaded shank, and its horn as a curved beam."""

from functools import partial
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import INTERNAL, Calculation, Limits, Reads, Refusal, Sheet, select
from polispast_calc.engine.maths import ln, sqrt, tan_deg
from polispast_calc.methods.common.quantities import Factor, NotNegative
from polispast_calc.methods.common.round_section import combined_stress, tensile_stress
from polispast_calc.methods.hook_block.hooks import (
    Hook,
    LoadInput,
    design_load,
    enter_thread,
    rated_hooks,
)
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.steels import Steel
from polispast_calc.methods.parts.threads import Thread
from polispast_common.messages import Message

# Below this the factor is lost in rounding, and with it the stresses.
_LEAST_SHAPE_FACTOR = 1e-6


_USUAL_STEEL = "20"


class HookInput(LoadInput):
    duty: Duty
    hook: Annotated[
        Hook | None, Reads("bowl_diameter_mm", "section_width_mm", "section_height_mm")
    ] = None
    thread: Annotated[Thread | None, Reads("minor_mm")] = None
    steel: Annotated[Steel | None, Reads("yield_mpa")] = None
    section_outer_width_mm: NotNegative | None = None
    yield_factor: Factor | None = None
    allowable_shank_mpa: float | None = None
    allowable_seat_mpa: float | None = None
    sling_angle_deg: Annotated[float, Limits(0, 60)] | None = None
    seat_method: Literal["max_shear", "distortion_energy"] = "max_shear"
    long_blank: Annotated[bool, INTERNAL] = False


class ThreadedHook(NamedTuple):
    hook: Hook
    thread: Thread


class Trapezoid(NamedTuple):
    """What the stresses need of the horn's section."""

    section_area_mm2: float
    inner_fibre_distance_mm: float
    outer_fibre_distance_mm: float
    inner_radius_mm: float
    outer_radius_mm: float
    shape_factor: float


def design_hook(sheet: Sheet, given: HookInput) -> ThreadedHook:
    for name in ("thread", "section_outer_width_mm"):
        if given.hook is None and getattr(given, name) is not None:
            raise Refusal(name, "needs_hook", "This belongs to one hook. Give the hook too.")

    design_load_n = design_load(sheet, given.capacity_t)
    steel = sheet.usual_part("steel", Steel, _USUAL_STEEL)
    yield_factor = sheet.rule("yield_factor", given.duty.hook_yield_factor)
    allowable_stress_mpa = sheet.step(
        "allowable_stress_mpa", lambda: steel.yield_mpa / yield_factor
    )

    def check(sheet: Sheet, hook: Hook) -> ThreadedHook:
        sheet.part("hook", hook)
        rating_t = sheet.read("rating_t", hook.rating_t(given.duty), hook, result=False)
        sheet.check("rated_capacity", lambda: given.capacity_t <= rating_t)
        thread = enter_thread(sheet, given.thread, hook)
        check_shank(sheet, design_load_n, thread, given.duty)
        horn = describe_horn(sheet, given, hook)
        inner_stress_mpa = check_horn(sheet, design_load_n, horn, allowable_stress_mpa)
        check_seat(sheet, given, design_load_n, horn, inner_stress_mpa, allowable_stress_mpa)
        return ThreadedHook(hook, thread)

    hooks = [given.hook] if given.hook else rated_hooks(sheet, given.capacity_t, given.duty)
    threaded = select(sheet, hooks, check)
    # The table gives the mass of the short blank only.
    known_kg = (
        None if given.long_blank and threaded.hook.origin != "custom" else threaded.hook.mass_kg
    )
    order_hook(sheet, threaded.hook, steel, given.long_blank, known_kg)
    return threaded


def order_hook(
    sheet: Sheet,
    hook: Hook,
    steel: Steel,
    long_blank: bool,
    mass_kg: float | None,
    shank_length_mm: float | None = None,
) -> None:
    sizes = {} if steel.designation == _USUAL_STEEL else {"yield_mpa": steel.yield_mpa}
    name = None
    if long_blank and hook.origin != "custom":
        name, sizes["long_blank"] = Message("Hook, long blank (type B)"), 1
    if shank_length_mm:
        sizes["shank_length_mm"] = shank_length_mm
    sheet.bought(
        "hook",
        hook,
        mass_kg=mass_kg,
        name=name,
        material=steel,
        sizes=sizes,
        order=partial(orders.hook, hook, long=long_blank, shank_length_mm=shank_length_mm),
    )


def check_shank(sheet: Sheet, design_load_n: float, thread: Thread, duty: Duty) -> None:
    """Tension in the threaded shank, at the root of the thread."""
    allowable_shank_mpa = sheet.rule("allowable_shank_mpa", duty.hook_shank_allowable_mpa)
    shank_stress_mpa = sheet.step(
        "shank_stress_mpa", lambda: tensile_stress(design_load_n, thread.minor_mm)
    )
    sheet.check("shank_tension", lambda: shank_stress_mpa <= allowable_shank_mpa)


def describe_horn(sheet: Sheet, given: HookInput, hook: Hook) -> Trapezoid:
    """The horn's section as the equivalent trapezoid, with its exact curved-beam factor."""
    section_width_mm, section_height_mm = hook.section_width_mm, hook.section_height_mm
    section_outer_width_mm = outer_width(sheet, given.section_outer_width_mm, section_width_mm)
    section_area_mm2 = sheet.step(
        "section_area_mm2",
        lambda: (section_width_mm + section_outer_width_mm) * section_height_mm / 2,
    )
    inner_fibre_distance_mm = sheet.step(
        "inner_fibre_distance_mm",
        lambda: (
            section_height_mm
            * (section_width_mm + 2 * section_outer_width_mm)
            / (3 * (section_width_mm + section_outer_width_mm))
        ),
    )
    outer_fibre_distance_mm = sheet.step(
        "outer_fibre_distance_mm", lambda: section_height_mm - inner_fibre_distance_mm
    )
    inner_radius_mm = sheet.step("inner_radius_mm", lambda: hook.bowl_diameter_mm / 2)
    outer_radius_mm = sheet.step("outer_radius_mm", lambda: inner_radius_mm + section_height_mm)
    centroid_radius_mm = sheet.step(
        "centroid_radius_mm", lambda: inner_radius_mm + inner_fibre_distance_mm
    )
    taper_mm = sheet.step(
        "taper_mm", lambda: section_width_mm - section_outer_width_mm, result=False
    )
    shape_factor = sheet.step(
        "shape_factor",
        lambda: (
            centroid_radius_mm
            / section_area_mm2
            * (
                (section_outer_width_mm + taper_mm * outer_radius_mm / section_height_mm)
                * ln(outer_radius_mm / inner_radius_mm)
                - taper_mm
            )
            - 1
        ),
    )
    if shape_factor < _LEAST_SHAPE_FACTOR:
        hook.refuse("not_curved", "This horn is too thin for its bowl to count as a curved beam.")
    return Trapezoid(
        section_area_mm2,
        inner_fibre_distance_mm,
        outer_fibre_distance_mm,
        inner_radius_mm,
        outer_radius_mm,
        shape_factor,
    )


def outer_width(sheet: Sheet, given_mm: float | None, section_width_mm: float) -> float:
    if given_mm is None:
        outer_width_ratio = sheet.rule("outer_width_ratio")
        return sheet.step("section_outer_width_mm", lambda: outer_width_ratio * section_width_mm)
    if given_mm > section_width_mm:
        raise Refusal(
            "section_outer_width_mm",
            "too_large",
            "The outer side cannot be wider than the section. Send at most {limit}.",
            limit=section_width_mm,
        )
    sheet.recommend(
        "section_outer_width_mm", given_mm, like="outer_width_ratio", times=section_width_mm
    )
    return sheet.found("section_outer_width_mm", given_mm)


def check_horn(
    sheet: Sheet, design_load_n: float, horn: Trapezoid, allowable_stress_mpa: float
) -> float:
    """The horizontal section: tension on the inside of the horn, compression on the outside."""
    inner_stress_mpa = sheet.step(
        "inner_stress_mpa",
        lambda: (
            design_load_n
            * horn.inner_fibre_distance_mm
            / (horn.shape_factor * horn.section_area_mm2 * horn.inner_radius_mm)
        ),
    )
    sheet.check("inner_fibre", lambda: inner_stress_mpa <= allowable_stress_mpa)
    outer_stress_mpa = sheet.step(
        "outer_stress_mpa",
        lambda: (
            design_load_n
            * horn.outer_fibre_distance_mm
            / (horn.shape_factor * horn.section_area_mm2 * horn.outer_radius_mm)
        ),
    )
    sheet.check("outer_fibre", lambda: outer_stress_mpa <= allowable_stress_mpa)
    return inner_stress_mpa


def check_seat(
    sheet: Sheet,
    given: HookInput,
    design_load_n: float,
    horn: Trapezoid,
    inner_stress_mpa: float,
    allowable_stress_mpa: float,
) -> None:
    """The vertical section, which two sling legs spread and shear."""
    sling_angle_deg = sheet.rule("sling_angle_deg")
    seat_normal_stress_mpa = sheet.step(
        "seat_normal_stress_mpa", lambda: inner_stress_mpa * tan_deg(sling_angle_deg) / 2
    )
    if given.seat_method == "max_shear":
        seat_shear_stress_mpa = sheet.step(
            "seat_shear_stress_mpa", lambda: design_load_n / horn.section_area_mm2
        )
        seat_stress_mpa = sheet.step(
            "seat_stress_mpa",
            lambda: sqrt(seat_normal_stress_mpa**2 + 4 * seat_shear_stress_mpa**2),
        )
    else:
        seat_shear_stress_mpa = sheet.step(
            "seat_shear_stress_mpa", lambda: design_load_n / (2 * horn.section_area_mm2)
        )
        seat_stress_mpa = sheet.step(
            "seat_stress_mpa",
            lambda: combined_stress(seat_normal_stress_mpa, seat_shear_stress_mpa),
        )
    allowable_seat_mpa = sheet.rule("allowable_seat_mpa", lambda: allowable_stress_mpa)
    sheet.check("seat_section", lambda: seat_stress_mpa <= allowable_seat_mpa)


HOOK = Calculation(
    "hook", HookInput, design_hook, group="hook-block", example={"capacity_t": 10, "duty": "M5"}
)
