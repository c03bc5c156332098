"""`polispast reports list`, `diff` and `recheck`."""

import json

import pytest
from click.testing import CliRunner

from polispast_cli.main import main
from tests.report.orders import HOOK, OVERLOADED_HOOK, make, unique


@pytest.fixture
def reports(server):
    where = ["--url", server.url, "--key", server.api_key]
    return lambda *arguments: CliRunner().invoke(main, ["reports", *arguments, *where])


@pytest.fixture(scope="module")
def revisions(server):
    fields = {"reference": unique(), "title": "Крюк"}
    first = make(server, OVERLOADED_HOOK, revision="A", **fields)
    second = make(server, HOOK, revision="B", supersedes=first["id"], **fields)
    return fields["reference"], first["id"], second["id"]


def test_the_list_tells_which_revision_is_in_force(reports, revisions):
    reference, first, second = revisions
    _, *rows, _, count = reports("list", "-q", f"крюк {reference}").stdout.splitlines()
    assert [[cells[0], *cells[2:]] for cells in map(str.split, rows)] == [
        [second, "pass", reference, "B", "yes", "Крюк"],
        [first, "fail", reference, "A", "no", "Крюк"],
    ]
    assert count == "Reports: 2 of 2."
    latest = json.loads(reports("list", "--reference", reference, "--latest", "--json").stdout)
    assert [one["id"] for one in latest["items"]] == [second]


def test_a_difference_names_the_part_and_the_mended_check(reports, revisions):
    _, first, second = revisions
    words = " ".join(reports("diff", first, second).stdout.split())
    assert "hook replaced 12, " in words
    assert "rated_capacity 10 against 4 FAIL → 10 against 10" in words
    assert reports("diff", first, first).stdout == "The two reports do not differ.\n"
    unknown = reports("diff", first, "1042")
    assert (unknown.exit_code, "1042" in unknown.stderr) == (2, True)


def test_a_recheck_exits_with_1_if_any_report_fails(reports, revisions):
    reference, first, second = revisions
    both = reports("recheck", "--reference", reference)
    assert (both.exit_code, first in both.stdout, second in both.stdout) == (1, True, False)
    assert "2. Fail: 1, of which 0 had passed." in both.stdout
    assert reports("recheck", "--reference", reference, "--latest").exit_code == 0
    one = reports("recheck", first)
    assert (one.exit_code, "rated_capacity" in one.stdout) == (1, True)
    assert reports("recheck", first, "--latest").exit_code == 2
