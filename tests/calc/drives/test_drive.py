from random import Random

import pytest
from pytest import approx

from benchmarks.drive_sweep import SWEEPS
from polispast_calc.methods import CALCULATIONS
from polispast_calc.questions.repair.search import repair
from tests.calc.direct import answer, codes, failed_checks, refused, release, sections

BOUGHT = {"output_torque_nm": 5897, "output_speed_rpm": 60.6}
ONE_STAGE = {"output_torque_nm": 625, "output_speed_rpm": 194}
TWO_STAGES = {"output_torque_nm": 1250, "output_speed_rpm": 58, "reducer_kind": "two_stage"}
CHAINED = {"output_torque_nm": 2000, "output_speed_rpm": 25, "chain": {}}


def lines_of(sent):
    body = answer("drive", sent, trace=True)
    return body, {f"{line['parent']}.{line['role']}".lstrip("."): line for line in body["bill"]}


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        (ONE_STAGE | {"reducer_kind": "one_stage", "gearbox": "Ц2У-355Н-25"}, "gearbox"),
        (ONE_STAGE | {"service_factor": 1.5}, "service_factor"),
        (ONE_STAGE | {"second_gear": {"module_mm": 3}}, "second_gear"),
        (ONE_STAGE | {"intermediate_shaft": {"steel": "45"}}, "intermediate_shaft"),
        (BOUGHT | {"required_life_h": 10000}, "required_life_h"),
        (BOUGHT | {"output_shaft": {"steel": "45"}}, "output_shaft"),
        (CHAINED | {"output_coupling": "МЗ-6"}, "output_coupling"),
        (CHAINED | {"driven_shaft_mm": 80}, "driven_shaft_mm"),
        (CHAINED | {"chain": {"power_kw": 3}}, "chain.power_kw"),
        (TWO_STAGES | {"input_shaft": {"supports_mm": [0, 200]}}, "input_shaft.supports_mm"),
        (TWO_STAGES | {"first_gear": {"pinion_teeth": 20}}, "first_gear.wheel_teeth"),
        (
            TWO_STAGES | {"input_shaft": {"journal_diameter_mm": 47}},
            "input_shaft.journal_diameter_mm",
        ),
        (BOUGHT | {"motor": "МТF 411-6"}, "motor"),
        (BOUGHT | {"motor": {"power_kw": 55, "speed_rpm": 1470, "duty_cycle_pct": 40}}, "motor"),
        (BOUGHT | {"gearbox": {"ratio": 25}}, "gearbox"),
        (BOUGHT | {"output_speed_rpm": 0.1}, "output_speed_rpm"),
    ],
)
def test_bad_input_is_refused_by_name(sent, field):
    assert refused("drive", sent) == [field]


def test_a_bearing_of_ones_own_must_state_its_outer_diameter():
    bearing = {"kind": "deep_groove_ball", "bore_mm": 40, "width_mm": 18}
    bearing |= {"dynamic_rating_kn": 90, "static_rating_kn": 60}
    sent = ONE_STAGE | {"input_shaft": {"bearings": {"bearing": bearing}}}
    assert refused("drive", sent) == ["input_shaft.bearings.bearing"]


@pytest.mark.parametrize(
    ("speed_rpm", "chain", "kind"),
    [(185, None, "gearbox"), (186, None, "one_stage"), (85, {}, "gearbox"), (86, {}, "one_stage")],
)
def test_a_drive_too_fast_for_a_gearbox_gets_a_designed_pair(speed_rpm, chain, kind):
    sent = {"output_torque_nm": 400, "output_speed_rpm": speed_rpm, "chain": chain}
    assert answer("drive", sent)["results"]["reducer_kind"] == kind


def test_a_designation_stands_for_the_chain():
    body = answer("drive", CHAINED | {"chain": "PR-44.45-172.4"})
    assert body["sections"]["chain"]["parts"]["chain"]["designation"] == "PR-44.45-172.4"
    assert "output_coupling" not in body["parts"]


