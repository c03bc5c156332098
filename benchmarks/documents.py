"""Times the 10 t hoist's calculation note in each format, in this process.

Run `python -m benchmarks.documents` from the checkout.
"""

import time
from datetime import UTC, datetime
from statistics import median

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Release
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.shipped import shipped_release
from polispast_report.formats import render
from polispast_report.record import Report

RUNS = 7


def hoist_report(release: Release, run: int) -> Report:
    """A different load each run, so that no cache can hold a finished page or figure."""
    sent = {"capacity_t": 10 - run / 50, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}
    answer = calculate(CALCULATIONS["hoist"], release, sent, trace=True, translations=True)
    return Report(id=f"benchmark-{run}", created_at=datetime.now(UTC), calculations=[answer])


def main() -> None:
    release = Release(shipped_release())
    reports = [hoist_report(release, run) for run in range(RUNS + 1)]
    print(f"{len(reports[0].calculations[0]['steps'])} steps; median of {RUNS} after the first")
    print(f"{'format':8}{'language':10}{'first, ms':>10}{'median, ms':>12}{'size, kB':>10}")
    for format in ("html", "pdf", "docx"):
        for lang in ("en", "ru"):
            times = []
            for report in reports:
                start = time.perf_counter()
                content = render(report, format, lang)
                times.append(1000 * (time.perf_counter() - start))
            first, later, size = times[0], median(times[1:]), len(content) / 1000
            print(f"{format:8}{lang:10}{first:10.0f}{later:12.0f}{size:10.0f}")


if __name__ == "__main__":
    main()
