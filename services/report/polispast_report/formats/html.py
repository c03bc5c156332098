"""The note as one HTML file, and the parts of it for a page of the site.

Neither has a script or a style attribute, so both work under a strict content security policy.
"""

from base64 import b64encode
from collections.abc import Iterable
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from polispast_report.document.blocks import (
    Bar,
    Block,
    Document,
    Equation,
    Heading,
    Legend,
    Paragraph,
    Picture,
    Row,
    Table,
    Text,
    Verdict,
)
from polispast_report.document.build import build_excerpts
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
        *(
            Markup(f'<div class="note">{_blocks(blocks)}</div>' if blocks else "")
            for blocks in build_excerpts(answer, lang)
        )
    )


def to_html(document: Document) -> bytes:
    title = escape(document.title)
    particulars = "".join(
        f"<div><dt>{escape(label)}</dt><dd>{escape(value)}</dd></div>"
        for label, value in document.particulars
    )
    contents = "".join(
        f'<li class="level-{one.level}"><a href="#{one.anchor}">{_numbered(one)}</a></li>'
        for one in document.contents
    )
    contents_title = escape(document.contents_title)
    return (
        f'<!DOCTYPE html>\n<html lang="{document.lang}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}</style></head><body>\n"
        f"<header><p>{escape(document.kind)}</p><h1>{title}</h1><dl>{particulars}</dl></header>\n"
        f'<main class="note">\n{_blocks(document.blocks)}\n</main>\n'
        f'<nav aria-label="{contents_title}"><p>{contents_title}</p><ol>{contents}</ol></nav>\n'
        "</body></html>\n"
    ).encode(errors="replace")


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Paragraph(text, role):
            return f'<p class="{role}">{_text(text)}</p>'
        case Equation(lines, number):
            rows = "".join(f"<div>{mathml.line(line)}</div>" for line in lines)
            return f'<div class="equation"><div>{rows}</div><span>{number}</span></div>'
        case Legend(word, entries):
            items = "".join(f"<li>{_text(entry)}</li>" for entry in entries)
            return f'<div class="legend"><span>{escape(word)}</span><ul>{items}</ul></div>'
        case Heading():
            tag = f"h{min(block.level + 1, 6)}"
            return f'<{tag} id="{block.anchor}">{_numbered(block)}</{tag}>'
        case Verdict(passed, text, details):
            more = "".join(f"<p>{escape(detail)}</p>" for detail in details)
            outcome = "passes" if passed else "fails"
            return f'<div class="verdict {outcome}"><strong>{escape(text)}</strong>{more}</div>'
        case Picture(caption, drawing):
            return f"<figure>{drawing.svg}<figcaption>{escape(caption)}</figcaption></figure>"
        case Table():
            return _table(block)


def _numbered(heading: Heading) -> str:
    return f"<span>{heading.number}</span> {escape(heading.text)}"


def _text(text: Text) -> str:
    return "".join([escape(s) if isinstance(s, str) else mathml.inline(s) for s in text])


def _table(table: Table) -> str:
    heads = "".join(
        f'<th scope="col" class="{column.align}">{_text(column.head)}</th>'
        for column in table.columns
    )
    rows = "\n".join(_row(row, table) for row in table.rows)
    return (
        f'<div class="table"><table><caption>{escape(table.caption)}</caption>'
        f"<thead><tr>{heads}</tr></thead><tbody>\n{rows}</tbody></table></div>"
    )


def _row(row: Row, table: Table) -> str:
    if row.role == "group":
        cells = f'<th colspan="{len(table.columns)}">{_cell(row.cells[0])}</th>'
    else:
        cells = "".join(
            f'<td class="{column.align}">{_cell(cell)}</td>'
            for cell, column in zip(row.cells, table.columns, strict=True)
        )
    return f'<tr class="{row.role}">{cells}</tr>'


def _cell(cell: Text | Bar) -> str:
    if not isinstance(cell, Bar):
        return _text(cell)
    return (
        '<span class="utilisation"><svg aria-hidden="true"><rect width="100%" height="100%"/>'
        f'<rect width="{cell.share:.1%}" height="100%"/></svg><span>{cell.text}</span></span>'
    )
