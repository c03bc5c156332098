"""Belts against Euler's formula, and the reading of a slip curve."""

from math import exp, pi, radians

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused

EQUAL = {
    "driver_torque_nm": 20,
    "driver_speed_rpm": 1000,
    "driver_diameter_mm": 200,
    "driven_diameter_mm": 200,
    "centre_distance_mm": 1000,
}


def belt(**changes):
    return answer("belt-drive", EQUAL | changes)["results"]


def curve(*slips_pct, **changes):
    """Readings at traction coefficients of 0.1, 0.2 and so on."""
    readings = [{"force_n": 20 * n, "slip_pct": slip} for n, slip in enumerate(slips_pct, 1)]
    return {"initial_tension_n": 100, "readings": readings} | changes


def codes(sent):
    return {warning["code"] for warning in answer("belt-drive", sent)["warnings"]}


def test_equal_pulleys_are_wrapped_by_half_and_bear_both_tensions():
    results = belt(slip_pct=0)
    assert (results["wrap_angle_deg"], results["ratio"]) == (180, 1)
    assert results["belt_length_mm"] == approx(2000 + 200 * pi)
    assert results["shaft_load_n"] == approx(2 * results["initial_tension_n"])
    assert results["tight_tension_n"] - results["slack_tension_n"] == approx(200)


def test_the_length_agrees_with_the_handbook_approximation_whichever_pulley_drives():
    for pulleys in ({"driven_diameter_mm": 500}, {"driver_diameter_mm": 500}):
        length_mm = belt(**pulleys)["belt_length_mm"]
        assert length_mm == approx(2000 + pi * 350 + 300**2 / 4000, rel=1e-4)


def test_at_the_least_tension_the_whole_wrap_creeps_and_eulers_formula_holds():
    sent = {"driven_diameter_mm": 500, "belt_area_mm2": 400}
    r = belt(**sent, initial_tension_n=belt(**sent)["min_initial_tension_n"])
    assert r["slip_arc_deg"] == approx(r["wrap_angle_deg"])
    tight, slack = (
        r[f"{side}_tension_n"] - r["centrifugal_tension_n"] for side in ("tight", "slack")
    )
    assert tight / slack == approx(exp(0.3 * radians(r["wrap_angle_deg"])))


def test_the_centrifugal_tension_is_mass_per_metre_times_speed_squared():
    r = belt(belt_area_mm2=400)
    assert r["centrifugal_tension_n"] == approx(0.5 * (pi * 0.2 * 1000 / 60) ** 2)
    assert 1.5 <= r["slip_margin"] < 1.51


def test_a_belt_that_is_flung_off_pulls_nothing_and_has_no_tensions():
    body = answer("belt-drive", EQUAL | {"belt_area_mm2": 400, "initial_tension_n": 50})
    assert (body["results"]["max_force_n"], failed_checks(body)) == (0, {"traction"})
    assert "tight_tension_n" not in body["results"]


def test_a_groove_of_60_degrees_doubles_the_friction():
    assert belt(belt_kind="v", groove_angle_deg=60)["effective_friction"] == approx(0.6)


@pytest.mark.parametrize(("kind", "area_mm2"), [("flat", 500), ("v", 750)])
def test_a_given_tension_sizes_the_section_to_the_stress_of_its_kind(kind, area_mm2):
    assert belt(belt_kind=kind, initial_tension_n=900)["belt_area_mm2"] == area_mm2


def test_a_measured_speed_gives_the_slip_and_too_much_of_it_fails():
    body = answer("belt-drive", EQUAL | {"driven_speed_rpm": 960})
    assert (body["results"]["slip_pct"], failed_checks(body)) == (approx(4), {"slip"})


def test_a_v_belt_needs_less_wrap_and_bears_more_flexing_but_less_speed():
    short = EQUAL | {"driven_diameter_mm": 500, "centre_distance_mm": 400}
    assert failed_checks(answer("belt-drive", short)) == {"wrap_angle"}
    assert answer("belt-drive", short | {"belt_kind": "v"})["verdict"] == "pass"
    assert codes(short) - codes(short | {"belt_kind": "v"}) == {"frequent_flexing"}
    fast = EQUAL | {"driver_speed_rpm": 2600}
    assert answer("belt-drive", fast)["verdict"] == "pass"
    assert failed_checks(answer("belt-drive", fast | {"belt_kind": "v"})) == {"belt_speed"}


