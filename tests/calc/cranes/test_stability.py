from math import cos, radians, sin

import pytest
from pytest import approx

from tests.calc.direct import CASES, answer, failed_checks, refused

TRUCK = CASES["crane-stability/load-chart"]["input"]
BLOCK = {
    "capacity_t": 5,
    "hook_block_mass_kg": 0,
    "radius_m": 5,
    "tipping_edge_m": 2,
    "masses": [{"mass_kg": 14000, "offset_m": 0, "height_m": 1, "radius_share": 0}],
}


def stability(sent, **options):
    return answer("crane-stability", sent, **options)


def truck_at(radius_m, capacity_t):
    """The boom follows half of the hook's travel."""
    *fixed, boom = TRUCK["masses"]
    boom = boom | {"offset_m": boom["offset_m"] + (radius_m - TRUCK["radius_m"]) / 2}
    return TRUCK | {"radius_m": radius_m, "capacity_t": capacity_t, "masses": [*fixed, boom]}


@pytest.mark.parametrize("wind_pressure_pa", [125, 900])
def test_each_load_of_the_chart_can_be_lifted_and_no_more(wind_pressure_pa):
    wind = {"wind_pressure_pa": wind_pressure_pa}
    chart = stability(TRUCK | wind)["results"]["load_chart"]
    limited = [line for line in chart if line["governed_by"] != "capacity"]
    assert {line["governed_by"] for line in limited} == {
        "static" if wind_pressure_pa == 125 else "working"
    }
    for radius_m, load_t, governed_by in (line.values() for line in limited):
        assert failed_checks(stability(truck_at(radius_m, load_t) | wind)) == set()
        heavier = stability(truck_at(radius_m, load_t + 0.011) | wind)
        assert f"{governed_by}_stability" in failed_checks(heavier)


def test_the_chart_is_sorted_rounded_down_and_never_negative():
    sent = BLOCK | {"hook_block_mass_kg": 500, "chart_radii_m": [90, 8, 3, 8]}
    chart = stability(sent)["results"]["load_chart"]
    # 14 t × 2 m / (1.4 × 6 m) − 0.5 t = 2.833 t
    assert [tuple(line.values()) for line in chart] == [
        (3, 5, "capacity"),
        (8, 2.83, "static"),
        (90, 0, "static"),
    ]


def test_the_drawn_chart_follows_the_hyperbola_between_its_radii():
    (figure,) = stability(BLOCK | {"chart_radii_m": [6, 12]}, trace=True)["figures"]
    curve, chart, lift = (series["points"] for series in figure["data"]["series"])
    assert (figure["kind"], chart, lift) == ("plot", [[6, 5], [12, 2]], [[5, 5]])
    assert len(curve) > 50
    assert all(-1e-9 <= 20 / (radius_m - 2) - load_t < 0.01 for radius_m, load_t in curve)


def test_a_chart_of_one_radius_is_not_drawn():
    assert stability(BLOCK, trace=True)["figures"] == []


def test_a_slope_shortens_the_cranes_arm_and_lengthens_the_loads():
    found = stability(BLOCK | {"slope_deg": 3, "head_height_m": 10})["results"]
    angle = radians(3)
    holding = 14 * (2 * cos(angle) - 1 * sin(angle)) - 5 * 10 * sin(angle)
    assert found["working_factor"] == approx(holding / (5 * 3))


def test_a_counterweight_that_holds_the_load_can_tip_the_empty_crane_backwards():
    masses = [{"mass_kg": 5000, "offset_m": 0}, {"mass_kg": 9000, "offset_m": -3}]
    body = stability(BLOCK | {"masses": masses})
    assert body["results"]["rear_holding_moment_nm"] == approx(5000 * 9.81 * 2)
    assert body["results"]["rear_overturning_moment_nm"] == approx(9000 * 9.81 * 1)
    assert failed_checks(body) == {"rear_stability"}
    assert failed_checks(stability(BLOCK | {"masses": masses, "rear_edge_m": 2.5})) == set()


def test_a_storm_counts_only_against_the_empty_crane():
    storm = {"storm_pressure_pa": 500, "wind_area_m2": 20, "wind_height_m": 4}
    found = stability(BLOCK | storm)["results"]
    assert (found["wind_moment_nm"], found["rear_overturning_moment_nm"]) == (0, 40000)


def test_it_warns_when_nothing_but_weight_acts():
    def codes(sent):
        return {warning["code"] for warning in stability(sent)["warnings"]}

    assert "no_working_loads" in codes(BLOCK) - codes(BLOCK | {"lowering_speed_m_min": 10})


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"chart_radii_m": [2, 4]}, "chart_radii_m"),
        ({"chart_radii_m": [4], "masses": [{"mass_kg": 1, "offset_m": 0}]}, "chart_radii_m"),
        ({"max_capacity_t": 4}, "max_capacity_t"),
        ({"slope_deg": 2}, "head_height_m"),
        ({"slope_deg": 2, "head_height_m": 9, "masses": [{"mass_kg": 1, "offset_m": 0}]}, "masses"),
        ({"masses": [{"mass_kg": 1, "offset_m": 0, "weight": 1}]}, "masses"),
        ({"storm_pressure_pa": 450, "wind_area_m2": 9}, "wind_height_m"),
        ({"wind_pressure_pa": 125, "wind_area_m2": 9, "wind_height_m": 3}, "load_area_m2"),
        ({"slewing_speed_rpm": 6, "head_height_m": 13}, "slewing_speed_rpm"),
        ({"required_static_factor": 1.3}, "required_static_factor"),
    ],
)
def test_what_cannot_be_judged_is_refused(changes, field):
    assert refused("crane-stability", BLOCK | changes) == [field]
