"""A record's cells as the table's values, spelt as the catalog spells them."""

import re

from polispast_catalog.declared import declarations
from polispast_catalog.model import PROVENANCE, Column, Table, Tables, Value, canonical
from polispast_common.faults import Fault
from polispast_common.spelling import fold_designation, nearest_names, shorten
from polispast_common.spreadsheets import cell_number, cell_text, is_blank
from polispast_common.spreadsheets.cells import turned_into_number
from polispast_db.files import RULES

LONGEST_NAME = 100
LONGEST_SOURCE = 500
_LARGEST = 1e15
_MOST_CELLS_KEPT = 10_000
_DIGITS_ONLY = re.compile(r"\d+(\.\d+)?", re.ASCII)
_LIST_OF_COUNTS = re.compile(r"[1-9]( [1-9])*")


class Values:
    def __init__(self, table: Table, model: Table, tables: Tables, decimal_mark: str | None):
        self._decimal_mark = decimal_mark
        self._key = table.key
        self._seen: dict[tuple[str, str], Value] = {}
        declared = declarations()[table.name]
        self._closed = {"rule", "safe_side"} if table.name == RULES else set(declared.choices)
        self._as_typed = {*PROVENANCE, *declared.verbatim}
        self._spellings = {
            column.name: _spellings(column.name, model, table)
            for column in table.columns
            if column.type == "text" and column.name not in self._as_typed
        }
        for name, more in declared.also.items():
            self._spellings[name] |= {fold_designation(value): value for value in more}
        for name, target in declared.refers.items():
            self._spellings[name] = _spellings(tables[target].key[0], tables[target])
        self._as_numbers = {
            float(name): name
            for name in self._spellings.get(table.key[0], {})
            if _DIGITS_ONLY.fullmatch(name)
        }

    def read(self, column: Column, cell: object) -> Value:
        """The cell's value, or a `Fault` on the column."""
        if not isinstance(cell, str):
            return self._value(column, cell)
        # Most cells of a large file repeat one above.
        if (place := (column.name, cell)) not in self._seen:
            if len(self._seen) == _MOST_CELLS_KEPT:
                self._seen.clear()
            self._seen[place] = self._value(column, cell)
        return self._seen[place]

    def _value(self, column: Column, cell: object) -> Value:
        if is_blank(cell):
            return None
        if column.type == "text":
            return self._text(column.name, cell)
        number = cell_number(cell, column.name, self._decimal_mark)
        if abs(number) > _LARGEST:
            raise Fault(column.name, "implausible", "{value} is too large.", value=number)
        if column.type == "integer" and number % 1:
            raise Fault(column.name, "not_whole", "{value} is not a whole number.", value=number)
        return canonical(number)

    def _text(self, name: str, cell: object) -> str | None:
        text = cell_text(cell, name, is_name=name not in PROVENANCE)
        is_name = name not in self._as_typed
        if len(text) > (longest := LONGEST_NAME if is_name else LONGEST_SOURCE):
            raise Fault(name, "too_long", "Keep it within {count} characters.", count=longest)
        if not is_name:
            return text or None
        if not (folded := fold_designation(text)):
            return None
        if known := self._spellings[name].get(folded):
            return known
        if name in self._closed:
            raise self._not_known(name, text)
        # 210.2 is what a spreadsheet leaves of the motor 210.20.
        is_number = name == self._key[0] and _DIGITS_ONLY.fullmatch(folded)
        if is_number and float(folded) in self._as_numbers:
            raise turned_into_number(text, name)
        if name == "starts" and not _LIST_OF_COUNTS.fullmatch(text):
            raise Fault(name, "wrong_type", "List the numbers with spaces between them: 1 2 4.")
        # One series or standard spelt in two ways within a file is still one.
        self._spellings[name][folded] = text
        return text

    def _not_known(self, name: str, text: str) -> Fault:
        known = sorted(self._spellings[name].values())
        if name == "rule":
            return Fault(
                name,
                "unknown_rule",
                "No calculation has a rule “{name}”. The nearest are: {names}.",
                name=shorten(text),
                names=nearest_names(text, known) or "/v1/catalog/tables/rules/rows",
            )
        return Fault(
            name,
            "unknown_option",
            "“{name}” is not known to the calculations. Use one of: {names}.",
            name=shorten(text),
            names=known,
        )


def _spellings(column: str, *tables: Table) -> dict[str, str]:
    names = dict.fromkeys(row[column] for table in tables for row in table.rows)
    return {fold_designation(name): name for name in names if name is not None}
