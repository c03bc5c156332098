"""From a spreadsheet or a JSON file to its rows, each cell under its column."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from polispast_catalog.imports import rope_tables
from polispast_catalog.imports.faults import FileFaults
from polispast_catalog.imports.headings import TableVocabulary
from polispast_catalog.model import Table
from polispast_common.decoding import decode_json
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.notations import standard_in
from polispast_common.spelling import shorten
from polispast_common.spreadsheets import MOST_ROWS, decimal_mark_of
from polispast_common.spreadsheets import table as files
from polispast_common.spreadsheets.columns import repeated_column
from polispast_common.spreadsheets.decoding import is_json
from polispast_common.spreadsheets.header import text_of
from polispast_common.spreadsheets.headings import Column, Headings, is_own
from polispast_common.spreadsheets.limits import MOST_CELLS, too_many_cells, too_many_rows
from polispast_common.spreadsheets.table import FileOptions, Notice

Record = tuple[int, dict[str, Any], Mapping[str, str]]
"""A row's number in the file, its cells by column name, and the units that their columns state."""

ROPE_FIGURES = {"standard", "diameter_mm", "grade_mpa"}
_MOST_HEADINGS = 2_000


@dataclass(frozen=True)
class Records:
    rows: list[Record]
    decimal_mark: str | None
    notices: list[Notice]
    sheet: str | None = None
    lacks_names: bool = False
    """Whether they are ropes that are to be named by their figures."""


def read_records(
    data: bytes,
    table: Table,
    options: FileOptions,
    faults: FileFaults,
    is_name: Callable[[str], bool],
) -> Records:
    """Faults of the header are raised at once."""
    headings = Headings(TableVocabulary(table), options.columns)
    if is_json(data):
        records = _json_records(data, table, headings, options, faults)
    else:
        try:
            file = files.Table(data, headings, options, is_name=is_name)
        except Fault as error:
            raise _no_header(table, error) if error.code == "no_header" else error from None
        faults.place = file.place
        records = _sheet_records(file, table, faults)
    if not records.rows and not faults.any:
        faults.add(None, Fault("file", "no_rows", "The file has no rows to import."))
    return records


def _no_header(table: Table, fault: Fault) -> Fault:
    return Fault(
        "file",
        fault.code,
        "{reason} The columns of {table} are: {names}. Use those or their labels, or map the "
        "file's headings to them in `columns`.",
        reason=fault.message,
        table=table.name,
        names=list(table.column),
    )


def _sheet_records(file: files.Table, table: Table, faults: FileFaults) -> Records:
    for number, fault in file.faults:
        faults.add(number, fault)
    faults.raise_any()
    targets = [column.target for column in file.columns.values()]
    names = {target.name for target in targets}
    is_by_grade = any(target.part for target in targets)
    lacks_names = table.name == rope_tables.ROPES and "designation" not in names
    lacks_names &= is_by_grade or {"diameter_mm", "grade_mpa"} <= names
    in_every_row: dict[str, Any] = {}
    if lacks_names and "standard" not in names and (standard := _standard_above(file)):
        in_every_row["standard"] = standard
    needed = ROPE_FIGURES if lacks_names else set(table.key)
    for name in sorted(needed - {*names, *in_every_row, *(["grade_mpa"] if is_by_grade else [])}):
        text = Message("The file needs this column to tell rows apart.")
        faults.add(file.sheet.header_row, Fault(name, "missing_column", text))
    if is_by_grade and not lacks_names:
        text = Message("A column for each grade makes several ropes of a row. Leave its name out.")
        faults.add(file.sheet.header_row, Fault("designation", "repeated_column", text))
    faults.raise_any()

    shared = [(i, c.target.name) for i, c in file.columns.items() if c.target.part is None]
    units = {name: file.columns[index].unit for index, name in shared}

    def records() -> Iterator[Record]:
        for number, cells, stray in file.records:
            if stray:
                faults.add(number, stray)
            elif is_by_grade:
                row = in_every_row | {name: cells[index] for index, name in shared}
                for figures, unit in rope_tables.by_grade(file.columns, cells):
                    yield number, row | figures, units | unit
            else:
                yield number, in_every_row | {name: cells[index] for index, name in shared}, units

    rows = list(islice(records(), MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        raise too_many_rows(MOST_ROWS)
    return Records(rows, file.decimal_mark, file.notices, file.sheet.name or None, lacks_names)


def _standard_above(file: files.Table) -> str:
    titles = (text_of(cell) for _, cells in file.sheet.above for cell in cells)
    headed = " ; ".join(dict.fromkeys([*titles, *file.sheet.header]))
    return standard_in(headed) or standard_in(file.sheet.name)


def _json_records(
    data: bytes, table: Table, headings: Headings, options: FileOptions, faults: FileFaults
) -> Records:
    if data.count(b"{") + data.count(b"[") > 2 * MOST_ROWS:
        raise too_many_rows(MOST_ROWS)
    if data.count(b",") > MOST_CELLS:
        raise too_many_cells()
    sent = decode_json(data, options.encoding)
    rows = sent.get("items", sent.get("rows")) if isinstance(sent, dict) else sent
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise Fault("file", "wrong_type", "Send a list of objects, one for each row.")
    if len(rows) > MOST_ROWS:
        raise too_many_rows(MOST_ROWS)
    columns: dict[str, Column | None] = {}
    left_out: list[str] = []
    records: list[Record] = []
    for number, row in enumerate(rows, 1):
        record, units = {}, {}
        for heading, cell in row.items():
            try:
                if heading not in columns:
                    if len(columns) == _MOST_HEADINGS:
                        raise too_many_cells()
                    columns[heading] = None  # so that an unknown one is reported once
                    columns[heading] = _json_column(heading, headings, left_out)
                if column := columns[heading]:
                    if column.target.name in record:
                        raise repeated_column(column.target.name, heading)
                    record[column.target.name] = cell
                    if column.unit:
                        units[column.target.name] = column.unit
            except Fault as fault:
                faults.add(number, fault)
        records.append((number, record, units))
    faults.raise_any()
    numeric = {column.name for column in table.columns if column.type != "text"}
    cells = (cell for _, record, _ in records for name, cell in record.items() if name in numeric)
    notices = [files.columns_left_out(left_out)] if left_out else []
    return Records(records, options.decimal_mark or decimal_mark_of(cells), notices)


def _json_column(heading: str, headings: Headings, left_out: list[str]) -> Column | None:
    if headings.is_left_out(heading):
        return None
    column = headings.column(heading)
    if column and column.target.part is None:
        return column
    if is_own(heading):
        return None
    if column or not headings.leaves_out_unknown:
        raise headings.unknown(heading)
    left_out.append(shorten(heading))
    return None
