"""The groups of a crane, and what is left of its life."""

import pytest

from polispast_calc.language import TRANSLATOR
from tests.calc.direct import answer, codes, faults, refused

HALF = {"spectrum_factor": 0.5, "service_years": 10}
PATH = {"hook_path_m": 24, "hoist_speed_m_min": 8}
YEAR = {"duration_years": 1, "running_time_h": 400, "spectrum_factor": 0.25}


def life(*periods, **others):
    return {"duty": "M5", "recording": "automatic", "periods": list(periods)} | others


def test_the_hooks_path_gives_cycles_from_hours_and_hours_from_cycles():
    by_hours = answer("duty-class", HALF | PATH | {"daily_running_time_h": 2})["results"]
    by_cycles = answer("duty-class", HALF | PATH | {"daily_cycles": 40})["results"]
    assert by_hours == pytest.approx(by_cycles)
    assert (by_hours["duty"], by_hours["crane_group"]) == ("M6", "A4")


def test_a_side_that_is_not_known_is_not_classified():
    body = answer("duty-class", HALF | {"daily_cycles": 40})
    assert list(body["checks"]) == ["crane_group"]
    assert "duty" not in body["results"]


def test_a_step_with_no_load_lightens_the_mechanism_and_not_the_crane():
    steps = [{"load_fraction": 1, "share": 0.5}, {"load_fraction": 0, "share": 0.5}]
    sent = {
        "load_spectrum": steps,
        "daily_cycles": 9,
        "daily_running_time_h": 1,
        "service_years": 9,
    }
    results = answer("duty-class", sent)["results"]
    assert (results["crane_spectrum_factor"], results["mechanism_spectrum_factor"]) == (1, 0.5)


def test_beyond_the_last_class_of_use_there_is_no_group():
    body = answer("duty-class", HALF | {"daily_cycles": 20000})
    assert (body["results"]["crane_use_class"], body["results"]["crane_group"]) == (None, None)
    assert body["verdict"] == "fail"


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"service_years": 10, "daily_cycles": 9}, "load_spectrum"),
        (
            HALF | {"daily_cycles": 9, "load_spectrum": [{"load_fraction": 1, "share": 1}]},
            "spectrum_factor",
        ),
        (
            {
                "service_years": 9,
                "daily_cycles": 9,
                "load_spectrum": [{"load_fraction": 0, "share": 1}],
            },
            "load_spectrum",
        ),
        (HALF, "daily_cycles"),
        (HALF | PATH | {"daily_cycles": 500}, "daily_cycles"),
        (HALF | PATH | {"daily_cycles": 9, "daily_running_time_h": 1}, "hook_path_m"),
        (HALF | {"daily_cycles": 9, "hook_path_m": 9}, "hoist_speed_m_min"),
    ],
)
def test_a_use_that_cannot_be_classified_is_refused(sent, field):
    assert refused("duty-class", sent) == [field]


def test_the_years_left_follow_the_last_period():
    body = answer("remaining-life", life(YEAR | {"running_time_h": 4000}, YEAR))
    assert body["results"]["mechanism_remaining_years"] == pytest.approx((1600 - 1100) / 100)
    assert "use_has_fallen" in codes(body)
    idle = answer("remaining-life", life(YEAR | {"running_time_h": 0}))
    assert (idle["verdict"], idle["results"]["mechanism_remaining_years"]) == ("pass", None)
    spent = answer("remaining-life", life(YEAR, earlier_full_load_time_h=1600))
    assert (spent["verdict"], spent["results"]["mechanism_remaining_years"]) == ("fail", 0)


def test_the_old_group_1m_counts_as_the_shortest_life():
    body = answer("remaining-life", life(YEAR, duty="1M"))
    assert (body["results"]["full_load_life_h"], "input_assumed" in codes(body)) == (100, True)


def test_an_overload_old_age_and_a_hopeful_recording_factor_draw_warnings():
    steps = [{"load_fraction": 1.2, "share": 1}]
    period = {"duration_years": 10, "running_time_h": 9, "load_spectrum": steps}
    body = answer("remaining-life", life(period, recording="unknown", recording_factor=1.1))
    assert {"overload_logged", "overhaul_age", "outside_recommended_range"} <= codes(body)
    assert body["results"]["used_full_load_time_h"] == pytest.approx(1.1 * 1.2**3 * 9)


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        (life(YEAR, duty=None), "duty"),
        (life(YEAR, crane_group="A5"), "periods"),
        (life(YEAR | {"running_time_h": 9000}), "periods"),
        (life(YEAR | {"characteristic_number": 9, "cycles": 99}), "periods"),
        (
            life(
                {"duration_years": 1, "running_time_h": 9, "characteristic_number": 99, "cycles": 9}
            ),
            "periods",
        ),
        (life(YEAR, earlier_characteristic_number=9), "earlier_characteristic_number"),
    ],
)
def test_a_logbook_that_cannot_be_counted_is_refused(sent, field):
    assert refused("remaining-life", sent) == [field]


def test_the_years_of_a_message_decline():
    def logged(years, hours):
        period = {"duration_years": years, "running_time_h": hours, "spectrum_factor": 0.25}
        return {"duty": "M5", "recording": "counters", "periods": [period]}

    (fault,) = faults("remaining-life", logged(2, 20000))
    assert "не вміщуються в 2 роки." in TRANSLATOR(fault.message, "uk")
    warnings = answer("remaining-life", logged(12, 1000), lang="ru")["warnings"]
    assert any(one["message"].startswith("Через 10 лет службы") for one in warnings)
