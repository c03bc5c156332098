"""A formula as text: in names, and with the numbers put in."""

import ast
import copy
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache, reduce
from itertools import chain
from math import inf, isfinite
from typing import Any

from polispast_calc.engine.formulas.formula import Captured, Formula, dotted_name
from polispast_calc.engine.maths import holds
from polispast_common.messages import significant, written_out

_DIGITS = (4, 5, 6, 8, 10, 13)
_AGREEMENT = 5e-4
_CHAINS = {"sum": (ast.Add(), 0), "prod": (ast.Mult(), 1)}

Reader = Callable[..., tuple[Any, ...]]
Roundings = dict[float, tuple[str, float]]
"""Values as a formula prints them, and as that reads back. One answer repeats many."""


def in_names(formula: Formula) -> tuple[str, tuple[tuple[str, str], ...]]:
    """The formula's text, and for each term its printed name and its path in the code."""
    terms: dict[str, str] = {}

    def show(path: str) -> ast.expr:
        name = path.removeprefix("given.")
        terms[name] = path
        return ast.Name(name)

    text = ast.unparse(_Terms(formula.namespace, show).visit(copy.deepcopy(formula.tree)))
    return text, tuple(terms.items())


@lru_cache(maxsize=4096)
def reader_of(formula: Formula, paths: tuple[str, ...], items: tuple[str, ...]) -> Reader:
    """It takes a `Captured`'s values, then the `items`, and gives the value of each dotted name.

    That is None for the item of a sum, which has many.
    """
    known = {*formula.code.co_freevars, *items, *formula.namespace}
    read = (path if path.partition(".")[0] in known else "None" for path in paths)
    return _function(formula, read, items)


def _function(formula: Formula, expressions: Iterable[str], items: Sequence[str] = ()) -> Reader:
    names = ", ".join([*formula.code.co_freevars, *items])
    listed = "".join(f"{expression}, " for expression in expressions)
    function: Reader = eval(f"lambda {names}: ({listed})", formula.namespace)
    return function


def in_numbers(
    captured: Captured,
    outcome: float | bool,
    within: float | None = None,
    roundings: Roundings | None = None,
) -> str | None:
    """The formula with its numbers, to as few digits as still give `outcome`.

    `within` is how nearly, where that is to be nearer than 0.05 %.
    None when one of the numbers is null.
    """
    formula, variables = captured.formula, captured.values
    template = _template(formula)
    if template is None:
        lists = [list(items) for items in _lists_reader(formula)(*variables)]
        template = _unrolled(formula, tuple(map(len, lists)))
        variables = [*variables, *chain(*lists)]
    values = template.read(*variables)
    if not values:
        return template.text
    for digits in _DIGITS:
        if roundings is None or digits != _DIGITS[0]:
            roundings = {}
        texts, numbers = [], []
        for value in values:
            if not (rounded := roundings.get(value)):
                if not isfinite(value):
                    return None
                rounded = roundings[value] = _rounded(value, digits)
            texts.append(rounded[0])
            numbers.append(rounded[1])
        if template.gives(outcome, numbers, within):
            return template.text.format(*texts)
    exact = (repr(float(value)) for value in values)
    return template.text.format(*[f"({text})" if text[0] == "-" else text for text in exact])


def _rounded(value: float, digits: int) -> tuple[str, float]:
    text = significant(value, digits)
    if "e" in text:
        text = written_out(text, value)
    return f"({text})" if value < 0 else text, float(text)


