"""What the hard searches cost, against one plain hoist. All in this process, in CPU time."""

from collections.abc import Iterator
from functools import cache, partial
from statistics import mean, median, quantiles

from benchmarks.large_catalog import large_release
from benchmarks.servers import Servers
from benchmarks.sweep import TEN_TONNES, sample, varied
from benchmarks.table import Row, duration, number
from benchmarks.timing import cpu_seconds
from polispast_calc.answer.build import calculate
from polispast_calc.engine import Release
from polispast_calc.engine.budget import SEARCH_SHEETS, work_budget
from polispast_calc.methods import CALCULATIONS
from polispast_calc.questions.alternatives import alternatives as find_alternatives
from polispast_calc.questions.repair.search import repair
from polispast_catalog.shipped import shipped_release

_POINTS = 300
_SAVING_POINTS = 60


@cache
def shipped() -> Release:
    return Release(shipped_release())


def design(sent: dict, release: Release | None = None, **options: bool) -> dict:
    return calculate(CALCULATIONS["hoist"], release or shipped(), sent, **options)


def alternatives(_: Servers) -> Iterator[Row]:
    search_s = median(cpu_seconds(partial(find_alternatives, shipped()), varied([TEN_TONNES], 5)))
    plain_s = median(cpu_seconds(design, varied([TEN_TONNES], 100)))
    yield _within(300, "`alternatives`, 10 t", search_s, "one `hoist`", plain_s)


def repairs(_: Servers) -> Iterator[Row]:
    uprated = design(TEN_TONNES)["design"] | {"capacity_t": 12.5}
    repair_s = median(cpu_seconds(partial(repair, CALCULATIONS["hoist"], shipped()), [uprated] * 3))
    plain_s = median(cpu_seconds(design, varied([TEN_TONNES], 100)))
    yield _within(300, "`repair` of the 10 t hoist for 12.5 t", repair_s, "one `hoist`", plain_s)
    crane = CALCULATIONS["overhead-crane"]
    uprated = calculate(crane, shipped(), crane.example)["design"] | {"capacity_t": 25}
    with work_budget(SEARCH_SHEETS) as budget:
        (seconds,) = cpu_seconds(partial(repair, crane, shipped()), [uprated])
    sheets = budget.sheets - budget.left
    yield Row(
        "`repair` of the 20 t crane for 25 t",
        f"{duration(seconds)}, {number(sheets)} sheets",
        f"its budget: {number(SEARCH_SHEETS)} sheets",
        number(sheets / SEARCH_SHEETS),
        "within it",
        sheets <= SEARCH_SHEETS,
    )


def catalog(servers: Servers) -> Iterator[Row]:
    points, releases = sample(_POINTS), (Release(large_release(servers)), shipped())
    for release in releases:
        cpu_seconds(partial(design, release=release), points)  # fills the indexes
    large_s, shipped_s = (
        mean(cpu_seconds(partial(design, release=release), varied(points, _POINTS)))
        for release in releases
    )
    yield _within(3, "`hoist` with ten times the parts", large_s, "the shipped catalog", shipped_s)


def unsatisfiable(_: Servers) -> Iterator[Row]:
    for drive in ("electric", "hydraulic"):
        points = [point | {"drive_type": drive} for point in sample(_POINTS // 2)]
        # Few electric hoists of the sweep fail, so some are tried at five times the speed too.
        fast = [point | {"hoist_speed_m_min": 5 * point["hoist_speed_m_min"]} for point in points]
        passing, failing = _by_verdict(points + fast[:40])
        usual = passing[len(passing) // 2]
        timings = sorted(_beside(point, usual) for point in failing)
        work = f"{drive.capitalize()} `hoist` that nothing satisfies"
        for which, (_, seconds, usual_s) in (
            (f"median of {len(timings)}", timings[len(timings) // 2]),
            ("the worst ratio", timings[-1]),
        ):
            yield _within(30, f"{work}, {which}", seconds, "one that passes", usual_s)
    thin = TEN_TONNES | {"hook_block": {"plate_thickness_mm": 3}}
    _, seconds, usual_s = _beside(thin, TEN_TONNES)
    yield _within(30, "`hoist` whose side plates are given as 3 mm", seconds, "as sized", usual_s)


def saving(_: Servers) -> Iterator[Row]:
    savings_pct = []
    for point in sample(_SAVING_POINTS):
        if (plain := design(point))["verdict"] == "pass":
            lightest = find_alternatives(shipped(), point)["items"][0]
            savings_pct.append(100 * (1 - lightest["mass_kg"] / plain["results"]["mass_kg"]))
    lower, middle, upper = quantiles(savings_pct, n=4)
    yield Row(
        f"Mass saved by the lightest of `alternatives`, at {len(savings_pct)} points of the sweep",
        f"median {middle:.1f} %, quartiles {lower:.1f} and {upper:.1f} %",
        "the plain `hoist`",
        target="never heavier",
        met=min(savings_pct) > -1e-6,
    )


def _by_verdict(points: list[dict]) -> tuple[list[dict], list[dict]]:
    """Those that pass, the quickest first, and those that fail."""
    passing = [point for point in points if design(point)["verdict"] == "pass"]
    passing.sort(key=lambda point: min(cpu_seconds(design, [point] * 3)))
    return passing, [point for point in points if point not in passing]


def _beside(point: dict, usual: dict) -> tuple[float, float, float]:
    """The ratio of their times, and the times. They take turns, since a machine's speed drifts."""
    rounds = []
    for _ in range(3):
        *usual_s, seconds = cpu_seconds(design, [usual] * 5 + [point])
        rounds.append((seconds / median(usual_s), seconds, median(usual_s)))
    return sorted(rounds)[1]


def _within(times: int, work: str, seconds: float, against: str, against_s: float) -> Row:
    return Row(
        work,
        duration(seconds),
        f"{against}: {duration(against_s)}",
        number(seconds / against_s),
        f"at most {times}",
        seconds <= times * against_s,
    )
