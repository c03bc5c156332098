"""Who may do what: API keys, admin keys, and the key that the services show one another."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from hashlib import sha256
from hmac import compare_digest
from typing import Any, TypeVar
from urllib.parse import urlsplit

from flask import current_app, request

from polispast_common.problems import Problem
from polispast_common.settings import Settings, is_loopback

View = TypeVar("View", bound=Callable[..., Any])

CALLER = "polispast.caller"
"""The WSGI variable that holds the `Caller` of a request with a valid key."""

_READS = ("GET", "HEAD", "OPTIONS")


@dataclass(frozen=True)
class Caller:
    fingerprint: str
    admin: bool


def open_route(view: View) -> View:
    """Serve a view without a key. A blueprint's static files are open as they are."""
    view.__dict__["needs_no_key"] = True
    return view


def require_admin() -> None:
    caller: Caller | None = request.environ.get(CALLER)
    if caller and caller.admin:
        return
    if not current_app.extensions["keys"].has_admin:
        raise Problem(
            403,
            "admin_key_not_set",
            "Changing the catalog needs an admin key, and this server has none. "
            "Start it with POLISPAST_ADMIN_KEYS set.",
        )
    raise Problem(
        403 if caller else 401, "admin_key_required", "Changing the catalog needs an admin key."
    )


def key_fingerprint() -> str | None:
    """A name for the caller's key that is safe to store and to log; None without a key."""
    caller: Caller | None = request.environ.get(CALLER)
    return caller.fingerprint if caller else None


class Keys:
    def __init__(self, settings: Settings) -> None:
        self.has_admin = bool(settings.admin_keys)
        self._required = bool(settings.api_keys)
        self._callers = [
            (
                key.encode(),
                Caller(sha256(key.encode()).hexdigest()[:12], key in settings.admin_keys),
            )
            for key in (*settings.admin_keys, *settings.api_keys, settings.service_key)
            if key
        ]

    def admit(self, environ: dict[str, Any], needs_key: bool) -> None:
        """Note who is calling, or raise the `Problem` that turns them away."""
        if not self._required and not _names_loopback(environ.get("HTTP_HOST", "localhost")):
            # Otherwise any site could point its own name at 127.0.0.1 and read the reports.
            raise Problem(
                403,
                "host_not_allowed",
                "With no API key set, this server answers only as localhost or 127.0.0.1. "
                "Set POLISPAST_API_KEYS to use another name.",
            )
        authorization = environ.get("HTTP_AUTHORIZATION")
        if authorization and (caller := self._identify(authorization)):
            environ[CALLER] = caller
        elif self._required and needs_key:
            if authorization:
                raise Problem(
                    401, "invalid_key", "The key is not valid. Send Authorization: Bearer <key>."
                )
            raise Problem(401, "key_required", "Send a key, as Authorization: Bearer <key>.")
        elif environ["REQUEST_METHOD"] not in _READS and _is_cross_site(environ):
            raise Problem(
                403, "cross_site_request", "A page of another site may not send this without a key."
            )

    def _identify(self, authorization: str) -> Caller | None:
        scheme, _, token = authorization.partition(" ")
        if scheme.lower() != "bearer":
            return None
        sent = token.strip(" ").encode(errors="replace")
        matches = [caller for key, caller in self._callers if compare_digest(sent, key)]
        return matches[0] if matches else None


@lru_cache(maxsize=64)
def _names_loopback(host: str) -> bool:
    try:
        return "@" not in host and is_loopback(urlsplit(f"//{host}").hostname or "")
    except ValueError:
        return False


def _is_cross_site(environ: dict[str, Any]) -> bool:
    """Browsers send one of these headers with every write; other clients send neither."""
    if site := environ.get("HTTP_SEC_FETCH_SITE"):
        return site not in ("same-origin", "none")
    origin = environ.get("HTTP_ORIGIN")
    return origin is not None and origin.partition("://")[2] != environ.get("HTTP_HOST")
