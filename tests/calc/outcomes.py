"""What a request comes to, in the forms that the tests of safety compare."""

import copy
import random
import re
from functools import cache

from polispast_calc.answer.build import work_out
from polispast_calc.answer.design import design_of, plain
from polispast_calc.answer.summary import walk
from polispast_calc.methods import CALCULATIONS
from polispast_calc.request.scalars import NumberField
from polispast_calc.request.schema import schema_of
from polispast_common.dotted import flat
from polispast_common.faults import Fault, Faults
from tests.calc.direct import release
from tests.calc.varied import good_inputs, leaves, put

_LOAD = re.compile(
    r"(load|force|torque|moment|reaction|power|capacity|throughput|pressure|tension)"
    r"_(n|nm|kw|t|t_h|pa|mpa)$"
)
# A strength, a setting of the machine or a reading, though it is named like a load.
_NO_LOAD = re.compile(r"^(allowable|max|min|measured|initial|slack|take_up|brake|engine)_|preload")
_OF_AN_INPUT = ("outside_recommended_range", "input_assumed", "unused_input")
"""Warnings that speak of an input itself, and not of what it did."""


def worked(calculation, sent):
    """The finished sheet, or None if the request is refused."""
    try:
        return work_out(CALCULATIONS[calculation], release(), sent)
    except (Fault, Faults):
        return None


def changed(sent, path, value):
    sent = copy.deepcopy(sent)
    put(sent, path, value)
    return sent


@cache
def fields_of(calculation):
    return {field.path: field for field in leaves(schema_of(CALCULATIONS[calculation]))}


def loads_in(calculation, sent):
    """The loads that a request states, by their paths. They are known by their names."""
    fields = fields_of(calculation)
    return {
        path: value
        for path, value in flat(sent)
        if isinstance(fields.get(path), NumberField) and value
        if _LOAD.search(name := path.rpartition(".")[2]) and not _NO_LOAD.search(name)
    }


def requests_of(calculation, most):
    """The example and some of the cases, the same in each run; each with its design."""
    example, *cases = good_inputs(calculation)
    for sent in [example, *random.Random(calculation).sample(cases, len(cases))][:most]:
        sheet = worked(calculation, sent)
        understood = plain(sheet.given)
        yield understood, design_of(sheet, understood)


def machine(sheet):
    """Each part, and each line of the bill with its quantity and sizes."""
    found = {}
    for prefix, section in walk(sheet):
        found |= {f"{prefix}{role}": part.designation for role, part in section.parts.items()}
        for line in section.lines:
            sizes = {"quantity": line.quantity, **(line.sizes or {})}
            found |= {f"{prefix}{line.role}.{n}": round(v, 6) for n, v in sizes.items()}
            material = getattr(line.material, "designation", None) or repr(line.material)
            found[f"{prefix}{line.role}.material"] = material
        found |= {f"{prefix}{name}.count": count for name, count in section.counts.items()}
    return found


def checks(sheet):
    """By path: whether it passed, and its name in its own calculation."""
    return {
        prefix + name: (check.passed, f"{section.calculation.id}.{name}")
        for prefix, section in walk(sheet)
        for name, check in section.checks.items()
    }


def everything(sheet):
    """The results, the checks, the machine, and what is said of them."""
    return machine(sheet), [
        (
            prefix,
            section.results,
            section.scope,
            list(section.not_checked),
            [one.code for one in section.warnings if one.code not in _OF_AN_INPUT],
            [(c.name, repr(c.value), c.limit) for c in section.checks.values()],
            [(line.order() if callable(line.order) else line.order) for line in section.lines],
        )
        for prefix, section in walk(sheet)
    ]


def named_unused(sheet):
    """The last word of each input that a warning calls unused."""
    return {
        name.rpartition(".")[2]
        for _, section in walk(sheet)
        for warning in section.warnings
        if warning.code == "unused_input"
        for name in re.findall(r"[\w.]*\w", str(warning.message))
    }
