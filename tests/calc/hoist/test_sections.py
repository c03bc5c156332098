"""Refusals, warnings and limiting cases of the hoist's own calculations."""

from math import atan, degrees, pi

import pytest

from polispast_calc.engine import Refusal
from polispast_calc.methods import CALCULATIONS
from tests.calc.direct import answer, failed_checks, refused
from tests.calc.hoist.catalogs import answer_under, release_with, rows

MOTOR = {"power_kw": 20, "speed_rpm": 950, "max_torque_nm": 600, "rotor_inertia_kg_m2": 0.3}
TABLES = (
    "reeving_ratios ropes rope_factors sheaves drum_diameters drum_materials clamp_bolts "
    "radial_bearings load_spectra brake_factors gearboxes brakes motors couplings hydraulic_motors"
)


def varied(calculation, **changes):
    return answer(calculation, CALCULATIONS[calculation].example | changes)


def warned(body):
    return {(w["code"], w.get("field")) for w in body["warnings"] if w["code"] != "unverified_data"}


@pytest.mark.parametrize(
    ("calculation", "changes", "field"),
    [
        ("rope", {"max_grade_mpa": 1000}, "max_grade_mpa"),
        ("rope", {"rope": {"diameter_mm": 14, "breaking_force_kn": 99, "core": "air"}}, "rope"),
        ("sheave", {"sheave": {"diameter_mm": 400, "outer_mm": 400}}, "sheave"),
        ("sheave", {"reeving_type": "single", "equaliser": "250x14"}, "equaliser"),
        ("sheave", {"reeving_type": "single", "equaliser_ratio": 14}, "equaliser_ratio"),
        ("drum-geometry", {"pitch_mm": 14.9}, "pitch_mm"),
        ("drum-wall", {"pitch_mm": 14.9}, "pitch_mm"),
        ("drum-wall", {"wall_mm": 200}, "wall_mm"),
        ("drum-wall", {"hub_span_mm": 1201}, "hub_span_mm"),
        ("drum-wall", {"reeving_type": "double", "middle_length_mm": 1200}, "middle_length_mm"),
        ("drum-wall", {"material": "SCh15", "duty": "M8", "allowable_stress_mpa": 50}, "material"),
        ("drum-wall", {"material": {"kind": "oak", "elastic_modulus_mpa": 1e4}}, "material"),
        ("drum-axle", {"hub_a_mm": 400}, "span_mm"),
        ("drum-bearings", {"journal_diameter_mm": 900}, "journal_diameter_mm"),
        ("hoist-drive", {"motor": MOTOR | {"duty_cycle_pct": 15}, "duty": "M6"}, "motor"),
        ("hoist-drive", {"motor": MOTOR | {"kind": "steam"}}, "motor"),
        ("hoist-drive", {"motor": "МТF 011-6", "duty_cycle_pct": 100}, "motor"),
        ("hoist-drive", {"duty_cycle_pct": 100}, "duty_cycle_pct"),
        ("hoist-drive", {"brake": "ТКТ-300", "duty": "M8"}, "brake"),
        ("hoist-drive", {"brake": {"torque_nm": 500}}, "coupling"),
        ("hoist-drive", {"gearbox": {"ratio": 40, "output_torque_heavy_nm": 9e3}}, "gearbox"),
        (
            "hydraulic-hoist-drive",
            {"motor": rows("hydraulic_motors")[0] | {"mechanical_efficiency": 1.1}},
            "motor",
        ),
        ("hoist", {"reeving_type": "single", "reeving_ratio": 1}, "reeving_ratio"),
        ("hoist", {"drive": {"guide_sheaves": 1}}, "drive.guide_sheaves"),
        ("hoist", {"rope": "no such rope"}, "rope.rope"),
        ("hoist", {"drum": {"geometry": {"pitch_mm": 3}}}, "drum.geometry.pitch_mm"),
        ("hoist", {"drive": {"duty_cycle_pct": 100}}, "drive.duty_cycle_pct"),
    ],
)
def test_what_cannot_be_judged_is_refused_by_name(calculation, changes, field):
    assert refused(calculation, CALCULATIONS[calculation].example | changes) == [field]


@pytest.mark.parametrize(
    ("calculation", "name", "value"),
    [
        ("rope", "rope_factor", 3),
        ("rope", "sheave_efficiency", 0.99),
        ("sheave", "equaliser_ratio", 12),
        ("drum-geometry", "max_fleet_angle_deg", 5),
        ("drum-wall", "allowable_stress_mpa", 200),
        ("drum-wall", "required_buckling_safety", 1.5),
        ("rope-anchorage", "lever_mm", 50),
        ("hoist-drive", "braking_efficiency", 0.8),
        ("hoist-drive", "brake_factor", 1.5),
        ("hoist-drive", "coupling_factor", 1.2),
        ("hoist-drive", "duty_cycle_pct", 15),
    ],
)
def test_a_coefficient_on_the_unsafe_side_draws_a_warning(calculation, name, value):
    duty = {} if calculation == "rope-anchorage" else {"duty": "M6"}
    assert warned(varied(calculation, **duty)) == set()
    body = varied(calculation, **duty, **{name: value})
    assert warned(body) == {("outside_recommended_range", name)}


