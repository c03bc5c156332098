"""What a trial girder is made of: its rail, diaphragms and plates, and so its mass."""

from typing import NamedTuple

from polispast_calc.engine import Sheet, select
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import MM_PER_M, cbrt, sqrt, up
from polispast_calc.methods.bridge.box import Box
from polispast_calc.methods.bridge.cut_list import Plate, cut, weigh_plates
from polispast_calc.methods.bridge.girder_loads import GirderInput, Loads
from polispast_calc.methods.parts.plates import thicknesses_from
from polispast_calc.methods.parts.steels import steel_modulus_mpa
from polispast_calc.methods.parts.wheels import RailSection

WIDEST_SUPPORTS_MM = 750
CLOSEST_SUPPORTS_MM = 250


class Track(NamedTuple):
    """The trolley's rail on one girder, and the rules for what supports it."""

    rail: RailSection
    allowable_rail_mpa: float
    rail_mass_kg: float
    bay_ratio: float
    weld_mass_factor: float


class Build(NamedTuple):
    web_stiffeners: int
    end_height_mm: float
    taper_length_mm: float
    diaphragm_spacing_mm: float
    rail_support_spacing_mm: float
    short_diaphragm_height_mm: float
    plates: list[Plate]
    mass_kg: float


def lay_rail(sheet: Sheet, given: GirderInput, loads: Loads) -> Track:
    """The lightest that spans the usual distance between diaphragms, or else the heaviest."""
    allowable_rail_mpa = sheet.rule("allowable_rail_mpa")
    rail = given.rail
    if rail is None:
        rails = rising(sheet.catalog, RailSection, "mass_kg_m")
        spacing_mm = given.rail_support_spacing_mm or WIDEST_SUPPORTS_MM
        strong = (
            row
            for row in rails
            if check_rail(sheet.scratch(kept=False), loads, row, spacing_mm, allowable_rail_mpa)
        )
        rail = next(strong, rails[-1])
    laid = sheet.part("rail", rail)
    rail_mass_kg = sheet.step("rail_mass_kg", lambda: laid.mass_kg_m * given.span_m)
    return Track(
        laid,
        allowable_rail_mpa,
        rail_mass_kg,
        sheet.rule("bay_ratio"),
        sheet.rule("weld_mass_factor"),
    )


def check_rail(
    sheet: Sheet,
    loads: Loads,
    rail: RailSection,
    rail_support_spacing_mm: float,
    allowable_rail_mpa: float,
) -> bool:
    rail_stress_mpa = sheet.step(
        "rail_stress_mpa",
        lambda: loads.design_wheel_load_n * rail_support_spacing_mm / (6 * rail.modulus_mm3),
    )
    return sheet.check("rail_bending", lambda: rail_stress_mpa <= allowable_rail_mpa)


def build_girder(
    sheet: Sheet, given: GirderInput, loads: Loads, track: Track, box: Box, web_stiffeners: int
) -> Build:
    span_mm, rail = loads.span_mm, track.rail
    web_height_mm, web_gap_mm, web_thickness_mm, flange_thickness_mm = box[:4]
    sheet.hold("web_stiffeners", sheet.found("web_stiffeners", web_stiffeners))
    end_height_mm = sheet.size(
        "end_height_mm", lambda: min(web_height_mm, max(300, up(web_height_mm / 2, 50)))
    )
    taper_length_mm = sheet.step("taper_length_mm", lambda: up(span_mm / 8, 10))

    diaphragm_spacing_mm = sheet.size(
        "diaphragm_spacing_mm", lambda: span_mm / up(span_mm / (track.bay_ratio * web_height_mm), 1)
    )
    if web_stiffeners:
        # The stiffeners are sized for that.
        sheet.fit(
            "diaphragm_spacing", lambda: diaphragm_spacing_mm <= track.bay_ratio * web_height_mm
        )
    rail_support_spacing_mm = _space_supports(sheet, given, loads, track, diaphragm_spacing_mm)
    check_rail(sheet, loads, rail, rail_support_spacing_mm, track.allowable_rail_mpa)
    bays = sheet.step("bays", lambda: up(span_mm / diaphragm_spacing_mm, 1), result=False)
    short_diaphragms = sheet.step(
        "short_diaphragms",
        lambda: bays * (up(diaphragm_spacing_mm / rail_support_spacing_mm, 1) - 1),
        result=False,
    )
    diaphragm_thickness_mm, short_diaphragm_height_mm = _size_diaphragms(
        sheet, given, loads, rail, box, short_diaphragms > 0
    )

    bottom_length_mm = sheet.step(
        "bottom_length_mm",
        lambda: up(
            span_mm
            + 2
            * (sqrt(taper_length_mm**2 + (web_height_mm - end_height_mm) ** 2) - taper_length_mm),
            1,
        ),
        result=False,
    )
    stiffener_width_mm = 0.0
    if web_stiffeners:
        # Flats inside the box, with an inertia of 4 h t³.
        stiffener_width_mm = sheet.step(
            "stiffener_width_mm",
            lambda: up(cbrt(12 * web_height_mm * web_thickness_mm**2), 5),
            result=False,
        )
    corners_mm2 = taper_length_mm * (web_height_mm - end_height_mm)
    plates, mass_kg = weigh_plates(
        sheet,
        track.weld_mass_factor,
        cut("top_flange", 1, flange_thickness_mm, box.flange_width_mm, span_mm),
        cut("bottom_flange", 1, flange_thickness_mm, box.flange_width_mm, bottom_length_mm),
        cut("web", 2, web_thickness_mm, web_height_mm, span_mm, corners_mm2),
        cut("diaphragm", bays + 1, diaphragm_thickness_mm, web_gap_mm, web_height_mm),
        cut(
            "short_diaphragm",
            short_diaphragms,
            diaphragm_thickness_mm,
            web_gap_mm,
            short_diaphragm_height_mm,
        ),
        cut("web_stiffener", 2 * web_stiffeners, web_thickness_mm, stiffener_width_mm, span_mm),
    )
    return Build(
        web_stiffeners,
        end_height_mm,
        taper_length_mm,
        diaphragm_spacing_mm,
        rail_support_spacing_mm,
        short_diaphragm_height_mm,
        plates,
        mass_kg,
    )


