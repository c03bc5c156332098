"""Errors as RFC 9457 problem details."""

from typing import Any

from polispast_common.faults import Fault, Faults
from polispast_common.messages import N_, Message, Translator

MEDIA_TYPE = "application/problem+json"
RETRY_AFTER_S = 2

# The type is about:blank, so a title is its status's own phrase (RFC 9457, 4.2.1).
_TITLES = {
    400: N_("Bad Request"),
    401: N_("Unauthorized"),
    403: N_("Forbidden"),
    404: N_("Not Found"),
    405: N_("Method Not Allowed"),
    409: N_("Conflict"),
    412: N_("Precondition Failed"),
    413: N_("Content Too Large"),
    415: N_("Unsupported Media Type"),
    422: N_("Unprocessable Content"),
    429: N_("Too Many Requests"),
    500: N_("Internal Server Error"),
    503: N_("Service Unavailable"),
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

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem, (self.status, self.code, self.message), vars(self)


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
