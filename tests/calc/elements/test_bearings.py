import pytest
from pytest import approx

from polispast_calc.methods.parts.bearings import Bearing
from tests.calc.direct import answer, failed_checks, refused, release

BALL = {"kind": "deep_groove_ball", "dynamic_rating_kn": 30, "static_rating_kn": 20}
TAPERED = BALL | {"kind": "tapered_roller", "e": 0.4, "y": 1.5, "y0": 0.8}
STEADY = {
    "bearing": BALL,
    "radial_load_n": 3000,
    "speed_rpm": 1000,
    "required_life_h": 1000,
    "load_character": "steady",
}


def life(**changes):
    return answer("bearing-life", STEADY | changes)["results"]


def decoded(designation):
    return answer("bearing-designation", {"designation": designation})["results"]


def test_a_bearing_under_its_rating_lasts_a_million_revolutions_and_is_beyond_the_formula():
    body = answer("bearing-life", STEADY | {"radial_load_n": 30000})
    assert body["results"]["life_mrev"] == approx(1)
    assert "load_ratio" in failed_checks(body)


@pytest.mark.parametrize(("bearing", "times"), [(BALL, 8), (TAPERED, 10.0794)])
def test_doubling_the_load_divides_the_life(bearing, times):
    doubled = life(bearing=bearing, radial_load_n=6000)
    assert life(bearing=bearing)["life_h"] / doubled["life_h"] == approx(times, rel=1e-5)


def test_life_factors_multiply_the_rating_life():
    results = life(reliability_pct=99, conditions="ordinary")
    assert results["rating_life_mrev"] == approx(1000)
    assert results["life_mrev"] == approx(1000 * 0.25 * 0.7)


@pytest.mark.parametrize(("celsius", "factor"), [(-60, 1), (100, 1), (187.5, 1.2), (250, 1.4)])
def test_heat_raises_the_equivalent_load(celsius, factor):
    assert life(temperature_c=celsius)["peak_load_n"] == approx(3000 * factor)


def test_a_tapered_pair_is_in_axial_equilibrium():
    # S = 0.83 · 0.4 · Fr: 996 and 2988 N.
    results = life(bearing=TAPERED, second_radial_load_n=9000, axial_load_n=500)
    assert results["axial_load_n"] == approx(2488)
    assert results["second_axial_load_n"] == approx(2988)
    assert results["peak_load_n"] == approx(0.4 * 3000 + 1.5 * 2488)
    assert results["equivalent_load_n"] == approx(9000)


def test_the_second_of_two_deep_groove_bearings_locates_the_shaft():
    results = life(second_radial_load_n=1000, axial_load_n=2200)
    assert results["axial_load_n"] == 0
    assert results["second_peak_load_n"] == approx(0.56 * 1000 + 1.45 * 2200)


def test_a_double_row_bearing_feels_even_a_light_axial_load():
    bearing = BALL | {"kind": "spherical_roller", "e": 0.3, "y": 3.35, "y0": 2.2}
    results = life(bearing=bearing, axial_load_n=600)
    assert results["peak_load_n"] == approx(3000 + 2.25 * 600)
    assert results["static_load_n"] == approx(3000 + 2.2 * 600)


def test_standing_still_half_the_time_doubles_the_hours():
    steps = [
        {"load_fraction": 1, "time_fraction": 0.5},
        {"load_fraction": 1, "time_fraction": 0.5, "speed_fraction": 0},
    ]
    assert life(load_steps=steps)["life_h"] == approx(2 * life()["life_h"])


def test_a_named_spectrum_gives_the_cubic_mean():
    assert life(load_steps="heavy")["equivalent_load_n"] == approx(3000 * 0.532 ** (1 / 3))


def test_a_bearing_that_does_not_turn_is_judged_by_its_static_rating():
    body = answer("bearing-life", {"bearing": BALL, "radial_load_n": 3000, "speed_rpm": 0})
    assert set(body["checks"]) == {"static_rating", "axial_capacity"}
    assert "life_h" not in body["results"]


def test_a_slow_bearing_is_rated_at_ten_rpm():
    assert life(speed_rpm=2)["required_life_mrev"] == approx(0.6)


def test_an_axial_load_beyond_the_table_is_reported():
    body = answer("bearing-life", STEADY | {"axial_load_n": 12000})
    assert "outside_table" in {warning["code"] for warning in body["warnings"]}
    assert "axial_capacity" in failed_checks(body)


def test_a_given_bearing_is_checked_against_the_journal():
    body = answer("bearing-life", STEADY | {"bearing": "208", "bore_mm": 45, "min_bore_mm": 42})
    assert failed_checks(body) == {"bore_not_under", "bore_fit"}


