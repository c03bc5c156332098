from math import pi

import pytest
from pytest import approx

from polispast_calc.methods.elements.hertz import elliptic_integrals, ellipticity_for
from tests.calc.direct import answer, refused

BEARING = {"radial_load_n": 15000, "bore_mm": 60, "outer_mm": 130}


def results(**changes):
    return answer("bearing-efficiency", BEARING | changes)["results"]


@pytest.mark.parametrize(
    ("ellipticity", "integrals"),
    [(1, (pi / 2, pi / 2)), (2**0.5, (1.854075, 1.350644)), (8, (3.475447, 1.023280))],
)
def test_the_elliptic_integrals_are_those_of_the_tables(ellipticity, integrals):
    assert elliptic_integrals(ellipticity) == approx(integrals, abs=1e-6)


@pytest.mark.parametrize("curvature_ratio", [1, 5, 20, 60])
def test_the_ellipse_agrees_with_hamrocks_approximation(curvature_ratio):
    assert ellipticity_for(curvature_ratio) == approx(curvature_ratio ** (2 / pi), rel=0.05)


def test_eight_times_the_load_doubles_the_contact_stress():
    light, heavy = results(), results(radial_load_n=8 * 15000)
    assert heavy["inner_contact_stress_mpa"] == approx(2 * light["inner_contact_stress_mpa"])


def test_the_reeving_averages_its_falls_and_pays_for_each_guide_sheave():
    found = results(reeving_ratio=3, guide_sheaves=2)
    sheave = found["sheave_efficiency"]
    assert found["reeving_efficiency"] == approx(sheave**2 * (1 + sheave + sheave**2) / 3)


def test_every_answer_warns_against_taking_credit_for_the_inner_ring():
    warnings = answer("bearing-efficiency", BEARING)["warnings"]
    assert "ring_figures_for_comparison" in {warning["code"] for warning in warnings}


@pytest.mark.parametrize(
    "changes", [{"outer_mm": 60}, {"ball_diameter_mm": 36}, {"sheave_diameter_mm": 120}]
)
def test_an_impossible_bearing_is_refused(changes):
    assert refused("bearing-efficiency", BEARING | changes) == list(changes)
