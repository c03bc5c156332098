"""A traced answer, as a page shows it."""

from collections.abc import Iterable
from typing import NamedTuple

from markupsafe import Markup

from polispast_report.document.wording import Wording
from polispast_report.record import Answer, sections_of
from polispast_report.workbench import visitor
from polispast_report.workbench.rendering import _


class Result(NamedTuple):
    label: str
    symbol: str
    value: str
    unit: str


class Shown(NamedTuple):
    title: str
    summary: Markup
    figures: Markup
    steps: Markup
    results: list[Result]


def shown(answer: Answer) -> Shown:
    from polispast_report.formats.html import fragments  # its libraries are slow to import

    say = Wording(answer, visitor.language())
    return Shown(say.title(answer), *fragments(answer, say.lang), _results(answer, say))


def summed_up(answer: Answer) -> Shown:
    """Without the figures and the steps, which for a whole report would fill the memory."""
    from polispast_report.formats.html import summary  # its libraries are slow to import

    say = Wording(answer, visitor.language())
    return Shown(
        say.title(answer), summary(answer, say.lang), Markup(), Markup(), _results(answer, say)
    )


def _results(answer: Answer, say: Wording) -> list[Result]:
    # The summary has the results of a calculation without checks.
    has_checks = any(section["checks"] for _prefix, section in sections_of(answer))
    return [
        Result(
            say.label(step),
            step["symbol"],
            say.value(step | {"unit": ""}),
            "" if step["value"] is None else say.stored(step["unit"]),
        )
        for step in answer["steps"]
        if has_checks and step["result"] and not step["section"] and "columns" not in step
    ]


def files(answers: Iterable[Answer]) -> dict[str, str]:
    """The label of each file that a report of these answers would have something in."""
    from polispast_report.figures.kinds import MADE_PARTS  # its libraries are slow to import

    offered = {"brief.pdf": _("Brief PDF"), "report.pdf": "PDF", "report.docx": "Word"}
    for answer in answers:
        if answer["bill"]:
            offered["specification.pdf"] = _("Parts list") + " PDF"
            offered["bom.xlsx"] = _("Parts list")
        sections = (section for _prefix, section in sections_of(answer))
        if any(figure["kind"] in MADE_PARTS for one in sections for figure in one["figures"]):
            offered["drawing.dxf"] = "DXF"
    return offered


def check_title(answer: Answer, path: str) -> str:
    """Of an answer that came in the visitor's language."""
    for prefix, section in sections_of(answer):
        for name, check in section["checks"].items():
            if prefix + name == path:
                return f"{section['title']}. {check['label']}" if prefix else str(check["label"])
    return path