def _space_supports(
    sheet: Sheet, given: GirderInput, loads: Loads, track: Track, diaphragm_spacing_mm: float
) -> float:
    if given.rail_support_spacing_mm:
        spacing_mm = min(given.rail_support_spacing_mm, diaphragm_spacing_mm)
        return sheet.hold(
            "rail_support_spacing_mm", sheet.found("rail_support_spacing_mm", spacing_mm)
        )
    rail = track.rail
    rail_reach_mm = sheet.step(
        "rail_reach_mm",
        lambda: max(
            CLOSEST_SUPPORTS_MM,
            min(
                WIDEST_SUPPORTS_MM,
                6 * rail.modulus_mm3 * track.allowable_rail_mpa / loads.design_wheel_load_n,
            ),
        ),
        result=False,
    )
    return sheet.size(
        "rail_support_spacing_mm",
        lambda: diaphragm_spacing_mm / up(diaphragm_spacing_mm / rail_reach_mm, 1),
    )


def _size_diaphragms(
    sheet: Sheet, given: GirderInput, loads: Loads, rail: RailSection, box: Box, any_short: bool
) -> tuple[float, float]:
    """One takes the whole wheel. Returns their thickness, and the height of the short ones."""
    design_wheel_load_n = loads.design_wheel_load_n
    bearing_length_mm = sheet.step(
        "bearing_length_mm",
        lambda: min(box.web_gap_mm, rail.base_mm + 2 * box.flange_thickness_mm),
        result=False,
    )

    def check(sheet: Sheet, diaphragm_thickness_mm: float) -> float:
        sheet.found("diaphragm_thickness_mm", diaphragm_thickness_mm)
        diaphragm_bearing_mpa = sheet.step(
            "diaphragm_bearing_mpa",
            lambda: design_wheel_load_n / (bearing_length_mm * diaphragm_thickness_mm),
        )
        sheet.check("diaphragm_bearing", lambda: diaphragm_bearing_mpa <= box.design_strength_mpa)
        sheet.check(
            "diaphragm_buckling",
            lambda: (
                design_wheel_load_n
                <= 3 * steel_modulus_mpa * diaphragm_thickness_mm**3 / box.web_gap_mm
            ),
        )
        return sheet.hold("diaphragm_thickness_mm", diaphragm_thickness_mm)

    thickness_mm = given.diaphragm_thickness_mm
    stock = [thickness_mm] if thickness_mm else thicknesses_from(sheet.catalog, 4)
    diaphragm_thickness_mm = select(sheet, stock, check)

    diaphragm_moment_nm = sheet.step(
        "diaphragm_moment_nm",
        lambda: design_wheel_load_n * (2 * box.web_gap_mm - bearing_length_mm) / (8 * MM_PER_M),
        result=False,
    )
    if given.short_diaphragm_height_mm:
        height_mm = min(given.short_diaphragm_height_mm, box.web_height_mm)
        short_diaphragm_height_mm = sheet.found("short_diaphragm_height_mm", height_mm)
        sheet.hold("short_diaphragm_height_mm", height_mm)
    else:
        required_height_mm = sheet.step(
            "required_height_mm",
            lambda: sqrt(
                6
                * MM_PER_M
                * diaphragm_moment_nm
                / (diaphragm_thickness_mm * box.design_strength_mpa)
            ),
            result=False,
        )
        short_diaphragm_height_mm = sheet.size(
            "short_diaphragm_height_mm",
            lambda: min(
                box.web_height_mm, up(max(50, 0.2 * box.web_height_mm, required_height_mm), 10)
            ),
        )
    if any_short:
        diaphragm_bending_mpa = sheet.step(
            "diaphragm_bending_mpa",
            lambda: (
                6
                * MM_PER_M
                * diaphragm_moment_nm
                / (diaphragm_thickness_mm * short_diaphragm_height_mm**2)
            ),
        )
    else:
        diaphragm_bending_mpa = sheet.found("diaphragm_bending_mpa", 0.0)
    sheet.check("diaphragm_bending", lambda: diaphragm_bending_mpa <= box.design_strength_mpa)
    return diaphragm_thickness_mm, short_diaphragm_height_mm
