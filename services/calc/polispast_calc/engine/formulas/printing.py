"""A formula as text: in names, and with the numbers put in."""

import ast
import copy
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache, reduce
from math import inf, isfinite
from types import CodeType
from typing import Any

from polispast_calc.engine.formulas.formula import Captured, Formula, dotted_name
from polispast_calc.engine.maths import holds
from polispast_common.messages import digits_to_print, format_number

_DIGITS = (4, 5, 6, 8, 10, 13)
_AGREEMENT = 5e-4
_CHAINS = {"sum": (ast.Add(), 0), "prod": (ast.Mult(), 1)}


@cache
def in_names(formula: Formula) -> tuple[str, tuple[tuple[str, str], ...]]:
    """The formula's text, and for each term its printed name and its path in the code."""
    terms: dict[str, str] = {}

    def show(path: str) -> ast.expr:
        name = path.removeprefix("given.")
        terms[name] = path
        return ast.Name(name)

    text = ast.unparse(_Terms(formula.namespace, show).visit(copy.deepcopy(formula.tree)))
    return text, tuple(terms.items())


def in_numbers(
    captured: Captured, outcome: float | bool, within: float | None = None
) -> str | None:
    """The formula with its numbers, to as few digits as still give `outcome`.

    `within` is how nearly, where that is to be nearer than 0.05 %.
    None when one of the numbers is null.
    """
    variables = captured.variables()
    lengths = []
    for place, loop in enumerate(_loops(captured.formula).values()):
        items = list(eval(loop, dict(variables)))
        variables |= {_item_name(place, index): item for index, item in enumerate(items)}
        lengths.append(len(items))
    template = _template(captured.formula, tuple(lengths))
    values = [value_at(path, variables) for path in template.paths]
    if not all(map(isfinite, values)):
        return None
    for digits in _DIGITS:
        texts = [_rounded(value, digits) for value in values]
        if template.gives(outcome, texts, within):
            break
    else:
        texts = [repr(float(value)) for value in values]
    return template.text.format(*[f"({text})" if text[0] == "-" else text for text in texts])


def value_at(path: str, variables: dict[str, Any]) -> Any:
    """The value of a dotted name; None for the item of a sum, which has many."""
    root, *attributes = path.split(".")
    return reduce(getattr, attributes, variables[root]) if root in variables else None


def _rounded(value: float, digits: int) -> str:
    return format_number(value + 0.0, digits=digits_to_print(value, digits))


class _Template:
    """An expression with a slot for each of its terms."""

    def __init__(self, tree: ast.expr, namespace: dict[str, Any]) -> None:
        self.paths: list[str] = []
        slotted = _Terms(namespace, self._slot).visit(tree)
        self.text = re.sub(r"\b_(\d+)\b", r"{\1}", ast.unparse(slotted))
        self._relation = None
        if isinstance(slotted, ast.Compare):
            self._relation = next(r for r in ("<=", ">=", "==", "<", ">") if r in self.text)
            slotted = ast.Tuple([slotted.left, slotted.comparators[0]])
        slots = ", ".join(f"_{index}" for index in range(len(self.paths)))
        self._evaluate = eval(f"lambda {slots}: {ast.unparse(slotted)}", dict(namespace))

    def _slot(self, path: str) -> ast.expr:
        if path not in self.paths:
            self.paths.append(path)
        return ast.Name(f"_{self.paths.index(path)}")

    def gives(self, outcome: float | bool, texts: Sequence[str], within: float | None) -> bool:
        try:
            printed = self._evaluate(*map(float, texts))
            if self._relation:
                return holds(printed[0], self._relation, printed[1]) == outcome
            return bool(abs(printed - outcome) <= min(_AGREEMENT * abs(outcome), within or inf))
        except (ArithmeticError, ValueError):
            return False


@lru_cache(maxsize=4096)
def _template(formula: Formula, lengths: tuple[int, ...]) -> _Template:
    """With each sum written out, for lists of these `lengths`."""
    unroller = _Unroller(list(_loops(formula)), lengths)
    return _Template(unroller.visit(copy.deepcopy(formula.tree)), formula.namespace)


@cache
def _loops(formula: Formula) -> dict[str, CodeType]:
    """The lists that a formula's sums run over, by their text."""
    loops = (node for node in ast.walk(formula.tree) if isinstance(node, ast.comprehension))
    texts = (ast.unparse(loop.iter) for loop in loops)
    return {text: compile(text, "<formula>", "eval") for text in texts}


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
                    chain: ast.expr = reduce(lambda a, b: ast.BinOp(a, operator, b), terms)
                    return chain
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
