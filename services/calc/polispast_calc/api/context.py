"""What every route starts from: the calculation that its path names, and the release."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flask import Response, after_this_request, current_app
from marshmallow import Schema, fields

from polispast_calc.engine import Calculation, Release
from polispast_calc.engine.budget import work_budget
from polispast_calc.methods import CALCULATIONS
from polispast_calc.releases import Releases
from polispast_common.client import WORK_DONE
from polispast_common.problems import Problem
from polispast_common.spelling import nearest_names, shorten


class ReleaseQuery(Schema):
    release = fields.String(
        metadata={"description": "The id of a catalog release. The default is the current one."}
    )


class AnswerQuery(ReleaseQuery):
    trace = fields.Boolean(metadata={"description": "Add every step, with its formula."})
    translations = fields.Boolean(
        metadata={"description": "Answer in English, and add each text in the other languages."}
    )


class ResultQuery(ReleaseQuery):
    trace = fields.Boolean(load_default=False, metadata={"description": "Trace the `result`."})


def calculation_named(name: str) -> Calculation[Any]:
    if calculation := CALCULATIONS.get(name):
        return calculation
    raise Problem(
        404,
        "unknown_calculation",
        "There is no calculation “{name}”. Try: {names}.",
        name=shorten(name),
        names=nearest_names(name, CALCULATIONS) or list(CALCULATIONS),
    )


@contextmanager
def budgeted(sheets: int) -> Iterator[None]:
    """One budget for all that is worked out inside. Even a refusal tells how much was used."""
    with work_budget(sheets) as budget:

        @after_this_request
        def tell(response: Response) -> Response:
            response.headers.add(WORK_DONE, str(budget.used))
            return response

        yield


def release_of(query: dict[str, Any]) -> Release:
    releases: Releases = current_app.extensions["releases"]
    return releases.get(query.get("release"))
