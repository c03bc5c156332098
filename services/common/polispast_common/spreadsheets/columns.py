"""What each column of a sheet holds, and in which unit, by all that stands over it."""

from collections.abc import Callable, Container
from itertools import pairwise

from polispast_common.conversion import fits, is_same_unit, is_unit
from polispast_common.faults import Fault
from polispast_common.spelling import shorten
from polispast_common.spreadsheets.cells import Cell, is_blank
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
from polispast_common.spreadsheets.reading import Sheet

_FEWEST_NUMBERED = 4
_MOST_FAULTS = 30
_MOST_ROWS_UNDER = 5


class Columns:
    def __init__(self, sheet: Sheet, headings: Headings, is_name: Callable[[str], bool]) -> None:
        self.sheet = sheet
        self.columns: dict[int, Column] = {}
        self.own: list[int] = []
        """The columns of the user's own numbers and remarks."""
        self.left_out: list[str] = []
        """The headings that are not known, if the mapping leaves all those out."""
        self.faults: list[tuple[int, Fault]] = []
        self._headings, self._is_name = headings, is_name
        self._read_header()
        self.rows = sheet.rows
        """Those below all that belongs to the header."""
        for _ in range(_MOST_ROWS_UNDER):
            if self.rows and not self.faults and self._belongs_to_header(*self.rows[0]):
                self.rows = self.rows[1:]
        self._heed_rows_above()

    def _read_header(self) -> None:
        sheet = self.sheet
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
                    self.left_out.append(shorten(heading))
                else:
                    raise self._headings.unknown(heading)
            except Fault as fault:
                self.faults.append((sheet.header_row, fault))
                if len(self.faults) == _MOST_FAULTS:
                    break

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

    def heed_note(self, number: int, text: str) -> None:
        """Below the header, it is not plain which rows a unit is meant for."""
        unit = stated_unit(text.rstrip(". ")) or only_unit(text)
        for index in self._changed_by(unit, self.columns)[: _MOST_FAULTS - len(self.faults)]:
            fault = Fault(
                self.columns[index].target.name,
                "wrong_unit",
                "A note gives the unit “{unit}”, and the heading none. Put the unit in the "
                "heading.",
                unit=unit,
            )
            self.faults.append((number, fault))


def repeated_column(name: str, heading: str) -> Fault:
    return Fault(
        name,
        "repeated_column",
        "“{name}” gives this column a second time. Keep one of the two.",
        name=shorten(heading),
    )
