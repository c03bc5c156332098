"""Numbers as they are printed."""

import math
import operator
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache

from polispast_common.messages import digits_to_print

SPACE = "\N{NO-BREAK SPACE}"
MINUS = "\N{MINUS SIGN}"

_HOLDS = {
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
    "==": operator.eq,
}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_THOUSANDS = re.compile(r"(?<=\d)(?=(?:\d{3})+$)")
_DIGITS = 4
GIVEN_DIGITS = 12
"""Enough to print what a user sent as it was sent."""


@lru_cache(maxsize=4096)
def rounded(value: float, digits: int = _DIGITS) -> str:
    """A Python literal, with the digits that calc gives the numbers in a formula."""
    text = f"{value + 0.0:.{digits_to_print(value, digits)}g}"
    return f"{Decimal(text):f}" if "e" in text and 1e-7 < abs(value) < 1e9 else text


@lru_cache(maxsize=4096)
def as_result(value: float, digits: int = _DIGITS) -> str:
    """A value that was worked out, which has four digits even where six would make it exact."""
    if abs(value) >= 1000 and not 2 * value % 1:
        return rounded(value, digits)
    # The nudge makes an exact half round up, as people round it.
    return rounded(value * (1 + 1e-13), digits)


def for_drawing(value: float, unit: str) -> str:
    return f"{value:.{4 if unit == '°' else 3}f}".rstrip("0").removesuffix(".")


def in_degrees(angle: float) -> str:
    """`12°50′19″`."""
    minutes, seconds = divmod(round(abs(angle) * 3600), 60)
    degrees, minutes = divmod(minutes, 60)
    rest = f"{minutes:02}′{seconds:02}″" if minutes or seconds else ""
    return f"{MINUS * (angle < 0)}{degrees}°{rest}"


def compared(
    value: float,
    relation: str,
    limit: float,
    passed: bool,
    literals: Sequence[Callable[[float, int], str]] = (rounded, rounded),
) -> tuple[str, str]:
    """A check's two sides, with as many digits as it takes for them to show its outcome.

    Sides that differ within six digits never read alike: `159.998 ≤ 160`.
    """
    for digits in range(_DIGITS, 18):
        left, right = literals[0](value, digits), literals[1](limit, digits)
        if left == right and digits < 6 and f"{value:.6g}" != f"{limit:.6g}":
            continue
        if _HOLDS[relation](float(left), float(right)) == passed:
            return left, right
    # The check was met within its tolerance for floating-point noise.
    return rounded(limit), rounded(limit)


def percentage(utilisation: float, passed: bool, lang: str) -> str:
    """A failed check's utilisation is rounded up, so that it never reads 100 %."""
    tenths = utilisation * 1000
    if passed:
        share = float(round(tenths / 10))
    elif tenths < 1010:
        share = math.ceil(tenths) / 10
    else:
        share = float(round(tenths / 10))
    return f"{in_text(rounded(share), lang)}{SPACE}%"


@lru_cache(maxsize=4096)
def localised(digits: str, lang: str) -> str:
    """Unsigned digits with the language's decimal mark, in groups of three from 10 000 up."""
    whole, point, fraction = digits.removesuffix(".0").partition(".")
    if len(whole) > 4:
        whole = _THOUSANDS.sub(SPACE, whole)
    return whole + ("," if point and lang != "en" else point) + fraction


@lru_cache(maxsize=4096)
def in_text(literal: str, lang: str) -> str:
    """A Python literal as it stands in a sentence or a table: `−1,2·10⁻⁹`."""
    digits, _, exponent = literal.lstrip("-").partition("e")
    power = f"·10{str(int(exponent)).translate(_RAISED)}" if exponent else ""
    return (MINUS if literal[0] == "-" else "") + localised(digits, lang) + power


@lru_cache(maxsize=4096)
def with_unit(number: str, unit: str) -> str:
    return number + before_unit(unit) + unit


def before_unit(unit: str) -> str:
    """`30°`, `137.4·10⁶ rev`, `75 MPa`."""
    if unit in ("", "°"):
        return ""
    return "·" if unit.startswith("10") else SPACE
