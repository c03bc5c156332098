"""A sheet's results, parts, checks and sections as JSON, and the check that governs them."""

from functools import lru_cache
from math import inf, isnan
from typing import cast

import orjson

from polispast_calc.answer.design import plain, plain_values
from polispast_calc.engine import Part, Sheet
from polispast_calc.engine.entries import utilisation
from polispast_calc.engine.maths import TOLERANCE, not_above
from polispast_common import answers
from polispast_common.units import UNITS

_UNITS = UNITS | {"": ""}


def section_of(sheet: Sheet, to_send: bool = False) -> answers.Section:
    """In one that is only `to_send`, a row of the catalog stands as its finished JSON."""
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
        parts[role] = _json_of(part) if to_send and part.origin == "selected" else _part(part)
    sections: dict[str, answers.Section] = {}
    for name, inner in sheet.sections.items():
        sections[name] = section_of(inner, to_send)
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
def _json_of(row: Part) -> answers.Part:
    return cast(answers.Part, orjson.Fragment(orjson.dumps(_part(row))))


def _part(part: Part) -> answers.Part:
    described = {
        "table": part.table,
        "designation": part.designation or None,
        "origin": part.origin,
        "evidence": part.evidence,
        **(plain(part.columns) if part.origin == "custom" else part.columns),
    }
    return cast(answers.Part, described)
