"""The tables as they ship, against what is declared and documented of them."""

import re
from pathlib import Path

import pytest

from docs import write_sources
from polispast_catalog.declared import declarations, in_order, shipped_tables
from polispast_catalog.imports.headings import TableVocabulary
from polispast_catalog.imports.plausibility import Plausibility
from polispast_catalog.language import TRANSLATOR
from polispast_catalog.needs import gaps
from polispast_common.messages import LANGUAGES
from polispast_common.spreadsheets.headings import Headings
from polispast_db import files
from polispast_db.wording import column_label, source_phrases, table_title
from tests.project.test_translations import FOREIGN_LETTERS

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
    kinds = {"read", "repaired", "derived", "chosen", "recalled"}
    assert {row["evidence"] for row in table.rows} <= kinds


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
        assert table_title(table.name, "uk") != table.name
        headings = Headings(TableVocabulary(table), {})
        for column in table.columns:
            assert column_label(table.name, column.name, "en") != column.name
            for lang in LANGUAGES:
                label = column_label(table.name, column.name, lang)
                unit = TRANSLATOR(column.unit, lang)
                assert headings.column(label).target.name == column.name
                target, stated = headings.column(f"{label}, {unit}" if unit else label.upper())
                assert (target.name, stated) == (column.name, unit)


def test_the_counts_on_the_page_of_sources_are_current():
    page = write_sources.PAGE.read_text(encoding="utf-8")
    assert "| `motors` | 385 |" in page
    assert page == write_sources.page(), "run `make reference`"


def test_a_declaration_names_only_columns_that_its_table_has():
    for name, declared in files.declarations().items():
        named = {*declared["labels"], *declared.get("optional", ()), *declared.get("text", ())}
        assert named <= set(TABLES[name].column), name


@pytest.mark.parametrize("lang", ["ru", "uk"])
def test_titles_labels_and_phrases_keep_to_their_own_alphabet(lang):
    texts = [*source_phrases(lang).values(), *(table_title(name, lang) for name in TABLES)]
    texts += [column_label(t.name, column, lang) for t in TABLES.values() for column in t.column]
    assert [text for text in texts if FOREIGN_LETTERS[lang].search(text)] == []


def test_a_safety_factor_or_an_allowable_stress_is_never_chosen():
    chosen = [row["rule"] for row in TABLES["rules"].rows if row["evidence"] == "chosen"]
    assert chosen
    assert [rule for rule in chosen if re.search("safety|allowable_.*_mpa", rule)] == []


def test_the_page_on_adding_a_table_quotes_real_files():
    page = (ROOT / "docs/adding-a-table.md").read_text(encoding="utf-8")
    quoted = re.findall(r"`([\w/.]+)`:\n\n```\w+\n(.*?)```", page, re.DOTALL)
    assert len(quoted) == 3
    for path, text in quoted:
        lines = (ROOT / "db/polispast_db" / path).read_text(encoding="utf-8").splitlines()
        assert set(text.splitlines()) <= set(lines), path
