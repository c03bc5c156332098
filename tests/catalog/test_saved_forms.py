"""A file gives the same release however it was saved, or a refusal that names the cause."""

import json
from datetime import datetime

import pytest

from tests.catalog.api import counts, workbook

NAMES = ["designation", "torque_nm", "brake_wheel_mm", "inertia_kg_m2", "mass_kg", "source"]
ROWS = [
    ["Муфта-1250", 1250, 300, 1.125, 45.5, "Каталог; с. 5"],
    ["Муфта-16000", 16000, None, 12.5, 410, "Каталог, с. 6"],
]
CLEAN = (
    "designation,torque_nm,brake_wheel_mm,inertia_kg_m2,mass_kg,source\n"
    "Муфта-1250,1250,300,1.125,45.5,Каталог; с. 5\n"
    'Муфта-16000,16000,,12.5,410,"Каталог, с. 6"\n'
)
BODY = (
    'Муфта-1250;1 250;300;1,125;45,5;"Каталог; с. 5"\r\n'
    "Муфта-16000;16\u00a0000,00;—;12,5;410;Каталог, с. 6\r\n"
)
RUSSIAN = (
    "Обозначение;Номинальный момент, Н·м;Диаметр тормозного шкива, мм;"
    "Момент инерции, кг·м2;Масса (кг);Источник\r\n"
)
UKRAINIAN = (
    "ПОЗНАЧЕННЯ;Номінальний момент;Діаметр гальмівного шківа;Момент інерції;Маса;Джерело\r\n"
)
ENGLISH = "Designation;Rated torque [N*m];brake wheel mm;Moment of\u00a0inertia;MASS_KG;Source\n"

SAME = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows-1251": CLEAN.encode("cp1251"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "russian excel": (RUSSIAN + BODY).encode("cp1251"),
    "ukrainian labels": (UKRAINIAN + BODY).encode("cp1251"),
    "english labels": ENGLISH + BODY,
    "separator hint": "sep=;\r\n" + RUSSIAN + BODY,
    "tabs": "\n".join("\t".join(str(cell or "") for cell in row) for row in [NAMES, *ROWS]),
    "title and units": f"Муфты, склад 2;;\n\n{UKRAINIAN};Нм;мм;кг·м²;кг;\n{BODY};;;;;\n",
    "column numbers": f"{RUSSIAN}1;2;3;4;5;6\n{BODY}",
    "row of sums": f"{RUSSIAN}{BODY}Итого:;17250;300;13,625;455,5;\n",
    "ordinals and remarks": "".join(
        f"{ordinal};{line};{remark}\n"
        for ordinal, line, remark in zip(
            ["№ п/п", 1, 2], (RUSSIAN + BODY).splitlines(), ["Примечание", "", "нет"], strict=True
        )
    ),
    "labels under names": ";".join(NAMES) + "\n" + RUSSIAN + BODY,
    "empty columns": "".join(f";{line};;\n" for line in (RUSSIAN + BODY).splitlines()),
    "quoted thousands": CLEAN.replace(",1250,", ',"1,250",'),
    "xlsx": workbook(
        Notes=[["Source"]], Data=[["Муфты"], [], [None, *NAMES], *([None, *r] for r in ROWS)]
    ),
    "xlsx of texts": workbook(Data=[NAMES, [*ROWS[0][:3], "1,125", "45,5", ROWS[0][5]], ROWS[1]]),
    "json": json.dumps([dict(zip(NAMES, row, strict=True)) for row in ROWS]).encode("utf-16"),
}

