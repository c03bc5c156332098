"""Writes the calculation note as HTML, PDF or DOCX."""

from collections.abc import Callable

from polispast_report.document.blocks import Document, Layout
from polispast_report.document.build import build_document
from polispast_report.formats.docx.package import to_docx
from polispast_report.formats.html import CONTENT_SECURITY_POLICY, to_html
from polispast_report.formats.pdf import to_pdf
from polispast_report.record import Report

__all__ = ["CONTENT_SECURITY_POLICY", "render"]

_WRITERS: dict[str, Callable[[Document], bytes]] = {"html": to_html, "pdf": to_pdf, "docx": to_docx}


def render(report: Report, format: str, lang: str, layout: Layout | None = None) -> bytes:
    """Without a `layout`, English is plain and the other languages are ESKD. HTML is plain."""
    if format == "html":
        layout = "plain"
    elif layout is None:
        layout = "plain" if lang == "en" else "eskd"
    return _WRITERS[format](build_document(report, lang, layout))
