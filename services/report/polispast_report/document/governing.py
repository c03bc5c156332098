"""Which formulas govern, and so stand in a brief note."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, Literal

from polispast_common.answers import (
    Check,
    Step,
    Term,
)
from polispast_report.document.arithmetic import rounding_of
from polispast_report.document.expressions import sides_of

Key = tuple[str, Any]
"""A number's label and value, by which a term is known for the step that gave it."""

_MUCH_USED = 3
"""A load that so many formulas and checks use governs."""
_LOADS = ("N", "kN", "N·m", "kW")
_IS_A_DEMAND = re.compile("(?:^|_)(?:required|min)_")


def read_by(checks: Sequence[Check]) -> set[Key]:
    """What these checks compare. A fit compares sizes, which have their own grounds."""
    return {_key(term) for check in checks if check["kind"] != "fit" for term in _deciding(check)}


class Governing:
    def __init__(self, steps: Sequence[Step], checks: Sequence[Check]) -> None:
        formulas = [step for step in steps if step["origin"] == "formula"]
        self._uses = Counter(_key(t) for one in (*steps, *checks) for t in one["terms"].values())
        self._checked = read_by(checks)
        read = [*checks, *(step for step in formulas if _key(step) in self._checked)]
        self._behind_checks = {_key(term) for one in read for term in one["terms"].values()}
        for step in reversed(formulas):
            if self._governs(step):
                self._checked |= _stood_on(step)

    def shown_as(self, step: Step) -> Literal["formula", "value"] | None:
        """A size or an end result that governs nothing is still stated."""
        is_outcome = step["result"] and not self._uses[_key(step)]
        # A demand that nothing reads is the ground of the choice that follows it.
        if self._governs(step) or (is_outcome and _IS_A_DEMAND.search(step["name"])):
            return "formula"
        is_size = step["result"] and rounding_of(step["formula"])[0]
        return "value" if (is_outcome or is_size) and step["section"] else None

    def _governs(self, step: Step) -> bool:
        key = _key(step)
        return bool(
            key in self._checked
            or "governing" in step
            or "for_drawing" in step
            or (step["result"] and step["unit"] in _LOADS and self._uses[key] >= _MUCH_USED)
            or (key in self._behind_checks and rounding_of(step["formula"])[0])
        )


def _key(number: Term) -> Key:
    return number["label"], number["value"]


def _deciding(check: Check) -> list[Term]:
    """Its terms; of `max(a, b) <= limit`, only the greater."""
    left, terms = sides_of(check["formula"])[0], check["terms"]
    among = left[4:-1].split(", ") if left.startswith(("max(", "min(")) else []
    if not among or not all(name in terms for name in among):
        return list(terms.values())
    deciding = next((name for name in among if terms[name]["value"] == check["value"]), "")
    return [one for name, one in terms.items() if name not in among or name == deciding]


def _stood_on(step: Step) -> set[Key]:
    """What it only rounds, renames or divides, whose formula is then the one that governs."""
    terms = list(step["terms"].values())
    alike = [one for one in terms if one["unit"] == step["unit"]]
    is_slight = len(terms) == 1 or (len(terms) == 2 and " / " in (step["formula"] or ""))
    return {_key(alike[0])} if is_slight and len(alike) == 1 else set()
