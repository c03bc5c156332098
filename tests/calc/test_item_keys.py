"""An item's key changes when the item does, with those of the assemblies around it, and only then.

Each part and each dimension that an example's design holds is changed in turn.
"""

import copy
from collections import Counter
from random import Random

import pytest

from polispast_calc.answer.bill import bill_of
from polispast_calc.answer.build import work_out
from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Release
from polispast_calc.methods import CALCULATIONS
from polispast_calc.request.parts import PartField
from polispast_calc.request.scalars import NumberField
from polispast_calc.request.schema import schema_of
from polispast_catalog.shipped import shipped_release
from polispast_common.dotted import flat
from polispast_common.faults import Fault, Faults
from tests.calc.direct import example_design, release
from tests.calc.outcomes import changed
from tests.calc.varied import leaves

# All that tells the shop or the buyer what one unit is.
WHAT_IT_IS = ("kind", "table", "designation", "sizes", "material_key", "blank", "unit_mass_kg")


def bill(calculation, sent, lang="en", catalog=None, traced=False):
    sheet = work_out(CALCULATIONS[calculation], catalog or release(), sent, traced=traced)
    return bill_of(sheet, Voice(lang))


def neighbours(calculation):
    """For each value that the design added to the example: its path, and the bill with another."""
    random, held = Random(calculation), dict(flat(example_design(calculation)))
    asked = dict(flat(CALCULATIONS[calculation].example))
    fields = {field.path: field for field in leaves(schema_of(CALCULATIONS[calculation]))}
    for path in sorted(held.keys() & fields.keys() - asked.keys()):
        field, value = fields[path], held[path]
        if isinstance(field, PartField):
            names = list(dict.fromkeys(row.designation for row in release().rows(field.kind)))
            place = names.index(value) if value in names else 0
            others = [name for name in names[max(place - 3, 0) : place + 4] if name != value]
        elif isinstance(field, NumberField):
            others = [value + 1, value - 1] if field.whole else [value * 1.1, value * 0.9]
        else:
            continue
        for other in random.sample(others, len(others)):
            try:
                yield path, bill(calculation, changed(example_design(calculation), path, other))
            except (Fault, Faults):
                continue
            break


def lines(found):
    return {(line["parent"], line["role"]): line for line in found["bill"]}


def keys(found):
    return [one["item_key"] for one in (*found["bill"], *found["assemblies"])]


def contents(found, path):
    """How much of each item is in the assembly, through every level."""
    total = Counter()
    for line in found["bill"]:
        if not path or f"{line['parent']}.".startswith(f"{path}."):
            total[line["parent"], line["item_key"]] += line["quantity"]
    return total


@pytest.mark.parametrize("calculation", CALCULATIONS)
def test_a_key_changes_with_its_item_and_its_parents_with_it_and_no_other(calculation):
    before = bill(calculation, example_design(calculation))
    assert len(lines(before)) == len(before["bill"]), "a parent and a role name one line"
    assemblies = {one["path"]: one["item_key"] for one in before["assemblies"]}
    assert {line["parent"] for line in before["bill"]} <= assemblies.keys()
    for path, after in neighbours(calculation) if before["bill"] else ():
        for place in lines(before).keys() & lines(after).keys():
            old, new = lines(before)[place], lines(after)[place]
            differing = [name for name in WHAT_IT_IS if old[name] != new[name]]
            if old["role"].endswith("fittings") and differing == ["unit_mass_kg"]:
                differing = []  # a set's mass is estimated as a share of what it is fitted to
            # An order also tells a rope's length and a brake's setting, which make no other item.
            if old["kind"] != "material" and old["table"] != "brakes":
                differing += ["order"] * (old["order"] != new["order"])
            assert (old["item_key"] != new["item_key"]) == bool(differing), (path, place, differing)
        for one in after["assemblies"]:
            is_another = contents(before, one["path"]) != contents(after, one["path"])
            assert (assemblies.get(one["path"]) != one["item_key"]) == is_another, (path, one)


@pytest.fixture(scope="module")
def another_release():
    """Every brake has a new source, and no brake another figure."""
    content = copy.deepcopy(shipped_release()) | {"release": "0123456789ab"}
    for row in content["tables"]["brakes"]["rows"]:
        row |= {"source": "Our own test", "evidence": "user"}
    return Release(content)


@pytest.mark.parametrize("calculation", CALCULATIONS)
def test_keys_are_the_same_in_any_language_and_release_however_the_design_was_reached(
    calculation, another_release
):
    designed = bill(calculation, CALCULATIONS[calculation].example, traced=True)
    held = bill(calculation, example_design(calculation), "uk", another_release)
    assert keys(held) == keys(designed)


@pytest.mark.parametrize(
    ("path", "roles", "parents"),
    [
        ("drum.wall.wall_mm", {"drum"}, {"", "drum"}),
        ("hook_block.nut.outer_diameter_mm", {"nut"}, {"", "hook_block"}),
        (
            "hook_block.crosshead.trunnion_diameter_mm",
            {"crosshead", "side_plate"},
            {"", "hook_block"},
        ),
    ],
)
def test_a_size_that_no_designation_shows_makes_another_item(path, roles, parents):
    held = example_design("hoist")
    before = bill("hoist", held)
    after = bill("hoist", changed(held, path, dict(flat(held))[path] + 5))
    new = set(keys(after)) - set(keys(before))
    assert {line["role"] for line in after["bill"] if line["item_key"] in new} == roles
    assert {one["path"] for one in after["assemblies"] if one["item_key"] in new} == parents


def test_a_row_that_is_ordered_for_another_climate_is_another_item():
    def motor(outdoor):
        held = example_design("travel-drive") | {
            "outdoor": outdoor,
            "wind_area_m2": 20 if outdoor else None,
        }
        return lines(bill("travel-drive", held))["", "motor"]

    indoor, outdoor = motor(False), motor(True)
    assert ("У2" in indoor["order"], "У1" in outdoor["order"]) == (True, True)
    assert indoor["item_key"] == f"motors:{outdoor['designation']}" != outdoor["item_key"]


def test_a_row_has_its_table_and_designation_for_a_key_however_it_was_typed():
    sent = CALCULATIONS["hoist"].example | {"rope": "2688 – 15 – 1770"}
    assert "ropes:2688-15-1770" in keys(bill("hoist", sent))


def test_a_part_of_ones_own_is_known_by_its_figures_not_by_its_name():
    def key(**figures):
        bearing = {"designation": "8212", "bore_mm": 60, "static_rating_kn": 300} | figures
        sent = {"capacity_t": 10, "duty": "M5", "thrust_bearing": bearing}
        return bill("hook-thrust-bearing", sent)["bill"][0]["item_key"]

    assert key() == key(bore_mm=60.0)
    assert len({key(), key(bore_mm=65), "thrust_bearings:8212"}) == 3
