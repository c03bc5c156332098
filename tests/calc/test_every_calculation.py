"""What holds for each calculation, whatever it calculates."""

import json
import os

import pytest
from hypothesis import HealthCheck, Phase, given, settings

from polispast_calc.engine.glossary import glossary_of
from polispast_calc.engine.inputs import declarations
from polispast_calc.methods import CALCULATIONS
from polispast_calc.request.parts import PartField
from polispast_calc.request.scalars import NumberField, OptionField
from polispast_calc.request.schema import schema_of
from polispast_common.faults import Fault, Faults
from tests.calc.direct import answer, faults, refused, sections
from tests.calc.trace_check import flaws
from tests.calc.varied import good_inputs, leaves, put, varied_input

each_calculation = pytest.mark.parametrize("calculation", CALCULATIONS)
seeded = settings(
    max_examples=int(os.environ.get("PROPERTY_EXAMPLES", "25")),
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)


def machine(body):
    """What a design posted back must reproduce."""
    return {
        prefix: (
            {role: part["designation"] for role, part in section["parts"].items()},
            {name: check["passed"] for name, check in section["checks"].items()},
        )
        for prefix, section in sections(body)
    }


def assert_sound(calculation, body):
    json.dumps(body, allow_nan=False)
    assert flaws(body) == []
    again = answer(calculation, body["design"])
    assert again["verdict"] == body["verdict"]
    held, found = machine(again), machine(body)
    assert held.keys() == found.keys()
    for prefix, (parts, checks) in found.items():
        assert held[prefix][0] == parts
        # A part that is given may bring a check of its fit that a selected one meets by design.
        assert held[prefix][1].items() >= checks.items()


@each_calculation
def test_the_example_passes(calculation):
    assert answer(calculation, CALCULATIONS[calculation].example)["verdict"] == "pass"


@each_calculation
def test_each_case_is_traced_truly_and_its_design_posts_back(calculation):
    for sent in good_inputs(calculation):
        body = answer(calculation, sent, trace=True)
        assert_sound(calculation, body)
        assert body["results"] == answer(calculation, sent)["results"]


@each_calculation
def test_any_allowed_input_is_answered_soundly_or_refused(calculation):
    @seeded
    @given(varied_input(calculation))
    def holds(sent):
        try:
            body = answer(calculation, sent, trace=True)
        except (Fault, Faults) as refusal:
            assert "{" not in str(refusal)
        else:
            assert_sound(calculation, body)

    holds()


@each_calculation
def test_each_input_and_option_has_a_label(calculation):
    glossary = glossary_of(CALCULATIONS[calculation])
    members = schema_of(CALCULATIONS[calculation]).members
    for name in CALCULATIONS[calculation].plain_inputs:
        assert glossary.term(name).label
        inner = getattr(members[name], "item", members[name])
        for column in declarations(inner.inputs) if hasattr(inner, "inputs") else ():
            assert glossary.term(f"{name}.{column}").label
        if type(members[name]) is OptionField:
            words = [o for o in members[name].options(None) if isinstance(o, str) and o.islower()]
            assert [word for word in words if not glossary.option(name, word)] == []


@each_calculation
@pytest.mark.parametrize("bad", [-1e10, float("nan"), 1e308, "ten", [1], True])
def test_a_bad_number_is_refused_by_name_wherever_it_stands(calculation, bad):
    sent = dict(answer(calculation, CALCULATIONS[calculation].example)["input"])
    fields = leaves(schema_of(CALCULATIONS[calculation]))
    paths = {field.path for field in fields if isinstance(field, NumberField)}
    for path in paths:
        put(sent, path, bad)
    assert set(refused(calculation, sent)) >= paths


@each_calculation
def test_missing_inputs_unknown_inputs_and_unknown_parts_are_refused_together(calculation):
    members = schema_of(CALCULATIONS[calculation]).members
    parts = {name for name, field in members.items() if isinstance(field, PartField)}
    required = {name for name, field in members.items() if field.required} - parts
    found = faults(calculation, dict.fromkeys(parts, "no such part") | {"colour": "red"})
    assert {fault.field: fault.code for fault in found} == {
        **dict.fromkeys(required, "required"),
        **dict.fromkeys(parts, "unknown_part"),
        "colour": "unknown_input",
    }
