"""Calculations run in this process, on the shipped catalog."""

import json
from functools import cache
from pathlib import Path

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Release
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.shipped import shipped_release
from polispast_common.faults import Fault, Faults

CASES = {
    f"{path.parent.name}/{path.stem}": json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((Path(__file__).parent.parent / "cases").glob("*/*.json"))
}


@cache
def release():
    return Release(shipped_release())


def answer(calculation, sent, **options):
    return calculate(CALCULATIONS[calculation], release(), sent, **options)


def faults(calculation, sent):
    """The faults for which `sent` is refused; none if it is not."""
    try:
        answer(calculation, sent)
    except Fault as fault:
        return [fault]
    except Faults as error:
        return error.faults
    return []


def refused(calculation, sent):
    """The fields for which `sent` is refused."""
    return [fault.field for fault in faults(calculation, sent)]


def at(body, path):
    """The value at a dotted path of an answer."""
    for key in path.split("."):
        body = body[int(key)] if isinstance(body, list) else body[key]
    return body


def sections(body, prefix=""):
    """The answer and each section in it, with the prefix of its paths."""
    yield prefix, body
    for name, section in body["sections"].items():
        yield from sections(section, f"{prefix}{name}.")


def failed_checks(body):
    return {
        prefix + name
        for prefix, section in sections(body)
        for name, check in section["checks"].items()
        if not check["passed"]
    }


def codes(body):
    """Of the answer's warnings."""
    return {warning["code"] for warning in body["warnings"]}


def warning_codes(calculation, sent):
    return codes(answer(calculation, sent))


def unused(calculation, sent):
    """What the warnings say of inputs that change nothing."""
    warnings = answer(calculation, sent)["warnings"]
    return " ".join(one["message"] for one in warnings if one["code"] == "unused_input")


@cache
def example_design(calculation):
    return answer(calculation, CALCULATIONS[calculation].example)["design"]
