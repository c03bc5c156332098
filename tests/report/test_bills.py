"""The bills and the figures' numbers that calc supplies, against independent counts and masses."""

from math import pi

import pytest

from polispast_common.answers import sections_of
from tests.calc.direct import answer
from tests.report.orders import HOIST

STEEL_KG_M3 = 7850


def traced(calculation, **sent):
    return answer(calculation, sent, trace=True)


def bill(body):
    return {item["role"]: item for item in body["bill"]}


@pytest.mark.parametrize(
    ("reeving", "guides", "moving", "fixed", "equalisers"),
    [
        (("single", 2), None, 1, 1, 0),
        (("single", 3), 0, 1, 1, 0),
        (("single", 6), 2, 3, 4, 0),
        (("double", 2), None, 2, 0, 1),
        (("double", 3), None, 3, 2, 0),
        (("double", 4), 1, 4, 4, 1),
    ],
)
def test_a_hoists_sheaves_are_those_of_its_reeving(reeving, guides, moving, fixed, equalisers):
    reeving_type, ratio = reeving
    sent = {"reeving_type": reeving_type, "reeving_ratio": ratio, "rope": {"guide_sheaves": guides}}
    counts = {
        r: one["quantity"] for r, one in bill(traced("hoist", **HOIST["input"], **sent)).items()
    }
    counts["sheave"] = counts.get("sheave", 0) + counts.get("guide_sheave", 0)
    roles = ("hook_sheave", "sheave", "equaliser")
    assert [counts.get(role, 0) for role in roles] == [moving, fixed, equalisers]
    assert counts["sheave_bearing"] == 2 * moving


def test_a_hoists_bill_has_its_parts_and_enough_rope_for_the_drum():
    body = traced(
        "hoist", **HOIST["input"], reeving_type="double", reeving_ratio=2, scope="strength"
    )
    items, results = bill(body), body["results"]
    for role in ("rope", "hook", "motor", "gearbox", "coupling", "brake"):
        assert items[role]["designation"] == body["parts"][role]["designation"]
    made = {"nut", "crosshead", "sheave_axle", "side_plate", "drum", "drum_axle", "clamp_plate"}
    assert made <= {role for role, item in items.items() if item["kind"] == "made"}

    turn_m = pi * (results["drum_diameter_mm"] + results["rope_diameter_mm"]) / 1000
    lift_m, spare_and_clamped_turns = 2 * 12, 2 + 3
    rope = items["rope"]
    assert 0 <= rope["quantity"] - 2 * (lift_m + spare_and_clamped_turns * turn_m) < 0.1
    assert rope["unit"] == "m"
    per_metre_kg = body["parts"]["rope"]["mass_kg_m"]
    assert rope["mass_kg"] == pytest.approx(rope["quantity"] * per_metre_kg, abs=0.001)


def test_a_made_part_weighs_what_is_drawn():
    sizes = {"axle_hole_mm": 60, "trunnion_hole_mm": 40, "thickness_mm": 20, "width_mm": 120}
    [plates] = traced("side-plate", capacity_t=5, **sizes)["bill"]
    area_m2 = 0.24 * 0.12 + pi / 4 * (0.12**2 - 0.06**2 - 0.04**2)
    assert (plates["designation"], plates["quantity"]) == ("20×120×360", 2)
    assert plates["mass_kg"] == pytest.approx(2 * area_m2 * 0.02 * STEEL_KG_M3, abs=0.001)


def test_what_is_not_known_is_left_empty():
    block = {"duty": "M5", "reeving_ratio": 4, "rope_diameter_mm": 15, "hoist_speed_m_min": 8}
    assert bill(traced("hook-block", capacity_t=10, **block))["hook"]["mass_kg"] > 0
    short = traced("hook-block", capacity_t=10, block_type="short", **block)
    assert bill(short)["hook"]["mass_kg"] is None
    strong = traced("drum-axle", rope_tension_n=2e4, drum_length_mm=900, allowable_bending_mpa=90)
    assert strong["bill"][0]["material"] == ""


@pytest.mark.parametrize("load_model", ["point", "bearing_ring"])
def test_each_moment_diagram_balances_and_peaks_at_the_moment_checked(load_model):
    body = traced("hoist", **HOIST["input"], hook_block={"crosshead": {"load_model": load_model}})
    checked = {
        "hook_block.crosshead.": ["body_moment_nm"],
        "hook_block.sheave_axle.": ["moment_nm"],
        "drum.axle.": ["moment_a_nm", "moment_b_nm"],
    }
    sections = dict(sections_of(body))
    for path, names in checked.items():
        [beam] = [one["data"] for one in sections[path]["figures"] if one["kind"] == "beam"]
        peak_nm = max(sections[path]["results"][name] for name in names)
        assert max(moment for _, moment in beam["moments_nm"]) == pytest.approx(peak_nm)
        assert sum(load["force_n"] for load in beam["loads"]) == pytest.approx(
            sum(beam["reactions_n"])
        )
        about_a = sum(load["force_n"] * load["at_mm"] for load in beam["loads"])
        assert about_a == pytest.approx(beam["reactions_n"][1] * beam["span_mm"])
