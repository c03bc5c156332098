"""The syntax tree behind a formula, parsed once.

A method hands the sheet a lambda. Calling it gives the number; this module finds its source, from
which come the printed formula and the unit check.
"""

import ast
import copy
import inspect
from collections.abc import Callable
from functools import cache, cached_property
from types import CodeType, FunctionType
from typing import Any, NamedTuple, TypeVar

from polispast_common.units import unit_suffix

_F = TypeVar("_F", bound=Callable[..., float])

_RELATIONS = {ast.LtE: "<=", ast.GtE: ">=", ast.Lt: "<", ast.Gt: ">", ast.Eq: "=="}
_SIDES = ("left", "right")
_shared: set[object] = set()
KNOWN: dict[int, "Formula"] = {}
"""By the identity of their code, which is slow to hash. The formula keeps it alive."""


def formula(function: _F) -> _F:
    """Mark a function that is one `return`, so that a step which calls it prints it in full."""
    _shared.add(function)
    return function


class Formula:
    """One lambda in the source of a method. Only a single comparison has a relation and sides."""

    def __init__(self, function: FunctionType) -> None:
        self.code = function.__code__
        self._globals = function.__globals__
        body = _find_lambda(self.code).body
        self.tree, self.namespace = written_out(body, self._globals, self.code.co_freevars)
        if isinstance(body, ast.Compare) and len(body.ops) == 1:
            self._comparison = body
            self.relation = _RELATIONS[type(body.ops[0])]
            self.at_most, self.at_least = self.relation == "<=", self.relation == ">="
            self.unit = unit_of_condition(body)
            """The unit suffix of the sides, if their names tell it."""
            self.both_sides = self._compiled("({left}, {right})")
            """In place of a condition's own code, it gives the two sides."""

    def each_side(self, condition: Any) -> list[Callable[[], Any]]:
        """A function for each side of a condition, for when one of them cannot be worked out."""
        closure = condition.__closure__
        return [FunctionType(code, self._globals, None, None, closure) for code in self._each_side]

    @cached_property
    def _each_side(self) -> list[CodeType]:
        return [
            self._compiled(f"({{{side}}} if True else ({{left}}, {{right}}))") for side in _SIDES
        ]

    def _compiled(self, template: str) -> CodeType:
        """The code of a lambda that has the same free variables, and so takes the same closure."""
        left, right = map(ast.unparse, (self._comparison.left, self._comparison.comparators[0]))
        names = self.code.co_freevars
        body = template.format(left=f"({left})", right=f"({right})")
        code: CodeType = eval(f"lambda {', '.join(names)}: lambda: {body}")(*names).__code__
        return code


class Captured(NamedTuple):
    """A formula and the values that its free variables had when it was worked out."""

    formula: Formula
    values: list[Any]


def formula_of(function: Any) -> Formula:
    try:
        return KNOWN[id(function.__code__)]
    except KeyError:
        return KNOWN.setdefault(id(function.__code__), Formula(function))


def capture(function: Any) -> Captured:
    cells = function.__closure__ or ()
    return Captured(formula_of(function), [cell.cell_contents for cell in cells])


def written_out(
    body: ast.expr, scope: dict[str, Any], local_names: tuple[str, ...]
) -> tuple[ast.expr, dict[str, Any]]:
    """`body` with each shared formula in full, and the functions and constants that it names."""
    namespace: dict[str, Any] = {}
    return _Inliner(scope, namespace, local_names).visit(copy.deepcopy(body)), namespace


def unit_of_condition(condition: ast.Compare) -> str | None:
    return _common_unit([condition.left, condition.comparators[0]])


def dotted_name(node: ast.AST) -> str | None:
    """`thread.minor_mm` for that expression; None for anything but a name or its attribute."""
    if isinstance(node, ast.Attribute):
        owner = dotted_name(node.value)
        return owner and f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else None


def _unit_of(node: ast.expr) -> str | None:
    if name := dotted_name(node):
        return None if "_PER_" in name else unit_suffix(name)
    match node:
        case ast.Constant():
            return ""
        case ast.UnaryOp(operand=operand):
            return _unit_of(operand)
        case ast.Call(func=ast.Name("abs" | "min" | "max" | "up" | "down"), args=arguments):
            return _common_unit(arguments)
        case ast.Call(func=ast.Name(function)):
            return unit_suffix(function) or None
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            return _common_unit([left, right])
        case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
            first, second = _unit_of(left), _unit_of(right)
            if second == "":
                return first
            if isinstance(operator, ast.Mult):
                return second if first == "" else None
            return "" if first is not None and first == second else None
    return None


def _common_unit(nodes: list[ast.expr]) -> str | None:
    named = [_unit_of(node) for node in nodes if not isinstance(node, ast.Constant)]
    return next((unit for unit in named if unit is not None), None)


@cache
def _lambdas_in(filename: str) -> list[ast.Lambda]:
    with open(filename, encoding="utf-8") as file:
        nodes = ast.walk(ast.parse(file.read()))
    return [node for node in nodes if isinstance(node, ast.Lambda) and not node.args.args]


def _find_lambda(code: CodeType) -> ast.Lambda:
    on_line = [node for node in _lambdas_in(code.co_filename) if node.lineno == code.co_firstlineno]
    if len(on_line) > 1:
        ends = {(end_line, end_column) for _, end_line, _, end_column in code.co_positions()}
        on_line = [n for n in on_line if (n.body.end_lineno, n.body.end_col_offset) in ends]
    if code.co_name != "<lambda>" or len(on_line) != 1:
        raise TypeError(f"{code.co_filename}:{code.co_firstlineno}: a formula must be a lambda")
    return on_line[0]


class _Inliner(ast.NodeTransformer):
    """Writes out calls to shared formulas, and collects the global names that remain."""

    def __init__(
        self,
        scope: dict[str, Any],
        namespace: dict[str, Any],
        local_names: tuple[str, ...] = (),
        arguments: dict[str, ast.expr] | None = None,
    ) -> None:
        self._scope = scope
        self._namespace = namespace
        self._local_names = local_names
        self._arguments = arguments or {}

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id in self._arguments:
            return copy.deepcopy(self._arguments[node.id])
        if node.id in self._scope and node.id not in self._local_names:
            self._namespace[node.id] = self._scope[node.id]
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        function = self._scope.get(node.func.id) if isinstance(node.func, ast.Name) else None
        if not isinstance(function, FunctionType) or function not in _shared:
            return self.generic_visit(node)
        bound = inspect.signature(function).bind(
            *map(self.visit, node.args),
            **{str(keyword.arg): self.visit(keyword.value) for keyword in node.keywords},
        )
        bound.apply_defaults()
        arguments = {
            name: value if isinstance(value, ast.expr) else ast.Constant(value)
            for name, value in bound.arguments.items()
        }
        inliner = _Inliner(function.__globals__, self._namespace, arguments=arguments)
        written: ast.AST = inliner.visit(copy.deepcopy(_returned_by(function)))
        return written


@cache
def _returned_by(function: FunctionType) -> ast.expr:
    match ast.parse(inspect.getsource(function)).body:
        case [ast.FunctionDef(body=[ast.Expr(), ast.Return(value)] | [ast.Return(value)])] if value:
            return value
    raise TypeError(f"{function.__name__} must be a single return statement")
