"""The bill as a product structure, and the difference between two reports."""

import csv
from collections import Counter
from io import BytesIO, StringIO

import openpyxl
import pytest

from polispast_common.dotted import flat, nested
from tests.report.orders import HOIST, HOOK, OVERLOADED_HOOK, faults, make


@pytest.fixture(scope="module")
def hoist(server):
    return server.get(make(server, HOIST, revision="007")["links"]["self"]).json()


def revised(server, record, changes):
    design = nested((dict(flat(record["calculations"][0]["design"])) | changes).items())
    return make(server, HOIST | {"input": design})


def bill(server, report, **query):
    return server.get(report["links"]["bom_json"], params=query).json()


def rows(server, report, format="xlsx", **query):
    content = server.get(report["links"][f"bom_{format}"], params=query).content
    if format == "csv":
        return list(csv.DictReader(StringIO(content.decode("utf-8-sig"))))
    header, *cells = openpyxl.load_workbook(BytesIO(content)).active.values
    return [dict(zip(header, row, strict=True)) for row in cells]


def difference(server, before, after, **query):
    return server.get(f"/v1/reports/{before['id']}/diff/{after['id']}", params=query).json()


@pytest.mark.parametrize("view", ["list", "tree"])
@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_every_row_of_a_failed_designs_bill_says_so(server, format, view):
    made = make(server, HOOK, OVERLOADED_HOOK, revision="007")
    found = rows(server, made, format, view=view)
    assert {(row["verdict"], row["release"], row["revision"]) for row in found} == {
        ("fail", made["release"], "007")
    }
    assert bill(server, made)["verdict"] == "fail"


def test_the_tree_multiplies_out_to_the_list(server, hoist):
    totals, above = Counter(), []
    tree = rows(server, hoist, view="tree", lang="ru")
    for row in tree:
        del above[row["level"] :]
        parent_key, parents = above[-1] if above else (None, 1)
        assert row["parent_key"] == parent_key
        above.append((row["item_key"], parents * row["quantity"]))
        if row["kind"] != "assembly":
            totals[row["item_key"]] += parents * row["quantity"]
    listed = Counter()
    for item in bill(server, hoist)["items"]:
        listed[item["item_key"]] += item["quantity"]
    assert totals == listed
    assert "Подвеска крюковая" in [row["item_name"] for row in tree if row["level"] == 1]
    assert faults(server.get(hoist["links"]["bom_csv"], params="view=flat")) == {
        "view": "unknown_option"
    }


def test_another_language_changes_only_names(server, hoist):
    english, ukrainian = (dict(flat(bill(server, hoist, lang=lang))) for lang in ("en", "uk"))
    differing = [path for path in english if english[path] != ukrainian[path]]
    assert {path.rpartition(".")[2] for path in differing if "by_others" not in path} <= {
        *("name", "item_name", "designation", "standard", "material")
    }
    assert {path for path in english if path.endswith("name")} <= set(differing)


def test_a_thicker_wall_replaces_the_drum_though_its_designation_may_stay(server, hoist):
    held = revised(server, hoist, {})
    wall_mm = hoist["calculations"][0]["design"]["drum"]["wall"]["wall_mm"]
    thicker = revised(server, hoist, {"drum.wall.wall_mm": wall_mm + 3})
    assert difference(server, hoist, held)["lines"] == []
    found = difference(server, held, thicker, lang="ru")
    assert [(one["field"], one["before"], one["after"]) for one in found["inputs"]] == [
        ("drum.wall.wall_mm", wall_mm, wall_mm + 3)
    ]
    (line,) = found["lines"]
    assert (line["parent"], line["role"], line["change"]) == ("drum", "drum", "replaced")
    assert (line["after"]["name"], line["after"]["sizes"]["wall_mm"]) == ("Барабан", wall_mm + 3)
    assert {one["check"].partition(".")[0] for one in found["checks"]} <= {"drum", "drive"}


def test_a_longer_lift_needs_more_of_the_same_rope(server, hoist):
    higher = revised(server, hoist, {"lift_height_m": 13})
    changes = {one["role"]: one for one in difference(server, hoist, higher)["lines"]}
    assert changes["rope"]["change"] == "quantity"
    more_m = changes["rope"]["after"]["quantity"] - changes["rope"]["before"]["quantity"]
    assert more_m == pytest.approx(hoist["calculations"][0]["results"]["falls"], abs=1)


def test_a_further_calculation_is_added_or_removed_whole(server):
    one, two = make(server, HOOK), make(server, HOOK, HOOK)
    for before, after, change in ((one, two, "added"), (two, one, "removed")):
        found = difference(server, before, after)
        assert [(line["role"], line["change"]) for line in found["lines"]] == [("hook", change)]
        assert {entry["calculation_index"] for kind in found.values() for entry in kind} == {1}
    unknown = server.get(f"/v1/reports/{one['id']}/diff/1042").json()
    assert (unknown["code"], "1042" in unknown["detail"]) == ("unknown_report", True)


def test_a_companys_codes_reach_the_bill_as_text_and_change_nothing_else(start_server):
    server = start_server()
    first = make(server, HOIST)
    before = bill(server, first)
    rope = next(item for item in before["items"] if item["role"] == "rope")
    drum = next(item for item in before["items"] if item["role"] == "drum")
    machine = before["assemblies"][0]
    sheet = (
        "item_key;item_code;order\n"
        f"{rope['item_key']};004417;=по договору 12\n"
        f"{drum['item_key']};1E5;\n"
        f"{machine['item_key']};12.10;\n"
    )
    imported = server.admin.post("/v1/catalog/tables/items/imports", data=sheet.encode())
    assert imported.ok, imported.text

    second = make(server, HOIST, release=imported.json()["release"])
    after = bill(server, second)
    assert after["release"] != before["release"]
    coded = {
        "rope": {"item_code": "004417", "order": "=по договору 12"},
        "drum": {"item_code": "1E5"},
    }
    assert after["items"] == [item | coded.get(item["role"], {}) for item in before["items"]]
    assert bill(server, first) == before
    assert not any(difference(server, first, second).values())
    assert {row["item_code"] for row in rows(server, second, view="tree")} == {
        *(None, "004417", "1E5", "12.10")
    }
    assert "'=по договору 12" in [row["order"] for row in rows(server, second, "csv")]
    server.stop()
