"""Shoe brakes, and the factors of a brake and a coupling for each class of duty."""

from polispast_calc.engine import Part, Release, Row, per_release
from polispast_calc.engine.catalog.lookup import mass_of, none_stocked

# The magnet of these brakes overheats in a longer duty cycle.
MAGNET_SERIES = "ТКТ"
MAGNET_DUTY_CYCLE_PCT = 40


class Brake(Part, table="brakes"):
    series: str = ""
    torque_nm: float
    wheel_diameter_mm: float | None = None


class ClassFactors(Row, table="brake_factors"):
    class_: str
    brake_factor: float
    coupling_duty_factor: float


def brakes_for(catalog: Release, brake: Brake | None, duty_cycle_pct: float) -> tuple[Brake, ...]:
    """By mass, then torque."""
    long_duty = duty_cycle_pct > MAGNET_DUTY_CYCLE_PCT
    if brake is None:
        return _brakes(catalog, long_duty)
    if long_duty and brake.series == MAGNET_SERIES:
        brake.refuse(
            "not_for_duty",
            "A brake of the series {series} serves up to a duty cycle of {limit} %. "
            "Name one with a thruster.",
            series=MAGNET_SERIES,
            limit=MAGNET_DUTY_CYCLE_PCT,
        )
    return (brake,)


@per_release
def _brakes(catalog: Release, long_duty: bool) -> tuple[Brake, ...]:
    brakes = [b for b in catalog.rows(Brake) if not (long_duty and b.series == MAGNET_SERIES)]
    if not brakes:
        raise none_stocked("brake", Brake.table)
    return tuple(sorted(brakes, key=lambda brake: (mass_of(brake), brake.torque_nm)))


@per_release
def class_factors(catalog: Release, duty_class: str) -> ClassFactors:
    return catalog.row(ClassFactors, duty_class, "duty")
