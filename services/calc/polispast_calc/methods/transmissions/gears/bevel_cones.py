"""The pitch cones of a straight bevel pair, and its module: given, or found by measuring."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Input, Limits, Refusal, Section, Sheet
from polispast_calc.engine.maths import RIGHT_ANGLE_DEG, atan_deg, cos_deg, sqrt
from polispast_calc.methods.common.related_inputs import needed
from polispast_calc.methods.parts.gear_series import GearModule
from polispast_calc.methods.transmissions.gears.gear_strength import GEAR_STRENGTH, GearPair
from polispast_calc.methods.transmissions.gears.strength_input import GearStrengthInput
from polispast_calc.methods.transmissions.gears.tooth_form import (
    require_pinion_smaller,
    warn_of_odd_module,
)
from polispast_calc.methods.transmissions.series import identify

MOST_SHIFT = 0.6

_MODULE_SOURCES = (
    "module_mm",
    "measured_wheel_tip_diameter_mm",
    "measured_pinion_tip_diameter_mm",
    "measured_tooth_height_mm",
    "face_width_mm",
)

Teeth = Annotated[int, Limits(10, 1000)]


class BevelInput(Input):
    pinion_teeth: Teeth
    wheel_teeth: Teeth
    module_mm: float | None = None
    face_width_mm: float | None = None
    face_width_factor: Annotated[float, Limits(at_most=0.35)] | None = None
    pinion_shift: Annotated[float, Limits(-MOST_SHIFT, MOST_SHIFT)] | None = None
    pinion_torque_nm: float | None = None
    pinion_speed_rpm: float | None = None
    wheel_bore_mm: float | None = None
    measured_wheel_tip_diameter_mm: float | None = None
    measured_pinion_tip_diameter_mm: float | None = None
    measured_tooth_height_mm: float | None = None
    strength: Section[GearStrengthInput, GearPair] = Section(
        GEAR_STRENGTH,
        optional=True,
        shares=("pinion_speed_rpm",),
        sets=(
            *("wheel_torque_nm", "ratio", "kind", "centre_distance_mm", "module_mm"),
            *("pinion_teeth", "wheel_teeth", "pinion_shift", "wheel_shift", "helix_angle_deg"),
            *("face_width_mm", "nominal_helix_angle_deg", "width_ratio", "design_load_factor"),
        ),
        offers=("arrangement",),
    )

    @property
    def module_source(self) -> str | None:
        """The best of the inputs that tell the module."""
        return next((name for name in _MODULE_SOURCES if getattr(self, name)), None)


class Cones(NamedTuple):
    module_mm: float
    module_from_pinion_tip: bool
    outer_cone_distance_mm: float
    pinion_cone_angle_deg: float
    wheel_cone_angle_deg: float
    pinion_virtual_teeth: float
    wheel_virtual_teeth: float


def find_cones(sheet: Sheet, given: BevelInput, tried: GearModule | None) -> Cones:
    """`tried` is a candidate for a module that is being designed."""
    require_pinion_smaller(given.pinion_teeth, given.wheel_teeth)
    ratio = sheet.step("ratio", lambda: given.wheel_teeth / given.pinion_teeth)
    max_ratio = sheet.rule("max_ratio")
    sheet.limit("max_ratio", lambda: ratio <= max_ratio)
    wheel_cone_angle_deg = sheet.step("wheel_cone_angle_deg", lambda: atan_deg(ratio))
    pinion_cone_angle_deg = sheet.step(
        "pinion_cone_angle_deg", lambda: RIGHT_ANGLE_DEG - wheel_cone_angle_deg
    )
    crown_teeth = sheet.step(
        "crown_teeth", lambda: sqrt(given.pinion_teeth**2 + given.wheel_teeth**2), result=False
    )

    source = given.module_source
    if tried:
        module_mm = sheet.hold("module_mm", sheet.read("module_mm", tried.module_mm, tried))
    elif source is None:
        raise Refusal("module_mm", "required", "Send one of: {names}.", names=_MODULE_SOURCES)
    elif given.module_mm:
        module_mm = sheet.found("module_mm", given.module_mm)
        warn_of_odd_module(sheet, module_mm)
    else:
        estimate_mm = estimate_module(
            sheet, given, pinion_cone_angle_deg, wheel_cone_angle_deg, crown_teeth
        )
        module_mm = identify(sheet, GearModule, "module_mm", estimate_mm, source)

    return Cones(
        module_mm,
        source == "measured_pinion_tip_diameter_mm",
        sheet.step("outer_cone_distance_mm", lambda: module_mm * crown_teeth / 2),
        pinion_cone_angle_deg,
        wheel_cone_angle_deg,
        sheet.step(
            "pinion_virtual_teeth", lambda: given.pinion_teeth / cos_deg(pinion_cone_angle_deg)
        ),
        sheet.step(
            "wheel_virtual_teeth", lambda: given.wheel_teeth / cos_deg(wheel_cone_angle_deg)
        ),
    )


def estimate_module(
    sheet: Sheet,
    given: BevelInput,
    pinion_cone_angle_deg: float,
    wheel_cone_angle_deg: float,
    crown_teeth: float,
) -> float:
    """From the best of the measurements: the wheel's tip depends least on an unknown shift."""
    assumed_shift = given.pinion_shift or 0.0
    if measured_wheel_tip_diameter_mm := given.measured_wheel_tip_diameter_mm:
        return sheet.step(
            "estimated_module_mm",
            lambda: (
                measured_wheel_tip_diameter_mm
                / (given.wheel_teeth + 2 * (1 - assumed_shift) * cos_deg(wheel_cone_angle_deg))
            ),
        )
    if measured_pinion_tip_diameter_mm := given.measured_pinion_tip_diameter_mm:
        return sheet.step(
            "estimated_module_mm",
            lambda: (
                measured_pinion_tip_diameter_mm
                / (given.pinion_teeth + 2 * (1 + assumed_shift) * cos_deg(pinion_cone_angle_deg))
            ),
        )
    if measured_tooth_height_mm := given.measured_tooth_height_mm:
        return sheet.step("estimated_module_mm", lambda: measured_tooth_height_mm / 2.2)
    sheet.warn(
        "module_guessed",
        "The module is a guess from the face width, and may be two or three sizes out. "
        "Measure the wheel's tip diameter to settle it.",
    )
    face_width_mm = needed(given, "face_width_mm", "module_mm")
    face_width_factor = sheet.rule("face_width_factor")
    return sheet.step(
        "estimated_module_mm", lambda: 2 * face_width_mm / (face_width_factor * crown_teeth)
    )
