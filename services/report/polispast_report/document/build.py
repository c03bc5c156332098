"""Builds the two documents of a stored report: the calculation note and the specification."""

from collections.abc import Sequence
from dataclasses import replace

from polispast_common.messages import N_, Message
from polispast_common.problems import Problem
from polispast_report.bill.positions import Positions, positions_of, product_designation
from polispast_report.document.blocks import (
    Block,
    Detail,
    Document,
    Front,
    Layout,
    Paragraph,
    Row,
    Table,
)
from polispast_report.document.building_sheet import BUILDING_LOADS, write_building_sheet
from polispast_report.document.conclusion import (
    check_rows,
    write_checks,
    write_conclusion,
    write_overview,
)
from polispast_report.document.draft import Draft
from polispast_report.document.front import (
    FEW,
    chapter_titles,
    document_title,
    particulars_of,
    signatures_of,
)
from polispast_report.document.opening import write_characteristics, write_task
from polispast_report.document.parts import write_parts
from polispast_report.document.passages import passages_of
from polispast_report.document.provenance import recalled_rows, write_data, write_recalled
from polispast_report.document.references import write_references
from polispast_report.document.specification import (
    ON_QUANTITIES,
    specification_columns,
    specification_rows,
)
from polispast_report.document.verdict import verdict_of
from polispast_report.document.wording import Worded, Wording, worded
from polispast_report.document.working import Working
from polispast_report.record import Report


def build_document(report: Report, lang: str, layout: Layout, detail: Detail = "full") -> Document:
    calculations = worded(report.calculations, lang)
    say, titles = calculations[0].say, chapter_titles(report, lang)
    positions = positions_of(report.calculations, report.title_block.designation)
    draft = Draft(lang)
    if len(calculations) == 1:
        _write_calculation(draft, calculations[0], positions[0], detail)
    else:
        for index, one in enumerate(calculations):
            with draft.section(titles[index]):
                _write_calculation(draft, one, positions[index], detail, f"{index}.")
        with draft.section(say(Message("Conclusion"))):
            draft.add(verdict_of(calculations))
            write_overview(draft, calculations, titles)
    closing = Message(
        "Calculated by Polispast {engine} on catalog release {release}. "
        "The results need an engineer's sign-off.",
        engine=report.engine,
        release=report.release,
    )
    draft.sentence(say(closing))
    appendices = _appendices(calculations, titles, positions, layout, detail)
    write_references(draft, calculations)
    front = Front(
        particulars_of(report, say),
        signatures_of(report, say),
        verdict_of(calculations)._replace(details=()),
        say(Message("Contents")),
        contents_depth=2 if len(calculations) <= FEW else 1,
    )
    kind = report.title_block.document_name or say(Message("Calculation note"))
    if not report.title_block.document_name and document_title(report, say).startswith(kind):
        kind = ""  # «Расчёт привода» says what it is
    return _document(report, say, layout, kind, front, [*draft.blocks, *appendices])


def build_specification(report: Report, lang: str, layout: Layout) -> Document:
    calculations = worded(report.calculations, lang)
    say, block = calculations[0].say, report.title_block
    positions = positions_of(report.calculations, block.designation)
    rows = _specification(calculations, chapter_titles(report, lang), positions, layout)
    if not rows:
        raise Problem(
            404,
            "no_bill",
            "This report has no parts to list. A specification needs a calculation that selects "
            "or designs some.",
        )
    if block.designation and layout == "eskd":
        name = block.document_name or say(Message("Calculation note"))
        note = Row([[], [], [], [block.designation], [name], [], []])
        rows = [Row([[say(Message("Documents"))]], "group"), note, *rows]
    origin = Message(
        "From the report {id}, on catalog release {release}.", id=report.id, release=report.release
    )
    blocks: list[Block] = [
        Table("", specification_columns(say, layout), rows, form=layout == "eskd"),
        Paragraph([f"{say.text(ON_QUANTITIES)} {say(origin)}"], "note"),
        verdict_of(calculations)._replace(details=()),
    ]
    if layout == "plain":
        particulars = (f"{label}: {value}" for label, value in particulars_of(report, say))
        blocks += [Paragraph(["; ".join(particulars) + "."], "note"), signatures_of(report, say)]
    own = replace(block, designation=product_designation(block.designation))
    kind = say(Message("Parts list"))
    return _document(replace(report, title_block=own), say, layout, kind, None, blocks)


def _write_calculation(
    draft: Draft, worded: Worded, positions: Positions, detail: Detail, prefix: str = ""
) -> None:
    answer, say = worded
    working = Working(draft, worded, detail, positions, prefix)
    with draft.section(say(Message("Task and input data"))):
        write_task(draft, worded)
    with draft.section(say(Message("Characteristics of the design"))):
        start = len(draft.blocks)
        write_characteristics(draft, worded)
        write_parts(draft, worded, detail)
        working.figures([one for one in answer["figures"] if one["kind"] != BUILDING_LOADS], "")
        if len(draft.blocks) == start:
            draft.sentence(say(Message("The results stand in the working below.")))
    chapters = passages_of(answer, say, detail)
    for chapter in chapters:
        working.write(chapter)
    with draft.section(say(Message("Conclusion"))):
        write_conclusion(draft, worded, chapters, working.numbers)
    for figure in answer["figures"]:
        if figure["kind"] == BUILDING_LOADS:
            write_building_sheet(draft, worded, figure)


def _appendices(
    calculations: Sequence[Worded],
    titles: Sequence[str],
    positions: Sequence[Positions],
    layout: Layout,
    detail: Detail,
) -> list[Block]:
    say = calculations[0].say
    draft = Draft(say.lang)
    if rows := recalled_rows(calculations):
        draft.appendix(say(Message("Data to be confirmed")))
        write_recalled(draft, rows, say)
    if detail == "brief":
        return draft.blocks
    named = titles if len(titles) > 1 else [""]
    pairs = zip(calculations, named, strict=True)
    if rows := [row for one, title in pairs for row in check_rows(one, title)]:
        draft.appendix(say(Message("Table of checks")))
        write_checks(draft, rows, say)
    if any(one.answer["data"] for one in calculations):
        draft.appendix(say(Message("Data used")))
        write_data(draft, calculations)
    if rows := _specification(calculations, titles, positions, layout):
        draft.appendix(say(Message("Parts list")))
        draft.sentence(say.text(ON_QUANTITIES))
        lead = N_("The bill of materials is given in Table {number}.")
        columns = specification_columns(say, layout)
        draft.table(lead, say(Message("Bill of materials")), columns, rows, form=layout == "eskd")
    return draft.blocks


def _specification(
    calculations: Sequence[Worded],
    titles: Sequence[str],
    positions: Sequence[Positions],
    layout: Layout,
) -> list[Row]:
    rows: list[Row] = []
    for one, title, own in zip(calculations, titles, positions, strict=True):
        if own.all and len(calculations) > 1:
            rows.append(Row([[title]], "title"))
        rows += specification_rows(one, own, layout)
    return rows


def _document(
    report: Report,
    say: Wording,
    layout: Layout,
    kind: str,
    front: Front | None,
    blocks: Sequence[Block],
) -> Document:
    return Document(
        lang=say.lang,
        layout=layout,
        title=document_title(report, say),
        kind=kind,
        front=front,
        blocks=blocks,
        title_block=report.title_block,
        revision=report.revision or "",
        created_at=report.created_at,
    )
