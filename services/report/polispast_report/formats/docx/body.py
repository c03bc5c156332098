"""The document's blocks as WordprocessingML. How each looks is in `styles.xml`."""

from collections.abc import Callable, Iterator

from polispast_report.document.blocks import (
    FORM_NAME_COLUMN,
    SPANNING,
    TEXT_WIDTH_MM,
    Bar,
    Block,
    Document,
    Equation,
    Front,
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
from polispast_report.formats.docx import markup, omml
from polispast_report.formats.docx.markup import KEEP_WITH_NEXT, TAB, cell, paragraph, run

_STYLES = {
    "text": "BodyText",
    "lead": "Lead",
    "failed": "Failed",
    "warning": "Warning",
    "note": "Remark",
}
_NUMBER_MM = 15
_BAR_BLOCKS = 16
_BOLD, _RED = "<w:b/>", '<w:color w:val="B3141C"/>'


class Body:
    """`embed` puts a picture in the package and gives its `<w:drawing>`."""

    def __init__(self, document: Document, embed: Callable[[Picture], str]) -> None:
        self._document = document
        self._embed = embed
        self._bookmarks = 0

    def title_sheet(self) -> str:
        document = self._document
        block, front = document.title_block, document.front
        if not front and document.layout == "eskd":
            return ""
        parts = [
            paragraph("Subtitle", run(block.organisation)),
            paragraph("Title", run(document.title)),
            paragraph("Subtitle", run(document.kind)),
            paragraph("Designation", run(block.designation)),
        ]
        if front:
            parts.append(self._block(front.signatures))
            parts += (
                paragraph("Particular", run(label) + TAB + run(value))
                for label, value in front.particulars
            )
        return "".join(parts)

    def text(self) -> str:
        front = self._document.front
        contents = self._contents(front) if front else ()
        return "".join([*contents, *map(self._block, self._document.blocks)])

    def _contents(self, front: Front) -> Iterator[str]:
        document = self._document
        yield self._block(front.verdict)
        yield paragraph("TOCHeading", run(front.contents_title))
        for one in document.contents:
            entry = (
                run(f"{one.number} {one.text}") + TAB + markup.field(rf"PAGEREF {one.anchor} \h")
            )
            link = f'<w:hyperlink w:anchor="{one.anchor}">{entry}</w:hyperlink>'
            yield paragraph(f"TOC{one.level}", link)

    def _block(self, block: Block) -> str:
        match block:
            case Paragraph(text, role):
                return paragraph(_STYLES[role], _text(text))
            case Equation():
                return _equation(block)
            case Legend(word, entries, continues):
                return "".join(
                    paragraph(
                        "Legend",
                        run("" if index else word + " ") + TAB + _text(entry),
                        KEEP_WITH_NEXT * continues,
                    )
                    for index, entry in enumerate(entries)
                )
            case Heading():
                return self._heading(block)
            case Verdict(passed, text, details, whole):
                style = "Fails" if not passed else "Passes" if whole else "Incomplete"
                headline = run(text, _BOLD + _RED * (not passed) + '<w:sz w:val="26"/>')
                lines = [paragraph(style, headline, KEEP_WITH_NEXT * bool(details))]
                return "".join([*lines, *(paragraph(style, run(line)) for line in details)])
            case Picture(caption):
                picture = paragraph("Figure", f"<w:r>{self._embed(block)}</w:r>")
                return picture + paragraph("FigureCaption", run(caption))
            case Table():
                return _table(block, centre_heads=self._document.layout == "eskd")

    def _heading(self, heading: Heading) -> str:
        self._bookmarks += 1
        start = f'<w:bookmarkStart w:id="{self._bookmarks}" w:name="{heading.anchor}"/>'
        end = f'<w:bookmarkEnd w:id="{self._bookmarks}"/>'
        between = "\n" if heading.appendix else " "
        return paragraph(
            f"Heading{min(heading.level, 3)}",
            start + run(heading.number + between + heading.text) + end,
            "<w:pageBreakBefore/>" * (heading.number == "1" or heading.new_sheet)
            + ('<w:ind w:left="0"/>' + markup.justified("center")) * heading.appendix,
        )


def _text(text: Text, bold: str = "", rest: str = "") -> str:
    return "".join([_span(span, bold, rest) for span in text])


def _span(span: Span, bold: str, rest: str) -> str:
    if isinstance(span, str):
        return run(span, bold + rest)
    return omml.inline(span.expression.tree if isinstance(span, Maths) else span, bold, rest)


def _equation(equation: Equation) -> str:
    """In a table, since Word sets a formula small if its number shares the paragraph."""
    keep = KEEP_WITH_NEXT * equation.continues
    lines = "".join(paragraph("Equation", omml.line(line), keep) for line in equation.lines)
    number = paragraph("Equation", run(equation.number), keep + markup.justified("right"))
    widths = (TEXT_WIDTH_MM - _NUMBER_MM, _NUMBER_MM)
    return markup.table(
        "Layout", widths, markup.row(cell(widths[0], lines) + cell(widths[1], number))
    )


def _table(table: Table, centre_heads: bool) -> str:
    heads = ""
    for column, width in zip(table.columns, table.widths_mm, strict=True):
        align = markup.justified("center" if centre_heads else column.align)
        head = paragraph("TableHead", _text(column.head), align)
        heads += cell(width, head, markup.UPRIGHT * column.upright)
    rows = [markup.row(heads, _height(15 * table.form) + "<w:tblHeader/>")]
    height = _height(8 if table.form or table.to_sign else 0)
    rows += (markup.row(_cells(row, table), height) for row in table.rows)
    indent = (TEXT_WIDTH_MM - sum(table.widths_mm)) / 2
    return (
        (table.caption and paragraph("Caption", run(table.caption)))
        + markup.table("Form" if table.form else "Data", table.widths_mm, "".join(rows), indent)
        + paragraph("AfterTable")
    )


def _height(millimetres: float) -> str:
    return f'<w:trHeight w:val="{markup.twips(millimetres)}"/>' if millimetres else ""


def _cells(row: Row, table: Table) -> str:
    if row.role in SPANNING:
        return _group(row, table)
    failed = row.role == "failed"
    bold, red = _BOLD * (row.role != "plain"), _RED * failed
    cells = []
    for content, column, width in zip(row.cells, table.columns, table.widths_mm, strict=True):
        if isinstance(content, Bar):
            text = paragraph(
                "TableBar", _bar(content, failed) + TAB + run(content.text, bold + red)
            )
        else:
            text = paragraph("TableText", _text(content, bold, red), markup.justified(column.align))
        cells.append(cell(width, text, markup.shaded("FDEEEE") * failed))
    return "".join(cells)


def _group(row: Row, table: Table) -> str:
    [title] = row.cells
    assert not isinstance(title, Bar)
    span = f'<w:gridSpan w:val="{len(table.columns)}"/>'
    if row.role == "note":
        return cell(sum(table.widths_mm), paragraph("TableText", _text(title)), span)
    if row.role == "title" or not table.form:
        text = paragraph("TableText", _text(title, _BOLD), KEEP_WITH_NEXT)
        return cell(sum(table.widths_mm), text, span + markup.shaded("F0F0F0"))
    underlined = _text(title, rest='<w:u w:val="single"/>')
    centred = KEEP_WITH_NEXT + markup.justified("center")
    return "".join(
        cell(width, paragraph("TableText", underlined * (index == FORM_NAME_COLUMN), centred))
        for index, width in enumerate(table.widths_mm)
    )


def _bar(bar: Bar, failed: bool) -> str:
    """Narrow blocks of type, which need no picture."""
    filled = round(bar.share * _BAR_BLOCKS)
    lengths = ((filled, "B3141C" if failed else "505A64"), (_BAR_BLOCKS - filled, "DADADA"))
    return "".join(
        run("█" * count, f'<w:color w:val="{ink}"/><w:w w:val="50"/><w:sz w:val="14"/>')
        for count, ink in lengths
    )
