"""Parts as they are ordered and drawn, options by their labels, and duties in words."""

import json

import pytest

from polispast_calc.methods import CALCULATIONS
from polispast_calc.request.names import labels_of, option_named
from polispast_calc.request.scalars import OptionField
from polispast_calc.request.schema import schema_of
from polispast_catalog.declared import shipped_tables
from polispast_common.designations import Designations
from tests.calc.direct import answer, release
from tests.reading.sending import HOIST, as_bytes, imported, inputs, items, refusal, warnings_of

HOOK = {"capacity_t": 5, "duty": "M5"}
BRAKES = "designation;series;wheel_diameter_mm;torque_nm;mass_kg\n"


def run(file, calculation="hoist"):
    return answer(calculation, json.loads(as_bytes(file)))


def names_in(table):
    return Designations(table, shipped_tables()[table].rows)


def test_another_spelling_changes_the_row_that_is_there():
    rope = imported("ropes", "03-rope-with-zero.csv")
    assert (rope.column("breaking_force_kn"), rope.added) == ({"2688-13-1570": 75}, [])
    assert "2688-13-1570" in rope.warnings["name_matched"]
    motor = imported("motors", "03-motor-in-cyrillic.csv")
    assert (motor.column("power_kw"), motor.added) == ({"МТF 412-6 40": 28}, [])
    rope = imported("ropes", "03-standard-in-cyrillic.csv")
    assert (rope.column("standard"), rope.warnings) == ({"2688-13-1570": "GOST 2688-80"}, {})


@pytest.mark.parametrize(
    ("table", "name", "row"),
    [
        ("gearboxes", "Редуктор Ц2У-315Н-40,0", "Ц2У-315Н-40"),
        ("brakes", "ТКГ-300 У2", "ТКГ-300"),
        ("hooks", "14.0", "14"),
        ("thrust_bearings", "51216", "8216"),
    ],
)
def test_a_file_that_only_corrects_a_figure_finds_its_row(table, name, row):
    mass_kg = (
        next(r["mass_kg"] for r in shipped_tables()[table].rows if r["designation"] == row) + 1
    )
    found = imported(table, f"designation;mass_kg\n{name};{mass_kg}\n")
    assert found.column("mass_kg") == {row: pytest.approx(mass_kg)}


@pytest.mark.parametrize("name", ["ТКГ-200М", "TKG-200", "ТКГ-200 У2", "ТКГ-200*"])
def test_a_new_row_that_resembles_another_is_not_added_in_silence(name):
    found = imported("brakes", f"{BRAKES}{name};ТКГ;200;200;38\n")
    assert found.added == [name]
    assert "resembles ТКГ-200," in found.warnings["resembles_row"]


def test_a_rope_resembles_the_one_of_its_standard_diameter_and_grade():
    rope = shipped_tables()["ropes"].by_key["2688-13-1570",] | {"designation": "Склад 4"}
    found = imported("ropes", json.dumps([rope | {"breaking_force_kn": 75}]).encode())
    assert "resembles 2688-13-1570" in found.warnings["resembles_row"]


def test_two_new_rows_that_resemble_each_other_are_told_of_and_others_are_not():
    found = imported(
        "brakes", f"{BRAKES}Б-2,5;Б;200;200;38\nБ-2,50;Б;200;210;38\nБ-3;Б;200;220;38\n"
    )
    assert found.warnings["resembles_row"].count("resembles") == 1


def test_parts_are_found_as_they_are_ordered():
    rope = run("10-rope-as-ordered.json")
    assert rope["parts"]["rope"]["designation"] == "2688-13-1570"
    assert "is read as 2688-13-1570" in warnings_of(rope)["name_matched"]
    assert run("10-hook-as-ordered.json")["parts"]["hook"]["designation"] == "16"
    drive = run("10-drive-as-ordered.json")["input"]["drive"]
    assert drive == {"motor": "МТН 312-6", "gearbox": "Ц2У-315Н-40"}
    assert run("10-bearing-by-iso.json", "hook-thrust-bearing")["input"]["thrust_bearing"] == "8216"
    sent = run("10-steel-and-standard.json")["input"]
    assert (sent["rope"], sent["hook_block"]) == (
        {"rope_standard": "GOST 2688-80"},
        {"steel": "45"},
    )


