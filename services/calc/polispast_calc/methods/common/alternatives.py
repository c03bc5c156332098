"""Inputs that exclude one another, or that only some requests need."""

from polispast_calc.engine import Input, Refusal


def at_most_one(given: Input, *names: str) -> str | None:
    """Which of the inputs `names` is given, if any. A second one is refused."""
    stated = [name for name in names if name in given.__dict__]
    if len(stated) > 1:
        raise Refusal(stated[1], "conflict", "Send only one of: {names}.", names=list(names))
    return stated[0] if stated else None


def exactly_one(given: Input, *names: str) -> str:
    """Which of the inputs `names` is given. None is refused under the first."""
    name = at_most_one(given, *names)
    if name is None:
        raise Refusal(names[0], "required", "Send one of: {names}.", names=list(names))
    return name


def needed(given: Input, name: str, cause: str) -> float:
    """The number `name`, which is optional but for the input `cause`."""
    value: float | None = given.__dict__.get(name)
    if value is None:
        raise Refusal(name, "required", "This input is required with {cause}.", cause=cause)
    return value
