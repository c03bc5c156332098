"""From a CSV, XLSX or JSON file to its rows, each cell under its column."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from polispast_catalog.imports.faults import FileFaults
from polispast_catalog.imports.headings import Headings, check_unit, is_unit
from polispast_catalog.model import Column, Table
from polispast_common.decoding import decode_json
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.spelling import shorten
from polispast_common.spreadsheets import (
    MOST_ROWS,
    Cell,
    Sheet,
    decimal_mark_of,
    is_blank,
    read_sheet,
)
from polispast_common.spreadsheets.limits import MOST_CELLS, too_many_cells, too_many_rows

Record = tuple[int, dict[str, Any]]
"""A row's number in the file, and its cells by column name."""

# After any byte-order mark, and with the zero bytes of UTF-16 passed over.
_JSON_START = re.compile(rb'[\xef\xbb\xbf\xff\xfe\0\s]*(\{[\0\s]*["}]|\[[\0\s]*[\[{\]])')
_TOTAL = re.compile(
    r"((grand |sub)?total|sum|average|(общий )?итого?|всего|сумма|среднее|разом|[ув]сього|підсумок)"
    r"([: ].*)?",
    re.IGNORECASE,
)
_FEWEST_NUMBERED = 4


@dataclass(frozen=True)
class FileOptions:
    sheet: str | None = None
    encoding: str | None = None
    decimal_mark: str | None = None
    columns: Mapping[str, str | None] = field(default_factory=dict)


def read_records(
    data: bytes, table: Table, options: FileOptions, faults: FileFaults
) -> tuple[list[Record], str | None]:
    """The file's rows and its decimal mark. Faults of the header are raised at once."""
    headings = Headings(table, options.columns)
    if not data.strip():
        raise Fault("file", "empty_file", "The file is empty. Send it as the request's body.")
    if _JSON_START.match(data):
        records, delimiter = _json_records(data, headings, options, faults), ""
    else:
        try:
            sheet = read_sheet(data, headings.knows, sheet=options.sheet, encoding=options.encoding)
        except Fault as error:
            raise _no_header(table, error) if error.code == "no_header" else error from None
        columns = _columns(sheet, table, headings, faults)
        records, delimiter = list(_sheet_records(sheet, columns, headings, faults)), sheet.delimiter
    if not records:
        faults.add(None, Fault("file", "no_rows", "The file has no rows to import."))
    numbers = {column.name for column in table.columns if column.type != "text"}
    cells = (cell for _, record in records for name, cell in record.items() if name in numbers)
    return records, options.decimal_mark or decimal_mark_of(cells, delimiter)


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


def _columns(
    sheet: Sheet, table: Table, headings: Headings, faults: FileFaults
) -> dict[int, Column]:
    columns: dict[int, Column] = {}
    for index, heading in enumerate(sheet.header):
        try:
            if heading and (column := headings.column(heading)):
                if column in columns.values():
                    raise _repeated(column, heading)
                columns[index] = column
        except Fault as fault:
            faults.add(sheet.header_row, fault)
    faults.raise_any()
    for name in table.key:
        if table.column[name] not in columns.values():
            text = Message("The file needs this column to tell rows apart.")
            faults.add(sheet.header_row, Fault(name, "missing_column", text))
    faults.raise_any()
    return columns


def _repeated(column: Column, heading: str) -> Fault:
    return Fault(
        column.name,
        "repeated_column",
        "“{name}” gives this column a second time. Keep one of the two.",
        name=shorten(heading),
    )


def _sheet_records(
    sheet: Sheet, columns: dict[int, Column], headings: Headings, faults: FileFaults
) -> Iterator[Record]:
    width = len(sheet.header)
    unnamed = [index for index, heading in enumerate(sheet.header) if not heading]
    is_first = True
    for number, row in sheet.rows:
        if row[:width] == sheet.header or (is_first and _restates_header(row, columns, headings)):
            continue
        if is_first and _is_units_row(row, columns):
            _check_units(number, row, columns, faults)
            continue
        is_first = False
        if _is_total(row):
            continue
        stray = [row[i] for i in (*unnamed, *range(width, len(row))) if not is_blank(row[i])]
        # With commas, an empty cell too many may be the last column pushed out by a decimal comma.
        if stray or (sheet.delimiter == "," and len(row) > width):
            faults.add(number, _stray_cell(stray, sheet.delimiter))
        elif not all(is_blank(row[index]) for index in columns):
            yield number, {column.name: row[index] for index, column in columns.items()}


def _stray_cell(stray: list[Cell], delimiter: str) -> Fault:
    if delimiter == ",":
        return Fault(
            "",
            "stray_cell",
            "It has more cells than the header names. Where commas separate the cells, a decimal "
            "comma needs quotation marks round its number.",
        )
    return Fault(
        "",
        "stray_cell",
        "“{text}” stands in a column that has no heading. Name the column or delete it.",
        text=shorten(str(stray[0])),
    )


def _restates_header(row: list[Cell], columns: dict[int, Column], headings: Headings) -> bool:
    """Whether the row numbers the columns, as the standards' tables do, or names them again."""
    texts = [str(cell).strip() for cell in row if not is_blank(cell)]
    if len(texts) >= _FEWEST_NUMBERED and texts == [str(n + 1) for n in range(len(texts))]:
        return True
    try:
        return all(headings.column(str(row[index])) == c for index, c in columns.items())
    except Fault:
        return False


def _is_total(row: list[Cell]) -> bool:
    """Whether it is a row of sums, which could pass for a very large part."""
    first = next(cell for cell in row if not is_blank(cell))
    return isinstance(first, str) and bool(_TOTAL.fullmatch(first.strip()))


def _is_units_row(row: list[Cell], columns: dict[int, Column]) -> bool:
    cells = [row[i] for i, c in columns.items() if c.type != "text" and not is_blank(row[i])]
    units = [isinstance(cell, str) and is_unit(cell) for cell in cells]
    return any(units) and all(
        unit or (isinstance(cell, str) and not any(map(str.isdigit, cell)))
        for cell, unit in zip(cells, units, strict=True)
    )


def _check_units(
    number: int, row: list[Cell], columns: dict[int, Column], faults: FileFaults
) -> None:
    for index, column in columns.items():
        if column.type != "text" and not is_blank(row[index]):
            try:
                check_unit(column, str(row[index]))
            except Fault as fault:
                faults.add(number, fault)


def _json_records(
    data: bytes, headings: Headings, options: FileOptions, faults: FileFaults
) -> list[Record]:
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
    records: list[Record] = []
    for number, row in enumerate(rows, 1):
        record = {}
        for heading, cell in row.items():
            try:
                if heading not in columns:
                    columns[heading] = None  # so that an unknown one is reported once
                    columns[heading] = headings.column(heading)
                if column := columns[heading]:
                    if column.name in record:
                        raise _repeated(column, heading)
                    record[column.name] = cell
            except Fault as fault:
                faults.add(number, fault)
        records.append((number, record))
    faults.raise_any()
    return records