REFUSED = {
    "empty": (b"", (None, "file", "empty_file")),
    "header only": (RUSSIAN, (None, "file", "no_rows")),
    "no header": (BODY, (None, "file", "no_header")),
    "no key": ("torque_nm,mass_kg\n500,10", (1, "designation", "missing_column")),
    "unknown column": (CLEAN.replace("mass_kg", "weight"), (1, "weight", "unknown_column")),
    "column twice": (CLEAN.replace("source", "Масса"), (1, "mass_kg", "repeated_column")),
    "row twice": (CLEAN.replace("Муфта-16000", "МУФТА 1250"), (3, "designation", "repeated_row")),
    "unit in a heading": (RUSSIAN.replace("Н·м", "кгс") + BODY, (1, "torque_nm", "wrong_unit")),
    "unit in a row": (f"{UKRAINIAN};Нм;мм;;м;\n{BODY}", (2, "mass_kg", "wrong_unit")),
    "bare decimal comma": (CLEAN.replace("45.5", "45,5"), (2, "file", "stray_cell")),
    "open quote": (CLEAN.replace("Муфта-1250", '"Муфта-1250'), (None, "file", "unreadable_csv")),
    "1,250 alone": ('designation,torque_nm\nМЗ-1,"1,250"', (2, "torque_nm", "ambiguous_number")),
    "1.250 among commas": (
        RUSSIAN + BODY.replace("1 250", "1.250"),
        (2, "torque_nm", "ambiguous_number"),
    ),
    "date for a name": (
        CLEAN.replace("Муфта-1250", "12.май"),
        (2, "designation", "turned_into_date"),
    ),
    "date for a number": (
        CLEAN.replace("12.5", "12.05.2026"),
        (3, "inertia_kg_m2", "turned_into_date"),
    ),
    "date in xlsx": (
        workbook(Data=[NAMES, [datetime(2026, 5, 12), *ROWS[0][1:]]]),
        (2, "designation", "turned_into_date"),
    ),
    "rounded code": (
        CLEAN.replace("Муфта-1250", "1.23E+11"),
        (2, "designation", "turned_into_number"),
    ),
    "error value": (CLEAN.replace("Муфта-1250", "#N/A"), (2, "designation", "spreadsheet_error")),
    "formula without value": (
        workbook(Data=[NAMES, [*ROWS[0][:2], "=100*3", *ROWS[0][3:]]]),
        (2, "brake_wheel_mm", "uncalculated_formula"),
    ),
    "lost letters": (CLEAN.replace("Муфта-1250", "?????-1250"), (2, "designation", "damaged_text")),
    "dos code page": (CLEAN.encode("cp866"), (None, "file", "unreadable_encoding")),
    "koi8": (CLEAN.encode("koi8-r"), (None, "file", "unreadable_encoding")),
    "two tables": (
        workbook(A=[NAMES, ROWS[0]], B=[NAMES, ROWS[1]]),
        (None, "sheet", "ambiguous_sheet"),
    ),
    "cut workbook": (workbook(A=[NAMES])[:900], (None, "file", "unreadable_workbook")),
    "xls": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", (None, "file", "unsupported_format")),
    "json of lists": ("[[1, 2]]", (None, "file", "wrong_type")),
}


def release(api, file, **query):
    return api.imported("couplings", file, dry_run="true", **query)["release"]


def test_the_clean_file_gives_its_figures(api):
    assert counts(api.imported("couplings", CLEAN)) == (2, 0, 0)
    assert [[row[name] for name in NAMES] for row in api.rows("couplings", q="муфта")] == ROWS


@pytest.mark.parametrize("form", SAME)
def test_a_saved_form_gives_the_release_of_the_clean_file(api, form):
    assert release(api, SAME[form]) == release(api, CLEAN)


@pytest.mark.parametrize("form", REFUSED)
def test_a_file_that_could_be_misread_is_refused_with_the_cause(api, form):
    file, fault = REFUSED[form]
    assert api.refused("couplings", file) == [fault]


def test_options_settle_what_the_file_does_not(api):
    clean = release(api, CLEAN)
    assert release(api, CLEAN.encode("cp866"), encoding="cp866") == clean
    assert release(api, workbook(Old=[NAMES, ROWS[0]], New=[NAMES, *ROWS]), sheet="new") == clean
    foreign = workbook(Data=[["Тип", "Мкр, Н·м", *NAMES[2:], "Цена"], *([*r, 99] for r in ROWS)])
    mapping = {"Тип": "designation", "Мкр, Н·м": "torque_nm", "Цена": None}
    assert release(api, foreign, columns=json.dumps(mapping)) == clean
    api.imported("couplings", 'designation,torque_nm\nМЗ-1,"1,250"', decimal_mark=".")
    assert api.row("couplings", "МЗ-1")["torque_nm"] == 1250


def test_a_mapping_does_not_excuse_a_wrong_unit(api):
    file, mapping = "designation;Мкр, кН\nМЗ-1;0,7", '{"Мкр, кН": "torque_nm"}'
    assert api.refused("couplings", file, columns=mapping) == [(1, "torque_nm", "wrong_unit")]


def test_a_designation_that_lost_its_last_zero_is_not_taken_for_a_new_one(api):
    file = workbook(Data=[["designation", "mass_kg"], [210.20, 25]])
    assert api.refused("hydraulic_motors", file) == [(2, "designation", "turned_into_number")]
    assert api.imported("hooks", workbook(Data=[["designation", "mass_kg"], [17, 40]]))["changed"]
