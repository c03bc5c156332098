"""Finding a table's row by a name as people order, draw and misspell it."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from difflib import SequenceMatcher
from functools import cached_property, lru_cache
from heapq import nsmallest
from itertools import takewhile, zip_longest
from math import log, tanh
from operator import eq
from typing import Any, NamedTuple

from polispast_common.messages import Message
from polispast_common.notations import (
    Notation,
    parse_notation,
    plainer_names,
    rope_figures,
    standard_number,
)
from polispast_common.spelling import RAISED, fold_designation

_Row = Mapping[str, Any]

_LATIN = "A B V G D E ZH Z I J K L M N O P R S T U F KH TS CH SH SCH E I"
_BY_SOUND = str.maketrans(dict(zip("АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЭІ", _LATIN.split(), strict=True)))
_TRAILING_ZEROS = re.compile(r"\.0+(?!\d)|(?<=\.)(\d*?[1-9])0+(?!\d)")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_AFTER_LAST_DIGIT = re.compile(r"(?<=\d)\D{1,3}$")
_LONGEST = 200
_ONE_SLIP = 0.25
_FARTHEST = 2.0


class Match(NamedTuple):
    name: str
    is_same: bool
    """Whether it is only another spelling. If not, it may be a version that the row stands for."""

    def told(self, text: str) -> Message:
        return Message("“{text}” is read as {name}.", text=text, name=self.name)


class Designations:
    """The names in one column of a table's rows."""

    def __init__(self, table: str, rows: Iterable[_Row], column: str = "designation") -> None:
        self._table = table
        self._rows: dict[str, _Row] = {}
        for row in rows:
            if isinstance(row.get(column), str):
                self._rows.setdefault(row[column], row)

    @cached_property
    def _index(self) -> dict[Hashable, list[str]]:
        index: defaultdict[Hashable, list[str]] = defaultdict(list)
        for name, row in self._rows.items():
            look = by_look(name)
            keys: list[Hashable] = [("look", look), ("sound", _by_sound(name))]
            keys += [("stem", _AFTER_LAST_DIGIT.sub("", look)), ("rope", _rope(row))]
            for column in ("gost_name", "iso_designation"):
                keys += [(column, by_look(row[column]))] if row.get(column) else []
            for key in keys:
                index[key].append(name)
        return dict(index)

    def _only(self, *key: Hashable) -> str | None:
        names = self._index.get(key, ())
        return names[0] if len(names) == 1 else None

    def match(self, text: str) -> Match | None:
        """The row that `text` names. A spelling that fits two rows finds neither."""
        text = text[:_LONGEST]
        if RAISED.search(text):
            return None
        if name := self._only("look", by_look(text)):
            return Match(name, True)
        notation = parse_notation(self._table, text)
        found = self._match(notation)
        stated = standard_number(self._rows[found.name].get("standard")) if found else ""
        return None if stated and notation.standard not in ("", stated) else found

    def _match(self, notation: Notation) -> Match | None:
        for index, plainer in enumerate(plainer_names(self._table, notation)):
            look = by_look(plainer)
            if name := self._only("look", look) or self._only("gost_name", look):
                return Match(name, not index and not notation.details)
            # Among radial bearings one number can be GOST's and ISO's, for different kinds.
            if self._table != "radial_bearings" and (name := self._only("iso_designation", look)):
                return Match(name, False)
        if self._table == "ropes" and (figures := rope_figures(notation)):
            name = self._only("rope", figures)
            return Match(name, False) if name else None
        spoken = Notation(_by_sound(notation.name), details=notation.details)
        for plainer in plainer_names(self._table, spoken):
            if name := self._only("sound", plainer):
                return Match(name, False)
        return None

    def resembling(self, text: str, row: _Row) -> str | None:
        """The row that a new one may be meant for, though `text` does not name it."""
        look = by_look(parse_notation(self._table, text).name)
        keys: list[Hashable] = [("look", look), ("iso_designation", look)]
        keys += [("stem", _AFTER_LAST_DIGIT.sub("", look)), ("look", look.lstrip("0"))]
        keys += [("rope", figures)] if (figures := _rope(row)) else []
        return next((self._index[key][0] for key in keys if key in self._index), None)

    def nearest(self, text: str, count: int = 5) -> list[str]:
        """By their letters and the size of their numbers, best first. None that is far off."""
        notation = parse_notation(self._table, text[:_LONGEST])
        if self._table == "ropes" and (figures := rope_figures(notation)):
            return self._nearest_ropes(*figures, count)
        if self._table == "ropes" and (
            size := re.fullmatch(r"\D?(\d\d?(?:\.\d)?)\D*", by_look(notation.name))
        ):
            return self._nearest_ropes(notation.standard, float(size[1]), 0, count)
        *_, plainest = plainer_names(self._table, notation)
        wanted = _shape(plainest)
        distances: dict[str, float] = {}
        for name, shape in self._shapes:
            distances[name] = min(_distance(wanted, shape), distances.get(name, _FARTHEST))
        near = (name for name in distances if distances[name] < _FARTHEST)
        return nsmallest(count, near, key=distances.__getitem__)

    @cached_property
    def _shapes(self) -> list[tuple[str, "_Shape"]]:
        return [
            (name, _shape(spelling))
            for name, row in self._rows.items()
            for spelling in (name, row.get("gost_name"), row.get("iso_designation"))
            if spelling
        ]

    def _nearest_ropes(self, standard: str, diameter: float, grade: float, count: int) -> list[str]:
        def distance(name: str) -> float:
            row = self._rows[name]
            is_other = bool(standard) and standard_number(row["standard"]) != standard
            sizes = 3 * _apart(diameter, row["diameter_mm"]) + _apart(grade, row["grade_mpa"])
            return is_other / 2 + sizes

        return nsmallest(count, self._rows, key=distance)


