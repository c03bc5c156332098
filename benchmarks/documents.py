"""The 10 t hoist's calculation note, in this process and in CPU time.

Each run has another load, so that no cache can hold a finished page or figure.
"""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import partial
from operator import call
from pathlib import Path
from statistics import median, quantiles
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
_STRENGTH = TEN_TONNES | {"scope": "strength"}


def note(_: Servers) -> Iterator[Row]:
    formulas = formulas_of(design(_STRENGTH, trace=True))
    with TemporaryDirectory() as folder:
        runs = {
            "handcalcs": [for_handcalcs(formulas, Path(folder))],  # by far the slower
            "efficalc": [for_efficalc(formulas, Path(folder))] * 3,
        }
        peers_s = {name: min(cpu_seconds(call, runs[name])) for name in runs}
    inputs = varied([_STRENGTH], 4 * _RUNS)
    lower, seconds, upper = quantiles(
        cpu_seconds(lambda sent: render(_report(sent), "html", "en"), inputs), n=4
    )
    times = min(peers_s.values()) / seconds
    yield Row(
        f"`hoist`, scope `strength`, with its trace, to HTML: {len(formulas.trees)} formulas",
        f"{duration(seconds)}; quartiles {duration(lower)} and {duration(upper)}",
        "; ".join(f"{name}: {duration(peer_s)}" for name, peer_s in peers_s.items()),
        f"{number(times)} times as fast",
        "at least 25 times",
        times >= 25,
    )


def documents(_: Servers) -> Iterator[Row]:
    reports = [_report(sent) for sent in varied([TEN_TONNES], _RUNS)]
    for format, detail in (("html", "full"), ("pdf", "brief"), ("pdf", "full"), ("docx", "full")):
        write = partial(render, format=format, lang="ru", detail=detail)
        size_kb = len(write(_report(TEN_TONNES))) / 1000
        yield Row(
            f"The 10 t hoist's stored report to a {detail} {format.upper()}, in Russian",
            f"{duration(median(cpu_seconds(write, reports)))}, {number(size_kb)} kB",
        )


def _report(sent: dict) -> Report:
    answer = design(sent, trace=True, translations=True)
    return Report(id="benchmark", created_at=datetime.now(UTC), calculations=[answer])
