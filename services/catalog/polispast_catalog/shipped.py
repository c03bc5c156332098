"""The release that comes with this version of Polispast."""

from functools import cache
from typing import Any

from polispast_catalog.model import (
    PROVENANCE,
    Column,
    Table,
    Tables,
    Value,
    canonical,
    release_document,
)
from polispast_db import files


def shipped_release() -> dict[str, Any]:
    """The shipped release as the catalog serves it, without a database. Do not change its rows."""
    return release_document(shipped_tables())


@cache
def shipped_tables() -> Tables:
    return {name: _read(name, declared) for name, declared in files.declarations().items()}


def _read(name: str, declared: dict[str, Any]) -> Table:
    records = files.records(name)
    columns = tuple(_column(header, declared) for header in records[0])
    rows = [{c.name: _value(c, record[c.name]) for c in columns} for record in records]
    return Table(name, tuple(declared["key"]), columns, rows)


def _column(name: str, declared: dict[str, Any]) -> Column:
    if name in PROVENANCE or name in declared.get("text", ()):
        return Column(name, "text")
    return Column(name, "integer" if name in declared.get("integer", ()) else "number")


def _value(column: Column, cell: str) -> Value:
    if not cell:
        return None
    return cell if column.type == "text" else canonical(float(cell))
