"""Worm pairs against the theory of the screw, and how their stresses scale."""

from math import cos, radians, sqrt

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused, warning_codes

GEOMETRY = {"worm_starts": 1, "wheel_teeth": 40, "module_mm": 5, "diameter_factor": 10}
LOAD = {"wheel_torque_nm": 150, "worm_speed_rpm": 700}
PAIR = GEOMETRY | LOAD | {"wheel_material": "BrA9Zh3L-chill"}
SIZING = LOAD | {"ratio": 20}
READING = {"input_torque_nm": 1, "output_torque_nm": 20}
TEST = {"lead_angle_deg": 6, "ratio": 40, "readings": [READING]}
HAND = {"handle_force_n": 5, "load_n": 200}


def efficiency(**sent):
    return answer("worm-efficiency", sent)["results"]


def worm(sent, **changes):
    return answer("worm-gear", sent | changes)["results"]


def test_with_no_friction_the_efficiency_is_one_both_ways():
    results = efficiency(lead_angle_deg=20, friction=1e-6, loss_factor=1)
    assert (results["efficiency"], results["reverse_efficiency"]) == approx((1, 1), abs=1e-5)
    results = worm(PAIR, reduced_friction=1e-6, loss_factor=1)
    assert results["worm_torque_nm"] == approx(150 / 40, rel=1e-4)
    assert results["heat_loss_w"] == approx(0, abs=0.01)


def test_a_pair_on_the_edge_of_locking_is_just_under_half_efficient():
    # With tan γ = f′ = 0.1, tan γ / tan 2γ is (1 − 0.01) / 2.
    friction = 0.1 * cos(radians(20))
    results = efficiency(worm_starts=1, diameter_factor=10, friction=friction, loss_factor=1)
    assert results["efficiency"] == approx(0.495)
    assert results["reverse_efficiency"] == approx(0, abs=1e-12)
    assert results["self_locking"] == "running"


def test_a_reading_made_from_theory_gives_its_friction_and_speed_back():
    theory = efficiency(lead_angle_deg=6, sliding_speed_m_s=1.25, ratio=40, output_torque_nm=100)
    reading = {"input_torque_nm": theory["input_torque_nm"], "output_torque_nm": 100}
    body = answer("worm-efficiency", TEST | {"readings": [reading]})
    results = body["sections"]["reading_1"]["results"]
    assert results["reduced_friction"] == approx((0.045 + 0.04) / 2)
    assert results["matching_sliding_speed_m_s"] == approx(1.25)


@pytest.mark.parametrize(
    ("materials", "friction"),
    [
        ({}, 0.11),
        ({"worm_hardened": False}, 0.12),
        ({"wheel_group": "grey_iron"}, 0.18),
        ({"wheel_group": "tin_free_bronze", "worm_hardened": False}, 0.19),
    ],
)
def test_at_rest_the_friction_is_the_first_of_the_pairs_column(materials, friction):
    results = efficiency(lead_angle_deg=15, sliding_speed_m_s=0, **materials)
    assert results["reduced_friction"] == friction
    assert results["efficiency"] == approx(results["starting_efficiency"])


@pytest.mark.parametrize(("lead_deg", "verdict"), [(3.1, "pass"), (3.2, "fail")])
def test_self_locking_needs_half_the_friction_angle_at_rest(lead_deg, verdict):
    # atan 0.11 is 6.28°.
    sent = {"lead_angle_deg": lead_deg, "sliding_speed_m_s": 0.1, "self_locking_required": True}
    assert answer("worm-efficiency", sent)["verdict"] == verdict
    assert "self_locking_is_no_brake" in warning_codes("worm-efficiency", sent)


def test_the_least_efficiency_is_judged_on_the_test_where_there_is_one():
    sent = {"lead_angle_deg": 6, "sliding_speed_m_s": 3, "min_efficiency": 0.6}
    assert answer("worm-efficiency", sent)["verdict"] == "pass"
    assert failed_checks(answer("worm-efficiency", sent | TEST)) == {"efficiency"}


