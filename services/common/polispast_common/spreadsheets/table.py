"""The one reader of the catalog's import and of a batch: from a file to records under columns."""

import re
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from polispast_common.conversion import fits, is_same_unit, is_unit
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.spelling import shorten
from polispast_common.spreadsheets.cells import Cell, Struck, decimal_mark_of, is_blank, is_ditto
from polispast_common.spreadsheets.header import WIDEST, text_of
from polispast_common.spreadsheets.headings import (
    Column,
    Headings,
    check_agreement,
    checked,
    in_unit,
    is_own,
)
from polispast_common.spreadsheets.labels import only_unit, stated_unit
from polispast_common.spreadsheets.limits import MOST_ROWS
from polispast_common.spreadsheets.reading import Sheet, read_sheet

Notice = tuple[str, Message]
"""A warning's code and its text."""

_TOTAL = re.compile(
    r"((grand |sub)?total|sum|average|(общий )?итого?|всего|сумма|среднее|разом|[ув]сього|підсумок)"
    r"([: ].*)?",
    re.IGNORECASE,
)
_FOOTNOTE = re.compile(
    r"[*¹²³⁰-⁹^]|\d\) ?\w|(прим|note|серия|серія|series|групп?а|раздел|розділ)", re.I
)
_WORD = re.compile(r"[^\W\d_]{3,}")
_LETTER = re.compile(r"[^\W\d_]")
_FEWEST_NUMBERED = 4
_MOST_FAULTS = 30
_MOST_LISTED = 20
_LONGEST_NOTE = 300


@dataclass(frozen=True)
class FileOptions:
    sheet: str | None = None
    encoding: str | None = None
    decimal_mark: str | None = None
    columns: Mapping[str, str | None] = field(default_factory=dict)


class Record(NamedTuple):
    number: int
    """Its row in the spreadsheet."""
    cells: list[Cell]
    stray: Fault | None = None
    """Why it cannot be trusted, if it has a cell that the header does not account for."""


