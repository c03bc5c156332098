"""Releases: frozen, named by their content, compared and rolled back."""

import subprocess
import sys
from datetime import UTC, datetime, timedelta

import psycopg
import pytest

from polispast_catalog.routes import schemas
from polispast_catalog.shipped import load_shipped, shipped_release
from polispast_cli.connection import Client
from polispast_db.migrate import migrate
from tests.catalog.api import ROPE, counts
from tests.servers import ADMIN_KEY, API_KEY

DERATED = [{"designation": ROPE, "breaking_force_kn": 100}]
START = """
import sys
from polispast_catalog.shipped import load_shipped
from polispast_db.migrate import migrate
print(flush=True), input()
migrate(sys.argv[1])
print(load_shipped(sys.argv[1]))
"""


def test_the_database_gives_back_the_shipped_release(api):
    assert api.read("releases/current") == shipped_release()


def test_a_poll_is_answered_without_a_body_until_the_release_changes(api):
    held = {"If-None-Match": api.get("/v1/catalog/releases/current").headers["ETag"]}
    same = api.get("/v1/catalog/releases/current", headers=held)
    assert (same.status_code, same.content) == (304, b"")
    release = api.imported("ropes", DERATED)["release"]
    changed = api.get("/v1/catalog/releases/current", headers=held)
    assert (changed.status_code, changed.headers["ETag"]) == (200, f'"{release}"')
    assert changed.json()["release"] == release


def test_an_import_leaves_the_earlier_release_as_it_was(api, serve):
    earlier = api.get("/v1/catalog/releases/current")
    api.imported("ropes", DERATED)
    fresh = serve(api.database_url)
    assert fresh.get(f"/v1/catalog/releases/{earlier.json()['release']}").content == earlier.content
    assert fresh.row("ropes", ROPE)["breaking_force_kn"] == 100


def test_processes_that_start_at_once_load_the_tables_once(new_database, serve):
    url = new_database()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    starts = [subprocess.Popen([sys.executable, "-c", START, url], **pipes) for _ in range(2)]
    for start in starts:
        start.stdout.readline()
    for start in starts:
        print(file=start.stdin, flush=True)
    [release] = {start.communicate()[0].strip() for start in starts}
    [listed] = serve(url).read("releases")["items"]
    assert (listed["release"], len(listed["activations"])) == (release, 1)


def test_a_restart_keeps_the_companys_release_current(api):
    release = api.imported("ropes", DERATED)["release"]
    migrate(api.database_url)
    assert load_shipped(api.database_url) == release == api.current()


def test_before_the_tables_are_loaded_the_service_says_so(new_database, serve):
    response = serve(new_database()).get("/v1/catalog/tables")
    assert (response.status_code, response.json()["code"]) == (503, "catalog_empty")


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE catalog.table_rows SET cells = '[]'",
        "DELETE FROM catalog.table_rows",
        "TRUNCATE catalog.table_rows",
        "INSERT INTO catalog.table_rows SELECT digest, 9999, '[]' FROM catalog.tables",
        "UPDATE catalog.table_columns SET unit = 'N'",
        "INSERT INTO catalog.table_columns SELECT digest, 99, 'z', 'text', '' FROM catalog.tables",
        "DELETE FROM catalog.release_tables",
        "INSERT INTO catalog.release_tables SELECT release, 'x' || name, digest"
        " FROM catalog.release_tables",
        "TRUNCATE catalog.releases CASCADE",
        "UPDATE catalog.activations SET reason = 'rewritten'",
    ],
)
def test_postgres_refuses_to_change_a_published_release(api, statement):
    with psycopg.connect(api.database_url) as db, pytest.raises(psycopg.errors.RestrictViolation):
        db.execute(statement)


@pytest.mark.parametrize(
    ("type_", "cells"),
    [("number", '["70"]'), ("text", "[17]"), ("integer", "[1.5]"), ("text", "[]")],
)
def test_postgres_refuses_a_cell_of_the_wrong_type(api, type_, cells):
    with psycopg.connect(api.database_url) as db, pytest.raises(psycopg.errors.CheckViolation):
        db.execute("INSERT INTO catalog.table_columns VALUES ('d', 0, 'a', %s, '')", [type_])
        db.execute("INSERT INTO catalog.table_rows VALUES ('d', 0, %s)", [cells])
        db.execute("INSERT INTO catalog.tables VALUES ('d', 'trial', '{a}')")


def test_the_history_tells_when_by_which_key_and_why(api):
    file = [{"designation": ROPE, "breaking_force_kn": 101.25}]
    answer = api.imported("ropes", file, reason="Акт № 5")
    api.activate(answer["previous"], reason="Wrong batch")
    history = api.read("releases")
    newest, oldest = history["items"][0], history["items"][-1]
    assert (newest["release"], newest["current"]) == (answer["release"], False)
    assert (newest["action"], newest["table"], newest["reason"]) == ("import", "ropes", "Акт № 5")
    assert datetime.now(UTC) - datetime.fromisoformat(newest["created_at"]) < timedelta(hours=1)
    assert newest["key_fingerprint"] and ADMIN_KEY not in str(history)
    assert (oldest["action"], oldest["current"]) == ("shipped", True)
    assert oldest["activations"][-1]["reason"] == "Wrong batch"
    assert schemas.ReleaseList().validate(history) == {}


def test_a_diff_shows_each_row_before_and_after(api):
    first = api.imported("ropes", DERATED, source="Test 5")["previous"]
    api.imported("drum_diameters", "diameter_mm\n2240\n")
    diff = api.read(f"releases/{first}/diff/current")
    assert (counts(diff), list(diff["tables"])) == ((1, 1, 0), ["drum_diameters", "ropes"])
    [rope] = diff["tables"]["ropes"]["rows"]
    assert rope["columns"] == ["breaking_force_kn", "source", "evidence"]
    assert (rope["before"]["breaking_force_kn"], rope["after"]["breaking_force_kn"]) == (125.5, 100)
    assert counts(api.read(f"releases/current/diff/{first}")) == (0, 1, 1)
    assert schemas.ReleaseDifference().validate(diff) == {}


def test_rolling_back_and_forward_again_loses_nothing(api):
    answer = api.imported("ropes", DERATED)
    assert api.activate(answer["previous"]).json()["previous"] == answer["release"]
    assert api.row("ropes", ROPE)["evidence"] == "read"
    api.activate(answer["release"])
    assert api.row("ropes", ROPE)["breaking_force_kn"] == 100


@pytest.mark.parametrize("release", ["0123456789ab", "", "a'; --"])
def test_an_unknown_release_is_neither_read_nor_activated(api, release):
    assert api.activate(release).json()["code"] == "unknown_release"
    assert api.get("/v1/catalog/tables", params={"release": release}).status_code == 404


def test_only_an_admin_key_changes_the_catalog(api):
    reader, current = Client(api.url, API_KEY), api.current()
    assert reader.post("/v1/catalog/tables/ropes/imports", json=DERATED).status_code == 403
    assert reader.put("/v1/catalog/releases/current", json={}).status_code == 403
    assert api.current() == current
