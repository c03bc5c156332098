"""The rows and rules that the calculations cannot do without."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import isclose

from polispast_catalog.declared import declarations
from polispast_catalog.model import Key, Row, Table, Tables
from polispast_common.messages import Message

_SHARES_TOLERANCE = 0.001


@dataclass(frozen=True)
class Gap:
    """Something that a release lacks in `table`, and the shipped rows that would fill it."""

    table: str
    code: str
    message: Message
    filling: list[Row]
    referrer: tuple[str, Key, str] | None = None
    """The table, row and column that name what is missing."""


def gaps(tables: Tables, shipped: Tables) -> Iterator[Gap]:
    for name, model in shipped.items():
        if not has_columns_of(tables.get(name), model):
            text = Message("The table {table} is missing, or lacks a column.", table=name)
            yield Gap(name, "missing_table", text, model.rows)
            continue
        table = tables[name]
        if model.rows and not table.rows:
            text = Message("The table {table} would have no rows.", table=name)
            yield Gap(name, "empty_table", text, model.rows)
        elif table.rows is not model.rows:
            yield from _series_gaps(table, model) if model.is_series else _named_gaps(table, model)
        for column, target in declarations()[name].refers.items():
            if target in tables:
                yield from _reference_gaps(table, column, tables[target], shipped[target])


def has_columns_of(table: Table | None, model: Table) -> bool:
    return table is not None and set(model.columns) <= set(table.columns)


def _named_gaps(table: Table, model: Table) -> Iterator[Gap]:
    """Parts are needed only where a method names one. Rules and options are needed all."""
    named = declarations()[table.name].named
    for key, row in model.by_key.items():
        if (model.key[0] != "designation" or row["designation"] in named) and (
            key not in table.by_key
        ):
            yield _missing_row(table, model.name_of(row), [row])


def _series_gaps(table: Table, model: Table) -> Iterator[Gap]:
    """Each curve must remain, and reach as far as it did."""
    declared, argument = declarations()[table.name], model.key[-1]
    by = [n for n in model.key[:-1] if not declared.any_range or model.column[n].type == "text"]
    curves = _curves(table, by)
    for name, rows in _curves(model, by).items():
        if name not in curves:
            yield _missing_row(table, name, rows)
            continue
        low, high = _reach(rows, argument)
        start, end = _reach(curves[name], argument)
        starts_late = start > low and not declared.any_start
        if not declared.any_range and (starts_late or end < high):
            text = Message(
                "Calculations read {rows} from {column} = {low} to {high}. Keep rows that reach "
                "both ends.",
                rows=" ".join((table.name, name)).strip(),
                column=argument,
                low=float(low),
                high=float(high),
            )
            yield Gap(table.name, "range_not_covered", text, rows)
        if declared.shares:
            total = sum(row[declared.shares] for row in curves[name])
            if not isclose(total, 1, abs_tol=_SHARES_TOLERANCE):
                text = Message(
                    "The {column} of “{name}” adds up to {total}. It must add up to 1.",
                    column=declared.shares,
                    name=name,
                    total=float(total),
                )
                yield Gap(table.name, "shares_not_whole", text, [])


def _curves(table: Table, by: list[str]) -> dict[str, list[Row]]:
    curves = defaultdict(list)
    for row in table.rows:
        curves[" ".join(str(row[name]) for name in by)].append(row)
    return curves


def _reach(rows: list[Row], argument: str) -> tuple[float, float]:
    values = [row[argument] or 0 for row in rows]
    return min(values), max(values)


def _missing_row(table: Table, name: str, filling: list[Row]) -> Gap:
    text = Message(
        "Calculations need the row “{name}” of {table}. Keep it.", name=name, table=table.name
    )
    return Gap(table.name, "needed_row", text, filling)


def _reference_gaps(table: Table, column: str, target: Table, model: Table) -> Iterator[Gap]:
    known = {row[target.key[0]] for row in target.rows}
    for row in table.rows:
        if (name := row[column]) is not None and name not in known:
            text = Message(
                "“{row}” of {table} names “{name}”, which {target} must then hold.",
                row=table.name_of(row),
                table=table.name,
                name=name,
                target=target.name,
            )
            filling = [shipped for shipped in model.rows if shipped[model.key[0]] == name]
            referrer = (table.name, table.key_of(row), column)
            yield Gap(target.name, "missing_reference", text, filling, referrer)
