"""Every formula in the methods' source, whether or not a case reaches it, has the right unit."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

from polispast_calc import methods
from polispast_calc.engine.formulas.formula import dotted_name, unit_of_condition, written_out
from polispast_common.units import UNITS, unit_suffix
from tests.calc.unit_check import UnitSlip, one, require_unit

ROOT = Path(methods.__file__).parent
MODULES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for path in sorted(ROOT.rglob("[!_]*.py"))
]
STEPS = ("step", "size", "unless_given", "rule")
CONDITIONS = ("check", "limit", "fit", "found")
ANY_UNIT = ("times", "unit", "unit_mass_kg")  # the last is for a metre, where that is the unit
WRITERS = (*STEPS, "found", "read", "copy", "hold", "number")


def source_of(module):
    return (ROOT / f"{module.replace('.', '/')}.py").read_text(encoding="utf-8")


def unit_slips(module, source):
    scope = vars(import_module(f"{methods.__name__}.{module}"))
    tree = ast.parse(source)
    unclaimed = {n for n in ast.walk(tree) if isinstance(n, ast.Lambda) and not n.args.args}
    slips = []
    for call in ast.walk(tree):
        match call:
            case ast.Call(ast.Attribute(attr=verb), [name, *rest]) if verb in STEPS + CONDITIONS:
                for formula in unclaimed & set(rest):
                    unclaimed.remove(formula)
                    options = {keyword.arg: keyword.value for keyword in call.keywords}
                    try:
                        check_formula(verb, name, formula.body, options, scope)
                    except UnitSlip as slip:
                        slips.append(f"line {formula.lineno}: {slip}")
    return slips + [
        f"line {node.lineno}: hand the lambda straight to a sheet" for node in unclaimed
    ]


def check_formula(verb, name, body, options, scope):
    tree, namespace = written_out(body, scope, ())
    if verb in CONDITIONS:
        suffix = options["unit"].value if "unit" in options else unit_of_condition(body)
        if suffix is None and verb != "found":
            raise UnitSlip("the check needs a unit")
    else:
        suffix = unit_suffix(f"_{written_name(name)}" if "{" in ast.unparse(name) else name.value)
    if suffix is None:
        suffix = unit_suffix(written_name(name))
    if "empirical" not in options:
        return require_unit(tree, namespace, suffix)
    try:
        require_unit(tree, namespace, suffix)
    except UnitSlip as slip:
        if "a formula cannot" in str(slip):
            raise
    else:
        raise UnitSlip("its units are right, so it must not be exempt as empirical")


def written_name(node):
    """The end of a step's name, which holds its unit."""
    last = node.values[-1] if isinstance(node, ast.JoinedStr) else node
    if not isinstance(last, ast.Constant):
        raise UnitSlip("a step's name must be written out, for its unit to be seen")
    return last.value


def renamings(source):
    """Each place where a value passes from one name to another."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Assign([ast.Name(target)], value) | ast.NamedExpr(ast.Name(target), value):
                yield node.lineno, target, name_of(value)
            case ast.keyword(target, value) if target and target not in ANY_UNIT:
                yield node.lineno, target, name_of(value)
            case ast.Call(ast.Attribute(attr=verb), [ast.Constant(str(target)), value, *_]):
                if verb in WRITERS:
                    yield node.lineno, target, name_of(value)


def name_of(value):
    match value:
        case ast.Call(ast.Attribute(attr=verb), [ast.Constant(str(name)), *_]) if verb in WRITERS:
            return name
    return dotted_name(value)


@pytest.mark.parametrize("module", MODULES)
def test_each_formula_gives_the_unit_of_its_name(module):
    assert unit_slips(module, source_of(module)) == []


@pytest.mark.parametrize("module", MODULES)
def test_a_value_keeps_its_unit_when_it_changes_its_name(module):
    changed = [
        f"line {line}: {target} = {origin}"
        for line, target, origin in renamings(source_of(module))
        if origin and "" != unit_suffix(target) != unit_suffix(origin) != ""
    ]
    assert changed == []


@pytest.mark.parametrize(
    ("right", "planted"),
    [
        ("MM_PER_M * body_moment_nm / allowable", "body_moment_nm / allowable"),
        ("layout.trunnion_arm_mm / MM_PER_M", "layout.trunnion_arm_mm"),
        ("(width_mm - hole_mm) * height_mm**2", "(width_mm - hole_mm) * height_mm**3"),
        ("hook.neck_mm + LEAST_CLEARANCE_MM", "hook.neck_m + LEAST_CLEARANCE_MM"),
    ],
)
def test_a_planted_slip_is_caught(right, planted):
    source = source_of("hook_block.crosshead")
    assert source.count(right) == 1
    assert len(unit_slips("hook_block.crosshead", source.replace(right, planted))) == 1


def test_pint_knows_every_unit_that_a_name_can_carry():
    assert all(one(suffix).magnitude == 1 for suffix in UNITS)
    assert one("nm").to("N*mm").magnitude == pytest.approx(1000)
