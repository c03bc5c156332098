"""What a designed reducer costs, and how much of a drive's range the shipped catalog covers."""

from collections.abc import Iterator
from statistics import median

from benchmarks.cranes import cpu_s, shares_passing
from benchmarks.drive_sweep import SWEEPS, TWO_STAGES
from benchmarks.servers import Servers
from benchmarks.sweep import sample
from benchmarks.table import Row, duration, number

_HOISTS = 300
_ROUNDS = 3
_MOST_HOISTS = 15


def drive(servers: Servers) -> Iterator[Row]:
    """In the worker's CPU time. The kinds take turns, since a machine's speed drifts."""
    hoists = [one | {"scope": "strength"} for one in sample(_HOISTS)]
    kinds = [("hoist", hoists), ("drive", TWO_STAGES)]
    with servers.calc() as calc:
        _warm_up, *rounds = [[cpu_s(calc, *kind) for kind in kinds] for _ in range(1 + _ROUNDS)]
    hoist_s, drive_s = map(median, zip(*rounds, strict=True))
    yield Row(
        "A two-stage `drive` over HTTP, varied inputs, CPU",
        duration(drive_s),
        f"a `hoist` of scope `strength`: {duration(hoist_s)}",
        number(drive_s / hoist_s),
        f"at most {_MOST_HOISTS}",
        drive_s <= _MOST_HOISTS * hoist_s,
    )


def drive_range(_: Servers) -> Iterator[Row]:
    return shares_passing(SWEEPS)
