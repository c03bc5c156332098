"""Turns the trace's Python expressions into printed formulas, with the brackets that they need."""

import ast
import re
from collections.abc import Iterator, Mapping
from enum import IntEnum
from functools import lru_cache

from polispast_report.document.maths import (
    GAP,
    RELATIONS,
    TIMES,
    Expression,
    Fenced,
    Fraction,
    Node,
    Root,
    Run,
    Script,
    Slot,
    Token,
    symbol,
    token,
)
from polispast_report.document.numbers import MINUS, localised
from polispast_report.document.slots import Slots, shaped, with_slots, without_exponents

ROUNDINGS = {"up": "⌈⌉", "down": "⌊⌋", "nearest": "⌊⌉"}

_FENCES = {"abs": "||", "floor": "⌊⌋"}
_ROOTS = {"sqrt": 2, "cbrt": 3}
_SERIES = {"sum": "Σ", "prod": "Π"}
_OF_ANGLES = {"sin_deg", "cos_deg", "tan_deg", "inv_deg"}
_NAMES = {"asin_deg": "arcsin", "acos_deg": "arccos", "atan_deg": "arctan", "log10": "lg"}
_CYRILLIC_SCHOOL_NAMES = {"tan_deg": "tg", "atan_deg": "arctg"}
_RELATION = re.compile("|".join(f" ({relation}) " for relation in RELATIONS))


class _Binding(IntEnum):
    """How firmly the printed form of an expression holds together."""

    SUM = 1
    PRODUCT = 2
    FRACTION = 3
    POWER = 4
    ATOM = 5


_Printed = tuple[Node, _Binding]


def in_symbols(
    formula: str, symbols: Mapping[str, str], lang: str, low: bool = False
) -> Expression:
    """A `low` formula has slashes for fractions, to stand in a line of text."""
    return Expression(_tree(formula, tuple(symbols.items()), lang, low))


def in_numbers(expression: str, lang: str) -> Expression:
    """An expression of numbers, or one number."""
    expression, shape = shaped(expression)
    slots = Slots(shape, lang)
    return Expression(slotted(slots.between, lang, low=False)[0], slots.numbers(expression))


def slotted(between_numbers: tuple[str, ...], lang: str, low: bool) -> list[Node]:
    """A tree for each line. Their slots are counted through."""
    return [_tree(line, (), lang, low) for line in with_slots(between_numbers).splitlines()]


@lru_cache(maxsize=4096)
def sides_of(condition: str) -> tuple[str, str, str]:
    """The left side of a condition, its relation and its right side."""
    left, relation, right = filter(None, _RELATION.split(condition))
    return left, relation, right


@lru_cache(maxsize=16384)
def _tree(expression: str, symbols: tuple[tuple[str, str], ...], lang: str, low: bool) -> Node:
    parsed = ast.parse(without_exponents(expression), mode="eval").body
    return _Printer(dict(symbols), lang, low).node(parsed)


