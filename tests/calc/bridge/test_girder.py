"""What the cases of the girder and the end carriage leave out."""

from random import Random

import pytest

from benchmarks.crane_sweep import GIRDERS
from polispast_calc.methods import CALCULATIONS
from polispast_calc.methods.bridge.girder_search import Search
from tests.calc.direct import answer, failed_checks, refused

GIRDER = CALCULATIONS["box-girder"].example
CARRIAGE = CALCULATIONS["end-carriage"].example
PLATES = {"web_height_mm": 1100, "web_gap_mm": 440, "web_thickness_mm": 6}


@pytest.mark.parametrize("sent", Random(0).sample(GIRDERS, 10))
def test_a_usual_girder_passes_and_posts_back(sent):
    found = answer("box-girder", sent)
    assert found["verdict"] == "pass"
    assert answer("box-girder", found["design"])["results"] == found["results"]


@pytest.mark.parametrize(
    "sent",
    [
        *Random(1).sample(GIRDERS, 4),
        GIRDER | {"capacity_t": 100, "span_m": 5, "crane_group": "A8"},
        GIRDER | {"web_height_mm": 500},
    ],
)
def test_skipping_hopeless_flanges_changes_no_girder(sent, monkeypatch):
    quick = answer("box-girder", sent)
    monkeypatch.setattr(Search, "_first_hopeful", lambda *_: 0)
    monkeypatch.setattr(Search, "_least_mass_kg", lambda *_: 0)
    assert answer("box-girder", sent) == quick


def test_the_section_is_the_sum_of_its_rectangles():
    found = answer("box-girder", GIRDER | PLATES | {"flange_thickness_mm": 10})["results"]
    width = 440 + 2 * 6 + 40
    outside_less_inside = (width * 1120**3 - (width - 12) * 1100**3) / 12
    assert found["inertia_x_mm4"] == pytest.approx(outside_less_inside)
    across = (20 * width**3 + 1100 * (452**3 - 440**3)) / 12
    assert found["inertia_y_mm4"] == pytest.approx(across)


def test_a_trolley_with_no_wheelbase_bends_the_girder_as_one_central_load():
    found = answer("box-girder", GIRDER | {"trolley_wheelbase_mm": 0.001})["results"]
    load_n, stiffness = 2 * found["wheel_load_n"], 210_000 * found["inertia_x_mm4"]
    assert found["wheel_moment_nm"] == pytest.approx(load_n * 22.5 / 4)
    assert found["deflection_mm"] == pytest.approx(load_n * 22_500**3 / (48 * stiffness))


def test_the_moment_diagram_peaks_at_the_design_moment():
    found = answer("box-girder", GIRDER, trace=True)
    [diagram] = [one for one in found["figures"] if one["kind"] == "plot"]
    moments = [moment for _, moment in diagram["data"]["series"][0]["points"]]
    design = max(found["results"]["hoisting_moment_nm"], found["results"]["travel_moment_nm"])
    assert max(moments) == pytest.approx(design, rel=0.005)
    assert (moments[0], moments[-1]) == (0, pytest.approx(0, abs=1))


def test_a_plate_above_20_mm_has_the_lower_yield_strength():
    def strength(flange_mm):
        sent = GIRDER | PLATES | {"flange_thickness_mm": flange_mm}
        return answer("box-girder", sent)["results"]["design_strength_mpa"]

    assert (strength(20), strength(22)) == pytest.approx((0.9 * 325 / 1.05, 0.9 * 285 / 1.05))


def test_a_web_is_cut_from_a_blank_that_is_wider_by_the_camber():
    found = answer("box-girder", GIRDER, trace=True)
    [web] = [line for line in found["bill"] if line["role"] == "web"]
    results = found["results"]
    assert web["blank"]["sizes"]["width_mm"] == results["web_height_mm"] + results["camber_mm"]
    total = sum(line["mass_kg"] for line in found["bill"])
    assert total == pytest.approx(results["mass_kg"] + results["rail_mass_kg"])


def test_the_decay_time_is_checked_only_with_a_cab():
    impatient = GIRDER | {"max_decay_time_s": 0.01}
    assert "decay_time" in failed_checks(answer("box-girder", impatient))
    assert answer("box-girder", impatient | {"cab_mass_kg": 0})["verdict"] == "pass"


@pytest.mark.parametrize(
    ("change", "code"),
    [({"crane_group": "A7"}, "central_rail"), ({"span_m": 40}, "slow_vibration")],
)
def test_what_practice_advises_against_draws_a_warning(change, code):
    def codes(sent):
        return {warning["code"] for warning in answer("box-girder", sent)["warnings"]}

    assert code in codes(GIRDER | change) - codes(GIRDER | {"span_m": 16.5})


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"flange_width_mm": 600}, "flange_width_mm"),
        (PLATES | {"flange_width_mm": 450}, "flange_width_mm"),
        ({"end_height_mm": 400}, "end_height_mm"),
        (PLATES | {"end_height_mm": 1200}, "end_height_mm"),
        (PLATES | {"short_diaphragm_height_mm": 1200}, "short_diaphragm_height_mm"),
        ({"diaphragm_spacing_mm": 23_000}, "diaphragm_spacing_mm"),
        ({"diaphragm_spacing_mm": 900, "rail_support_spacing_mm": 1000}, "rail_support_spacing_mm"),
        ({"rail_support_spacing_mm": 3100}, "rail_support_spacing_mm"),
        ({"hook_approach_mm": 900}, "hook_approach_mm"),
        ({"hook_approach_mm": 12_000}, "hook_approach_mm"),
        ({"steel": {"yield_mpa": 690}}, "steel"),
        ({"steel": {"yield_mpa": 300, "thick_yield_mpa": 320}}, "steel"),
    ],
)
def test_sizes_that_contradict_one_another_are_refused(change, field):
    assert refused("box-girder", GIRDER | change) == [field]


def test_a_design_reaction_below_the_static_one_is_refused():
    assert refused("end-carriage", CARRIAGE | {"design_reaction_n": 1e5}) == ["design_reaction_n"]