class _Template:
    """An expression with a slot for each of its terms. `items` are those of its sums."""

    __slots__ = ("_evaluate", "_relation", "read", "text")

    def __init__(self, formula: Formula, tree: ast.expr, items: Sequence[str] = ()) -> None:
        slots: dict[str, str] = {}

        def slot(path: str) -> ast.expr:
            return ast.Name(slots.setdefault(path, f"_{len(slots)}"))

        slotted = _Terms(formula.namespace, slot).visit(tree)
        self.text = re.sub(r"\b_(\d+)\b", r"{\1}", ast.unparse(slotted))
        self.read = reader_of(formula, tuple(slots), tuple(items))
        self._relation = None
        if isinstance(slotted, ast.Compare):
            self._relation = next(r for r in ("<=", ">=", "==", "<", ">") if r in self.text)
            slotted = ast.Tuple([slotted.left, slotted.comparators[0]])
        source = f"lambda {', '.join(slots.values())}: {ast.unparse(slotted)}"
        self._evaluate = eval(source, formula.namespace)

    def gives(self, outcome: float | bool, numbers: Sequence[float], within: float | None) -> bool:
        try:
            printed = self._evaluate(*numbers)
            if self._relation:
                return holds(printed[0], self._relation, printed[1]) == outcome
            error: float = abs(printed - outcome)
            return error <= _AGREEMENT * abs(outcome) and error <= (within or inf)
        except (ArithmeticError, ValueError):
            return False


@cache
def _template(formula: Formula) -> _Template | None:
    """None if it has a sum, whose form depends on the length of a list."""
    return None if _lists(formula) else _Template(formula, copy.deepcopy(formula.tree))


@lru_cache(maxsize=1024)
def _unrolled(formula: Formula, lengths: tuple[int, ...]) -> _Template:
    """With each sum written out, for lists of these `lengths`."""
    tree = _Unroller(_lists(formula), lengths).visit(copy.deepcopy(formula.tree))
    items = [_item_name(place, n) for place, length in enumerate(lengths) for n in range(length)]
    return _Template(formula, tree, items)


def _lists(formula: Formula) -> list[str]:
    """The lists that a formula's sums run over, by their text."""
    loops = (node for node in ast.walk(formula.tree) if isinstance(node, ast.comprehension))
    return list(dict.fromkeys(ast.unparse(loop.iter) for loop in loops))


@cache
def _lists_reader(formula: Formula) -> Reader:
    return _function(formula, _lists(formula))


def _item_name(place: int, index: int) -> str:
    return f"item_{place}_{index}"


class _Terms(ast.NodeTransformer):
    """Replaces each constant by its number, and each other term as `replace` says."""

    def __init__(self, namespace: dict[str, Any], replace: Callable[[str], ast.expr]) -> None:
        self._namespace = namespace
        self._replace = replace

    def visit_Call(self, node: ast.Call) -> ast.AST:
        node.args = [self.visit(argument) for argument in node.args]
        return node

    def visit_comprehension(self, node: ast.comprehension) -> ast.AST:
        for field in ("iter", "target"):
            plain = ast.unparse(getattr(node, field)).replace("given.", "")
            setattr(node, field, ast.Name(plain))
        return node

    def visit_Name(self, node: ast.Name | ast.Attribute) -> ast.expr:
        path = dotted_name(node)
        if path is None:
            raise TypeError(f"{ast.unparse(node)} must be given a name before a formula uses it")
        if path.isupper():
            return ast.Constant(self._namespace[path])
        return node if path == "pi" else self._replace(path)

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        return self.visit_Name(node)


class _Unroller(ast.NodeTransformer):
    def __init__(self, lists: list[str], lengths: tuple[int, ...]) -> None:
        self._lists, self._lengths = lists, lengths

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(ast.Name(function), [ast.GeneratorExp(term, [loop])]):
                terms = [self.visit(item) for item in self._terms(term, loop)]
                if function in _CHAINS:
                    operator, empty = _CHAINS[function]
                    if not terms:
                        return ast.Constant(empty)
                    joined: ast.expr = reduce(lambda a, b: ast.BinOp(a, operator, b), terms)
                    return joined
                return ast.Call(node.func, terms, []) if len(terms) > 1 else terms[0]
        return self.generic_visit(node)

    def _terms(self, term: ast.expr, loop: ast.comprehension) -> Iterator[ast.expr]:
        if loop.ifs or not isinstance(loop.target, ast.Name):
            raise TypeError("a sum in a formula runs over one name, with no condition")
        place = self._lists.index(ast.unparse(loop.iter))
        for index in range(self._lengths[place]):
            written = copy.deepcopy(term)
            for node in ast.walk(written):
                if isinstance(node, ast.Name) and node.id == loop.target.id:
                    node.id = _item_name(place, index)
            yield written
