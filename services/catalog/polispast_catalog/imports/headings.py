"""What a table's columns are called in a file."""

from polispast_catalog.imports import rope_tables
from polispast_catalog.model import Table
from polispast_common.faults import Fault
from polispast_common.messages import LANGUAGES
from polispast_common.spelling import nearest_names, shorten
from polispast_common.spreadsheets.headings import Column, Target
from polispast_common.spreadsheets.labels import fold_heading, is_words, wording
from polispast_db.wording import column_label

UNSAID = "режим duty"
"""Under "Output torque", "light" is enough."""
# Plain numbers whose unit differs from row to row.
_ANY_UNIT = ("value", "recommended_min", "recommended_max", "argument", "size")


class TableVocabulary:
    """A table's names and labels, in any language."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._targets = {
            c.name: Target(c.name, c.type != "text", c.name in _ANY_UNIT) for c in table.columns
        }
        labels = [
            (column_label(table.name, name, lang), name)
            for name in table.column
            for lang in LANGUAGES
        ]
        self._by_fold = {fold_heading(label): name for label, name in labels}
        self._by_fold |= {fold_heading(name): name for name in table.column}
        self._by_wording: dict[frozenset[str], str | None] = {}
        for label, name in labels:
            if self._by_wording.setdefault(wording(label, UNSAID), name) != name:
                self._by_wording[wording(label, UNSAID)] = None

    def find(self, label: str) -> Target | None:
        name = self._by_fold.get(fold_heading(label))
        if not name and is_words(label):
            name = self._by_wording.get(wording(label, UNSAID))
        if not name and self._table.name == rope_tables.ROPES:
            name = rope_tables.column_named(label)
        return self._targets[name] if name else None

    def find_in_levels(self, levels: tuple[str, ...]) -> Column | None:
        return rope_tables.grade_column(levels) if self._table.name == rope_tables.ROPES else None

    def unknown(self, heading: str) -> Fault:
        nearest = dict.fromkeys(self._by_fold[f] for f in nearest_names(heading, self._by_fold))
        return Fault(
            shorten(heading),
            "unknown_column",
            "The table has no column “{name}”. The nearest are: {names}. Rename it, or say in "
            "`columns` which it is; null there leaves it out, and null for * all that are unknown.",
            name=shorten(heading),
            names=list(nearest or self._table.column),
        )
