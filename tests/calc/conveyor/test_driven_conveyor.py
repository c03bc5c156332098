"""A conveyor with its drive and backstop, and a belt whose width is designed."""

import pytest
from pytest import approx

from tests.calc.direct import answer, codes, failed_checks, refused

ROUTE = {"throughput_t_h": 400, "length_m": 120, "incline_deg": 12, "belt_speed_m_s": 2}
LOADED = ROUTE | {"tensions": {"bulk_density_kg_m3": 1600}}
DRIVEN = LOADED | {"drive": {}}


def test_the_width_is_designed_only_for_a_known_load():
    assert refused("conveyor", ROUTE) == ["belt_width_mm"]


@pytest.mark.parametrize("throughput_t_h", [60, 250, 400, 570, 900])
def test_the_belt_is_the_narrowest_with_a_tenth_to_spare(throughput_t_h):
    def capacity_t_h(width_mm):
        sent = ROUTE | {"belt_width_mm": width_mm, "bulk_density_kg_m3": 1600}
        return answer("conveyor-tensions", sent)["results"]["capacity_t_h"]

    widths_mm = (400, 500, 650, 800, 1000, 1200)
    width_mm = next(mm for mm in widths_mm if throughput_t_h <= 0.9 * capacity_t_h(mm))
    body = answer("conveyor", LOADED | {"throughput_t_h": throughput_t_h})
    assert body["results"]["belt_width_mm"] == body["design"]["belt_width_mm"] == width_mm
    assert "lumps_not_checked" in codes(body)


def test_a_load_that_no_belt_holds_fails_on_the_widest():
    body = answer(
        "conveyor",
        LOADED | {"throughput_t_h": 6000, "length_m": 10, "take_up": {"trolley_mass_kg": 900}},
    )
    assert "tensions.capacity" in failed_checks(body)


@pytest.mark.parametrize("off", [{}, {"drive": None}])
def test_without_the_section_there_is_no_drive(off):
    body = answer("conveyor", LOADED | off, trace=True)
    assert "drive" not in body["sections"].keys() | body["design"].keys()
    assert "backstop_torque_nm" not in body["results"]
    assert not {"motor", "backstop"} & {line["role"] for line in body["bill"]}


def test_one_request_gives_one_bill_with_the_motor_and_the_backstop():
    body = answer("conveyor", DRIVEN, trace=True)
    lines = {line["role"]: line for line in body["bill"]}
    drive = {role: one["designation"] for role, one in lines.items() if one["parent"] == "drive"}
    assert drive == {
        "motor": "АИР225M4",
        "input_coupling": "МУВП-1000",
        "gearbox": "Ц2У-355Н-25",
        "output_coupling": "МЗ-8",
    }
    assert {"belt", "drive_drum", "drive_shaft", "bearing", "weight"} <= lines.keys()
    assert lines["backstop"]["sizes"] == {"torque_nm": approx(818 * 25 * 0.94, abs=1)}
    assert (lines["backstop"]["kind"], lines["backstop"]["mass_kg"]) == ("bought", None)
    left_out = {"Idlers", "The tail drum", "The backstop's seat on the drum's shaft"}
    assert left_out <= set(body["by_others"])


def test_a_slow_drive_has_the_belt_worked_out_at_its_real_speed():
    body = answer("conveyor", DRIVEN)
    speed_m_s = body["results"]["actual_belt_speed_m_s"]
    assert speed_m_s < 2
    load_kg_m = body["sections"]["tensions"]["results"]["load_kg_m"]
    assert load_kg_m == approx(400 / (3.6 * speed_m_s))


def test_a_level_conveyor_has_no_backstop():
    body = answer("conveyor", DRIVEN | {"incline_deg": 0}, trace=True)
    assert body["results"]["backstop_torque_nm"] == 0
    assert "backstop" not in {line["role"] for line in body["bill"]}


def test_a_motor_that_states_no_greatest_torque_is_taken_to_stall_at_three_times_the_rated():
    body = answer("conveyor", LOADED | {"drive": {"motor": {"power_kw": 55, "speed_rpm": 1475}}})
    assert body["results"]["backstop_torque_nm"] == approx(3 * 356.08 * 25 * 0.94, rel=1e-4)
    assert [entry["check"] for entry in body["not_checked"]] == ["drive.motor_bore"]


def test_the_drum_s_shaft_is_designed_for_the_pull_of_a_chain():
    chained = LOADED | {"throughput_t_h": 150, "drive": {"chain": {}}}
    body = answer("conveyor", chained)
    assert body["verdict"] == "pass"
    assert body["sections"]["drive"]["results"]["efficiency"] == 0.86
    pull_n = body["sections"]["drive"]["sections"]["chain"]["results"]["shaft_load_n"]
    assert body["checks"]["chain_pull"]["value"] == approx(pull_n)
    weak = answer("conveyor", chained | {"drive_shaft": {"coupling_force_factor": 0.05}})
    assert failed_checks(weak) == {"chain_pull"}
