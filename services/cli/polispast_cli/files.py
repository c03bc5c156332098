"""The files that commands save."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

import click

from polispast_cli.refusal import CommandError


class OutputFile(click.Path):
    """A file to write, checked before the work is done. Its suffix names its format."""

    def __init__(self, suffixes: Collection[str]) -> None:
        super().__init__(dir_okay=False, writable=True, path_type=Path)
        self._suffixes = suffixes

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        path = Path(str(super().convert(value, param, ctx)))
        if path.suffix.lower() not in self._suffixes:
            self.fail(f"the name must end in one of {', '.join(self._suffixes)}.", param, ctx)
        if not path.parent.is_dir():
            self.fail(f"there is no folder {path.parent}.", param, ctx)
        return path


def save(path: Path, pieces: Iterable[bytes]) -> None:
    """The file is replaced only once the new one is whole."""
    unfinished = path.with_name(f".{path.name}.part")
    try:
        with unfinished.open("wb") as file:
            file.writelines(pieces)
        unfinished.replace(path)
    except OSError as error:
        if error.errno is None:  # the connection's, which is reported as such
            raise
        raise CommandError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        unfinished.unlink(missing_ok=True)
    click.echo(f"Saved {path}", err=True)
