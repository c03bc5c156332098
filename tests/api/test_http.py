"""What RFC 9110 and RFC 9457 ask of the answers."""

import pytest

from tests.report.orders import HOOK

CURRENT = "/v1/catalog/releases/current"


@pytest.mark.parametrize(
    ("method", "path"),
    [
        ("POST", "/v1/calculations/hook"),
        ("GET", "/v1/calculations"),
        ("GET", "/v1/catalog/tables"),
        ("GET", "/v1/catalog/tables/hooks/rows?format=csv"),
        ("GET", "/v1/nowhere"),
    ],
)
def test_an_answer_that_depends_on_the_language_says_so(server, method, path):
    answer = server.request(method, path, json=HOOK["input"], headers={"Accept-Language": "uk"})
    assert (answer.headers["Content-Language"], answer.headers["Vary"]) == ("uk", "Accept-Language")


def test_a_problems_title_is_the_phrase_of_its_status(server):
    answers = (server.anonymous.get("/v1/reports"), server.post("/v1/calculations/hook", json={}))
    assert [(one.json()["type"], one.json()["title"]) for one in answers] == [
        ("about:blank", "Unauthorized"),
        ("about:blank", "Unprocessable Content"),
    ]


@pytest.mark.parametrize(
    ("header", "status"), [('"{}"', 200), ("*", 200), ('"000000000000"', 412), ('W/"{}"', 412)]
)
def test_a_release_is_activated_only_in_place_of_the_one_that_if_match_names(
    server, header, status
):
    release = server.get("/v1/catalog/releases?limit=0").json()["current"]
    headers = {"If-Match": header.format(release)}
    answer = server.admin.put(CURRENT, json={"release": release}, headers=headers)
    assert answer.status_code == status
