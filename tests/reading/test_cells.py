"""A cell is read as its author sees it, in every format."""

import re

import pytest

from tests.reading.sending import HOIST, as_bytes, batch, by_code, imported, inputs, items, refusal
from tests.reading.workbooks import WRITERS, Shown, parts_of, runs, xlsx, zipped

in_each_format = pytest.mark.parametrize("write", WRITERS)
HOOKS = ["capacity_t", "duty"]
NEW_BRAKES = {"ТКП-200": 160, "ТКП-300": 500}


def hook(capacity_t, duty="M5", **more):
    return {"capacity_t": capacity_t, "duty": duty, **more}


def test_merged_factors_hold_for_both_orders():
    first, second = items("01-merged-factors.xlsx")
    for item in (first, second):
        assert item["input"]["rope"] == {"rope_factor": 6}
        assert item["input"]["drive"] == {"brake_factor": 2.5}
    assert second["results"]["rope_diameter_mm"] == 12
    assert second["parts"]["brake"]["designation"] == "ТКГ-200"


def test_a_merged_wheel_and_a_merged_name_hold_for_each_row():
    couplings = imported("couplings", "01-merged-wheel.xlsx")
    assert couplings.column("brake_wheel_mm") == {"МУВП-250-Т200": 200, "МУВП-500-Т200": 200}
    motors = imported("motors", "01-merged-motor.xlsx")
    assert motors.column("power_kw") == {"МТН 312-6 25": 17, "МТН 312-6 40": 14}


@in_each_format
def test_a_value_merged_across_and_down_is_in_every_cell(write):
    rows = [
        ["designation", "output_torque_light_nm", "output_torque_medium_nm", "source"],
        ["Ц2-300-41.34", 2500, None, "Паспорт"],
        ["Ц2-300-50.94", None, None, None],
    ]
    found = imported("gearboxes", write(rows, ["B2:C3", "D2:D3"])).rows.values()
    assert [[row[name] for name in rows[0][1:]] for row in found] == [[2500, 2500, "Паспорт"]] * 2


@in_each_format
def test_an_order_that_is_two_rows_tall_is_one_order(write):
    rows = [[*HOOKS, None], [5, "M5"], [], [8, "M6"]]
    file = write(rows, ["A2:A3", "B1:C1", "B2:C3", "B4:C4"])
    assert inputs(file, "hook") == [hook(5), hook(8, "M6")]


def test_a_formula_with_a_placeholder_of_zero_is_refused():
    assert inputs("04-formula-with-zero.xlsx") == ["uncalculated_formula"]


@in_each_format
def test_a_formula_that_no_spreadsheet_has_worked_out_is_refused(write):
    file = write([["designation", "brake_wheel_mm"], ["МУВП-500-Т200", "=100*2"]])
    assert refusal(imported, "couplings", file)[0] == "uncalculated_formula"


def test_a_formula_that_was_worked_out_as_zero_is_zero():
    parts = parts_of(as_bytes("04-formula-with-zero.xlsx"))
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b'fullCalcOnLoad="1"', b"")
    assert inputs(zipped(parts))[0]["rope"] == {"hook_block_mass_kg": 0}


def test_what_a_number_format_shows_is_what_is_read():
    assert inputs("05-percent-padded.xlsx")[0]["drive"] == {"duty_cycle_pct": 40}
    assert inputs("05-percent-efficiency.xlsx") == [HOIST | {"rope": {"sheave_efficiency": 0.98}}]
    assert imported("brakes", "05-code-with-zeros.xlsx").added == ["007150"]


@in_each_format
def test_a_percent_is_40_in_a_column_of_percents_and_a_fraction_elsewhere(write):
    motors = write([["designation", "ПВ", "power_kw"], ["МТН 312-6", Shown(0.4, "%"), 14]])
    assert imported("motors", motors).column("power_kw") == {"МТН 312-6 40": 14}
    pumps = write([["designation", "mechanical_efficiency"], ["210.12", Shown(0.9, "%")]])
    assert imported("hydraulic_motors", pumps).column("mechanical_efficiency") == {"210.12": 0.9}


def test_a_decimal_comma_that_shifts_a_row_is_refused():
    (item,) = items("06-decimal-comma-shift.csv")
    assert "decimal comma" in item["detail"]
    shifted = "designation,torque_nm,mass_kg,remarks\nТКГ-300,780,5,90,\n"
    assert refusal(imported, "brakes", shifted)[0] == "stray_cell"
    assert inputs("capacity_t,duty\n5,M5,\n", "hook") == [hook(5)]


