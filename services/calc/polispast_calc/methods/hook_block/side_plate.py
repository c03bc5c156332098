"""The two side plates of a normal block, each with an eye for the axle and one for a trunnion."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

from polispast_calc.engine import INTERNAL, Calculation, Material, Refusal, Sheet, formula
from polispast_calc.engine.maths import not_above, sqrt, up
from polispast_calc.methods.common.made_parts import (
    assumed_steel,
    bar_mass,
    block_mass,
    block_size,
    plate_blank,
    tube_mass,
)
from polispast_calc.methods.hook_block import frame
from polispast_calc.methods.hook_block.hooks import LoadInput, design_load

# Past this share of the allowable, no sensible width relieves an eye: it takes a thicker plate.
_WIDTH_HELPS_UP_TO = 0.9
_ALLOWABLES = [f"allowable_{kind}_mpa" for kind in ("tension", "eye", "shear", "pressure")]


class SidePlateInput(LoadInput):
    axle_hole_mm: float
    trunnion_hole_mm: float | None = None
    thickness_mm: float | None = None
    width_mm: float | None = None
    allowable_tension_mpa: float | None = None
    allowable_eye_mpa: float | None = None
    allowable_shear_mpa: float | None = None
    allowable_pressure_mpa: float | None = None
    least_hole_distance_mm: Annotated[float | None, INTERNAL] = None


class Demands(NamedTuple):
    """The load on one plate, its holes and what it may carry."""

    plate_load_n: float
    holes_mm: dict[str, float]
    larger_hole_mm: float
    allowable_tension_mpa: float
    allowable_eye_mpa: float
    allowable_shear_mpa: float
    allowable_pressure_mpa: float


class SidePlate(NamedTuple):
    thickness_mm: float
    width_mm: float
    material: Material | None


class Thickness(NamedTuple):
    thickness_mm: float
    required_thickness_mm: float


@formula
def eye_factor(width_mm: float, hole_mm: float) -> float:
    """Stress at the edge of a hole over the pressure in it, after Lamé."""
    return (width_mm**2 + hole_mm**2) / (width_mm**2 - hole_mm**2)


@formula
def usual_width(hole_mm: float) -> float:
    return up(2 * hole_mm, 5)


@formula
def body_thickness(
    load_n: float, width_mm: float, hole_mm: float, tension_mpa: float, shear_mpa: float
) -> float:
    return load_n / ((width_mm - hole_mm) * min(tension_mpa, shear_mpa))


@formula
def eye_thickness(
    load_n: float, width_mm: float, hole_mm: float, pressure_mpa: float, eye_mpa: float
) -> float:
    return load_n / hole_mm * max(1 / pressure_mpa, eye_factor(width_mm, hole_mm) / eye_mpa)


def design_side_plate(sheet: Sheet, given: SidePlateInput) -> SidePlate:
    plate = state_demands(sheet, given)
    require_metal_round_holes(given, plate.larger_hole_mm)
    if given.thickness_mm:
        thickness_mm = sheet.found("thickness_mm", given.thickness_mm)
        needed_mm = widths_needed(sheet, plate, thickness_mm)
        width_mm = size_width(sheet, given, plate, thickness_mm, needed_mm)
    else:
        width_mm = sheet.size("width_mm", lambda: usual_width(plate.larger_hole_mm))
        thickness_mm = size_thickness(sheet, plate, width_mm).thickness_mm
        widths_needed(sheet, plate, thickness_mm)
    check_plate(sheet, plate, thickness_mm, width_mm)
    if thickness_mm > width_mm:
        sheet.warn(
            "outside_method",
            "A part {thickness} mm thick and {width} mm wide is no plate, and the method does not "
            "hold for it. Check the sizes and their units.",
            thickness=thickness_mm,
            width=width_mm,
        )
    sized = SidePlate(thickness_mm, width_mm, assumed_steel(sheet, "20", *_ALLOWABLES))
    order_plates(sheet, given, plate, sized)
    return sized


def order_plates(sheet: Sheet, given: SidePlateInput, plate: Demands, sized: SidePlate) -> None:
    """Each is a strip with round ends."""
    thickness_mm, width_mm, material = sized
    axle_hole_mm, trunnion_hole_mm = plate.holes_mm.values()
    if least_hole_distance_mm := given.least_hole_distance_mm:
        hole_distance_mm = sheet.step(
            "hole_distance_mm", lambda: up(max(least_hole_distance_mm, width_mm), 10), result=False
        )
    else:
        hole_distance_mm = sheet.step(
            "hole_distance_mm", lambda: up(2 * width_mm, 10), result=False
        )
    mass_kg = sheet.step(
        "mass_kg",
        lambda: (
            block_mass(hole_distance_mm, width_mm, thickness_mm)
            + tube_mass(width_mm, axle_hole_mm, thickness_mm)
            - bar_mass(trunnion_hole_mm, thickness_mm)
        ),
        result=False,
    )
    outline_mm = thickness_mm, width_mm, hole_distance_mm + width_mm
    sheet.made(
        "side_plate",
        block_size(*outline_mm),
        sizes={
            "width_mm": width_mm,
            "thickness_mm": thickness_mm,
            "axle_hole_mm": axle_hole_mm,
            "trunnion_hole_mm": trunnion_hole_mm,
            "hole_distance_mm": hole_distance_mm,
        },
        material=material,
        mass_kg=mass_kg,
        count=2,
        blank=plate_blank(*outline_mm),
    )


def require_metal_round_holes(given: SidePlateInput, larger_hole_mm: float) -> None:
    if given.width_mm and given.width_mm <= larger_hole_mm:
        raise Refusal(
            "width_mm",
            "too_small",
            "The plate must be wider than its holes. Send more than {limit}.",
            limit=larger_hole_mm,
        )


def sized_thickness(aside: Sheet, given: SidePlateInput) -> Thickness:
    """The first half of the method, for a block, whose other parts depend on the thickness."""
    plate = state_demands(aside, given)
    require_metal_round_holes(given, plate.larger_hole_mm)
    width_mm = aside.size("width_mm", lambda: usual_width(plate.larger_hole_mm))
    return size_thickness(aside, plate, width_mm)


def thickness_by_hole(aside: Sheet, given: SidePlateInput) -> Callable[[float], float]:
    """`sized_thickness` for plates whose two holes are of any one diameter."""
    load_n, _, _, tension_mpa, eye_mpa, shear_mpa, pressure_mpa = state_demands(aside, given)

    def thickness(hole_mm: float) -> float:
        width_mm = given.width_mm or usual_width(hole_mm)
        if width_mm <= hole_mm:  # any will do: the plate itself is then refused
            return frame.next_plate(0)
        body_mm = body_thickness(load_n, width_mm, hole_mm, tension_mpa, shear_mpa)
        eye_mm = eye_thickness(load_n, width_mm, hole_mm, pressure_mpa, eye_mpa)
        return frame.next_plate(max(body_mm, eye_mm))

    return thickness


def state_demands(sheet: Sheet, given: SidePlateInput) -> Demands:
    design_load_n = design_load(sheet, given.capacity_t)
    axle_hole_mm = given.axle_hole_mm
    trunnion_hole_mm = given.trunnion_hole_mm or axle_hole_mm
    return Demands(
        sheet.step("plate_load_n", lambda: design_load_n / 2),
        {"axle_": axle_hole_mm, "trunnion_": trunnion_hole_mm},
        sheet.step("larger_hole_mm", lambda: max(axle_hole_mm, trunnion_hole_mm), result=False),
        sheet.rule("allowable_tension_mpa"),
        sheet.rule("allowable_eye_mpa"),
        sheet.rule("allowable_shear_mpa"),
        sheet.rule("allowable_pressure_mpa"),
    )


def size_thickness(sheet: Sheet, plate: Demands, width_mm: float) -> Thickness:
    body_thickness_mm = sheet.step(
        "body_thickness_mm",
        lambda: body_thickness(
            plate.plate_load_n,
            width_mm,
            plate.larger_hole_mm,
            plate.allowable_tension_mpa,
            plate.allowable_shear_mpa,
        ),
        result=False,
    )
    eyes_mm = []
    for prefix, hole_mm in plate.holes_mm.items():
        with sheet.prefixed(prefix):
            eye_thickness_mm = sheet.step(
                "eye_thickness_mm",
                lambda: eye_thickness(
                    plate.plate_load_n,
                    width_mm,
                    hole_mm,
                    plate.allowable_pressure_mpa,
                    plate.allowable_eye_mpa,
                ),
                result=False,
            )
        eyes_mm.append(eye_thickness_mm)
    axle_eye_thickness_mm, trunnion_eye_thickness_mm = eyes_mm
    required_thickness_mm = max(body_thickness_mm, *eyes_mm)
    thickness_mm = sheet.hold("thickness_mm", frame.next_plate(required_thickness_mm))
    sheet.found(
        "thickness_mm",
        thickness_mm,
        lambda: (
            thickness_mm >= max(body_thickness_mm, axle_eye_thickness_mm, trunnion_eye_thickness_mm)
        ),
    )
    return Thickness(thickness_mm, required_thickness_mm)


def widths_needed(sheet: Sheet, plate: Demands, thickness_mm: float) -> list[float]:
    """For tension in the net section, and for the pin not to tear out."""
    width_for_tension_mm = sheet.step(
        "width_for_tension_mm",
        lambda: (
            plate.larger_hole_mm + plate.plate_load_n / (thickness_mm * plate.allowable_tension_mpa)
        ),
    )
    required_edge_mm = sheet.step(
        "required_edge_mm",
        lambda: plate.plate_load_n / (2 * thickness_mm * plate.allowable_shear_mpa),
    )
    width_for_shear_mm = sheet.step(
        "width_for_shear_mm", lambda: plate.larger_hole_mm + 2 * required_edge_mm
    )
    return [width_for_tension_mm, width_for_shear_mm]


def size_width(
    sheet: Sheet, given: SidePlateInput, plate: Demands, thickness_mm: float, needed_mm: list[float]
) -> float:
    if given.width_mm:
        return sheet.found("width_mm", given.width_mm)
    for prefix, hole_mm in plate.holes_mm.items():
        pressure_mpa = hole_pressure(plate.plate_load_n, thickness_mm, hole_mm)
        if not_above(pressure_mpa, _WIDTH_HELPS_UP_TO * plate.allowable_eye_mpa):
            with sheet.prefixed(prefix):
                eye_width_mm = sheet.step(
                    "eye_width_mm",
                    lambda: (
                        hole_mm
                        * sqrt(
                            (plate.allowable_eye_mpa + pressure_mpa)
                            / (plate.allowable_eye_mpa - pressure_mpa)
                        )
                    ),
                    result=False,
                )
            needed_mm.append(eye_width_mm)
    required_width_mm = sheet.step(
        "required_width_mm", lambda: max(each_mm for each_mm in needed_mm), result=False
    )
    return sheet.size("width_mm", lambda: up(max(2 * plate.larger_hole_mm, required_width_mm), 5))


@formula
def hole_pressure(load_n: float, thickness_mm: float, hole_mm: float) -> float:
    return load_n / (thickness_mm * hole_mm)


def check_plate(sheet: Sheet, plate: Demands, thickness_mm: float, width_mm: float) -> None:
    width_ratio = sheet.rule("width_ratio")
    sheet.fit("min_width", lambda: width_mm >= width_ratio * plate.larger_hole_mm)

    def stresses(prefix: str) -> tuple[float, float, float]:
        hole_mm = plate.holes_mm[prefix]
        with sheet.prefixed(prefix):
            net_stress_mpa = sheet.step(
                "net_stress_mpa", lambda: plate.plate_load_n / (thickness_mm * (width_mm - hole_mm))
            )
            pressure_mpa = sheet.step(
                "pressure_mpa", lambda: hole_pressure(plate.plate_load_n, thickness_mm, hole_mm)
            )
            eye_stress_mpa = sheet.step(
                "eye_stress_mpa", lambda: pressure_mpa * eye_factor(width_mm, hole_mm)
            )
        return net_stress_mpa, pressure_mpa, eye_stress_mpa

    axle_net_stress_mpa, axle_pressure_mpa, axle_eye_stress_mpa = stresses("axle_")
    trunnion_net_stress_mpa, trunnion_pressure_mpa, trunnion_eye_stress_mpa = stresses("trunnion_")
    sheet.check(
        "net_tension",
        lambda: max(axle_net_stress_mpa, trunnion_net_stress_mpa) <= plate.allowable_tension_mpa,
    )
    sheet.check(
        "hole_pressure",
        lambda: max(axle_pressure_mpa, trunnion_pressure_mpa) <= plate.allowable_pressure_mpa,
    )
    sheet.check(
        "eye_stress",
        lambda: max(axle_eye_stress_mpa, trunnion_eye_stress_mpa) <= plate.allowable_eye_mpa,
    )
    # Two shear planes, each as long as the metal beside the larger hole.
    tear_out_stress_mpa = sheet.step(
        "tear_out_stress_mpa",
        lambda: plate.plate_load_n / (thickness_mm * (width_mm - plate.larger_hole_mm)),
    )
    sheet.check("tear_out", lambda: tear_out_stress_mpa <= plate.allowable_shear_mpa)


SIDE_PLATE = Calculation(
    "side-plate",
    SidePlateInput,
    design_side_plate,
    group="hook-block",
    example={"capacity_t": 10, "axle_hole_mm": 70},
    uses=(frame.SCOPE,),
)
