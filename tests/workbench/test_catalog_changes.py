import pytest

from tests.workbench.visitor import Visitor

PREVIEW, CONFIRM = "Show the difference", "Confirm the import"
CONFIRM_ROWS = "Confirm the ticked rows"


@pytest.fixture
def admin(own_server):
    with Visitor(own_server.url) as visitor:
        yield visitor


def current(server):
    return server.get("/v1/catalog/releases").json()["current"]


def brake(server, name):
    return server.get("/v1/catalog/tables/brakes/rows", params={"q": name}).json()["items"][0]


def preview(visitor, text, key):
    file = {"file": ("тормоза.csv", text.encode("cp1251"))}
    return visitor.open("/catalog/brakes/import").press(PREVIEW, {"_admin_key": key}, files=file)


def test_a_file_is_imported_only_after_its_difference_is_confirmed(own_server, admin):
    before, key = current(own_server), own_server.admin_key
    page = preview(admin, "Обозначение;torque_nm\nТКГ-400;1400\n", key)
    assert "1500 → 1400" in page.text("difference")
    assert current(own_server) == before
    done = page.press(CONFIRM)
    assert current(own_server) in done.text("limit")
    assert brake(own_server, "ТКГ-400")["torque_nm"] == 1400
    for text in (page.response.text, done.response.text, done.address, own_server.log.read_text()):
        assert key not in text
    assert {"HttpOnly", "Max-Age=900", "SameSite=Strict"} <= set(
        page.response.headers["Set-Cookie"].split("; ")
    )
    admin.post("/key/forget")
    assert admin.open("/catalog/brakes/import").all("//input[@name='_admin_key']")


def test_what_was_not_previewed_is_not_imported(own_server, admin):
    page = preview(admin, "designation,torque_nm\nТКГ-500,2400\n", own_server.admin_key)
    before = current(own_server)
    again = page.press(CONFIRM, {"mode": "replace"})
    assert "Look at the difference again" in again.text("notice")
    assert current(own_server) == before


def test_a_fault_of_the_file_is_shown_with_its_row(own_server, admin):
    page = preview(admin, "designation,torque_nm\nТКГ-500,much\n", own_server.admin_key)
    assert page.status == 422
    assert page.text("refusal").count("Row 2") == 1
    assert "(torque_nm)" in page.text("refusal")
    assert not page.all("//button[@name='previewed']")


def test_a_large_file_survives_its_preview(own_server, admin):
    text = "designation,torque_nm\nТКГ-600,4900\n" + (" " * 1000 + ",\n") * 600
    page = preview(admin, text, own_server.admin_key)
    assert "Imported." in page.press(CONFIRM, files={"file": ("", b"")}).text("limit")


def test_an_ordinary_key_changes_nothing_and_a_typed_key_is_never_echoed(server, visitor, stranger):
    page = preview(visitor, "designation,torque_nm\nТКГ-500,2400\n", server.api_key)
    assert page.status == 401
    assert "needs an admin key" in page.text("refusal")
    assert server.api_key not in page.response.text
    sent = {"capacity_t": 5, "duty": "M5", "_admin_key": server.admin_key}
    asked = stranger.post("/calculations/hook/recalled/confirm", sent)
    assert asked.status_code == 401
    assert server.admin_key not in asked.text


def test_the_ticked_rows_under_a_design_are_confirmed_with_their_source(own_server, admin):
    page = admin.open("/calculations/hook/recalled", {"capacity_t": 5, "duty": "M4", "_title": "7"})
    row = "_row.duty_groups:M4"
    ticked = {row: "1", "_source": "ISO 4301-1, table 6"}
    refused = page.press(CONFIRM_ROWS, ticked | {"_admin_key": "wrong"})
    assert "admin key" in refused.text("refusal")
    assert "Tick the rows" in page.press(CONFIRM_ROWS).text("refusal")

    done = refused.press(CONFIRM_ROWS, {"_admin_key": own_server.admin_key})
    assert "Rows confirmed: 1" in done.text("limit")
    assert current(own_server) in done.address
    assert own_server.admin_key not in done.address
    assert done.all("//input[@name='_title']/@value") == ["7"]
    rows = own_server.get("/v1/catalog/tables/duty_groups/rows?evidence=user").json()["items"]
    assert [(one["duty"], one["source"]) for one in rows] == [("M4", ticked["_source"])]
    assert "has changed meanwhile" in page.press(CONFIRM_ROWS, ticked).text("refusal")
