from concurrent.futures import ThreadPoolExecutor

import orjson
import pytest

from tests.report.orders import HOIST, HOOK, OVERLOADED_HOOK, count, faults, make, order, unique


def test_a_report_stores_calcs_traced_answer_in_its_own_order(server):
    block = {"designation": "КР.10.00 РР", "checked_by": "Контролёр"}
    response = server.post("/v1/reports", json=order(title="Крюк", title_block=block))
    made = response.json()
    assert (response.status_code, made["verdict"]) == (201, "pass")
    assert response.headers["Location"] == made["links"]["self"]

    record = server.get(made["links"]["self"]).json()
    direct = server.post("/v1/calculations/hook?trace=true&translations=true", json=HOOK["input"])
    assert orjson.dumps(record["calculations"]) == orjson.dumps([direct.json()])
    assert (record["format"], record["title"]) == (1, "Крюк")
    assert (record["release"], record["engine"]) == (made["release"], direct.json()["engine"])
    assert {name: text for name, text in record["title_block"].items() if text} == block


def test_one_failed_calculation_fails_the_report(server):
    assert make(server, HOOK, OVERLOADED_HOOK)["verdict"] == "fail"


def test_every_fault_comes_back_at_once_and_nothing_is_stored(server):
    reference = unique()
    bad = order(
        {"calculation": "hook", "input": {"capacity_t": -1}},
        HOOK,
        {"calculation": "hok", "input": {}},
        {"calculation": "hook"},
        reference=reference,
        title="x" * 301,
        title_block={"designer": "A"},
    )
    assert faults(server.post("/v1/reports", json=bad)).keys() == {
        "title",
        "title_block.designer",
        "calculations.0.input.capacity_t",
        "calculations.0.input.duty",
        "calculations.2.calculation",
        "calculations.3.input",
    }
    assert count(server, reference) == 0


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ([], ""),
        ({}, "calculations"),
        ({"calculations": []}, "calculations"),
        ({"calculations": [HOOK] * 101}, "calculations"),
        ({"calculations": HOOK}, "calculations"),
        ({"calculations": [None]}, "calculations.0"),
        (order({"calculation": "hook", "input": [1]}), "calculations.0.input"),
        (order({"calculation": "hook/limit", "input": {}}), "calculations.0.calculation"),
        (order({"calculation": "", "input": {}}), "calculations.0.calculation"),
        (order(title="bell\a"), "title"),
        (order(title=["a"]), "title"),
        (order(title_block="a"), "title_block"),
        (order(release="0123456789ab"), "release"),
        (order(release="../tables"), "release"),
    ],
)
def test_a_bad_request_names_its_field(server, body, field):
    assert list(faults(server.post("/v1/reports", json=body))) == [field]


def test_nan_in_an_optional_input_is_refused_and_not_dropped(server):
    sent = '{"capacity_t": 10, "duty": "M5", "load_factor": NaN}'
    body = f'{{"calculations": [{{"calculation": "hook", "input": {sent}}}]}}'
    assert list(faults(server.post("/v1/reports", data=body))) == [
        "calculations.0.input.load_factor"
    ]


def test_calcs_faults_come_in_the_language_of_the_request(server):
    sent = {"capacity_t": 10}
    response = server.post("/v1/reports?lang=uk", json=order({**HOOK, "input": sent}))
    direct = server.post("/v1/calculations/hook?lang=uk", json=sent)
    assert response.json()["errors"][0]["message"] == direct.json()["errors"][0]["message"]


def test_fields_are_read_as_an_erp_system_sends_them(server):
    made = make(server, title=" Hook\r\nblock ", reference=1042, title_block=None, release=None)
    assert (made["title"], made["reference"]) == ("Hook block", "1042")


@pytest.mark.parametrize("report_id", ["nope", "00000000-0000-4000-8000-000000000000"])
def test_an_unknown_report_is_not_found(server, report_id):
    response = server.get(f"/v1/reports/{report_id}/report.pdf")
    assert (response.status_code, response.json()["code"]) == (404, "unknown_report")


def test_reports_need_a_key(server):
    assert server.anonymous.get(make(server)["links"]["html"]).status_code == 401


def test_a_repeat_with_the_same_key_gets_the_same_report(server):
    reference, headers = unique(), {"Idempotency-Key": unique()}
    body = order(reference=reference)
    first = server.post("/v1/reports", json=body, headers=headers)
    again = server.post("/v1/reports", json=dict(reversed(body.items())), headers=headers)
    assert (again.status_code, again.content) == (201, first.content)
    assert again.headers["Idempotent-Replayed"] == "true"
    assert "Idempotent-Replayed" not in first.headers
    assert count(server, reference) == 1


def test_requests_that_race_with_one_key_make_one_report(server):
    reference, headers = unique(), {"Idempotency-Key": unique()}

    def post(_):
        return server.post("/v1/reports", json=order(reference=reference), headers=headers)

    with ThreadPoolExecutor(8) as pool:
        assert len({response.json()["id"] for response in pool.map(post, range(8))}) == 1
    assert count(server, reference) == 1


def test_a_key_is_refused_for_another_request(server):
    headers = {"Idempotency-Key": unique()}
    server.post("/v1/reports", json=order(), headers=headers)
    other = server.post("/v1/reports", json=order(OVERLOADED_HOOK), headers=headers)
    assert faults(other) == {"Idempotency-Key": "idempotency_key_reused"}


def test_a_refused_request_does_not_use_up_its_key(server):
    headers = {"Idempotency-Key": unique()}
    server.post("/v1/reports", json=order({**HOOK, "input": {}}), headers=headers)
    assert server.post("/v1/reports", json=order(), headers=headers).status_code == 201


def test_each_api_key_has_idempotency_keys_of_its_own(server):
    headers = {"Idempotency-Key": unique()}
    clients = (server, server.admin)
    ids = {one.post("/v1/reports", json=order(), headers=headers).json()["id"] for one in clients}
    assert len(ids) == 2


def test_the_list_pages_from_the_newest(server):
    reference = unique()
    made = [make(server, reference=reference) for _ in range(3)]
    page = server.get("/v1/reports", params={"reference": reference, "limit": 2, "offset": 1})
    assert page.json() == {"items": [made[1], made[0]], "total": 3, "limit": 2, "offset": 1}


def test_the_list_filters(server):
    reference = unique()
    hoist, hook = (make(server, one, reference=reference) for one in (HOIST, OVERLOADED_HOOK))
    sections = server.get(hoist["links"]["self"]).json()["calculations"][0]["sections"]
    bolt = sections["drum"]["sections"]["anchorage"]["parts"]["bolt"]["designation"]
    gearbox = sections["drive"]["parts"]["gearbox"]["designation"]

    def found(**query):
        listed = server.get("/v1/reports", params={"reference": reference, **query})
        return listed.json()["items"]

    assert found(verdict="fail") == [hook]
    assert found(calculation="hoist") == [hoist]
    assert found(release=hook["release"]) == [hook, hoist]
    assert found(part=bolt.replace("M", "м ")) == [hoist]
    assert found(part=gearbox.lower().replace("-", " – ").replace(".", ",")) == [hoist]
    assert found(part="12", table="hooks") == [hook]
    assert found(part="20", table="hooks") == []
    assert found(part="20") == [hook, hoist]  # the steel
    assert found(part="%") == []


@pytest.mark.parametrize("query", ["verdict=ok", "limit=0", "offset=-1", "table=hooks", "prt=1"])
def test_a_bad_filter_is_refused(server, query):
    assert list(faults(server.get(f"/v1/reports?{query}"))) == [query.partition("=")[0]]
