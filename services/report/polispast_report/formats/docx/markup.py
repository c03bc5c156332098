"""The WordprocessingML that the body and the sheet share: runs, paragraphs, cells and tables."""

import re
from collections.abc import Sequence
from html import escape

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)


def printable(text: str) -> str:
    return _NOT_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def escaped(text: str) -> str:
    return escape(printable(text), quote=True)


def run(text: str, properties: str = "") -> str:
    lines = escaped(text).replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
    return _run(f'<w:t xml:space="preserve">{lines}</w:t>', properties)


TAB = "<w:r><w:tab/></w:r>"


def field(instruction: str, shown: str = "", properties: str = "") -> str:
    return field_start(instruction, properties) + run(shown, properties) + FIELD_END


def field_start(instruction: str, properties: str = "") -> str:
    contents = (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
    )
    return "".join(_run(content, properties) for content in contents)


FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def paragraph(style: str, content: str = "", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def cell(width_mm: float, content: str, properties: str = "") -> str:
    width = f'<w:tcW w:w="{twips(width_mm)}" w:type="dxa"/>'
    return f'<w:tc><w:tcPr>{width}{properties}<w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'


def row(cells: str, properties: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{cells}</w:tr>"


def table(
    style: str, widths_mm: Sequence[float], rows: str, indent_mm: float = 0, position: str = ""
) -> str:
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths_mm)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/>{position}'
        f'<w:tblW w:w="{twips(sum(widths_mm))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(indent_mm)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f"</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>"
    )


def justified(align: str) -> str:
    return f'<w:jc w:val="{align}"/>'


def shaded(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


KEEP_WITH_NEXT = "<w:keepNext/>"
UPRIGHT = '<w:textDirection w:val="btLr"/>'


def _run(content: str, properties: str) -> str:
    return (
        f"<w:r><w:rPr>{properties}</w:rPr>{content}</w:r>"
        if properties
        else f"<w:r>{content}</w:r>"
    )
