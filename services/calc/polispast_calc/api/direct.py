"""The plain request for one calculation, answered without Flask's routing and request objects.

They cost more than designing a rope does. Any other request, and every refusal, goes through Flask.
"""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask
from werkzeug.wsgi import LimitedStream

from polispast_calc.answer.build import calculate_json
from polispast_calc.api.calculations import PATH
from polispast_calc.engine.budget import USUAL_SHEETS, work_budget
from polispast_calc.methods import CALCULATIONS
from polispast_common.client import WORK_DONE
from polispast_common.decoding import decode_json
from polispast_common.observer import ROUTE
from polispast_common.web import LANGUAGE, accepted_language

_JSON = "application/json"
_MOST_DIGITS = 5
"""Of the body's length, which is then under any limit that can be set."""


class Direct:
    def __init__(self, app: Flask, through_flask: WSGIApplication) -> None:
        self._app, self._through_flask = app, through_flask
        self._by_path = {f"{PATH}/{name}": one for name, one in CALCULATIONS.items()}

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        calculation = self._by_path.get(environ["PATH_INFO"])
        if calculation is None or not _is_plain(environ):
            return self._through_flask(environ, start_response)
        app, budget = self._app, None
        environ[ROUTE] = f"{PATH}/<id>"
        try:
            app.extensions["keys"].admit(environ, needs_key=True)
            lang = accepted_language(environ.get("HTTP_ACCEPT_LANGUAGE", "")) or "en"
            with work_budget(USUAL_SHEETS) as budget:
                release = app.extensions["releases"].get()
                body = LimitedStream(environ["wsgi.input"], int(environ["CONTENT_LENGTH"])).read()
                answer = calculate_json(calculation, release, decode_json(body), lang=lang)
        except Exception as error:
            with app.request_context(environ):
                refusal = app.make_response(app.handle_user_exception(error))
            if budget:
                refusal.headers[WORK_DONE] = str(budget.used)
            return refusal(environ, start_response)
        environ[LANGUAGE] = lang
        length, work_done = str(len(answer)), str(budget.used)
        start_response(
            "200 OK", [("Content-Type", _JSON), ("Content-Length", length), (WORK_DONE, work_done)]
        )
        return [answer]


def _is_plain(environ: WSGIEnvironment) -> bool:
    length: str = environ.get("CONTENT_LENGTH") or ""
    return (
        environ["REQUEST_METHOD"] == "POST"
        and not environ.get("QUERY_STRING")
        and environ.get("CONTENT_TYPE") == _JSON
        and length.isdecimal()
        and len(length) <= _MOST_DIGITS
    )
