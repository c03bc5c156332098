"""An end carriage: a box beam on two wheels, with the girders placed evenly about its middle."""

from collections.abc import Iterator
from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Limits, Sheet, select
from polispast_calc.engine.inputs import LARGEST
from polispast_calc.engine.maths import MM_PER_M, g_m_s2, sum, up
from polispast_calc.methods.bridge.box import (
    SCOPE,
    Box,
    BoxInput,
    BoxSize,
    Material,
    allow_fatigue,
    check_bending,
    group_of,
    lay_out_box,
    require_between,
    state_material,
    usual_flange_width,
)
from polispast_calc.methods.bridge.buckling import (
    WebLoading,
    check_flange_buckling,
    check_web_buckling,
)
from polispast_calc.methods.bridge.cut_list import (
    Plate,
    beyond_plates,
    cut,
    list_plates,
    weigh_plates,
)
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.parts.plates import thicknesses_from
from polispast_calc.methods.travel.evidence import warn_recalled

ENDS_MM = 700
"""Both ends together reach so far beyond the wheels' centres."""

Gauge = Annotated[float, Limits(500, 10000)]

_LONGEST_MM = 15000
_THINNEST_MM = 6
_DIAPHRAGMS = 6


class CarriageInput(BoxInput):
    trolley_gauge_mm: Gauge
    girder_reaction_n: float
    design_reaction_n: float | None = None
    reaction_range_n: NotNegative | None = None
    corner_moment_nm: NotNegative = 0
    wheelbase_mm: Annotated[float, Limits(at_most=_LONGEST_MM)] | None = None
    max_span_ratio: Annotated[float, Limits(4, 8)] | None = None
    skew_ratio: Annotated[float, Limits(0, 0.3)] | None = None
    min_height_mm: Annotated[float, Limits(200, 3000)] = 300


class Layout(NamedTuple):
    """What does not depend on the section."""

    wheelbase_mm: float
    skew_ratio: float
    arm_mm: float
    length_mm: float
    design_reaction_n: float
    reaction_range_n: float
    weld_mass_factor: float
    weight_factor: float
    skew_partial_factor: float
    load_partial_factor: float
    allowable_range_mpa: float


class Carriage(NamedTuple):
    layout: Layout
    box: Box
    plates: list[Plate]
    mass_kg: float


def design_carriage(sheet: Sheet, given: CarriageInput) -> Carriage:
    material = state_material(sheet, given)
    layout = lay_out(sheet, given)

    def order(size: BoxSize) -> tuple[float, BoxSize]:
        width_mm = given.flange_width_mm or usual_flange_width(*size[1:3])
        plates = plates_of(size, width_mm, layout.length_mm)
        return round(sum(plate.mass_kg for plate in plates), 6), size

    carriage = select(
        sheet,
        sorted(sizes(sheet, given, layout), key=order),
        lambda sheet, size: check_carriage(sheet, given, material, layout, size),
    )
    if carriage.box.web_height_mm < given.min_height_mm:
        warn_unused(sheet, "min_height_mm")
    list_plates(sheet, material.steel, carriage.plates)
    fittings_kg = beyond_plates(carriage.plates, carriage.mass_kg)
    sheet.made(
        "carriage_fittings",
        sizes={"length_mm": layout.length_mm},
        mass_kg=fittings_kg,
        material=material.steel,
    )
    warn_recalled(sheet)
    return carriage


def lay_out(sheet: Sheet, given: CarriageInput) -> Layout:
    require_between("wheelbase_mm", given.wheelbase_mm, given.trolley_gauge_mm + 200, _LONGEST_MM)
    require_between("design_reaction_n", given.design_reaction_n, given.girder_reaction_n, LARGEST)
    span_mm = sheet.step("span_mm", lambda: MM_PER_M * given.span_m, result=False)
    wheelbase_mm = sheet.size(
        "wheelbase_mm", lambda: up(max(span_mm / 6, given.trolley_gauge_mm + 1800), 100)
    )
    max_span_ratio = sheet.rule("max_span_ratio")
    span_ratio = sheet.step("span_ratio", lambda: span_mm / wheelbase_mm)
    # On a shorter wheelbase the crane jams on its rails.
    sheet.limit("span_ratio", lambda: span_ratio <= max_span_ratio)
    skew_ratio = sheet.rule(
        "skew_ratio", lambda: min(0.2, max(0.05, 0.025 * span_ratio)), result=True
    )
    arm_mm = sheet.step("arm_mm", lambda: (wheelbase_mm - given.trolley_gauge_mm) / 2)
    length_mm = sheet.step("length_mm", lambda: wheelbase_mm + ENDS_MM)

    if given.design_reaction_n is None:
        usual_reaction_factor = sheet.rule("usual_reaction_factor")
    design_reaction_n = sheet.unless_given(
        "design_reaction_n", lambda: usual_reaction_factor * given.girder_reaction_n, result=False
    )
    reaction_range_n = sheet.unless_given(
        "reaction_range_n", lambda: given.girder_reaction_n, result=False
    )
    cycles = sheet.rule("full_load_cycles", group_of(sheet, given.crane_group).full_load_cycles)
    allowable_range_mpa, *_ = allow_fatigue(sheet, "long_attachment", cycles)
    return Layout(
        wheelbase_mm,
        skew_ratio,
        arm_mm,
        length_mm,
        design_reaction_n,
        reaction_range_n,
        sheet.rule("weld_mass_factor"),
        sheet.rule("weight_factor"),
        sheet.rule("skew_partial_factor"),
        sheet.rule("load_partial_factor"),
        allowable_range_mpa,
    )


