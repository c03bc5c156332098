"""A file past a limit is refused in any format. `benchmarks/oversize.py` times the large ones."""

import pytest

from benchmarks.oversize import measure
from polispast_common.problems import Problem
from polispast_common.spreadsheets import read_sheet
from tests.reading.sending import as_bytes, batch, refusal
from tests.reading.workbooks import WRITERS, parts_of, xlsx, zipped


@pytest.mark.parametrize(
    ("name", "outcome"),
    [
        ("5 million cells, XLS", "too_many_cells"),
        ("5 million cells, ODS", "too_many_cells"),
        ("a million rows, ODS", "too_many_rows"),
        ("5 million shared strings, XLS", "too_many_cells"),
        ("the whole sheet merged, XLSX", "1 read"),
    ],
)
def test_a_small_file_that_unfolds_is_answered(name, outcome):
    assert measure(name)[1] == outcome


@pytest.mark.parametrize("write", WRITERS)
def test_rows_are_counted_below_the_header(write):
    file = write([["Title"], ["x"], [1], ["-"], [2]])
    assert [number for number, _ in read_sheet(file, "x".__eq__, most_rows=2).rows] == [3, 5]
    with pytest.raises(Problem, match="more than 1 rows"):
        read_sheet(file, "x".__eq__, most_rows=1)


def test_formatted_empty_rows_leave_the_others_their_numbers():
    parts = parts_of(xlsx([["x"]]))
    empty = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (n, n) for n in range(2, 99))
    rows = empty + b'<row r="99"/><row r="100"><c r="A100"><v>7</v></c></row></sheetData>'
    path = "xl/worksheets/sheet1.xml"
    parts[path] = parts[path].replace(b"</sheetData>", rows)
    assert read_sheet(zipped(parts), "x".__eq__).rows == [(100, [7])]


def test_an_entity_is_never_expanded():
    parts = parts_of(as_bytes("01-merged-factors.xlsx"))
    parts["xl/sharedStrings.xml"] = b'<!DOCTYPE s [<!ENTITY e "M5">]><sst><si><t>&e;</t></si></sst>'
    assert refusal(batch, zipped(parts))[0] == "unreadable_workbook"
