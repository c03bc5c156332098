import json
import re
import select
import socket
from contextlib import ExitStack
from http.client import HTTPResponse
from urllib.parse import urlsplit

import pytest

from tests.deploy.stack import log_of, wait_for_more
from tests.servers import CALCULATE, INPUT, REPORT, wait_until

pytestmark = pytest.mark.deploy


def problem(answer):
    assert answer.headers["Content-Type"] == "application/problem+json"
    assert answer.json()["status"] == answer.status_code
    return answer.status_code, answer.json()["code"]


def send_raw(stack, request):
    connection = socket.create_connection(("127.0.0.1", urlsplit(stack.url).port), timeout=60)
    connection.sendall(request)
    return connection


def test_a_design_and_its_report_come_through(client):
    assert client.post(CALCULATE, json=INPUT).json()["verdict"] == "pass"
    made = client.post("/v1/reports", json=REPORT)
    assert made.status_code == 201
    path = f"/v1/reports/{made.json()['id']}"
    assert REPORT["title"] in client.get(f"{path}/report.html").text
    assert client.get(f"{path}/report.pdf?lang=uk").content.startswith(b"%PDF")
    assert client.get(f"{path}/report.docx").content.startswith(b"PK")
    assert "/v1/catalog/tables" in client.get("/v1/openapi.json").json()["paths"]


def test_no_key_is_401_and_an_api_key_on_an_admin_route_403(stack, client, admin):
    for path in ("/v1/calculations", "/v1/catalog/tables", "/v1/reports", "/metrics"):
        assert problem(stack.client(key=None).get(path)) == (401, "key_required")
    current = {"release": client.get("/v1/catalog/releases/current").json()["release"]}
    assert client.put("/v1/catalog/releases/current", json=current).status_code == 403
    assert admin.put("/v1/catalog/releases/current", json=current).status_code == 200


def test_metrics_count_the_requests_of_every_worker(stack, client):
    def counted():
        series = r'^polispast_http_requests_total\{.*route="/openapi.json".*\} (\S+)$'
        return sum(map(float, re.findall(series, client.get("/metrics").text, re.MULTILINE)))

    before = counted()
    with stack.load(lambda client, _: client.get("/openapi.json")) as answers:
        wait_for_more(answers, 60)
    assert counted() - before == len(answers)


def test_the_gateways_own_refusals_are_problems(client):
    large = client.post(CALCULATE, data=b" " * (32 * 2**20 + 1), headers={"Accept-Language": "uk"})
    assert problem(large) == (413, "too_large")
    assert large.json()["title"] == "Запит завеликий"
    assert problem(client.get("/", params={"q": "x" * 9000})) == (400, "invalid_http")
    assert problem(traced := client.request("TRACE", "/")) == (405, "method_not_allowed")
    assert "POST" in traced.headers["Allow"]
    assert problem(client.get("/.problem/413")) == (404, "not_found")


@pytest.mark.parametrize(
    "head",
    [b"GET / HTTP/3.0", b"POST / HTTP/1.1\r\nTransfer-Encoding: odd", b"GET /\xff\0 HTTP/1.1"],
    ids=["version", "encoding", "bytes"],
)
def test_broken_http_is_a_problem_and_a_line_of_json(stack, head):
    with send_raw(stack, head + b"\r\nHost: localhost\r\n\r\n") as connection:
        answer = HTTPResponse(connection)
        answer.begin()
        assert (answer.status, json.load(answer)["code"]) == (400, "invalid_http")
    send_raw(stack, b"GET /\xff HTTP/1.0\r\n\r\n").recv(1)
    assert all(map(json.loads, log_of(*stack.containers("gateway")).splitlines()))


@pytest.mark.parametrize(
    ("accepted", "lang"),
    [("ru;q=0, en", "en"), ("de, uk-UA;q=0.8, en;q=0.5", "uk"), ("en;q=0.0,RU", "ru"), ("", "en")],
)
def test_the_gateway_refuses_in_the_language_that_is_accepted(client, accepted, lang):
    answer = client.request("TRACE", "/", headers={"Accept-Language": accepted})
    assert answer.headers["Content-Language"] == lang


def test_uploads_without_a_key_cannot_fill_the_gateway(stack, client):
    head = f"POST {CALCULATE} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 32000000\r\n\r\n"
    large = json.dumps(INPUT).ljust(2 * 10**6)
    with ExitStack() as opened:
        stalled = [opened.enter_context(send_raw(stack, head.encode())) for _ in range(3)]
        (refused,) = select.select(stalled, [], [], 25)[0]
        assert refused.recv(100).startswith(b"HTTP/1.1 429")
        assert client.post(CALCULATE, large).ok


def test_a_key_over_its_rate_is_429_and_other_keys_are_not(stack, client, admin):
    def restart_gateway(**limits):
        stack.compose("up", "--detach", "--no-deps", "gateway", **limits)
        wait_until(lambda: stack.client(key=None).get("/healthz").ok)

    restart_gateway(POLISPAST_RATE_PER_S="1", POLISPAST_RATE_BURST="3")
    try:
        answers = [client.get("/healthz?lang=ru") for _ in range(20)]
        assert answers[0].ok
        refused = next(answer for answer in answers if not answer.ok)
        assert problem(refused) == (429, "rate_limited")
        assert (refused.headers["Retry-After"], refused.headers["Content-Language"]) == ("1", "ru")
        assert admin.get("/healthz").ok
    finally:
        restart_gateway()


def test_a_batch_of_ten_megabytes_is_answered_as_a_stream(client):
    hook = '{"capacity_t": 10, "duty": "M5"}'.ljust(1000)
    body = '{"inputs": [' + ",".join([hook] * 10_000) + "]}"
    answer = client.post("/v1/calculations/hook/batch", data=body)
    assert answer.headers["Transfer-Encoding"] == "chunked"
    assert [item["verdict"] for item in answer.json()["items"]] == ["pass"] * 10_000


def test_an_import_of_fifty_thousand_rows_passes(admin):
    (row,) = admin.get("/v1/catalog/tables/motors/rows?limit=1").json()["items"]
    rows = [row | {"designation": f"Own {number}"} for number in range(50_000)]
    answer = admin.post("/v1/catalog/tables/motors/imports?dry_run=true", json=rows)
    assert answer.json()["added"] == 50_000
