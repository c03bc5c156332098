"""The table of figures, as docs/performance.md holds it."""

import os
import platform
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import psutil

PAGE = Path(__file__).parents[1] / "docs" / "performance.md"

_START, _END = "<!-- figures -->", "<!-- end of figures -->"
_HEAD = "| Work | Figure | Against | Ratio | Target | Met |\n|" + " --- |" * 6


class Row(NamedTuple):
    work: str
    figure: str
    against: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "met", False: "**not met**", None: ""}[self.met]
        return f"| {' | '.join([*self[:-1], verdict])} |"


def number(value: float) -> str:
    """Three significant digits, and a whole number in full."""
    return f"{value:,.0f}".replace(",", " ") if value >= 99.95 else f"{value:#.3g}"


def duration(seconds: float) -> str:
    return f"{number(seconds)} s" if seconds >= 1 else f"{number(1000 * seconds)} ms"


def lines(rows: Iterable[Row]) -> Iterator[str]:
    yield _HEAD
    yield from map(str, rows)
    yield f"\n{_hardware()}"


def write_page(table: str) -> None:
    before, rest = PAGE.read_text("utf-8").split(_START)
    _, after = rest.split(_END)
    PAGE.write_text(f"{before}{_START}\n{table}\n{_END}{after}", "utf-8")


def _hardware() -> str:
    model = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
    return (
        f"Measured on {len(os.sched_getaffinity(0))} cores of "
        f"{model[1] if model else platform.machine()} with "
        f"{psutil.virtual_memory().total / 2**30:.0f} GB of memory, under {platform.system()} and "
        f"{platform.python_implementation()} {platform.python_version()}."
    )
