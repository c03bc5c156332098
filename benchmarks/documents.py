"""The 10 t hoist's calculation note, in this process and in CPU time.

Each run has another load, so that no cache can hold a finished page or figure.
"""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import partial
from operator import call
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.peers import for_efficalc, for_handcalcs, formulas_of
from benchmarks.searches import design
from benchmarks.servers import Servers
from benchmarks.sweep import TEN_TONNES, varied
from benchmarks.table import Row, duration, number
from benchmarks.timing import cpu_seconds
from polispast_report.formats import render
from polispast_report.record import Report

_RUNS = 5


def note(_: Servers) -> Iterator[Row]:
    formulas = formulas_of(design(TEN_TONNES, trace=True))
    with TemporaryDirectory() as folder:
        runs = {
            "handcalcs": [for_handcalcs(formulas, Path(folder))],  # by far the slower
            "efficalc": [for_efficalc(formulas, Path(folder))] * 3,
        }
        peers_s = {name: min(cpu_seconds(call, runs[name])) for name in runs}
    inputs = varied([TEN_TONNES], 4 * _RUNS)
    seconds = median(cpu_seconds(lambda sent: render(_report(sent), "html", "en"), inputs))
    times = min(peers_s.values()) / seconds
    yield Row(
        f"`hoist` with its trace, to HTML: {len(formulas.trees)} formulas",
        duration(seconds),
        "; ".join(f"{name}: {duration(peer_s)}" for name, peer_s in peers_s.items()),
        f"{number(times)} times as fast",
        "at least 10 times",
        times >= 10,
    )


def documents(_: Servers) -> Iterator[Row]:
    reports = [_report(sent) for sent in varied([TEN_TONNES], _RUNS)]
    for format in ("html", "pdf", "docx"):
        write = partial(render, format=format, lang="ru")
        size_kb = len(write(_report(TEN_TONNES))) / 1000
        yield Row(
            f"The 10 t hoist's stored report to {format.upper()}, in Russian",
            f"{duration(median(cpu_seconds(write, reports)))}, {number(size_kb)} kB",
        )


def _report(sent: dict) -> Report:
    answer = design(sent, trace=True, translations=True)
    return Report(id="benchmark", created_at=datetime.now(UTC), calculations=[answer])
