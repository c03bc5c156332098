"""JSON as ERP systems send it."""

import codecs
import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from polispast_common.faults import Fault, Faults
from polispast_common.problems import Problem
from polispast_common.spelling import shorten

_DEEPEST = 32
_MOST_FAULTS = 30
# Above a batch of 10 000 inputs with 100 load steps each, and an import of 4 million cells.
_MOST_CONTAINERS = 1_100_000
_MOST_VALUES = 6_000_000
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_CHARSETS = ("utf-8", "ascii", "cp1251", "utf-16", "utf-16-le", "utf-16-be")


def decode_json(data: bytes, charset: str | None = None) -> Any:
    """The value, in which `NaN` and `Infinity` are left for a validator to refuse by name."""
    text = _decode_text(data, charset)
    if not text or text.isspace():
        raise Problem(400, "empty_body", "The request has no body. Send JSON.")
    if text.count("{") + text.count("[") > _MOST_CONTAINERS or text.count(",") > _MOST_VALUES:
        raise Problem(
            413,
            "too_many_values",
            "The JSON has more than {containers} objects and lists, or {values} values. "
            "Send it in parts.",
            containers=_MOST_CONTAINERS,
            values=_MOST_VALUES,
        )
    try:
        value = _DECODER.decode(text)
    except json.JSONDecodeError as error:
        raise Problem(
            400,
            "invalid_json",
            "The body is not JSON: it breaks at line {line}, column {column}, near “{text}”.",
            line=error.lineno,
            column=error.colno,
            text=shorten(text[max(0, error.pos - 15) : error.pos + 15]),
        ) from None
    except RecursionError:
        raise _too_deep() from None
    if faults := list(islice(_faults(value, ()), _MOST_FAULTS)):
        raise Faults(faults)
    return value


def _decode_text(data: bytes, charset: str | None) -> str:
    # JSON starts with ASCII, so a mark or a zero byte tells more than a header does.
    encoding: str = json.detect_encoding(data)
    if encoding == "utf-8" and charset:
        encoding = _codec(charset)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise Problem(
            400,
            "invalid_encoding",
            "Byte {position} of the body is not {encoding}. Send UTF-8, or declare the encoding: "
            "Content-Type: application/json; charset=windows-1251.",
            position=error.start + 1,
            encoding=error.encoding.upper(),
        ) from None


def _codec(charset: str) -> str:
    try:
        name = codecs.lookup(charset).name
    except (LookupError, ValueError):
        name = ""
    if name not in _CHARSETS:
        raise Problem(
            415,
            "unsupported_charset",
            "The encoding “{charset}” is not supported. Send UTF-8, UTF-16 or windows-1251.",
            charset=shorten(charset),
        )
    return name


class _Repeating(dict[str, Any]):
    """An object that was sent with some names more than once."""

    repeated: list[str]


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) == len(pairs):
        return members
    repeating = _Repeating(members)
    repeating.repeated = [name for name, n in Counter(name for name, _ in pairs).items() if n > 1]
    return repeating


def _integer(digits: str) -> int | float:
    """What does not fit 64 bits could be neither stored nor written back as an integer."""
    return int(digits) if len(digits) <= 18 else float(digits)


# orjson cannot tell a repeated name, and refuses NaN without saying in which field.
_DECODER = json.JSONDecoder(object_pairs_hook=_object, parse_int=_integer)


def _faults(value: Any, path: tuple[str | int, ...]) -> Iterator[Fault]:
    if isinstance(value, str) and _UNSTORABLE.search(value):
        yield _invalid_text(path)
    if not isinstance(value, dict | list):
        return
    if len(path) >= _DEEPEST:
        raise _too_deep()
    if isinstance(value, _Repeating):
        for repeated in value.repeated:
            yield Fault(_dotted((*path, repeated)), "repeated", "It is given twice. Send it once.")
    for name, member in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(name, str) and _UNSTORABLE.search(name):
            yield _invalid_text((*path, name))
        elif not isinstance(member, int | float):
            yield from _faults(member, (*path, name))


def _dotted(path: tuple[str | int, ...]) -> str:
    return ".".join(shorten(str(name)) for name in path)


def _invalid_text(path: tuple[str | int, ...]) -> Fault:
    return Fault(
        _dotted(path),
        "invalid_text",
        "The text holds a zero character or half of a surrogate pair. Remove it.",
    )


def _too_deep() -> Problem:
    return Problem(
        400, "too_deep", "The JSON is nested more than {levels} levels deep.", levels=_DEEPEST
    )
