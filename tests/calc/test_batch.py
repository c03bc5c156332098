"""Many inputs in one request."""

import csv
import io

import openpyxl
import pytest

from polispast_calc.api.batch import MOST_AT_ONCE

HOOKS = "/v1/calculations/hook/batch"
HOISTS = "/v1/calculations/hoist/batch"
HOIST = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}
INPUTS = [
    {"capacity_t": 3.5, "duty": "M5"},
    {"capacity_t": -1, "duty": "M5"},
    "no object",
    {"capacity_t": 8, "duty": "M6", "hook": "13"},
]


def rows(response):
    assert response.status_code == 200, response.text
    table = response.json()
    return [dict(zip(table["header"], row, strict=True)) for row in table["rows"]]


def test_each_item_is_the_single_answer_or_its_problem_in_order(server):
    body = server.post(HOOKS, json={"inputs": INPUTS}).json()
    singles = [server.post("/v1/calculations/hook", json=sent).json() for sent in INPUTS]
    assert body["items"] == singles
    assert [item.get("verdict") for item in singles] == ["pass", None, None, "fail"]
    assert (body["total"], body["release"]) == (4, singles[0]["release"])


def test_an_empty_batch_has_no_items(server):
    assert server.post(HOOKS, json={"inputs": []}).json()["items"] == []


def test_a_sheet_from_russian_excel_nests_its_dotted_headings(server):
    sheet = (
        "Заказы на тали\r\n\r\n"
        "reference;Capacity_t;lift_height_m;hoist_speed_m_min;duty;rope;rope.rope_factor;"
        "drum.wall.wall_mm\r\n"
        "заказ 1;3,5;12;8;м5;;;\r\n"
        ";;;;;;;\r\n"
        "заказ 2;10;12;8;M5;2688–15–1770;6,5;20\r\n"
        "заказ 3;10 м;12;8;M5;-;;\r\n"
    ).encode("cp1251")
    first, second, third = server.post(HOISTS, data=sheet).json()["items"]
    assert first["input"] == HOIST | {"capacity_t": 3.5}
    assert second["input"] == HOIST | {
        "rope": {"rope": "2688-15-1770", "rope_factor": 6.5},
        "drum": {"wall": {"wall_mm": 20}},
    }
    assert [error["field"] for error in third["errors"]] == ["capacity_t"]

    table = rows(server.post(HOISTS, data=sheet, params={"format": "table"}))
    assert [(row["row"], row["reference"], row["verdict"]) for row in table] == [
        (4, "заказ 1", "pass"),
        (6, "заказ 2", second["verdict"]),
        (7, "заказ 3", "refused"),
    ]
    assert table[0]["parts.hook"] == first["parts"]["hook"]["designation"]
    assert table[0]["results.mass_kg"] == first["results"]["mass_kg"]
    assert (table[2]["capacity_t"], table[2]["errors"][:11]) == ("10 м", "capacity_t:")


def test_a_workbook_is_answered_with_a_workbook_in_which_text_stays_text(server):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["reference", "capacity_t", "duty", "hook"], ["x", 10, "M5", 17], ["y", 5, "M5"]):
        book.active.append(row)
    book.active["A2"] = "=1+1"
    book.active["A2"].data_type = "s"
    book.save(file)
    response = server.post(HOOKS, data=file.getvalue(), params={"format": "xlsx"})
    sheet = openpyxl.load_workbook(io.BytesIO(response.content)).active
    header, *cells = sheet.iter_rows()
    first, second = (dict(zip((c.value for c in header), row, strict=True)) for row in cells)
    assert (first["reference"].value, first["reference"].data_type) == ("=1+1", "s")
    assert (first["parts.hook"].value, second["parts.hook"].value) == ("17", "13")
    assert first["results.design_load_n"].value == pytest.approx(98100)


def test_json_inputs_can_be_answered_as_csv_for_russian_excel(server):
    response = server.post(HOOKS, json={"inputs": INPUTS}, params={"format": "csv", "lang": "ru"})
    table = list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=";"))
    assert [row["verdict"] for row in table] == ["pass", "refused", "refused", "fail"]
    assert (table[0]["capacity_t"], table[3]["hook"]) == ("3,5", "13")


def test_a_list_is_given_in_numbered_columns_or_as_json(server):
    sheet = (
        "capacity_t,duty,sheaves,span_mm,sheave_positions_mm.0,sheave_positions_mm.1\n"
        "5,M5,2,200,40,160\n"
    )
    whole = 'capacity_t,duty,sheaves,span_mm,sheave_positions_mm\n5,M5,2,200,"[40, 160]"\n'
    for sent in (sheet, whole):
        (item,) = server.post("/v1/calculations/sheave-axle/batch", data=sent).json()["items"]
        assert item["input"]["sheave_positions_mm"] == [40, 160]


