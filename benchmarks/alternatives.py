"""How much lighter the lightest alternative is than the plain hoist, over the sweep.

Run `python -m benchmarks.alternatives [N]` from the checkout; N takes every Nth point.
"""

import sys
import time
from statistics import median, quantiles

from benchmarks.sweep import SWEEP
from polispast_calc.alternatives import alternatives
from polispast_calc.answer.build import calculate
from polispast_calc.engine import Release
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.shipped import shipped_release


def main() -> None:
    release = Release(shipped_release())
    points = SWEEP[:: int(sys.argv[1]) if sys.argv[1:] else 1]
    savings_pct, counts, seconds = [], [], []
    for sent in points:
        plain = calculate(CALCULATIONS["hoist"], release, sent)
        if plain["verdict"] == "pass":
            start = time.process_time()
            items = alternatives(release, sent)["items"]
            seconds.append(time.process_time() - start)
            counts.append(len(items))
            savings_pct.append(100 * (1 - items[0]["mass_kg"] / plain["results"]["mass_kg"]))
    lower, middle, upper = quantiles(savings_pct, n=4)
    print(f"{len(savings_pct)} of {len(points)} points pass as a plain hoist")
    print(f"Mass saved: median {middle:.1f} %, quartiles {lower:.1f} and {upper:.1f} %")
    print(f"Least {min(savings_pct):.1f} %, most {max(savings_pct):.1f} %")
    print(f"Median of {median(counts):.0f} designs, in {median(seconds):.2f} s of CPU")


if __name__ == "__main__":
    main()
