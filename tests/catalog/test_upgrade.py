"""An upgrade ships other tables and keeps what the company put in."""

from dataclasses import replace

import psycopg
import pytest

from polispast_catalog.declared import shipped_tables
from polispast_catalog.model import Column, release_id
from polispast_catalog.shipped import load_shipped
from polispast_catalog.upgrade import carry_over, install
from polispast_db.migrate import migrate
from tests.catalog.api import ROPE

TODAY = shipped_tables()
OTHER_ROPE = "2688-14-1770"


def edited(tables, name, edit):
    """`tables` with each row of one table as `edit` gives it, or without it if that is None."""
    rows = [new for row in tables[name].rows if (new := edit(row))]
    return {**tables, name: replace(tables[name], rows=rows)}


def changed(tables, name, designations, **values):
    return edited(tables, name, lambda r: r | values if r["designation"] in designations else r)


def without(tables, name, *keys):
    return edited(tables, name, lambda row: None if tables[name].name_of(row) in keys else row)


def names(table):
    return [table.name_of(row) for row in table.rows]


@pytest.fixture(scope="module")
def upgraded(new_database, serve):
    """A company that imported rows, and then installed a version with corrected tables."""
    url = new_database()
    migrate(url)
    load_shipped(url)
    api = serve(url)
    api.imported("ropes", [{"designation": ROPE, "breaking_force_kn": 100}])
    before = api.imported("rules", [{"rule": "hook.load_factor", "value": 1.25}])["release"]
    shipped = changed(TODAY, "ropes", [ROPE, OTHER_ROPE], breaking_force_kn=107)
    rule = TODAY["rules"].rows[0] | {"rule": "winch.new_factor"}
    shipped["rules"] = replace(TODAY["rules"], rows=[*TODAY["rules"].rows, rule])
    with psycopg.connect(url) as db:
        install(db, shipped)
    return api, before, shipped


def test_the_companys_rows_win_and_the_other_corrections_arrive(upgraded):
    api, _, _ = upgraded
    assert api.row("ropes", ROPE)["breaking_force_kn"] == 100
    assert api.row("ropes", OTHER_ROPE)["breaking_force_kn"] == 107
    rules = {rule["rule"]: rule["value"] for rule in api.rows("rules")}
    assert rules["hook.load_factor"] == 1.25
    assert "winch.new_factor" in rules


def test_the_history_keeps_the_old_release_and_the_one_as_shipped(upgraded):
    api, before, shipped = upgraded
    items = api.read("releases")["items"]
    assert [(item["action"], item["current"]) for item in items[:2]] == [
        ("upgrade", True),
        ("shipped", False),
    ]
    assert [item["release"] for item in items[1:3]] == [release_id(shipped), before]


def test_neither_version_starting_again_changes_anything(upgraded):
    api, _, shipped = upgraded
    history = api.read("releases")
    with psycopg.connect(api.database_url) as db:
        install(db, shipped)
    load_shipped(api.database_url)
    assert api.read("releases") == history


def test_a_release_from_before_a_needed_table_is_not_activated(new_database, serve):
    url = new_database()
    migrate(url)
    with psycopg.connect(url) as db:
        old = install(db, {name: t for name, t in TODAY.items() if name != "rod_ends"})
    assert load_shipped(url) == release_id(TODAY)
    api = serve(url)
    codes = [error["code"] for error in api.activate(old).json()["errors"]]
    assert codes == ["incomplete_release", "missing_table"]
    assert api.read(f"releases/{old}/diff/current")["tables"]["rod_ends"]["added"] == 16


def test_a_stock_list_stays_as_the_company_left_it():
    earlier = without(TODAY, "brakes", "ТКГ-800")
    company = edited(earlier, "brakes", lambda row: row if row["series"] == "ТКТ" else None)
    assert names(carry_over(company, earlier, TODAY)["brakes"]) == names(company["brakes"])


def test_a_stock_list_gains_a_row_that_a_new_part_names():
    earlier = without(without(TODAY, "hooks", "26"), "threads", "Tr170x16")
    company = without(earlier, "threads", "M6")
    threads = names(carry_over(company, earlier, TODAY)["threads"])
    assert "Tr170x16" in threads and "M6" not in threads


def test_a_row_that_is_no_longer_shipped_stays_only_if_it_is_the_companys():
    company = changed(TODAY, "ropes", [ROPE], evidence="user")
    ropes = names(carry_over(company, TODAY, without(TODAY, "ropes", ROPE, OTHER_ROPE))["ropes"])
    assert ROPE in ropes and OTHER_ROPE not in ropes


def test_a_new_column_reaches_the_companys_rows():
    company = changed(TODAY, "ropes", [ROPE], evidence="user", breaking_force_kn=100)
    shipped = edited(TODAY, "ropes", lambda row: row | {"strands": 6})
    columns = (*TODAY["ropes"].columns, Column("strands", "integer"))
    shipped["ropes"] = replace(shipped["ropes"], columns=columns)
    rope = carry_over(company, TODAY, shipped)["ropes"].by_key[(ROPE,)]
    assert (rope["strands"], rope["breaking_force_kn"]) == (6, 100)
