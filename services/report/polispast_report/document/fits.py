"""The table of checks that do not depend on the load: fits, proportions and limits."""

from collections.abc import Iterator, Sequence
from functools import cache

from polispast_common.answers import (
    Check,
)
from polispast_common.messages import N_
from polispast_report.document import equations, outcomes
from polispast_report.document.blocks import Column, Row, Span, Text
from polispast_report.document.draft import Draft
from polispast_report.document.expressions import sides_of
from polispast_report.document.legends import Meanings
from polispast_report.document.numbers import SPACE, in_text
from polispast_report.document.passages import Entry
from polispast_report.document.quantities import legend
from polispast_report.document.wording import Wording
from polispast_report.language import TRANSLATOR


def fit_rows(fits: Sequence[Entry], meanings: Meanings, say: Wording, prefix: str) -> Iterator[Row]:
    """A row for each fit, then their new symbols and remarks. `prefix` starts each check's path."""
    unexplained: list[Text] = []
    remarks: list[str] = []
    for entries in _paired(fits):
        checks = [entry.written for entry in entries]
        both = {"terms": checks[0]["terms"] | checks[1]["terms"]} if len(checks) == 2 else None
        symbols = equations.symbols_of(both or checks[0], say)
        for check in checks:
            unexplained += meanings.unexplained(check, symbols, check["formula"])
            if "remark" in check:
                remarks.append(say.stored(check["remark"]))
        if len(checks) == 2:
            chain = equations.between(checks[0]["formula"], checks[1]["formula"], symbols)
            values = _range(checks[0], checks[1], say)
        else:
            chain = equations.condition(checks[0]["formula"], symbols)
            values = outcomes.comparison(checks[0], say)
        passed = checks[0]["passed"]
        yield Row(
            [
                [say.label(checks[0])],
                [chain.in_text(say.lang)],
                [values],
                [outcomes.in_a_word(passed, say)],
            ],
            "plain" if passed else "failed",
            [prefix + entry.path for entry in entries],
        )
    if unexplained:
        explained = legend(unexplained, say, run_in=True)
        spans: list[Span] = [explained.word + " ", *explained.entries[0]]
        yield Row([spans], "note")
    if remarks:
        yield Row([[" ".join(remarks)]], "note")


def add_fits(table: list[Row], rows: Sequence[Row]) -> None:
    """A check that an assembly and its section both make has one row."""
    for row in rows:
        for one in table if row.checks else ():
            if one.checks and one.cells[0] == row.cells[0] and _are_alike(one, row):
                one.checks = [*one.checks, *row.checks]
                break
        else:
            table.append(row)
    if table[-1].role == "group":
        table.pop()


def _are_alike(earlier: Row, later: Row) -> bool:
    """Of two rows with one label."""
    section, _, name = later.checks[0].rpartition(".")
    path = earlier.checks[0]
    same_check = path.rpartition(".")[2] == name and path.startswith(section)
    return same_check and earlier.cells[2] == later.cells[2]


def write_fits(draft: Draft, rows: Sequence[Row], say: Wording) -> None:
    lead = N_("Fits and limits are checked in Table {number}.")
    draft.table(lead, say.text(N_("Fits and limits")), _columns(say.lang), rows)


@cache
def _columns(lang: str) -> tuple[Column, ...]:
    return (
        Column([TRANSLATOR(N_("Check"), lang)], 7.1),
        Column([TRANSLATOR(N_("Condition"), lang)], 4, "center"),
        Column([TRANSLATOR(N_("Values"), lang)], 4, "center"),
        Column([TRANSLATOR(N_("Outcome"), lang)], 2.4, "center"),
    )


def _paired(fits: Sequence[Entry]) -> Iterator[list[Entry]]:
    """Two halves of one range, both met, go together, the lower bound first."""
    waiting = list(fits)
    while waiting:
        first = waiting.pop(0)
        if waiting and _are_halves(first.written, waiting[0].written):
            pair = [first, waiting.pop(0)]
            yield pair if first.written["relation"] == ">=" else pair[::-1]
        else:
            yield [first]


def _are_halves(one: Check, other: Check) -> bool:
    return bool(
        one["label"] == other["label"]
        and one["passed"]
        and other["passed"]
        and {one["relation"], other["relation"]} == {"<=", ">="}
        and sides_of(one["formula"])[0] == sides_of(other["formula"])[0]
    )


def _range(low: Check, high: Check, say: Wording) -> str:
    value, least = outcomes.sides(low, say)
    most = say.measure(outcomes.sides(high, say)[1], high["unit"])
    assert value is not None, "both are met"
    if sides_of(low["formula"])[2] == sides_of(high["formula"])[2]:
        return f"{say.measure(value, low['unit'])} ={SPACE}{most}"
    return f"{in_text(least, say.lang)} ≤{SPACE}{in_text(value, say.lang)} ≤{SPACE}{most}"
