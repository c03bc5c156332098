"""Says the note's own texts, and a stored answer's texts and values, in one language."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from polispast_common.answers import (
    Section,
    Step,
    sections_of,
)
from polispast_common.messages import Message
from polispast_report.document.citations import Citations, with_local_standards
from polispast_report.document.numbers import (
    as_result,
    for_drawing,
    in_degrees,
    in_text,
    rounded,
    with_unit,
)
from polispast_report.language import TRANSLATOR
from polispast_report.record import Answer, translation_of
from polispast_report.subscripts import local_symbol

NOTHING = "—"


class _Stored(dict[str, str]):
    def __init__(self, translations: Mapping[str, str], lang: str) -> None:
        self._translations = translations
        self._lang = lang

    def __missing__(self, english: str) -> str:
        said = with_local_standards(self._translations.get(english, english), self._lang)
        self[english] = said
        return said


class Wording:
    """`sources` are shared by all the calculations of a note, which has one list of them."""

    def __init__(self, answer: Answer, lang: str, sources: Citations | None = None) -> None:
        self.lang = lang
        self.translate = translation_of(answer, lang)
        self.sources = sources or Citations(lang)
        self._catalog = TRANSLATOR.catalog(lang)
        self._translations: Mapping[str, str] = answer["translations"].get(lang, {})
        self.stored: Callable[[str], str] = _Stored(self._translations, lang).__getitem__
        """Says a text of the answer."""
        self.symbol: Callable[[Mapping[str, Any]], str] = (
            itemgetter("symbol") if lang == "en" else self._local_symbol
        )
        self.worked_out, self._drawn = _results_of(answer["steps"])
        self.sections = list(sections_of(answer))
        """The answer's, each with the prefix of its paths."""
        self._literals: dict[float, str] = {}
        self.sides: dict[Hashable, tuple[str, str]] = {}
        """Those of the checks so far, since a note prints each check more than once."""

    def __call__(self, message: Message) -> str:
        return message.render(self._catalog, self.lang)

    def text(self, template: str, /, **texts: str | int) -> str:
        """The same for a template whose values need no translating. It is the faster."""
        said = self._catalog.get(template, template)
        return said.format_map(texts) if texts else said

    def label(self, quantity: Mapping[str, Any]) -> str:
        """The label of a step, check or part, to start a line."""
        english = quantity["label"]
        return _label(self._translations.get(english, english), self.lang)

    def title(self, section: Section) -> str:
        return capitalised(self.stored(section["title"]))

    def _local_symbol(self, quantity: Mapping[str, Any]) -> str:
        return local_symbol(quantity["symbol"], quantity["label"], self.lang)

    def literal(self, value: float, digits: int = 4) -> str:
        """A number as a Python literal, with the digits that its origin calls for."""
        if type(value) is int and -1_000_000 < value < 1_000_000:
            return str(value)
        if digits != 4:
            return self._literal(value, digits)
        if (literal := self._literals.get(value)) is None:
            literal = self._literals[value] = self._literal(value, digits)
        return literal

    def _literal(self, value: float, digits: int) -> str:
        if self._drawn and digits <= 6 and (unit := self._drawn.get(round(value, 9))):
            return for_drawing(value, unit)
        return as_result(value, digits) if value in self.worked_out else rounded(value, digits)

    def standards(self, text: str) -> str:
        return with_local_standards(text, self.lang)

    def number(self, value: float, digits: int = 4) -> str:
        return in_text(self.literal(value, digits), self.lang)

    def measure(self, literal: str, unit: str) -> str:
        return with_unit(in_text(literal, self.lang), self.stored(unit))

    def value(self, quantity: Mapping[str, Any], digits: int = 4) -> str:
        """The value of a step or an input, with its unit."""
        if "text" in quantity:
            return self.stored(quantity["text"]).removesuffix(".")
        value, unit = quantity["value"], self.stored(quantity["unit"])
        if unit == "°" and quantity.get("for_drawing") and value is not None:
            return in_degrees(value)
        if type(value) is float or type(value) is int:
            return with_unit(in_text(self.literal(value, digits), self.lang), unit)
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


class Worded(NamedTuple):
    answer: Answer
    say: Wording


def worded(answers: Sequence[Answer], lang: str) -> list[Worded]:
    """The answers of one note, which share its list of sources."""
    sources = Citations(lang)
    return [Worded(answer, Wording(answer, lang, sources)) for answer in answers]


def is_one_of_its_terms(step: Step) -> bool:
    value = step["value"]
    for term in step["terms"].values():  # noqa: SIM110 (`any` is the slower)
        if term["value"] == value:
            return True
    return False


def _results_of(steps: Sequence[Step]) -> tuple[set[float], dict[float, str]]:
    """The values that formulas gave, as against the figures of tables and of the request.

    Those that a drawing takes are apart, each with its unit.
    """
    worked_out = {
        step["value"]
        for step in steps
        if step["origin"] == "formula" and not is_one_of_its_terms(step)
    } - {None}
    drawn = [step for step in steps if "for_drawing" in step]
    worked_out -= {step["value"] for step in drawn if step["origin"] == "formula"}
    return worked_out, {round(step["value"], 9): step["unit"] for step in drawn}


@lru_cache(maxsize=8192)
def _label(text: str, lang: str) -> str:
    return capitalised(with_local_standards(text, lang))


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def uncapitalised(text: str) -> str:
    """For the middle of a sentence. An abbreviation stays as it is."""
    return text[:1].lower() + text[1:] if not text[1:2].isupper() else text
