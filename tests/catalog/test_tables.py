"""Reading tables and rows."""

import csv
from io import BytesIO, StringIO

import pytest
from openapi_spec_validator import validate
from openpyxl import load_workbook

from polispast_catalog.app import create_app
from polispast_catalog.routes import schemas
from polispast_cli.connection import Client
from polispast_common.settings import Settings
from polispast_db import files
from tests.catalog.api import ROPE


def test_the_list_has_each_table_with_its_title_and_evidence(api):
    listed = api.read("tables", lang="uk")
    ropes = next(table for table in listed["items"] if table["name"] == "ropes")
    assert (ropes["title"], ropes["row_count"]) == ("Канати сталеві", 279)
    assert ropes["evidence"]["recalled"] == 13
    assert schemas.TableList().validate(listed) == {}


def test_a_table_tells_its_typed_columns_and_its_note(api):
    table = api.read("tables/ropes", lang="ru")
    columns = {column["name"]: column for column in table["columns"]}
    assert columns["breaking_force_kn"] == {
        "name": "breaking_force_kn",
        "type": "number",
        "unit": "kN",
        "label": "Разрывное усилие",
        "unit_label": "кН",
        "required": True,
    }
    assert columns["core"]["choices"] == ["fibre", "steel"]
    assert "GOST 2688-80" in table["note"]
    assert schemas.TableDescription().validate(table) == {}


@pytest.mark.parametrize(
    ("query", "passes"),
    [
        ({"bore_mm": "70"}, lambda bore, kind: bore == 70),
        ({"bore_mm.gte": "50", "bore_mm.lt": "60,5"}, lambda bore, kind: 50 <= bore < 60.5),
        ({"bore_mm.gt": "190"}, lambda bore, kind: bore > 190),
        (
            {"bore_mm.lte": "20", "kind": "Angular Ball"},
            lambda bore, kind: bore <= 20 and kind == "angular_ball",
        ),
    ],
)
def test_filters_keep_the_rows_that_pass_in_table_order(api, query, passes):
    records = files.records("radial_bearings")
    expected = [r["designation"] for r in records if passes(float(r["bore_mm"]), r["kind"])]
    assert expected
    assert [row["designation"] for row in api.rows("radial_bearings", **query)] == expected


@pytest.mark.parametrize(
    ("table", "words", "found"),
    [
        ("gearboxes", "ц2–400–50,94", ["Ц2-400-50.94"]),
        ("brakes", "ткг 300", ["ТКГ-300"]),
        ("threads", "М42", ["M42"]),
        ("steels", "40ХН", ["40KhN"]),
        ("brakes", "%", []),
    ],
)
def test_a_search_folds_spelling(api, table, words, found):
    assert [row["designation"] for row in api.rows(table, q=words)] == found


def test_pages_join_up_and_each_tells_the_total(api):
    pages = [api.read("tables/ropes/rows", offset=offset) for offset in (0, 100, 200, 300)]
    assert [len(page["items"]) for page in pages] == [100, 100, 79, 0]
    assert {page["total"] for page in pages} == {279}
    assert [row for page in pages for row in page["items"]] == api.rows("ropes")


def test_every_bad_filter_is_named_at_once(api):
    query = {"diametre_mm": "5", "grade_mpa": "high", "core.gte": "a", "mass_kg_m": "1,250"}
    errors = api.get("/v1/catalog/tables/ropes/rows", params=query).json()["errors"]
    assert {error["field"]: error["code"] for error in errors} == {
        "diametre_mm": "unknown_field",
        "grade_mpa": "not_a_number",
        "core.gte": "unknown_option",
        "mass_kg_m": "ambiguous_number",
    }


def test_an_unknown_table_is_told_of_the_nearest(api):
    response = api.get("/v1/catalog/tables/rope/rows")
    assert response.status_code == 404
    assert "ropes" in response.json()["detail"]


def test_a_csv_export_has_every_row_in_the_form_of_its_language(api):
    path = "/v1/catalog/tables/ropes/rows?format=csv"
    english = list(csv.reader(StringIO(api.get(path).content.decode("utf-8-sig"))))
    assert len(english) == 280
    russian = api.get(f"{path}&lang=ru").content.decode("utf-8-sig")
    assert "2688-3.6-1770;GOST 2688-80;6x19 LK-R;fibre;3,6;1770;" in russian


def test_an_export_keeps_a_users_text_from_becoming_a_formula(api):
    api.imported("ropes", [{"designation": ROPE, "source": "=1+1"}])
    assert b",'=1+1," in api.export("ropes", "csv", designation=ROPE)
    cell = load_workbook(BytesIO(api.export("ropes", "xlsx", designation=ROPE))).active["J2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    for form in ("csv", "xlsx"):
        assert api.imported("ropes", api.export("ropes", form))["changed"] == 0


def test_the_openapi_document_is_valid_and_types_every_answer(api):
    app = create_app(Settings(database_url=api.database_url, log_level="error"))
    document = app.test_client().get("/openapi.json").json
    validate(document)
    paths = document["paths"].values()
    operations = [path[verb] for path in paths for verb in ("get", "put", "post") if verb in path]
    assert len(operations) == 11
    for operation in operations:
        assert "$ref" in operation["responses"]["200"]["content"]["application/json"]["schema"]


def test_reading_needs_a_key(api):
    assert Client(api.url).get("/v1/catalog/tables").status_code == 401
