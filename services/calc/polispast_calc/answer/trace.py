"""The trace: all that a report needs to write the calculation out. See `docs/trace.md`."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from math import isfinite
from typing import Any, TypedDict, cast

from polispast_calc.answer import vocabulary
from polispast_calc.answer.bill import bill_of
from polispast_calc.answer.data import data_used
from polispast_calc.answer.design import plain
from polispast_calc.answer.reasons import Reasons
from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Calculation, Input, Part, Quantity, Row, Section, Sheet
from polispast_calc.engine.entries import Aside, Check, Remark, Step
from polispast_calc.engine.formulas.formula import Captured
from polispast_calc.engine.formulas.printing import Roundings, in_numbers
from polispast_calc.engine.glossary import GIVEN, Glossary, glossary_of, scope
from polispast_common import answers
from polispast_common.messages import Message

_SEE_TABLE = re.compile(r"(?:^|; )see (\w+)$")
_ON_A_DRAWING = {"mm": 4e-4, "°": 4e-5}
"""How nearly the printed numbers give a size that a drawing takes."""
_WORDED = (str, list)
_SIMPLE = (float, int, str)


class _InWords(TypedDict, total=False):
    text: str
    columns: list[answers.ListedColumn]


def add_trace(answer: answers.Answer, sheet: Sheet, rows: list[Row], say: Voice) -> None:
    writer = _Writer(say, Reasons(sheet), rows)
    writer.section(answer, sheet, "")
    answer["steps"] = writer.steps
    answer["given"] = list(writer.given(sheet.calculation, sheet.given.__dict__, ""))
    for row in answer["given"]:
        row["override"] = row["field"] in answer["overrides"]
    answer["defaults"] = list(writer.defaults(sheet))
    answer["data"] = data_used(sheet, rows, say)
    cited = set[str]().union(*map(_handles_in, {*writer.sources, *[row.source for row in rows]}))
    answer["references"] = [
        {"handle": handle, "text": say(text)}
        for handle, text in scope("common")["references"].items()
        if handle in cited
    ]
    for entry in answer.get("not_checked", ()):
        writer.name_missing_input(entry, sheet)
    answer.update(bill_of(sheet, say))


@lru_cache(maxsize=1024)
def _handles_in(source: str) -> frozenset[str]:
    return frozenset(scope("common")["references"].keys() & re.findall(r"\w+", source))


def _subsection_title(glossary: Glossary, path: str) -> str | Message:
    """`stage_2` is the term `stage` with its number."""
    name, _, number = path.rpartition("_")
    if not number.isdigit():
        return glossary.term(path).label
    return Message("{title} {number}", title=Message(glossary.term(name).label), number=number)


def _after_its_value(step: answers.Step, in_words: _InWords) -> answers.Step:
    """A stored trace keeps the order of its keys."""
    items = list(step.items())
    place = list(step).index("value") + 1
    return cast(answers.Step, dict([*items[:place], *in_words.items(), *items[place:]]))


class _Writer:
    def __init__(self, say: Voice, reasons: Reasons, rows: list[Row]) -> None:
        self._say, self._reasons, self._rows = say, reasons, rows
        self._rules = {row.row_key: row for row in rows if row.table == "rules"}
        self._roundings: Roundings = {}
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
        body["outline"] = self._outline(body, sheet, glossary, path)
        figures = [describe(sheet) for describe in sheet.calculation.figures] if whole else []
        body["figures"] = [self._data(figure._asdict(), glossary) for figure in figures if figure]

    def _outline(
        self, body: answers.Section, sheet: Sheet, glossary: Glossary, path: str
    ) -> list[answers.OutlineItem]:
        say, entries = self._say, sheet.outline or []
        aside = {entry.name for entry in entries if type(entry) is Aside}
        explained = self._reasons.explained(sheet)
        outline: list[answers.OutlineItem] = []
        written: answers.Step | answers.Part | answers.Check | None = None
        for entry in entries:
            if type(entry) is Step:
                outline.append({"step": len(self.steps)})
                written = step = self._step(entry, sheet, glossary, path)
                self.steps.append(step)
                if entry.name in explained or entry.name in aside:
                    self._annotate(step, self._reasons.of_step(entry, sheet), entry.name in aside)
                continue
            match entry:
                case ("check", name):
                    outline.append({"check": name})
                    written = check = body["checks"][name]
                    self._label(check, sheet.checks[name], glossary)
                case ("part", name):
                    outline.append({"part": name})
                    written = part = body["parts"][name]
                    part["label"] = say(glossary.term(name).label)
                    reason = self._reasons.of_part(sheet.parts[name], sheet, path)
                    self._annotate(part, reason, name in aside)
                case ("heading", place):
                    outline.append({"heading": say(glossary.sections[place].label)})
                case ("section", place):
                    outline.append({"section": place})
                    inner, inner_path = body["sections"][place], f"{path}.{place}".lstrip(".")
                    self.section(inner, sheet.sections[place], inner_path)
                    self._entitle(inner, place, glossary)
                case Remark(text) if written:
                    written["remark"] = say(text)
        return outline

    def _annotate(self, written: answers.Step | answers.Part, reason: str, aside: bool) -> None:
        if reason:
            written["remark"] = self._say(reason)
        if aside:
            written["aside"] = True

    def _label(self, written: answers.Check, check: Check, glossary: Glossary) -> None:
        self._say.unit(written["unit"])
        written["label"] = self._say(glossary.check(check.name))
        assert check.condition, "a traced sheet keeps it"
        self._add_formula(written, check.condition, check.passed, glossary, check.prefix)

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
        name, value = step.name, plain(step.value)
        named = vocabulary.named(name, glossary, "")
        term, say = named.term, self._say
        say.keep(named.texts)
        written: answers.Step = {
            "section": path,
            "name": name,
            "label": term["label"] if say.lang == "en" else say(term["label"]),
            "symbol": term["symbol"],
            "unit": term["unit"],
            "value": value,
            "origin": step.origin,
            "formula": None,
            "numbers": None,
            "terms": {},
            "source": step.source or glossary.source,
            "result": step.result,
            "empirical": step.empirical,
            "override": step.override,
            "recommended": None,
        }
        if isinstance(value, _WORDED) and (in_words := self._in_words(name, value, glossary)):
            written = _after_its_value(written, in_words)
        for_drawing = name in glossary.for_drawing and isinstance(value, int | float)
        if step.formula:
            outcome = step.value if step.origin == "formula" else True
            within = _ON_A_DRAWING.get(written["unit"]) if for_drawing else None
            self._add_formula(written, step.formula, outcome, glossary, step.prefix, within)
        if step.recommended and step.recommended != (None, None):
            written["recommended"] = [plain(step.recommended[0]), plain(step.recommended[1])]
        if step.rule and (row := self._row_behind(step, sheet)):
            written["source"], written["evidence"] = row.source, row.evidence
        if for_drawing:
            written["for_drawing"] = True
        if name in glossary.governing:
            written["governing"] = True
        return written

    def _row_behind(self, step: Step, sheet: Sheet) -> Row | None:
        """A coefficient's rule or, if that only says `see rope_factors`, the row of that table."""
        if "see " in step.source and (table := _SEE_TABLE.search(step.source)):
            return next((row for row in (*sheet.rows, *self._rows) if row.table == table[1]), None)
        return self._rules.get(step.rule)

    def _quantity(self, name: str, glossary: Glossary, prefix: str = "") -> answers.Quantity:
        term = vocabulary.named(name, glossary, prefix).term
        unit = self._say.unit(term["unit"])
        return {"label": self._say(term["label"]), "symbol": term["symbol"], "unit": unit}

    def _value(self, name: str, value: Any, glossary: Glossary, prefix: str = "") -> answers.Shown:
        quantity = self._quantity(name, glossary, prefix)
        return {**quantity, "value": value, **self._in_words(name, value, glossary)}

    def _in_words(self, name: str, value: Any, glossary: Glossary) -> _InWords:
        """What an option, or a list of options or of objects, reads as."""
        is_part = name in glossary.parts
        if isinstance(value, str) and not is_part and (label := glossary.option(name, value)):
            return {"text": self._say(label)}
        if isinstance(value, list) and value and isinstance(value[0], dict):
            columns: list[answers.ListedColumn] = [
                {
                    "name": column,
                    **self._quantity(f"{name}.{column}", glossary),
                    "texts": self._options(column, [row.get(column) for row in value], glossary),
                }
                for column in dict.fromkeys(column for row in value for column in row)
            ]
            return {"columns": columns}
        if isinstance(value, list) and (labels := self._options(name, value, glossary)):
            texts = [Message(str(glossary.option(name, item))) for item in value if item in labels]
            return {"text": self._say(Message("{items}", items=texts))}
        return {}

    def _options(self, name: str, values: list[Any], glossary: Glossary) -> dict[str, str]:
        labels = {v: glossary.option(name, v) for v in values if isinstance(v, str)}
        return {value: self._say(label) for value, label in labels.items() if label}

    def _add_formula(
        self,
        written: answers.Step | answers.Check,
        captured: Captured,
        outcome: float | bool,
        glossary: Glossary,
        prefix: str,
        within: float | None = None,
    ) -> None:
        formula = vocabulary.written(captured.formula, glossary, prefix)
        self._say.keep(formula.texts)
        terms: dict[str, answers.Term] = {}
        values = iter(formula.read(*captured.values))
        for name, blank in formula.terms:
            terms[name] = term = blank.copy()
            if (value := next(values)) is not None and isfinite(value):
                term["value"] = plain(value)
        if self._say.lang != "en":
            for term in terms.values():
                term["label"] = self._say(term["label"])
        written["formula"] = formula.text
        written["numbers"] = in_numbers(captured, outcome, within, self._roundings)
        written["terms"] = terms

    def _data(self, value: Any, glossary: Glossary | None = None) -> Any:
        if type(value) in _SIMPLE:
            return plain(value)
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
