"""The drum's shell: squeezed by the turns of rope, bent and twisted by its pull, and buckling."""

from typing import Annotated, Literal, NamedTuple, get_args

from polispast_calc.engine import (
    INTERNAL,
    Calculation,
    Input,
    Limits,
    Part,
    Reads,
    Refusal,
    Screen,
    Sheet,
    formula,
    select,
)
from polispast_calc.engine.maths import MM_PER_M, cbrt, floor, pi, sqrt, up
from polispast_calc.methods.common.made_parts import (
    STEEL_DENSITY_KG_M3,
    plate_blank,
    round_size,
    tube_mass,
)
from polispast_calc.methods.common.quantities import (
    Factor,
    Layers,
    NotNegative,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.scope import Scope, enter_scope
from polispast_calc.methods.hoist.drum.geometry import DrumDiameter, require_room_for_rope
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.parts.duty import Duty
from polispast_common.messages import Message

DISCS_AND_HUBS_FACTOR = 1.25
THINNEST_WALL_MM = 6

MaterialKind = Literal["welded_steel", "cast_steel", "cast_iron"]
_KINDS = get_args(MaterialKind)

_ESTIMATE = Message("This is an estimate: the plain shell, and a quarter more for discs and hubs.")

RopeCore = Literal["fibre", "steel"]


class Material(Part, table="drum_materials"):
    kind: str
    elastic_modulus_mpa: float
    yield_mpa: float
    bending_strength_mpa: float


class WallInput(Input):
    rope_tension_n: float
    rope_diameter_mm: RopeDiameter
    diameter_mm: DrumDiameter
    length_mm: float
    duty: Duty
    reeving_type: ReevingType = "single"
    layers: Layers = 1
    pitch_mm: float | None = None
    hub_span_mm: float | None = None
    middle_length_mm: NotNegative = 0
    material: Annotated[Material | None, Reads("kind", "elastic_modulus_mpa")] = None
    wall_mm: float | None = None
    allowable_stress_mpa: float | None = None
    wall_model: Literal["thick", "thin"] = "thick"
    layer_factor: Factor | None = None
    casting_allowance_mm: Annotated[float, Limits(6, 20)] | None = None
    required_buckling_safety: Factor | None = None
    stiffening_rings: Annotated[int, Limits(0, 10)] = 0
    ring_thickness_mm: float | None = None
    ring_height_mm: float | None = None
    rope_wire_area_mm2: float | None = None
    rope_core: RopeCore = "fibre"
    scope: Scope = "strength"
    with_ends: Annotated[bool, INTERNAL] = False
    """Whether an assembly lists the drum itself, with its discs and hubs."""


class Loading(NamedTuple):
    """What acts on a shell of any thickness."""

    squeeze_n_mm: float
    torque_nm: float
    bending_moment_nm: float


class Stability(NamedTuple):
    """What the buckling of a shell of any thickness depends on."""

    bay_length_mm: float
    elastic_modulus_mpa: float
    plastic_limit_mpa: float
    rope_stiffness_n: float
    required_buckling_safety: float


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
    strong = Screen[float](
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
        lambda: sqrt((compression_stress_mpa + bending_stress_mpa) ** 2 + 3 * shear_stress_mpa**2),
    )
    sheet.check("combined_stress", lambda: combined_stress_mpa <= allowable_stress_mpa)
    return compression_stress_mpa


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
