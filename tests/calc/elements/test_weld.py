import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused

BUTT = {"joint": "butt", "force_n": 50000, "thickness_mm": 10, "length_mm": 100}
LAP = BUTT | {"joint": "lap"}
TEE = BUTT | {"joint": "tee"}


def results(sent, **changes):
    return answer("welded-joint", sent | changes)["results"]


def test_an_automatic_butt_weld_is_as_strong_as_the_plate():
    found = results(BUTT, process="automatic", yield_factor=1)
    assert found["allowable_force_n"] == approx(220 * 10 * 100)


def test_a_butt_weld_in_pure_shear_follows_von_mises():
    assert results(BUTT, force_n=0, shear_force_n=50000)["weld_stress_mpa"] == approx(50 * 3**0.5)


def test_two_seams_side_by_side_halve_the_bending_stress_and_no_more():
    sent = TEE | {"force_n": 0, "shear_force_n": 7000, "arm_mm": 100}
    one_seam_mpa = 7000 * 100 / (7 * 100**2 / 6)
    assert results(sent, seams=1)["normal_stress_mpa"] == approx(one_seam_mpa)
    assert results(sent, seams=2)["normal_stress_mpa"] == approx(one_seam_mpa / 2)


@pytest.mark.parametrize("force_n", [50000, -50000])
def test_a_steady_load_is_not_reduced_and_a_reversing_one_has_no_sign(force_n):
    sent = BUTT | {"force_n": force_n, "concentration_factor": 2}
    assert results(sent)["fatigue_factor"] == 1
    assert results(sent, stress_ratio=-1)["fatigue_factor"] == approx(1 / 2.4)


def test_pulsating_compression_tires_a_butt_weld_less_than_tension():
    sent = BUTT | {"concentration_factor": 2, "stress_ratio": 0}
    assert results(sent)["fatigue_factor"] == approx(1 / 1.4)
    assert results(sent, force_n=-50000)["fatigue_factor"] == approx(1)


def test_a_strong_steel_is_held_to_the_weld_metal():
    assert results(BUTT, steel="15KhA")["base_allowable_mpa"] == approx(340 / 1.6)


@pytest.mark.parametrize(
    ("sent", "check"),
    [
        (LAP | {"leg_mm": 11}, "max_leg"),
        (TEE | {"leg_mm": 13}, "max_leg"),
        (LAP | {"leg_mm": 2, "force_n": 100}, "min_leg"),
        (LAP | {"length_mm": 35, "force_n": 100}, "min_length"),
        (LAP | {"length_mm": 505}, "max_length"),
        (LAP | {"seam_direction": "frontal", "width_mm": 90}, "seam_fits"),
        (LAP | {"width_mm": 30}, "plate_stress"),
    ],
)
def test_each_rule_of_detailing_can_fail_alone(sent, check):
    assert failed_checks(answer("welded-joint", sent)) == {check}


@pytest.mark.parametrize(
    ("sent", "word"),
    [(LAP, "width_mm"), (TEE | {"seams": 1}, "root"), (BUTT | {"force_n": -1}, "Buckling")],
)
def test_what_is_not_checked_is_said(sent, word):
    assert any(word in warning["message"] for warning in answer("welded-joint", sent)["warnings"])


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        (BUTT | {"force_n": 0}, "force_n"),
        (TEE | {"seams": 3}, "seams"),
        (LAP | {"process": "flash_butt"}, "process"),
        (BUTT | {"steel": {"yield_mpa": 300, "group": "stainless"}}, "steel"),
    ],
)
def test_what_the_method_cannot_judge_is_refused(sent, field):
    assert refused("welded-joint", sent) == [field]


def test_a_fully_reversed_load_is_the_same_whichever_half_is_named():
    butt = {"joint": "butt", "thickness_mm": 10, "length_mm": 100, "stress_ratio": -1}
    pulled, pushed = (answer("welded-joint", butt | {"force_n": n}) for n in (80000, -80000))
    assert pushed["results"] == approx(pulled["results"])
    assert pushed["warnings"] == pulled["warnings"]