def test_efficiency_is_plotted_against_load_in_rising_order():
    readings = [{"input_torque_nm": 2, "output_torque_nm": 48}, READING]
    [figure] = answer("worm-efficiency", TEST | {"readings": readings}, trace=True)["figures"]
    assert figure["data"]["series"][0]["points"] == [[20, 0.5], [48, 0.6]]


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"sliding_speed_m_s": 1}, "lead_angle_deg"),
        (TEST | {"diameter_factor": 10}, "diameter_factor"),
        ({"diameter_factor": 10, "friction": 0.1}, "worm_starts"),
        ({"lead_angle_deg": 6}, "sliding_speed_m_s"),
        ({"lead_angle_deg": 6, "sliding_speed_m_s": 25}, "sliding_speed_m_s"),
        (
            {"lead_angle_deg": 6, "friction": 0.1, "self_locking_required": True},
            "sliding_speed_m_s",
        ),
        ({"lead_angle_deg": 6, "friction": 0.1, "output_torque_nm": 5}, "ratio"),
        (TEST | {"ratio": None}, "ratio"),
        (TEST | {"readings": [{"input_torque_nm": 1}]}, "readings"),
        (TEST | {"readings": [READING | HAND]}, "readings"),
        (TEST | {"readings": [HAND]}, "handle_length_mm"),
        (TEST | {"readings": [HAND], "handle_length_mm": 200}, "drum_diameter_mm"),
    ],
)
def test_an_efficiency_that_cannot_be_found_is_refused_by_name(sent, field):
    assert refused("worm-efficiency", sent) == [field]


def test_the_worm_puts_in_the_wheels_power_and_the_heat():
    r = worm(PAIR, wheel_torque_nm=None, wheel_power_kw=0.3)
    assert r["worm_power_kw"] == approx(0.3 + r["heat_loss_w"] / 1000)
    speeds = r["worm_peripheral_speed_m_s"] ** 2 + r["wheel_peripheral_speed_m_s"] ** 2
    assert r["sliding_speed_m_s"] == approx(sqrt(speeds))


@pytest.mark.parametrize("shift", [-1, 0, 0.7])
def test_at_any_shift_the_working_cylinders_touch_and_the_clearance_stays(shift):
    r = worm(GEOMETRY, wheel_shift=shift)
    distance_mm = r["centre_distance_mm"]
    assert r["worm_working_diameter_mm"] + r["wheel_pitch_diameter_mm"] == approx(2 * distance_mm)
    assert distance_mm - (r["worm_tip_diameter_mm"] + r["wheel_root_diameter_mm"]) / 2 == approx(1)
    assert distance_mm - (r["worm_root_diameter_mm"] + r["wheel_tip_diameter_mm"]) / 2 == approx(1)


def test_four_times_the_torque_doubles_the_contact_stress():
    light, heavy = worm(PAIR), worm(PAIR, wheel_torque_nm=600)
    assert heavy["contact_stress_mpa"] == approx(2 * light["contact_stress_mpa"])
    for name in ("bending_stress_mpa", "worm_deflection_mm", "heat_loss_w"):
        assert heavy[name] == approx(4 * light[name])


def test_the_contact_stress_agrees_with_the_handbook_form_by_centre_distance():
    r = worm(PAIR, dynamic_factor=1, concentration_factor=1)
    # 170 / (z₂/q) · √(T · ((z₂/q + 1) / a)³), with T in N·mm.
    assert r["contact_stress_mpa"] == approx(170 / 4 * sqrt(150_000 * (5 / 125) ** 3), rel=0.005)
    assert "deformation_factor" not in r


def test_a_negative_shift_and_a_narrow_wheel_raise_the_stresses():
    slender = PAIR | {"diameter_factor": 8, "dynamic_factor": 1}
    plain, shifted = worm(slender), worm(slender, wheel_shift=-1)
    assert shifted["contact_stress_mpa"] == approx(plain["contact_stress_mpa"] * sqrt(8 / 6))
    narrow = worm(slender, face_width_mm=plain["full_face_width_mm"] / 2)
    assert narrow["bending_stress_mpa"] == approx(2 * plain["bending_stress_mpa"])