def test_an_efficiency_that_the_parts_cannot_reach_fails():
    assert failed_checks(answer("drive", TWO_STAGES | {"efficiency": 0.95})) == {"efficiency"}


def test_a_bought_gearbox_and_a_motor_far_too_strong_draw_warnings():
    assert "confirm_gearbox" in codes(answer("drive", BOUGHT))
    assert "motor_oversized" not in codes(answer("drive", BOUGHT))
    assert "motor_oversized" in codes(answer("drive", BOUGHT | {"motor": "АИР280S4"}))


def test_the_answer_lists_what_it_could_not_check_and_claims_no_scope():
    body = answer("drive", BOUGHT | {"driven_shaft_mm": 110})
    assert body["not_checked"] == []
    assert not {"scope", "complete"} & body.keys()


@pytest.mark.parametrize(
    "gear",
    [
        {"kind": "spur"},
        {"kind": "herringbone"},
        {"pinion_teeth": 20, "wheel_teeth": 101, "helix_angle_deg": 0},
        {"pinion_teeth": 19, "wheel_teeth": 96, "pinion_shift": 0.4, "wheel_shift": 0.1},
        {"centre_distance_mm": 250, "nominal_helix_angle_deg": 15},
    ],
)
def test_a_pair_of_ones_own_is_reported_as_it_is_alone_and_posts_back(gear):
    body = answer("drive", ONE_STAGE | {"first_gear": gear})
    alone = {
        "wheel_torque_nm": 625,
        "pinion_speed_rpm": body["parts"]["motor"]["speed_rpm"],
        "arrangement": "symmetric",
        "kind": "spur" if gear.get("helix_angle_deg") == 0 else "helical",
        "reversing": False,
        "pinion_hardness_hb": 285,
        "wheel_hardness_hb": 250,
    }
    expected = answer("gear-strength", alone | body["design"]["first_gear"])["results"]
    assert body["sections"]["first_gear"]["results"] == approx(expected)
    assert "unused_input" not in codes(body)
    assert answer("drive", body["design"])["results"] == approx(body["results"])


def test_the_design_holds_every_part_and_size():
    design = answer("drive", TWO_STAGES)["design"]
    pair = {"centre_distance_mm", "module_mm", "pinion_teeth", "wheel_teeth", "face_width_mm"}
    assert {"motor", "input_coupling", "output_coupling", "reducer_kind"} <= design.keys()
    assert design["first_gear"].keys() == design["second_gear"].keys() == pair
    for shaft in ("input_shaft", "intermediate_shaft", "output_shaft"):
        assert design[shaft].keys() == {"journal_diameter_mm", "steel", "bearings"}
        assert design[shaft]["bearings"]["bearing_kind"] == "tapered_roller"


@pytest.mark.parametrize("sent", [BOUGHT, ONE_STAGE, TWO_STAGES, CHAINED, TWO_STAGES | CHAINED])
def test_a_design_posted_back_gives_every_result_again(sent):
    body = answer("drive", sent)
    again = answer("drive", body["design"])
    assert again["design"] == body["design"]
    assert "ambiguous_bearing" not in codes(again)
    for (_, first), (_, second) in zip(sections(body), sections(again), strict=True):
        assert second["results"] == first["results"]


def test_an_overloaded_reducer_is_repaired_in_its_own_layout():
    design = answer("drive", TWO_STAGES | {"required_life_h": 10000})["design"]
    found = repair(CALCULATIONS["drive"], release(), design | {"output_torque_nm": 1625})
    assert (found["outcome"], found["result"]["verdict"]) == ("repaired", "pass")
    assert found["result"]["results"]["reducer_kind"] == "two_stage"
    assert "motor" in {change["field"] for change in found["changes"]}


