"""Three properties of every calculation, found from its declaration and its cases.

`SAFETY_DEPTH=20` tries twenty times as many requests and inputs.
"""

import os
import random
from itertools import pairwise

import pytest

from polispast_calc.answer.summary import walk
from polispast_calc.methods import CALCULATIONS
from polispast_calc.request.parts import PartField
from polispast_calc.request.scalars import BooleanField, NumberField, OptionField, RowField
from polispast_common.dotted import flat
from tests.calc.direct import release
from tests.calc.outcomes import (
    changed,
    checks,
    everything,
    fields_of,
    loads_in,
    machine,
    named_unused,
    requests_of,
    worked,
)

DEPTH = int(os.environ.get("SAFETY_DEPTH", "1"))

MAY_TIE = {
    "relubricated": "a maintenance-free rod end may be the first that passes either way",
    "load_type": "some sliding pairs wear alike under a pulsating and an alternating load",
    "measurement_tolerance_pct": "a measurement may be near no rounder figure at any tolerance",
    "duty_cycle_pct": "it picks a motor's or a brake's rating, and some parts have only one",
    "service": "for a sheave it only sets a least duty group, which the duty may already meet",
    "layers": "GOST 33710 gives some duties one rope factor for any number of layers",
    "surface": "several layers at a given pitch wind alike on a smooth drum and a grooved one",
    "rotation_resistant": "it picks a row of GOST 33710, and several rows have one factor",
    "plastic_coated": "it picks a row of GOST 33710, and several rows have one factor",
}
"""Inputs that are read, but whose values all come to one answer in some requests; and why."""

TWO_SIDED = {
    ("compression-spring.deflection_error", "force_n"): "the force must match the deflection",
    ("conveyor-take-up.max_weight", "tension_n"): "a weight can be too heavy for a slack belt",
    ("conveyor-take-up.belt_strength", "tension_n"): "less of a given weight is then in excess",
    ("conveyor-take-up.travel", "tension_n"): "less of a given weight is then in excess",
    ("crane-output.annual_output", "capacity_t"): "a crane that lifts more handles more",
    ("friction-clutch.torque", "axial_force_n"): "that force is what presses the faces",
    ("hoist.suspended_mass", "capacity_t"): "the block's allowance is a share of the load",
    ("travel-drive.start_time", "wind_pressure_pa"): "with no ramp that grips, adhesion fails",
}
"""A check that more of an input can mend, the end of that input's name, and why."""

each_calculation = pytest.mark.parametrize("calculation", CALCULATIONS)


def how_many(calculation, of_a_leaf, of_an_assembly):
    return DEPTH * (of_an_assembly if CALCULATIONS[calculation].sections else of_a_leaf)


def other_demands(calculation, sent):
    for path, load in loads_in(calculation, sent).items():
        yield from ((path, load * times) for times in (0.7, 1.5))
    fields = fields_of(calculation).values()
    duties = [f for f in fields if isinstance(f, RowField) and f.kind.table == "duty_groups"]
    yield from ((field.path, duty) for field in duties for duty in ("M3", "M7"))
    factors = [f for f in fields if isinstance(f, NumberField) and "safety" in f.path]
    for field in random.Random(calculation).sample(factors, min(len(factors), 3 * DEPTH)):
        low = field.limits.at_least or 1
        yield from ((field.path, min(low * times, field.limits.at_most)) for times in (1.1, 3))


@each_calculation
def test_a_design_is_the_same_machine_under_another_load_duty_or_safety_factor(calculation):
    moved = {}
    for sent, design in requests_of(calculation, how_many(calculation, 6, 2)):
        held = machine(worked(calculation, design))
        for path, value in other_demands(calculation, sent):
            if sheet := worked(calculation, changed(design, path, value)):
                now = machine(sheet)
                for name in held.keys() | now.keys():
                    if held.get(name) != now.get(name):
                        moved[name] = f"{held.get(name)} is {now.get(name)} at {path}={value}"
    assert not moved, str(moved)


