"""Reads a stored formula as a reader with a calculator would, to print what stands inside it.

No stored result is ever replaced by what is found here.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Container
from functools import lru_cache

from polispast_report.document.numbers import as_result

_AGREEMENT = 5e-4
"""How nearly a printed expression gives its result, as calc promises in the trace."""
_LONG_NUMBER = re.compile(r"\d[\d.]{5,}(?:e[-+]?\d+)?")
_ROUNDING = ("up(", "down(", "nearest(", "max(")
_BRACKETS_AND_COMMAS = re.compile("[(),]")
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


@lru_cache(maxsize=1024)
def value_of(numbers: str) -> float | None:
    """None if it cannot be worked out."""
    try:
        return _value(ast.parse(numbers, mode="eval").body)
    except (ArithmeticError, ValueError, LookupError):
        return None


def shortened(numbers: str, result: float, worked_out: Container[float]) -> str:
    """With each earlier result in four digits, as it was printed, if that still gives `result`."""

    def short(match: re.Match[str]) -> str:
        is_result = "." in match[0] and float(match[0]) in worked_out
        return as_result(float(match[0])) if is_result else match[0]

    shorter = _LONG_NUMBER.sub(short, numbers)
    if shorter == numbers:
        return numbers
    value = value_of(shorter)
    agrees = value is not None and abs(value - result) <= _AGREEMENT * abs(result)
    return shorter if agrees else numbers


@lru_cache(maxsize=8192)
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
        depth += {"(": 1, ")": -1, ",": 0}[mark[0]]
        if depth == 0 or (depth == 1 and mark[0] == ","):
            arguments.append(rest[start : mark.start()].strip())
            start = mark.end()
        if depth == 0:
            break
    return (function, arguments) if arguments and start == len(rest) else ("", [])


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(int() | float() as number):
            return number
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_value(left), _value(right))
        case ast.UnaryOp(unary_sign, operand):
            return _OPERATORS[type(unary_sign)](_value(operand))
        case ast.Call(ast.Name(function), arguments):
            return _FUNCTIONS[function](*map(_value, arguments))
        case ast.Name("pi"):
            return math.pi
    raise ValueError(ast.dump(node))
