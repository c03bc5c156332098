"""Reads a stored formula as a reader with a calculator would, to print what stands inside it.

No stored result is ever replaced by what is found here.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Container, Sequence
from functools import lru_cache, partial

from polispast_report.document.numbers import as_result
from polispast_report.document.slots import with_slots

_AGREEMENT = 5e-4
"""How nearly a printed expression gives its result, as calc promises in the trace."""
_LONG_NUMBER = re.compile(r"[0-9][0-9.]{5,}(?:e[-+]?[0-9]+)?")
_NUMBER = re.compile(r"([0-9](?<!\w.)[0-9.]*(?:e[-+]?[0-9]+)?)")
_ROUNDING = ("up(", "down(", "nearest(", "max(")
_BRACKETS_AND_COMMAS = re.compile("[(),]")
_DEPTHS = {"(": 1, ")": -1, ",": 0}
_OPERATORS: dict[type[ast.AST], Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "abs": abs,
    "min": min,
    "max": max,
    "floor": lambda x: math.floor(x + 1e-9),
    "sin_deg": lambda x: math.sin(math.radians(x)),
    "cos_deg": lambda x: math.cos(math.radians(x)),
    "tan_deg": lambda x: math.tan(math.radians(x)),
    "inv_deg": lambda x: math.tan(math.radians(x)) - math.radians(x),
    "asin_deg": lambda x: math.degrees(math.asin(x)),
    "acos_deg": lambda x: math.degrees(math.acos(x)),
    "atan_deg": lambda x: math.degrees(math.atan(x)),
    "up": lambda x, step: step * math.ceil(x / step - 1e-9),
    "down": lambda x, step: step * math.floor(x / step + 1e-9),
    "nearest": lambda x, step: step * math.floor(x / step + 0.5 + 1e-9),
}


_Calculation = Callable[[Sequence[float]], float]


def value_of(numbers: str) -> float | None:
    """None if it cannot be worked out."""
    pieces = _NUMBER.split(numbers)
    try:
        return _calculation(*pieces[::2])(list(map(float, pieces[1::2])))
    except (ArithmeticError, ValueError, LookupError):
        return None


def shortened(numbers: str, result: float, worked_out: Container[float]) -> str:
    """With each earlier result in four digits, as it was printed, if that still gives `result`."""
    if "." not in numbers or not _LONG_NUMBER.search(numbers):
        return numbers
    shorter = _LONG_NUMBER.sub(partial(_short, worked_out), numbers)
    if shorter == numbers:
        return numbers
    value = value_of(shorter)
    agrees = value is not None and abs(value - result) <= _AGREEMENT * abs(result)
    return shorter if agrees else numbers


def _short(worked_out: Container[float], match: re.Match[str]) -> str:
    is_result = "." in match[0] and float(match[0]) in worked_out
    return as_result(float(match[0])) if is_result else match[0]


def rounding_of(formula: str | None) -> tuple[str, str]:
    """`unrounded` for a formula in names, which every note of its calculation has."""
    if formula and formula.startswith(_ROUNDING):
        return _rounding_of(formula)
    return "", formula or ""


@lru_cache(maxsize=1024)
def _rounding_of(formula: str) -> tuple[str, str]:
    return unrounded(formula)


def unrounded(expression: str) -> tuple[str, str]:
    """How the expression is rounded, if it is, and what is rounded: `up(x, 5)` is `up` and `x`.

    The greatest of values that are rounded up is itself no less than any of them unrounded.
    """
    function, arguments = _call(expression) if expression.startswith(_ROUNDING) else ("", [])
    if function in ("down", "nearest"):
        return function, arguments[0]
    if function == "up":
        inner_function, inner = unrounded(arguments[0])
        return function, inner if inner_function == "up" else arguments[0]
    if function == "max":
        inside = [unrounded(argument) for argument in arguments]
        if {how for how, _ in inside} - {""} == {"up"}:
            return "up", f"max({', '.join(text for _, text in inside)})"
    return "", expression


def _call(expression: str) -> tuple[str, list[str]]:
    """Its function and arguments, if the whole expression is one call."""
    function, _, rest = expression.partition("(")
    if not function.isidentifier():
        return "", []
    arguments, depth, start = [], 1, 0
    for mark in _BRACKETS_AND_COMMAS.finditer(rest):
        change = _DEPTHS[mark[0]]
        depth += change
        if depth == 0 or (depth == 1 and not change):
            arguments.append(rest[start : mark.start()].strip())
            start = mark.end()
        if depth == 0:
            break
    return (function, arguments) if arguments and start == len(rest) else ("", [])


@lru_cache(maxsize=4096)
def _calculation(*between_numbers: str) -> _Calculation:
    return _compiled(ast.parse(with_slots(between_numbers), mode="eval").body)


def _compiled(node: ast.expr) -> _Calculation:
    match node:
        case ast.Name("pi"):
            return lambda _: math.pi
        case ast.Name(slot) if slot[0] == "_":
            return operator.itemgetter(int(slot[1:]))
        case ast.BinOp(left, sign, right):
            function, first, second = _OPERATORS[type(sign)], _compiled(left), _compiled(right)
            return lambda numbers: function(first(numbers), second(numbers))
        case ast.UnaryOp(unary_sign, operand):
            function, arguments = _OPERATORS[type(unary_sign)], [_compiled(operand)]
        case ast.Call(ast.Name(name), operands):
            function, arguments = _FUNCTIONS[name], list(map(_compiled, operands))
        case _:
            raise ValueError(ast.dump(node))
    return lambda numbers: function(*[argument(numbers) for argument in arguments])
