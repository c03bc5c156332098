"""A batch of hoists or cranes against single requests, and against a batch ten times as large."""

import time
from collections.abc import Iterator
from itertools import product
from statistics import mean

import orjson

from benchmarks.load import posts, send
from benchmarks.servers import Server, Servers
from benchmarks.sweep import sample, varied
from benchmarks.table import Row, duration, number

_PATH = "/v1/calculations"
_FLAT = 1.1


def batch(servers: Servers) -> Iterator[Row]:
    points = sample(1000)
    with servers.calc() as calc:
        _time_batch(calc, "hoist", points[::4])  # fills the indexes
        singles = posts(f"{_PATH}/hoist", varied(points, len(points)))
        singles_s = send(calc, iter(singles), connections=1).seconds
        small_s, rows = _tenfold(calc, "hoist", "hoists", points)
    yield Row(
        "`batch` of 1 000 hoists",
        duration(small_s),
        f"1 000 single requests: {duration(singles_s)}",
        number(small_s / singles_s),
        "under 1",
        small_s < singles_s,
    )
    yield from rows


def crane_batch(servers: Servers) -> Iterator[Row]:
    names = ("capacity_t", "span_m", "duty")
    grid = product((5, 10, 16, 20, 32), (10.5, 16.5, 22.5, 28.5, 34.5), ("M3", "M4", "M5", "M6"))
    points = [dict(zip(names, one, strict=True)) | {"lift_height_m": 12} for one in grid]
    with servers.calc() as calc:
        _time_batch(calc, "overhead-crane", points[::2])
        yield from _tenfold(calc, "overhead-crane", "cranes", points)[1]


def _tenfold(calc: Server, calculation: str, noun: str, points: list) -> tuple[float, list[Row]]:
    """The time of a batch of these points, and how one of ten times as many compares."""
    small, large = varied(points, len(points)), varied(points, 10 * len(points))
    before_s, small_mb = _time_batch(calc, calculation, small), calc.peak_mb()
    large_s, large_mb = _time_batch(calc, calculation, large), calc.peak_mb()
    small_s = mean([before_s, _time_batch(calc, calculation, small)])
    few, many = number(len(small)), number(len(large))
    return small_s, [
        Row(
            f"`batch` of {many} {noun}",
            duration(large_s),
            f"of {few}: {duration(small_s)}",
            number(large_s / small_s),
            "at most 11",
            large_s <= 11 * small_s,
        ),
        Row(
            "The worker's peak memory in that batch",
            f"{number(large_mb)} MB",
            f"of {few}: {number(small_mb)} MB",
            number(large_mb / small_mb),
            f"flat: at most {_FLAT}",
            large_mb <= _FLAT * small_mb,
        ),
    ]


def _time_batch(calc: Server, calculation: str, inputs: list) -> float:
    body, start = orjson.dumps({"inputs": inputs}), time.perf_counter()
    with calc.client.post(f"{_PATH}/{calculation}/batch", data=body, stream=True) as response:
        response.raise_for_status()
        answers = sum(b'"verdict"' in line for line in response.iter_lines(2**20, delimiter=b"\n"))
    assert answers == len(inputs), f"{len(inputs) - answers} inputs were refused"
    return time.perf_counter() - start
