"""The two lists in which a checker finds what the note cites: standards, and other works."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from polispast_common.messages import N_, Message
from polispast_report.document.blocks import Paragraph
from polispast_report.document.citations import DESIGNATION, works
from polispast_report.document.draft import Draft
from polispast_report.document.wording import Worded, Wording

_NUMBERS = re.compile(r"\d+")
_MARK = re.compile(r"\*+")
_YEAR = re.compile(r"[-:](?:\d\d|\d{4})$")
_UNOPENED = {
    "second_hand": ("*", N_("Its figures were read in another source.")),
    "no": ("**", N_("Its text was not at hand.")),
}


def write_references(draft: Draft, calculations: Sequence[Worded]) -> None:
    """To be written last, when all else has been cited."""
    say = calculations[0].say
    for answer, _ in calculations:
        for row in answer["data"]:
            for designation in _designations_in(row["source"]):
                say.sources.standards.setdefault(designation, {})
    if standards := _standards(say):
        with draft.section(say(Message("Normative references"))):
            _write_list(draft, standards, say)
    if say.sources.cited:
        with draft.section(say(Message("Sources"))):
            write_works(draft, say)


@lru_cache(maxsize=1024)
def _designations_in(source: str) -> tuple[str, ...]:
    return tuple(DESIGNATION.findall(source))


def write_works(draft: Draft, say: Wording) -> None:
    cited = enumerate(say.sources.cited, 1)
    _write_list(
        draft, [f"[{number}] {_described(works()[key], say)}" for number, key in cited], say
    )


def _write_list(draft: Draft, texts: Sequence[str], say: Wording) -> None:
    """With a footnote for each mark that it uses."""
    used = {mark for text in texts for mark in _MARK.findall(text)}
    footnotes = [f"{mark} {say.text(note)}" for mark, note in _UNOPENED.values() if mark in used]
    for text in filter(None, [*texts, " ".join(footnotes)]):
        draft.add(Paragraph([text], "note"))


def _standards(say: Wording) -> list[str]:
    """One that is cited with and without its year is listed once."""
    places: dict[str, dict[str, None]] = {}
    cited = {_in_latin(name): clauses for name, clauses in say.sources.standards.items()}
    dated = _dated(cited) | _listed_dated()
    for name, clauses in cited.items():
        places.setdefault(dated.get(name, name), {}).update(clauses)
    texts = []
    for name in sorted(places, key=_order):
        row = _listed().get(name)
        text = _described(row, say) if row else say.standards(name) + "."
        if places[name]:
            text += " " + say.text(N_("Cited: {places}."), places="; ".join(places[name]))
        texts.append(text)
    return texts


def _described(row: dict[str, str], say: Wording) -> str:
    """A bibliographic description is in the work's own language, so Ukrainian has the Russian."""
    citation = row["citation_en" if say.lang == "en" else "citation_ru"]
    return citation + _UNOPENED.get(row["opened"], ("",))[0]


@cache
def _listed() -> dict[str, dict[str, str]]:
    found = ((DESIGNATION.match(row["citation_en"]), row) for row in works().values())
    return {match[0]: row for match, row in found if match}


def _dated(names: Iterable[str]) -> dict[str, str]:
    """Those that have a year, by their names without it."""
    return {_YEAR.sub("", name): name for name in names if _YEAR.search(name)}


@cache
def _listed_dated() -> dict[str, str]:
    return _dated(_listed())


def _in_latin(designation: str) -> str:
    return designation.replace("ГОСТ Р", "GOST R").replace("ГОСТ", "GOST").replace("\xa0", " ")


def _order(designation: str) -> tuple[str, list[int]]:
    return designation.rpartition(" ")[0], [int(part) for part in _NUMBERS.findall(designation)]