@pytest.mark.parametrize(
    ("table", "text", "row"),
    [
        ("ropes", "Канат 16,5-ГЛ-ВК-Ж-Л-О-Н-Р-Т-1770 ГОСТ 7668-80, 89 м", "7668-16.5-1770"),
        ("ropes", "13,0-Г-1-Н-160 ГОСТ 2688", "2688-13-1570"),
        ("hooks", "Заготовка крюка 16А-2 ГОСТ 6627-74, хвостовик 180 мм", "16"),
        ("hooks", "гак №17Б", "17"),
        ("motors", "Двигатель АИР 132 S6 У3 IM1081, 5,5 кВт", "АИР132S6"),
        ("motors", "MTN 312-6", "МТН 312-6"),
        ("gearboxes", "Ц2-400-50,94-12М-У2", "Ц2-400-50.94"),
        ("couplings", "Муфта МЗ7-Н110-Н95 ГОСТ 5006-55", "МЗ-7"),
        ("couplings", "МУВП 500-40-1 У3, с тормозным шкивом Ø200", "МУВП-500-Т200"),
        ("couplings", "Муфта упругая втулочно-пальцевая 710-50-1-50-3 У2", "МУВП-710"),
        ("steels", "Ст3", "St3"),
        ("steels", "Сталь 40Х ГОСТ 4543-71", "40Kh"),
        ("angles", "Уголок 50х50х5 ГОСТ 8509-93", "50x5"),
        ("channels", "Швеллер 16У", "16U"),
        ("keys", "Шпонка 25×14×140 ГОСТ 23360-78", "25x14"),
        ("threads", "М42-6g", "M42"),
        ("radial_bearings", "Подшипник 208 ГОСТ 8338-75", "208"),
        ("hooks", "крюк 16 ГОСТ 6628-73", None),
        ("hooks", "крюк двурогий 16", None),
        ("hooks", "подшипник 16", None),
        ("hooks", "1⁶", None),
        ("ropes", "13-Г-В-Н-1570", None),
        ("gearboxes", "ПМ-500-40,17", None),
        ("couplings", "МУВП-500 с тормозным шкивом 400", None),
        ("steels", "Ст3кп", None),
        ("channels", "16П", None),
    ],
)
def test_a_name_finds_its_own_row_and_no_other(table, text, row):
    found = names_in(table).match(text)
    assert (found and found.name) == row


def test_no_shipped_name_is_taken_for_another():
    for table in shipped_tables().values():
        if table.key[0] == "designation":
            names = names_in(table.name)
            for row in table.rows:
                assert names.match(row["designation"]) == (row["designation"], True)


@pytest.mark.parametrize(
    ("table", "text", "nearest"),
    [
        ("ropes", "канат 13,2-Г-В-Н-1570 ГОСТ 2688-80", ["2688-13-1570"]),
        ("hooks", "крюк 27А", ["26", "25"]),
        ("brakes", "ТКГ-250", ["ТКГ-300", "ТКГ-200"]),
        ("gearboxes", "Ц2-400-50", ["Ц2-400-50.94"]),
        ("radial_bearings", "22308", ["3608"]),
        ("radial_bearings", "30210", ["7210"]),
    ],
)
def test_the_nearest_are_near(table, text, nearest):
    assert names_in(table).nearest(text, len(nearest)) == nearest


def test_nothing_is_offered_for_a_name_that_is_like_none():
    text = refusal(answer, "hoist", HOIST | {"drive": {"brake": "zzz"}})[1]
    assert "ТК" not in text and "/v1/catalog/tables/brakes/rows" in text


def test_a_duty_may_lack_the_prefix_that_no_other_scale_has():
    assert run("14-fem-without-prefix.json")["input"]["duty"] == "FEM 1Am"
    assert "whole crane" in refusal(run, "14-crane-group.json")[1]
    assert "drive.duty_cycle_pct" in refusal(run, "14-duty-cycle-as-duty.json")[1]


@pytest.mark.parametrize(
    ("text", "duty"),
    [
        ("M5 (ISO 4301-1)", "M5"),
        ("группа 4М по ГОСТ 25835-83", "4M"),
        ("2m FEM", "FEM 2m"),
        ("1 Вm", "FEM 1Bm"),
        ("весьма тяжелый режим", "M8"),
        ("середній", "M6"),
        ("heavy duty", "M7"),
    ],
)
def test_a_duty_is_read_in_words(text, duty):
    assert answer("hook", HOOK | {"duty": text})["input"]["duty"] == duty


@pytest.mark.parametrize(
    ("text", "said"),
    [("режим 3m", "FEM 3m"), ("6К", "whole crane"), ("S3-25%", "duty cycle"), ("light", "M1, M2")],
)
def test_what_is_not_one_group_is_refused_for_what_it_is(text, said):
    assert said in refusal(answer, "hook", HOOK | {"duty": text})[1]


def test_an_older_class_is_its_group_with_a_warning():
    *taken, light = items("20-old-duty-classes.csv")
    assert [item["input"]["duty"] for item in taken] == ["M6", "M7", "M8"]
    assert all("duty_from_class" in warnings_of(item) for item in taken)
    assert "M1, M2, M3, M4, M5." in light["detail"]


def test_an_option_is_read_by_its_label():
    options = {"reeving_type": "double", "drive_type": "electric"}
    assert run("20-option-label.json")["input"] == HOIST | options
    file = f"{';'.join([*HOIST, *options])}\n10;12;8;M5;Здвоєний;електричний\n"
    assert inputs(file) == [HOIST | options]


def test_every_label_of_every_option_means_its_own_option():
    for calculation in CALCULATIONS.values():
        for name, field in schema_of(calculation).members.items():
            options = field.options(release()) if isinstance(field, OptionField) else ()
            for option in options:
                for label in labels_of(field.glossary, name, option):
                    assert option_named(field.glossary, name, options, label) == option, label


def test_an_import_takes_its_choices_in_words_and_lists_them_so():
    ropes = imported("ropes", "designation;core\n7667-47-1960;Органический\n")
    assert ropes.column("core") == {"7667-47-1960": "fibre"}
    motors = imported("motors", "designation;ПВ;kind\nАИР132S6;100;с фазным ротором\n")
    assert motors.column("kind") == {"АИР132S6 100": "crane_wound"}
    assert (
        "fibre (органический" in refusal(imported, "ropes", "designation;core\n2688-13-1570;x\n")[1]
    )
