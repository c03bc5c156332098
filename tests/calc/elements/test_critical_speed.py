from math import pi, sqrt

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused

ID = "shaft-critical-speed"
SHAFT = {"span_mm": 1000, "diameter_mm": 40, "discs": [{"mass_kg": 50}]}
RIGIDITY = 210e9 * pi * 0.04**4 / 64
MASS_PER_METRE = 7850 * pi * 0.04**2 / 4


def results(**changes):
    return answer(ID, SHAFT | changes)["results"]


def test_a_bare_shaft_is_within_a_percent_of_the_exact_beam():
    exact = pi**2 * sqrt(RIGIDITY / MASS_PER_METRE)
    assert results(discs=[])["critical_speed_rad_s"] == approx(exact, rel=0.01)


@pytest.mark.parametrize("position_m", [0.5, 0.2])
def test_one_disc_on_a_weightless_shaft_is_a_mass_on_a_spring(position_m):
    stiffness = 3 * RIGIDITY / (position_m * (1 - position_m)) ** 2
    found = results(discs=[{"mass_kg": 50, "position_mm": 1000 * position_m}], density_kg_m3=1e-6)
    assert found["critical_speed_rad_s"] == approx(sqrt(stiffness / 50))


def test_a_tube_is_stiffer_for_its_mass():
    solid, tube = results(discs=[]), results(discs=[], bore_mm=30)
    assert tube["critical_speed_rpm"] == approx(1.25 * solid["critical_speed_rpm"])


def test_the_second_mode_is_that_of_the_bare_shaft():
    exact_rpm = 30 / pi * (2 * pi) ** 2 * sqrt(RIGIDITY / MASS_PER_METRE)
    assert results(regime="supercritical")["second_critical_speed_rpm"] == approx(exact_rpm)


def test_far_above_resonance_the_disc_centres_itself_but_meets_the_second_mode():
    body = answer(ID, SHAFT | {"regime": "supercritical", "speed_rpm": 1e5, "eccentricity_mm": 0.2})
    assert body["results"]["whirl_amplitude_mm"] == approx(0.2, rel=1e-3)
    assert failed_checks(body) == {"second_resonance"}


def test_at_resonance_there_is_no_amplitude_and_the_check_fails():
    sent = SHAFT | {"speed_rpm": results()["critical_speed_rpm"], "eccentricity_mm": 0.2}
    body = answer(ID, sent, trace=True)
    assert "whirl_amplitude_mm" not in body["results"]
    assert failed_checks(body) == {"resonance"}


def test_a_run_up_test_is_compared_with_the_calculation():
    measured = 0.9 * results()["critical_speed_rpm"]
    assert results(measured_critical_speed_rpm=measured)["deviation_pct"] == approx(10)


def test_a_sized_shaft_is_the_thinnest_that_passes():
    design = answer(ID, SHAFT | {"diameter_mm": None, "speed_rpm": 3000})["design"]
    assert failed_checks(answer(ID, design)) == set()
    thinner = design | {"diameter_mm": design["diameter_mm"] - 1}
    assert failed_checks(answer(ID, thinner)) == {"resonance"}


def test_the_plot_rises_from_rest_to_resonance_and_falls_towards_the_eccentricity():
    body = answer(ID, SHAFT | {"speed_rpm": 900, "eccentricity_mm": 0.2}, trace=True)
    below, above, _, working = (s["points"] for s in body["figures"][0]["data"]["series"])
    assert below[0] == approx([0, 0])
    assert below[-1][0] < body["results"]["critical_speed_rpm"] < above[0][0]
    assert 0.2 < above[-1][1] < 0.25
    assert working == [[900, approx(body["results"]["whirl_amplitude_mm"])]]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"diameter_mm": None}, "speed_rpm"),
        ({"diameter_mm": None, "speed_rpm": 900, "regime": "supercritical"}, "diameter_mm"),
        ({"discs": [], "regime": "supercritical"}, "regime"),
        ({"discs": [{"mass_kg": 5, "position_mm": 300}], "regime": "supercritical"}, "regime"),
        ({"discs": [{"diameter_mm": 200}]}, "discs"),
        ({"discs": [{"mass_kg": 5, "position_mm": 1000}]}, "discs"),
        ({"bore_mm": 40}, "bore_mm"),
        ({"diameter_mm": None, "speed_rpm": 900, "bore_mm": 801}, "bore_mm"),
    ],
)
def test_what_the_method_cannot_judge_is_refused(changes, field):
    assert refused(ID, SHAFT | changes) == [field]


def codes(**changes):
    return {warning["code"] for warning in answer(ID, SHAFT | changes)["warnings"]}


def test_a_bare_shaft_sags_as_a_beam_under_an_even_load():
    exact_m = 5 * MASS_PER_METRE * 9.81 / (384 * RIGIDITY)
    assert results(discs=[])["max_deflection_mm"] == approx(1000 * exact_m)


@pytest.mark.parametrize("position_mm", [100, 500, 900])
def test_one_disc_bends_a_weightless_shaft_as_the_handbook_beam(position_mm):
    short_m = min(position_mm, 1000 - position_mm) / 1000
    exact_m = 50 * 9.81 * short_m * (1 - short_m**2) ** 1.5 / (9 * sqrt(3) * RIGIDITY)
    found = results(discs=[{"mass_kg": 50, "position_mm": position_mm}], density_kg_m3=1e-6)
    assert found["max_deflection_mm"] == approx(1000 * exact_m)


def test_a_sag_that_the_reduced_mass_hides_draws_a_warning():
    near_support = {"discs": [{"mass_kg": 250, "position_mm": 100}], "diameter_mm": 40}
    assert "sag_understated" not in codes(**near_support)
    longer = near_support | {"span_mm": 2000}
    body = answer(ID, longer)
    assert body["verdict"] == "pass"
    assert body["results"]["max_deflection_mm"] > 2
    assert "sag_understated" in codes(**longer)


@pytest.mark.parametrize(
    ("regime", "speed_rpm", "measured_rpm", "fails"),
    [
        ("subcritical", 700, 1000, False),
        ("subcritical", 700, 990, True),
        ("supercritical", 2600, 2000, False),
        ("supercritical", 2600, 2010, True),
    ],
)
def test_a_speed_near_the_measured_resonance_fails(regime, speed_rpm, measured_rpm, fails):
    sent = {"regime": regime, "speed_rpm": speed_rpm, "measured_critical_speed_rpm": measured_rpm}
    assert ("resonance" in failed_checks(answer(ID, SHAFT | sent))) == fails
