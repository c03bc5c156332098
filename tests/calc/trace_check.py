"""What must hold of any traced answer, checked from the outside as a reader of a report would."""

import math
import re
from collections import defaultdict

from polispast_calc.engine.glossary import glossary_of
from polispast_calc.methods import CALCULATIONS
from tests.calc.direct import sections

FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sqrt", "cbrt", "exp", "log10", "floor", "pi")},
    "ln": math.log,
    "sin_deg": lambda x: math.sin(math.radians(x)),
    "cos_deg": lambda x: math.cos(math.radians(x)),
    "tan_deg": lambda x: math.tan(math.radians(x)),
    "asin_deg": lambda x: math.degrees(math.asin(x)),
    "acos_deg": lambda x: math.degrees(math.acos(x)),
    "atan_deg": lambda x: math.degrees(math.atan(x)),
    "inv_deg": lambda x: math.tan(math.radians(x)) - math.radians(x),
    "up": lambda x, step: step * math.ceil(x / step - 1e-9),
    "down": lambda x, step: step * math.floor(x / step + 1e-9),
    "nearest": lambda x, step: step * math.floor(x / step + 0.5 + 1e-9),
}
RESULT_TYPES = {
    "number": lambda value: type(value) in (int, float),
    "text": lambda value: isinstance(value, str),
    "boolean": lambda value: isinstance(value, bool),
    "numbers": lambda value: all(type(item) in (int, float) for item in value),
    "texts": lambda value: all(isinstance(item, str) for item in value),
    "table": lambda value: all(isinstance(item, dict) for item in value),
}


def flaws(body):
    return [*_misprints(body), *_clashes(body), *_undeclared(body)]


def _misprints(body):
    """The formula with its numbers gives the value; a condition comes out as was judged."""
    for step in body["steps"]:
        if step["numbers"] and step["origin"] == "formula":
            printed = eval(step["numbers"], dict(FUNCTIONS))
            if not math.isclose(printed, step["value"], rel_tol=6e-4, abs_tol=1e-9):
                yield f"{step['name']}: {step['numbers']} is not {step['value']}"
        elif step["numbers"] and not _holds(step["numbers"]):
            yield f"{step['name']} does not meet {step['numbers']}"
    for prefix, section in sections(body):
        for name, check in section["checks"].items():
            if check["numbers"] and _holds(check["numbers"]) != check["passed"]:
                yield f"{prefix}{name}: {check['numbers']} reads as {not check['passed']}"


def _holds(condition):
    left, relation, right = re.split(r" ([<>=]=|[<>]) ", condition)
    value, limit = eval(left, dict(FUNCTIONS)), eval(right, dict(FUNCTIONS))
    if relation.endswith("=") and abs(value - limit) <= 1e-9 * abs(limit):
        return True
    return eval(f"value {relation} limit")


def _clashes(body):
    """Within a section a symbol has one meaning and one value, and each term has a symbol."""
    for prefix, section in sections(body):
        steps = [step for step in body["steps"] if step["section"] == prefix[:-1]]
        terms = [t for line in (*steps, *section["checks"].values()) for t in line["terms"].items()]
        yield from (f"{prefix}{name} has no symbol" for name, term in terms if not term["symbol"])
        meanings, values = defaultdict(set), defaultdict(set)
        for quantity in (*steps, *(term for _, term in terms)):
            meanings[quantity["symbol"]].add((quantity["label"], quantity["unit"]))
            if type(quantity["value"]) in (int, float):
                values[quantity["symbol"]].add(float(f"{quantity['value']:.9g}"))
        for symbol in meanings.keys() - {""}:
            if len(meanings[symbol]) > 1 or len(values[symbol]) > 1:
                yield f"{prefix}{symbol} stands for {meanings[symbol]}, {values[symbol]}"


def _undeclared(body):
    """Each result is one that the calculation says it has, and of the type that it says."""
    for prefix, section in sections(body):
        glossary = glossary_of(CALCULATIONS[section["calculation"]])
        declared = glossary.results if section["purpose"] else glossary.subsection_results
        for name, value in section["results"].items():
            if name not in declared:
                yield f"{prefix}{name} is not among the glossary's results"
            elif value is not None and not RESULT_TYPES[declared[name].type](value):
                yield f"{prefix}{name} is not of the type {declared[name].type}"
        for role in section["parts"].keys() - glossary.parts.keys():
            yield f"{prefix}{role} is not among the glossary's parts"