def test_a_steady_load_wears_in_and_leaves_no_concentration():
    assert worm(PAIR, load_variation="constant")["concentration_factor"] == 1


def test_half_the_running_time_or_twice_the_surface_halves_the_rise_in_temperature():
    full = worm(PAIR, ambient_c=0)
    for change in ({"duty_cycle_pct": 50}, {"housing_area_m2": 2 * full["housing_area_m2"]}):
        halved = worm(PAIR, ambient_c=0, **change)
        assert halved["oil_temperature_c"] == approx(full["oil_temperature_c"] / 2)


@pytest.mark.parametrize(
    ("material", "changes", "limits_mpa"),
    [
        # Sliding at 0.263 m/s; so few cycles that the life factors stand at 1.15 and 1.
        ("BrO10F1-chill", {}, (0.9 * 245 * 1.15, 0.8 * 68.35, 780, 156)),
        ("BrO10F1-chill", {"worm_hardened": False}, (0.75 * 245 * 1.15, 0.8 * 68.35, 780, 156)),
        ("BrA9Zh3L-chill", {"reversing": False}, (293.42, 87.95, 390, 156)),
        ("BrA9Zh3L-chill", {"worm_hardened": False}, (243.42, 0.8 * 87.95, 390, 156)),
        ("SCh15", {}, (165.79, 0.075 * 315, 260, 90)),
        ("SCh15", {"reversing": False}, (165.79, 0.12 * 315, 260, 90)),
    ],
)
def test_each_group_of_material_has_its_own_limits(material, changes, limits_mpa):
    slow = {"wheel_material": material, "worm_speed_rpm": 100, "required_life_h": 100}
    checks = answer("worm-gear", PAIR | slow | changes)["checks"]
    names = ("contact", "bending", "peak_contact", "peak_bending")
    assert [checks[name]["limit"] for name in names] == approx(limits_mpa, rel=1e-4)


@pytest.mark.parametrize(("ratio", "starts"), [(14, 4), (14.5, 2), (30, 2), (31, 1)])
def test_a_higher_ratio_takes_fewer_starts(ratio, starts):
    results = worm(GEOMETRY, worm_starts=None, wheel_teeth=None, ratio=ratio)
    assert (results["worm_starts"], results["wheel_teeth"]) == (starts, starts * ratio)


def test_sizing_keeps_to_what_is_given():
    body = answer("worm-gear", SIZING | {"centre_distance_mm": 125})
    assert (body["verdict"], body["results"]["centre_distance_mm"]) == ("pass", 125)
    assert "wheel_shift" not in body["design"]
    results = worm(SIZING, diameter_factor=8, wheel_shift=0.25)
    assert (results["diameter_factor"], results["wheel_shift"]) == (8, 0.25)


