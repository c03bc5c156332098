"""Tables as suppliers, standards and clerks lay them out."""

import pytest

from polispast_calc.batch.answers import Table, answers
from polispast_calc.batch.headings import InputVocabulary
from polispast_calc.engine.glossary import GIVEN, glossary_of
from polispast_calc.language import TRANSLATOR
from polispast_calc.methods import CALCULATIONS
from polispast_calc.request.schema import ObjectField, SectionField, schema_of
from polispast_common.faults import Fault
from polispast_common.messages import LANGUAGES
from polispast_common.spreadsheets import write_csv, write_xlsx
from polispast_common.spreadsheets.headings import Headings
from polispast_common.units import unit_of
from tests.calc.direct import release
from tests.reading.sending import HOIST, batch, by_code, imported, inputs, refusal
from tests.reading.workbooks import WRITERS

in_each_format = pytest.mark.parametrize("write", WRITERS)

STANDARD_ROPES = """Канат двойной свивки типа ЛК-Р по ГОСТ 2688-80
Диаметр каната, мм;Ориентировочная масса 1000 м смазанного каната, кг;\
Маркировочная группа, Н/мм2 (кгс/мм2);;;
;;1570 (160);;1770 (180);
;;Разрывное усилие, Н, не менее;;;
;;суммарное всех проволок в канате;каната в целом;суммарное всех проволок в канате;каната в целом
13,0;596,6;95 600;80 000;107500;88000
13,5;640;-;-;116000;96000
"""


@pytest.mark.parametrize(
    "file", ["09-russian-headings.csv", "09-own-columns.csv", "09-title-in-brackets.csv"]
)
def test_a_batch_reads_headings_as_the_catalog_does(file):
    assert inputs(file) == [HOIST]


def test_units_and_sums_are_no_orders():
    second = HOIST | {"capacity_t": 5, "lift_height_m": 6, "duty": "M4"}
    assert inputs("09-units-and-total.csv") == [HOIST, second]
    file = "reference;capacity_t;duty\nTotal Energies;5;M5\nOrder 2;;\nРазом;5;\n"
    assert inputs(file, "hook") == [{"capacity_t": 5, "duty": "M5"}, "required"]


def test_every_input_is_found_by_its_label_or_called_ambiguous():
    for calculation in CALCULATIONS.values():
        headings = Headings(InputVocabulary(calculation, release()), {})
        for name, field in schema_of(calculation).members.items():
            for lang in () if isinstance(field, ObjectField | SectionField) else LANGUAGES:
                label = TRANSLATOR(glossary_of(calculation).term(name, GIVEN).label, lang)
                unit = TRANSLATOR(unit_of(name), lang)
                try:
                    column = headings.column(f"{label}, {unit}" if unit else label)
                    assert column and column.target.name == name, (calculation.id, label)
                except Fault as fault:
                    assert fault.code == "ambiguous_column", (calculation.id, label, str(fault))
                    assert name in str(fault.message)


def test_the_labels_of_a_sections_inputs_are_headings_too():
    file = "Rated load Q, t;Lift height;hoist_speed_m_min (м/мин);Режим;Канат;Тормоз\n"
    (sent,) = inputs(f"{file}10;12;8;M5;2688-15-1770;ТКГ-300\n")
    assert sent == HOIST | {"rope": {"rope": "2688-15-1770"}, "drive": {"brake": "ТКГ-300"}}


def test_a_batch_with_no_header_is_told_the_inputs():
    assert "capacity_t, lift_height_m" in refusal(batch, "a;b\n1;2\n")[1]


def test_a_suppliers_titles_and_qualifiers_are_passed_over():
    brakes = imported("brakes", "12-group-rows.xlsx")
    assert brakes.column("torque_nm") == {"ТКП-200": 160, "ТКП-300": 500}
    assert brakes.warnings["rows_passed_over"].endswith(": 2. ")
    ropes = imported("ropes", "12-qualified-heading.csv")
    assert ropes.column("breaking_force_kn") == {"2688-13-1570": 80}
    file = "capacity_t;duty\nЦех металлоконструкций;\n5;M5\n* Уточнить до 1 мая;\n"
    assert inputs(file, "hook") == [{"capacity_t": 5, "duty": "M5"}]


def test_a_name_alone_in_its_row_is_no_title():
    file = "designation;friction\nsteel_steel_oil;\n"
    assert refusal(imported, "friction_pairs", file)[0] == "required"


def test_a_mistyped_name_is_quoted_with_the_nearest():
    code, text = refusal(imported, "brakes", "12-stock-list.csv", replace=True)
    assert code == "unknown_row" and "no “ТКГ-3000”" in text and "are: ТКГ-300," in text
    text = refusal(imported, "motors", "designation;ПВ;power_kw\nМТН 313-6;40;14\n")[1]
    assert "are: МТН 312-6," in text


@in_each_format
def test_a_header_may_have_two_rows(write):
    rows = [
        ["Редукторы"],
        ["Обозначение", "Момент на выходе, кН·м", None, "Масса, т"],
        [None, "лёгкий режим", "средний", None],
        ["Ц2-300-50,94", 2.9, 2.7, 0.14],
    ]
    for merged in ([], ["A1:D1", "A2:A3", "B2:C2", "D2:D3"]):
        row = imported("gearboxes", write(rows, merged)).rows["Ц2-300-50.94"]
        figures = row["output_torque_light_nm"], row["output_torque_medium_nm"], row["mass_kg"]
        assert figures == (2900, 2700, 140)