def test_the_working_point_of_a_sized_belt_lies_on_the_allowed_curve():
    [figure] = answer("belt-drive", EQUAL, trace=True)["figures"]
    _, allowed, [[speed_m_s, force_n]] = (one["points"] for one in figure["data"]["series"])
    assert min(allowed, key=lambda point: abs(point[0] - speed_m_s))[1] == approx(force_n, rel=0.01)


def test_the_optimum_is_the_end_of_the_straight_part_in_whatever_order_it_was_read():
    sent = curve(0.3, 0.6, 0.9, 1.6, 8, 100, belt_area_mm2=50, working_force_n=61)
    sent["readings"].reverse()
    body = answer("belt-drive", sent, trace=True)
    expected = {
        "elastic_slope_pct": 3,
        "optimum_traction_coefficient": 0.3,
        "allowable_useful_stress_mpa": 60 / 50,
        "max_traction_coefficient": 0.5,
    }
    assert {name: body["results"][name] for name in expected} == approx(expected)
    # At φ = 0.5 the tensions are 150 and 50 N.
    assert exp(body["results"]["effective_friction"] * pi) == approx(3)
    assert failed_checks(body) == {"working_force"}
    assert body["design"] == body["input"]
    measured, _, optimum = body["figures"][0]["data"]["series"]
    assert [slip for _, slip in measured["points"]] == [0.3, 0.6, 0.9, 1.6, 8]
    assert optimum["points"] == [[0.3, 0.9]]


def test_a_curve_with_no_knee_gives_only_a_lower_bound():
    assert answer("belt-drive", curve(0.3, 0.6, 0.9))["results"]["knee_found"] is False
    assert "no_knee" in codes(curve(0.3, 0.6, 0.9))


def test_unequal_pulleys_are_allowed_for_in_the_turn():
    readings = [{"force_n": 20 * n, "driven_angles_deg": [360 - 1.8 * n]} for n in (1, 2, 3)]
    pulleys = {"driver_diameter_mm": 100, "driven_diameter_mm": 200, "driver_angle_deg": 720}
    body = answer("belt-drive", curve(readings=readings, **pulleys))
    assert body["sections"]["reading_2"]["results"]["slip_pct"] == approx(1)
    assert body["results"]["wrap_angle_deg"] == approx(170.44, abs=0.01)


def test_an_input_of_the_other_mode_is_pointed_out():
    assert "unused_input" in codes(EQUAL | {"working_force_n": 100})
    assert "unused_input" in codes(curve(0.3, 0.6, 0.9, friction=0.35))


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        (EQUAL | {"driver_torque_nm": None}, "power_kw"),
        (EQUAL | curve(1, 2, 3), "readings"),
        (EQUAL | {"driver_speed_rpm": None}, "driver_speed_rpm"),
        (EQUAL | {"driven_diameter_mm": None}, "driven_diameter_mm"),
        (EQUAL | {"driver_speed_rpm": 3700}, "driver_speed_rpm"),
        (EQUAL | {"driven_speed_rpm": 1001}, "driven_speed_rpm"),
        (EQUAL | {"driven_speed_rpm": 990, "slip_pct": 1}, "driven_speed_rpm"),
        (EQUAL | {"driver_torque_nm": 1e9}, ""),
        (curve(1, 2, 3, initial_tension_n=None), "initial_tension_n"),
        (curve(1, 2, 3, driven_diameter_mm=100), "driver_diameter_mm"),
        (curve(1, 2, 3, initial_tension_n=30), "readings"),
        (curve(1, 4, 9), "readings"),
        (curve(1, 2, None), "readings"),
        (curve(readings=[{"force_n": 20, "slip_pct": 1}] * 3), "readings"),
        (
            curve(readings=[{"force_n": n, "driven_angles_deg": [361]} for n in (1, 2, 3)]),
            "readings",
        ),
    ],
)
def test_a_belt_that_cannot_be_judged_is_refused_by_name(sent, field):
    assert refused("belt-drive", sent) == [field]
