"""A step or a check as a row of expressions: symbols = numbers = result."""

from collections.abc import Mapping
from functools import lru_cache

from polispast_common.messages import N_
from polispast_report.document import outcomes
from polispast_report.document.arithmetic import shortened, unrounded, value_of
from polispast_report.document.breaking import Line
from polispast_report.document.expressions import in_numbers, in_symbols, sides_of
from polispast_report.document.maths import GAP, RELATIONS, Expression, Kind, symbol, token
from polispast_report.document.numbers import SPACE, as_result, before_unit, in_degrees
from polispast_report.document.quantities import Quantity
from polispast_report.document.wording import Wording

Symbols = Mapping[str, str]

_BOUNDS = {"up": "≥", "down": "≤", "nearest": "≈"}


@lru_cache(maxsize=512)
def _sign(text: str, kind: Kind = "operator") -> Expression:
    return Expression(token(kind, text))


_EQUALS, _THEN, _GAP = _sign("="), _sign(";"), Expression(GAP)


def symbols_of(written: Quantity, say: Wording, own: str = "") -> dict[str, str]:
    """A symbol for each term. Two different things never share one in a formula."""
    symbols: dict[str, str] = {}
    taken = {own: ("", None)}
    for name, term in written["terms"].items():
        shown, thing = say.symbol(term) or "x", (term["label"], term["value"])
        while taken.setdefault(shown, thing) != thing:
            base, mark, sub = shown.partition("_")
            shown = f"{base}′{mark}{sub}"
        symbols[name] = shown
    return symbols


def formula(step: Quantity, symbols: Symbols, say: Wording) -> tuple[Line, str]:
    """The step, and the formula in names that it shows.

    A size reads `d ≥ … = 41.59 mm; we take d = 45 mm`, and not as a rounding sign.
    """
    result = say.literal(step["value"])
    how, inner = unrounded(step["formula"])
    numbers = unrounded(step["numbers"])[1] if how else ""
    bound = value_of(numbers) if how and step["symbol"] else None
    if bound is None:
        return chain(step, symbols, result, say), step["formula"]
    needed = _apart(bound, step["value"])
    if needed == result:
        exact = {**step, "formula": inner, "numbers": numbers}
        return chain(exact, symbols, result, say), inner
    own = Expression(symbol(say.symbol(step)))
    numbers = shortened(numbers, bound, say.worked_out)
    return [
        own,
        _sign(_BOUNDS[how]),
        *_side(inner, numbers, needed, step["unit"], symbols, say),
        _THEN,
        _sign(say.text(N_("we take")), "word"),
        _GAP,
        own,
        _EQUALS,
        *_amount(result, step["unit"], say),
    ], inner


def chain(step: Quantity, symbols: Symbols, result: str, say: Wording) -> Line:
    line = [Expression(symbol(say.symbol(step))), _EQUALS] if step["symbol"] else []
    numbers = step["numbers"]
    if not step.get("for_drawing"):
        numbers = shortened(numbers, step["value"], say.worked_out)
    line += _side(step["formula"], numbers, result, step["unit"], symbols, say)
    if step.get("for_drawing") and step["unit"] == "°" and step["value"] % 1:
        line += [_EQUALS, _sign(in_degrees(step["value"]), "word")]
    return line


def check(check: outcomes.Check, symbols: Symbols, say: Wording, left: Line | None = None) -> Line:
    """Each side worked out, with the sign that really stands between them.

    `left` is the formula that gives the left side, if the check is printed on its line.
    """
    value, limit = outcomes.sides(check, say)
    if value is None:
        return condition(check["formula"], symbols, say)
    names, numbers = sides_of(check["formula"]), _numbers_of(check, say)
    return [
        *(left or _side(names[0], numbers[0], value, check["unit"], symbols, say)),
        _sign(outcomes.true_relation(check)),
        *_side(names[2], numbers[1], limit, check["unit"], symbols, say),
    ]


def condition(formula: str, symbols: Symbols, say: Wording, low: bool = False) -> Line:
    left, relation, right = sides_of(formula)
    return [
        in_symbols(left, symbols, say.lang, low),
        _sign(RELATIONS[relation]),
        in_symbols(right, symbols, say.lang, low),
    ]


def found(step: Quantity, symbols: Symbols, say: Wording) -> Line:
    """The condition that a value of a search meets, in symbols and in numbers."""
    line = condition(step["formula"], symbols, say)
    if step["numbers"]:
        left, relation, right = sides_of(step["numbers"])
        sign = _sign(RELATIONS[relation].replace("=", "≈"))
        line += [_THEN, in_numbers(left, say.lang), sign, in_numbers(right, say.lang)]
    return line


def between(low: Line, high: Line, equal: bool) -> Line:
    """`x ≥ a` and `x ≤ b` as `a ≤ x ≤ b`, or as `x = a`."""
    return [low[0], _EQUALS, low[2]] if equal else [low[2], high[1], *high]


def _numbers_of(check: outcomes.Check, say: Wording) -> tuple[str, str]:
    if not check["numbers"]:
        return "", ""
    left, _, right = sides_of(check["numbers"])
    return (
        shortened(left, check["value"], say.worked_out),
        shortened(right, check["limit"], say.worked_out),
    )


def _side(names: str, numbers: str, result: str, unit: str, symbols: Symbols, say: Wording) -> Line:
    """`2 · a = 2 · 4 = 8 mm`, less whatever would only repeat the rest."""
    line = []
    if names != numbers and not _is_number(names):
        line += [in_symbols(names, symbols, say.lang), _EQUALS]
    if numbers and not _is_number(numbers):
        line += [in_numbers(numbers, say.lang), _EQUALS]
    return line + _amount(result, unit, say)


def _amount(literal: str, unit: str, say: Wording) -> Line:
    return [in_numbers(literal, say.lang), *_unit(say.stored(unit))]


@lru_cache(maxsize=512)
def _unit(unit: str) -> tuple[Expression, ...]:
    if not unit:
        return ()
    before = before_unit(unit)
    word = _sign(before.strip() + unit, "word")
    return (_GAP, word) if before == SPACE else (word,)


def _apart(bound: float, taken: float) -> str:
    """45.003 may not read 45 where it is the reason for taking 50."""
    for digits in range(4, 9):
        printed = as_result(bound, digits)
        if "." in printed or abs(bound) >= 1000 or float(printed) == taken:
            break
        if abs(float(printed) - bound) < 1e-9:
            break
    return printed


def _is_number(expression: str) -> bool:
    return expression.strip("()-").replace(".", "", 1).isdigit() or (
        expression[:1] in "(0123456789" and " " not in expression
    )
