"""The document's blocks as WordprocessingML. How each looks is in `styles.xml`."""

from collections.abc import Callable, Iterator

from polispast_report.document.blocks import (
    FORM_NAME_COLUMN,
    TEXT_WIDTH_MM,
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
from polispast_report.formats.docx import markup, omml
from polispast_report.formats.docx.markup import KEEP_WITH_NEXT, TAB, cell, paragraph, run

_STYLES = {
    "text": "BodyText",
    "lead": "Lead",
    "marked": "Marked",
    "met": "Met",
    "failed": "Failed",
    "warning": "Warning",
    "note": "Remark",
}
_NUMBER_MM = 15
_BAR_BLOCKS = 20
_BOLD, _RED = "<w:b/>", '<w:color w:val="B3141C"/>'


class Body:
    """`embed` puts a picture in the package and gives its `<w:drawing>`."""

    def __init__(self, document: Document, embed: Callable[[Picture], str]) -> None:
        self._document = document
        self._embed = embed
        self._bookmarks = 0

    def xml(self) -> str:
        return "".join([*self._front(), *map(self._block, self._document.blocks)])

    def _front(self) -> Iterator[str]:
        document = self._document
        yield paragraph("Title", run(document.title))
        yield paragraph("Subtitle", run(document.kind))
        for label, value in document.particulars:
            yield paragraph("Particular", run(label) + TAB + run(value))
        yield self._block(document.verdict)
        yield paragraph("TOCHeading", run(document.contents_title))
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
                        run("" if index else word) + TAB + _text(entry),
                        KEEP_WITH_NEXT * continues,
                    )
                    for index, entry in enumerate(entries)
                )
            case Heading():
                return self._heading(block)
            case Verdict(passed, text, details):
                style = "Passes" if passed else "Fails"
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
        return paragraph(
            f"Heading{min(heading.level, 3)}",
            start + run(f"{heading.number} {heading.text}") + end,
            "<w:pageBreakBefore/>" * (heading.number == "1"),
        )


def _text(text: Text, bold: str = "", rest: str = "") -> str:
    return "".join(
        run(span, bold + rest) if isinstance(span, str) else omml.inline(span, bold, rest)
        for span in text
    )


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
    rows += (markup.row(_cells(row, table), _height(8 * table.form)) for row in table.rows)
    indent = (TEXT_WIDTH_MM - sum(table.widths_mm)) / 2
    return (
        paragraph("Caption", run(table.caption))
        + markup.table("Form" if table.form else "Data", table.widths_mm, "".join(rows), indent)
        + paragraph("AfterTable")
    )


def _height(millimetres: float) -> str:
    return f'<w:trHeight w:val="{markup.twips(millimetres)}"/>' if millimetres else ""


def _cells(row: Row, table: Table) -> str:
    if row.role == "group":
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
    if not table.form:
        span = f'<w:gridSpan w:val="{len(table.columns)}"/>' + markup.shaded("F0F0F0")
        text = paragraph("TableText", _text(title, _BOLD), KEEP_WITH_NEXT)
        return cell(sum(table.widths_mm), text, span)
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
