"""A number with its unit beside it: `10 т`, `0,133 м/с`, `40%`."""

import re
from math import isfinite
from typing import NamedTuple

from polispast_common.conversion import factor, is_unit, scaled
from polispast_common.faults import Fault
from polispast_common.spelling import parse_number

_WITH_UNIT = re.compile(
    r"(?:[Øø⌀∅]|ПВ ?=?|ТВ ?=?)?(?P<number>[-+−–\d\s.,'’]*?\d(?:[eE][-+]?\d+)?)[.,]?\s*"
    r"(?P<unit>(?:(?<=\s)1 ?/|[^\W\d_²³¹⁰-⁹]|[%°º″/$€₽₴]).*)?",
    re.DOTALL,
)
_WORD = re.compile(r"[^\d\s]+\d?")
_LONGEST = 200


class Quantity(NamedTuple):
    value: float
    """In the unit of the name that it was read for."""
    unit: str = ""
    """As it was written."""
    factor: float = 1


def split_unit(text: str) -> tuple[str, str]:
    """The number and the unit, as text. Without a unit, the second is empty."""
    match = _WITH_UNIT.fullmatch(text.strip()) if len(text) <= _LONGEST else None
    if not match:
        return text, ""
    unit = " ".join((match["unit"] or "").split())
    unit = f"1{unit}" if unit.startswith("/") else unit
    if unit and not is_unit(unit) and not (_WORD.fullmatch(unit) and unit[1:].strip("0123456789")):
        return text, ""
    return match["number"], unit


def read_quantity(
    text: str, name: str, field: str, decimal_mark: str | None = None, unit: str = ""
) -> Quantity:
    """`text` in the unit of `name`, or a `Fault` on `field`. `unit` is for a bare number."""
    try:
        number = parse_number(text, field, decimal_mark)
    except Fault:
        figure, beside = split_unit(text)
        if figure == text:
            raise
        number, unit = parse_number(figure, field, decimal_mark), beside or unit
    return in_unit_of(name, number, unit, field)


def in_unit_of(name: str, number: float, unit: str, field: str) -> Quantity:
    if not unit:
        return Quantity(number)
    by = factor(unit, name, field)
    if not isfinite(value := scaled(number, by)):
        raise Fault(field, "not_finite", "Send a finite number.")
    return Quantity(value, unit, by)
