"""Writes the counts of evidence into `docs/sources.md`, from the shipped tables and rules."""

import re
from collections import Counter
from pathlib import Path

from polispast_catalog.declared import shipped_tables
from polispast_db.files import RULES

PAGE = Path(__file__).with_name("sources.md")
_GENERATED = re.compile(r"(<!-- Written by `make reference`\. -->\n).*?(<!-- End\. -->)", re.DOTALL)
_KINDS = ("read", "repaired", "derived", "chosen", "recalled")
_FEWEST_LISTED = 15


def page() -> str:
    """The page with today's counts."""
    return _GENERATED.sub(lambda m: f"{m[1]}\n{_counts()}\n\n{m[2]}", PAGE.read_text("utf-8"))


def _counts() -> str:
    tables = {
        name: Counter(row["evidence"] for row in table.rows)
        for name, table in shipped_tables().items()
    }
    rules = tables.pop(RULES)
    most_first = sorted(tables, key=lambda name: -tables[name]["recalled"])
    listed = [name for name in most_first if tables[name]["recalled"] >= _FEWEST_LISTED]
    others = [tables[name] for name in tables if name not in listed]
    rows = {
        "Rules": rules,
        f"All {len(tables)} tables": sum(tables.values(), Counter()),
        **{f"`{name}`": tables[name] for name in listed},
        f"The other {len(others)}": sum(others, Counter()),
    }
    lines = [
        ("Shipped rows", "In all", *(f"`{kind}`" for kind in _KINDS)),
        ("---",) * (len(_KINDS) + 2),
        *((name, n.total(), *(n[kind] for kind in _KINDS)) for name, n in rows.items()),
    ]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
