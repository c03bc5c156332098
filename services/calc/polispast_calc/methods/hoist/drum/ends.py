"""The drum's discs and hubs, the thread for its clamp bolts, and the blank of its shell.

A disc is far stiffer against tilting than the axle between the hubs, so it takes nearly all of the
moment at its hub, reversed on every turn. Both ends are made alike, of steel.
"""

from collections.abc import Iterator
from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Input, Limits, Refusal, Sheet, formula
from polispast_calc.engine.maths import MM_PER_M, not_above, pi, up
from polispast_calc.methods.common.made_parts import tube_mass
from polispast_calc.methods.common.quantities import Layers, NotNegative, ReevingType, RopeDiameter
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.round_section import combined_stress
from polispast_calc.methods.hoist.drum import key
from polispast_calc.methods.hoist.drum.geometry import DrumDiameter, Surface, require_room_for_rope
from polispast_calc.methods.hoist.drum.key import Keyed, Keys, SeatDiameter, fit_key, list_keys
from polispast_calc.methods.hoist.drum.support import DrumSupport, refuse_with_support
from polispast_calc.methods.hoist.drum.wall import require_bore
from polispast_calc.methods.hoist.drum.wall_input import MaterialKind
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.hook_block.frame import next_plate

GROOVE_DEPTH = 0.3
"""In rope diameters."""

_THICKEST_DISC_MM = 100


class EndsInput(Input):
    rope_diameter_mm: RopeDiameter
    diameter_mm: DrumDiameter
    length_mm: float
    pitch_mm: float
    wall_mm: float
    torque_nm: float
    axle_diameter_mm: SeatDiameter
    moment_nm: float
    bolt_diameter_mm: float
    reeving_type: ReevingType = "single"
    layers: Layers = 1
    surface: Surface = "grooved"
    drum_support: DrumSupport = "pedestal"
    anchor_turns: Annotated[float, Limits(0, 10)] = 3
    material_kind: MaterialKind = "welded_steel"
    hub_outer_mm: float | None = None
    disc_thickness_mm: float | None = None
    pad_thickness_mm: NotNegative | None = None
    keys: Keys | None = None
    allowable_disc_mpa: float | None = None
    allowable_key_mpa: float | None = None


class Ends(NamedTuple):
    hub_outer_mm: float
    disc_thickness_mm: float
    pad_thickness_mm: float
    bolt_length_mm: float
    blank_outer_mm: float
    blank_wall_mm: float
    envelope_mm: float
    drum_mass_kg: float
    hub_key: Keyed | None


