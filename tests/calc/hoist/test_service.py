"""The options `standard` and `service`."""

import pytest

from benchmarks.sweep import TEN_TONNES
from tests.calc.direct import answer, codes, failed_checks, refused, sections

GOST = {"standard": "gost33710"}
TWO_LAYERS = {"drum": {"geometry": {"layers": 2}}}


def test_at_their_defaults_they_change_nothing():
    usual = {"standard": "classic", "service": "normal", "crane_type": "general"}
    with_them, without = answer("hoist", TEN_TONNES | usual), answer("hoist", TEN_TONNES)
    assert with_them["sections"] == without["sections"]
    assert "design_group" not in with_them["results"]


@pytest.mark.parametrize(("duty", "factor"), [("M2", 5.625), ("M6", 7), ("M7", 8.875), ("M8", 9)])
def test_a_service_raises_the_rope_factor_by_a_quarter_up_to_nine(duty, factor):
    body = answer("rope", {"capacity_t": 5, "duty": duty, "service": "aggressive"})
    assert body["results"]["rope_factor"] == pytest.approx(factor)
    assert ("group_raised" in codes(body)) == (duty == "M2")


def test_the_raised_group_stands_in_every_section():
    raised = answer("hoist", TEN_TONNES | {"duty": "M3", "service": "hazardous_load"})
    given = answer("hoist", TEN_TONNES | {"duty": "M5", "service": "hazardous_load"})
    assert raised["sections"] == given["sections"]
    assert raised["design"]["duty"] == "M3"
    assert {"group_raised", "service_not_covered"} <= codes(raised)


@pytest.mark.parametrize("scope", ["strength", "machine"])
def test_two_brakes_are_both_on_the_bill(scope):
    body = answer("hoist", TEN_TONNES | {"service": "molten_metal", "scope": scope}, trace=True)
    counts = {line["role"]: line["quantity"] for line in body["bill"]}
    assert (body["results"]["brakes"], counts["brake"], counts["brake_wheel"]) == (2, 2, 1)
    assert "fibre_core_in_heat" in codes(body)


def test_only_one_of_two_brakes_may_have_a_factor_below_one_and_a_half():
    low = TEN_TONNES | {"drive": {"brake_factor": 1.3}}
    assert refused("hoist", low) == ["drive.brake_factor"]
    assert refused("hoist", low | {"service": "aggressive"}) == ["drive.brake_factor"]
    assert refused("hoist", low | {"service": "molten_metal"}) == []


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"crane_type": "mobile"}, "crane_type"),
        ({"rotation_resistant": True}, "rotation_resistant"),
        (GOST | {"rule_set": "gosgortekhnadzor"}, "rule_set"),
        ({"service": "aggressive", "rule_set": "gosgortekhnadzor"}, "rule_set"),
        (GOST | {"crane_type": "mobile", "duty": "M7"}, "duty"),
        (GOST | {"outer_strands": 12}, "outer_strands"),
        (GOST | {"outer_strands": 8}, "rope.rope"),
        (GOST | TWO_LAYERS | {"duty": "M7"}, "drum.geometry.layers"),
    ],
)
def test_what_the_standard_does_not_cover_is_refused_by_name(sent, field):
    assert refused("hoist", TEN_TONNES | sent) == [field]


def test_a_machine_brings_three_figures_of_the_standard_to_the_classic_factors():
    def factors(**changes):
        found = dict(sections(answer("hoist", TEN_TONNES | changes)))
        return found["rope."]["results"]["rope_factor"], found["sheave."]["results"][
            "equaliser_ratio"
        ]

    assert factors(scope="strength") == (4.5, 14)
    assert factors() == (4.5, 18)
    assert factors(duty="M1", scope="strength", **TWO_LAYERS)[0] == 3.15
    assert factors(duty="M1", **TWO_LAYERS)[0] == 3.55
    heavy = answer("hoist", TEN_TONNES | TWO_LAYERS | {"duty": "M7"})
    assert "drum.geometry.single_layer" in failed_checks(heavy)


def test_rotation_resistant_rope_may_leave_the_drum_at_two_degrees():
    rope = {"rope": {"diameter_mm": 13, "breaking_force_kn": 110, "mass_kg_m": 0.7}}
    sent = GOST | {"rotation_resistant": True, "outer_strands": 16, "rope": rope}
    body = answer("hoist", TEN_TONNES | sent)
    assert body["sections"]["reeving"]["checks"]["fleet_angle"]["limit"] == 2
