"""Where the block hangs with the hook at its highest: headroom, fleet angle, the rope to order."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Input, Limits, Refusal, Sheet
from polispast_calc.engine.maths import MM_PER_M, atan_deg, pi, up
from polispast_calc.methods.common.quantities import (
    Layers,
    LiftHeight,
    NotNegative,
    ReevingRatio,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.hoist.drum.geometry import DrumDiameter, require_room_for_rope
from polispast_calc.methods.hoist.tackle.reeving import (
    DRUM_ROPES,
    GuideSheaves,
    usual_guide_sheaves,
)


class ReevingLayoutInput(Input):
    reeving_ratio: ReevingRatio
    lift_height_m: LiftHeight
    rope_diameter_mm: RopeDiameter
    drum_diameter_mm: DrumDiameter
    pitch_mm: float
    rope_length_m: float
    hook_sheave_diameter_mm: float
    reeving_type: ReevingType = "single"
    guide_sheaves: GuideSheaves | None = None
    layers: Layers = 1
    middle_length_mm: NotNegative = 0
    anchor_turns: Annotated[float, Limits(0, 10)] = 3
    outer_sheave_spacing_mm: NotNegative = 0
    top_distance_mm: float | None = None
    lead_length_mm: NotNegative | None = None
    min_top_gap_mm: Annotated[float, Limits(at_least=50)] | None = None
    max_fleet_angle_deg: Annotated[float, Limits(at_most=6)] | None = None


class ReevingLayout(NamedTuple):
    top_distance_mm: float
    lead_length_mm: float
    rope_order_length_m: float


def lay_out_reeving(sheet: Sheet, given: ReevingLayoutInput) -> ReevingLayout:
    require_room_for_rope(given.pitch_mm, given.rope_diameter_mm)
    guide_sheaves = usual_guide_sheaves(given.reeving_type, given.guide_sheaves)
    lead_length_mm = lead(sheet, given, guide_sheaves)

    # Each rim stands two ropes above its groove.
    rims_mm = sheet.step(
        "rims_mm",
        lambda: (
            (given.drum_diameter_mm + given.hook_sheave_diameter_mm) / 2
            + 4 * given.rope_diameter_mm
        ),
        result=False,
    )
    min_top_gap_mm = sheet.rule("min_top_gap_mm")
    overtravel_mm = sheet.rule("overtravel_mm")
    top_distance_mm = sheet.size(
        "top_distance_mm", lambda: up(rims_mm + min_top_gap_mm + overtravel_mm, 50)
    )
    top_gap_mm = sheet.step("top_gap_mm", lambda: top_distance_mm - rims_mm)
    sheet.limit("top_gap", lambda: top_gap_mm >= min_top_gap_mm)
    if guide_sheaves:
        warn_unused(sheet, "max_fleet_angle_deg")
    else:
        check_fleet_angle(sheet, given, top_distance_mm)

    drum_ropes = DRUM_ROPES[given.reeving_type]
    drum_rope_m = sheet.step(
        "drum_rope_m",
        lambda: (
            drum_ropes
            * (
                given.rope_length_m
                + given.anchor_turns
                * pi
                * (given.drum_diameter_mm + given.rope_diameter_mm)
                / MM_PER_M
            )
        ),
    )
    dead_end_mm = dead_end(sheet, given)
    # The falls at the top, the leads, and half a turn on each sheave.
    reeved_rope_m = sheet.step(
        "reeved_rope_m",
        lambda: (
            (
                drum_ropes * (given.reeving_ratio * top_distance_mm + lead_length_mm)
                + (drum_ropes * (given.reeving_ratio + guide_sheaves) - 1)
                * pi
                * (given.hook_sheave_diameter_mm + given.rope_diameter_mm)
                / 2
                + dead_end_mm
            )
            / MM_PER_M
        ),
    )
    rope_order_length_m = sheet.step(
        "rope_order_length_m", lambda: up(drum_rope_m + reeved_rope_m, 1)
    )
    return ReevingLayout(top_distance_mm, lead_length_mm, rope_order_length_m)


def lead(sheet: Sheet, given: ReevingLayoutInput, guide_sheaves: int) -> float:
    """The rope from the drum to the last guide sheave."""
    if not guide_sheaves:
        if given.lead_length_mm:
            raise Refusal(
                "lead_length_mm",
                "conflict",
                "With no guide sheave the block hangs straight from the drum. "
                "Leave this out, or give guide_sheaves.",
            )
        return sheet.found("lead_length_mm", 0.0)
    if given.lead_length_mm is None:
        raise Refusal(
            "lead_length_mm",
            "required",
            "This input is required with {cause}.",
            cause="guide_sheaves",
        )
    return sheet.found("lead_length_mm", sheet.hold("lead_length_mm", given.lead_length_mm))


def dead_end(sheet: Sheet, given: ReevingLayoutInput) -> float:
    """Round the thimble and through the clips. Twin reeving has both ends on the drum."""
    if given.reeving_type == "double":
        return sheet.found("dead_end_mm", 0.0, result=False)
    dead_end_ratio = sheet.rule("dead_end_ratio")
    return sheet.step("dead_end_mm", lambda: dead_end_ratio * given.rope_diameter_mm, result=False)


def check_fleet_angle(sheet: Sheet, given: ReevingLayoutInput, top_distance_mm: float) -> None:
    """The block hangs straight from the drum, and the rope is clamped at the helix's outer end."""
    drum_diameter_mm, rope_diameter_mm = given.drum_diameter_mm, given.rope_diameter_mm
    layers = given.layers
    if given.reeving_type == "double":
        offset_mm = sheet.step(
            "offset_mm",
            lambda: (given.middle_length_mm - given.outer_sheave_spacing_mm) / 2,
            result=False,
        )
    else:
        offset_mm = sheet.found("offset_mm", 0.0, result=False)
    rope_travel_mm = sheet.step(
        "rope_travel_mm",
        lambda: (
            MM_PER_M
            * given.lift_height_m
            * given.reeving_ratio
            * given.pitch_mm
            / (pi * layers * (drum_diameter_mm + layers * rope_diameter_mm))
        ),
    )
    helix_angle_deg = sheet.step(
        "helix_angle_deg",
        lambda: atan_deg(given.pitch_mm / (pi * (drum_diameter_mm + rope_diameter_mm))),
    )
    # The rope reaches the other end of the helix when one layer has run off.
    lower_distance_mm = sheet.step(
        "lower_distance_mm",
        lambda: top_distance_mm + MM_PER_M * given.lift_height_m / layers,
        result=False,
    )
    if layers % 2:
        inner_angle_deg = sheet.step(
            "inner_angle_deg", lambda: atan_deg(offset_mm / top_distance_mm)
        )
        outer_angle_deg = sheet.step(
            "outer_angle_deg", lambda: atan_deg((offset_mm + rope_travel_mm) / lower_distance_mm)
        )
    else:
        inner_angle_deg = sheet.step(
            "inner_angle_deg", lambda: atan_deg(offset_mm / lower_distance_mm)
        )
        outer_angle_deg = sheet.step(
            "outer_angle_deg", lambda: atan_deg((offset_mm + rope_travel_mm) / top_distance_mm)
        )
    max_fleet_angle_deg = sheet.rule(
        "max_fleet_angle_deg",
        like="grooved_fleet_angle_deg" if layers == 1 else "plain_fleet_angle_deg",
    )
    # Against the sheave, and against the groove.
    fleet_angle_deg = sheet.step(
        "fleet_angle_deg",
        lambda: max(
            abs(inner_angle_deg),
            abs(outer_angle_deg),
            abs(inner_angle_deg - helix_angle_deg),
            abs(outer_angle_deg - helix_angle_deg),
        ),
    )
    sheet.limit("fleet_angle", lambda: fleet_angle_deg <= max_fleet_angle_deg)


REEVING_LAYOUT = Calculation(
    "reeving-layout",
    ReevingLayoutInput,
    lay_out_reeving,
    group="hoist",
    example={
        "reeving_type": "double",
        "reeving_ratio": 3,
        "lift_height_m": 12,
        "rope_diameter_mm": 13,
        "drum_diameter_mm": 280,
        "pitch_mm": 15,
        "rope_length_m": 37.8,
        "middle_length_mm": 130,
        "hook_sheave_diameter_mm": 250,
        "outer_sheave_spacing_mm": 110,
    },
)
