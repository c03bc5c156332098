"""A row of sides and signs, compiled once for each language: `σ = F / A = 9810 / 50 = 196.2 MPa`.

All that a note then does for a step is to put its numbers into the slots.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Self

from polispast_report.document.expressions import in_symbols, slotted, split_numbers
from polispast_report.document.maths import GAP, Expression, Kind, Node, Run, symbol, token
from polispast_report.document.numbers import SPACE, before_unit

_Link = Node | str | tuple[str, tuple[tuple[str, str], ...]]
"""A sign or a symbol; the unit of an expression of numbers; or a formula with its symbols."""


_EQUALS = token("operator", "=")


class Chain:
    __slots__ = ("_links", "_numbers")

    def __init__(self, own: str = "") -> None:
        """It starts `own =`, if it has a symbol of its own."""
        self._links: list[_Link] = [symbol(own), _EQUALS] if own else []
        self._numbers: list[str] = []

    def sign(self, text: str, kind: Kind = "operator") -> Self:
        self._links.append(token(kind, text))
        return self

    def symbol(self, text: str) -> Self:
        self._links.append(symbol(text))
        return self

    def names(self, formula: str, symbols: Mapping[str, str]) -> Self:
        self._links.append((formula, tuple(symbols.items())))
        return self

    def numbers(self, expression: str, unit: str = "") -> Self:
        self._links.append(unit)
        self._numbers.append(expression)
        return self

    def side(self, formula: str, symbols: Mapping[str, str], numbers: str) -> Self:
        """`2 · a = 2 · 4 =`. Either may be empty."""
        if formula:
            self._links += (formula, tuple(symbols.items())), _EQUALS
        if numbers:
            self._links += "", _EQUALS
            self._numbers.append(numbers)
        return self

    def expression(self, lang: str, low: bool = False) -> Expression:
        """A `low` one has slashes for fractions, to stand in a line of text."""
        between, numbers = split_numbers("\n".join(self._numbers), lang)
        return Expression(_compiled(tuple(self._links), between, lang, low), numbers)


@lru_cache(maxsize=16384)
def _compiled(links: tuple[_Link, ...], between: tuple[str, ...], lang: str, low: bool) -> Node:
    expressions = iter(slotted(between, lang, low))
    nodes = []
    for link in links:
        if isinstance(link, str):
            nodes.append(_with_unit(next(expressions), link))
        elif isinstance(link, tuple):
            nodes.append(in_symbols(link[0], dict(link[1]), lang, low).tree)
        else:
            nodes.append(link)
    return Run(tuple(nodes))


def _with_unit(number: Node, unit: str) -> Node:
    if not unit:
        return number
    before = before_unit(unit)
    word = token("word", before.strip() + unit)
    return Run((number, GAP, word) if before == SPACE else (number, word))