class Table:
    """A file's table. If it has `faults`, and its records are of no use."""

    def __init__(
        self,
        data: bytes,
        headings: Headings,
        options: FileOptions,
        *,
        is_name: Callable[[str], bool] = lambda text: False,
        most_rows: int = MOST_ROWS,
    ) -> None:
        """`is_name` tells a row's name from a title, when either stands alone in its row."""
        if not data.strip():
            raise Fault("file", "empty_file", "The file is empty. Send it as the request's body.")
        self.sheet: Sheet = read_sheet(
            data,
            headings.knows,
            sheet=options.sheet,
            encoding=options.encoding,
            most_rows=most_rows,
        )
        self.columns: dict[int, Column] = {}
        self.own: list[int] = []
        """The columns of the user's own numbers and remarks."""
        self.faults: list[tuple[int, Fault]] = []
        self.notices: list[Notice] = []
        self._headings, self._is_name = headings, is_name
        self._read_header()
        rows = self.sheet.rows
        while rows and not self.faults and self._belongs_to_header(*rows[0]):
            rows = rows[1:]
        self._heed_rows_above()
        self.records: list[Record] = [] if self.faults else list(self._records(rows))
        numeric = [index for index, column in self.columns.items() if column.target.is_number]
        numbers = (record.cells[index] for record in self.records for index in numeric)
        self.decimal_mark = options.decimal_mark or decimal_mark_of(numbers, self.sheet.delimiter)

    def place(self, number: int) -> Message:
        """Where a record is, in the words of its spreadsheet."""
        place = Message("Row {row}", row=number)
        if self.sheet.is_sideways:
            place = Message("Column {column}", column=number)
        if self.sheet.others:
            return Message("{place} of the sheet “{name}”", place=place, name=self.sheet.name)
        return place

    def _read_header(self) -> None:
        sheet, left_out = self.sheet, []
        if sheet.others:
            text = Message(
                "Only the sheet “{name}” is read. These hold something too: {others}. Name one as "
                "`sheet` to read it.",
                name=sheet.name,
                others=[shorten(name) for name in sheet.others],
            )
            self.notices.append(("other_sheets", text))
        for index, heading in enumerate(sheet.header):
            if not heading or self._headings.is_left_out(heading):
                continue
            try:
                if column := self._headings.column(heading):
                    if any(column.target == other.target for other in self.columns.values()):
                        raise repeated_column(column.target.name, heading)
                    self.columns[index] = column
                elif is_own(heading):
                    self.own.append(index)
                elif self._headings.leaves_out_unknown:
                    left_out.append(shorten(heading))
                else:
                    raise self._headings.unknown(heading)
            except Fault as fault:
                self.faults.append((sheet.header_row, fault))
                if len(self.faults) == _MOST_FAULTS:
                    break
        if left_out:
            self.notices.append(columns_left_out(left_out))

    def _belongs_to_header(self, number: int, row: list[Cell]) -> bool:
        """Whether it numbers the columns, as standards do, names them again, or gives units."""
        texts = [text_of(cell) for cell in row if not is_blank(cell)]
        if len(texts) >= _FEWEST_NUMBERED and texts == [str(n + 1) for n in range(len(texts))]:
            return True
        if self._is_units_row(row):
            self._take_units(number, row)
            return True
        again = {index: text_of(row[index]) for index in self.columns}
        if not again or not all(map(self._headings.knows, again.values())):
            return False
        try:
            columns = {index: self._headings.column(text) for index, text in again.items()}
        except Fault as fault:
            self.faults.append((number, fault))
            return True
        if any(not c or c.target != self.columns[index].target for index, c in columns.items()):
            return False
        self._take_units(number, [c.unit if (c := columns.get(i)) else "" for i in range(len(row))])
        return True

    def _is_units_row(self, row: list[Cell]) -> bool:
        cells = {i: row[i] for i in self.columns if i < len(row) and not is_blank(row[i])}
        texts = [
            only_unit(text_of(c)) for i, c in cells.items() if self.columns[i].target.is_number
        ]
        names = [text_of(c) for i, c in cells.items() if not self.columns[i].target.is_number]
        return (
            any(map(is_unit, texts))
            and all(is_unit(text) or not any(map(str.isdigit, text)) for text in texts)
            and not any(map(self._is_name, names))
        )

    def _take_units(self, number: int, row: list[Cell]) -> None:
        for index, (target, stated) in self.columns.items():
            cell = row[index] if index < len(row) else None
            if target.is_number and not is_blank(cell) and (unit := only_unit(text_of(cell))):
                try:
                    column = in_unit(target, self.sheet.header[index], unit)
                    if stated and not target.any_unit:
                        check_agreement(target, stated, column.unit)
                    self.columns[index] = column
                except Fault as fault:
                    self.faults.append((number, fault))

    def _heed_rows_above(self) -> None:
        """A row of units may stand there, a group's heading, or a title: "Dimensions in cm"."""
        for number, row in reversed(self.sheet.above):
            continued = self.sheet.merges.from_left.get(number, ())
            texts = {
                index: text_of(cell)
                for index, cell in enumerate(row[:WIDEST])
                if index not in continued and not is_blank(cell)
            }
            units = sum(is_unit(only_unit(text)) for text in texts.values())
            if 2 * units >= len(texts) and self._is_units_row(row):
                self._take_units(number, row)
                continue
            for start, end in pairwise([*texts, len(self.sheet.header)]):
                under = range(0 if len(texts) == 1 else start, end)
                unit = stated_unit(texts[start])
                for index in self._changed_by(unit, under):
                    try:
                        self.columns[index] = checked(Column(self.columns[index].target, unit))
                    except Fault as fault:
                        self.faults.append((number, fault))

    def _changed_by(self, unit: str, among: Container[int]) -> list[int]:
        """The columns that a unit stated apart from the header is about, if it is not theirs."""
        fitting = {
            index: column
            for index, column in self.columns.items()
            if unit
            and index in among
            and column.target.is_number
            and fits(unit, column.target.name)
        }
        # "Capacity in t" says nothing of the masses beside it.
        if any(is_same_unit(unit, own, target.name) for target, own in fitting.values()):
            return []
        return [index for index, column in fitting.items() if not column.unit]

    def _heed_title(self, number: int, text: str) -> None:
        """Below the header, it is not plain which rows a unit is meant for."""
        unit = stated_unit(text.rstrip(". "))
        for index in self._changed_by(unit, self.columns)[: _MOST_FAULTS - len(self.faults)]:
            fault = Fault(
                self.columns[index].target.name,
                "wrong_unit",
                "A note gives the unit “{unit}”, and the heading none. Put the unit in the "
                "heading.",
                unit=unit,
            )
            self.faults.append((number, fault))

    def _records(self, rows: list[tuple[int, list[Cell]]]) -> Iterator[Record]:
        sheet, read = self.sheet, [*self.columns]
        used = sorted([*read, *self.own])
        unnamed = [index for index, heading in enumerate(sheet.header) if not heading]
        repeats = [self._texts(cells) for _, cells in sheet.header_lines]
        starts = {texts[0] for texts in repeats if texts}
        above: list[Cell] = []
        titles, struck, dittos = [], [], []
        for number, row in rows:
            filled = [index for index in used if not is_blank(row[index])]
            carried = sheet.merges.from_above.get(number, ())
            continued = sheet.merges.from_left.get(number, ())
            first = next((cell for cell in row if not is_blank(cell)), None)
            if text_of(first) in starts and self._texts(row) in repeats:
                continue
            if isinstance(first, str) and (
                self._is_total(row, first)
                or (not carried and self._is_title(row, first, continued))
            ):
                titles.append(number)
                self._heed_title(number, first[:_LONGEST_NOTE])
                continue
            stray = self._stray(row, unnamed, continued)
            if not stray and all(index in carried for index in filled):
                continue
            if self._is_struck(row):
                struck.append(number)
                continue
            for index in filled:
                if above and is_ditto(row[index]) and not is_blank(above[index]):
                    row[index] = above[index]
                    dittos.append(number)
            if stray or any(index in self.columns for index in filled):
                above = row
                yield Record(number, row, stray)
        self._tell(
            "rows_passed_over",
            titles,
            Message("These rows are passed over as titles, notes or sums"),
        )
        self._tell("struck_rows", struck, Message("These rows are struck out, and are not read"))
        self._tell("ditto_marks", dittos, Message("In these rows a ditto repeats the cell above"))

    def _texts(self, row: list[Cell]) -> list[str]:
        return [text_of(cell) for cell in row if not is_blank(cell)]

    def _is_total(self, row: list[Cell], first: str) -> bool:
        """Whether it is a row of sums, which could pass for a very large part."""
        if not _TOTAL.fullmatch(first.strip()):
            return False
        # "Total Energies" may be a customer: a row of sums names no duty, steel or series.
        texts = (row[i] for i, column in self.columns.items() if not column.target.is_number)
        return not any(cell is not first and _LETTER.search(text_of(cell)) for cell in texts)

    def _is_title(self, row: list[Cell], first: str, continued: Container[int]) -> bool:
        """Whether it is a group's title or a footnote: one text, merged or plainly no name."""
        start = row.index(first)
        if not all(is_blank(row[i]) or i in continued for i in range(start + 1, len(row))):
            return False
        if any(heading and index in continued for index, heading in enumerate(self.sheet.header)):
            return True
        text = first[:_LONGEST_NOTE].strip()
        if len(self.columns) < 2:
            return text.startswith("*")  # in a list of names, every row is a text alone
        if self._is_name(text) or is_ditto(text):
            return False
        words = [word for word in _WORD.findall(text) if not word.isupper()]
        is_prose = (
            len(words) > (len(text.split()) < 3)
            or text.endswith(":")
            or not any(map(str.isdigit, text))
        )
        return is_prose or bool(_FOOTNOTE.match(text))

    def _is_struck(self, row: list[Cell]) -> bool:
        cells = [row[index] for index in self.columns if not is_blank(row[index])]
        return bool(cells) and all(isinstance(cell, Struck) for cell in cells)

    def _stray(
        self, row: list[Cell], unnamed: list[int], continued: Container[int]
    ) -> Fault | None:
        width, has_commas = len(self.sheet.header), self.sheet.delimiter == ","
        places = (*unnamed, *range(width, len(row)))
        stray = [i for i in places if i not in continued and not is_blank(row[i])]
        # With commas, an empty cell too many may be the last column pushed out by a decimal comma.
        if has_commas and (stray or len(row) > width) and _has_split_number(row):
            return Fault(
                "",
                "stray_cell",
                "It has more cells than the header names. Where commas separate the cells, a "
                "decimal comma needs quotation marks round its number.",
            )
        if stray and (has_commas or not self._headings.leaves_out_unknown):
            return Fault(
                "",
                "stray_cell",
                "“{text}” stands in a column that has no heading. Name the column or delete it.",
                text=shorten(str(row[stray[0]])),
            )
        return None

    def _tell(self, code: str, numbers: list[int], what: Message) -> None:
        if numbers:
            text = Message("{what}: {rows}.", what=what, rows=listed([*dict.fromkeys(numbers)]))
            self.notices.append((code, text))


def _has_split_number(row: list[Cell]) -> bool:
    texts = (str(cell or "").strip() for cell in row)
    return any(one[-1:].isdigit() and other[:1].isdigit() for one, other in pairwise(texts))


def at(place: Message, fault: Fault) -> Message:
    return Message("{place}: {reason}", place=place, reason=fault.message)


def repeated_column(name: str, heading: str) -> Fault:
    return Fault(
        name,
        "repeated_column",
        "“{name}” gives this column a second time. Keep one of the two.",
        name=shorten(heading),
    )


def columns_left_out(headings: list[str]) -> Notice:
    text = Message("These columns are left out: {names}.", names=listed(headings))
    return "columns_left_out", text


def listed(items: Sequence[object]) -> list[object]:
    """As many as a message can hold."""
    return [*items[:_MOST_LISTED], *(["…"] if len(items) > _MOST_LISTED else [])]
