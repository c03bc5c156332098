from math import asin, cos, pi

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused

DRIVE = {"power_kw": 4, "speed_rpm": 400, "ratio": 2.5, "chain": "PR-25.4-60"}
OWN = {
    "pitch_mm": 25.4,
    "rows": 1,
    "hinge_area_mm2": 180,
    "breaking_force_kn": 60,
    "mass_kg_m": 2.6,
}


def results(**changes):
    return answer("chain-drive", DRIVE | changes)["results"]


def test_equal_sprockets_take_two_spans_and_one_sprocket_of_links():
    found = results(ratio=None, small_teeth=20, large_teeth=20, centre_distance_mm=1016)
    assert (found["links"], found["centre_distance_mm"]) == (100, approx(1016))


def test_the_chain_is_as_long_as_a_belt_round_the_sprockets():
    found = results()
    small, large = (found[f"{name}_teeth"] * 25.4 / (2 * pi) for name in ("small", "large"))
    distance = found["centre_distance_mm"]
    slope = asin((large - small) / distance)
    belt = 2 * distance * cos(slope) + pi * (small + large) + 2 * slope * (large - small)
    assert found["chain_length_mm"] == approx(belt, rel=1e-4)


def test_doubling_the_power_halves_the_wear_life():
    assert results(power_kw=8)["life_h"] == approx(results()["life_h"] / 2)


def test_a_vertical_drive_sags_six_times_less_and_is_served_harder():
    level, vertical = results(), results(inclination_deg=90)
    assert vertical["sag_pull_n"] == approx(level["sag_pull_n"] / 6)
    assert vertical["service_factor"] == approx(1.25 * level["service_factor"])


def test_an_open_drive_wears_faster_and_is_held_to_a_lower_speed():
    body = answer("chain-drive", DRIVE | {"open": True, "damped": True, "motion": "synchronous"})
    speed_m_s = 25 * 400 * 25.4 / 60000
    assert body["results"]["wear_coefficient"] == approx(6250 * 1.3 / (1.2 * speed_m_s**0.5))
    assert failed_checks(body) == {"chain_speed"}


@pytest.mark.parametrize(
    ("speed_rpm", "method"), [(400, "periodic"), (600, "drip"), (700, "oil_bath"), (900, "spray")]
)
def test_a_faster_chain_gets_better_lubrication(speed_rpm, method):
    assert (
        answer("chain-drive", DRIVE | {"speed_rpm": speed_rpm})["design"]["lubrication"] == method
    )


def test_a_small_sprocket_lowers_the_allowable_pressure():
    assert results(small_teeth=11)["allowable_pressure_mpa"] == approx(26 * 0.94)


def test_rows_do_not_share_the_load_equally():
    one, two = results(), results(chain="2PR-25.4-114")
    assert two["design_pressure_mpa"] == approx(one["design_pressure_mpa"] / 1.7)


def test_a_given_pressure_opens_speeds_beyond_the_table():
    assert results(speed_rpm=2000, allowable_pressure_mpa=12)["allowable_pressure_mpa"] == 12


@pytest.mark.parametrize(("length_mm", "used"), [(254, 0), (257.81, 0.5), (269.24, 2)])
def test_the_measured_stretch_tells_the_life_that_is_left(length_mm, used):
    body = answer("chain-drive", DRIVE | {"measured_length_mm": length_mm, "measured_links": 10})
    found = body["results"]
    assert found["remaining_life_h"] == approx(max(0, 1 - used) * found["life_h"])
    assert body["checks"]["wear"]["passed"] == (used <= 1)


def test_a_required_life_selects_a_larger_chain():
    sent = DRIVE | {"chain": None, "rows": 2}
    first = answer("chain-drive", sent)
    longer = answer("chain-drive", sent | {"required_life_h": 1.5 * first["results"]["life_h"]})
    assert longer["parts"]["chain"]["rows"] == 2
    assert longer["parts"]["chain"]["pitch_mm"] > first["parts"]["chain"]["pitch_mm"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"ratio": None, "small_teeth": 19}, "ratio"),
        ({"small_teeth": 25, "large_teeth": 19}, "large_teeth"),
        ({"speed_rpm": 1700}, "speed_rpm"),
        ({"chain": None, "centre_distance_mm": 50}, "centre_distance_mm"),
        ({"chain": OWN | {"pitch_mm": 63.5}}, "chain"),
        ({"chain": OWN | {"rows": 4}}, "chain"),
        ({"chain": None, "measured_length_mm": 256, "measured_links": 10}, "chain"),
        ({"measured_length_mm": 256}, "measured_links"),
        ({"measured_links": 10}, "measured_length_mm"),
        ({"measured_length_mm": 250, "measured_links": 10}, "measured_length_mm"),
    ],
)
def test_what_the_method_cannot_judge_is_refused(changes, field):
    assert refused("chain-drive", DRIVE | changes) == [field]


@pytest.mark.parametrize(("large_teeth", "warns"), [(114, False), (115, True)])
def test_a_high_ratio_given_by_teeth_draws_a_warning(large_teeth, warns):
    drive = {"power_kw": 2, "speed_rpm": 300, "small_teeth": 19, "large_teeth": large_teeth}
    codes = {warning["code"] for warning in answer("chain-drive", drive)["warnings"]}
    assert ("outside_recommended_range" in codes) == warns
