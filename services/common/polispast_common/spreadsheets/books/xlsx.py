"""XLSX, transitional or strict.

openpyxl's streaming reader drops merged cells and the fonts of a cell's runs, and fails on styles
that no value depends on. So the few parts that matter are walked here.
"""

import posixpath
import re
from collections.abc import Iterator
from datetime import datetime
from functools import cache
from string import ascii_letters
from typing import NamedTuple
from urllib.parse import unquote

from xlrd.formatting import std_format_strings

from polispast_common.spreadsheets.books.dates import MAC_EPOCH, WINDOWS_EPOCH, from_iso
from polispast_common.spreadsheets.books.grid import Area, Font, Line, damage_refused, seen_text
from polispast_common.spreadsheets.books.number_formats import formatted
from polispast_common.spreadsheets.books.packed import (
    Element,
    Package,
    attributes,
    elements,
    local_name,
)
from polispast_common.spreadsheets.cells import Cell, Struck, Uncalculated
from polispast_common.spreadsheets.limits import (
    HEADER_WITHIN_ROWS,
    MOST_AREAS,
    MOST_CELLS,
    MOST_ROWS,
    too_many_cells,
    too_many_rows,
)

Text = str | list[tuple[str, Font | None]]
"""Plain, or in runs. A run without a font has the cell's."""

_PREFIX = re.compile(rb"<(\w+:|)(?:sheetData|sst)\b")
_COLUMN = re.compile("[A-Za-z]{1,3}")
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})""")
# ECMA-376 part 1, 22.9.2.19.
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")
# The built-in formats that East Asian editions have for dates.
_OTHER_DATES = (*range(27, 37), *range(50, 59))


class _Style(NamedTuple):
    font: Font = Font()
    number_format: str = ""


class XlsxBook:
    delimiter = ""

    def __init__(self, package: Package) -> None:
        self._package = package
        main = _by_kind(_relations(package, "")).get("officeDocument", "xl/workbook.xml")
        related = _relations(package, main)
        self._paths: dict[str, str] = {}
        self.visible: list[str] = []
        self._epoch: datetime = WINDOWS_EPOCH
        self._awaits_calculation = False
        for element in elements(package.read(main), "sheet", "workbookPr", "calcPr"):
            stated = attributes(element)
            if stated.get("date1904") in _TRUE:
                self._epoch = MAC_EPOCH
            self._awaits_calculation |= stated.get("fullCalcOnLoad") in _TRUE
            kind, path = related.get(stated.get("id", ""), ("", ""))
            if kind == "worksheet" and stated["name"] not in self._paths:
                self._paths[stated["name"]] = path
                if stated.get("state", "visible") == "visible":
                    self.visible.append(stated["name"])
        self.names = list(self._paths)
        parts = {"styles": "xl/styles.xml", "sharedStrings": "xl/sharedStrings.xml"}
        parts |= _by_kind(related)
        package.refuse_outsize_parts({p.lower() for p in (*self._paths.values(), *parts.values())})
        styles, strings = (
            package.read(parts[kind]) if parts[kind] in package else b"<none/>"
            for kind in ("styles", "sharedStrings")
        )
        self._styles = _styles(styles)
        if strings.count(b"<%ssi" % _prefix(strings)) > MOST_CELLS:
            raise too_many_cells()
        self._sheets: dict[str, tuple[bytes, list[Area]]] = {}
        self._strings: list[Text] = []
        self._unread_strings = map(_text, elements(strings, "si"))

    def read(self, name: str, most_rows: int | None) -> tuple[Iterator[Line], list[Area]]:
        with damage_refused():
            if name not in self._sheets:
                xml = self._package.read(self._paths[name])
                self._sheets[name] = _without_empty_rows(xml), _merged_areas(xml)
            xml, areas = self._sheets[name]
            if most_rows is not None:
                _refuse_outsize(xml, most_rows)
            return self._lines(xml), areas

    def _lines(self, xml: bytes) -> Iterator[Line]:
        with damage_refused():
            number = 0
            for row in elements(xml, "row"):
                stated = row.get("r") or (len(row) and row[0].get("r", "").lstrip(ascii_letters))
                number = int(stated or number + 1)
                cells: list[Cell] = []
                index = -1
                for element in row:
                    place = element.get("r")
                    index = _column(place.rstrip("0123456789")) if place else index + 1
                    if len(element) and (cell := self._cell(element)) not in (None, ""):
                        cells += [None] * (index + 1 - len(cells))
                        cells[index] = cell
                if cells:
                    yield number, cells

    def _cell(self, element: Element) -> Cell:
        kind, value, formula = element.get("t"), None, None
        font, number_format = self._styles.get(element.get("s") or "0") or _Style()
        for child in element:
            if (tag := child.tag[-2:]) == "is":
                return _seen(_text(child), font)
            if tag[-1] == "v":
                value = child.text or ""
            elif tag[-1] == "f":
                formula = f"={child.text or '…'}"
        if formula and self._is_placeholder(value, kind):
            return Uncalculated(formula)
        if not value:
            return None
        if kind == "s":
            return _seen(self._string(int(value)), font)
        if kind in ("str", "e", "inlineStr"):
            return _seen(_unescaped(value), font)
        if font.struck:
            return Struck(value)
        if kind == "b":
            return value in _TRUE
        if kind == "d":
            return from_iso(value)
        try:
            number = int(value) if value.isdecimal() and len(value) < 19 else float(value)
        except ValueError:
            return value
        return formatted(number, number_format, self._epoch) if number_format else number

    def _is_placeholder(self, value: str | None, kind: str | None) -> bool:
        """A program that writes formulas stores nothing or 0, and leaves the rest to Excel."""
        if self._awaits_calculation:
            return value in (None, "", "0", "0.0")
        return not value and kind != "str"

    def _string(self, index: int) -> Text:
        while len(self._strings) <= index:
            self._strings.append(next(self._unread_strings))
        return self._strings[index]


def _merged_areas(xml: bytes) -> list[Area]:
    start = max(xml.rfind(b"sheetData"), 0)
    if xml.count(b"mergeCell ", start) > MOST_AREAS:
        raise too_many_cells()
    return [
        Area(int(top), _column(left.decode()), int(bottom), _column(right.decode()))
        for left, top, right, bottom in _MERGED.findall(xml, start)
    ]


def _without_empty_rows(xml: bytes) -> bytes:
    """Counting and matching bytes is far quicker than parsing them."""
    prefix = _prefix(xml)
    row, cell = b"<%srow" % prefix, b"<%sc" % prefix
    row_end, cell_end = b"</%srow>" % prefix, b"</%sc>" % prefix
    last = max(xml.rfind(b"</%s%s>" % (prefix, tag)) for tag in (b"v", b"is", b"f"))
    start, end = xml.find(row_end, max(last, 0)), xml.rfind(b"</%ssheetData>" % prefix)
    if 0 <= start < end - len(row_end):
        xml = xml[: start + len(row_end)] + xml[end:]
    if xml.count(row) > HEADER_WITHIN_ROWS and xml.count(cell_end) <= MOST_CELLS:
        empty_cell = b"%s(?: [^>]*+)?+(?:(?<=/)>|/>|>%s)" % (cell, cell_end)
        xml = re.sub(b'%s r="[^>]*+(?:(?<=/)>|>(?:%s)*+%s)' % (row, empty_cell, row_end), b"", xml)
    return xml


def _refuse_outsize(xml: bytes, most_rows: int) -> None:
    prefix = _prefix(xml)
    if sum(xml.count(b"<%sc%s" % (prefix, after)) for after in (b" ", b">", b"/")) > MOST_CELLS:
        raise too_many_cells()
    if xml.count(b"<%srow" % prefix) > MOST_ROWS + HEADER_WITHIN_ROWS:
        raise too_many_rows(most_rows)


def _prefix(xml: bytes) -> bytes:
    return match[1] if (match := _PREFIX.search(xml)) else b""


@cache
def _column(letters: str) -> int:
    if not _COLUMN.fullmatch(letters):
        raise ValueError(f"{letters!r} is not a column")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _relations(package: Package, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that `part` refers to, by its id."""
    folder, name = posixpath.split(part)
    path = posixpath.join(folder, "_rels", f"{name}.rels")
    found = {}
    for element in elements(package.read(path), "Relationship") if path in package else ():
        target = unquote(element.get("Target", "")).replace("\\", "/")
        target = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
        found[element.get("Id")] = element.get("Type", "").rpartition("/")[2], target
    return found


