"""The calc service's routes, as a client sees them."""

import json

import pytest
from jsonschema import Draft202012Validator

from polispast_calc.methods import CALCULATIONS

HOOK = "/v1/calculations/hook"
TEN_TONNES = {"capacity_t": 10, "duty": "M5"}


def errors(response):
    assert response.status_code == 422
    assert response.headers["Content-Type"] == "application/problem+json"
    return {error["field"]: error for error in response.json()["errors"]}


def test_the_list_has_every_calculation_with_the_hoist_first(server):
    items = server.get("/v1/calculations", params={"lang": "ru"}).json()["items"]
    assert [item["id"] for item in items] == list(CALCULATIONS)
    assert (items[0]["id"], items[0]["group"]) == ("hoist", "hoist")
    assert items[0]["title"] == "Расчёт механизма подъёма груза"


def test_a_description_gives_units_defaults_and_ranges(server):
    described = server.get(HOOK).json()
    inputs = described["input"]["properties"]
    assert described["input"]["required"] == ["capacity_t", "duty"]
    assert inputs["capacity_t"].items() >= {"x-unit": "t", "maximum": 200}.items()
    assert inputs["sling_angle_deg"].items() >= {"default": 45, "x-recommended": [45, 60]}.items()
    assert inputs["hook"]["x-table"] == "hooks"
    assert "FEM 3m" in inputs["duty"]["enum"]
    assert described["results"]["shank_stress_mpa"]["unit"] == "MPa"
    assert described["checks"]["shank_tension"] == {"label": "Shank in tension"}


@pytest.mark.parametrize("calculation", CALCULATIONS)
def test_the_example_and_its_design_meet_the_described_schema(server, calculation):
    described = server.get(f"/v1/calculations/{calculation}").json()
    body = server.post(f"/v1/calculations/{calculation}", json=described["example"]).json()
    validator = Draft202012Validator(described["input"])
    validator.validate(described["example"])
    validator.validate(body["design"])
    assert body["results"].keys() <= described["results"].keys()
    assert body["checks"].keys() <= described["checks"].keys()


def test_the_answer_has_the_documented_form(server):
    body = server.post(HOOK, json=TEN_TONNES).json()
    assert (body["verdict"], body["governing"]) == ("pass", "rated_capacity")
    assert body["design"] == TEN_TONNES | {"hook": "16"}
    assert body["parts"]["hook"].items() >= {"table": "hooks", "origin": "selected"}.items()
    assert body["checks"]["shank_tension"] == {
        "value": pytest.approx(49.87, abs=0.01),
        "relation": "<=",
        "limit": 75,
        "unit": "MPa",
        "utilisation": pytest.approx(0.665, abs=0.001),
        "passed": True,
        "kind": "load",
    }
    (warning,) = body["warnings"]
    assert warning["code"] == "unverified_data"
    assert {"table": "duty_groups", "row": "M5"} in warning["rows"]
    assert "steps" not in body


def test_the_trace_tells_a_default_from_an_override(server):
    sent = TEN_TONNES | {"sling_angle_deg": 30}
    body = server.post(HOOK, params={"trace": "true"}, json=sent).json()
    steps = {step["name"]: step for step in body["steps"]}
    assert steps["shank_stress_mpa"]["formula"] == "4 * design_load_n / (pi * thread.minor_mm ** 2)"
    assert steps["shank_stress_mpa"]["numbers"] == "4 * 98100 / (pi * 50.046 ** 2)"
    assert (steps["load_factor"]["origin"], steps["sling_angle_deg"]["origin"]) == (
        "rules",
        "request",
    )
    assert body["overrides"] == ["sling_angle_deg"]
    assert body["warnings"][0]["message"] == "sling_angle_deg is 30, below the recommended 45."


def test_every_fault_is_named_at_once(server):
    sent = '{"capacity_t": NaN, "load_factor": 0, "yield_factor": -1, "allowable_seat_mpa": 1e308,'
    sent += '"sling_angle_deg": [45], "hook": "77", "colour": "red"}'
    found = errors(server.post(HOOK, data=sent, headers={"Content-Type": "application/json"}))
    assert {field: error["code"] for field, error in found.items()} == {
        "capacity_t": "not_finite",
        "duty": "required",
        "load_factor": "too_small",
        "yield_factor": "too_small",
        "allowable_seat_mpa": "too_large",
        "sling_angle_deg": "wrong_type",
        "hook": "unknown_part",
        "colour": "unknown_input",
    }


@pytest.mark.parametrize("body", ["[]", "null", "7", '"hook"'])
def test_a_body_that_is_no_object_is_refused(server, body):
    assert errors(server.post(HOOK, data=body))[""]["code"] == "wrong_type"


def test_messages_come_in_the_language_asked_for(server):
    sent = {"capacity_t": 250.5, "duty": "M5"}
    found = errors(server.post(HOOK, json=sent, headers={"Accept-Language": "uk-UA, ru;q=0.8"}))
    assert found["capacity_t"]["message"] == "250,5 — забагато. Вкажіть не більше ніж 200."


@pytest.mark.parametrize(
    ("encoding", "content_type"),
    [
        ("utf-8-sig", "application/json"),
        ("utf-16", "application/json"),
        ("cp1251", "application/json; charset=windows-1251"),
    ],
)
def test_a_request_means_the_same_in_any_encoding(server, encoding, content_type):
    typed = json.dumps({"capacity_t": "10,0", "duty": "м5"}, ensure_ascii=False).encode(encoding)
    response = server.post(HOOK, data=typed, headers={"Content-Type": content_type})
    assert response.content == server.post(HOOK, json=TEN_TONNES).content


def test_an_unknown_calculation_offers_the_nearest(server):
    response = server.post("/v1/calculations/hoits", json={})
    assert response.status_code == 404
    assert "Try: hoist" in response.json()["detail"]


@pytest.mark.parametrize("release", ["000000000000", "../tables", "прошлый"])
def test_an_unknown_release_is_refused(server, release):
    found = errors(server.post(HOOK, params={"release": release}, json=TEN_TONNES))
    assert found["release"]["code"] == "unknown_release"


def test_a_misspelt_query_parameter_is_refused(server):
    found = errors(server.post(HOOK, params={"relase": "current"}, json=TEN_TONNES))
    assert "release" in found["relase"]["message"]
