"""What a number format adds to a number: a date, a percent, a unit, the zeros of a code."""

import re
from datetime import datetime
from functools import lru_cache
from math import isfinite
from typing import NamedTuple

from polispast_common.conversion import is_unit
from polispast_common.spreadsheets.books.dates import from_serial
from polispast_common.spreadsheets.cells import Cell, Formatted

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|\\(?P<escaped>.)|[_*].|\[\$(?P<currency>[^\]-]*)[^\]]*\]'
    r"|\[(?P<bracket>[^\]]*)\]|(?P<code>general|e[+-]0+|[0#?.,%@;ymdhs])|(?P<bare>.)",
    re.IGNORECASE | re.DOTALL,
)
_CONDITION = re.compile(r"(<=|>=|<>|<|>|=) *(-?\d+(?:\.\d+)?)")
_DIGITS = ("0", "#", "?")
_LONGEST = 255


class _Section(NamedTuple):
    condition: tuple[str, float] | None
    is_date: bool
    scale: float
    unit: str
    whole: tuple[str | None, ...]
    """What stands before the decimal mark: texts, and None for each digit."""
    least_digits: int
    decimals: int
    after: str

    @property
    def is_plain(self) -> bool:
        texts = any(text and text.strip() for text in (*self.whole, self.after))
        return not (texts or self.scale != 1 or self.least_digits > 1 or self.decimals)


def formatted(value: float, code: str, epoch: datetime) -> Cell:
    """A number as the format `code` presents it. It is never rounded."""
    sections = _sections(code)
    if not sections or not isfinite(value):
        return value
    section = sections[0] if len(sections) == 1 else _section_for(value, sections)
    if section.is_date:
        return _date(value, epoch)
    if section.is_plain:
        return value
    number = float(f"{value * section.scale:.15g}")
    return Formatted(number, section.unit, _shown(number, section))


def _date(value: float, epoch: datetime) -> Cell:
    try:
        return from_serial(value, epoch)
    except (OverflowError, ValueError):
        return "#VALUE!"


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    if not any(section.condition for section in sections):
        return sections[0]  # the others differ in how they show the sign
    for section in sections:
        if section.condition is None:
            return section
        relation, limit = section.condition
        if ("<" if value < limit else ">" if value > limit else "=") in relation:
            return section
    return sections[0]


def _shown(number: float, section: _Section) -> str:
    digits, _, fraction = f"{number:.15g}".partition(".")
    # A whole number is hook 17 in any format, but the motor 210.20 needs its zero back.
    fraction = f".{fraction.ljust(section.decimals, '0')}" if fraction else ""
    digits, text = digits.zfill(section.least_digits), ""
    places = section.whole.count(None)
    for piece in reversed(section.whole):
        if piece is None:
            places -= 1
            piece, digits = (digits[-1:], digits[:-1]) if places else (digits, "")
        text = piece + text
    return f"{text}{fraction}{section.after}".strip()


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[_Section, ...]:
    groups: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(code[:_LONGEST]):
        if token["code"] == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    return tuple(map(_section, groups)) if code.lower() not in ("", "general", "@") else ()


def _section(tokens: list[re.Match[str]]) -> _Section:
    codes = [(token["code"] or "").lower() for token in tokens]
    brackets = [token["bracket"] for token in tokens if token["bracket"]]
    condition = next(filter(None, map(_CONDITION.fullmatch, brackets)), None)
    places = [i for i, code in enumerate(codes) if code in (*_DIGITS, "general", "@")]
    is_date = any(b[0] in "hmsHMS" and len(set(b)) == 1 for b in brackets) or (
        any(code in ("y", "m", "d", "h", "s") for code in codes) and (not places or "s" in codes)
    )
    texts = [_literal(token) for token in tokens]
    end = places[-1] + 1 if places else 0
    mark = codes.index(".") if "." in codes[:end] else end
    commas = re.match(",*", "".join(code or " " for code in codes[end:]))
    before = "".join(texts[: places[0]]).strip() if places else ""
    after = "".join(texts[end:]) if places else ""
    is_fraction = "/" in texts[:end] and "?" in codes
    whole = [None if i in places else texts[i] for i in range(mark) if i in places or texts[i]]
    # A lone letter before the figure is a name's, as in М16.
    unit = after.strip(" ()*") or (before if is_unit(before) and len(before) > 1 else "")
    return _Section(
        (condition[1], float(condition[2])) if condition else None,
        is_date,
        100 ** codes.count("%") / 1000 ** len(commas[0] if commas else ""),
        unit or ("%" if "%" in codes else ""),
        tuple(whole) if None in whole and not is_fraction else (None,),
        codes[:mark].count("0"),
        codes[mark:end].count("0"),
        after,
    )


def _literal(token: re.Match[str]) -> str:
    code = token["code"] or ""
    letter = code if code.lower() in ("%", "y", "m", "d", "h", "s") else ""
    return token["quoted"] or token["escaped"] or token["currency"] or token["bare"] or letter
