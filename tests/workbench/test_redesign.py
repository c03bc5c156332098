"""Repairing a design, choosing its parts, and comparing it with others."""

import pytest

from polispast_common.dotted import flat
from tests.servers import INPUT

HOIST = "/calculations/hoist"
REPAIR = "Find what to replace"
REPAIR_AGAIN = "Repair again, keeping what is ticked"


@pytest.fixture
def overloaded(visitor):
    return visitor.open("/calculations/hook-block").hold().calculate({"capacity_t": "12.5"})


def test_each_failure_leads_to_fields_that_are_marked(overloaded):
    failures = overloaded.all("//*[@id='checks']/table[1]//tr")
    assert len(failures) > 3
    for failure in failures:
        label, fields = failure.xpath(".//button/text()")[0], failure.xpath(".//a/@href")
        assert fields
        assert all(label in overloaded.beside(one.removeprefix("#f-")) for one in fields)
    assert "Rating of the hook" in overloaded.beside("hook.hook")


def test_one_button_repairs_and_says_what_it_replaced_and_why(server, overloaded):
    asked = {"input": overloaded.understood}
    found = server.post("/v1/calculations/hook-block/repair", json=asked).json()
    page = overloaded.press(REPAIR)
    kept = page.all("//table//input/@name")
    assert kept == [f"_keep.{change['field']}" for change in found["changes"]]
    hook = page.text(xpath="//tr[.//@name='_keep.hook.hook']")
    assert " 16 17 " in hook  # GOST 6627: 10 t and 12.5 t
    assert "Rating of the hook" in hook
    taken = page.follow("Take these changes")
    assert "The design passes" in taken.text("verdict")
    assert taken.understood["capacity_t"] == 12.5


def test_a_part_that_is_kept_stays_kept_until_it_is_unticked(overloaded):
    page = overloaded.press(REPAIR).press(REPAIR_AGAIN, {"_keep.hook.hook": "1"})
    assert "Rating of the hook" in page.text("refusal")
    assert "No repair" in page.press(REPAIR_AGAIN).text()
    assert "Changes needed" in page.press(REPAIR_AGAIN, {"_keep.hook.hook": ""}).text()


@pytest.mark.parametrize("button", [REPAIR, "Replace: Hook"])
def test_a_bad_figure_leads_back_to_its_field(overloaded, button):
    page = overloaded.press(button, {"capacity_t": "many"})
    assert "is not a number" in page.beside("capacity_t")


def test_parts_are_rated_at_the_duty_and_those_that_pass_come_first(visitor):
    asked = INPUT | {"duty": "M7", "_part": "drive.gearbox", "_words": "Ц2-400"}
    page = visitor.open(f"{HOIST}/parts", asked)
    assert "4250 N·m" in page.text(xpath="//tr[.//@value='Ц2-400-24.9']")

    brakes = visitor.open(HOIST).press("Replace: Brake")
    passing = [bool(row.find_class("pass")) for row in brakes.all("//tbody/tr")]
    assert passing == sorted(passing, reverse=True)
    assert set(passing) == {True, False}


def test_a_chosen_part_is_followed_by_what_else_moved_and_can_be_undone(visitor):
    chosen = visitor.open(HOIST).press("Replace: Brake").press("Choose: ТКГ-300")
    assert chosen.understood == INPUT | {"drive": {"brake": "ТКГ-300"}}
    assert "Brake ТКГ-200 → ТКГ-300" in chosen.text("moved")
    assert "-Т300" in chosen.text("moved")  # the coupling carries the brake's wheel
    assert chosen.follow("Undo").understood == INPUT
    assert not chosen.calculate({"lift_height_m": "10"}).text("moved")


def test_the_alternatives_stand_beside_the_design_and_are_filtered_and_compared(server, visitor):
    demand = INPUT | {"reeving_ratio": 3}
    own = server.post("/v1/calculations/hoist", json=demand).json()["results"]
    ranked = "/v1/calculations/hoist/alternatives?rank=machine_mass_kg"
    items = server.post(ranked, json=demand).json()["items"]
    page = visitor.open(HOIST, dict(flat(demand))).press("Alternatives")
    masses = "//*[contains(@class, 'designs')]//tbody/tr/td[2]/text()[1]"
    assert [int(mass) for mass in page.all(masses)] == [
        round(one["machine_mass_kg"]) for one in (own, *items)
    ]
    assert len(page.all("//circle")) == 3 * (len(items) + 1)
    assert len(page.all("//svg/a[@class='current']")) == 3

    page = page.press("Show", {"_layers": "1", "_sort": "drum_length_mm", "_pick.2": "1"})
    single = [one for one in items if one["layers"] == 1]
    assert len(page.all(masses)) == len(single) + 1 < len(items)
    assert "Your design No. 2" in page.text("side-by-side")
    assert page.follow("Open").understood == items[1]["input"]
    shortest = min(single, key=lambda one: one["drum_length_mm"])
    assert visitor.open(page.all("//tbody/tr/th/a/@href")[0]).understood == shortest["input"]


def test_a_hoist_that_cannot_pass_has_alternatives_once_its_parts_may_change(visitor):
    small = INPUT | {"capacity_t": 2, "hook_block.hook": "5"}
    page = visitor.open(f"{HOIST}/alternatives", small)
    assert "No design passes" in page.text("notice")
    freed = page.press("Show", {"_free": "1"})
    assert "Your design ✕ FAILS" in freed.text("designs")
    assert "The design passes" in freed.follow("Open").text("verdict")
