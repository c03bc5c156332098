import json
from hashlib import sha256

import pytest

from tests.workbench.visitor import Page, Visitor

HOOK = "/calculations/hook?capacity_t=5&duty=M5"
KEY_FORM = "//form[@action='/key']"
MARKUP = '"><img src=x onerror=alert(1)>{{7*7}}'


@pytest.mark.parametrize(
    "path",
    [
        "/",
        HOOK,
        "/calculations/hoist/alternatives",
        "/catalog/ropes",
        "/calculations/hoist/repair",
        "/calculations/hoist/parts",
        "/calculations/hoist/recalled",
        "/catalog/ropes/import",
        "/catalog/ropes/rows.csv",
        "/reports",
        "/reports/1/bom.csv",
    ],
)
def test_without_a_key_a_page_only_asks_for_one(stranger, path):
    page = stranger.open(path)
    assert page.status == 401
    assert page.all("//main//input/@name") == ["_next", "_key"]


def test_the_key_is_asked_for_once_and_leads_to_the_page_that_was_wanted(server, stranger):
    answer = stranger.open(HOOK).send(KEY_FORM, {"_key": f" {server.api_key} "})
    assert Page(stranger, answer).understood == {"capacity_t": 5, "duty": "M5"}
    cookie = answer.history[0].headers["Set-Cookie"].split("; ")
    assert {"HttpOnly", "SameSite=Strict"} <= set(cookie)
    assert stranger.open("/reports").status == 200
    stranger.post("/key/forget")
    assert stranger.open("/reports").status == 401


def test_behind_tls_the_cookie_is_for_tls_only(server, stranger):
    sent, headers = {"_key": server.api_key}, {"X-Forwarded-Proto": "https"}
    answer = stranger.post("/key", sent, headers=headers, allow_redirects=False)
    assert "Secure" in answer.headers["Set-Cookie"].split("; ")


@pytest.mark.parametrize("key", ["wrong-key", "ключ", "a\r\nb"])
def test_a_wrong_key_is_refused_and_not_kept_or_echoed(stranger, key):
    answer = stranger.enter(key)
    assert answer.status_code == 401
    assert "not valid" in answer.text
    assert key not in answer.text
    assert not stranger.cookies


def test_a_form_sent_after_the_key_is_gone_is_not_lost(server, visitor):
    form = visitor.open(HOOK)
    visitor.cookies.clear()
    asked = form.calculate({"capacity_t": "8"})
    kept = Page(visitor, asked.send(KEY_FORM, {"_key": server.api_key}))
    assert Page(visitor, kept.send("//main/form")).understood["capacity_t"] == 8


@pytest.mark.parametrize("next", ["//other.invalid", "/\\other.invalid", "https://other.invalid"])
def test_the_key_page_leads_to_no_other_site(visitor, next):
    answer = visitor.get("/key", params={"next": next}, allow_redirects=False)
    assert answer.headers["Location"] == "/"


def test_the_cookie_does_not_open_the_api(visitor):
    assert visitor.get("/v1/reports").status_code == 401


def test_the_api_is_called_with_the_visitors_key_which_no_log_holds(server, stranger):
    stranger.enter(server.admin_key)
    for path in (HOOK, "/catalog", "/reports"):
        stranger.get(path, headers={"X-Request-ID": "whose-key"})
    log = server.log.read_text()
    lines = [json.loads(line) for line in log.splitlines() if "whose-key" in line]
    calls = [line for line in lines if line["path"].startswith("/v1/") and line["status"] == 200]
    assert {line["service"] for line in calls} == {"calc", "catalog", "report"}
    assert {line["key"] for line in calls} == {sha256(server.admin_key.encode()).hexdigest()[:12]}
    assert server.admin_key not in log


@pytest.mark.parametrize(
    "path",
    [
        "/calculations/hook/report",
        "/calculations/hook/recalled/confirm",
        "/catalog/brakes/import",
        "/key",
        "/key/forget",
    ],
)
@pytest.mark.parametrize(
    "headers",
    [{"Sec-Fetch-Site": "cross-site"}, {"Sec-Fetch-Site": "same-site"}, {"Origin": "null"}],
)
def test_a_form_of_another_site_is_refused_even_with_the_cookie(server, visitor, path, headers):
    sent = {"capacity_t": 5, "duty": "M5", "_reference": "forged"}
    assert visitor.post(path, sent, headers=headers).status_code == 403
    assert server.get("/v1/reports?reference=forged").json()["total"] == 0


def test_a_server_without_keys_asks_for_none_and_answers_only_as_itself(own_server):
    with Visitor(own_server.url) as visitor:
        page = visitor.open(HOOK)
        assert "Authorization" not in page.curl
        assert page.store(_file="report.pdf").content.startswith(b"%PDF")
        assert visitor.get("/reports", headers={"Host": "other.invalid"}).status_code == 403


@pytest.mark.parametrize(
    "path", ["/", "/calculations/hoist", "/catalog/ropes", "/reports", "/docs"]
)
def test_a_page_has_a_strict_policy_and_needs_nothing_that_it_forbids(visitor, stranger, path):
    page = visitor.open(path)
    policy = page.response.headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy
    assert not page.all(
        "//style | //@style | //script[not(@src)] | //@*[starts-with(name(), 'on')]"
    )
    for source in set(page.all("//@src | //link/@href")):
        assert source.startswith("/static/")
        assert stranger.get(source).ok


def test_typed_markup_stays_text_on_every_page(visitor):
    own = {"rope": MARKUP, "rope.diameter_mm": 20, "rope.breaking_force_kn": 300}
    answered = visitor.open("/calculations/rope", {"capacity_t": 5, "duty": "M5", **own})
    pages = [
        answered,
        Page(visitor, answered.store(_title=MARKUP, _reference=MARKUP)),
        answered.press("Replace: Rope", {"_title": MARKUP}).press("Search", {"_words": MARKUP}),
        visitor.open("/reports", {"reference": MARKUP}),
        visitor.open("/calculations/hook", {MARKUP: MARKUP, "duty": MARKUP, "release": MARKUP}),
        visitor.open("/catalog/ropes", {"q": MARKUP}),
        visitor.open("/", {"q": MARKUP}),
    ]
    for page in pages:
        assert not page.all("//main//img | //@onerror")
        assert MARKUP in page.text() or MARKUP in page.all("//input/@value")
