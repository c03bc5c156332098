"""Says the note's own texts, and a stored answer's texts and values, in one language."""

from collections.abc import Mapping, Sequence
from typing import Any

from polispast_common.messages import Message
from polispast_report.document.citations import Citations, with_local_standards
from polispast_report.document.numbers import in_text, rounded, with_unit
from polispast_report.language import TRANSLATOR
from polispast_report.record import Answer, translation_of

NOTHING = "—"


class Wording:
    """`handles` are those of the note's sources, in the order of their numbers."""

    def __init__(self, answer: Answer, lang: str, handles: Sequence[str]) -> None:
        self.lang = lang
        self.translate = translation_of(answer, lang)
        self.sources = Citations(handles, lang)
        self._said: dict[str, str] = {}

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
        return with_local_standards(text, self.lang)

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


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def uncapitalised(text: str) -> str:
    """For the middle of a sentence. An abbreviation stays as it is."""
    return text[:1].lower() + text[1:] if not text[1:2].isupper() else text
