"""An answer's checks as rows, and the fields that a failed one depends on."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from polispast_common.answers import Check, sections_of
from polispast_common.units import unit_suffix
from polispast_report.document import outcomes
from polispast_report.document.blocks import Bar
from polispast_report.document.maths import RELATIONS
from polispast_report.document.numbers import SPACE
from polispast_report.document.wording import NOTHING, Wording
from polispast_report.record import Answer
from polispast_report.workbench.controls import Control
from polispast_report.workbench.form import Form, around

_TIGHTEST = 8
_MOST_FIELDS = 2


class CheckRow(NamedTuple):
    path: str
    place: str
    """The titles of the sections that it is in."""
    label: str
    value: str
    limit: str
    comparison: str
    """With the sign that really stands between them."""
    bar: Bar | None
    check: Check

    @property
    def title(self) -> str:
        return f"{self.place}. {self.label}" if self.place else self.label


def places_of(answer: Answer, say: Wording) -> dict[str, str]:
    """By each section's prefix, its title after that of the mechanism that it is in."""
    titles = {prefix: say.title(section) for prefix, section in sections_of(answer) if prefix}
    return {"": ""} | {
        prefix: ". ".join(dict.fromkeys([titles[f"{prefix.partition('.')[0]}."], title]))
        for prefix, title in titles.items()
    }


def check_rows(answer: Answer, say: Wording) -> list[CheckRow]:
    places = places_of(answer, say)
    return [
        check_row(prefix + name, places[prefix], say.label(check), check, say)
        for prefix, section in sections_of(answer)
        for name, check in section["checks"].items()
    ]


def check_row(path: str, place: str, label: str, check: Check, say: Wording) -> CheckRow:
    value, limit = outcomes.sides(check, say)
    return CheckRow(
        path,
        place,
        label,
        NOTHING if value is None else say.measure(value, check["unit"]),
        RELATIONS[check["relation"]] + SPACE + say.measure(limit, check["unit"]),
        outcomes.comparison(check, say),
        outcomes.bar(check, say),
        check,
    )


def failed(rows: Sequence[CheckRow]) -> list[CheckRow]:
    """The worst first."""
    return sorted((row for row in rows if not row.check["passed"]), key=_slackness)


def tightest(rows: Sequence[CheckRow]) -> list[CheckRow]:
    """Of those that are met and depend on the load."""
    loaded = (row for row in rows if row.check["passed"] and row.check["kind"] == "load")
    return sorted(loaded, key=_slackness)[:_TIGHTEST]


def check_title(answer: Answer, path: str) -> str:
    """Of an answer that came in the visitor's language."""
    for prefix, section in sections_of(answer):
        for name, check in section["checks"].items():
            if prefix + name == path:
                return f"{section['title']}. {check['label']}" if prefix else str(check["label"])
    return path


def is_about(role: str, path: str, check: Check) -> bool:
    """Whether a check judges this part: by its name or its section's, or by one of its columns."""
    *sections, name = path.split(".")
    if any(term.startswith(f"{role}.") for term in check["terms"]):
        return True
    return f"{name}_".startswith(f"{role}_") or sections[-1:] == [role]


def blame(rows: Sequence[CheckRow], answer: Answer, form: Form) -> dict[str, list[Control]]:
    """For each check, the nearest of the given fields that it depends on, which are marked."""
    steps = {f"{one['section']}.{one['name']}".lstrip("."): one for one in answer["steps"]}
    blamed = {}
    for row in rows:
        given = {one.path: one for one in _sources(row, steps, form) if one.given}
        free = [one for one in given.values() if not one.is_demand]
        blamed[row.path] = (free or list(given.values()))[:_MOST_FIELDS]
        for control in blamed[row.path]:
            if row.label not in control.unmet:
                control.unmet.append(row.label)
    return blamed


def _sources(row: CheckRow, steps: Mapping[str, Any], form: Form) -> Iterator[Control]:
    """The parts that it judges, the inputs of its formula, then those of its terms' formulas."""
    section = row.path.rpartition(".")[0]
    beside = form.groups[section].controls if section in form.groups else []
    yield from (one for one in beside if one.table and is_about(one.name, row.path, row.check))
    waiting = deque((section, name, term) for name, term in row.check["terms"].items())
    seen = set()
    while waiting:
        place, name, term = waiting.popleft()
        paths = around(place, name.partition(".")[0])
        step = next(filter(None, map(steps.get, paths)), None)
        if control := next(filter(None, map(form.controls.get, paths)), None):
            yield control
        elif not (step and step["terms"]) and type(term["value"]) in (int, float):
            yield from _passed_down(place, name, term["value"], form)
        if step and id(step) not in seen:
            seen.add(id(step))
            waiting += [(step["section"], *inner) for inner in step["terms"].items()]
    yield from beside
    for outer in filter(None, map(form.groups.get, _outwards(section))):
        if outer.path and not any(one.given for one in beside):
            yield from outer.controls
    yield from form.root.shown[:1]


def _passed_down(section: str, name: str, value: float, form: Form) -> Iterator[Control]:
    """A size that an assembly passes to a section has another name there, but the same figure."""
    if unit_suffix(name) == "mm":
        for group in filter(None, map(form.groups.get, _outwards(section))):
            for control in group.controls:
                if unit_suffix(control.name) == "mm" and control.text == f"{value:g}":
                    yield control


def _outwards(section: str) -> list[str]:
    return [path.rstrip(".") for path in around(section, "")]


def _slackness(row: CheckRow) -> float:
    return -float(row.check["utilisation"] or 0) if row.bar else 0
