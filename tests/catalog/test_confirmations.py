"""A company confirms recalled rows, in one release."""

import pytest

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Release
from polispast_calc.engine import Row as CalcRow
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.confirmation import RowName, confirmed
from polispast_catalog.declared import shipped_tables
from polispast_catalog.routes import schemas
from polispast_cli.connection import Client
from tests.calc.direct import answer, release
from tests.catalog.api import counts
from tests.servers import API_KEY

PATH = "/v1/catalog/confirmations"
SOURCE = "Протокол № 14"
MOTOR = {"table": "motors", "row": "МТН 312-6 25"}
RULE = {"table": "rules", "row": "shaft.static_safety_factor"}


def confirm(api, *rows, source=SOURCE, **query):
    return api.post(PATH, json={"source": source, "rows": rows}, params=query)


def unverified(body):
    return [
        row for one in body["warnings"] if one["code"] == "unverified_data" for row in one["rows"]
    ]


def test_the_rows_that_a_hoist_lists_are_cleared_in_one_release(api):
    hoist = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}
    before = answer("hoist", hoist)
    rows = unverified(before)
    assert {"motors", "rules"} <= {row["table"] for row in rows}
    shipped = api.current()
    done = confirm(api, *rows).json()
    assert schemas.ConfirmationResult().validate(done) == {}
    assert (done["previous"], done["table"], counts(done)) == (shipped, None, (0, len(rows), 0))
    assert {tuple(row["columns"]) for row in done["rows"]} == {("source", "evidence")}
    assert {(r["after"]["source"], r["after"]["evidence"]) for r in done["rows"]} == {
        (SOURCE, "user")
    }
    after = calculate(CALCULATIONS["hoist"], Release(api.read("releases/current")), hoist)
    assert unverified(after) == []
    assert after["results"] == before["results"]


def test_every_shipped_row_is_found_by_the_name_that_a_calculation_gives_it():
    tables = shipped_tables()
    names = [
        RowName(name, row.row_key)
        for name in tables
        for row in release().rows(type(name, (CalcRow,), {}, table=name))
    ]
    after = confirmed(tables, names, SOURCE).values()
    assert [row["evidence"] for table in after for row in table.rows] == ["user"] * len(names)


def test_a_motor_is_confirmed_for_one_duty_cycle_however_it_is_spelt(api):
    done = confirm(api, MOTOR, MOTOR | {"row": "mth 312–6 25"}).json()
    assert (done["table"], counts(done)) == ("motors", (0, 1, 0))
    rows = api.rows("motors", designation="МТН 312-6")
    assert [row["duty_cycle_pct"] for row in rows if row["evidence"] == "user"] == [25]
    assert api.read("releases")["items"][0]["reason"] == f"Confirmed: {SOURCE}"
    assert confirm(api, MOTOR).json()["previous"] == api.current() == done["release"]


def test_a_dry_run_changes_nothing(api):
    trial = confirm(api, MOTOR, RULE, dry_run="true").json()
    assert api.current() == trial["previous"]
    assert confirm(api, MOTOR, RULE).json() == trial | {"dry_run": False}


@pytest.mark.parametrize(
    ("body", "field", "code"),
    [
        ({"rows": [RULE, MOTOR | {"row": "МТН 312-6"}]}, "rows.1.row", "unknown_row"),
        ({"rows": [RULE, {"table": "items", "row": ""}]}, "rows.1.row", "unknown_row"),
        ({"rows": [MOTOR | {"table": "motor"}, RULE]}, "rows.0.table", "unknown_table"),
        ({"rows": [{"table": "motors"}]}, "rows.0.row", "required"),
        ({"rows": [RULE], "source": "  "}, "source", "required"),
        ({"rows": [RULE], "source": None}, "source", "required"),
    ],
)
def test_one_fault_refuses_the_whole_request(api, body, field, code):
    before = api.current()
    response = api.post(PATH, json={"source": SOURCE} | body)
    assert response.status_code == 422
    assert [(e["field"], e["code"]) for e in response.json()["errors"]] == [(field, code)]
    assert api.current() == before


def test_it_takes_an_admin_key_and_some_rows(api):
    assert confirm(Client(api.url, API_KEY), RULE).status_code == 403
    assert confirm(api).json()["errors"][0]["field"] == "rows"
