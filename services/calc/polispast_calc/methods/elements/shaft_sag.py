"""The greatest deflection of a horizontal shaft under its own weight and that of its discs."""

from typing import NamedTuple

from polispast_calc.engine import Sheet, formula
from polispast_calc.engine.maths import g_m_s2, sum

_NARROWINGS = 40


class Disc(NamedTuple):
    mass_kg: float
    position_mm: float


class Shaft(NamedTuple):
    diameter_mm: float
    shaft_mass_kg: float
    inertia_mm4: float
    elastic_modulus_mpa: float


class Weight(NamedTuple):
    """A disc and a section of the shaft cut the span in three. These are the outer lengths."""

    mass_kg: float
    left_mm: float
    right_mm: float


@formula
def deflection(
    weights: list[Weight],
    shaft_mass_kg: float,
    place_mm: float,
    span_mm: float,
    modulus_mpa: float,
    inertia_mm4: float,
) -> float:
    """The elastic lines of an even load and of each point load, added up."""
    return (
        g_m_s2
        * (
            shaft_mass_kg * place_mm * (span_mm**3 - 2 * span_mm * place_mm**2 + place_mm**3) / 4
            + sum(
                one.mass_kg
                * one.left_mm
                * one.right_mm
                * (span_mm**2 - one.left_mm**2 - one.right_mm**2)
                for one in weights
            )
        )
        / (6 * modulus_mpa * inertia_mm4 * span_mm)
    )


def greatest_sag(sheet: Sheet, span_mm: float, rotor: list[Disc], shaft: Shaft) -> float:
    _, shaft_mass_kg, inertia_mm4, elastic_modulus_mpa = shaft

    def weights_about(place_mm: float) -> list[Weight]:
        return [
            Weight(mass_kg, min(position_mm, place_mm), span_mm - max(position_mm, place_mm))
            for mass_kg, position_mm in rotor
        ]

    def sag_at(share: float) -> float:
        place_mm = share * span_mm
        weights = weights_about(place_mm)
        return deflection(
            weights, shaft_mass_kg, place_mm, span_mm, elastic_modulus_mpa, inertia_mm4
        )

    # Every weight bends the shaft the same way, so its line has one lowest point.
    low, high = 0.0, 1.0
    for _ in range(_NARROWINGS):
        third = (high - low) / 3
        if sag_at(low + third) < sag_at(high - third):
            low += third
        else:
            high -= third
    lowest_point_mm = sheet.found("lowest_point_mm", round(low, 4) * span_mm, result=False)
    weights = weights_about(lowest_point_mm)
    return sheet.step(
        "max_deflection_mm",
        lambda: deflection(
            weights, shaft_mass_kg, lowest_point_mm, span_mm, elastic_modulus_mpa, inertia_mm4
        ),
    )
