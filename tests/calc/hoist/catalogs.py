"""Releases cut down from the shipped one, as a company's own might be."""

from functools import cache

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Release
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.shipped import shipped_release

_shipped = cache(shipped_release)


def rows(table):
    return _shipped()["tables"][table]["rows"]


def release_with(**kept):
    tables = _shipped()["tables"]
    cut = {name: tables[name] | {"rows": list(own)} for name, own in kept.items()}
    return Release({"release": "own", "tables": tables | cut})


def named(table, *designations):
    found = [row for row in rows(table) if row["designation"] in designations]
    assert {row["designation"] for row in found} == set(designations)
    return found


def answer_under(release, calculation, sent):
    return calculate(CALCULATIONS[calculation], release, sent)
