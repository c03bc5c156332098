"""Every exception that leaves a view, answered as a problem."""

import logging

import orjson
from flask import Flask, Response, request
from marshmallow import ValidationError
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from polispast_common.faults import Fault, Faults
from polispast_common.logs import request_id
from polispast_common.messages import Translator
from polispast_common.problems import MEDIA_TYPE, Problem, problem_body
from polispast_common.spelling import shorten
from polispast_common.validation import faults_of
from polispast_common.web import accepted_language, request_language

_log = logging.getLogger(__name__)


def answer_errors(app: Flask, translator: Translator) -> None:
    @app.errorhandler(Exception)
    def answer(raised: Exception) -> Response:
        error = as_problem(raised)
        try:
            lang = request_language()
        except Fault:
            lang = accepted_language(request.headers.get("Accept-Language", "")) or "en"
        body = problem_body(error, translator, lang)
        headers = error.headers if isinstance(error, Problem) else {}
        return Response(
            orjson.dumps(body),
            body["status"],
            {**headers, "Content-Language": lang},
            content_type=MEDIA_TYPE,
        )


def as_problem(error: Exception) -> Problem | Fault | Faults:
    """What to tell the client. An error that nobody foresaw is logged, and not described."""
    if isinstance(error, Problem | Fault | Faults):
        return error
    if isinstance(error, ValidationError):
        return faults_of(error)
    if isinstance(error, HTTPException) and error.code and error.code < 500:
        return _refusal(error, error.code)
    _log.error("Unhandled error", exc_info=error)
    return Problem(
        500,
        "internal_error",
        "The server failed. Its log tells why under the request id {id}.",
        id=request_id.get(),
    )


def _refusal(error: HTTPException, status: int) -> Problem | Faults:
    from_webargs = getattr(error, "data", {})
    if isinstance(invalid := from_webargs.get("exc"), ValidationError):
        (messages,) = invalid.messages_dict.values()  # under their location, `json` or `query`
        return faults_of(ValidationError(messages), from_webargs.get("schema"))
    if status == 404:
        return Problem(404, "not_found", "There is nothing at {path}.", path=shorten(request.path))
    if isinstance(error, MethodNotAllowed):
        allowed = sorted(error.valid_methods or ())
        problem = Problem(405, "method_not_allowed", "Use one of: {methods}.", methods=allowed)
        problem.headers["Allow"] = ", ".join(allowed)
        return problem
    if status == 413:
        return Problem(
            413,
            "too_large",
            "The body is larger than {size} MB. Send it in parts.",
            size=(request.max_content_length or 0) / 2**20,
        )
    code = error.name.lower().replace(" ", "_")
    return Problem(status, code, "The request cannot be answered as it was sent.")
