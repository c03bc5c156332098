"""Inputs that mean something only beside another."""

from polispast_calc.engine import Refusal, Sheet


def require_with(sheet: Sheet, name: str, *companions: str) -> None:
    """If the input `name` is given, refuse the first of its `companions` that is not."""
    stated = vars(sheet.given)
    for companion in companions if name in stated else ():
        if companion not in stated:
            raise Refusal(companion, "required", "This input is required with {name}.", name=name)


def warn_unused(sheet: Sheet, *names: str) -> None:
    """Say which of these inputs are given, since they have no effect here."""
    for name in names:
        if name in vars(sheet.given):
            sheet.warn("unused_input", "{name} has no effect with these inputs.", name=name)
