"""A sheet's results, parts, checks and sections as JSON, and the check that governs them."""

from collections.abc import Mapping
from functools import lru_cache
from math import inf, isnan
from typing import Any, cast

from polispast_calc.answer.design import plain, plain_values
from polispast_calc.engine import Part, Sheet
from polispast_calc.engine.entries import utilisation
from polispast_calc.engine.maths import TOLERANCE, not_above
from polispast_common import answers
from polispast_common.units import UNITS

_UNITS = UNITS | {"": ""}


def section_of(sheet: Sheet) -> answers.Section:
    checks: dict[str, answers.Check] = {}
    for name, (kind, value, relation, limit, unit, passed, _, _) in sheet.judged.items():
        checks[name] = {
            "value": value if value % 1.0 > 0.0 else None if isnan(value) else plain(value),
            "relation": relation,
            "limit": limit if limit % 1.0 else plain(limit),
            "unit": _UNITS[unit],
            "utilisation": utilisation(value, relation, limit),
            "passed": passed,
            "kind": kind,
        }
    parts: dict[str, answers.Part] = {}
    for role, part in sheet.parts.items():
        parts[role] = _selected(part).copy() if part.origin == "selected" else _given(part)
    sections: dict[str, answers.Section] = {}
    for name, inner in sheet.sections.items():
        sections[name] = section_of(inner)
    return {
        "verdict": "fail" if sheet.failures else "pass",
        "results": plain_values(sheet.results),
        "parts": parts,
        "checks": checks,
        "sections": sections,
    }


def governing(whole: answers.Section) -> str | None:
    """The check furthest past its limit; if all pass, the most used that depends on the load."""
    failing = whole["verdict"] == "fail"
    for wanted in ("load", "limit"):
        rated: list[tuple[float, str, str]] = []
        _rate(whole, "", "" if failing else wanted, rated)
        if rated:
            highest = max(rated)[0]
            close = highest * (1 - 2 * TOLERANCE)
            for by, prefix, name in rated:
                if by >= close and not_above(highest, by):
                    return prefix + name
    return None


def _rate(
    section: answers.Section, prefix: str, kind: str, rated: list[tuple[float, str, str]]
) -> None:
    """Add the checks of this `kind`; with none, those that fail."""
    for name, check in section["checks"].items():
        if check["kind"] == kind:
            rated.append((check["utilisation"] or 0.0, prefix, name))
        elif not kind and not check["passed"]:
            rated.append((check["utilisation"] or inf, prefix, name))
    for name, inner in section["sections"].items():
        _rate(inner, f"{prefix}{name}.", kind, rated)


@lru_cache(maxsize=2048)
def _selected(row: Part) -> answers.Part:
    return _described(row, row.columns)


def _given(part: Part) -> answers.Part:
    return _described(part, plain(part.columns) if part.origin == "custom" else part.columns)


def _described(part: Part, columns: Mapping[str, Any]) -> answers.Part:
    described = {
        "table": part.table,
        "designation": part.designation or None,
        "origin": part.origin,
        "evidence": part.evidence,
        **columns,
    }
    return cast(answers.Part, described)
