"""Requests a second that one calc worker answers, against a bare Flask echo."""

from collections.abc import Iterator
from statistics import median

from benchmarks.load import Load, posts, send
from benchmarks.servers import Servers
from benchmarks.sweep import SWEEP, sample, varied
from benchmarks.table import Row, duration, number

_CONNECTIONS = 8
_ROUNDS = 5
_ROUND_S = 1.5
_MOST_REQUESTS = 60_000
_BUSIEST_GENERATOR = 0.5
"""The share of a core past which the generator might be what is measured."""


def rope(servers: Servers) -> Iterator[Row]:
    points = [
        {"capacity_t": one["capacity_t"], "duty": one["duty"]}
        | {"reeving_type": "double", "reeving_ratio": 2 if one["capacity_t"] <= 10 else 4}
        for one in sample(len(SWEEP))
    ]
    yield _against_echo(servers, "rope", points, least_pct=60)


def hoist(servers: Servers) -> Iterator[Row]:
    points = sample(len(SWEEP))
    strength = [point | {"scope": "strength"} for point in points]
    yield _against_echo(servers, "hoist", strength, 10, ", scope `strength`,")
    yield _against_echo(servers, "hoist", points, None, ", scope `machine`,")


def _against_echo(
    servers: Servers, calculation: str, points: list, least_pct: float | None, kind: str = ""
) -> Row:
    inputs = varied(points, _MOST_REQUESTS)
    with servers.calc() as calc, servers.echo() as echo:
        sides = (
            (calc, iter(posts(f"/v1/calculations/{calculation}", inputs))),
            (echo, iter(posts("/", inputs))),
        )
        # The two take turns, so that a change in the machine's speed falls on both.
        _warm_up, *rounds = [
            [send(server, requests, _CONNECTIONS, _ROUND_S) for server, requests in sides]
            for _ in range(1 + _ROUNDS)
        ]
    ours, theirs = ([load for load in side if load.answers] for side in zip(*rounds, strict=True))
    if any(load.own_cpu_s > _BUSIEST_GENERATOR * load.seconds for load in ours + theirs):
        raise RuntimeError("The load generator was too busy for the figures to be the server's.")
    share_pct = 100 * _rate(ours) / _rate(theirs)
    shares_pct = [100 * _rate([a]) / _rate([b]) for a, b in rounds if a.answers and b.answers]
    return Row(
        f"`{calculation}`{kind} over HTTP, varied inputs",
        _shown(ours),
        f"a bare Flask echo: {_shown(theirs)}",
        f"{number(share_pct)} %; {number(min(shares_pct))} to {number(max(shares_pct))} by round",
        f"at least {least_pct} %" if least_pct else "",
        share_pct >= least_pct if least_pct else None,
    )


def _rate(loads: list[Load]) -> float:
    return median(load.answers / load.seconds for load in loads)


def _shown(loads: list[Load]) -> str:
    cpu_s = median(load.worker_cpu_s / load.answers for load in loads)
    return f"{number(_rate(loads))} a second, {duration(cpu_s)} of CPU each"
