"""Whether a stored design, its parts and sizes held, still passes under another release."""

from collections.abc import Iterator, Mapping
from math import isclose
from typing import Any

from polispast_common.client import ServiceClient
from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message
from polispast_common.problems import Problem
from polispast_report.calculator import Calculator
from polispast_report.language import TRANSLATOR
from polispast_report.record import Answer, Report, sections_of

Json = dict[str, Any]

_CHECK_FIGURES = ("value", "limit", "utilisation", "passed")
# A held part is `given` where it was `selected`, and only a trace has labels.
_NOT_COLUMNS = ("origin", "label")
_CATALOG_PATIENCE_S = 5


def current_release(catalog: ServiceClient) -> str | None:
    """Asked of the catalog, since calc learns of an import only a moment later."""
    path = "/v1/catalog/releases/current"
    try:
        response = catalog.request("HEAD", path, timeout=_CATALOG_PATIENCE_S, retry=False)
    except Problem:
        return None  # calc goes on with the one that it holds
    return response.headers.get("ETag", "").removeprefix("W/").strip('"') or None


def recheck(report: Report, release: str | None, calculator: Calculator, lang: str) -> Json:
    engine, outcomes = None, []
    for stored in report.calculations:
        outcome = {"calculation": stored["calculation"], "stored_verdict": stored["verdict"]}
        try:
            answer = calculator.answer(stored["calculation"], stored["design"], release, lang)
        except Faults as error:
            outcomes.append(outcome | _refused(stored, error.faults, lang))
        else:
            release, engine = answer["release"], answer["engine"]
            outcomes.append(outcome | _compared(stored, answer))
    return {
        "id": report.id,
        "verdict": "pass" if all(one["verdict"] == "pass" for one in outcomes) else "fail",
        "stored_verdict": report.verdict,
        "release": release,
        "stored_release": report.release,
        "engine": engine,
        "stored_engine": report.engine,
        "changed": any(map(_has_changed, outcomes)),
        "summary": TRANSLATOR(_summary(report, outcomes), lang),
        "calculations": outcomes,
    }


def _has_changed(outcome: Json) -> bool:
    return any(outcome[kind] for kind in ("checks", "results", "parts", "errors"))


def _summary(report: Report, outcomes: list[Json]) -> Message:
    if errors := [error["message"] for one in outcomes for error in one["errors"]]:
        return Message("The design can no longer be checked. {reasons}", reasons=" ".join(errors))
    if failed := list(dict.fromkeys(check for one in outcomes for check in one["failed"])):
        if report.verdict == "pass":
            return Message("The design no longer passes. It fails: {checks}.", checks=failed)
        return Message("The design still fails: {checks}.", checks=failed)
    if report.verdict == "fail":
        return Message("The design failed, and now passes.")
    if any(map(_has_changed, outcomes)):
        return Message("The design still passes, though some figures have moved.")
    return Message("The design still passes, and nothing has moved.")


def _refused(stored: Answer, faults: list[Fault], lang: str) -> Json:
    """What cannot be checked does not pass."""
    errors = []
    for fault in faults:
        field = fault.field.removeprefix("input.")
        code, message = fault.code, Message("{place}: {reason}", place=field, reason=fault.message)
        if code == "unknown_part" and (designation := _held_at(stored["design"], field)):
            code = "part_gone"
            message = Message(
                "The part “{name}” ({field}) is gone from this release.",
                name=designation,
                field=field,
            )
        errors.append({"field": field, "code": code, "message": TRANSLATOR(message, lang)})
    nothing: Json = {kind: [] for kind in ("failed", "checks", "results", "parts")}
    return {"verdict": "fail", "governing": None, **nothing, "errors": errors}


def _held_at(design: Any, field: str) -> str | None:
    for name in field.split("."):
        if isinstance(design, dict):
            design = design.get(name)
    return design if isinstance(design, str) else None


def _compared(stored: Answer, answer: Answer) -> Json:
    checks = _by_path(answer, "checks")
    return {
        "verdict": answer["verdict"],
        "governing": answer["governing"],
        "failed": [path for path, check in checks.items() if not check["passed"]],
        "checks": list(_moved_checks(_by_path(stored, "checks"), checks)),
        "results": list(_moved_results(_by_path(stored, "results"), _by_path(answer, "results"))),
        "parts": list(_moved_columns(_by_path(stored, "parts"), _by_path(answer, "parts"))),
        "errors": [],
    }


def _by_path(answer: Answer, kind: str) -> Json:
    return {
        prefix + name: entry
        for prefix, section in sections_of(answer)
        for name, entry in section[kind].items()
    }


def _moved_checks(before: Json, after: Json) -> Iterator[Json]:
    for path in before | after:
        old, new = (_figures(side.get(path)) for side in (before, after))
        # Holding a size adds or drops some checks, which is news only if one of them fails.
        if not _same(old, new) and ((old and new) or not (old or new or {})["passed"]):
            unit = (after.get(path) or before[path])["unit"]
            yield {"check": path, "unit": unit, "before": old, "after": new}


def _figures(check: Mapping[str, Any] | None) -> Json | None:
    return {name: check[name] for name in _CHECK_FIGURES} if check else None


def _moved_results(before: Json, after: Json) -> Iterator[Json]:
    for path, old in before.items():
        if path in after and not _same(old, after[path]):
            yield {"result": path, "before": old, "after": after[path]}


def _moved_columns(before: Json, after: Json) -> Iterator[Json]:
    for path in (path for path in before if path in after):
        old, new = before[path], after[path]
        for column in old | new:
            if column not in _NOT_COLUMNS and not _same(old.get(column), new.get(column)):
                place = {"part": path, "designation": old["designation"], "column": column}
                yield place | {"before": old.get(column), "after": new.get(column)}


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(_same(old[name], new[name]) for name in old)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_same, old, new))
    if isinstance(old, int | float) and isinstance(new, int | float):
        return isclose(old, new, rel_tol=1e-9, abs_tol=1e-12)
    return bool(old == new)
