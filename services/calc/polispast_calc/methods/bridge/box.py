"""A welded box section: its properties, and what its steel and its welded details allow."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Input, Limits, Reads, Refusal, Row, Sheet, formula
from polispast_calc.engine.maths import MM_PER_M, cbrt, not_above
from polispast_calc.methods.parts.plates import DETAILS, FatigueDetail, PlateSteel
from polispast_common.messages import Message

SCOPE = "box-section"
FATIGUE_BASE_CYCLES = 2_000_000
FLANGE_EDGES_MM = 40
"""Both edges of a flange together stand so far out from the webs."""

Span = Annotated[float, Limits(4, 50)]
Thickness = Annotated[float, Limits(4, 40)]
Cycles = Annotated[float, Limits(1000, 1e8)]
CraneGroup = Literal["A1", "A2", "A3", "A4", "A5", "A6", "A7", "A8"]

_USUAL_STEEL = "09G2S"
_STRONGEST_MPA = 460


class Group(Row, table="crane_groups"):
    full_load_cycles: float
    hoisting_class: str
    deflection_ratio: float


class BoxInput(Input):
    span_m: Span
    crane_group: CraneGroup
    steel: Annotated[PlateSteel | None, Reads("yield_mpa")] = None
    condition_factor: Annotated[float, Limits(0.5, 1)] | None = None
    fatigue_detail: Annotated[FatigueDetail | None, Reads("range_mpa")] = None
    full_load_cycles: Cycles | None = None
    fatigue_safety_factor: Annotated[float, Limits(1, 3)] | None = None
    web_height_mm: Annotated[float, Limits(200, 4000)] | None = None
    web_gap_mm: Annotated[float, Limits(100, 2000)] | None = None
    web_thickness_mm: Thickness | None = None
    flange_thickness_mm: Thickness | None = None
    flange_width_mm: Annotated[float, Limits(at_most=2500)] | None = None


class BoxSize(NamedTuple):
    web_height_mm: float
    web_gap_mm: float
    web_thickness_mm: float
    flange_thickness_mm: float


class Material(NamedTuple):
    """What every trial section is judged with."""

    steel: PlateSteel
    condition_factor: float
    material_factor: float
    shear_ratio: float
    overhang_ratio: float
    thin_up_to_mm: float = 20
    """A thicker plate has the steel's lower yield strength."""


class Box(NamedTuple):
    web_height_mm: float
    web_gap_mm: float
    web_thickness_mm: float
    flange_thickness_mm: float
    flange_width_mm: float
    height_mm: float
    inertia_x_mm4: float
    modulus_x_mm3: float
    inertia_y_mm4: float
    modulus_y_mm3: float
    enclosed_area_mm2: float
    yield_mpa: float
    design_strength_mpa: float
    shear_strength_mpa: float


def group_of(sheet: Sheet, crane_group: CraneGroup) -> Group:
    return sheet.use(sheet.catalog.row(Group, crane_group, "crane_group"))


def state_material(sheet: Sheet, given: BoxInput) -> Material:
    _require_wide_flange(given)
    steel = sheet.hold("steel", sheet.usual_part("steel", PlateSteel, _USUAL_STEEL))
    if not (steel.thick_yield_mpa or 0) <= steel.yield_mpa <= _STRONGEST_MPA:
        steel.refuse(
            "out_of_range",
            "The method covers a yield_mpa up to {limit}, and a thick_yield_mpa not above it.",
            limit=_STRONGEST_MPA,
        )
    return Material(
        steel,
        sheet.rule("condition_factor"),
        sheet.rule("material_factor"),
        sheet.rule("shear_ratio"),
        sheet.rule("overhang_ratio"),
    )


def allow_fatigue(
    sheet: Sheet, usual_detail: str, equivalent_cycles: float
) -> tuple[float, float, float]:
    """Returns the allowable stress range, the stress history and the safety factor."""
    detail = sheet.usual_part("fatigue_detail", FatigueDetail, usual_detail)
    sheet.hold("fatigue_detail", detail)
    if detail.origin != "custom" and detail.designation in DETAILS:
        sheet.remark(Message(DETAILS[detail.designation]))
    fatigue_safety_factor = sheet.rule("fatigue_safety_factor")
    stress_history = sheet.step(
        "stress_history", lambda: equivalent_cycles / FATIGUE_BASE_CYCLES, result=False
    )
    allowable_range_mpa = sheet.step(
        "allowable_range_mpa",
        lambda: detail.range_mpa / (fatigue_safety_factor * cbrt(stress_history)),
    )
    return allowable_range_mpa, stress_history, fatigue_safety_factor


