"""The inputs of a worm pair, and the table of its wheel's materials."""

from typing import Annotated, Literal

from polispast_calc.engine import Input, Limits, Part, Reads
from polispast_calc.methods.common.quantities import Factor, LoadCharacter
from polispast_calc.methods.transmissions.worms.worm_friction import (
    DiameterFactor,
    LossFactor,
    Starts,
)

WHEEL_TEETH = Limits(17, 300)
WHEEL_SHIFT = Limits(-2, 2)


class WheelMaterial(Part, table="worm_wheel_materials"):
    group: str
    tensile_mpa: float
    yield_mpa: float
    bending_strength_mpa: float
    max_sliding_speed_m_s: float


class WormInput(Input):
    wheel_torque_nm: float | None = None
    wheel_power_kw: float | None = None
    worm_speed_rpm: float | None = None
    ratio: float | None = None
    worm_starts: Starts | None = None
    wheel_teeth: Annotated[int, WHEEL_TEETH] | None = None
    module_mm: Annotated[float, Limits(at_least=0.5)] | None = None
    diameter_factor: DiameterFactor | None = None
    centre_distance_mm: float | None = None
    wheel_shift: Annotated[float, WHEEL_SHIFT] | None = None
    face_width_mm: float | None = None
    measured_axial_pitch_mm: float | None = None
    measured_worm_tip_diameter_mm: float | None = None
    measured_wheel_tip_diameter_mm: float | None = None
    wheel_material: Annotated[
        WheelMaterial | None, Reads("group", "tensile_mpa", "max_sliding_speed_m_s")
    ] = None
    worm_hardened: bool = True
    reversing: bool = True
    load_variation: Literal["constant", "light", "heavy"] = "heavy"
    load_character: LoadCharacter | None = None
    required_life_h: float = 20000
    overload_factor: Factor | None = None
    accuracy_grade: Annotated[int, Limits(6, 9)] | None = None
    allowed_overload_pct: Annotated[float, Limits(0, 5)] | None = None
    loss_factor: LossFactor | None = None
    reduced_friction: Annotated[float, Limits(at_most=0.4)] | None = None
    dynamic_factor: Factor | None = None
    concentration_factor: Factor | None = None
    allowable_contact_mpa: float | None = None
    allowable_bending_mpa: float | None = None
    bearing_span_mm: float | None = None
    deflection_factor: float | None = None
    cooling: Literal["natural", "fan"] | None = None
    housing_area_m2: float | None = None
    heat_transfer_w_m2_c: float | None = None
    frame_heat_share: Annotated[float, Limits(0, 0.3)] | None = None
    ambient_c: Annotated[float, Limits(-60, 80)] = 20
    max_oil_temperature_c: float | None = None
    duty_cycle_pct: Annotated[float, Limits(at_most=100)] = 100

    @property
    def variation(self) -> str:
        """`load_variation`, or the grade of it that `load_character` stands for."""
        if self.load_character is None:
            return self.load_variation
        return {"steady": "constant", "light_shocks": "light"}.get(self.load_character, "heavy")

    @property
    def is_sizing(self) -> bool:
        return self.module_mm is None and self.measured_axial_pitch_mm is None
