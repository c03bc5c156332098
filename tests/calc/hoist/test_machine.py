"""A hoist under the scope `machine`: its scope, the checks not made, its bill and its range."""

import csv
import re
from importlib.resources import files

import pytest

from benchmarks.machines import drawn, shares
from benchmarks.sweep import TEN_TONNES
from polispast_calc.engine import Refusal
from polispast_calc.methods.common.scope import MACHINE_RULES
from tests.calc.direct import answer, codes, failed_checks, faults, sections
from tests.calc.hoist.catalogs import answer_under, release_with, rows
from tests.calc.recorded_answers import first_release

ONE_TONNE = {"capacity_t": 1, "lift_height_m": 8, "hoist_speed_m_min": 10, "duty": "M4"}
MOTOR = {"power_kw": 20, "speed_rpm": 950, "max_torque_nm": 600, "rotor_inertia_kg_m2": 0.3}
MACHINE_INPUTS = {
    "drum_support": {"drum_support": "pedestal"},
    "climate": {"climate": "УХЛ1"},
    "reeving": {"reeving": {"top_distance_mm": 900}},
    "drive.layout": {"drive": {"layout": "same_side"}},
    "drum.axle.keys": {"drum": {"axle": {"keys": 2}}},
    "drum.ends": {"drum": {"ends": {"hub_outer_mm": 180}}},
    "hook_block.sheave_bearings.rope_tension_n": {
        "hook_block": {"sheave_bearings": {"rope_tension_n": 20000}}
    },
}


def hoist(sent=TEN_TONNES, **changes):
    return answer("hoist", sent | changes, trace=True)


def bill(body):
    return {line["role"]: line for line in body["bill"]}


def test_four_numbers_give_a_complete_machine():
    body = hoist()
    assert (body["scope"], body["verdict"], body["complete"]) == ("machine", "pass", True)
    assert sum(len(section["checks"]) for _, section in sections(body)) > 100


def test_a_sample_of_the_range_passes_and_posts_back():
    found = shares(drawn(60))
    assert (found.passing, found.repeated) == (60, 60)
    assert found.complete >= 36


@pytest.mark.parametrize(("field", "sent"), MACHINE_INPUTS.items())
def test_an_input_of_a_machine_is_refused_by_name_under_strength(field, sent):
    (fault,) = faults("hoist", TEN_TONNES | sent | {"scope": "strength"})
    assert (fault.field, fault.code) == (field, "wrong_scope")
    with pytest.raises(Refusal) as refusal:
        answer_under(first_release(), "hoist", TEN_TONNES | sent)
    assert (refusal.value.field, refusal.value.code) == (field, "release_lacks_scope")


def test_the_first_release_checks_strength_only_and_says_so():
    body = answer_under(first_release(), "hoist", TEN_TONNES)
    assert (body["scope"], body["complete"], body["not_checked"]) == ("strength", False, [])
    assert "strength_only" in codes(body)
    assert body["parts"]["gearbox"]["designation"] == "Ц2У-315Н-40"
    for calculation, sent in (
        ("hoist", TEN_TONNES),
        ("drum-axle", {"rope_tension_n": 9000, "drum_length_mm": 900}),
    ):
        with pytest.raises(Refusal) as refusal:
            answer_under(first_release(), calculation, sent | {"scope": "machine"})
        assert refusal.value.field == "scope"


def test_a_design_without_a_scope_stays_a_check_of_strength_unless_it_has_a_machines_input():
    old = hoist(scope="strength")["design"]
    assert "strength_only" not in codes(hoist(old))
    del old["scope"]
    assert (hoist(old)["scope"], "strength_only" in codes(hoist(old))) == ("strength", True)
    assert hoist(old, drum_support="gearbox")["scope"] == "machine"


def test_the_rules_that_decide_the_scope_are_those_of_a_machine():
    with (files("polispast_db") / "rules" / "machine.csv").open(encoding="utf-8") as file:
        shipped = {row["rule"] for row in csv.DictReader(file)}
    assert shipped == {
        f"{scope}.{name}" for scope, names in MACHINE_RULES.items() for name in names.split()
    }


