"""Inputs for property tests: a known good one, with a few of its values changed or added."""

import copy
from functools import cache

from hypothesis import strategies as st

from polispast_calc.methods import CALCULATIONS
from polispast_calc.request.parts import PartField
from polispast_calc.request.scalars import BooleanField, NumberField, OptionField, RowField
from polispast_calc.request.schema import ListField, ObjectField, SectionField, schema_of
from tests.calc.direct import CASES, answer, release


def good_inputs(calculation):
    cases = [case for case in CASES.values() if case["calculation"] == calculation]
    return [CALCULATIONS[calculation].example, *(c["input"] for c in cases if "expect" in c)]


def leaves(field):
    """Each input that is not a section or an object, however deep."""
    if isinstance(field, SectionField):
        return [leaf for variant in field.variants.values() for leaf in leaves(variant)]
    if isinstance(field, ObjectField):
        return [leaf for member in field.members.values() for leaf in leaves(member)]
    return [field]


def put(sent, path, value):
    *outer, name = path.split(".")
    for key in outer:
        if not isinstance(sent.get(key), dict):
            sent[key] = {key: sent[key]} if key in sent else {}
        sent = sent[key]
    sent[name] = value


@cache
def _starts(calculation):
    """Good inputs and their designs, each with the usual size of the numbers in it."""
    starts = []
    for sent in good_inputs(calculation):
        body = answer(calculation, sent, trace=True)
        usual = {f"{s['section']}.{s['name']}".lstrip("."): s["value"] for s in body["steps"]}
        usual |= {row["field"]: row["value"] for row in body["given"]}
        starts += [(body["input"], usual), (body["design"], usual)]
    return starts


@st.composite
def varied_input(draw, calculation):
    random = draw(st.randoms(use_true_random=True))
    start, usual = random.choice(_starts(calculation))
    sent = copy.deepcopy(start)
    fields = leaves(schema_of(CALCULATIONS[calculation]))
    stated = [field for field in fields if field.path in start] or fields
    for field in [random.choice(stated), *random.choices(fields, k=random.randrange(4))]:
        put(sent, field.path, _value(random, field, usual.get(field.path)))
    return sent


def _value(random, field, usual):
    if isinstance(field, NumberField):
        return _number(random, field, usual)
    if isinstance(field, OptionField):
        return random.choice(field.options(release()))
    if isinstance(field, BooleanField):
        return random.random() < 0.5
    if isinstance(field, RowField | PartField):
        name, row = random.choice(list(release().names(field.kind).items()))
        if isinstance(field, RowField) or random.random() < 0.6:
            return name
        return {n: _strayed(random, v) for n, v in row.columns.items() if random.random() < 0.97}
    if isinstance(field, ListField) and isinstance(usual, list):
        items = usual if random.random() < 0.7 else random.choices(usual, k=random.randint(1, 4))
        return [_strayed(random, item) for item in items]
    return usual


def _number(random, field, usual):
    limits = field.limits
    low = limits.at_least if limits.at_least is not None else (limits.above or 0) + 1e-6
    high = limits.at_most if limits.below is None else limits.below - 1e-6
    chance = random.random()
    if chance < 0.12:
        value = random.choice((low, high))
    elif chance < 0.75 and type(usual) in (int, float) and usual:
        value = usual * 3 ** random.uniform(-1, 1)
    else:
        value = random.uniform(low, high) if high <= 1000 else 10 ** random.uniform(-2, 5)
    value = min(max(value, low), high)
    return round(value) if field.whole else value


def _strayed(random, value):
    if isinstance(value, dict):
        return {name: _strayed(random, item) for name, item in value.items()}
    if type(value) in (int, float) and random.random() < 0.2:
        return type(value)(value * 10 ** random.uniform(-1, 1))
    return value
