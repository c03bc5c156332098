"""The whole overhead crane: its balance, its bill, its refusals, and the questions asked of it."""

from functools import cache
from random import Random

import pytest

from benchmarks.crane_sweep import CRANES, UNSATISFIABLE
from polispast_calc.methods import CALCULATIONS
from tests.calc.direct import answer, at, failed_checks, refused

PATH = "/v1/calculations/overhead-crane"
CRANE = CALCULATIONS["overhead-crane"].example
OWN_RAIL = {"wheel": {"rail": {"head_width_mm": 60}}}
SECTION = {"height_mm": 60, "base_mm": 60, "inertia_mm4": 1.08e6, "modulus_mm3": 36e3}
MOTOR = {"power_kw": 30, "speed_rpm": 960, "max_torque_nm": 900, "rotor_inertia_kg_m2": 0.3}


def crane(**change):
    return answer("overhead-crane", CRANE | change)


@cache
def traced():
    return answer("overhead-crane", CRANE, trace=True)


@pytest.mark.parametrize("sent", Random(0).sample(CRANES, 8))
def test_a_usual_crane_passes_and_its_design_is_the_same_crane(sent):
    found = answer("overhead-crane", sent)
    again = answer("overhead-crane", found["design"])
    assert found["verdict"] == "pass"
    assert (again["results"], again["design"]) == (found["results"], found["design"])


def test_the_four_wheels_carry_the_crane_and_its_load_and_balance_its_moment():
    found = crane(cab_mass_kg=0)["results"]
    near_n, far_n = 2 * found["max_wheel_load_n"], 2 * found["opposite_wheel_load_n"]
    assert near_n + far_n == pytest.approx(9.81 * (found["crane_mass_kg"] + 20_000))
    moving_kg = found["trolley_mass_kg"] + 20_000
    about_near_rail = found["bridge_mass_kg"] * 22_500 / 2 + moving_kg * found["hook_approach_mm"]
    assert far_n * 22_500 == pytest.approx(9.81 * about_near_rail)


def test_the_bill_is_one_tree_that_weighs_what_the_crane_does():
    found = traced()
    units = {one["path"]: one["quantity"] for one in found["assemblies"] if one["parent"] == ""}
    once = dict.fromkeys(("hoist", "trolley_travel", "bridge_travel"), 1)
    assert units == once | {"girder": 2, "end_carriage": 2}
    total_kg = sum(line["mass_kg"] or 0 for line in found["bill"])
    # The crane counts what hangs from the drum at the mass that the rope was selected for.
    results, hoist = found["results"], found["sections"]["hoist"]["results"]
    spare_kg = results["hook_block_mass_kg"] - hoist["suspended_mass_kg"]
    assert total_kg + spare_kg == pytest.approx(results["crane_mass_kg"], abs=0.1)


@pytest.mark.parametrize("beam", ["girder", "end_carriage"])
def test_the_bill_holds_the_cut_list_of_both_beams(beam):
    lines = {line["role"]: line for line in traced()["bill"] if line["parent"] == beam}
    for plate in traced()["sections"][beam]["results"]["plates"]:
        line = lines[plate["name"]]
        assert line["quantity"] == 2 * plate["count"]
        assert line["mass_kg"] == pytest.approx(2 * plate["mass_kg"], abs=0.001)
        assert line["sizes"]["thickness_mm"] == plate["thickness_mm"]


def test_the_answer_says_once_that_its_method_is_recalled():
    codes = [warning["code"] for warning in traced()["warnings"]]
    assert codes.count("recalled_method") == 1
    assert {"unverified_data", "loads_of_this_design"} <= set(codes)
    assert traced()["overrides"] == []


def test_the_girder_carries_the_rail_that_the_trolley_runs_on():
    found = crane(trolley_travel={"wheel": {"rail": "КР70"}})
    assert at(found, "sections.girder.parts.rail.designation") == "КР70"
    own = crane(trolley_travel=OWN_RAIL, girder={"rail": SECTION | {"mass_kg_m": 28}})
    assert at(own, "sections.girder.results.rail_mass_kg") == 28 * 22.5


def test_a_floor_controlled_crane_is_slower_and_has_no_cab():
    found = answer("overhead-crane", CRANE | {"cab_mass_kg": 0}, trace=True)
    assert found["results"]["bridge_speed_m_min"] == 45
    assert "cab" not in [line["role"] for line in found["bill"]]


def test_four_driven_wheels_double_the_force_along_the_runway():
    found = crane(bridge_travel={"driven_wheels": 4})["results"]
    assert found["longitudinal_force_n"] == pytest.approx(0.2 * found["max_wheel_load_n"])


