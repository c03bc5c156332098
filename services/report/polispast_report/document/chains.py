"""A row of sides and signs, compiled once for each language: `σ = F / A = 9810 / 50 = 196.2 MPa`.

All that a note then does for a step is to put its numbers into the slots.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Self

from polispast_common.units import unit_after
from polispast_report.document.blocks import Equation, Maths
from polispast_report.document.breaking import broken
from polispast_report.document.expressions import in_symbols, slotted
from polispast_report.document.maths import GAP, Expression, Kind, Node, Run, symbol, token
from polispast_report.document.numbers import SPACE, after_number
from polispast_report.document.slots import Slots, shaped

_EQUALS = token("operator", "=")


@dataclass(frozen=True, eq=False, slots=True)
class Symbols:
    """Those of one formula. Equal ones are one object, so they too compare by identity."""

    of_terms: Mapping[str, str]
    own: str
    """Of what the formula gives. It may be empty."""
    opening: tuple[Node, ...]
    """`own =`."""
    are_distinct: bool


@lru_cache(maxsize=8192)
def symbols_for(own: str, *names_then_symbols: str) -> Symbols:
    half = len(names_then_symbols) // 2
    of_terms = dict(zip(names_then_symbols[:half], names_then_symbols[half:], strict=True))
    are_distinct = len({own, "", *of_terms.values()}) == half + 1 + bool(own)
    return Symbols(of_terms, own, (symbol(own), _EQUALS) if own else (), are_distinct)


_Link = Node | str | tuple[str, Symbols]
"""A sign or a symbol; the unit of an expression of numbers; or a formula with its symbols."""


class Chain:
    __slots__ = ("_links", "_numbers")

    def __init__(self, *links: Node) -> None:
        self._links: tuple[_Link, ...] = links
        self._numbers = ""
        """The expressions of numbers, a line each."""

    def sign(self, text: str, kind: Kind = "operator") -> Self:
        self._links += (token(kind, text),)
        return self

    def symbol(self, text: str) -> Self:
        self._links += (symbol(text),)
        return self

    def names(self, formula: str, symbols: Symbols) -> Self:
        self._links += ((formula, symbols),)
        return self

    def numbers(self, expression: str, unit: str = "") -> Self:
        self._links += (unit_after(expression, unit),)
        self._numbers += expression + "\n"
        return self

    def side(self, formula: str, symbols: Symbols, numbers: str, result: str, unit: str) -> Self:
        """`2 · a = 2 · 4 = 8 mm`, less whatever would only repeat the result."""
        if formula and formula != numbers and (" " in formula or not _is_a_figure(formula)):
            self._links += (formula, symbols), _EQUALS
        if numbers and (" " in numbers or not _is_a_figure(numbers)):
            self._links += "", _EQUALS, unit_after(result, unit)
            self._numbers += f"{numbers}\n{result}\n"
            return self
        return self.numbers(result, unit)

    def equation(self, lang: str, number: str, continues: bool) -> Equation:
        numbers, shape = shaped(self._numbers)
        trees, slots = _laid_out(shape, lang, False, *self._links)
        return Equation(trees, slots.numbers(numbers), number, continues)

    def in_text(self, lang: str) -> Maths:
        """With slashes for fractions."""
        numbers, shape = shaped(self._numbers)
        [tree], slots = _laid_out(shape, lang, True, *self._links)
        return Maths(Expression(tree, slots.numbers(numbers)))


def _is_a_figure(word: str) -> bool:
    return word.lstrip("(-")[:1].isdigit()


@lru_cache(maxsize=4096)
def _laid_out(shape: bytes, lang: str, low: bool, *links: _Link) -> tuple[tuple[Node, ...], Slots]:
    """A tree for each line. It depends on the numbers' lengths alone."""
    slots = Slots(shape, lang)
    tree = _compiled(slots.between, lang, low, links)
    if low:
        return (tree,), slots
    lines = broken([Expression(tree, slots.examples)], repeat_signs=lang != "en")
    return tuple([part.tree for [part] in lines]), slots


@lru_cache(maxsize=16384)
def _compiled(between: tuple[str, ...], lang: str, low: bool, links: tuple[_Link, ...]) -> Node:
    expressions = iter(slotted(between, lang, low))
    nodes = []
    for link in links:
        if isinstance(link, str):
            nodes.append(_with_unit(next(expressions), link))
        elif isinstance(link, tuple):
            nodes.append(in_symbols(link[0], link[1].of_terms, lang, low).tree)
        else:
            nodes.append(link)
    return Run(tuple(nodes))


def _with_unit(number: Node, unit: str) -> Node:
    if not unit:
        return number
    joined = after_number(unit)
    word = token("word", joined.removeprefix(SPACE))
    return Run((number, GAP, word) if joined[0] == SPACE else (number, word))
