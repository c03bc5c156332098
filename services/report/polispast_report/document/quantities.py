"""Values in tables and legends, and a value that is a list of objects."""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil
from typing import Any

from polispast_common.answers import (
    ListedColumn,
    Shown,
)
from polispast_common.messages import N_, Message
from polispast_report.document.blocks import Column, Legend, Row, Span, Text
from polispast_report.document.draft import Draft
from polispast_report.document.maths import symbol
from polispast_report.document.numbers import SPACE
from polispast_report.document.wording import NOTHING, Wording, uncapitalised

Quantity = Mapping[str, Any]
"""A step, a term, an input or a column: whatever has a label, a symbol and a unit."""

_MOST_COLUMNS = 8
_MOST_COLUMNS_IN_WORDS = 5


def write_list(draft: Draft, listed: Shown, say: Wording, digits: int = 4) -> None:
    """A list of objects, its rows numbered. One too wide for the page is cut into several."""
    every = listed["columns"]
    each = ceil(len(every) / ceil(len(every) / _MOST_COLUMNS))
    for start in range(0, len(every), each):
        columns = every[start : start + each]
        cells = [[_cell(item, one, say, digits) for one in columns] for item in listed["value"]]
        in_words = len(columns) <= _MOST_COLUMNS_IN_WORDS
        heads = [
            _column(column, [row[index] for row in cells], say, in_words)
            for index, column in enumerate(columns)
        ]
        numbers = Column([say(Message("No."))], sum(head.weight for head in heads) / 16, "center")
        rows = [Row([[str(n)], *([cell] for cell in row)]) for n, row in enumerate(cells, 1)]
        lead = N_("The values are given in Table {number}.")
        draft.table(lead, say.label(listed), [numbers, *heads], rows)
        if not in_words and (named := [column for column in columns if column["symbol"]]):
            entries = [meaning(say.symbol(column), column, say) for column in named]
            draft.add(legend(entries, say))


def meaning(shown: str, quantity: Quantity, say: Wording) -> list[Span]:
    label = uncapitalised(say.stored(quantity["label"]))
    if quantity.get("value") is not None:
        return [symbol(shown), f"{SPACE}={SPACE}{say.value(quantity)}{SPACE}— {label}"]
    unit = say.stored(quantity["unit"])
    return [symbol(shown), f"{SPACE}— {label}, {unit}" if unit else f"{SPACE}— {label}"]


def legend(
    entries: Sequence[Text], say: Wording, run_in: bool = False, continues: bool = False
) -> Legend:
    """A line for each entry or, `run_in`, one paragraph of them all."""
    ended: list[list[Span]] = []
    for entry in entries:
        if run_in and ended:
            ended[0] += entry
        else:
            ended.append([*entry])
        ended[-1].append("; " if run_in else ";")
    ended[-1][-1] = "."
    return Legend(say.text(N_("where")), ended, continues)


def value_columns(say: Wording) -> list[Column]:
    return [
        Column([say(Message("Parameter"))], 8.8),
        Column([say(Message("Symbol"))], 2.9, "center"),
        Column([say(Message("Value"))], 5.8),
    ]


def value_row(quantity: Quantity, say: Wording, digits: int = 4) -> Row:
    value = say.value(quantity, digits)
    if quantity["override"]:
        value = say(Message("{value} (replaces the default)", value=value))
    shown = [symbol(say.symbol(quantity))] if quantity["symbol"] else []
    return Row(
        [[say.label(quantity)], shown, [value]], "marked" if quantity["override"] else "plain"
    )


def _cell(item: Quantity, column: ListedColumn, say: Wording, digits: int) -> str:
    value = item.get(column["name"])
    if isinstance(value, str) and value in column["texts"]:
        return say.stored(column["texts"][value])
    return say.bare_value(value, digits)


def _column(column: ListedColumn, cells: Sequence[str], say: Wording, in_words: bool) -> Column:
    head = list(_head(column, say, in_words))
    words = [word for span in head if isinstance(span, str) for word in span.split()]
    longest = max(map(len, [*words, *(cell[:24] for cell in cells)]), default=0)
    is_text = any(cell != NOTHING and cell[:1].isalpha() for cell in cells)
    return Column(head, max(longest, 6) + 2, "left" if is_text else "center")


def _head(column: ListedColumn, say: Wording, in_words: bool) -> Iterator[Span]:
    if in_words or not column["symbol"]:
        yield say.label(column) + (" " if column["symbol"] else "")
    if column["symbol"]:
        yield symbol(say.symbol(column))
    if column["unit"]:
        yield f", {say.stored(column['unit'])}"
