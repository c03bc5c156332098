"""Each request has a budget of work, which no clock decides."""

import pytest

from polispast_calc.api import alternatives, calculations, direct, limit
from polispast_calc.app import create_app
from polispast_calc.batch import answers
from polispast_calc.engine import budget
from polispast_common.settings import Settings
from polispast_report.app import create_app as create_report_app
from polispast_report.containment import allowance
from tests.report.orders import HOIST, order
from tests.servers import CALCULATE, INPUT

UNSATISFIABLE = INPUT | {"hook_block": {"plate_thickness_mm": 3}}


@pytest.fixture(scope="module")
def calc(server):
    settings = Settings(catalog_url=server.url, service_key=server.api_key, log_level="error")
    return create_app(settings).test_client()


def work_of(answer):
    return int(answer.headers["X-Work-Done"])


def codes(problem):
    return [error["code"] for error in problem["errors"]]


@pytest.mark.parametrize(
    ("route", "name", "path", "body"),
    [
        (direct, "USUAL_SHEETS", "", UNSATISFIABLE),
        (calculations, "USUAL_SHEETS", "?lang=en", UNSATISFIABLE),
        (limit, "SEARCH_SHEETS", "/limit", {"input": INPUT, "vary": "capacity_t"}),
        (alternatives, "SEARCH_SHEETS", "/alternatives", INPUT | {"reeving_type": "double"}),
    ],
    ids=["plain calculation", "calculation", "limit", "alternatives"],
)
def test_a_request_is_refused_one_variant_short_of_its_need(
    calc, route, name, path, body, monkeypatch
):
    answer = calc.post(CALCULATE + path, json=body)
    assert answer.status_code == 200
    assert work_of(answer) < getattr(route, name) / 20
    monkeypatch.setattr(route, name, work_of(answer) - 1)
    refused = calc.post(CALCULATE + path, json=body)
    assert (refused.status_code, codes(refused.json)) == (422, ["too_much_work"])


def test_a_batch_refuses_an_input_over_its_own_budget_and_all_after_the_batchs(calc, monkeypatch):
    usual = work_of(calc.post(CALCULATE, json=INPUT))
    monkeypatch.setattr(answers, "USUAL_SHEETS", usual)
    monkeypatch.setattr(answers, "BATCH_SHEETS", 3 * usual)
    body = {"inputs": [INPUT, UNSATISFIABLE, INPUT, INPUT, INPUT]}
    with calc.post(f"{CALCULATE}/batch", json=body) as answer:
        items = answer.json["items"]
    assert [item.get("verdict") for item in items] == ["pass", None, "pass", None, None]
    assert [codes(items[place]) for place in (1, 3, 4)] == [["too_much_work"]] * 3
    assert ["another batch" in items[place]["detail"] for place in (1, 3)] == [False, True]


def test_a_report_has_one_budget_for_all_its_calculations(server, calc, monkeypatch):
    assert allowance.REPORT_SHEETS >= budget.USUAL_SHEETS
    usual = work_of(calc.post(f"{CALCULATE}?trace=true", json=INPUT))
    monkeypatch.setattr(allowance, "REPORT_SHEETS", 2 * usual)
    urls = {"database_url": server.database_url, "calc_url": server.url, "catalog_url": "-"}
    app = create_report_app(Settings(**urls, service_key=server.api_key, log_level="error"))
    refused = app.test_client().post("/v1/reports", json=order(*[HOIST] * 100))
    app.extensions["database"].close()
    assert codes(refused.json) == ["too_much_work"]
    assert "first 2 calculations" in refused.json["detail"]
