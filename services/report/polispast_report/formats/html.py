"""The note as one HTML file, and the parts of it for a page of the site.

Neither has a script or a style attribute, so both work under a strict content security policy.
"""

from base64 import b64encode
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from hashlib import sha256
from html import escape
from operator import add
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup

from polispast_report.document import excerpts
from polispast_report.document.blocks import (
    SPANNING,
    Bar,
    Block,
    Document,
    Equation,
    Heading,
    Legend,
    Maths,
    Paragraph,
    Picture,
    Row,
    Span,
    Table,
    Text,
    Verdict,
)
from polispast_report.formats import mathml
from polispast_report.record import Answer

STYLESHEET = Path(__file__).with_name("note.css")
"""The styles of the fragments. Each of its rules is for what stands inside `.note`."""
_STYLE = "".join(path.read_text("utf-8") for path in (STYLESHEET.with_name("page.css"), STYLESHEET))
_STYLE_HASH = b64encode(sha256(_STYLE.encode()).digest()).decode()
CONTENT_SECURITY_POLICY = (
    f"default-src 'none'; style-src 'sha256-{_STYLE_HASH}'; base-uri 'none'; form-action 'none'"
)
"""For the file that `to_html` writes: it admits the one style block, and nothing else."""


class Fragments(NamedTuple):
    """Each is a `<div class="note">`, or empty if there is nothing to show."""

    summary: Markup
    figures: Markup
    steps: Markup


def fragments(answer: Answer, lang: str) -> Fragments:
    """`answer` is calc's, with `trace=true&translations=true`."""
    return Fragments(
        summary(answer, lang), figures(answer, lang), excerpt(excerpts.steps_of(answer, lang))
    )


def summary(answer: Answer, lang: str) -> Markup:
    return excerpt(excerpts.summary_of(answer, lang))


def figures(answer: Answer, lang: str) -> Markup:
    return excerpt(excerpts.figures_of(answer, lang))


def chapter(answer: Answer, lang: str, key: str) -> Markup:
    """The working of one of `excerpts.chapters_of(answer, lang)`; empty for an unknown `key`.

    Each check in it has the id `check-` and its path.
    """
    return excerpt(excerpts.chapter_of(answer, lang, key))


def grounds(answer: Answer, lang: str) -> Markup:
    """What `fragments` has after the chapters: the method's limits, the data and the sources."""
    return excerpt(excerpts.grounds_of(answer, lang))


def phrase(text: Text) -> Markup:
    return Markup(_text(text))


def to_html(document: Document) -> bytes:
    title, front = escape(document.title), document.front
    assert front, "only a note is a page"
    block = document.title_block
    above = " · ".join(filter(None, [block.organisation, document.kind, block.designation]))
    particulars = "".join(
        f"<div><dt>{escape(label)}</dt><dd>{escape(value)}</dd></div>"
        for label, value in front.particulars
    )
    contents = "".join(
        f'<li class="level-{one.level}"><a href="#{one.anchor}">{_numbered(one)}</a></li>'
        for one in document.contents
    )
    contents_title = escape(front.contents_title)
    opening = (
        f'<!DOCTYPE html>\n<html lang="{document.lang}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}</style></head><body>\n"
        f"<header><p>{escape(above)}</p><h1>{title}</h1><dl>{particulars}</dl></header>\n"
        '<main class="note">'
    )
    closing = (
        "</main>\n"
        f'<nav aria-label="{contents_title}"><p>{contents_title}</p><ol>{contents}</ol></nav>\n'
        "</body></html>\n"
    )
    blocks = (front.verdict, front.signatures, *document.blocks)
    # Piece by piece: as one string, the page would be copied three times at two bytes a letter.
    pieces = [opening, *[_WRITERS[type(one)](one) for one in blocks], closing]
    return b"\n".join([piece.encode(errors="replace") for piece in pieces])


