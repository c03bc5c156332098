"""The drive, its supports, and the gear pair with its shaft and key."""

from math import cos, pi, radians, tan

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused

GOOD = {
    "slewing-drive": {"capacity_t": 2, "radius_m": 5, "duty": "M5"},
    "slewing-bearings": {"vertical_load_n": 60000, "horizontal_load_n": 95000},
    "gear-strength": {"wheel_torque_nm": 1000, "ratio": 4, "pinion_speed_rpm": 200},
    "shaft": {"torque_nm": 800, "bending_moment_nm": 400},
    "key": {"torque_nm": 400, "shaft_diameter_mm": 55},
}
PAIR = {"centre_distance_mm": 315, "module_mm": 6, "face_width_mm": 80}


def run(calculation, **changes):
    return answer(calculation, GOOD[calculation] | changes)


def results(calculation, **changes):
    return run(calculation, **changes)["results"]


def test_wind_adds_to_the_slewing_moment_and_a_long_jib_slews_more_slowly():
    still, windy = results("slewing-drive"), results("slewing-drive", wind_moment_nm=3000)
    assert windy["slewing_moment_nm"] - still["slewing_moment_nm"] == approx(3000)
    assert results("slewing-drive", radius_m=10)["slewing_speed_rpm"] == approx(1.2)


@pytest.mark.parametrize("motor_kind", ["crane_wound", "crane_cage", "general"])
def test_the_motor_is_slow_of_the_kind_asked_for_and_rated_for_the_duty(motor_kind):
    body = run("slewing-drive", motor_kind=motor_kind, duty="M7")
    motor = body["parts"]["motor"]
    assert (body["verdict"], motor["kind"]) == ("pass", motor_kind)
    assert motor["speed_rpm"] <= 1000
    assert motor["duty_cycle_pct"] >= 40
    assert 3 <= body["results"]["open_ratio"] <= 10


def test_two_roller_bearings_double_the_static_rating_but_not_the_dynamic():
    one = results("slewing-bearings", radial_bearing="3616")
    two = results("slewing-bearings", radial_bearing="3616", bearings_per_support=2)
    assert two["radial_static_safety"] == approx(2 * one["radial_static_safety"])
    assert two["radial_life_h"] == approx(2 ** (7 / 9 * 10 / 3) * one["radial_life_h"])


def test_a_given_journal_and_kind_narrow_the_bearings():
    body = run("slewing-bearings", journal_diameter_mm=100, bearing_kind="self_aligning_ball")
    bearing = body["parts"]["radial_bearing"]
    assert (bearing["bore_mm"], bearing["kind"]) == (100, "self_aligning_ball")


def test_wear_and_reversal_bear_on_the_teeth_in_bending_only():
    closed = results("gear-strength", **PAIR, reversing=False)
    exposed = results("gear-strength", **PAIR, open=True)
    assert exposed["wheel_bending_mpa"] == approx(1.5 * closed["wheel_bending_mpa"])
    assert closed["wheel_allowable_bending_mpa"] == approx(1.8 * 200 / 1.75)
    assert exposed["wheel_allowable_bending_mpa"] == approx(0.7 * 1.8 * 200 / 1.75)
    assert exposed["contact_stress_mpa"] == closed["contact_stress_mpa"]


@pytest.mark.parametrize("kind", ["helical", "herringbone"])
def test_whole_teeth_fix_the_helix_so_that_the_gears_meet(kind):
    found = results("gear-strength", kind=kind)
    diameters_mm = found["pinion_pitch_diameter_mm"] + found["wheel_pitch_diameter_mm"]
    assert diameters_mm == approx(2 * found["centre_distance_mm"])
    thrust = tan(radians(found["helix_angle_deg"])) if kind == "helical" else 0
    assert found["axial_force_n"] == approx(thrust * found["tangential_force_n"])


def test_a_tooth_is_dropped_where_rounding_would_leave_no_helix():
    # 2 × 100 × cos 8° / 5 = 39.6, and 40 teeth of 5 mm would fill the centres as spur gears.
    sizes = {"centre_distance_mm": 100, "module_mm": 5, "nominal_helix_angle_deg": 8}
    found = results("gear-strength", kind="helical", ratio=1, **sizes)
    assert found["total_teeth"] == 39
    assert cos(radians(found["helix_angle_deg"])) == approx(39 / 40)


def test_a_narrow_helical_pair_gains_nothing_from_its_helix():
    sizes = PAIR | {"kind": "helical", "contact_load_factor": 1}
    narrow = results("gear-strength", **sizes | {"face_width_mm": 40})
    wide = results("gear-strength", **sizes | {"face_width_mm": 160})
    assert narrow["helix_factor"] == 1 > wide["helix_factor"]
    assert narrow["contact_stress_mpa"] / wide["contact_stress_mpa"] == approx(2 * 310 / 270)


