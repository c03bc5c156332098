"""What the workbench knows of its visitor: a key and a language, each in a cookie."""

from datetime import timedelta
from typing import Any

from flask import Response, current_app, request

from polispast_common.keys import CALLER, Caller
from polispast_common.messages import LANGUAGES
from polispast_common.problems import Problem
from polispast_common.web import accepted_language

_KEY = "polispast_key"
_LANGUAGE = "polispast_lang"
_KEPT = timedelta(days=365)
_ADMIN_KEY = "polispast_admin"
_ADMIN_KEPT = timedelta(minutes=15)
ADMIN_FIELD = "_admin_key"


def language() -> str:
    chosen = (request.args.get("lang"), request.cookies.get(_LANGUAGE))
    accepted = accepted_language(request.headers.get("Accept-Language", "")) or "en"
    return next((lang for lang in chosen if lang and lang in LANGUAGES), accepted)


def keep_language(response: Response) -> None:
    if request.args.get("lang") in LANGUAGES:
        response.set_cookie(_LANGUAGE, language(), _KEPT, httponly=True, samesite="Lax")


def key() -> str | None:
    """The one in the cookie, if the API knows it."""
    kept = request.cookies.get(_KEY, "")
    return kept if is_known(kept) else None


def admin_key() -> str:
    """One that was typed now or a short while ago, or the visitor's own; empty if none serves."""
    typed = request.form.get(ADMIN_FIELD, "").strip()
    offered = (typed, request.cookies.get(_ADMIN_KEY, ""), request.cookies.get(_KEY, ""))
    return next((one for one in offered if (caller := _caller(one)) and caller.admin), "")


def keep_admin_key(response: Response) -> None:
    """From the preview of a change until it is confirmed, so that no page need hold it."""
    if request.form.get(ADMIN_FIELD) and (known := admin_key()):
        _keep(response, _ADMIN_KEY, known, _ADMIN_KEPT)


def has_a_key() -> bool:
    return bool(key()) or _ADMIN_KEY in request.cookies


def is_known(candidate: str) -> bool:
    return _caller(candidate) is not None


def _caller(candidate: str) -> Caller | None:
    trial: dict[str, Any] = {"REQUEST_METHOD": "GET", "HTTP_AUTHORIZATION": f"Bearer {candidate}"}
    current_app.extensions["keys"].admit(trial, needs_key=False)
    return trial.get(CALLER)


def keys_are_required() -> bool:
    try:
        current_app.extensions["keys"].admit({"REQUEST_METHOD": "GET"}, needs_key=True)
    except Problem:
        return True
    return False


def keep_key(response: Response, known: str) -> None:
    _keep(response, _KEY, known, _KEPT)


def _keep(response: Response, cookie: str, known: str, kept: timedelta) -> None:
    secure = origin().startswith("https:")
    response.set_cookie(cookie, known, kept, secure=secure, httponly=True, samesite="Strict")


def forget_key(response: Response) -> None:
    for cookie in (_KEY, _ADMIN_KEY):
        response.delete_cookie(cookie, httponly=True, samesite="Strict")


def origin() -> str:
    """This server as the browser sees it. TLS ends at a proxy in front of it, if anywhere."""
    said = (request.headers.get("X-Forwarded-Proto", ""), request.origin or "", request.scheme)
    return f"{'https' if any(one.startswith('https') for one in said) else 'http'}://{request.host}"
