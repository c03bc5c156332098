"""What every format is read into."""

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, Protocol

from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.problems import Problem
from polispast_common.spreadsheets.cells import Cell, Struck

Line = tuple[int, list[Cell]]
"""A row's number from 1, and its cells."""

_RAISED = str.maketrans("0123456789+-−–()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾")


class Area(NamedTuple):
    """Merged cells. Rows count from 1 and columns from 0, and both ends belong to it."""

    top: int
    left: int
    bottom: int
    right: int


class Book(Protocol):
    names: list[str]
    visible: list[str]
    delimiter: str
    """What separates the cells of a text; "" for a workbook."""

    def read(self, name: str, most_rows: int | None) -> tuple[Iterator[Line], list[Area]]:
        """The rows that hold anything, and the merged cells, all known once the rows are read.

        With `most_rows`, a sheet that is plainly too large is refused before it is parsed.
        """


class Font(NamedTuple):
    struck: bool = False
    raised: bool = False
    lowered: bool = False


def seen_text(runs: Iterable[tuple[str, Font]]) -> str | Struck:
    """A cell's runs of text without what is struck out, and with what is raised kept apart."""
    kept = struck = ""
    for text, font in runs:
        if font.struck:
            struck += text
        elif font.raised and kept.strip() and text.strip():
            kept += _raised(text)
        elif font.lowered and kept[-1:].isdigit() and text[:1].isdigit():
            kept += f"^{text}"
        else:
            kept += text
    return Struck(struck.strip()) if struck.strip() and not kept.strip() else kept


def _raised(text: str) -> str:
    if text.strip() in ("о", "o", "°"):
        return "°"
    raised = text.translate(_RAISED)
    is_drawn = all(unicodedata.decomposition(c).startswith("<super>") for c in raised.strip())
    return raised if is_drawn else f"^{text}"


def unsupported(what: Message) -> Fault:
    return Fault(
        "file",
        "unsupported_format",
        "This is {what}. Open it in a spreadsheet, and use Save As to make it XLSX or CSV.",
        what=what,
    )


def has_password() -> Fault:
    return Fault("file", "unsupported_format", "The workbook has a password. Save it without one.")


@contextmanager
def damage_refused() -> Iterator[None]:
    try:
        yield
    except (Problem, Fault):
        raise
    # A damaged workbook raises whatever its ZIP, XML or record layer happens to.
    except Exception as error:
        raise Fault(
            "file",
            "unreadable_workbook",
            "The file is damaged or is not a workbook. Save it again as XLSX or CSV.",
        ) from error
