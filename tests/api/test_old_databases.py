"""A database that a released version made opens in this one, with nothing lost."""

import csv
import io

import ezdxf
import pytest

from polispast_common.answers import sections_of
from polispast_common.dotted import flat
from tests.api.files import docx_text, pdf_text, xlsx_text
from tests.api.frozen import read_json, versions
from tests.api.openapi import examples
from tests.report.documents import notes
from tests.report.orders import make
from tests.workbench.visitor import Visitor


@pytest.fixture(scope="module", params=versions(), ids=str)
def released(request):
    return request.param


@pytest.fixture(scope="module")
def contents(released):
    return read_json(released.contents)


@pytest.fixture(scope="module")
def upgraded(released, contents, new_database, start_server):
    url = new_database()
    released.restore_into(url)
    server = start_server(
        env={"POLISPAST_DATABASE_URL": url, "POLISPAST_API_KEYS": contents["api_key"]}
    )
    yield server
    server.stop()


def holds(actual, expected):
    return dict(flat(expected)).items() <= dict(flat(actual)).items()


def test_its_reports_are_listed_and_found_by_their_parts(upgraded, contents):
    summaries = [report["summary"] for report in contents["reports"]]
    assert holds(upgraded.get("/v1/reports").json()["items"], summaries[::-1])
    found = upgraded.get("/v1/reports", params={"part": contents["imported"]["row"]["designation"]})
    assert [one["id"] for one in found.json()["items"]] == [summaries[0]["id"]]


def test_its_reports_keep_their_figures_and_their_bills(upgraded, contents):
    for report in contents["reports"]:
        links = report["summary"]["links"]
        assert holds(upgraded.get(links["self"]).json()["calculations"], report["answers"])
        items = upgraded.get(links["bom_json"]).json()["items"]
        assert [[item["role"], item["designation"]] for item in items] == report["bill"]


@pytest.mark.parametrize(
    ("link", "lang", "text_of"),
    [
        ("html", "uk", bytes.decode),
        ("pdf", "ru", pdf_text),
        ("docx", "en", docx_text),
        ("bom_csv", "ru", bytes.decode),
        ("bom_xlsx", "en", xlsx_text),
    ],
)
def test_its_reports_render(upgraded, contents, link, lang, text_of):
    for report in contents["reports"]:
        response = upgraded.get(report["summary"]["links"][link], params={"lang": lang})
        assert response.status_code == 200, response.text
        _, first_part = report["bill"][0]
        assert first_part in text_of(response.content)


@pytest.mark.parametrize(
    ("format", "detail"),
    [("html", "full"), ("html", "brief"), ("pdf", "brief"), ("docx", "brief")],
)
def test_its_notes_show_every_check_as_it_was_stored(upgraded, contents, format, detail):
    for report in contents["reports"]:
        path = report["summary"]["links"]["self"]
        content = upgraded.get(f"{path}/report.{format}?detail={detail}").content
        printed = notes.numbers_in(notes.text_of(content, format))
        for answer in upgraded.get(path).json()["calculations"]:
            for _, section in sections_of(answer):
                for check in section["checks"].values():
                    for figure in (abs(check["value"]), abs(check["limit"])):
                        assert any(abs(one - figure) <= 5.1e-4 * figure for one in printed), check


def test_its_reports_have_a_specification(upgraded, contents):
    for report in contents["reports"]:
        said = pdf_text(
            upgraded.get(f"{report['summary']['links']['self']}/specification.pdf").content
        )
        assert report["bill"][0][1] in said


def test_its_hoist_is_drawn(upgraded, contents):
    drawing = upgraded.get(contents["reports"][0]["summary"]["links"]["dxf"]).content.decode()
    assert len(ezdxf.read(io.StringIO(drawing, newline=None)).modelspace()) > 0


def test_its_designs_can_be_rechecked(upgraded, contents):
    for report in contents["reports"]:
        recheck = upgraded.post(report["summary"]["links"]["recheck"]).json()
        assert recheck["stored_verdict"] == report["summary"]["verdict"]
        assert [one["errors"] for one in recheck["calculations"]] == [[]] * len(report["answers"])


def test_each_of_its_calculations_is_answered_under_its_release(upgraded, released, contents):
    pinned = {"release": contents["imported"]["release"]}
    statuses = {
        id: upgraded.post(f"/v1/calculations/{id}", params=pinned, json=example).status_code
        for id, example in examples(read_json(released.openapi)).items()
    }
    assert len(statuses) > 50
    assert [id for id, status in statuses.items() if status != 200] == []


