"""The crosshead that carries the hook, and its two trunnions."""

from collections.abc import Callable
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Calculation, Reads, Refusal, Sheet
from polispast_calc.engine.maths import MM_PER_M, not_above, sqrt, up
from polispast_calc.methods.common.made_parts import bar_mass, block_mass, block_size, plate_blank
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.round_section import (
    bending_stress,
    diameter_for_bending,
    diameter_for_shear,
    shear_stress,
)
from polispast_calc.methods.hook_block import frame
from polispast_calc.methods.hook_block.frame import LOCKING_PLATE_MM, THINNEST_PIN_MM, stack_length
from polispast_calc.methods.hook_block.hooks import Hook, design_load, enter_hook
from polispast_calc.methods.hook_block.thrust_bearing import HOOK_THRUST_BEARING, ThrustBearingInput
from polispast_calc.methods.parts.bearings import ThrustBearing

SEAT_MARGIN_MM = 20
HOLE_CLEARANCE_MM = 5
LEAST_CLEARANCE_MM = 2

BlockType = Literal["normal", "short"]


class CrossheadInput(frame.PinInput):
    block_type: BlockType = "normal"
    sheaves: frame.Sheaves | None = None
    hook: Annotated[Hook | None, Reads("neck_mm")] = None
    thrust_bearing: Annotated[ThrustBearing | None, Reads("outer_mm")] = None
    gap_mm: NotNegative = 1
    body_length_mm: float | None = None
    trunnion_diameter_mm: float | None = None
    hole_mm: float | None = None
    width_mm: float | None = None
    height_mm: float | None = None
    load_model: Literal["point", "bearing_ring"] = "point"
    allowable_body_mpa: float | None = None
    allowable_trunnion_mpa: float | None = None
    allowable_pressure_mpa: float | None = None


class Layout(NamedTuple):
    body_length_mm: float
    trunnion_arm_mm: float
    span_mm: float
    plate_thickness_mm: float | None
    """None in a short block, which has no plates."""


class Crosshead(NamedTuple):
    span_mm: float
    trunnion_diameter_mm: float
    width_mm: float
    height_mm: float
    body_length_mm: float


def design_crosshead(sheet: Sheet, given: CrossheadInput) -> Crosshead:
    design_load_n = design_load(sheet, given.capacity_t)
    hook = enter_hook(sheet, given.hook, given.capacity_t, given.duty)
    bearing = sheet.part(
        "thrust_bearing",
        given.thrust_bearing
        or sheet.consult(
            HOOK_THRUST_BEARING,
            ThrustBearingInput(capacity_t=given.capacity_t, duty=given.duty, hook=hook),
        ),
    )
    if given.allowable_body_mpa and given.allowable_trunnion_mpa:
        warn_unused(sheet, "fatigue_safety_factor")
    smooth_allowable_mpa = frame.endurance(sheet, given)
    seat_ratio, seat_mm = seat_for(sheet, bearing)
    lay_out = lay_out_short if given.block_type == "short" else lay_out_normal
    layout = lay_out(sheet, given, design_load_n, seat_mm)
    trunnion_diameter_mm = design_trunnions(sheet, design_load_n, layout, smooth_allowable_mpa)

    hole_mm = sheet.size("hole_mm", lambda: hook.neck_mm + HOLE_CLEARANCE_MM)
    sheet.fit("hole_clearance", lambda: hole_mm >= hook.neck_mm + LEAST_CLEARANCE_MM)
    width_mm = sheet.size("width_mm", lambda: max(seat_mm, up(trunnion_diameter_mm, 5)))
    sheet.fit(
        "bearing_seat",
        lambda: min(width_mm, layout.body_length_mm) >= seat_ratio * bearing.outer_mm,
    )
    if hole_mm >= width_mm:
        refuse_hole(given, bearing)

    body_moment_nm = body_moment(sheet, given, design_load_n, layout.span_mm, bearing)
    hole_concentration = sheet.rule("hole_concentration")
    allowable_body_mpa = sheet.rule(
        "allowable_body_mpa", lambda: smooth_allowable_mpa / hole_concentration, result=True
    )
    required_modulus_mm3 = sheet.step(
        "required_modulus_mm3", lambda: MM_PER_M * body_moment_nm / allowable_body_mpa
    )
    required_height_mm = sheet.step(
        "required_height_mm", lambda: sqrt(6 * required_modulus_mm3 / (width_mm - hole_mm))
    )
    height_mm = sheet.size(
        "height_mm", lambda: up(max(required_height_mm, trunnion_diameter_mm), 5)
    )
    sheet.fit("trunnion_fit", lambda: trunnion_diameter_mm <= min(width_mm, height_mm))
    body_stress_mpa = sheet.step(
        "body_stress_mpa",
        lambda: 6 * MM_PER_M * body_moment_nm / ((width_mm - hole_mm) * height_mm**2),
    )
    sheet.check("body_bending", lambda: body_stress_mpa <= allowable_body_mpa)

    trunnion_length_mm = sheet.step(
        "trunnion_length_mm",
        lambda: up(2 * layout.trunnion_arm_mm + LOCKING_PLATE_MM, 5),
        result=False,
    )
    mass_kg = sheet.step(
        "mass_kg",
        lambda: (
            block_mass(layout.body_length_mm, width_mm, height_mm)
            - bar_mass(hole_mm, height_mm)
            + 2 * bar_mass(trunnion_diameter_mm, trunnion_length_mm)
        ),
        result=False,
    )
    length_mm = layout.body_length_mm + 2 * trunnion_length_mm
    sheet.made(
        "crosshead",
        block_size(height_mm, width_mm, length_mm),
        sizes={
            "height_mm": height_mm,
            "width_mm": width_mm,
            "length_mm": length_mm,
            "body_length_mm": layout.body_length_mm,
            "hole_mm": hole_mm,
            "seat_diameter_mm": bearing.outer_mm,
            "trunnion_diameter_mm": trunnion_diameter_mm,
        },
        material=sheet.parts["steel"],
        mass_kg=mass_kg,
        blank=plate_blank(height_mm, width_mm, length_mm),
    )
    return Crosshead(
        layout.span_mm, trunnion_diameter_mm, width_mm, height_mm, layout.body_length_mm
    )