def values_for(field, stated):
    """Far enough apart that an input behind a floor or a cap still shows."""
    if isinstance(field, BooleanField):
        return [True, False]
    if isinstance(field, OptionField):
        return list(field.options(release()))
    if isinstance(field, RowField | PartField):
        names = list(release().names(field.kind))
        return names[:: max(1, len(names) // 4)]
    if not isinstance(field, NumberField):
        return []
    limits = field.limits
    usual = [stated * times for times in (1.1, 0.9, 3, 0.3)] if stated else []
    ends = [limits.at_least or 0, *([limits.at_most] if limits.at_most < 1e4 else [])]
    values = [*usual, *ends, 1.2, 2, 0.3, 30, 700, 20000, 0.01, 1e6]
    if field.path.rpartition(".")[2].startswith(("min_", "max_")):  # it shows only where it binds
        values += [1.4**power for power in range(-4, 26)]
    return [v for v in (round(v) if field.whole else v for v in values) if limits.admit(v)]


def is_dropped(calculation, sent, field, unchanged):
    """Whether two values or more were accepted, and none moved anything or was called unused.

    A bound on a selection may instead leave no candidate.
    """
    name, accepted = field.path.rpartition(".")[2], 0
    for value in dict.fromkeys(values_for(field, dict(flat(sent)).get(field.path))):
        if sheet := worked(calculation, changed(sent, field.path, value)):
            if name in named_unused(sheet) or everything(sheet) != unchanged:
                return False
            accepted += 1
        elif name.startswith(("min_", "max_")):
            return False
    return accepted > 1


@each_calculation
def test_each_input_moves_the_answer_or_is_called_unused(calculation):
    """A required input cannot be left out, so it need only count in some request, as a tie."""
    pick, fields = random.Random(calculation), list(fields_of(calculation).values())
    idle = [field for field in fields if field.required or field.path in MAY_TIE]
    fields = [f for f in fields if not (f.required or f.path.rpartition(".")[2] in MAY_TIE)]
    own = [field for field in fields if "." not in field.path]
    nested = [field for field in fields if "." in field.path]
    dropped = {}
    for request in requests_of(calculation, how_many(calculation, 6, 1)):
        # An assembly takes long to design anew, and its sections are tried so by themselves.
        for sent in request[1:] if CALCULATIONS[calculation].sections else request:
            sheet = worked(calculation, sent)
            # In an incomplete answer, an input may serve only a check that is said not to be made.
            complete = not any(section.not_checked for _, section in walk(sheet))
            unchanged = everything(sheet)
            idle = [field for field in idle if is_dropped(calculation, sent, field, unchanged)]
            for field in (own + pick.sample(nested, min(len(nested), 6 * DEPTH))) * complete:
                if field.path not in dropped and is_dropped(calculation, sent, field, unchanged):
                    dropped[field.path] = sent
    dropped |= {field.path: "in every request" for field in idle}
    assert not dropped, str(dropped)


@each_calculation
def test_more_load_never_mends_a_check(calculation):
    mended = {}
    for sent, design in requests_of(calculation, how_many(calculation, 6, 2)):
        for path, load in loads_in(calculation, sent).items():
            requests = [changed(design, path, load * times) for times in (0.2, 0.6, 1, 1.3, 2, 5)]
            sheets = filter(None, (worked(calculation, one) for one in requests))
            for lighter, heavier in pairwise(map(checks, sheets)):
                for check, (passed, name) in lighter.items():
                    # A check that is no longer made has been mended too.
                    if not passed and heavier.get(check, (True,))[0]:
                        mended[name, path] = design
    for name, end in TWO_SIDED:
        mended = {
            k: design for k, design in mended.items() if k[0] != name or not k[1].endswith(end)
        }
    assert not mended, str(mended)
