"""A cylindrical worm pair with a steel worm driving: sized, checked, or identified."""

from collections.abc import Sequence
from itertools import product

from polispast_calc.engine import Calculation, Refusal, Sheet, select
from polispast_calc.methods.common.related_inputs import (
    at_most_one,
    exactly_one,
    needed,
    warn_assumed,
    warn_unused,
)
from polispast_calc.methods.transmissions.series import no_rows
from polispast_calc.methods.transmissions.worms import worm_friction
from polispast_calc.methods.transmissions.worms.worm_forces import (
    check_deflection,
    choose_accuracy,
    find_forces,
    find_motion,
)
from polispast_calc.methods.transmissions.worms.worm_geometry import Pair, lay_out
from polispast_calc.methods.transmissions.worms.worm_heat import check_heat, require_fan_speed
from polispast_calc.methods.transmissions.worms.worm_input import WheelMaterial, WormInput
from polispast_calc.methods.transmissions.worms.worm_sizes import (
    Size,
    count_teeth,
    known_size,
    shift_wheel,
    sizes_to_try,
)
from polispast_calc.methods.transmissions.worms.worm_strength import check_teeth, find_load_factor

_LOADS = ("wheel_torque_nm", "wheel_power_kw")
_OF_GEOMETRY = (
    *("ratio", "worm_starts", "wheel_teeth", "module_mm", "diameter_factor", "centre_distance_mm"),
    *("wheel_shift", "face_width_mm", "measured_axial_pitch_mm"),
    *("measured_worm_tip_diameter_mm", "measured_wheel_tip_diameter_mm"),
)


def design_pair(sheet: Sheet, given: WormInput) -> None:
    load = stated_load(given)
    at_most_one(given, "load_variation", "load_character")
    at_most_one(given, "centre_distance_mm", "wheel_shift")
    counts = count_teeth(sheet, given)
    most_shift = sheet.rule("most_shift")
    if given.is_sizing:
        sizes = sizes_to_try(sheet, given, counts, most_shift)
    else:
        sizes = [known_size(sheet, given, counts.worm_starts)]

    def geometry(sheet: Sheet, size: Size) -> Pair:
        if size.row:
            sheet.hold("module_mm", sheet.read("module_mm", size.module_mm, size.row))
            sheet.hold(
                "diameter_factor", sheet.read("diameter_factor", size.diameter_factor, size.row)
            )
        return lay_out(
            sheet, given, counts, size, shift_wheel(sheet, given, counts, size, most_shift)
        )

    if load is None:
        geometry(sheet, sizes[0])
        warn_unused(sheet, *(name for name in vars(given) if name not in _OF_GEOMETRY))
        sheet.warn("strength_not_judged", "No load is given, so only the geometry is judged.")
        return

    worm_speed_rpm = needed(given, "worm_speed_rpm", load)
    require_fan_speed(given, worm_speed_rpm)
    if given.concentration_factor:
        warn_unused(sheet, "load_variation", "load_character")
    if given.allowable_bending_mpa:
        warn_unused(sheet, "reversing")
    sheet.hold("worm_hardened", given.worm_hardened)
    if not given.is_sizing:
        warn_assumed(sheet, "worm_hardened", "true")
    sheet.hold("worm_starts", counts.worm_starts)
    sheet.hold("wheel_teeth", counts.wheel_teeth)

    def attempt(sheet: Sheet, candidate: tuple[Size, WheelMaterial]) -> None:
        size, material = candidate
        check_under_load(sheet, given, geometry(sheet, size), material, worm_speed_rpm)

    select(sheet, list(product(sizes, materials_to_try(sheet, given))), attempt)


def stated_load(given: WormInput) -> str | None:
    """The input that states the load. Only a pair that exists may be left without one."""
    if not given.is_sizing:
        return at_most_one(given, *_LOADS)
    for tip in ("measured_worm_tip_diameter_mm", "measured_wheel_tip_diameter_mm"):
        if getattr(given, tip):
            needed(given, "measured_axial_pitch_mm", tip)
    return exactly_one(given, *_LOADS)


def materials_to_try(sheet: Sheet, given: WormInput) -> Sequence[WheelMaterial]:
    """The cheapest first."""
    if material := given.wheel_material:
        if material.group not in ("tin_bronze", "tin_free_bronze", "grey_iron"):
            material.refuse(
                "wrong_kind", "The group must be tin_bronze, tin_free_bronze or grey_iron."
            )
        return [material]
    if given.allowable_contact_mpa or given.allowable_bending_mpa:
        raise Refusal(
            "wheel_material",
            "required",
            "An allowable stress belongs to a material. Send that material too.",
        )
    if not given.is_sizing:
        sheet.warn(
            "material_assumed",
            "The wheel's material was selected, and the verdict holds only for it. "
            "If the wheel exists, send wheel_material.",
        )
    rows = [row for row in sheet.catalog.rows(WheelMaterial) if row.columns["selection_order"]]
    if not rows:
        raise no_rows("wheel_material", WheelMaterial)
    return sorted(rows, key=lambda row: row.number("selection_order"))


def check_under_load(
    sheet: Sheet, given: WormInput, pair: Pair, material: WheelMaterial, worm_speed_rpm: float
) -> None:
    sheet.hold("face_width_mm", pair.face_width_mm)
    motion = find_motion(sheet, given, pair, worm_speed_rpm)
    sheet.part("wheel_material", material)
    sheet.limit("sliding_speed", lambda: motion.sliding_speed_m_s <= material.max_sliding_speed_m_s)
    dynamic_factor = choose_accuracy(sheet, given, motion.sliding_speed_m_s)
    forces = find_forces(sheet, given, pair, motion, material)
    load_factor = find_load_factor(sheet, given, pair, dynamic_factor)
    check_teeth(sheet, given, pair, motion, forces, material, load_factor)
    check_deflection(sheet, pair, forces)
    check_heat(sheet, given, pair.centre_distance_mm, worm_speed_rpm, forces)


WORM_GEAR = Calculation(
    "worm-gear",
    WormInput,
    design_pair,
    group="transmissions",
    example={"wheel_torque_nm": 400, "worm_speed_rpm": 1450, "ratio": 20},
    uses=(worm_friction.SCOPE,),
)
