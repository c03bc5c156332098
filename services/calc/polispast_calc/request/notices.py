"""What the answer says of how a request was read: a unit converted, a name taken for a row."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from polispast_calc.language import TRANSLATOR
from polispast_common.messages import Message

Told = list[tuple[str, Message, str]]
"""Each warning's code, its text, and the path of its input."""

_told: ContextVar[Told | None] = ContextVar("told", default=None)


@contextmanager
def gathering() -> Iterator[Told]:
    """What is told within it is told to an outer gathering too."""
    told: Told = []
    token = _told.set(told)
    try:
        yield told
    finally:
        _told.reset(token)
        for one in told:
            tell(*one)


def warnings_of(told: Told, lang: str) -> list[dict[str, str]]:
    """As an answer has them, for a search that read the request more than once."""
    once = dict.fromkeys((code, TRANSLATOR(text, lang), path) for code, text, path in told)
    return [
        {"code": code, "message": text, "section": ""} | ({"field": path} if path else {})
        for code, text, path in once
    ]


def tell(code: str, text: Message, path: str) -> None:
    if (told := _told.get()) is not None:
        told.append((code, text, path))
