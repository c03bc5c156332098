"""What each symbol stands for at this point of a note, so that it is explained once."""

from collections.abc import Hashable
from functools import lru_cache

from polispast_common.answers import (
    Check,
    Step,
)
from polispast_common.messages import N_, Message
from polispast_report.document.blocks import Text
from polispast_report.document.chains import Symbols
from polispast_report.document.expressions import ROUNDINGS
from polispast_report.document.maths import Fenced, Script, symbol
from polispast_report.document.passages import thing
from polispast_report.document.quantities import meaning
from polispast_report.document.wording import Wording

_ROUNDED = {
    "up": Message("x rounded up to a multiple of s (of 1, if s is not shown)"),
    "down": Message("x rounded down to a multiple of s (of 1, if s is not shown)"),
    "nearest": Message("x rounded to the nearest multiple of s (of 1, if s is not shown)"),
    "floor": Message("the whole part of x"),
}
_ROUNDING_SIGNS = {
    f"{function}(": Script(Fenced(symbol("x"), *fence), symbol("s"))
    for function, fence in ROUNDINGS.items()
} | {"floor(": Fenced(symbol("x"), "⌊", "⌋")}


class Meanings:
    def __init__(self, say: Wording) -> None:
        self._say = say
        self._things: dict[str, tuple[str, Hashable]] = {}
        self._formulas: dict[tuple[str, Hashable], str] = {}
        self._roundings = dict(_ROUNDING_SIGNS)

    def stated(self, step: Step, formula_number: str = "") -> None:
        self._things[self._say.symbol(step)] = stated = thing(step)
        if formula_number:
            self._formulas[stated] = formula_number

    def unexplained(
        self, written: Step | Check, symbols: Symbols, shown_formula: str
    ) -> list[Text]:
        """The legend's entries. From here on they count as explained."""
        entries: list[Text] = []
        terms, known, of_terms = written["terms"], self._things, symbols.of_terms
        if written.get("empirical"):
            # It holds in its own units only, so it names them every time.
            for name, term in terms.items():
                if term["unit"]:
                    known.pop(of_terms[name], None)
        for name, term in terms.items():
            shown, meant = of_terms[name], (term["label"], term["value"])
            if known.get(shown) != meant and name in shown_formula:
                known[shown] = meant
                entry = meaning(shown, term, self._say)
                if number := self._formulas.get(meant):
                    entry.append(self._say.text(N_(", see {formula}"), formula=number))
                if entry not in entries:
                    entries.append(entry)
        for function in _roundings_in(shown_formula) if "(" in shown_formula else ():
            if sign := self._roundings.pop(function, None):
                entries.append([sign, f" — {self._say(_ROUNDED[function[:-1]])}"])
        return entries


@lru_cache(maxsize=4096)
def _roundings_in(formula: str) -> list[str]:
    return [function for function in _ROUNDING_SIGNS if function in formula]
