"""Files that open in a spreadsheet with text still text."""

import csv
import re
from collections.abc import Iterable, Sequence
from io import BytesIO, StringIO

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from polispast_common.spreadsheets.cells import FORMULA_START

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Value = str | float | int | None

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_SHEET_NAME = re.compile(r"[\\/*?:\[\]]")
_LONGEST_SHEET_NAME = 31
_WIDEST_COLUMN = 60
_ROWS_MEASURED = 200


def write_csv(header: Sequence[str], rows: Iterable[Sequence[Value]], lang: str = "en") -> bytes:
    """UTF-8 with a mark. In ru and uk, with the semicolon and decimal comma that Excel expects."""
    delimiter, decimal_mark = (",", ".") if lang == "en" else (";", ",")

    def shown(value: Value) -> Value:
        if isinstance(value, str):
            return f"'{value}" if FORMULA_START.match(value) else value
        return f"{value:.15g}".replace(".", decimal_mark) if isinstance(value, float) else value

    file = StringIO()
    writer = csv.writer(file, delimiter=delimiter)
    writer.writerow(map(shown, header))
    writer.writerows(map(shown, row) for row in rows)
    return file.getvalue().encode("utf-8-sig", errors="replace")


def write_xlsx(header: Sequence[str], rows: Iterable[Sequence[Value]], title: str) -> bytes:
    """One sheet named `title`, its header bold and frozen."""
    book = Workbook(write_only=True)
    sheet = book.create_sheet(_NOT_IN_SHEET_NAME.sub(" ", title)[:_LONGEST_SHEET_NAME])
    table = list(rows)
    for index, column in enumerate(zip(header, *table[:_ROWS_MEASURED], strict=False), 1):
        width = max(len(str(value or "")) for value in column) + 2
        sheet.column_dimensions[get_column_letter(index)].width = min(width, _WIDEST_COLUMN)
    sheet.freeze_panes = "A2"

    def text(value: str) -> Cell:
        cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", value))
        # Never a formula now, and never a date when someone edits it.
        cell.data_type, cell.number_format = "s", "@"
        return cell

    headings = [text(heading) for heading in header]
    for heading in headings:
        heading.font = Font(bold=True)
    sheet.append(headings)
    for row in table:
        sheet.append([text(value) if isinstance(value, str) else value for value in row])
    file = BytesIO()
    book.save(file)
    return file.getvalue()
