from itertools import chain
from math import pi

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused

M12 = {"thread": "M12"}
M12_AREA_MM2 = pi * 10.106**2 / 4
SPRINGS = M12 | {
    "external_load_n": 8000,
    "preload_n": 12000,
    "bolt_stiffness_n_mm": 200000,
    "joint_stiffness_n_mm": 600000,
}


def tightened(**sent):
    return answer("bolt-tightening", M12 | sent)["results"]


def loaded(**changes):
    return answer("preloaded-bolt", SPRINGS | changes)["results"]


def test_without_friction_a_turn_of_the_wrench_lifts_the_load_by_a_pitch_and_runs_back():
    sent = M12 | {"preload_n": 10000, "thread_friction": 1e-6, "face_friction": 0}
    body = answer("bolt-tightening", sent)
    assert 2 * pi * body["results"]["torque_nm"] == approx(10000 * 0.00175, rel=1e-4)
    assert failed_checks(body) == {"self_locking"}


@pytest.mark.parametrize("known", ["torque_nm", "wrench_force_n", "elongation_mm"])
def test_each_known_quantity_leads_back_to_the_same_preload(known):
    shape = {"length_mm": 100, "shank_length_mm": 70}
    reading = tightened(preload_n=20000, **shape)[known]
    assert tightened(**{known: reading}, **shape)["preload_n"] == approx(20000)


def test_the_twist_gives_back_the_friction_that_caused_it():
    sent = {"preload_n": 20000, "length_mm": 100}
    twist_deg = tightened(**sent, thread_friction=0.11)["twist_deg"]
    assert tightened(**sent, twist_deg=twist_deg)["measured_thread_friction"] == approx(0.11)


def test_with_nothing_known_the_bolt_is_tightened_to_its_allowable_stress():
    found = tightened()
    assert found["equivalent_stress_mpa"] == approx(640 / 1.5)
    assert found["torque_nm"] == approx(63, abs=0.5)


def test_a_waisted_shank_is_the_weakest_section():
    found = tightened(preload_n=10000, length_mm=80, shank_length_mm=50, shank_diameter_mm=8)
    assert found["tensile_stress_mpa"] == approx(10000 / (16 * pi))


@pytest.mark.parametrize(("thread", "factor"), [("M6", 5), ("M12", 4.4), ("M64", 1.6)])
def test_a_small_bolt_tightened_by_feel_needs_a_greater_margin(thread, factor):
    assert tightened(thread=thread, tightening="uncontrolled")["yield_factor"] == approx(factor)


def test_a_property_class_may_be_sent_as_a_number():
    assert tightened(property_class=10.9)["yield_mpa"] == 900


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"wrench_force_n": 100, "elongation_mm": 0.1}, "elongation_mm"),
        ({"thread": "Tr20x4"}, "thread"),
        (
            {"thread": {"major_mm": 9, "pitch_mm": 1, "pitch_diameter_mm": 10, "minor_mm": 8}},
            "thread",
        ),
        ({"thread": None, "torque_nm": 50}, "thread"),
        ({"elongation_mm": 0.1}, "length_mm"),
        ({"shank_length_mm": 20}, "shank_length_mm"),
        ({"shank_length_mm": 20, "length_mm": 10}, "shank_length_mm"),
        ({"twist_deg": 1, "torque_nm": 50, "length_mm": 100}, "twist_deg"),
        ({"twist_deg": 0.01, "preload_n": 20000, "length_mm": 100}, "twist_deg"),
    ],
)
def test_a_tightening_that_cannot_be_judged_is_refused(changes, field):
    assert refused("bolt-tightening", M12 | changes) == [field]


def test_bolt_and_joint_share_the_load_as_two_springs_side_by_side():
    # 8000 N move 800 000 N/mm by 0.01 mm: the bolt gains 2000 N and the joint loses 6000.
    expected = {
        "extra_elongation_mm": 0.01,
        "bolt_force_n": 14000,
        "residual_clamp_n": 6000,
        "opening_load_n": 16000,
        "required_preload_n": 12000,
        "stress_mpa": (1.3 * 12000 + 2000) / M12_AREA_MM2,
    }
    found = loaded()
    assert {name: found[name] for name in expected} == approx(expected)


