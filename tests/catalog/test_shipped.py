"""The tables as they ship, against what is declared and documented of them."""

import re
from collections import Counter
from pathlib import Path

import pytest

from polispast_catalog.declared import declarations, in_order, shipped_tables
from polispast_catalog.imports.headings import Headings
from polispast_catalog.imports.plausibility import Plausibility
from polispast_catalog.labels import column_label
from polispast_catalog.language import TRANSLATOR
from polispast_catalog.needs import gaps
from polispast_common.messages import LANGUAGES
from polispast_common.table_titles import table_title
from polispast_db import files

ROOT = Path(__file__).parents[2]
TABLES = shipped_tables()


def test_every_csv_file_is_a_table_with_a_note():
    names = {path.stem for path in (ROOT / "db/polispast_db/tables").glob("*.csv")}
    assert names | {"rules"} == set(TABLES)
    assert all(files.note(name).startswith(f"# {name}\n") for name in TABLES)


@pytest.mark.parametrize("table", TABLES.values(), ids=TABLES)
def test_a_shipped_table_passes_what_is_asked_of_an_import(table):
    assert len(table.by_key) == len(table.rows), "a key is repeated"
    assert in_order(table, table.rows) == table.rows
    plausibility = Plausibility(table)
    assert [f"{table.name_of(r)}: {f}" for r in table.rows for f in plausibility.faults(r)] == []
    assert all(row["source"] for row in table.rows)
    assert {row["evidence"] for row in table.rows} <= {"read", "repaired", "derived", "recalled"}


def test_every_row_that_a_shipped_row_names_is_shipped():
    assert list(gaps(TABLES, TABLES)) == []


def test_limits_are_declared_only_for_rules_that_exist():
    assert set(declarations()["rules"].limits) <= {row["rule"] for row in TABLES["rules"].rows}


def test_names_that_look_like_numbers_are_text():
    hook = next(row for row in TABLES["hooks"].rows if row["designation"] == "17")
    assert (hook["thread"], hook["bowl_diameter_mm"]) == ("M64", 120)
    assert TABLES["thrust_bearings"].rows[0]["iso_designation"] == "51100"
    assert ("210.20",) in TABLES["hydraulic_motors"].by_key


def test_each_label_in_each_language_means_its_own_column():
    for table in TABLES.values():
        assert table_title(table.name) != table.name
        headings = Headings(table, {})
        for column in table.columns:
            english = column_label(table.name, column.name)
            assert TRANSLATOR(english, "ru") != english
            for lang in LANGUAGES:
                label, unit = TRANSLATOR(english, lang), TRANSLATOR(column.unit, lang)
                assert headings.column(label) == column
                assert headings.column(f"{label}, {unit}" if unit else label.upper()) == column


def test_the_page_on_sources_counts_the_evidence_rightly():
    page = (ROOT / "docs/sources.md").read_text(encoding="utf-8")
    stated = {name: int(n) for name, n in re.findall(r"^\| `(\w+)` \| (\d+) \|", page, re.M)}
    tables = [table for table in TABLES.values() if table.name != "rules"]
    counted = Counter(row["evidence"] for table in tables for row in table.rows)
    assert stated == counted
