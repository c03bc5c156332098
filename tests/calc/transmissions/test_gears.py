"""Cylindrical and bevel pairs against the laws of gearing, and the shim of their bearings."""

from math import cos, hypot, radians, sin, sqrt, tan

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused, warning_codes

TEETH = {"pinion_teeth": 20, "wheel_teeth": 80}
SPUR = TEETH | {"module_mm": 3}
MITRE = {"pinion_teeth": 24, "wheel_teeth": 24}


def cylindrical(sent, **changes):
    return answer("cylindrical-gear", sent | changes)["results"]


def bevel(sent, **changes):
    return answer("bevel-gear", sent | changes)["results"]


def test_zero_helix_angle_is_a_spur_gear():
    results = cylindrical(SPUR, helix_angle_deg=0, face_width_mm=40)
    assert results == cylindrical(SPUR, face_width_mm=40)
    expected = {
        "transverse_module_mm": 3,
        "working_pressure_angle_deg": 20,
        "centre_distance_mm": 150,
        "pinion_tip_diameter_mm": 3 * 22,
        "pinion_root_diameter_mm": 3 * 17.5,
        "overlap_ratio": 0,
    }
    assert {name: results[name] for name in expected} == approx(expected)
    assert results["min_teeth"] == approx(17.1, abs=0.005)


def test_two_huge_wheels_approach_the_contact_ratio_of_two_racks():
    results = cylindrical({"pinion_teeth": 1000, "wheel_teeth": 1000, "module_mm": 1})
    assert 1.96 < results["contact_ratio"] < 1.981
    # The tip of the rack's tooth is π/2 − 2 tan 20° = 0.843 modules thick.
    assert results["pinion_tip_thickness_mm"] == approx(0.843, abs=0.005)


@pytest.mark.parametrize(("helix_deg", "shifts"), [(0, (0.5, 0.4)), (15, (0.3, -0.8))])
def test_any_shifted_pair_keeps_its_clearance_and_has_no_backlash(helix_deg, shifts):
    r = cylindrical(SPUR, helix_angle_deg=helix_deg, pinion_shift=shifts[0], wheel_shift=shifts[1])
    reach_mm = (r["pinion_tip_diameter_mm"] + r["wheel_root_diameter_mm"]) / 2
    assert r["centre_distance_mm"] - reach_mm == approx(0.25 * 3)

    def involute(name):
        return tan(radians(r[name])) - radians(r[name])

    # In half pitches of the working circles, the two teeth together fill one pitch.
    narrowing = involute("working_pressure_angle_deg") - involute("transverse_pressure_angle_deg")
    widening = 2 * sum(shifts) * tan(radians(20))
    assert widening - 100 * narrowing == approx(0, abs=1e-10)


def test_the_centre_distance_of_two_shifts_gives_those_shifts_back():
    distance_mm = cylindrical(SPUR, pinion_shift=0.5, wheel_shift=0.2)["centre_distance_mm"]
    back = cylindrical(SPUR, helix_angle_deg=0, centre_distance_mm=distance_mm, wheel_shift=0.2)
    assert back["pinion_shift"] == approx(0.5)


def test_a_small_pinion_is_shifted_clear_of_undercut_at_the_wheels_expense():
    # (17.1 − 12) / 17.1 is 0.298.
    results = cylindrical(SPUR, pinion_teeth=12)
    assert (results["pinion_shift"], results["wheel_shift"]) == (0.3, -0.3)


def test_noise_in_a_spur_pairs_distance_does_not_make_it_helical():
    sent = {"pinion_teeth": 19, "wheel_teeth": 44, "module_mm": 0.7, "centre_distance_mm": 22.05}
    assert cylindrical(sent)["helix_angle_deg"] == 0


def test_a_known_helix_angle_settles_the_module_of_a_measured_pair():
    results = cylindrical(TEETH, helix_angle_deg=30, measured_centre_distance_mm=173.2)
    assert results["module_mm"] == 3


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"pinion_teeth": 12, "pinion_shift": 0.7}, "pinion_tip_thickness"),
        ({"measured_wheel_tip_diameter_mm": 246.8}, "wheel_tip_match"),
        ({"wheel_teeth": 20, "pinion_shift": 0.7, "wheel_shift": 0.7}, "contact_ratio"),
    ],
)
def test_a_poor_cylindrical_mesh_fails(changes, check):
    assert failed_checks(answer("cylindrical-gear", SPUR | changes)) == {check}


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"module_mm": 3.1}, "non_standard_module"),
        ({"wheel_teeth": 101}, "high_ratio"),
        ({"pinion_speed_rpm": 2000}, "fast_straight_teeth"),
        ({"helix_angle_deg": 25}, "outside_recommended_range"),
        ({"measured_centre_distance_mm": 155}, "helix_assumed"),
    ],
)
def test_an_unusual_cylindrical_pair_warns(changes, code):
    assert warning_codes("cylindrical-gear", SPUR | changes) - warning_codes(
        "cylindrical-gear", SPUR
    ) == {code}


