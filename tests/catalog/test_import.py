"""What an import does to a table."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from polispast_catalog.declared import shipped_tables
from polispast_catalog.routes import schemas
from tests.catalog.api import ROPE, CatalogApi, counts

BRAKE = {"series": "ТКГ", "wheel_diameter_mm": 300, "torque_nm": 900, "mass_kg": 85}
RECALLED = "7668-6.3-1770"


def test_merge_updates_by_key_and_keeps_the_columns_that_the_file_lacks(api):
    before = api.row("ropes", ROPE)
    answer = api.imported("ropes", "designation,breaking_force_kn,source\n2688–15–1770,110,Test 5")
    assert counts(answer) == (0, 1, 0)
    new = {"breaking_force_kn": 110, "source": "Test 5", "evidence": "user"}
    assert api.row("ropes", ROPE) == before | new
    assert len(api.rows("ropes")) == 279
    assert schemas.ImportResult().validate(answer) == {}


def test_replace_leaves_only_what_the_company_stocks(api):
    stocked = api.row("brakes", "ТКГ-400")
    file = [{"designation": "ткг 400"}, {"designation": "ТКГ-300М", **BRAKE}]
    assert counts(api.imported("brakes", file, mode="replace")) == (1, 0, 12)
    own = {"designation": "ТКГ-300М", **BRAKE, "source": "company import", "evidence": "user"}
    assert api.rows("brakes") == [stocked, dict.fromkeys(stocked) | own]


def test_a_dry_run_tells_what_the_import_then_does(api):
    file, before = [{"designation": "Trial", **BRAKE}], api.current()
    trial = api.imported("brakes", file, dry_run="true")
    assert api.current() == before
    assert api.get(f"/v1/catalog/releases/{trial['release']}").status_code == 404
    assert api.imported("brakes", file) == trial | {"dry_run": False}


def test_export_then_import_changes_no_table(api):
    for table in shipped_tables().keys() - {"items"}:
        answer = api.imported(table, api.export(table, "csv", lang="ru"), mode="replace")
        assert (table, answer["release"]) == (table, answer["previous"])


@pytest.mark.parametrize("form", ["csv", "xlsx", "json"])
@pytest.mark.parametrize("table", ["hydraulic_motors", "conveyor_belts", "rules"])
def test_export_then_import_changes_nothing_in_any_format(api, table, form):
    answer = api.imported(table, api.export(table, form), mode="replace")
    assert (answer["release"], counts(answer)) == (answer["previous"], (0, 0, 0))


def test_an_edited_export_changes_that_row_alone_and_does_not_credit_the_standard(api):
    file = api.export("ropes", "csv").replace(b",125.5,", b",120,")
    assert counts(api.imported("ropes", file)) == (0, 1, 0)
    rope = api.row("ropes", ROPE)
    assert rope["evidence"] == "user"
    assert rope["source"].startswith("company import, changed from: GOST 2688-80")


def test_the_shipped_export_brings_back_the_shipped_release(api):
    file, shipped = api.export("brakes", "xlsx"), api.current()
    api.imported("brakes", [{"designation": "ТКГ-300", "torque_nm": 700}], mode="replace")
    assert api.imported("brakes", file, mode="replace")["release"] == shipped


def test_a_recalled_row_is_confirmed_by_a_source_and_not_by_repeating_it(api):
    force = api.row("ropes", RECALLED)["breaking_force_kn"]
    file = [{"designation": RECALLED, "breaking_force_kn": force}]
    repeated = api.imported("ropes", file)
    assert [warning["code"] for warning in repeated["warnings"]] == ["still_recalled"]
    assert api.row("ropes", RECALLED)["evidence"] == "recalled"
    api.imported("ropes", file, source="GOST 7668-80, table 1")
    assert api.row("ropes", RECALLED)["evidence"] == "user"


def test_a_file_cannot_claim_other_evidence_than_user(api):
    api.imported("brakes", [{"designation": "Own", **BRAKE, "evidence": "read"}])
    assert api.row("brakes", "Own")["evidence"] == "user"


def test_a_new_row_takes_its_place_where_the_first_that_will_do_is_selected(api):
    hook = api.row("hooks", "16") | {"designation": "16А", "capacity_light_medium_t": 11}
    api.imported("hooks", [hook | {"thread": "м 56"}])
    assert [row["designation"] for row in api.rows("hooks")][15:18] == ["16", "16А", "17"]
    assert api.row("hooks", "16A")["thread"] == "M56"
    api.imported("drum_diameters", "diameter_mm\n105\n")
    assert [row["diameter_mm"] for row in api.rows("drum_diameters")][:3] == [100, 105, 112]


def test_a_motor_is_updated_for_one_duty_cycle(api):
    api.imported("motors", "designation;ПВ;Мощность\nMTF 011-6;25%;1,6\n")
    powers = [row["power_kw"] for row in api.rows("motors", designation="МТF 011-6")]
    assert powers[:2] == [2, 1.6]


def test_a_rule_outside_its_range_is_taken_with_a_warning(api):
    answer = api.imported("rules", "rule,value\nhook.load_factor,1.6\n")
    assert [warning["code"] for warning in answer["warnings"]] == ["outside_recommended_range"]
    [rule] = api.rows("rules", rule="hook.load_factor")
    assert (rule["value"], rule["recommended_max"], rule["evidence"]) == (1.6, 1.5, "user")


def test_a_rope_of_another_standard_is_told_that_a_request_must_ask_for_it(api):
    rope = api.row("ropes", ROPE) | {"designation": "DIN-15", "standard": "DIN 3060"}
    [warning] = api.imported("ropes", [rope])["warnings"]
    assert warning["code"] == "not_selected_by_default"


def test_imports_at_once_through_two_servers_lose_none(api, serve):
    urls = [api.url, serve(api.database_url).url]

    def add(number):
        with CatalogApi(urls[number % 2], api.database_url) as client:
            client.imported("brakes", [{"designation": f"Own {number}", **BRAKE}])

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(add, range(8)))
    assert len(api.rows("brakes", evidence="user")) == 8


def test_a_form_upload_is_read_unless_it_carries_options(api):
    files = {"file": ("ropes.csv", f"designation,breaking_force_kn\n{ROPE},110")}
    path = "/v1/catalog/tables/ropes/imports"
    assert api.post(path, files=files, data={"dry_run": "true"}).status_code == 422
    assert counts(api.post(path, files=files).json()) == (0, 1, 0)
