"""The beam and the strut of a jib: their stresses, buckling and deflections."""

from typing import NamedTuple

from polispast_calc.engine import (
    Part,
    Row,
    Sheet,
    formula,
)
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import (
    MM_PER_M,
    cos_deg,
    g_m_s2,
    sin_deg,
    sqrt,
    tan_deg,
)
from polispast_calc.methods.common.curves import read_curve
from polispast_calc.methods.parts.steels import steel_modulus_mpa


class RolledSection(Part):
    width_mm: float
    area_mm2: float
    mass_kg_m: float
    inertia_x_mm4: float
    centroid_mm: float
    """From the back of the web or the leg."""

    def require_centroid_inside(self) -> None:
        if self.centroid_mm >= self.width_mm:
            self.refuse("centroid_outside", "centroid_mm must be less than width_mm.")


class Channel(RolledSection, table="channels"):
    inertia_y_mm4: float
    modulus_x_mm3: float


class Angle(RolledSection, table="angles"):
    pass


class BucklingFactor(Row, table="buckling_factors"):
    slenderness: float
    factor: float


class Jib(NamedTuple):
    """The layout, loads and limits, which no choice of sections changes."""

    radius_m: float
    strut_angle_deg: float
    overhang_m: float
    span_m: float
    strut_length_m: float
    load_n: float
    load_factor: float
    design_load_n: float
    side_force_n: float
    allowable_stress_mpa: float
    max_slenderness: float
    deflection_ratio: float


class Beam(NamedTuple):
    beam_area_mm2: float
    beam_inertia_mm4: float
    vertical_modulus_mm3: float
    side_modulus_mm3: float
    beam_weight_n_m: float
    weight_reaction_n: float


def check_beam(sheet: Sheet, jib: Jib, channel: Channel, trolley: bool) -> tuple[Beam, float]:
    """Also returns the force on the strut's joint. Peaks at different sections are added."""
    beam = describe_beam(sheet, jib, channel)
    node_force_n = check_load_at_tip(sheet, jib, beam)
    if trolley:
        check_load_at_mid_span(sheet, jib, beam)
    return beam, node_force_n


def describe_beam(sheet: Sheet, jib: Jib, channel: Channel) -> Beam:
    """Two channels welded toe to toe into a box."""
    sheet.part("channel", channel).require_centroid_inside()
    beam_area_mm2 = sheet.step("beam_area_mm2", lambda: 2 * channel.area_mm2, result=False)
    beam_inertia_mm4 = sheet.step(
        "beam_inertia_mm4", lambda: 2 * channel.inertia_x_mm4, result=False
    )
    vertical_modulus_mm3 = sheet.step(
        "vertical_modulus_mm3", lambda: 2 * channel.modulus_x_mm3, result=False
    )
    side_modulus_mm3 = sheet.step(
        "side_modulus_mm3",
        lambda: (
            2
            * (
                channel.inertia_y_mm4
                + channel.area_mm2 * (channel.width_mm - channel.centroid_mm) ** 2
            )
            / channel.width_mm
        ),
        result=False,
    )
    beam_weight_n_m = sheet.step(
        "beam_weight_n_m", lambda: 2 * channel.mass_kg_m * g_m_s2, result=False
    )
    weight_reaction_n = sheet.step(
        "weight_reaction_n",
        lambda: beam_weight_n_m * jib.radius_m**2 / (2 * jib.span_m),
        result=False,
    )
    return Beam(
        beam_area_mm2,
        beam_inertia_mm4,
        vertical_modulus_mm3,
        side_modulus_mm3,
        beam_weight_n_m,
        weight_reaction_n,
    )


def check_load_at_tip(sheet: Sheet, jib: Jib, beam: Beam) -> float:
    node_force_n = sheet.step(
        "node_force_n",
        lambda: jib.design_load_n * jib.radius_m / jib.span_m + beam.weight_reaction_n,
    )
    beam_force_n = sheet.step("beam_force_n", lambda: node_force_n / tan_deg(jib.strut_angle_deg))
    overhang_moment_nm = sheet.step(
        "overhang_moment_nm",
        lambda: jib.design_load_n * jib.overhang_m + beam.beam_weight_n_m * jib.overhang_m**2 / 2,
    )
    tip_stress_mpa = sheet.step(
        "tip_stress_mpa",
        lambda: (
            beam_force_n / beam.beam_area_mm2
            + MM_PER_M
            * (overhang_moment_nm + beam.beam_weight_n_m * jib.span_m**2 / 8)
            / beam.vertical_modulus_mm3
            + MM_PER_M * jib.side_force_n * jib.radius_m / beam.side_modulus_mm3
        ),
    )
    sheet.check("beam_tip_stress", lambda: tip_stress_mpa <= jib.allowable_stress_mpa)
    return node_force_n


