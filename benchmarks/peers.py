"""The formulas of a traced answer, written out as programs for handcalcs and for efficalc.

Each has the easier task: the terms have short names and are not listed, no formula refers to
another, and there is nothing to select, draw or tabulate.
"""

import ast
import runpy
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from polispast_calc.engine.formulas.formula import dotted_name

Json = dict[str, Any]

_HANDCALCS = """
from handcalcs.decorator import handcalc
from polispast_calc.engine.maths import *

{terms}

@handcalc()
def sheet():
{lines}

def render():
    latex, _ = sheet()
    assert latex.count("y_{{") == {count}, "handcalcs left a formula out"
"""
# A function that efficalc lacks is given one with as many arguments.
_EFFICALC = """
from efficalc import *
from efficalc.report_builder import ReportBuilder
from latexexpr_efficalc import Variable

max = up = down = nearest = maximum
min, abs, cbrt = minimum, absolute, sqrt
sin_deg, cos_deg, tan_deg = sin, cos, tan
pi = Variable(r"\\pi", 3.14159)

{terms}

def sheet():
{lines}

def render():
    page = ReportBuilder(sheet).get_html_as_str()
    assert page.count('class="calc-item"') == {count}, "efficalc left a formula out"
    assert "<b>ERROR" not in page, "efficalc could not work a formula out"
"""
_RELATIONS = {ast.LtE: "<=", ast.GtE: ">=", ast.Lt: "<", ast.Gt: ">", ast.Eq: "=="}


class Formulas(NamedTuple):
    trees: list[ast.expr]
    terms: dict[str, float]


def formulas_of(answer: Json) -> Formulas:
    """Of the steps and the checks."""
    terms: dict[str, float] = {}
    entries = [one for one in (*answer["steps"], *_checks(answer)) if one["formula"]]
    return Formulas([_tree(entry, terms) for entry in entries], terms)


def for_handcalcs(formulas: Formulas, folder: Path) -> Callable[[], None]:
    terms = [f"{name} = {value}" for name, value in formulas.terms.items()]
    lines = [f"y_{n} = {ast.unparse(tree)}" for n, tree in enumerate(formulas.trees)]
    return _program(_HANDCALCS, terms, lines, folder / "for_handcalcs.py")


def for_efficalc(formulas: Formulas, folder: Path) -> Callable[[], None]:
    terms = [f"{name} = Variable('x_{{{name[2:]}}}', {v})" for name, v in formulas.terms.items()]
    lines = []
    for n, tree in enumerate(formulas.trees):
        match tree:
            case ast.Compare(left, [relation], [right]):
                sides = ast.unparse(left), repr(_RELATIONS[type(relation)]), ast.unparse(right)
                lines.append(f"Comparison({', '.join(sides)})")
            case _:
                lines.append(f"Calculation('y_{{{n}}}', {ast.unparse(tree)})")
    return _program(_EFFICALC, terms, lines, folder / "for_efficalc.py")


def _checks(section: Json) -> Iterator[Json]:
    yield from section["checks"].values()
    for inner in section["sections"].values():
        yield from _checks(inner)


def _tree(entry: Json, terms: dict[str, float]) -> ast.expr:
    """Its terms are added to `terms`. Neither peer has a sum over a list, so that is in full."""
    has_sum = " for " in entry["formula"]

    class Renamer(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            if has_sum and isinstance(node, ast.Constant):
                value = node.value
            elif term := entry["terms"].get(dotted_name(node)):
                value = term["value"]
            else:
                return self.generic_visit(node)
            name = f"x_{len(terms)}"
            terms[name] = float(value)
            return ast.Name(name)

    return Renamer().visit(ast.parse(entry["numbers" if has_sum else "formula"], mode="eval").body)


def _program(template: str, terms: list[str], lines: list[str], path: Path) -> Callable[[], None]:
    """It is a file, since handcalcs reads a function's source."""
    body = "\n".join(f"    {line}" for line in lines)
    path.write_text(template.format(terms="\n".join(terms), lines=body, count=len(lines)))
    return runpy.run_path(str(path))["render"]
