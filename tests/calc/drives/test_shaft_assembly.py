from math import pi

import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, faults, refused

WHEEL = {"position_mm": 90, "vertical_force_n": 1400, "horizontal_force_n": 3750, "torque_nm": 625}
END = {"position_mm": 290, "coupling_force_n": 3000, "torque_nm": -625}
SHAFT = {"speed_rpm": 194, "supports_mm": [0, 180], "reversing": False, "seats": [WHEEL, END]}


def shaft(trace=False, **changes):
    return answer("shaft-assembly", SHAFT | changes, trace=trace)


def section(body, name):
    return body["sections"][name]["results"]


@pytest.mark.parametrize(
    ("seats", "words"),
    [
        ([END, WHEEL], "Item 2, position_mm: List the seats by rising position"),
        ([WHEEL, END | {"position_mm": 180}], "Item 2, position_mm: A bearing stands here"),
        ([WHEEL, END | {"torque_nm": -600}], "add up to 25 N·m"),
        ([{"position_mm": 90}], "Neither bearing carries a load"),
        ([WHEEL | {"kind": "spline"}, END], "Item 1, kind"),
        ([WHEEL, END | {"diameter_mm": 5}], "Item 2, diameter_mm"),
        ([WHEEL, END | {"length_mm": 0}], "Item 2, length_mm"),
        ([WHEEL, END | {"coupling_force_n": -1}], "Item 2, coupling_force_n"),
        ([WHEEL, END | {"torque": 1}], "Item 2, torque"),
        ([WHEEL, {"torque_nm": -625}], "Item 2, position_mm"),
        ([WHEEL, 290], "Item 2"),
        ([], "1 to 12"),
    ],
)
def test_a_bad_seat_is_refused_with_its_number(seats, words):
    [fault] = faults("shaft-assembly", SHAFT | {"seats": seats})
    assert fault.field == "seats"
    assert words in str(fault)


BALL = {"kind": "deep_groove_ball", "dynamic_rating_kn": 60, "static_rating_kn": 40}


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"supports_mm": [180, 0]}, "supports_mm"),
        ({"supports_mm": [0, 90, 180]}, "supports_mm"),
        ({"supports_mm": [0, 20000]}, "supports_mm"),
        ({"journal_diameter_mm": 47}, "journal_diameter_mm"),
        ({"journal_diameter_mm": 10}, "journal_diameter_mm"),
        ({"bearings": {"bearing": BALL | {"bore_mm": 50}}}, "bearings.bearing"),
        ({"bearings": {"bearing": BALL | {"width_mm": 20}}}, "bearings.bearing"),
        ({"bearings": {"bore_mm": 50}}, "bearings.bore_mm"),
        ({"keys": {"hub_length_mm": 50}}, "keys.hub_length_mm"),
        ({"keys": {"length_mm": 4}}, "keys.length_mm"),
    ],
)
def test_other_bad_input_is_refused_by_name(changes, field):
    assert refused("shaft-assembly", SHAFT | changes) == [field]


def test_the_journal_is_the_least_that_passes():
    journal_mm = shaft()["results"]["journal_diameter_mm"]
    assert shaft(journal_diameter_mm=journal_mm)["verdict"] == "pass"
    assert shaft(journal_diameter_mm=journal_mm - 5)["verdict"] == "fail"


def test_the_shaft_steps_up_to_the_middle_of_its_span():
    places = (-200, -100, 40, 80, 120, 280)
    seats = [{"position_mm": x, "kind": "shoulder", "vertical_force_n": 100} for x in places]
    body = shaft(seats=seats, journal_diameter_mm=50)
    diameters = [section(body, f"seat_{n}")["diameter_mm"] for n in range(1, 7)]
    assert diameters == [40, 45, 55, 60, 55, 45]


