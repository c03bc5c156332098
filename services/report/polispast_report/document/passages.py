"""The working as a tree of headed passages, each with the entries of the trace that it prints.

Whatever the length, nothing is printed twice, and nothing that does not apply. A brief note also
leaves out the formulas that govern nothing; their values stand in the legends.
"""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, Literal

from polispast_common.answers import (
    Check,
    Figure,
    Part,
    Section,
    Step,
    Term,
    sections_of,
)
from polispast_common.messages import N_
from polispast_report.document.blocks import Detail
from polispast_report.document.expressions import sides_of
from polispast_report.document.governing import Governing, read_by
from polispast_report.document.wording import Wording, is_one_of_its_terms, uncapitalised
from polispast_report.record import Answer

Kind = Literal["formula", "value", "coefficient", "list", "part", "check"]

_FORMULAS_FOR_A_CHAPTER = 3
_MATERIALS = ("steels", "materials")


@dataclass(slots=True)
class Entry:
    kind: Kind
    written: Any
    """A `Check`, a `Part` or else a `Step`, as `kind` says."""
    path: str = ""
    """Of a check."""


@dataclass
class Passage:
    path: str
    title: str
    section: Section | None
    """None for an assembly's own lines before or after its sections."""
    entries: list[Entry] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    children: list["Passage"] = field(default_factory=list)

    def walk(self) -> list["Passage"]:
        passages = [self]
        for child in self.children:
            passages += child.walk()
        return passages

    @property
    def is_unit(self) -> bool:
        """Whether it has no more than one level of passages beneath it."""
        return not any(child.children for child in self.children)


def thing(quantity: Term) -> tuple[str, Hashable]:
    """What tells a value in one place for the same as in another."""
    value = quantity["value"]
    return quantity["label"], repr(value) if type(value) is list or type(value) is dict else value


def passages_of(answer: Answer, say: Wording, detail: Detail) -> list[Passage]:
    """The chapters of the working."""
    whole = _passage(answer, "", answer, say)
    opening = Passage("", say.text(N_("Working")), None, whole.entries)
    formulas = sum(entry.kind == "formula" for entry in opening.entries)
    if not whole.children:
        chapters = [opening]
    elif formulas < _FORMULAS_FOR_A_CHAPTER and not whole.children[0].children:
        chapters = whole.children
        chapters[0].entries[:0] = opening.entries
    else:
        opening.title = say.text(N_("General"))
        chapters = [opening, *whole.children]
    whole.entries, whole.children = [], chapters
    _name_for_their_places(whole)
    _Sieve(answer, say, detail).sift(whole)
    return whole.children


def _passage(section: Section, path: str, answer: Answer, say: Wording) -> Passage:
    """An assembly's own lines between two sections prepare the second, so they open it.

    Those that follow a heading are a passage of their own.
    """
    passage = Passage(path, say.title(section), section)
    prefix = path and path + "."
    stated_beneath = {
        _named(part)
        for inner in (section["sections"].values() if section["parts"] else ())
        for _, one in sections_of(inner)
        for part in one["parts"].values()
    }
    waiting, placed = passage.entries, True
    own_fits: list[Entry] = []
    for line in section["outline"]:
        if "step" in line:
            step = answer["steps"][line["step"]]
            if not step.get("aside"):
                waiting.append(Entry(_kind_of(step), step))
        elif "check" in line:
            check = Entry("check", section["checks"][line["check"]], prefix + line["check"])
            between_sections = not placed and check.written["kind"] != "load"
            (own_fits if between_sections else waiting).append(check)
        elif "part" in line:
            part = section["parts"][line["part"]]
            if not part.get("aside") and _named(part) not in stated_beneath:
                waiting.append(Entry("part", part))
        elif "heading" in line:
            waiting, placed = [] if placed else waiting, True
            passage.children.append(Passage(path, say.stored(line["heading"]), None, waiting))
        elif "section" in line:
            name = line["section"]
            child = _passage(section["sections"][name], prefix + name, answer, say)
            if not placed:
                child.entries[:0] = waiting
            passage.children.append(child)
            waiting, placed = [], False
    for figure in section["figures"] if path else ():
        named = (one for one in passage.children if one.path == prefix + figure["name"])
        next(named, passage).figures.append(figure)
    if not placed or own_fits:
        title = say.text(N_("{title}, as a whole"), title=passage.title)
        passage.children.append(Passage(path, title, None, ([] if placed else waiting) + own_fits))
    return passage


def _kind_of(step: Step) -> Kind:
    if "columns" in step:
        return "list"
    if step["value"] is None:
        return "value"
    if step["origin"] == "formula":
        return "formula"
    is_coefficient = step["origin"] in ("rules", "table") or step["override"]
    return "coefficient" if is_coefficient and not step["formula"] else "value"


def _name_for_their_places(whole: Passage) -> None:
    """`Key` under two shafts becomes `Input shaft: key` and `Output shaft: key`."""
    counts = Counter(passage.title for passage in whole.walk())
    for parent in whole.walk():
        alike = Counter(child.title for child in parent.children)
        numbered: Counter[str] = Counter()
        for child in parent.children:
            title = child.title
            if alike[title] > 1:
                numbered[title] += 1
                child.title += f" ({numbered[title]})"
            if counts[title] > alike[title] and parent is not whole:
                place = parent.title.rpartition(": ")[2] if parent.title.count(": ") > 1 else ""
                child.title = f"{place or parent.title}: {uncapitalised(child.title)}"


