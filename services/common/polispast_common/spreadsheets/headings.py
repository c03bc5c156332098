"""Which column a heading means, and the unit that it states."""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple, Protocol

from polispast_common.conversion import factor, fits, wrong_unit
from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message
from polispast_common.spelling import shorten
from polispast_common.spreadsheets.header import Heading
from polispast_common.spreadsheets.labels import (
    Parsed,
    bare,
    fold_heading,
    looks_like_unit,
    readings,
    says_only_unit,
    stated_unit,
    unit_in,
    unmarked,
)
from polispast_common.units import unit_suffix

ALL_OTHERS = "*"
"""In a mapping, the headings that are not known."""

# Any other unknown column is refused, since it may be a misspelt one that the user relies on.
_OWN = re.compile(
    r"(№|#|No\.?|N(?= ?п))( ?[пз][/.]? ?п\.?)?|п/п|поз\.?|(note|remark|comment)s?"
    r"|примечани[ея]|комментари[йи]|прим\.|примітк[аи]|коментарі?"
    r"|variant|parameter|вариант|варіант|параметры?|параметри|показатель|показник",
    re.IGNORECASE,
)
_LENGTH_WEIGHED = re.compile(
    r"\b(?:(10{0,3}) ?(?:пог\.? ?)?(?:м|m|метр\w*)"
    r"|(?:одного|погонного|per|a) (?:метра|metre|meter))\b"
)
_FLYWHEEL = re.compile(
    r"\b(GD|mD|ГД) ?[2²]|махов\w+ момент|flywheel (moment|effect)", re.IGNORECASE
)
_LONGEST = 200


class Target(NamedTuple):
    """A column of a table, or an input of a calculation."""

    name: str
    is_number: bool = False
    any_unit: bool = False
    """Whether each row has a unit of its own, as a rule's value has."""
    part: float | None = None
    """Which of several columns for the same name it is, as a rope's grade."""


class Column(NamedTuple):
    target: Target
    unit: str = ""


class Vocabulary(Protocol):
    """What a table or a calculation calls its columns."""

    def find(self, label: str) -> Target | None:
        """By a name or a label with no unit. A label of several columns raises a `Fault`."""

    def find_in_levels(self, levels: tuple[str, ...]) -> Column | None:
        """By a layout of its own, from the levels of a heading with their units."""

    def unknown(self, heading: str) -> Fault: ...


class Headings:
    """The headings that a vocabulary answers to, with the user's mapping over them."""

    def __init__(self, vocabulary: Vocabulary, mapping: Mapping[str, str | None]) -> None:
        self._vocabulary = vocabulary
        self.leaves_out_unknown = mapping.get(ALL_OTHERS, "-") in (None, "")
        self._mapped: dict[str, Column | None] = {}
        mapped, faults = {}, []
        for heading, name in mapping.items():
            if heading == ALL_OTHERS and not name:
                continue
            try:
                column = self._unmapped((name,), frozenset()) if name else None
                if name and not column:
                    raise vocabulary.unknown(name)
                mapped[fold_heading(heading)] = column
            except Fault as fault:
                faults.append(Fault("columns", fault.code, fault.message))
        if faults:
            raise Faults(faults)
        self._mapped = mapped

    def knows(self, heading: str) -> bool:
        try:
            return self.is_left_out(heading) or self.column(heading) is not None
        except Fault:
            return True

    def is_left_out(self, heading: str) -> bool:
        """Whether the mapping says so."""
        levels = _levels(heading)
        if not self._mapped or self._mapping_of(heading):
            return False
        return any(self._mapping_of(text) is None for text in (heading, *levels))

    def _mapping_of(self, text: str) -> Column | Literal[False] | None:
        """With or without its unit. False if the mapping does not name it."""
        labels = (fold_heading(one.label) for one in readings(text) if one.unit or not one.rest)
        return next((self._mapped[label] for label in labels if label in self._mapped), False)

    def column(self, heading: str) -> Column | None:
        """None for a heading that is not known. A `Fault` if it is, but its unit is not."""
        levels = _levels(heading)
        borrowed = heading.borrowed if isinstance(heading, Heading) else frozenset()
        if not any(map(str.isalpha, heading)) and fold_heading(heading) not in self._mapped:
            return self._vocabulary.find_in_levels(levels)
        named = [text for text in levels if not says_only_unit(text)]
        for text in (heading, levels[-1], *named[-1:]) if self._mapped else ():
            if mapped := self._mapping_of(text):
                return _with_unit(mapped.target, levels, borrowed, mapped.unit)
        return self._unmapped(levels, borrowed)

    def unknown(self, heading: str) -> Fault:
        return self._vocabulary.unknown(shorten(heading, _LONGEST))

    def _unmapped(self, levels: tuple[str, ...], borrowed: frozenset[str]) -> Column | None:
        if column := self._vocabulary.find_in_levels(levels):
            return checked(column)
        named = [text for text in levels if not says_only_unit(text)] or list(levels)
        for start in range(len(named)):
            upper = "".join(f"{bare(text)} " for text in named[start:-1])
            for parsed in readings(named[-1]):
                if target := self._find(upper + parsed.label, parsed):
                    loose = borrowed | {*named[:start]}
                    own = {named[-1]: parsed.unit}
                    return _with_unit(target, levels, loose, units=own)
        return None

    def _find(self, label: str, parsed: Parsed) -> Target | None:
        target = self._vocabulary.find(label)
        if not target or not parsed.rest:
            return target
        if target.is_number and not parsed.unit and looks_like_unit(parsed.rest[-1]):
            factor(parsed.rest[-1], target.name, target.name)
        return None


