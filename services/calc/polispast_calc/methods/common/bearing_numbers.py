"""A radial bearing by its GOST or its ISO number. Some numbers mean another bearing in each."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Self, TypeVar

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.bearings import Bearing
from polispast_common.messages import Message
from polispast_common.spelling import fold_designation

_B = TypeVar("_B", bound=Bearing)

_FORM = re.compile(r"(?P<system>ISO|GOST|ГОСТ)?(?P<number>.+?)(?:-?(?P<seal>2RS[1H]?|RS|2Z|ZZ|Z))?")
_HYPHENS = str.maketrans("‐‑–—−", "-----")
_GOST_SEALED = re.compile(r"(?P<code>6|8|16|18)0(?P<open>[1-4][0-9]{2})")
_GOST_SEALS = {"6": "Z", "8": "2Z", "16": "RS", "18": "2RS"}
_ISO_KINDS = {
    re.compile(r"7[23][0-9]{2}A?"): "angular_ball",
    re.compile(r"2[23][0-9]{2}"): "self_aligning_ball",
    re.compile(r"32[23][0-9]{2}"): "tapered_roller",
}
"""Of the numbers that are ambiguous."""
_KINDS = {
    "angular_ball": Message("angular contact ball"),
    "self_aligning_ball": Message("self-aligning ball"),
    "cylindrical_roller": Message("cylindrical roller"),
    "tapered_roller": Message("tapered roller"),
}


class NumberedBearing(Bearing):
    sent_as = ""
    """An ISO or a sealed number that this row stands in for."""
    seal = ""
    iso_kind = ""
    """What the number that was sent means in ISO, if it is ambiguous."""

    @classmethod
    def named(
        cls, text: str, find: Callable[[str], Self | None], rows: Sequence[Self], field: str
    ) -> Self | None:
        compact = "".join(text.split()).upper().translate(_HYPHENS)
        if row := find(text):
            return row._read(iso_kind=iso_kind_of(row.designation))
        # The last 2 of 6202Z is its number's, and that of 62022Z its seal's.
        for system, number, seal in _readings(compact):
            if system != "ISO" and not seal:
                if row := find(number):
                    return row._read(iso_kind="" if system else iso_kind_of(row.designation))
                if (sealed := _GOST_SEALED.fullmatch(number)) and (row := find(sealed["open"])):
                    return row._read(sent_as=text, seal=_GOST_SEALS[sealed["code"]])
            if system == "ISO" or not (system or iso_kind_of(number)):
                if alike := _of_iso(rows, number, seal):
                    weakest = min(alike, key=lambda row: row.dynamic_rating_kn)
                    return weakest._read(sent_as=text, seal=seal)
                if angled := [n for n in (f"{number}C", f"{number}AC") if _of_iso(rows, n, seal)]:
                    raise Refusal(
                        field,
                        "unknown_part",
                        "This ISO number does not tell the contact angle. Send one of: {numbers}.",
                        numbers=[f"ISO {one}" for one in angled],
                    )
        if compact.startswith("ISO"):  # it must not go on to be matched as a GOST number
            raise Refusal(
                field,
                "unknown_part",
                "The catalog has no bearing of this ISO number. Send it as an object.",
            )
        return None

    def _read(self, **reading: str) -> Self:
        twin = self.given_at("")
        twin.__dict__ |= reading
        return twin


def iso_kind_of(number: str) -> str:
    """Empty unless the number is ambiguous."""
    folded = number.replace("А", "A")
    return next((kind for form, kind in _ISO_KINDS.items() if form.fullmatch(folded)), "")


def _readings(compact: str) -> list[tuple[str, str, str]]:
    """The system, the number and the seal mark."""
    form = _FORM.fullmatch(compact)
    if not form:
        return []
    system, number, seal = form["system"] or "", form["number"], form["seal"] or ""
    readings = [(system, number, seal)]
    if seal.startswith("2") and compact.endswith(number + seal):
        readings.append((system, number + "2", seal[1:]))
    return readings


def _of_iso(rows: Sequence[_B], number: str, seal: str) -> list[_B]:
    wanted = fold_designation(number)
    return [
        row
        for row in rows
        if fold_designation(row.iso_designation) == wanted
        and (not seal or row.kind == "deep_groove_ball")
    ]


def settle_number(sheet: Sheet, bearing: NumberedBearing | None) -> None:
    """Say how a given bearing's number was read, against the input `bearing_kind`."""
    if bearing is None:
        return
    stated_kind = vars(sheet.given).get("bearing_kind")
    if bearing.sent_as:
        sheet.warn(
            "equivalent_bearing",
            "{sent} is rated as the catalog's bearing {row}. Check that the maker's ratings are "
            "no lower.",
            sent=bearing.sent_as,
            row=bearing.designation,
        )
    if bearing.iso_kind and stated_kind == bearing.iso_kind:
        raise _contradiction(bearing, bearing.iso_kind)
    if bearing.iso_kind and stated_kind != bearing.kind:
        sheet.warn(
            "ambiguous_bearing",
            "{readings} It is rated by GOST. For the other, put ISO before the number.",
            readings=_both_readings(bearing, bearing.iso_kind),
        )
    if stated_kind != bearing.kind:
        warn_unused(sheet, "bearing_kind")


def _contradiction(bearing: Bearing, iso_kind: str) -> Refusal:
    return Refusal(
        "bearing_kind",
        "conflict",
        "{readings} For the ISO bearing, put ISO before the number.",
        readings=_both_readings(bearing, iso_kind),
    )


def _both_readings(bearing: Bearing, iso_kind: str) -> Message:
    return Message(
        "The number {number} is of the kind “{gost}” in GOST, and “{iso}” in ISO.",
        number=bearing.designation,
        gost=_KINDS.get(bearing.kind, bearing.kind),
        iso=_KINDS[iso_kind],
    )


def buy_bearing(sheet: Sheet, role: str, bearing: Bearing, count: int) -> None:
    """Under the number that was sent. A sealed bearing is another item than its open row."""
    if not (isinstance(bearing, NumberedBearing) and bearing.sent_as):
        sheet.bought(role, bearing, count, order=partial(orders.bearing, bearing))
        return
    closure = "seals" if "RS" in bearing.seal else "shields"
    sizes = {closure: 1 if bearing.seal in ("Z", "RS") else 2} if bearing.seal else None
    order = f"Подшипник {bearing.sent_as}"
    sheet.bought(role, bearing, count, designation=bearing.sent_as, sizes=sizes, order=order)
