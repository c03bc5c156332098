"""The inputs of a batch, from JSON or from a spreadsheet with a row each."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from polispast_calc.batch.headings import InputVocabulary
from polispast_calc.batch.references import REFERENCE, read_references
from polispast_calc.engine import Calculation, Release
from polispast_calc.request.scalars import InputField, NumberField
from polispast_calc.request.schema import ListField, schema_of
from polispast_common.dotted import flat, nested
from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message
from polispast_common.problems import Problem
from polispast_common.quantities import Quantity
from polispast_common.spelling import shorten
from polispast_common.spreadsheets import (
    Cell,
    cell_text,
    is_blank,
)
from polispast_common.spreadsheets.cells import cell_quantity
from polispast_common.spreadsheets.headings import Headings
from polispast_common.spreadsheets.limits import too_many_cells
from polispast_common.spreadsheets.reading import no_header
from polispast_common.spreadsheets.records import Record
from polispast_common.spreadsheets.table import FileOptions, Notice, Table, at
from polispast_common.spreadsheets.writing import Value

MOST_INPUTS = 10_000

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
    sheet: str | None = None
    """The workbook's sheet that was read."""
    notices: Sequence[Notice] = ()
    """The warnings of the file as a whole."""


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
    calculation: Calculation[Any], release: Release, data: bytes, options: FileOptions
) -> Batch:
    vocabulary = InputVocabulary(calculation, release)
    try:
        table = Table(data, Headings(vocabulary, options.columns), options, most_rows=MOST_INPUTS)
    except Fault as fault:
        raise _no_header(calculation, fault) if fault.code == "no_header" else fault from None
    if table.faults:
        raise Faults(_of_header(table, *fault) for fault in table.faults)
    if len(table.columns) + len(table.own) > _MOST_COLUMNS:
        raise too_many_cells()
    names = {index: column.target.name for index, column in table.columns.items()}
    inputs = {i: vocabulary.fields[name] for i, name in names.items() if name in vocabulary.fields}
    if not inputs:
        raise _no_header(calculation, no_header())
    shown = {i: name for i, name in names.items() if i in inputs or name == REFERENCE}
    notices = [*table.notices]
    if len(shown) < len(names):
        text = Message(
            "The columns of an earlier answer, such as `verdict` and `parts`, are not read. To "
            "hold a part, give it in its input's column."
        )
        notices.append(("columns_left_out", text))
    shown = dict(sorted((shown | {i: _own_heading(table, i) for i in table.own}).items()))
    entries = (_entry(table, record, inputs, shown) for record in table.records)
    return Batch(len(table.records), [*shown.values()], entries, table.sheet.name or None, notices)


def _no_header(calculation: Calculation[Any], fault: Fault) -> Fault:
    return Fault(
        fault.field,
        fault.code,
        "{reason} The inputs are: {names}. Use those or their labels, or map the file's headings "
        "to them in `columns`.",
        reason=fault.message,
        names=list(schema_of(calculation).members),
    )


def _of_header(table: Table, number: int, fault: Fault) -> Fault:
    if fault.code == "repeated_column":
        fault = Fault(fault.field, "repeated", "It is given twice. Send it once.")
    if not table.sheet.others:
        return fault
    return Fault(fault.field, fault.code, at(table.place(number), fault))


def _own_heading(table: Table, index: int) -> str:
    heading = table.sheet.header[index].levels[-1]
    return heading.lower() if heading.lower() == "remarks" else heading


def _entry(
    table: Table, record: Record, inputs: Mapping[int, InputField], shown: Iterable[int]
) -> Entry:
    values: dict[str, Any] = {}
    cells: list[object] = [*record.cells]
    faults = [Fault("", "no_heading", record.stray.message)] if record.stray else []
    for index, field in inputs.items():
        if is_blank(cell := record.cells[index]):
            continue
        (path, *_), unit = table.columns[index]
        try:
            if isinstance(field, NumberField):
                quantity = cell_quantity(cell, field.own_name, path, table.decimal_mark, unit)
                values[path], cells[index] = _as_sent(quantity), quantity.value
            else:
                values[path] = cells[index] = _value(cell, path, field, unit)
        except Fault as fault:
            faults.append(fault)
            # Its heading in the answer has the input's own unit.
            cells[index] = f"{cell} {unit}" if unit and fault.code == "ambiguous_number" else cell
    try:
        sent = Faults(faults[:_MOST_FAULTS]) if faults else nested(values.items())
    except Fault as fault:
        sent = Faults([fault])
    return Entry(record.number, [_shown(cells[index]) for index in shown], sent)


def _as_sent(quantity: Quantity) -> float | str:
    """A figure in another unit keeps it, so that its own answer tells of the conversion."""
    value, unit, factor = quantity
    return value if factor == 1 else f"{value / factor:.12g} {unit}"


def _value(cell: Cell, path: str, field: InputField, unit: str) -> Any:
    text = str(cell).lower() if isinstance(cell, bool) else cell_text(cell, path)
    if isinstance(field, ListField) and text.startswith("["):
        try:
            items = json.loads(text)
        except (ValueError, RecursionError):
            raise Fault(path, "wrong_type", "Write a list as JSON, such as [40, 160].") from None
        return [f"{item} {unit}" if unit and type(item) in (int, float) else item for item in items]
    # A column of designations with gaps in it is often saved as numbers: hook 14 as 14.0.
    text = whole[1] if (whole := _WHOLE_NUMBER.fullmatch(text)) else text
    return f"{text} {unit}" if unit and text[-1:].isdigit() else text


def _paths(sent: object) -> dict[str, Any]:
    return dict(flat(sent)) if isinstance(sent, dict) else {}


def _shown(value: object) -> Value:
    if value is None or (type(value) in (int, float) and abs(value) < 1e15):  # type: ignore[arg-type]
        return value  # type: ignore[return-value]
    is_json = isinstance(value, bool | list)
    return shorten(
        json.dumps(value, ensure_ascii=False) if is_json else str(value), 5000 if is_json else 500
    )