def test_the_bearing_that_the_axial_force_points_to_takes_it():
    forward, backward = (shaft(seats=[WHEEL | {"axial_force_n": n}, END]) for n in (3000, -3000))
    assert forward["results"]["second_reaction_n"] > forward["results"]["first_reaction_n"]
    for body, held, free in ((forward, "second", "first"), (backward, "first", "second")):
        alone = {
            "speed_rpm": 194,
            "required_life_h": 20000,
            "axial_load_n": 3000,
            "radial_load_n": body["results"][f"{free}_reaction_n"],
            "second_radial_load_n": body["results"][f"{held}_reaction_n"],
            "bearing": body["parts"]["bearing"]["designation"],
        }
        life_h = answer("bearing-life", alone)["results"]["life_h"]
        assert section(body, "bearings")["life_h"] == approx(life_h)


def test_a_keyed_seat_is_judged_as_the_shaft_at_a_keyway_is():
    seat = section(shaft(), "seat_1")
    sent = {name: seat[name] for name in ("diameter_mm", "torque_nm", "bending_moment_nm")}
    alone = answer("shaft", sent | {"reversing": False})["results"]
    assert seat["fatigue_safety"] == approx(alone["fatigue_safety"])


def test_two_keys_cut_two_keyways():
    body = shaft(journal_diameter_mm=60, keys={"key_count": 2})
    loss_mm3 = 18 * 7 * (65 - 7) ** 2 / (2 * 65)
    assert section(body, "seat_1")["bending_modulus_mm3"] == approx(pi * 65**3 / 32 - 2 * loss_mm3)


def test_hubs_that_overlap_fail():
    seats = [WHEEL | {"length_mm": 170}, END]
    assert failed_checks(shaft(seats=seats, journal_diameter_mm=70)) == {"seat_clearance"}


def test_the_design_holds_the_journal_the_steel_the_bearing_and_the_hubs():
    body = shaft()
    lengths_mm = [section(body, f"key_{n}")["length_mm"] for n in (1, 2)]
    assert body["design"] == SHAFT | {
        "journal_diameter_mm": body["results"]["journal_diameter_mm"],
        "steel": "40Kh",
        "bearings": {
            "bearing": body["parts"]["bearing"]["designation"],
            "bearing_kind": "deep_groove_ball",
        },
        "seats": [WHEEL | {"length_mm": lengths_mm[0]}, END | {"length_mm": lengths_mm[1]}],
    }


def test_a_held_key_does_not_grow_with_the_torque():
    first = shaft()
    seats = [seat | {"torque_nm": 2 * seat["torque_nm"]} for seat in first["design"]["seats"]]
    body = answer("shaft-assembly", first["design"] | {"seats": seats})
    assert section(body, "key_2")["length_mm"] == section(first, "key_2")["length_mm"]
    assert "key_2.crushing" in failed_checks(body)


def test_a_key_too_long_for_any_usual_hub_still_fails_when_posted_back():
    body = shaft(journal_diameter_mm=60, keys={"length_mm": 110})
    assert failed_checks(body) == {"key_2.fits_hub"}
    assert failed_checks(answer("shaft-assembly", body["design"])) == {"key_2.fits_hub"}


def test_a_coefficient_of_the_keys_is_an_override_under_the_name_that_was_sent():
    assert shaft(keys={"allowable_crushing_mpa": 120})["overrides"] == [
        "keys.allowable_crushing_mpa"
    ]


def test_the_bill_has_the_shaft_two_bearings_and_each_key():
    seats = [WHEEL | {"length_mm": 80}, END | {"length_mm": 100}]
    body = shaft(seats=seats, bearings={"bearing": "212"}, trace=True)
    lines = {line["role"]: line for line in body["bill"]}
    listed = {
        role: (one["kind"], one["designation"], one["quantity"]) for role, one in lines.items()
    }
    assert listed == {
        "shaft": ("made", "Ø65×351", 1),
        "bearing": ("bought", "212", 2),
        "key_1": ("bought", "18×11×80", 1),
        "key_2": ("bought", "16×10×100", 1),
    }
    # The bearings are 22 wide. Beyond the second, the shaft is as thin as its end.
    volume_mm3 = pi / 4 * (60**2 * (61 + 61) + 65**2 * 80 + 55**2 * 149)
    assert lines["shaft"]["mass_kg"] == approx(7850e-9 * volume_mm3, abs=1e-3)
    assert lines["shaft"]["material_key"] == "steels:40Kh"