class _Printer:
    def __init__(self, symbols: Mapping[str, str], lang: str, low: bool) -> None:
        self._symbols = symbols
        self._lang = lang
        self._low = low

    def node(self, expression: ast.expr, at_least: _Binding = _Binding.SUM) -> Node:
        node, binding = self._print(expression)
        return node if binding >= at_least else Fenced(node)

    def _print(self, expression: ast.expr) -> _Printed:
        match expression:
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return self._sum(expression), _Binding.SUM
            case ast.BinOp(op=ast.Mult()):
                return self._product(list(_factors(expression))), _Binding.PRODUCT
            case ast.BinOp(top, ast.Div(), bottom):
                return self._quotient(top, bottom)
            case ast.BinOp(base, ast.Pow(), exponent):
                return self._power(base, exponent)
            case ast.UnaryOp(ast.USub(), operand):
                negated = self.node(operand, _Binding.PRODUCT)
                return Run((token("sign", MINUS), negated)), _Binding.SUM
            case ast.UnaryOp(ast.UAdd(), operand):
                return self._print(operand)
            case ast.Call(ast.Name(function), arguments):
                return self._call(function, arguments)
            case ast.Constant(int() | float() as number):
                digits = localised(repr(number).removesuffix(".0"), self._lang)
                return Token("number", digits), _Binding.ATOM
            case ast.Name() | ast.Attribute():
                return self._name(ast.unparse(expression)), _Binding.ATOM
        raise ValueError(f"a formula cannot hold {ast.unparse(expression)}")

    def _name(self, name: str) -> Node:
        if name[0] == "_" and name[1:].isdigit():
            return Slot(int(name[1:]))
        return symbol("π" if name == "pi" else self._symbols[name])

    def _sum(self, expression: ast.expr, of_angles: bool = False) -> Run:
        show = self._angle if of_angles else self.node
        items: list[Node] = []
        while isinstance(expression, ast.BinOp) and isinstance(expression.op, ast.Add | ast.Sub):
            sign = "+" if isinstance(expression.op, ast.Add) else MINUS
            items += [show(expression.right, _Binding.PRODUCT), token("operator", sign)]
            expression = expression.left
        return Run((show(expression), *reversed(items)))

    def _product(self, factors: list[ast.expr]) -> Node:
        if len(factors) == 1:
            return self.node(factors[0])
        return _joined([self.node(factor, _Binding.PRODUCT) for factor in factors], TIMES)

    def _quotient(self, top: ast.expr, bottom: ast.expr) -> _Printed:
        if self._low:
            over, under = self.node(top, _Binding.PRODUCT), self.node(bottom, _Binding.POWER)
            return Run((over, token("sign", "/"), under)), _Binding.SUM
        above, below = _above_and_below(top)
        fraction = Fraction(self._product(above), self._product([*below, *_factors(bottom)]))
        return fraction, _Binding.FRACTION

    def _power(self, base: ast.expr, exponent: ast.expr) -> _Printed:
        outer, self._low = self._low, True
        raised = self.node(exponent)
        self._low = outer
        match base:
            case ast.Call(ast.Name(function), [angle]) if function in _OF_ANGLES and (
                _is_atom(exponent)
            ):
                name = Script(self._function(function), sup=raised)
                return Run((name, self._argument(angle))), _Binding.FRACTION
        node = self.node(base, _Binding.ATOM)
        if isinstance(node, Script):
            return Script(node.base, node.sub, raised), _Binding.POWER
        return Script(node, sup=raised), _Binding.POWER

    def _call(self, function: str, arguments: list[ast.expr]) -> _Printed:
        first = arguments[0]
        if isinstance(first, ast.GeneratorExp):
            name = token("function", _SERIES.get(function, function))
            return Run((name, Fenced(self.node(first.elt)))), _Binding.FRACTION
        if function in _OF_ANGLES:
            return Run((self._function(function), self._argument(first))), _Binding.FRACTION
        if function in _ROOTS:
            return Root(self.node(first), _ROOTS[function]), _Binding.POWER
        if function in _FENCES:
            return Fenced(self.node(first), *_FENCES[function]), _Binding.ATOM
        if function in ROUNDINGS:
            fenced, step = Fenced(self.node(first), *ROUNDINGS[function]), arguments[1]
            if isinstance(step, ast.Constant) and step.value == 1:
                return fenced, _Binding.ATOM
            return Script(fenced, self.node(step)), _Binding.POWER
        listed = _joined([self.node(argument) for argument in arguments], ";")
        return Run((self._function(function), Fenced(listed))), _Binding.FRACTION

    def _function(self, function: str) -> Node:
        names = _NAMES if self._lang == "en" else _NAMES | _CYRILLIC_SCHOOL_NAMES
        return token("function", names.get(function, function.removesuffix("_deg")))

    def _argument(self, angle: ast.expr) -> Node:
        node = self._angle(angle)
        return Run((GAP, node)) if _is_atom(angle) else Fenced(node)

    def _angle(self, angle: ast.expr, at_least: _Binding = _Binding.SUM) -> Node:
        """An angle, with a degree sign on each number that is one."""
        if isinstance(angle, ast.BinOp) and isinstance(angle.op, ast.Add | ast.Sub):
            total = self._sum(angle, of_angles=True)
            return total if at_least == _Binding.SUM else Fenced(total)
        node = self.node(angle, at_least)
        if isinstance(node, Fraction):
            return Fraction(_in_degrees(node.top), node.bottom)
        return _in_degrees(node)


def _in_degrees(node: Node) -> Node:
    is_number = isinstance(node, Slot) or (isinstance(node, Token) and node.kind == "number")
    return Run((node, token("word", "°"))) if is_number else node


def _is_atom(expression: ast.expr) -> bool:
    return isinstance(expression, ast.Name | ast.Attribute | ast.Constant)


def _factors(expression: ast.expr) -> Iterator[ast.expr]:
    if isinstance(expression, ast.BinOp) and isinstance(expression.op, ast.Mult):
        yield from _factors(expression.left)
        yield from _factors(expression.right)
    else:
        yield expression


def _above_and_below(dividend: ast.expr) -> tuple[list[ast.expr], list[ast.expr]]:
    """The factors of `a / b * c`, so that dividing it again makes one fraction and not two."""
    match dividend:
        case ast.BinOp(left, ast.Mult(), right):
            above, below = _above_and_below(left)
            return [*above, *_factors(right)], below
        case ast.BinOp(left, ast.Div(), right):
            above, below = _above_and_below(left)
            return above, [*below, *_factors(right)]
    return [dividend], []


def _joined(nodes: list[Node], operator: str) -> Node:
    items = [item for node in nodes for item in (token("operator", operator), node)]
    return Run(tuple(items[1:]))
