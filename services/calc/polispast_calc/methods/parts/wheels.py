"""Crane wheels, their steels, and the rails that they run on."""

from typing import Literal

from polispast_calc.engine import Part, Release, Row, per_release
from polispast_calc.engine.catalog.lookup import mass_of, stocked
from polispast_calc.methods.parts.orders import TO_CONFIRM, figure, of_part

RailKind = Literal["railway", "crane", "flat"]

_RAIL_PER_WHEEL_M = 10


class Wheel(Part, table="crane_wheels"):
    diameter_mm: float
    tread_width_mm: float
    max_load_kn: float | None = None


class Rail(Part, table="rails"):
    kind: str = ""
    head_width_mm: float
    head_radius_mm: float | None = None
    """With it the head is crowned, without it flat."""
    max_load_kn: float | None = None
    mass_kg_m: float | None = None


class RailSection(Part, table="rail_sections"):
    height_mm: float
    base_mm: float
    inertia_mm4: float
    modulus_mm3: float
    mass_kg_m: float


class WheelMaterial(Part, table="wheel_materials"):
    base_stress_mpa: float


class WheelLife(Row, table="wheel_lives"):
    wheel_life_h: float


class RollingFriction(Row, table="rolling_friction"):
    max_diameter_mm: float
    flat_mm: float
    crowned_mm: float


def wheels_on_rails(
    catalog: Release, wheel: Wheel | None, rail: Rail | None, rail_kind: RailKind
) -> list[tuple[Wheel, Rail]]:
    """By the mass of a wheel with its share of rail: a larger wheel comes before a heavier rail."""
    if wheel or rail:
        return _paired(catalog, wheel, rail, rail_kind)
    return _stocked_pairs(catalog, rail_kind)


@per_release
def _stocked_pairs(catalog: Release, rail_kind: RailKind) -> list[tuple[Wheel, Rail]]:
    return _paired(catalog, None, None, rail_kind)


def _paired(
    catalog: Release, wheel: Wheel | None, rail: Rail | None, rail_kind: RailKind
) -> list[tuple[Wheel, Rail]]:
    def mass_kg(pair: tuple[Wheel, Rail]) -> float:
        return round(mass_of(pair[0]) + _RAIL_PER_WHEEL_M * (pair[1].mass_kg_m or 0), 6)

    wheels = [wheel] if wheel else stocked(catalog.rows(Wheel), "wheel")
    rails = [rail] if rail else [row for row in catalog.rows(Rail) if row.kind == rail_kind]
    return sorted(((w, r) for w in wheels for r in stocked(rails, "rail")), key=mass_kg)


@of_part("Колесо")
def order_wheel(row: Wheel, material: WheelMaterial) -> str:
    standard = str(row.columns.get("standard") or "").replace("GOST", "ГОСТ")
    grade = material.designation.removesuffix("-hardened") or TO_CONFIRM
    hardness = figure(material.columns.get("hardness_hb"))
    return f"{row.designation} {standard}".strip() + f", сталь {grade}, твёрдость {hardness} HB"


@of_part("Рельс")
def order_rail(row: RailSection, length_mm: float) -> str:
    return f"{row.designation}, длина {figure(length_mm)} мм"
