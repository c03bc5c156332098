"""Runs a calculation and writes its answer."""

from importlib.metadata import version
from typing import Any

import orjson

from polispast_calc.answer import summary
from polispast_calc.answer.design import design_of, plain
from polispast_calc.answer.not_checked import not_checked, notices
from polispast_calc.answer.section import body_of
from polispast_calc.answer.trace import add_trace
from polispast_calc.answer.voice import TranslatingVoice, Voice
from polispast_calc.engine import Calculation, Release, Sheet
from polispast_calc.engine.entries import Notice
from polispast_calc.request.notices import gathering
from polispast_calc.request.schema import read_input
from polispast_common.answers import Answer, Completeness, NotChecked

ENGINE_VERSION = version("polispast")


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


def calculate_json(
    calculation: Calculation[Any],
    release: Release,
    sent: object,
    *,
    lang: str = "en",
    trace: bool = False,
    translations: bool = False,
) -> bytes:
    """The same, as it is sent."""
    sheet = work_out(calculation, release, sent, traced=trace)
    say = TranslatingVoice() if translations else Voice(lang)
    return orjson.dumps(answer_of(sheet, say, to_send=not trace))


def work_out(
    calculation: Calculation[Any], release: Release, sent: object, *, traced: bool = False
) -> Sheet:
    with gathering() as told:
        given = read_input(calculation, release, sent)
    sheet = Sheet(calculation, release, given, traced, set())
    sheet.warnings += [Notice(*one) for one in told]
    sheet.work_out_whole()
    return sheet


def answer_of(sheet: Sheet, say: Voice, *, to_send: bool = False) -> Answer:
    sheets = summary.walk(sheet)
    rows = summary.rows_met(sheets)
    understood = plain(sheet.given)
    body, governing = body_of(sheet, to_send)
    missed = not_checked(sheets, say)
    answer: Answer = {
        "calculation": sheet.calculation.id,
        "verdict": body["verdict"],
        **_completeness(sheet, missed),
        "governing": governing,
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
        add_trace(answer, sheet, summary.of_the_catalog(rows), say)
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
