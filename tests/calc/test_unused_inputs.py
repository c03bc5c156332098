"""An input that changes nothing is named in a warning."""

import pytest

from tests.calc.direct import example_design, unused

BEARING = {"radial_load_n": 3000, "speed_rpm": 0.5, "bearing": "208"}
BOLTS = {"external_load_n": 10000, "load_share": 0.25}
WORM = {"wheel_torque_nm": 400, "worm_speed_rpm": 1450, "ratio": 20}
BRONZE = {"wheel_material": "BrO10F1-chill", "allowable_bending_mpa": 40}
DRIVE = {"input_power_kw": 3, "input_speed_rpm": 960, "stages": [{"kind": "coupling"}]}
READINGS = [{"force_n": 100 * step, "slip_pct": 0.3 * step} for step in (1, 2, 3)]


@pytest.mark.parametrize(
    ("calculation", "sent", "name", "value"),
    [
        ("bearing-life", BEARING, "bearing_kind", "tapered_roller"),
        ("bearing-life", BEARING, "required_life_h", 10000),
        ("belt-drive", {"initial_tension_n": 500, "readings": READINGS}, "belt_kind", "v"),
        ("bolt-tightening", None, "elastic_modulus_mpa", 110000),
        ("chain-drive", None, "rows", 3),
        ("cylindrical-gear", None, "measurement_tolerance_pct", 1),
        ("drive-train", DRIVE, "speed_tolerance_pct", 1),
        ("preloaded-bolt", BOLTS, "grip_mm", 40),
        ("welded-joint", {"joint": "tee", "force_n": 5000, "thickness_mm": 8}, "arm_mm", 200),
        ("worm-efficiency", None, "ratio", 20),
        ("worm-gear", WORM | BRONZE, "reversing", True),
        ("worm-gear", WORM | {"concentration_factor": 1.1}, "load_variation", "heavy"),
    ],
)
def test_an_input_that_is_not_used_is_named(calculation, sent, name, value):
    sent = sent or example_design(calculation)
    assert not unused(calculation, sent)
    assert name in unused(calculation, sent | {name: value})
