"""How a check came out, in words and numbers that cannot be misread."""

from polispast_common.answers import (
    Check,
)
from polispast_common.messages import N_, Message
from polispast_report.document.blocks import Bar
from polispast_report.document.expressions import sides_of
from polispast_report.document.maths import RELATIONS
from polispast_report.document.numbers import SPACE, as_result, compared, percentage
from polispast_report.document.wording import Wording

_OPPOSITES = {"<=": ">", ">=": "<", "<": "≥", ">": "≤", "==": "≠"}


def sides(check: Check, say: Wording) -> tuple[str | None, str]:
    """The value, if there is one, and the limit, as Python literals."""
    formula, value, limit = check["formula"], check["value"], check["limit"]
    key = formula, value, limit, check["passed"]
    if known := say.sides.get(key):
        return known
    left, _, right = sides_of(formula)
    # A side that is an expression is worked out here, and so is a result.
    literals = as_result if " " in left else say.literal, as_result if " " in right else say.literal
    if value is None:
        return None, literals[1](limit, 4)
    say.sides[key] = found = compared(value, check["relation"], limit, check["passed"], literals)
    return found


def true_relation(check: Check) -> str:
    """The sign that really stands between the value and the limit."""
    return (RELATIONS if check["passed"] else _OPPOSITES)[check["relation"]]


def comparison(check: Check, say: Wording) -> str:
    """`80 MPa > 75 MPa`."""
    value, limit = sides(check, say)
    if value is None:
        return say(Message("the value does not exist"))
    left, right = say.measure(value, check["unit"]), say.measure(limit, check["unit"])
    return f"{left} {true_relation(check)}{SPACE}{right}"


def bar(check: Check, say: Wording) -> Bar | None:
    """None for a fit, which stands at its limit by design."""
    utilisation = check["utilisation"]
    if check["kind"] == "fit" or utilisation is None or (not check["passed"] and utilisation <= 1):
        return None
    return Bar(min(utilisation, 1.0), percentage(utilisation, check["passed"], say.lang))


def has_no_margin(check: Check) -> bool:
    """Whether a met check's utilisation reads 100 %."""
    return bool(
        check["passed"] and check["kind"] == "load" and (check["utilisation"] or 0) >= 0.995
    )


def in_a_word(passed: bool, say: Wording) -> str:
    return say.text(N_("met") if passed else N_("NOT MET"))
