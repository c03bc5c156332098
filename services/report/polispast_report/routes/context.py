"""What the routes work with."""

from dataclasses import dataclass
from uuid import UUID

from flask import current_app

from polispast_common.client import ServiceClient
from polispast_common.openapi import Api
from polispast_common.problems import Problem
from polispast_common.spelling import shorten
from polispast_report.calculator import Calculator
from polispast_report.record import Report
from polispast_report.store import Store


@dataclass(frozen=True, eq=False)
class Context:
    store: Store
    calc: ServiceClient
    catalog: ServiceClient
    api: Api

    @property
    def calculator(self) -> Calculator:
        return Calculator(self.calc)


def context() -> Context:
    found: Context = current_app.extensions["report"]
    return found


def stored_report(report_id: str) -> Report:
    try:
        canonical = str(UUID(report_id))
    except ValueError:
        canonical = None
    if canonical and (report := context().store.get(canonical)):
        return report
    raise Problem(404, "unknown_report", "There is no report “{id}”.", id=shorten(report_id))
