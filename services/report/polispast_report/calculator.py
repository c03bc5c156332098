"""The calc service, as reports use it."""

import json
import re
from collections.abc import Mapping
from typing import Any, cast

import orjson

from polispast_common.client import WORK_DONE, ServiceClient
from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message
from polispast_common.problems import Problem
from polispast_common.spelling import nearest_names, shorten
from polispast_report.containment.allowance import Allowance
from polispast_report.record import Answer

# Anything else could name another route once it is put in a path.
_ID = re.compile(r"[A-Za-z0-9_-]{1,64}")
_FOR_STORING = {"trace": "true", "translations": "true"}


class UnknownRelease(Fault):
    """The one fault that is the whole request's, and not one calculation's."""


class Calculator:
    def __init__(self, calc: ServiceClient, allowance: Allowance) -> None:
        self._calc = calc
        self.allowance = allowance

    def answer(
        self,
        calculation: str,
        sent: Mapping[str, Any],
        release: str | None,
        lang: str,
        *,
        for_storing: bool = False,
    ) -> Answer:
        """Raises `UnknownRelease`, or `Faults` on `calculation` and under `input`."""
        if not _ID.fullmatch(calculation):
            raise Faults([self._unknown(calculation)])
        response = self._calc.request(
            "POST",
            f"/v1/calculations/{calculation}",
            params={"release": release, "lang": lang, **(_FOR_STORING if for_storing else {})},
            data=json.dumps(sent).encode(),  # orjson would turn a NaN into a field left out
        )
        self.allowance.charge(int(response.headers.get(WORK_DONE, 0)))
        if for_storing and response.ok:
            self.allowance.gather(response.content)
        body = orjson.loads(response.content)
        if response.ok:
            return cast(Answer, body)
        errors = body.get("errors", [])
        for error in errors:
            if error["code"] == "unknown_release":
                raise UnknownRelease("release", error["code"], Message(error["message"]))
        if response.status_code == 404:
            raise Faults([self._unknown(calculation)])
        if errors:
            raise Faults(map(_under_input, errors))
        raise Problem(response.status_code, body["code"], Message(body["detail"]))

    def _unknown(self, calculation: str) -> Fault:
        listed = self._calc.request("GET", "/v1/calculations").json()
        known = [item["id"] for item in listed["items"]]
        return Fault(
            "calculation",
            "unknown_calculation",
            "There is no calculation “{name}”. Try: {names}.",
            name=shorten(calculation),
            names=nearest_names(calculation, known) or known,
        )


def _under_input(error: Mapping[str, str]) -> Fault:
    """Calc has put the message into the request's language already."""
    field = f"input.{error['field']}" if error["field"] else "input"
    return Fault(field, error["code"], Message(error["message"]))
