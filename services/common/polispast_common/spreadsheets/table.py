"""The one reader of the catalog's import and of a batch: from a file to records under columns."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from polispast_common.faults import Fault
from polispast_common.messages import N_, Message
from polispast_common.spelling import shorten
from polispast_common.spreadsheets.cells import decimal_mark_of
from polispast_common.spreadsheets.columns import Columns
from polispast_common.spreadsheets.headings import (
    Headings,
)
from polispast_common.spreadsheets.limits import MOST_ROWS
from polispast_common.spreadsheets.reading import Sheet, read_sheet
from polispast_common.spreadsheets.records import Records

Notice = tuple[str, Message]
"""A warning's code and its text."""

_MOST_LISTED = 20


@dataclass(frozen=True)
class FileOptions:
    sheet: str | None = None
    encoding: str | None = None
    decimal_mark: str | None = None
    columns: Mapping[str, str | None] = field(default_factory=dict)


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
        header = Columns(self.sheet, headings, is_name)
        rows = Records(header, is_name, headings.leaves_out_unknown)
        self.records = [] if header.faults else list(rows.read())
        self.columns, self.own, self.faults = header.columns, header.own, header.faults
        self.notices = list(self._notices(header, rows))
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

    def _notices(self, header: Columns, rows: Records) -> Iterator[Notice]:
        if self.sheet.others:
            text = Message(
                "Only the sheet “{name}” is read. These hold something too: {others}. Name one as "
                "`sheet` to read it.",
                name=self.sheet.name,
                others=[shorten(name) for name in self.sheet.others],
            )
            yield "other_sheets", text
        if header.left_out:
            yield columns_left_out(header.left_out)
        for code, numbers, what in (
            (
                "rows_passed_over",
                rows.titles,
                N_("These rows are passed over as titles, notes or sums"),
            ),
            ("struck_rows", rows.struck, N_("These rows are struck out, and are not read")),
            ("ditto_marks", rows.dittos, N_("In these rows a ditto repeats the cell above")),
        ):
            if numbers:
                named = _listed([*dict.fromkeys(numbers)])
                yield code, Message("{what}: {rows}.", what=Message(what), rows=named)


def at(place: Message, fault: Fault) -> Message:
    return Message("{place}: {reason}", place=place, reason=fault.message)


def columns_left_out(headings: list[str]) -> Notice:
    text = Message("These columns are left out: {names}.", names=_listed(headings))
    return "columns_left_out", text


def _listed(items: Sequence[object]) -> list[object]:
    """As many as a message can hold."""
    return [*items[:_MOST_LISTED], *(["…"] if len(items) > _MOST_LISTED else [])]
