"""What does not get into a release."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from polispast_catalog.declared import shipped_tables
from tests.catalog.api import ROPE, workbook


def test_every_fault_is_reported_with_its_row_and_column_and_nothing_is_imported(api):
    file = (
        "Канаты\n"
        "designation;diameter_mm;core;breaking_force_kn\n"
        "2688-14-1770;14;fibre;100\n"
        f"{ROPE};abc;hemp;120\n"
        "\n"
        ";12;fibre;80\n"
        "2688-13-1770;13;fibre;\n"
    )
    errors = api.errors("ropes", file, lang="ru")
    assert [(error["row"], error["column"], error["code"]) for error in errors] == [
        (4, "diameter_mm", "not_a_number"),
        (4, "core", "unknown_option"),
        (6, "designation", "required"),
        (7, "breaking_force_kn", "required"),
    ]
    assert errors[1]["message"].startswith("Строка 4: Значение «hemp»")


@pytest.mark.parametrize(
    ("table", "name", "column", "value", "code"),
    [
        ("ropes", ROPE, "breaking_force_kn", 125_500, "implausible"),  # newtons
        ("ropes", "2688-3.6-1770", "breaking_force_kn", 7465, "implausible"),
        ("ropes", ROPE, "breaking_force_kn", 12.8, "implausible"),  # tonnes-force
        ("ropes", ROPE, "mass_kg_m", 844, "implausible"),  # per kilometre
        ("ropes", ROPE, "grade_mpa", 180, "implausible"),  # kgf/mm²
        ("ropes", ROPE, "diameter_mm", 0, "implausible"),
        ("ropes", ROPE, "diameter_mm", -15, "implausible"),
        ("ropes", ROPE, "diameter_mm", 1e308, "implausible"),
        ("ropes", ROPE, "diameter_mm", True, "wrong_type"),
        ("radial_bearings", "210", "bore_mm", 95, "inconsistent"),
        ("radial_bearings", "100", "static_rating_kn", 1960, "implausible"),
        ("radial_bearings", "7210", "e", None, "required"),
        ("gearboxes", "Ц2У-100-8", "output_torque_light_nm", 250_000, "implausible"),
        ("gearboxes", "Ц2У-100-8", "output_torque_light_nm", 200, "inconsistent"),
        ("hooks", "1", "capacity_light_medium_t", 320, "implausible"),  # kilograms
        ("hydraulic_motors", "210.20", "mechanical_efficiency", 1.05, "implausible"),
        ("steels", "45", "yield_mpa", 900, "inconsistent"),
        ("roller_chains", "PR-8-4.6", "rows", 1.5, "not_whole"),
        ("hooks", "17", "thread", "M65", "missing_reference"),
    ],
)
def test_a_figure_that_cannot_be_true_is_refused(api, table, name, column, value, code):
    assert api.refused(table, [{"designation": name, column: value}]) == [(1, column, code)]


def test_a_rope_may_be_derated_to_a_quarter(api):
    assert api.imported("ropes", [{"designation": ROPE, "breaking_force_kn": 31}])["changed"] == 1


def test_a_new_part_must_give_what_calculations_read(api):
    refused = api.refused("brakes", "designation,series,torque_nm\nOwn,ТКГ,500")
    assert refused == [(2, "wheel_diameter_mm", "required"), (2, "mass_kg", "required")]


@pytest.mark.parametrize(
    ("table", "column", "dropped", "code"),
    [
        ("threads", "designation", "M64", "missing_reference"),
        ("steels", "designation", "45", "needed_row"),
        ("duty_groups", "duty", "M5", "needed_row"),
        ("rules", "rule", "hook.load_factor", "needed_row"),
        ("reeving_ratios", "reeving_type", "double", "needed_row"),
        ("buckling_factors", "slenderness", 200, "range_not_covered"),
        ("load_spectra", "load_fraction", 0.05, "shares_not_whole"),
    ],
)
def test_replace_does_not_take_away_what_a_calculation_needs(api, table, column, dropped, code):
    kept = [row for row in shipped_tables()[table].rows if row[column] != dropped]
    assert {fault[2] for fault in api.refused(table, kept, mode="replace")} == {code}


def test_a_misspelt_rule_is_told_of_the_nearest(api):
    [error] = api.errors("rules", "rule,value\nhook.lod_factor,1.2")
    assert error["code"] == "unknown_rule"
    assert "The nearest are: hook.load_factor" in error["message"]


@pytest.mark.parametrize(
    ("figures", "column", "code"),
    [
        ({"value": 125}, "value", "implausible"),
        ({"value": 0.8}, "value", "implausible"),
        ({"value": None}, "value", "required"),
        ({"recommended_min": 2}, "recommended_min", "inconsistent"),
        ({"safe_side": "left"}, "safe_side", "unknown_option"),
    ],
)
def test_a_rule_is_judged_against_the_shipped_one(api, figures, column, code):
    assert api.refused("rules", [{"rule": "hook.load_factor", **figures}]) == [(1, column, code)]


def test_a_rule_whose_default_is_in_another_table_has_limits_too(api):
    assert api.refused("rules", "rule,value\nrope.rope_factor,0.56") == [
        (2, "value", "implausible")
    ]
    assert api.imported("rules", "rule,value\nrope.rope_factor,5.6")["changed"] == 1


def test_a_file_that_is_wrong_throughout_gets_a_bounded_answer(api):
    refused = api.refused("drum_diameters", "diameter_mm\n" + "x\n" * 3000)
    assert (len(refused), refused[-1][2]) == (1001, "too_many_faults")


def padded_workbook(chunks):
    file = BytesIO(workbook(Data=[["diameter_mm"], [105]]))
    with (
        ZipFile(file, "a", ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/padding.xml", "w") as part,
    ):
        for chunk in chunks:
            part.write(chunk)
    return file.getvalue()


@pytest.mark.parametrize(
    ("file", "code"),
    [
        (lambda: "diameter_mm\n" + "105\n" * 100_001, "too_many_rows"),
        (lambda: "[" + "{}," * 100_001 + "{}]", "too_many_rows"),
        (lambda: "diameter_mm" + "," * 9_000_000, "too_many_cells"),
        (lambda: padded_workbook([bytes(2**20)] * 101), "workbook_too_large"),
        (lambda: padded_workbook([b"<row><c></c></row>" * 101_000]), "too_many_rows"),
        (lambda: padded_workbook([b"<c/>" * 600_000]), "too_many_cells"),
    ],
)
def test_a_file_beyond_the_limits_is_too_large(api, file, code):
    response = api.send_file("drum_diameters", file())
    assert (response.status_code, response.json()["code"]) == (413, code)


CELLS = st.one_of(
    st.sampled_from([ROPE, "fibre", "-", "15", "1,250", "1e999", "кН", '"', "\0", "'=", "\r"]),
    st.text(max_size=4),
)


@settings(
    derandomize=True,
    max_examples=40,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(
    rows=st.lists(st.lists(CELLS, max_size=5), max_size=3),
    encoding=st.sampled_from(["utf-8", "utf-16", "cp1251"]),
)
def test_no_file_is_an_error_of_the_server(api, rows, encoding):
    lines = ["designation;core;diameter_mm;source", *map(";".join, rows)]
    file = "\n".join(lines).encode(encoding, errors="replace")
    assert api.send_file("ropes", file, dry_run="true").status_code in (200, 422)
