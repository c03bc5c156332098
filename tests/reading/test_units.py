"""A unit that is stated is converted or refused, wherever it stands."""

import json

import pint
import pytest

from polispast_calc.language import TRANSLATOR
from polispast_common.conversion import SIMPLE_UNITS, factor, fits
from polispast_common.faults import Faults
from polispast_common.messages import LANGUAGES
from polispast_common.units import UNITS
from tests.calc.direct import answer
from tests.reading.sending import (
    HOIST,
    as_bytes,
    batch,
    imported,
    inputs,
    items,
    refusal,
    warnings_of,
)
from tests.reading.workbooks import WRITERS, Shown

KGF_N = 9.80665
DIMENSIONS = {"M": "[mass]", "L": "[length]", "T": "[time]"}


def test_each_unit_has_the_size_and_the_dimension_that_pint_gives_it():
    registry = pint.UnitRegistry()
    for name, (size, dimension, _) in SIMPLE_UNITS.items():
        # These two are never converted: a year of service is no number of working hours.
        if name not in ("year", "volt"):
            unit = registry.Quantity(1, name).to_base_units()
            powers = {DIMENSIONS[p[0]]: int(p[1:] or 1) for p in dimension.split() if p[0] != "A"}
            assert (size, powers) == (pytest.approx(unit.m, 1e-10), dict(unit.dimensionality)), name


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_unit_that_we_print_is_read_back_as_itself(lang):
    for suffix, symbol in UNITS.items():
        assert factor(TRANSLATOR(symbol, lang), f"x_{suffix}", "") == 1, suffix


@pytest.mark.parametrize(
    ("unit", "name", "expected"),
    [
        ("Н", "force_kn", 0.001),
        ("кH", "force_n", 1000),
        ("т", "force_kn", KGF_N),
        ("кН", "capacity_t", 1 / 9.81),
        ("тс", "capacity_t", 1),
        ("кгм", "torque_nm", KGF_N),
        ("кГ·см", "torque_nm", KGF_N / 100),
        ("lb-ft", "torque_nm", 1.355818),
        ("kNm", "torque_nm", 1000),
        ("л.с.", "power_kw", 0.735499),
        ("hp", "power_kw", 0.745700),
        ("кгс/мм²", "stress_mpa", KGF_N),
        ("N/mm^2", "stress_mpa", 1),
        ("кг/1000 м", "mass_kg_m", 0.001),
        ("кгс·м·с²", "inertia_kg_m2", KGF_N),
        ("м/год", "speed_m_min", 1 / 60),
        ("мин⁻¹", "speed_rpm", 1),
        ("рад/с", "speed_rpm", 9.549297),
        ("см⁴", "inertia_x_mm4", 1e4),
        ("тыс. ч", "life_h", 1000),
        ("%", "efficiency", 0.01),
    ],
)
def test_a_unit_of_the_right_dimension_is_converted(unit, name, expected):
    assert factor(unit, name, "") == pytest.approx(expected, 1e-6)


@pytest.mark.parametrize(
    ("unit", "name"),
    [
        ("кгс·м²", "inertia_kg_m2"),
        ("кгсм", "torque_nm"),
        ("tons", "capacity_t"),
        ("с⁻¹", "speed_rpm"),
        ("мН", "force_n"),
        ("Н", "mass_kg"),
        ("лет", "life_h"),
        ("кН", "rope_factor"),
    ],
)
def test_an_unknown_ambiguous_or_foreign_unit_is_refused_by_name(unit, name):
    code, text = refusal(factor, unit, name, "")
    assert code == "wrong_unit" and f"“{unit}”" in text and "without" not in text
    assert not fits("попугаев", name)


def test_a_unit_in_a_heading_or_a_format_is_converted_and_the_answer_says_so():
    columns = {"Мощность, л/с": "power_kw"}
    motors = imported("motors", "02-unit-in-mapped-heading.csv", columns=columns)
    assert motors.column("power_kw") == {"МТН 312-6 40": pytest.approx(15, abs=0.01)}
    assert "1 л/с = 0.735499 kW" in motors.warnings["unit_converted"]
    columns = {"Тормозной момент, кгс·м, не менее": "torque_nm"}
    for brakes in (
        imported("brakes", "02-unit-before-qualifier.csv", columns=columns),
        imported("brakes", "02-unit-before-qualifier.csv"),
        imported("brakes", "02-unit-in-number-format.xlsx"),
    ):
        assert brakes.column("torque_nm") == {"ТКГ-300": 784.532}
        assert "кгс·м" in brakes.warnings["unit_converted"]


def test_a_row_of_units_is_heeded_below_the_header_and_above_it():
    (item,) = items("02-units-row-in-batch.csv")
    assert item["input"] == HOIST | {"hoist_speed_m_min": 12}
    assert "м/с" in warnings_of(item)["unit_converted"]
    file = ";Н;г\nОбозначение;Динамическая грузоподъёмность;Масса\n208;32500;370\n"
    row = imported("radial_bearings", file).rows["208"]
    assert (row["dynamic_rating_kn"], row["mass_kg"]) == (32.5, 0.37)


@pytest.mark.parametrize("file", ["capacity_t;duty\nм;\n5;M5\n", "Rated load, t;duty\nкг;\n5;M5\n"])
def test_a_row_of_units_that_cannot_be_right_refuses_the_whole_batch(file):
    assert refusal(batch, file, "hook")[0] == "wrong_unit"


def test_a_title_that_states_a_unit_holds_for_the_columns_of_its_dimension():
    row = imported("radial_bearings", "Размеры в см\ndesignation;width_mm;mass_kg\n208;1,9;0,4\n")
    assert (row.rows["208"]["width_mm"], row.rows["208"]["mass_kg"]) == (19, 0.4)


