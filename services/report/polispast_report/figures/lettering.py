"""The words, symbols and numbers on a figure."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from polispast_common.messages import Message, format_number
from polispast_report.language import TRANSLATOR
from polispast_report.subscripts import local_symbol

SIZE_MM = 3.5
SUBSCRIPT_SCALE = 0.72
_SYMBOL = re.compile(r"(\[?)([^_\]]*)_?([^\]]*)(.*)", re.DOTALL)
_UNPRINTABLE = re.compile(r"[\x00-\x1f\ufffe\uffff]")
_NARROW = frozenset(" .,:;·'()[]/-ijlftrIіїг°")
_WIDE = frozenset("mwMWжмшщюыфЖМШЩЮЫФ%—")


class Run(NamedTuple):
    text: str
    italic: bool = False
    subscript: bool = False


Words = str | tuple[Run, ...]


def printable(text: str) -> str:
    """Fit for XML and DXF, whatever a user's designation holds."""
    return text if text.isprintable() else _UNPRINTABLE.sub("\ufffd", text)


def runs_of(words: Words) -> tuple[Run, ...]:
    runs = (Run(words),) if isinstance(words, str) else words
    return tuple(run._replace(text=printable(run.text)) for run in runs)


def width_mm(words: Words, size: float = SIZE_MM) -> float:
    """An estimate on the wide side, since the viewer may substitute another serif font."""
    if isinstance(words, str):
        return size * sum(map(_advance, words))
    width_em = 0.0
    for text, _, subscript in words:
        width_em += sum(map(_advance, text)) * (SUBSCRIPT_SCALE if subscript else 1)
    return size * width_em


class _Advances(dict[str, float]):
    """The width of each character in em. Those of our own alphabets are kept."""

    def __missing__(self, character: str) -> float:
        if character in _NARROW:
            advance = 0.33
        elif character in _WIDE:
            advance = 0.9 if character.isupper() else 0.76
        else:
            advance = 0.7 if character.isupper() else 0.52
        if character < "\u0500":
            self[character] = advance
        return advance


_advance = _Advances().__getitem__


def wrap(text: str, room_mm: float, size: float = SIZE_MM) -> list[str]:
    if width_mm(text, size) <= room_mm:
        return [text] if text else []
    lines: list[str] = []
    for word in text.split(" "):  # a number stays with its unit
        if lines and width_mm(f"{lines[-1]} {word}", size) <= room_mm:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@lru_cache(maxsize=1024)
def symbol(written: str) -> tuple[Run, ...]:
    """`σ_s` or `[σ_-1]` as it is printed."""
    match = _SYMBOL.fullmatch(written)
    assert match
    opening, base, subscript, closing = match.groups()
    runs = Run(opening), Run(base, italic=True), Run(subscript, subscript=True), Run(closing)
    return tuple(run for run in runs if run.text)


class Lettering:
    """Writes in one language. `stored` translates the texts that came with the figure.

    `positions` are those in the specification of the parts near the figure, by their roles.
    """

    def __init__(
        self, stored: Callable[[str], str], lang: str, positions: Mapping[str, int] | None = None
    ) -> None:
        self.stored = stored
        self.positions = positions or {}
        self._lang = lang

    def say(self, text: str | Message) -> str:
        return TRANSLATOR(text, self._lang)

    def number(self, value: float, digits: int = 4) -> str:
        return format_number(value + 0.0, self._lang, digits).replace("-", "−")

    def length(self, value_mm: float) -> str:
        """A dimension, which a drawing gives to a tenth of a millimetre and without its unit."""
        if type(value_mm) is int and 0 <= value_mm < 1e7:
            return str(value_mm)
        return self.number(round(value_mm, 1) or value_mm, 7)

    def diameter(self, value_mm: float) -> str:
        return f"Ø{self.length(value_mm)}"

    def amount(self, value: float, unit: str) -> str:
        gap = "" if unit in ("", "°") else " "
        return f"{self.number(value)}{gap}{self.say(unit)}"

    def local(self, written: str, of: str) -> str:
        """`of` is the English word that the subscript abbreviates, so that it is translated."""
        return local_symbol(written, of, self._lang)

    def equation(self, written: str, value: float, unit: str = "", of: str = "") -> tuple[Run, ...]:
        shown = symbol(self.local(written, of))
        return (*shown, Run(f" = {self.amount(value, unit)}"))

    def force(self, written: str, value_n: float, of: str = "") -> tuple[Run, ...]:
        return self.equation(written, value_n / 1000, "kN", of)

    def axis_title(self, quantity: Mapping[str, Any]) -> tuple[Run, ...]:
        runs = [Run(self.stored(quantity["label"]))]
        if quantity["symbol"]:
            shown = local_symbol(quantity["symbol"], quantity["label"], self._lang)
            runs += [Run(" "), *symbol(shown)]
        if quantity["unit"]:
            runs.append(Run(f", {self.stored(quantity['unit'])}"))
        return tuple(runs)
