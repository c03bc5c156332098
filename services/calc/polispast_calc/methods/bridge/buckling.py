"""Buckling of a box's flange and webs. No strength after buckling is counted."""

from itertools import pairwise
from typing import NamedTuple

from polispast_calc.engine import Sheet, formula
from polispast_calc.engine.maths import MM_PER_M, sqrt
from polispast_calc.methods.bridge.box import Box, Material

PANEL_EDGES = ((0.0, 1.0), (0.0, 0.2, 1.0), (0.0, 0.15, 0.35, 1.0))
"""For 0, 1 and 2 stiffeners along a web: shares of its height, from the top."""

plate_modulus_mpa = 189_800
"""π² E / (12 (1 − ν²)) of steel."""

_ELASTIC_FROM = 1.26


class WebLoading(NamedTuple):
    vertical_moment_nm: float
    lateral_moment_nm: float
    web_shear_mpa: float
    shear_share: float
    """Of that stress, the share that meets the full moment."""
    panel_length_mm: float


def check_flange_buckling(sheet: Sheet, box: Box, vertical_moment_nm: float) -> float:
    """Returns the stress in the flange."""
    flange_slenderness = sheet.step(
        "flange_slenderness",
        lambda: slenderness_of(box.yield_mpa, 4, box.flange_thickness_mm, box.web_gap_mm),
        result=False,
    )
    flange_reduction = _reduction(sheet, "flange_", flange_slenderness)
    flange_buckling_mpa = sheet.step(
        "flange_buckling_mpa", lambda: flange_reduction * box.design_strength_mpa
    )
    flange_stress_mpa = sheet.step(
        "flange_stress_mpa", lambda: MM_PER_M * vertical_moment_nm / box.modulus_x_mm3
    )
    sheet.check("flange_buckling", lambda: flange_stress_mpa <= flange_buckling_mpa)
    return flange_stress_mpa


def check_web_buckling(
    sheet: Sheet, material: Material, box: Box, loading: WebLoading, stiffeners: int
) -> None:
    """The sheet shows the panel that is used the most."""
    web_bending_mpa = sheet.step(
        "web_bending_mpa",
        lambda: MM_PER_M * loading.vertical_moment_nm * box.web_height_mm / (2 * box.inertia_x_mm4),
        result=False,
    )
    web_lateral_mpa = sheet.step(
        "web_lateral_mpa",
        lambda: (
            MM_PER_M
            * loading.lateral_moment_nm
            * (box.web_gap_mm / 2 + box.web_thickness_mm)
            / box.inertia_y_mm4
        ),
        result=False,
    )

    def panel(sheet: Sheet, upper_edge: float, lower_edge: float) -> tuple[float, Sheet]:
        sheet.found("upper_edge", upper_edge, result=False)
        sheet.found("lower_edge", lower_edge, result=False)
        panel_height_mm = sheet.step(
            "panel_height_mm", lambda: (lower_edge - upper_edge) * box.web_height_mm, result=False
        )
        edge_stress_mpa = sheet.step(
            "edge_stress_mpa",
            lambda: web_bending_mpa * (1 - 2 * upper_edge) + web_lateral_mpa,
            result=False,
        )
        stress_ratio = sheet.step(
            "stress_ratio",
            lambda: max(
                -3, (web_bending_mpa * (1 - 2 * lower_edge) + web_lateral_mpa) / edge_stress_mpa
            ),
            result=False,
        )
        normal_coefficient = _normal_coefficient(sheet, stress_ratio)
        normal_slenderness = sheet.step(
            "normal_slenderness",
            lambda: slenderness_of(
                box.yield_mpa, normal_coefficient, box.web_thickness_mm, panel_height_mm
            ),
            result=False,
        )
        normal_reduction = _reduction(sheet, "normal_", normal_slenderness)
        normal_usage = sheet.step(
            "normal_usage",
            lambda: edge_stress_mpa / (normal_reduction * box.design_strength_mpa),
            result=False,
        )
        short_side_mm = sheet.step(
            "short_side_mm", lambda: min(panel_height_mm, loading.panel_length_mm), result=False
        )
        shear_coefficient = sheet.step(
            "shear_coefficient",
            lambda: 5.34 + 4 * (short_side_mm / max(panel_height_mm, loading.panel_length_mm)) ** 2,
            result=False,
        )
        shear_slenderness = sheet.step(
            "shear_slenderness",
            lambda: slenderness_of(
                material.shear_ratio * box.yield_mpa,
                shear_coefficient,
                box.web_thickness_mm,
                short_side_mm,
            ),
            result=False,
        )
        shear_reduction = _reduction(sheet, "shear_", shear_slenderness)
        shear_usage = sheet.step(
            "shear_usage",
            lambda: loading.web_shear_mpa / (shear_reduction * box.shear_strength_mpa),
            result=False,
        )
        usage = sheet.step(
            "web_buckling_usage",
            lambda: max(
                sqrt(normal_usage**2 + (loading.shear_share * shear_usage) ** 2), shear_usage
            ),
        )
        return usage, sheet

    panels = [panel(sheet.scratch(), *edges) for edges in pairwise(PANEL_EDGES[stiffeners])]
    web_buckling_usage, worst = max(panels, key=lambda one: one[0])
    sheet.adopt(worst)
    sheet.check("web_buckling", lambda: web_buckling_usage <= 1)


def _normal_coefficient(sheet: Sheet, stress_ratio: float) -> float:
    if stress_ratio >= 0:
        return sheet.step("normal_coefficient", lambda: 8.2 / (1.05 + stress_ratio), result=False)
    if stress_ratio > -1:
        return sheet.step(
            "normal_coefficient",
            lambda: 7.81 - 6.29 * stress_ratio + 9.78 * stress_ratio**2,
            result=False,
        )
    return sheet.step("normal_coefficient", lambda: 5.98 * (1 - stress_ratio) ** 2, result=False)


def _reduction(sheet: Sheet, prefix: str, slenderness: float) -> float:
    """The share of its strength that a plate keeps."""
    with sheet.prefixed(prefix):
        if slenderness < _ELASTIC_FROM:
            return sheet.step(
                "reduction", lambda: min(1, 1.474 - 0.677 * slenderness), result=False
            )
        return sheet.step("reduction", lambda: 1 / slenderness**2, result=False)


@formula
def slenderness_of(
    strength_mpa: float, coefficient: float, thickness_mm: float, width_mm: float
) -> float:
    return width_mm / thickness_mm * sqrt(strength_mpa / (coefficient * plate_modulus_mpa))
