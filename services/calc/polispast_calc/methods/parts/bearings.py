"""Rolling bearings and their rating life, to GOST 18855 (ISO 281)."""

from typing import Literal, get_args

from polispast_calc.engine import Part, Release, Row, formula, per_release
from polispast_calc.engine.maths import MIN_PER_H, N_PER_KN, REV_PER_MREV

BALL_EXPONENT = 3.0
ROLLER_EXPONENT = 10 / 3
TURNING_RPM = 1
"""A slower bearing is judged by its static rating alone."""
SLOWEST_RATED_RPM = 10
"""A slower bearing that still turns is rated as if it ran at this speed."""

RadialKind = Literal[
    "deep_groove_ball",
    "angular_ball",
    "self_aligning_ball",
    "cylindrical_roller",
    "tapered_roller",
    "spherical_roller",
]
RADIAL_KINDS: tuple[str, ...] = get_args(RadialKind)


class Bearing(Part, table="radial_bearings"):
    iso_designation: str = ""
    kind: str
    bore_mm: float
    outer_mm: float
    width_mm: float
    dynamic_rating_kn: float
    static_rating_kn: float
    e: float
    y: float
    y0: float

    @property
    def life_exponent(self) -> float:
        return BALL_EXPONENT if self.kind.endswith("ball") else ROLLER_EXPONENT

    def require_kind(self, *kinds: str) -> None:
        if self.kind not in kinds:
            self.refuse(
                "wrong_kind",
                "A bearing of the kind “{kind}” does not serve here. The kinds are: {kinds}.",
                kind=self.kind,
                kinds=kinds,
            )


class ThrustBearing(Part, table="thrust_bearings"):
    bore_mm: float
    outer_mm: float
    height_mm: float
    static_rating_kn: float
    dynamic_rating_kn: float


class SpectrumStep(Row, table="load_spectra"):
    class_: str
    load_fraction: float
    time_fraction: float


@per_release
def bearings_of_kind(catalog: Release, kind: str) -> list[Bearing]:
    """By bore, then outer diameter, then width."""
    bearings = (row for row in catalog.rows(Bearing) if row.kind == kind)
    return sorted(bearings, key=lambda row: (row.bore_mm, row.outer_mm, row.width_mm))


@formula
def rated_speed(speed_rpm: float) -> float:
    return max(SLOWEST_RATED_RPM, speed_rpm)


@formula
def revolutions(life_h: float, speed_rpm: float) -> float:
    """In millions."""
    return MIN_PER_H * speed_rpm * life_h / REV_PER_MREV


@formula
def hours(life_mrev: float, speed_rpm: float) -> float:
    return REV_PER_MREV * life_mrev / (MIN_PER_H * speed_rpm)


@formula
def rating_life(rating_kn: float, load_n: float, exponent: float) -> float:
    """In millions of revolutions, which makes a step that uses it empirical."""
    return (N_PER_KN * rating_kn / load_n) ** exponent


@formula
def rating_for_life(load_n: float, life_mrev: float, exponent: float) -> float:
    """The inverse of `rating_life`, in newtons."""
    return load_n * life_mrev ** (1 / exponent)
