"""The ZIP of XML parts that XLSX and ODS both are."""

import codecs
from collections.abc import Container, Iterator
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from lxml import etree

from polispast_common.problems import Problem
from polispast_common.spreadsheets.limits import (
    HEADER_WITHIN_ROWS,
    MEGABYTE,
    MOST_ROWS,
    MOST_UNPACKED_BYTES,
    too_many_cells,
    too_many_rows,
)

Element = Any

_MOST_PARTS = 2_000
_MOST_TAGS_HELD = 500_000
_CHUNK = 2**16
_PROLOG = 4096


class Package:
    def __init__(self, data: bytes) -> None:
        self._archive = ZipFile(BytesIO(data))
        parts = self._archive.infolist()
        if len(parts) > _MOST_PARTS or sum(p.file_size for p in parts) > MOST_UNPACKED_BYTES:
            raise _too_large()
        # Programs that write price lists differ from Excel in a name's case and slashes.
        self._parts = {part.filename.replace("\\", "/").strip("/").lower(): part for part in parts}
        self._unpacked = 0

    def __contains__(self, path: str) -> bool:
        return path.lower() in self._parts

    def refuse_outsize_parts(self, read: Container[str]) -> None:
        """The limits hold for the parts that are not `read` too, such as a pivot table's data."""
        for path in self._parts:
            if path.endswith(".xml") and path not in read:
                xml = self.read(path)
                if xml.count(b"<row") > MOST_ROWS + HEADER_WITHIN_ROWS:
                    raise too_many_rows(MOST_ROWS)
                if b"row>" not in xml and xml.count(b"<") > _MOST_TAGS_HELD:
                    raise too_many_cells()

    def read(self, path: str) -> bytes:
        """A part, in an encoding in which tags can be counted as bytes."""
        part = self._parts[path.lower()]
        # Many sheets may name one part.
        self._unpacked += part.file_size
        if self._unpacked > MOST_UNPACKED_BYTES + MEGABYTE:
            raise _too_large()
        if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise ValueError("no spreadsheet packs its parts so")
        with self._archive.open(part) as file:
            xml = file.read(part.file_size)
        if xml.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            text = xml.decode("utf-16")
            xml = (text.partition("?>")[2] if text.startswith("<?xml") else text).encode()
        if b"<!DOCTYPE" in xml[:_PROLOG]:
            raise ValueError("no spreadsheet declares entities")
        return xml


def elements(xml: bytes, *names: str) -> Iterator[Element]:
    """The elements of these names, in any namespace. Each is dropped when the next is taken."""
    tags = [f"{{*}}{name}" for name in names]
    parser = etree.XMLPullParser(
        ("end",), tag=tags, resolve_entities=False, remove_comments=True, remove_pis=True
    )
    held = 0
    for start in range(0, len(xml), _CHUNK):
        chunk = xml[start : start + _CHUNK]
        if (held := held + chunk.count(b"<")) > _MOST_TAGS_HELD:
            raise too_many_cells()
        parser.feed(chunk)
        for _, element in parser.read_events():
            held = 0
            yield element
            element.clear()
            while element.getprevious() is not None:
                del element.getparent()[0]
    parser.close()


def local_name(tag: object) -> str:
    return str(tag).rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """By their names without the namespace."""
    return {local_name(name): value for name, value in element.items()}


def _too_large() -> Problem:
    return Problem(
        413,
        "workbook_too_large",
        "The workbook unpacks to more than {limit} MB. Save the one sheet on its own.",
        limit=MOST_UNPACKED_BYTES // MEGABYTE,
    )