def seat_for(sheet: Sheet, bearing: ThrustBearing) -> tuple[float, float]:
    """The least side of the body under the bearing: in its diameters, and rounded up."""
    seat_ratio = sheet.rule("seat_ratio")
    seat_mm = sheet.step(
        "seat_mm",
        lambda: up(max(bearing.outer_mm + SEAT_MARGIN_MM, seat_ratio * bearing.outer_mm), 5),
        result=False,
    )
    return seat_ratio, seat_mm


def span_by_sizes(aside: Sheet, given: CrossheadInput) -> Callable[[float, float], float]:
    """For any hubs and plates of a normal block, which names the bearing and the sheaves."""
    bearing, sheaves = given.thrust_bearing, given.sheaves
    assert bearing
    assert sheaves
    _, seat_mm = seat_for(aside, bearing)

    def span_mm(hub_length_mm: float, plate_thickness_mm: float) -> float:
        body_length_mm = body_length(aside, given, seat_mm, sheaves, hub_length_mm)
        return span(aside, body_length_mm, arm_in_plate(aside, given, plate_thickness_mm))

    return span_mm


def lay_out_normal(
    sheet: Sheet, given: CrossheadInput, design_load_n: float, seat_mm: float
) -> Layout:
    """The trunnions rest in two side plates, with the sheaves between the plates."""
    if sheaves := given.sheaves:
        hub_length_mm = frame.hub_length(sheet, design_load_n, sheaves)
        body_length_mm = body_length(sheet, given, seat_mm, sheaves, hub_length_mm)
        stack_mm = stack_length(sheaves, hub_length_mm, given.sheave_gap_mm)
        if not not_above(stack_mm - 2 * given.gap_mm, body_length_mm):
            warn_unused(sheet, "sheaves", "sheave_gap_mm")  # the given body is too short for them
    elif given.body_length_mm:
        warn_unused(sheet, "hub_length_mm", "sheave_gap_mm")
        body_length_mm = sheet.found("body_length_mm", given.body_length_mm)
    else:
        raise Refusal("sheaves", "required", "Give the number of sheaves, or body_length_mm.")
    plate_thickness_mm = frame.plate_thickness(sheet, given, design_load_n)
    trunnion_arm_mm = arm_in_plate(sheet, given, plate_thickness_mm)
    span_mm = span(sheet, body_length_mm, trunnion_arm_mm)
    return Layout(body_length_mm, trunnion_arm_mm, span_mm, plate_thickness_mm)


def body_length(
    sheet: Sheet, given: CrossheadInput, seat_mm: float, sheaves: int, hub_length_mm: float
) -> float:
    return sheet.size(
        "body_length_mm",
        lambda: max(
            seat_mm, stack_length(sheaves, hub_length_mm, given.sheave_gap_mm) - 2 * given.gap_mm
        ),
    )


def arm_in_plate(sheet: Sheet, given: CrossheadInput, plate_thickness_mm: float) -> float:
    return sheet.step("trunnion_arm_mm", lambda: given.gap_mm + plate_thickness_mm / 2)


def lay_out_short(
    sheet: Sheet, given: CrossheadInput, design_load_n: float, seat_mm: float
) -> Layout:
    """The trunnions carry the sheaves, half on each side."""
    sheaves = given.sheaves
    if not sheaves or sheaves % 2:
        raise Refusal("sheaves", "not_even", "A short block needs an even number of sheaves.")
    warn_unused(sheet, "plate_thickness_mm", "gap_mm", "allowable_pressure_mpa")
    hub_length_mm = frame.hub_length(sheet, design_load_n, sheaves)
    body_length_mm = sheet.size("body_length_mm", lambda: seat_mm)
    trunnion_arm_mm = sheet.step(
        "trunnion_arm_mm",
        lambda: sheaves * (hub_length_mm + given.sheave_gap_mm) / 4 + given.sheave_gap_mm / 2,
    )
    span_mm = span(sheet, body_length_mm, trunnion_arm_mm)
    return Layout(body_length_mm, trunnion_arm_mm, span_mm, None)


