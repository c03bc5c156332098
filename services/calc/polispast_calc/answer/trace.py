"""The trace: all that a report needs to write the calculation out. See `docs/trace.md`."""

import re
from collections.abc import Iterator, Mapping
from math import isfinite
from typing import Any

from polispast_calc.answer.bill import bill_of
from polispast_calc.answer.data import data_used
from polispast_calc.answer.design import plain
from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Calculation, Input, Part, Quantity, Row, Section, Sheet
from polispast_calc.engine.entries import Step
from polispast_calc.engine.formulas.formula import Captured
from polispast_calc.engine.formulas.printing import in_names, in_numbers, value_at
from polispast_calc.engine.glossary import GIVEN, Glossary, glossary_of, scope
from polispast_common.messages import Message
from polispast_common.units import unit_of

Json = dict[str, Any]


def add_trace(answer: Json, sheet: Sheet, rows: list[Row], say: Voice) -> None:
    writer = _Writer(say)
    writer.section(answer, sheet, "")
    answer["steps"] = writer.steps
    given = writer.given(sheet.calculation, sheet.given.__dict__, "")
    answer["given"] = [row | {"override": row["field"] in answer["overrides"]} for row in given]
    answer["data"] = data_used(sheet, rows, say)
    cited = set(re.findall(r"\w+", " ".join([*writer.sources, *(row.source for row in rows)])))
    answer["references"] = [
        {"handle": handle, "text": say(text)}
        for handle, text in scope("common")["references"].items()
        if handle in cited
    ]
    answer |= bill_of(sheet, say)


def _subsection_title(glossary: Glossary, path: str) -> str | Message:
    """`stage_2` is the term `stage` with its number."""
    name, _, number = path.rpartition("_")
    if not number.isdigit():
        return glossary.term(path).label
    return Message("{title} {number}", title=Message(glossary.term(name).label), number=number)


class _Writer:
    def __init__(self, say: Voice) -> None:
        self._say = say
        self.steps: list[Json] = []
        self.sources: list[str] = []

    def section(self, body: Json, sheet: Sheet, path: str) -> None:
        say, glossary = self._say, glossary_of(sheet.calculation)
        whole = not path or sheet.section is not None
        self.sources.append(glossary.source)
        body["calculation"] = sheet.calculation.id
        body["title"] = say(glossary.title if whole else _subsection_title(glossary, path))
        body["purpose"] = say(glossary.purpose) if whole else ""
        body["not_covered"] = say(glossary.not_covered) if whole else ""
        body["source"] = glossary.source
        outline: list[Json] = []
        body["outline"] = outline
        for entry in sheet.outline or ():
            if isinstance(entry, Step):
                outline.append({"step": len(self.steps)})
                self.steps.append(self._step(entry, glossary, path))
                continue
            kind, name = entry
            outline.append({kind: name})
            if kind == "section":
                inner_path = f"{path}.{name}" if path else name
                self.section(body["sections"][name], sheet.sections[name], inner_path)
            elif kind == "part":
                body["parts"][name]["label"] = say(glossary.term(name).label)
            else:
                check, written = sheet.checks[name], body["checks"][name]
                say.unit(written["unit"])
                written["label"] = say(glossary.check(name))
                assert check.condition, "a traced sheet keeps it"
                written |= self._formula(check.condition, check.passed, glossary, check.prefix)
        figures = [describe(sheet) for describe in sheet.calculation.figures] if whole else []
        body["figures"] = [self._data(figure._asdict(), glossary) for figure in figures if figure]

    def given(
        self, calculation: Calculation[Any], values: Mapping[str, Any], prefix: str, of: str = ""
    ) -> Iterator[Json]:
        """A row for each value. `of` names the object input that they are inside."""
        glossary = glossary_of(calculation)
        for name, value in values.items():
            if isinstance(value, Section):
                yield from self.given(value.calculation, value.nested, f"{prefix}{name}.")
            elif isinstance(value, Input):
                yield from self.given(calculation, value.__dict__, f"{prefix}{name}.", name)
            else:
                shown = plain(value)
                if isinstance(value, Part) and value.origin == "custom":
                    pairs = (f"{column} = {item}" for column, item in shown.items())
                    shown = ", ".join(pairs)
                row = {"field": prefix + name} | self._value(name, shown, glossary, GIVEN)
                if of:
                    whole, own = glossary.term(of).label, glossary.term(name).label
                    text = Message("{place}: {reason}", place=Message(whole), reason=Message(own))
                    row["label"] = self._say(text)
                yield row

    def _step(self, step: Step, glossary: Glossary, path: str) -> Json:
        outcome = step.value if step.origin == "formula" else True
        return {
            "section": path,
            "name": step.name,
            **self._value(step.name, plain(step.value), glossary),
            "origin": step.origin,
            **self._formula(step.formula, outcome, glossary, step.prefix),
            "source": step.source or glossary.source,
            "result": step.result,
            "empirical": step.empirical,
            "override": step.override,
            "recommended": plain(step.recommended) if step.recommended != (None, None) else None,
        }

    def _quantity(self, name: str, glossary: Glossary, prefix: str = "") -> Json:
        term = glossary.term(name, prefix)
        unit = self._say.unit(unit_of(name))
        return {"label": self._say(term.label), "symbol": term.symbol, "unit": unit}

    def _value(self, name: str, value: Any, glossary: Glossary, prefix: str = "") -> Json:
        written = self._quantity(name, glossary, prefix) | {"value": value}
        is_part = name in glossary.parts
        if isinstance(value, str) and not is_part and (label := glossary.option(name, value)):
            written["text"] = self._say(label)
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            columns = dict.fromkeys(column for row in value for column in row)
            written["columns"] = [
                {"name": column}
                | self._quantity(f"{name}.{column}", glossary)
                | {"texts": self._options(column, [row.get(column) for row in value], glossary)}
                for column in columns
            ]
        elif isinstance(value, list) and (labels := self._options(name, value, glossary)):
            texts = [Message(str(glossary.option(name, item))) for item in value if item in labels]
            written["text"] = self._say(Message("{items}", items=texts))
        return written

    def _options(self, name: str, values: list[Any], glossary: Glossary) -> dict[str, str]:
        labels = {v: glossary.option(name, v) for v in values if isinstance(v, str)}
        return {value: self._say(label) for value, label in labels.items() if label}

    def _formula(
        self, captured: Captured | None, outcome: float | bool, glossary: Glossary, prefix: str
    ) -> Json:
        if captured is None:
            return {"formula": None, "numbers": None, "terms": {}}
        text, paths = in_names(captured.formula)
        variables = captured.variables()
        terms = {}
        for name, path in paths:
            value = value_at(path, variables)
            known = value is not None and isfinite(value)
            terms[name] = self._quantity(name, glossary, prefix)
            terms[name]["value"] = plain(value) if known else None
        return {"formula": text, "numbers": in_numbers(captured, outcome), "terms": terms}

    def _data(self, value: Any, glossary: Glossary | None = None) -> Any:
        if isinstance(value, Message):
            return self._say(value)
        if isinstance(value, Quantity) and glossary:
            ticks = {"ticks": self._data(value.ticks)} if value.ticks else {}
            return self._quantity(value.name, glossary) | ticks
        if isinstance(value, Mapping):
            return {name: self._data(item, glossary) for name, item in value.items()}
        if isinstance(value, list | tuple):
            return [self._data(item, glossary) for item in value]
        return plain(value)
