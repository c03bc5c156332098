"""`polispast batch`: a file of inputs in, a file of answers out."""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

import click
import orjson

from polispast_cli.api import Api, connected, release_option
from polispast_cli.files import OutputFile, save
from polispast_cli.refusal import CommandError
from polispast_cli.spreadsheet_options import spreadsheet_options

_CHUNK = 2**14


@click.command()
@click.argument("calculation")
@click.argument("file", type=click.File("rb"))
@click.option(
    "-o",
    "--output",
    required=True,
    type=OutputFile((".xlsx", ".csv", ".json")),
    help="A row for each input (.xlsx, .csv), or the whole answers (.json).",
)
@click.option("--include", type=click.Choice(["bill"]), help="Add it to each answer in a .json.")
@spreadsheet_options
@release_option
@connected
def batch(api: Api, calculation: str, file: BinaryIO, output: Path, **query: str | None) -> None:
    """Work out each row of a spreadsheet, or each of a JSON file's `inputs`.

    Exit 0 if all pass, 1 if any fails, 2 if any is refused. The other rows are still saved.
    """
    # Imported here, since the readers of spreadsheets would slow the start of every other command.
    from polispast_common.spreadsheets.writing import stream_csv, stream_xlsx

    suffix = output.suffix.lower()
    query["format"] = "json" if suffix == ".json" else "table"
    path = ("calculations", calculation, "batch")
    response = api.call("POST", *path, data=file.read(), params=query, stream=True)
    answers = _Answers(response.iter_lines(_CHUNK))
    if suffix == ".json":
        save(output, answers.as_sent())
    elif suffix == ".csv":
        save(output, stream_csv(answers.head["header"], answers.items(), api.lang))
    else:
        save(output, stream_xlsx(answers.head["header"], answers.items(), calculation))
    if sheet := answers.head.get("sheet"):
        click.echo(f"Read the sheet {sheet}", err=True)
    for warning in answers.head.get("warnings", ()):
        click.echo(f"Warning: {warning['message']}", err=True)
    passed, failed, refused = (answers.verdicts[name] for name in ("pass", "fail", "refused"))
    partly = f" ({answers.partly} with checks not made)" if answers.partly else ""
    release = answers.head["release"]
    click.echo(f"{passed} pass{partly}, {failed} fail, {refused} refused; release {release}")
    sys.exit(2 if refused else 1 if failed else 0)


class _Answers:
    """A batch's JSON, read as it comes: its head, then a line for each item."""

    def __init__(self, lines: Iterator[bytes]) -> None:
        self._lines = lines
        self._opening = next(lines)
        self.head = orjson.loads(self._opening + b"]}")
        self.verdicts: Counter[str] = Counter()
        self.partly = 0

    def items(self) -> Iterator[Any]:
        header = self.head.get("header")
        with click.progressbar(length=self.head["total"], show_pos=True, file=sys.stderr) as bar:
            for line in self._lines:
                if line == b"]}":
                    return
                item = orjson.loads(line.removesuffix(b","))
                self._count(dict(zip(header, item, strict=True)) if header else item)
                bar.update(1)
                yield item
        raise CommandError("The server's answer was cut short. Nothing is saved.")

    def _count(self, answer: dict[str, Any]) -> None:
        verdict = answer.get("verdict", "refused")
        self.verdicts[verdict] += 1
        if verdict == "pass":
            self.partly += bool(answer.get("not_checked")) or answer.get("complete") in (
                False,
                "false",
            )

    def as_sent(self) -> Iterator[bytes]:
        yield self._opening
        for index, item in enumerate(self.items()):
            yield (b",\n" if index else b"\n") + orjson.dumps(item)
        yield b"\n]}\n"
