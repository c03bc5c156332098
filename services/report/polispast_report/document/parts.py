"""The chosen parts: how each is named, why it was taken, and its data."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

from polispast_common.answers import (
    Part,
    Section,
    sections_of,
)
from polispast_common.messages import N_
from polispast_common.units import unit_of
from polispast_db.wording import column_label
from polispast_report.document.blocks import Column, Detail, Row
from polispast_report.document.draft import Draft
from polispast_report.document.numbers import GIVEN_DIGITS, after_number, in_text, rounded
from polispast_report.document.wording import NOTHING, Worded, Wording, capitalised, uncapitalised
from polispast_report.language import TRANSLATOR
from polispast_report.record import Answer

_ORIGINS = {
    "selected": N_("selected from the catalog"),
    "given": N_("as specified"),
    "custom": N_("described in the input data"),
}
_TEXTS_SHOWN = ("construction", "thread")
"""The other texts of a row are keys for programs, or stand in its name."""
_ALWAYS_SHOWN = (*_TEXTS_SHOWN, "grade_mpa", "duty_cycle_pct", "mass_kg", "mass_kg_m")
_KEY = re.compile("[a-z_]+")
"""A row that is named for programs, and described by a remark."""
_LAYS = {"LK-RO": "ЛК-РО", "LK-R": "ЛК-Р", "LK-Z": "ЛК-З", "LK-O": "ЛК-О", "x": "×"}


def part_name(part: Part, say: Wording) -> str:
    """The designation with its standard."""
    name = part["designation"] or ""
    if part["origin"] != "custom" and _KEY.fullmatch(name) and "description" in part:
        return ""
    if say.lang != "en" and part["origin"] != "custom":
        name = str(part.get("gost_name") or name)
    if str(part.get("kind")).endswith("steel") and part["designation"]:
        name = say.text(N_("— steel {grade}"), grade=name)
    name = name or say.text(N_("non-catalog part"))
    standard = str(part.get("standard") or "")
    if standard and standard not in name:
        name = f"{name} {say.sources.in_full(standard)}"
    return say.standards(name)


def choice_of(part: Part, say: Wording) -> str:
    """`We take: rope 2688-13-1570 GOST 2688-80, the first of the catalog that…`"""
    name = f"{uncapitalised(say.label(part))} {part_name(part, say)}".strip()
    if remark := part.get("remark"):
        taken = say.text(N_("We take: {part}."), part=name)
        return f"{taken} {say.stored(remark)}"
    why = say.text(_ORIGINS[part["origin"]])
    return say.text(N_("We take: {part} ({why})."), part=name, why=why)


def data_of(table: str, columns: Mapping[str, Any], say: Wording) -> str:
    data, lang = [], say.lang
    for name, value in columns.items():
        if type(value) is float or type(value) is int:
            label, unit = _wording_of(table, name, lang)
            data.append(f"{label}{in_text(rounded(value, GIVEN_DIGITS), lang)}{unit}")
        elif value and name in _TEXTS_SHOWN:
            shown = str(value)
            for latin, cyrillic in _LAYS.items() if lang != "en" else ():
                shown = shown.replace(latin, cyrillic)
            data.append(_wording_of(table, name, lang)[0] + shown)
    return "; ".join(data)


def write_parts(draft: Draft, worded: Worded, detail: Detail = "full") -> None:
    """A brief note leaves out the figures of a part that the calculation does not read."""
    answer, say = worded
    read = _figures_read(answer) if detail == "brief" else None
    rows: list[Row] = []
    groups = _by_mechanism(answer)
    for title, sections in groups:
        own = [_row(part, place, read, say) for part, place in _distinct(sections, say)]
        rows += [Row([[capitalised(say.stored(title))]], "group")] * (bool(own) and len(groups) > 1)
        rows += own
    if rows:
        columns = [Column([say.text(N_("Part"))], 5.8), Column([say.text(N_("Data"))], 11.7)]
        lead = N_("The parts and materials are listed in Table {number}.")
        draft.table(lead, say.text(N_("Parts of the design")), columns, rows)


def _by_mechanism(answer: Answer) -> list[tuple[str, list[Section]]]:
    """One group, unless the machine is made of several that have sections of sections."""
    inner = [[one for _, one in sections_of(top)] for top in answer["sections"].values()]
    is_deep = any(path.count(".") > 2 for path, _ in sections_of(answer))
    if not is_deep:
        return [(answer["title"], [answer, *chain(*inner)])]
    beneath = {_identity(part) for one in chain(*inner) for part in one["parts"].values()}
    own = {role: part for role, part in answer["parts"].items() if _identity(part) not in beneath}
    top: Section = answer | {"parts": own}
    return [(sections[0]["title"], sections) for sections in ([top], *inner)]


def _distinct(sections: Sequence[Section], say: Wording) -> list[tuple[Part, str]]:
    """Each part once, with its section's title if another part has its label."""
    found: dict[object, tuple[Part, str]] = {}
    titles = Counter(section["title"] for section in sections)
    unit = ""
    for section in sections:
        title = uncapitalised(say.title(section))
        unit = title if section["sections"] else unit
        own = "" if section is sections[0] else unit if titles[section["title"]] > 1 else title
        for part in section["parts"].values():
            first, place = found.get(_identity(part), (part, ""))
            if not part.get("aside"):
                found[_identity(part)] = first, place or own
    labels = Counter(part["label"] for part, _ in found.values())
    return [
        (part, place * (labels[part["label"]] > 1 and not part["table"].endswith("steels")))
        for part, place in found.values()
    ]


def _identity(part: Part) -> object:
    if part["designation"]:
        return part["table"], part["designation"]
    return repr([item for item in part.items() if item[0] not in ("label", "remark")])


def _figures_read(answer: Answer) -> set[tuple[str, float]]:
    checks = [check for _, section in sections_of(answer) for check in section["checks"].values()]
    terms = [term for one in (*answer["steps"], *checks) for term in one["terms"].values()]
    return {
        (one["unit"], one["value"])
        for one in (*terms, *answer["steps"])
        if type(one["value"]) in (int, float)
    }


def _row(part: Part, place: str, read: set[tuple[str, float]] | None, say: Wording) -> Row:
    columns = {
        name: value
        for name, value in part.items()
        if read is None
        or name in _ALWAYS_SHOWN
        or (type(value) in (int, float) and (unit_of(name), value) in read)
    }
    data = data_of(part["table"], columns, say) or NOTHING
    if part["evidence"] == "recalled":
        data = say.text(N_("recalled: {data}"), data=data)
    remarks = [place, "" if part["origin"] == "selected" else say.text(_ORIGINS[part["origin"]])]
    name = f"{say.label(part)} {part_name(part, say)}"
    return Row([[f"{name} ({'; '.join(filter(None, remarks))})" if any(remarks) else name], [data]])


@lru_cache(maxsize=4096)
def _wording_of(table: str, column: str, lang: str) -> tuple[str, str]:
    """What stands before a column's value, and what after a number."""
    label = uncapitalised(column_label(table, column, lang))
    return label + " ", after_number(TRANSLATOR(unit_of(column), lang))
