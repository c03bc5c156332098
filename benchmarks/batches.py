"""A batch of hoists against single requests, and against a batch ten times as large."""

import time
from collections.abc import Iterator
from statistics import mean

import orjson

from benchmarks.load import posts, send
from benchmarks.servers import Server, Servers
from benchmarks.sweep import sample, varied
from benchmarks.table import Row, duration, number

_PATH = "/v1/calculations/hoist"
_SMALL, _LARGE = 1000, 10_000
_FLAT = 1.1


def batch(servers: Servers) -> Iterator[Row]:
    points = sample(_SMALL)
    small, large = varied(points, _SMALL), varied(points, _LARGE)
    with servers.calc() as calc:
        _time_batch(calc, points[::4])  # fills the indexes
        singles_s = send(calc, iter(posts(_PATH, small)), connections=1).seconds
        before_s, small_mb = _time_batch(calc, small), calc.peak_mb()
        large_s, large_mb = _time_batch(calc, large), calc.peak_mb()
        small_s = mean([before_s, _time_batch(calc, small)])
    yield Row(
        "`batch` of 1 000 hoists",
        duration(small_s),
        f"1 000 single requests: {duration(singles_s)}",
        number(small_s / singles_s),
        "under 1",
        small_s < singles_s,
    )
    yield Row(
        "`batch` of 10 000 hoists",
        duration(large_s),
        f"of 1 000: {duration(small_s)}",
        number(large_s / small_s),
        "at most 11",
        large_s <= 11 * small_s,
    )
    yield Row(
        "The worker's peak memory in that batch",
        f"{number(large_mb)} MB",
        f"of 1 000: {number(small_mb)} MB",
        number(large_mb / small_mb),
        f"flat: at most {_FLAT}",
        large_mb <= _FLAT * small_mb,
    )


def _time_batch(calc: Server, inputs: list) -> float:
    body, start = orjson.dumps({"inputs": inputs}), time.perf_counter()
    with calc.client.post(f"{_PATH}/batch", data=body, stream=True) as response:
        response.raise_for_status()
        answers = sum(b'"verdict"' in line for line in response.iter_lines(2**20, delimiter=b"\n"))
    assert answers == len(inputs), f"{len(inputs) - answers} inputs were refused"
    return time.perf_counter() - start