@pytest.mark.parametrize("write", WRITERS)
def test_a_unit_in_a_format_counts_in_a_batch(write):
    rows = [["Rated load, t", "duty"], [Shown(3200, " кг"), "M5"], [Shown(5, " ведро"), "M5"]]
    assert inputs(write(rows), "hook") == [{"capacity_t": 3.2, "duty": "M5"}, "wrong_unit"]


@pytest.mark.parametrize(
    "heading",
    [
        "Мт, пуд·фут",
        "Мт (ozf)",
        "Torque oz-in",
        "Мт, кгс, не менее",
        "Мт, кгсм",
        "Torque, N",
        "Torque N",
    ],
)
def test_a_mapping_does_not_pass_a_unit_that_is_not_the_columns(heading):
    file = f"designation;{heading}\nТКГ-300;700\n"
    assert refusal(imported, "brakes", file, columns={heading: "torque_nm"})[0] == "wrong_unit"


@pytest.mark.parametrize(
    ("heading", "column", "torque_nm"),
    [
        ("Момент, макс.", "torque_nm", 80),
        ("Момент M", "torque_nm", 80),
        ("Момент кгс·м при ПВ 25%", "torque_nm", 784.532),
        ("Момент (Мт)", "torque_nm, кгс·м", 784.532),
    ],
)
def test_a_mapped_heading_may_hold_words_that_are_no_unit(heading, column, torque_nm):
    found = imported("brakes", f"designation;{heading}\nТКГ-300;80\n", columns={heading: column})
    assert found.column("torque_nm") == {"ТКГ-300": torque_nm}


@pytest.mark.parametrize("heading", ["GD², кгс·м²", "Маховой момент, кг·м²"])
def test_a_flywheel_moment_is_not_taken_for_the_inertia(heading):
    file, columns = (
        f"designation;ПВ;{heading}\nМТН 312-6;40;1,2\n",
        {heading: "rotor_inertia_kg_m2"},
    )
    assert refusal(imported, "motors", file, columns=columns)[0] == "wrong_unit"


def test_a_rule_has_the_unit_of_its_own_name():
    file = "value;rule\n125%;hook.load_factor\n"
    assert imported("rules", file).column("value") == {"hook.load_factor": 1.25}


def test_a_number_may_have_its_unit_beside_it():
    other = answer("hoist", json.loads(as_bytes("11-other-unit.json")))
    assert other["input"]["hoist_speed_m_min"] == 7.98
    (told,) = [w for w in other["warnings"] if w["code"] == "unit_converted"]
    assert told["field"] == "hoist_speed_m_min" and "1 м/с = 60 m/min" in told["message"]
    own = answer("hoist", json.loads(as_bytes("11-own-units.json")))
    assert own == answer("hoist", HOIST | {"drive": {"duty_cycle_pct": 40}})
    row = imported("brakes", "11-units-in-cells.csv").rows["ТКГ-300"]
    assert (row["torque_nm"], row["mass_kg"]) == (780, 90)


def test_a_unit_counts_in_a_list_and_in_a_part_of_ones_own():
    sent = {"capacity_t": "49,05 кН", "duty": "M5", "sheaves": 2, "span_mm": "0,2 м"}
    found = answer("sheave-axle", sent | {"sheave_positions_mm": ["4 см", 160]})["input"]
    assert (found["capacity_t"], found["span_mm"]) == (5, 200)
    assert found["sheave_positions_mm"] == [40, 160]
    hook = answer("hook", {"capacity_t": 5, "duty": "M5"})["parts"]["hook"]
    own = answer("hook", {"capacity_t": 5, "duty": "M5", "hook": hook | {"mass_kg": "9500 г"}})
    assert own["parts"]["hook"]["mass_kg"] == 9.5


def test_a_columns_unit_holds_for_a_list_in_its_cells():
    file = "capacity_t;duty;sheaves;span_mm;sheave_positions_mm, см\n5;M5;2;200;[4, 16]\n"
    assert inputs(file, "sheave-axle")[0]["sheave_positions_mm"] == [40, 160]


def test_a_title_says_nothing_of_a_column_that_it_is_not_about():
    file = "Тали, грузоподъёмность в т\ncapacity_t;lift_height_m;hoist_speed_m_min;duty;Масса\n"
    (sent,) = inputs(f"{file}10;12;8;M5;150\n", columns={"Масса": "rope.hook_block_mass_kg"})
    assert sent == HOIST | {"rope": {"hook_block_mass_kg": 150}}


def test_a_unit_in_a_footnote_is_not_passed_over_with_it():
    file = "designation;Тормозной момент*\nТКГ-300;80\n* Момент указан в кгс·м.;\n"
    code, text = refusal(imported, "brakes", file)
    assert code == "wrong_unit" and "кгс·м" in text


def test_inches_are_not_taken_for_a_preposition():
    found = imported("radial_bearings", "designation;Width in\n208;0.75\n")
    assert found.column("width_mm") == {"208": 19.05}


@pytest.mark.parametrize("unit", ["кгс·м", "пуд"])
def test_a_row_of_units_further_down_is_not_taken_for_a_title(unit):
    with pytest.raises(Faults, match=f"Row 3: “{unit}”"):
        imported("brakes", f"designation;Тормозной момент\nТКГ-200;200\n;{unit}\nТКГ-300;70\n")
    assert refusal(batch, "Rated load;duty\n5;M5\nкг;\n3200;M5\n", "hook")[0] == "wrong_unit"
