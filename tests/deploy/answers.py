"""Prints a digest of each of many answers, for one Python to be compared with another."""

import json
from hashlib import sha256

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Release
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.shipped import shipped_release
from polispast_common.faults import Fault, Faults

release = Release(shipped_release())
for calculation in CALCULATIONS.values():
    example = calculation.example
    # Round figures often add up exactly, so each is also moved a little.
    for factor in (1, 0.93, 0.87, 1.09):
        figure = next((n for n, value in example.items() if type(value) in (int, float)), None)
        sent = example | ({figure: example[figure] * factor} if figure else {})
        try:
            answer = json.dumps(calculate(calculation, release, sent, trace=True))
        except (Fault, Faults) as refusal:
            answer = str(refusal)
        print(calculation.id, factor, sha256(answer.encode()).hexdigest())
