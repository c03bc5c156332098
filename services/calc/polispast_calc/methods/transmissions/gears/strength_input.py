"""What is asked of a gear pair's strength."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import INTERNAL, Input, Limits
from polispast_calc.methods.common.quantities import Factor
from polispast_calc.methods.transmissions.gears.cylindrical_cut import HelixAngle, Shift, Teeth
from polispast_calc.methods.transmissions.gears.gear_teeth import GearKind

LONGEST_LIFE_FACTOR = 2.6

Hardness = Annotated[float, Limits(150, 350)]


class Hub(NamedTuple):
    bore_mm: float
    length_mm: float


class VirtualPair(NamedTuple):
    """The spur pair that a bevel pair's back cones unroll into, at the middle of the face."""

    module_mm: float
    pinion_teeth: float
    wheel_teeth: float
    pinion_shift: float
    face_width_mm: float
    pinion_mean_diameter_mm: float
    tangential_force_n: float


class GearStrengthInput(Input):
    wheel_torque_nm: float
    pinion_speed_rpm: float
    ratio: Annotated[float, Limits(1, 20)] | None = None
    kind: GearKind | None = None
    arrangement: Literal["asymmetric", "symmetric", "overhung"] = "asymmetric"
    open: bool = False
    reversing: bool = True
    centre_distance_mm: float | None = None
    module_mm: float | None = None
    pinion_teeth: Teeth | None = None
    wheel_teeth: Teeth | None = None
    pinion_shift: Shift | None = None
    wheel_shift: Shift | None = None
    helix_angle_deg: HelixAngle | None = None
    face_width_mm: float | None = None
    nominal_helix_angle_deg: Annotated[float, Limits(0, 40)] | None = None
    pinion_hardness_hb: Hardness | None = None
    wheel_hardness_hb: Hardness | None = None
    required_life_h: float | None = None
    life_factor: Annotated[float, Limits(1, LONGEST_LIFE_FACTOR)] | None = None
    contact_safety_factor: Annotated[float, Limits(at_least=1.1)] | None = None
    bending_safety_factor: Annotated[float, Limits(at_least=1.4)] | None = None
    width_ratio: Annotated[float, Limits(at_most=1.25)] | None = None
    design_load_factor: Factor | None = None
    contact_load_factor: Factor | None = None
    bending_load_factor: Factor | None = None
    bending_share_factor: Annotated[float, Limits(0.5, 1)] | None = None
    pinion_hub: Annotated[Hub | None, INTERNAL] = None
    """For the bill, once an assembly has designed the pinion's seat."""
    virtual_pair: Annotated[VirtualPair | None, INTERNAL] = None

    @property
    def teeth_kind(self) -> GearKind:
        return self.kind or ("helical" if self.helix_angle_deg else "spur")
