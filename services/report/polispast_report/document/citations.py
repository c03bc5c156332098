"""Sources as a note cites them: `guide 1.1; ISO 76 table 3` is `[1, п. 1.1]; ISO 76, табл. 3`.

A work gets its number when it is first cited, and each standard's clauses are noted, so that the
note's two lists hold exactly what its text refers to.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import takewhile

from polispast_common.messages import N_
from polispast_db.files import references
from polispast_db.wording import source_phrases
from polispast_report.document.numbers import SPACE
from polispast_report.language import TRANSLATOR

_CYRILLIC = {"GOST R": "ГОСТ Р", "GOST": "ГОСТ", "DSTU": "ДСТУ", "OST": "ОСТ", "SNiP": "СНиП"}
_STANDARDS = {"en": {}, "ru": _CYRILLIC, "uk": _CYRILLIC | {"SNiP": "СНіП"}}
_STANDARD = re.compile(rf"\b({'|'.join([*_CYRILLIC, *_CYRILLIC.values()])})\b( (?=\d))?")
DESIGNATION = re.compile(r"\b(?:GOST R|GOST|ГОСТ Р|ГОСТ|DSTU|ОСТ|ISO|FEM|SP)\s\d+(?:[-.:]\d+)*")
_BEFORE_A_NUMBER = re.compile(r"(?<=[^\d,]) (?=\d)")
_ENGLISH = re.compile("[a-z]{2}")
_BETWEEN_SOURCES = re.compile(r"; (?![^(]*\))")
_END_OF_A_NAME = re.compile(r"[:(]|, ")
_CITED_HANDLE = re.compile(r"\[([a-z]+), ([^]]+)]")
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
    names = _STANDARDS[lang]
    return _STANDARD.sub(lambda m: names.get(m[1], m[1]) + (SPACE if m[2] else ""), text)


@cache
def works() -> dict[str, dict[str, str]]:
    return {row["key"]: row for row in references()}


class Citations:
    """`handles` are the works that a stored answer cites, should the references lack one."""

    def __init__(self, lang: str, handles: Iterable[str] = ()) -> None:
        self._lang = lang
        self._handles = {*works(), *handles}
        self.cited: list[str] = []
        """The keys of the works, in the order of their numbers."""
        self.standards: dict[str, dict[str, None]] = {}
        """The places cited in each standard, by its designation."""
        self.briefly = cache(self._briefly)
        self.in_full = cache(self._in_full)

    def first_named(self, source: str) -> str:
        """For a source that is no citation: the name that it starts with."""
        first = _BETWEEN_SOURCES.split(source)[0]
        return _END_OF_A_NAME.split(self.in_full(first))[0].strip()

    def _in_full(self, source: str) -> str:
        cited = map(self._phrase, _BETWEEN_SOURCES.split(source))
        return with_local_standards("; ".join(cited), self._lang)

    def _briefly(self, source: str) -> str:
        """For running text: without the catalog's remarks."""
        cited = []
        for one in source.split("; "):
            common = next((name for name in _COMMON if one.startswith(name)), "")
            if citation := self._citation(one, whole=False):
                cited.append(citation)
            elif common:
                cited.append(TRANSLATOR(_COMMON[common], self._lang))
            elif not _ENGLISH.search(one):
                cited.append(one)
        return with_local_standards("; ".join(dict.fromkeys(cited)), self._lang)

    def _phrase(self, source: str) -> str:
        for designation in DESIGNATION.findall(source):
            self.standards.setdefault(designation, {})
        said = source_phrases(self._lang).get(source, source)
        if source in _COMMON:
            return TRANSLATOR(_COMMON[source], self._lang)
        if (citation := self._citation(source, whole=True)) and (
            said == source or not _ENGLISH.search(citation)
        ):
            return citation
        return _CITED_HANDLE.sub(lambda cited: self._numbered(cited[1], cited[2]), said)

    def _citation(self, source: str, whole: bool) -> str:
        """Empty unless the source starts with a work or a standard. `whole` keeps its remarks."""
        standard = DESIGNATION.match(source)
        named = next((name for name in _NAMED_WORKS if source.startswith(name)), "")
        name = standard[0] if standard else named or source.partition(" ")[0].rstrip(",:")
        if not (standard or named or name in self._handles):
            return ""
        words = source[len(name) :].lstrip(",").split()
        known = list(takewhile(lambda word: word in _PLACES or not _ENGLISH.search(word), words))
        place = self._place(known)
        rest = " ".join(words[len(known) :]) if whole else ""
        if not standard:
            return self._numbered(_NAMED_WORKS.get(name, name), f"{place} {rest}".strip())
        places = self.standards.setdefault(name, {})
        if place.partition(" ")[0] not in self._place_words():
            return source if whole else name
        places[place] = None
        return f"{name}, {_BEFORE_A_NUMBER.sub(SPACE, place)} {rest}".strip()

    def _place_words(self) -> list[str]:
        return [TRANSLATOR(word, self._lang) for word in _PLACES.values()]

    def _place(self, words: Sequence[str]) -> str:
        place = list(words)
        if place and re.match(r"\d|[A-ZА-Я]\.\d", place[0]):
            place.insert(0, "section")
        said = " ".join(TRANSLATOR(_PLACES[w], self._lang) if w in _PLACES else w for w in place)
        return said.partition(":")[0].rstrip(",")

    def _numbered(self, handle: str, place: str) -> str:
        if handle not in self.cited:
            self.cited.append(handle)
        number = self.cited.index(handle) + 1
        shown = _BEFORE_A_NUMBER.sub(SPACE, place)
        return f"[{number},{SPACE}{shown}]" if shown else f"[{number}]"
