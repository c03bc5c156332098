"""How a command says that it could not do its work."""

import click


class CommandError(click.ClickException):
    """One line on standard error. The status is 2, since 1 means a design that fails."""

    exit_code = 2
