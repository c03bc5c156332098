"""A hoist's gearbox lies beside its drum."""

import pytest

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Release
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.shipped import shipped_release

HOIST = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}


def selected(document):
    return calculate(CALCULATIONS["hoist"], Release(document), HOIST)["parts"]["gearbox"]


@pytest.mark.parametrize(("mounting", "taken"), [("vertical", False), (None, True)])
def test_a_lighter_gearbox_is_taken_unless_it_is_vertical(mounting, taken):
    document = shipped_release()
    table, usual = document["tables"]["gearboxes"], selected(document)["designation"]
    row = next(row for row in table["rows"] if row["designation"] == usual)
    light = row | {"designation": "Light", "mass_kg": row["mass_kg"] / 2, "mounting": mounting}
    table["rows"] = [*table["rows"], light]
    assert (selected(document)["designation"] == "Light") is taken
