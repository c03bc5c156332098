"""A page from a template, with the headers that every page has."""

from datetime import datetime
from typing import Any
from urllib.parse import urlencode

from flask import Response, request, send_file
from jinja2 import Environment, PackageLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from polispast_common.errors import as_problem
from polispast_common.messages import Message
from polispast_common.problems import RETRY_AFTER_S, problem_body
from polispast_common.units import unit_after
from polispast_report.document.citations import with_local_standards
from polispast_report.document.numbers import GIVEN_DIGITS, in_text, rounded
from polispast_report.document.wording import capitalised
from polispast_report.language import TRANSLATOR
from polispast_report.workbench import visitor
from polispast_report.workbench.api import Refused

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable(["link", "image"])


def page(template: str, status: int = 200, /, **values: Any) -> Response:
    html = _TEMPLATES.get_template(template).render(lang=visitor.language(), **values)
    return Response(html, status, {"Content-Security-Policy": _POLICY}, mimetype="text/html")


def see_other(address: str) -> Response:
    return Response(status=303, headers={"Location": address})


def problem_page(error: Exception) -> Response:
    problem = problem_of(error)
    response = page("problem.html", problem["status"], problem=problem)
    if problem["status"] == 503:
        response.headers["Retry-After"] = str(RETRY_AFTER_S)
    return response


def problem_of(error: Exception) -> dict[str, Any]:
    if isinstance(error, Refused):
        return error.problem
    return problem_body(as_problem(error), TRANSLATOR, visitor.language())


def with_page_headers(response: Response) -> Response:
    # Not `no-referrer`, with which a browser hides the Origin that tells our forms from others.
    response.headers["Referrer-Policy"] = "same-origin"
    response.headers.setdefault("Cache-Control", "private, no-cache")
    visitor.keep_language(response)
    return response


def note_stylesheet() -> Response:
    from polispast_report.formats.html import STYLESHEET  # its libraries are slow to import

    return send_file(STYLESHEET)


def _(text: str, /, **values: object) -> str:
    return TRANSLATOR(Message(text, **values), visitor.language())


def number(value: float, digits: int = GIVEN_DIGITS) -> str:
    return in_text(rounded(value, digits), visitor.language())


def _fixed(value: float, places: int) -> str:
    return in_text(f"{round(value, places) + 0.0:.{places}f}", visitor.language())


def _symbol(text: str) -> Markup:
    from polispast_report.document.maths import symbol
    from polispast_report.formats import mathml  # its libraries are slow to import

    return Markup(mathml.inline(symbol(text)) if text else "")


def _markdown(text: str, inline: bool = False) -> Markup:
    return Markup(_MARKDOWN.renderInline(text) if inline else _MARKDOWN.render(text))


def _moment(timestamp: str) -> str:
    day = "%Y-%m-%d" if visitor.language() == "en" else "%d.%m.%Y"
    return f"{datetime.fromisoformat(timestamp):{day} %H:%M}"


def _here(**changes: object) -> str:
    """This page's address with some parameters changed. None leaves one out."""
    query = {name: value for name, value in (request.args.to_dict() | changes).items() if value}
    return f"?{urlencode(query)}"


_TEMPLATES = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.globals.update(_=_, here=_here, request=request, visitor=visitor)
_TEMPLATES.filters.update(
    capitalised=capitalised,
    fixed=_fixed,
    markdown=_markdown,
    moment=_moment,
    number=number,
    standards=lambda text: with_local_standards(text, visitor.language()),
    symbol=_symbol,
    unit=lambda unit, number="": unit_after(number, TRANSLATOR(unit, visitor.language())),
)
