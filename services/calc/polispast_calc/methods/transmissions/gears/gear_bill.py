"""The two gears of a pair on the bill. Their bodies are not designed, so they have no mass."""

from typing import Literal, NamedTuple

from polispast_calc.engine import Material, Sheet
from polispast_calc.methods.transmissions.gears.gear_stresses import Mesh
from polispast_calc.methods.transmissions.gears.gear_teeth import Diameters
from polispast_calc.methods.transmissions.gears.strength_input import Hub
from polispast_common.messages import Message

Hand = Literal["right", "left"]


class Gear(NamedTuple):
    """What a workshop needs to cut one gear."""

    module_mm: float
    teeth: float
    width_mm: float
    helix_angle_deg: float
    helices: int
    shift: float
    tip_diameter_mm: float
    hardness_hb: float
    hand: Hand | None = None
    """Of a single helix, where the machine settles it."""

    @property
    def sizes(self) -> dict[str, float]:
        sizes = {"module_mm": self.module_mm, "teeth": self.teeth, "width_mm": self.width_mm}
        if self.helices:
            sizes |= {"helix_angle_deg": self.helix_angle_deg, "helices": self.helices}
        if self.hand:
            sizes[f"{self.hand}_hand"] = 1
        return sizes | ({"shift": self.shift} if self.shift else {})

    @property
    def designation(self) -> Message:
        size = Message(
            "m = {module}, z = {teeth}, b = {width}",
            module=self.module_mm,
            teeth=self.teeth,
            width=self.width_mm,
        )
        if self.helices:
            size = Message("{size}, β = {angle}°", size=size, angle=round(self.helix_angle_deg, 4))
        if self.hand == "right":
            size = Message("{size}, right-hand", size=size)
        elif self.hand:
            size = Message("{size}, left-hand", size=size)
        if self.shift:
            size = Message("{size}, x = {shift}", size=size, shift=round(self.shift, 4))
        return size

    @property
    def steel(self) -> Material:
        name = Message("Steel, HB {hardness}", hardness=self.hardness_hb)
        return Material(name, f"steel:HB{self.hardness_hb:g}")


def gears_of(
    mesh: Mesh, diameters: Diameters, pinion_width_mm: float, hardnesses_hb: tuple[float, float]
) -> tuple[Gear, Gear]:
    """The pinion and the wheel."""
    module_mm, helix_angle_deg, pinion_teeth, wheel_teeth, shifts = mesh.teeth
    pinion_shift, wheel_shift = shifts or (0, 0)
    pinion = Gear(
        module_mm=module_mm,
        teeth=pinion_teeth,
        width_mm=pinion_width_mm,
        helix_angle_deg=helix_angle_deg,
        helices=0 if not helix_angle_deg else 2 if mesh.kind == "herringbone" else 1,
        shift=pinion_shift,
        tip_diameter_mm=diameters.pinion_tip_diameter_mm,
        hardness_hb=hardnesses_hb[0],
    )
    return pinion, pinion._replace(
        teeth=wheel_teeth,
        width_mm=mesh.face_width_mm,
        shift=wheel_shift,
        tip_diameter_mm=diameters.wheel_tip_diameter_mm,
        hardness_hb=hardnesses_hb[1],
    )


def bill_gear(sheet: Sheet, role: str, gear: Gear, hub: Hub | None = None) -> None:
    size, sizes = gear.designation, gear.sizes
    if hub:
        sizes |= {"bore_mm": hub.bore_mm, "hub_length_mm": hub.length_mm}
        size = Message(
            "{size}, hub Ø{bore}×{length}", size=size, bore=hub.bore_mm, length=hub.length_mm
        )
    sheet.made(role, size, sizes=sizes, material=gear.steel, mass_kg=None)
