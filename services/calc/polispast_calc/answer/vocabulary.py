"""What a trace says of a name or a formula whatever the numbers, worked out once, in English."""

from dataclasses import dataclass
from functools import cache

from polispast_calc.engine.formulas.formula import Formula
from polispast_calc.engine.formulas.printing import Reader, in_names, reader_of
from polispast_calc.engine.glossary import Glossary
from polispast_common import answers
from polispast_common.units import unit_of


@dataclass(frozen=True, slots=True)
class Named:
    term: answers.Term
    """To be copied and given its value."""
    texts: dict[str, None]
    """For `Voice.keep`."""


@dataclass(frozen=True, slots=True)
class Written:
    text: str
    terms: tuple[tuple[str, answers.Term], ...]
    read: Reader
    """Gives the values of the terms."""
    texts: dict[str, None]


@cache
def named(name: str, glossary: Glossary, prefix: str) -> Named:
    """A name that the glossary lacks raises `LookupError`, so no request can add to these."""
    term = glossary.term(name, prefix)
    return _named(term.label, term.symbol, unit_of(name))


@cache
def _named(label: str, symbol: str, unit: str) -> Named:
    """One for all the glossaries that share a term."""
    term: answers.Term = {"label": label, "symbol": symbol, "unit": unit, "value": None}
    return Named(term, dict.fromkeys([unit, label]))


@cache
def written(formula: Formula, glossary: Glossary, prefix: str) -> Written:
    text, paths = in_names(formula)
    names = {name: named(name, glossary, prefix) for name, _ in paths}
    terms = tuple((name, one.term) for name, one in names.items())
    texts = {said: None for one in names.values() for said in one.texts}
    return Written(text, terms, reader_of(formula, tuple(path for _, path in paths), ()), texts)
