from uuid import uuid4

import pytest

from polispast_report.workbench.title_block import FIELDS, revision_after
from tests.workbench.visitor import Page

HOOK = "/calculations/hook"
NEXT = "Save as the next revision"


def title_block(page):
    return {one.name: one.value for one in page.all("//*[@class='title-block']//input")}


@pytest.fixture
def saved(visitor):
    typed = {"capacity_t": "5", "_title": f"Hook {uuid4().hex}", "_revision": "A"}
    return visitor.open(HOOK).press("Save", typed)


def record(server, page):
    return server.get(f"/v1{page.address}").json()


def test_no_button_loses_the_title_block(visitor):
    typed = {name: f"{name} & Ко" for name, _, _ in FIELDS}
    page = visitor.open(HOOK).calculate(typed).hold().press("Find the limit")
    page = page.calculate({"capacity_t": "many"}).calculate({"capacity_t": "16"})
    page = page.press("Find what to replace").follow("Take these changes")
    page = page.press("Replace: Hook").press("Choose: 20")
    assert title_block(page) == typed


def test_a_report_reopens_as_it_was_typed_or_held(server, visitor):
    typed = {name: f"{name} {uuid4().hex[:8]}" for name, _, _ in FIELDS}
    report = visitor.open(HOOK).press("Save", typed | {"capacity_t": "3,2"})
    assert record(server, report)["title_block"]["letter"] == typed["_letter"]
    reopened, held = report.follow("Open the input"), report.follow("Hold this design and edit it")
    assert reopened.understood == {"capacity_t": 3.2, "duty": "M5"}
    assert held.understood["hook"]
    assert title_block(reopened) == title_block(held) == typed


def test_what_cannot_be_calculated_is_not_saved_and_not_lost(visitor):
    page = visitor.open(HOOK).press("Save", {"capacity_t": "many", "_title": "Hook 9"})
    assert page.status == 422
    assert (page.field("capacity_t").value, title_block(page)["_title"]) == ("many", "Hook 9")


def test_the_next_revision_supersedes_and_is_found_and_compared(server, visitor, saved):
    revised = saved.follow("Open the input").press(NEXT, {"capacity_t": "10"})
    first, second = record(server, saved), record(server, revised)
    assert (second["revision"], second["supersedes"]) == ("B", first["id"])
    assert "has superseded" in visitor.open(saved.address).text("notice")

    found = visitor.open("/reports", {"q": first["title"]})
    assert [cell.text_content().split() for cell in found.tree.find_class("asked")] == [
        ["10", "t", "·", "M5"],
        ["5", "t", "·", "M5"],
    ]
    assert "A superseded" in found.text("reports")
    assert "1–1 of 1" in visitor.open("/reports", {"q": first["title"], "latest": "true"}).text()

    ticked = [("id", id) for id in found.all("//input[@name='id']/@value")]
    compared = visitor.open("/reports/compare", ticked)
    assert "Rated load 5 t → 10 t" in compared.text("changes")
    assert "replaced" in compared.text("lines")
    assert revised.follow("Compare with the previous revision").text() == compared.text()
    assert "Tick two" in visitor.open("/reports/compare", ticked[:1]).text()


def test_a_second_successor_is_refused_and_can_be_saved_apart(server, saved):
    opened = saved.follow("Open the input")
    opened.press(NEXT, {"capacity_t": "8"})
    refused = opened.press(NEXT, {"capacity_t": "10"})
    assert (refused.status, refused.field("capacity_t").value) == (409, "10")
    apart = record(server, refused.press("Save apart"))
    assert (apart["revision"], apart["supersedes"]) == (None, None)


def test_a_reopened_report_that_is_not_changed_is_not_stored_again(visitor, saved):
    revised = saved.follow("Open the input").press(NEXT, {"capacity_t": "8"})
    assert Page(visitor, revised.follow("Open the input").store()).address == revised.address


@pytest.mark.parametrize(
    ("revision", "following"),
    [
        (None, "1"),
        ("A", "B"),
        ("Ж", "И"),
        ("rev. b", "rev. c"),
        ("09", "10"),
        ("изм. 2", "изм. 3"),
        ("Z", "Z.1"),
        ("draft", "draft.1"),
    ],
)
def test_a_revision_is_followed_by_the_next_of_its_kind(revision, following):
    assert revision_after(revision) == following
