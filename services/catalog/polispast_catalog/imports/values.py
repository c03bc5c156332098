"""A record's cells as the table's values, spelt as the catalog spells them."""

import re

from polispast_catalog.declared import declarations
from polispast_catalog.imports.headings import UNSAID
from polispast_catalog.model import PROVENANCE, Column, Table, Tables, Value, canonical
from polispast_common.conversion import converted, fits
from polispast_common.designations import Designations, by_look
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.spelling import fold_designation, nearest_names, shorten
from polispast_common.spreadsheets import cell_text, is_blank
from polispast_common.spreadsheets.cells import cell_quantity, turned_into_number
from polispast_common.spreadsheets.labels import wording
from polispast_common.units import unit_of
from polispast_db.files import RULES
from polispast_db.wording import choice_words

LONGEST_NAME = 100
LONGEST_SOURCE = 500
_LARGEST = 1e15
_MOST_CELLS_KEPT = 10_000
_DIGITS_ONLY = re.compile(r"\d+(\.\d+)?", re.ASCII)
_LIST_OF_COUNTS = re.compile(r"[1-9]( [1-9])*")
_YEAR = re.compile(r"(?<=\d)-\d\d(\d\d)?$")


class Values:
    def __init__(self, table: Table, model: Table, tables: Tables, decimal_mark: str | None):
        self.conversions: dict[tuple[str, str], Message] = {}
        """What was converted, by column and unit."""
        self._table = table
        self._decimal_mark = decimal_mark
        self._seen: dict[tuple[str, object, str, str], Value] = {}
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
        self._referred: dict[str, Designations] = {}
        for name, target in declared.refers.items():
            key = tables[target].key[0]
            self._spellings[name] = _spellings(key, tables[target])
            self._referred[name] = Designations(target, tables[target].rows, key)
        # A row's name is matched later, when the rest of the row is known.
        self._looks = {
            name: {by_look(value): value for value in reversed(spellings.values())}
            for name, spellings in self._spellings.items()
            if name != "designation"
        }
        self._as_numbers = {
            float(name): name
            for name in self._spellings.get(table.key[0], {})
            if _DIGITS_ONLY.fullmatch(name)
        }

    def read(self, column: Column, cell: object, unit: str, rule: str = "") -> Value:
        """The cell's value, or a `Fault` on the column. A `rule`'s name tells its figures' unit."""
        if type(cell) not in (str, int, float):
            return self._value(column, cell, unit, rule)
        # Most cells of a large file repeat one above.
        if (place := (column.name, cell, unit, rule)) not in self._seen:
            if len(self._seen) == _MOST_CELLS_KEPT:
                self._seen.clear()
            self._seen[place] = self._value(column, cell, unit, rule)
        return self._seen[place]

    def _value(self, column: Column, cell: object, unit: str, rule: str) -> Value:
        if is_blank(cell):
            return None
        if column.type == "text":
            return self._text(column.name, cell)
        name = rule or column.name
        # One heading stands over rows of many units, and says nothing of a plain number.
        if unit and not unit_of(name) and not fits(unit, name):
            unit = ""
        number, unit, by = cell_quantity(cell, name, column.name, self._decimal_mark, unit)
        if by != 1 and (name, unit) not in self.conversions:
            self.conversions[name, unit] = converted(name, unit, name, by)
        if by != 1 and name == "grade_mpa":
            number = round(number, -1)  # a grade is a round figure: 160 kgf/mm² is 1570 MPa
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
        if known := self._spellings[name].get(folded) or self._in_other_words(name, text):
            return known
        if name in self._closed:
            raise self._not_known(name, text)
        # 210.2 is what a spreadsheet leaves of the motor 210.20.
        is_number = name == self._table.key[0] and _DIGITS_ONLY.fullmatch(folded)
        if is_number and len(self._as_numbers.get(float(folded), "")) > len(folded):
            raise turned_into_number(text, name)
        if name == "starts" and not _LIST_OF_COUNTS.fullmatch(text):
            raise Fault(name, "wrong_type", "List the numbers with spaces between them: 1 2 4.")
        # One series or standard spelt in two ways within a file is still one.
        self._spellings[name][folded] = text
        if name in self._looks:
            self._looks[name][by_look(text)] = text
        return text

    def _in_other_words(self, name: str, text: str) -> str | None:
        if name not in self._looks:
            return None
        looks, look = self._looks[name], by_look(text)
        if look in looks:
            return looks[look]
        if name in self._referred:
            return found.name if (found := self._referred[name].match(text)) else None
        meant: list[str] = []
        if name in self._closed:
            said = wording(text, UNSAID)
            words = ((v, word) for v in looks.values() for word in choice_words(name, v))
            meant = [value for value, word in words if wording(word, UNSAID) == said]
        elif name == "standard" and len(looks) < _MOST_CELLS_KEPT // 100:
            meant = [value for other, value in looks.items() if _YEAR.sub("", other) == look]
        return meant[0] if len(set(meant)) == 1 else None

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
        labels = {value: dict.fromkeys(choice_words(name, value)[1:3]) for value in known}
        return Fault(
            name,
            "unknown_option",
            "“{name}” is not known to the calculations. Use one of: {names}.",
            name=shorten(text),
            names=[f"{v} ({' / '.join(words)})" if words else v for v, words in labels.items()],
        )


def _spellings(column: str, *tables: Table) -> dict[str, str]:
    names = dict.fromkeys(row[column] for table in tables for row in table.rows)
    return {fold_designation(name): name for name in names if name is not None}
