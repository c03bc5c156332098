"""XLS, the workbook of Excel 2003 and before, read by xlrd."""

from collections.abc import Iterator
from io import StringIO
from itertools import pairwise
from struct import Struct, unpack_from
from typing import Any

import xlrd
from xlrd.compdoc import SIGNATURE, CompDoc, CompDocError

from polispast_common.faults import Fault
from polispast_common.spreadsheets.books.dates import MAC_EPOCH, WINDOWS_EPOCH
from polispast_common.spreadsheets.books.grid import (
    Area,
    Font,
    Line,
    damage_refused,
    has_password,
    seen_text,
)
from polispast_common.spreadsheets.books.number_formats import formatted
from polispast_common.spreadsheets.cells import Cell, Struck, Uncalculated
from polispast_common.spreadsheets.limits import MOST_CELLS, too_many_cells

_HEAD = Struct("<HH")
# Records, as [MS-XLS] 2.3 numbers them.
_FORMULA, _FILE_PASS, _CODE_PAGE, _MUL_RK, _SST, _BOF = 0x6, 0x2F, 0x42, 0xBD, 0xFC, 0x809
_NOT_NEEDED = frozenset([0x18, 0xBE, 0x1B8, 0x201])
"""Names, links and empty cells. A sheet may hold millions of the last."""
_UNKNOWN_RECORD = b"\xff\x7f"
_MOST_RECORDS = 2_000_000
_CALCULATE_ON_LOAD = 0b11
_EMPTY_TEXT = b"\x03\0\0\0\0\0\xff\xff"
_EMPTY_TEXT_TOKEN = b"\x17\0"


class XlsBook:
    delimiter = ""

    def __init__(self, data: bytes, encoding: str | None) -> None:
        records = bytearray(_workbook_stream(data) if data.startswith(SIGNATURE) else data)
        self._uncalculated: set[tuple[int, int, int]] = set()
        """The place in the stream of each such formula's sheet, its row and its column."""
        states_code_page = self._inspect(records)
        book: Any = xlrd.open_workbook(
            file_contents=bytes(records),
            logfile=StringIO(),
            encoding_override=encoding or (None if states_code_page else "cp1251"),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
        self._book = book
        self._epoch = MAC_EPOCH if self._book.datemode else WINDOWS_EPOCH
        self.names: list[str] = self._book.sheet_names()
        # A sheet tells whether it is hidden only once it is loaded.
        hidden = book._sheet_visibility
        self.visible = [name for name, hide in zip(self.names, hidden, strict=False) if not hide]
        self._places = dict(zip(self.names, book._sh_abs_posn, strict=False))
        if len(set(self._places.values())) < len(self._places):
            raise ValueError("two sheets start at one place")

    def _inspect(self, records: bytearray) -> bool:
        """Count the cells, since xlrd loads a sheet whole, and find what it does not tell."""
        place = count = cells = sheet = 0
        states_code_page = False
        while place + _HEAD.size <= len(records):
            kind, size = _HEAD.unpack_from(records, place)
            start = place + _HEAD.size
            if kind in _NOT_NEEDED:
                records[place : place + 2] = _UNKNOWN_RECORD
            elif kind == _MUL_RK:
                cells += size // 6 - 1
            elif kind == _SST:
                cells += unpack_from("<I", records, start + 4)[0]
            elif kind == _BOF and unpack_from("<H", records, start + 2)[0] == 0x10:
                sheet = place
            elif kind == _FORMULA and _is_placeholder(bytes(records[start : start + size])):
                row, column = _HEAD.unpack_from(records, start)
                self._uncalculated.add((sheet, row, column))
            elif kind == _FILE_PASS:
                raise has_password()
            states_code_page |= kind == _CODE_PAGE
            count, place = count + 1, start + size
            if count > _MOST_RECORDS or cells + count > MOST_CELLS:
                raise too_many_cells()
        return states_code_page

    def read(self, name: str, most_rows: int | None) -> tuple[Iterator[Line], list[Area]]:
        with damage_refused():
            sheet = self._book.sheet_by_name(name)
            areas = [Area(top + 1, left, end, to - 1) for top, end, left, to in sheet.merged_cells]
            return self._lines(sheet, self._places.get(name, 0)), areas

    def _lines(self, sheet: Any, place: int) -> Iterator[Line]:
        with damage_refused():
            for row in range(sheet.nrows):
                cells = [
                    Uncalculated("=…")
                    if (place, row, column) in self._uncalculated
                    else self._cell(sheet, row, column, kind)
                    for column, kind in enumerate(sheet.row_types(row))
                ]
                if any(cell not in (None, "") for cell in cells):
                    yield row + 1, cells

    def _cell(self, sheet: Any, row: int, column: int, kind: int) -> Cell:
        if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
            return None
        value = sheet.cell_value(row, column)
        style = self._book.xf_list[sheet.cell_xf_index(row, column)]
        if kind == xlrd.XL_CELL_TEXT:
            changes = sheet.rich_text_runlist_map.get((row, column), ())
            runs = pairwise([(0, style.font_index), *changes, (len(value), 0)])
            return seen_text(
                (value[start:end], self._font(font)) for (start, font), (end, _) in runs
            )
        if kind == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(value, "#N/A")
        if self._font(style.font_index).struck:
            return Struck(f"{value:.15g}")
        if kind == xlrd.XL_CELL_BOOLEAN:
            return bool(value)
        number_format = self._book.format_map.get(style.format_key)
        code = (number_format and number_format.format_str) or ""
        if kind == xlrd.XL_CELL_DATE and not code:
            code = "yyyy"
        return formatted(int(value) if value.is_integer() else value, code, self._epoch)

    def _font(self, index: int) -> Font:
        if index >= len(self._book.font_list):
            return Font()
        font = self._book.font_list[index]
        return Font(bool(font.struck_out), font.escapement == 1, font.escapement == 2)


def _workbook_stream(data: bytes) -> bytes:
    try:
        document: Any = CompDoc(data, logfile=StringIO())
    except CompDocError:
        raise _no_workbook() from None
    # xlrd would follow a loop among the small sectors until memory ran out.
    if any(
        entry.tot_size < document.min_size_std_stream and _loops(document.SSAT, entry.first_SID)
        for entry in document.dirlist
        if entry.name.lower() in ("workbook", "book")
    ):
        raise ValueError("the sectors form a loop")
    for name in ("Workbook", "Book"):
        if stream := document.get_named_stream(name):
            return bytes(stream)
    if any(entry.name == "EncryptedPackage" for entry in document.dirlist):
        raise has_password()
    raise _no_workbook()


def _no_workbook() -> Fault:
    return Fault(
        "file",
        "unsupported_format",
        "This is a document of Office 2003 with no workbook in it, or a damaged one. Send XLSX.",
    )


def _loops(following: list[int], sector: int) -> bool:
    for _ in range(len(following) + 1):
        if not 0 <= sector < len(following):
            return False
        sector = following[sector]
    return True


def _is_placeholder(formula: bytes) -> bool:
    """Programs that write formulas store 0 and ask for a calculation, or store an empty text."""
    result, options, tokens = formula[6:14], formula[14], formula[22:]
    if result == _EMPTY_TEXT:
        return _EMPTY_TEXT_TOKEN not in tokens
    return not any(result) and bool(options & _CALCULATE_ON_LOAD)