def _by_kind(relations: dict[str, tuple[str, str]]) -> dict[str, str]:
    return dict(relations.values())


def _styles(xml: bytes) -> dict[str, _Style]:
    codes = {str(id): code for id, code in std_format_strings.items() if id}
    codes |= dict.fromkeys(map(str, _OTHER_DATES), "yyyy")
    fonts: dict[str, Font] = {}
    cells: list[tuple[str, str]] = []
    for element in elements(xml, "numFmts", "fonts", "cellXfs"):
        if (name := local_name(element.tag)) == "numFmts":
            codes |= {one.get("numFmtId"): one.get("formatCode", "") for one in element}
        elif name == "fonts":
            fonts = {str(index): _font(font) for index, font in enumerate(element)}
        else:
            cells = [(one.get("fontId", "0"), one.get("numFmtId", "0")) for one in element]
    return {
        str(index): _Style(fonts.get(font, Font()), codes.get(code, ""))
        for index, (font, code) in enumerate(cells)
    }


def _font(element: Element) -> Font:
    stated = {local_name(child.tag): child.get("val", "1") for child in element}
    position = stated.get("vertAlign")
    return Font(stated.get("strike") in _TRUE, position == "superscript", position == "subscript")


def _text(element: Element) -> Text:
    if len(element) == 1 and element[0].tag[-1] == "t":
        return _unescaped(element[0].text or "")
    runs: list[tuple[str, Font | None]] = []
    for child in element:
        if (name := local_name(child.tag)) == "t":
            runs.append((_unescaped(child.text or ""), None))
        elif name == "r":
            font = child.find("{*}rPr")
            text = _unescaped(child.findtext("{*}t") or "")
            runs.append((text, None if font is None else _font(font)))
    return runs


def _seen(text: Text, font: Font) -> Cell:
    if isinstance(text, str):
        return seen_text([(text, font)]) if font.struck else text
    return seen_text((run, own or font) for run, own in text)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text
