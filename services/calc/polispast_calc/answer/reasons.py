"""Why a part or a size was taken."""

from polispast_calc.answer.summary import walk
from polispast_calc.engine import Part, Sheet
from polispast_calc.engine.entries import Chosen, Step
from polispast_calc.engine.glossary import glossary_of
from polispast_common.messages import N_

_FIRST_PART = N_("It is the first of the catalog that passes the checks.")
_FIRST_VALUE = N_("It is the first of those tried that passes the checks.")
_LEAST_BAD = N_("None passes every check, and this one fails least.")


class Reasons:
    """The glossary's own reason, or else the rule by which everything is selected."""

    def __init__(self, top: Sheet) -> None:
        self._selected = {
            id(entry.thing): entry.passed
            for _, sheet in walk(top)
            for entry in sheet.outline or ()
            if isinstance(entry, Chosen)
        }

    def of_part(self, role: str, part: Part, sheet: Sheet) -> str:
        if part.origin != "selected":
            return ""
        return self._reason(role, part, sheet, _FIRST_PART)

    def of_step(self, step: Step, sheet: Sheet) -> str:
        if step.origin == "request" or step.value is None:
            return ""
        return self._reason(step.name, step, sheet, _FIRST_VALUE)

    def _reason(self, name: str, thing: object, sheet: Sheet, if_selected: str) -> str:
        passed = self._selected.get(id(thing))
        if passed is False:
            return _LEAST_BAD
        if own := glossary_of(sheet.calculation).reasons.get(name):
            return "" if sheet.failures and passed is None else own.label
        return if_selected if passed else ""