def test_helical_teeth_may_run_faster_and_reduce_more():
    sent = SPUR | {"helix_angle_deg": 12, "wheel_teeth": 120, "pinion_speed_rpm": 3000}
    assert warning_codes("cylindrical-gear", sent) == {"unverified_data"}


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        (TEETH, "module_mm"),
        (SPUR | {"wheel_teeth": 19}, "wheel_teeth"),
        (
            SPUR | {"centre_distance_mm": 150, "measured_centre_distance_mm": 150},
            "measured_centre_distance_mm",
        ),
        (TEETH | {"measured_centre_distance_mm": 24}, "measured_centre_distance_mm"),
        (TEETH | {"measured_centre_distance_mm": 24.6}, "measured_centre_distance_mm"),
        (TEETH | {"measured_centre_distance_mm": 1800}, "measured_centre_distance_mm"),
        (SPUR | {"centre_distance_mm": 213}, "centre_distance_mm"),
        (SPUR | {"centre_distance_mm": 140, "helix_angle_deg": 0}, "centre_distance_mm"),
        (SPUR | {"centre_distance_mm": 160, "helix_angle_deg": 0}, "centre_distance_mm"),
        (SPUR | {"centre_distance_mm": 150, "pinion_shift": 0.3, "wheel_shift": 0}, "wheel_shift"),
        (SPUR | {"pinion_shift": -1.5, "wheel_shift": -1.5}, "wheel_shift"),
        (
            SPUR | {"centre_distance_mm": 155, "helix_angle_deg": 0, "pinion_shift": 0},
            "wheel_shift",
        ),
        (SPUR | {"pinion_teeth": 10, "pinion_shift": -1.4}, "pinion_shift"),
    ],
)
def test_a_cylindrical_pair_that_cannot_be_judged_is_refused_by_name(sent, field):
    assert refused("cylindrical-gear", sent) == [field]


def test_mitre_gears_have_cones_of_45_degrees_and_equal_side_forces():
    results = bevel(MITRE, module_mm=5, pinion_torque_nm=100)
    assert results["pinion_cone_angle_deg"] == approx(45)
    assert results["outer_cone_distance_mm"] == approx(60 * sqrt(2))
    assert results["pinion_axial_force_n"] == approx(results["pinion_radial_force_n"])


def test_the_bevel_forces_add_up_to_one_along_the_pressure_angle():
    r = bevel(TEETH, module_mm=4, pinion_torque_nm=100)
    assert r["tangential_force_n"] * r["pinion_mean_diameter_mm"] / 2 == approx(100_000)
    whole_n = hypot(r["tangential_force_n"], r["wheel_axial_force_n"], r["wheel_radial_force_n"])
    assert whole_n * cos(radians(20)) == approx(r["tangential_force_n"])
    on_the_cone_mm = 2 * r["mean_cone_distance_mm"] * sin(radians(r["wheel_cone_angle_deg"]))
    assert r["wheel_mean_diameter_mm"] == approx(on_the_cone_mm)


def test_against_a_huge_wheel_a_bevel_pinion_is_a_spur_gear():
    sent = SPUR | {"wheel_teeth": 1000}
    for name in ("pinion_tip_diameter_mm", "pinion_tip_thickness_mm"):
        assert bevel(sent)[name] == approx(cylindrical(sent)[name], rel=1e-3)
    assert failed_checks(answer("bevel-gear", sent)) == {"max_ratio"}


@pytest.mark.parametrize(
    ("measured", "name"),
    [
        ("measured_wheel_tip_diameter_mm", "wheel_tip_diameter_mm"),
        ("measured_pinion_tip_diameter_mm", "pinion_tip_diameter_mm"),
        ("measured_tooth_height_mm", "tooth_height_mm"),
    ],
)
def test_each_measurement_of_a_bevel_pair_gives_its_module_back(measured, name):
    size_mm = bevel(TEETH, module_mm=4.5, pinion_shift=0.3)[name]
    results = bevel(TEETH, pinion_shift=0.3, **{measured: size_mm})
    assert (results["estimated_module_mm"], results["module_mm"]) == approx((4.5, 4.5))


@pytest.mark.parametrize(
    ("sent", "code"),
    [
        (SPUR, "strength_not_judged"),
        (SPUR | {"pinion_speed_rpm": 1500}, "fast_straight_teeth"),
        (SPUR | {"face_width_mm": 31}, "wide_face"),
        (SPUR | {"module_mm": 3.1}, "non_standard_module"),
        (TEETH | {"face_width_mm": 30}, "module_guessed"),
    ],
)
def test_a_bevel_pair_warns(sent, code):
    assert code in warning_codes("bevel-gear", sent)


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        (TEETH | {"measured_tooth_height_mm": 60}, "measured_tooth_height_mm"),
        (TEETH | {"face_width_mm": 2}, "face_width_mm"),
        (SPUR | {"face_width_mm": 124}, "face_width_mm"),
        (SPUR | {"measured_pinion_tip_diameter_mm": 70}, "measured_pinion_tip_diameter_mm"),
    ],
)
def test_a_bevel_pair_that_cannot_be_judged_is_refused_by_name(sent, field):
    assert refused("bevel-gear", sent) == [field]


@pytest.mark.parametrize(
    ("bore_mm", "gap_mm", "shim_mm"), [(50, 2, 1.95), (52, 2, 1.9), (50, 0.04, 0)]
)
def test_a_shim_leaves_the_middle_of_the_allowed_play(bore_mm, gap_mm, shim_mm):
    sent = {"bearing_kind": "angular_ball", "bore_mm": bore_mm, "measured_gap_mm": gap_mm}
    body = answer("bearing-shim", sent)
    assert (body["results"]["shim_mm"], body["verdict"]) == (shim_mm, "pass")


def test_a_thin_shim_fails_and_a_gap_that_no_shim_can_mend_is_refused():
    sent = {"bearing_kind": "deep_groove_ball", "bore_mm": 30, "measured_gap_mm": 2}
    assert failed_checks(answer("bearing-shim", sent | {"shim_mm": 0})) == {"max_end_play"}
    assert refused("bearing-shim", sent | {"measured_gap_mm": 0.1}) == ["measured_gap_mm"]