def test_a_section_may_stand_over_its_inputs():
    file = f"{';'.join(HOIST)};drive;\n;;;;brake;brake_factor\n10;12;8;M5;ТКГ-300;2\n"
    assert inputs(file) == [HOIST | {"drive": {"brake": "ТКГ-300", "brake_factor": 2}}]


def test_ropes_are_read_as_their_standard_prints_them():
    ropes = imported("ropes", STANDARD_ROPES)
    forces = {"2688-13-1570": 80, "2688-13-1770": 88, "2688-13.5-1770": 96}
    assert (ropes.column("breaking_force_kn"), ropes.added) == (forces, ["2688-13.5-1770"])
    new = ropes.rows["2688-13.5-1770"]
    assert (new["standard"], new["core"], new["mass_kg_m"]) == ("GOST 2688-80", "fibre", 0.64)


@pytest.mark.parametrize(
    "grades",
    [
        "1570;1770",
        "Разрывное усилие 1570 МПа, кН;Разрывное усилие при 1770 Н/мм², кН",
        "Разрывное усилие, кН;\n;;160;180",
    ],
)
def test_a_column_for_each_grade_makes_a_rope_of_each_cell(grades):
    ropes = imported("ropes", f"Стандарт;Диаметр;{grades}\nГОСТ 2688;13;80;88\n")
    assert ropes.column("breaking_force_kn") == {"2688-13-1570": 80, "2688-13-1770": 88}


def test_the_standard_of_unnamed_ropes_is_never_guessed():
    assert refusal(imported, "ropes", STANDARD_ROPES.partition("\n")[2])[0] == "missing_column"


def test_all_unknown_columns_are_left_out_at_once_and_named():
    file = "Тип;Цена, руб;Склад;Масса\nТКГ-200;12000;есть;40\n"
    brakes = imported("brakes", file, columns={"Тип": "designation", "*": None})
    assert brakes.column("mass_kg") == {"ТКГ-200": 40}
    assert "Цена, руб, Склад" in brakes.warnings["columns_left_out"]


def test_a_batch_takes_columns():
    file = "Клиент;Q, кг;Гр.;Цена\nЗавод;3200;M5;7\n"
    columns = {"Клиент": "reference", "Q": "capacity_t", "Гр.": "duty", "Цена": None}
    assert inputs(file, "hook", columns=columns) == [{"capacity_t": 3.2, "duty": "M5"}]
    assert refusal(batch, file, "hook", columns={"Q": "capac"})[0] == "unknown_input"


@pytest.mark.parametrize(
    "write", [lambda *table: write_csv(*table, "ru"), lambda *table: write_xlsx(*table, "hoist")]
)
def test_a_sheet_of_answers_can_be_edited_and_sent_back(write):
    first = batch("№;Заказ;Rated load, кг;lift_height_m;hoist_speed_m_min;duty\n1;A;5000;12;8;M5\n")
    table = Table(CALCULATIONS["hoist"], first, [])
    (row,) = (table.row(*one) for one in answers(CALCULATIONS["hoist"], release(), first, "ru"))
    row[table.header.index("lift_height_m")] = 9.5
    again = write(table.header, [row])
    assert inputs(again) == [HOIST | {"capacity_t": 5, "lift_height_m": 9.5}]
    assert batch(again).header == first.header
    assert "parts" in by_code(batch(again).notices)["columns_left_out"]


@in_each_format
def test_a_table_on_its_side_is_read(write):
    rows = [
        ["Технические данные"],
        ["Параметр", "Ед. изм.", 1, 2],
        ["Обозначение", None, "ТКГ-200", "ТКГ-300"],
        ["Тормозной момент", "кН·м", 0.2, 0.7],
        ["Масса", "кг", 60, None],
    ]
    brakes = imported("brakes", write(rows, ["A1:D1", "C5:D5"]))
    assert brakes.column("torque_nm") == {"ТКГ-200": 200, "ТКГ-300": 700}
    assert brakes.column("mass_kg") == {"ТКГ-200": 60, "ТКГ-300": 60}


def test_variants_in_columns_are_orders_and_a_fault_names_its_column():
    file = "Вариант;1;2\nГрузоподъёмность, т;5;8\nРежим работы;M5;M6\n"
    assert [sent["capacity_t"] for sent in inputs(file, "hook")] == [5, 8]
    text = refusal(imported, "brakes", "designation;ТКГ-200;ТКГ-300\nmass_kg;40;x\n")[1]
    assert text.startswith("Column 3:")


@in_each_format
def test_a_price_list_with_group_titles_serves_as_a_stock_list(write):
    rows = [["Тип", "Цена"], ["Тормоза ТКГ-200 и ТКГ-300"], ["ТКГ-200", 1], ["* Со склада"]]
    columns = {"Тип": "designation", "*": None}
    found = imported("brakes", write(rows, ["A2:B2"]), replace=True, columns=columns)
    assert found.warnings["rows_passed_over"].endswith(": 2, 4. ")


def test_a_mapping_names_a_heading_with_or_without_its_unit():
    file = "Тип;Масса, кг;Мт, кН·м, не менее\nТКГ-200;1;0,2\n"
    columns = {"Тип": "designation", "Масса": None, "Мт": "torque_nm"}
    row = imported("brakes", file, columns=columns).rows["ТКГ-200"]
    assert row["torque_nm"] == 200 and row["mass_kg"] > 1


def test_a_groups_title_may_have_a_number():
    file = "№;designation;mass_kg\n1;Тормоза с толкателем;\n1.1;ТКГ-200;40\n"
    assert imported("brakes", file).column("mass_kg") == {"ТКГ-200": 40}
