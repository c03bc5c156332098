"""The text in a downloaded file."""

import io

import docx
import openpyxl
import pypdfium2


def pdf_text(content):
    return " ".join(p.get_textpage().get_text_bounded() for p in pypdfium2.PdfDocument(content))


def docx_text(content):
    return docx.Document(io.BytesIO(content)).element.xml


def xlsx_text(content):
    return str(list(openpyxl.load_workbook(io.BytesIO(content)).active.values))
