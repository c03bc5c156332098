"""Sources as a note cites them: `guide 1.1; GOST 1050` is `[1, п. 1.1]; ГОСТ 1050`."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import takewhile

from polispast_common.messages import N_
from polispast_db.wording import source_phrases
from polispast_report.document.numbers import SPACE
from polispast_report.language import TRANSLATOR

_CYRILLIC = {"GOST R": "ГОСТ Р", "GOST": "ГОСТ", "DSTU": "ДСТУ", "OST": "ОСТ", "SNiP": "СНиП"}
_STANDARDS = {"en": {}, "ru": _CYRILLIC, "uk": _CYRILLIC | {"SNiP": "СНіП"}}
_STANDARD = re.compile(rf"\b({'|'.join([*_CYRILLIC, *_CYRILLIC.values()])})\b( (?=\d))?")
_BEFORE_A_NUMBER = re.compile(r"(?<=[^\d,]) (?=\d)")
_ENGLISH = re.compile("[a-z]{2}")
_BETWEEN_SOURCES = re.compile(r"; (?![^(]*\))")
_CITED_HANDLE = re.compile(r"\[([a-z]+), ([^]]+)]")
_PLACES = {
    "section": N_("sec."),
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


def with_local_standards(text: str, lang: str) -> str:
    names = _STANDARDS[lang]
    return _STANDARD.sub(lambda m: names.get(m[1], m[1]) + (SPACE if m[2] else ""), text)


class Citations:
    """`handles` are those of the note's sources, in the order of their numbers."""

    def __init__(self, handles: Sequence[str], lang: str) -> None:
        self._handles = handles
        self._lang = lang
        self.briefly = cache(self._briefly)

    def in_full(self, source: str) -> str:
        cited = map(self._phrase, _BETWEEN_SOURCES.split(source))
        return with_local_standards("; ".join(cited), self._lang)

    def _briefly(self, source: str) -> str:
        """For running text: without the catalog's remarks."""
        cited = []
        for one in source.split("; "):
            common = next((name for name in _COMMON if one.startswith(name)), "")
            first, *rest = one.split() or [""]
            if first.removesuffix(",") in self._handles:
                place = takewhile(lambda w: w in _PLACES or not _ENGLISH.search(w), rest)
                cited.append(self._citation(one, [first, *place]))
            elif common or not _ENGLISH.search(one):
                cited.append(self._citation(common or one, []))
        return with_local_standards("; ".join(cited), self._lang)

    def _phrase(self, source: str) -> str:
        said = source_phrases(self._lang).get(source, source)
        if said == source:
            return self._citation(source, source.split())
        return _CITED_HANDLE.sub(lambda cited: self._numbered(cited[1], cited[2]), said)

    def _citation(self, source: str, words: Sequence[str]) -> str:
        handle = words[0].removesuffix(",") if words else ""
        if handle not in self._handles:
            return TRANSLATOR(_COMMON[source], self._lang) if source in _COMMON else source
        place = list(words[1:])
        if place and place[0][0].isdigit():
            place.insert(0, "section")
        said = " ".join(TRANSLATOR(_PLACES[w], self._lang) if w in _PLACES else w for w in place)
        return self._numbered(handle, said.rstrip(","))

    def _numbered(self, handle: str, place: str) -> str:
        number = self._handles.index(handle) + 1 if handle in self._handles else handle
        shown = _BEFORE_A_NUMBER.sub(SPACE, place)
        return f"[{number},{SPACE}{shown}]" if shown else f"[{number}]"
