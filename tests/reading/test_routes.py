"""What the reader tells reaches the caller of each route and command."""

import json

from click.testing import CliRunner

from polispast_cli.main import main
from tests.reading.sending import HOIST, as_bytes
from tests.reading.workbooks import xls
from tests.report.orders import make
from tests.servers import ADMIN_KEY

ORDERS = xls([["Клиент", "Q, кН", "Режим", "Цена"], ["Завод", 49.05, "M5", 7]], Notes=[["Later"]])
COLUMNS = {"Клиент": "reference", "Q": "capacity_t", "*": None}


def codes(body):
    return [warning["code"] for warning in body["warnings"]]


def test_a_batch_tells_of_its_file_in_json_and_in_each_row(server):
    path, query = "/v1/calculations/hook/batch", {"columns": json.dumps(COLUMNS), "lang": "ru"}
    body = server.post(path, data=ORDERS, params=query).json()
    assert (body["sheet"], codes(body)) == ("Data", ["other_sheets", "columns_left_out"])
    (item,) = body["items"]
    assert (item["reference"], item["input"]["capacity_t"]) == ("Завод", 5)
    sheet = server.post(path, data=ORDERS, params=query | {"format": "csv"}).text
    assert "Прочитан только лист «Data»" in sheet and "1 кН = 0,101937 т" in sheet


def test_a_title_in_brackets_is_not_json(server):
    file, headers = as_bytes("09-title-in-brackets.csv"), {"Content-Type": "text/csv"}
    body = server.post("/v1/calculations/hoist/batch", data=file, headers=headers).json()
    assert [item["input"] for item in body["items"]] == [HOIST]


def test_the_commands_take_columns_and_name_the_sheet(server, tmp_path):
    def polispast(*arguments):
        return CliRunner().invoke(
            main, [*map(str, arguments), "--url", server.url, "--key", ADMIN_KEY]
        )

    (orders := tmp_path / "orders.xls").write_bytes(ORDERS)
    mapped = [f"--column={heading}={name or ''}" for heading, name in COLUMNS.items()]
    done = polispast("batch", "hook", orders, "-o", tmp_path / "answers.csv", *mapped)
    assert done.exit_code == 0
    assert "Read the sheet Data" in done.output and "left out: Цена" in done.output
    (brakes := tmp_path / "brakes.xlsx").write_bytes(as_bytes("19-second-sheet.xlsx"))
    done = polispast("catalog", "import", "brakes", brakes, "--dry-run")
    assert "Read the sheet ТКТ" in done.output and "too: ТКГ" in done.output


def test_a_limit_a_repair_and_the_alternatives_tell_of_a_conversion(server):
    sent = {"input": {"capacity_t": "8000 кг", "duty": "M5", "hook": "12"}}
    repaired = server.post("/v1/calculations/hook/repair", json=sent).json()
    assert codes(repaired["result"]).count("unit_converted") == 1
    sent = {"input": {"capacity_t": "5000 кг", "duty": "M5"}, "vary": "capacity_t"}
    assert "unit_converted" in codes(
        server.post("/v1/calculations/hook/limit", json=sent).json()["result"]
    )
    fixed = {"reeving_ratio": 2, "drum": {"geometry": {"layers": 1}}, "lift_height_m": "1200 см"}
    found = server.post("/v1/calculations/hoist/alternatives", json=HOIST | fixed).json()
    assert codes(found) == ["unit_converted"]


def test_a_users_designation_is_not_translated_in_the_bill(server):
    sent = {"capacity_t": 5, "duty": "M5"}
    hook = server.post("/v1/calculations/hook", json=sent).json()["parts"]["hook"]
    sent["hook"] = hook | {"designation": "Hook"}
    report = make(server, {"calculation": "hook", "input": sent})
    lines = server.get(report["links"]["bom_json"], params={"lang": "ru"}).json()["items"]
    assert [(one["name"], one["designation"]) for one in lines if one["role"] == "hook"] == [
        ("Крюк", "Hook")
    ]
