"""What differs between two versions of a table."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from polispast_catalog.model import Row, Table


@dataclass(frozen=True)
class Difference:
    table: Table
    added: list[Row]
    changed: list[tuple[Row, Row]]
    removed: list[Row]

    @classmethod
    def between(cls, before: Table, after: Table) -> "Difference":
        old, new = before.by_key, after.by_key
        return cls(
            after,
            [row for key, row in new.items() if key not in old],
            [(old[key], row) for key, row in new.items() if old.get(key, row) != row],
            [row for key, row in old.items() if key not in new],
        )

    def document(self, limit: int) -> dict[str, Any]:
        """The counts, and the first `limit` rows: changed, then removed, then added."""
        pairs: list[tuple[Row | None, Row | None]] = [
            *self.changed,
            *((row, None) for row in self.removed),
            *((None, row) for row in self.added),
        ]
        return {
            "added": len(self.added),
            "changed": len(self.changed),
            "removed": len(self.removed),
            "rows": [self._row(before, after) for before, after in pairs[:limit]],
            "rows_omitted": max(0, len(pairs) - limit),
        }

    def _row(self, before: Row | None, after: Row | None) -> dict[str, Any]:
        row = after or before or {}
        both = before | after if before and after else {}
        return {
            "change": "changed" if both else "added" if after else "removed",
            "key": {name: row.get(name) for name in self.table.key},
            "columns": [n for n in both if before and before.get(n) != row.get(n)],
            "before": before,
            "after": after,
        }


def of_tables(differences: Mapping[str, Difference], limit: int) -> dict[str, Any]:
    """The documents of several tables as one, with each row's table."""
    documents = {name: found.document(limit) for name, found in sorted(differences.items())}
    counts = ("added", "changed", "removed", "rows_omitted")
    rows = [{"table": name, **row} for name, one in documents.items() for row in one["rows"]]
    return {count: sum(one[count] for one in documents.values()) for count in counts} | {
        "rows": rows
    }
