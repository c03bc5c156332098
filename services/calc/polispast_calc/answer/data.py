"""The catalog rows and rules that a traced answer rests on, each named for people."""

from polispast_calc.answer.summary import walk
from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Row, Sheet
from polispast_calc.engine.catalog.rows import Rule
from polispast_calc.engine.entries import Step
from polispast_calc.engine.glossary import Glossary, glossary_of
from polispast_common.answers import Datum
from polispast_common.messages import Message


def data_used(sheet: Sheet, rows: list[Row], say: Voice) -> list[Datum]:
    first_uses: dict[tuple[str, str], tuple[str, Sheet]] = {}
    for prefix, section in walk(sheet):
        for row in (*section.parts.values(), *section.rows):
            first_uses.setdefault((row.table, row.row_key), (prefix[:-1], section))
    coefficients: dict[str, dict[str, str]] = {}
    data: list[Datum] = []
    for row in rows:
        path, section = first_uses.get((row.table, row.row_key), ("", sheet))
        glossary = glossary_of(section.calculation)
        label: str | Message | None
        if isinstance(row, Rule):
            if path not in coefficients:
                coefficients[path] = _coefficients(section)
            name = coefficients[path].get(row.rule)
            label = name and glossary.term(name).label
        else:
            label = _in_words(row, glossary)
        data.append(
            {
                "table": row.table,
                "row": row.row_key,
                "label": say(label) if label else row.row_key,
                "section": path,
                "source": row.source,
                "evidence": row.evidence,
            }
        )
        if row.evidence == "recalled":
            data[-1]["values"] = dict(row.columns)
    return data


def _coefficients(sheet: Sheet) -> dict[str, str]:
    """The name of the first step that took each rule."""
    return {step.rule: step.name for step in reversed(sheet.outline or ()) if type(step) is Step}


def _in_words(row: Row, glossary: Glossary) -> Message | None:
    """The row's key with the labels of its options, if it has any: `twin reeving, 16`."""
    words = row.row_key.split()
    labels = {
        value: Message(label)
        for column, value in row.columns.items()
        if value in words and (label := glossary.option(column, value))
    }
    return Message("{items}", items=[labels.get(word, word) for word in words]) if labels else None
