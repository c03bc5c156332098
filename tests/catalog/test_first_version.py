"""A company that filled the catalog of 0.1.0, and then upgraded."""

from dataclasses import replace

import psycopg
import pytest

from polispast_catalog import store
from polispast_catalog.declared import EARLIER_RELEASES, shipped_tables
from polispast_catalog.model import release_id
from polispast_catalog.shipped import load_shipped, shipped_release
from polispast_db.migrate import migrate
from tests.api.frozen import Released, read_json
from tests.sources import untranslated

FIRST = next(release for release, version in EARLIER_RELEASES.items() if version == "0.1.0")
FROZEN = Released("0.1.0")
# The company's part, and the shipped one whose figures it has. The last is shipped only now.
OWN = {"Завод-15": ("motors", "МТН 312-6"), "Завод-400": ("gearboxes", "Ц2У-315Н-40")}
OWN["1Ц2У-200-40"] = ("gearboxes", "Ц2У-200-40")
NEW_COLUMNS = {"motors": "shaft_diameter_mm", "gearboxes": "mounting"}


def with_own_parts(tables):
    for name, (table, model) in OWN.items():
        row = next(row for row in tables[table].rows if row["designation"] == model)
        own = row | {"designation": name, "source": "Паспорт", "evidence": "user"}
        tables[table] = replace(tables[table], rows=[*tables[table].rows, own])
    return tables


@pytest.fixture(scope="module")
def upgraded(new_database, serve):
    url = new_database()
    FROZEN.restore_into(url)
    with psycopg.connect(url) as db:
        digests = store.digests(db, store.current(db))
        tables = {name: store.read_table(db, digest) for name, digest in digests.items()}
        before = store.publish(db, with_own_parts(tables))
        store.activate(db, before, FIRST, store.Cause("import", "gearboxes"))
    migrate(url)
    return serve(url), before, load_shipped(url)


@pytest.fixture
def api(upgraded):
    api, _, after = upgraded
    yield api
    api.activate(after).raise_for_status()


def test_the_companys_rows_are_all_that_sets_its_release_apart_from_the_shipped(api):
    tables = api.read("releases/shipped/diff/current")["tables"]
    differing = {row["key"]["designation"] for table in tables.values() for row in table["rows"]}
    assert differing == {*OWN, "Завод-13-1770"}


@pytest.mark.parametrize("name", OWN)
def test_a_companys_part_keeps_its_figures_and_gains_none(api, upgraded, name):
    table = OWN[name][0]
    old, new = api.row(table, name, release=upgraded[1]), api.row(table, name)
    assert NEW_COLUMNS[table] in new.keys() - old.keys()
    assert new == dict.fromkeys(new) | old


def test_a_file_in_the_old_columns_is_still_imported(api, upgraded):
    for name, (table, _) in OWN.items():
        row = api.row(table, name, release=upgraded[1])
        assert api.imported(table, [row | {"designation": f"{name}М"}])["added"] == 1


def test_a_new_column_can_be_filled_in_afterwards(api):
    api.imported("gearboxes", "designation,input_shaft_mm\nЗавод-400,50\n")
    assert api.row("gearboxes", "Завод-400")["input_shaft_mm"] == 50


def test_old_releases_keep_their_ids_titles_and_labels(api):
    for release in FIRST, read_json(FROZEN.contents)["imported"]["release"]:
        assert api.read(f"releases/{release}")["release"] == release
    ropes = api.read("tables/ropes", release=FIRST, lang="uk")
    assert (ropes["title"], ropes["columns"][0]["label"]) == ("Канати сталеві", "Позначення")


def test_the_shipped_release_is_served_whichever_is_current(api):
    response = api.get("/v1/catalog/releases/shipped")
    assert response.json() == shipped_release()
    assert response.headers["ETag"] == f'"{release_id(shipped_tables())}"' != f'"{api.current()}"'
    assert response.headers["Cache-Control"] == "no-cache"
    unchanged = {"If-None-Match": response.headers["ETag"]}
    assert api.get("/v1/catalog/releases/shipped", headers=unchanged).status_code == 304


def test_a_roll_back_to_before_the_upgrade_outlasts_a_restart(api, upgraded):
    before = upgraded[1]
    assert api.activate(before).json()["release"] == before
    assert load_shipped(api.database_url) == before


def test_after_a_roll_back_only_tables_of_the_same_form_take_an_import(api, upgraded):
    api.activate(upgraded[1])
    files = {
        "items": "item_key,item_code\nhooks:16,1\n",
        "gearboxes": "designation,mass_kg\nЗавод-400,500\n",
        "rules": "rule,value\nhook.load_factor,1.25\n",
    }
    for table, file in files.items():
        response = api.send_file(table, file)
        assert (response.status_code, response.json()["code"]) == (409, "outdated_release")
    release = api.imported("ropes", "designation,mass_kg_m\nЗавод-13-1770,0.61\n")["release"]
    assert load_shipped(api.database_url) == release


@pytest.mark.parametrize("lang", ["ru", "uk"])
def test_the_sources_that_stored_reports_cite_are_still_translated(api, lang):
    assert untranslated(api.read(f"releases/{FIRST}"), lang) == []
