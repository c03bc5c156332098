"""The unit that a name ends in: `load_n` is in newtons, `stress_mpa` in megapascals."""

import re
from collections.abc import Mapping
from functools import lru_cache

from polispast_common.messages import N_, Message, format_number

UNITS = {
    "mm": N_("mm"),
    "um": N_("µm"),
    "m": N_("m"),
    "mm2": N_("mm²"),
    "m2": N_("m²"),
    "mm3": N_("mm³"),
    "cm3": N_("cm³"),
    "mm4": N_("mm⁴"),
    "n": N_("N"),
    "kn": N_("kN"),
    "nm": N_("N·m"),
    "n_mm": N_("N/mm"),
    "n_m": N_("N/m"),
    "mm_n": N_("mm/N"),
    "pa": N_("Pa"),
    "mpa": N_("MPa"),
    "mpa_m_s": N_("MPa·m/s"),
    "j": N_("J"),
    "kj": N_("kJ"),
    "w": N_("W"),
    "kw": N_("kW"),
    "w_mm2": N_("W/mm²"),
    "w_m2_c": N_("W/(m²·°C)"),
    "rpm": N_("rpm"),
    "rad": N_("rad"),
    "rad_s": N_("rad/s"),
    "hz": N_("Hz"),
    "per_s": N_("1/s"),
    "per_min": N_("1/min"),
    "per_h": N_("1/h"),
    "s_m": N_("s/m"),
    "m_s": N_("m/s"),
    "m_min": N_("m/min"),
    "m_s2": N_("m/s²"),
    "l": N_("L"),
    "l_min": N_("L/min"),
    "t": N_("t"),
    "t_h": N_("t/h"),
    "kg": N_("kg"),
    "kg_m": N_("kg/m"),
    "kg_m2": N_("kg/m²"),
    "inertia_kg_m2": N_("kg·m²"),
    "kg_m3": N_("kg/m³"),
    "g_kwh": N_("g/(kW·h)"),
    "s": N_("s"),
    "h": N_("h"),
    "years": N_("years"),
    "mrev": N_("10⁶ rev"),
    "deg": N_("°"),
    "c": N_("°C"),
    "pct": N_("%"),
    "hb": N_("HB"),
    "v": N_("V"),
}

# The units that are words and not symbols, by the form that a heading and a stored trace have.
# Their forms after 1, after 2 to 4, and after a fraction.
_DECLINED = {"лет": ("год", "года", "года"), "років": ("рік", "роки", "року")}
_FRACTION = re.compile(r"[.,]\d*[1-9]\d*$|⁻|e-")
_ONE_TO_FOUR = re.compile(r"(?<!1)([1-4])(?:[.,]0+)?$")


@lru_cache(maxsize=8192)
def unit_suffix(name: str) -> str:
    """The longest key of `UNITS` that `name` ends in, or "" for a plain number."""
    # An item of a list, `positions_mm.0`, is in the list's unit.
    named = next((part for part in reversed(name.split(".")) if not part.isdecimal()), "")
    words = named.lower().split("_")
    for start in range(1, len(words)):
        suffix = "_".join(words[start:])
        if suffix in UNITS:
            # The same suffix serves a belt's mass per area and a moment of inertia.
            return "inertia_kg_m2" if suffix == "kg_m2" and "inertia" in words else suffix
    return ""


def unit_of(name: str) -> str:
    """The English symbol of the unit that `name` ends in, or "" for a plain number."""
    return UNITS.get(unit_suffix(name), "")


def unit_after(number: str, unit: str) -> str:
    """A translated unit, in the form that it takes after a number as that is printed."""
    if unit == "years":
        return "year" if number in ("1", "1.0") else unit
    if unit not in _DECLINED:
        return unit
    one, few, fraction = _DECLINED[unit]
    if _FRACTION.search(number):
        return fraction
    if last := _ONE_TO_FOUR.search(number):
        return one if last[1] == "1" else few
    return unit


class Amount(Message):
    """A number with its English unit, as a value of another message."""

    __slots__ = ("_number", "_unit")

    def __init__(self, number: float, unit: str) -> None:
        super().__init__("{value} {unit}", value=number, unit=unit)
        self._number, self._unit = number, unit

    def render(self, catalog: Mapping[str, str], lang: str) -> str:
        number = format_number(self._number, lang)
        return f"{number} {unit_after(number, catalog.get(self._unit, self._unit))}"
