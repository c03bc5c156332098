"""ODS, the workbook of LibreOffice.

The libraries for it either build the whole document in memory or drop its formats, so its XML is
streamed with lxml as that of XLSX is.
"""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from html import unescape
from typing import NamedTuple

from polispast_common.messages import Message
from polispast_common.spreadsheets.books.dates import WINDOWS_EPOCH
from polispast_common.spreadsheets.books.grid import (
    Area,
    Font,
    Line,
    damage_refused,
    has_password,
    seen_text,
    unsupported,
)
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
    LAST_ROW,
    MOST_AREAS,
    MOST_CELLS,
    MOST_ROWS,
    too_many_cells,
    too_many_rows,
)

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_ROOT = re.compile(rb"<(\w+:document-content)\b[^>]*>")
_SHEET = re.compile(rb"<table:table\s[^>]*>")
_SHEET_END = b"</table:table>"
_ROW = b"<table:table-row"
_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style")
_LAST_COLUMN = 16_384
_MOST_SHEETS = 2_000
_MOST_PARENTS = 20


class _Style(NamedTuple):
    parent: str = ""
    struck: bool | None = None
    position: str | None = None
    number_style: str | None = None
    hidden: bool = False


class OdsBook:
    delimiter = ""

    def __init__(self, package: Package) -> None:
        manifest = "META-INF/manifest.xml"
        if manifest in package and b"encryption-data" in package.read(manifest):
            raise has_password()
        self._xml = xml = package.read("content.xml")
        if b":spreadsheet" not in xml:
            raise unsupported(Message("an OpenDocument file that is no spreadsheet"))
        if not (root := _ROOT.search(xml)) or xml.count(_SHEET_END) > _MOST_SHEETS:
            raise ValueError("it is not the content of a workbook")
        self._opening, self._closing = root[0], b"</%s>" % root[1]
        self._styles: dict[str, _Style] = {}
        self._formats: dict[str, str] = {}
        self._resolved: dict[tuple[str | None, Font], tuple[Font, str]] = {}
        if "styles.xml" in package:
            self._read_styles(package.read("styles.xml"))
        self._read_styles(xml[: xml.index(b"<office:body")] + self._closing)
        self._places: dict[str, tuple[int, int]] = {}
        self.visible: list[str] = []
        end = 0
        while tag := _SHEET.search(xml, end):
            end = tag.end() if tag[0].endswith(b"/>") else xml.index(_SHEET_END, tag.end())
            stated = dict(re.findall(r'table:([\w-]+)="([^"]*)"', tag[0].decode()))
            name = unescape(stated.get("name", ""))
            self._places[name] = tag.end(), end
            if not self._styles.get(stated.get("style-name", ""), _Style()).hidden:
                self.visible.append(name)
            if len(self._places) > _MOST_SHEETS:
                raise too_many_cells()
        self.names = list(self._places)

    def _read_styles(self, xml: bytes) -> None:
        for element in elements(xml, "style", *_NUMBER_STYLES):
            stated = attributes(element)
            name = stated.get("name", "")
            if local_name(element.tag) in _NUMBER_STYLES:
                self._formats[name] = self._format_code(element)
                continue
            for child in element:
                stated |= attributes(child)
            line = stated.get("text-line-through-style") or stated.get("text-line-through-type")
            self._styles[name] = _Style(
                stated.get("parent-style-name", ""),
                None if line is None else line != "none",
                stated.get("text-position"),
                stated.get("data-style-name"),
                stated.get("display") == "false",
            )

    def _format_code(self, style: Element) -> str:
        """The style as Excel would write it."""
        conditions = code = ""
        for child in style:
            stated, text = attributes(child), (child.text or "").replace('"', "")
            match local_name(child.tag):
                case "number":
                    whole = "0" * min(int(stated.get("min-integer-digits", 1)), 30) or "#"
                    for inner in sorted(child, key=_position, reverse=True):
                        cut = len(whole) - _position(inner)
                        whole = f'{whole[:cut]}"{inner.text or ""}"{whole[cut:]}'
                    places = stated.get("min-decimal-places", stated.get("decimal-places", 0))
                    thousands = (len(stated.get("display-factor", "1")) - 1) // 3
                    code += f"{whole}.{'0' * min(int(places), 30)}".rstrip(".") + "," * thousands
                case "scientific-number" | "fraction":
                    code += "General"
                case "text" if local_name(style.tag) == "percentage-style":
                    code += "%".join(f'"{piece}"' for piece in text.split("%"))
                case "text" | "currency-symbol":
                    code += f'"{text}"'
                case "map":
                    condition = stated["condition"].removeprefix("value()").replace("!=", "<>")
                    other = self._formats.get(stated["apply-style-name"], "")[:100]
                    conditions += f"[{condition}]{other};"
        return conditions + code

    def _style(self, name: str | None, outer: Font) -> tuple[Font, str]:
        """A font and a number format, with all that the style inherits."""
        if (name, outer) not in self._resolved:
            chain = [self._styles.get(name or "Default", _Style())]
            while chain[-1].parent in self._styles and len(chain) < _MOST_PARENTS:
                chain.append(self._styles[chain[-1].parent])
            struck = next((s.struck for s in chain if s.struck is not None), outer.struck)
            position = next((s.position for s in chain if s.position), "0%").split()[0]
            lowered = position.startswith(("sub", "-"))
            raised = not lowered and position.strip("0.%") != ""
            number_style = next((s.number_style for s in chain if s.number_style), "")
            code = self._formats.get(number_style, "")
            self._resolved[name, outer] = Font(struck, raised, lowered), code
        return self._resolved[name, outer]

    def read(self, name: str, most_rows: int | None) -> tuple[Iterator[Line], list[Area]]:
        xml, (start, end) = self._xml, self._places[name]
        filled = (b"<text:p", b"office:value", b"table:formula")
        last = max(start, *(xml.rfind(sign, start, end) for sign in filled))
        rows = xml.count(_ROW, start, last)
        if most_rows is not None and xml.count(b"table-cell", start, last) > 2 * MOST_CELLS:
            raise too_many_cells()
        if rows > 2 * MOST_ROWS or (most_rows and rows > MOST_ROWS + HEADER_WITHIN_ROWS):
            raise too_many_rows(most_rows or MOST_ROWS)
        areas: list[Area] = []
        return self._lines(self._opening + xml[start:end] + self._closing, rows, areas), areas

    def _lines(self, xml: bytes, rows: int, areas: list[Area]) -> Iterator[Line]:
        """`rows` is how many elements there are up to the last that holds anything."""
        with damage_refused():
            number, column_styles = 1, list[str | None]()
            for element in elements(xml, "table-row", "table-column"):
                if element.tag == f"{_TABLE}table-column":
                    count = min(_count(element, "columns-repeated"), _LAST_COLUMN)
                    style = element.get(f"{_TABLE}default-cell-style-name")
                    column_styles += [style] * min(count, _LAST_COLUMN - len(column_styles))
                    continue
                cells = self._cells(element, number, column_styles, areas)
                after = number + _count(element, "rows-repeated")
                if cells:
                    yield from ((n, list(cells)) for n in range(number, min(after, LAST_ROW + 1)))
                number, rows = after, rows - 1
                if rows <= 0:
                    return

    def _cells(
        self, row: Element, number: int, column_styles: list[str | None], areas: list[Area]
    ) -> list[Cell]:
        cells: list[Cell] = []
        index, row_style = 0, row.get(f"{_TABLE}default-cell-style-name")
        for element in row:
            count = min(_count(element, "columns-repeated"), _LAST_COLUMN - index)
            if element.tag == f"{_TABLE}table-cell" and count:
                style = element.get(f"{_TABLE}style-name") or row_style
                # Equal cells are written once, though their columns' styles may differ.
                styles = [style] * count if style else column_styles[index : index + count]
                if len(element) or len(element.attrib) > 1 or element.get(f"{_TABLE}formula"):
                    styles += [None] * (count - len(styles))
                    seen = {s: self._cell(element, *self._style(s, Font())) for s in set(styles)}
                    if seen[styles[0]] not in (None, ""):
                        cells += [None] * (index - len(cells)) + [seen[s] for s in styles]
                        down, across = (
                            _count(element, f"{n}-spanned") for n in ("rows", "columns")
                        )
                        if down * across > 1 and len(areas) <= MOST_AREAS:
                            areas.append(Area(number, index, number + down - 1, index + across - 1))
            index += count
        return cells

    def _cell(self, element: Element, font: Font, code: str) -> Cell:
        kind, value = element.get(f"{_OFFICE}value-type"), element.get(f"{_OFFICE}value")
        paragraphs = [child for child in element if child.tag == f"{_TEXT}p"]
        formula = element.get(f"{_TABLE}formula")
        if formula and not paragraphs and kind != "string" and not float(value or 0):
            return Uncalculated(formula.partition(":")[2] or formula)
        text = seen_text(run for p in paragraphs for run in (*self._runs(p, font), ("\n", font)))
        if isinstance(text, Struck):
            return text
        text = text.removesuffix("\n")
        # An error is saved as the number 0, and told only by its text.
        if formula and text.startswith(("#", "Err:", "Ошибка:", "Помилка:")):
            return text if text.startswith("#") else "#VALUE!"
        if kind in ("float", "percentage", "currency") and value:
            number = float(value)
            code = "0%" if kind == "percentage" and "%" not in code else code
            cell = formatted(int(number) if number.is_integer() else number, code, WINDOWS_EPOCH)
            return Struck(value) if font.struck else cell
        if kind == "date":
            return date.fromisoformat(element.get(f"{_OFFICE}date-value")[:10])
        if kind == "time":
            parts = re.findall(r"([\d.]+)([HMS])", element.get(f"{_OFFICE}time-value"))
            return timedelta(seconds=sum(float(n) * 60 ** "SMH".index(u) for n, u in parts))
        if kind == "boolean":
            return bool(element.get(f"{_OFFICE}boolean-value") == "true")
        return text or element.get(f"{_OFFICE}string-value")

    def _runs(self, element: Element, font: Font) -> Iterator[tuple[str, Font]]:
        yield element.text or "", font
        for child in element:
            if child.tag == f"{_TEXT}s":
                yield " " * min(int(child.get(f"{_TEXT}c", 1)), 2), font
            elif child.tag in (f"{_TEXT}tab", f"{_TEXT}line-break"):
                yield "\n", font
            elif child.tag in (f"{_TEXT}span", f"{_TEXT}a"):
                style = child.get(f"{_TEXT}style-name")
                yield from self._runs(child, self._style(style, font)[0] if style else font)
            yield child.tail or "", font


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}") or 1))


def _position(embedded_text: Element) -> int:
    return int(attributes(embedded_text).get("position", 0))
