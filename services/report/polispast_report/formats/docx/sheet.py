"""What stands on every page: the ESKD frame and title blocks, or a plain running foot."""

from polispast_common.spelling import shorten
from polispast_report.document import title_block
from polispast_report.document.blocks import Document
from polispast_report.document.title_block import Box, Form
from polispast_report.formats.docx import markup
from polispast_report.formats.docx.markup import TAB, field, paragraph, run, twips

_COUNTERS = {"sheet": "PAGE", "sheets": "NUMPAGES"}
_THICK, _THIN = 9, 4
_FRAME = (
    '<w:r><w:pict><v:rect id="{name}" filled="f" strokeweight="1.1pt" style="position:absolute;'
    "margin-left:56.7pt;margin-top:14.15pt;width:524.4pt;height:813.55pt;z-index:-1;"
    'mso-position-horizontal-relative:page;mso-position-vertical-relative:page"/></w:pict></w:r>'
)


def frame(document: Document, name: str) -> str:
    """A header: the frame, and the archive's boxes in the binding margin."""
    form = title_block.filing_margin(document)
    position = (
        f'<w:tblpPr w:vertAnchor="page" w:horzAnchor="page" w:tblpX="{twips(8)}" '
        f'w:tblpY="{twips(292 - sum(form.rows_mm))}"/>'
    )
    boxes = markup.table("Layout", form.columns_mm, _rows(form, markup.UPRIGHT), position=position)
    return boxes + paragraph("Hairline", _FRAME.format(name=name))


def title_block_foot(form: Form) -> str:
    return markup.table("Layout", form.columns_mm, _rows(form), -5) + paragraph("Hairline")


def running_foot(document: Document) -> str:
    pages = field("PAGE") + run(" / ") + field("NUMPAGES")
    return paragraph("Footer", run(shorten(document.title, 80)) + TAB + pages)


def _rows(form: Form, direction: str = "") -> str:
    rows = []
    for index, height in enumerate(form.rows_mm):
        boxes = [box for box in form.boxes if box.row <= index < box.row + box.rows]
        boxes.sort(key=lambda box: box.column)
        cells = "".join(_cell(form, box, index, direction) for box in boxes)
        rows.append(markup.row(cells, f'<w:trHeight w:val="{twips(height)}" w:hRule="exact"/>'))
    return "".join(rows)


def _cell(form: Form, box: Box, row: int, direction: str) -> str:
    properties = f'<w:gridSpan w:val="{box.columns}"/>' * (box.columns > 1)
    if box.rows > 1:
        properties += '<w:vMerge w:val="restart"/>' if row == box.row else "<w:vMerge/>"
    sizes = {
        "top": _THIN if _ruled(form, box.column, box.row - 1, box.row) else _THICK,
        "left": _THICK,
        "bottom": _THIN if _ruled(form, box.column, box.row, box.row + box.rows) else _THICK,
        "right": _THICK,
    }
    borders = "".join(f'<w:{side} w:val="single" w:sz="{size}"/>' for side, size in sizes.items())
    size = f'<w:sz w:val="{round(2 * box.size_pt)}"/>'
    text = field(_COUNTERS[box.counter], "1", size) if box.counter else run(box.text, size)
    return markup.cell(
        sum(form.columns_mm[box.column : box.column + box.columns]),
        paragraph("TitleBlock", text * (row == box.row), markup.justified(box.align)),
        f"{properties}<w:tcBorders>{borders}</w:tcBorders>{direction}",
    )


def _ruled(form: Form, column: int, *rows: int) -> bool:
    """Whether the boxes of these rows are all lines of one part of the form."""
    ruled = {
        row
        for box in form.boxes
        if box.ruled and box.column == column
        for row in range(box.row, box.row + box.rows)
    }
    return ruled.issuperset(rows)
