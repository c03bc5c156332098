"""The shipped tables, and what is declared of each beside its CSV file."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from polispast_catalog.model import PROVENANCE, Column, Row, Table, Tables, Value, canonical
from polispast_db import files

EARLIER_RELEASES = {"2f06830c0c19": "0.1.0"}
"""The releases that earlier versions shipped, and on which their calculations still work."""
_WORDING = ("title", "labels", "sources")


@dataclass(frozen=True)
class Declaration:
    """`docs/adding-a-table.md` explains each member."""

    key: Sequence[str]
    text: Sequence[str] = ()
    integer: Sequence[str] = ()
    verbatim: Sequence[str] = ()
    choices: Sequence[str] = ()
    also: Mapping[str, Sequence[str]] = field(default_factory=dict)
    optional: Sequence[str] = ()
    varies_by: str = ""
    order: Sequence[str] = ()
    refers: Mapping[str, str] = field(default_factory=dict)
    named: Sequence[str] = ()
    default_selection: Mapping[str, str] = field(default_factory=dict)
    any_range: bool = False
    any_start: bool = False
    shares: str = ""
    rising: Sequence[Sequence[str]] = ()
    not_falling: Sequence[Sequence[str]] = ()
    limits: Mapping[str, Sequence[float]] = field(default_factory=dict)
    scales: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    scale_margin: float = 4


@cache
def declarations() -> dict[str, Declaration]:
    return {
        name: Declaration(**{k: v for k, v in declared.items() if k not in _WORDING})
        for name, declared in files.declarations().items()
    }


@cache
def shipped_tables() -> Tables:
    return {name: _read(name, declared) for name, declared in declarations().items()}


def required_columns(model: Table, rows: list[Row]) -> list[str]:
    """The columns that a new row must give, to be of use as these shipped `rows` are."""
    optional = (*PROVENANCE, *declarations()[model.name].optional)
    return [n for n in model.column if n not in optional and all(r[n] is not None for r in rows)]


def choices(model: Table, column: str) -> list[str]:
    """The only values that a column of `choices` takes."""
    shipped = {row[column] for row in model.rows} - {None}
    return sorted(shipped.union(declarations()[model.name].also.get(column, ())))


def in_order(table: Table, rows: Iterable[Row]) -> list[Row]:
    """`rows` in the order that the methods rely on, when they take the first that will do."""
    order = declarations()[table.name].order or (table.key if table.is_series else ())
    ordered = list(rows)
    # A name sorts where it first appears.
    ranks: dict[str, dict[Value, int]] = {
        name: {value: rank for rank, value in enumerate(dict.fromkeys(r[name] for r in ordered))}
        for name in order
        if table.column[name].type == "text"
    }
    ordered.sort(key=lambda row: [ranks[n][row[n]] if n in ranks else row[n] or 0 for n in order])
    return ordered


def _read(name: str, declared: Declaration) -> Table:
    columns = tuple(_column(header, declared) for header in files.columns(name))
    rows = [{c.name: _value(c, record[c.name]) for c in columns} for record in files.records(name)]
    return Table(name, tuple(declared.key), columns, rows)


def _column(name: str, declared: Declaration) -> Column:
    if name in PROVENANCE or name in declared.text:
        return Column(name, "text")
    return Column(name, "integer" if name in declared.integer else "number")


def _value(column: Column, cell: str) -> Value:
    if not cell:
        return None
    return cell if column.type == "text" else canonical(float(cell))