def span(sheet: Sheet, body_length_mm: float, trunnion_arm_mm: float) -> float:
    return sheet.step("span_mm", lambda: body_length_mm + 2 * trunnion_arm_mm)


def design_trunnions(
    sheet: Sheet, design_load_n: float, layout: Layout, smooth_allowable_mpa: float
) -> float:
    """Bending and shear at the shoulder, and pressure on the plate. Returns the diameter."""
    reaction_n = sheet.step("reaction_n", lambda: design_load_n / 2)
    trunnion_moment_nm = sheet.step(
        "trunnion_moment_nm", lambda: reaction_n * layout.trunnion_arm_mm / MM_PER_M
    )
    fillet_concentration = sheet.rule("fillet_concentration")
    allowable_trunnion_mpa = sheet.rule(
        "allowable_trunnion_mpa", lambda: smooth_allowable_mpa / fillet_concentration, result=True
    )
    shear_ratio = sheet.rule("shear_ratio")
    trunnion_for_bending_mm = sheet.step(
        "trunnion_for_bending_mm",
        lambda: diameter_for_bending(trunnion_moment_nm, allowable_trunnion_mpa),
    )
    trunnion_for_shear_mm = sheet.step(
        "trunnion_for_shear_mm",
        lambda: diameter_for_shear(reaction_n, shear_ratio * allowable_trunnion_mpa),
    )
    if plate_thickness_mm := layout.plate_thickness_mm:
        allowable_pressure_mpa = sheet.rule("allowable_pressure_mpa")
        trunnion_for_pressure_mm = sheet.step(
            "trunnion_for_pressure_mm",
            lambda: reaction_n / (plate_thickness_mm * allowable_pressure_mpa),
        )
        trunnion_diameter_mm = sheet.size(
            "trunnion_diameter_mm",
            lambda: up(
                max(
                    trunnion_for_bending_mm,
                    trunnion_for_shear_mm,
                    trunnion_for_pressure_mm,
                    THINNEST_PIN_MM,
                ),
                5,
            ),
        )
        trunnion_pressure_mpa = sheet.step(
            "trunnion_pressure_mpa",
            lambda: reaction_n / (plate_thickness_mm * trunnion_diameter_mm),
        )
        sheet.check("trunnion_pressure", lambda: trunnion_pressure_mpa <= allowable_pressure_mpa)
    else:
        trunnion_diameter_mm = sheet.size(
            "trunnion_diameter_mm",
            lambda: up(max(trunnion_for_bending_mm, trunnion_for_shear_mm, THINNEST_PIN_MM), 5),
        )
    trunnion_stress_mpa = sheet.step(
        "trunnion_stress_mpa", lambda: bending_stress(trunnion_moment_nm, trunnion_diameter_mm)
    )
    sheet.check("trunnion_bending", lambda: trunnion_stress_mpa <= allowable_trunnion_mpa)
    trunnion_shear_mpa = sheet.step(
        "trunnion_shear_mpa", lambda: shear_stress(reaction_n, trunnion_diameter_mm)
    )
    sheet.check(
        "trunnion_shear", lambda: trunnion_shear_mpa <= shear_ratio * allowable_trunnion_mpa
    )
    return trunnion_diameter_mm


def body_moment(
    sheet: Sheet,
    given: CrossheadInput,
    design_load_n: float,
    span_mm: float,
    bearing: ThrustBearing,
) -> float:
    """At mid-span, from a point load or from one spread over the bearing."""
    if given.load_model == "point":
        return sheet.step("body_moment_nm", lambda: design_load_n * span_mm / (4 * MM_PER_M))
    if span_mm <= bearing.outer_mm / 2:
        raise Refusal(
            "body_length_mm",
            "too_small",
            "The span is too short to spread the load over the bearing. Make the body longer.",
        )
    return sheet.step(
        "body_moment_nm", lambda: design_load_n * (span_mm - bearing.outer_mm / 2) / (4 * MM_PER_M)
    )


def refuse_hole(given: CrossheadInput, bearing: ThrustBearing) -> None:
    if given.width_mm or given.hole_mm:
        raise Refusal(
            "width_mm" if given.width_mm else "hole_mm",
            "hole_too_wide",
            "The hole for the hook is as wide as the crosshead. Make the body wider than the hole.",
        )
    bearing.refuse("hole_too_wide", "This bearing is too small for the hook's neck.")


CROSSHEAD = Calculation(
    "crosshead",
    CrossheadInput,
    design_crosshead,
    group="hook-block",
    example={"capacity_t": 10, "duty": "M5", "sheaves": 2},
    uses=(frame.SCOPE,),
)
