"""The catalog's answers, as lines for a terminal."""

from collections.abc import Iterator
from typing import Any

from polispast_cli.terminal import aligned, shown

Body = dict[str, Any]

_SIGNS = {"added": "+", "changed": "~", "removed": "-"}


def tables(body: Body) -> str:
    rows = [
        (
            table["name"],
            table["row_count"],
            table["evidence"].get("user", ""),
            table["evidence"].get("recalled", ""),
            table["title"],
        )
        for table in body["items"]
    ]
    header = ("table", "rows", "yours", "recalled", "title")
    return f"Release {body['release']}\n\n{aligned([header, *rows])}"


def columns(body: Body) -> str:
    rows = [
        (
            column["name"],
            column["type"],
            column["unit_label"],
            "key" if column["name"] in body["key"] else "yes" if column["required"] else "",
            column["label"] + (f": {', '.join(column['choices'])}" if "choices" in column else ""),
        )
        for column in body["columns"]
    ]
    header = ("column", "type", "unit", "required", "label")
    return f"{body['title']}: {body['row_count']} rows\n\n{aligned([header, *rows])}"


def history(body: Body) -> str:
    rows = [
        (
            "*" if release["current"] else "",
            release["release"],
            release["created_at"],
            f"{release['action']} {release['table'] or ''}",
            release["key_fingerprint"] or "",
            release["reason"] or "",
        )
        for release in body["items"]
    ]
    return aligned([("", "release", "made", "by", "key", "reason"), *rows])


def imported(body: Body) -> str:
    if body["release"] == body["previous"]:
        outcome = f"Nothing differs. Release {body['release']} stays current."
    elif body["dry_run"]:
        outcome = f"Dry run: nothing is changed. Release {body['previous']} stays current."
    else:
        outcome = (
            f"Release {body['release']} is now current. "
            f"To roll back: polispast catalog activate {body['previous']}"
        )
    warnings = [f"Warning: {warning['message']}" for warning in body["warnings"]]
    sheet = [f"Read the sheet {body['sheet']}"] if body.get("sheet") else []
    return "\n".join(
        [*sheet, *_table_difference(body["table"] or "Rows", body), *warnings, outcome]
    )


def difference(body: Body) -> str:
    lines = [line for name, t in body["tables"].items() for line in _table_difference(name, t)]
    return "\n".join(lines) or "The two releases are the same."


def activated(body: Body) -> str:
    if body["release"] == body["previous"]:
        return f"Release {body['release']} is current already."
    return f"Release {body['release']} is now current, in place of {body['previous']}."


def _table_difference(name: str, table: Body) -> Iterator[str]:
    yield f"{name}: {table['added']} added, {table['changed']} changed, {table['removed']} removed"
    for row in table["rows"]:
        key = " ".join(str(value) for value in row["key"].values() if value is not None)
        owner = f"{row['table']}:" if "table" in row else ""
        yield f"  {_SIGNS[row['change']]} {owner}{key}"
        for column in row["columns"]:
            before, after = (shown(row[side].get(column)) for side in ("before", "after"))
            yield f"      {column}: {before} → {after}"
    if table["rows_omitted"]:
        yield f"  … and {table['rows_omitted']} more; --limit shows them"
