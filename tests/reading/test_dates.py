"""A workbook's dates and columns, however it stores them."""

from datetime import date, datetime, time, timedelta
from io import BytesIO

import openpyxl
import pytest

from polispast_common.faults import Fault
from polispast_common.spreadsheets import write_xlsx
from polispast_common.spreadsheets.books import open_books
from tests.reading.workbooks import parts_of, xlsx, zipped

SHEET = "xl/worksheets/sheet1.xml"


def first_row(file):
    (book,) = open_books(file, None)
    lines, _ = book.read(book.names[0], None)
    return next(lines)[1]


def stored(value, kind="n", format_id=0, from_1904=False, place="A1"):
    """What is read of a workbook with this one cell."""
    parts = parts_of(xlsx([[1]]))
    cell = f'<c r="{place}" t="{kind}"><v>{value}</v>'
    parts[SHEET] = parts[SHEET].replace(b'<c r="A1" t="n"><v>1</v>', cell.encode())
    styles, book = "xl/styles.xml", "xl/workbook.xml"
    parts[styles] = parts[styles].replace(b'numFmtId="0"', b'numFmtId="%d"' % format_id)
    parts[book] = parts[book].replace(b"<workbookPr/", b'<workbookPr date1904="%d"/' % from_1904)
    return first_row(zipped(parts))[-1]


@pytest.mark.parametrize(
    ("serial", "from_1904", "meant"),
    [
        (0, False, time(0)),
        (0.75, True, time(18)),
        (1, False, datetime(1900, 1, 1)),
        (59, False, datetime(1900, 2, 28)),
        (61, False, datetime(1900, 3, 1)),
        (45292.5, False, datetime(2024, 1, 1, 12)),
        (45291.9999999999, False, datetime(2024, 1, 1)),
        (2958465, False, datetime(9999, 12, 31)),
        (2958466, False, "#VALUE!"),
        (1, True, datetime(1904, 1, 2)),
        (43830, True, datetime(2024, 1, 1)),
    ],
)
def test_a_serial_number_is_the_date_that_excel_shows(serial, from_1904, meant):
    assert stored(serial, format_id=22, from_1904=from_1904) == meant


@pytest.mark.parametrize("format_id", [*range(14, 23), 45, 46, 47])
def test_a_built_in_format_of_dates_makes_a_date(format_id):
    assert stored(45292, format_id=format_id) == datetime(2024, 1, 1)


@pytest.mark.parametrize("format_id", [7, 8, 44])
def test_a_built_in_format_of_money_keeps_the_number(format_id):
    cell = stored(12.5, format_id=format_id)
    assert (cell.number, cell.text) == (12.5, "$12.50")


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("2024-02-29", date(2024, 2, 29)),
        ("2024-02-29T10:05:07.25Z", datetime(2024, 2, 29, 10, 5, 7, 250_000)),
        ("10:05", time(10, 5)),
        ("PT36H5M1.5S", timedelta(hours=36, minutes=5, seconds=1.5)),
    ],
)
def test_a_strict_workbook_spells_its_dates_out(text, meant):
    assert stored(text, kind="d") == meant


@pytest.mark.parametrize(
    "cell",
    [
        {"value": "2023-02-29", "kind": "d"},
        {"value": "PT", "kind": "d"},
        {"value": 1, "place": "AAAA1"},
        {"value": 1, "place": "1"},
    ],
)
def test_a_date_or_a_column_that_cannot_be_is_damage(cell):
    with pytest.raises(Fault, match="damaged"):
        stored(**cell)


def test_columns_of_up_to_three_letters_are_read_and_written_in_their_places():
    row = [f"c{number}" for number in range(750)]
    assert first_row(xlsx([row])) == row
    assert list(*openpyxl.load_workbook(BytesIO(write_xlsx(row, [], "wide"))).active.values) == row
