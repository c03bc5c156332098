"""The note as one HTML file, and the parts of it for a page of the site.

Neither has a script or a style attribute, so both work under a strict content security policy.
"""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from functools import lru_cache
from hashlib import sha256
from html import escape
from operator import add
from pathlib import Path
from typing import NamedTuple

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
        summary(answer, lang), figures(answer, lang), _part(excerpts.steps_of(answer, lang))
    )


def summary(answer: Answer, lang: str) -> Markup:
    return _part(excerpts.summary_of(answer, lang))


def figures(answer: Answer, lang: str) -> Markup:
    return _part(excerpts.figures_of(answer, lang))


def chapter(answer: Answer, lang: str, key: str) -> Markup:
    """The working of one of `excerpts.chapters_of(answer, lang)`; empty for an unknown `key`.

    Each check in it has the id `check-` and its path.
    """
    return _part(excerpts.chapter_of(answer, lang, key))


def grounds(answer: Answer, lang: str) -> Markup:
    """What `fragments` has after the chapters: the method's limits, the data and the sources."""
    return _part(excerpts.grounds_of(answer, lang))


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
    body = _blocks([front.verdict, front.signatures, *document.blocks])
    return (
        f'<!DOCTYPE html>\n<html lang="{document.lang}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}</style></head><body>\n"
        f"<header><p>{escape(above)}</p><h1>{title}</h1><dl>{particulars}</dl></header>\n"
        f'<main class="note">\n{body}\n</main>\n'
        f'<nav aria-label="{contents_title}"><p>{contents_title}</p><ol>{contents}</ol></nav>\n'
        "</body></html>\n"
    ).encode(errors="replace")


def _part(blocks: Sequence[Block]) -> Markup:
    return Markup(f'<div class="note">{_blocks(blocks)}</div>' if blocks else "")


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Paragraph():
            return f'<p class="{block.role}">{_anchors(block.checks)}{_text(block.text)}</p>'
        case Equation():
            rows = "</div><div>".join(map(mathml.line, block.lines))
            number = f"<span>{block.number}</span>"
            return f'<div class="equation"><div><div>{rows}</div></div>{number}</div>'
        case Legend():
            word, items = _span(block.word), "</li><li>".join(map(_text, block.entries))
            return f'<div class="legend"><span>{word}</span><ul><li>{items}</li></ul></div>'
        case Heading():
            tag = f"h{min(block.level + 1, 6)}"
            return f'<{tag} id="{block.anchor}">{_numbered(block)}</{tag}>'
        case Verdict(passed, text, details, whole):
            more = "".join(f"<p>{escape(detail)}</p>" for detail in details)
            outcome = "fails" if not passed else "passes" if whole else "incomplete"
            return f'<div class="verdict {outcome}"><strong>{escape(text)}</strong>{more}</div>'
        case Picture(caption, drawing):
            return f"<figure>{drawing.svg}<figcaption>{escape(caption)}</figcaption></figure>"
        case Table():
            return _table(block)


def _anchors(checks: Sequence[str]) -> str:
    return "".join([f'<a id="check-{escape(path)}"></a>' for path in checks]) if checks else ""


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
    cells = [
        _bar(cell) if isinstance(cell, Bar) else "".join(map(_span, cell)) for cell in row.cells
    ]
    if row.role in SPANNING:
        tag = "td" if row.role == "note" else "th"
        return (
            f'<tr class="{row.role}-row"><{tag} colspan="{len(openings)}">{cells[0]}</{tag}></tr>'
        )
    if row.checks:
        cells[0] += _anchors(row.checks)
    return f'<tr class="{row.role}">{"</td>".join(map(add, openings, cells))}</td></tr>'


def _bar(bar: Bar) -> str:
    return (
        '<span class="utilisation"><svg aria-hidden="true"><rect width="100%" height="100%"/>'
        f'<rect width="{bar.share:.1%}" height="100%"/></svg><span>{bar.text}</span></span>'
    )
