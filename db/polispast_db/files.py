"""The shipped tables, rules and notes, as they lie in this package.

`docs/adding-a-table.md` tells what each file holds.
"""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_FOLDER = Path(__file__).parent
RULES = "rules"


@cache
def declarations() -> dict[str, dict[str, Any]]:
    """What each table's TOML file says of it. The rules' limits lie beside their own files."""
    found = {path.stem: _toml(path) for path in sorted(_FOLDER.glob("tables/*.toml"))}
    limits = {
        rule: ends for group in rule_groups() for rule, ends in group.get("limits", {}).items()
    }
    return found | {RULES: found[RULES] | {"limits": limits}}


@cache
def rule_groups() -> list[dict[str, Any]]:
    """What the TOML file beside each file of rules says."""
    return [_toml(path) for path in sorted(_FOLDER.glob("rules/*.toml"))]


@cache
def common() -> dict[str, Any]:
    """The labels and source phrases that belong to no one table."""
    return _toml(_FOLDER / "common.toml")


@cache
def choices() -> dict[str, list[str]]:
    """What people call the values of the tables' choices."""
    return _toml(_FOLDER / "choices.toml")


def columns(table: str) -> list[str]:
    with _paths(table)[0].open(encoding="utf-8", newline="") as file:
        return next(csv.reader(file))


def records(table: str) -> list[dict[str, str]]:
    """A table's rows as text."""
    return [record for path in _paths(table) for record in _csv(path)]


def note(table: str) -> str:
    """A table's sources, checks and repairs, in Markdown. A file of rules may have its own."""
    if table not in declarations():
        return ""
    paths = [_FOLDER / f"tables/{table}.md"]
    if table == RULES:
        paths += sorted(_FOLDER.glob("rules/*.md"))
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def references() -> list[dict[str, str]]:
    """Citations of the works and standards that the sources name; see `references.md`."""
    return _csv(_FOLDER / "references.csv")


def _paths(table: str) -> list[Path]:
    """The rules are kept in one file for each group of calculations."""
    if table == RULES:
        return sorted(_FOLDER.glob("rules/*.csv"))
    return [_FOLDER / f"tables/{table}.csv"]


def _csv(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _toml(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))
