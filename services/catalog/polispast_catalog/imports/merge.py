"""A file's rows, merged into the current table."""

from dataclasses import dataclass, field, replace

from polispast_catalog.declared import declarations, in_order, shipped_tables
from polispast_catalog.imports.faults import FileFaults
from polispast_catalog.imports.naming import Naming
from polispast_catalog.imports.plausibility import Plausibility, missing_value
from polispast_catalog.imports.records import ROPE_FIGURES, Record, read_records
from polispast_catalog.imports.rope_tables import RopeNames
from polispast_catalog.imports.values import LONGEST_SOURCE, Values
from polispast_catalog.model import PROVENANCE, USER, Key, Row, Table, Tables
from polispast_catalog.needs import gaps
from polispast_common.designations import Designations
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.spelling import shorten
from polispast_common.spreadsheets import MOST_ROWS
from polispast_common.spreadsheets.table import FileOptions, Notice
from polispast_db.files import RULES

_DEFAULT_SOURCE = "company import"


@dataclass(frozen=True)
class ImportOptions:
    replace: bool = False
    source: str | None = None
    """The source of the rows that do not state one."""
    file: FileOptions = field(default_factory=FileOptions)


class Import:
    """One file for one table. It is read when made, and merged when its turn comes."""

    def __init__(
        self, name: str, data: bytes, options: ImportOptions, current: Table | None = None
    ) -> None:
        """The names in the `current` table tell a row that gives only its name from a title."""
        self._model = shipped_tables()[name]
        rows = [*self._model.rows, *(current.rows if current else ())]
        self._names = Designations(name, rows, self._model.key[0])
        self._options = options
        self._faults = FileFaults()
        self._file = read_records(data, self._model, options.file, self._faults, self._is_name)
        self.sheet = self._file.sheet
        """The workbook's sheet that was read."""
        self._plausibility = Plausibility(self._model)
        self._numbers: dict[Key, int] = {}
        self._unconfirmed = 0
        self.warnings: list[Notice] = [*self._file.notices]

    def _is_name(self, text: str) -> bool:
        return self._names.match(text) is not None

    def merged(self, tables: Tables) -> Table:
        """The table after the import, or `Faults` with everything that is wrong."""
        table = tables[self._model.name]
        values = Values(table, self._model, tables, self._file.decimal_mark)
        naming = Naming(table, self._model)
        ropes = RopeNames(table) if self._file.lacks_names else None
        imported: dict[Key, Row] = {}
        for record in self._file.rows:
            number = record[0]
            given, unreadable = self._read(table, values, record)
            if ropes and not self._has_rope_figures(number, given, unreadable):
                continue
            given = ropes.named(given) if ropes else given
            if naming.is_new(given):
                needed = self._plausibility.required_of(given)
                given = naming.settle(given, all(given.get(name) is not None for name in needed))
                lacking = [name for name in needed if name not in record[1] and name not in given]
                # With most columns absent, the file is one of corrections and the name a slip.
                if 2 * len(lacking) > len(needed) and naming.is_new(given):
                    self._faults.add(number, naming.unknown(given, lacking))
                    continue
            key = self._claim_key(table, number, given, unreadable)
            if key is not None:
                imported[key] = self._row(table, key, number, given, unreadable)
        kept = {k: r for k, r in table.by_key.items() if k in imported or not self._options.replace}
        # Shipped rows keep their order even when they come back, so that the id does too.
        merged = kept | imported
        rows = list(
            ({key: merged[key] for key in self._model.by_key if key in merged} | merged).values()
        )
        if len(rows) > MOST_ROWS:
            text = Message("A table holds at most {limit} rows.", limit=MOST_ROWS)
            self._faults.add(None, Fault("file", "too_many_rows", text))
        self._faults.raise_any()
        result = replace(table, rows=in_order(table, rows))
        self._check_needs({**tables, table.name: result})
        self.warnings += [("unit_converted", text) for text in values.conversions.values()]
        self.warnings += naming.notices()
        self._warn_of(result, [r for k, r in imported.items() if r != table.by_key.get(k)])
        return result

    def _read(self, table: Table, values: Values, record: Record) -> tuple[Row, set[str]]:
        number, cells, units = record
        given: Row = {}
        unreadable = set()
        is_rule = table.name == RULES
        for name in sorted(cells, key="rule".__ne__) if is_rule else cells:
            try:
                rule = given.get("rule") or "" if is_rule else ""
                given[name] = values.read(
                    table.column[name], cells[name], units.get(name, ""), rule
                )
            except Fault as fault:
                unreadable.add(name)
                self._faults.add(number, fault)
        return given, unreadable

    def _has_rope_figures(self, number: int, given: Row, unreadable: set[str]) -> bool:
        lacking = [name for name in sorted(ROPE_FIGURES) if given.get(name) is None]
        for name in lacking:
            if name not in unreadable:
                self._faults.add(number, missing_value(name))
        return not lacking

    def _claim_key(self, table: Table, number: int, given: Row, unreadable: set[str]) -> Key | None:
        if unreadable.intersection(table.key):
            return None
        for name in table.key:
            if given.setdefault(name, None) is None and name in self._plausibility.required:
                self._faults.add(number, missing_value(name))
                return None
        key = table.key_of(given)
        if (first := self._numbers.setdefault(key, number)) != number:
            text = Message(
                "“{name}” is in row {first} too. Keep one of the two.",
                name=table.name_of(given),
                first=first,
            )
            self._faults.add(number, Fault(table.key[0], "repeated_row", text))
            return None
        return key

    def _row(self, table: Table, key: Key, number: int, given: Row, unreadable: set[str]) -> Row:
        figures = {name: value for name, value in given.items() if name not in PROVENANCE}
        source = given.get("source") or self._options.source
        old, shipped = table.by_key.get(key), self._model.by_key.get(key)
        claimed = (given.get("evidence") or "").lower() == USER
        row = dict.fromkeys(table.column) | (old or shipped or {}) | figures

        def restates(other: Row) -> bool:
            provenance = {
                "source": source or row["source"],
                "evidence": USER if claimed else other["evidence"],
            }
            return row | provenance == other

        if old and restates(old):
            self._unconfirmed += not source and old["evidence"] == "recalled"
            return old
        # An export of the shipped table brings its rows back, with the evidence that they had.
        if shipped and restates(shipped):
            return shipped
        if shipped and source == shipped["source"] and not claimed:
            source = shorten(f"{_DEFAULT_SOURCE}, changed from: {source}", LONGEST_SOURCE)
        row |= {"source": source or _DEFAULT_SOURCE, "evidence": USER}
        row |= dict.fromkeys(unreadable)
        for fault in self._plausibility.faults(row, figures):
            if fault.field not in unreadable:
                self._faults.add(number, fault)
        return row

    def _check_needs(self, tables: Tables) -> None:
        for gap in gaps(tables, shipped_tables()):
            if gap.referrer and gap.referrer[0] == self._model.name:
                _, key, column = gap.referrer
                self._faults.add(self._numbers.get(key), Fault(column, gap.code, gap.message))
            elif gap.table == self._model.name:
                self._faults.add(None, Fault("file", gap.code, gap.message))
        self._faults.raise_any()

    def _warn_of(self, table: Table, changed: list[Row]) -> None:
        if self._unconfirmed:
            text = Message(
                "Rows that repeat recalled figures stay recalled: {count}. To confirm them, give "
                "their `source`.",
                count=self._unconfirmed,
            )
            self.warnings.append(("still_recalled", text))
        for column, value in declarations()[table.name].default_selection.items():
            if any(row[column] != value for row in changed) or all(
                row[column] != value for row in table.rows
            ):
                text = Message(
                    "Unless a request says otherwise, only rows whose {column} is {value} are "
                    "selected.",
                    column=column,
                    value=value,
                )
                self.warnings.append(("not_selected_by_default", text))
        if table.name == RULES:
            self.warnings += [
                ("outside_recommended_range", _outside_range(row))
                for row in changed
                if _is_outside_range(row)
            ]


def _is_outside_range(rule: Row) -> bool:
    figures = (rule["recommended_min"], rule["value"], rule["recommended_max"])
    given = [figure for figure in figures if figure is not None]
    return given != sorted(given)


def _outside_range(rule: Row) -> Message:
    return Message(
        "{rule} is outside its recommended range, so each calculation that uses it will warn.",
        rule=rule["rule"],
    )
