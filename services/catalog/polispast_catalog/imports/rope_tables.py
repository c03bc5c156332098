"""Ropes as the standards lay them out: a row for a diameter, a column for a grade, no names."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from polispast_catalog.model import Row, Table
from polispast_common.conversion import fits
from polispast_common.notations import grade_mpa, standard_number
from polispast_common.spreadsheets import Cell, is_blank
from polispast_common.spreadsheets.headings import Column, Target
from polispast_common.spreadsheets.labels import unit_in

ROPES = "ropes"
FORCE = "breaking_force_kn"
WIRES_TOGETHER = "wires_together"
"""The sum of the wires' strengths, which the standards print beside the rope's. It is not read."""

_LABELS = {
    "diameter_mm": r"(номинальный )?д[иі]аметр канат[ау]|(nominal )?rope diameter",
    "wire_area_mm2": r"(расч[её]тная |розрахункова )?площа(дь)? (сечения|перерізу) (всех |всіх )?"
    r"(проволок|дротів)( в канате| у канаті)?",
    "mass_kg_m": r"(ориентировочная |орієнтовна |расч[её]тная )?(масс?а|mass|weight) ?(of |per )?"
    r"(10{0,3} ?(пог\.? ?)?[мm]\.?)?( ?смазанного| ?змащеного)?( ?канат[ау])?",
    FORCE: r"(разрывное усилие|розривне зусилля) канат[ау]( в целом| в цілому)?",
}
_GRADE = re.compile(r"(?<![\d.,-])(1[2-9]\d0?|2[0-3]\d0?)(?![\d-]|[.,]\d)")
_ABOUT_GRADES = re.compile(
    r"разрывн|розривн|breaking|маркиров|маркув|grade|мпа|mpa|/мм|/mm", re.IGNORECASE
)
_OF_WIRES = re.compile(r"суммарн|сумарн|aggregate|вс[еі]х (проволок|дротів)", re.IGNORECASE)
_SAME_IN_A_STANDARD = ("construction", "core")
_SAME_IN_A_SIZE = ("wire_area_mm2", "mass_kg_m")


def column_named(label: str) -> str | None:
    return next((n for n, words in _LABELS.items() if re.fullmatch(words, label, re.I)), None)


def grade_column(levels: tuple[str, ...]) -> Column | None:
    """The column of one grade's breaking force, if that is what these headings stand over."""
    whole = " ".join(levels)
    grade = _GRADE.search(whole)
    is_bare = len(levels) == 1 and re.fullmatch(r"(1[3-7]70|1[89]60|2160)( ?\(\d+\))?", whole)
    if not grade or not (is_bare or _ABOUT_GRADES.search(whole)):
        return None
    part = grade_mpa(int(grade[1]))
    if _OF_WIRES.search(whole):
        return Column(Target(WIRES_TOGETHER, part=part))
    # The grade's own unit stands in these headings too.
    texts = (re.sub(rf"{_GRADE.pattern}|\S*(МПа|MPa|/мм|/mm)\S*", "", text) for text in levels)
    about_force = [text for text in texts if not re.match(r"\W*(марк|wire gr|grade)", text, re.I)]
    units = [unit_in(_without_grade(t), FORCE, is_strict=True) for t in reversed(about_force)]
    unit = next((u for u in units if fits(u, FORCE)), None) or next(filter(None, units), "")
    return Column(Target(FORCE, True, part=part), unit)


def _without_grade(text: str) -> str:
    return re.sub(r"(?i)\b(при |для )?(маркиров|маркув|групп|груп|wire gr|grade).*", "", text)


def by_grade(
    columns: Mapping[int, Column], cells: list[Cell]
) -> Iterator[tuple[Row, dict[str, str]]]:
    """The grade and the force of each rope that a row holds, and their units."""
    for index, (target, unit) in columns.items():
        if target.name == FORCE and target.part and not is_blank(cells[index]):
            yield {"grade_mpa": target.part, FORCE: cells[index]}, {"grade_mpa": "", FORCE: unit}


class RopeNames:
    """Names a rope by its figures, and gives a new one what its standard and size settle."""

    def __init__(self, table: Table) -> None:
        self._named: dict[tuple[Any, ...], str] = {}
        self._shared: dict[tuple[Any, ...], set[Any]] = {}
        for row in table.rows:
            size = row["standard"], row["diameter_mm"]
            name = _name(row)
            if row["designation"] == name or (*size, row["grade_mpa"]) not in self._named:
                self._named[*size, row["grade_mpa"]] = row["designation"]
            for column in _SAME_IN_A_STANDARD:
                self._shared.setdefault((column, size[0]), set()).add(row[column])
            for column in _SAME_IN_A_SIZE:
                self._shared.setdefault((column, *size), set()).add(row[column])

    def named(self, given: Row) -> Row:
        size = given["standard"], given["diameter_mm"]
        if name := self._named.get((*size, given["grade_mpa"])):
            return given | {"designation": name}
        keys = [(c, size[0]) for c in _SAME_IN_A_STANDARD] + [(c, *size) for c in _SAME_IN_A_SIZE]
        known = {key[0]: self._shared.get(key, set()) for key in keys}
        settled = {column: next(iter(one)) for column, one in known.items() if len(one) == 1}
        return settled | given | {"designation": _name(given)}


def _name(row: Row) -> str:
    standard = standard_number(row["standard"]) or row["standard"]
    return f"{standard}-{row['diameter_mm']:g}-{row['grade_mpa']:g}"
