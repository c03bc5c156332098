"""What a whole overhead crane costs, and how much of its range the shipped catalog covers."""

from collections.abc import Iterator
from random import Random
from statistics import median

from benchmarks.crane_sweep import CRANES, SWEEPS, UNSATISFIABLE, Point, Sweep
from benchmarks.load import posts, send
from benchmarks.memory import watching
from benchmarks.searches import shipped
from benchmarks.servers import Server, Servers
from benchmarks.sweep import sample, varied
from benchmarks.table import Row, duration, number
from polispast_calc.answer.build import calculate
from polispast_calc.methods import CALCULATIONS

_CRANE = "overhead-crane"
_POINTS = 60
_ROUNDS = 3
_MOST_HOISTS = 15
_MOST_CRANES = 10
_MOST_MB = 500


def crane(servers: Servers) -> Iterator[Row]:
    """In the worker's CPU time. The kinds take turns, since a machine's speed drifts."""
    cranes = [one for one in Random(0).sample(CRANES, _POINTS) if _passes(_CRANE, one)]
    hoists = [one | {"scope": "strength"} for one in sample(5 * _POINTS)]
    if any(_passes(_CRANE, one) for one in UNSATISFIABLE.values()):
        raise RuntimeError("A crane that nothing should satisfy passes.")
    kinds = [("hoist", hoists), (_CRANE, cranes)]
    kinds += [(_CRANE, [one] * 3) for one in UNSATISFIABLE.values()]
    with servers.calc() as calc:
        _warm_up, *rounds = [[cpu_s(calc, *kind) for kind in kinds] for _ in range(1 + _ROUNDS)]
    hoist_s, crane_s, *failing_s = map(median, zip(*rounds, strict=True))
    yield Row(
        "`overhead-crane` over HTTP, varied inputs, CPU",
        duration(crane_s),
        f"a `hoist` of scope `strength`: {duration(hoist_s)}",
        number(crane_s / hoist_s),
        f"at most {_MOST_HOISTS}",
        crane_s <= _MOST_HOISTS * hoist_s,
    )
    worst_s, name = max(zip(failing_s, UNSATISFIABLE, strict=True))
    yield Row(
        f"The slowest of {len(failing_s)} cranes that nothing satisfies: {name}",
        duration(worst_s),
        f"one that passes: {duration(crane_s)}",
        number(worst_s / crane_s),
        f"at most {_MOST_CRANES}",
        worst_s <= _MOST_CRANES * crane_s,
    )


def crane_note(servers: Servers) -> Iterator[Row]:
    entry = {"calculation": _CRANE, "input": CALCULATIONS[_CRANE].example}
    with servers.report(servers.new_database()) as report:
        links = report.client.post("/v1/reports", json={"calculations": [entry]}).json()["links"]
        master = report.worker.parent()
        with watching(master, shared_once=True) as seen_mb, watching(master) as each_mb:
            report.client.get(links["pdf"], params={"lang": "ru"}).raise_for_status()
    yield Row(
        "The whole report service's peak memory over a crane's full PDF",
        f"{number(max(seen_mb))} MB",
        f"with shared pages counted in each process: {number(max(each_mb))} MB",
        target=f"at most {_MOST_MB} MB",
        met=max(seen_mb) <= _MOST_MB,
    )


def crane_range(_: Servers) -> Iterator[Row]:
    return shares_passing(SWEEPS)


def shares_passing(sweeps: list[Sweep]) -> Iterator[Row]:
    for title, calculation, points, least_passing, posts_back in sweeps:
        passing = 0
        for point in points:
            found = calculate(CALCULATIONS[calculation], shipped(), point)
            again = calculate(CALCULATIONS[calculation], shipped(), found["design"])
            if any(again[name] != found[name] for name in posts_back):
                raise RuntimeError(f"The design of {point} posts back as another machine.")
            passing += found["verdict"] == "pass"
        yield Row(
            f"{title} that pass with the required inputs",
            f"{passing} of {len(points)}",
            target=f"at least {least_passing}",
            met=passing >= least_passing,
        )


def _passes(calculation: str, sent: Point) -> bool:
    return calculate(CALCULATIONS[calculation], shipped(), sent)["verdict"] == "pass"


def cpu_s(calc: Server, calculation: str, points: list[Point]) -> float:
    requests = posts(f"/v1/calculations/{calculation}", varied(points, len(points)))
    load = send(calc, iter(requests), connections=1)
    return load.worker_cpu_s / load.answers
