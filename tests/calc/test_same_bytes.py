"""Since Python 3.12 the built-in sum rounds otherwise, so calc must never add with it."""

import ast
import sys
from pathlib import Path

import polispast_calc.app  # noqa: F401
from polispast_calc.engine import maths


def test_the_engines_sum_adds_from_the_left_and_rounds_each_time():
    assert maths.sum([0.1] * 10) == 0.9999999999999999
    assert (maths.sum([]), maths.sum([True, 2]), maths.sum([1e16, 1.0, -1e16])) == (0, 3, 0.0)


def test_no_module_uses_the_built_in_sum():
    def uses_sum(module):
        nodes = ast.walk(ast.parse(Path(module.__file__).read_text(encoding="utf-8")))
        return any(isinstance(node, ast.Name) and node.id == "sum" for node in nodes)

    modules = [one for name, one in sys.modules.items() if name.startswith("polispast_calc.")]
    built_in = [one.__name__ for one in modules if "sum" not in vars(one) and uses_sum(one)]
    assert len(modules) > 100
    assert built_in == [], "add: from polispast_calc.engine.maths import sum"
