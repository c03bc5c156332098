"""A pass with checks not made never looks like a whole one."""

import csv
import json
from io import StringIO

import pytest
from click.testing import CliRunner

from polispast_cli.main import main
from tests.report.orders import HOIST, HOOK, make

# Its gearbox states no shafts.
HEAVY = {"capacity_t": 32, "lift_height_m": 16, "hoist_speed_m_min": 8, "duty": "M7"}
STRENGTH_ONLY = HOIST["input"] | {"scope": "strength"}


@pytest.fixture(scope="module")
def missed(server):
    answer = server.post("/v1/calculations/hoist", json=HEAVY).json()
    checks = [entry["check"] for entry in answer["not_checked"]]
    assert (answer["verdict"], checks[0]) == ("pass", "drive.input_bore")
    return checks


@pytest.fixture
def polispast(server):
    where = ["--url", server.url, "--key", server.api_key]
    return lambda *arguments: CliRunner().invoke(main, [*map(str, arguments), *where]).stdout


def test_a_report_its_bill_and_its_recheck_list_them(server, missed, polispast):
    made = make(server, HOIST | {"input": HEAVY}, HOOK)
    links = made["links"]
    recheck = server.post(links["recheck"]).json()
    (listed,) = server.get("/v1/reports?limit=1").json()["items"]
    (rechecked,) = server.post("/v1/reports/recheck?limit=1").json()["items"]
    for place in (made, listed, server.get(links["bom_json"]).json(), recheck, rechecked):
        assert (place["verdict"], place["complete"], place["not_checked"]) == (
            "pass",
            False,
            missed,
        )
    assert (recheck["changed"], missed[0] in recheck["summary"]) == (False, True)
    for view in ("list", "tree"):
        rows = csv.DictReader(StringIO(server.get(links["bom_csv"], params={"view": view}).text))
        assert {(r["complete"], r["not_checked"]) for r in rows} == {("false", str(len(missed)))}
    for command in (("list", "--limit", 1), ("recheck", made["id"])):
        assert f"pass, {len(missed)} not checked" in polispast("reports", *command)


def test_a_report_is_complete_only_if_each_of_its_calculations_says_so(server):
    assert [make(server, *one)["complete"] for one in ([HOIST], [HOIST, HOOK])] == [True, None]
    made = make(server, HOIST | {"input": STRENGTH_ONLY})
    assert (made["verdict"], made["complete"], made["not_checked"]) == ("pass", False, [])
    assert "strength only" in server.post(made["links"]["recheck"]).json()["summary"]


def test_a_batchs_row_counts_them_beside_its_verdict(server, missed, polispast, tmp_path):
    sent, answers = tmp_path / "hoists.json", tmp_path / "hoists.csv"
    sent.write_text(json.dumps({"inputs": [HOIST["input"], HEAVY, STRENGTH_ONLY, {}]}))
    assert "3 pass (2 with checks not made)" in polispast("batch", "hoist", sent, "-o", answers)
    header, *rows = csv.reader(StringIO(answers.read_text(encoding="utf-8-sig")))
    at = header.index("verdict")
    assert [row[at : at + 3] for row in (header, *rows)] == [
        ["verdict", "not_checked", "complete"],
        ["pass", "0", "true"],
        ["pass", str(len(missed)), "false"],
        ["pass", "0", "false"],
        ["refused", "", ""],
    ]
    assert rows[-1][header.index("errors")].startswith("capacity_t")


def test_the_terminal_counts_them_and_says_what_each_needs(missed, polispast):
    def run(sent):
        return polispast("run", "hoist", *(f"{name}={value}" for name, value in sent.items()))

    text = run(HEAVY)
    assert text.splitlines()[0].endswith(f"PASS; checks not made: {len(missed)}")
    assert "drive.input_bore gearbox.input_shaft_mm ≤ 90 mm" in " ".join(text.split())
    assert run(STRENGTH_ONLY).splitlines()[0].endswith("PASS; strength only")


@pytest.mark.parametrize("id", ["overhead-crane", "jib-crane"])
def test_a_crane_whose_hoist_is_checked_for_strength_only_is_not_complete(server, id):
    example = server.get(f"/v1/calculations/{id}").json()["example"]
    assert "complete" not in server.post(f"/v1/calculations/{id}", json=example).json()
    report = make(server, {"calculation": id, "input": example | {"hoist": {"scope": "strength"}}})
    assert report["complete"] is False
    assert "Only strength is checked" in server.get(report["links"]["html"]).text
