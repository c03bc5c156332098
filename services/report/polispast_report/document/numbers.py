"""Numbers as they are printed."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import lru_cache

from polispast_common.messages import significant, written_out
from polispast_common.units import unit_after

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
_DIGITS = 4
GIVEN_DIGITS = 12
"""Enough to print what a user sent as it was sent."""


def rounded(value: float, digits: int = _DIGITS) -> str:
    """A Python literal, with the digits that calc gives the numbers in a formula."""
    if type(value) is int and abs(value) < 1_000_000:
        return str(value)
    text = significant(value, digits)
    return written_out(text, value, below=1e9) if "e" in text else text


def as_result(value: float, digits: int = _DIGITS) -> str:
    """A value that was worked out, which has four digits even where six would make it exact."""
    if type(value) is int or (abs(value) >= 1000 and not 2 * value % 1):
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
        if left == right and value != limit and digits < 6 and f"{value:.6g}" != f"{limit:.6g}":
            continue
        if _HOLDS[relation](float(left), float(right)) == passed:
            return left, right
    # The check was met within its tolerance for floating-point noise.
    return rounded(limit), rounded(limit)


def percentage(utilisation: float, passed: bool, lang: str) -> str:
    """A failed check's utilisation is rounded up, so that it never reads 100 %."""
    tenths = utilisation * 1000
    share = round(tenths / 10) if passed or tenths >= 1010 else math.ceil(tenths) / 10
    return f"{in_text(rounded(share), lang)}{SPACE}%"


def localised(digits: str, lang: str) -> str:
    """Unsigned digits with the language's decimal mark, in groups of three from 10 000 up."""
    digits = digits.removesuffix(".0")
    if len(digits) > 4 and "." not in digits[:5]:
        digits = grouped(digits, ".")
    return digits if lang == "en" else digits.replace(".", ",")


def grouped(digits: str, mark: str) -> str:
    """With the whole part, which ends at the decimal `mark`, in groups of three."""
    end = digits.find(mark) if mark in digits else len(digits)
    while (end := end - 3) > 0:
        digits = f"{digits[:end]}{SPACE}{digits[end:]}"
    return digits


def in_text(literal: str, lang: str) -> str:
    """A Python literal as it stands in a sentence or a table: `−1,2·10⁻⁹`."""
    if len(literal) < 5 and literal.isdigit():
        return literal
    if literal[0] == "-":
        return MINUS + in_text(literal[1:], lang)
    if "e" not in literal:
        return localised(literal, lang)
    digits, _, exponent = literal.partition("e")
    return f"{localised(digits, lang)}·10{str(int(exponent)).translate(_RAISED)}"


def with_unit(number: str, unit: str) -> str:
    return number + after_number(unit_after(number, unit))


@lru_cache(maxsize=1024)
def after_number(unit: str) -> str:
    """The unit with what joins it to its number: `30°`, `137.4·10⁶ rev`, `75 MPa`."""
    if unit in ("", "°"):
        return unit
    return ("·" if unit.startswith("10") else SPACE) + unit
