"""What differs between two stored reports: their inputs, their bills' lines and their checks."""

from collections.abc import Iterator
from itertools import zip_longest
from math import isclose

from polispast_common.dotted import flat
from polispast_report.bill.structure import has_structure, lines_of
from polispast_report.comparison import Json, by_path, moved_checks, same
from polispast_report.record import Answer, Report

_DESCRIBING = ("kind", "designation", "standard", "material", "unit")


def difference(before: Report, after: Report, lang: str) -> dict[str, list[Json]]:
    """Calculations are paired by their places in the two reports."""
    found: dict[str, list[Json]] = {"inputs": [], "lines": [], "checks": []}
    for index, (old, new) in enumerate(zip_longest(before.calculations, after.calculations)):
        checks = (by_path(answer, "checks") if answer else {} for answer in (old, new))
        differing = {
            "inputs": _inputs(old, new),
            "lines": _lines(old, new, index, lang),
            "checks": moved_checks(*checks),
        }
        for kind, entries in differing.items():
            found[kind] += [{"calculation_index": index} | entry for entry in entries]
    return found


def _inputs(before: Answer | None, after: Answer | None) -> Iterator[Json]:
    old, new = (
        {"calculation": answer["calculation"], **dict(flat(answer["input"]))} if answer else {}
        for answer in (before, after)
    )
    for field in old | new:
        if not same(old.get(field), new.get(field)):
            yield {"field": field, "before": old.get(field), "after": new.get(field)}


def _lines(before: Answer | None, after: Answer | None, index: int, lang: str) -> Iterator[Json]:
    # A bill that is one list has no parents to match, but its roles are unique.
    by_role = any(answer and not has_structure(answer) for answer in (before, after))
    old, new = (lines_of(answer, index, "en") if answer else [] for answer in (before, after))
    shown_old, shown_new = (
        lines_of(answer, index, lang) if answer else [] for answer in (before, after)
    )
    old_at, new_at = _places(old, by_role), _places(new, by_role)
    for place in new_at | old_at:
        was, now = old_at.get(place), new_at.get(place)
        if was is None or now is None:
            change = "added" if was is None else "removed"
        elif not _interchangeable(old[was], new[now]):
            change = "replaced"
        elif not same(old[was]["quantity"], new[now]["quantity"]):
            change = "quantity"
        else:
            continue
        line = old[old_at[place]] if now is None else new[now]
        yield {
            "parent": line["parent"],
            "role": line["role"],
            "change": change,
            "before": None if was is None else shown_old[was],
            "after": None if now is None else shown_new[now],
        }


def _places(lines: list[Json], by_role: bool) -> dict[tuple[str, str], int]:
    """Each line's number under what names it across revisions."""
    places: dict[tuple[str, str], int] = {}
    for number, line in enumerate(lines):
        by_parent = not by_role or ("", line["role"]) in places
        places[line["parent"] if by_parent else "", line["role"]] = number
    return places


def _interchangeable(old: Json, new: Json) -> bool:
    """By their keys. Without one, by all that a line holds: its mass tells of unstated sizes."""
    if old["item_key"] and new["item_key"]:
        return bool(old["item_key"] == new["item_key"])
    return _as_heavy(old, new) and all(old[name] == new[name] for name in _DESCRIBING)


def _as_heavy(old: Json, new: Json) -> bool:
    """A line's mass is rounded for its whole quantity, to a gram or at worst to 0.1 kg."""
    if old["mass_kg"] is None or new["mass_kg"] is None:
        return True
    if old["quantity"] == new["quantity"]:
        return isclose(old["mass_kg"], new["mass_kg"], abs_tol=0.0011)
    rounding_kg = 0.1 / min(old["quantity"], new["quantity"])
    return isclose(old["unit_mass_kg"] or 0, new["unit_mass_kg"] or 0, abs_tol=rounding_kg)
