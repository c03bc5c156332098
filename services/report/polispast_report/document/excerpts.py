"""The parts of a note that a web page shows of one answer."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from polispast_common.answers import sections_of
from polispast_common.messages import Message
from polispast_report.bill.positions import positions_of
from polispast_report.document.blocks import Block
from polispast_report.document.conclusion import check_rows, write_checks, write_limits
from polispast_report.document.draft import Draft
from polispast_report.document.opening import write_characteristics
from polispast_report.document.parts import write_parts
from polispast_report.document.passages import Passage, passages_of
from polispast_report.document.provenance import recalled_rows, write_data, write_recalled
from polispast_report.document.references import write_references, write_works
from polispast_report.document.verdict import verdict_of, write_checks_not_made, write_warnings
from polispast_report.document.wording import Worded, worded
from polispast_report.document.working import Working
from polispast_report.record import Answer


class Chapter(NamedTuple):
    """A chapter of the working. `key` is its number, and `checks` are the paths of those in it."""

    key: str
    title: str
    checks: Sequence[str]
    children: Sequence["Chapter"]


def summary_of(answer: Answer, lang: str) -> list[Block]:
    [one], draft = worded([answer], lang), Draft(lang)
    draft.add(verdict_of([one]))
    write_checks_not_made(draft, one)
    write_warnings(draft, one)
    write_parts(draft, one)
    if rows := check_rows(one):
        write_checks(draft, rows, one.say)
    else:
        write_characteristics(draft, one)
    return draft.blocks


def figures_of(answer: Answer, lang: str) -> list[Block]:
    [one], [positions], draft = worded([answer], lang), positions_of([answer]), Draft(lang)
    for prefix, section in sections_of(answer):
        for figure in section["figures"]:
            draft.figure(figure, one.say, positions.near(prefix[:-1]))
    return draft.blocks


def steps_of(answer: Answer, lang: str) -> list[Block]:
    """The whole working, and what it rests on."""
    [one], draft = worded([answer], lang), Draft(lang)
    working = Working(draft, one, "full", None)
    for chapter in passages_of(answer, one.say, "full"):
        working.write(chapter)
    _write_grounds(draft, one)
    return draft.blocks


def chapters_of(answer: Answer, lang: str) -> list[Chapter]:
    [one] = worded([answer], lang)
    return list(_chapters(passages_of(answer, one.say, "full"), ""))


def chapter_of(answer: Answer, lang: str, key: str) -> list[Block]:
    """One chapter with those beneath it, its symbols and sources explained afresh; or nothing."""
    [one] = worded([answer], lang)
    passages = passages_of(answer, one.say, "full")
    place = [
        int(number) if number.isdecimal() and len(number) < 5 else 0 for number in key.split(".")
    ]
    for number in place:
        if not 0 < number <= len(passages):
            return []
        passage = passages[number - 1]
        passages = passage.children
    draft = Draft(lang, place)
    Working(draft, one, "full", None).write(passage)
    write_works(draft, one.say)
    return draft.blocks


def grounds_of(answer: Answer, lang: str) -> list[Block]:
    """The limits of the method, the data used and the sources."""
    [one], draft = worded([answer], lang), Draft(lang)
    _write_grounds(draft, one)
    return draft.blocks


def _chapters(passages: Sequence[Passage], prefix: str) -> Iterator[Chapter]:
    for number, passage in enumerate(passages, 1):
        key = f"{prefix}{number}"
        checks = [e.path for inner in passage.walk() for e in inner.entries if e.kind == "check"]
        yield Chapter(key, passage.title, checks, list(_chapters(passage.children, f"{key}.")))


def _write_grounds(draft: Draft, one: Worded) -> None:
    answer, say = one
    if any(section["not_covered"] for _, section in sections_of(answer)):
        with draft.section(say(Message("Assumptions and limits"))):
            write_limits(draft, one)
    if rows := recalled_rows([one]):
        with draft.section(say(Message("Data to be confirmed"))):
            write_recalled(draft, rows, say)
    if answer["data"]:
        with draft.section(say(Message("Data used"))):
            write_data(draft, [one])
    write_references(draft, [one])
