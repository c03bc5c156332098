"""The note as PDF, set by Typst from `note.typ`.

The document goes to Typst as JSON. Only formulas are markup, and they hold no text of a user's.
"""

import re
from functools import partial
from pathlib import Path
from typing import Any

import orjson
import typst

from polispast_report.document import title_block
from polispast_report.document.blocks import (
    Bar,
    Block,
    Column,
    Document,
    Equation,
    Heading,
    Legend,
    Maths,
    Paragraph,
    Picture,
    Span,
    Table,
    Text,
    Verdict,
)
from polispast_report.document.breaking import is_long
from polispast_report.figures.drawing import bundled_fonts
from polispast_report.formats import typst_maths

_TEMPLATE = Path(__file__).with_name("note.typ").read_bytes()
_LONG_WORD = re.compile(r"[^\s\u200b]{19,}")
_BREAKS = (
    (_LONG_WORD, re.compile(r"(?<=[.:_/])(?=\w)")),
    (re.compile(r"[^\s\u200b]{25,}"), re.compile(r"(?<=.)(?=.)")),
)
"""A word so long, and the places at which it may then be broken."""


def to_pdf(document: Document) -> bytes:
    typeset = partial(
        typst.compile,
        _TEMPLATE,
        font_paths=bundled_fonts(),
        sys_inputs={"note": orjson.dumps(_note(document), default=_fields).decode()},
        timestamp=int(document.created_at.timestamp()),
        pdf_tags=False,
    )
    try:
        pdf = typeset(pdf_standards="a-2b")
    except typst.TypstError:
        # PDF/A forbids a character that the fonts lack, and a user's title may have one.
        pdf = typeset()
    assert isinstance(pdf, bytes)
    return pdf


def _fields(value: Any) -> Any:
    return value._asdict()


def _note(document: Document) -> dict[str, Any]:
    block, front = document.title_block, document.front
    return {
        "lang": document.lang,
        "eskd": document.layout == "eskd",
        "title": document.title,
        "shown_title": _breakable(document.title),
        "kind": _breakable(document.kind),
        "designation": _breakable(block.designation),
        "organisation": _breakable(block.organisation),
        "front": front
        and front._asdict()
        | {
            "particulars": [(label, _breakable(value)) for label, value in front.particulars],
            "signatures": _block(front.signatures),
        },
        "first_sheet": title_block.first_sheet(document),
        "next_sheets": title_block.next_sheets(document),
        "filing_margin": title_block.filing_margin(document),
        "blocks": [(type(one).__name__, _block(one)) for one in document.blocks],
    }


def _block(block: Block) -> Any:
    match block:
        case Paragraph(text, role):
            return {"text": _text(text), "role": role}
        case Equation(_, _, number, continues):
            lines = [(typst_maths.line(one), is_long(one)) for one in block.lines]
            return {"lines": lines, "number": number, "continues": continues}
        case Legend(word, entries, continues):
            return {"word": word, "entries": list(map(_text, entries)), "continues": continues}
        case Heading(_, text):
            return block._asdict() | {"text": _breakable(text), "level": block.level}
        case Verdict():
            return block
        case Picture(caption, drawing):
            return {"caption": caption, "svg": drawing.svg, "width_mm": block.size_mm[0]}
        case Table(caption, columns, rows, form, to_sign):
            return {
                "caption": caption,
                "form": form,
                "to_sign": to_sign,
                "widths_mm": block.widths_mm,
                "columns": list(map(_column, columns)),
                "rows": [
                    (
                        row.role,
                        [cell if isinstance(cell, Bar) else _text(cell) for cell in row.cells],
                    )
                    for row in rows
                ],
            }


def _column(column: Column) -> dict[str, Any]:
    head, weight = _text(column.head), column.weight
    return {"head": head, "weight": weight, "align": column.align, "upright": column.upright}


def _text(text: Text) -> list[Any]:
    return list(map(_span, text))


def _span(span: Span) -> Any:
    """A string is text; a list of one string is maths."""
    if isinstance(span, str):
        return _breakable(span)
    if isinstance(span, Maths):
        return [typst_maths.line([span.expression])]
    return [typst_maths.template(span).format()]


def _breakable(text: str) -> str:
    """Typst would let a word that is longer than its line run off the page."""
    for word, places in _BREAKS if _LONG_WORD.search(text) else ():
        text = word.sub(partial(_broken, places), text)
    return text


def _broken(places: re.Pattern[str], word: re.Match[str]) -> str:
    return places.sub("\N{ZERO WIDTH SPACE}", word[0])
