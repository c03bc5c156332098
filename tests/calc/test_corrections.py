"""Requests that 0.1.0 passed unsafely, with the answers that they must get."""

import pytest
from pytest import approx

from polispast_calc.answer.build import calculate
from polispast_calc.methods import CALCULATIONS
from tests.calc.direct import CASES, answer, codes, failed_checks, faults, refused
from tests.calc.expected import differences
from tests.calc.recorded_answers import first_release

FLANGE = CASES["preloaded-bolt/mended-soft-gasket"]["input"]
BUTT = CASES["welded-joint/mended-stress-range"]["input"]
PLANT = CASES["conveyor/mended-shaft"]["input"]
CRANE = {"capacity_t": 2, "radius_m": 4, "duty": "M4", "lift_height_m": 4, "hoist_speed_m_min": 8}
BEARING = {"radial_load_n": 3000, "speed_rpm": 1450, "required_life_h": 20000}
BEVEL = {"pinion_teeth": 20, "wheel_teeth": 50, "pinion_torque_nm": 100, "pinion_speed_rpm": 700}
PAIR = {"wheel_torque_nm": 500, "pinion_speed_rpm": 960, "pinion_teeth": 20, "wheel_teeth": 79}
TRAIN = {
    "output_torque_nm": 5897,
    "output_speed_rpm": 60.63,
    "stages": [{"kind": kind} for kind in ("coupling", "cylindrical", "cylindrical", "coupling")],
}


@pytest.mark.parametrize(
    ("calculation", "sent", "expected", "warns"),
    [
        (
            "preloaded-bolt",
            FLANGE | {"gasket_thickness_mm": 3, "gasket_modulus_mpa": 5},
            {"results.tightening_torque_nm": 44.6},
            "seating_not_checked",
        ),
        ("welded-joint", BUTT | {"cycles": 8000}, {"verdict": "pass"}, None),
        ("welded-joint", BUTT | {"steel": "St3"}, {"results.allowable_range_mpa": 56.8}, None),
        (
            "jib-crane",
            CRANE | {"hoist_mass_kg": 207, "frame": {"channel": "16U"}},
            {"sections.frame.results.span_stress_mpa": 178.6, "verdict": "fail"},
            None,
        ),
        (
            "jib-crane",
            CRANE | {"hoist_mass_kg": 207},
            {"sections.frame.parts.channel.designation": "18U", "verdict": "pass"},
            None,
        ),
        (
            "bearing-life",
            BEARING | {"bearing": "ISO 7208AC"},
            {"results.life_h": 6286, "verdict": "fail"},
            "equivalent_bearing",
        ),
        (
            "bearing-life",
            BEARING | {"bearing": "ISO 2308", "radial_load_n": 5000},
            {"results.life_h": 2466},
            None,
        ),
        ("bevel-gear", BEVEL | {"strength": {}}, {"design.module_mm": 6, "verdict": "pass"}, None),
        (
            "gear-strength",
            {"wheel_torque_nm": 1000, "ratio": 4, "pinion_speed_rpm": 200, "life_factor": 2.6},
            {"results.rated_life_h": 2.695},
            "limited_life",
        ),
        ("drive-train", TRAIN, {"parts.motor.power_kw": 45}, "no_power_reserve"),
        ("drive-train", TRAIN | {"power_reserve": 1.15}, {"parts.motor.power_kw": 55}, None),
        (
            "compression-spring",
            {
                "wire_diameter_mm": 3,
                "outer_diameter_mm": 28,
                "total_coils": 9,
                "free_length_mm": 60,
            },
            {"results.rate_n_mm": 80000 * 3**4 / (8 * 25**3 * 7)},
            "strength_not_judged",
        ),
        (
            "conveyor-drive-shaft",
            CASES["conveyor-drive-shaft/mended-seats"]["input"] | {"hub_diameter_mm": 520},
            {"design.hub_diameter_mm": 520, "not_checked.0.check": "seat_fatigue"},
            "check_not_made",
        ),
    ],
)
def test_a_mended_method_gives_the_safe_answer(calculation, sent, expected, warns):
    body = answer(calculation, sent)
    assert differences({"expect": expected, "tolerance": 0.002}, body) == []
    assert warns is None or warns in codes(body)


@pytest.mark.parametrize("name", [name for name in CASES if "/mended-" in name])
def test_pinned_to_the_first_release_a_mended_case_fails_the_same_checks(name):
    """But for one that rests on that release's own default bulk density."""
    case = CASES[name]
    if "refused" not in case and name != "conveyor/mended-density":
        pinned = calculate(CALCULATIONS[case["calculation"]], first_release(), case["input"])
        assert failed_checks(pinned) == failed_checks(answer(case["calculation"], case["input"]))