def by_look(text: str) -> str:
    """Looser than `fold_designation`, by which stored rows are keyed: `13,0` is `13`, Ф is F."""
    folded = fold_designation(text).replace("ГOCT", "GOST").replace("Ф", "F")
    return _TRAILING_ZEROS.sub(r"\1", folded) if "." in folded else folded


def _by_sound(text: str) -> str:
    return by_look(text.upper().translate(_BY_SOUND)).replace("TS", "C").replace("KH", "X")


def _rope(row: _Row) -> tuple[str, float, float] | None:
    if "grade_mpa" not in row:
        return None
    standard = standard_number(row["standard"]) or row["standard"]
    return standard, row["diameter_mm"], row["grade_mpa"]


class _Shape(NamedTuple):
    text: str
    letters: str
    numbers: tuple[float, ...]


def _shape(name: str) -> _Shape:
    look = by_look(name)
    return _Shape(look, re.sub(r"[\d.-]", "", look), tuple(map(float, _NUMBER.findall(look))))


def _distance(one: _Shape, other: _Shape) -> float:
    letters = _letters_apart(one.letters, other.letters)
    if not one.numbers:
        return 4 * letters
    pairs = zip_longest(one.numbers, other.numbers)
    # The first numbers give the size, and the last ones only its version.
    numbers = sum(
        (0.3 if a is None or b is None else _apart(a, b)) * (1 + 2 / (1 + place))
        for place, (a, b) in enumerate(pairs)
    )
    # A bearing's number is a code, whose first digits tell its kind.
    unshared = len(one.text) - sum(takewhile(bool, map(eq, one.text, other.text)))
    distance = 1.5 * letters + numbers / 2 + unshared / 100
    return min(distance, _ONE_SLIP) if _is_one_slip(one.text, other.text) else distance


def _apart(one: float, other: float) -> float:
    return tanh(abs(log((one + 0.5) / (other + 0.5))))


@lru_cache(maxsize=4096)
def _letters_apart(one: str, other: str) -> float:
    if bool(one) != bool(other):
        return min(len(one + other) / 8, 1)
    return 1 - SequenceMatcher(None, one, other).ratio()


def _is_one_slip(one: str, other: str) -> bool:
    """Whether a sign was typed too many, or one too few."""
    short, long = sorted((one, other), key=len)
    if len(long) - len(short) != 1 or len(long) < 5:
        return False
    return any(long[:i] + long[i + 1 :] == short for i in range(len(long)))