def test_an_escaped_line_break_is_a_space():
    name = imported("brakes", "07-line-break-in-name.xlsx")
    assert (name.column("torque_nm"), name.added) == ({"ТКГ-200": 230}, [])
    assert imported("brakes", "07-line-break-in-heading.xlsx").column("torque_nm") == {
        "ТКГ-300": 780
    }
    file = xlsx([["Rated_x000D_\nload", "duty", "reference"], [5, "M5_x000D_\n", "a_x005F_x0041_"]])
    assert inputs(file, "hook") == [hook(5)]
    assert next(iter(batch(file, "hook").entries)).cells[2] == "a_x0041_"


@pytest.mark.parametrize(
    "file",
    [
        "08-capital-shared-strings.xlsx",
        "08-empty-fill.xlsx",
        "08-strict.xlsx",
        "13-opendocument.ods",
    ],
)
def test_a_sound_workbook_of_another_program_is_read(file):
    assert imported("brakes", file).column("torque_nm") == NEW_BRAKES


def test_a_workbook_with_prefixes_no_places_and_its_styles_elsewhere_is_read():
    parts = parts_of(xlsx([[*HOOKS, "load_factor"], [5, "M5", Shown(1.25, "%")]]))
    sheet = parts["xl/worksheets/sheet1.xml"].replace(b"xmlns=", b"xmlns:x=")
    sheet = re.sub(rb' r="\w+"', b"", re.sub(rb"<(/?)", rb"<\1x:", sheet))
    parts["xl/worksheets/sheet1.xml"] = sheet.replace(b' t="n"', b' t="n" s=""', 1)
    parts["Styles.xml"] = parts.pop("xl/styles.xml")
    relations = "xl/_rels/workbook.xml.rels"
    parts[relations] = parts[relations].replace(b'"styles.xml"', b'"/styles.xml"')
    assert inputs(zipped(parts), "hook") == [hook(5, load_factor=1.25)]


@pytest.mark.parametrize(
    ("file", "name"),
    [
        ("13-web-table.xls", "HTML"),
        ("<table><tr><td>capacity_t</td></tr></table>".encode("utf-16"), "HTML"),
        (zipped({"xl/workbook.bin": b"\x83\x01\0"}), "XLSB"),
        (b'<?xml?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">', "Spreadsheet"),
    ],
    ids=["html", "html in utf-16", "xlsb", "xml"],
)
def test_another_format_is_refused_by_its_name(file, name):
    for code, text in (refusal(imported, "brakes", file), refusal(batch, file)):
        assert code == "unsupported_format"
        assert name in text and "Save As" in text


def test_an_exponent_may_follow_three_decimals():
    assert imported("brakes", "15-exponent.csv").column("torque_nm") == {"ТКГ-400": 1450}
    file = "capacity_t;duty\n1,250E+01;M5\n3.200e0;M5\n1,6·10¹;M5\n"
    assert inputs(file, "hook") == [hook(12.5), hook(3.2), hook(16)]


def test_raised_and_struck_text_is_no_part_of_a_figure():
    code, text = refusal(imported, "gearboxes", "16-footnote-mark.xlsx")
    assert code == "not_a_number" and "“1800¹”" in text and "raised mark" in text
    assert inputs("16-struck-figure.xlsx") == [HOIST | {"lift_height_m": 9}]
    brakes = imported("brakes", "16-struck-row.xlsx")
    assert brakes.column("torque_nm") == {"ТКГ-200": 240}
    assert brakes.warnings["struck_rows"].endswith(": 3. ")


@in_each_format
def test_fonts_are_heeded_in_names_and_headings_too(write):
    rows = [
        [runs(("Rated load", ""), ("1", "raised")), "duty", "hook"],
        [runs(("8", "struck"), ("5", "")), "M5", runs(("17", "struck"), ("14", ""))],
        [5, "M5", runs(("1", ""), ("4", "raised"))],
        [5, "M5", runs(("17", "struck"))],
        [runs(("5", "struck")), runs(("M5", "struck"))],
    ]
    assert inputs(write(rows), "hook") == [hook(5, hook="14"), "marked_name", "struck_text"]


