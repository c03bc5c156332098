"""Where the numbers stand in an expression, found once for all expressions of its shape.

A shape is the expression with every digit alike: `77.7 * 7` for `12.5 * 4`.
"""

import re
from itertools import accumulate
from operator import itemgetter

from polispast_report.document.numbers import SPACE, grouped, localised

_NUMBER = re.compile(r"(?<!\w)(7[7.]*)")
_SCIENTIFIC = re.compile(r"(?<![\w.])(\d+\.?\d*)e([+-]\d+)")
_POINT_ZERO = re.compile(r"\.0(?![0-9])")
_DIGITS_ALIKE = bytes.maketrans(b"0123456789", b"7" * 10)


def shaped(expression: str) -> tuple[str, bytes]:
    """The expression with its numbers as they are printed in English, and its shape."""
    if "e" in expression:
        expression = without_exponents(expression)
    if ".0" in expression:
        expression = _POINT_ZERO.sub("", expression)
    # A last argument of 1 gets no slot, since a rounding to 1 is printed without its step.
    return expression, expression.encode().replace(b", 1)", b", I)").translate(_DIGITS_ALIKE)


class Slots:
    __slots__ = ("_cut", "_grouped", "_lang", "between", "examples")

    def __init__(self, shape: bytes, lang: str) -> None:
        # The only digits that get no slot are put back.
        pieces = _NUMBER.split(shape.decode().replace(", I)", ", 1)").replace("log77", "log10"))
        self.between = tuple(pieces[::2])
        self.examples = tuple([localised(number, lang) for number in pieces[1::2]])
        """As long in print as the numbers themselves."""
        self._lang = lang
        self._grouped = tuple(n for n, number in enumerate(self.examples) if SPACE in number)
        ends = list(accumulate(map(len, pieces)))
        places = list(map(slice, ends[::2], ends[1::2]))
        # With fewer than two, the getter would not give a tuple.
        self._cut = itemgetter(*places, *[slice(0)] * (2 - len(places)))

    def numbers(self, expression: str) -> tuple[str, ...]:
        """Those of an expression of this shape, as they are printed."""
        numbers: tuple[str, ...] = self._cut(
            expression if self._lang == "en" else expression.replace(".", ",")
        )
        if not self._grouped:
            return numbers
        printed = [*numbers]
        for index in self._grouped:
            printed[index] = grouped(numbers[index], "." if self._lang == "en" else ",")
        return tuple(printed)


def with_slots(between_numbers: tuple[str, ...]) -> str:
    """The expression with `_0`, `_1` and so on for its numbers."""
    *before, last = between_numbers
    return "".join(f"{piece}_{index}" for index, piece in enumerate(before)) + last


def without_exponents(expression: str) -> str:
    has_any = "e-" in expression or "e+" in expression
    return _SCIENTIFIC.sub(_spelt_out, expression) if has_any else expression


def _spelt_out(number: re.Match[str]) -> str:
    power = f"10 ** {int(number[2])}"
    return f"({power})" if number[1] == "1" else f"({number[1]} * {power})"
