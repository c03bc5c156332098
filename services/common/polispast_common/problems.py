"""Errors as RFC 9457 problem details."""

from typing import Any

from polispast_common.faults import Fault, Faults
from polispast_common.messages import N_, Message, Translator

MEDIA_TYPE = "application/problem+json"
RETRY_AFTER_S = 2

_TITLES = {
    400: N_("Bad request"),
    401: N_("Key required"),
    403: N_("Forbidden"),
    404: N_("Not found"),
    405: N_("Method not allowed"),
    409: N_("Conflict"),
    413: N_("Request too large"),
    415: N_("Unsupported media type"),
    422: N_("Invalid input"),
    429: N_("Too many requests"),
    500: N_("Internal error"),
    503: N_("Service unavailable"),
}


class Problem(Exception):
    """A refusal of a whole request. `code` is stable; the text is for people."""

    def __init__(self, status: int, code: str, text: str | Message, /, **values: object) -> None:
        super().__init__(status, code)
        self.status = status
        self.code = code
        self.message = text if isinstance(text, Message) else Message(text, **values)
        self.headers: dict[str, str] = {}
        if status == 401:
            self.headers["WWW-Authenticate"] = "Bearer"
        if status in (429, 503):
            self.headers["Retry-After"] = str(RETRY_AFTER_S)

    def __str__(self) -> str:
        return str(self.message)


def problem_body(
    error: Problem | Fault | Faults, translator: Translator, lang: str
) -> dict[str, Any]:
    if isinstance(error, Problem):
        return _body(error.status, error.code, translator(error.message, lang), translator, lang)
    errors = [
        {"field": fault.field, "code": fault.code, "message": translator(fault.message, lang)}
        | fault.place
        for fault in (error.faults if isinstance(error, Faults) else [error])
    ]
    detail = " ".join(
        f"{one['field']}: {one['message']}" if one["field"] else one["message"]
        for one in errors[:3]
    )
    more = " …" if len(errors) > 3 else ""
    return _body(422, "invalid_input", detail + more, translator, lang) | {"errors": errors}


def _body(status: int, code: str, detail: str, translator: Translator, lang: str) -> dict[str, Any]:
    title = _TITLES.get(status) or _TITLES[400 if status < 500 else 500]
    return {
        "type": "about:blank",
        "title": translator(title, lang),
        "status": status,
        "code": code,
        "detail": detail,
    }