def test_a_bought_drive_is_four_lines_that_can_be_ordered():
    body, lines = lines_of(BOUGHT | {"driven_shaft_mm": 115, "supply_v": 660, "climate": "У3"})
    assert {role: line["order"] for role, line in lines.items()} == {
        "motor": "Двигатель АИР225M4 У3, 55 кВт, 1475 об/мин, S1, 660 В, 50 Гц, IM1001",
        "gearbox": "Редуктор Ц2У-355Н-25 У3; вариант сборки уточнить",
        "input_coupling": "Муфта упругая втулочно-пальцевая 1000-65-1-55-1 У3 ГОСТ 21424-93",
        "output_coupling": "Муфта МЗ8-Н125-Н115 ГОСТ 5006-55",
    }
    assert [line["mass_kg"] for line in lines.values()] == [325, 700, 27, 146]
    assert body["by_others"] == ["The drive's frame", "Guards", "The motor's starter"]


def test_a_chain_takes_the_place_of_the_output_coupling():
    assert lines_of(CHAINED)[1].keys() == {
        *("motor", "gearbox", "input_coupling"),
        *("chain", "small_sprocket", "large_sprocket"),
    }


def test_a_designed_reducer_lists_its_wheels_and_three_shafts():
    body, lines = lines_of(TWO_STAGES)
    assert lines.keys() == {
        *("motor", "input_coupling", "output_coupling", "first_wheel", "second_wheel"),
        *(f"input_shaft.{role}" for role in ("input_shaft", "bearing", "key_1")),
        *(f"intermediate_shaft.{role}" for role in ("intermediate_shaft", "bearing", "key_2")),
        *(f"output_shaft.{role}" for role in ("output_shaft", "bearing", "key_1", "key_2")),
    }
    assert "The reducer's housing, seals and oil" in body["by_others"]
    assert lines["input_coupling"]["order"].endswith("полумуфты стальные")
    for wheel, pair, shaft, seat in (
        ("first_wheel", "first_gear", "intermediate_shaft", "seat_2"),
        ("second_wheel", "second_gear", "output_shaft", "seat_1"),
    ):
        sizes, teeth = lines[wheel]["sizes"], body["sections"][pair]["results"]
        hub = body["sections"][shaft]["sections"][seat]["results"]
        assert (sizes["bore_mm"], sizes["hub_length_mm"]) == (hub["diameter_mm"], hub["length_mm"])
        assert (sizes["module_mm"], sizes["teeth"]) == (teeth["module_mm"], teeth["wheel_teeth"])


def test_mating_gears_have_opposite_hands_and_those_of_one_shaft_the_same():
    _, lines = lines_of(TWO_STAGES)
    along = ("input_shaft.input_shaft", "first_wheel", "intermediate_shaft.intermediate_shaft")
    right = ["right-hand" in lines[role]["designation"] for role in (*along, "second_wheel")]
    left = ["left-hand" in lines[role]["designation"] for role in (*along, "second_wheel")]
    assert (right, left) == ([True, False, False, True], [False, True, True, False])
    assert lines[along[0]]["name"] == "Pinion shaft"


def test_a_pinion_shaft_is_turned_from_a_bar_that_holds_its_teeth():
    body, lines = lines_of(TWO_STAGES)
    tip_mm = body["sections"]["second_gear"]["results"]["pinion_tip_diameter_mm"]
    assert lines["intermediate_shaft.intermediate_shaft"]["blank"]["sizes"]["diameter_mm"] > tip_mm


@pytest.mark.parametrize("sweep", SWEEPS, ids=lambda sweep: sweep.title)
def test_a_sample_of_the_range_passes_and_posts_back(sweep):
    points = Random(1).sample(sweep.points, 6)
    bodies = [answer(sweep.calculation, point) for point in points]
    for body in bodies:
        again = answer(sweep.calculation, body["design"])
        assert [again[name] for name in sweep.posts_back] == [body[n] for n in sweep.posts_back]
    expected = len(points) * sweep.least_passing // len(sweep.points)
    assert sum(body["verdict"] == "pass" for body in bodies) >= expected
