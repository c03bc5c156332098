"""What one cell means."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, time, timedelta
from math import isfinite

from polispast_common.faults import Fault
from polispast_common.quantities import Quantity, in_unit_of, read_quantity, split_unit
from polispast_common.spelling import INVISIBLE, shorten


@dataclass(frozen=True)
class Uncalculated:
    """A formula that was saved without its value."""

    formula: str

    def __str__(self) -> str:
        return self.formula


@dataclass(frozen=True)
class Struck:
    """A cell all of whose text is struck out."""

    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class Formatted:
    """A number to which its format adds something: `40%`, `80 кгс·м`, `007150`."""

    number: float
    unit: str
    text: str

    def __str__(self) -> str:
        return self.text


Cell = str | float | bool | date | time | timedelta | Uncalculated | Struck | Formatted | None

# A spreadsheet takes text that starts so for a formula, unless an apostrophe leads.
FORMULA_START = re.compile(r"'*[=+\-@\t\r]")
# Excel splits a CSV file at its own separator, which need not be the file's.
FORMULA_WITHIN = re.compile(r"(?<=[,;\t\r\n])(?=[\"']*[=+\-@])")
_GUARDED_WITHIN = re.compile(r"(?<=[,;])'(?=[\"']*[=+\-@])")
_NONE = frozenset(["", *"-‐‑‒–—―−", "--", "---"])
_DITTO = re.compile(
    r"[-–—_ ]*(?:[\"«»„“”〃″]{1,2}|['’,]{2}|//|/ /|\|\|)[-–—_ ]*|-+ ?(?:II|ll) ?-+"
    r"|(?:то ?же(?: самое)?|те ?(?:ж )?саме|те ж|ditto|idem|do|same(?: as above)?)\.?",
    re.IGNORECASE,
)
_LONGEST_DITTO = 16
# In free text, U+200D joins the parts of one sign.
_INVISIBLE_IN_TEXT = {code: None for code in INVISIBLE if code != 0x200D}
# An area or a volume is no footnote, and U+0336 strikes out the letter before it.
_MARKED = re.compile("(?<![мm])[¹²³⁰-ⁿ^]|\u0336")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffd-\uffff]")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|Н/Д|[A-ZА-ЯІЇЄ/0']+[!?]|#+)")
_MONTH = (
    "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт"
    r"|ноя|дек|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру)\.?"
)
_DATE = re.compile(
    rf"\d\d?[-./ ]{_MONTH}([-./ ]\d\d(\d\d)?)?|{_MONTH}[-./]\d\d"
    r"|([0-3]?\d(?P<gap>[-./])[0-3]?\d(?P=gap)(19|20)\d\d|(19|20)\d\d-[01]\d-[0-3]\d)([ T][\d:]+)?",
    re.IGNORECASE,
)
_ROUNDED_CODE = re.compile(r"\d([.,]\d+)?E\+\d\d")
_THREE_DIGITS_AFTER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_FRACTION = re.compile(r"[+\-−]?[\d\s'’]*+(?:([.,])\d{3})*(?!\1)([.,])\d+")
# All that a spreadsheet keeps; the digits beyond are the noise of its arithmetic.
_DIGITS = 15


def is_blank(cell: object) -> bool:
    """Whether the cell is empty or holds a dash for "none"."""
    return cell is None or (isinstance(cell, str) and cell.strip() in _NONE)


def is_ditto(cell: object) -> bool:
    """Whether the cell says "as above"."""
    if not isinstance(cell, str) or len(cell) > _LONGEST_DITTO or cell[-1:].isdigit():
        return False
    return bool(_DITTO.fullmatch(" ".join(cell.split())))


def cell_quantity(
    cell: object, name: str, field: str, decimal_mark: str | None = None, unit: str = ""
) -> Quantity:
    """The cell in the unit of `name`, or a `Fault` on `field`.

    `unit` is that of the cell's column. One that the cell itself shows comes before it.
    """
    if isinstance(cell, Formatted):
        unit, cell = cell.unit or unit, cell.number
    _refuse_unreadable(cell, field)
    if type(cell) is float and isfinite(cell):
        return in_unit_of(name, float(f"{cell:.{_DIGITS}g}"), unit, field)
    text = str(cell).strip()
    try:
        quantity = read_quantity(text, name, field, decimal_mark, unit)
    except Fault:
        if _DATE.fullmatch(text):
            raise _date_fault(text, field) from None
        raise
    if len(text) > _DIGITS:
        return quantity._replace(value=float(f"{quantity.value:.{_DIGITS}g}"))
    return quantity


def cell_number(cell: object, field: str, decimal_mark: str | None = None) -> float:
    """The cell as a number in the unit that `field` ends in, or a `Fault` on it."""
    return cell_quantity(cell, field, field, decimal_mark).value


def cell_text(cell: object, field: str, *, is_name: bool = True) -> str:
    """The cell as one line of text, or a `Fault` on `field`.

    A name, unlike free text, is refused where a spreadsheet has visibly rewritten it.
    """
    if isinstance(cell, date) and not is_name:
        return cell.isoformat().removesuffix("T00:00:00")
    _refuse_unreadable(cell, field)
    text = f"{cell:.{_DIGITS}g}" if isinstance(cell, float) else str(cell)
    if not text.isascii():
        text = unicodedata.normalize(
            "NFC", text.translate(INVISIBLE if is_name else _INVISIBLE_IN_TEXT)
        )
    text = " ".join(text.split())
    if text.startswith("'") and FORMULA_START.match(text):
        text = text[1:]
    elif text.startswith("=") and (kept := _KEPT_AS_TEXT.fullmatch(text)):
        text = kept[1]
    text = _GUARDED_WITHIN.sub("", text) if "'" in text else text
    if _UNPRINTABLE.search(text) or (is_name and "?" in text):
        raise Fault(
            field,
            "damaged_text",
            "“{text}” has lost characters or holds unprintable ones. Retype it, and save the file "
            "as XLSX or as CSV in UTF-8.",
            text=shorten(_UNPRINTABLE.sub("?", text)),
        )
    if is_name and _MARKED.search(text):
        raise Fault(
            field,
            "marked_name",
            "“{text}” has a raised mark or struck letters, which no name has. Remove them.",
            text=shorten(text),
        )
    if is_name and _DATE.fullmatch(text):
        raise _date_fault(text, field)
    if is_name and _ROUNDED_CODE.fullmatch(text):
        raise turned_into_number(text, field)
    return text


def turned_into_number(text: str, field: str) -> Fault:
    return Fault(
        field,
        "turned_into_number",
        "“{text}” looks like a name that the spreadsheet turned into a number. Format the column "
        "as text and type it again.",
        text=text,
    )


def decimal_mark_of(numbers: Iterable[object], delimiter: str = "") -> str | None:
    """The decimal mark that a file's numeric cells show, or None if they do not settle it."""
    plain: set[str] = set()
    doubtful: set[str] = set()
    for cell in numbers:
        if not isinstance(cell, str) or cell.isdecimal():
            continue
        figure = cell if cell[-1:].isdecimal() and " " not in cell else split_unit(cell)[0]
        if fraction := _FRACTION.fullmatch(figure.strip()):
            (doubtful if _THREE_DIGITS_AFTER.fullmatch(fraction[0]) else plain).add(fraction[2])
    if len(plain) == 1:
        return plain.pop()
    # A spreadsheet separates with semicolons because the comma is its decimal mark.
    return "," if not plain and delimiter == ";" and doubtful == {","} else None


