"""The rows of an XLSX workbook, read as a stream."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from itertools import islice
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook

from polispast_common.faults import Fault
from polispast_common.problems import Problem
from polispast_common.spreadsheets.cells import Cell, Uncalculated
from polispast_common.spreadsheets.limits import (
    HEADER_WITHIN_ROWS,
    LAST_ROW,
    MEGABYTE,
    MOST_ROWS,
    MOST_UNPACKED_BYTES,
    too_many_cells,
    too_many_rows,
)

_MOST_PARTS = 2_000
# Only rows and shared strings are parsed one at a time; any other XML is held whole.
_MOST_TAGS_HELD = 500_000
_FORMULA_WITHOUT_VALUE = re.compile(rb"</f>(<v ?/>|<v></v>|</c>)")

# It warns of styles and validations that it drops, and only the values are read here.
warnings.filterwarnings("ignore", module=r"openpyxl\.")


class Workbook:
    def __init__(self, data: bytes) -> None:
        with _damage_refused():
            lacks_values = _inspect(ZipFile(BytesIO(data)))
            self._values = _load(data, values=True)
            self._formulas = _load(data, values=False) if lacks_values else None
            sheets = self._values.worksheets
            self.names: list[str] = [sheet.title for sheet in sheets]
            self.visible: list[str] = [s.title for s in sheets if s.sheet_state == "visible"]

    def rows(self, name: str) -> Iterator[list[Cell]]:
        with _damage_refused():
            values = _rows(self._values, name)
            if self._formulas is None:
                yield from ([_value(cell) for cell in row] for row in values)
                return
            for row, formulas in zip(values, _rows(self._formulas, name), strict=True):
                yield [
                    Uncalculated(str(formula.value))
                    if formula.data_type == "f" and cell.value is None and cell.data_type == "n"
                    else _value(cell)
                    for cell, formula in zip(row, formulas, strict=True)
                ]


def _load(data: bytes, values: bool) -> Any:
    return load_workbook(BytesIO(data), read_only=True, data_only=values, keep_links=False)


def _rows(book: Any, name: str) -> Iterator[Any]:
    sheet = book[name]
    # Some programs declare a smaller range than they fill.
    sheet.reset_dimensions()
    return islice(sheet.iter_rows(), LAST_ROW)


def _value(cell: Any) -> Cell:
    value: Cell = cell.value
    if type(value) in (int, float) and cell.number_format.endswith("%"):
        return f"{cell.value * 100:.15g}%" if "\\%" not in cell.number_format else value
    return value


def _inspect(archive: ZipFile) -> bool:
    """Refuse a workbook too large to open, and tell whether a formula may lack its value."""
    parts = archive.infolist()
    if len(parts) > _MOST_PARTS or sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES:
        raise Problem(
            413,
            "workbook_too_large",
            "The workbook unpacks to more than {limit} MB. Save the one sheet on its own.",
            limit=MOST_UNPACKED_BYTES // MEGABYTE,
        )
    lacks_values = False
    for part in parts:
        held = rows = 0
        with archive.open(part) as file:
            while chunk := file.read(MEGABYTE):
                held = 0 if b"row>" in chunk or b"si>" in chunk else held + chunk.count(b"<")
                if held > _MOST_TAGS_HELD:
                    raise too_many_cells()
                # Counting is far quicker than parsing. Rows that end in an empty cell escape it.
                rows += chunk.count(b"</c></row>")
                if rows > MOST_ROWS + HEADER_WITHIN_ROWS:
                    raise too_many_rows(MOST_ROWS)
                lacks_values = lacks_values or bool(_FORMULA_WITHOUT_VALUE.search(chunk))
    return lacks_values


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except Problem:
        raise
    # A damaged workbook raises whatever its ZIP, XML or model layer happens to.
    except Exception as error:
        raise Fault(
            "file",
            "unreadable_workbook",
            "The file is damaged or is not an XLSX workbook. Save it again as XLSX or CSV.",
        ) from error
