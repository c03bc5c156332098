from math import exp, pi

import pytest

from tests.calc.direct import answer, codes, failed_checks, refused

PLANT = {"throughput_t_h": 400, "length_m": 100, "belt_width_mm": 800, "belt_speed_m_s": 2}
SHAFT = {"belt_width_mm": 800, "drum_diameter_mm": 630}
TAKE_UP = {
    "belt_width_mm": 800,
    "length_m": 100,
    "tail_in_tension_n": 6000,
    "tail_out_tension_n": 6400,
}


def test_with_next_to_no_friction_the_drum_does_only_the_work_of_lifting():
    lossless = {
        "incline_deg": 30,
        "resistance_factor": 0.01,
        "carry_idlers_kg_m": 0,
        "return_idlers_kg_m": 0,
        "tail_drum_factor": 1,
        "drive_drum_loss": 0,
        "loading_resistance_n": 0,
        "cleaner_resistance_n": 0,
    }
    body = answer("conveyor-tensions", PLANT | lossless)
    lifting_kw = 400 / 3.6 * 9.81 * 50 / 1000
    assert lifting_kw < body["results"]["drum_power_kw"] < 1.03 * lifting_kw
    assert {"needs_backstop", "outside_recommended_range"} <= codes(body)


def test_the_sized_tensions_obey_euler_with_the_reserve_for_starting():
    results = answer("conveyor-tensions", PLANT | {"incline_deg": 15})["results"]
    slack_n, tight_n = results["slack_tension_n"], results["tight_tension_n"]
    assert slack_n + 1.5 * (tight_n - slack_n) <= slack_n * exp(0.35 * pi)


def test_a_level_conveyor_needs_no_backstop_and_asks_for_its_density():
    assert codes(answer("conveyor-tensions", PLANT)) == {"density_not_given", "unverified_data"}


def test_the_shaft_is_in_equilibrium_and_its_slope_is_that_of_a_beam():
    results = answer("conveyor-drive-shaft", SHAFT | {"tractive_force_n": 15000})["results"]
    assert results["near_reaction_n"] - results["far_reaction_n"] == pytest.approx(
        results["coupling_force_n"]
    )
    moment_n_mm = results["shaft_load_n"] / 2 * 220
    stiffness = 210000 * pi * results["hub_diameter_mm"] ** 4 / 64
    assert results["hub_slope_deg"] == pytest.approx(180 / pi * moment_n_mm * 400 / stiffness)


def test_the_moment_diagram_peaks_at_the_moment_that_was_checked():
    body = answer("conveyor-drive-shaft", SHAFT | {"tractive_force_n": 15000}, trace=True)
    moments = [moment for _, moment in body["figures"][0]["data"]["series"][0]["points"]]
    assert max(moments) == pytest.approx(body["results"]["hub_moment_nm"])
    assert moments[1] == pytest.approx(body["results"]["journal_moment_nm"])


def test_frictionless_sheaves_leave_the_weight_its_whole_pull():
    sent = TAKE_UP | {"sheave_efficiency": 1, "tension_factor": 1, "reeving_ratio": 2}
    results = answer("conveyor-take-up", sent)["results"]
    assert results["required_weight_mass_kg"] == pytest.approx(2 * (12400 / 9.81 + 400 * 0.05))


def test_a_heavier_weight_raises_the_tensions_to_what_it_pulls():
    design = answer("conveyor", PLANT)["design"]
    design["take_up"]["weight_mass_kg"] *= 1.3
    body = answer("conveyor", design)
    tensions, take_up = (body["sections"][name]["results"] for name in ("tensions", "take_up"))
    pull_n = design["take_up"]["weight_mass_kg"] * 9.81 * take_up["reeving_efficiency"]
    at_tail_n = tensions["tail_in_tension_n"] + tensions["tail_out_tension_n"]
    assert at_tail_n == pytest.approx(pull_n - take_up["trolley_resistance_n"])
    assert "drive_shaft.hub_seat.fatigue" in failed_checks(body)


def test_the_bill_has_the_belt_in_metres_and_both_bearings():
    bill = {item["role"]: item for item in answer("conveyor", PLANT, trace=True)["bill"]}
    assert (bill["belt"]["quantity"], bill["belt"]["unit"]) == (202, "m")
    assert bill["bearing"]["quantity"] == 2
    assert bill.keys() == {
        "belt",
        "drive_drum",
        "drive_shaft",
        "coupling_key",
        "hub_key",
        "bearing",
        "trolley",
        "weight",
        "rope",
    }


@pytest.mark.parametrize(
    ("calculation", "sent", "field"),
    [
        (
            "conveyor-tensions",
            PLANT | {"drum_friction": 0.05, "tail_drum_factor": 1.2},
            "drum_friction",
        ),
        (
            "conveyor-tensions",
            PLANT | {"incline_deg": 18, "slack_tension_n": 10},
            "slack_tension_n",
        ),
        ("conveyor-drive-shaft", SHAFT, "tractive_force_n"),
        ("conveyor-drive-shaft", SHAFT | {"tight_tension_n": 9000}, "slack_tension_n"),
        (
            "conveyor-drive-shaft",
            SHAFT | {"tight_tension_n": 9000, "slack_tension_n": 3000, "tractive_force_n": 5000},
            "tractive_force_n",
        ),
        (
            "conveyor-bearings",
            {"radial_load_n": 1, "drum_speed_rpm": 9, "bearing": "214"},
            "bearing",
        ),
        ("conveyor-take-up", TAKE_UP | {"plies": 3}, "tight_tension_n"),
        (
            "conveyor-take-up",
            TAKE_UP | {"track_angle_deg": -30, "trolley_mass_kg": 9000},
            "track_angle_deg",
        ),
        ("conveyor", PLANT | {"drive_shaft": {"drum_friction": 0.3}}, "drive_shaft.drum_friction"),
        ("conveyor", PLANT | {"drive_shaft": {"journal_diameter_mm": 93}}, "bearings.bearing"),
    ],
)
def test_refusal(calculation, sent, field):
    assert refused(calculation, sent) == [field]


def test_the_tension_diagram_names_its_drums_and_runs_from_slack_to_tight():
    body = answer("conveyor-tensions", PLANT, trace=True)
    data, results = body["figures"][0]["data"], body["results"]
    assert "Tail drum" in str(data["x"])
    points = data["series"][0]["points"]
    assert list(points[0]) == [0, results["slack_tension_n"]]
    assert list(points[-1]) == [200, pytest.approx(results["tight_tension_n"])]
