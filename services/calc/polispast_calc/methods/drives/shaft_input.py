"""What is asked of a shaft on two bearings."""

from typing import Annotated, Literal

from polispast_calc.engine import INTERNAL, Input, Items, Limits, Reads, Section
from polispast_calc.methods.common.quantities import Factor, Fraction
from polispast_calc.methods.drives.seats import Position, Seat
from polispast_calc.methods.elements.bearing_life import BEARING_LIFE, BearingLifeInput
from polispast_calc.methods.elements.bearing_loads import Bearing
from polispast_calc.methods.elements.key import KEY, KeyInput, Keys
from polispast_calc.methods.elements.shaft import DIAMETERS, STEEL_COLUMNS
from polispast_calc.methods.parts.steels import Steel
from polispast_calc.methods.transmissions.gears.gear_bill import Gear


class ShaftAssemblyInput(Input):
    speed_rpm: float
    supports_mm: Annotated[tuple[Position, ...], Items(2, 2)]
    seats: Annotated[tuple[Seat, ...], Items(1, 12)]
    journal_diameter_mm: Annotated[float, DIAMETERS] | None = None
    required_life_h: float | None = None
    allowable_slope_deg: Annotated[float, Limits(at_most=3)] | None = None
    allowable_deflection_mm: float | None = None
    steel: Annotated[Steel | None, Reads(*STEEL_COLUMNS)] = None
    steel_class: Literal["alloy", "carbon"] = "alloy"
    reversing: bool = True
    surface_factor: Fraction | None = None
    fatigue_safety_factor: Annotated[float, Limits(at_least=1.3)] | None = None
    overload_factor: Factor | None = None
    bearings: Section[BearingLifeInput, Bearing] = Section(
        BEARING_LIFE,
        shares=("speed_rpm",),
        sets=(
            *("required_life_h", "bore_mm", "min_bore_mm"),
            *("radial_load_n", "second_radial_load_n", "axial_load_n"),
        ),
    )
    keys: Section[KeyInput, Keys] = Section(
        KEY,
        sets=("torque_nm", "shaft_diameter_mm", "key", "hub_length_mm"),
        offers=("load_character", "length_mm"),
    )
    role: Annotated[str, INTERNAL] = "shaft"
    """Of its line in the bill, and of its drawing."""
    pinion: Annotated[Gear | None, INTERNAL] = None
    """The teeth of its seat of that kind."""

    @property
    def keyways(self) -> int:
        """In each seat of that kind."""
        keyed = any(seat.is_keyed for seat in self.seats)
        return (keyed and self.keys.fixed("key_count")) or 1

    @property
    def supports(self) -> tuple[float, float]:
        first_mm, second_mm = self.supports_mm
        return first_mm, second_mm
