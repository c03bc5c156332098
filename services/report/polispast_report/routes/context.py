"""What the routes work with."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from uuid import UUID

from flask import current_app, g

from polispast_common.client import ServiceClient
from polispast_common.openapi import Api
from polispast_common.problems import Problem
from polispast_common.spelling import shorten
from polispast_report.calculator import Calculator
from polispast_report.containment.allowance import Allowance
from polispast_report.containment.notes import Notes
from polispast_report.containment.room import Room
from polispast_report.record import Report
from polispast_report.store import Found, Size, Store


@dataclass(frozen=True, eq=False)
class Context:
    store: Store
    calc: ServiceClient
    catalog: ServiceClient
    api: Api
    room: Room
    notes: Notes

    @property
    def calculator(self) -> Calculator:
        return Calculator(self.calc, allowance())


def context() -> Context:
    found: Context = current_app.extensions["report"]
    return found


def stored_report(report_id: str) -> Report:
    size, load = _stored(report_id)
    allowance().hold(size.megabytes)
    return load()


def contained(
    report_id: str, format: str, write: Callable[[Report], bytes], share: float = 1
) -> tuple[Report, bytes]:
    """A stored report and the document that `write`, which must be fit to pickle, makes of it."""
    return context().notes.write(*_stored(report_id), format, write, share)


def allowance() -> Allowance:
    if "allowance" not in g:
        g.allowance = Allowance(context().room)
    found: Allowance = g.allowance
    return found


def end_turn(_: BaseException | None) -> None:
    if "allowance" in g:
        g.pop("allowance").close()


def _stored(report_id: str) -> tuple[Size, Callable[[], Report]]:
    try:
        canonical = str(UUID(report_id))
    except ValueError:
        raise _unknown(report_id) from None
    if not (found := context().store.find(canonical)):
        raise _unknown(report_id)
    return found.size, partial(_load, found, canonical)


def _load(found: Found, report_id: str) -> Report:
    if not (report := found.load()):
        raise _unknown(report_id)
    return report


def _unknown(report_id: str) -> Problem:
    return Problem(404, "unknown_report", "There is no report “{id}”.", id=shorten(report_id))
