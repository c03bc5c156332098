"""The inputs of a batch, from JSON or from a spreadsheet with a row each."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from polispast_calc.batch.references import REFERENCE, read_references
from polispast_calc.engine import Calculation, Release
from polispast_calc.request.paths import field_at
from polispast_calc.request.scalars import InputField, NumberField
from polispast_calc.request.schema import ListField
from polispast_common.dotted import flat, nested
from polispast_common.faults import Fault, Faults
from polispast_common.problems import Problem
from polispast_common.spelling import shorten
from polispast_common.spreadsheets import (
    Cell,
    cell_number,
    cell_text,
    decimal_mark_of,
    is_blank,
    read_sheet,
)
from polispast_common.spreadsheets.writing import Value

MOST_INPUTS = 10_000
OWN_COLUMNS = ("reference", "remarks", "№")
"""The caller's own notes on a row. They are repeated, and are no inputs."""

_MOST_COLUMNS = 300
_MOST_FAULTS = 30
_WHOLE_NUMBER = re.compile(r"(\d+)[.,]0")


class Entry(NamedTuple):
    row: int
    """Its row in the spreadsheet, or its place in the list from 1."""
    cells: list[Value]
    """What was sent, under the batch's `header`."""
    sent: object
    """The input, or the `Faults` of cells that could not be read."""


@dataclass(frozen=True)
class Batch:
    size: int
    header: list[str]
    entries: Iterable[Entry]


def from_json(body: object, *, with_cells: bool) -> Batch:
    inputs = body.get("inputs") if isinstance(body, dict) else None
    if not isinstance(body, dict) or not isinstance(inputs, list):
        raise Fault("inputs", "wrong_type", "Send an object whose `inputs` is a list.")
    if unknown := [name for name in body if name not in ("inputs", "references")]:
        raise Fault(shorten(unknown[0]), "unknown_field", "There is no such field. Leave it out.")
    if len(inputs) > MOST_INPUTS:
        raise Problem(
            413, "too_many_rows", "Send at most {limit} inputs at a time.", limit=MOST_INPUTS
        )
    paths = (path for sent in inputs if with_cells for path in _paths(sent))
    header = list(dict.fromkeys(paths))[:_MOST_COLUMNS]

    if references := read_references(body.get("references"), len(inputs)):
        header = list(dict.fromkeys([REFERENCE, *header]))

    def entries() -> Iterator[Entry]:
        for row, sent in enumerate(inputs, 1):
            values = _paths(sent) if with_cells else {}
            if references:
                values[REFERENCE] = references[row - 1]
            yield Entry(row, [_shown(values.get(path)) for path in header], sent)

    return Batch(len(inputs), [shorten(path, 200) for path in header], entries())


def from_spreadsheet(
    calculation: Calculation[Any],
    release: Release,
    data: bytes,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal_mark: str | None = None,
) -> Batch:
    @lru_cache(maxsize=_MOST_COLUMNS)
    def field_of(heading: str) -> InputField | Fault:
        try:
            return field_at(calculation, release, _path(heading))
        except Fault as fault:
            return fault

    def known(heading: str) -> bool:
        return not isinstance(field_of(heading), Fault)

    table = read_sheet(data, known, sheet=sheet, encoding=encoding, most_rows=MOST_INPUTS)
    columns: dict[int, tuple[str, InputField | None]] = {}
    faults = []
    for index, heading in enumerate(table.header):
        path = _path(heading)
        field = field_of(heading) if path not in ("", *OWN_COLUMNS) else None
        if isinstance(field, Fault):
            faults.append(field)
        elif path in (name for name, _ in columns.values()):
            faults.append(Fault(path, "repeated", "It is given twice. Send it once."))
        elif path:
            columns[index] = path, field
        if len(faults) == _MOST_FAULTS or len(columns) > _MOST_COLUMNS:
            break
    if faults:
        raise Faults(faults)

    numeric = [index for index, (_, field) in columns.items() if isinstance(field, NumberField)]
    numbers = (row[index] for _, row in table.rows for index in numeric)
    mark = decimal_mark or decimal_mark_of(numbers, table.delimiter)
    entries = (_entry(number, row, columns, mark) for number, row in table.rows)
    return Batch(len(table.rows), [path for path, _ in columns.values()], entries)


def _path(heading: str) -> str:
    return heading.lower().replace(" ", "_")


def _entry(
    number: int,
    row: list[Cell],
    columns: dict[int, tuple[str, InputField | None]],
    mark: str | None,
) -> Entry:
    values: dict[str, Any] = {}
    faults = []
    for index, cell in enumerate(row):
        if is_blank(cell):
            continue
        try:
            if index not in columns:
                raise Fault(
                    "",
                    "no_heading",
                    "Column {column} has a value and no heading. A decimal comma may have split "
                    "a number in two.",
                    column=index + 1,
                )
            path, field = columns[index]
            if field:
                values[path] = _value(cell, path, field, mark)
        except Fault as fault:
            faults.append(fault)
    cells = [_shown(values.get(path, row[index])) for index, (path, _) in columns.items()]
    try:
        sent = Faults(faults[:_MOST_FAULTS]) if faults else nested(values.items())
    except Fault as fault:
        sent = Faults([fault])
    return Entry(number, cells, sent)


def _value(cell: Cell, path: str, field: InputField, mark: str | None) -> Any:
    if isinstance(field, NumberField):
        return cell_number(cell, path, mark)
    text = str(cell).lower() if isinstance(cell, bool) else cell_text(cell, path)
    if isinstance(field, ListField) and text.startswith("["):
        try:
            return json.loads(text)
        except (ValueError, RecursionError):
            raise Fault(path, "wrong_type", "Write a list as JSON, such as [40, 160].") from None
    # A column of designations with gaps in it is often saved as numbers: hook 14 as 14.0.
    return whole[1] if (whole := _WHOLE_NUMBER.fullmatch(text)) else text


def _paths(sent: object) -> dict[str, Any]:
    return dict(flat(sent)) if isinstance(sent, dict) else {}


def _shown(value: object) -> Value:
    if value is None or (type(value) in (int, float) and abs(value) < 1e15):  # type: ignore[arg-type]
        return value  # type: ignore[return-value]
    return shorten(str(value).lower() if isinstance(value, bool) else str(value), 500)
