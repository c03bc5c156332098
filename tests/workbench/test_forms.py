import json
from pathlib import Path

import pytest

from polispast_calc.methods import CALCULATIONS
from polispast_common.dotted import flat
from tests.servers import INPUT
from tests.workbench.visitor import Page

HOOK = "/calculations/hook"
CASES = Path(__file__).parents[1] / "cases"


def typed(values):
    return {path: json.dumps(v) if isinstance(v, bool) else v for path, v in flat(values)}


@pytest.mark.parametrize("id", CALCULATIONS)
def test_the_example_and_its_design_come_back_from_the_form_unchanged(server, visitor, id):
    example = server.get(f"/v1/calculations/{id}").json()["example"]
    answer = server.post(f"/v1/calculations/{id}", json=example).json()
    page = visitor.open(f"/calculations/{id}")
    assert page.understood == answer["input"]
    if answer["design"] != answer["input"]:
        page = page.hold()
    assert page.calculate().understood == answer["design"]


@pytest.mark.parametrize(
    "case",
    [
        "hoist/truck-as-given",  # a hydraulic drive
        "hoist-drive/own-parts",
        "belt-drive/slip-curve",  # lists in a list
        "bearing-life/sheave-spectrum",
        "sheave-axle/spread-sheaves",
        "shaft-critical-speed/test-rig",
    ],
)
def test_lists_and_own_parts_come_back_from_the_form_unchanged(server, visitor, case):
    case = json.loads((CASES / f"{case}.json").read_text("utf-8"))
    answer = server.post(f"/v1/calculations/{case['calculation']}", json=case["input"]).json()
    page = visitor.open(f"/calculations/{case['calculation']}", typed(case["input"]))
    assert not page.text("strays")
    assert page.calculate().understood == answer["input"]


def test_required_inputs_come_first_and_the_rest_are_folded_with_defaults_and_ranges(visitor):
    page = visitor.open("/calculations/hoist")
    assert page.all("//form[@id='inputs']/div//*[@id]/@name") == list(INPUT)
    assert page.beside("hoist_speed_m_min").startswith("m/min")
    assert not page.all("//details[@open]")
    assert page.field("rope.sheave_efficiency").get("placeholder") == "0.97"
    assert "recommended 0.95 … 0.98" in page.beside("rope.sheave_efficiency")


def test_an_empty_field_shows_what_was_designed_and_does_not_send_it(visitor):
    page = visitor.open(HOOK, {"capacity_t": 10, "duty": "M5"})
    assert page.field("hook").get("placeholder") == "16"
    assert page.calculate({"capacity_t": "3,5"}).understood == {"capacity_t": 3.5, "duty": "M5"}


def test_the_address_holds_only_what_was_typed_and_the_release(server, visitor):
    release = server.get("/v1/catalog/releases").json()["current"]
    page = visitor.open(HOOK).calculate({"capacity_t": " 5 ", "load_factor": "1.2"})
    assert page.address == f"{HOOK}?capacity_t=5&duty=M5&load_factor=1.2&release={release}#answer"
    assert visitor.open(page.address).text("answer") == page.text("answer")


def test_a_held_design_is_checked_and_not_designed_again(visitor):
    held = visitor.open("/calculations/hoist").hold()
    overloaded = held.calculate({"capacity_t": "16"})
    assert "THE DESIGN FAILS" in overloaded.text("verdict")
    assert overloaded.understood == held.understood | {"capacity_t": 16}


def test_each_error_stands_beside_its_field_and_nothing_typed_is_lost(visitor):
    sent = {"capacity_t": "1,250", "lift_height_m": "", "drum.wall.wall_mm": "-3"}
    page = visitor.open("/calculations/hoist").calculate(sent)
    assert page.status == 422
    assert "could be 1.25 or 1250" in page.beside("capacity_t")
    assert "required" in page.beside("lift_height_m")
    assert {name: page.field(name).value for name in sent} == sent
    assert page.all("//*[@aria-invalid]/@name") == list(sent)
    assert sorted(page.all("//*[@role='alert']//a/@href")) == sorted(f"#f-{name}" for name in sent)
    assert not page.all("//*[@aria-invalid]/ancestor::details[not(@open)]")


def test_an_error_calls_another_input_by_its_label(visitor):
    page = visitor.open("/calculations/crane-stability").calculate({"masses.2.radius_share": ""})
    label = page.field("masses.2.radius_share").get("aria-label").removesuffix(" 3")
    assert f"“{label}”" in page.beside("chart_radii_m")


@pytest.mark.parametrize("name", ["load_facter", "extra.deep", "capacity_t.x", "hook.colour"])
def test_an_unknown_name_in_the_address_is_refused_and_can_be_cleared(visitor, name):
    page = visitor.open(HOOK, {"capacity_t": 10, "duty": "M5", name: "2"})
    assert page.status == 422
    assert page.calculate({name: ""}).understood == {"capacity_t": 10, "duty": "M5"}


def test_an_option_in_another_spelling_is_kept(visitor):
    page = visitor.open("/calculations/hoist", INPUT | {"duty": "м5", "rope": "2688-15-1770"})
    assert page.calculate().understood == INPUT | {"rope": {"rope": "2688-15-1770"}}


def test_the_drive_has_the_inputs_of_its_type(visitor):
    electric = visitor.open("/calculations/hoist")
    hydraulic = electric.calculate({"drive_type": "hydraulic"})
    tables = "//*[@id='f-drive']//@data-table"
    assert "motors" in electric.all(tables)
    assert "hydraulic_motors" in set(hydraulic.all(tables)) - set(electric.all(tables))


