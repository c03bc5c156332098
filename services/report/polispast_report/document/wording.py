"""Says the note's own texts, and a stored answer's texts and values, in one language."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from polispast_common.messages import Message
from polispast_report.document.numbers import SPACE, in_text, rounded, with_unit
from polispast_report.language import TRANSLATOR
from polispast_report.record import Answer, translation_of

NOTHING = "—"

_STANDARDS = {
    "ru": {"GOST R": "ГОСТ Р", "GOST": "ГОСТ", "DSTU": "ДСТУ", "OST": "ОСТ", "SNiP": "СНиП"},
    "uk": {"GOST R": "ГОСТ Р", "GOST": "ГОСТ", "DSTU": "ДСТУ", "OST": "ОСТ", "SNiP": "СНіП"},
}
_STANDARD = re.compile(rf"\b({'|'.join(_STANDARDS['ru'])})\b( (?=\d))?")
_BEFORE_A_NUMBER = re.compile(r"(?<=[^\d,]) (?=\d)")
_PLACES = {
    "table": Message("tab."),
    "tables": Message("tab."),
    "topic": Message("topic"),
    "topics": Message("topics"),
    "example": Message("example"),
    "examples": Message("examples"),
    "note": Message("note"),
    "and": Message("and"),
}
_COMMON_SOURCES = {
    "usual practice": Message("usual practice"),
    "crane rules": Message("crane safety rules"),
    "Gosgortekhnadzor crane rules": Message("Gosgortekhnadzor crane rules"),
}


class Wording:
    """`handles` are those of the note's sources, in the order of their numbers."""

    def __init__(self, answer: Answer, lang: str, handles: Sequence[str]) -> None:
        self.lang = lang
        self.translate = translation_of(answer, lang)
        self._handles = handles
        self._said: dict[str, str] = {}
        self._cited: dict[str, str] = {}

    def __call__(self, message: Message) -> str:
        return TRANSLATOR(message, self.lang)

    def stored(self, english: str) -> str:
        """A text of the answer."""
        if english not in self._said:
            self._said[english] = self.standards(self.translate(english))
        return self._said[english]

    def label(self, quantity: Mapping[str, Any]) -> str:
        """The label of a step, check or part, to start a line."""
        return capitalised(self.stored(quantity["label"]))

    def title(self, section: Answer) -> str:
        return capitalised(self.stored(section["title"]))

    def standards(self, text: str) -> str:
        names = _STANDARDS.get(self.lang, {})
        return _STANDARD.sub(lambda m: names.get(m[1], m[1]) + (SPACE if m[2] else ""), text)

    def cited(self, source: str) -> str:
        """`guide 1.1; GOST 1050` as `[1, 1.1]; GOST 1050`."""
        if source not in self._cited:
            self._cited[source] = "; ".join(map(self._citation, source.split("; ")))
        return self._cited[source]

    def number(self, value: float, digits: int = 4) -> str:
        return in_text(rounded(value, digits), self.lang)

    def measure(self, literal: str, unit: str) -> str:
        return with_unit(in_text(literal, self.lang), self.stored(unit))

    def value(self, quantity: Mapping[str, Any], digits: int = 4) -> str:
        """The value of a step or an input, with its unit."""
        if "text" in quantity:
            return self.stored(quantity["text"]).removesuffix(".")
        value, unit = quantity["value"], self.stored(quantity["unit"])
        shown = self.bare_value(value, digits)
        return shown if isinstance(value, str) or shown == NOTHING else with_unit(shown, unit)

    def bare_value(self, value: Any, digits: int = 4) -> str:
        match value:
            case bool():
                return self(Message("yes") if value else Message("no"))
            case int() | float():
                return self.number(value, digits)
            case str():
                return self.standards(value)
            case list() if value:
                shown = [self.bare_value(item, digits) for item in value]
                return "; ".join(f"({s})" if ";" in s else s for s in shown)
            case dict() if value:
                return "; ".join(f"{k} = {self.bare_value(v, digits)}" for k, v in value.items())
        return NOTHING

    def _citation(self, source: str) -> str:
        handle, _, place = source.partition(" ")
        handle = handle.removesuffix(",")
        if handle not in self._handles:
            return (
                self(_COMMON_SOURCES[source])
                if source in _COMMON_SOURCES
                else self.standards(source)
            )
        words = [self(_PLACES[word]) if word in _PLACES else word for word in place.split()]
        number = str(self._handles.index(handle) + 1)
        if place[:1].isdigit():
            words.insert(0, self(Message("sec.")))
        shown = _BEFORE_A_NUMBER.sub(SPACE, self.standards(" ".join(words)))
        return f"[{number},{SPACE}{shown}]" if words else f"[{number}]"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def uncapitalised(text: str) -> str:
    """For the middle of a sentence. An abbreviation stays as it is."""
    return text[:1].lower() + text[1:] if not text[1:2].isupper() else text
