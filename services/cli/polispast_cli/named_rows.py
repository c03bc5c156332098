"""The rows that `polispast catalog confirm` is given."""

import json
from collections.abc import Iterator
from typing import Any, BinaryIO

from polispast_cli.refusal import CommandError


def from_argument(argument: str) -> dict[str, str]:
    table, colon, row = argument.partition(":")
    if not colon:
        raise CommandError(f"Write a row as TABLE:ROW, such as steels:45, not as {argument}.")
    return {"table": table, "row": row}


def from_file(file: BinaryIO) -> list[Any]:
    """Of a JSON list of rows, of an object with `rows`, or of an answer's or a report's warning."""
    try:
        found = list(_rows(json.loads(file.read())))
    except (ValueError, RecursionError) as error:
        raise CommandError.because(f"{file.name} is not JSON", error) from None
    except (AttributeError, TypeError):
        found = []
    if not found:
        raise CommandError(
            f"{file.name} names no rows. Give an answer with the warning unverified_data, "
            'or a list such as [{"table": "steels", "row": "45"}].'
        )
    return found


def _rows(document: Any) -> Iterator[Any]:
    if isinstance(document, list):
        yield from document
        return
    yield from document.get("rows", ())
    for warning in document.get("warnings", ()):
        if warning.get("code") == "unverified_data":
            yield from warning.get("rows", ())
    for answer in document.get("calculations", ()):
        yield from _rows(answer)