def check_load_at_mid_span(sheet: Sheet, jib: Jib, beam: Beam) -> None:
    span_moment_nm = sheet.step(
        "span_moment_nm",
        lambda: jib.design_load_n * jib.span_m / 4 + beam.beam_weight_n_m * jib.span_m**2 / 8,
    )
    span_stress_mpa = sheet.step(
        "span_stress_mpa",
        lambda: (
            (jib.design_load_n / 2 + beam.weight_reaction_n)
            / (beam.beam_area_mm2 * tan_deg(jib.strut_angle_deg))
            + MM_PER_M * span_moment_nm / beam.vertical_modulus_mm3
            + MM_PER_M * jib.side_force_n * jib.span_m / (2 * beam.side_modulus_mm3)
        ),
    )
    sheet.check("beam_span_stress", lambda: span_stress_mpa <= jib.allowable_stress_mpa)
    span_deflection_mm = sheet.step(
        "span_deflection_mm",
        lambda: (
            jib.load_n
            * (MM_PER_M * jib.span_m) ** 3
            / (48 * steel_modulus_mpa * beam.beam_inertia_mm4)
        ),
    )
    sheet.check(
        "span_deflection",
        lambda: span_deflection_mm <= MM_PER_M * jib.span_m / jib.deflection_ratio,
    )


def check_strut(sheet: Sheet, jib: Jib, angle: Angle, node_force_n: float) -> float:
    """Two equal angles back to back, pinned at both ends. Returns their area."""
    sheet.part("angle", angle).require_centroid_inside()
    strut_force_n = sheet.step("strut_force_n", lambda: node_force_n / sin_deg(jib.strut_angle_deg))
    slenderness = sheet.step(
        "slenderness",
        lambda: MM_PER_M * jib.strut_length_m / sqrt(angle.inertia_x_mm4 / angle.area_mm2),
    )
    sheet.limit("strut_slenderness", lambda: slenderness <= jib.max_slenderness)
    buckling_factor = buckling_factor_at(sheet, slenderness)
    strut_area_mm2 = sheet.step("strut_area_mm2", lambda: 2 * angle.area_mm2, result=False)
    strut_modulus_mm3 = sheet.step(
        "strut_modulus_mm3",
        lambda: 2 * angle.inertia_x_mm4 / (angle.width_mm - angle.centroid_mm),
        result=False,
    )
    strut_moment_nm = sheet.step(
        "strut_moment_nm",
        lambda: (
            2 * angle.mass_kg_m * g_m_s2 * cos_deg(jib.strut_angle_deg) * jib.strut_length_m**2 / 8
        ),
        result=False,
    )
    strut_stress_mpa = sheet.step(
        "strut_stress_mpa",
        lambda: beam_column_stress(
            strut_force_n, strut_moment_nm, buckling_factor, strut_area_mm2, strut_modulus_mm3
        ),
    )
    # The factors are those of mild steel, and would overrate a stronger one.
    buckling_base_mpa = sheet.rule("buckling_base_mpa")
    sheet.check(
        "strut_buckling",
        lambda: strut_stress_mpa <= min(jib.allowable_stress_mpa, buckling_base_mpa),
    )
    return strut_area_mm2


@formula
def beam_column_stress(
    force_n: float, moment_nm: float, buckling_factor: float, area_mm2: float, modulus_mm3: float
) -> float:
    return force_n / (buckling_factor * area_mm2) + MM_PER_M * moment_nm / modulus_mm3


def buckling_factor_at(sheet: Sheet, slenderness: float) -> float:
    """Beyond its table the factor falls as Euler's load does."""
    rows = rising(sheet.catalog, BucklingFactor, "slenderness")
    last = rows[-1]
    if slenderness <= last.slenderness:
        return read_curve(
            sheet,
            "buckling_factor",
            rows,
            "slenderness",
            "factor",
            slenderness,
            below="hold",
            above="hold",
        )
    sheet.use(last)
    return sheet.step(
        "buckling_factor", lambda: last.factor * (last.slenderness / slenderness) ** 2
    )


def check_tip_deflection(sheet: Sheet, jib: Jib, beam: Beam, strut_area_mm2: float) -> float:
    """By virtual work: the beam's bending, its stretch and the strut's shortening."""
    bending_deflection_mm = sheet.step(
        "bending_deflection_mm",
        lambda: (
            jib.load_n
            * MM_PER_M**3
            * jib.overhang_m**2
            * jib.radius_m
            / (3 * steel_modulus_mpa * beam.beam_inertia_mm4)
        ),
        result=False,
    )
    axial_deflection_mm = sheet.step(
        "axial_deflection_mm",
        lambda: (
            MM_PER_M
            * jib.load_n
            / steel_modulus_mpa
            * (jib.radius_m / jib.span_m) ** 2
            * (
                jib.span_m / (beam.beam_area_mm2 * tan_deg(jib.strut_angle_deg) ** 2)
                + jib.strut_length_m / (strut_area_mm2 * sin_deg(jib.strut_angle_deg) ** 2)
            )
        ),
        result=False,
    )
    tip_deflection_mm = sheet.step(
        "tip_deflection_mm", lambda: bending_deflection_mm + axial_deflection_mm
    )
    sheet.check(
        "tip_deflection",
        lambda: tip_deflection_mm <= MM_PER_M * jib.radius_m / jib.deflection_ratio,
    )
    return tip_deflection_mm
