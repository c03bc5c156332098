"""How much of its range the shipped catalog covers with whole machines."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from benchmarks.searches import design
from benchmarks.servers import Servers
from benchmarks.table import Row, number
from polispast_common.answers import sections_of

CAPACITIES_T = (1, 2, 3.2, 5, 6.3, 8, 10, 12.5, 16, 20, 25, 32, 50)
LIFT_HEIGHTS_M = (6, 8, 10, 12, 16, 20, 32)
HOIST_SPEEDS_M_MIN = (4, 5, 8, 10, 12, 16, 20)
DUTIES = ("M3", "M4", "M5", "M6", "M7", "M8")


class Shares(NamedTuple):
    passing: int
    complete: int
    repeated: int
    """Whose design, posted back, gives the same parts and results in every section."""


def drawn(count: int) -> list[dict]:
    """The same points every time, with as many in each duty."""
    random = Random(0)
    return [
        {
            "capacity_t": random.choice(CAPACITIES_T),
            "lift_height_m": random.choice(LIFT_HEIGHTS_M),
            "hoist_speed_m_min": random.choice(HOIST_SPEEDS_M_MIN),
            "duty": DUTIES[place % len(DUTIES)],
        }
        for place in range(count)
    ]


def shares(points: list[dict]) -> Shares:
    passing = complete = repeated = 0
    for sent in points:
        body = design(sent)
        passing += body["verdict"] == "pass"
        complete += body["verdict"] == "pass" and body["complete"]
        repeated += _machine(design(body["design"])) == _machine(body)
    return Shares(passing, complete, repeated)


def _machine(body: dict) -> dict:
    return {
        path: (one["results"], {role: part["designation"] for role, part in one["parts"].items()})
        for path, one in sections_of(body)
    }


def hoist_range(_: Servers) -> Iterator[Row]:
    count = 1200
    passing, complete, repeated = shares(drawn(count))
    work = f"Hoists of 1 to 50 t, of {number(count)}"
    yield _share(f"{work}: pass", passing, count, 99.5)
    yield _share(f"{work}: passes that are complete", complete, passing, 65)
    yield _share(f"{work}: the same when posted back", repeated, count, 100)


def _share(work: str, part: int, whole: int, least_pct: float) -> Row:
    pct = 100 * part / whole
    return Row(work, str(part), "", f"{pct:.1f} %", f"at least {least_pct:g} %", pct >= least_pct)