def test_a_buffer_that_is_named_still_takes_this_crane_s_share_of_the_mass():
    def impact_kg(**change):
        return at(crane(**change), "sections.bridge_travel.sections.buffer.results.impact_mass_kg")

    assert impact_kg(bridge_travel={"buffer": "JHQ-C-14"}) == impact_kg()


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"trolley_travel_allowance_kg": 10}, "trolley_allowance"),
        ({"bridge_travel_allowance_kg": 10}, "bridge_allowance"),
        ({"trolley_gauge_mm": 1200}, "rope_room"),
        ({"trolley_gauge_mm": 3000, "end_carriage": {"wheelbase_mm": 3600}}, "wheel_room"),
        ({"girder": {"travel_acceleration_m_s2": 0.05}}, "bridge_acceleration"),
        (UNSATISFIABLE["no carriage lasts"], "end_carriage.fatigue"),
        (UNSATISFIABLE["the buffers may not push"], "bridge_travel.buffer.force"),
    ],
)
def test_a_crane_that_cannot_pass_names_the_check(change, check):
    found = crane(**change)
    assert (found["verdict"], failed_checks(found)) == ("fail", {check})
    assert found["governing"] == check


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"trolley_wheelbase_mm": 12_000}, "trolley_wheelbase_mm"),
        ({"hook_approach_mm": 100}, "hook_approach_mm"),
        ({"hoist": {"rope": {"hook_block_mass_kg": 300}}}, "hoist.rope.hook_block_mass_kg"),
        ({"hoist": {"drum": {"wall": {"wall_mm": -1}}}}, "hoist.drum.wall.wall_mm"),
        ({"hoist": {"drive": {"motor": MOTOR}}}, "hoist"),
        ({"trolley_travel": {"drive": {"motor": MOTOR}}}, "trolley_travel"),
        ({"bridge_travel": {"drive": {"motor": MOTOR}}}, "bridge_travel"),
        ({"trolley_travel": {"outdoor": True}}, "trolley_travel.outdoor"),
        ({"trolley_travel": OWN_RAIL}, "girder.rail"),
        ({"girder": {"rail": "КР70"}}, "girder.rail"),
        ({"girder": {"end_height_mm": 400}}, "girder.end_height_mm"),
        ({"end_carriage": {"wheelbase_mm": 1000}}, "end_carriage.wheelbase_mm"),
        ({"bridge_travel": {"driven_wheels": 3}}, "bridge_travel.driven_wheels"),
        ({"bridge_travel": {"driven_wheels": 16}}, "bridge_travel.driven_wheels"),
        ({"bridge_travel": {"wheel": {"bearing": "210"}}}, "bridge_travel.wheel.bearing"),
        ({"bridge_travel": {"drive": {"wind_area_m2": 9}}}, "bridge_travel.drive.wind_area_m2"),
    ],
)
def test_bad_input_at_any_depth_is_refused_by_its_full_path(change, field):
    assert refused("overhead-crane", CRANE | change) == [field]


def test_an_existing_crane_weighs_the_same_whatever_it_is_asked_to_lift():
    built = crane(capacity_t=50)
    derated = answer("overhead-crane", built["design"] | {"capacity_t": 32})
    assert derated["verdict"] == "pass"
    assert derated["results"]["crane_mass_kg"] == pytest.approx(
        built["results"]["crane_mass_kg"], rel=0.002
    )


def test_a_crane_whose_flanges_have_corroded_is_derated(server):
    worn = crane()["design"]
    worn["girder"]["flange_thickness_mm"] -= 1.5
    found = server.post(f"{PATH}/limit", json={"input": worn, "vary": "capacity_t"}).json()
    assert found["outcome"] == "limited"
    assert 5 < found["value"] < 20
    assert found["governing"].startswith("girder.")
    assert answer("overhead-crane", worn | {"capacity_t": found["value"]})["verdict"] == "pass"
    assert (
        answer("overhead-crane", worn | {"capacity_t": found["value"] + 0.1})["verdict"] == "fail"
    )


def test_a_price_list_is_one_request(server):
    lines = [f"{load},{span},12,M5" for load in (5, 20) for span in (10.5, 22.5)]
    sheet = "\n".join(["capacity_t,span_m,lift_height_m,duty", *lines])
    table = server.post(f"{PATH}/batch", data=sheet, params={"format": "table"}).json()
    rows = [dict(zip(table["header"], row, strict=True)) for row in table["rows"]]
    assert [row["verdict"] for row in rows] == ["pass"] * 4
    [column] = [name for name in table["header"] if name.endswith("crane_mass_kg")]
    light_short, light_long, heavy_short, heavy_long = (row[column] for row in rows)
    assert light_short < min(light_long, heavy_short) < heavy_long
    assert heavy_long == pytest.approx(traced()["results"]["crane_mass_kg"])


def test_an_allowance_that_is_too_small_is_told_what_to_become():
    short = crane(bridge_travel_allowance_kg=10)
    [advice] = [one["message"] for one in short["warnings"] if one["code"] == "allowance_too_small"]
    advised_kg = float(advice.split()[-3])
    assert "bridge_travel_allowance_kg" in advice
    assert crane(bridge_travel_allowance_kg=advised_kg)["verdict"] == "pass"


def test_the_hoist_s_checks_that_were_not_made_are_listed_by_path():
    found = crane(hoist={"drive": {"motor": MOTOR | {"mass_kg": 400}}})
    assert "hoist.drive.motor_bore" in [one["check"] for one in found["not_checked"]]
    assert "complete" not in found


def test_a_hoist_of_scope_strength_is_weighed_from_its_main_parts():
    found = crane(hoist={"scope": "strength"})
    results, inner = found["results"], found["sections"]
    others_kg = 1000 + 1900 + inner["trolley_travel"]["results"]["mass_kg"]
    winch_kg = 1.3 * inner["hoist"]["results"]["mass_kg"]
    assert results["trolley_mass_kg"] == pytest.approx(winch_kg + others_kg)
