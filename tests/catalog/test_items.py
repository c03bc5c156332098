"""A company's own codes for the items of a bill."""

import pytest

from tests.catalog.api import workbook

KEY = "ropes:2688-13-1570"


def codes(api):
    return [(row["item_key"], row["item_code"], row["order"]) for row in api.rows("items")]


def test_it_ships_empty_and_needs_only_a_key_and_a_code(api):
    table = api.read("tables/items")
    assert table["row_count"] == 0
    assert [c["name"] for c in table["columns"] if c["required"]] == ["item_key", "item_code"]
    assert api.refused("items", f"item_key,order\n{KEY},Rope\n") == [(2, "item_code", "required")]


@pytest.mark.parametrize(
    "file",
    [
        f"item_key;item_code\n{KEY};000417\n",
        f"Ключ изделия;Код номенклатуры\n{KEY};000417\n",
        [{"item_key": KEY, "item_code": "000417"}],
        workbook(Codes=[["item_key", "item_code"], [KEY, "000417"]]),
    ],
    ids=["csv", "labels", "json", "xlsx"],
)
def test_a_code_keeps_its_leading_zeros_and_changes_no_other_table(api, file):
    done = api.imported("items", file)
    assert codes(api) == [(KEY, "000417", None)]
    assert list(api.read(f"releases/{done['previous']}/diff/current")["tables"]) == ["items"]


@pytest.mark.parametrize("form", ["csv", "xlsx", "json"])
def test_codes_that_differ_only_in_spelling_stay_apart_through_an_export(api, form):
    rows = [
        (KEY, "ab-01", "Канат " * 30 + "13"),
        ("hooks:16", "AB 01", None),
        ("keys:8x7", "1.10", None),
    ]
    api.imported(
        "items", [dict(zip(("item_key", "item_code", "order"), r, strict=True)) for r in rows]
    )
    assert codes(api) == rows
    again = api.imported("items", api.export("items", form, lang="ru"), mode="replace")
    assert again["release"] == again["previous"]


@pytest.mark.parametrize(
    ("code", "fault"), [("4,60123E+12", "turned_into_number"), ("12.май", "turned_into_date")]
)
def test_a_code_that_a_spreadsheet_rewrote_is_refused(api, code, fault):
    assert api.refused("items", f"item_key;item_code\n{KEY};{code}\n") == [(2, "item_code", fault)]
