"""The two gears of a pair on the bill. Their bodies are not designed, so they have no mass."""

from polispast_calc.engine import Material, Sheet
from polispast_calc.methods.transmissions.gears.gear_stresses import Mesh
from polispast_calc.methods.transmissions.gears.strength_input import Hub
from polispast_common.messages import Message


def bill_gears(
    sheet: Sheet,
    mesh: Mesh,
    pinion_width_mm: float,
    hardnesses_hb: tuple[float, float],
    pinion_hub: Hub | None,
) -> None:
    module_mm, helix_angle_deg, pinion_teeth, wheel_teeth, shifts = mesh.teeth
    pinion_shift, wheel_shift = shifts or (0, 0)
    for role, teeth, shift, width_mm, hardness_hb, hub in (
        ("pinion", pinion_teeth, pinion_shift, pinion_width_mm, hardnesses_hb[0], pinion_hub),
        ("wheel", wheel_teeth, wheel_shift, mesh.face_width_mm, hardnesses_hb[1], None),
    ):
        sizes = {"module_mm": module_mm, "teeth": teeth, "width_mm": width_mm}
        size = Message(
            "m = {module}, z = {teeth}, b = {width}", module=module_mm, teeth=teeth, width=width_mm
        )
        if helix_angle_deg:
            helices = 2 if mesh.kind == "herringbone" else 1
            sizes |= {"helix_angle_deg": helix_angle_deg, "helices": helices}
            size = Message("{size}, β = {angle}°", size=size, angle=round(helix_angle_deg, 4))
        if shift:
            sizes["shift"] = shift
            size = Message("{size}, x = {shift}", size=size, shift=round(shift, 4))
        if hub:
            sizes |= {"bore_mm": hub.bore_mm, "hub_length_mm": hub.length_mm}
            size = Message("{size}, hub {length} mm long", size=size, length=hub.length_mm)
        steel = Material(
            Message("Steel, HB {hardness}", hardness=hardness_hb), f"steel:HB{hardness_hb:g}"
        )
        sheet.made(role, size, sizes=sizes, material=steel, mass_kg=None)
