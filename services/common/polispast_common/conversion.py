"""The unit that a person wrote, and what it takes to turn it into the unit of a name.

One spelling can have several readings: `кг` is a mass or a force, `год` an hour or a year. The
dimension that is wanted picks among them, and two that both fit are refused.
"""

import re
import unicodedata
from collections import defaultdict
from functools import lru_cache
from itertools import product
from math import isclose, pi
from typing import NamedTuple

from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.spelling import INVISIBLE, shorten
from polispast_common.units import UNITS, Amount, unit_of, unit_suffix

_STANDARD_GRAVITY = 9.80665
_GRAVITY = 9.81
"""That of the calculations, so that a load of 98.1 kN comes out as 98.1 kN again."""

# Each unit under pint's name for it: its size in SI, its dimension, and how it is written.
SIMPLE_UNITS = {
    "micrometer": (1e-6, "L", "μm um мкм"),
    "millimeter": (1e-3, "L", "mm мм миллиметров міліметрів"),
    "centimeter": (1e-2, "L", "cm см"),
    "decimeter": (0.1, "L", "dm дм"),
    "meter": (1, "L", "m м пм metre metres meter meters метр метра метров метри метрів"),
    "kilometer": (1e3, "L", "km км"),
    "inch": (0.0254, "L", "in inch inches ″ дюйм дюйма дюймы дюймов дюймів"),
    "foot": (0.3048, "L", "ft foot feet фут фута футы футов футів"),
    "liter": (1e-3, "L3", "l л"),
    "milliliter": (1e-6, "L3", "ml мл cc"),
    "gram": (1e-3, "M", "g г гр"),
    "kilogram": (1, "M", "kg kgs кг килограмм килограммов кілограм кілограмів"),
    "metric_ton": (1e3, "M", "t т тн tonne tonnes тонн тонна тонны тонни тоннах"),
    "pound": (0.45359237, "M", "lb lbs pound pounds фунт фунта фунты фунтов фунтів"),
    "second": (1, "T", "s sec с сек секунд секунды"),
    "minute": (60, "T", "min мин хв минут минуту минуты хвилин"),
    "hour": (3600, "T", "h hr hrs hour hours ч час часа часов год годин"),
    "year": (1, "Y", "year years yr год года лет рік роки років"),
    "hertz": (1, "T-1", "hz гц"),
    "newton": (1, "M L T-2", "n н"),
    "decanewton": (10, "M L T-2", "dan дан"),
    "kilonewton": (1e3, "M L T-2", "kn кн"),
    "meganewton": (1e6, "M L T-2", "mn мн"),
    "force_kilogram": (_STANDARD_GRAVITY, "M L T-2", "kgf kp кгс kg кг"),
    "force_metric_ton": (1e3 * _STANDARD_GRAVITY, "M L T-2", "tf тс t т тн тонн"),
    "force_pound": (0.45359237 * _STANDARD_GRAVITY, "M L T-2", "lbf lb lbs"),
    "pascal": (1, "M L-1 T-2", "pa па"),
    "kilopascal": (1e3, "M L-1 T-2", "kpa кпа"),
    "megapascal": (1e6, "M L-1 T-2", "mpa мпа"),
    "gigapascal": (1e9, "M L-1 T-2", "gpa гпа"),
    "bar": (1e5, "M L-1 T-2", "bar бар"),
    "psi": (6894.757293168, "M L-1 T-2", "psi"),
    "joule": (1, "M L2 T-2", "j дж"),
    "kilojoule": (1e3, "M L2 T-2", "kj кдж"),
    "watt": (1, "M L2 T-3", "w вт"),
    "kilowatt": (1e3, "M L2 T-3", "kw квт"),
    "kilowatt_hour": (3.6e6, "M L2 T-2", "kwh квтч"),
    "metric_horsepower": (735.49875, "M L2 T-3", "лс л/с кс к/с ps"),
    "horsepower": (745.6998715823, "M L2 T-3", "hp"),
    "radian": (1, "A", "rad рад"),
    "degree": (pi / 180, "A", "° deg град градус градуса градусов градусів"),
    "revolution": (2 * pi, "A", "rev r об"),
    "revolutions_per_minute": (pi / 30, "A T-1", "rpm"),
    "volt": (1, "V", "v в"),
    "percent": (0.01, "", "% pct проц"),
}
# No other unit converts to these, so their size is of no account.
_OWN_SCALES = {"C": "°c °с ºc ºс c с", "H": "hb нв"}
# What counts and prices come in. They leave a plain number as it is.
_COUNTED_IN = "шт штук pcs pc pieces ед од раз руб р грн ₽ ₴ $ € usd eur rub uah"
_MULTIPLES = {"тыс": 1e3, "тис": 1e3, "млн": 1e6}
# A turn has no dimension, so catalogues leave it out of a speed or put it into a displacement.
_ALSO_MEANS = {"rpm": "1/min", "rad_s": "1/s", "cm3": "cm3/rev"}

