"""How orders and drawings write a part: its noun, its standard, and what its row leaves open."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from polispast_common.spelling import INVISIBLE, fold_designation

_STEELS = ("steels", "weld_steels", "plate_steels", "drum_materials", "wheel_materials")
_GEARBOXES = ("gearboxes", "travel_gearboxes")
_MACHINES = ("motors", "hydraulic_motors", "brakes", "couplings", "buffers", *_GEARBOXES)

# Only words that every row of the table answers to: a ramshorn hook is not hook 16.
_WORDS = {
    ("ropes",): r"канат|трос|стальной|сталевий|wire|rope",
    ("hooks",): r"заготовка|заготівка|крюка?|гака?|однорогий|hook",
    ("motors",): r"(электро|електро)?двиг(атель|ун)|эл\.|крановый|крановий|асинхронн\w+|motor",
    ("hydraulic_motors",): r"г[иі]дромотор|г[иі]дродвиг\w+|hydraulic|motor",
    _GEARBOXES: r"редуктор|ц[иі]л[иі]ндрич\w+|крановый|крановий|gearbox|reducer",
    ("brakes",): r"тормоз|гальмо|колодочный|колодкове|brake",
    ("couplings",): r"муфта|зубчат?ая?|coupling",
    ("radial_bearings", "thrust_bearings"): r"(шарико|ролико)?п[оі]дшипник|bearing",
    ("thrust_bearings",): r"упорн(ый|ий)|шариковый|кульковий|thrust|iso",
    (*_STEELS, "worm_wheel_materials"): r"сталь|steel|ст(?=\.? ?\d\d)\.?|чугун|чавун|бронза",
    ("threads",): r"резьба|різьба|нарізь|thread",
    ("clamp_bolts",): r"болт|bolt",
    ("keys",): r"шпонка|key",
    ("channels",): r"швелл?ер|channel",
    ("angles",): r"уголок|кутник|angle",
    ("tubes",): r"труба|tube|pipe",
    ("roller_chains",): r"цепь|ланцюг|chain",
    ("conveyor_belts",): r"лента|стрічка|belt",
    ("sheaves",): r"блок|sheave",
    ("rails", "rail_sections"): r"рельс|рейка|rail",
    ("crane_wheels",): r"колесо|крановое|кранове|wheel",
    ("buffers",): r"буфер|buffer",
    ("rod_ends",): r"шарнирная|головка|наконечник|rod end",
}
# Each is taken off a folded name in turn. There Н is H, and a dash is only between digits.
_LEFT_OPEN = {
    ("motors",): [(r"IM\d{4}$", "")],
    _MACHINES: [(r"(YX[ЛL]|UHL|XЛ|T[BC]|OM|[YUT])[1-5](\.\d)?$", "")],  # GOST 15150
    _GEARBOXES: [(r"-[1-3][1-9][ЦKMПB]{0,3}$", "")],  # GOST 20373, and the shaft ends
    ("hooks",): [(r"(?<=\d)[AБB][12]?$", "")],  # GOST 6627: the shank and the boss
    ("couplings",): [
        (r"^M3-?(\d\d?)([HTK]\d+){0,2}$", r"M3-\1"),
        (r"^(MYBП[\d.]+)(-\d+-[1-4I]\S*)$", r"\1"),
    ],
    ("keys",): [(r"^([23]-)?(\d+X\d+)X\d+$", r"\2")],
    ("angles",): [(r"^[AБB]?(\d+)X\1X([\d.]+)[AБB]?$", r"\1X\2")],
    ("threads", "clamp_bolts"): [(r"(-[4-8][GHE].*)$", "")],
    _STEELS: [(r"^(CT|ST)?\.?3(CП\d?)?$", "ST3"), (r"(?<=[CД])1[0-5]$", "")],
}
_STANDARD = re.compile(
    r"\s*,?\s*(?:(?:по|за|to) )?\(?\b(?:(?:ДСТУ|DSTU) )?(?:ГОСТ|GOST|ДСТУ|DSTU|ОСТ|ТУ|DIN)"
    r"(?: ?[РR] )? ?(?P<number>\d[\d.]*)(?:[-:][\d-]+)?\*?\)?",
    re.IGNORECASE,
)
# These set the terms of supply for parts of several standards.
_GENERAL_STANDARDS = ("520", "2105", "3241")
_DETAILS = re.compile(r"[,;] |;")
_ELASTIC = re.compile(r"(упругая|пружна) втул\w+-пальц\w+ ?", re.IGNORECASE)
_WHEEL = re.compile(r"шк[иі]в\w* ?[Øø⌀D]?=? ?(\d+)", re.IGNORECASE)
_ROPE = re.compile(
    r"(?:(?P<standard>\d{4})[- ])?[Øø⌀dD]?(?P<diameter>\d\d?(?:[.,]\d+)?)(?: ?[мm]{2})?"
    r"(?:[- ]+(?:[^\W\d_]{1,3}|1))*[- ]+(?P<grade>[12]\d\d\d?)(?: ?\(\d+\))?"
)


class Notation(NamedTuple):
    name: str
    standard: str = ""
    """Its number alone, without the year."""
    details: str = ""


@lru_cache(maxsize=16)
def parse_notation(table: str, text: str) -> Notation:
    text = " ".join(text.translate(INVISIBLE).split())
    standard = ""
    if found := _STANDARD.search(text):
        standard = "" if found["number"] in _GENERAL_STANDARDS else found["number"]
        text = f"{text[: found.start()]} {text[found.end() :]}".replace(" ,", ",").strip()
    name, *details = _DETAILS.split(text, maxsplit=1)
    name = _words_of(table).sub("", name)
    name = _ELASTIC.sub("МУВП-", name) if table == "couplings" else name
    return Notation(name.strip(' "«»').removeprefix("№").strip(), standard, "".join(details))


@cache
def _words_of(table: str) -> re.Pattern[str]:
    words = "|".join(words for tables, words in _WORDS.items() if table in tables) or "(?!)"
    return re.compile(rf"(?<!\w)(?:{words})(?![^\W\d])", re.IGNORECASE)


@cache
def _left_open(table: str) -> list[tuple[re.Pattern[str], str]]:
    rules = (rule for tables, some in _LEFT_OPEN.items() if table in tables for rule in some)
    return [(re.compile(pattern), replacement) for pattern, replacement in rules]


def plainer_names(table: str, notation: Notation) -> Iterator[str]:
    """The folded name, then with less and less of what a row does not tell apart."""
    wheel = _WHEEL.search(f"{notation.name} {notation.details}") if table == "couplings" else None
    name = fold_designation(notation.name)
    names = [name]
    for pattern, replacement in _left_open(table):
        names.append(name := pattern.sub(replacement, name))
    for name in dict.fromkeys(names):
        yield f"{name}T{wheel[1]}" if wheel and not name.endswith(f"T{wheel[1]}") else name


@lru_cache(maxsize=64)
def standard_number(standard: object) -> str:
    found = _STANDARD.search(standard) if isinstance(standard, str) else None
    return found["number"] if found else ""


def standard_in(title: str) -> str:
    """The one standard that a title names, in full."""
    named = {
        found[0].strip(" ,()").removeprefix("по ").removeprefix("за ").removeprefix("to ")
        for found in _STANDARD.finditer(title)
        if found["number"] not in _GENERAL_STANDARDS
    }
    return named.pop() if len(named) == 1 else ""


def rope_figures(notation: Notation) -> tuple[str, float, float] | None:
    """The standard's number, diameter and grade in `13-Г-В-Н-Р-1570 ГОСТ 2688-80`."""
    name = re.sub("[‐-―−]", "-", unicodedata.normalize("NFKC", notation.name))
    if not (rope := _ROPE.fullmatch(name)):
        return None
    diameter_mm = float(rope["diameter"].replace(",", "."))
    return rope["standard"] or notation.standard, diameter_mm, grade_mpa(int(rope["grade"]))


def grade_mpa(grade: int) -> int:
    """Older editions mark the wire in kgf/mm²: 160 is 1570."""
    return grade if grade >= 1000 else round(grade * 0.980665) * 10
