"""One table written as XLSX, XLS and ODS, with formats, fonts and merged cells."""

from io import BytesIO
from typing import NamedTuple
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils import range_boundaries


class Shown(NamedTuple):
    """A number whose format adds `after` to it. `%` makes it a percent."""

    value: float
    after: str

    @property
    def code(self):
        return "0%;-0%" if self.after == "%" else f'General"{self.after}"'


class Runs(NamedTuple):
    """Texts, each with its look: "", "struck" or "raised"."""

    runs: tuple


def runs(*pairs):
    return Runs(pairs)


def xlsx(rows, merged=(), **other_sheets):
    fonts = {"": InlineFont(), "struck": InlineFont(strike=True)}
    fonts["raised"] = InlineFont(vertAlign="superscript")
    book = openpyxl.Workbook()
    book.active.title = "Data"
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = book.active.cell(number, column)
            if isinstance(value, Shown):
                cell.value, cell.number_format = value.value, value.code
            elif isinstance(value, Runs):
                cell.value = CellRichText([TextBlock(fonts[look], t) for t, look in value.runs])
            else:
                cell.value = value
    for area in merged:
        book.active.merge_cells(area)
    for name, (row,) in other_sheets.items():
        book.create_sheet(name).append(row)
    book.save(file := BytesIO())
    return file.getvalue()


def xls(rows, merged=(), **other_sheets):
    fonts = {"": xlwt.Font(), "struck": xlwt.easyfont("struck_out on")}
    fonts["raised"] = xlwt.easyfont("escapement superscript")
    book = xlwt.Workbook(style_compression=2)
    sheet = book.add_sheet("Data", cell_overwrite_ok=True)
    for left, top, right, bottom in map(range_boundaries, merged):
        sheet.merge(top - 1, bottom - 1, left - 1, right - 1)
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            if isinstance(value, Shown):
                sheet.write(number, column, value.value, xlwt.easyxf(num_format_str=value.code))
            elif isinstance(value, Runs):
                sheet.write_rich_text(number, column, [(t, fonts[look]) for t, look in value.runs])
            elif isinstance(value, str) and value.startswith("="):
                sheet.write(number, column, xlwt.Formula(value[1:]))
            elif value is not None:
                sheet.write(number, column, value)
    for name, (row,) in other_sheets.items():
        other = book.add_sheet(name)
        for column, value in enumerate(row):
            other.write(0, column, value)
    book.save(file := BytesIO())
    return file.getvalue()


def ods(rows, merged=(), **other_sheets):
    styles = {
        "struck": '<style:text-properties style:text-line-through-style="solid"/>',
        "raised": '<style:text-properties style:text-position="super 58%"/>',
    }
    styles = [f'<style:style style:name="{n}">{p}</style:style>' for n, p in styles.items()]
    spans = {
        (top, left): f' table:number-rows-spanned="{bottom - top + 1}"'
        f' table:number-columns-spanned="{right - left + 1}"'
        for left, top, right, bottom in map(range_boundaries, merged)
    }

    def cell(value, span=""):
        if isinstance(value, Shown):
            name, kind = f"s{len(styles)}", "percentage" if value.after == "%" else "number"
            styles.append(
                f'<number:{kind}-style style:name="n{name}"><number:number/>'
                f"<number:text>{value.after}</number:text></number:{kind}-style>"
                f'<style:style style:name="{name}" style:data-style-name="n{name}"/>'
            )
            value, span = value.value, f'{span} table:style-name="{name}"'
        if isinstance(value, Runs):
            text = "".join(
                f'<text:span text:style-name="{look}">{text}</text:span>'
                for text, look in value.runs
            )
        elif value is None:
            return "<table:table-cell/>"
        elif not isinstance(value, str):
            return f'<table:table-cell office:value-type="float" office:value="{value}"{span}/>'
        elif value.startswith("="):
            return f'<table:table-cell table:formula="of:{value}"/>'
        else:
            text = escape(value).replace("\n", "</text:p><text:p>")
        return f"<table:table-cell{span}><text:p>{text}</text:p></table:table-cell>"

    def table(name, rows, spans):
        lines = (
            "".join(cell(value, spans.get((r, c), "")) for c, value in enumerate(row, 1))
            for r, row in enumerate(rows, 1)
        )
        return ods_table(name, "".join(f"<table:table-row>{x}</table:table-row>" for x in lines))

    tables = [table("Data", rows, spans), *(table(n, r, {}) for n, r in other_sheets.items())]
    return ods_package("".join(tables), "".join(styles))


def ods_table(name, rows):
    return f'<table:table table:name="{name}">{rows}</table:table>'


def ods_package(tables, styles=""):
    spaces = {n: n for n in ("office", "table", "text", "style")} | {"number": "datastyle"}
    declared = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{m}:1.0"' for n, m in spaces.items()
    )
    content = (
        f"<office:document-content {declared}><office:automatic-styles>{styles}"
        f"</office:automatic-styles><office:body><office:spreadsheet>{tables}"
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "content.xml": content})


def zipped(parts):
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for path, content in parts.items():
            archive.writestr(path, content)
    return file.getvalue()


def parts_of(data):
    archive = ZipFile(BytesIO(data))
    return {path: archive.read(path) for path in archive.namelist()}


WRITERS = (xlsx, xls, ods)