_BASES = "MLTAYVCH"
_CYRILLIC_TWINS = str.maketrans("ABCEHKMOPTXacekmopx", "авсенкмортхасекморх")
_MILLI = re.compile(r"(?<![^\W\d])[mм](N|Н|W|Вт)")
_TIMES = re.compile(r"[·⋅∙•*×.\s_()]+|-(?!\d)|(?<=[^\W\d])[xх](?![вВ])(?=[^\W\d])")
_FACTOR = re.compile(r"(10*)?([^\d^-]+?)(?:\^?(-?[1-4]))?")
_POWER_OF_TEN = re.compile(r"[×·*x]? ?10(?:\^(-?\d)|([²³⁴⁵⁶⁷⁸⁹]))")
_LONGEST = 24
_MOST_FACTORS = 4
_LOAD = re.compile("capacity|load|weight")


class _Reading(NamedTuple):
    size: float
    powers: tuple[int, ...]

    def times(self, other: "_Reading", power: int = 1) -> "_Reading":
        powers = tuple(a + b * power for a, b in zip(self.powers, other.powers, strict=True))
        return _Reading(self.size * other.size**power, powers)


def _reading(size: float, dimension: str = "") -> _Reading:
    powers = {part[0]: int(part[1:] or 1) for part in dimension.split()}
    return _Reading(size, tuple(powers.get(base, 0) for base in _BASES))


_MASS, _LENGTH, _FORCE, _PLAIN = (_reading(1, d).powers for d in ("M", "L", "M L T-2", ""))
_SPELT: defaultdict[str, list[_Reading]] = defaultdict(list)
for _size, _dimension, _spellings in (
    *SIMPLE_UNITS.values(),
    *((1, base, spellings) for base, spellings in _OWN_SCALES.items()),
    *((size, "", word) for word, size in _MULTIPLES.items()),
):
    for _spelling in unicodedata.normalize("NFKC", _spellings).split():
        _SPELT[_spelling].append(_reading(_size, _dimension))


def is_unit(text: str) -> bool:
    return bool(_readings(text)) or _is_count(text)


def fits(unit: str, name: str) -> bool:
    """Whether `unit` is of the dimension of `name`."""
    return bool(_factors(unit, unit_suffix(name), bool(_LOAD.search(name))))


def is_same_unit(unit: str, other: str, name: str) -> bool:
    """Whether two units of `name` are one. An empty `other` is the one that `name` ends in."""
    suffix, is_load = unit_suffix(name), bool(_LOAD.search(name))
    return _factors(unit, suffix, is_load) == (_factors(other, suffix, is_load) if other else (1,))


def factor(unit: str, name: str, field: str) -> float:
    """What a figure in `unit` is multiplied by to be in the unit of `name`, or a `Fault`."""
    factors = _factors(unit, unit_suffix(name), bool(_LOAD.search(name)))
    if len(factors) == 1:
        return factors[0]
    if factors:
        reason = Message("“{given}” can mean more than one unit.", given=shorten(unit))
    elif is_unit(unit):
        reason = Message("“{given}” is a unit of another quantity.", given=shorten(unit))
    else:
        reason = Message("“{given}” is not a known unit.", given=shorten(unit))
    raise wrong_unit(field, name, reason)


def wrong_unit(field: str, name: str, reason: Message) -> Fault:
    if not unit_of(name):
        return Fault(field, "wrong_unit", "{reason} This is a plain number.", reason=reason)
    return Fault(
        field,
        "wrong_unit",
        "{reason} Convert the figure to {unit}, and say so.",
        reason=reason,
        unit=Message(unit_of(name)),
    )


