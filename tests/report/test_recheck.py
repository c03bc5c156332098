from contextlib import closing
from dataclasses import replace

import pytest

from polispast_common.settings import Settings
from polispast_report.app import create_app
from tests.report.orders import HOIST, HOOK, OVERLOADED_HOOK, faults, make, unique


@pytest.fixture(scope="module")
def own_server(start_server):
    return start_server()


@pytest.fixture(scope="module")
def hoist(own_server):
    made = make(own_server, HOIST, HOOK)
    return own_server.get(made["links"]["self"]).json()


@pytest.fixture
def change(own_server, hoist):
    """Imports rows and gives the new release. The first one is current again afterwards."""

    def import_rows(table, rows, mode="merge"):
        done = own_server.admin.post(f"/v1/catalog/tables/{table}/imports?mode={mode}", json=rows)
        assert done.status_code < 300, done.text
        return done.json()["release"]

    yield import_rows
    own_server.admin.put("/v1/catalog/releases/current", json={"release": hoist["release"]})


def test_under_its_own_release_no_example_moves(server):
    ids = [item["id"] for item in server.get("/v1/calculations").json()["items"]]
    examples = [
        {"calculation": id, "input": server.get(f"/v1/calculations/{id}").json()["example"]}
        for id in ids
    ]
    made = make(server, *examples)
    outcome = server.post(made["links"]["recheck"]).json()
    kinds = ("checks", "results", "parts", "errors")
    assert [one for one in outcome["calculations"] if any(one[kind] for kind in kinds)] == []
    assert (outcome["changed"], outcome["release"]) == (False, made["release"])
    assert outcome["verdict"] == made["verdict"]


def test_a_failed_design_still_fails(server):
    outcome = server.post(make(server, OVERLOADED_HOOK)["links"]["recheck"]).json()
    assert (outcome["verdict"], outcome["changed"]) == ("fail", False)
    assert "rated_capacity" in outcome["summary"]


def test_a_derated_rope_fails_its_check_at_once(own_server, hoist, change):
    stored = hoist["calculations"][0]["sections"]["rope"]
    rope, check = stored["parts"]["rope"], stored["checks"]["breaking_force"]
    derated_kn = round(0.98 * check["value"] / 1000, 1)
    release = change(
        "ropes", [{"designation": rope["designation"], "breaking_force_kn": derated_kn}]
    )

    outcome = own_server.post(hoist["links"]["recheck"]).json()
    assert (outcome["stored_verdict"], outcome["verdict"]) == ("pass", "fail")
    assert (outcome["stored_release"], outcome["release"]) == (hoist["release"], release)
    assert "rope.breaking_force" in outcome["summary"]
    moved, untouched = outcome["calculations"]
    assert moved["failed"] == ["rope.breaking_force"]
    [broken] = moved["checks"]
    assert (broken["before"]["passed"], broken["after"]["passed"]) == (True, False)
    assert broken["after"]["limit"] == pytest.approx(1000 * derated_kn)
    assert [one["result"] for one in moved["results"]] == ["rope.actual_rope_factor"]
    assert {
        "part": "rope.rope",
        "designation": rope["designation"],
        "column": "breaking_force_kn",
        "before": rope["breaking_force_kn"],
        "after": derated_kn,
    } in moved["parts"]
    assert (untouched["verdict"], untouched["checks"]) == ("pass", [])

    assert own_server.get(hoist["links"]["self"]).json() == hoist
    earlier = {"release": hoist["release"]}
    assert own_server.post(hoist["links"]["recheck"], json=earlier).json()["changed"] is False
    assert own_server.post(hoist["links"]["recheck"], params=earlier).json()["changed"] is False
    assert make(own_server, **earlier)["release"] == hoist["release"]


def test_a_part_that_is_no_longer_stocked_is_named(own_server, hoist, change):
    brake = hoist["calculations"][0]["parts"]["brake"]["designation"]
    rows = own_server.get("/v1/catalog/tables/brakes/rows").json()["items"]
    release = change("brakes", [row for row in rows if row["designation"] != brake], "replace")

    outcome = own_server.post(hoist["links"]["recheck"]).json()
    assert (outcome["verdict"], outcome["release"]) == ("fail", release)
    [error] = outcome["calculations"][0]["errors"]
    assert (error["field"], error["code"]) == ("drive.brake", "part_gone")
    assert f"“{brake}” (drive.brake) is gone" in outcome["summary"]


def test_an_unknown_or_doubled_release_is_refused(server):
    path = make(server)["links"]["recheck"]
    assert list(faults(server.post(path, json={"release": "0123456789ab"}))) == ["release"]
    assert faults(server.post(f"{path}?release=a", json={"release": "b"})) == {
        "release": "repeated"
    }


def test_many_reports_are_rechecked_at_once_to_find_the_orders_that_an_import_undid(
    own_server, hoist, change
):
    reference = unique()
    first = make(own_server, HOIST, reference=reference)
    in_force = make(own_server, HOIST, reference=reference, supersedes=first["id"], revision="B")
    hook = make(own_server, reference=reference)
    rope = hoist["calculations"][0]["parts"]["rope"]
    derated = {
        "designation": rope["designation"],
        "breaking_force_kn": 0.8 * rope["breaking_force_kn"],
    }
    release = change("ropes", [derated])

    def page(body=None, **query):
        query |= {"reference": reference, "latest": "true"}
        return own_server.post("/v1/reports/recheck", params=query, json=body).json()

    whole = page()
    assert (whole["total"], whole["next_offset"], whole["release"]) == (2, None, release)
    names = ("id", "revision", "stored_verdict", "verdict", "changed", "failed")
    assert [[item[name] for name in names] for item in whole["items"]] == [
        [hook["id"], None, "pass", "pass", False, []],
        [in_force["id"], "B", "pass", "fail", True, ["rope.breaking_force"]],
    ]
    assert page(limit=1)["next_offset"] == 1
    assert page(limit=1, offset=1)["items"] == whole["items"][1:]
    # In the query a release is a filter, and in the body the one to check under.
    assert page(release=release)["total"] == 0
    earlier = {"release": hoist["release"]}
    assert [item["changed"] for item in page(earlier, **earlier)["items"]] == [False, False]


@pytest.mark.parametrize("release", ["0123456789ab", "../tables", "..", "выпуск?"])
def test_an_unknown_release_is_refused_though_no_report_is_found(server, release):
    refused = server.post(f"/v1/reports/recheck?reference={unique()}", json={"release": release})
    assert faults(refused) == {"release": "unknown_release"}


def test_a_page_that_runs_out_of_time_is_cut_short_and_says_where_to_go_on(server, monkeypatch):
    reference = unique()
    made = [make(server, reference=reference)["id"] for _ in range(2)]
    monkeypatch.setattr("polispast_report.recheck.PAGE_TIME_S", 0)
    settings = Settings.from_env({"POLISPAST_API_KEYS": server.api_key})
    urls = {"calc_url": server.url, "catalog_url": server.url, "database_url": server.database_url}
    app = create_app(replace(settings, service_key=server.api_key, **urls))
    with closing(app.extensions["database"]):
        pages = [
            app.test_client()
            .post(
                f"/v1/reports/recheck?reference={reference}&after=start&offset={offset}",
                headers={"Authorization": f"Bearer {server.api_key}"},
            )
            .json
            for offset in (0, 1)
        ]
    assert [[item["id"] for item in page["items"]] for page in pages] == [made[:1], made[1:]]
    assert (pages[0]["limit"], pages[0]["next_offset"], pages[1]["next_offset"]) == (1, 1, None)