def test_the_outer_force_and_the_load_on_a_bearing_are_told_apart_in_the_trace():
    body = answer("bearing-life", STEADY | {"axial_load_n": 500}, trace=True)
    given = next(row for row in body["given"] if row["field"] == "axial_load_n")
    step = next(step for step in body["steps"] if step["name"] == "axial_load_n")
    assert (given["symbol"], step["symbol"]) == ("F_a", "F_a1")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"radial_load_n": 0}, "radial_load_n"),
        ({"required_life_h": None, "bearing": None}, "required_life_h"),
        ({"reliability_pct": 93}, "reliability_pct"),
        ({"load_steps": [{"load_fraction": 1, "time_fraction": 0.9}]}, "load_steps"),
        ({"load_steps": [{"load_fraction": 0, "time_fraction": 1}]}, "load_steps"),
        ({"bearing": None, "bore_mm": 41}, "bearing"),
        ({"bore_mm": 40}, "bearing"),
        ({"bearing": BALL | {"kind": "needle"}}, "bearing"),
        ({"bearing": BALL | {"kind": "tapered_roller"}}, "bearing"),
        ({"bearing": BALL | {"kind": "angular_ball"}}, "bearing"),
        ({"bearing": BALL | {"kind": "angular_ball", "contact_angle_deg": 15}}, "bearing"),
    ],
)
def test_what_the_life_method_cannot_judge_is_refused(changes, field):
    assert refused("bearing-life", STEADY | changes) == [field]


def test_each_catalog_bearing_decodes_to_its_own_bore_and_kind():
    for row in release().rows(Bearing):
        results = decoded(row.designation)
        assert results["bore_mm"] == row.bore_mm, row
        assert results["type"] == row.kind.replace("deep_groove", "radial"), row


@pytest.mark.parametrize(
    ("designation", "expected"),
    [
        ("602/32", {"bore_mm": 32, "series": "light", "design_code": "06"}),
        ("100008/1,5", {"bore_mm": 1.5, "series": "super_light", "bore_approximate": False}),
        ("25", {"bore_mm": 5, "series": "light"}),
        ("45", {"series": "non_standard", "bore_approximate": True}),
        ("904", {"series": "non_standard", "bore_approximate": True}),
        ("9039588", {"type": "thrust_roller", "series": "extra_heavy", "bore_mm": 440}),
        ("х – 46210 e1t2", {"accuracy_class": "6X", "suffixes": ["Е1", "Т2"]}),
        ("76-180205", {"clearance_group": "7", "accuracy_class": "6"}),
        ("66310", {"contact_angle_deg": 36}),
    ],
)
def test_a_designation_is_decoded(designation, expected):
    assert decoded(designation).items() >= expected.items()


def test_a_normal_clearance_is_not_reported():
    results = decoded("1М5-205")
    assert (results["friction_row"], results["accuracy_class"]) == ("1", "5")
    assert "clearance_group" not in results


@pytest.mark.parametrize(
    "designation",
    ["", "5", "0205", "12345678", "20", "3-205", "205Z", "205А123", "612/5", "123456/32", "2/0"],
)
def test_what_is_no_gost_designation_is_refused(designation):
    assert refused("bearing-designation", {"designation": designation}) == ["designation"]


def test_the_factors_read_at_part_load_are_among_the_data():
    sent = {"radial_load_n": 1000, "axial_load_n": 4000, "speed_rpm": 100, "required_life_h": 100}
    sent["bearing"] = {"kind": "deep_groove_ball", "dynamic_rating_kn": 40, "static_rating_kn": 20}
    steps = [{"load_fraction": share, "time_fraction": 0.5} for share in (1, 0.2)]
    data = answer("bearing-life", sent | {"load_steps": steps}, trace=True)["data"]
    rows = {row["row"] for row in data if row["table"] == "ball_bearing_factors"}
    # Fa/C0 is 0.2 at full load and 0.04 at a fifth of it.
    assert rows == {"0 0.17", "0 0.28", "0 0.028", "0 0.056"}


def test_a_named_bearing_is_given_its_life_though_none_is_required():
    body = answer("bearing-life", {"bearing": "208", "radial_load_n": 3000, "speed_rpm": 1450})
    # (32 kN / (3 kN · 1.5))³ million turns at 1450 rpm
    assert body["results"]["life_h"] == pytest.approx(4133, rel=1e-3)
    assert "dynamic_rating" not in body["checks"]
    assert "life_not_checked" in [warning["code"] for warning in body["warnings"]]
