"""The `polispast` command."""

import signal
import sys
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


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        # Leave by an exception, as on Ctrl-C, so that the embedded Postgres is stopped.
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
        try:
            return super().invoke(ctx)
        except SettingsError as error:
            raise CommandError(str(error)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="polispast")
def main() -> None:
    """Design and check hoisting machinery and machine elements to GOST."""


main.add_command(serve)
main.add_command(migrate)
main.add_command(catalog)
main.add_command(batch)
main.add_command(reports)
for command in (calculate.list_, calculate.run, calculate.limit, calculate.alternatives):
    main.add_command(command)