def design_ends(sheet: Sheet, given: EndsInput) -> Ends:
    diameter_mm, wall_mm, axle_diameter_mm = (
        given.diameter_mm,
        given.wall_mm,
        given.axle_diameter_mm,
    )
    rope_diameter_mm, bolt_diameter_mm = given.rope_diameter_mm, given.bolt_diameter_mm
    require_room_for_rope(given.pitch_mm, rope_diameter_mm)
    require_bore(wall_mm, diameter_mm)
    inner_diameter_mm = sheet.step(
        "inner_diameter_mm", lambda: diameter_mm - 2 * wall_mm, result=False
    )
    hub_outer_mm, hub_length_mm = size_hub(sheet, given, inner_diameter_mm)
    disc_thickness_mm = size_disc(sheet, given, inner_diameter_mm, hub_outer_mm)
    hub_key = None
    if given.drum_support == "pedestal":
        hub_key = fit_key(
            sheet, "hub_key", "axle_diameter_mm", axle_diameter_mm, given.torque_nm, given.keys
        )
        list_keys(sheet, "hub_key", hub_key)
    else:
        refuse_with_support(given, "keys")
        warn_unused(sheet, "allowable_key_mpa")
    pad_thickness_mm, bolt_length_mm = size_clamp_thread(sheet, given)

    if given.surface == "grooved":
        groove_depth_mm = sheet.step(
            "groove_depth_mm", lambda: up(GROOVE_DEPTH * rope_diameter_mm, 0.1)
        )
    else:
        groove_depth_mm = sheet.found("groove_depth_mm", 0.0)
    turning_allowance_mm = sheet.rule("turning_allowance_mm")
    blank_outer_mm = sheet.step(
        "blank_outer_mm",
        lambda: up(diameter_mm + 2 * groove_depth_mm + 2 * turning_allowance_mm, 1),
    )
    blank_wall_mm = sheet.step(
        "blank_wall_mm", lambda: up(wall_mm + groove_depth_mm + turning_allowance_mm, 1)
    )
    # The circle that the bolts' heads or the flange sweep.
    envelope_mm = sheet.step(
        "envelope_mm",
        lambda: max(
            diameter_mm + 4 * rope_diameter_mm + 2 * bolt_diameter_mm,
            diameter_mm + (2 * given.layers + 4) * rope_diameter_mm,
        ),
    )

    shell_mass_kg = sheet.step(
        "shell_mass_kg",
        lambda: tube_mass(diameter_mm + groove_depth_mm, inner_diameter_mm, given.length_mm),
        result=False,
    )
    disc_mass_kg = sheet.step(
        "disc_mass_kg",
        lambda: tube_mass(inner_diameter_mm, hub_outer_mm, disc_thickness_mm),
        result=False,
    )
    hub_mass_kg = sheet.step(
        "hub_mass_kg",
        lambda: tube_mass(hub_outer_mm, axle_diameter_mm, hub_length_mm),
        result=False,
    )
    pad_mass_kg = sheet.step(
        "pad_mass_kg",
        lambda: tube_mass(
            inner_diameter_mm,
            max(0, inner_diameter_mm - 2 * pad_thickness_mm),
            given.anchor_turns * given.pitch_mm,
        ),
        result=False,
    )
    if not pad_mass_kg:
        warn_unused(sheet, "reeving_type")
    drum_ropes = DRUM_ROPES[given.reeving_type]
    drum_mass_kg = sheet.step(
        "drum_mass_kg",
        lambda: shell_mass_kg + 2 * disc_mass_kg + 2 * hub_mass_kg + drum_ropes * pad_mass_kg,
    )
    return Ends(
        hub_outer_mm,
        disc_thickness_mm,
        pad_thickness_mm,
        bolt_length_mm,
        blank_outer_mm,
        blank_wall_mm,
        envelope_mm,
        drum_mass_kg,
        hub_key,
    )


def size_hub(sheet: Sheet, given: EndsInput, inner_diameter_mm: float) -> tuple[float, float]:
    """Its outer diameter, and its length, which reaches inwards."""
    axle_diameter_mm = given.axle_diameter_mm
    if given.hub_outer_mm and given.hub_outer_mm <= axle_diameter_mm:
        raise Refusal(
            "hub_outer_mm",
            "too_small",
            "The hub must be larger than its bore. Send more than {limit} mm.",
            limit=float(axle_diameter_mm),
        )
    hub_ratio = sheet.rule("hub_ratio")
    hub_outer_mm = sheet.size("hub_outer_mm", lambda: up(hub_ratio * axle_diameter_mm, 5))
    least_hub_ratio = sheet.rule("least_hub_ratio")
    sheet.fit("hub_wall", lambda: hub_outer_mm >= least_hub_ratio * axle_diameter_mm)
    seat_length_ratio = sheet.rule("seat_length_ratio")
    hub_length_mm = sheet.step("hub_length_mm", lambda: up(seat_length_ratio * axle_diameter_mm, 5))
    min_hub_gap_mm = sheet.rule("min_hub_gap_mm")
    hub_gap_mm = sheet.step("hub_gap_mm", lambda: (inner_diameter_mm - hub_outer_mm) / 2)
    sheet.limit("hub_fit", lambda: hub_gap_mm >= min_hub_gap_mm)
    return hub_outer_mm, hub_length_mm


