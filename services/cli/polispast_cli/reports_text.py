"""Stored reports, their differences and their rechecks, as lines for a terminal."""

from collections.abc import Sequence
from typing import Any

from polispast_cli.terminal import aligned, shown
from polispast_common.messages import format_number

Body = dict[str, Any]


def listed(body: Body) -> str:
    rows = [
        (
            *(report["id"], report["created_at"], _verdict(report), report["reference"]),
            *(report["revision"] or "", "no" if report["superseded_by"] else "yes"),
            report["title"] or ", ".join(report["calculations"]),
        )
        for report in body["items"]
    ]
    header = ("id", "stored", "verdict", "reference", "revision", "in force", "title")
    count = f"Reports: {len(rows)} of {body['total']}."
    return f"{aligned([header, *rows])}\n\n{count}" if rows else count


def difference(body: Body, every_check: bool) -> str:
    several = any(entry["calculation_index"] for entries in body.values() for entry in entries)

    def place(entry: Body, *path: str) -> str:
        number = f"{entry['calculation_index'] + 1}: " if several else ""
        return number + ".".join(filter(None, path))

    inputs = [
        (place(one, one["field"]), _value(one["before"]), "→", _value(one["after"]))
        for one in body["inputs"]
    ]
    lines = [
        (
            *(place(one, one["parent"], one["role"]), one["change"]),
            *(_line(one["before"], one["after"]), "→", _line(one["after"], one["before"])),
        )
        for one in body["lines"]
    ]
    checks = [
        (place(one, one["check"]), _check(one["before"]), "→", _check(one["after"]))
        for one in body["checks"]
        if every_check or any(side and not side["passed"] for side in (one["before"], one["after"]))
    ]
    blocks = [_block("Inputs", inputs), _block("Bill", lines), _block("Checks", checks)]
    if hidden := len(body["checks"]) - len(checks):
        blocks.append(f"Passing checks that differ: {hidden}; --all shows them.")
    return "\n\n".join(filter(None, blocks)) or "The two reports do not differ."


def rechecked(body: Body) -> str:
    items = body["items"]
    rows = [
        (one["id"], one["reference"], one["revision"] or "", _verdict(one), one["summary"])
        for one in items
        if one["changed"] or one["verdict"] == "fail" or one["complete"] is False
    ]
    failing = [one for one in items if one["verdict"] == "fail"]
    newly = sum(one["stored_verdict"] == "pass" for one in failing)
    count = (
        f"Rechecked under release {shown(body['release'])}: {len(items)}. "
        f"Fail: {len(failing)}, of which {newly} had passed."
    )
    header = ("id", "reference", "revision", "verdict", "")
    return f"{aligned([header, *rows])}\n\n{count}" if rows else count


def rechecked_one(body: Body) -> str:
    outcomes = body["calculations"]
    parts = [
        (one["part"], one["column"], _value(one["before"]), "→", _value(one["after"]))
        for outcome in outcomes
        for one in outcome["parts"]
    ]
    checks = [
        (one["check"], _check(one["before"]), "→", _check(one["after"]))
        for outcome in outcomes
        for one in outcome["checks"]
    ]
    head = f"{_verdict(body)} under release {shown(body['release'])}\n{shown(body['summary'])}"
    return "\n\n".join(filter(None, (head, _block("Parts", parts), _block("Checks", checks))))


def _verdict(report: Body) -> str:
    if report["not_checked"]:
        return f"{report['verdict']}, {len(report['not_checked'])} not checked"
    partly = report["verdict"] == "pass" and report["complete"] is False
    return "pass, strength only" if partly else str(report["verdict"])


def _line(line: Body | None, other: Body | None) -> str:
    """With the sizes that differ from the other's, since two drums may share a designation."""
    if line is None:
        return shown(None)
    others = (other and other["sizes"]) or {}
    sizes = (line["sizes"] or {}).items() if others else ()
    differing = [f"{name} {_value(size)}" for name, size in sizes if others.get(name) != size]
    if other and line["material"] != other["material"]:
        differing.append(line["material"])
    item = line["designation"] or line["item_name"]
    return ", ".join([item, *differing, f"{_value(line['quantity'])} {line['unit']}"])


def _check(figures: Body | None) -> str:
    if figures is None:
        return shown(None)
    value, limit = _value(figures["value"]), _value(figures["limit"])
    return f"{value} against {limit}" + ("" if figures["passed"] else " FAIL")


def _value(value: object) -> str:
    return format_number(value, "en", 6) if isinstance(value, float) else shown(value)


def _block(title: str, rows: Sequence[Sequence[object]]) -> str:
    return f"{title}\n{aligned(rows, '  ')}" if rows else ""