def test_a_companys_rows_without_the_new_columns_give_checks_not_made():
    bare = dict.fromkeys(
        ("shaft_diameter_mm", "body_width_mm", "input_shaft_mm", "output_shaft_mm")
    )
    own = {
        table: [row | dict.fromkeys(bare.keys() & row.keys()) for row in rows(table)]
        for table in ("motors", "gearboxes")
    }
    body = answer_under(release_with(**own), "hoist", TEN_TONNES)
    assert (body["verdict"], body["scope"], body["complete"]) == ("pass", "machine", False)
    assert [(one["check"], one["part"], one["column"]) for one in body["not_checked"]] == [
        ("drive.input_bore", "gearbox", "input_shaft_mm"),
        ("drive.motor_bore", "motor", "shaft_diameter_mm"),
        ("drive.output_bore", "gearbox", "output_shaft_mm"),
    ]
    assert body["results"]["layout"] == "opposite_sides"
    assert any(
        "body_width_mm" in one["message"]
        for one in body["warnings"]
        if one["code"] == "long_layout"
    )


def test_a_check_not_made_names_the_first_figure_that_it_lacks():
    gearbox = {"ratio": 36, "output_torque_light_nm": 9000}
    body = hoist(drive={"motor": MOTOR, "gearbox": gearbox, "layout": "same_side"})
    missed = {
        one["check"]: (one["part"], one["column"], one["needs"]) for one in body["not_checked"]
    }
    assert missed["drive.motor_clearance"] == ("gearbox", "centre_distance_mm", None)
    assert missed["drive.motor_heating"] == ("motor", "duty_cycle_pct", None)
    bore_mm = body["parts"]["coupling"]["max_bore_mm"]
    assert missed["drive.motor_bore"][2] == {"relation": "<=", "value": bore_mm, "unit": "mm"}
    assert body["results"]["machine_mass_kg"] is None
    assert "mass_unknown" in codes(body)


def test_a_drum_bearing_that_states_no_outline_is_named():
    bearing = {
        "kind": "spherical_roller",
        "bore_mm": 70,
        "dynamic_rating_kn": 300,
        "static_rating_kn": 300,
    }
    body = hoist(drum_support="gearbox", drum={"bearings": {"bearing": bearing}})
    assert [(one["part"], one["column"]) for one in body["not_checked"]] == [
        ("bearing", "outer_mm")
    ]
    assert body["results"]["mass_kg"] and body["results"]["machine_mass_kg"] is None


def test_a_named_coupling_that_cannot_be_bored_fails():
    held = {"motor": "МТН 312-6", "gearbox": "Ц2У-315Н-40", "coupling": "МУВП-250-Т200"}
    assert failed_checks(hoist(drive=held)) == {"drive.motor_bore", "drive.input_bore"}


def test_a_cage_motor_that_overheats_is_told_what_passes():
    design = hoist()["design"]
    cage = MOTOR | {"kind": "crane_cage", "duty_cycle_pct": 25, "power_kw": 17.5, "speed_rpm": 945}
    drive = design["drive"] | {"motor": cage}
    hot = hoist(design, drive=drive)
    assert failed_checks(hot) == {"drive.motor_heating"}
    (advice,) = (one["message"] for one in hot["warnings"] if one["code"] == "cage_motor_overheats")
    assert "start_current_factor 1.5" in advice and "crane_wound" in advice
    assert hoist(design, drive=drive | {"start_current_factor": 1.5})["verdict"] == "pass"


def test_a_block_heavier_than_its_allowance_raises_the_mass_and_the_design_holds_it():
    body = hoist(capacity_t=2, lift_height_m=60, duty="M8")
    held_kg = body["design"]["rope"]["hook_block_mass_kg"]
    assert 0.05 * 2000 < body["results"]["suspended_mass_kg"] <= held_kg
    light = hoist(capacity_t=2, lift_height_m=60, duty="M8", rope={"hook_block_mass_kg": 100})
    assert "suspended_mass" in failed_checks(light)


