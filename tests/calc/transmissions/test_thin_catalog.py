"""A company may keep only a few rows of any table."""

import pytest

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Refusal, Release
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.shipped import shipped_release
from polispast_common.faults import Faults
from tests.calc.direct import answer
from tests.calc.varied import good_inputs

GROUP = [name for name, one in CALCULATIONS.items() if one.group == "transmissions"]


@pytest.fixture(scope="module")
def shipped():
    return shipped_release()


@pytest.mark.parametrize("calculation", GROUP)
def test_a_thinned_table_gives_an_answer_or_a_refusal(calculation, shipped):
    inputs = good_inputs(calculation)
    read = {
        row["table"] for sent in inputs for row in answer(calculation, sent, trace=True)["data"]
    }
    refusals = 0
    for name in sorted(read - {"rules"}):
        table = shipped["tables"][name]
        for rows in ([], table["rows"][:1], table["rows"][-1:]):
            release = Release(
                shipped | {"tables": shipped["tables"] | {name: table | {"rows": rows}}}
            )
            for sent in inputs:
                try:
                    calculate(CALCULATIONS[calculation], release, sent)
                except (Refusal, Faults):
                    refusals += 1
    assert bool(refusals) == (read != {"rules"})


def test_the_play_of_large_bearings_does_not_serve_a_small_one(shipped):
    table = shipped["tables"]["bearing_end_play"]
    large = table | {"rows": [row for row in table["rows"] if row["bore_from_mm"] > 50]}
    release = Release(shipped | {"tables": shipped["tables"] | {"bearing_end_play": large}})
    sent = {"bearing_kind": "tapered_roller", "bore_mm": 20, "measured_gap_mm": 3}
    with pytest.raises(Refusal) as refusal:
        calculate(CALCULATIONS["bearing-shim"], release, sent)
    assert refusal.value.field == "bore_mm"
