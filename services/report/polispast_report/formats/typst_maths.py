"""Formulas as Typst's maths markup. Whatever is not an operator goes in as a string."""

from collections.abc import Sequence
from functools import lru_cache

from polispast_report.document.maths import (
    Expression,
    Fenced,
    Fraction,
    Node,
    Root,
    Run,
    Script,
    Slot,
    Token,
    is_tall,
)
from polispast_report.formats.templates import literal

_OPERATORS = {"·": "⋅", ";": r"\;#h(0.45em);"}


def line(expressions: Sequence[Expression]) -> str:
    return "".join([template(one.tree).format(*one.numbers) for one in expressions])


@lru_cache(maxsize=16384)
def template(node: Node) -> str:
    return _markup(node)


def _markup(node: Node) -> str:
    match node:
        case Slot(index):
            return f'"{{{index}}}"'
        case Token("variable", text):
            return "".join("′" if c == "′" else _letter(c) for c in text)
        case Token("gap"):
            return "#h(0.22em);"
        case Token("operator", text):
            return _OPERATORS.get(text, "\\" + text)
        case Token("sign", text):
            return f'class("normal",\\{text})'
        case Token("bracket", text):
            return f'class("{"opening" if text in "([⌈⌊" else "closing"}",\\{text})'
        case Token(_, text):
            return f"upright({_string(text)})"
        case Run(items):
            return "".join(map(_markup, items))
        case Fraction(top, bottom):
            # Typst would set a fraction inside a fraction too small to read.
            parts = (f"display({_markup(n)})" if is_tall(n) else _markup(n) for n in (top, bottom))
            return f"frac({','.join(parts)})"
        case Script(base, sub, sup):
            scripts = "".join(f",{at}:{_markup(n)}" for at, n in (("br", sub), ("tr", sup)) if n)
            return f"attach({_markup(base)}{scripts})"
        case Root(body, 2):
            return f"sqrt({_markup(body)})"
        case Root(body, degree):
            return f"root({degree},{_markup(body)})"
        case Fenced(body, left, right):
            return f"lr(\\{left}{_markup(body)}\\{right})"
    raise TypeError(node)


def _letter(letter: str) -> str:
    return f"{'upright' if 'Α' <= letter <= 'Ω' else 'italic'}({_string(letter)})"


def _string(text: str) -> str:
    return '"' + literal(text.replace("\\", "\\\\").replace('"', '\\"')) + '"'
