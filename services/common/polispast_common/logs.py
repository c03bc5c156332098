"""Logs: one JSON object a line on standard error, each with the id of its request."""

import logging
import sys
from contextlib import suppress
from contextvars import ContextVar
from datetime import UTC, datetime

import orjson

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)


def write_line(level: str, fields: dict[str, object]) -> None:
    """Write past `logging`, whose records cost more than a small calculation does."""
    line = orjson.dumps(
        {"time": datetime.now(UTC), "level": level, **fields},
        option=orjson.OPT_APPEND_NEWLINE | orjson.OPT_UTC_Z,
    )
    with suppress(OSError, ValueError):  # a closed or full log must not fail the request
        sys.stderr.write(line.decode())


class JsonHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        fields: dict[str, object] = {"logger": record.name, "message": _valid(record.getMessage())}
        if current := request_id.get():
            fields["request_id"] = current
        if record.exc_info and record.exc_info[0]:
            fields["exception"] = _valid(logging.Formatter().formatException(record.exc_info))
        write_line(record.levelname.lower(), fields)


def configure_logging(level: str) -> None:
    root = logging.getLogger()
    if not any(isinstance(handler, JsonHandler) for handler in root.handlers):
        root.addHandler(JsonHandler(level.upper()))
    # Libraries tell of every connection and font at INFO.
    for package in ("calc", "catalog", "cli", "common", "db", "report"):
        logging.getLogger(f"polispast_{package}").setLevel(level.upper())


def _valid(text: str) -> str:
    return text.encode(errors="replace").decode()
