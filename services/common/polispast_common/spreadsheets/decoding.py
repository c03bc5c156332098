"""From a file's bytes to its text."""

import codecs
import re
from contextlib import suppress

from polispast_common.faults import Fault
from polispast_common.spelling import shorten

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGE = re.compile(r"utf-(8|16|32)(-[lb]e)?|cp\d+|iso8859-\d+|koi8-[ru]|mac-\w+|ascii")
# What other code pages, and damaged UTF-8, look like when read as windows-1251: letters that
# neither Russian nor Ukrainian has, a Cyrillic letter within a Latin word, inverted case.
_NOT_CYRILLIC = re.compile(
    r"[ЂЃѓ†‡‰Љ‹ЊЌЋЏђљ›њќћџЎўЈјЅѕ¤¦¬]|[A-Za-z][а-яё][a-z]|[a-z]{2}[а-яё]|\b[а-я][А-Я]{4}"
)
_SAMPLE = 4096
# After any byte-order mark, and with the zero bytes of UTF-16 passed over.
_JSON_START = re.compile(rb'[\xef\xbb\xbf\xff\xfe\0\s]*+(\{[\0\s]*+["}]|\[[\0\s]*+[\[{\]])')


def is_json(data: bytes) -> bool:
    """Whether it starts as an object or a list of them does. A title may start with a bracket."""
    return bool(_JSON_START.match(data))


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32, windows-1251 or the declared `encoding`."""
    declared = _codec(encoding) if encoding else None
    if marked := _marked_encoding(data):
        return _decode_as(data, marked)
    # Text in a code page is all but never valid UTF-8, whatever a client declares.
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    if declared:
        return _decode_as(data, declared)
    text = data.decode("cp1251", errors="replace")
    if odd := _NOT_CYRILLIC.search(text) or re.search("\ufffd", text):
        raise _unknown_encoding(text[: odd.start()])
    return text


def _codec(encoding: str) -> str:
    with suppress(LookupError, ValueError):
        if _CODE_PAGE.fullmatch(name := codecs.lookup(encoding).name):
            return name
    raise Fault(
        "encoding",
        "unknown_encoding",
        "“{text}” is not a known encoding. Name one such as utf-8, windows-1251 or cp866.",
        text=shorten(encoding),
    )


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if abs(even - odd) * 20 > len(sample):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        raise _unknown_encoding(data[: error.start].decode(encoding, errors="replace")) from None


def _unknown_encoding(before: str) -> Fault:
    return Fault(
        "file",
        "unreadable_encoding",
        "The encoding of line {line} cannot be told. Save the file as XLSX or as CSV in UTF-8, "
        "or name its `encoding`.",
        line=max(before.count("\n"), before.count("\r")) + 1,
    )
