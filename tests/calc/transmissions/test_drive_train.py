"""Drives: conservation of power, the sharing of ratios, and what is refused."""

from math import pi

import pytest
from pytest import approx

from tests.calc.direct import answer, codes, failed_checks, refused

LOAD = {"output_power_kw": 3, "output_speed_rpm": 60}
SPUR = [{"kind": "cylindrical", "ratio": 4}]


def drive(stages, **sent):
    return answer("drive-train", {"stages": stages, **sent}, trace=True)


def ratios(body):
    return [stage["results"]["ratio"] for stage in body["sections"].values()]


def test_with_no_losses_power_is_kept_and_torque_grows_by_the_ratio():
    stages = [{"kind": "cylindrical", "ratio": ratio, "efficiency": 1} for ratio in (2, 5)]
    results = drive(stages, input_power_kw=pi, input_speed_rpm=1500, bearing_efficiency=1)[
        "results"
    ]
    assert results["efficiency"] == 1
    assert results["output_power_kw"] == approx(pi)
    assert (results["input_torque_nm"], results["output_torque_nm"]) == approx((20, 200))
    assert "speed_deviation_pct" not in results


def test_each_pair_of_bearings_costs_its_share():
    stages = [{"kind": "coupling", "bearing_pairs": 3}, {"kind": "coupling", "bearing_pairs": 0}]
    body = drive(stages, input_power_kw=1, input_speed_rpm=100, bearing_efficiency=0.9)
    assert body["results"]["efficiency"] == approx(0.98**2 * 0.729)


def test_a_drum_delivers_force_times_speed():
    body = drive(
        [{"kind": "belt"}],
        output_force_n=2000,
        output_speed_m_s=1.5,
        drum_diameter_mm=300,
        input_speed_rpm=400,
    )
    assert body["results"]["output_power_kw"] == approx(3)
    assert body["parts"] == {}


def test_a_chain_advances_its_teeth_times_its_pitch_each_turn():
    sprocket = {"chain_pitch_mm": 100, "sprocket_teeth": 6}
    body = drive(SPUR, output_force_n=1000, output_speed_m_s=0.6, input_speed_rpm=240, **sprocket)
    assert body["results"]["target_speed_rpm"] == approx(60)
    # The side of a hexagon equals its radius.
    assert body["results"]["sprocket_diameter_mm"] == approx(200)
    assert body["results"]["output_torque_nm"] == approx(100)


def test_the_smallest_motor_that_covers_the_losses_is_taken_at_four_poles():
    # 3 kW over an efficiency of 0.86 is 3.5 kW.
    motor = drive([{"kind": "belt"}, {"kind": "cylindrical"}, {"kind": "coupling"}], **LOAD)
    assert (motor["parts"]["motor"]["power_kw"], motor["parts"]["motor"]["speed_rpm"]) == (4, 1410)


def test_a_slower_motor_is_taken_when_the_stages_cannot_reduce_a_fast_one():
    body = drive([{"kind": "cylindrical"}], output_power_kw=3, output_speed_rpm=150)
    assert (body["verdict"], body["parts"]["motor"]["speed_rpm"]) == ("pass", 950)


def test_like_free_stages_share_the_ratio_equally():
    body = drive([{"kind": "cylindrical"}] * 2, **LOAD, input_speed_rpm=960)
    assert ratios(body) == [4, 4]
    assert [stage["ratio"] for stage in body["design"]["stages"]] == [4, 4]


def test_a_free_chain_stops_at_six_though_a_given_one_may_go_to_ten():
    free = drive([{"kind": "chain"}], **LOAD, input_speed_rpm=480)
    assert (ratios(free), failed_checks(free)) == ([6], {"speed_deviation"})
    assert drive([{"kind": "chain", "ratio": 8}], **LOAD, input_speed_rpm=480)["verdict"] == "pass"


def test_a_gear_ratio_leaves_the_standard_only_to_hold_the_speed():
    sent = LOAD | {"input_speed_rpm": 246}
    assert ratios(drive([{"kind": "cylindrical"}], **sent)) == [4]
    exact = drive([{"kind": "cylindrical"}], **sent, speed_tolerance_pct=1)
    assert ratios(exact) == approx([4.1])
    assert "non_standard_ratio" in codes(exact)


@pytest.mark.parametrize(
    ("stage", "power_kw", "check"),
    [
        ({"kind": "cylindrical", "ratio": 0.1}, 1, "max_ratio"),
        ({"kind": "worm_1", "ratio": 20}, 1, "min_ratio"),
        ({"kind": "belt", "ratio": 2}, 51, "power"),
    ],
)
def test_a_stage_outside_the_range_of_its_kind_fails(stage, power_kw, check):
    body = drive([stage], input_power_kw=power_kw, input_speed_rpm=1000)
    assert failed_checks(body) == {f"stage_1.{check}"}


def test_a_worm_stage_warns_until_its_efficiency_is_given():
    sent = {"input_power_kw": 1, "input_speed_rpm": 1000}
    assert "worm_efficiency_assumed" in codes(drive([{"kind": "worm_1", "ratio": 40}], **sent))
    stated = drive([{"kind": "worm_1", "ratio": 40, "efficiency": 0.9}], **sent)
    assert codes(stated) == {"outside_recommended_range"}
    assert stated["overrides"] == ["stages"]


def test_a_drum_that_nothing_reads_is_pointed_out():
    assert "unused_input" in codes(drive(SPUR, **LOAD, input_speed_rpm=240, drum_diameter_mm=300))


def test_the_plots_follow_the_shafts_from_the_input():
    stages = [{"kind": "cylindrical", "ratio": 4, "efficiency": 0.5, "bearing_pairs": 0}]
    body = drive(stages, input_power_kw=pi, input_speed_rpm=1500)
    heights = {f["name"]: [y for _, y in f["data"]["series"][0]["points"]] for f in body["figures"]}
    assert heights == {
        "power": approx([pi, pi / 2]),
        "speed": approx([1500, 375]),
        "torque": approx([20, 40]),
    }
    assert body["sections"]["stage_1"]["title"] == "Stage 1"


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"output_speed_rpm": 60}, "output_power_kw"),
        (LOAD | {"output_torque_nm": 5}, "output_torque_nm"),
        ({"output_power_kw": 3}, "output_speed_rpm"),
        (LOAD | {"output_speed_m_s": 1}, "output_speed_m_s"),
        ({"output_force_n": 3, "output_speed_rpm": 60}, "drum_diameter_mm"),
        ({"output_force_n": 3, "output_speed_rpm": 60, "chain_pitch_mm": 50}, "sprocket_teeth"),
        ({"input_power_kw": 3}, "input_speed_rpm"),
        (LOAD | {"input_speed_rpm": 900, "motor": "АИР100L4"}, "motor"),
        (LOAD | {"motor": "МТF 011-6"}, "motor"),
        (LOAD | {"stages": [{"kind": "chain", "driver_teeth": 19}]}, "stages"),
        (LOAD | {"stages": [{"kind": "belt", "driven_diameter_mm": 200}]}, "stages"),
        (LOAD | {"stages": [{"kind": "chain", "ratio": 2, "driver_teeth": 19}]}, "stages"),
        (LOAD | {"stages": [{"kind": "coupling", "ratio": 2}]}, "stages"),
        ({"input_power_kw": 3, "input_speed_rpm": 900, "stages": [{"kind": "belt"}]}, "stages"),
    ],
)
def test_an_input_that_cannot_be_judged_is_refused_by_name(sent, field):
    assert refused("drive-train", {"stages": SPUR} | sent) == [field]
