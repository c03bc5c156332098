"""Finding the table in a file: its sheet, its header and its rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from typing import NamedTuple

from polispast_common.faults import Fault
from polispast_common.spelling import shorten
from polispast_common.spreadsheets.books import open_books
from polispast_common.spreadsheets.books.grid import Book, Line
from polispast_common.spreadsheets.cells import Cell, is_blank
from polispast_common.spreadsheets.header import (
    DEEPEST,
    WIDEST,
    Header,
    Heading,
    IsHeading,
    find_header,
    headings,
    text_of,
)
from polispast_common.spreadsheets.limits import (
    HEADER_WITHIN_ROWS,
    LAST_ROW,
    MOST_CELLS,
    MOST_ROWS,
    too_many_cells,
    too_many_rows,
)
from polispast_common.spreadsheets.merging import Merges, fill_merged

_MOST_ROWS_SIDEWAYS = 300
_NAMES_WITHIN_COLUMNS = 4
_MOST_CELLS_SEARCHED = 150_000
_MOST_TEXTS_TRIED = 30_000


@dataclass(frozen=True)
class Sheet:
    header: list[Heading]
    """A heading for each column; "" where there is none."""
    header_row: int
    rows: list[Line]
    """The rows below the header that are not empty, each with its number in the spreadsheet.

    A row is at least as long as the header. Whether a longer one is a fault is for the caller.
    """
    delimiter: str
    """What separates the cells of a CSV file; "" for a workbook."""
    name: str = ""
    others: list[str] = field(default_factory=list)
    """The other visible sheets that hold anything, unless this one was asked for by name."""
    above: list[Line] = field(default_factory=list)
    """The rows above the header."""
    header_lines: list[Line] = field(default_factory=list)
    merges: Merges = field(default_factory=Merges)
    is_sideways: bool = False
    """Whether the names ran down a column. Its columns are then the rows here."""


class _Found(NamedTuple):
    book: Book
    name: str
    header: Header
    is_sideways: bool
    holds_anything: bool


def read_sheet(
    data: bytes,
    is_heading: IsHeading,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    most_rows: int = MOST_ROWS,
) -> Sheet:
    """The table in `data`. Its header has the most cells that `is_heading` knows.

    Raises a `Fault` for a file that cannot be read, and a 413 `Problem` for one too large.
    """
    books, search = open_books(data, encoding), _Search(is_heading)
    book, others = books[0], []
    if book.delimiter:
        found = max((search.look_at(one, "") for one in books), key=lambda f: f.header.known)
    elif sheet:
        found = search.look_at(book, _named_sheet(book, sheet))
    else:
        sheets = [search.look_at(book, name) for name in book.visible]
        found = _only_table(sheets)
        others = [one.name for one in sheets if one is not found and one.holds_anything]
    if not found.header.known:
        raise no_header()
    return _whole(found, others, most_rows)


class _Search:
    """Looks for a header at the start of each sheet, within one budget for the whole file."""

    def __init__(self, is_heading: IsHeading) -> None:
        self._is_heading = is_heading
        self._known: dict[str, bool] = {}
        self._cells = 0

    def look_at(self, book: Book, name: str) -> _Found:
        rows, areas = book.read(name, None)
        lines = []
        for number, cells in islice(rows, HEADER_WITHIN_ROWS + DEEPEST):
            lines.append((number, cells[:WIDEST]))
            self._cells += min(len(cells), WIDEST) + len(cells) // 50
            if self._cells > _MOST_CELLS_SEARCHED:
                raise _search_too_long()
        holds_anything = not all(is_blank(cell) for _, cells in lines for cell in cells)
        header = find_header(lines, fill_merged(lines, areas, _width(lines)), self._knows)
        # A column of units beside the names can pass for the second row of a header.
        if header.known < 2 + (header.bottom > header.top):
            columns = _turned(lines)[:_NAMES_WITHIN_COLUMNS]
            if (sideways := find_header(columns, Merges(), self._knows)).known >= 2:
                return _Found(book, name, sideways, True, True)
        return _Found(book, name, header, False, holds_anything)

    def _knows(self, heading: str) -> bool:
        if heading not in self._known:
            if len(self._known) == _MOST_TEXTS_TRIED:
                raise _search_too_long()
            self._known[heading] = self._is_heading(heading)
        return self._known[heading]


def _whole(found: _Found, others: list[str], most_rows: int) -> Sheet:
    rows, areas = found.book.read(found.name, most_rows)
    _, top, bottom = found.header
    if found.is_sideways:
        lines = list(islice(_within_limits(rows, 0, MOST_ROWS), _MOST_ROWS_SIDEWAYS + 1))
        if len(lines) > _MOST_ROWS_SIDEWAYS:
            raise Fault(
                "file",
                "no_header",
                "The names run down a column. In a table this long they must run across the top.",
            )
        if len(lines) * _width(lines) > MOST_CELLS:
            raise too_many_cells()
        merged = fill_merged(lines, areas, _width(lines))
        lines = _turned([line for line in lines if _holds_values(line, merged, bottom)])
        merges = Merges()
    else:
        lines = list(_within_limits(rows, bottom + 1, most_rows))
        merges = fill_merged(lines, areas, _width(lines[: HEADER_WITHIN_ROWS + DEEPEST]))
    if len(lines) <= bottom:
        raise no_header()
    header = headings(lines[top : bottom + 1], merges)
    below = [line for line in lines[bottom + 1 :] if not all(map(is_blank, line[1]))]
    if len(below) > most_rows:
        raise too_many_rows(most_rows)
    if len(below) * len(header) > MOST_CELLS:
        raise too_many_cells()
    for _, cells in below:
        cells += [None] * (len(header) - len(cells))
    return Sheet(
        header,
        lines[top][0],
        below,
        found.book.delimiter,
        found.name,
        others,
        lines[:top],
        lines[top : bottom + 1],
        merges,
        found.is_sideways,
    )


def _within_limits(rows: Iterator[Line], header_rows: int, most_rows: int) -> Iterator[Line]:
    cells = count = 0
    for index, line in enumerate(rows):
        if (cells := cells + len(line[1])) > MOST_CELLS:
            raise too_many_cells()
        if index >= header_rows and all(map(is_blank, line[1])):
            continue
        if (count := count + 1) > header_rows + most_rows or line[0] > LAST_ROW:
            raise too_many_rows(most_rows)
        yield line


def _holds_values(line: Line, merges: Merges, names_column: int) -> bool:
    """Whether a row of a table on its side is more than a title."""
    number, cells = line
    continued = merges.from_left.get(number, ())
    return names_column + 1 not in continued and not all(map(is_blank, cells[names_column + 1 :]))


def _width(lines: list[Line]) -> int:
    return max((len(cells) for _, cells in lines), default=0)


def _turned(lines: list[Line]) -> list[Line]:
    columns: Iterator[tuple[Cell, ...]] = zip_longest(*(cells for _, cells in lines))
    return [(number, list(column)) for number, column in enumerate(columns, 1)]


def _named_sheet(book: Book, wanted: str) -> str:
    for name in book.names:
        if text_of(name).casefold() == text_of(wanted).casefold():
            return name
    raise Fault(
        "sheet",
        "unknown_sheet",
        "The workbook has no sheet “{name}”. It has: {names}.",
        name=shorten(wanted),
        names=[shorten(name) for name in book.names],
    )


def _only_table(sheets: list[_Found]) -> _Found:
    most = max((sheet.header.known for sheet in sheets), default=0)
    if not most:
        raise no_header()
    # One known word on a sheet of notes does not make it a table, nor do two down its side.
    tables = [sheet for sheet in sheets if sheet.header.known >= min(2, most)]
    tables = [sheet for sheet in tables if not sheet.is_sideways] or tables
    if len(tables) > 1:
        raise Fault(
            "sheet",
            "ambiguous_sheet",
            "More than one sheet could be meant: {names}. Name one as `sheet`.",
            names=[shorten(sheet.name) for sheet in tables],
        )
    return tables[0]


def no_header() -> Fault:
    return Fault(
        "file",
        "no_header",
        "None of the first {count} rows is a header with known column names.",
        count=HEADER_WITHIN_ROWS,
    )


def _search_too_long() -> Fault:
    return Fault(
        "sheet",
        "ambiguous_sheet",
        "There is too much to search for a header. Send the one table on its own.",
    )
