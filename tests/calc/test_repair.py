"""A repair passes, is minimal, and leaves the demand and what is kept alone."""

import copy
import os
from random import Random

import pytest

from polispast_calc.methods import CALCULATIONS
from polispast_calc.questions.repair.search import repair
from polispast_common.dotted import flat
from polispast_common.faults import Fault, Faults
from tests.calc.direct import answer, at, failed_checks, faults, release
from tests.calc.varied import put

HOIST = CALCULATIONS["hoist"].example
DEMANDS = {
    "hoist": {"capacity_t": (2, 5, 16), "lift_height_m": (6, 16), "hoist_speed_m_min": (6, 12)},
    "jib-crane": {"capacity_t": (1, 2, 3.2), "radius_m": (4, 6), "lift_height_m": (4, 6)},
    "conveyor": {"throughput_t_h": (200, 300), "length_m": (60, 120)},
    "overhead-crane": {"capacity_t": (5, 10, 20), "span_m": (13.5, 19.5)},
}


def repaired(calculation, sent, keep=()):
    return repair(CALCULATIONS[calculation], release(), sent, keep)


def passes(calculation, sent):
    return not faults(calculation, sent) and answer(calculation, sent)["verdict"] == "pass"


def assert_sound(calculation, sent, keep, found):
    design, changed = found["result"]["design"], {one["field"] for one in found["changes"]}
    if found["outcome"] == "impossible":
        assert found["failed"] and not changed
        return
    assert passes(calculation, design)
    assert found["outcome"] == ("repaired" if changed else "passes")
    now = dict(flat(design))
    assert {path for path, value in flat(sent) if now.get(path) != value} == changed
    assert not [path for path in changed for one in keep if f"{path}.".startswith(f"{one}.")]
    for change in found["changes"]:
        assert (change["before"], change["after"]) == (
            at(sent, change["field"]),
            now.get(change["field"]),
        )
        undone = copy.deepcopy(design)
        put(undone, change["field"], change["before"])
        if not faults(calculation, undone):
            assert set(change["because"]) == failed_checks(answer(calculation, undone)) != set()


@pytest.mark.parametrize("seed", range(int(os.environ.get("PROPERTY_EXAMPLES", "2"))))
@pytest.mark.parametrize("calculation", DEMANDS)
def test_a_machine_under_a_greater_demand(calculation, seed):
    random = Random(f"{calculation} {seed}")
    demand = {name: random.choice(values) for name, values in DEMANDS[calculation].items()}
    sent = answer(calculation, CALCULATIONS[calculation].example | demand)["design"]
    raised = random.choice(list(demand))
    sent[raised] = demand[raised] = demand[raised] * random.choice((1.1, 1.25))
    keep = random.sample([path for path, _ in flat(sent) if "." in path], seed % 2 * 2)

    found = repaired(calculation, sent, keep)
    assert_sound(calculation, sent, keep, found)
    assert {name: found["result"]["design"][name] for name in demand} == demand
    assert keep or found["outcome"] != "impossible"


@pytest.mark.parametrize("calculation", sorted(CALCULATIONS.keys() - DEMANDS.keys()))
def test_every_calculation_can_be_asked(calculation):
    example = CALCULATIONS[calculation].example
    sent = answer(calculation, example)["design"]
    assert repaired(calculation, sent)["outcome"] == "passes"
    for name in [name for name in example if name.endswith(("_t", "_n", "_nm", "_kw"))][:1]:
        sent[name] *= 1.5
        if not faults(calculation, sent):
            assert_sound(calculation, sent, (), repaired(calculation, sent))


def test_a_weak_brake_alone_is_replaced():
    sent = answer("hoist", HOIST | {"capacity_t": 20})["design"]
    good, sent["drive"]["brake"] = sent["drive"]["brake"], "ТКГ-160"
    (change,) = repaired("hoist", sent)["changes"]
    assert (change["field"], change["before"], change["after"]) == ("drive.brake", "ТКГ-160", good)
    assert "drive.brake_rating" in change["because"]


def test_a_coefficient_is_never_changed():
    sent = answer("rope", {"capacity_t": 10, "duty": "M5"})["design"] | {"rope_factor": 9}
    found = repaired("rope", sent)
    assert [change["field"] for change in found["changes"]] == ["rope"]
    assert found["result"]["results"]["rope_factor"] == 9


def test_a_mass_is_not_estimated_lower_to_get_a_pass():
    sent = answer("overhead-crane", CALCULATIONS["overhead-crane"].example)["design"]
    found = repaired("overhead-crane", sent | {"trolley_frame_mass_kg": 9000}, ["girder"])
    assert found["outcome"] == "impossible"


def test_what_is_kept_can_make_it_impossible():
    sent = answer("hoist", HOIST)["design"] | {"capacity_t": 12.5}
    found = repaired("hoist", sent, ["hook_block.hook"])
    assert (found["outcome"], found["result"]["verdict"]) == ("impossible", "fail")
    assert "hook_block.hook.rated_capacity" in found["failed"]
    assert all(check.startswith("hook_block.hook.") for check in found["failed"])


def test_a_part_that_the_new_duty_refuses_is_replaced():
    drive = CALCULATIONS["hoist-drive"].example | {"duty": "M3", "capacity_t": 3}
    sent = answer("hoist-drive", drive | {"brake": "ТКТ-200"})["design"] | {"duty": "M8"}
    assert faults("hoist-drive", sent)
    found = repaired("hoist-drive", sent)
    assert found["outcome"] == "repaired"
    assert "brake" in [change["field"] for change in found["changes"]]


def test_an_input_that_no_part_makes_acceptable_is_refused():
    with pytest.raises((Fault, Faults), match=r"input\.capacity_t"):
        repaired("hook", {"capacity_t": 199, "duty": "M8"})


def test_over_http_a_bad_path_and_a_bad_input_are_named(server):
    asked = {"input": HOIST | {"duty": "M9"}, "keep": ["drive.brake", "drive.break"]}
    response = server.post("/v1/calculations/hoist/repair", json=asked)
    errors = response.json()["errors"]
    assert (response.status_code, [error["field"] for error in errors]) == (
        422,
        ["keep", "input.duty"],
    )
    assert "drive.break" in errors[0]["message"]
