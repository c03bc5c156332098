"""What is gathered from all sections at once: overrides, warnings and data."""

from collections.abc import Iterable

from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Row, Sheet
from polispast_calc.engine.catalog.rows import Rule
from polispast_common.answers import Notice
from polispast_common.messages import Message

Placed = list[tuple[str, Sheet]]


def walk(sheet: Sheet, prefix: str = "") -> Placed:
    """The sheet and all its sections, each with the prefix of its paths: `drum.wall.`."""
    placed = [(prefix, sheet)]
    for name, section in sheet.sections.items():
        placed += walk(section, f"{prefix}{name}.")
    return placed


def rows_met(sheets: Placed) -> Iterable[Row]:
    """The rules, rows and parts on the sheets, in their order."""
    rows = [value for value in sheets[0][1].stated.values() if isinstance(value, Row)]
    for _, sheet in sheets:
        rows += sheet.parts.values()
        rows += sheet.rows
    return dict.fromkeys(rows)


def of_the_catalog(rows: Iterable[Row]) -> list[Row]:
    """Each once, however many copies of it a request named."""
    return list({row.row_id: row for row in rows if row.origin != "custom"}.values())


def overrides(sheets: Placed) -> list[str]:
    """The paths in the request of the coefficients that it replaced."""
    paths = [_path_of(name, prefix, sheets) for prefix, s in sheets for name in s.overrides]
    return list(dict.fromkeys(paths))


def warnings(
    sheets: Placed, rows: Iterable[Row], others: Iterable[Notice], say: Voice
) -> list[Notice]:
    found: dict[tuple[str, str, str], Notice] = {}
    for prefix, sheet in sheets:
        for code, message, name in sheet.warnings:
            warning: Notice = {"code": code, "message": say(message), "section": prefix[:-1]}
            if name:
                warning["field"] = _path_of(name, prefix, sheets)
            found.setdefault((code, warning["message"], warning.get("field", "")), warning)
    notices = [*found.values(), *others]
    catalog = sheets[0][1].catalog
    if catalog.borrows and (
        borrowed := [row for row in rows if type(row) is Rule and row.borrowed_from]
    ):
        notices.append(_borrowed(borrowed, catalog.id, say))
    if recalled := of_the_catalog([row for row in rows if row.evidence == "recalled"]):
        notices.append(_unverified(recalled, say))
    return notices


def _borrowed(rules: list[Rule], release: str, say: Voice) -> Notice:
    message = Message(
        "Release {release} lacks these rules, so they are taken from {shipped}, "
        "which came with this version: {rules}.",
        release=release,
        shipped=rules[0].borrowed_from,
        rules=[rule.rule for rule in rules],
    )
    return {
        "code": "rules_borrowed",
        "message": say(message),
        "section": "",
        "rows": [{"table": rule.table, "row": rule.row_key} for rule in rules],
    }


def _unverified(rows: list[Row], say: Voice) -> Notice:
    by_table: dict[str, list[str]] = {}
    for row in rows:
        by_table.setdefault(row.table, []).append(row.row_key)
    message = Message(
        "These figures were recalled, not read from a document. "
        "Check them against the standard before building: {rows}.",
        rows="; ".join(f"{table}: {', '.join(keys)}" for table, keys in by_table.items()),
    )
    return {
        "code": "unverified_data",
        "message": say(message),
        "section": "",
        "rows": [{"table": row.table, "row": row.row_key} for row in rows],
    }


def _path_of(name: str, prefix: str, sheets: Placed) -> str:
    """Where a section's input stands in the request: higher up, if the section shares it."""
    by_prefix = dict(sheets)
    while prefix and ((section := by_prefix[prefix].section) is None or name in section.shared):
        prefix = "".join(f"{part}." for part in prefix.split(".")[:-2])
    if prefix and (section := by_prefix[prefix].section):  # `key_2` is entered from `keys`
        prefix = "".join(f"{part}." for part in (*prefix.split(".")[:-2], section.name))
    return prefix + name
