"""Requests as people type them mean what the clean form means, or are refused with the cause."""

import pytest

from tests.calc.direct import answer, faults

HOOK = {"capacity_t": 3.5, "duty": "M5", "hook": "17", "thread": "M42"}
HOIST = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}


def fault(calculation, sent):
    (found,) = faults(calculation, sent)
    return found.field, found.code, str(found.message)


@pytest.mark.parametrize(
    "typed",
    [
        {"capacity_t": "3,5"},
        {"capacity_t": " 3.50 "},
        {"duty": "м5"},
        {"duty": " m 5"},
        {"duty": "М-5"},
        {"hook": 17},
        {"hook": 17.0},
        {"thread": "М42"},
        {"thread": "м 42"},
        {"steel": None, "load_factor": None},
    ],
    ids=str,
)
def test_a_typed_value_gives_the_answer_of_the_clean_one(typed):
    assert answer("hook", HOOK | typed) == answer("hook", HOOK)


def test_a_designation_may_have_any_dash_case_and_decimal_mark():
    typed = {"drive": {"gearbox": "ц2–400–50,94", "brake": "ткг 300"}}
    parts = answer("hoist", HOIST | typed)["parts"]
    assert parts["gearbox"]["designation"] == "Ц2-400-50.94"
    assert parts["brake"]["designation"] == "ТКГ-300"


def test_spaces_may_group_thousands():
    sent = {"capacity_t": 5, "duty": "M5", "sheaves": 2, "span_mm": "1 250,5"}
    assert answer("sheave-axle", sent)["results"]["span_mm"] == 1250.5


@pytest.mark.parametrize(
    ("duty", "allowable_mpa"),
    [("3M", 75), ("3М", 75), ("M6", 65), ("4M", 65), ("FEM 3m", 65), ("fem 4m", 50), ("6m", 50)],
)
def test_each_scale_of_duty_is_read_as_its_own(duty, allowable_mpa):
    checks = answer("hook", HOOK | {"duty": duty})["checks"]
    assert checks["shank_tension"]["limit"] == allowable_mpa


@pytest.mark.parametrize("duty", ["3m", "3м", " 3 m"])
def test_a_bare_lower_case_duty_is_refused_with_both_readings(duty):
    field, code, message = fault("hook", HOOK | {"duty": duty})
    assert (field, code) == ("duty", "ambiguous_duty")
    assert "3M of GOST 25835, which is M5, or FEM 3m, which is M6" in message


def test_a_number_that_could_be_two_is_refused_with_both_readings():
    field, code, message = fault("hook", HOOK | {"capacity_t": "1,250"})
    assert (field, code) == ("capacity_t", "ambiguous_number")
    assert "1.25 or 1250" in message


def test_an_unknown_part_offers_the_nearest_designations():
    field, _, message = fault("hoist", HOIST | {"rope": "2688-15-1777"})
    assert field == "rope.rope"
    assert "2688-15-1770" in message


@pytest.mark.parametrize(
    ("extra", "field", "advice"),
    [
        ({"capacity_kg": 10000}, "capacity_kg", "Send capacity_t, in t."),
        ({"wall_mm": 14}, "wall_mm", "Send it as drum.wall.wall_mm."),
        ({"rope": {"rope_factr": 6}}, "rope.rope_factr", "rope_factor"),
        ({"rope": {"duty": "M6"}}, "rope.duty", "Give it above them"),
        ({"drum": {"rope_tension_n": 1}}, "drum.rope_tension_n", "works this input out itself"),
        ({"rope": {"diameter_mm": 15}}, "rope.diameter_mm", "one level down, as rope.rope."),
    ],
)
def test_a_misplaced_input_is_told_where_it_belongs(extra, field, advice):
    found, _, message = fault("hoist", HOIST | extra)
    assert found == field
    assert advice in message


def test_a_part_of_an_answer_can_be_sent_back_as_an_object():
    first = answer("hook", HOOK)
    second = answer("hook", HOOK | {"hook": first["parts"]["hook"]})
    assert second["parts"]["hook"]["origin"] == "custom"
    assert second["results"] == first["results"]


def test_a_part_object_is_told_every_column_that_it_lacks():
    field, code, message = fault("hook", HOOK | {"hook": {"bowl_diameter_mm": 120}})
    assert (field, code) == ("hook", "missing_column")
    assert "section_width_mm, section_height_mm" in message
