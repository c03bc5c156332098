"""Tables and releases, and the hashes that name them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import Any, Literal

import orjson

from polispast_common.spelling import fold_designation
from polispast_common.units import unit_of

Value = str | float | int | None
Row = dict[str, Any]
Key = tuple[Value, ...]

PROVENANCE = ("source", "evidence")
USER = "user"
"""The evidence of a row that a company imported."""
_ID_LENGTH = 12
_LARGEST_EXACT = 2**53


@dataclass(frozen=True)
class Column:
    name: str
    type: Literal["text", "number", "integer"]

    @property
    def unit(self) -> str:
        return "" if self.type == "text" else unit_of(self.name)


@dataclass(frozen=True)
class Table:
    """A table's rows in their order. Neither it nor a row of it is ever changed."""

    name: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]
    rows: list[Row]

    def document(self) -> dict[str, Any]:
        columns = [{"name": c.name, "type": c.type, "unit": c.unit} for c in self.columns]
        return {"key": list(self.key), "columns": columns, "rows": self.rows}

    @cached_property
    def digest(self) -> str:
        return sha256(orjson.dumps([self.name, self.document()])).hexdigest()

    @cached_property
    def column(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def by_key(self) -> dict[Key, Row]:
        return {self.key_of(row): row for row in self.rows}

    @property
    def is_series(self) -> bool:
        """Whether its rows are the sizes of a series, or the points of curves."""
        return self.key[0] != "designation" and self.column[self.key[-1]].type != "text"

    def key_of(self, row: Row) -> Key:
        """What makes `row` the same row, however its designation is spelt."""
        values = (row[name] for name in self.key)
        return tuple(fold_designation(v) if isinstance(v, str) else v for v in values)

    def name_of(self, row: Row) -> str:
        return " ".join(str(row[name]) for name in self.key if row[name] is not None)


Tables = Mapping[str, Table]


def canonical(number: float) -> float | int:
    """One form for each number, so that 70 and 70.0 give one hash."""
    return int(number) if number % 1 == 0 and abs(number) < _LARGEST_EXACT else number


def release_id(tables: Tables) -> str:
    digests = "".join(tables[name].digest for name in sorted(tables))
    return sha256(digests.encode()).hexdigest()[:_ID_LENGTH]


def release_document(tables: Tables) -> dict[str, Any]:
    documents = {name: tables[name].document() for name in sorted(tables)}
    return {"release": release_id(tables), "tables": documents}
