from math import pi

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused

CLUTCH = {
    "torque_nm": 10,
    "friction_pair": "lining_steel_dry",
    "outer_diameter_mm": 200,
    "inner_diameter_mm": 120,
    "surfaces": 1,
    "axial_force_n": 1000,
}


def results(**changes):
    return answer("friction-clutch", CLUTCH | changes)["results"]


def test_run_in_faces_rub_at_the_mean_radius_and_hold_less():
    worn = results(pressure_model="uniform_wear")["friction_torque_nm"]
    assert worn == approx(1000 * 0.3 * 0.08)
    assert worn < results()["friction_torque_nm"]


def test_a_thin_ring_rubs_at_its_own_diameter():
    assert results(inner_diameter_mm=199.99)["friction_diameter_mm"] == approx(200, rel=1e-4)


def test_a_cone_of_30_degrees_doubles_the_torque_at_the_same_pressure():
    disc, cone = results(), results(clutch_type="cone", cone_angle_deg=30)
    assert cone["friction_torque_nm"] == approx(2 * disc["friction_torque_nm"])
    assert cone["pressure_mpa"] == approx(disc["pressure_mpa"])


def test_a_cone_within_the_friction_angle_jams():
    # atan 0.3 is 16.7°.
    sent = CLUTCH | {"clutch_type": "cone"}
    assert failed_checks(answer("friction-clutch", sent | {"cone_angle_deg": 16})) == {"release"}
    assert answer("friction-clutch", sent)["design"]["cone_angle_deg"] == 22


def test_faces_are_counted_for_the_force_that_is_given():
    # One pair holds 24.5 N·m, and 1.5 · 100 are needed.
    assert results(torque_nm=100, surfaces=None)["surfaces"] == 7


def test_a_slip_test_gives_the_true_friction():
    sent = CLUTCH | {"pressure_model": "uniform_wear", "measured_torque_nm": 12}
    body = answer("friction-clutch", sent)
    assert body["results"]["measured_friction"] == approx(0.15)
    assert failed_checks(body) == {"measured_torque"}


def test_a_sized_force_does_not_govern():
    assert answer("friction-clutch", {"torque_nm": 250})["governing"] == "pressure"


def test_a_cone_angle_on_discs_is_reported_as_unused():
    warnings = answer("friction-clutch", CLUTCH | {"cone_angle_deg": 20})["warnings"]
    assert {"unused_input", "not_checked"} <= {warning["code"] for warning in warnings}


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"outer_diameter_mm": None}, "outer_diameter_mm"),
        ({"inner_diameter_mm": 200}, "inner_diameter_mm"),
        ({"clutch_type": "cone", "surfaces": 2}, "surfaces"),
        ({"measured_torque_nm": 20, "axial_force_n": None}, "axial_force_n"),
        ({"measured_torque_nm": 20, "surfaces": None}, "surfaces"),
    ],
)
def test_what_the_method_cannot_judge_is_refused(changes, field):
    assert refused("friction-clutch", CLUTCH | changes) == [field]


def test_run_in_faces_press_hardest_at_the_inner_edge():
    # The force is the integral of p = p_max · r_1 / r over the ring.
    peak_mpa = 1000 / (2 * pi * 60 * (100 - 60))
    assert results(pressure_model="uniform_wear")["peak_pressure_mpa"] == approx(peak_mpa)
    assert "peak_pressure_mpa" not in results()


@pytest.mark.parametrize(("allowable_mpa", "warns"), [(0.06, True), (0.07, False)])
def test_a_peak_above_the_allowable_pressure_draws_a_warning(allowable_mpa, warns):
    worn = CLUTCH | {"pressure_model": "uniform_wear", "allowable_pressure_mpa": allowable_mpa}
    body = answer("friction-clutch", worn)
    assert body["verdict"] == "pass"
    assert ("peak_pressure" in {warning["code"] for warning in body["warnings"]}) == warns