def size_disc(
    sheet: Sheet, given: EndsInput, inner_diameter_mm: float, hub_outer_mm: float
) -> float:
    moment_nm, torque_nm = given.moment_nm, given.torque_nm
    allowable_disc_mpa = sheet.rule("allowable_disc_mpa")

    def carries(thickness_mm: float) -> bool:
        bending_mpa = tilting_stress(moment_nm, hub_outer_mm, inner_diameter_mm, thickness_mm)
        shear_mpa = turning_stress(torque_nm, hub_outer_mm, thickness_mm)
        return not_above(combined_stress(bending_mpa, shear_mpa), allowable_disc_mpa)

    thickest_mm = max(_THICKEST_DISC_MM, next_plate(given.wall_mm))
    disc_thickness_mm = given.disc_thickness_mm or next(
        filter(carries, _plates_from(given.wall_mm)), float(thickest_mm)
    )
    sheet.found("disc_thickness_mm", sheet.hold("disc_thickness_mm", disc_thickness_mm))
    disc_bending_mpa = sheet.step(
        "disc_bending_mpa",
        lambda: tilting_stress(moment_nm, hub_outer_mm, inner_diameter_mm, disc_thickness_mm),
        result=False,
    )
    disc_shear_mpa = sheet.step(
        "disc_shear_mpa",
        lambda: turning_stress(torque_nm, hub_outer_mm, disc_thickness_mm),
        result=False,
    )
    disc_stress_mpa = sheet.step(
        "disc_stress_mpa", lambda: combined_stress(disc_bending_mpa, disc_shear_mpa)
    )
    sheet.check("disc_stress", lambda: disc_stress_mpa <= allowable_disc_mpa)
    return disc_thickness_mm


def _plates_from(least_mm: float) -> Iterator[float]:
    thickness_mm = next_plate(least_mm)
    while thickness_mm < _THICKEST_DISC_MM:
        yield thickness_mm
        thickness_mm = next_plate(thickness_mm + 1)


def size_clamp_thread(sheet: Sheet, given: EndsInput) -> tuple[float, float]:
    """The ring inside the shell that makes a clamp bolt's thread deep enough; the bolt's length."""
    wall_mm, bolt_diameter_mm = given.wall_mm, given.bolt_diameter_mm
    metal = "iron" if given.material_kind == "cast_iron" else "steel"
    thread_ratio = sheet.rule("thread_ratio", like=f"{metal}_thread_ratio")
    required_depth_mm = sheet.step(
        "required_depth_mm", lambda: thread_ratio * bolt_diameter_mm, result=False
    )
    if given.pad_thickness_mm is not None:
        pad_thickness_mm = given.pad_thickness_mm
    elif given.anchor_turns and not not_above(required_depth_mm, wall_mm):
        pad_thickness_mm = next_plate(required_depth_mm - wall_mm)
    else:
        pad_thickness_mm = 0.0
    sheet.found("pad_thickness_mm", sheet.hold("pad_thickness_mm", pad_thickness_mm))
    thread_depth_mm = sheet.step("thread_depth_mm", lambda: wall_mm + pad_thickness_mm)
    if given.anchor_turns:
        sheet.fit("thread_depth", lambda: thread_depth_mm >= required_depth_mm)
    bolt_length_mm = sheet.step(
        "bolt_length_mm",
        lambda: up(2 * given.rope_diameter_mm + required_depth_mm + 0.25 * bolt_diameter_mm, 5),
    )
    return pad_thickness_mm, bolt_length_mm


@formula
def tilting_stress(moment_nm: float, hub_mm: float, rim_mm: float, thickness_mm: float) -> float:
    """Of an annular plate with a tilted rigid hub.

    It lies between the exact values for a clamped and a hinged rim, and within 5 % of the hinged
    one, for a hub of 0.2 to 0.85 of the rim.
    """
    return (
        6
        * MM_PER_M
        * moment_nm
        * max(0, 1 - (hub_mm / rim_mm) ** 2)
        / (pi * hub_mm * thickness_mm**2)
    )


@formula
def turning_stress(torque_nm: float, hub_mm: float, thickness_mm: float) -> float:
    return 2 * MM_PER_M * torque_nm / (pi * hub_mm**2 * thickness_mm)


DRUM_ENDS = Calculation(
    "drum-ends",
    EndsInput,
    design_ends,
    group="hoist",
    example={
        "rope_diameter_mm": 13,
        "reeving_type": "double",
        "diameter_mm": 280,
        "length_mm": 1540,
        "pitch_mm": 15,
        "wall_mm": 11,
        "torque_nm": 5184,
        "axle_diameter_mm": 105,
        "moment_nm": 2300,
        "bolt_diameter_mm": 16,
    },
    uses=(key.SCOPE,),
)
