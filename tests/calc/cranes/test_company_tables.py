"""A company may replace any table with a few rows of its own."""

from functools import cache

import pytest

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Refusal, Release
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.shipped import shipped_release

TABLES = [
    (calculation, table)
    for calculation, tables in {
        "slewing-drive": "motors gearboxes",
        "slewing-bearings": "thrust_bearings radial_bearings",
        "gear-strength": "gear_centre_distances gear_modules gear_face_factors "
        "gear_speed_factors gear_form_factors",
        "shaft": "keys steels shaft_keyway_factors shaft_size_factors",
        "key": "keys",
        "jib-frame": "channels angles buckling_factors",
        "crane-output": "danger_zones",
    }.items()
    for table in tables.split()
]
shipped = cache(shipped_release)


def with_rows(calculation, table, kept):
    tables = shipped()["tables"]
    cut = tables | {table: tables[table] | {"rows": tables[table]["rows"][kept]}}
    method = CALCULATIONS[calculation]
    return calculate(method, Release({"release": "own", "tables": cut}), method.example)


@pytest.mark.parametrize(("calculation", "table"), TABLES)
def test_an_empty_table_is_a_refusal(calculation, table):
    with pytest.raises(Refusal) as raised:
        with_rows(calculation, table, slice(0))
    assert raised.value.code in ("no_candidate", "missing_row")


@pytest.mark.parametrize("table", ["shaft_keyway_factors", "shaft_size_factors"])
def test_a_shaft_beyond_a_short_table_is_refused(table):
    with pytest.raises(Refusal, match="end at"):
        with_rows("shaft", table, slice(2))


def test_a_gear_with_fewer_teeth_than_a_short_table_of_forms_is_refused():
    with pytest.raises(Refusal, match="form factors"):
        with_rows("gear-strength", "gear_form_factors", slice(4, None))
