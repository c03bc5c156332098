"""The shipped tables, rules and notes, as they lie in this package."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_FOLDER = Path(__file__).parent
RULES = "rules"


@cache
def declarations() -> dict[str, dict[str, Any]]:
    """What `tables.toml` says of each table."""
    return tomllib.loads((_FOLDER / "tables.toml").read_text(encoding="utf-8"))


def records(table: str) -> list[dict[str, str]]:
    """A table's rows as text. The rules are kept in one file for each group of calculations."""
    paths = _FOLDER.glob("rules/*.csv") if table == RULES else [_FOLDER / f"tables/{table}.csv"]
    rows: list[dict[str, str]] = []
    for path in sorted(paths):
        with path.open(encoding="utf-8", newline="") as file:
            rows += csv.DictReader(file)
    return rows


def note(table: str) -> str:
    """A table's sources, checks and repairs, in Markdown."""
    path = _FOLDER / f"tables/{table}.md"
    return path.read_text(encoding="utf-8") if table in declarations() else ""
