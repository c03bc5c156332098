"""What is written is read back as it was, and never as a formula."""

import csv
from io import StringIO

import pytest

from polispast_common.spreadsheets import cell_text, read_sheet, write_csv, write_xlsx
from tests.reading.workbooks import parts_of


def read_back(file):
    return read_sheet(file, "text".__eq__).rows[0][1][0]


def test_xlsx_escapes_what_would_read_as_an_escape():
    file = write_xlsx(["text"], [["a_x0041_b\rc"]], "Sheet")
    assert b"a_x005F_x0041_b_x000D_c" in parts_of(file)["xl/worksheets/sheet1.xml"]
    assert read_back(file) == "a_x0041_b\rc"


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("text", ["a;=4+4", "a,=4+4", "a;@b,-c", 'a;"=4+4', "a;'=4"])
def test_no_cell_starts_a_formula_whichever_separator_excel_takes(text, lang):
    file = write_csv(["text", "other"], [[text, 1]], lang)
    for delimiter in ",;":
        rows = csv.reader(StringIO(file.decode("utf-8-sig")), delimiter=delimiter)
        assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row)
    assert cell_text(read_back(file), "text") == text


def test_csv_replaces_control_characters():
    assert write_csv(["text"], [["a\0b\x1b[31m"]]).decode().endswith("a\ufffdb\ufffd[31m\r\n")
