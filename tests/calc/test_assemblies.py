"""How sections are joined: what may be passed, who wins, and what is worked out once."""

import ast
from functools import partial
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Annotated

import pytest

import polispast_calc
from polispast_calc.answer.bill import bill_of
from polispast_calc.answer.build import calculate, work_out
from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Calculation, Input, Reads, Section, bought, offer, select
from polispast_calc.engine.budget import TooMuchWork, work_budget
from polispast_calc.engine.glossary import glossary_of
from polispast_calc.engine.maths import up
from polispast_calc.methods import CALCULATIONS
from polispast_calc.methods.hoist.drum.geometry import GeometryInput
from polispast_calc.methods.hoist.drum.unit_input import DrumInput
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.threads import Thread
from polispast_common.messages import Message
from tests.calc.direct import answer, release

HOIST, ROPE = CALCULATIONS["hoist"], CALCULATIONS["rope"]
DEMAND = {"capacity_t": 32, "lift_height_m": 12, "hoist_speed_m_min": 12}
PACKAGE = Path(polispast_calc.__file__).parent


def assembly(method, **inputs):
    kind = type("Inputs", (Input,), {"__annotations__": dict.fromkeys(inputs, Section), **inputs})
    kind.__annotations__["duty"] = Duty
    return Calculation("test", kind, method, example={})


def crane(**geometry):
    """Three levels above the drum's geometry, to which it offers these inputs."""

    def design(sheet, given):
        drum = offer(partial(DrumInput, geometry=offer(partial(GeometryInput, **geometry))))
        sheet.run(given.hoist, HOIST.inputs(duty=given.duty, drum=drum, **DEMAND))

    offers = [f"drum.geometry.{name}" for name in geometry]
    return assembly(design, hoist=Section(HOIST, shares=["duty"], sets=DEMAND, offers=offers))


@pytest.mark.parametrize(
    "geometry",
    [{"spare_turns": 2.0}, {"layers": 2}, {"diameter_mm": 710.0}, {"middle_length_mm": 400.0}],
)
def test_a_value_offered_from_above_gives_the_hoist_that_sending_it_does(geometry):
    offered = calculate(crane(**geometry), release(), {"duty": "M5"})["sections"]["hoist"]
    sent = answer("hoist", DEMAND | {"duty": "M5", "drum": {"geometry": geometry}})
    assert offered == {name: sent[name] for name in offered}


def test_the_request_wins_over_an_offer():
    sent = {"duty": "M5", "hoist": {"drum": {"geometry": {"layers": 1}}}}
    body = calculate(crane(layers=2), release(), sent)
    assert body["sections"]["hoist"]["results"]["layers"] == 1


def run_rope(sheet, given):
    sheet.run(given.rope, ROPE.inputs(duty=given.duty, capacity_t=5.0))


@pytest.mark.parametrize(
    ("declared", "complaint"),
    [
        ({"shares": ["duty"]}, r"passed \['capacity_t'\], which it neither sets nor offers"),
        ({"sets": ["capacity_t"]}, r"say whether rope shares \['duty'\]"),
        ({"shares": ["duty", "rule_set"], "sets": ["capacity_t"]}, "cannot share"),
        ({"shares": ["duty"], "sets": ["capacity_t", "colour"]}, r"cannot be passed \['colour'\]"),
    ],
)
def test_a_slip_in_the_wiring_raises(declared, complaint):
    with pytest.raises(TypeError, match=complaint):
        calculate(assembly(run_rope, rope=Section(ROPE, **declared)), release(), {"duty": "M5"})


def test_what_an_inner_assembly_sets_cannot_be_offered_from_above():
    section = Section(HOIST, shares=["duty"], offers=["drum.wall.length_mm"])
    assembly(None, hoist=section)
    with pytest.raises(TypeError, match="cannot be passed"):
        _ = section.passes


@pytest.mark.parametrize("name", [name for name, one in CALCULATIONS.items() if one.sections])
def test_each_declared_section_agrees_with_itself(name):
    for section in CALCULATIONS[name].sections.values():
        for variant in section.variants.values() or [section]:
            assert variant.passes >= variant.shared | variant.sets


