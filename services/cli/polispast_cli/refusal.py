"""How a command says that it could not do its work."""

import click


class CommandError(click.ClickException):
    """Printed on standard error. The status is 2, since 1 means a design that fails."""

    exit_code = 2

    @classmethod
    def because(cls, what: str, cause: object) -> "CommandError":
        """With another program's words, on one line."""
        return cls(f"{what}: {' '.join(str(cause).split())}")
