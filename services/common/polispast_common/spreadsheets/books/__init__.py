"""The formats of files, each read into the same `Book` of cells as their author sees them."""

import re

from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.spreadsheets.books.delimited import DelimitedBook
from polispast_common.spreadsheets.books.grid import Book, damage_refused, unsupported
from polispast_common.spreadsheets.books.ods import OdsBook
from polispast_common.spreadsheets.books.packed import Package
from polispast_common.spreadsheets.books.xls import XlsBook
from polispast_common.spreadsheets.books.xlsx import XlsxBook
from polispast_common.spreadsheets.decoding import decode

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_BARE_XLS = re.compile(rb"\x09[\x00\x02\x04\x08][\x04\x06\x08\x10]\x00")
_MARKUP = re.compile(
    rb"<(\?xml|!doctype|!--|html|head|body|meta|style|table|div|workbook)|mime-version:"
)
_SAMPLE = 4096


def open_books(data: bytes, encoding: str | None) -> list[Book]:
    """The workbook in `data`; or, of a text, one book for each separator that it may have."""
    if data.startswith(_COMPOUND_FILE) or _BARE_XLS.match(data):
        with damage_refused():
            return [XlsBook(data, encoding)]
    if data.startswith(_ZIP):
        with damage_refused():
            return [_packed_book(Package(data))]
    _refuse_other_formats(data[:_SAMPLE])
    return [*DelimitedBook.candidates(decode(data, encoding))]


def _packed_book(package: Package) -> Book:
    if "xl/workbook.bin" in package:
        raise unsupported(Message("a binary workbook, XLSB"))
    if "word/document.xml" in package:
        raise unsupported(Message("a Word document"))
    if "index/document.iwa" in package:
        raise unsupported(Message("a Numbers document"))
    return OdsBook(package) if "content.xml" in package else XlsxBook(package)


def _refuse_other_formats(sample: bytes) -> None:
    start = sample.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()
    if start.startswith(b"%pdf"):
        raise Fault("file", "unsupported_format", "This is a PDF. Send the spreadsheet itself.")
    if not _MARKUP.match(start):
        return
    if b"<html" not in start and b"office:spreadsheet" in start:
        raise unsupported(Message("an XML Spreadsheet 2003"))
    if b"<office:document" in start:
        raise unsupported(Message("a flat OpenDocument file, FODS"))
    if start.startswith(b"<?xml") and b"<html" not in start:
        raise unsupported(Message("an XML document"))
    raise unsupported(Message("a web page, HTML, whatever its name ends in"))
