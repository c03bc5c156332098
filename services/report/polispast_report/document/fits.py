"""The table of checks that do not depend on the load: fits, proportions and limits."""

from collections.abc import Iterator, Sequence

from polispast_common.answers import (
    Check,
)
from polispast_common.messages import N_
from polispast_report.document import equations, outcomes
from polispast_report.document.blocks import Column, Maths, Row, Span, Text
from polispast_report.document.draft import Draft
from polispast_report.document.expressions import sides_of
from polispast_report.document.legends import Meanings
from polispast_report.document.numbers import SPACE, in_text
from polispast_report.document.passages import Entry
from polispast_report.document.quantities import legend
from polispast_report.document.wording import Wording


def fit_rows(fits: Sequence[Entry], meanings: Meanings, say: Wording, prefix: str) -> Iterator[Row]:
    """A row for each fit, then their new symbols and remarks. `prefix` starts each check's path."""
    unexplained: list[Text] = []
    remarks: list[str] = []
    for entries in _paired(fits):
        checks = [entry.written for entry in entries]
        terms = {"terms": {**checks[0]["terms"], **checks[-1]["terms"]}}
        symbols = equations.symbols_of(terms, say)
        for check in checks:
            unexplained += meanings.unexplained(check, symbols, check["formula"])
        if len(checks) == 2:
            chain = equations.between(checks[0]["formula"], checks[1]["formula"], symbols)
            values = _range(checks[0], checks[1], say)
        else:
            chain = equations.condition(checks[0]["formula"], symbols)
            values = outcomes.comparison(checks[0], say)
        passed = checks[0]["passed"]
        remarks += (say.stored(check["remark"]) for check in checks if "remark" in check)
        yield Row(
            [
                [say.label(checks[0])],
                [Maths(chain.expression(say.lang, low=True))],
                [values],
                [outcomes.in_a_word(passed, say)],
            ],
            "plain" if passed else "failed",
            [prefix + entry.path for entry in entries],
        )
    if unexplained:
        word, [text], _ = legend(unexplained, say, run_in=True)
        spans: list[Span] = [word + " ", *text]
        yield Row([spans], "note")
    if remarks:
        yield Row([[" ".join(remarks)]], "note")


def add_fits(table: list[Row], rows: Sequence[Row]) -> None:
    """A check that an assembly and its section both make has one row."""
    for row in rows:
        alike = (
            index
            for index, one in enumerate(table)
            if row.checks and one.checks and one.cells[::2] == row.cells[::2]
            if one.checks[0].rpartition(".")[2] == row.checks[0].rpartition(".")[2]
            if one.checks[0].startswith(row.checks[0].rpartition(".")[0])
        )
        if (index := next(alike, None)) is None:
            table.append(row)
        else:
            table[index] = table[index]._replace(checks=[*table[index].checks, *row.checks])
    if table[-1].role == "group":
        table.pop()


def write_fits(draft: Draft, rows: Sequence[Row], say: Wording) -> None:
    columns = [
        Column([say.text(N_("Check"))], 7.1),
        Column([say.text(N_("Condition"))], 4, "center"),
        Column([say.text(N_("Values"))], 4, "center"),
        Column([say.text(N_("Outcome"))], 2.4, "center"),
    ]
    lead = N_("Fits and limits are checked in Table {number}.")
    draft.table(lead, say.text(N_("Fits and limits")), columns, rows)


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
