"""Finding rows of a table."""

import operator
from collections.abc import Callable, Mapping
from typing import Any

from polispast_catalog.model import PROVENANCE, Row, Table
from polispast_common.faults import Fault, Faults
from polispast_common.spelling import fold_designation, parse_number, shorten
from polispast_common.validation import unknown_field

Test = Callable[[Row], bool]

_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "": operator.eq,
    ".gt": operator.gt,
    ".gte": operator.ge,
    ".lt": operator.lt,
    ".lte": operator.le,
}


def find_rows(table: Table, filters: Mapping[str, str], words: str) -> list[Row]:
    """The rows that pass every filter, such as `bore_mm.gte`, and whose names hold `words`."""
    tests, faults = [], []
    for parameter, text in filters.items():
        try:
            tests.append(_filter(table, parameter, text))
        except Fault as fault:
            faults.append(fault)
    if faults:
        raise Faults(faults)
    if words.strip():
        tests.append(_search(table, words))
    return [row for row in table.rows if all(test(row) for test in tests)]


def _filter(table: Table, parameter: str, text: str) -> Test:
    name, dot, suffix = parameter.partition(".")
    if name not in table.column:
        raise unknown_field(shorten(parameter), name, list(table.column))
    is_text = table.column[name].type == "text"
    allowed = [""] if is_text else list(_COMPARISONS)
    if dot + suffix not in allowed:
        names = [name + ending for ending in allowed]
        raise Fault(shorten(parameter), "unknown_option", "Send one of: {names}.", names=names)
    if not text.strip() and not dot:
        return lambda row: row[name] is None
    if is_text:
        folded = fold_designation(text)
        return lambda row: fold_designation(row[name] or "") == folded
    compare, number = _COMPARISONS[dot + suffix], parse_number(text, parameter)
    return lambda row: row[name] is not None and compare(row[name], number)


def _search(table: Table, words: str) -> Test:
    columns = [
        column.name
        for column in table.columns
        if column.name in table.key or (column.type == "text" and column.name not in PROVENANCE)
    ]
    wanted = [fold_designation(word) for word in words.split()]

    def holds_words(row: Row) -> bool:
        names = " ".join(fold_designation(str(row[n])) for n in columns if row[n] is not None)
        return all(word in names for word in wanted)

    return holds_words
