import io
import json
import os
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4
from zipfile import ZipFile

import pytest

from polispast_common.serving import GUNICORN_SETTINGS
from tests.servers import INPUT
from tests.workbench.visitor import Page, Visitor

HOOK = "/calculations/hook"
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def stored(server, **query):
    return server.get("/v1/reports", params=query).json()


def test_the_answer_leads_with_the_verdict_the_scheme_and_results_and_folds_its_formulas(visitor):
    page = visitor.open("/calculations/hoist")
    marks = ["The design passes", "<figure>", 'id="results"', "Tightest checks", 'id="parts"']
    places = [page.response.text.index(mark) for mark in [*marks, 'id="working"']]
    assert places == sorted(places)
    assert "Actual hoisting speed" in page.text("overview")
    assert not page.text("equation")


def test_a_crane_leads_with_its_general_arrangement(visitor):
    page = visitor.open("/calculations/overhead-crane")
    assert len(page.all("//figure")) == 1
    assert "General arrangement" in page.text("scheme")


def test_a_check_leads_to_its_working_with_a_script_or_without(visitor):
    page = visitor.open("/calculations/hook-block")
    path = page.all("//button[@name='_check']/@value")[0]
    opened = page.press(path)
    assert opened.address.endswith(f"#check-{path}")
    (key,) = opened.all(f"//*[@id='check-{path}']/ancestor::details[@open]/@data-fold")
    (summary,) = page.all("//*[@data-folds]")
    fetched = visitor.post(
        summary.get("data-folds"), f"{summary.get('data-query')}&_fold={key}", headers=FORM
    )
    assert f'id="check-{path}"' in fetched.text


@pytest.mark.parametrize(
    ("typed", "said"),
    [({"scope": "strength"}, "in strength only"), ({"drive.gearbox": "РК-450-40"}, "not made: 2")],
)
def test_a_pass_that_leaves_checks_out_never_looks_like_a_whole_one(visitor, typed, said):
    reference = uuid4().hex
    page = visitor.open("/calculations/hoist", INPUT | typed)
    report = Page(visitor, page.store(_reference=reference))
    rechecked = visitor.open(report.address, {"recheck": 1})
    listed = visitor.open("/reports", {"reference": reference})
    for one in (page, report, rechecked, listed):
        assert not one.tree.find_class("pass") + one.tree.find_class("passes")
    for text in (page.text("jump"), rechecked.text("limit"), listed.text("reports")):
        assert said in text
    assert ("What is missing" in page.text("summary")) == ("scope" not in typed)


def test_a_failure_is_said_in_words(visitor):
    page = visitor.open(HOOK, {"capacity_t": 10, "duty": "M5", "hook": "10"})
    assert page.status == 200
    assert "FAILS" in page.text("jump")
    assert "NOT MET" in page.text("summary")


@pytest.mark.parametrize(
    ("file", "inside"),
    [
        ("brief.pdf", b"%PDF"),
        ("report.pdf", b"%PDF"),
        ("specification.pdf", b"%PDF"),
        ("report.docx", b"word/document.xml"),
        ("bom.xlsx", b"xl/workbook.xml"),
    ],
)
def test_each_file_comes_to_a_visitor_who_has_only_the_cookie(visitor, file, inside):
    page = visitor.open("/calculations/hook-block")
    assert file in page.all("//button[@name='_file']/@value")
    answer = page.store(_file=file)
    assert "Authorization" not in answer.request.headers
    assert answer.headers["Content-Disposition"].startswith("attachment")
    assert inside in answer.content


def test_a_made_part_has_a_drawing_of_its_own(visitor):
    page = visitor.open("/calculations/hook-block")
    offered = page.all("//button[@name='_drawing']/@value")
    assert {"all", "0:crosshead"} <= set(offered)
    sizes = {one: len(page.store(_drawing=one).content) for one in ("all", "0:crosshead")}
    assert sizes["all"] > sizes["0:crosshead"]
    assert b"ENTITIES" in page.store(_drawing=offered[-1]).content


def test_no_file_is_offered_that_would_be_empty(visitor):
    page = visitor.open("/calculations/bearing-designation")
    assert page.all("//button[@name='_file']/@value") == ["brief.pdf", "report.pdf", "report.docx"]


def test_a_file_has_the_title_block_and_the_visitors_language(visitor):
    answer = visitor.open(HOOK, {"lang": "uk"}).store(_file="report.docx", _title="Гак № 7")
    text = ZipFile(io.BytesIO(answer.content)).read("word/document.xml").decode()
    assert "Гак № 7" in text
    assert "Вихідні дані" in text


