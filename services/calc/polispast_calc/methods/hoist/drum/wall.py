"""The drum's shell: squeezed by the turns of rope, bent and twisted by its pull, and buckling."""

from typing import NamedTuple, get_args

from polispast_calc.engine import (
    Calculation,
    Refusal,
    Screen,
    Sheet,
    formula,
    select,
)
from polispast_calc.engine.maths import MM_PER_M, floor, pi, up
from polispast_calc.methods.common.made_parts import (
    STEEL_DENSITY_KG_M3,
    plate_blank,
    round_size,
    tube_mass,
)
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.round_section import combined_stress
from polispast_calc.methods.common.scope import enter_scope
from polispast_calc.methods.hoist.drum.buckling import (
    check_buckling,
    describe_stability,
)
from polispast_calc.methods.hoist.drum.geometry import require_room_for_rope
from polispast_calc.methods.hoist.drum.wall_input import Material, MaterialKind, WallInput
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.parts.duty import Duty
from polispast_common.messages import Message

DISCS_AND_HUBS_FACTOR = 1.25
THINNEST_WALL_MM = 6

_KINDS = get_args(MaterialKind)

_ESTIMATE = Message("This is an estimate: the plain shell, and a quarter more for discs and hubs.")


class Loading(NamedTuple):
    """What acts on a shell of any thickness."""

    squeeze_n_mm: float
    torque_nm: float
    bending_moment_nm: float


class Wall(NamedTuple):
    material: Material
    wall_mm: float
    mass_kg: float
    torque_nm: float
    sizes: dict[str, float]
    """Those that tell this shell from another."""


def design_wall(sheet: Sheet, given: WallInput) -> Wall:
    machine = enter_scope(sheet, given.scope)
    diameter_mm = given.diameter_mm
    material = sheet.usual_part("material", Material, "20")
    allowable_stress_mpa = allowable_stress(sheet, material, given.duty)
    if material.kind != "cast_iron":
        warn_unused(sheet, "casting_allowance_mm")
    if not given.stiffening_rings:
        warn_unused(sheet, "ring_thickness_mm", "ring_height_mm")
    pitch_mm = sheet.unless_given("pitch_mm", lambda: given.rope_diameter_mm, result=False)
    require_room_for_rope(pitch_mm, given.rope_diameter_mm)
    loading = load_shell(sheet, given, pitch_mm)
    stability = describe_stability(sheet, given, material)
    min_wall_mm = least_wall(sheet, material, diameter_mm)
    sheet.step("wall_for_compression_mm", lambda: loading.squeeze_n_mm / allowable_stress_mpa)
    # A wall sized on stress alone has nothing for the wear of its grooves or an eccentric tube.
    wall_to_rope_ratio = sheet.rule("wall_to_rope_ratio") if machine else 0

    def check(sheet: Sheet, wall_mm: float) -> float:
        sheet.found("wall_mm", sheet.hold("wall_mm", wall_mm))
        sheet.fit("min_wall", lambda: wall_mm >= min_wall_mm)
        if machine:
            sheet.fit(
                "wall_to_rope", lambda: wall_mm >= wall_to_rope_ratio * given.rope_diameter_mm
            )
        stress_mpa = check_strength(sheet, given, loading, wall_mm, allowable_stress_mpa)
        check_buckling(sheet, given, stability, wall_mm, pitch_mm, stress_mpa)
        return wall_mm

    thinnest_mm = max(min_wall_mm, wall_to_rope_ratio * given.rope_diameter_mm)
    # The stresses fall no faster than the wall thickens.
    strong: Screen[float] = Screen(
        lambda sheet, wall_mm: check_strength(sheet, given, loading, wall_mm, allowable_stress_mpa),
        rating=float,
    )
    wall_mm = select(sheet, walls(given, thinnest_mm), check, screens=[strong])
    mass_kg = sheet.step("mass_kg", lambda: drum_mass(diameter_mm, wall_mm, given.length_mm))
    if given.with_ends:  # the discs and hubs are then weighed as they are designed
        sheet.aside("mass_kg")
    else:
        sheet.remark(_ESTIMATE)
    sizes = {
        "diameter_mm": diameter_mm,
        "length_mm": given.length_mm,
        "wall_mm": wall_mm,
        "pitch_mm": pitch_mm,
        "rope_diameter_mm": given.rope_diameter_mm,
        "middle_length_mm": given.middle_length_mm,
        "ropes": DRUM_ROPES[given.reeving_type],
        "layers": given.layers,
    }
    if not given.with_ends:
        size = round_size(diameter_mm, given.length_mm)
        sheet.made("drum", size, sizes=sizes, material=material, mass_kg=mass_kg, digits=1)
    if given.stiffening_rings:
        order_rings(sheet, given.stiffening_rings, material)
    return Wall(material, wall_mm, mass_kg, loading.torque_nm, sizes)


