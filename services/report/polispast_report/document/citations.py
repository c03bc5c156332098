"""Sources as a note cites them: `guide 1.1; ISO 76 table 3` is `[1, п. 1.1]; ISO 76, табл. 3`.

A work gets its number when it is first cited, and each standard's clauses are noted, so that the
note's two lists hold exactly what its text refers to.
"""

import re
from collections.abc import Collection
from functools import cache, lru_cache
from itertools import takewhile
from typing import NamedTuple

from polispast_common.messages import N_
from polispast_db.files import references
from polispast_db.wording import source_phrases
from polispast_report.document.numbers import SPACE
from polispast_report.language import TRANSLATOR

_CYRILLIC = {
    "GOST R": "ГОСТ Р",
    "GOST": "ГОСТ",
    "DSTU": "ДСТУ",
    "OST": "ОСТ",
    "SNiP": "СНиП",
    "SP": "СП",
}
_STANDARDS = {"en": {}, "ru": _CYRILLIC, "uk": _CYRILLIC | {"SNiP": "СНіП"}}
_STANDARD = re.compile(rf"\b({'|'.join([*_CYRILLIC, *_CYRILLIC.values()])})\b( (?=\d))?")
_IN_EVERY_STANDARD = re.compile("[SС][TPNТПН]")
"""Far quicker to seek than their names."""
DESIGNATION = re.compile(r"\b(?:GOST R|GOST|ГОСТ Р|ГОСТ|DSTU|ОСТ|ISO|FEM|SP)\s\d+(?:[-.:]\d+)*")
_BEFORE_A_NUMBER = re.compile(r"(?<=[^\d,]) (?=\d)")
_ENGLISH = re.compile("[a-z]{2}")
_BETWEEN_SOURCES = re.compile(r"; (?![^(]*\))")
_END_OF_A_NAME = re.compile(r"[:(]|, ")
_CITED_HANDLE = re.compile(r"\[([a-z]+), ([^]]+)]")
_KEY = re.compile("\0([a-z_0-9]+)\0")
"""The catalog holds no such character, so no source can pass for a key."""
_CLAUSE = re.compile(r"\d|[A-ZА-Я]\.\d")
_PLACES = {
    "section": N_("sec."),
    "clause": N_("sec."),
    "table": N_("tab."),
    "tables": N_("tab."),
    "topic": N_("topic"),
    "topics": N_("topics"),
    "example": N_("example"),
    "examples": N_("examples"),
    "note": N_("note"),
    "and": N_("and"),
}
_COMMON = {
    "usual practice": N_("usual practice"),
    "crane rules": N_("crane safety rules"),
    "crane design handbooks": N_("crane design handbooks"),
    "Gosgortekhnadzor crane rules": N_("Gosgortekhnadzor crane rules"),
}
_NAMED_WORKS = {
    "Chernavsky, Course design of machine parts": "chernavsky",
    "Chernavsky": "chernavsky",
    "Dunaev and Lelikov": "dunaev",
    "Ivanov": "ivanov",
    "Russian federal rules for lifting structures (2020)": "fnp_461",
    "Ukrainian crane rules": "ua_crane_rules",
    "cgsand reducer calculator": "cgsand",
    "gost-kanat.ru": "gost_kanat",
}
"""The works of the list of references that sources name in words, and not by their keys."""


def with_local_standards(text: str, lang: str) -> str:
    return _with_local_standards(text, lang) if _IN_EVERY_STANDARD.search(text) else text


@lru_cache(maxsize=4096)
def _with_local_standards(text: str, lang: str) -> str:
    names = _STANDARDS[lang]
    return _STANDARD.sub(lambda m: names.get(m[1], m[1]) + (SPACE if m[2] else ""), text)


@cache
def works() -> dict[str, dict[str, str]]:
    return {row["key"]: row for row in references()}


class _Cited(NamedTuple):
    """A source in the note's language. A work stands in `text` by its key, not yet by number."""

    text: str
    clauses: tuple[tuple[str, str], ...] = ()
    """The standards that it names, each with the place in it, which may be empty."""