def test_headings_may_have_spaces_and_a_designation_may_be_saved_as_a_number(server):
    sheet = "№,Capacity t,Duty,Hook,Remarks\n1,5,M5,14.0,urgent\n"
    (item,) = server.post(HOOKS, data=sheet.encode()).json()["items"]
    assert item["input"] == {"capacity_t": 5, "duty": "M5", "hook": "14"}


def test_a_decimal_comma_that_splits_a_cell_spoils_only_its_row(server):
    sheet = "duty,capacity_t\nM5,3,5\nM5,4\n"
    split, whole = server.post(HOOKS, data=sheet).json()["items"]
    assert split["errors"][0]["code"] == "no_heading"
    assert whole["verdict"] == "pass"


@pytest.mark.parametrize(
    ("sent", "field", "advice"),
    [
        ("capacity_t,duty,load_factr\n5,M5,1.2\n", "load_factr", "load_factor"),
        ("capacity_t,duty,Duty\n5,M5,M6\n", "duty", "twice"),
        ("mass,group\n5,M5\n", "file", "header"),
        ('{"input": []}', "inputs", "list"),
    ],
)
def test_a_batch_that_cannot_be_understood_is_refused_whole(server, sent, field, advice):
    for _ in range(MOST_AT_ONCE + 1):  # and gives its turn back
        (error,) = server.post(HOOKS, data=sent).json()["errors"]
        assert error["field"] == field
        assert advice in error["message"]


def test_more_than_ten_thousand_inputs_are_too_many(server):
    assert server.post(HOOKS, json={"inputs": [{}] * 10_001}).status_code == 413
    assert server.post(HOOKS, data="capacity_t,duty\n" + "5,M5\n" * 10_001).status_code == 413


def test_long_batches_answer_as_they_go_and_leave_room_for_single_requests(start_server):
    server = start_server()
    running = [
        server.post(HOISTS, json={"inputs": [HOIST] * 10_000}, stream=True)
        for _ in range(MOST_AT_ONCE)
    ]
    assert [response.status_code for response in running] == [200] * MOST_AT_ONCE
    one_more = server.post(HOISTS, json={"inputs": [HOIST]})
    assert (one_more.status_code, one_more.headers["Retry-After"]) == (429, "2")
    assert server.post("/v1/calculations/hoist", json=HOIST).json()["verdict"] == "pass"
    for response in running:
        response.close()
    server.stop()


def test_each_answer_and_each_problem_repeats_its_reference(server):
    sent = {"inputs": INPUTS, "references": ["00417", 1042, None, "=1+1"]}
    expected = ["00417", "1042", None, "=1+1"]
    assert [item["reference"] for item in server.post(HOOKS, json=sent).json()["items"]] == expected
    table = rows(server.post(HOOKS, json=sent, params={"format": "table"}))
    assert [row["reference"] for row in table] == expected
    [item] = server.post(HOOKS, data="reference,capacity_t,duty\n00417,5,M5").json()["items"]
    assert item["reference"] == "00417"


@pytest.mark.parametrize(
    ("references", "field"),
    [
        ("1042", "references"),
        ([], "references"),
        (["a", "b"], "references"),
        ([{"order": 1}], "references.0"),
        (["x" * 201], "references.0"),
    ],
)
def test_references_that_do_not_go_with_the_inputs_are_refused(server, references, field):
    refused = server.post(HOOKS, json={"inputs": INPUTS[:1], "references": references})
    assert [error["field"] for error in refused.json()["errors"]] == [field]


def test_each_answer_has_the_bill_of_its_trace_when_that_is_asked_for(server):
    sent = {"inputs": [HOIST, {}]}
    hoist, refused = server.post(HOISTS, json=sent, params="include=bill&lang=ru").json()["items"]
    single = server.post("/v1/calculations/hoist", json=HOIST, params="lang=ru").json()
    traced = server.post("/v1/calculations/hoist", json=HOIST, params="lang=ru&trace=true").json()
    assert hoist == single | {name: traced[name] for name in ("bill", "assemblies", "by_others")}
    assert hoist["bill"]
    assert refused["code"] == "invalid_input"
    for query in ("include=trace", "include=bill&format=csv"):
        (error,) = server.post(HOISTS, json=sent, params=query).json()["errors"]
        assert error["field"] == "include"