def test_the_inputs_of_a_machine_are_not_offered_for_strength_alone(visitor):
    machine = visitor.open("/calculations/hoist")
    of_a_machine = "//*[@id='f-drum_support' or @id='f-upper_block' or @id='f-drum.ends']"
    assert len(machine.all(of_a_machine)) == 3
    assert not machine.calculate({"scope": "strength"}).all(of_a_machine)
    contradicted = machine.calculate({"scope": "strength", "drum_support": "pedestal"})
    assert contradicted.field("drum_support").get("aria-invalid")


def test_an_optional_section_is_switched_on_and_off_with_all_that_it_holds(visitor):
    without = visitor.open("/calculations/conveyor")
    assert without.all("//*[@role='switch']/@name") == ["drive", "drive.chain"]
    assert "drive" not in without.calculate({"drive.chain": "{}"}).understood
    driven = without.calculate({"drive": "{}"})
    assert driven.understood["drive"] == {}
    assert driven.calculate({"drive.chain": "{}"}).understood["drive"] == {"chain": {}}
    held = driven.hold()
    assert held.calculate().understood["drive"]["motor"]
    assert "drive" not in held.calculate({"drive": ""}).understood


def test_the_seats_of_a_shaft_are_rows_of_a_table(visitor):
    page = visitor.open("/calculations/shaft-assembly")
    rows = page.all("//fieldset[@id='f-seats']//tbody/tr")
    assert len(rows) == len(page.understood["seats"]) + 2


def test_the_duty_is_worked_out_and_brought_back_to_what_was_typed(visitor):
    asked = visitor.open(HOOK).press("work it out", {"capacity_t": "3,2", "_title": "Hook 7"})
    assert asked.address.startswith("/calculations/duty-class?")
    # 3 h on 250 days of 15 years is T6, and the example's spectrum L3: M7 by ISO 4301-1.
    page = asked.calculate({"daily_running_time_h": "3"})
    back = page.follow("← Back to the design, with the duty M7")
    assert back.understood == {"capacity_t": 3.2, "duty": "M7"}
    assert back.all("//input[@name='_title']/@value") == ["Hook 7"]


def test_a_part_of_ones_own_is_typed_in_by_its_columns(visitor):
    page = visitor.open("/calculations/rope").calculate({"_own": "rope"})
    assert "Breaking force" in page.text("own-part")
    own = {"rope": "Ours", "rope.diameter_mm": "20", "rope.breaking_force_kn": "300,5"}
    rope = {"designation": "Ours", "diameter_mm": 20, "breaking_force_kn": 300.5}
    assert page.calculate(own).understood["rope"] == rope


def test_rows_are_added_and_removed_without_a_script(visitor):
    page = visitor.open("/calculations/crane-stability")
    cleared = dict.fromkeys(page.all("//*[starts-with(@name, 'masses.1.')]/@name"), "")
    added = {"masses.4.mass_kg": "900", "masses.4.offset_m": "-2", "masses.4.height_m": "1"}
    page = page.calculate(cleared | added)
    assert [mass["mass_kg"] for mass in page.understood["masses"]] == [13000, 1700, 900]
    assert page.field("masses.2.mass_kg").value == "900"


def test_a_list_of_numbers_takes_semicolons_and_refuses_spaces(visitor):
    page = visitor.open("/calculations/crane-stability")
    assert page.calculate({"chart_radii_m": "3,5; 4;"}).understood["chart_radii_m"] == [3.5, 4]
    assert "semicolon between" in page.calculate({"chart_radii_m": "3 400"}).beside("chart_radii_m")


def test_a_ready_made_list_is_taken_alone_and_refused_beside_rows(visitor):
    page = visitor.open("/calculations/bearing-life").calculate({"load_steps": "heavy"})
    assert page.understood["load_steps"] == "heavy"
    assert "not both" in page.calculate({"load_steps.0.load_fraction": "1"}).text("refusal")


def test_an_input_too_long_for_an_address_is_still_answered_and_stored(visitor):
    sent = visitor.open("/calculations/crane-stability").understood
    sent["masses"] += [{"mass_kg": 20 + n, "offset_m": -0.25, "height_m": 1.5} for n in range(97)]
    page = Page(visitor, visitor.post("/calculations/crane-stability", typed(sent)))
    assert "too long for an address" in page.text("notice")
    assert page.calculate().understood == sent
    assert page.store(_file="report.docx").content.startswith(b"PK")


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("/calculations/no-such", 404),
        ("/calculations/a%3Fb", 404),
        (f"{HOOK}?capacity_t=1&capacity_t=2", 422),
        (f"{HOOK}?0=1", 422),
        (f"{HOOK}?=1&.=2&..=3&a.b.c.d.e.f.g.h.i.j.k=4", 422),
        (f"{HOOK}?capacity_t=%00&duty=%ff", 422),
        (f"{HOOK}?capacity_t=10&duty=M5&release=%00", 422),
        (f"{HOOK}?lang=de", 422),
        ("/calculations/drive-train?stages.0=1&stages.999.ratio=2&stages.00.x=3", 422),
        ("/catalog/no_such", 404),
        ("/catalog/ropes?offset=many", 422),
        ("/catalog/ropes?offset=1e2", 422),
        ("/reports/1", 404),
        ("/reports/1/secrets.txt", 404),
        ("/reports?verdict=maybe", 422),
        ("/docs/operations/none", 404),
        ("/docs/schemas/None", 404),
    ],
)
def test_a_bad_address_gets_a_page_that_says_why(visitor, address, status):
    page = visitor.open(address)
    assert page.status == status
    assert page.text(xpath="//*[@role='alert']")