def test_a_fan_is_added_only_in_sizing_and_only_on_a_fast_worm():
    hot = SIZING | {"wheel_torque_nm": 400, "worm_speed_rpm": 1450}
    body = answer("worm-gear", hot)
    assert body["design"]["cooling"] == "fan"
    assert "fan_chosen" in warning_codes("worm-gear", hot)
    existing = answer("worm-gear", body["design"] | {"cooling": None})
    assert failed_checks(existing) == {"oil_temperature"}
    assert worm(hot, worm_speed_rpm=740, max_oil_temperature_c=40)["cooling"] == "natural"


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"wheel_shift": 1.1}, "wheel_shift"),
        ({"wheel_teeth": 27}, "wheel_teeth"),
        ({"ratio": 42}, "ratio_error"),
        ({"measured_axial_pitch_mm": 16.1}, "pitch_match"),
        ({"measured_worm_tip_diameter_mm": 61.3}, "worm_tip_match"),
    ],
)
def test_a_poor_geometry_fails_with_no_load(changes, check):
    assert failed_checks(answer("worm-gear", GEOMETRY | changes)) == {check}


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"wheel_material": None}, "material_assumed"),
        ({"wheel_torque_nm": 20}, "underloaded"),
        ({"wheel_teeth": 81}, "many_teeth"),
        ({"worm_starts": 3}, "non_standard_pair"),
        ({"face_width_mm": 46}, "wide_face"),
        ({"wheel_torque_nm": None}, "strength_not_judged"),
    ],
)
def test_an_unusual_worm_pair_warns(changes, code):
    usual = PAIR | {"wheel_torque_nm": 450}
    assert code in warning_codes("worm-gear", usual | changes) - warning_codes("worm-gear", usual)


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"ratio": 20}, "wheel_torque_nm"),
        (PAIR | {"wheel_power_kw": 1}, "wheel_power_kw"),
        (PAIR | {"worm_speed_rpm": None}, "worm_speed_rpm"),
        (PAIR | {"wheel_teeth": None}, "ratio"),
        (SIZING | {"worm_starts": 1, "ratio": 10}, "ratio"),
        (SIZING | {"measured_wheel_tip_diameter_mm": 200}, "measured_axial_pitch_mm"),
        (PAIR | {"module_mm": None, "measured_axial_pitch_mm": 100}, "measured_axial_pitch_mm"),
        (PAIR | {"diameter_factor": None}, "diameter_factor"),
        (
            PAIR | {"diameter_factor": None, "measured_worm_tip_diameter_mm": 141},
            "measured_worm_tip_diameter_mm",
        ),
        (SIZING | {"worm_starts": 3}, "diameter_factor"),
        (PAIR | {"centre_distance_mm": 125, "wheel_shift": 0}, "wheel_shift"),
        (PAIR | {"centre_distance_mm": 136}, "centre_distance_mm"),
        (SIZING | {"centre_distance_mm": 5000}, "centre_distance_mm"),
        (PAIR | {"cooling": "fan"}, "cooling"),
        (SIZING | {"allowable_contact_mpa": 200}, "wheel_material"),
        (PAIR | {"worm_speed_rpm": 7000}, "worm_speed_rpm"),
        (PAIR | {"accuracy_grade": 9}, "accuracy_grade"),
        (PAIR | {"worm_speed_rpm": 3200}, "wheel_material"),
        (PAIR | {"diameter_factor": 7.1}, "diameter_factor"),
        (PAIR | {"wheel_teeth": 20}, "wheel_teeth"),
        (PAIR | {"worm_speed_rpm": 2000, "wheel_material": "SCh15"}, "wheel_material"),
    ],
)
def test_a_worm_pair_that_cannot_be_judged_is_refused_by_name(sent, field):
    assert refused("worm-gear", sent) == [field]


@pytest.mark.parametrize("group", ["tin_bronze", "grey_iron", "nylon"])
def test_a_material_of_ones_own_needs_a_known_group_and_its_strengths(group):
    material = {"group": group, "tensile_mpa": 250, "max_sliding_speed_m_s": 10}
    assert refused("worm-gear", PAIR | {"wheel_material": material}) == ["wheel_material"]


@pytest.mark.parametrize(("input_torque_nm", "warns"), [(4, True), (8, False)])
def test_a_test_that_belies_self_locking_draws_a_warning(input_torque_nm, warns):
    # A pair that locks is less than 50 % efficient; these readings show 62 % and 31 %.
    sent = {
        "lead_angle_deg": 3,
        "sliding_speed_m_s": 0.05,
        "wheel_group": "grey_iron",
        "self_locking_required": True,
        "ratio": 40,
        "readings": [{"input_torque_nm": input_torque_nm, "output_torque_nm": 100}],
    }
    body = answer("worm-efficiency", sent)
    assert body["verdict"] == "pass"
    assert ("measurement_disagrees" in {one["code"] for one in body["warnings"]}) == warns