def test_two_figures_on_two_lines_are_not_one():
    assert inputs("17-two-lines.xlsx") == ["not_a_number"]
    quoted = 'designation;torque_nm\nТКГ-400;"1\r\n400"\n'
    assert refusal(imported, "brakes", quoted)[0] == "not_a_number"


@in_each_format
def test_a_space_groups_thousands_and_a_line_break_does_not(write):
    rows = [["designation", "torque_nm"], ["ТКГ-400", "1 400"], ["ТКГ-500", "2400\nН·м"]]
    assert imported("brakes", write(rows)).column("torque_nm") == {"ТКГ-400": 1400, "ТКГ-500": 2400}
    assert refusal(imported, "brakes", write([rows[0], ["ТКГ-400", "1\n400"]]))[0] == "not_a_number"


def test_a_ditto_repeats_the_cell_above():
    brakes = imported("brakes", "18-ditto-mark.csv")
    assert [*brakes.column("torque_nm").values()] == [90, 240, 630, 1400]
    assert [*brakes.column("source").values()] == ["Паспорт 7"] * 3 + ["Паспорт 9"]
    assert "3, 4" in brakes.warnings["ditto_marks"]
    ropes = imported("ropes", "18-ditto-words.csv")
    assert [*ropes.column("standard").values()] == ["GOST 2688-80"] * 3


@pytest.mark.parametrize("ditto", ['"', '-"-', '""""', "-//-", "— » —", "те саме", "ditto", "〃"])
def test_a_ditto_loses_no_order(ditto):
    file = f"capacity_t;duty;hook\n5;M6;14\n{ditto};{ditto};15\n4;{ditto};{ditto}\n3;{ditto};16\n"
    assert [tuple(sent.values()) for sent in inputs(file, "hook")] == [
        (5, "M6", "14"),
        (5, "M6", "15"),
        (4, "M6", "15"),
        (3, "M6", "16"),
    ]


def test_a_ditto_with_nothing_above_it_is_refused():
    assert refusal(imported, "brakes", "designation;source\nТКГ-200;То же\n")[0] == "ditto_mark"


def test_a_quoted_cell_may_span_lines_but_not_swallow_rows():
    assert len(inputs('capacity_t;duty;remarks\n5;M5;"\nсрочно; цех 2"\n4;M5;\n', "hook")) == 2
    swallowed = 'capacity_t;duty;remarks\n5;M5;"цех 2\n4;M5;цех 3"\n'
    assert refusal(batch, swallowed, "hook")[0] == "unreadable_csv"


def test_the_answer_names_the_sheet_that_was_read_and_those_that_were_not():
    brakes = imported("brakes", "19-second-sheet.xlsx")
    assert (brakes.sheet, [*brakes.rows]) == ("ТКТ", ["ТКТ-200", "ТКТ-300"])
    assert "too: ТКГ." in brakes.warnings["other_sheets"]


@in_each_format
def test_a_batch_and_a_refusal_name_the_sheet_too(write):
    orders = batch(write([HOOKS, [5, "M5"]], Prices=[["Hook", 100]], Empty=[[]]), "hook")
    assert orders.sheet == "Data"
    assert "too: Prices." in by_code(orders.notices)["other_sheets"]
    file = write([["designation", "mass_kg", "bore"], ["16", 30, 1]], Notes=[["None"]])
    assert "Row 1 of the sheet “Data”" in refusal(imported, "hooks", file)[1]


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_workbook_that_libreoffice_saved_reads_alike_in_each_format(suffix):
    couplings = imported("couplings", f"libreoffice.{suffix}")
    names = ("torque_nm", "inertia_kg_m2", "mass_kg", "brake_wheel_mm", "source")
    assert {name: [row[n] for n in names] for name, row in couplings.rows.items()} == {
        "007150": [490.3325, 0.125, 18.5, 200, "Каталог"],
        "Б-2": [710, 0.25, 25, 200, "Каталог"],
        "Б-4": [1000, 0.5, 40, None, "Паспорт"],
    }
    assert "too: Цены, Заказы." in couplings.warnings["other_sheets"]
    assert inputs(f"libreoffice.{suffix}", "hook") == [
        hook(10, load_factor=1.25, hook="17"),
        *("not_a_number", "turned_into_date", "spreadsheet_error", "not_a_number"),
        hook(5),
        "struck_text",
    ]