def order_rings(sheet: Sheet, count: int, material: Material) -> None:
    inner_diameter_mm, ring_thickness_mm, ring_height_mm = (
        sheet.results[name] for name in ("inner_diameter_mm", "ring_thickness_mm", "ring_height_mm")
    )
    ring_mass_kg = sheet.step(
        "ring_mass_kg",
        lambda: tube_mass(
            inner_diameter_mm, max(0, inner_diameter_mm - 2 * ring_height_mm), ring_thickness_mm
        ),
        result=False,
    )
    sheet.made(
        "stiffening_ring",
        round_size(inner_diameter_mm, ring_thickness_mm),
        sizes={
            "diameter_mm": inner_diameter_mm,
            "thickness_mm": ring_thickness_mm,
            "height_mm": ring_height_mm,
        },
        material=material,
        mass_kg=ring_mass_kg,
        count=count,
        blank=plate_blank(ring_thickness_mm, inner_diameter_mm, inner_diameter_mm),
    )


def allowable_stress(sheet: Sheet, material: Material, duty: Duty) -> float:
    if material.kind not in _KINDS:
        material.refuse("wrong_kind", "The kind must be one of: {kinds}.", kinds=_KINDS)
    column = f"allowable_{duty.gost_group.lower()}_mpa"
    if material.columns.get(column) is None:
        raise Refusal(
            "material",
            "not_for_duty",
            "This material has no allowable stress in the duty {duty} ({column}). "
            "Take a stronger one.",
            duty=duty.duty,
            column=column,
        )
    return sheet.rule("allowable_stress_mpa", material.number(column), result=True)


def load_shell(sheet: Sheet, given: WallInput, pitch_mm: float) -> Loading:
    rope_tension_n, layers = given.rope_tension_n, given.layers
    layer_factor = sheet.rule("layer_factor", like=f"layer_factor_{layers}")
    squeeze_n_mm = sheet.step(
        "squeeze_n_mm", lambda: layer_factor * rope_tension_n / pitch_mm, result=False
    )
    drum_ropes = DRUM_ROPES[given.reeving_type]
    torque_nm = sheet.step(
        "torque_nm",
        lambda: (
            drum_ropes
            * rope_tension_n
            * (given.diameter_mm + (2 * layers - 1) * given.rope_diameter_mm)
            / (2 * MM_PER_M)
        ),
    )
    hub_span_mm = sheet.unless_given("hub_span_mm", lambda: given.length_mm, result=False)
    require_span(given, hub_span_mm)
    if given.reeving_type == "single":
        bending_moment_nm = sheet.step(
            "bending_moment_nm", lambda: rope_tension_n * hub_span_mm / (4 * MM_PER_M)
        )
    else:
        bending_moment_nm = sheet.step(
            "bending_moment_nm",
            lambda: rope_tension_n * (hub_span_mm - given.middle_length_mm) / (2 * MM_PER_M),
        )
    return Loading(squeeze_n_mm, torque_nm, bending_moment_nm)


def require_span(given: WallInput, hub_span_mm: float) -> None:
    if hub_span_mm > given.length_mm:
        raise Refusal(
            "hub_span_mm",
            "too_large",
            "The hubs stand inside the drum. Send at most its length, {length} mm.",
            length=float(given.length_mm),
        )
    if given.reeving_type == "double" and given.middle_length_mm >= hub_span_mm:
        raise Refusal(
            "middle_length_mm",
            "too_large",
            "The plain middle must be shorter than the span between the hubs, {span} mm.",
            span=float(hub_span_mm),
        )


