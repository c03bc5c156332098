"""What is given of a drum's shell."""

from typing import Annotated, Literal

from polispast_calc.engine import (
    INTERNAL,
    Input,
    Limits,
    Part,
    Reads,
)
from polispast_calc.methods.common.quantities import (
    Factor,
    Layers,
    NotNegative,
    ReevingType,
    RopeDiameter,
)
from polispast_calc.methods.common.scope import Scope
from polispast_calc.methods.hoist.drum.geometry import DrumDiameter
from polispast_calc.methods.parts.duty import Duty

MaterialKind = Literal["welded_steel", "cast_steel", "cast_iron"]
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
