"""An input of a crane, a conveyor or a rod end that changes nothing is named in a warning."""

import pytest

from tests.calc.direct import answer, unused

CRANE = {
    "capacity_t": 2,
    "radius_m": 5,
    "tipping_edge_m": 2,
    "masses": [{"mass_kg": 12000, "offset_m": 0}],
    "lowering_speed_m_min": 10,
}
OUTPUT = {"capacity_t": 5, "lift_height_m": 10, "hoist_speed_m_min": 10, "slewing_speed_rpm": 2}
MACHINE = {"price": 1000, "annual_output_t": 100}
SHAFT = {
    "belt_width_mm": 800,
    "drum_diameter_mm": 630,
    "tight_tension_n": 30000,
    "slack_tension_n": 12000,
}
BEARING = {"radial_load_n": 20000, "drum_speed_rpm": 60, "bearing": "3520"}
JOINT = {"radial_load_n": 2000, "motion": "static"}
NAMED = JOINT | {"rod_end": "POS12EC", "bore_mm": 12, "sliding_pair": "steel_ptfe_bronze"}
TURNING = {"radial_load_n": 2000, "motion": "rotating", "frequency_per_min": 20}
LOAD = {"capacity_t": 10, "duty": "M5"}


@pytest.mark.parametrize(
    ("calculation", "sent", "name", "value"),
    [
        ("crane-stability", CRANE | {"braking_time_s": 2}, "wind_area_m2", 14),
        ("crane-stability", CRANE, "rope_length_m", 8),
        ("crane-output", OUTPUT, "load_length_m", 6),
        ("conveyor-drive-shaft", SHAFT, "drum_friction", 0.1),
        (
            "conveyor-bearings",
            BEARING | {"journal_diameter_mm": 100},
            "min_journal_diameter_mm",
            110,
        ),
        ("rod-end", JOINT, "required_life_h", 5000),
        ("rod-end", TURNING, "swing_angle_deg", 20),
        ("rod-end", NAMED, "sliding_pair", "steel_brass"),
        ("crosshead", LOAD | {"block_type": "short", "sheaves": 2}, "plate_thickness_mm", 12),
        ("crosshead", LOAD | {"body_length_mm": 200}, "hub_length_mm", 90),
        ("rope", LOAD | {"reeving_efficiency": 0.9}, "sheave_efficiency", 0.95),
    ],
)
def test_an_input_that_is_not_used_is_named(calculation, sent, name, value):
    assert not unused(calculation, sent)
    assert name in unused(calculation, sent | {name: value})


def test_fuel_without_an_engine_does_not_silently_cost_nothing():
    fuelled = MACHINE | {"specific_fuel_g_kwh": 220, "fuel_price": 50, "annual_time_h": 2000}
    assert "new.fuel_price" in unused("modernisation-effect", {"base": MACHINE, "new": fuelled})
    driven = fuelled | {"engine_power_kw": 100}
    assert not unused("modernisation-effect", {"base": MACHINE, "new": driven})


def test_a_conveyor_checks_its_shaft_on_a_thin_bearing_rather_than_warn():
    plant = {"throughput_t_h": 400, "length_m": 100, "belt_width_mm": 800, "belt_speed_m_s": 2}
    sent = plant | {"incline_deg": 10, "bearings": {"bearing": "3610"}}
    assert not unused("conveyor", sent)
    shaft = answer("conveyor", sent)["sections"]["drive_shaft"]
    assert not shaft["checks"]["journal_strength"]["passed"]
