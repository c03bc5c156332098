"""Why a part or a size was taken."""

from polispast_calc.answer.summary import walk
from polispast_calc.engine import Part, Sheet
from polispast_calc.engine.entries import Chosen, Step
from polispast_calc.engine.glossary import glossary_of
from polispast_common.messages import N_

_FIRST_PART = N_("It is the first of the catalog that passes the checks.")
_FIRST_VALUE = N_("It is the first of those tried that passes the checks.")
_USUAL = N_("It is the default.")
_LEAST_BAD = N_("None passes every check, and this one fails least.")


class Reasons:
    """The glossary's own reason, or else the rule by which everything is selected."""

    def __init__(self, top: Sheet) -> None:
        sheets = walk(top)
        chosen = [one for _, sheet in sheets for one in sheet.outline or () if type(one) is Chosen]
        self._selected = {id(entry.thing): entry.why for entry in chosen}
        self._selected_steps = {one.thing.name for one in chosen if isinstance(one.thing, Step)}
        self._of_assemblies = [
            (prefix, part, reason.label)
            for prefix, sheet in sheets
            for role, part in sheet.parts.items()
            if (reason := glossary_of(sheet.calculation).reasons.get(role))
        ]

    def explained(self, sheet: Sheet) -> set[str]:
        """The names of the only steps that may have a reason. Most have none."""
        return self._selected_steps.union(glossary_of(sheet.calculation).reasons)

    def of_part(self, part: Part, sheet: Sheet, path: str) -> str:
        """An assembly that selects a part gives the reason in the sections that it hands it to."""
        if part.origin != "selected":
            return ""
        own = (
            text
            for prefix, one, text in self._of_assemblies
            if one is part and f"{path}.".startswith(prefix)
        )
        return self._reason(next(own, ""), part, sheet, _FIRST_PART)

    def of_step(self, step: Step, sheet: Sheet) -> str:
        if step.origin == "request" or step.value is None:
            return ""
        own = glossary_of(sheet.calculation).reasons.get(step.name)
        return self._reason(own.label if own else "", step, sheet, _FIRST_VALUE)

    def _reason(self, own: str, thing: object, sheet: Sheet, if_selected: str) -> str:
        why = self._selected.get(id(thing))
        if why == "least_bad":
            return _LEAST_BAD
        if own:
            return "" if sheet.failures and why is None else own
        return {"passed": if_selected, "usual": _USUAL}.get(why or "", "")
