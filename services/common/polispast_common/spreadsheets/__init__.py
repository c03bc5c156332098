"""CSV files and workbooks as people save them."""

from polispast_common.spreadsheets.cells import (
    Cell,
    cell_number,
    cell_text,
    decimal_mark_of,
    is_blank,
)
from polispast_common.spreadsheets.decoding import decode
from polispast_common.spreadsheets.limits import MOST_ROWS
from polispast_common.spreadsheets.reading import Sheet, read_sheet
from polispast_common.spreadsheets.writing import CSV_TYPE, XLSX_TYPE, write_csv, write_xlsx

__all__ = [
    "CSV_TYPE",
    "MOST_ROWS",
    "XLSX_TYPE",
    "Cell",
    "Sheet",
    "cell_number",
    "cell_text",
    "decimal_mark_of",
    "decode",
    "is_blank",
    "read_sheet",
    "write_csv",
    "write_xlsx",
]
