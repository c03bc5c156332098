"""A step or a check as it is printed: symbols = numbers = result."""

from polispast_common.answers import (
    Check,
    Step,
)
from polispast_common.messages import N_
from polispast_report.document import outcomes
from polispast_report.document.arithmetic import rounding_of, shortened, unrounded, value_of
from polispast_report.document.chains import Chain, Symbols, symbols_for
from polispast_report.document.expressions import sides_of
from polispast_report.document.maths import RELATIONS
from polispast_report.document.numbers import as_result, in_degrees
from polispast_report.document.quantities import Quantity
from polispast_report.document.wording import Wording

_BOUNDS = {"up": "≥", "down": "≤", "nearest": "≈"}


def symbols_of(written: Quantity, say: Wording, own: str = "") -> Symbols:
    """A symbol for each term. Two different things never share one in a formula."""
    terms = written["terms"]
    key, local = [own, *terms], say.symbol
    for term in terms.values():
        key.append(local(term))
    usual = symbols_for(*key)
    if usual.are_distinct:
        return usual
    taken, symbols = {own: ("", None)}, []
    for name, shown in usual.of_terms.items():
        shown = shown or "x"
        thing = terms[name]["label"], terms[name]["value"]
        while taken.setdefault(shown, thing) != thing:
            base, mark, sub = shown.partition("_")
            shown = f"{base}′{mark}{sub}"
        symbols.append(shown)
    return symbols_for(own, *terms, *symbols)


def formula(step: Step, symbols: Symbols, say: Wording) -> tuple[Chain, str]:
    """The step, and the formula in names that it shows.

    A size reads `d ≥ … = 41.59 mm; we take d = 45 mm`, and not as a rounding sign.
    """
    result, own = say.literal(step["value"]), symbols.own
    how, inner = rounding_of(step["formula"])
    numbers = unrounded(step["numbers"] or "")[1] if how else ""
    bound = value_of(numbers) if how and own else None
    if bound is None:
        return worked(step, symbols, result, say), step["formula"] or ""
    needed = _apart(bound, step["value"])
    if needed == result:
        exact = step | {"formula": inner, "numbers": numbers}
        return worked(exact, symbols, result, say), inner
    chain, unit = Chain().symbol(own).sign(_BOUNDS[how]), say.stored(step["unit"])
    chain.side(inner, symbols, shortened(numbers, bound, say.worked_out), needed, unit)
    chain.sign(";").sign(say.text(N_("we take")), "word").sign("", "gap")
    return chain.symbol(own).sign("=").numbers(result, unit), inner


def worked(step: Step, symbols: Symbols, result: str, say: Wording) -> Chain:
    chain = Chain(*symbols.opening)
    numbers, for_drawing = step["numbers"] or "", "for_drawing" in step
    if not for_drawing:
        numbers = shortened(numbers, step["value"], say.worked_out)
    chain.side(step["formula"] or "", symbols, numbers, result, say.stored(step["unit"]))
    if for_drawing and step["unit"] == "°" and step["value"] % 1:
        chain.sign("=").sign(in_degrees(step["value"]), "word")
    return chain


def check(check: Check, symbols: Symbols, say: Wording, left: Chain | None = None) -> Chain:
    """Each side worked out, with the sign that really stands between them.

    `left` is the formula that gives the left side, if the check is printed on its line.
    """
    value, limit = outcomes.sides(check, say)
    if value is None:
        return condition(check["formula"] or "", symbols)
    names, numbers = sides_of(check["formula"]), _numbers_of(check, say)
    unit = say.stored(check["unit"])
    chain = left or Chain().side(names[0], symbols, numbers[0], value, unit)
    chain.sign(outcomes.true_relation(check))
    return chain.side(names[2], symbols, numbers[1], limit, unit)


def condition(formula: str, symbols: Symbols) -> Chain:
    left, relation, right = sides_of(formula)
    return Chain().names(left, symbols).sign(RELATIONS[relation]).names(right, symbols)


def found(step: Step, symbols: Symbols) -> Chain:
    """The condition that a value of a search meets, in symbols and in numbers."""
    chain = condition(step["formula"] or "", symbols)
    if step["numbers"]:
        left, relation, right = sides_of(step["numbers"])
        chain.sign(";").numbers(left).sign(RELATIONS[relation].replace("=", "≈")).numbers(right)
    return chain


def between(low: str, high: str, symbols: Symbols) -> Chain:
    """`x >= a` and `x <= b` as `a ≤ x ≤ b`, or as `x = a`."""
    (middle, _, least), most = sides_of(low), sides_of(high)[2]
    if least == most:
        return Chain().names(middle, symbols).sign("=").names(least, symbols)
    chain = Chain().names(least, symbols).sign("≤").names(middle, symbols)
    return chain.sign("≤").names(most, symbols)


def _numbers_of(check: Check, say: Wording) -> tuple[str, str]:
    if not check["numbers"] or check["value"] is None:
        return "", ""
    left, _, right = check["numbers"].partition(f" {check['relation']} ")
    return (
        shortened(left, check["value"], say.worked_out),
        shortened(right, check["limit"], say.worked_out),
    )


def _apart(bound: float, taken: float) -> str:
    """45.003 may not read 45 where it is the reason for taking 50."""
    for digits in range(4, 9):
        printed = as_result(bound, digits)
        if "." in printed or abs(bound) >= 1000 or float(printed) == taken:
            break
        if abs(float(printed) - bound) < 1e-9:
            break
    return printed