def test_a_section_is_worked_out_once_for_its_inputs_and_for_one_request():
    sheets = []

    def design(sheet, given):
        for capacity_t in (5.0, 8.0, 5.0):
            rope = ROPE.inputs(duty=given.duty, capacity_t=capacity_t)
            sheets.append(sheet.try_out(given.rope, rope).sheet)

    twice = assembly(design, rope=Section(ROPE, shares=["duty"], sets=["capacity_t"]))
    for _ in range(2):
        work_out(twice, release(), {"duty": "M5"})
    assert [sheets.index(sheet) for sheet in sheets] == [0, 1, 0, 3, 4, 3]


def test_a_label_of_several_meanings_is_not_inherited():
    glossary = glossary_of(CALCULATIONS["hook-block"])
    assert glossary.term("trunnion_arm_mm").label
    with pytest.raises(LookupError):
        glossary.term("height_mm")


def test_a_search_does_not_swallow_the_end_of_its_budget():
    with work_budget(20), pytest.raises(TooMuchWork, match="more than 20 variants"):
        answer("hoist", HOIST.example)


def test_the_bill_exists_without_a_trace_and_sums_to_the_sheets_mass():
    sent = {"capacity_t": 10, "axle_hole_mm": 70, "thickness_mm": 20, "width_mm": 140}
    sheet = work_out(CALCULATIONS["side-plate"], release(), sent)
    # Two plates 280 between holes of 70, with round ends.
    volume_mm3 = 20 * (280 * 140 + 3.14159265 * (140**2 - 2 * 70**2) / 4)
    assert sheet.mass_kg == pytest.approx(2 * 7.85e-6 * volume_mm3)
    untraced = bill_of(work_out(HOIST, release(), HOIST.example), Voice("en"))
    traced = answer("hoist", HOIST.example, trace=True)
    assert untraced == {name: traced[name] for name in untraced}


@pytest.mark.parametrize("name", CALCULATIONS)
def test_a_line_is_named_by_its_parent_and_role(name):
    bill = bill_of(work_out(CALCULATIONS[name], release(), CALCULATIONS[name].example), Voice("en"))
    places = [(line["parent"], line["role"]) for line in bill["bill"]]
    assert len(set(places)) == len(places)
    assert {parent for parent, _ in places} <= {one["path"] for one in bill["assemblies"]}


class NutInput(Input):
    design_load_n: float
    thread: Annotated[Thread, Reads("major_mm")]
    height_mm: float | None = None
    allowable_pressure_mpa: float | None = None


def design_nut(sheet, given):
    def check(sheet, thread):
        sheet.part("thread", thread)
        height_mm = sheet.size("height_mm", lambda: up(1.2 * thread.major_mm, 1))
        sheet.fit("min_height", lambda: height_mm >= thread.major_mm)

    sheet.rule("allowable_pressure_mpa")
    select(sheet, iter([given.thread]), check, promising=bool, shortlist=[given.thread])


def test_a_leaf_written_for_the_first_release_still_runs():
    nut = Calculation("hook-nut", NutInput, design_nut, example={})
    nut.bill(lambda sheet: [bought("nut", Message("Nut"), sheet.parts["thread"], 2)])
    body = calculate(nut, release(), {"design_load_n": 1e5, "thread": "M42"}, trace=True)
    assert (body["verdict"], body["design"]["height_mm"]) == ("pass", 51)
    assert [(line["designation"], line["quantity"]) for line in body["bill"]] == [("M42", 2)]


def test_no_file_imports_in_a_circle():
    files = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        ): path
        for path in PACKAGE.rglob("*.py")
    }
    graph = {
        module: {
            f"{node.module}.{name.name}" if f"{node.module}.{name.name}" in files else node.module
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.ImportFrom)
            for name in node.names
        }
        for module, path in files.items()
    }
    assert files.keys() <= set(TopologicalSorter(graph).static_order())