def is_own(heading: str) -> bool:
    """Whether it heads the user's own numbers or remarks."""
    return bool(_OWN.fullmatch(unmarked(_levels(heading)[-1])))


def checked(column: Column) -> Column:
    """The column, or a `Fault` if its unit cannot be turned into its target's."""
    target, unit = column
    if unit and target.is_number and not target.any_unit:
        factor(unit, target.name, target.name)
    return column if target.is_number else Column(target)


def _levels(heading: str) -> tuple[str, ...]:
    levels = heading.levels if isinstance(heading, Heading) and heading else (heading.strip(),)
    return tuple(text[:_LONGEST] for text in levels)


def _with_unit(
    target: Target,
    levels: tuple[str, ...],
    loose: frozenset[str],
    mapped_unit: str = "",
    units: Mapping[str, str] | None = None,
) -> Column:
    """The lowest level with a unit decides. That of a `loose` level counts only if it fits."""
    if not target.is_number:
        return Column(target)
    unit = ""
    for text in reversed(levels):
        if text in loose:
            unit = stated_unit(text) if fits(stated_unit(text), target.name) else ""
        elif units and text in units:
            unit = units[text]
        else:
            unit = unit_in(text, target.name, is_strict=not mapped_unit)
        if unit:
            break
    if unit and mapped_unit and not target.any_unit:
        check_agreement(target, unit, mapped_unit)
    return in_unit(target, " ".join(levels), unit or mapped_unit)


def in_unit(target: Target, heading: str, unit: str) -> Column:
    """The column, with what its heading adds to the unit: the mass "of 1000 m"."""
    if unit_suffix(target.name) == "inertia_kg_m2" and _FLYWHEEL.search(heading):
        reason = Message("GD² is four times the moment of inertia.")
        raise wrong_unit(target.name, target.name, reason)
    if unit_suffix(target.name) == "kg_m" and (length := _LENGTH_WEIGHED.search(heading)):
        metres = length[1] or "1"
        if not fits(unit, target.name) and (unit or metres != "1"):
            mass = unit or "kg"
            unit = f"{mass}/{metres} {'m' if mass.isascii() else 'м'}".replace("/1 ", "/")
    return checked(Column(target, unit))


def check_agreement(target: Target, unit: str, other: str) -> None:
    if factor(unit, target.name, target.name) != factor(other, target.name, target.name):
        raise Fault(
            target.name,
            "wrong_unit",
            "Two units are given for it: “{unit}” and “{other}”. Keep the right one.",
            unit=shorten(unit),
            other=shorten(other),
        )
