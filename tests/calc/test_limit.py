"""How far one input can go with the machine held."""

from math import pi

import pytest

from polispast_calc.methods import CALCULATIONS
from polispast_calc.questions.limit import find_limit
from polispast_calc.request.scalars import NumberField
from polispast_calc.request.schema import schema_of
from polispast_common.dotted import flat, nested
from polispast_common.faults import Fault, Faults
from tests.calc.direct import answer, failed_checks, release

HOIST = CALCULATIONS["hoist"].example
HOOK = {"capacity_t": 10, "duty": "M5"}


def limit(calculation, sent, vary, direction=None):
    return find_limit(CALCULATIONS[calculation], release(), sent, vary, direction)


def assert_is_an_edge(calculation, found):
    assert found["result"]["verdict"] == "pass"
    design = dict(flat(found["result"]["design"]))
    value = design[found["vary"]]
    assert value == found["value"]
    field = schema_of(CALCULATIONS[calculation]).members.get(found["vary"])
    step = 1 if field and field.whole else max(0.001 * abs(value), 1e-6)
    design[found["vary"]] += step if found["direction"] == "up" else -step
    assert found["governing"] in failed_checks(answer(calculation, nested(design.items())))


def test_a_hook_lifts_exactly_its_rating():
    found = limit("hook", HOOK | {"capacity_t": 9}, "capacity_t")
    assert (found["value"], found["governing"]) == (10, "rated_capacity")


def test_a_limit_agrees_with_the_formula_solved_by_hand():
    found = limit("hook", HOOK | {"allowable_shank_mpa": 30, "hook": "16"}, "capacity_t")
    assert found["governing"] == "shank_tension"
    assert found["value"] == pytest.approx(30 * pi * 50.046**2 / 4 / 9810, rel=1e-4)


def test_a_hoist_built_for_m5_is_derated_at_m6_with_its_parts_held(server):
    roomy = {"sheave": {"sheave_ratio": 25}, "drum": {"geometry": {"drum_ratio": 25}}}
    built = answer("hoist", HOIST | roomy)
    asked = {"input": built["design"] | {"duty": "M6"}, "vary": "capacity_t"}
    found = server.post("/v1/calculations/hoist/limit", json=asked).json()
    assert found["value"] < 10
    assert found["result"]["design"] == asked["input"] | {"capacity_t": found["value"]}
    assert_is_an_edge("hoist", found)


def test_sheaves_too_small_for_the_duty_are_named_as_what_no_load_cures():
    found = limit("hoist", answer("hoist", HOIST)["design"] | {"duty": "M6"}, "capacity_t")
    assert (found["outcome"], found["governing"]) == ("nothing_passes", "sheave.sheave_diameter")


@pytest.mark.parametrize(
    ("vary", "direction"),
    [
        ("capacity_t", "up"),
        ("lift_height_m", "up"),
        ("drum.wall.wall_mm", "down"),
        ("rope.rope_factor", "up"),
        ("hook_block.crosshead.allowable_body_mpa", "down"),
        ("drum.anchorage.bolts", "down"),
    ],
)
def test_the_direction_is_the_one_that_loads_the_hoist(vary, direction):
    found = limit("hoist", HOIST, vary)
    assert (found["outcome"], found["direction"]) == ("limited", direction)
    assert found["result"]["parts"].keys() == answer("hoist", HOIST)["parts"].keys()
    if vary != "drum.anchorage.bolts":
        assert_is_an_edge("hoist", found)


def test_a_speed_has_a_limit_each_way():
    slowest, fastest = (limit("hoist", HOIST, "hoist_speed_m_min", way) for way in ("down", "up"))
    assert slowest["value"] < 8 <= fastest["value"]
    assert_is_an_edge("hoist", slowest)
    assert_is_an_edge("hoist", fastest)


def test_it_says_when_nothing_passes():
    sent = HOOK | {"hook": "17", "thrust_bearing": "8107"}
    found = limit("hook-thrust-bearing", sent, "capacity_t")
    assert (found["outcome"], found["value"]) == ("nothing_passes", None)
    assert found["result"]["verdict"] == "fail"


def test_it_says_when_nothing_limits():
    found = limit("hook", HOOK, "sling_angle_deg")
    assert (found["outcome"], found["value"], found["governing"]) == ("nothing_limits", None, None)
    assert found["message"].endswith("to 60.")


@pytest.mark.parametrize("calculation", CALCULATIONS)
def test_any_calculation_s_first_numbers_can_be_varied(calculation):
    example = CALCULATIONS[calculation].example
    members = schema_of(CALCULATIONS[calculation]).members
    for vary in [name for name in example if isinstance(members[name], NumberField)][:2]:
        found = limit(calculation, example, vary)
        assert found["outcome"] != "nothing_passes"
        if found["outcome"] == "limited":
            assert_is_an_edge(calculation, found)


@pytest.mark.parametrize(
    ("sent", "vary", "field", "advice"),
    [
        (HOOK, "capacity_kg", "vary", "Send capacity_t"),
        (HOOK, "duty", "vary", "is a number"),
        (HOOK, "hook.neck_mm", "vary", "Give it in the input"),
        ({"duty": "M5"}, "capacity_t", "input.capacity_t", "required"),
    ],
)
def test_a_bad_question_is_refused_by_name(sent, vary, field, advice):
    with pytest.raises((Fault, Faults)) as refusal:
        limit("hook", sent, vary)
    assert str(refusal.value).startswith(f"{field}: ")
    assert advice in str(refusal.value)
