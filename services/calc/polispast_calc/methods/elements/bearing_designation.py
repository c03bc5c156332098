"""What a bearing's designation to GOST 3189-89 says of it."""

import re

from polispast_calc.engine import Calculation, Input, Refusal, Release, Row, Sheet, per_release
from polispast_calc.methods.elements.bearing_loads import CONTACT_ANGLES_DEG

_FORM = re.compile(
    r"(?:(?P<prefix>[^-]+)-)?"
    r"(?:(?P<short>[1-9][0-9]{0,5})/(?P<bore>[0-9]{1,5}(?:\.[0-9]{1,4})?)|(?P<digits>[1-9][0-9]{1,6}))"
    r"(?P<suffix>(?:[^\W\d_][0-9]{0,2})*)"
)
_PREFIX = re.compile(r"([ABC])?(?:([1-9])??([0-9M]))??(6X|[0245678TX])")
_MARK = re.compile(r"\D[0-9]*")
_PUNCTUATION = str.maketrans("‐‑–—−,", "-----.", " ")
_TO_LATIN = str.maketrans("АВСМТХ", "ABCMTX")
_TO_CYRILLIC = str.maketrans("ACEHKMPTXY", "АСЕНКМРТХУ")

_PLACES = 7
_LEAST_CODED_BORE_MM = 10
_SPECIAL_BORES_MM = {0: 10, 1: 12, 2: 15, 3: 17}


class Code(Row, table="bearing_codes"):
    field: str
    code: str
    meaning: str


class DesignationInput(Input):
    designation: str


def decode(sheet: Sheet, given: DesignationInput) -> None:
    sheet.warn(
        "gost_designation",
        "The designation is read by GOST 3189. ISO numbers are another system: "
        "7205 is a tapered roller bearing in GOST and an angular ball bearing in ISO.",
    )
    form = _FORM.fullmatch(given.designation.upper().translate(_PUNCTUATION))
    if not form:
        raise _unreadable_form()
    _read_prefix(sheet, form["prefix"] or "0")
    if form["bore"]:
        stated_bore_mm = float(form["bore"])
        small = stated_bore_mm < _LEAST_CODED_BORE_MM
        digits = (form["short"] + ("0" if small else "00")).zfill(_PLACES)
        if len(digits) > _PLACES or (small and digits[-3] != "0"):
            raise _unreadable_form()
    else:
        stated_bore_mm = None
        digits = form["digits"].zfill(_PLACES)
        small = digits[-3] == "0"
    _read_type(sheet, digits)
    series = _read_series(sheet, digits, small)
    _read_bore(sheet, digits, small, stated_bore_mm)
    sheet.found("bore_approximate", stated_bore_mm is None and series == "non_standard")
    _read_suffix(sheet, form["suffix"])


def _unreadable_form() -> Refusal:
    return Refusal(
        "designation",
        "not_a_designation",
        "This is not a designation to GOST 3189. Send one such as 311, 6-36209Е or 602/32. "
        "ISO numbers are not decoded.",
    )


def _read_prefix(sheet: Sheet, prefix: str) -> None:
    match = _PREFIX.fullmatch(prefix.translate(_TO_LATIN))
    if not match:
        raise _unreadable_form()
    category, friction_row, clearance_group, accuracy_class = match.groups()
    if category:
        sheet.found("category", category)
    if friction_row:
        sheet.found("friction_row", friction_row)
    if clearance_group not in (None, "M"):
        sheet.found("clearance_group", clearance_group)
    sheet.found("accuracy_class", "6X" if accuracy_class == "X" else accuracy_class)


def _read_type(sheet: Sheet, digits: str) -> None:
    sheet.found("width_series", digits[0])
    design_code = sheet.found("design_code", digits[1:3])
    type_code = sheet.found("type_code", digits[3])
    code = _code(sheet, "type", type_code)
    sheet.read("type", code.meaning, code)
    if type_code == "6" and design_code in CONTACT_ANGLES_DEG:
        sheet.found("contact_angle_deg", CONTACT_ANGLES_DEG[design_code])


def _read_series(sheet: Sheet, digits: str, small: bool) -> str:
    width_series, type_code = digits[0], digits[3]
    diameter_series = sheet.found("diameter_series", digits[-2] if small else digits[-3])
    if diameter_series in ("4", "5", "6") if small else diameter_series + width_series == "90":
        return sheet.found("series", "non_standard")
    if type_code in ("8", "9") and diameter_series == "5":
        return sheet.found("series", "extra_heavy")
    code = _code(sheet, "diameter_series", diameter_series)
    return sheet.read("series", code.meaning, code)


def _read_bore(sheet: Sheet, digits: str, small: bool, stated_bore_mm: float | None) -> None:
    bore_code = int(digits[-1] if small else digits[-2:])
    if stated_bore_mm is not None:
        bore_mm = sheet.found("bore_mm", stated_bore_mm)
    elif small or bore_code in _SPECIAL_BORES_MM:
        bore_mm = sheet.found("bore_mm", bore_code if small else _SPECIAL_BORES_MM[bore_code])
    else:
        bore_mm = sheet.step("bore_mm", lambda: 5 * bore_code, empirical=True)
    if not bore_mm:
        raise Refusal("designation", "no_bore", "This designation gives a bore of 0. Check it.")


def _read_suffix(sheet: Sheet, suffix: str) -> None:
    marks = _MARK.findall(suffix.translate(_TO_CYRILLIC))
    codes = [_code(sheet, "suffix", mark[0]) for mark in marks]
    sheet.found("suffixes", marks)
    sheet.read("suffix_meanings", [code.meaning for code in codes], *codes)


def _code(sheet: Sheet, field: str, sign: str) -> Code:
    code = _codes(sheet.catalog).get((field, sign))
    if code is None:
        raise Refusal(
            "designation",
            "unknown_sign",
            "The table bearing_codes has no sign “{sign}” for {name}. Check the designation.",
            sign=sign,
            name=field,
        )
    return code


@per_release
def _codes(catalog: Release) -> dict[tuple[str, str], Code]:
    return {(row.field, row.code): row for row in catalog.rows(Code)}


BEARING_DESIGNATION = Calculation(
    "bearing-designation",
    DesignationInput,
    decode,
    group="elements",
    example={"designation": "6-36209Е"},
)
