import pytest
from pytest import approx

from tests.calc.direct import answer, refused

CRANE = {"capacity_t": 5, "lift_height_m": 10, "hoist_speed_m_min": 10, "slewing_speed_rpm": 2}
MACHINE = {"price": 1000, "annual_output_t": 100, "other_annual_cost": 500}


def output(**changes):
    return answer("crane-output", CRANE | changes)["results"]


def compare(**new):
    return answer("modernisation-effect", {"base": MACHINE, "new": MACHINE | new})


def test_a_cycle_lifts_slews_lowers_and_slews_back():
    # A minute each way on the rope, and a quarter turn each way at 2 rpm.
    assert output(slewing_angle_deg=90)["machine_time_s"] == approx(120 + 15)


@pytest.mark.parametrize(("fall_height_m", "throw_m"), [(20, 7), (20.1, 10), (450, 30)])
def test_the_throw_rises_in_steps(fall_height_m, throw_m):
    assert output(fall_height_m=fall_height_m)["throw_m"] == throw_m


def test_the_zones_count_from_the_slewing_axis():
    found = output(radius_m=9, load_length_m=4, tail_radius_m=3)
    assert (found["danger_radius_m"], found["machine_zone_radius_m"]) == (9 + 2 + 4 + 7, 8)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"shift_h": 9, "shifts_per_day": 3}, "shifts_per_day"),
        ({"radius_m": 9, "load_length_m": 2, "load_width_m": 3}, "load_width_m"),
    ],
)
def test_an_impossible_day_or_load_is_refused(changes, field):
    assert refused("crane-output", CRANE | changes) == [field]


def test_the_same_machine_brings_no_effect_and_never_pays_back():
    body = compare()
    assert (body["results"]["annual_effect"], body["results"]["payback_years"]) == (0, None)
    assert body["verdict"] == "pass"


def test_the_effect_is_the_saving_less_the_charge_on_the_extra_capital():
    found = compare(delivery_factor=1.2, other_annual_cost=400)["results"]
    assert (found["extra_capital"], found["annual_saving"]) == approx((200, 100 - 20))
    assert (found["annual_effect"], found["payback_years"]) == approx((80 - 0.15 * 200, 2.5))


def test_a_cheaper_machine_pays_back_at_once():
    assert compare(price=900)["results"]["payback_years"] == 0


def test_an_hourly_cost_needs_the_hours():
    sent = {"base": MACHINE, "new": MACHINE | {"hourly_cost": 5}}
    assert refused("modernisation-effect", sent) == ["new.annual_time_h"]
