from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.servers import INPUT

pytestmark = pytest.mark.browser

PHONE = {"width": 390, "height": 844}


def go(page, name, role="button"):
    """Presses it, and tries the page that follows on a phone too."""
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()
    size = page.viewport_size
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], name
    page.set_viewport_size(size)


def enter(page, **texts):
    for name, text in texts.items():
        page.locator(f".inputs [name='{name}']").fill(text)


def test_a_crane_is_designed_saved_uprated_repaired_revised_and_compared(new_page, own_server):
    page = new_page(server=own_server)
    page.goto("/")
    with page.expect_navigation():
        page.locator(".machines a").first.click()
    page.locator("#title-block summary").click()
    enter(page, capacity_t="5", span_m="10,5", _title="Crane of bay 2", _revision="A")
    go(page, "Calculate")
    expect(page.locator(".verdict")).to_contain_text("The design passes")
    expect(page.locator(".scheme svg").first).to_be_in_viewport()
    go(page, "Save")
    expect(page.get_by_role("heading", level=1)).to_have_text("Crane of bay 2")

    with page.expect_navigation():
        page.get_by_text("Hold this design and edit it").click()
    enter(page, capacity_t="6,3")
    go(page, "Calculate")
    expect(page.locator(".verdict")).to_contain_text("THE DESIGN FAILS")
    page.get_by_text("Keep as it is").click()
    page.locator("[name='_keep.girder']").check()
    go(page, "Find what to replace")
    expect(page.locator("[name='_keep.girder']")).to_be_checked()
    expect(page.locator("[name='_keep.hoist.hook_block.hook.hook']")).to_have_count(1)
    expect(page.locator("[name^='_keep.girder.']")).to_have_count(0)
    with page.expect_navigation():
        page.get_by_text("Take these changes").click()
    expect(page.locator(".verdict")).to_contain_text("The design passes")
    go(page, "Save as the next revision")

    go(page, "Reports", "link")
    page.get_by_label("Title or reference").fill("bay")
    go(page, "Search")
    expect(page.locator(".asked")).to_contain_text(["6.3", "10.5"])
    for box in page.locator(".pick input").all():
        box.check()
    go(page, "Compare the two ticked")
    expect(page.locator(".compared > div")).to_contain_text(["Revision A", "Revision B"])
    expect(page.locator(".changes tr").first).to_contain_text("6.3")
    expect(page.locator(".changes")).not_to_contain_text("Box girder")


def test_a_brake_is_imported_and_the_recalled_rows_are_confirmed(new_page, start_server):
    server = start_server()
    page = new_page(server=server)
    page.goto("/catalog/brakes")
    go(page, "Import a file", "link")
    sheet = "designation,torque_nm\nТКГ-200,280\n".encode()
    page.locator("[type=file]").set_input_files(
        {"name": "brakes.csv", "mimeType": "text/csv", "buffer": sheet}
    )
    page.get_by_label("Source of the figures").fill("Passport 118")
    page.get_by_label("Admin key").fill(server.admin_key)
    go(page, "Show the difference")
    expect(page.locator(".difference")).to_contain_text("300 → 280")
    go(page, "Confirm the import")
    expect(page.get_by_role("status")).to_contain_text("Imported.")

    page.goto(f"/calculations/hoist?{urlencode(INPUT)}")
    go(page, "Confirm the recalled rows")
    expect(page.locator(".recalled-rows")).to_contain_text("M5")
    for box in page.locator(".pick input").all():
        box.check()
    page.get_by_label("Checked against").fill("The standards, by table")
    go(page, "Confirm the ticked rows")
    expect(page.get_by_text("Rows confirmed")).to_be_visible()
    expect(page.locator(".parts tr", has_text="ТКГ-200")).to_contain_text("280")
    expect(page.locator(".badge.recalled")).to_have_count(0)
    expect(page.get_by_role("button", name="Confirm the recalled rows")).to_have_count(0)
    assert server.admin_key not in server.log.read_text()
