"""The key of a steel hub that is pressed onto the drum's shaft, to GOST 23360."""

from bisect import bisect_right
from functools import partial
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Limits, Refusal, Release, Sheet, per_release
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import MM_PER_M, TOLERANCE, not_above
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.keys import Key, KeyLength
from polispast_common.messages import Message

SCOPE = "drum-key"

Keys = Literal[1, 2]
SeatDiameter = Annotated[float, Limits(20, 500)]

_SHORTEST_MM = 20


class Keyed(NamedTuple):
    width_mm: float
    height_mm: float
    length_mm: float
    pieces: float


def fit_key(
    sheet: Sheet, check: str, field: str, seat_mm: float, torque_nm: float, keys: int | None
) -> Keyed:
    """The longest key that the seat takes; two of them if one is overloaded.

    `field` is the input that gives the seat's diameter.
    """
    key = _key_for(sheet.catalog, seat_mm)
    if key is None:
        raise Refusal(
            field,
            "no_candidate",
            "No key in the catalog fits a shaft of {diameter} mm.",
            diameter=float(seat_mm),
        )
    key.require_to_stand_out()
    key_width_mm = sheet.read("key_width_mm", key.width_mm, key)
    key_height_mm = sheet.read("key_height_mm", key.height_mm, key)
    seat_length_ratio = sheet.rule("seat_length_ratio")
    lengths_mm = _lengths(sheet.catalog)
    longest = bisect_right(lengths_mm, seat_length_ratio * seat_mm * (1 + TOLERANCE))
    key_length_mm = lengths_mm[max(0, longest - 1)]
    sheet.found(
        "key_length_mm", key_length_mm, lambda: key_length_mm <= seat_length_ratio * seat_mm
    )
    allowable_key_mpa = sheet.rule("allowable_key_mpa")
    one_key_pressure_mpa = sheet.step(
        "one_key_pressure_mpa",
        lambda: (
            2
            * MM_PER_M
            * torque_nm
            / (seat_mm * (key_height_mm - key.shaft_depth_mm) * (key_length_mm - key_width_mm))
        ),
        result=False,
    )
    keys = keys or (1 if not_above(one_key_pressure_mpa, allowable_key_mpa) else 2)
    sheet.found("keys", sheet.hold("keys", keys))
    if keys == 1:
        key_pressure_mpa = sheet.step("key_pressure_mpa", lambda: one_key_pressure_mpa)
    else:
        two_keys_factor = sheet.rule("two_keys_factor")
        key_pressure_mpa = sheet.step(
            "key_pressure_mpa", lambda: one_key_pressure_mpa / two_keys_factor
        )
    sheet.check(check, lambda: key_pressure_mpa <= allowable_key_mpa)
    if "allowable_key_mpa" not in vars(sheet.given):
        sliding_key_mpa = sheet.rule("sliding_key_mpa")
        if not not_above(key_pressure_mpa, sliding_key_mpa):
            sheet.warn(
                "needs_press_fit",
                "The key bears {pressure} MPa, above the {limit} MPa of a hub that slides on. "
                "The hub must be of steel and pressed on.",
                pressure=round(key_pressure_mpa, 1),
                limit=float(sliding_key_mpa),
            )
    return Keyed(key_width_mm, key_height_mm, key_length_mm, keys)


def list_keys(sheet: Sheet, role: str, keyed: Keyed) -> None:
    width_mm, height_mm, length_mm, count = keyed
    sheet.bought(
        role,
        None,
        count,
        designation=Message(
            "{first}×{second}×{third}", first=width_mm, second=height_mm, third=length_mm
        ),
        standard="GOST 23360-78",
        sizes={"width_mm": width_mm, "height_mm": height_mm, "length_mm": length_mm},
        order=partial(orders.key, width_mm, height_mm, length_mm),
        included=True,
    )


@per_release
def _key_for(catalog: Release, seat_mm: float) -> Key | None:
    fitting = (key for key in catalog.rows(Key) if key.shaft_over_mm < seat_mm <= key.shaft_to_mm)
    return next(fitting, None)


@per_release
def _lengths(catalog: Release) -> list[float]:
    made = [row.length_mm for row in rising(catalog, KeyLength, "length_mm")]
    return [length_mm for length_mm in made if length_mm >= _SHORTEST_MM] or made
