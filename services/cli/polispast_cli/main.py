"""The `polispast` command."""

import os
import signal
import sys
import traceback
from io import TextIOWrapper
from typing import Any

import click

from polispast_cli import calculate
from polispast_cli.batch import batch
from polispast_cli.catalog import catalog
from polispast_cli.migrate import migrate
from polispast_cli.refusal import CommandError
from polispast_cli.reports import reports
from polispast_cli.serve import serve
from polispast_common.settings import SettingsError

_BROKEN_PIPE = 141


class _Commands(click.Group):
    """Status 1 means a design that fails, so nothing else may end with it, as click would."""

    def main(self, *args: Any, **options: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, TextIOWrapper):
                # Windows would write a file or a pipe in a code page that has no ≤.
                encoding = None if stream.isatty() else "utf-8"
                stream.reconfigure(encoding=encoding, errors="backslashreplace")
        return super().main(*args, **options)

    def invoke(self, ctx: click.Context) -> Any:
        _leave_by_exception()
        try:
            return super().invoke(ctx)
        except click.exceptions.Exit:
            raise
        except click.ClickException as error:
            if error.exit_code != 1:
                raise
            raise CommandError(error.format_message()) from None
        except SettingsError as error:
            raise CommandError(str(error)) from None
        except (KeyboardInterrupt, click.Abort):
            sys.exit(128 + signal.SIGINT)
        except BrokenPipeError:  # as into `head`
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(_BROKEN_PIPE)
        except Exception as error:
            if os.environ.get("POLISPAST_LOG_LEVEL", "").lower() == "debug":
                traceback.print_exc()
            raise CommandError.because(
                "Polispast failed, and POLISPAST_LOG_LEVEL=debug shows where",
                f"{type(error).__name__}: {error}",
            ) from None


def _leave_by_exception() -> None:
    """On these signals as on Ctrl-C, so that the embedded Postgres is stopped."""
    for name in ("SIGTERM", "SIGHUP"):
        if (known := getattr(signal, name, None)) and signal.getsignal(known) != signal.SIG_IGN:
            signal.signal(known, lambda number, _: sys.exit(128 + number))


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="polispast")
def main() -> None:
    """Design and check hoisting machinery and machine elements to GOST."""


main.add_command(serve)
main.add_command(migrate)
main.add_command(catalog)
main.add_command(batch)
main.add_command(reports)
for command in (
    calculate.list_,
    calculate.run,
    calculate.limit,
    calculate.repair,
    calculate.alternatives,
):
    main.add_command(command)
