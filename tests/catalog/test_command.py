"""`polispast catalog`."""

import json

import pytest
from click.testing import CliRunner

from polispast_cli.catalog import catalog
from tests.catalog.api import ROPE
from tests.servers import ADMIN_KEY


@pytest.fixture
def run(api):
    def invoke(*arguments, status=0):
        environment = {"POLISPAST_URL": api.url, "POLISPAST_KEY": ADMIN_KEY}
        result = CliRunner().invoke(catalog, list(map(str, arguments)), env=environment)
        assert result.exit_code == status, result.output
        return result.output

    return invoke


def test_list_shows_tables_columns_and_releases(run, api):
    assert "Канаты стальные" in run("list", "--lang", "ru")
    assert "Core: fibre, steel" in run("list", "ropes")
    assert f"*  {api.current()}" in run("list", "--releases")


def test_a_table_is_exported_edited_imported_compared_and_rolled_back(run, api, tmp_path):
    shipped, file = api.current(), tmp_path / "ropes.csv"
    run("export", "ropes", "-o", file, "--lang", "ru")
    file.write_bytes(file.read_bytes().replace(b";125,5;", b";110,5;"))
    assert "nothing is changed" in run("import", "ropes", file, "--dry-run")
    assert api.current() == shipped
    assert f"polispast catalog activate {shipped}" in run("import", "ropes", file)
    assert f"  ~ {ROPE}\n      breaking_force_kn: 125.5 → 110.5\n" in run("diff", shipped)
    run("activate", shipped, "--reason", "Trial")
    assert api.current() == shipped


def test_headings_are_mapped_from_the_command_line(run, tmp_path):
    file = tmp_path / "ropes.csv"
    file.write_text(f"Type;F;Price\n{ROPE};110;5\n")
    mapping = ["--column=Type=designation", "--column=F=breaking_force_kn", "--column=Price="]
    assert json.loads(run("import", "ropes", file, *mapping, "--json"))["changed"] == 1


def test_a_refused_file_lists_its_faults_and_exits_with_2(run, tmp_path):
    file = tmp_path / "ropes.csv"
    file.write_text(f"designation;breaking_force_kn\n{ROPE};125500\n")
    assert "breaking_force_kn: Row 2: 125500 is not plausible" in run(
        "import", "ropes", file, status=2
    )
    assert "The nearest are: ropes" in run("export", "rope", status=2)


def test_rows_are_confirmed_by_name_and_from_an_answer(run, api, tmp_path):
    file = tmp_path / "answer.json"
    warning = {"code": "unverified_data", "rows": [{"table": "steels", "row": "40Kh"}]}
    file.write_text(json.dumps({"calculations": [{"warnings": [{"code": "other"}, warning]}]}))
    said = run("confirm", "motors:МТН 312-6 25", "--file", file, "--source", "Report 14")
    assert "0 added, 2 changed" in said and "  ~ steels:40Kh\n" in said
    assert api.row("steels", "40Kh")["source"] == "Report 14"


@pytest.mark.parametrize(
    ("rows", "text", "said"),
    [
        (["steels:46"], None, "has no row “46”"),
        (["steels"], None, "TABLE:ROW"),
        ([], None, "TABLE:ROW"),
        ([], "table,row", "is not JSON"),
        ([], '{"warnings": 3}', "names no rows"),
    ],
)
def test_confirming_what_is_not_a_row_is_refused(run, tmp_path, rows, text, said):
    if text:
        (tmp_path / "rows").write_text(text)
        rows = ["--file", tmp_path / "rows"]
    assert said in run("confirm", *rows, "--source", "Report 14", status=2)