def _named(part: Part) -> str:
    return f"{part['table']} {part['designation'] or part['label']}"


class _Sieve:
    def __init__(self, answer: Answer, say: Wording, detail: Detail) -> None:
        self._brief = detail == "brief"
        self._said: set[Hashable] = set()
        self._values = {(one["unit"], thing(one)[1]) for one in answer["given"]}
        self._parts: set[str] = set()
        checks = [c for _, section in say.sections for c in section["checks"].values()]
        self._checked = read_by(checks)
        self._governing = Governing(answer["steps"], checks) if self._brief and checks else None
        self._results: dict[tuple[str, Hashable], list[Step]] = {}
        """The formulas so far, by their unit and their value in billionths."""

    def sift(self, whole: Passage) -> None:
        self._sift(whole, in_unit=False)
        if self._brief:
            self._drop_unused_coefficients(whole)
        for passage in reversed(whole.walk()):
            passage.children = [
                child
                for child in passage.children
                if child.entries or child.figures or child.children
            ]

    def _sift(self, passage: Passage, in_unit: bool) -> None:
        if not in_unit:
            self._parts = set()
        kept: list[Entry] = []
        for entry in passage.entries:
            if entry.kind == "formula":
                if kind := self._shown_as(entry.written):
                    entry.kind = kind
                    kept.append(entry)
            elif entry.kind == "check" and entry.written["kind"] == "load":
                kept.insert(_place_for(entry.written, kept), entry)
            elif entry.kind == "check" or self._is_news(entry):
                kept.append(entry)
        passage.entries = kept
        for child in passage.children:
            self._sift(child, in_unit or (passage.is_unit and bool(passage.path)))

    def _shown_as(self, step: Step) -> Kind | None:
        label, value, unit = step["label"], step["value"], step["unit"]
        self._values.add((unit, value))
        alike = self._results.setdefault((unit, (value * 1e9 + 0.5) // 1), [])
        alike.append(step)
        if "remark" in step:
            return "formula"
        if not step["section"] and any(one["section"] and one["label"] == label for one in alike):
            return None  # the machine repeats a result of one of its sections
        if step["formula"] in step["terms"]:
            return None  # it only renames a value
        if len(alike) > 1 or is_one_of_its_terms(step):
            if (label, value) not in self._checked and _is_identity(step, alike):
                return None
            for earlier in alike[:-1]:
                if earlier["numbers"] == step["numbers"] and _name(earlier) == _name(step):
                    return None
        return self._governing.shown_as(step) if self._governing else "formula"

    def _is_news(self, entry: Entry) -> bool:
        written = entry.written
        if entry.kind == "part":
            said = _named(written) in self._parts
            self._parts.add(_named(written))
            return not said or written["table"].endswith(_MATERIALS)
        label, value = thing(written)
        is_new = (written["unit"], value) not in self._values
        self._values.add((written["unit"], value))
        if written.get("remark") and self._first((label, written["remark"])):
            return True
        if written["origin"] in ("assembly", "copied"):
            stands_in_the_results = written["origin"] == "copied" and not written["section"]
            return is_new and written["result"] and not stands_in_the_results
        in_the_input = written["origin"] == "request"
        if self._brief and entry.kind != "coefficient" and (in_the_input or not written["result"]):
            return False
        return self._first((label, value, written["override"]))

    def _drop_unused_coefficients(self, whole: Passage) -> None:
        printed = {
            (term["label"], term["value"])
            for passage in whole.walk()
            for entry in passage.entries
            if entry.kind in ("formula", "check")
            for term in entry.written["terms"].values()
        }
        for passage in whole.walk():
            passage.entries = [
                entry
                for entry in passage.entries
                if entry.kind != "coefficient"
                or entry.written["override"]
                or "remark" in entry.written
                or entry.written["result"]
                or thing(entry.written) in printed
            ]

    def _first(self, said: Hashable) -> bool:
        if said in self._said:
            return False
        self._said.add(said)
        return True


def _place_for(check: Check, entries: list[Entry]) -> int:
    """Right after the formula of its left side, if it reads nothing that stands between."""
    left = check["terms"].get(sides_of(check["formula"])[0])
    read = [(term["label"], term["value"]) for term in check["terms"].values()]
    for index in range(len(entries), 0, -1):
        kind, step = entries[index - 1].kind, entries[index - 1].written
        if left and kind == "formula" and thing(step) == thing(left):
            return index
        if kind in ("check", "part", "list") or thing(step) in read:
            break
    return len(entries)


def _name(step: Step) -> str:
    return step["symbol"] or step["label"]


def _is_identity(step: Step, alike: list[Step]) -> bool:
    """It comes to a value that is there already: a mean diameter where there is one layer."""
    value, unit, terms = step["value"], step["unit"], step["terms"]
    if not unit or "(" in (step["formula"] or "").partition(" ")[0].lstrip("("):
        return False  # a rounding or a choice between values is a decision, whatever it comes to
    for term in terms.values():
        if term["value"] == value and term["unit"] == unit:
            return len(terms) <= 3
    for one in alike[:-1]:
        if one["section"] == step["section"] and one["terms"].keys() < terms.keys():
            return True
    return False