def _refuse_unreadable(cell: object, field: str) -> None:
    if isinstance(cell, str):
        if cell.startswith("#") and _SPREADSHEET_ERROR.fullmatch(cell):
            raise Fault(
                field,
                "spreadsheet_error",
                "The cell holds the spreadsheet's error {text}. Correct it and save again.",
                text=shorten(cell),
            )
        if is_ditto(cell):
            raise Fault(
                field,
                "ditto_mark",
                "{text} repeats the cell above, and there is none to repeat. Write the value.",
                text=cell.strip(),
            )
    elif isinstance(cell, Struck):
        raise Fault(
            field,
            "struck_text",
            "“{text}” is struck out, and nothing stands in its place. Write the value, or empty "
            "the cell.",
            text=shorten(cell.text),
        )
    elif isinstance(cell, date | time | timedelta):
        raise _date_fault(str(cell).removesuffix(" 00:00:00"), field)
    elif isinstance(cell, Uncalculated):
        raise Fault(
            field,
            "uncalculated_formula",
            "The formula {text} was saved without its value. Open the file in a spreadsheet and "
            "save it again, or type the figure.",
            text=shorten(cell.formula),
        )
    elif type(cell) not in (int, float, Formatted):
        raise Fault(
            field,
            "wrong_type",
            "“{text}” is neither a number nor a text.",
            text=shorten(str(cell)),
        )


def _date_fault(text: str, field: str) -> Fault:
    return Fault(
        field,
        "turned_into_date",
        "The spreadsheet turned this cell into the date “{text}”. Format the column as text and "
        "type it again.",
        text=text,
    )
