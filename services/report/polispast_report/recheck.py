"""Whether a stored design, its parts and sizes held, still passes under another release."""

from collections.abc import Iterable, Iterator
from time import monotonic
from typing import Any
from urllib.parse import quote

from polispast_common.client import ServiceClient
from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message
from polispast_common.problems import Problem
from polispast_common.spelling import shorten
from polispast_report.calculator import Calculator
from polispast_report.comparison import Json, by_path, moved_checks, same
from polispast_report.language import TRANSLATOR
from polispast_report.record import Answer, Report, checks_not_made, completeness

PAGE_TIME_S = 15
"""No further report of a page is begun after this, so that it ends within a client's timeout."""

# A held part is `given` where it was `selected`, and only a trace has the others.
_NOT_COLUMNS = ("origin", "label", "remark", "aside")
_CATALOG_PATIENCE_S = 5
_IN_A_PAGE = ("verdict", "stored_verdict", "complete", "not_checked", "changed", "summary")


def current_release(catalog: ServiceClient) -> str | None:
    """Asked of the catalog, since calc learns of an import only a moment later."""
    return release_named(catalog, None)


def release_named(catalog: ServiceClient, name: str | None) -> str | None:
    """Its id; by default the current one's."""
    path = f"/v1/catalog/releases/{quote(name or 'current', safe='', errors='replace')}"
    try:
        response = catalog.request("HEAD", path, timeout=_CATALOG_PATIENCE_S, retry=False)
    except Problem:
        return name  # calc goes on with those that it holds
    if name and response.status_code == 404:
        text = Message("The catalog has no release “{name}” to recheck under.", name=shorten(name))
        raise Fault("release", "unknown_release", text)
    return response.headers.get("ETag", "").removeprefix("W/").strip('"') or name


def recheck_many(
    reports: Iterable[Report], release: str | None, calculator: Calculator, lang: str
) -> tuple[list[Json], str | None]:
    """A line for each of as many reports as there is time for, and the release that all had."""
    items, until = [], monotonic() + PAGE_TIME_S
    for report in reports:
        outcome = recheck(report, release, calculator, lang)
        release = outcome["release"]
        items.append(
            {name: getattr(report, name) for name in ("id", "title", "reference", "revision")}
            | {name: outcome[name] for name in _IN_A_PAGE}
            | {"failed": _failed(outcome["calculations"])}
        )
        if monotonic() >= until:
            break
    return items, release


def recheck(report: Report, release: str | None, calculator: Calculator, lang: str) -> Json:
    engine, outcomes = None, []
    for stored in report.calculations:
        outcome = {
            "calculation": stored["calculation"],
            "stored_verdict": stored["verdict"],
            "stored_not_checked": stored.get("not_checked", []),
        }
        try:
            answer = calculator.answer(stored["calculation"], stored["design"], release, lang)
        except Faults as error:
            outcomes.append(outcome | _refused(stored, error.faults, lang))
        else:
            release, engine = answer["release"], answer["engine"]
            outcomes.append(outcome | _compared(stored, answer))
    sentences = _summary(report, outcomes), *_reservations(outcomes)
    return {
        "id": report.id,
        "verdict": "pass" if all(one["verdict"] == "pass" for one in outcomes) else "fail",
        "stored_verdict": report.verdict,
        "complete": completeness(outcomes),
        "not_checked": checks_not_made(outcomes),
        "release": release,
        "stored_release": report.release,
        "engine": engine,
        "stored_engine": report.engine,
        "changed": any(map(_has_changed, outcomes)),
        "summary": " ".join(TRANSLATOR(one, lang) for one in sentences),
        "calculations": outcomes,
    }


def _has_changed(outcome: Json) -> bool:
    now, then = (
        {entry["check"] for entry in outcome[side]}
        for side in ("not_checked", "stored_not_checked")
    )
    return now != then or any(outcome[kind] for kind in ("checks", "results", "parts", "errors"))


def _failed(outcomes: list[Json]) -> list[str]:
    return list(dict.fromkeys(check for one in outcomes for check in one["failed"]))


def _reservations(outcomes: list[Json]) -> Iterator[Message]:
    """What keeps a verdict from being that of the whole machine."""
    if checks := checks_not_made(outcomes):
        yield Message(
            "{count} of its checks cannot be made: {checks}.", count=len(checks), checks=checks
        )
    elif any(one["complete"] is False and not one["errors"] for one in outcomes):
        yield Message("It is checked for strength only, not as a whole machine.")


def _summary(report: Report, outcomes: list[Json]) -> Message:
    if errors := [error["message"] for one in outcomes for error in one["errors"]]:
        return Message("The design can no longer be checked. {reasons}", reasons=" ".join(errors))
    if failed := _failed(outcomes):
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
    nothing: Json = {kind: [] for kind in ("not_checked", "failed", "checks", "results", "parts")}
    return {"verdict": "fail", "complete": False, "governing": None, **nothing, "errors": errors}


def _held_at(design: Any, field: str) -> str | None:
    for name in field.split("."):
        if isinstance(design, dict):
            design = design.get(name)
    return design if isinstance(design, str) else None


def _compared(stored: Answer, answer: Answer) -> Json:
    checks = by_path(answer, "checks")
    return {
        "verdict": answer["verdict"],
        "complete": answer.get("complete"),
        "governing": answer["governing"],
        "not_checked": answer.get("not_checked", []),
        "failed": [path for path, check in checks.items() if not check["passed"]],
        "checks": list(filter(_is_news, moved_checks(by_path(stored, "checks"), checks))),
        "results": list(_moved_results(by_path(stored, "results"), by_path(answer, "results"))),
        "parts": list(_moved_columns(by_path(stored, "parts"), by_path(answer, "parts"))),
        "errors": [],
    }


def _is_news(check: Json) -> bool:
    """Holding a size adds or drops some checks, which matters only if one of them fails."""
    sides = [side for side in (check["before"], check["after"]) if side]
    return len(sides) == 2 or not sides[0]["passed"]


def _moved_results(before: Json, after: Json) -> Iterator[Json]:
    for path, old in before.items():
        if path in after and not same(old, after[path]):
            yield {"result": path, "before": old, "after": after[path]}


def _moved_columns(before: Json, after: Json) -> Iterator[Json]:
    for path in (path for path in before if path in after):
        old, new = before[path], after[path]
        for column in old | new:
            if column not in _NOT_COLUMNS and not same(old.get(column), new.get(column)):
                place = {"part": path, "designation": old["designation"], "column": column}
                yield place | {"before": old.get(column), "after": new.get(column)}
