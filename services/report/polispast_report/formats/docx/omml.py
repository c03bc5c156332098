"""Formulas as Office Math, and what stands in a line of text as ordinary runs."""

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
    as_bracketed,
)
from polispast_report.formats.docx.markup import escaped, run
from polispast_report.formats.templates import literal

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_OPERATORS = {"·": "⋅"}
_SUPERSCRIPT = '<w:vertAlign w:val="superscript"/>'
_SUBSCRIPT = '<w:vertAlign w:val="subscript"/>'


def line(expressions: Sequence[Expression]) -> str:
    last = len(expressions) - 1
    markup = (
        _template(one.tree, index == 0, index == last).format(*one.numbers)
        for index, one in enumerate(expressions)
    )
    return f"<m:oMathPara><m:oMath>{''.join(markup)}</m:oMath></m:oMathPara>"


@lru_cache(maxsize=4096)
def inline(node: Node, before: str = "", after: str = "") -> str:
    """`before` and `after` are run properties, on either side of italics in the schema's order."""
    match node:
        case Token("gap"):
            return run("\N{THIN SPACE}", before + after)
        case Token("operator", text):
            return run({"·": "·", ";": "; "}.get(text, f" {text} "), before + after)
        case Token(kind, text):
            return run(text, before + ("<w:i/>" if kind == "variable" else "") + after)
        case Run(items):
            return "".join(inline(item, before, after) for item in items)
        case Fenced(body, left, right):
            around = before + after
            return run(left, around) + inline(body, before, after) + run(right, around)
        case Root(body, degree):
            sign = run("√" if degree == 2 else "∛", before + after)
            return sign + inline(as_bracketed(body), before, after)
        case Script(base, sub, sup):
            level = after.removesuffix(_SUBSCRIPT).removesuffix(_SUPERSCRIPT)
            scripts = ((sub, _SUBSCRIPT), (sup, _SUPERSCRIPT))
            return inline(base, before, after) + "".join(
                inline(script, before, level + place) for script, place in scripts if script
            )
    raise TypeError(node)


@lru_cache(maxsize=16384)
def _template(node: Node, starts_line: bool, ends_line: bool) -> str:
    items = node.items if isinstance(node, Run) else (node,)
    markup = list(map(_markup, items))
    for index, at_an_end in ((0, starts_line), (-1, ends_line)):
        if at_an_end and isinstance(item := items[index], Token) and item.kind == "operator":
            # LibreOffice shows an error mark for an operator that lacks an operand.
            markup[index] = _text(f" {escaped(item.text)} ")
    return "".join(markup)


def _markup(node: Node) -> str:
    match node:
        case Slot(index):
            return _maths(f"{{{index}}}")
        case Token("gap"):
            return _text("\N{THIN SPACE}")
        case Token("operator", ";"):
            return _text(";  ")
        case Token("operator" | "number", text) | Token("sign", "−" as text):
            return _maths(escaped(_OPERATORS.get(text, text)))
        case Token("variable", text):
            letters, prime, rest = text.partition("′")
            return _maths(literal(escaped(letters))) + (_text(prime + rest) if prime else "")
        case Token(_, text):
            return _text(literal(escaped(text)))
        case Run(items):
            return "".join(map(_markup, items))
        case Fraction(top, bottom):
            return f"<m:f>{_part('num', top)}{_part('den', bottom)}</m:f>"
        case Script(base, sub, sup):
            tag = "sSubSup" if sub and sup else "sSub" if sub else "sSup"
            parts = _part("e", base) + _part("sub", sub) + _part("sup", sup)
            return f"<m:{tag}>{parts}</m:{tag}>"
        case Root(body, 2):
            hidden = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{hidden}{_part('e', body)}</m:rad>"
        case Root(body, degree):
            return f"<m:rad><m:deg>{_maths(str(degree))}</m:deg>{_part('e', body)}</m:rad>"
        case Fenced(body, left, right):
            fence = f'<m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr>'
            return f"<m:d>{fence}{_part('e', body)}</m:d>"
    raise TypeError(node)


def _part(tag: str, node: Node | None) -> str:
    return f"<m:{tag}>{_markup(node)}</m:{tag}>" if node else ""


def _maths(text: str) -> str:
    return f"<m:r>{_FONT}<m:t>{text}</m:t></m:r>"


def _text(text: str) -> str:
    """Upright, and spaced as typed."""
    return f'<m:r><m:rPr><m:nor/></m:rPr>{_FONT}<m:t xml:space="preserve">{text}</m:t></m:r>'
