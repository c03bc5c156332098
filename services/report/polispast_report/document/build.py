"""Builds the document from a stored report, and the parts of it that a web page shows."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from polispast_common.messages import Message
from polispast_report.document.blocks import Block, Document, Layout, Paragraph
from polispast_report.document.draft import Draft
from polispast_report.document.provenance import write_data, write_not_covered, write_sources
from polispast_report.document.quantities import write_input
from polispast_report.document.specification import write_specification
from polispast_report.document.steps import StepWriter, purpose_of
from polispast_report.document.summary import Worded, verdict_of, write_overview, write_summary
from polispast_report.document.title_block import first_sheet
from polispast_report.document.wording import Wording
from polispast_report.record import Answer, Report, sections_of

_FEW = 3
"""So many calculations still fit in a title, and their sections in the contents."""


class Excerpts(NamedTuple):
    summary: Sequence[Block]
    figures: Sequence[Block]
    steps: Sequence[Block]


def build_document(report: Report, lang: str, layout: Layout) -> Document:
    handles = _handles(report.calculations)
    calculations = [Worded(one, Wording(one, lang, handles)) for one in report.calculations]
    say = calculations[0].say
    draft = Draft(lang)
    if len(calculations) == 1:
        _write_calculation(draft, calculations[0], layout)
    else:
        with draft.section(say(Message("Summary"))):
            draft.add(verdict_of(calculations))
            write_overview(draft, calculations)
        for worded in calculations:
            with draft.section(worded.say.stored(worded.answer["title"])):
                _write_calculation(draft, worded, layout)
    write_data(draft, calculations)
    write_sources(draft, calculations, handles)
    closing = Message(
        "Calculated by Polispast {engine} on catalog release {release}. "
        "The results need an engineer's sign-off.",
        engine=report.engine,
        release=report.release,
    )
    draft.add(Paragraph([say(closing)], "note"))
    document = Document(
        lang=lang,
        layout=layout,
        title=report.title or report.title_block.product or _title(calculations),
        kind=say(Message("Calculation note")),
        particulars=(),
        verdict=verdict_of(calculations)._replace(details=()),
        contents_title=say(Message("Contents")),
        contents_depth=2 if len(calculations) <= _FEW else 1,
        blocks=draft.blocks,
        title_block=report.title_block,
        created_at=report.created_at,
    )
    return replace(document, particulars=_particulars(report, document, say))


def build_excerpts(answer: Answer, lang: str) -> Excerpts:
    handles = _handles([answer])
    say = Wording(answer, lang, handles)
    worded = Worded(answer, say)
    summary, figures, steps = Draft(lang), Draft(lang), Draft(lang)
    summary.add(verdict_of([worded]))
    write_summary(summary, worded)
    for _, section in sections_of(answer):
        figures.figures(section["figures"], say)
    StepWriter(steps, answer, say, with_figures=False).write()
    write_not_covered(steps, worded)
    write_data(steps, [worded])
    write_sources(steps, [worded], handles)
    return Excerpts(summary.blocks, figures.blocks, steps.blocks)


def _write_calculation(draft: Draft, worded: Worded, layout: Layout) -> None:
    answer, say = worded
    with draft.section(say(Message("Summary"))):
        draft.sentence(purpose_of(answer, say))
        draft.add(verdict_of([worded]))
        write_summary(draft, worded)
    with draft.section(say(Message("Input data"))):
        write_input(draft, answer, say)
    StepWriter(draft, answer, say, with_figures=True).write()
    write_not_covered(draft, worded)
    write_specification(draft, worded, layout)


def _handles(answers: Sequence[Answer]) -> list[str]:
    cited = (reference["handle"] for answer in answers for reference in answer["references"])
    return list(dict.fromkeys(cited))


def _title(calculations: Sequence[Worded]) -> str:
    titles = list(dict.fromkeys(say.stored(answer["title"]) for answer, say in calculations))
    if len(titles) > _FEW:
        return calculations[0].say(Message("{title} and other calculations", title=titles[0]))
    return ". ".join(titles)


def _particulars(report: Report, document: Document, say: Wording) -> list[tuple[str, str]]:
    """Those of the title block are left to its form, if there is one and they fit in it."""
    boxes = first_sheet(document).boxes if document.layout == "eskd" else ()
    in_form = {line for box in boxes for line in box.text.splitlines()}
    block = report.title_block
    in_title_block = [
        (Message("Designation"), block.designation),
        (Message("Product"), block.product),
        (Message("Organisation"), block.organisation),
        (Message("Designed by"), block.designed_by),
        (Message("Checked by"), block.checked_by),
        (Message("Approved by"), block.approved_by),
    ]
    lines = [
        *((label, value) for label, value in in_title_block if value not in in_form),
        (Message("Reference"), report.reference),
        (Message("Date"), f"{report.created_at:{'%Y-%m-%d' if say.lang == 'en' else '%d.%m.%Y'}}"),
        (Message("Report"), report.id),
        (Message("Catalog release"), report.release),
        (Message("Engine version"), report.engine),
    ]
    return [(say(label), value) for label, value in lines if value]
