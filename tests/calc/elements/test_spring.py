from math import pi

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused

ID = "compression-spring"
SPRING = {"force_n": 200, "wire_diameter_mm": 4, "outer_diameter_mm": 36, "total_coils": 10}


def results(**changes):
    return answer(ID, SPRING | changes)["results"]


def test_the_work_of_the_force_is_stored_as_torsion_of_the_wire():
    torque, length, polar = 200 * 16, 8 * pi * 32, pi * 4**4 / 32
    assert 200 * results()["deflection_mm"] / 2 == approx(torque**2 * length / (2 * 80000 * polar))


def test_twice_the_active_coils_halve_the_rate_and_leave_the_stress():
    short, long = results(), results(total_coils=18)
    assert long["rate_n_mm"] == approx(short["rate_n_mm"] / 2)
    assert long["stress_mpa"] == approx(short["stress_mpa"])


def test_a_very_wide_coil_is_a_straight_bar_in_torsion():
    found = results(outer_diameter_mm=4004, force_n=1)
    assert found["stress_mpa"] == approx(2000 / (pi * 4**3 / 16), rel=2e-3)


def test_a_force_that_closes_the_spring_fails():
    body = answer(ID, SPRING | {"free_length_mm": 55}, trace=True)
    assert failed_checks(body) == {"coil_clearance"}
    line, point = (series["points"] for series in body["figures"][0]["data"]["series"])
    assert line == [[0, 0], [15, approx(15 * 9.765625)]]
    assert point == [[15, 200]]


def test_a_slender_spring_is_put_on_a_guide():
    body = answer(ID, {"force_n": 100, "deflection_mm": 80, "outer_diameter_mm": 20})
    assert (body["verdict"], body["design"]["seating"]) == ("pass", "guided")
    assert "needs_guide" in {warning["code"] for warning in body["warnings"]}
    assert "buckling" not in body["checks"]


def test_a_static_load_allows_half_as_much_stress_again():
    limits = [
        answer(ID, SPRING | {"tensile_mpa": 1500, "loading": loading})["checks"]["stress"]["limit"]
        for loading in ("cyclic", "static")
    ]
    assert limits == approx([450, 675])


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"total_coils": None}, "deflection_mm"),
        ({"total_coils": 2}, "total_coils"),
        ({"wire_diameter_mm": None, "outer_diameter_mm": None}, "wire_diameter_mm"),
        ({"outer_diameter_mm": None}, "outer_diameter_mm"),
        ({"outer_diameter_mm": 8}, "outer_diameter_mm"),
        ({"free_length_mm": 40}, "free_length_mm"),
    ],
)
def test_what_the_method_cannot_judge_is_refused(changes, field):
    assert refused(ID, SPRING | changes) == [field]


def test_a_free_length_that_no_spring_has_is_refused():
    sent = {"force_n": 600, "deflection_mm": 25, "free_length_mm": 1}
    assert refused(ID, sent) == ["free_length_mm"]
