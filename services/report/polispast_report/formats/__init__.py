"""Writes the calculation note, or the specification, as HTML, PDF or DOCX."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from polispast_report.document.blocks import Detail, Document, Layout
from polispast_report.document.build import build_document, build_specification
from polispast_report.formats.docx.package import to_docx
from polispast_report.formats.html import CONTENT_SECURITY_POLICY, to_html
from polispast_report.formats.pdf import to_pdf
from polispast_report.record import Report

__all__ = ["CONTENT_SECURITY_POLICY", "render", "render_specification"]

_WRITERS: dict[str, Callable[[Document], bytes]] = {"html": to_html, "pdf": to_pdf, "docx": to_docx}


def render(
    report: Report, format: str, lang: str, layout: Layout | None = None, detail: Detail = "full"
) -> bytes:
    """Without a `layout`, English is plain and the other languages are ESKD. HTML is plain."""
    chosen = "plain" if format == "html" else layout or _usual_layout(lang)
    with _collector_paused():
        return _WRITERS[format](build_document(report, lang, chosen, detail))


def render_specification(
    report: Report, format: str, lang: str, layout: Layout | None = None
) -> bytes:
    return _WRITERS[format](build_specification(report, lang, layout or _usual_layout(lang)))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A document is many small objects and no cycles, which took a fifth of the time to seek."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _usual_layout(lang: str) -> Layout:
    return "plain" if lang == "en" else "eskd"
