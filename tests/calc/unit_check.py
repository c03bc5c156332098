"""Evaluates a formula with pint, each name standing for one of the unit that it ends in.

The quantity that comes out must be exactly one of the result's unit: the same dimension, and no
factor of 1000 or 60 left over. A bare number beside a quantity (`up(x_mm, 5)`) takes its unit.
"""

import ast
from math import isclose

import pint

from polispast_calc.engine.formulas.formula import dotted_name
from polispast_common.units import unit_suffix

_REGISTRY = pint.UnitRegistry()
# The formulas turn degrees into radians themselves, so a degree must not pass for a number.
_REGISTRY.define("angle_degree = [angle]")
_REGISTRY.define("brinell = [hardness]")
_REGISTRY.define("million = 1e6")

_PINT_UNITS = {
    "": "",
    "one": "",
    "rev": "",
    "rad": "",
    "years": "",
    "mrev": "million",
    "pct": "percent",
    "deg": "angle_degree",
    "hb": "brinell",
    "c": "kelvin",
    "min": "minute",
    "h": "hour",
    "t": "tonne",
    "l": "litre",
    "mm2": "mm**2",
    "m2": "m**2",
    "mm3": "mm**3",
    "cm3": "cm**3",
    "m3": "m**3",
    "mm4": "mm**4",
    "n": "N",
    "kn": "kN",
    "nm": "N*m",
    "n_mm": "N/mm",
    "n_m": "N/m",
    "mm_n": "mm/N",
    "pa": "Pa",
    "mpa": "MPa",
    "mpa_m_s": "MPa*m/s",
    "v": "V",
    "j": "J",
    "kj": "kJ",
    "w": "W",
    "kw": "kW",
    "w_mm2": "W/mm**2",
    "w_m2_c": "W/m**2/K",
    "rpm": "1/minute",
    "rad_s": "1/s",
    "hz": "1/s",
    "per_s": "1/s",
    "per_min": "1/minute",
    "per_h": "1/hour",
    "s_m": "s/m",
    "m_s": "m/s",
    "m_min": "m/minute",
    "m_s2": "m/s**2",
    "l_min": "litre/minute",
    "t_h": "tonne/hour",
    "kg_m": "kg/m",
    "kg_m2": "kg/m**2",
    "inertia_kg_m2": "kg*m**2",
    "kg_m3": "kg/m**3",
    "g_kwh": "g/kWh",
}
_ALIKE = ("min", "max", "abs", "up", "down", "nearest", "sum")
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}
_OF_A_NUMBER = ("exp", "ln", "log10", "floor", "prod")
_ANY_EXPONENT = 3.0


class UnitSlip(Exception):
    pass


def one(suffix):
    return _REGISTRY.Quantity(1.0, _PINT_UNITS.get(suffix, suffix))


def require_unit(tree, namespace, suffix):
    """`tree` is an expression in the unit `suffix`, or a condition whose sides are."""
    _alike([one(suffix), _quantity(tree, namespace)], tree)


def _quantity(node, namespace):
    """None for a bare number."""
    if name := dotted_name(node):
        return _named(name, namespace)
    match node:
        case ast.Constant():
            return None
        case ast.UnaryOp(operand=inner) | ast.GeneratorExp(elt=inner):
            return _quantity(inner, namespace)
        case ast.BinOp(left, ast.Add() | ast.Sub(), right) | ast.Compare(left, _, [right]):
            return _alike([_quantity(left, namespace), _quantity(right, namespace)], node)
        case ast.BinOp(left, ast.Pow(), right):
            _alike([one(""), _quantity(right, namespace)], node)
            return _or_number(_quantity(left, namespace)) ** _exponent(right, namespace)
        case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
            first, second = _quantity(left, namespace), _quantity(right, namespace)
            if first is None and second is None:
                return None
            first, second = _or_number(first), _or_number(second)
            return first * second if isinstance(operator, ast.Mult) else first / second
        case ast.Call(ast.Name(function), arguments):
            return _call(function, [_quantity(one, namespace) for one in arguments], node)
    raise UnitSlip(f"a formula cannot hold {ast.unparse(node)}")


def _call(function, arguments, node):
    if function in _ALIKE:
        return _alike(arguments, node)
    if function in _ROOTS:
        return _or_number(arguments[0]) ** _ROOTS[function]
    if function in ("sin_deg", "cos_deg", "tan_deg", "inv_deg"):
        _alike([one("deg"), *arguments], node)
        return one("")
    if function in ("asin_deg", "acos_deg", "atan_deg", *_OF_A_NUMBER):
        _alike([one(""), *arguments], node)
        return one(unit_suffix(function))
    raise UnitSlip(f"a formula cannot call {function}")


def _named(name, namespace):
    if "_PER_" not in name:
        return one(unit_suffix(name))
    above, below = name.lower().split("_per_")
    conversion = one(above) / one(below)
    if not _same(conversion * namespace[name], one("")):
        raise UnitSlip(f"{name} is not {namespace[name]}")
    return conversion


def _exponent(node, namespace):
    names = {dotted_name(inner) for inner in ast.walk(node)} - {None}
    text = ast.unparse(node)
    for name in sorted(names, key=len, reverse=True):
        if name.isupper() or name not in namespace:
            text = text.replace(name, str(namespace.get(name, _ANY_EXPONENT)))
    return eval(text, dict(namespace))


def _or_number(quantity):
    return one("") if quantity is None else quantity


def _alike(quantities, node):
    first, *others = [quantity for quantity in quantities if quantity is not None] or [None]
    for other in others:
        if not _same(first, other):
            raise UnitSlip(f"[{other.units:~}] is not [{first.units:~}] in {ast.unparse(node)}")
    return first


def _same(one, other):
    ratio = (one / other).to_base_units()
    cancelled = all(abs(power) < 1e-9 for power in ratio.dimensionality.values())
    return cancelled and isclose(ratio.magnitude, 1, rel_tol=1e-9)