@pytest.mark.parametrize(
    ("changes", "check"),
    [({"pinion_speed_rpm": 1000}, "peripheral_speed"), ({"face_width_mm": 230}, "face_ratio")],
)
def test_a_pair_beyond_the_tables_of_factors_fails(changes, check):
    assert failed_checks(run("gear-strength", **PAIR | changes)) == {check}


def test_a_shaft_in_pure_torsion_has_no_safety_factor_in_bending():
    found = results("shaft", bending_moment_nm=0, diameter_mm=50)
    # A 14 mm key 5.5 mm deep; steel 40Kh.
    stress_mpa = 800e3 / (pi * 50**3 / 16 - 14 * 5.5 * 44.5**2 / 100)
    assert found["bending_safety"] is None
    assert found["fatigue_safety"] == approx(190 * 0.7 * 0.9 / (1.69 * stress_mpa))


@pytest.mark.parametrize(("diameter_mm", "seat_mm"), [(10, 15), (73, 80), (150, 165)])
def test_the_bearing_seat_is_a_step_above_the_shaft(diameter_mm, seat_mm):
    assert results("shaft", diameter_mm=diameter_mm)["bearing_seat_mm"] == seat_mm


@pytest.mark.parametrize(
    ("changes", "required_mm"),
    [
        ({}, 72.73 + 16),
        ({"ends": "flat"}, 72.73),
        ({"key_count": 2}, 72.73 / 1.5 + 16),
        ({"hub_material": "cast_iron"}, 2 * 72.73 + 16),
        ({"load_character": "steady"}, 72.73 / 2 + 16),
        ({"allowable_shear_mpa": 10}, 90.91 + 16),
    ],
)
def test_the_length_of_a_key_follows_its_options(changes, required_mm):
    # 14545 N on a key 16 mm wide that stands 4 mm into the hub.
    assert results("key", **changes)["required_length_mm"] == approx(required_mm, abs=0.01)


def test_a_torque_beyond_the_longest_key_fails_with_that_key():
    body = run("key", torque_nm=1200)
    assert (failed_checks(body), body["results"]["length_mm"]) == ({"crushing"}, 180)


KEY = {"width_mm": 16, "height_mm": 10, "shaft_depth_mm": 6}
STEEL = {"yield_mpa": 900, "endurance_bending_mpa": 500, "endurance_torsion_mpa": 280}
BEARING = {"bore_mm": 80, "width_mm": 58, "dynamic_rating_kn": 325, "static_rating_kn": 227}


@pytest.mark.parametrize(
    ("calculation", "changes", "field"),
    [
        ("slewing-drive", {"gearbox": {"ratio": 900, "output_torque_light_nm": 9000}}, "gearbox"),
        ("slewing-drive", {"gearbox": {"ratio": 50, "output_torque_heavy_nm": 9000}}, "gearbox"),
        ("slewing-drive", {"motor": {"power_kw": 3, "speed_rpm": 20}}, "gearbox"),
        (
            "slewing-drive",
            {"motor": {"power_kw": 3, "speed_rpm": 900, "duty_cycle_pct": 5}},
            "motor",
        ),
        ("slewing-bearings", {"journal_diameter_mm": 83}, "journal_diameter_mm"),
        ("slewing-bearings", {"radial_bearing": BEARING | {"kind": "plain"}}, "radial_bearing"),
        ("gear-strength", {"nominal_helix_angle_deg": 10}, "nominal_helix_angle_deg"),
        (
            "gear-strength",
            {"kind": "helical", "nominal_helix_angle_deg": 30},
            "nominal_helix_angle_deg",
        ),
        ("gear-strength", {"wheel_torque_nm": 1e6}, "wheel_torque_nm"),
        ("gear-strength", {"centre_distance_mm": 40}, "centre_distance_mm"),
        ("gear-strength", {"module_mm": 3.33}, "module_mm"),
        ("shaft", {"key": "16x10"}, "key"),
        ("shaft", {"diameter_mm": 30, "key": KEY}, "key"),
        ("shaft", {"diameter_mm": 55, "key": KEY | {"shaft_depth_mm": 14}}, "key"),
        ("shaft", {"steel": STEEL | {"tensile_mpa": 1100}}, "steel"),
        ("key", {"key": KEY | {"height_mm": 6}}, "key"),
        ("key", {"key": KEY | {"width_mm": 28}}, "key"),
        ("key", {"length_mm": 16}, "length_mm"),
        ("key", {"key": KEY | {"max_length_mm": 16}}, "length_mm"),
    ],
)
def test_what_cannot_be_judged_is_refused(calculation, changes, field):
    assert refused(calculation, GOOD[calculation] | changes) == [field]


@pytest.mark.parametrize(("length_mm", "warned"), [(70, False), (200, True)])
def test_a_key_longer_than_its_section_is_made_is_warned_of(length_mm, warned):
    """GOST 23360 makes a 6 × 6 key up to 70 mm long."""
    sent = {"torque_nm": 50, "shaft_diameter_mm": 20, "length_mm": length_mm}
    warnings = answer("key", sent)["warnings"]
    assert ("length_mm" in {warning.get("field") for warning in warnings}) == warned
