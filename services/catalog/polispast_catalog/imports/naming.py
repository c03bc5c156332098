"""Which of the table's rows a file's row is, when its name is not spelt as theirs."""

from collections.abc import Iterator

from polispast_catalog.declared import declarations
from polispast_catalog.model import Row, Table
from polispast_common.designations import Designations, by_look
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.spelling import fold_designation, shorten
from polispast_common.spreadsheets.table import Notice

_MOST_TOLD = 50


class Naming:
    def __init__(self, table: Table, model: Table) -> None:
        self._table, self._column = table, table.key[0]
        is_text = table.column[self._column].type == "text"
        self._is_by_name = is_text and self._column not in declarations()[table.name].verbatim
        rows = [*table.rows, *model.rows] if self._is_by_name else []
        self._known = {fold_designation(row[self._column] or "") for row in rows}
        self._rows = Designations(table.name, rows, self._column)
        self._added: dict[str, str] = {}
        self._told: dict[str, dict[str, Message]] = {"name_matched": {}, "resembles_row": {}}
        self._unknown = 0

    def is_new(self, given: Row) -> bool:
        name = given.get(self._column)
        return self._is_by_name and name is not None and fold_designation(name) not in self._known

    def settle(self, given: Row, is_whole: bool) -> Row:
        """The row under the name that it is to have.

        A version of a part, such as hook 16А, is a row of its own if it `is_whole`.
        """
        if not self.is_new(given):
            return given
        name = given[self._column]
        found = self._rows.match(name)
        if found and (found.is_same or not is_whole):
            self._told["name_matched"][name] = found.told(name)
            return given | {self._column: found.name}
        other = found.name if found else self._rows.resembling(name, given)
        if (other := other or self._added.setdefault(by_look(name), name)) != name:
            self._told["resembles_row"][name] = Message(
                "“{text}” is added as a new row, though it resembles {name}, which is not changed "
                "by it. If they are one part, give it that name.",
                text=name,
                name=other,
            )
        return given

    def unknown(self, given: Row, lacking: list[str]) -> Fault:
        """Of a row that is not in the table, in a file that has too few columns to add it."""
        self._unknown += 1
        name = given[self._column]
        nearest = self._rows.nearest(name, 3) if self._unknown <= _MOST_TOLD else []
        text = Message(
            "The table has no “{name}”, and to add it the file needs these columns too: {columns}.",
            name=shorten(name),
            columns=lacking,
        )
        if nearest:
            text = Message("{reason} The nearest are: {names}.", reason=text, names=nearest)
        return Fault(self._column, "unknown_row", text)

    def notices(self) -> Iterator[Notice]:
        for code, told in self._told.items():
            yield from ((code, text) for text in list(told.values())[:_MOST_TOLD])
            if len(told) > _MOST_TOLD:
                yield code, Message("So are {count} more.", count=len(told) - _MOST_TOLD)
