"""Friction in a worm mesh, and the efficiency that it leaves."""

from collections.abc import Sequence
from typing import Annotated

from polispast_calc.engine import Limits, Refusal, Release, Row, Sheet, formula, per_release
from polispast_calc.engine.maths import tan_deg
from polispast_calc.methods.common.curves import read_curve

SCOPE = "worm-mesh"

DiameterFactor = Annotated[float, Limits(6, 25)]
LossFactor = Annotated[float, Limits(0.5, 1)]
Starts = Annotated[int, Limits(1, 4)]


class WormFriction(Row, table="worm_friction"):
    sliding_speed_m_s: float


@formula
def screw_efficiency(lead_angle_deg: float, friction_angle_deg: float) -> float:
    """With the worm driving."""
    return tan_deg(lead_angle_deg) / tan_deg(lead_angle_deg + friction_angle_deg)


def friction_column(wheel_group: str, worm_hardened: bool) -> str:
    wheel = "tin" if wheel_group == "tin_bronze" else "other"
    return f"{wheel}_{'hard' if worm_hardened else 'soft'}"


@per_release
def friction_rows(catalog: Release, column: str) -> Sequence[WormFriction]:
    """The speeds at which a pair of this kind is used, from rest upwards."""
    rows = [row for row in catalog.rows(WormFriction) if row.columns.get(column) is not None]
    if not rows:
        raise Refusal(
            "worm_hardened",
            "missing_row",
            "The table {table} has no row for this input.",
            table=WormFriction.table,
        )
    return sorted(rows, key=lambda row: row.sliding_speed_m_s)


def read_friction(sheet: Sheet, column: str, sliding_speed_m_s: float, field: str) -> float:
    """Enter `reduced_friction`. Past the end of the column, the input `field` is refused."""
    rows = friction_rows(sheet.catalog, column)
    too_fast = Refusal(
        field,
        "beyond_table",
        "This pair of materials is not used above {most} m/s of sliding, and here it is "
        "{speed} m/s. Choose tin bronze and a hardened worm, or give the friction.",
        most=rows[-1].sliding_speed_m_s,
        speed=sliding_speed_m_s,
    )
    return read_curve(
        sheet,
        "reduced_friction",
        rows,
        "sliding_speed_m_s",
        column,
        sliding_speed_m_s,
        below="hold",
        above=too_fast,
    )
