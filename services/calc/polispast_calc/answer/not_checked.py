"""The checks that could not be made, from all sections."""

from collections.abc import Iterator

from polispast_calc.answer.design import plain
from polispast_calc.answer.summary import Placed
from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Row, Sheet
from polispast_calc.engine.glossary import glossary_of
from polispast_common.answers import NotChecked, Notice
from polispast_common.messages import Message
from polispast_common.units import UNITS


def not_checked(sheets: Placed, say: Voice) -> list[NotChecked]:
    """By path. The scope `strength` promises no fits, so it lists none as missed."""
    entries: list[NotChecked] = []
    for prefix, sheet in sheets:
        if not sheet.not_checked or sheet.scope == "strength":
            continue
        for name, (part, column, needs) in sheet.not_checked.items():
            entry: NotChecked = {
                "check": prefix + name,
                "part": _role(sheet, part) if isinstance(part, Row) else part,
                "column": column,
                "needs": None,
            }
            if needs:
                relation, value, unit = needs
                shown = say.unit(UNITS[unit]) if unit else ""
                entry["needs"] = {"relation": relation, "value": plain(value), "unit": shown}
            if sheet.outline is not None:
                entry["label"] = say(glossary_of(sheet.calculation).check(name))
            entries.append(entry)
    return sorted(entries, key=lambda entry: entry["check"])


def notices(entries: list[NotChecked], say: Voice) -> Iterator[Notice]:
    for entry in entries:
        check, part, column = entry["check"], entry["part"], entry["column"]
        if column is None:
            text = Message("The check {check} was not made: it is not covered here.", check=check)
        elif part is None:
            text = Message(
                "The check {check} was not made. Send {column}.", check=check, column=column
            )
        else:
            text = Message(
                "The check {check} was not made: the part {part} does not state {column}.",
                check=check,
                part=part,
                column=column,
            )
        yield {"code": "check_not_made", "message": say(text), "section": check.rpartition(".")[0]}


def _role(sheet: Sheet, row: Row) -> str:
    return next((role for role, part in sheet.parts.items() if part is row), row.usual_role)
