"""All that a formula may use besides arithmetic: functions, conversions and constants.

A name in capitals is printed as its number. Its unit is read from the name, as any other's is.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import cbrt as cbrt
from math import exp as exp
from math import floor as floor
from math import log10 as log10
from math import pi as pi
from math import prod as prod
from math import sqrt as sqrt
from typing import Any, TypeVar

Number = TypeVar("Number", int, float)

TOLERANCE = 1e-9
"""How far floating-point noise may carry a value past a limit or a step of rounding."""

g_m_s2 = 9.81

MM_PER_M = 1000
MM2_PER_M2 = 1_000_000
CM3_PER_L = 1000
KG_PER_T = 1000
N_PER_KN = 1000
W_PER_KW = 1000
J_PER_KJ = 1000
S_PER_MIN = 60
MIN_PER_H = 60
S_PER_H = 3600
REV_PER_MREV = 1_000_000
PCT_PER_ONE = 100

RIGHT_ANGLE_DEG = 90
HALF_TURN_DEG = 180
TURN_DEG = 360


def sum(values: Iterable[Number]) -> Number:
    """From the left, rounding each time. The built-in one rounds otherwise since Python 3.12."""
    total: Any = 0
    for value in values:
        total += value
    return total  # type: ignore[no-any-return]


def up(value: float, step: float) -> float:
    """The least multiple of `step` that is not below `value`."""
    count = math.ceil(value / step - TOLERANCE)
    return float(count * step) if step >= 1 else _multiple(count, step)


def down(value: float, step: float) -> float:
    """The greatest multiple of `step` that is not above `value`."""
    return _multiple(math.floor(value / step + TOLERANCE), step)


def nearest(value: float, step: float) -> float:
    """The nearest multiple of `step`; a half goes up."""
    return _multiple(math.floor(value / step + 0.5 + TOLERANCE), step)


def _multiple(count: int, step: float) -> float:
    # 3 * 0.1 is not 0.3 until it is rounded.
    return float(count * step) if step >= 1 else round(count * step, 12)


def ln(value: float) -> float:
    return math.log(value)


def sin_deg(angle_deg: float) -> float:
    return math.sin(math.radians(angle_deg))


def cos_deg(angle_deg: float) -> float:
    return math.cos(math.radians(angle_deg))


def tan_deg(angle_deg: float) -> float:
    return math.tan(math.radians(angle_deg))


def asin_deg(sine: float) -> float:
    return math.degrees(math.asin(sine))


def acos_deg(cosine: float) -> float:
    return math.degrees(math.acos(cosine))


def atan_deg(tangent: float) -> float:
    return math.degrees(math.atan(tangent))


def inv_deg(angle_deg: float) -> float:
    """The involute function, tan α − α."""
    return tan_deg(angle_deg) - math.radians(angle_deg)


def not_above(value: float, limit: float) -> bool:
    """`value <= limit` as a check judges it. It is for code, not for formulas."""
    return value <= limit + TOLERANCE * abs(limit)


def holds(value: float, relation: str, limit: float) -> bool:
    """Whether a condition is met. A null value, which is NaN here, meets none."""
    if relation == "<=":
        return not_above(value, limit)
    if relation == ">=":
        return not_above(-value, -limit)
    if relation == "==":
        return not_above(value, limit) and not_above(limit, value)
    return value < limit if relation == "<" else value > limit


def interpolate(x: float, points: Sequence[tuple[float, float]]) -> float:
    """Linear between points of rising x. It is for code, not for formulas.

    Beyond the points the end value holds: the caller must check, warn or refuse there.
    """
    if x <= points[0][0]:
        return points[0][1]
    for (x0, y0), (x1, y1) in pairwise(points):
        if x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return points[-1][1]
