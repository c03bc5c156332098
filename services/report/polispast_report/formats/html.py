"""The note as one HTML file, and the parts of it for a page of the site.

Neither has a script or a style attribute, so both work under a strict content security policy.
"""

from base64 import b64encode
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple, cast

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
    Table,
    Text,
    Verdict,
)
from polispast_report.document.maths import Node
from polispast_report.escaping import escape
from polispast_report.formats import mathml
from polispast_report.formats.templates import Filler, filler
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
    return b"\n".join([piece.encode("utf-8", "replace") for piece in pieces])


def excerpt(blocks: Sequence[Block]) -> Markup:
    return Markup(f'<div class="note">{_blocks(blocks)}</div>' if blocks else "")


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n".join([_WRITERS[type(block)](block) for block in blocks])


def _paragraph(block: Paragraph) -> str:
    anchors = _anchors(block.checks) if block.checks else ""
    return f'<p class="{block.role}">{anchors}{_text(block.text)}</p>'


def _equation(block: Equation) -> str:
    rows = _lines(*block.trees)(block.numbers)
    return f'<div class="equation"><div><div>{rows}</div></div><span>{block.number}</span></div>'


@lru_cache(maxsize=8192)
def _lines(*trees: Node) -> Filler:
    return filler("</div><div>".join(map(mathml.line_template, trees)))


def _legend(block: Legend) -> str:
    word, items = escape(block.word), "</li><li>".join(map(_text, block.entries))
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
    html = ""
    for span in text:
        if isinstance(span, str):
            # `escape` in line, since a note has thousands of these.
            if "'" in span or "&" in span or "<" in span or ">" in span or '"' in span:
                span = escape(span)
            html += span
        elif type(span) is Maths:
            html += _lines(span.expression.tree)(span.expression.numbers)
        else:
            html += mathml.inline(span)
    return html


def _table(table: Table) -> str:
    heads, openings = "", []
    for column in table.columns:
        heads += f'<th scope="col" class="{column.align}">{_text(column.head)}</th>'
        openings.append(f'<td class="{column.align}">')
    caption = table.caption and f"<caption>{escape(table.caption)}</caption>"
    html = [f'<div class="table"><table>{caption}<thead><tr>{heads}</tr></thead><tbody>']
    # A row's start, then each cell's content with what follows it.
    pieces = [""] * (2 * len(openings) + 1)
    pieces[2::2] = [*[f"</td>{opening}" for opening in openings[1:]], "</td></tr>"]
    for row in table.rows:
        if row.role in SPANNING:
            html.append(_spanning_row(row, len(openings)))
            continue
        pieces[0] = f'\n<tr class="{row.role}">{openings[0]}'
        pieces[1::2] = [_bar(cell) if type(cell) is Bar else _text(cell) for cell in row.cells]
        if row.checks:
            pieces[1] += _anchors(row.checks)
        html += pieces
    html.append("</tbody></table></div>")
    return "".join(html)


def _spanning_row(row: Row, columns: int) -> str:
    tag, text = "td" if row.role == "note" else "th", _text(cast(Text, row.cells[0]))
    return f'\n<tr class="{row.role}-row"><{tag} colspan="{columns}">{text}</{tag}></tr>'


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
