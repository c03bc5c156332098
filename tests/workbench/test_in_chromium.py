"""What needs a browser: the keyboard, the scripts and the layout. On the system's Chromium."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.servers import INPUT

pytestmark = pytest.mark.browser

HOOK = "/calculations/hook"
NARROW = {"width": 360, "height": 740}


def press(page, key):
    with page.expect_navigation():
        page.keyboard.press(key)


def tab_to(page, target):
    for _ in range(40):
        if target.evaluate("one => one === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab does not reach {target}")


def test_from_the_key_to_a_pdf_by_keyboard_alone(new_page, server):
    page = new_page(key=False)
    page.goto("/")
    page.wait_for_url("**/key?*")
    expect(page.get_by_label("API key")).to_be_focused()
    page.keyboard.type(server.api_key)
    press(page, "Enter")
    assert page.evaluate("document.cookie") == ""

    tab_to(page, page.get_by_role("searchbox"))
    page.keyboard.type("horn curved")
    expect(page.locator("main li:visible")).to_have_count(1)
    tab_to(page, page.get_by_role("link", name="Forged single hook"))
    press(page, "Enter")

    tab_to(page, page.get_by_role("textbox", name="Rated load"))
    page.keyboard.type("3,2")
    press(page, "Enter")
    assert "capacity_t=3%2C2&duty=M5&release=" in page.url
    expect(page.locator(".verdict")).to_contain_text("The design passes")
    expect(page.get_by_role("textbox", name="Rated load")).to_be_focused()

    tab_to(page, page.get_by_role("button", name="Brief PDF"))
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_a_part_is_picked_from_the_catalog_and_the_old_answer_is_marked(page):
    page.goto(f"/calculations/hoist?{urlencode(INPUT)}")
    page.get_by_text("Electric drive of a hoist", exact=True).first.click()
    brake = page.locator(".inputs [name='drive.brake']")
    brake.press("ArrowDown")
    in_use = page.get_by_role("listbox").get_by_role("option", selected=True)
    expect(in_use).to_contain_text(brake.get_attribute("placeholder"))
    expect(page.locator(".stale")).to_be_hidden()

    brake.fill("ткг 300")
    expect(page.get_by_role("listbox").get_by_role("option")).to_have_count(1)
    brake.press("ArrowDown")
    brake.press("Enter")
    expect(brake).to_have_value("ТКГ-300")
    expect(page.get_by_role("listbox")).to_be_hidden()
    expect(page.locator(".stale")).to_be_visible()
    press(page, "Enter")
    expect(page.locator(".parts tr", has_text="ТКГ-300")).to_contain_text("as specified")
    expect(page.locator(".moved")).to_contain_text("ТКГ-200")
    expect(brake).to_be_in_viewport()


def test_an_error_leads_to_its_field(page):
    page.goto(HOOK)
    page.get_by_role("textbox", name="Rated load").fill("heavy")
    press(page, "Enter")
    page.get_by_role("alert").get_by_role("link").click()
    expect(page.get_by_role("textbox", name="Rated load")).to_be_focused()
    assert "is not a number" in page.locator("#about-capacity_t").inner_text()


def test_the_foot_of_the_answer_leads_to_the_formulas_and_back(page):
    page.goto(HOOK)
    contents = page.get_by_role("navigation", name="Contents")
    contents.get_by_role("link", name="Formulas").click()
    expect(page.locator(".equation")).to_have_count(0)
    page.locator(".working summary").first.click()
    expect(page.locator(".equation").first).to_be_visible()
    contents.get_by_role("link", name="passes").click()
    expect(page.locator(".verdict")).to_be_in_viewport()


def test_a_failed_check_leads_to_its_working_and_to_its_field(page):
    page.goto(f"/calculations/hoist?{urlencode(INPUT)}&hook_block.hook.hook=14")
    failure = page.locator(".checks .failed", has_text="Rating of the hook").first
    failure.get_by_role("link").first.click()
    expect(page.locator(".inputs [name='hook_block.hook.hook']")).to_be_focused()
    failure.get_by_role("button").click()
    expect(page.locator(".working :is(p, tr):has(:target)")).to_be_in_viewport()


def test_copy_as_curl_fills_the_clipboard(new_page, server):
    page = new_page(permissions=["clipboard-read"])
    page.goto(HOOK)
    page.get_by_text("Copy as curl").click()
    expect(page.get_by_text("✓ Copied")).to_be_visible()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.startswith(f"curl '{server.url}/v1/calculations/hook?release=")
    assert copied.endswith("""-d '{"capacity_t": 10, "duty": "M5"}'""")


def test_an_added_row_is_calculated(page):
    page.goto("/calculations/crane-stability")
    page.get_by_role("button", name="Add a row").click()
    for text in ("777", "-1", "2"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    press(page, "Enter")
    expect(page.locator(".inputs [name='masses.3.mass_kg']")).to_have_value("777")
    expect(page.locator(".verdict")).to_be_visible()


def test_a_point_of_the_plot_leads_to_its_design(page):
    page.goto(f"/calculations/hoist?{urlencode(INPUT)}&reeving_ratio=3")
    with page.expect_navigation():
        page.get_by_role("button", name="Alternatives").click()
    page.locator(".chart a:not(.current)").last.dispatch_event("click")
    row = page.locator("tr:target")
    expect(row).to_be_in_viewport()
    gearbox = row.locator("td").nth(-2).inner_text()
    row.get_by_role("link", name="Open").click()
    expect(page.locator(".inputs [name='drive.gearbox']")).to_have_value(gearbox)
    expect(page.locator(".verdict")).to_contain_text("The design passes")


def test_without_javascript_a_design_is_held_edited_and_downloaded(new_page):
    page = new_page(java_script_enabled=False)
    page.goto(HOOK)
    with page.expect_navigation():
        page.get_by_role("button", name="Hold this design").click()
    page.get_by_role("textbox", name="Rated load").fill("16")
    with page.expect_navigation():
        page.get_by_role("button", name="Calculate").click()
    expect(page.locator(".verdict")).to_contain_text("THE DESIGN FAILS")
    page.get_by_text("Title block").click()
    page.get_by_label("Title", exact=True).fill("Hook 1042")
    with page.expect_download() as download:
        page.get_by_role("button", name="Word").click()
    assert download.value.suggested_filename == "Hook_1042.docx"


def test_a_link_from_another_site_opens_without_asking_again_and_its_form_is_refused(
    browser, server
):
    with browser.new_context() as context:
        context.request.post(f"{server.url}/key", form={"_key": server.api_key})
        page, address = context.new_page(), f"{server.url}{HOOK}"
        other = f"data:text/html,<a href='{address}'>link</a>"
        other += f"<form method=post action='{address}/report'><button>send</button></form>"
        page.goto(other)
        page.get_by_role("link").click()
        expect(page.locator(".verdict")).to_be_visible()
        page.goto(other)
        page.get_by_role("button").click()
        expect(page.get_by_role("alert")).to_contain_text("cross_site_request")


@pytest.mark.parametrize("lang", ["en", "ru", "uk"])
def test_in_a_narrow_window_no_page_scrolls_sideways_and_outcomes_stay_in_sight(new_page, lang):
    page = new_page(viewport=NARROW)
    for path in (
        "/",
        "/catalog",
        "/catalog/gearboxes",
        "/catalog/gearboxes/import",
        "/calculations/hook/recalled",
        "/reports",
        "/docs",
        "/docs/operations/calculateHoist",
        "/calculations/drive-train",
        "/calculations/hook-block",
    ):
        page.goto(f"{path}?lang={lang}")
        assert page.evaluate("document.documentElement.scrollWidth") <= NARROW["width"], path
    outcome = page.locator(".checks .outcome").first.bounding_box()
    assert outcome["x"] + outcome["width"] <= NARROW["width"]
    with page.expect_navigation():
        page.locator("footer .primary").click()
    expect(page.locator(".verdict")).to_be_in_viewport()


def test_every_entry_has_a_name(page):
    page.goto("/calculations/jib-crane?_own=hoist.rope.rope")
    unnamed = """() => [...document.querySelectorAll("input:not([type=hidden]), select")]
        .filter((one) => !one.labels.length && !one.ariaLabel).map((one) => one.name)"""
    assert page.evaluate(unnamed) == []
