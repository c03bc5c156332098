"""Formulas as MathML Core."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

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

_OPEN = '<math displaystyle="true">'
_BREAK = "</math>" + _OPEN
_BREAKS = frozenset("=≤≥<>≠≈")
_TOKENS = {
    "variable": "<mi>{}</mi>",
    "number": "<mn>{}</mn>",
    "word": "<mtext>{}</mtext>",
    "function": '<mi mathvariant="normal">{}</mi>',
    "gap": '<mspace width="0.22em"></mspace>',
    "operator": '<mo form="infix">{}</mo>',
    "sign": '<mo lspace="0" rspace="0">{}</mo>',
    "bracket": '<mo stretchy="false" lspace="0" rspace="0">{}</mo>',
}


def line(expressions: Sequence[Expression]) -> str:
    return _as_line("".join([_template(one.tree).format(*one.numbers) for one in expressions]))


def line_template(tree: Node) -> str:
    return _as_line(_template(tree))


def _as_line(markup: str) -> str:
    """A browser cannot break a `<math>`, so each side is one, for a narrow screen to wrap."""
    return f"{_OPEN}{markup.removeprefix(_BREAK)}</math>"


def _template(node: Node) -> str:
    items = node.items if isinstance(node, Run) else (node,)
    return "".join(
        _BREAK * (isinstance(item, Token) and item.text in _BREAKS) + _markup(item)
        for item in items
    )


@lru_cache(maxsize=4096)
def inline(node: Node) -> str:
    return f"<math>{_markup(node).format()}</math>"


def _markup(node: Node) -> str:
    match node:
        case Slot(index):
            return f"<mn>{{{index}}}</mn>"
        case Token("variable", text) if len(text) > 1:
            return f"<mrow>{''.join(_letter(letter) for letter in text)}</mrow>"
        case Token("operator", "·"):
            return _TOKENS["operator"].format("⋅")
        case Token("operator", ";"):
            return '<mo lspace="0" rspace="0.6em">;</mo>'
        case Token(kind, text):
            return _TOKENS[kind].format(literal(escape(text)))
        case Run(items):
            return f"<mrow>{''.join(map(_markup, items))}</mrow>"
        case Fraction(top, bottom):
            return f"<mfrac>{_markup(top)}{_markup(bottom)}</mfrac>"
        case Script(base, sub, sup):
            tag = "msubsup" if sub and sup else "msub" if sub else "msup"
            return f"<{tag}>{''.join(_markup(n) for n in (base, sub, sup) if n)}</{tag}>"
        case Root(body, 2):
            return f"<msqrt>{_markup(body)}</msqrt>"
        case Root(body, degree):
            return f"<mroot>{_markup(body)}<mn>{degree}</mn></mroot>"
        case Fenced(body, left, right):
            fence = "<mo>{}</mo>" if is_tall(body) else _TOKENS["bracket"]
            return f"<mrow>{fence.format(left)}{_markup(body)}{fence.format(right)}</mrow>"
    raise TypeError(node)


def _letter(letter: str) -> str:
    return _TOKENS["variable"].format(literal(escape(letter)))
