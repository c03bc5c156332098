"""CSV, whichever sign separates its cells."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from typing import Self

from polispast_common.faults import Fault
from polispast_common.spreadsheets.books.grid import Area, Line
from polispast_common.spreadsheets.cells import Cell
from polispast_common.spreadsheets.limits import (
    LAST_ROW,
    MOST_CELLS,
    MOST_ROWS,
    too_many_cells,
    too_many_rows,
)

_DELIMITERS = ";\t,|"
_SEPARATOR_HINT = re.compile(r'"?sep=.?"?[\r\n]+', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r\r?\n|\r|\n)|[^\r\n]+")
_NUMBER = re.compile(r"\s*\d+([.,]\d+)?\s*")


class DelimitedBook:
    def __init__(self, text: str, delimiter: str) -> None:
        self.names = self.visible = [""]
        self.delimiter = delimiter
        self._text = text
        edge = re.escape(delimiter)
        self._lone_quote = re.compile(rf'(?<![^{edge}]) *"(?= *(?:[{edge}\r\n]|$))')

    @classmethod
    def candidates(cls, text: str) -> list[Self]:
        text = text.rstrip("\x1a\x00")
        if sum(map(text.count, _DELIMITERS)) > 2 * MOST_CELLS:
            raise too_many_cells()
        if max(text.count("\n"), text.count("\r")) > LAST_ROW:
            raise too_many_rows(MOST_ROWS)
        if hint := _SEPARATOR_HINT.match(text):
            text = text[hint.end() :]
        return [cls(text, d) for d in _DELIMITERS if d == _DELIMITERS[0] or d in text]

    def read(self, name: str, most_rows: int | None) -> tuple[Iterator[Line], list[Area]]:
        return self._lines(is_whole=most_rows is not None), []

    def _lines(self, is_whole: bool) -> Iterator[Line]:
        lines = _Lines(self._text)
        reader = self._reader(lines)
        number = width = 0
        while True:
            number += 1
            lines.taken.clear()
            try:
                row = next(reader)
            except StopIteration:
                return
            except csv.Error:
                row = None
            if '"' in lines.taken[0]:
                row = self._settled(row, lines, width)
            if row is None and not is_whole:
                return  # under the wrong delimiter the quotes are out of place
            if row is None:
                raise Fault(
                    "file",
                    "unreadable_csv",
                    "Row {row} has a quotation mark out of place, or a cell that is too long.",
                    row=number,
                )
            if any(row):
                width = len(row)
                cells: list[Cell] = [*row]
                yield number, cells

    def _reader(self, lines: Iterator[str]) -> Iterator[list[str]]:
        # Strict, or an unclosed quote would swallow the rows after it.
        return csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)

    def _settled(self, row: list[str] | None, lines: "_Lines", width: int) -> list[str] | None:
        """A quotation mark alone in its cell is a ditto, unless it opens a sound cell."""
        first, *more = lines.taken
        spans = [line.split(self.delimiter) for line in more if line.strip()]
        swallows = bool(spans) and width > 1 and all(len(cells) >= width for cells in spans)
        if self._lone_quote.search(first) and (row is None or swallows or len(row) != width):
            try:
                ditto = next(self._reader(iter([self._lone_quote.sub("〃", first)])))
            except csv.Error:
                ditto = []
            if ditto and (row is None or swallows or len(ditto) == width):
                lines.put_back(more)
                return ditto
        looks_whole = all(len(cells) == width for cells in (first.split(self.delimiter), *spans))
        has_figures = any(_NUMBER.fullmatch(cell) for cells in spans for cell in cells[:-1])
        return None if swallows and looks_whole and has_figures else row


class _Lines(Iterator[str]):
    """The lines of a text, with those that the last row took."""

    def __init__(self, text: str) -> None:
        self._matches = _LINE.finditer(text)
        self._again: deque[str] = deque()
        self.taken: list[str] = []

    def __next__(self) -> str:
        self.taken.append(self._again.popleft() if self._again else next(self._matches)[0])
        return self.taken[-1]

    def put_back(self, lines: list[str]) -> None:
        self._again.extendleft(reversed(lines))
