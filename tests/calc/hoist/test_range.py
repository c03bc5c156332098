"""The whole hoist: the sources' own designs, and the range of strength of the shipped catalog."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.sweep import SWEEP
from tests.calc.direct import CASES, answer, failed_checks, sections

AS_BUILT = {
    "jib": {
        "rope.breaking_force",
        "drive.speed_deviation",
        "hook_block.nut.min_height",
        "hook_block.thrust_bearing.static_rating",
        "hook_block.thrust_bearing.bore_fit",
        "hook_block.sheave_bearings.hub_fit",
        "hook_block.sheave_bearings.bore_not_under",
    },
    "truck": {
        "drum.geometry.length",
        "drum.axle.bending",
        "drum.bearings.static_rating",
        "drive.motor_pressure",
        "drive.working_pressure",
        "drive.motor_speed",
        "drive.gearbox_speed",
    },
}
STRENGTH = {"scope": "strength"}
TASK = ("capacity_t", "lift_height_m", "hoist_speed_m_min", "duty", "rule_set", "drive_type")


def parts(body):
    return {
        prefix + role: part["designation"]
        for prefix, section in sections(body)
        for role, part in section["parts"].items()
    }


@cache
def swept():
    """Only what the tests read, since 1800 whole answers are large."""
    bodies = (answer("hoist", sent | STRENGTH) for sent in SWEEP)
    return [(b["verdict"], b["design"], b["results"], parts(b)) for b in bodies]


@pytest.mark.parametrize("source", AS_BUILT)
def test_a_source_fails_as_it_was_built_and_passes_designed_afresh(source):
    built = CASES[f"hoist/{source}-as-given"]["input"]
    assert failed_checks(answer("hoist", built)) == AS_BUILT[source]
    afresh = {name: built[name] for name in TASK if name in built}
    assert answer("hoist", afresh)["verdict"] == "pass"


def test_the_sweep_passes_on_one_layer_wherever_a_motor_is_strong_enough():
    failed = [design for verdict, design, _, _ in swept() if verdict == "fail"]
    assert len(SWEEP) - len(failed) >= 1785
    assert {(one["capacity_t"], one["hoist_speed_m_min"], one["duty"]) for one in failed} <= {
        (50, 20, "M7"),
        (50, 16, "M8"),
        (50, 20, "M8"),
    }
    assert {results["layers"] for verdict, _, results, _ in swept() if verdict == "pass"} == {1}


def test_each_design_of_the_sweep_posted_back_is_the_same_machine():
    for verdict, design, results, chosen in swept():
        again = answer("hoist", design)
        assert (again["verdict"], again["results"], parts(again)) == (verdict, results, chosen)


def test_a_hydraulic_hoist_passes_up_to_256_tonne_metres_a_minute_and_not_from_400():
    for sent in SWEEP[::23]:
        work = sent["capacity_t"] * sent["hoist_speed_m_min"]
        if not 256 < work < 400:
            verdict = answer("hoist", sent | STRENGTH | {"drive_type": "hydraulic"})["verdict"]
            assert verdict == ("pass" if work <= 256 else "fail"), sent


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(SWEEP[:1400]),
    st.sampled_from(["electric", "hydraulic"]),
    st.lists(st.floats(0.5, 3), min_size=2, max_size=4),
)
def test_with_a_design_held_more_load_mends_no_check(sent, drive_type, factors):
    design = answer("hoist", sent | {"drive_type": drive_type})["design"]
    failed = set()
    for factor in sorted(factors):
        heavier = answer("hoist", design | {"capacity_t": factor * sent["capacity_t"]})
        assert failed_checks(heavier) >= failed
        failed = failed_checks(heavier)
