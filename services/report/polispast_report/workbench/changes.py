"""What differs between two designs of one calculation, in the words of its form."""

from typing import Any, NamedTuple

from polispast_common.dotted import flat
from polispast_report.comparison import same
from polispast_report.document.numbers import with_unit
from polispast_report.document.wording import NOTHING
from polispast_report.language import TRANSLATOR
from polispast_report.record import Answer
from polispast_report.workbench import visitor
from polispast_report.workbench.address import as_typed
from polispast_report.workbench.api import Json
from polispast_report.workbench.form import Form
from polispast_report.workbench.machines import LEADING_RESULTS
from polispast_report.workbench.rendering import _, number


class Change(NamedTuple):
    path: str
    title: str
    before: str
    after: str

    @property
    def place(self) -> str:
        return self.title.rpartition(". ")[0]

    @property
    def label(self) -> str:
        return self.title.rpartition(". ")[2]


def change(form: Form, path: str, before: Any, after: Any) -> Change:
    return Change(path, form.title_of(path), stated(form, path, before), stated(form, path, after))


def moved_inputs(form: Form, before: Answer, after: Answer) -> list[Change]:
    """Of two answers: their demand, parts and sizes, whether given or designed."""
    old, new = (dict(flat(answer["design"])) for answer in (before, after))
    return [
        change(form, path, old.get(path), new.get(path))
        for path in new | old
        if not same(old.get(path) or None, new.get(path) or None)
    ]


def moved_results(description: Json, before: Answer, after: Answer) -> list[Change]:
    leading = LEADING_RESULTS.get(description["id"]) or description["results"]
    changes = []
    for name, result in description["results"].items():
        pair: list[Any] = [answer["results"].get(name) for answer in (before, after)]
        if name in leading and all(type(value) in (int, float) for value in pair):
            old, new = (measured(value, result["unit"], 4) for value in pair)
            changes += [Change(name, result["label"], old, new)] if old != new else []
    return changes


def stated(form: Form, path: str, value: Any) -> str:
    """An input's value with its unit, or its option's label."""
    control = form.controls.get(path)
    if value is None:
        return NOTHING
    if isinstance(value, dict):
        return str(value.get("designation") or (_("own part") if value else _("yes")))
    if isinstance(value, list):
        return "; ".join(stated(form, path, item) for item in value)
    if control and as_typed(value) in control.choices:
        return control.choices[as_typed(value)]
    if type(value) in (int, float):
        return measured(value, control.schema.get("x-unit", "") if control else "")
    return as_typed(value)


def measured(value: float, unit: str, digits: int = 6) -> str:
    return with_unit(number(value, digits), TRANSLATOR(unit, visitor.language()))
