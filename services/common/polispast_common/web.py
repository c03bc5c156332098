"""Reading the current request and answering it."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import orjson
from flask import Response, request
from marshmallow import RAISE, Schema
from werkzeug.http import parse_accept_header, parse_options_header

from polispast_common.decoding import decode_json
from polispast_common.faults import Fault, Faults
from polispast_common.messages import LANGUAGES
from polispast_common.problems import Problem
from polispast_common.spelling import shorten
from polispast_common.validation import load, unknown_field

LANGUAGE = "polispast.language"
"""The WSGI variable that holds the language of an answer that depends on one."""

# Plain `curl -d` sends a form's type. So can another site's page, which `keys.admit` turns away.
_JSON_TYPES = ("application/json", "", "application/x-www-form-urlencoded")
_MOST_PARAMETERS = 50
_NO_PARAMETERS = Schema()


def request_language(default: str = "en") -> str:
    """`lang`, else the best of Accept-Language, else the `default`."""
    environ = request.environ
    accepted = accepted_language(environ.get("HTTP_ACCEPT_LANGUAGE", ""))
    lang = environ[LANGUAGE] = named_language() or accepted or default
    return lang


def named_language() -> str | None:
    if not (request.environ.get("QUERY_STRING") and (asked := request.args.get("lang"))):
        return None
    if (lang := _primary_tag(asked)) not in LANGUAGES:
        raise Fault("lang", "unknown_option", "Send one of: {names}.", names=LANGUAGES)
    return lang


@lru_cache(maxsize=256)
def accepted_language(header: str) -> str | None:
    wanted = (_primary_tag(tag) for tag, quality in parse_accept_header(header) if quality)
    return next((lang for lang in wanted if lang in LANGUAGES), None)


def _primary_tag(tag: str) -> str:
    return tag.strip().lower().replace("_", "-").partition("-")[0]


def read_query(schema: Schema = _NO_PARAMETERS) -> dict[str, Any]:
    """The query, loaded by `schema`. `lang` is always allowed.

    A repeated parameter is refused; so is an unknown one, unless the schema includes those.
    """
    known = [field.data_key or name for name, field in schema.load_fields.items()]
    sent, faults = {}, []
    for name, values in list(request.args.lists())[: _MOST_PARAMETERS + 1]:
        if name == "lang" and name not in known:
            continue
        if name not in known and schema.unknown == RAISE:
            faults.append(unknown_field(shorten(name), name, [*dict.fromkeys([*known, "lang"])]))
        elif len(values) > 1:
            faults.append(Fault(shorten(name), "repeated", "It is given twice. Send it once."))
        elif "\0" in name + values[0]:
            faults.append(Fault(shorten(name), "invalid_text", "Remove the zero character."))
        else:
            sent[name] = values[0]
    if len(request.args) > _MOST_PARAMETERS:
        faults.append(Fault("", "too_many", "Send at most {n} parameters.", n=_MOST_PARAMETERS))
    try:
        query: dict[str, Any] = load(schema, sent)
    except Faults as error:
        faults += error.faults
    if faults:
        raise Faults(faults)
    return query


def read_json(schema: Schema | None = None) -> Any:
    """The body, loaded by `schema` if there is one."""
    media_type, charset = _content_type(request.environ.get("CONTENT_TYPE", ""))
    if media_type not in _JSON_TYPES and not media_type.endswith("+json"):
        raise Problem(
            415,
            "unsupported_media_type",
            "The body is {type}. Send it as JSON, with Content-Type: application/json.",
            type=shorten(media_type),
        )
    sent = decode_json(request.get_data(), charset)
    return load(schema, sent) if schema else sent


@lru_cache(maxsize=64)
def _content_type(header: str) -> tuple[str, str | None]:
    media_type, options = parse_options_header(header)
    return media_type.lower(), options.get("charset")


def json_response(
    body: object, status: int = 200, headers: Mapping[str, str] | None = None
) -> Response:
    """Bytes are taken to be JSON already."""
    data = body if isinstance(body, bytes) else orjson.dumps(body)
    return Response(data, status, headers, content_type="application/json")
