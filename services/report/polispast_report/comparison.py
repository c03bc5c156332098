"""Two answers side by side, their figures equal to within rounding."""

from collections.abc import Iterator, Mapping
from math import isclose
from typing import Any, Literal

from polispast_common.answers import sections_of
from polispast_report.record import Answer

Json = dict[str, Any]

_CHECK_FIGURES = ("value", "limit", "utilisation", "passed")


def by_path(answer: Answer, kind: Literal["checks", "results", "parts"]) -> Json:
    """The `checks`, `results` or `parts` of all its sections."""
    return {
        prefix + name: entry
        for prefix, section in sections_of(answer)
        for name, entry in section[kind].items()
    }


def moved_checks(before: Json, after: Json) -> Iterator[Json]:
    """A check that only one side makes is `None` on the other."""
    for path in before | after:
        old, new = (_figures(side.get(path)) for side in (before, after))
        if not same(old, new):
            unit = (after.get(path) or before[path])["unit"]
            yield {"check": path, "unit": unit, "before": old, "after": new}


def _figures(check: Mapping[str, Any] | None) -> Json | None:
    return {name: check[name] for name in _CHECK_FIGURES} if check else None


def same(old: Any, new: Any) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(same(old[name], new[name]) for name in old)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(same, old, new))
    if isinstance(old, int | float) and isinstance(new, int | float):
        return isclose(old, new, rel_tol=1e-9, abs_tol=1e-12)
    return bool(old == new)
