"""What a document is called, and the particulars and signatures of its title sheet."""

from collections import Counter
from collections.abc import Sequence

from polispast_common.messages import Message
from polispast_report.document.blocks import Column, Row, Table
from polispast_report.document.wording import Wording
from polispast_report.record import Report, title_of

FEW = 3
"""So many calculations still fit in a title, and their sections in the contents."""


def document_title(report: Report, say: Wording) -> str:
    titles = list(dict.fromkeys(title_of(answer, say.lang) for answer in report.calculations))
    if own := report.title or report.title_block.product:
        return own
    if len(titles) > FEW:
        return say(Message("{title} and other calculations", title=titles[0]))
    return ". ".join(titles)


def chapter_titles(report: Report, lang: str) -> list[str]:
    """Those that would read alike are numbered."""
    titles = [title_of(answer, lang) for answer in report.calculations]
    counts, seen = Counter(titles), Counter[str]()
    for index, title in enumerate(titles):
        if counts[title] > 1:
            seen[title] += 1
            titles[index] += f" ({seen[title]})"
    return titles


def particulars_of(report: Report, say: Wording) -> Sequence[tuple[str, str]]:
    block = report.title_block
    lines = [
        (Message("Product"), block.product if report.title else ""),
        (Message("Letter of the stage"), block.letter),
        (Message("Revision of the document"), report.revision or ""),
        (Message("Reference"), report.reference),
        (Message("Date"), f"{report.created_at:{'%Y-%m-%d' if say.lang == 'en' else '%d.%m.%Y'}}"),
        (Message("Report"), report.id),
        (Message("Supersedes the report"), report.supersedes or ""),
        (Message("Catalog release"), report.release),
        (Message("Engine version"), report.engine),
    ]
    return [(say(label), value) for label, value in lines if value]


def signatures_of(report: Report, say: Wording) -> Table:
    block = report.title_block
    people = [
        (Message("Designed by"), block.designed_by),
        (Message("Checked by"), block.checked_by),
        (Message("Standards checked by"), block.standards_checked_by),
        (Message("Approved by"), block.approved_by),
    ]
    columns = [
        Column([], 4.5),
        Column([say(Message("Full name"))], 6),
        Column([say(Message("Signature"))], 4),
        Column([say(Message("Date"))], 3),
    ]
    return Table(
        "", columns, [Row([[say(role)], [name], [], []]) for role, name in people], to_sign=True
    )
