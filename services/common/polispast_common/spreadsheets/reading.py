"""Finding the table in a CSV or XLSX file."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from polispast_common.faults import Fault
from polispast_common.spelling import shorten
from polispast_common.spreadsheets.cells import Cell, is_blank
from polispast_common.spreadsheets.decoding import decode
from polispast_common.spreadsheets.limits import (
    HEADER_WITHIN_ROWS,
    LAST_ROW,
    MOST_CELLS,
    MOST_ROWS,
    too_many_cells,
    too_many_rows,
)
from polispast_common.spreadsheets.workbook import Workbook

Rows = Iterator[list[Cell]]
IsHeading = Callable[[str], bool]

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_DELIMITERS = ";\t,|"
_SEPARATOR_HINT = re.compile(r'"?sep=.?"?[\r\n]+', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r\r?\n|\r|\n)|[^\r\n]+")
_HEADER_WITHIN_COLUMNS = 500
_LONGEST_HEADING = 200


@dataclass(frozen=True)
class Sheet:
    header: list[str]
    """A heading for each column; "" where there is none."""
    header_row: int
    rows: list[tuple[int, list[Cell]]]
    """The rows below the header that are not empty, each with its number in the spreadsheet.

    A row is at least as long as the header. Whether a longer one is a fault is for the caller.
    """
    delimiter: str
    """What separates the cells of a CSV file; "" for a workbook."""


def read_sheet(
    data: bytes,
    is_heading: IsHeading,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    most_rows: int = MOST_ROWS,
) -> Sheet:
    """The table in `data`. Its header is the row with the most cells that `is_heading` knows.

    Raises a `Fault` for a file that cannot be read, and a 413 `Problem` for one too large.
    """
    if data.startswith(_ZIP):
        book = Workbook(data)
        name = _named_sheet(book, sheet) if sheet else _only_table(book, is_heading)
        return _table(lambda: book.rows(name), is_heading, "", most_rows)
    if data.startswith(_OLD_EXCEL):
        raise Fault(
            "file",
            "unsupported_format",
            "This is an XLS workbook, or one with a password. Save it as XLSX or CSV, without one.",
        )
    text = decode(data, encoding).rstrip("\x1a\x00")
    if sum(map(text.count, _DELIMITERS)) > 2 * MOST_CELLS:
        raise too_many_cells()
    if max(text.count("\n"), text.count("\r")) > LAST_ROW:
        raise too_many_rows(most_rows)
    if hint := _SEPARATOR_HINT.match(text):
        text = text[hint.end() :]
    delimiter = max(_DELIMITERS, key=lambda d: _delimiter_score(text, d, is_heading))
    return _table(lambda: _csv_rows(text, delimiter), is_heading, delimiter, most_rows)


def _csv_rows(text: str, delimiter: str) -> Rows:
    lines = (line[0] for line in _LINE.finditer(text))
    # Strict, or an unclosed quote would swallow the rows after it.
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 0
    try:
        for row in reader:
            number += 1
            yield list(row)
    except csv.Error:
        raise Fault(
            "file",
            "unreadable_csv",
            "Row {row} has a quotation mark out of place, or a cell that is too long.",
            row=number + 1,
        ) from None


def _delimiter_score(text: str, delimiter: str, is_heading: IsHeading) -> int:
    rows: list[list[Cell]] = []
    # Under the wrong delimiter the quotes are out of place.
    with suppress(Fault):
        for row in islice(_csv_rows(text, delimiter), HEADER_WITHIN_ROWS):
            rows.append(row)
    return _find_header(rows, is_heading)[0]


def _find_header(rows: Iterable[list[Cell]], is_heading: IsHeading) -> tuple[int, int]:
    """How many headings the best row has, and its number."""
    best = (0, 0)
    for number, row in enumerate(islice(rows, HEADER_WITHIN_ROWS), 1):
        texts = {_heading(cell) for cell in row[:_HEADER_WITHIN_COLUMNS]}
        known = sum(is_heading(text) for text in texts if 0 < len(text) <= _LONGEST_HEADING)
        if known > best[0]:
            best = (known, number)
    return best


def _heading(cell: Cell) -> str:
    return "" if cell is None else " ".join(str(cell).split())


def _table(rows: Callable[[], Rows], is_heading: IsHeading, delimiter: str, most: int) -> Sheet:
    known, header_row = _find_header(rows(), is_heading)
    if not known:
        raise _no_header()
    below = islice(rows(), header_row - 1, None)
    header = [_heading(cell) for cell in next(below)]
    found: list[tuple[int, list[Cell]]] = []
    cells = 0
    for number, row in enumerate(below, header_row + 1):
        cells += len(row) or 1
        if cells > MOST_CELLS or len(found) * len(header) > MOST_CELLS:
            raise too_many_cells()
        if all(map(is_blank, row)):
            continue
        if len(found) == most:
            raise too_many_rows(most)
        row.extend([None] * (len(header) - len(row)))
        found.append((number, row))
    return Sheet(header, header_row, found, delimiter)


def _named_sheet(book: Workbook, wanted: str) -> str:
    for name in book.names:
        if name.strip().casefold() == wanted.strip().casefold():
            return name
    raise Fault(
        "sheet",
        "unknown_sheet",
        "The workbook has no sheet “{name}”. It has: {names}.",
        name=shorten(wanted),
        names=book.names,
    )


def _only_table(book: Workbook, is_heading: IsHeading) -> str:
    known = {name: _find_header(book.rows(name), is_heading)[0] for name in book.visible}
    if not any(known.values()):
        raise _no_header()
    # One known word on a sheet of notes does not make it a table.
    tables = [name for name in known if known[name] >= min(2, max(known.values()))]
    if len(tables) > 1:
        raise Fault(
            "sheet",
            "ambiguous_sheet",
            "More than one sheet could be meant: {names}. Name one as `sheet`.",
            names=tables,
        )
    return tables[0]


def _no_header() -> Fault:
    return Fault(
        "file",
        "no_header",
        "None of the first {count} rows is a header with known column names.",
        count=HEADER_WITHIN_ROWS,
    )