def test_looking_stores_nothing_and_clicking_again_stores_nothing_more(server, visitor):
    reference, before = uuid4().hex, stored(server)["total"]
    page = visitor.open(HOOK).calculate({"capacity_t": "3,2"})
    assert visitor.get(f"{HOOK}/report?capacity_t=3.2&duty=M5").status_code == 405
    assert stored(server)["total"] == before
    for file in ("report.pdf", "report.pdf", "report.docx"):
        assert page.store(_file=file, _reference=reference).ok
    page.calculate({"capacity_t": "3.2"}).store(_reference=reference)
    assert stored(server, reference=reference)["total"] == 1
    page.calculate({"capacity_t": "4"}).store(_reference=reference)
    assert stored(server, reference=reference)["total"] == 2


def test_a_refused_title_is_shown_again_with_its_cause(visitor):
    page = Page(visitor, visitor.open(HOOK).store(_title="a\x07b", _reference="1042"))
    assert page.status == 422
    assert "control character" in page.text("refusal")
    assert page.all("//input[@name='_reference']/@value") == ["1042"]


def test_more_visitors_than_threads_do_not_deadlock_one_worker(server, visitor):
    reference, count = uuid4().hex, GUNICORN_SETTINGS["threads"] + 4

    def store(_):
        with Visitor(server.url) as one:
            one.cookies.update(visitor.cookies)
            sent = {"designation": "311", "_reference": reference}
            return one.post("/calculations/bearing-designation/report", sent).status_code

    with ThreadPoolExecutor(count) as pool:
        assert set(pool.map(store, range(count))) == {200}
    assert stored(server, reference=reference)["total"] == 1


def test_the_copied_curl_runs_in_a_shell_and_has_no_key(server, visitor):
    name = 'it\'s $HOME `id` "x"'
    page = visitor.open("/calculations/crane-stability").calculate({"masses.0.name": name})
    assert server.api_key not in page.response.text
    env = {"PATH": os.environ["PATH"], "POLISPAST_KEY": server.api_key}
    said = subprocess.run(["sh", "-c", page.curl], env=env, capture_output=True, check=True).stdout
    assert json.loads(said)["input"]["masses"][0]["name"] == name


def test_the_limit_of_a_hook_is_its_rating(visitor):
    page = visitor.open(HOOK, {"capacity_t": 9, "duty": "M5"})
    page = page.press("Find the limit", {"_vary": "capacity_t"})
    assert "Rated load: up to 10 t" in page.text("limit")  # GOST 6627, hook 16
    assert "Rating of the hook" in page.text("limit")
    at_limit = page.follow("Open the design at this limit").understood
    assert (at_limit["capacity_t"], at_limit["hook"]) == (10, "16")


def test_where_no_check_gives_the_page_says_how_far_it_looked(visitor):
    page = visitor.open("/calculations/crane-stability").calculate({"max_capacity_t": "7"})
    page = page.press("Find the limit", {"_vary": "capacity_t", "_direction": "up"})
    assert "no check fails as far as 7 t" in page.text("limit")


def test_a_limit_that_cannot_be_found_is_explained(visitor):
    assert "is a number" in visitor.open(HOOK, {"_vary": "duty"}).text("limit")
    too_small = {"capacity_t": 10, "duty": "M5", "hook": "10", "_vary": "sling_angle_deg"}
    assert "no value passes" in visitor.open(HOOK, too_small).text("limit")


def test_an_address_keeps_its_release_after_an_import_and_offers_the_new_one(own_server):
    with Visitor(own_server.url) as visitor:
        before = visitor.open(HOOK).calculate()
        rule = "rule,value\nhook.load_factor,1.3\n"
        release = own_server.admin.post("/v1/catalog/tables/rules/imports", rule).json()["release"]
        for _ in range(100):  # calc looks for a new release every two seconds
            if release in visitor.open(HOOK).text("answer"):
                break
            time.sleep(0.1)
        again = visitor.open(before.address)
        assert again.text("summary") == before.text("summary")
        assert (
            again.follow("Use the current release").field("load_factor").get("placeholder") == "1.3"
        )


def test_an_address_from_another_server_can_be_moved_to_this_catalog(visitor):
    page = visitor.open(HOOK, {"capacity_t": 5, "duty": "M4", "release": "0123456789ab"})
    assert page.status == 422
    assert page.follow("Use the current release").understood == {"capacity_t": 5, "duty": "M4"}


def test_years_agree_with_their_number(visitor):
    page = visitor.open("/calculations/remaining-life")
    page = page.calculate({"periods.0.duration_years": "1"})
    assert "1 year" in page.text("results")
    assert " 1 years" not in page.text("results")
    page = visitor.open("/calculations/duty-class").calculate({"service_years": "1"})
    recalled = visitor.open(page.address.replace("/duty-class", "/duty-class/recalled"))
    assert "Service life 1 year " in recalled.text("demand")
