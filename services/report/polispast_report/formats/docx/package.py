"""Puts the body, the styles and the sheet together as a DOCX file."""

from functools import cache
from io import BytesIO
from itertools import count
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

import docx
from docx.document import Document as WordDocument
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.shape import CT_Inline
from docx.shared import Mm
from jinja2 import Template

from polispast_common.spelling import shorten
from polispast_report.document import title_block
from polispast_report.document.blocks import Document, Picture
from polispast_report.formats.docx import sheet
from polispast_report.formats.docx.body import Body
from polispast_report.formats.docx.markup import printable

_NAMESPACES = nsdecls("w", "m", "r") + ' xmlns:v="urn:schemas-microsoft-com:vml"'
_LOCALES = {"en": "en-GB", "ru": "ru-RU", "uk": "uk-UA"}
# Only Word knows where its pages end, so it is asked to fill in the contents on opening.
_SETTINGS = (
    '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/></m:mathPr>'
)
_UNUSED_PARTS = ("thumbnail", "stylesWithEffects", "customXml", "numbering")
_LONGEST_PROPERTY = 255


def to_docx(document: Document) -> bytes:
    word = docx.Document()
    for relations in (word.part.package.rels, word.part.rels):
        for key in [key for key, one in relations.items() if one.reltype.endswith(_UNUSED_PARTS)]:
            del relations[key]
    _fill(word.styles.element, _styles(document.layout == "eskd", document.lang))
    _fill(word.settings.element, _SETTINGS)
    _set_properties(word, document)
    _set_sheet(word, document)
    numbers = count(1)
    body = Body(document, lambda picture: _embedded(word, picture, next(numbers)))
    return _zipped(word, body.title_sheet(), body.text())


@cache
def _styles(eskd: bool, lang: str) -> str:
    template = Template(Path(__file__).with_name("styles.xml").read_text(encoding="utf-8"))
    return str(template.render(eskd=eskd, locale=_LOCALES[lang]))


def _fill(element: Any, xml: str) -> None:
    element[:] = list(parse_xml(f"<w:root {_NAMESPACES}>{xml}</w:root>"))


def _set_properties(word: WordDocument, document: Document) -> None:
    properties = word.core_properties
    properties.title = printable(shorten(document.title, _LONGEST_PROPERTY))
    properties.author = printable(shorten(document.title_block.designed_by, _LONGEST_PROPERTY))
    properties.comments = ""
    properties.language = _LOCALES[document.lang]
    properties.created = properties.modified = document.created_at


def _set_sheet(word: WordDocument, document: Document) -> None:
    page = word.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    if document.layout == "plain":
        page.left_margin, page.right_margin = Mm(20), Mm(15)
        page.top_margin = page.bottom_margin = Mm(20)
        page.footer_distance = Mm(10)
        _fill(page.footer._element, sheet.running_foot(document))
        return
    page.left_margin, page.right_margin = Mm(25), Mm(10)
    page.top_margin, page.bottom_margin = Mm(15), Mm(29)
    page.header_distance, page.footer_distance = Mm(5), Mm(4.6)
    if document.front:
        # The title sheet is a section of its own, which has the frame and no title block.
        _fill(page.header._element, sheet.frame(document, "title_frame"))
        page = word.add_section()
        page.header.is_linked_to_previous = False
    else:
        page.top_margin = Mm(5.2)
        page.header_distance = Mm(0)
    page.different_first_page_header_footer = True
    for part in (page.first_page_header, page.first_page_footer, page.footer):
        part.is_linked_to_previous = False
    _fill(page.first_page_header._element, sheet.frame(document, "first_frame"))
    _fill(page.header._element, sheet.frame(document, "frame"))
    _fill(
        page.first_page_footer._element, sheet.title_block_foot(title_block.first_sheet(document))
    )
    _fill(page.footer._element, sheet.title_block_foot(title_block.next_sheets(document)))


def _embedded(word: WordDocument, picture: Picture, number: int) -> str:
    relation, _ = word.part.get_or_add_image(BytesIO(picture.drawing.png))
    width, height = map(Mm, picture.size_mm)
    inline = CT_Inline.new_pic_inline(number, relation, f"figure{number}.png", width, height)
    inline.docPr.set("descr", printable(picture.caption))
    return f"<w:drawing>{inline.xml}</w:drawing>"


def _zipped(word: WordDocument, title_sheet: str, text: str) -> bytes:
    """The package with its body in it, and with no time of writing, so that it is always the same.

    The body goes in as text: as a tree it would only be parsed and written out again.
    """
    saved, result = BytesIO(), BytesIO()
    word.save(saved)
    with ZipFile(saved) as parts, ZipFile(result, "w") as package:
        for name in parts.namelist():
            content = parts.read(name)
            if name == "word/document.xml":
                before, last_section, after = content.rpartition(b"<w:sectPr")
                before = before.replace(b"<w:body>", b"<w:body>" + title_sheet.encode(), 1)
                content = before + text.encode() + last_section + after
            method = ZIP_STORED if name.endswith(".png") else ZIP_DEFLATED
            package.writestr(ZipInfo(name), content, method)
    return result.getvalue()
