"""What the searches skip changes no answer: each is held against the plain rule of selection."""

from itertools import product
from math import inf

import pytest

from tests.calc.direct import answer, faults, sections
from tests.calc.hoist.catalogs import answer_under, release_with, rows
from tests.calc.plain_rule import best, plain_selection

TEN_TONNES = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}
BLOCK = {"capacity_t": 20, "duty": "M6", "reeving_ratio": 6, "rope_diameter_mm": 18}
BLOCK |= {"hoist_speed_m_min": 12}
DRIVE = {"hoist_speed_m_min": 10, "duty": "M6", "reeving_ratio": 4, "drum_pitch_diameter_mm": 415}


def standing(body):
    checks = [check for _, section in sections(body) for check in section["checks"].values()]
    overloads = [check["utilisation"] or inf for check in checks if not check["passed"]]
    return len(overloads), max(overloads, default=0)


@pytest.mark.parametrize(
    ("calculation", "sent"),
    [
        ("hoist", TEN_TONNES),
        ("hoist", TEN_TONNES | {"capacity_t": 0.5, "lift_height_m": 32, "duty": "M8"}),
        ("hoist", TEN_TONNES | {"capacity_t": 5, "hoist_speed_m_min": 2, "duty": "M8"}),
        ("hoist", TEN_TONNES | {"capacity_t": 32, "drive_type": "hydraulic"}),
        ("hoist", TEN_TONNES | {"hoist_speed_m_min": 120, "duty": "M8", "reeving_ratio": 2}),
        ("hoist", TEN_TONNES | {"reeving_ratio": 3, "drive": {"brake": "ТКГ-160"}}),
        ("hoist", TEN_TONNES | {"reeving_ratio": 3, "drum": {"geometry": {"length_mm": 150}}}),
        ("hoist", TEN_TONNES | {"rope": "2688-5.1-1770", "drum": {"geometry": {"layers": 1}}}),
        ("hoist", TEN_TONNES | {"capacity_t": 100}),
        ("hook-block", BLOCK),
        ("hook-block", BLOCK | {"reeving_ratio": 2, "sheave_gap_mm": 0}),
        ("hook-block", BLOCK | {"block_type": "short", "reeving_ratio": 4}),
        ("hook-block", BLOCK | {"crosshead": {"body_length_mm": 400, "gap_mm": 3}}),
        ("hook-block", BLOCK | {"sheave_axle": {"allowable_bending_mpa": 150, "load_factor": 1}}),
        ("hook-block", BLOCK | {"side_plate": {"width_mm": 170}, "hub_length_mm": 70}),
        ("hook-block", BLOCK | {"capacity_t": 80, "reeving_type": "double", "reeving_ratio": 8}),
        ("hook-block", BLOCK | {"axle_diameter_mm": 50}),
        ("hook-block", BLOCK | {"plate_thickness_mm": 3}),
        ("sheave-bearings", BLOCK | {"axle_diameter_mm": 20}),
        (
            "drum-bearings",
            {"reaction_b_n": 9e5, "drum_speed_rpm": 90, "journal_diameter_mm": 90, "duty": "M8"},
        ),
    ],
)
def test_screens_and_ceilings_change_no_answer(calculation, sent):
    pruned = answer(calculation, sent)
    with plain_selection():
        assert answer(calculation, sent) == pruned


def strong(gearboxes, torque_nm):
    rating = "output_torque_medium_nm"
    least_nm = min(torque_nm, max(row[rating] for row in gearboxes))
    return [row for row in gearboxes if row[rating] >= least_nm]


@pytest.mark.parametrize(
    "sent",
    [
        {"capacity_t": 2},
        {"capacity_t": 16, "pump_flow_l_min": 60},
        {"capacity_t": 10, "brake": "ТКГ-160", "hoist_speed_m_min": 20},
        {"capacity_t": 10, "line_loss_mpa": 30},
        {"capacity_t": 50},
        {"capacity_t": 200, "drum_pitch_diameter_mm": 2000},
    ],
)
def test_a_hydraulic_drive_is_the_best_of_all_pairs(sent):
    gearboxes, motors = rows("gearboxes")[::9], rows("hydraulic_motors")[::2]
    release = release_with(gearboxes=gearboxes, hydraulic_motors=motors)
    found = answer_under(release, "hydraulic-hoist-drive", DRIVE | sent)
    pairs = sorted(
        product(strong(gearboxes, found["results"]["gearbox_torque_nm"]), motors),
        key=lambda p: (p[0]["mass_kg"] + p[1]["mass_kg"], p[1]["displacement_cm3"], p[0]["ratio"]),
    )
    held = [{"gearbox": g["designation"], "motor": m["designation"]} for g, m in pairs]
    bodies = [answer_under(release, "hydraulic-hoist-drive", DRIVE | sent | one) for one in held]
    assert found["design"] == bodies[best([standing(body) for body in bodies])]["design"]


@pytest.mark.parametrize("capacity_t", [1, 10, 200])
@pytest.mark.parametrize("speed", [0.3, 3, 7, 12, 25, 120])
def test_an_electric_drive_takes_the_lightest_gearbox_within_tolerance(capacity_t, speed):
    body = answer("hoist-drive", DRIVE | {"capacity_t": capacity_t, "hoist_speed_m_min": speed})
    results = body["results"]

    def error(row):
        return abs(results["required_ratio"] / row["ratio"] - 1)

    order = sorted(
        strong(rows("gearboxes"), results["gearbox_torque_nm"]),
        key=lambda row: (row["mass_kg"], error(row)),
    )
    expected = next((row for row in order if error(row) <= 0.15), min(order, key=error))
    assert body["parts"]["gearbox"]["designation"] == expected["designation"]


def test_a_drum_that_is_refused_takes_the_larger_ones_with_it():
    sent = TEN_TONNES | {"reeving_ratio": 3}
    short = {"axle": {"span_mm": 1400}, "geometry": {"layers": 1}}
    assert [fault.field for fault in faults("hoist", sent | {"drum": short})] == [
        "drum.axle.span_mm"
    ]
    larger = short | {"geometry": {"layers": 1, "diameter_mm": 450}}
    assert faults("hoist", sent | {"drum": larger}) == []
