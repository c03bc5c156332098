"""A page of the list of reports, among 2 000 and among 20 000.

The reports are copies of a stored hoist, each with a title and a reference of its own, and every
fifth supersedes the one before. A copy has the hoist's row, but no record: no list reads that, and
Postgres keeps it apart from the rows.
"""

from collections.abc import Iterator
from statistics import median
from time import perf_counter
from uuid import UUID

import psycopg

from benchmarks.servers import Server, Servers
from benchmarks.table import Row, duration, number
from polispast_db.words import words_of

_FEW, _MANY = 2_000, 20_000
_MOST_TIMES = 5
_REPEATS = 60
_HOIST = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}
_MACHINES = ("Hoist of bridge crane", "Hoist of gantry crane", "Winch", "Механизм подъёма крана")
_PAGES = {
    "`latest`": {"latest": "true"},
    "`after` the 100th report": {"after": str(UUID(int=100))},
    "a search for one order": {"q": "crane 100101"},
    "a search that finds half of them": {"q": "hoist"},
}
_COPY = """
    INSERT INTO report.reports (
        id, title, reference, supersedes, superseded_by, words, record, created_at, verdict,
        complete, not_checked, release, engine, calculations, parts, key_fingerprint
    )
    SELECT %s, %s, %s, %s, %s, array_to_tsvector(%s::text[]), '{}', created_at, verdict,
        complete, not_checked, release, engine, calculations, parts, key_fingerprint
    FROM report.reports WHERE id = %s
"""


def lists(servers: Servers) -> Iterator[Row]:
    few_url, many_url = servers.new_database(), servers.new_database()
    with servers.report(few_url) as few, servers.report(many_url) as many:
        _fill(few, few_url, _FEW)
        _fill(many, many_url, _MANY)
        for name, query in _PAGES.items():
            # In turns, so that both meet the same state of the machine.
            pairs = [(_seconds(few, query), _seconds(many, query)) for _ in range(_REPEATS)]
            few_s, many_s = map(median, zip(*pairs, strict=True))
            yield Row(
                f"A page of {name}, among {number(_MANY)} reports",
                duration(many_s),
                f"{duration(few_s)} among {number(_FEW)}",
                number(many_s / few_s),
                f"≤ {_MOST_TIMES}",
                many_s <= _MOST_TIMES * few_s,
            )


def _fill(server: Server, url: str, count: int) -> None:
    order = {"calculations": [{"calculation": "hoist", "input": _HOIST}]}
    original = server.client.post("/v1/reports", json=order).json()["id"]
    with psycopg.connect(url, autocommit=True) as db:
        with db.transaction():
            db.cursor().executemany(_COPY, ((*_copy(n), original) for n in range(1, count + 1)))
        db.execute("VACUUM ANALYZE report.reports")  # as autovacuum does while a table grows


def _copy(n: int) -> tuple[object, ...]:
    title, reference = f"{_MACHINES[n % len(_MACHINES)]} {100_000 + n}", f"ORD-{100_000 + n}"
    supersedes = UUID(int=n - 1) if n % 5 == 0 else None
    superseded_by = UUID(int=n + 1) if n % 5 == 4 else None
    return UUID(int=n), title, reference, supersedes, superseded_by, words_of(title, reference)


def _seconds(server: Server, query: dict[str, str]) -> float:
    start = perf_counter()
    response = server.client.get("/v1/reports", params=query)
    seconds = perf_counter() - start
    assert response.json()["items"], response.text
    return seconds