def excerpt(blocks: Sequence[Block]) -> Markup:
    return Markup(f'<div class="note">{_blocks(blocks)}</div>' if blocks else "")


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n".join([_WRITERS[type(block)](block) for block in blocks])


def _paragraph(block: Paragraph) -> str:
    text, role, checks = block
    return f'<p class="{role}">{_anchors(checks) if checks else ""}{"".join(map(_span, text))}</p>'


def _equation(block: Equation) -> str:
    rows = "</div><div>".join(map(mathml.line, block.lines))
    return f'<div class="equation"><div><div>{rows}</div></div><span>{block.number}</span></div>'


def _legend(block: Legend) -> str:
    word, items = _span(block.word), "</li><li>".join(map(_text, block.entries))
    return f'<div class="legend"><span>{word}</span><ul><li>{items}</li></ul></div>'


def _heading(block: Heading) -> str:
    tag = f"h{min(block.level + 1, 6)}"
    return f'<{tag} id="{block.anchor}">{_numbered(block)}</{tag}>'


def _verdict(block: Verdict) -> str:
    more = "".join(f"<p>{escape(detail)}</p>" for detail in block.details)
    outcome = "fails" if not block.passed else "passes" if block.whole else "incomplete"
    return f'<div class="verdict {outcome}"><strong>{escape(block.text)}</strong>{more}</div>'


def _picture(block: Picture) -> str:
    return f"<figure>{block.drawing.svg}<figcaption>{escape(block.caption)}</figcaption></figure>"


def _anchors(checks: Sequence[str]) -> str:
    return "".join([f'<a id="check-{escape(path)}"></a>' for path in checks])


def _numbered(heading: Heading) -> str:
    return f"<span>{heading.number}</span> {escape(heading.text)}"


def _text(text: Text) -> str:
    return "".join(map(_span, text))


@lru_cache(maxsize=16384)
def _span(span: Span) -> str:
    """Most are labels and symbols, which every note of a calculation shares."""
    if isinstance(span, str):
        return escape(span)
    return mathml.line([span.expression]) if isinstance(span, Maths) else mathml.inline(span)


def _table(table: Table) -> str:
    heads = "".join(
        f'<th scope="col" class="{column.align}">{_text(column.head)}</th>'
        for column in table.columns
    )
    openings = [f'<td class="{column.align}">' for column in table.columns]
    rows = "\n".join([_row(row, openings) for row in table.rows])
    caption = table.caption and f"<caption>{escape(table.caption)}</caption>"
    return (
        f'<div class="table"><table>{caption}'
        f"<thead><tr>{heads}</tr></thead><tbody>\n{rows}</tbody></table></div>"
    )


def _row(row: Row, openings: Sequence[str]) -> str:
    cells = list(map(_cell, map(tuple, row.cells)))
    if row.role in SPANNING:
        tag = "td" if row.role == "note" else "th"
        return (
            f'<tr class="{row.role}-row"><{tag} colspan="{len(openings)}">{cells[0]}</{tag}></tr>'
        )
    if row.checks:
        cells[0] += _anchors(row.checks)
    return f'<tr class="{row.role}">{"</td>".join(map(add, openings, cells))}</td></tr>'


@lru_cache(maxsize=8192)
def _cell(cell: tuple[Any, ...]) -> str:
    """A text's spans, or a bar's share and text. Most are labels, which many notes share."""
    return _bar(Bar(*cell)) if cell and isinstance(cell[0], float | int) else _text(cell)


def _bar(bar: Bar) -> str:
    return (
        '<span class="utilisation"><svg aria-hidden="true"><rect width="100%" height="100%"/>'
        f'<rect width="{bar.share:.1%}" height="100%"/></svg><span>{bar.text}</span></span>'
    )


_WRITERS: dict[type, Callable[[Any], str]] = {
    Paragraph: _paragraph,
    Equation: _equation,
    Legend: _legend,
    Heading: _heading,
    Verdict: _verdict,
    Picture: _picture,
    Table: _table,
}
