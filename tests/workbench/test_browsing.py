import csv
import io
from uuid import uuid4

import pytest

from polispast_calc.methods import CALCULATIONS
from tests.servers import INPUT
from tests.workbench.visitor import Visitor

LISTED = "//li[not(@hidden)]/a/@href"


def test_every_calculation_is_listed_and_a_search_narrows_the_list(visitor):
    page = visitor.open("/")
    assert set(page.all(LISTED)) == {f"/calculations/{n}" for n in CALCULATIONS}
    assert page.all(LISTED)[:3] == [
        f"/calculations/{n}" for n in ("overhead-crane", "jib-crane", "hoist")
    ]
    with_the_gears = page.all("//section[h2='Transmissions']//a/@href")
    assert {f"/calculations/{n}" for n in ("gear-strength", "shaft", "key")} <= set(with_the_gears)
    found = visitor.open("/", {"q": "ПРУЖИН сжат", "lang": "ru"}).all(LISTED)
    assert found == ["/calculations/compression-spring"]


def test_the_language_is_the_browsers_until_one_is_chosen(visitor):
    visitor.headers["Accept-Language"] = "uk-UA, en;q=0.5"
    page = visitor.open("/calculations/hook", {"capacity_t": 5, "duty": "M5"})
    assert page.text("primary") == "Розрахувати"
    russian = visitor.open("/calculations/hook" + page.all("//a[@lang='ru']/@href")[0])
    assert russian.understood == page.understood
    page = russian.calculate()
    assert (page.tree.get("lang"), page.text("primary")) == ("ru", "Рассчитать")
    assert "МПа" in page.text("summary")


def test_the_catalog_lists_every_table_and_opens_them(server, visitor):
    tables = server.get("/v1/catalog/tables").json()["items"]
    links = visitor.open("/catalog").all("//tbody//th/a/@href")
    assert sorted(links) == sorted(f"/catalog/{table['name']}" for table in tables)
    for table in [one for one in tables if one["row_count"]][::10]:
        page = visitor.open(f"/catalog/{table['name']}")
        assert f"of {table['row_count']}" in page.text("pager")


def test_a_table_is_filtered_by_evidence_paged_and_exported(server, visitor):
    rows = server.get("/v1/catalog/tables/ropes/rows?evidence=derived&limit=500").json()["items"]
    first = visitor.open("/catalog/ropes", {"evidence": "derived"})
    second = visitor.open("/catalog/ropes" + first.all("//*[@class='pager']/a/@href")[0])
    keys = "//table[@class='grid rows']/tbody/tr/td[1]/text()"
    assert first.all(keys) + second.all(keys) == [row["designation"] for row in rows]
    assert "check it against the standard" in first.text("evidence")
    exported = visitor.get(second.all("//a[.='CSV']/@href")[0]).content.decode("utf-8-sig")
    assert len(list(csv.DictReader(io.StringIO(exported)))) == len(rows)


def test_an_imported_row_is_shown_as_text_and_marked_as_imported(own_server):
    sheet = "designation,breaking_force_kn,source\n2688-15-1770,118.5,<b>Certificate</b>\n"
    assert own_server.admin.post("/v1/catalog/tables/ropes/imports", sheet).ok
    with Visitor(own_server.url) as visitor:
        row = visitor.open("/catalog/ropes", {"evidence": "user"}).text("rows")
    assert row.endswith("118.5 imported <b>Certificate</b>")


def test_a_part_is_looked_up_in_any_spelling(visitor):
    (brake,) = visitor.get("/catalog/brakes/suggestions", params={"q": "ткг 300"}).json()
    assert brake["designation"] == "ТКГ-300"
    assert "300\N{NO-BREAK SPACE}mm" in brake["figures"]


@pytest.mark.parametrize(("duty", "torque"), [("M5", "7600"), ("M7", "4250")])
def test_a_gearbox_is_suggested_with_its_rating_at_the_duty(visitor, duty, torque):
    asked = {"q": "Ц2-400-24.9", "duty": duty}
    (gearbox,) = visitor.get("/catalog/gearboxes/suggestions", params=asked).json()
    assert f"{torque}\N{NO-BREAK SPACE}N·m" in gearbox["figures"]
    assert gearbox["figures"].count("N·m") == 1


def test_a_report_made_through_the_api_is_found_read_rechecked_and_reopened(server, visitor):
    hook = {"capacity_t": 10, "duty": "M5", "hook": "10"}
    order = [{"calculation": "hoist", "input": INPUT}, {"calculation": "hook", "input": hook}]
    reference = uuid4().hex
    made = server.post("/v1/reports", json={"reference": reference, "calculations": order}).json()
    design = server.get(made["links"]["self"]).json()["calculations"][0]["design"]

    listed = visitor.open("/reports", {"reference": reference})
    assert "FAILS" in listed.text("grid")
    page = listed.follow("Design of a hoisting mechanism. Forged single hook")
    assert page.follow("Hold this design and edit it").understood == design
    note = page.follow("Read the whole note").response
    assert "default-src 'none'" in note.headers["Content-Security-Policy"]
    assert note.content == server.get(made["links"]["html"]).content
    assert "FAILS" in visitor.open(page.address, {"recheck": 1}).text("limit")


def test_docs_list_every_operation_without_a_key(server, stranger):
    paths = server.get("/v1/openapi.json").json()["paths"].values()
    ids = [
        one["operationId"] for item in paths for name, one in item.items() if name != "parameters"
    ]
    links = stranger.open("/docs").all("//article//li/a/@href")
    assert sorted(links) == sorted(f"/docs/operations/{id}" for id in ids)


@pytest.mark.parametrize(
    ("id", "shown"),
    [
        ("calculateHoist", ["capacity_t required number Rated load, t > 0 · ≤ 200", "wall_mm"]),
        ("calculateHoist", ["drive_type=hydraulic", "drum_length_mm", '"capacity_t": 10']),
        ("createReport", ["Idempotency-Key", "[ReportCalculation]", "201"]),
        ("importTable", ["text/csv", "ImportResult", "403"]),
    ],
)
def test_an_operation_shows_its_example_fields_and_answers(stranger, id, shown):
    page = stranger.open(f"/docs/operations/{id}")
    text = page.text(xpath="//article")
    assert [one for one in shown if one not in text] == []


def test_the_schemas_that_an_operation_links_to_open(stranger):
    links = stranger.open("/docs/operations/calculateHook").all("//*[@class='type']/a/@href")
    assert "/docs/schemas/HooksRow" in links
    for link in set(links):
        assert stranger.open(link).text(xpath="//h1") == link.rpartition("/")[2]
