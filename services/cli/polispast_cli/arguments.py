"""A calculation's input, from `name=value` arguments and a JSON file."""

import json
from collections.abc import Callable
from functools import wraps
from typing import Any, BinaryIO

import click

from polispast_cli.refusal import CommandError
from polispast_common.decoding import decode_json
from polispast_common.dotted import flat, nested
from polispast_common.faults import Fault, Faults
from polispast_common.problems import Problem


def takes_input(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` the input as `sent`."""

    @click.argument("assignments", nargs=-1, metavar="[NAME=VALUE]...")
    @click.option(
        "-i",
        "--input",
        "file",
        type=click.File("rb"),
        help="A JSON file of inputs, or - for standard input. NAME=VALUE goes over it.",
    )
    @wraps(command)
    def run(assignments: tuple[str, ...], file: BinaryIO | None, **options: Any) -> None:
        try:
            stated = dict(flat(nested(map(_assignment, assignments))))
            filed = dict(flat(_read(file))) if file else {}
            kept = {p: v for p, v in filed.items() if not any(_under(p, s) for s in stated)}
            sent = nested((kept | stated).items())
        except (Fault, Faults, Problem) as error:
            raise CommandError(str(error)) from None
        command(sent=sent, **options)

    return run


def _assignment(text: str) -> tuple[str, Any]:
    """The server reads numbers as they are typed, so only a list or an object is parsed here."""
    name, equals, value = text.partition("=")
    if not equals or not name:
        raise CommandError(f"“{text}” is not NAME=VALUE, such as capacity_t=10.")
    if not value.startswith(("[", "{")):
        return name, value or None
    try:
        return name, json.loads(value)
    except (ValueError, RecursionError):
        raise CommandError(f"{name}: this is not valid JSON.") from None


def _read(file: BinaryIO) -> dict[str, Any]:
    sent = decode_json(file.read(), None)
    if not isinstance(sent, dict):
        raise CommandError("The input file must hold a JSON object.")
    return sent


def _under(path: str, other: str) -> bool:
    return path == other or path.startswith(f"{other}.")