class Citations:
    def __init__(self, lang: str) -> None:
        self._lang = lang
        self.cited: list[str] = []
        """The keys of the works, in the order of their numbers."""
        self.standards: dict[str, dict[str, None]] = {}
        """The places cited in each standard, by its designation."""
        self._brief: dict[str, str] = {}
        self._full: dict[str, str] = {}

    def briefly(self, source: str) -> str:
        """For running text: without the catalog's remarks."""
        if source not in self._brief:
            self._brief[source] = self._entered(_briefly(source, self._lang))
        return self._brief[source]

    def in_full(self, source: str) -> str:
        if source not in self._full:
            self._full[source] = self._entered(_in_full(source, self._lang))
        return self._full[source]

    def first_named(self, source: str) -> str:
        """For a source that is no citation: the standard that it names, or how it starts."""
        first = _BETWEEN_SOURCES.split(source)[0]
        if standard := DESIGNATION.search(first):
            return self.briefly(standard[0])
        return _END_OF_A_NAME.split(self.in_full(first))[0].strip()

    def _entered(self, cited: _Cited) -> str:
        for name, place in cited.clauses:
            places = self.standards.setdefault(name, {})
            if place:
                places[place] = None
        return _KEY.sub(self._number, cited.text) if "\0" in cited.text else cited.text

    def _number(self, key: re.Match[str]) -> str:
        if key[1] not in self.cited:
            self.cited.append(key[1])
        return str(self.cited.index(key[1]) + 1)


@lru_cache(maxsize=4096)
def _briefly(source: str, lang: str) -> _Cited:
    cited = []
    for one in source.split("; "):
        common = next((name for name in _COMMON if one.startswith(name)), "")
        if citation := _citation(one, lang, whole=False):
            cited.append(citation)
        elif common:
            cited.append(_Cited(TRANSLATOR(_COMMON[common], lang)))
        elif not _ENGLISH.search(one):
            cited.append(_Cited(one))
    return _joined(dict.fromkeys(cited), lang)


@lru_cache(maxsize=4096)
def _in_full(source: str, lang: str) -> _Cited:
    return _joined([_phrase(one, lang) for one in _BETWEEN_SOURCES.split(source)], lang)


def _joined(cited: Collection[_Cited], lang: str) -> _Cited:
    text = with_local_standards("; ".join(one.text for one in cited), lang)
    return _Cited(text, tuple(clause for one in cited for clause in one.clauses))


def _phrase(source: str, lang: str) -> _Cited:
    if source in _COMMON:
        return _Cited(TRANSLATOR(_COMMON[source], lang))
    named = tuple((name, "") for name in DESIGNATION.findall(source))
    said = source_phrases(lang).get(source, source)
    citation = _citation(source, lang, whole=True)
    if citation and (said == source or not _ENGLISH.search(_KEY.sub("", citation.text))):
        return _Cited(citation.text, named + citation.clauses)
    return _Cited(_CITED_HANDLE.sub(lambda cited: _in_brackets(cited[1], cited[2]), said), named)


def _citation(source: str, lang: str, whole: bool) -> _Cited | None:
    """None unless the source starts with a work or a standard. `whole` keeps its remarks."""
    standard = DESIGNATION.match(source)
    named = next(
        (name for name in _NAMED_WORKS if re.match(rf"{re.escape(name)}(\W|$)", source)), ""
    )
    name = standard[0] if standard else named or source.partition(" ")[0].rstrip(",:")
    if not (standard or named or name in works()):
        return None
    words = source[len(name) :].lstrip(",").split()
    known = list(takewhile(lambda word: word in _PLACES or not _ENGLISH.search(word), words))
    rest = " ".join(words[len(known) :]) if whole else ""
    if known and _CLAUSE.match(known[0]):
        known.insert(0, "section")
    place = " ".join(TRANSLATOR(_PLACES[word], lang) if word in _PLACES else word for word in known)
    if not whole:
        place = place.partition(":")[0].rstrip(",")
    if not standard:
        return _Cited(_in_brackets(_NAMED_WORKS.get(name, name), f"{place} {rest}".strip()))
    if not known or known[0] not in _PLACES or known[0] == "and":
        return _Cited(source if whole else name, ((name, ""),))
    text = f"{name}, {_BEFORE_A_NUMBER.sub(SPACE, place)} {rest}".strip()
    return _Cited(text, ((name, place.partition(":")[0].rstrip(",")),))


def _in_brackets(key: str, place: str) -> str:
    if key not in works():
        return f"[{key}, {place}]"
    shown = _BEFORE_A_NUMBER.sub(SPACE, place)
    return f"[\0{key}\0,{SPACE}{shown}]" if shown else f"[\0{key}\0]"
