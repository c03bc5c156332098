"""What the workbench knows of its visitor: a key and a language, each in a cookie."""

from datetime import timedelta

from flask import Response, current_app, request

from polispast_common.keys import CALLER
from polispast_common.messages import LANGUAGES
from polispast_common.problems import Problem
from polispast_common.web import accepted_language

_KEY = "polispast_key"
_LANGUAGE = "polispast_lang"
_KEPT = timedelta(days=365)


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


def is_known(candidate: str) -> bool:
    trial = {"REQUEST_METHOD": "GET", "HTTP_AUTHORIZATION": f"Bearer {candidate}"}
    current_app.extensions["keys"].admit(trial, needs_key=False)
    return CALLER in trial


def keys_are_required() -> bool:
    try:
        current_app.extensions["keys"].admit({"REQUEST_METHOD": "GET"}, needs_key=True)
    except Problem:
        return True
    return False


def keep_key(response: Response, known: str) -> None:
    secure = origin().startswith("https:")
    response.set_cookie(_KEY, known, _KEPT, secure=secure, httponly=True, samesite="Strict")


def forget_key(response: Response) -> None:
    response.delete_cookie(_KEY, httponly=True, samesite="Strict")


def origin() -> str:
    """This server as the browser sees it. TLS ends at a proxy in front of it, if anywhere."""
    said = (request.headers.get("X-Forwarded-Proto", ""), request.origin or "", request.scheme)
    return f"{'https' if any(one.startswith('https') for one in said) else 'http'}://{request.host}"
