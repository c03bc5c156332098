"""Inputs that exclude one another, or that only some requests need."""

from collections.abc import Iterator
from contextlib import contextmanager

from polispast_calc.engine import Input, Refusal, Sheet
from polispast_common.messages import Message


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


def require_with(given: Input, cause: str, *names: str) -> None:
    """If the input `cause` is given, refuse the first of the inputs `names` that is not."""
    if cause in given.__dict__:
        for name in names:
            needed(given, name, cause)


def warn_unused(sheet: Sheet, *names: str, within: str = "") -> None:
    """Say which of the inputs `names` were given, though this request makes no use of them.

    `within` names the object among the inputs that they belong to, if any. An input that an
    assembly shares with this section is left out, since another section may use it.
    """
    given, path = (getattr(sheet.given, within), f"{within}.") if within else (sheet.given, "")
    if given.__dict__.keys().isdisjoint(names):
        return
    stated = [path + name for name in names if name in given.__dict__]
    if not within:
        shared = sheet.section.shared if sheet.section else ()
        stated = [name for name in stated if name not in sheet.supplied and name not in shared]
    if stated:
        sheet.warn(
            "unused_input",
            "With the other inputs as given, these are not used: {names}.",
            names=stated,
        )


def was_sent(sheet: Sheet, name: str) -> bool:
    """Whether the request gave this input. One that an assembly worked out was not sent."""
    return name in sheet.given.__dict__ and name not in sheet.supplied


def warn_assumed(sheet: Sheet, name: str, value: object) -> None:
    """If the input `name` is left out, say that the verdict rests on the `value` taken for it."""
    if name not in sheet.given.__dict__:
        sheet.warn(
            "input_assumed",
            "{name} is not given, so {value} is taken. The verdict holds only if that is so.",
            name=name,
            value=value,
        )


def warn_life_not_checked(sheet: Sheet) -> None:
    sheet.warn(
        "life_not_checked",
        "No life is asked for, so the verdict says nothing of it. "
        "Give required_life_h to check it.",
    )


@contextmanager
def within_item(field: str, number: int) -> Iterator[None]:
    """Report what is refused of one item under the name of its list, `field`."""
    try:
        yield
    except Refusal as refusal:
        place = Message("Item {number}", number=number)
        if refusal.field:
            place = Message("Item {number}, {name}", number=number, name=refusal.field)
        text = Message("{place}: {reason}", place=place, reason=refusal.message)
        raise Refusal(field, refusal.code, text) from None