@pytest.mark.parametrize(
    ("number", "row"),
    [
        *((n, "208") for n in ("6208", "iso6208", "6208-2RS", "6208 2Z", "6208ZZ", "6208-2RSH")),
        *((n, "208") for n in ("60208", "80208", "160208", "180208", "ГОСТ 180208")),
        ("6202Z", "202"),
        ("6202-2Z", "202"),
        ("ISO 30208", "7208"),
        ("ISO 32208", "7508"),
        ("NU208", "32208"),
    ],
)
def test_an_iso_or_a_sealed_number_is_rated_as_its_row_and_billed_as_sent(number, row):
    body = answer("bearing-life", BEARING | {"bearing": number}, trace=True)
    assert (body["design"]["bearing"], body["bill"][0]["designation"]) == (row, number)
    assert "equivalent_bearing" in codes(body)
    assert not codes(answer("bearing-life", body["design"])) & {"ambiguous_bearing", "unused_input"}


@pytest.mark.parametrize(
    ("changes", "is_ambiguous"),
    [
        ({"bearing": "2308"}, True),
        ({"bearing": "32208"}, True),
        ({"bearing": "7208А"}, True),
        ({"bearing": "Подшипник 7208"}, True),
        ({"bearing": "GOST 7208"}, False),
        ({"bearing": "7208", "bearing_kind": "tapered_roller"}, False),
        ({"bearing": "7508"}, False),
    ],
)
def test_a_number_that_iso_reads_otherwise_is_named(changes, is_ambiguous):
    assert ("ambiguous_bearing" in codes(answer("bearing-life", BEARING | changes))) == is_ambiguous


@pytest.mark.parametrize("number", ["ISO 7208", "ISO 208", "30208-2RS", "7208-2RS", "GOST 6208"])
def test_a_number_with_no_row_in_its_system_is_refused(number):
    assert refused("bearing-life", BEARING | {"bearing": number}) == ["bearing"]


def test_an_iso_angular_bearing_is_offered_its_contact_angles():
    (fault,) = faults("bearing-life", BEARING | {"bearing": "ISO 7208"})
    assert "ISO 7208C, ISO 7208AC" in str(fault)


@pytest.mark.parametrize(
    ("calculation", "sent", "field"),
    [
        ("preloaded-bolt", {"bolts": 4}, "external_load_n"),
        ("preloaded-bolt", FLANGE | {"pressure_mpa": 1.6}, "gasket_outer_mm"),
        ("preloaded-bolt", FLANGE | {"gasket_outer_mm": 200}, "gasket_inner_mm"),
        (
            "preloaded-bolt",
            FLANGE | {"gasket_outer_mm": 9, "gasket_inner_mm": 9},
            "gasket_inner_mm",
        ),
        ("gear-strength", {"wheel_torque_nm": 500, "pinion_speed_rpm": 960}, "ratio"),
        ("gear-strength", PAIR | {"wheel_teeth": None}, "wheel_teeth"),
        ("gear-strength", PAIR | {"kind": "spur", "helix_angle_deg": 10}, "helix_angle_deg"),
        ("gear-strength", PAIR | {"kind": "helical", "helix_angle_deg": 0}, "helix_angle_deg"),
        (
            "gear-strength",
            PAIR | {"kind": "helical", "module_mm": 3, "centre_distance_mm": 148.5},
            "centre_distance_mm",
        ),
        ("bevel-gear", BEVEL | {"strength": {}, "pinion_speed_rpm": None}, "pinion_speed_rpm"),
        ("bevel-gear", BEVEL | {"strength": {"ratio": 2}}, "strength.ratio"),
        (
            "cylindrical-gear",
            {"pinion_teeth": 20, "wheel_teeth": 60, "module_mm": 3, "measured_span_mm": 23},
            "span_teeth",
        ),
    ],
)
def test_what_a_mended_method_cannot_judge_is_refused_by_name(calculation, sent, field):
    assert refused(calculation, sent) == [field]


def test_shifts_that_the_centres_need_are_shared_equally_and_said_to_be():
    body = answer("gear-strength", PAIR | {"module_mm": 3, "centre_distance_mm": 150})
    results = body["results"]
    assert results["pinion_shift"] == approx(results["wheel_shift"])
    assert "shifts_assumed" in codes(body)
    # Ft·d₂ = Ftw·dw₂, and the line of action is at acos(a₀·cos 20° / a) = 21.52°
    working_force_n = 2 * 500_000 / (2 * 150 * 79 / 99)
    assert results["radial_force_n"] == approx(working_force_n * 0.3943, rel=1e-3)