def scaled(number: float, by: float) -> float:
    """Without the noise of the multiplication: 0.133 m/s is 7.98 m/min."""
    return number if by == 1 else float(f"{number * by:.12g}")


def converted(field: str, unit: str, name: str, by: float) -> Message:
    """What an answer says of a conversion."""
    return Message(
        "{field} is given in “{given}”, and is converted: 1 {given} = {amount}.",
        field=field,
        given=shorten(unit),
        amount=Amount(by, unit_of(name)) if unit_of(name) else float(by),
    )


@lru_cache(maxsize=4096)
def _factors(unit: str, suffix: str, is_load: bool) -> tuple[float, ...]:
    readings = _readings(unit)
    if not suffix:
        return (1,) if _is_count(unit) else tuple(r.size for r in readings if r.powers == _PLAIN)
    own = _readings(UNITS[suffix])
    if (
        unit.strip().lower() in (suffix, UNITS[suffix].lower()) and not _MILLI.search(unit)
    ) or _share(readings, _readings(_ALSO_MEANS.get(suffix, ""))):
        return (1,)
    if not own:
        return ()
    wanted = own[0]
    sizes = [r.size for r in readings if r.powers == wanted.powers]
    if not sizes and wanted.powers == _MASS:
        for force in (r.size for r in readings if r.powers == _FORCE):
            if round(force / _STANDARD_GRAVITY, 8) in (1, 1000, 0.45359237):
                sizes.append(force / _STANDARD_GRAVITY)
            elif is_load:
                sizes.append(force / _GRAVITY)
    return tuple(dict.fromkeys(float(f"{size / wanted.size:.14g}") for size in sizes))


def _share(readings: tuple[_Reading, ...], others: tuple[_Reading, ...]) -> bool:
    return any(
        one.powers == other.powers and isclose(one.size, other.size)
        for one, other in product(readings, others[:1])
    )


def _is_count(text: str) -> bool:
    return text.strip(" .").lower() in _COUNTED_IN.split()


@lru_cache(maxsize=4096)
def _readings(text: str) -> tuple[_Reading, ...]:
    """The likeliest first."""
    text = text.translate(INVISIBLE).strip()
    if not text or len(text) > _LONGEST or _MILLI.search(text):
        return ()
    scale = _reading(1)
    if ten := _POWER_OF_TEN.match(text):
        scale = _reading(10.0 ** int(unicodedata.normalize("NFKC", ten[1] or ten[2])))
        text = text[ten.end() :]
    text = re.sub("[−–‑]", "-", unicodedata.normalize("NFKC", text))
    text = re.sub(r"(?<=\d) (?=[^\W\d])", "", re.sub(r" (?:в|per|на|за) ", "/", text))
    above, stroke, below = text.partition("/")
    powers = [(word, 1) for word in _TIMES.split(above) if word and (word, stroke) != ("1", "/")]
    # Only a length under the stroke comes by the hundred: `кг/100 м`. `10 т` is a figure.
    if any(word[0].isdigit() for word, _ in powers) or (stroke and not below):
        return ()
    powers += [(word, -1) for word in _TIMES.split(below) if word]
    found = [scale] if 0 < len(powers) <= _MOST_FACTORS else []
    for word, sign in powers:
        found = [one.times(other, sign) for one, other in product(found, _factor_readings(word))]
    whole = [scale.times(one) for one in _spelt(re.sub(r"[.\s]", "", text))]
    return tuple(dict.fromkeys([*whole, *found]))


def _factor_readings(word: str) -> list[_Reading]:
    if not (match := _FACTOR.fullmatch(word)):
        return []
    count, letters, power = _reading(int(match[1] or 1)), match[2], int(match[3] or 1)
    if simple := _spelt(letters):
        return [count.times(one, power) for one in simple]
    # A moment is often written without its dot: `Нм`, `кгсм`, `lbft`.
    return [
        count.times(force).times(arm, power)
        for cut in range(1, len(letters))
        for force, arm in product(_spelt(letters[:cut]), _spelt(letters[cut:]))
        if force.powers in (_FORCE, _MASS) and arm.powers == _LENGTH
    ]


def _spelt(letters: str) -> list[_Reading]:
    spellings = dict.fromkeys([letters.lower(), letters.translate(_CYRILLIC_TWINS).lower()])
    return [reading for spelling in spellings for reading in _SPELT.get(spelling, ())]
