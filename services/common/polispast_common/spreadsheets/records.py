"""Which of a sheet's rows are records, and which are titles, sums, repeats or struck out."""

import re
from collections.abc import Callable, Container, Iterator
from itertools import pairwise
from typing import NamedTuple

from polispast_common.faults import Fault
from polispast_common.spelling import shorten
from polispast_common.spreadsheets.books.grid import Line
from polispast_common.spreadsheets.cells import Cell, Struck, is_blank, is_ditto
from polispast_common.spreadsheets.columns import Columns
from polispast_common.spreadsheets.header import text_of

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
_ORDINAL = re.compile(r"[\d.]+|[IVX]+\.?")
_LONGEST_NOTE = 300


class Record(NamedTuple):
    number: int
    """Its row in the spreadsheet."""
    cells: list[Cell]
    stray: Fault | None = None
    """Why it cannot be trusted, if it has a cell that the header does not account for."""


class Records:
    def __init__(self, header: Columns, is_name: Callable[[str], bool], takes_strays: bool) -> None:
        """If it `takes_strays`, a cell under no heading is left out like an unknown column."""
        self.sheet, self.columns = header.sheet, header.columns
        self.titles: list[int] = []
        self.struck: list[int] = []
        self.dittos: list[int] = []
        self._header, self._is_name, self._takes_strays = header, is_name, takes_strays

    def read(self) -> Iterator[Record]:
        sheet, used = self.sheet, sorted([*self.columns, *self._header.own])
        unnamed = [index for index, heading in enumerate(sheet.header) if not heading]
        above: list[Cell] = []
        for number, row in self._candidates():
            filled = [index for index in used if not is_blank(row[index])]
            carried = sheet.merges.from_above.get(number, ())
            stray = self._stray(row, unnamed, sheet.merges.from_left.get(number, ()))
            if not stray and all(index in carried for index in filled):
                continue
            if self._is_struck(row):
                self.struck.append(number)
                continue
            for index in filled:
                if above and is_ditto(row[index]) and not is_blank(above[index]):
                    row[index] = above[index]
                    self.dittos.append(number)
            if stray or any(index in self.columns for index in filled):
                above = row
                yield Record(number, row, stray)

    def _candidates(self) -> Iterator[Line]:
        """The rows less the header's repeats, the titles and the sums."""
        merges, own = self.sheet.merges, self._header.own
        repeats = [self._texts(cells) for _, cells in self.sheet.header_lines]
        starts = {texts[0] for texts in repeats if texts}
        for number, row in self._header.rows:
            filled = (index for index, cell in enumerate(row) if not is_blank(cell))
            start = next(filled)
            if text_of(row[start]) in starts and self._texts(row) in repeats:
                continue
            if start in own and _ORDINAL.fullmatch(text_of(row[start])):
                start = next(filled, start)
            if isinstance(first := row[start], str) and (
                self._is_total(row, first)
                or (
                    number not in merges.from_above
                    and self._is_title(row, start, merges.from_left.get(number, ()))
                )
            ):
                self.titles.append(number)
                self._header.heed_note(number, first[:_LONGEST_NOTE])
            else:
                yield number, row

    def _texts(self, row: list[Cell]) -> list[str]:
        return [text_of(cell) for cell in row if not is_blank(cell)]

    def _is_total(self, row: list[Cell], first: str) -> bool:
        """Whether it is a row of sums, which could pass for a very large part."""
        if not _TOTAL.fullmatch(first.strip()):
            return False
        # "Total Energies" may be a customer: a row of sums names no duty, steel or series.
        texts = (row[i] for i, column in self.columns.items() if not column.target.is_number)
        return not any(cell is not first and _LETTER.search(text_of(cell)) for cell in texts)

    def _is_title(self, row: list[Cell], start: int, continued: Container[int]) -> bool:
        """Whether it is a group's title or a footnote: one text, merged or plainly no name."""
        if not all(is_blank(row[i]) or i in continued for i in range(start + 1, len(row))):
            return False
        if any(heading and index in continued for index, heading in enumerate(self.sheet.header)):
            return True
        text = str(row[start])[:_LONGEST_NOTE].strip()
        if len(self.columns) < 2:
            return text.startswith("*")  # in a list of names, every row is a text alone
        if self._is_name(text) or is_ditto(text):
            return False
        if (
            start > min(self.columns)
            and start in self.columns
            and self.columns[start].target.is_number
        ):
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
        if stray and (has_commas or not self._takes_strays):
            return Fault(
                "",
                "stray_cell",
                "“{text}” stands in a column that has no heading. Name the column or delete it.",
                text=shorten(str(row[stray[0]])),
            )
        return None


def _has_split_number(row: list[Cell]) -> bool:
    texts = (str(cell or "").strip() for cell in row)
    return any(one[-1:].isdigit() and other[:1].isdigit() for one, other in pairwise(texts))