def sizes(sheet: Sheet, given: CarriageInput, layout: Layout) -> Iterator[BoxSize]:
    lowest_mm = up(max(given.min_height_mm, layout.wheelbase_mm / 12), 50)
    heights = [lowest_mm, lowest_mm + 100, lowest_mm + 200]
    stock = thicknesses_from(sheet.catalog, _THINNEST_MM)
    webs = [given.web_thickness_mm] if given.web_thickness_mm else stock
    flanges = [given.flange_thickness_mm] if given.flange_thickness_mm else stock
    stated = given.web_thickness_mm or given.flange_thickness_mm
    for height_mm in [given.web_height_mm] if given.web_height_mm else heights:
        gap_mm = given.web_gap_mm or max(250.0, up(height_mm / 2.5, 10))
        for web_mm in webs:
            for flange_mm in flanges:
                if stated or web_mm <= flange_mm <= 2 * web_mm:
                    yield BoxSize(height_mm, gap_mm, web_mm, flange_mm)


def plates_of(size: BoxSize, flange_width_mm: float, length_mm: float) -> list[Plate]:
    height_mm, gap_mm, web_mm, flange_mm = size
    return [
        cut("flange", 2, flange_mm, flange_width_mm, length_mm),
        cut("web", 2, web_mm, height_mm, length_mm),
        cut("diaphragm", _DIAPHRAGMS, web_mm, gap_mm, height_mm),
    ]


def check_carriage(
    sheet: Sheet, given: CarriageInput, material: Material, layout: Layout, size: BoxSize
) -> Carriage:
    box = lay_out_box(sheet, material, size)
    plates, mass_kg = weigh_plates(
        sheet, layout.weld_mass_factor, *plates_of(size, box.flange_width_mm, layout.length_mm)
    )
    weight_n = sheet.step("weight_n", lambda: g_m_s2 * mass_kg, result=False)
    wheel_load_n = sheet.step("wheel_load_n", lambda: given.girder_reaction_n + weight_n / 2)
    skew_force_n = sheet.step("skew_force_n", lambda: layout.skew_ratio * wheel_load_n)
    vertical_moment_nm = sheet.step(
        "vertical_moment_nm",
        lambda: (
            (
                layout.design_reaction_n * layout.arm_mm
                + layout.weight_factor * weight_n * layout.wheelbase_mm / 8
            )
            / MM_PER_M
        ),
    )
    # Skewing and starting are not combined.
    lateral_moment_nm = sheet.step(
        "lateral_moment_nm",
        lambda: max(
            layout.skew_partial_factor
            * skew_force_n
            * max(layout.arm_mm, given.trolley_gauge_mm / 2)
            / MM_PER_M,
            given.corner_moment_nm,
        ),
    )
    check_bending(sheet, box, vertical_moment_nm, lateral_moment_nm)
    stress_range_mpa = sheet.step(
        "stress_range_mpa",
        lambda: (
            layout.reaction_range_n * layout.arm_mm / box.modulus_x_mm3
            + MM_PER_M * given.corner_moment_nm / (layout.load_partial_factor * box.modulus_y_mm3)
        ),
    )
    sheet.check("fatigue", lambda: stress_range_mpa <= layout.allowable_range_mpa)

    shear_force_n = sheet.step(
        "shear_force_n",
        lambda: layout.design_reaction_n + layout.weight_factor * weight_n / 2,
        result=False,
    )
    torsion_stress_mpa = sheet.step(
        "torsion_stress_mpa",
        lambda: (
            layout.skew_partial_factor
            * skew_force_n
            * box.web_height_mm
            / (2 * box.enclosed_area_mm2 * box.web_thickness_mm)
        ),
        result=False,
    )
    # The wheel's seat leaves half the height of the webs.
    shear_stress_mpa = sheet.step(
        "shear_stress_mpa",
        lambda: (
            1.5 * shear_force_n / (box.web_height_mm * box.web_thickness_mm) + torsion_stress_mpa
        ),
    )
    sheet.check("shear", lambda: shear_stress_mpa <= box.shear_strength_mpa)

    check_flange_buckling(sheet, box, vertical_moment_nm)
    web_shear_mpa = sheet.step(
        "web_shear_mpa",
        lambda: shear_force_n / (2 * box.web_height_mm * box.web_thickness_mm) + torsion_stress_mpa,
        result=False,
    )
    panel_length_mm = sheet.step(
        "panel_length_mm", lambda: max(layout.arm_mm, given.trolley_gauge_mm), result=False
    )
    # Beside a girder the full moment and the full shear act together.
    loading = WebLoading(vertical_moment_nm, lateral_moment_nm, web_shear_mpa, 1, panel_length_mm)
    check_web_buckling(sheet, material, box, loading, 0)
    return Carriage(layout, box, plates, mass_kg)


END_CARRIAGE = Calculation(
    "end-carriage",
    CarriageInput,
    design_carriage,
    group="bridge",
    example={
        "span_m": 22.5,
        "crane_group": "A5",
        "trolley_gauge_mm": 2400,
        "girder_reaction_n": 150000,
    },
    uses=(SCOPE,),
)
