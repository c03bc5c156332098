"""Tables and the history of releases, as the API tells of them."""

from collections import Counter, defaultdict
from dataclasses import asdict
from datetime import UTC
from typing import Any

from polispast_catalog.declared import choices, declarations, required_columns, shipped_tables
from polispast_catalog.language import TRANSLATOR
from polispast_catalog.model import Column, Table
from polispast_catalog.store import Activation
from polispast_db import files
from polispast_db.wording import column_label, table_title


def summarise(table: Table, lang: str) -> dict[str, Any]:
    return {
        "name": table.name,
        "title": table_title(table.name, lang),
        "key": table.key,
        "row_count": len(table.rows),
        "evidence": dict(Counter(row["evidence"] for row in table.rows).most_common()),
    }


def describe(table: Table, lang: str) -> dict[str, Any]:
    columns = [_column(table, column, lang) for column in table.columns]
    return summarise(table, lang) | {"columns": columns, "note": files.note(table.name)}


def _column(table: Table, column: Column, lang: str) -> dict[str, Any]:
    model = shipped_tables().get(table.name)
    described = {
        **asdict(column),
        "unit": column.unit,
        "label": column_label(table.name, column.name, lang),
        "unit_label": TRANSLATOR(column.unit, lang),
        "required": model is not None and column.name in required_columns(model, model.rows),
    }
    if model and column.name in declarations()[table.name].choices:
        described["choices"] = choices(model, column.name)
    return described


def release_history(activations: list[Activation]) -> list[dict[str, Any]]:
    """Each release, newest first, with how it was made and each time that it became current."""
    by_release = defaultdict(list)
    for activation in activations:
        by_release[activation.release].append(activation)
    return [
        {
            "release": release,
            "current": release == activations[-1].release,
            **_event(events[0], "created_at"),
            "activations": [_event(event, "activated_at") for event in events],
        }
        for release, events in reversed(by_release.items())
    ]


def _event(activation: Activation, time_name: str) -> dict[str, Any]:
    at = activation.at.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    return {time_name: at, "previous": activation.previous, **asdict(activation.cause)}
