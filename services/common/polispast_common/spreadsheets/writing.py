"""Files that open in a spreadsheet with text still text.

They are written as their rows come, so that an answer that takes minutes is never silent for
long. That is why XLSX is not left to openpyxl, which gives no byte before the last row.
"""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO, StringIO
from itertools import chain, islice
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from xlrd.book import colname

from polispast_common.spreadsheets.cells import FORMULA_START, FORMULA_WITHIN

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Value = str | float | int | None
Rows = Iterable[Sequence[Value]]

# ECMA-376 part 1, 22.9.2.19: `_x0041_` would be read as A, and a bare return as a line feed.
_NEEDS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)|\r")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_SHEET_NAME = re.compile(r"[\\/*?:\[\]]")
_LONGEST_SHEET_NAME = 31
_WIDEST_COLUMN = 60
_ROWS_MEASURED = 200

_OPEN_XML = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_OPEN_XML}/spreadsheetml/2006/main"'
_RELATION = f"{_OPEN_XML}/officeDocument/2006/relationships"
_PART_TYPE = XLSX_TYPE.removesuffix(".sheet")
_RELATIONS = f'<Relationships xmlns="{_OPEN_XML}/package/2006/relationships">{{}}</Relationships>'
# Styles 1 and 2 have the format "text": never a formula, and never a date when someone edits it.
_TEXT, _HEADING = 1, 2
_FIXED_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_OPEN_XML}/package/2006/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    f'<Override PartName="/xl/workbook.xml" ContentType="{_PART_TYPE}.sheet.main+xml"/>'
    f'<Override PartName="/xl/styles.xml" ContentType="{_PART_TYPE}.styles+xml"/>'
    f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{_PART_TYPE}.worksheet+xml"/>'
    "</Types>",
    "_rels/.rels": _RELATIONS.format(
        f'<Relationship Id="rId1" Type="{_RELATION}/officeDocument" Target="xl/workbook.xml"/>'
    ),
    "xl/_rels/workbook.xml.rels": _RELATIONS.format(
        f'<Relationship Id="rId1" Type="{_RELATION}/worksheet" Target="worksheets/sheet1.xml"/>'
        f'<Relationship Id="rId2" Type="{_RELATION}/styles" Target="styles.xml"/>'
    ),
    "xl/styles.xml": f'<styleSheet {_MAIN}><fonts count="2">'
    '<font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">'
    '<fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="3">'
    + "".join(
        f'<xf numFmtId="{number_format}" fontId="{font}" fillId="0" borderId="0" xfId="0" '
        'applyNumberFormat="1" applyFont="1"/>'
        for number_format, font in ((0, 0), (49, 0), (49, 1))
    )
    + '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/>'
    "</cellStyles></styleSheet>",
}


def write_csv(header: Sequence[str], rows: Rows, lang: str = "en") -> bytes:
    return b"".join(stream_csv(header, rows, lang))


def write_xlsx(header: Sequence[str], rows: Rows, title: str) -> bytes:
    return b"".join(stream_xlsx(header, rows, title))


def stream_csv(header: Sequence[str], rows: Rows, lang: str = "en") -> Iterator[bytes]:
    """UTF-8 with a mark. In ru and uk, with the semicolon and decimal comma that Excel expects."""
    delimiter, decimal_mark = (",", ".") if lang == "en" else (";", ",")

    def shown(value: Value) -> Value:
        if isinstance(value, str):
            value = FORMULA_WITHIN.sub("'", _UNPRINTABLE.sub("\ufffd", value))
            return f"'{value}" if FORMULA_START.match(value) else value
        return f"{value:.15g}".replace(".", decimal_mark) if isinstance(value, float) else value

    line = StringIO()
    line.write("\ufeff")
    writer = csv.writer(line, delimiter=delimiter)
    for row in chain([header], rows):
        writer.writerow(map(shown, row))
        yield line.getvalue().encode(errors="replace")
        line.seek(0)
        line.truncate()


def stream_xlsx(header: Sequence[str], rows: Rows, title: str) -> Iterator[bytes]:
    """One sheet named `title`, its header bold and frozen."""
    name = _UNPRINTABLE.sub(" ", _NOT_IN_SHEET_NAME.sub(" ", title))[:_LONGEST_SHEET_NAME]
    workbook = (
        f'<workbook {_MAIN} xmlns:r="{_RELATION}"><sheets>'
        f'<sheet name={quoteattr(name)} sheetId="1" r:id="rId1"/></sheets></workbook>'
    )
    pipe = _Pipe()
    with ZipFile(pipe, "w") as archive:
        for path, xml in (_FIXED_PARTS | {"xl/workbook.xml": workbook}).items():
            archive.writestr(_entry(path), xml)
        with archive.open(_entry("xl/worksheets/sheet1.xml"), "w") as sheet:
            for xml in _sheet(header, iter(rows)):
                sheet.write(xml.encode())
                if pipe.getbuffer().nbytes:
                    yield pipe.drain()
    yield pipe.drain()


def _entry(path: str) -> ZipInfo:
    """With no date, so that the same rows give the same bytes."""
    entry = ZipInfo(path)
    entry.compress_type = ZIP_DEFLATED
    return entry


def _sheet(header: Sequence[str], rows: Iterator[Sequence[Value]]) -> Iterator[str]:
    yield (
        f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        "</sheetView></sheetViews><cols>"
    )
    first = list(islice(rows, _ROWS_MEASURED))
    for index, column in enumerate(zip(header, *first, strict=False), 1):
        width = min(max(len(str(value or "")) for value in column) + 2, _WIDEST_COLUMN)
        yield f'<col min="{index}" max="{index}" width="{width}" customWidth="1"/>'
    yield f"</cols><sheetData>{_row(1, header, _HEADING)}"
    for number, row in enumerate(chain(first, rows), 2):
        yield _row(number, row, _TEXT)
    yield "</sheetData></worksheet>"


def _row(number: int, values: Sequence[Value], style: int) -> str:
    cells = []
    for index, value in enumerate(values):
        place = f'r="{colname(index)}{number}"'
        if isinstance(value, str):
            value = _NEEDS_ESCAPE.sub(lambda sign: f"_x{ord(sign[0]):04X}_", value)
            text = f'<t xml:space="preserve">{escape(_UNPRINTABLE.sub(chr(0xFFFD), value))}</t>'
            cells.append(f'<c {place} s="{style}" t="inlineStr"><is>{text}</is></c>')
        elif value is not None:
            cells.append(f"<c {place}><v>{value + 0!r}</v></c>")
    return f'<row r="{number}">{"".join(cells)}</row>'


class _Pipe(BytesIO):
    """A file that cannot be rewound, which makes `zipfile` write straight through."""

    def tell(self) -> int:
        raise OSError

    def drain(self) -> bytes:
        written = self.getvalue()
        self.seek(0)
        self.truncate()
        return written
