"""Symbols and English labels, keyed by name. They live in `glossary/`, a file a scope."""

import tomllib
from collections.abc import Mapping
from copy import copy
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from polispast_calc.engine.calculation import Calculation

_FOLDER = Path(__file__).parent.parent / "glossary"

GIVEN = "given."
"""The prefix of an input's own entry, where a result of the same name means something else."""


class Term(NamedTuple):
    symbol: str
    label: str
    type: str = "number"
    """For a result: `number`, `text`, `boolean`, `numbers`, `texts` or `table`."""


class Glossary:
    """The names of one calculation: its own, those it shares, then those of its sections.

    A name that its sections use in several meanings is not among them.
    """

    def __init__(self, calculation: Calculation[Any]) -> None:
        files = [scope(name) for name in calculation.scopes]
        self.title: str = files[0].get("title", calculation.id)
        self.purpose: str = files[0].get("purpose", "")
        self.source: str = files[0].get("source", "")
        self.not_covered: str = files[0].get("not_covered", "")
        borrowed = [scope(name) for name in files[0].get("borrows", ())]
        own = [file for file in files if file not in borrowed]
        self.results = _merged(own, "results")
        self.checks = _merged(own, "checks")
        self.parts = _merged(own, "parts")
        self.options = _merged(files, "options")
        self.bill = _merged(files, "bill")
        """The names of lines, by their role."""
        self.assemblies = _merged(files, "assemblies")
        """The sections that are assemblies of the bill here, with their names."""
        self.assembly: str = files[0].get("assembly", "")
        """What the machine is called, if it is an assembly of the bill wherever it is a section."""
        self.sections = _merged(files, "sections")
        """The titles of sections, where their place here says more than their calculation's."""
        self.reasons = _merged(files, "reasons")
        """Why a step's value or a part was taken, by its name."""
        self.governing = _listed(files, "governing")
        self.for_drawing = _listed(files, "for_drawing")
        self.subsection_results = _merged(files, "subsection_results")
        self.subsection_checks = _merged(files, "subsection_checks")
        self._terms: dict[str, Term] = {}
        for file in files:
            for table in ("results", "subsection_results", "terms", "parts"):
                self._terms = _merged([file], table) | self._terms
        meanings: dict[str, set[Term | None]] = {}
        for section in calculation.sections.values():
            for variant in section.variants.values() or [section]:
                inner = glossary_of(variant.calculation)
                for name in inner._terms.keys() | inner._ambiguous:
                    meanings.setdefault(name, set()).add(inner._terms.get(name))
        for name, (term, *others) in meanings.items():
            if term and not others:
                self._terms.setdefault(name, term)
        self._ambiguous: set[str] = meanings.keys() - self._terms.keys()
        self.results |= {name: self.term(name) for name in files[0].get("also_returns", ())}
        for name in files[0].get("subsections_also_return", ()):
            self.subsection_results[name] = self.term(name)

    @cached_property
    def of_subsections(self) -> "Glossary":
        """In a subsection, a result's name means what it does there: a seat's `length_mm`."""
        inner = copy(self)
        inner._terms = self._terms | self.subsection_results
        return inner

    def key(self, name: str, prefix: str = "") -> str:
        """The entry for `thread.minor_mm`: that very name if there is one, else `minor_mm`."""
        last = name.rpartition(".")[2]
        for key in (prefix + name, prefix + last, name, last) if prefix else (name, last):
            if key in self._terms:
                return key
        raise LookupError(f"the glossary of “{self.title}” lacks {prefix}{name}")

    def term(self, name: str, prefix: str = "") -> Term:
        return self._terms[self.key(name, prefix)]

    def check(self, name: str) -> str:
        return (self.checks.get(name) or self.subsection_checks[name]).label

    def option(self, name: str, value: object) -> str | None:
        """The label of `value` as an option of the input or result `name`, if it is one."""
        term = self.options.get(f"{name}.{value}") or self.options.get(str(value))
        return term.label if term else None


@cache
def glossary_of(calculation: Calculation[Any]) -> Glossary:
    return Glossary(calculation)


@cache
def scope(name: str) -> Mapping[str, Any]:
    """A scope's file. A scope that only shares rules has none."""
    path = _paths().get(name)
    return tomllib.loads(path.read_text(encoding="utf-8")) if path else {}


@cache
def _paths() -> dict[str, Path]:
    return {path.stem: path for path in _FOLDER.rglob("*.toml")}


def _listed(files: list[Mapping[str, Any]], key: str) -> set[str]:
    return {name for file in files for name in file.get(key, ())}


def _merged(files: list[Mapping[str, Any]], table: str) -> dict[str, Term]:
    terms: dict[str, Term] = {}
    for file in files:
        for name, entry in file.get(table, {}).items():
            terms.setdefault(name, Term("", entry) if isinstance(entry, str) else Term(*entry))
    return terms