@pytest.mark.parametrize("calculation", ["key", "bearing-life", "chain-drive", "worm-gear"])
def test_the_same_words_tell_the_character_of_any_load(calculation):
    design = answer(calculation, CALCULATIONS[calculation].example)["design"]
    used = []
    for word in ("steady", "light_shocks", "moderate_shocks", "heavy_shocks"):
        checks = answer(calculation, design | {"load_character": word})["checks"].values()
        used.append(sum(check["utilisation"] for check in checks if check["kind"] == "load"))
    assert used[0] < used[1] < used[2] <= used[3]


def test_a_held_jib_crane_keeps_its_teeth_and_slews_as_its_motor_makes_it():
    sent = {"capacity_t": 2.3, "radius_m": 6, "lift_height_m": 5, "hoist_speed_m_min": 12}
    design = answer("jib-crane", sent | {"duty": "M7"})["design"]
    teeth = design["gear"]["pinion_teeth"], design["gear"]["wheel_teeth"]
    torques_nm = []
    for duty in ("M2", "M5"):
        sections = answer("jib-crane", design | {"duty": duty})["sections"]
        gear, drive = sections["gear"]["results"], sections["slewing_drive"]
        assert (gear["pinion_teeth"], gear["wheel_teeth"]) == teeth
        ratio = drive["parts"]["gearbox"]["ratio"] * teeth[1] / teeth[0]
        speed_rpm = drive["parts"]["motor"]["speed_rpm"] / ratio
        assert drive["results"]["slewing_speed_rpm"] == approx(speed_rpm)
        assert "key.crushing" not in failed_checks({"sections": sections, "checks": {}})
        torques_nm.append(drive["results"]["pinion_torque_nm"])
    # The motor runs slower at a lower duty cycle.
    at_design = answer("jib-crane", design)["sections"]["slewing_drive"]["results"]
    assert max(torques_nm) < at_design["pinion_torque_nm"]


@pytest.mark.parametrize("nested", [{}, {"journal_diameter_mm": 3}])
def test_a_jib_crane_has_one_journal(nested):
    body = answer("jib-crane", CRANE | {"slewing_drive": nested})
    drive = body["sections"]["slewing_drive"]["results"]
    journal_mm = body["design"]["slewing_bearings"]["journal_diameter_mm"]
    assert drive["journal_diameter_mm"] == journal_mm
    assert body["design"]["slewing_drive"].get("journal_diameter_mm") == nested.get(
        "journal_diameter_mm"
    )
    pressing_n = 2 * drive["horizontal_reaction_n"] + drive["vertical_reaction_n"]
    assert drive["friction_moment_nm"] >= 0.02 * pressing_n * journal_mm / 2000 * (1 - 1e-9)


@pytest.mark.parametrize("hoist_mass_kg", [250, 350, 450])
def test_a_jib_crane_s_design_posts_back_with_every_figure(hoist_mass_kg):
    """The last would fail on its whole teeth, and is sized again."""
    sent = {"capacity_t": 2.4, "radius_m": 4.7, "duty": "M6", "hoist_mass_kg": hoist_mass_kg}
    body = answer("jib-crane", CRANE | sent)
    again = answer("jib-crane", body["design"])
    assert (body["verdict"], again["verdict"], again["design"]) == ("pass", "pass", body["design"])
    for name in ("frame", "slewing_drive", "shaft", "key"):
        assert again["sections"][name]["results"] == approx(body["sections"][name]["results"])


@pytest.mark.parametrize(
    ("calculation", "slip"),
    [
        ("side-plate", {"capacity_t": 10, "axle_hole_mm": 5}),
        ("drum-axle", {"rope_tension_n": 20000, "drum_length_mm": 20000}),
    ],
)
def test_sizes_that_leave_a_method_s_ground_draw_a_warning(calculation, slip):
    assert "outside_method" in codes(answer(calculation, slip))
    assert "outside_method" not in codes(answer(calculation, CALCULATIONS[calculation].example))


def test_a_drum_s_bearings_say_that_their_limiting_speed_is_not_checked():
    sent = {"reaction_b_n": 4740, "journal_diameter_mm": 17, "drum_speed_rpm": 15600, "duty": "M5"}
    assert "not_checked" in codes(answer("drum-bearings", sent))