def least_wall(sheet: Sheet, material: Material, diameter_mm: float) -> float:
    """The thinnest that can be cast or rolled."""
    if material.kind == "cast_iron":
        casting_allowance_mm = sheet.rule("casting_allowance_mm")
        return sheet.step("min_wall_mm", lambda: max(12, 0.02 * diameter_mm + casting_allowance_mm))
    if material.kind == "cast_steel":
        return sheet.step("min_wall_mm", lambda: max(12, 0.01 * diameter_mm + 3))
    return sheet.step("min_wall_mm", lambda: max(THINNEST_WALL_MM, 0.01 * diameter_mm + 3))


def walls(given: WallInput, min_wall_mm: float) -> list[float] | range:
    if given.wall_mm is None:
        thinnest = int(up(min_wall_mm, 1))
        return range(thinnest, max(thinnest, floor(given.diameter_mm / 4)) + 1)
    require_bore(given.wall_mm, given.diameter_mm)
    return [given.wall_mm]


def require_bore(wall_mm: float, diameter_mm: float) -> None:
    if wall_mm >= diameter_mm / 2:
        raise Refusal(
            "wall_mm",
            "too_large",
            "This wall leaves no bore. Send less than {limit} mm.",
            limit=diameter_mm / 2,
        )


def check_strength(
    sheet: Sheet, given: WallInput, loading: Loading, wall_mm: float, allowable_stress_mpa: float
) -> float:
    """Returns the stress of compression."""
    diameter_mm = given.diameter_mm
    if given.wall_model == "thick":  # Lamé, at the bore
        compression_stress_mpa = sheet.step(
            "compression_stress_mpa",
            lambda: loading.squeeze_n_mm * diameter_mm / (wall_mm * (diameter_mm - wall_mm)),
        )
    else:
        compression_stress_mpa = sheet.step(
            "compression_stress_mpa", lambda: loading.squeeze_n_mm / wall_mm
        )
    sheet.check("compression", lambda: compression_stress_mpa <= allowable_stress_mpa)

    inner_diameter_mm = sheet.step("inner_diameter_mm", lambda: diameter_mm - 2 * wall_mm)
    section_modulus_mm3 = sheet.step(
        "section_modulus_mm3", lambda: shell_modulus(diameter_mm, inner_diameter_mm)
    )
    bending_stress_mpa = sheet.step(
        "bending_stress_mpa", lambda: MM_PER_M * loading.bending_moment_nm / section_modulus_mm3
    )
    shear_stress_mpa = sheet.step(
        "shear_stress_mpa", lambda: MM_PER_M * loading.torque_nm / (2 * section_modulus_mm3)
    )
    combined_stress_mpa = sheet.step(
        "combined_stress_mpa",
        lambda: combined_stress(compression_stress_mpa + bending_stress_mpa, shear_stress_mpa),
    )
    sheet.check("combined_stress", lambda: combined_stress_mpa <= allowable_stress_mpa)
    return compression_stress_mpa


@formula
def shell_modulus(diameter_mm: float, inner_diameter_mm: float) -> float:
    return 0.1 * (diameter_mm**4 - inner_diameter_mm**4) / diameter_mm


@formula
def drum_mass(diameter_mm: float, wall_mm: float, length_mm: float) -> float:
    return (
        DISCS_AND_HUBS_FACTOR
        * STEEL_DENSITY_KG_M3
        * pi
        * (diameter_mm - wall_mm)
        * wall_mm
        * length_mm
        / MM_PER_M**3
    )


DRUM_WALL = Calculation(
    "drum-wall",
    WallInput,
    design_wall,
    group="hoist",
    example={
        "rope_tension_n": 20000,
        "rope_diameter_mm": 15,
        "diameter_mm": 400,
        "length_mm": 1200,
        "duty": "M5",
    },
)
