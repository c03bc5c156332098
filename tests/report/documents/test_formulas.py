"""Formulas keep their meaning in print, however they are bracketed and broken."""

import math

import lxml.html
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from polispast_report.document.breaking import LINE_EM, broken, width
from polispast_report.document.expressions import in_numbers, in_symbols
from polispast_report.document.maths import Expression, token
from polispast_report.formats import mathml
from tests.report.documents import notes

LONG_SUM = " + ".join(f"{1000 + 37 * n}.5 * {n + 2}" for n in range(14))


def linear(lines):
    rows = "".join(f"<div>{mathml.line(line)}</div>" for line in lines)
    page = lxml.html.fromstring(f'<p></p><div class="equation"><div>{rows}</div></div>')
    return notes.html_equations(lxml.html.tostring(page))[0]


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ("a - (b - c)", "a−(b−c)"),
        ("a * (b + c)", "a⋅(b+c)"),
        ("(a + b) / (2 * c)", "((a+b)/(2⋅c))"),
        ("a / b / c", "((a)/(b⋅c))"),
        ("(a / b) ** 2", "(((a)/(b)))^(2)"),
        ("(-a) ** 2", "(−a)^(2)"),
        ("(a ** b) ** c", "(a^(b))^(c)"),
        ("a ** (10 / 3)", "a^(10/3)"),
        ("a * -b", "a⋅(−b)"),
        ("stress ** 2", "σ_{s}^(2)"),
        ("allowed", "[σ_{−1}]"),
        ("cos_deg(a) ** 2", "cos^(2)a"),
        ("up(a, 5) + up(b, 1)", "⌈a⌉_{5}+⌈b⌉"),
        ("sum(item.a * b for item in items)", "Σ(a⋅b)"),
        ("2e-09 * a", "2⋅10^(−9)⋅a"),
    ],
)
def test_a_formula_has_the_brackets_that_it_needs_and_no_more(formula, printed):
    symbols = {"a": "a", "b": "b", "c": "c", "item.a": "a", "stress": "σ_s", "allowed": "[σ_-1]"}
    assert linear([[in_symbols(formula, symbols, "en")]]) == printed


def test_russian_has_its_own_function_names_and_a_decimal_comma():
    assert linear([[in_numbers("max(tan_deg(2.5 + 5), 0.5)", "ru")]]) == "max(tg(2,5°+5°);0,5)"


def combined(inner):
    pairs = st.tuples(inner, st.sampled_from("+-*/"), inner).map(lambda p: "({} {} {})".format(*p))
    forms = st.sampled_from(["(-{})", "({} ** 2)", "(2 ** {})", "sqrt({})", "max({}, 3)"])
    return pairs | st.builds(str.format, forms, inner)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(
    st.recursive(st.sampled_from(["1", "2", "3.5", "12345.6", "4e-08"]), combined, max_leaves=24)
)
def test_any_expression_is_worth_the_same_in_print(expression):
    try:
        expected = eval(expression.replace("2 **", "2.0 **"), {"sqrt": math.sqrt})
    except (ArithmeticError, ValueError):
        assume(False)
    assume(1e-30 < abs(expected) < 1e30)
    printed = linear(broken([in_numbers(expression, "ru")], repeat_signs=True))
    assert notes.worked_out(printed) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    "form", ["{}", "2 * ({})", "({}) / (3 * 4)", "5 / ({})", "sqrt({})", "({}) ** 2", "max({}, 1)"]
)
def test_a_long_formula_is_broken_to_fit_and_keeps_its_value(form):
    expression = form.format(LONG_SUM)
    lines = broken([in_numbers(expression, "ru")], repeat_signs=True)
    assert len(lines) > 1
    assert all(width(line) < LINE_EM + 1.5 for line in lines)
    assert notes.worked_out(linear(lines)) == pytest.approx(eval(expression, {"sqrt": math.sqrt}))


@pytest.mark.parametrize(("repeat_signs", "ending"), [(True, "="), (False, "4")])
def test_an_equation_breaks_at_its_equals_sign_first(repeat_signs, ending):
    side = in_numbers("12345 * 2 + 23456 * 3 + 34567 * 2 + 45678 * 4", "en")
    first, second = broken([side, Expression(token("operator", "=")), side], repeat_signs)
    assert linear([first]).endswith(ending)
    assert linear([second]).startswith("=12345")


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("up(12.5, 1) + up(12.5, 5)", "⌈12,5⌉+⌈12,5⌉_{5}"),
        ("up(43.7, 2) + up(98.1, 1)", "⌈43,7⌉_{2}+⌈98,1⌉"),
        ("log10(10.0) * 10.05", "lg(10)⋅10,05"),
        ("max(0.5, 1)", "max(0,5;1)"),
    ],
)
def test_digits_that_mean_something_are_not_taken_for_any_digits(expression, printed):
    assert linear([[in_numbers(expression, "ru")]]) == printed


def test_long_whole_parts_are_printed_in_groups_of_three():
    printed = in_numbers("1234.5678 + 12345.678 + 1234567", "ru").numbers
    assert printed == ("1234,5678", "12\xa0345,678", "1\xa0234\xa0567")
