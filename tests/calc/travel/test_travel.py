"""What the cases of the travel mechanism leave out: physics, refusals, warnings and the range."""

from math import pi
from random import Random

import pytest

from benchmarks.crane_sweep import BRIDGES, TROLLEYS
from polispast_calc.methods import CALCULATIONS
from tests.calc.direct import answer, failed_checks, refused, warning_codes

BRIDGE = CALCULATIONS["travel"].example
DRIVE = CALCULATIONS["travel-drive"].example
WHEEL = CALCULATIONS["crane-wheel"].example
BUFFER = CALCULATIONS["buffer"].example
SPRING = {"kind": "spring", "stroke_mm": 100, "energy_kj": 8, "force_kn": 160}


@pytest.mark.parametrize("sent", Random(0).sample(TROLLEYS + BRIDGES, 20))
def test_a_usual_machine_passes_on_two_driven_wheels_and_posts_back(sent):
    found = answer("travel", sent)
    assert (found["verdict"], found["results"]["driven_wheels"]) == ("pass", 2)
    assert answer("travel", found["design"])["results"] == found["results"]


def test_a_wheel_as_round_as_its_rail_presses_as_hertz_s_ball_on_a_plane():
    """Crossed cylinders of one radius R touch as a ball of that radius does."""
    rail = {"head_width_mm": 70, "head_radius_mm": 250}
    found = answer("crane-wheel", WHEEL | {"wheel": "К2Р-500x100", "rail": rail})
    reduced_modulus = 210_000 / (2 * (1 - 0.3**2))
    exact = (6 * 200_000 * reduced_modulus**2 / (pi**3 * 250**2)) ** (1 / 3)
    assert found["results"]["hertz_pressure_mpa"] == pytest.approx(exact, rel=0.002)


def test_the_brakes_and_the_track_take_all_the_energy_of_the_loaded_machine():
    found = answer("travel-drive", DRIVE | {"efficiency": 1})["results"]
    speed, distance = found["actual_speed_m_min"] / 60, found["braking_distance_mm"] / 1000
    energy = (45_000 + found["rotating_mass_kg"]) * speed**2 / 2
    motor_radians = distance / 0.25 * found["ratio"]
    work = 2 * found["brake_torque_nm"] * motor_radians + found["coasting_resistance_n"] * distance
    assert work == pytest.approx(energy)


def test_a_spring_buffer_stops_a_mass_as_an_oscillator_does():
    found = answer("buffer", BUFFER | {"buffer": SPRING})["results"]
    stiffness_n_m, mass_kg, speed = 1.6e6, 15_000, 80 / 120
    assert found["force_n"] == pytest.approx(speed * (stiffness_n_m * mass_kg) ** 0.5)


@pytest.mark.parametrize("name", ["Ц2-500-24.9", "Редуктор Ц2-500-24,9"])
def test_a_gearbox_of_the_hoists_table_can_be_named(name):
    gearbox = answer("travel-drive", DRIVE | {"gearbox": name})["parts"]["gearbox"]
    assert (gearbox["table"], gearbox["ratio"]) == ("gearboxes", 24.9)


def test_an_existing_machine_keeps_its_driven_wheels_and_fails():
    outdoors = BRIDGE | {"outdoor": True}
    assert answer("travel", outdoors)["results"]["driven_wheels"] == 4
    held = answer("travel", outdoors | {"driven_wheels": 2})
    assert held["results"]["driven_wheels"] == 2
    assert "drive.braking_time" in failed_checks(held)


def test_the_bill_counts_each_wheel_drive_and_buffer_and_adds_up_to_the_mass():
    found = answer("travel", BRIDGE | {"wheels": 8}, trace=True)
    counts = {line["role"]: line["quantity"] for line in found["bill"]}
    four = ("motor", "coupling", "brake", "gearbox", "slow_shaft", "buffer")
    assert counts == {"wheel": 8, "wheel_axle": 8, "wheel_bearing": 16} | dict.fromkeys(four, 4)
    total = sum(line["mass_kg"] for line in found["bill"])
    assert found["results"]["mass_kg"] == pytest.approx(total)


def test_a_part_with_no_mass_leaves_the_mass_unknown_and_is_named():
    found = answer("travel", BRIDGE | {"buffer": {"buffer": SPRING}})
    [warning] = [one for one in found["warnings"] if one["code"] == "mass_unknown"]
    assert found["results"]["mass_kg"] is None
    assert "buffer" in warning["message"]


@pytest.mark.parametrize(
    ("calculation", "change", "code"),
    [
        ("travel", {"max_wheel_load_n": 110_000}, "wheel_load_too_low"),
        ("travel", {"own_mass_t": 0.5}, "heavier_than_machine"),
        ("travel-drive", {"outdoor": True}, "wind_area_estimated"),
        ("travel-drive", {"ramp_time_s": 2}, "harsh_start"),
    ],
)
def test_what_is_doubtful_draws_a_warning(calculation, change, code):
    usual = CALCULATIONS[calculation].example
    assert code in warning_codes(calculation, usual | change) - warning_codes(calculation, usual)


def test_a_buffer_for_the_full_speed_needs_no_limit_switch():
    assert "limit_switch_needed" in warning_codes("buffer", BUFFER)
    assert "limit_switch_needed" not in warning_codes("buffer", BUFFER | {"speed_factor": 1})


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"wheels": 5}, "wheels"),
        ({"driven_wheels": 3}, "driven_wheels"),
        ({"driven_wheels": 6}, "driven_wheels"),
        ({"drives": 3}, "drives"),
        ({"min_driven_load_n": 250_000}, "min_driven_load_n"),
        ({"own_mass_t": 500, "capacity_t": 200}, "max_wheel_load_n"),
        ({"wheel": "К2Р-1x1"}, "wheel.wheel"),
        ({"wheel": {"wheel": {"diameter_mm": 1500, "tread_width_mm": 150}}}, "wheel.wheel"),
        ({"wheel": {"wheel": "К2Р-200x60", "bearing": "3620"}}, "wheel.bearing"),
        ({"wheel": {"min_wheel_load_n": 1e6}}, "wheel.min_wheel_load_n"),
        ({"drive": {"wind_area_m2": 10}}, "drive.wind_area_m2"),
        ({"drive": {"max_gearbox_speed_rpm": 100}}, "drive.max_gearbox_speed_rpm"),
        ({"drive": {"control": "contactor", "duty_cycle_pct": 100}}, "drive.duty_cycle_pct"),
        ({"drive": {"brake": {"torque_nm": 50, "wheel_diameter_mm": 77}}}, "drive.coupling"),
        ({"duty": "M8", "drive": {"brake": "ТКТ-200"}}, "drive.brake"),
        ({"buffer": {"buffer": SPRING | {"kind": "rubber"}}}, "buffer.buffer"),
        ({"buffer": {"buffer": SPRING | {"energy_kj": 17}}}, "buffer.buffer"),
        ({"buffer": {"travel_speed_m_min": 10}}, "buffer.travel_speed_m_min"),
    ],
)
def test_what_the_method_cannot_judge_is_refused_by_its_path(change, field):
    assert refused("travel", BRIDGE | change) == [field]


def test_a_journal_as_thick_as_the_wheel_s_radius_is_refused():
    assert refused("travel-drive", DRIVE | {"journal_diameter_mm": 250}) == ["journal_diameter_mm"]