def test_what_the_hoist_sets_or_offers_is_no_override():
    body = varied("hoist", drive={"brake_factor": 2})
    assert (body["overrides"], warned(body)) == (["drive.brake_factor"], warned(varied("hoist")))
    assert "outside_recommended_range" not in {code for code, _ in warned(body)}


@pytest.mark.parametrize("efficiency", [0.8, 0.97, 1])
def test_the_falls_together_carry_the_load(efficiency):
    results = varied("rope", reeving_ratio=5, guide_sheaves=2, sheave_efficiency=efficiency)[
        "results"
    ]
    falls_n = [results["rope_tension_n"] * efficiency ** (2 + fall) for fall in range(5)]
    assert sum(falls_n) == pytest.approx(10_500 * 9.81)


def test_the_fleet_angle_is_checked_only_against_a_given_distance():
    assert "fleet_angle" not in varied("drum-geometry")["checks"]
    body = varied("drum-geometry", diameter_mm=400, fleet_distance_mm=3000, layers=2)
    angle_deg = degrees(atan(body["results"]["wound_length_mm"] / 2 / 3000))
    check = body["checks"]["fleet_angle"]
    assert (check["value"], check["limit"]) == (pytest.approx(angle_deg), 1.5)
    assert not check["passed"]


def test_twin_ropes_load_the_supports_alike_and_a_single_one_in_the_middle_warns():
    twin = varied("drum-axle", reeving_type="double", rope_position="middle", drum_mass_kg=100)
    assert twin["results"]["reaction_a_n"] == pytest.approx(20_000 + 981 / 2)
    assert twin["results"]["reaction_b_n"] == pytest.approx(20_000 + 981 / 2)
    assert {code for code, _ in warned(twin)} == {"unused_input"}
    assert warned(varied("drum-axle", rope_position="middle")) == {("rope_in_the_middle", None)}


def test_a_bearing_too_large_for_a_given_journal_fails_its_seat():
    body = varied("drum", axle={"journal_diameter_mm": 61, "diameter_mm": 90})
    assert failed_checks(body) == {"bearing_seat"}


def test_the_brake_takes_the_energy_of_the_descending_load():
    body = varied("hoist-drive", braking_efficiency=1)
    results, turn_rad_s = body["results"], body["parts"]["motor"]["speed_rpm"] * pi / 30
    load_kg, speed_m_s = results["load_n"] / 9.81, results["actual_speed_m_min"] / 60
    kinetic_j = (results["rotating_inertia_kg_m2"] * turn_rad_s**2 + load_kg * speed_m_s**2) / 2
    fall_j = results["load_n"] * results["braking_distance_mm"] / 1000
    braked_j = results["brake_torque_nm"] * turn_rad_s * results["braking_time_s"] / 2
    assert braked_j == pytest.approx(kinetic_j + fall_j)


def test_only_a_wound_rotor_is_held_to_the_acceleration():
    light = {"capacity_t": 2, "max_acceleration_m_s2": 0.2}
    wound = varied("hoist-drive", **light, motor=MOTOR | {"kind": "crane_wound"})
    cage = varied("hoist-drive", **light, motor=MOTOR | {"kind": "crane_cage"})
    assert (wound["results"]["acceleration_m_s2"], warned(wound)) == (pytest.approx(0.2), set())
    assert warned(cage) == {("harsh_start", None)}


def test_a_motor_that_cannot_start_has_no_starting_time():
    body = varied("hoist-drive", motor=MOTOR | {"power_kw": 5})
    assert (body["results"]["start_time_s"], body["results"]["acceleration_m_s2"]) == (None, 0)
    assert failed_checks(body) == {"motor_power", "start_time"}


@pytest.mark.parametrize("table", TABLES.split())
def test_an_empty_table_is_a_refusal_and_a_short_one_no_crash(table):
    drive_type = "hydraulic" if table == "hydraulic_motors" else "electric"
    sent = CALCULATIONS["hoist"].example | {"drive_type": drive_type}
    sent |= {} if table == "reeving_ratios" else {"reeving_ratio": 3}
    with pytest.raises(Refusal) as raised:
        answer_under(release_with(**{table: []}), "hoist", sent)
    assert raised.value.code in ("no_candidate", "missing_row")
    try:
        body = answer_under(release_with(**{table: rows(table)[-1:]}), "hoist", sent)
    except Refusal as refusal:
        assert refusal.field
    else:
        assert body["verdict"] in ("pass", "fail")


def test_a_design_holds_its_stiffening_rings_so_that_more_load_can_fail_them():
    shell = {"rope_diameter_mm": 20, "diameter_mm": 1000, "length_mm": 3000, "duty": "M5"}
    built = answer("drum-wall", shell | {"rope_tension_n": 30000, "stiffening_rings": 2})
    loaded = answer("drum-wall", built["design"] | {"rope_tension_n": 33000})
    assert loaded["results"]["ring_height_mm"] == built["results"]["ring_height_mm"]
    assert built["checks"]["ring_stiffness"]["passed"]
    assert not loaded["checks"]["ring_stiffness"]["passed"]
