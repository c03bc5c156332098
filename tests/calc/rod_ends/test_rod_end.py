import pytest

from tests.calc.direct import answer, failed_checks, refused

SWING = {"radial_load_n": 2000, "swing_angle_deg": 20, "frequency_per_min": 150}
GREASED = SWING | {"rod_end": "GIS 16", "relubricated": True}
STEP = {"load_fraction": 1, "time_fraction": 1}


def test_a_static_joint_has_only_its_two_checks_of_strength():
    body = answer("rod-end", {"radial_load_n": 2000, "motion": "static"})
    assert list(body["checks"]) == ["radial_load", "axial_load"]
    assert "life_h" not in body["results"]


def test_twice_the_swing_halves_the_life():
    narrow, wide = (
        answer("rod-end", GREASED | {"swing_angle_deg": angle})["results"] for angle in (20, 40)
    )
    assert narrow["life_h"] == pytest.approx(2 * wide["life_h"])


def test_a_rotating_ball_slides_at_its_surface_speed():
    results = answer("rod-end", GREASED | {"motion": "rotating", "frequency_per_min": 60})[
        "results"
    ]
    assert results["sliding_speed_m_s"] == pytest.approx(3.14159e-3 * results["ball_diameter_mm"])


def test_a_pair_that_needs_grease_and_gets_none_has_no_life_and_fails_a_required_one():
    body = answer("rod-end", GREASED | {"relubricated": False, "required_life_h": 1})
    assert body["results"]["life_h"] is None
    assert failed_checks(body) == {"life"}
    assert "needs_grease" in [warning["code"] for warning in body["warnings"]]


def test_more_radial_load_never_lowers_the_equivalent_load():
    loads = [
        answer("rod-end", GREASED | {"radial_load_n": radial, "axial_load_n": 1000})["results"]
        for radial in range(2000, 6000, 100)
    ]
    equivalent = [results["equivalent_load_n"] for results in loads]
    assert equivalent == sorted(equivalent)


def test_a_factor_more_hopeful_than_the_curve_is_warned_of():
    body = answer(
        "rod-end", GREASED | {"sliding_factor": 5, "axial_load_n": 400, "axial_factor": 0.5}
    )
    assert {w.get("field") for w in body["warnings"]} >= {"sliding_factor", "axial_factor"}


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"radial_load_n": 2000}, "swing_angle_deg"),
        ({"radial_load_n": 2000, "motion": "rotating"}, "frequency_per_min"),
        (SWING | {"load_type": "constant", "load_steps": [STEP]}, "load_type"),
        (SWING | {"load_steps": [STEP, STEP]}, "load_steps"),
        (SWING | {"load_steps": [STEP | {"load_fraction": 0}]}, "load_steps"),
        (SWING | {"sliding_pair": "steel_brass"}, "sliding_pair"),
        (SWING | {"bore_mm": 13}, "bore_mm"),
        (SWING | {"rod_end": {"sliding_pair": "wood", "static_rating_kn": 9}}, "rod_end"),
        (SWING | {"rod_end": {"sliding_pair": "steel_brass", "static_rating_kn": 9}}, "rod_end"),
    ],
)
def test_refusal(sent, field):
    assert refused("rod-end", sent) == [field]


@pytest.mark.parametrize(("load_derating", "warned"), [(0.3, False), (0.5, False), (1, True)])
def test_a_varying_load_rated_as_a_constant_one_is_warned_of(load_derating, warned):
    warnings = answer("rod-end", SWING | {"load_derating": load_derating})["warnings"]
    assert ("load_derating" in {warning.get("field") for warning in warnings}) == warned
