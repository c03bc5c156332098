"""The drum's diameter, and the length that stores the rope."""

from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from operator import attrgetter
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import (
    INTERNAL,
    Calculation,
    Limits,
    Refusal,
    Release,
    Row,
    Sheet,
    formula,
    per_release,
    select,
)
from polispast_calc.engine.maths import MM_PER_M, TOLERANCE, atan_deg, pi, tan_deg, up
from polispast_calc.engine.sheet import MUST_PASS, Outdone
from polispast_calc.methods.common.quantities import (
    Layers,
    LiftHeight,
    NotNegative,
    ReevingRatio,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.scope import Scope, enter_scope
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.hoist.tackle.sheave import (
    BendingRatio,
    check_bending,
    state_least_diameter,
)
from polispast_calc.methods.parts.duty import USUAL_RULE_SET, Duty, RuleSet
from polispast_calc.methods.parts.service import (
    SERVICE_SCOPE,
    StandardInput,
    design_duty,
    follows_iso,
    require_layers_allowed,
    rules_of,
    type_factor,
)

DrumDiameter = Annotated[float, Limits(50, 5000)]
Surface = Literal["grooved", "smooth"]
SpareTurns = Annotated[float, Limits(1.5, 10)]


class DrumSize(Row, table="drum_diameters"):
    diameter_mm: float


class GeometryInput(StandardInput):
    rope_diameter_mm: RopeDiameter
    lift_height_m: LiftHeight
    reeving_ratio: ReevingRatio
    duty: Duty
    reeving_type: ReevingType = "single"
    rule_set: RuleSet = USUAL_RULE_SET
    layers: Layers = 1
    surface: Surface = "grooved"
    diameter_mm: DrumDiameter | None = None
    length_mm: float | None = None
    pitch_mm: float | None = None
    spare_turns: SpareTurns | None = None
    anchor_turns: Annotated[float, Limits(0, 10)] | None = None
    end_length_mm: NotNegative | None = None
    middle_length_mm: NotNegative | None = None
    drum_ratio: BendingRatio | None = None
    max_length_ratio: Annotated[float, Limits(1, 10)] | None = None
    fleet_distance_mm: float | None = None
    max_fleet_angle_deg: Annotated[float, Limits(at_most=6)] | None = None
    scope: Scope = "strength"
    guided: Annotated[bool, INTERNAL] = True
    """Whether the rope may run to a guide sheave. A hoist knows when it does not."""


class Winding(NamedTuple):
    """How the rope lies on a drum of any diameter."""

    drum_ratio: float
    rope_type_factor: float | None
    single_layer: bool
    pitch_mm: float
    spare_turns: float
    anchor_turns: float
    end_length_mm: float
    middle_length_mm: float
    max_length_ratio: float
    max_fleet_angle_deg: float


class Geometry(NamedTuple):
    diameter_mm: float
    length_mm: float
    layers: int
    mean_pitch_diameter_mm: float
    top_pitch_diameter_mm: float
    rope_length_m: float
    winding: Winding
    surface: Surface
    flange_diameter_mm: float
    min_fleet_distance_mm: float


def design_geometry(sheet: Sheet, given: GeometryInput) -> Geometry:
    enter_scope(sheet, given.scope)
    winding = lay_out_winding(sheet, given)
    if given.diameter_mm:
        return wind(sheet, given, winding, sheet.found("diameter_mm", given.diameter_mm))

    def check(sheet: Sheet, size: DrumSize) -> Geometry:
        return wind(sheet, given, winding, sheet.read("diameter_mm", size.diameter_mm, size))

    return select(sheet, drum_sizes(sheet.catalog), check)


def passing_geometries(
    aside: Sheet, given: GeometryInput
) -> Iterator[tuple[DrumSize | None, Geometry]]:
    """Each size that passes, rising; or else, with no size, the geometry that is given or best."""
    if given.diameter_mm:
        return iter([(None, design_geometry(aside, given))])
    winding, sizes = lay_out_winding(aside, given), drum_sizes(aside.catalog)

    def passing() -> Iterator[tuple[DrumSize | None, Geometry]]:
        found = False
        # A thinner drum than the least diameter, which is on the sheet, bends the rope too sharply.
        least_mm = aside.results["min_diameter_mm"] / (1 + 1000 * TOLERANCE)
        for size in sizes[bisect_left(sizes, least_mm, key=attrgetter("diameter_mm")) :]:
            with suppress(Outdone):
                geometry = wind(aside.scratch(MUST_PASS), given, winding, size.diameter_mm)
                found = True
                yield size, geometry
        if not found:
            yield None, design_geometry(aside, given)

    return passing()


@formula
def turns_of(rope_length_mm: float, layers: float, mean_pitch_diameter_mm: float) -> float:
    """Side by side."""
    return rope_length_mm / (pi * layers * mean_pitch_diameter_mm)


def lay_out_winding(sheet: Sheet, given: GeometryInput) -> Winding:
    rope_diameter_mm, grooved = given.rope_diameter_mm, given.surface == "grooved"
    duty = design_duty(sheet, given, given.duty, given.rule_set)
    rules = rules_of(sheet, given, duty, given.rule_set)
    require_layers_allowed(rules, given.layers)
    drum_ratio = sheet.rule("drum_ratio", rules.drum_ratio, result=True)
    rope_type_factor = type_factor(sheet, given)
    state_least_diameter(sheet, drum_ratio, rope_type_factor, rope_diameter_mm)
    sheet.copy("layers", sheet.hold("layers", given.layers))
    if grooved:
        pitch_mm = sheet.size(
            "pitch_mm", lambda: up(max(rope_diameter_mm + 2, 1.1 * rope_diameter_mm), 0.5)
        )
    else:
        pitch_mm = sheet.size("pitch_mm", lambda: rope_diameter_mm)
    require_room_for_rope(pitch_mm, rope_diameter_mm)
    spare_turns = sheet.rule("spare_turns", result=True)
    anchor_turns = sheet.rule("anchor_turns")
    end_length_mm = sheet.unless_given("end_length_mm", lambda: 2 * pitch_mm)
    if given.reeving_type == "double":
        middle_length_mm = sheet.size("middle_length_mm", lambda: up(10 * rope_diameter_mm, 10))
    else:
        if vars(given).get("middle_length_mm"):
            warn_unused(sheet, "middle_length_mm")
        middle_length_mm = sheet.copy("middle_length_mm", sheet.hold("middle_length_mm", 0.0))
    max_length_ratio = sheet.rule("max_length_ratio")
    max_fleet_angle_deg = sheet.rule("max_fleet_angle_deg", like=fleet_rule(sheet, given))
    return Winding(
        drum_ratio,
        rope_type_factor,
        given.scope == "machine" and follows_iso(given, given.rule_set) and is_heavy(duty),
        pitch_mm,
        spare_turns,
        anchor_turns,
        end_length_mm,
        middle_length_mm,
        max_length_ratio,
        max_fleet_angle_deg,
    )


def fleet_rule(sheet: Sheet, given: GeometryInput) -> str:
    guided = given.surface == "grooved" and given.layers == 1
    usual = "grooved_fleet_angle_deg" if guided else "plain_fleet_angle_deg"
    if not given.rotation_resistant:
        return usual
    aside = sheet.scratch(kept=False)
    return min(usual, "rotation_resistant_fleet_angle_deg", key=aside.rule)


def is_heavy(duty: Duty) -> bool:
    """Table 1 of GOST 33710-2015 gives these groups no rope factor for several layers."""
    return duty.iso_group in ("M7", "M8")


def wind(sheet: Sheet, given: GeometryInput, winding: Winding, diameter_mm: float) -> Geometry:
    rope_diameter_mm, layers = given.rope_diameter_mm, given.layers
    sheet.hold("diameter_mm", diameter_mm)
    pitch_diameter_mm = sheet.step("pitch_diameter_mm", lambda: diameter_mm + rope_diameter_mm)
    check_bending(
        sheet, pitch_diameter_mm, winding.drum_ratio, winding.rope_type_factor, rope_diameter_mm
    )
    if winding.single_layer:
        sheet.limit("single_layer", lambda: layers <= 1)
    mean_pitch_diameter_mm = sheet.step(
        "mean_pitch_diameter_mm", lambda: diameter_mm + layers * rope_diameter_mm
    )
    top_pitch_diameter_mm = sheet.step(
        "top_pitch_diameter_mm", lambda: diameter_mm + (2 * layers - 1) * rope_diameter_mm
    )
    rope_length_m = sheet.step(
        "rope_length_m",
        lambda: (
            given.lift_height_m * given.reeving_ratio
            + winding.spare_turns * pi * pitch_diameter_mm / MM_PER_M
        ),
    )
    required_turns = sheet.step(
        "required_turns",
        lambda: (
            turns_of(MM_PER_M * rope_length_m, layers, mean_pitch_diameter_mm)
            + winding.anchor_turns
        ),
    )
    turns = sheet.step("turns", lambda: up(required_turns, 1))
    wound_length_mm = sheet.step("wound_length_mm", lambda: turns * winding.pitch_mm)
    length_mm = size_length(sheet, given, winding, diameter_mm, wound_length_mm)
    # A flange, where there is one, stands two ropes above the top layer.
    flange_diameter_mm = sheet.step(
        "flange_diameter_mm", lambda: diameter_mm + (2 * layers + 4) * rope_diameter_mm
    )
    if layers == 1 and given.surface == "grooved":
        sheet.aside("flange_diameter_mm")
    min_fleet_distance_mm = check_fleet_angle(
        sheet, given, wound_length_mm, winding.max_fleet_angle_deg
    )
    return Geometry(
        diameter_mm,
        length_mm,
        layers,
        mean_pitch_diameter_mm,
        top_pitch_diameter_mm,
        rope_length_m,
        winding,
        given.surface,
        flange_diameter_mm,
        min_fleet_distance_mm,
    )


def size_length(
    sheet: Sheet, given: GeometryInput, winding: Winding, diameter_mm: float, wound_length_mm: float
) -> float:
    drum_ropes = DRUM_ROPES[given.reeving_type]
    required_length_mm = sheet.step(
        "required_length_mm",
        lambda: drum_ropes * wound_length_mm + 2 * winding.end_length_mm + winding.middle_length_mm,
    )
    length_mm = sheet.size("length_mm", lambda: up(required_length_mm, 10))
    sheet.fit("length", lambda: required_length_mm <= length_mm)
    length_ratio = sheet.step("length_ratio", lambda: length_mm / diameter_mm)
    sheet.limit("length_ratio", lambda: length_ratio <= winding.max_length_ratio)
    return length_mm


def check_fleet_angle(
    sheet: Sheet, given: GeometryInput, wound_length_mm: float, max_fleet_angle_deg: float
) -> float:
    """For a fixed guide sheave that faces the middle of the helix. Returns its least distance."""
    min_fleet_distance_mm = sheet.step(
        "min_fleet_distance_mm", lambda: wound_length_mm / (2 * tan_deg(max_fleet_angle_deg))
    )
    if not (given.guided or given.fleet_distance_mm):
        sheet.aside("max_fleet_angle_deg", "min_fleet_distance_mm")
    if fleet_distance_mm := given.fleet_distance_mm:
        fleet_angle_deg = sheet.step(
            "fleet_angle_deg",
            lambda: atan_deg(wound_length_mm / (2 * fleet_distance_mm)),
            result=False,
        )
        sheet.limit("fleet_angle", lambda: fleet_angle_deg <= max_fleet_angle_deg)
    return min_fleet_distance_mm


def require_room_for_rope(pitch_mm: float, rope_diameter_mm: float) -> None:
    if pitch_mm < rope_diameter_mm:
        raise Refusal(
            "pitch_mm",
            "too_small",
            "The turns would overlap. Send at least the rope's diameter, {diameter} mm.",
            diameter=float(rope_diameter_mm),
        )


@per_release
def drum_sizes(catalog: Release) -> list[DrumSize]:
    """Rising."""
    if not catalog.rows(DrumSize):
        raise Refusal("diameter_mm", "no_candidate", "The catalog has no drum diameters. Give one.")
    return sorted(catalog.rows(DrumSize), key=lambda size: size.diameter_mm)


DRUM_GEOMETRY = Calculation(
    "drum-geometry",
    GeometryInput,
    design_geometry,
    group="hoist",
    example={"rope_diameter_mm": 15, "lift_height_m": 12, "reeving_ratio": 4, "duty": "M5"},
    uses=(SERVICE_SCOPE,),
)
