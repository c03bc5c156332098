"""Runs a calculation and writes its answer."""

from collections.abc import Mapping
from functools import lru_cache
from importlib.metadata import version
from math import isnan
from typing import Any, cast

from polispast_calc.answer import summary
from polispast_calc.answer.design import design_of, plain, plain_values
from polispast_calc.answer.not_checked import not_checked, notices
from polispast_calc.answer.trace import add_trace
from polispast_calc.answer.voice import TranslatingVoice, Voice
from polispast_calc.engine import Calculation, Part, Release, Sheet
from polispast_calc.engine.entries import Notice, utilisation
from polispast_calc.request.notices import gathering
from polispast_calc.request.schema import read_input
from polispast_common import answers
from polispast_common.answers import Answer, Completeness, NotChecked
from polispast_common.units import UNITS

ENGINE_VERSION = version("polispast")

_UNITS = UNITS | {"": ""}


def calculate(
    calculation: Calculation[Any],
    release: Release,
    sent: object,
    *,
    lang: str = "en",
    trace: bool = False,
    translations: bool = False,
) -> Answer:
    """The answer to the input `sent`. Bad input raises `Faults`, or a `Refusal` of the method."""
    sheet = work_out(calculation, release, sent, traced=trace)
    return answer_of(sheet, TranslatingVoice() if translations else Voice(lang))


def work_out(
    calculation: Calculation[Any], release: Release, sent: object, *, traced: bool = False
) -> Sheet:
    with gathering() as told:
        given = read_input(calculation, release, sent)
    sheet = Sheet(calculation, release, given, traced, set())
    sheet.warnings += [Notice(*one) for one in told]
    sheet.work_out_whole()
    return sheet


def answer_of(sheet: Sheet, say: Voice) -> Answer:
    sheets = summary.walk(sheet)
    rows = summary.rows_used(sheets)
    understood = plain(sheet.given)
    body = _section(sheet)
    missed = not_checked(sheets, say)
    answer: Answer = {
        "calculation": sheet.calculation.id,
        "verdict": body["verdict"],
        **_completeness(sheet, missed),
        "governing": summary.governing(sheets),
        "engine": ENGINE_VERSION,
        "release": sheet.catalog.id,
        "input": understood,
        "design": design_of(sheet, understood),
        "overrides": summary.overrides(sheets),
        "results": body["results"],
        "parts": body["parts"],
        "checks": body["checks"],
        "warnings": summary.warnings(sheets, rows, notices(missed, say), say),
        "sections": body["sections"],
    }
    if sheet.outline is not None:
        add_trace(answer, sheet, rows, say)
    if isinstance(say, TranslatingVoice):
        answer["translations"] = say.translations
    return answer


def _completeness(sheet: Sheet, missed: list[NotChecked]) -> Completeness:
    """A crane never claims to be complete, but tells of a hoist checked for strength only."""
    scope = sheet.scope
    if not scope and any(one.scope == "strength" for one in sheet.sections.values()):
        scope = "strength"
    if not scope:
        return {"not_checked": missed}
    complete = scope == "machine" and not missed
    return {"scope": scope, "complete": complete, "not_checked": missed}


def _section(sheet: Sheet) -> answers.Section:
    checks: dict[str, answers.Check] = {}
    for name, kind, value, relation, limit, unit, passed, _, _ in sheet.checks.values():
        checks[name] = {
            "value": value if value % 1 > 0 else None if isnan(value) else plain(value),
            "relation": relation,
            "limit": limit if limit % 1 else plain(limit),
            "unit": _UNITS[unit],
            "utilisation": utilisation(value, relation, limit),
            "passed": passed,
            "kind": kind,
        }
    return {
        "verdict": "fail" if sheet.failures else "pass",
        "results": plain_values(sheet.results),
        "parts": dict(zip(sheet.parts, map(_part, sheet.parts.values()), strict=True)),
        "checks": checks,
        "sections": dict(zip(sheet.sections, map(_section, sheet.sections.values()), strict=True)),
    }


def _part(part: Part) -> answers.Part:
    if part.origin == "selected":
        return _selected(part).copy()
    return _described(part, plain(part.columns) if part.origin == "custom" else part.columns)


@lru_cache(maxsize=2048)
def _selected(row: Part) -> answers.Part:
    return _described(row, row.columns)


def _described(part: Part, columns: Mapping[str, Any]) -> answers.Part:
    described = {
        "table": part.table,
        "designation": part.designation or None,
        "origin": part.origin,
        "evidence": part.evidence,
        **columns,
    }
    return cast(answers.Part, described)
