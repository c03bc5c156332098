"""A traced answer, as a page shows it. Its libraries are slow, so a view imports it when called."""

from collections.abc import Callable, Iterable, Sequence
from datetime import UTC, datetime
from functools import cached_property
from typing import NamedTuple, cast

from markupsafe import Markup

from polispast_common.answers import Part, sections_of
from polispast_common.units import unit_after
from polispast_report.bill.positions import positions_of
from polispast_report.document.blocks import Text
from polispast_report.document.draft import Draft
from polispast_report.document.excerpts import Chapter, chapters_of
from polispast_report.document.opening import characteristics_of
from polispast_report.document.parts import data_of, part_name
from polispast_report.document.provenance import recalled_rows
from polispast_report.document.references import write_works
from polispast_report.document.verdict import verdict_of, write_checks_not_made, write_warnings
from polispast_report.document.wording import Worded, Wording
from polispast_report.figures.made_parts import GENERAL, subjects_of
from polispast_report.formats import html
from polispast_report.record import Answer, Report, translation_of
from polispast_report.workbench import checks, visitor
from polispast_report.workbench.controls import Control
from polispast_report.workbench.form import Form, around
from polispast_report.workbench.machines import LEADING_RESULTS
from polispast_report.workbench.rendering import _

_FIRST_RESULTS = 12
_SCHEMES = ("crane_arrangement", "jib", "reeving", "reducer_drive", "travel_scheme")
"""The kinds of figure that show a whole machine, the widest view first."""


class Result(NamedTuple):
    path: str
    label: str
    symbol: str
    value: str
    unit: str


class PartRow(NamedTuple):
    place: str
    label: str
    name: str
    data: str
    origin: str
    is_recalled: bool
    control: Control | None


class Recalled(NamedTuple):
    table: str
    key: str
    figures: Markup
    source: Markup


class Shown:
    """Each piece is written when a template asks for it."""

    def __init__(self, answer: Answer) -> None:
        self.answer = answer
        self._say = Wording(answer, visitor.language())
        self.title = answer.get("entry_title") or self._say.title(answer)
        self.checks = checks.check_rows(answer, self._say)
        self.failed = checks.failed(self.checks)
        self.tightest = checks.tightest(self.checks)

    @cached_property
    def verdict(self) -> Markup:
        """Without its list of the failed checks, which the page has as a table."""
        verdict = verdict_of([Worded(self.answer, self._say)])
        return html.excerpt([verdict._replace(details=verdict.details[len(self.failed) :])])

    @cached_property
    def not_made(self) -> Markup:
        return self._written(write_checks_not_made)

    @cached_property
    def warnings(self) -> Markup:
        return self._written(write_warnings)

    @cached_property
    def scheme(self) -> Markup:
        figures = [(at, one) for at, part in sections_of(self.answer) for one in part["figures"]]
        if not figures:
            return Markup()
        kinds = [figure["kind"] for _prefix, figure in figures]
        prefix, figure = figures[next((kinds.index(one) for one in _SCHEMES if one in kinds), 0)]
        [positions], draft = positions_of([self.answer]), Draft(self._say.lang)
        draft.figure(figure, self._say, positions.near(prefix[:-1]))
        return html.excerpt(draft.blocks)

    @cached_property
    def results(self) -> list[Result]:
        return [one for one in self._all_results.values() if "." not in one.path]

    @cached_property
    def leading_results(self) -> list[Result]:
        if named := LEADING_RESULTS.get(self.answer["calculation"]):
            return [self._all_results[path] for path in named if path in self._all_results]
        telling = {step["name"] for step in characteristics_of(self.answer)}
        results = [one for one in self.results if one.path in telling]
        return results[:_FIRST_RESULTS] if self.checks else self.results

    @cached_property
    def recalled(self) -> int:
        return sum(
            len(w["rows"]) for w in self.answer["warnings"] if w["code"] == "unverified_data"
        )

    @cached_property
    def chapters(self) -> list[Chapter]:
        return chapters_of(self.answer, self._say.lang)

    @cached_property
    def has_more_figures(self) -> bool:
        return sum(len(section["figures"]) for _prefix, section in sections_of(self.answer)) > 1

    def fold(self, key: str) -> Markup:
        """A part of the page that is written only when it is opened."""
        if key == "figures":
            return html.figures(self.answer, self._say.lang)
        if key == "grounds":
            return html.grounds(self.answer, self._say.lang)
        return html.chapter(self.answer, self._say.lang, key)

    def chapter_with(self, check: str) -> str:
        return next((one.key for one in self.chapters if check in one.checks), "")

    def parts(self, form: Form | None = None) -> list[PartRow]:
        """Each once in its mechanism, with the field that sets it. Materials come last."""
        say, places = self._say, checks.places_of(self.answer, self._say)
        placed = [
            (prefix, role, part)
            for prefix, section in sections_of(self.answer)
            for role, part in section["parts"].items()
            if not part.get("aside")
        ]
        in_sections = {(part["table"], part["designation"]) for at, _role, part in placed if at}
        rows: dict[object, PartRow] = {}
        for prefix, role, part in sorted(placed, key=lambda one: _is_material(one[2])):
            control = _field_of(form, prefix[:-1], role, part["table"]) if form else None
            if not prefix and not control and (part["table"], part["designation"]) in in_sections:
                continue
            mechanism = "" if _is_material(part) else prefix.partition(".")[0]
            row = PartRow(
                "" if _is_material(part) else places[prefix],
                say.label(part),
                part_name(part, say),
                data_of(part["table"], part, say),
                part["origin"],
                part["evidence"] == "recalled",
                control,
            )
            key = mechanism, part["table"], part["designation"], row.label
            if key not in rows or (control and not rows[key].control):
                rows[key] = row
        return list(rows.values())

    @cached_property
    def _all_results(self) -> dict[str, Result]:
        say, results = self._say, {}
        for step in self.answer["steps"]:
            if step["result"] and "columns" not in step and not step.get("aside"):
                path = f"{step['section']}.{step['name']}".lstrip(".")
                unit = "" if step["value"] is None else say.stored(step["unit"])
                value = say.value(step | {"unit": ""})
                unit = unit_after(value, unit)
                results[path] = Result(path, say.label(step), say.symbol(step), value, unit)
        return results

    def _written(self, write: Callable[[Draft, Worded], None]) -> Markup:
        draft = Draft(self._say.lang)
        write(draft, Worded(self.answer, self._say))
        return html.excerpt(draft.blocks)


