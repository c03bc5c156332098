"""A sheet's results, parts, checks and sections as JSON, and the check that governs them."""

from functools import lru_cache
from math import inf, isnan
from typing import TypeVar, cast

import orjson

from polispast_calc.answer.design import plain, plain_values
from polispast_calc.engine import Part, Sheet
from polispast_calc.engine.entries import utilisation
from polispast_calc.engine.maths import TOLERANCE, not_above
from polispast_common import answers
from polispast_common.units import UNITS

_T = TypeVar("_T")

_UNITS = UNITS | {"": ""}

Rated = list[tuple[float, str, str]]
"""Checks by their utilisation, each with the prefix of its path and its name."""


def body_of(sheet: Sheet, to_send: bool = False) -> tuple[answers.Section, str | None]:
    """The sheet with its sections, and the path of the governing check.

    That is the check furthest past its limit; if all pass, the most used that depends on the load.
    In a body that is only `to_send`, rows and sections stand as their finished JSON.
    """
    rated: dict[str, Rated] = {"failed": [], "load": [], "limit": [], "fit": []}
    body = _section(sheet, "", rated, to_send)
    rivals = rated["failed"] if sheet.failures else rated["load"] or rated["limit"]
    if not rivals:
        return body, None
    highest = max(rivals)[0]
    close = highest * (1 - 2 * TOLERANCE)
    return body, next(p + n for by, p, n in rivals if by >= close and not_above(highest, by))


def _section(sheet: Sheet, prefix: str, rated: dict[str, Rated], to_send: bool) -> answers.Section:
    checks: dict[str, answers.Check] = {}
    for name, (kind, value, relation, limit, unit, passed, _, _) in sheet.judged.items():
        used = utilisation(value, relation, limit)
        checks[name] = {
            "value": value if value % 1.0 > 0.0 else None if isnan(value) else plain(value),
            "relation": relation,
            "limit": limit if limit % 1.0 else plain(limit),
            "unit": _UNITS[unit],
            "utilisation": used,
            "passed": passed,
            "kind": kind,
        }
        if passed:
            rated[kind].append((used or 0.0, prefix, name))
        else:
            rated["failed"].append((used or inf, prefix, name))
    parts: dict[str, answers.Part] = {}
    for role, part in sheet.parts.items():
        if part.origin != "selected":
            parts[role] = _part(part)
        else:
            parts[role] = _json_of(part) if to_send else _selected(part).copy()
    sections: dict[str, answers.Section] = {}
    for name, inner in sheet.sections.items():
        section = _section(inner, f"{prefix}{name}.", rated, to_send)
        sections[name] = _as_json(section) if to_send else section
    return {
        "verdict": "fail" if sheet.failures else "pass",
        "results": plain_values(sheet.results),
        "parts": parts,
        "checks": checks,
        "sections": sections,
    }


@lru_cache(maxsize=2048)
def _selected(row: Part) -> answers.Part:
    return _part(row)


@lru_cache(maxsize=2048)
def _json_of(row: Part) -> answers.Part:
    return _as_json(_part(row))


def _as_json(value: _T) -> _T:
    return cast(_T, orjson.Fragment(orjson.dumps(value)))


def _part(part: Part) -> answers.Part:
    described = {
        "table": part.table,
        "designation": part.designation or None,
        "origin": part.origin,
        "evidence": part.evidence,
        **(plain(part.columns) if part.origin == "custom" else part.columns),
    }
    return cast(answers.Part, described)