def test_an_open_joint_leaves_the_whole_load_and_its_swing_to_the_bolt():
    body = answer("preloaded-bolt", SPRINGS | {"external_load_n": 24000, "min_external_load_n": 0})
    found = body["results"]
    assert (found["bolt_force_n"], found["residual_clamp_n"]) == (24000, 0)
    assert found["stress_amplitude_mpa"] == approx(6000 / M12_AREA_MM2)
    assert failed_checks(body) == {"joint_opening", "fatigue"}


def test_a_rigid_joint_spares_the_bolt():
    assert loaded(joint_stiffness_n_mm=1e9)["bolt_force_n"] == approx(12000, rel=1e-3)


def test_the_pressure_cones_agree_with_a_sum_over_thin_slices():
    radii = [9 + 0.5 * (slice_ + 0.5) * 0.02 for slice_ in range(1000)]
    sliced = 2 * sum(0.02 / (210000 * pi * (radius**2 - 6.6**2)) for radius in radii)
    found = answer("preloaded-bolt", M12 | {"external_load_n": 8000, "grip_mm": 40})["results"]
    assert found["joint_compliance_mm_n"] == approx(sliced, rel=1e-4)


def test_a_soft_gasket_passes_most_of_the_load_to_the_bolt():
    sent = M12 | {"external_load_n": 8000, "gasket": "soft"}
    guessed = answer("preloaded-bolt", sent)["results"]
    assert (guessed["load_share"], guessed["opening_load_share"]) == (0.9, 0.3)
    sent |= {"grip_mm": 40, "gasket_thickness_mm": 2, "gasket_modulus_mpa": 100}
    assert answer("preloaded-bolt", sent)["results"]["load_share"] == approx(0.88, abs=0.005)


def test_a_test_reading_gives_the_true_share():
    found = loaded(measured_bolt_force_n=14400)
    assert (found["measured_load_share"], found["deviation_pct"]) == approx((0.3, 20))


def test_the_two_calculations_agree_on_the_torque():
    assert loaded()["tightening_torque_nm"] == approx(tightened(preload_n=12000)["torque_nm"])


def test_the_joint_diagram_joins_the_two_springs_at_the_preload():
    figure = answer("preloaded-bolt", SPRINGS, trace=True)["figures"][0]
    lines = [list(chain(*series["points"])) for series in figure["data"]["series"]]
    assert lines == [
        approx([0, 0, 0.06, 12000, 0.07, 14000]),
        approx([0.06, 12000, 0.08, 0]),
        approx([0.07, 6000, 0.07, 14000]),
    ]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"min_external_load_n": 9000}, "min_external_load_n"),
        ({"joint_stiffness_n_mm": 1000}, "bolt_stiffness_n_mm"),
        ({"grip_mm": 40, "gasket": "soft"}, "gasket_thickness_mm"),
        ({"grip_mm": 40, "gasket": "soft", "gasket_thickness_mm": 2}, "gasket_modulus_mpa"),
        ({"shank_length_mm": 20}, "shank_length_mm"),
        ({"measured_bolt_force_n": 9000}, "preload_n"),
        ({"measured_bolt_force_n": 9000, "preload_n": 10000}, "measured_bolt_force_n"),
    ],
)
def test_a_joint_that_cannot_be_judged_is_refused(changes, field):
    assert refused("preloaded-bolt", {"external_load_n": 8000} | changes) == [field]


@pytest.mark.parametrize(("measured_n", "warns"), [(23000, False), (23100, True)])
def test_a_bolt_that_takes_more_on_test_than_calculated_draws_a_warning(measured_n, warns):
    joint = {"external_load_n": 10000, "preload_n": 20000, "load_share": 0.3, "thread": "M16"}
    body = answer("preloaded-bolt", joint | {"measured_bolt_force_n": measured_n})
    assert ("measurement_disagrees" in {one["code"] for one in body["warnings"]}) == warns