def recalled_data(answer: Answer) -> tuple[list[Recalled], Markup]:
    """The rows, and the list of the works that their sources cite by number."""
    found, say = [], Wording(answer, visitor.language())
    for row in recalled_rows([Worded(answer, say)]):
        figures, source, [name], _tick = cast(list[Text], row.cells)
        table, key = str(name).split(":", 1)
        found.append(Recalled(table, key, html.phrase(figures), html.phrase(source)))
    draft = Draft(say.lang)
    write_works(draft, say)
    return found, html.excerpt(draft.blocks)


def files(answers: Iterable[Answer]) -> dict[str, str]:
    """The label of each file that a report of these answers would have something in."""
    offered = {"brief.pdf": _("Brief PDF"), "report.pdf": "PDF", "report.docx": "Word"}
    if any(answer["bill"] for answer in answers):
        offered["specification.pdf"] = _("Parts list")
        offered["bom.xlsx"] = _("Bill, XLSX")
    return offered


def drawings(answers: Sequence[Answer]) -> dict[str, str]:
    """The label of each DXF file, by its calculation's index and its role, or `all`."""
    lang = visitor.language()
    report = Report(id="", created_at=datetime.now(UTC), calculations=answers)
    drawn = [one for one in subjects_of(report, lang) if one.figure]
    offered = {"all": _("All parts")} if any(one.role != GENERAL for one in drawn) else {}
    for one in drawn:
        assert one.figure
        title = translation_of(answers[one.calculation_index], lang)(one.figure["title"])
        offered[f"{one.calculation_index}:{one.path}"] = one.line["name"] if one.line else title
    return offered


def _is_material(part: Part) -> bool:
    return part["table"].endswith(("steels", "materials"))


def _field_of(form: Form, section: str, role: str, table: str) -> Control | None:
    """By the part's role, in its section or one round it; or else the only one of its kind."""
    named = filter(None, map(form.controls.get, around(section, role)))
    beside = form.groups[section].controls if section in form.groups else []
    alone = [one for one in beside if one.table == table]
    return next((one for one in (*named, *alone[: len(alone) == 1]) if one.table == table), None)
