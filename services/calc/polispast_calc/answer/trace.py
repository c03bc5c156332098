"""The trace: all that a report needs to write the calculation out. See `docs/trace.md`."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import isfinite
from typing import Any

from polispast_calc.answer.bill import bill_of
from polispast_calc.answer.data import data_used
from polispast_calc.answer.design import plain
from polispast_calc.answer.reasons import Reasons
from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Calculation, Input, Part, Quantity, Row, Section, Sheet
from polispast_calc.engine.entries import Aside, Check, Remark, Step
from polispast_calc.engine.formulas.formula import Captured
from polispast_calc.engine.formulas.printing import in_names, in_numbers, value_at
from polispast_calc.engine.glossary import GIVEN, Glossary, glossary_of, scope
from polispast_common import answers
from polispast_common.messages import Message
from polispast_common.units import unit_of

_SEE_TABLE = re.compile(r"(?:^|; )see (\w+)$")
_ON_A_DRAWING = {"mm": 4e-4, "°": 4e-5}
"""How nearly the printed numbers give a size that a drawing takes."""


def add_trace(answer: answers.Answer, sheet: Sheet, rows: list[Row], say: Voice) -> None:
    writer = _Writer(say, Reasons(sheet), rows)
    writer.section(answer, sheet, "")
    answer["steps"] = writer.steps
    answer["given"] = list(writer.given(sheet.calculation, sheet.given.__dict__, ""))
    for row in answer["given"]:
        row["override"] = row["field"] in answer["overrides"]
    answer["defaults"] = list(writer.defaults(sheet))
    answer["data"] = data_used(sheet, rows, say)
    cited = set(re.findall(r"\w+", " ".join([*writer.sources, *(row.source for row in rows)])))
    answer["references"] = [
        {"handle": handle, "text": say(text)}
        for handle, text in scope("common")["references"].items()
        if handle in cited
    ]
    for entry in answer.get("not_checked", ()):
        writer.name_missing_input(entry, sheet)
    answer.update(bill_of(sheet, say))


def _subsection_title(glossary: Glossary, path: str) -> str | Message:
    """`stage_2` is the term `stage` with its number."""
    name, _, number = path.rpartition("_")
    if not number.isdigit():
        return glossary.term(path).label
    return Message("{title} {number}", title=Message(glossary.term(name).label), number=number)


class _Writer:
    def __init__(self, say: Voice, reasons: Reasons, rows: list[Row]) -> None:
        self._say, self._reasons, self._rows = say, reasons, rows
        self.steps: list[answers.Step] = []
        self.sources: list[str] = []

    def section(self, body: answers.Section, sheet: Sheet, path: str) -> None:
        say, glossary = self._say, glossary_of(sheet.calculation)
        whole = not path or sheet.section is not None
        if not whole:
            glossary = glossary.of_subsections
        self.sources.append(glossary.source)
        body["calculation"] = sheet.calculation.id
        body["title"] = say(glossary.title if whole else _subsection_title(glossary, path))
        body["purpose"] = say(glossary.purpose) if whole else ""
        body["not_covered"] = say(glossary.not_covered) if whole else ""
        body["source"] = glossary.source
        body["outline"] = list(self._outline(body, sheet, glossary, path))
        figures = [describe(sheet) for describe in sheet.calculation.figures] if whole else []
        body["figures"] = [self._data(figure._asdict(), glossary) for figure in figures if figure]

    def _outline(
        self, body: answers.Section, sheet: Sheet, glossary: Glossary, path: str
    ) -> Iterator[answers.OutlineItem]:
        say, entries = self._say, sheet.outline or []
        aside = {entry.name for entry in entries if isinstance(entry, Aside)}
        written: answers.Step | answers.Part | answers.Check | None = None
        for entry in entries:
            match entry:
                case Step(name=name):
                    yield {"step": len(self.steps)}
                    written = step = self._step(entry, sheet, glossary, path)
                    self.steps.append(step)
                    self._annotate(step, self._reasons.of_step(entry, sheet), name in aside)
                case Remark(text) if written:
                    written["remark"] = say(text)
                case ("part", name):
                    yield {"part": name}
                    written = part = body["parts"][name]
                    part["label"] = say(glossary.term(name).label)
                    reason = self._reasons.of_part(sheet.parts[name], sheet, path)
                    self._annotate(part, reason, name in aside)
                case ("check", name):
                    yield {"check": name}
                    written = check = body["checks"][name]
                    self._label(check, sheet.checks[name], glossary)
                case ("heading", place):
                    yield {"heading": say(glossary.sections[place].label)}
                case ("section", place):
                    yield {"section": place}
                    inner, inner_path = body["sections"][place], f"{path}.{place}".lstrip(".")
                    self.section(inner, sheet.sections[place], inner_path)
                    self._entitle(inner, place, glossary)

    def _annotate(self, written: answers.Step | answers.Part, reason: str, aside: bool) -> None:
        if reason:
            written["remark"] = self._say(reason)
        if aside:
            written["aside"] = True

    def _label(self, written: answers.Check, check: Check, glossary: Glossary) -> None:
        self._say.unit(written["unit"])
        written["label"] = self._say(glossary.check(check.name))
        assert check.condition, "a traced sheet keeps it"
        written.update(self._formula(check.condition, check.passed, glossary, check.prefix))

    def _entitle(self, body: answers.Section, place: str, glossary: Glossary) -> None:
        """An assembly may name a section, and the sections of that one, for their places in it."""
        if title := glossary.sections.get(place) or glossary.assemblies.get(place):
            body["title"] = self._say(title.label)
        for name, inner in body["sections"].items():
            if title := glossary.sections.get(f"{place}.{name}"):
                inner["title"] = self._say(title.label)

    def defaults(self, sheet: Sheet) -> Iterator[answers.Given]:
        """The options that the request left as they are, such as the type of reeving."""
        glossary, given = glossary_of(sheet.calculation), sheet.given
        names = (name for kind in type(given).__mro__[::-1] for name in vars(kind))
        for name in dict.fromkeys(names):
            if name.startswith("_") or name in given.__dict__ or name in glossary.parts:
                continue
            value = getattr(given, name) or sheet.held.get(name)
            if isinstance(value, str) and glossary.option(name, value):
                shown = self._value(name, value, glossary, GIVEN)
                yield {"field": name, "override": False, **shown}

    def name_missing_input(self, entry: answers.NotChecked, sheet: Sheet) -> None:
        if entry["part"] is None and entry["column"]:
            for name in entry["check"].split(".")[:-1]:
                sheet = sheet.sections[name]
            with suppress(LookupError):
                term = glossary_of(sheet.calculation).term(entry["column"], GIVEN)
                entry["column_label"] = self._say(term.label)

    def given(
        self, calculation: Calculation[Any], values: Mapping[str, Any], prefix: str, of: str = ""
    ) -> Iterator[answers.Given]:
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
                row: answers.Given = {
                    "field": prefix + name,
                    **self._value(name, shown, glossary, GIVEN),
                    "override": False,
                }
                if of:
                    whole, own = glossary.term(of).label, glossary.term(name).label
                    text = Message("{place}: {reason}", place=Message(whole), reason=Message(own))
                    row["label"] = self._say(text)
                yield row

    def _step(self, step: Step, sheet: Sheet, glossary: Glossary, path: str) -> answers.Step:
        outcome = step.value if step.origin == "formula" else True
        for_drawing = step.name in glossary.for_drawing and isinstance(step.value, int | float)
        within = _ON_A_DRAWING.get(unit_of(step.name)) if for_drawing else None
        written: answers.Step = {
            "section": path,
            "name": step.name,
            **self._value(step.name, plain(step.value), glossary),
            "origin": step.origin,
            **self._formula(step.formula, outcome, glossary, step.prefix, within),
            "source": step.source or glossary.source,
            "result": step.result,
            "empirical": step.empirical,
            "override": step.override,
            "recommended": plain(step.recommended) if step.recommended != (None, None) else None,
        }
        if step.rule and (row := self._row_behind(step, sheet)):
            written |= {"source": row.source, "evidence": row.evidence}
        if for_drawing:
            written["for_drawing"] = True
        if step.name in glossary.governing:
            written["governing"] = True
        return written

    def _row_behind(self, step: Step, sheet: Sheet) -> Row | None:
        """A coefficient's rule or, if that only says `see rope_factors`, the row of that table."""
        rows = (*sheet.rows, *self._rows)
        if table := _SEE_TABLE.search(step.source):
            return next((row for row in rows if row.table == table[1]), None)
        return next((r for r in rows if r.table == "rules" and r.row_key == step.rule), None)

    def _quantity(self, name: str, glossary: Glossary, prefix: str = "") -> answers.Quantity:
        term = glossary.term(name, prefix)
        unit = self._say.unit(unit_of(name))
        return {"label": self._say(term.label), "symbol": term.symbol, "unit": unit}

    def _value(self, name: str, value: Any, glossary: Glossary, prefix: str = "") -> answers.Shown:
        written: answers.Shown = {**self._quantity(name, glossary, prefix), "value": value}
        is_part = name in glossary.parts
        if isinstance(value, str) and not is_part and (label := glossary.option(name, value)):
            written["text"] = self._say(label)
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            columns = dict.fromkeys(column for row in value for column in row)
            written["columns"] = [
                {
                    "name": column,
                    **self._quantity(f"{name}.{column}", glossary),
                    "texts": self._options(column, [row.get(column) for row in value], glossary),
                }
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
        self,
        captured: Captured | None,
        outcome: float | bool,
        glossary: Glossary,
        prefix: str,
        within: float | None = None,
    ) -> answers.Expression:
        if captured is None:
            return {"formula": None, "numbers": None, "terms": {}}
        text, paths = in_names(captured.formula)
        variables = captured.variables()
        terms: dict[str, answers.Term] = {}
        for name, path in paths:
            value = value_at(path, variables)
            known = value is not None and isfinite(value)
            quantity = self._quantity(name, glossary, prefix)
            terms[name] = {**quantity, "value": plain(value) if known else None}
        return {"formula": text, "numbers": in_numbers(captured, outcome, within), "terms": terms}

    def _data(self, value: Any, glossary: Glossary | None = None) -> Any:
        if isinstance(value, Message):
            return self._say(value)
        if isinstance(value, Quantity) and glossary:
            ticks = {"ticks": self._data(value.ticks)} if value.ticks else {}
            return {**self._quantity(value.name, glossary), **ticks}
        if isinstance(value, Mapping):
            return {name: self._data(item, glossary) for name, item in value.items()}
        if isinstance(value, list | tuple):
            return [self._data(item, glossary) for item in value]
        return plain(value)