def test_sheaves_that_the_reeving_lacks_drop_that_ratio_or_are_refused():
    unit = {"equaliser_block": {"sheave_diameter_mm": 400}}
    assert hoist(**unit)["results"]["reeving_ratio"] == 4
    (fault,) = faults("hoist", TEN_TONNES | unit | {"reeving_ratio": 3})
    assert fault.field == "equaliser_block"


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        (
            {"drive": {"load_steps": [{"load_fraction": 1, "time_fraction": 0.5}]}},
            "drive.load_steps",
        ),
        ({"drum_support": "gearbox", "drive": {"drum_coupling": "МЗ-7"}}, "drive.drum_coupling"),
        ({"drum_support": "gearbox", "drum": {"ends": {"keys": 1}}}, "drum.ends.keys"),
        (
            {"drum_support": "gearbox", "drum": {"axle": {"shaft_end_mm": 90}}},
            "drum.axle.shaft_end_mm",
        ),
        ({"scope": "machine", "drum": {"axle": {"diameter_mm": 15}}}, "drum.axle.diameter_mm"),
        ({"reeving": {"lead_length_mm": 900}}, "reeving.lead_length_mm"),
        ({"drive": {"drum_shaft_mm": 90}}, "drive.drum_shaft_mm"),
        ({"climate": "У9"}, "climate"),
    ],
)
def test_bad_input_is_refused_by_its_path(sent, field):
    assert [fault.field for fault in faults("hoist", TEN_TONNES | sent)] == [field]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        ONE_TONNE,
        {"service": "molten_metal"},
        {"drive_type": "hydraulic"},
        {"drum_support": "gearbox", "drum": {"geometry": {"layers": 2}}},
        {"reeving_ratio": 4, "hook_block": {"block_type": "short"}},
    ],
)
def test_the_machines_mass_is_the_total_of_its_bill(changes):
    body = hoist(**changes)
    total_kg = sum(line["mass_kg"] or 0 for line in body["bill"])
    assert body["results"]["machine_mass_kg"] == pytest.approx(total_kg, abs=0.05)
    assert all(line["order"] for line in body["bill"] if line["kind"] != "made")
    assert len(body["by_others"]) == 5


def test_what_is_bought_has_the_text_of_its_order():
    orders = {role: line["order"] for role, line in bill(hoist()).items()}
    assert (
        orders.items()
        >= {
            "rope": "Канат 13-Г-В-Н-1570 ГОСТ 2688-80, 89 м",
            "hook": "Заготовка крюка 16А-2 ГОСТ 6627-74, хвостовик 180 мм",
            "clamp_bolt": "Болт М16-6g×50.58 ГОСТ 7798-70",
            "shaft_key": "Шпонка 25×14×140 ГОСТ 23360-78",
            "sheave": "Блок Ø250 для каната 13 мм, ступица 55 мм, расточка 110 мм",
            "coupling": "Муфта упругая втулочно-пальцевая 710-50-1-50-3 У2 ГОСТ 21424-93, "
            "с тормозным шкивом Ø200×95 на полумуфте редуктора",
            "drum_coupling": "Муфта МЗ7-Н110-Н95 ГОСТ 5006-55",
            "brake": "Тормоз ТКГ-200 У2, 380 В, 50 Гц; отрегулировать на 170 Н·м",
            "motor": "Двигатель МТН 312-6 У2, 17,5 кВт, 945 об/мин, S3 25 %, 380 В, 50 Гц, IM1001",
        }.items()
    )
    small = bill(hoist(ONE_TONNE, climate="ухл1", supply_v=660))
    assert (small["rope_clip"]["quantity"], small["thimble"]["order"]) == (
        3,
        "Коуш для каната 6,9 мм ГОСТ 2224-93",
    )
    assert "УХЛ1, 660 В" in small["brake"]["order"]


def test_an_order_says_what_no_table_holds_and_a_part_of_ones_own_is_ordered_as_described():
    sent = {"capacity_t": 32, "lift_height_m": 16, "hoist_speed_m_min": 8, "duty": "M7"}
    lines = bill(hoist(sent, drive={"motor": "МТН 612-10", "gearbox": "Ц2Н-450-31.5"}))
    assert "2000-90-3-уточнить-3" in lines["coupling"]["order"]
    assert "валы с разных сторон" in lines["gearbox"]["order"]
    assert (
        bill(hoist(drive={"motor": MOTOR | {"designation": "AB 12"}}))["motor"]["order"] == "AB 12"
    )
    assert "20 кВт, 950 об/мин" in bill(hoist(drive={"motor": MOTOR}))["motor"]["order"]


def test_a_key_that_needs_a_press_fit_gives_its_pressure_to_a_tenth():
    said = [one["message"] for one in hoist()["warnings"] if one["code"] == "needs_press_fit"]
    assert said
    assert all(re.match(r"The key bears 1\d\d(\.\d)? MPa, above the 100 MPa", one) for one in said)
