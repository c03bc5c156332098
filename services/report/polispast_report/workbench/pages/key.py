"""Asking for the key, once."""

import re
from urllib.parse import urlencode

from flask import Blueprint, Response, request

from polispast_report.workbench import visitor
from polispast_report.workbench.rendering import page, see_other

blueprint = Blueprint("key", __name__, url_prefix="/key")

_OWN_PAGE = re.compile(r"/(?![/\\])[!-~]*")


def ask_if_needed() -> Response | None:
    if _admitted():
        return None
    wanted = request.full_path.rstrip("?")
    if request.method == "POST":
        typed = [
            (name, text)
            for name, text in request.form.items()
            if text and name != visitor.ADMIN_FIELD
        ]
        return _ask(wanted, typed=typed)
    # A link from another site comes without a strict cookie. A step from our own page has it.
    return _ask(wanted, retry=f"/key?{urlencode({'next': wanted})}")


@blueprint.get("")
def ask() -> Response:
    wanted = _wanted(request.args.get("next", ""))
    return see_other(wanted) if _admitted() else _ask(wanted)


@blueprint.post("")
def keep() -> Response:
    wanted, key = _wanted(request.form.get("_next", "")), request.form.get("_key", "").strip()
    typed = [pair for pair in request.form.items() if pair[0] not in ("_next", "_key")]
    if not visitor.is_known(key):
        return _ask(wanted, typed=typed, refused=True)
    # The form that was sent without a key is offered again, so that nothing typed is lost.
    response = page("resend.html", wanted=wanted, typed=typed) if typed else see_other(wanted)
    visitor.keep_key(response, key)
    return response


@blueprint.post("/forget")
def forget() -> Response:
    response = see_other("/")
    visitor.forget_key(response)
    return response


def _admitted() -> bool:
    return bool(visitor.key()) or not visitor.keys_are_required()


def _wanted(address: str) -> str:
    return address if _OWN_PAGE.fullmatch(address) else "/"


def _ask(
    wanted: str, typed: list[tuple[str, str]] | None = None, retry: str = "", refused: bool = False
) -> Response:
    response = page("key.html", 401, wanted=wanted, typed=typed or [], retry=retry, refused=refused)
    response.headers["WWW-Authenticate"] = "Bearer"
    return response
