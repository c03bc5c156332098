from math import hypot

import pytest
from pytest import approx

from tests.calc.direct import CASES, answer, failed_checks, refused

AS_BUILT = CASES["jib-crane/jib-source"]["input"]
AFRESH = CASES["jib-crane/required-only"]["input"]


def crane(**changes):
    return answer("jib-crane", AFRESH | changes)


def results(body, section):
    return body["sections"][section]["results"]


def test_the_crane_as_its_source_built_it_fails_in_frame_supports_and_gearing():
    body = answer("jib-crane", AS_BUILT)
    assert body["verdict"] == "fail"
    assert failed_checks(body) == {
        "strut_fits",
        "pinion_rim",
        "frame.beam_span_stress",
        "frame.span_deflection",
        "frame.strut_buckling",
        "frame.strut_slenderness",
        "slewing_bearings.radial_static",
        "slewing_bearings.radial_life",
        "slewing_bearings.radial_load_ratio",
        "slewing_bearings.journal_bending",
        "gear.contact",
        "gear.pinion_bending",
        "gear.wheel_bending",
        "gear.face_ratio",
        "shaft.fatigue",
        "shaft.static_strength",
        "key.crushing",
        "key.shear",
    }
    assert "needs_torque_limiter" in {warning["code"] for warning in body["warnings"]}


def test_the_same_crane_designed_afresh_passes():
    assert AFRESH.items() <= AS_BUILT.items()
    body = crane()
    assert (body["verdict"], failed_checks(body)) == ("pass", set())
    assert body["results"]["actual_slewing_speed_rpm"] == approx(2, rel=0.04)


def test_its_design_is_the_same_machine_under_twice_the_load():
    body = crane()
    overloaded = answer("jib-crane", body["design"] | {"capacity_t": 7})
    assert overloaded["design"] == body["design"] | {"capacity_t": 7}
    failed = {path.partition(".")[0] for path in failed_checks(overloaded)}
    assert failed == set(body["sections"])


def test_the_hook_blocks_mass_reaches_every_section_that_hangs_it():
    body = crane(hook_block_mass_kg=500, hoist_mass_kg=400, trolley_mass_kg=100)
    rope = body["sections"]["hoist"]["sections"]["rope"]["results"]
    loads = [rope, results(body, "frame"), results(body, "slewing_drive")]
    assert [one["load_n"] for one in loads] == approx([4000 * 9.81, 4500 * 9.81, 4500 * 9.81])


def test_a_heavy_jib_raises_the_mass_that_is_slewed():
    body = crane(capacity_t=0.5, radius_m=8)
    jib_kg = results(body, "frame")["frame_mass_kg"]
    assert results(body, "slewing_drive")["crane_mass_kg"] == approx(1.5 * jib_kg)


def test_the_overhung_pinion_bends_its_shaft():
    body = crane(pinion_gap_mm=80)
    gear = results(body, "gear")
    force_n = hypot(gear["tangential_force_n"], gear["radial_force_n"])
    arm_m = (gear["pinion_width_mm"] / 2 + 80) / 1000
    assert body["results"]["pinion_shaft_moment_nm"] == approx(force_n * arm_m)


def test_the_centres_widen_until_the_pinion_has_room_for_its_shaft():
    usual_mm = results(crane(), "gear")["centre_distance_mm"]
    thick = {"diameter_mm": 140}
    assert "pinion_rim" in failed_checks(crane(shaft=thick, gear={"centre_distance_mm": usual_mm}))
    widened = crane(shaft=thick)
    assert widened["verdict"] == "pass"
    assert results(widened, "gear")["centre_distance_mm"] > usual_mm


def test_the_bill_lists_every_section_with_its_quantities():
    body = answer("jib-crane", AS_BUILT, trace=True)
    bill = {item["role"]: item for item in body["bill"]}
    assert len(bill) == len(body["bill"])
    assert {"rope", "hook", "drum", "motor", "slewing_motor", "slewing_gearbox", "shaft"} < {*bill}
    assert (bill["channel"]["quantity"], bill["channel"]["unit"]) == (12, "m")
    assert bill["channel"]["mass_kg"] == approx(12 * 18.4)
    assert bill["angle"]["quantity"] == approx(2 * 6.29)
    assert bill["column_radial_bearing"]["quantity"] == 4
    assert bill["key"]["designation"] == "25×14×70"
    assert bill["pinion"]["designation"].startswith("m = 2.5, z = 12, b = 75, β = 29.99")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"key": {"key": "20x12"}}, "key.key"),
        ({"hoist": {"rope": {"hook_block_mass_kg": 90}}}, "hoist.rope.hook_block_mass_kg"),
        ({"frame": {"overhang_m": 2}}, "frame.overhang_m"),
        ({"shaft": {"diameter_mm": 85, "key": {"width_mm": 22, "shaft_depth_mm": 9}}}, "shaft.key"),
        (
            {
                "shaft": {
                    "diameter_mm": 85,
                    "key": {"width_mm": 22, "height_mm": 9, "shaft_depth_mm": 9},
                }
            },
            "shaft.key",
        ),
    ],
)
def test_a_refusal_names_the_nested_input(changes, field):
    assert refused("jib-crane", AFRESH | changes) == [field]