@pytest.mark.parametrize("release", ["current", "the import's own"])
def test_its_imported_row_is_kept(upgraded, contents, release):
    imported = contents["imported"]
    query = {"designation": imported["row"]["designation"]}
    query["release"] = release if release == "current" else imported["release"]
    (row,) = upgraded.get(f"/v1/catalog/tables/{imported['table']}/rows", params=query).json()[
        "items"
    ]
    assert holds(row, imported["row"] | {"evidence": "user"})


def test_a_retry_from_before_the_upgrade_gets_the_same_report(upgraded, contents):
    for report in contents["reports"]:
        again = upgraded.post("/v1/reports", json=report["request"], headers=report["headers"])
        assert again.json()["id"] == report["summary"]["id"]


def test_its_reports_are_found_by_their_words(upgraded, contents):
    summary = contents["reports"][0]["summary"]
    found = upgraded.get("/v1/reports", params={"q": f"{summary['reference']} ПОДЪЕМ"}).json()
    assert [one["id"] for one in found["items"]] == [summary["id"]]


def test_its_bills_are_trees_that_carry_their_verdicts(upgraded, contents):
    for report in contents["reports"]:
        summary = report["summary"]
        text = upgraded.get(summary["links"]["bom_csv"], params="view=tree").content
        rows = list(csv.DictReader(io.StringIO(text.decode("utf-8-sig"))))
        assert {(row["verdict"], row["release"]) for row in rows} == {
            (summary["verdict"], summary["release"])
        }
        assert rows[0]["level"] == "0"
        assert sum(row["kind"] != "assembly" for row in rows) == len(report["bill"])
    rope = upgraded.get(contents["reports"][0]["summary"]["links"]["bom_json"]).json()["items"][0]
    derived = {"table": "ropes", "evidence": "user", "unit_code": "MTR", "parent": ""}
    assert holds(rope, derived)
    assert rope["unit_mass_kg"] == pytest.approx(contents["imported"]["row"]["mass_kg_m"], rel=1e-4)


def test_its_report_can_be_superseded_and_compared_with_its_successor(upgraded, contents):
    """This test and the next come last, since they store reports."""
    old = contents["reports"][1]
    hook, *others = old["request"]["calculations"]
    mended = hook | {"input": hook["input"] | {"hook": "16"}}
    path = old["summary"]["links"]["self"]
    record = upgraded.get(path).json()
    new = make(upgraded, mended, *others, supersedes=record["id"], release=record["release"])
    assert upgraded.get(path).json() == record | {"superseded_by": new["id"]}

    found = upgraded.get(f"{path}/diff/{new['id']}").json()
    assert found["inputs"] == [
        {"calculation_index": 0, "field": "hook", "before": "12", "after": "16"}
    ]
    changes = [(line["role"], line["change"]) for line in found["lines"]]
    assert changes == [("hook", "replaced")]
    rated = next(check for check in found["checks"] if check["check"] == "rated_capacity")
    assert (rated["before"]["passed"], rated["after"]["passed"]) == (False, True)
    assert not any(upgraded.get(f"{path}/diff/{record['id']}").json().values())


def test_its_hoist_stored_again_differs_in_no_line_until_a_size_is_changed(upgraded, contents):
    old = contents["reports"][0]
    design, summary = old["answers"][0]["design"], old["summary"]

    def changed_roles(sent):
        new = make(upgraded, {"calculation": "hoist", "input": sent}, release=summary["release"])
        found = upgraded.get(f"{summary['links']['self']}/diff/{new['id']}").json()
        return [(line["role"], line["change"]) for line in found["lines"]]

    assert changed_roles(design) == []
    thicker = design["drum"] | {"wall": {"wall_mm": design["drum"]["wall"]["wall_mm"] + 5}}
    assert ("drum", "replaced") in changed_roles(design | {"drum": thicker})


def test_its_reports_open_and_are_compared_in_the_workbench(upgraded, contents):
    ids = [report["summary"]["id"] for report in contents["reports"]]
    with Visitor(upgraded.url) as visitor:
        visitor.enter(upgraded.api_key)
        assert len(visitor.open("/reports").all("//input[@name='id']")) >= len(ids)
        for id in ids:
            assert visitor.open(f"/reports/{id}").follow("Open the input").text("verdict")
        assert visitor.open("/reports/compare", [("id", id) for id in ids[:2]]).text("lines")
