"""A company's word that it has checked rows against a document."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from polispast_catalog.model import USER, Key, Row, Table, Tables
from polispast_common.faults import Fault, Faults
from polispast_common.spelling import fold_designation, nearest_names, shorten

_MOST_FAULTS = 50


class RowName(NamedTuple):
    """A row as the warning `unverified_data` lists it."""

    table: str
    row: str


def confirmed(tables: Tables, names: Sequence[RowName], source: str) -> Tables:
    """The tables that hold these rows, with the rows as the company's own; or `Faults`."""
    indexes = {t: _index(tables[t]) for t in {name.table for name in names} if t in tables}
    keys: dict[str, set[Key]] = defaultdict(set)
    faults = []
    for place, (table, row) in enumerate(names):
        if table not in tables:
            faults.append(_unknown_table(f"rows.{place}.table", table, tables))
        elif key := indexes[table].get(_folded(tables[table], row)):
            keys[table].add(key)
        else:
            faults.append(_unknown_row(f"rows.{place}.row", row, tables[table]))
        if len(faults) == _MOST_FAULTS:
            break
    if faults:
        raise Faults(faults)
    return {name: _with_source(tables[name], keys[name], source) for name in keys}


def _with_source(table: Table, keys: set[Key], source: str) -> Table:
    provenance = {"source": source, "evidence": USER}
    rows = [row | provenance if key in keys else row for key, row in table.by_key.items()]
    return replace(table, rows=rows)


def _index(table: Table) -> dict[str, Key]:
    """By the name that a calculation prints, and by that with all its digits, which wins."""
    printed = {_folded(table, _printed(table, row)): key for key, row in table.by_key.items()}
    return printed | {_folded(table, table.name_of(row)): key for key, row in table.by_key.items()}


def _printed(table: Table, row: Row) -> str:
    values = (row[name] for name in table.key if row[name] is not None)
    return " ".join(f"{value:g}" if isinstance(value, float) else str(value) for value in values)


def _folded(table: Table, name: str) -> str:
    """A designation may be spelt in any way. Folding would take the minus off a number."""
    return fold_designation(name) if table.key[0] == "designation" else " ".join(name.split())


def _unknown_table(field: str, name: str, tables: Tables) -> Fault:
    return Fault(
        field,
        "unknown_table",
        "There is no table “{name}”. The nearest are: {names}.",
        name=shorten(name),
        names=nearest_names(name, tables) or "/v1/catalog/tables",
    )


def _unknown_row(field: str, name: str, table: Table) -> Fault:
    return Fault(
        field,
        "unknown_row",
        "The table {table} has no row “{name}”. A row is named by its {key}. "
        "The nearest are: {names}.",
        table=table.name,
        name=shorten(name),
        key=list(table.key),
        names=nearest_names(name, map(table.name_of, table.rows))
        or f"/v1/catalog/tables/{table.name}/rows",
    )