def lay_out_box(sheet: Sheet, material: Material, size: BoxSize) -> Box:
    web_height_mm, web_gap_mm, web_thickness_mm, flange_thickness_mm = size
    for name, value in zip(size._fields, size, strict=True):
        sheet.hold(name, sheet.found(name, value))
    flange_width_mm = sheet.size(
        "flange_width_mm", lambda: usual_flange_width(web_gap_mm, web_thickness_mm)
    )
    sheet.limit(
        "flange_overhang",
        lambda: (
            (flange_width_mm - web_gap_mm) / 2 - web_thickness_mm
            <= material.overhang_ratio * flange_thickness_mm
        ),
    )
    height_mm = sheet.step("height_mm", lambda: web_height_mm + 2 * flange_thickness_mm)
    sheet.step(
        "area_mm2",
        lambda: 2 * (flange_width_mm * flange_thickness_mm + web_height_mm * web_thickness_mm),
    )
    inertia_x_mm4 = sheet.step(
        "inertia_x_mm4",
        lambda: box_inertia(web_height_mm, web_thickness_mm, flange_width_mm, flange_thickness_mm),
    )
    modulus_x_mm3 = sheet.step("modulus_x_mm3", lambda: 2 * inertia_x_mm4 / height_mm)
    inertia_y_mm4 = sheet.step(
        "inertia_y_mm4",
        lambda: (
            flange_thickness_mm * flange_width_mm**3 / 6
            + web_height_mm * web_thickness_mm**3 / 6
            + web_height_mm * web_thickness_mm * (web_gap_mm + web_thickness_mm) ** 2 / 2
        ),
    )
    modulus_y_mm3 = sheet.step("modulus_y_mm3", lambda: 2 * inertia_y_mm4 / flange_width_mm)
    enclosed_area_mm2 = sheet.step(
        "enclosed_area_mm2",
        lambda: enclosed_area(web_height_mm, web_gap_mm, web_thickness_mm, flange_thickness_mm),
        result=False,
    )

    steel = material.steel
    thick = max(web_thickness_mm, flange_thickness_mm) > material.thin_up_to_mm
    yield_mpa = sheet.read(
        "yield_mpa", (thick and steel.thick_yield_mpa) or steel.yield_mpa, result=False
    )
    design_strength_mpa = sheet.step(
        "design_strength_mpa",
        lambda: material.condition_factor * yield_mpa / material.material_factor,
    )
    shear_strength_mpa = sheet.step(
        "shear_strength_mpa", lambda: material.shear_ratio * design_strength_mpa, result=False
    )
    return Box(
        *size,
        flange_width_mm,
        height_mm,
        inertia_x_mm4,
        modulus_x_mm3,
        inertia_y_mm4,
        modulus_y_mm3,
        enclosed_area_mm2,
        yield_mpa,
        design_strength_mpa,
        shear_strength_mpa,
    )


def check_bending(
    sheet: Sheet, box: Box, vertical_moment_nm: float, lateral_moment_nm: float
) -> None:
    bending_stress_mpa = sheet.step(
        "bending_stress_mpa",
        lambda: (
            MM_PER_M
            * (vertical_moment_nm / box.modulus_x_mm3 + lateral_moment_nm / box.modulus_y_mm3)
        ),
    )
    sheet.check("bending", lambda: bending_stress_mpa <= box.design_strength_mpa)


@formula
def usual_flange_width(web_gap_mm: float, web_thickness_mm: float) -> float:
    return web_gap_mm + 2 * web_thickness_mm + FLANGE_EDGES_MM


@formula
def box_inertia(web_height_mm: float, web_mm: float, width_mm: float, flange_mm: float) -> float:
    """About the level axis. `web_mm` and `flange_mm` are thicknesses."""
    return (
        web_mm * web_height_mm**3 / 6
        + width_mm * flange_mm**3 / 6
        + width_mm * flange_mm * (web_height_mm + flange_mm) ** 2 / 2
    )


@formula
def enclosed_area(web_height_mm: float, gap_mm: float, web_mm: float, flange_mm: float) -> float:
    """Within the mid-lines of the plates."""
    return (gap_mm + web_mm) * (web_height_mm + flange_mm)


def require_between(name: str, value: float | None, least: float, most: float) -> None:
    """For an input whose hard limits follow from other inputs."""
    limits = Limits(least, most)
    if value is not None and not (not_above(least, value) and not_above(value, most)):
        fault = limits.fault(name, float(value))
        raise Refusal(name, fault.code, fault.message)


def require_given(given: Input, name: str, *others: str) -> None:
    """The input `name` means nothing while the `others` are left to the search."""
    if lacking := [other for other in others if getattr(given, other) is None]:
        raise Refusal(
            name, "conflict", "This input needs others with it. Give: {names}.", names=lacking
        )


def _require_wide_flange(given: BoxInput) -> None:
    if given.flange_width_mm:
        require_given(given, "flange_width_mm", "web_gap_mm", "web_thickness_mm")
        over_webs_mm = (given.web_gap_mm or 0) + 2 * (given.web_thickness_mm or 0)
        require_between("flange_width_mm", given.flange_width_mm, over_webs_mm, 2500)
