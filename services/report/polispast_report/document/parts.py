"""The chosen parts: how each is named, why it was taken, and its data."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from polispast_common.messages import N_
from polispast_common.units import unit_of
from polispast_db.wording import column_label
from polispast_report.document.blocks import Column, Row
from polispast_report.document.draft import Draft
from polispast_report.document.numbers import GIVEN_DIGITS, in_text, rounded, with_unit
from polispast_report.document.wording import NOTHING, Worded, Wording, uncapitalised
from polispast_report.language import TRANSLATOR
from polispast_report.record import sections_of

Part = Mapping[str, Any]

_ORIGINS = {
    "selected": N_("selected from the catalog"),
    "given": N_("as specified"),
    "custom": N_("described in the input data"),
}
_TEXTS_SHOWN = ("construction", "thread")
"""The other texts of a row are keys for programs, or stand in its name."""
_LAYS = {"LK-RO": "ЛК-РО", "LK-R": "ЛК-Р", "LK-Z": "ЛК-З", "LK-O": "ЛК-О", "x": "×"}


def part_name(part: Part, say: Wording) -> str:
    """The designation with its standard."""
    name = part["designation"] or say.text(N_("non-catalog part"))
    standard = str(part.get("standard") or "")
    if standard and standard not in name:
        name = f"{name} {say.sources.in_full(standard)}"
    return say.standards(name)


def choice_of(part: Part, say: Wording) -> str:
    """`We take: rope 2688-13-1570 GOST 2688-80, the first of the catalog that…`"""
    label, name = uncapitalised(say.label(part)), part_name(part, say)
    if remark := part.get("remark"):
        taken = say.text(N_("We take: {label} {name}."), label=label, name=name)
        return f"{taken} {say.stored(remark)}"
    why = say.text(_ORIGINS[part["origin"]])
    return say.text(N_("We take: {label} {name} ({why})."), label=label, name=name, why=why)


def data_of(table: str, columns: Mapping[str, Any], say: Wording) -> str:
    return "; ".join(_data(table, columns, say))


def write_parts(draft: Draft, worded: Worded) -> None:
    answer, say = worded
    places: dict[tuple[str, str | None], tuple[Part, dict[str, None]]] = {}
    for prefix, section in sections_of(answer):
        for part in section["parts"].values():
            key = part["table"], part["designation"] or repr(sorted(part.items(), key=str))
            if not part.get("aside"):
                _, titles = places.setdefault(key, (part, {}))
                if prefix and not section["sections"]:
                    titles[uncapitalised(say.title(section))] = None
    labels = Counter(part["label"] for part, _ in places.values())
    rows = []
    for part, titles in places.values():
        label = say.label(part)
        if labels[part["label"]] > 1 and titles and not part["table"].endswith("steels"):
            label += f" ({next(iter(titles))})"
        data = data_of(part["table"], part, say) or NOTHING
        if part["evidence"] == "recalled":
            data = say.text(N_("{source} (recalled)"), source=data)
        name = f"{label} {part_name(part, say)}"
        if part["origin"] != "selected":
            name += f" ({say.text(_ORIGINS[part['origin']])})"
        rows.append(Row([[name], [data]]))
    if rows:
        columns = [Column([say.text(N_("Part"))], 5), Column([say.text(N_("Data"))], 12.5)]
        lead = N_("The parts and materials are listed in Table {number}.")
        draft.table(lead, say.text(N_("Parts of the design")), columns, rows)


def _data(table: str, columns: Mapping[str, Any], say: Wording) -> Iterator[str]:
    for name, value in columns.items():
        if type(value) in (int, float):
            number = in_text(rounded(value, GIVEN_DIGITS), say.lang)
            shown = with_unit(number, TRANSLATOR(unit_of(name), say.lang))
        elif value and name in _TEXTS_SHOWN:
            shown = str(value)
            for latin, cyrillic in _LAYS.items() if say.lang != "en" else ():
                shown = shown.replace(latin, cyrillic)
        else:
            continue
        yield f"{uncapitalised(column_label(table, name, say.lang))} {shown}"
