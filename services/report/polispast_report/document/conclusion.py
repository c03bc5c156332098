"""The conclusion: what was checked and how it came out, and what was not checked."""

from collections.abc import Mapping, Sequence

from polispast_common.answers import (
    Check,
)
from polispast_common.messages import N_, Message
from polispast_report.document import outcomes
from polispast_report.document.blocks import Bar, Column, Row, Text
from polispast_report.document.draft import Draft
from polispast_report.document.maths import RELATIONS
from polispast_report.document.numbers import SPACE
from polispast_report.document.passages import Passage
from polispast_report.document.verdict import (
    governing_of,
    verdict_of,
    write_checks_not_made,
    write_warnings,
)
from polispast_report.document.wording import NOTHING, Worded, Wording, uncapitalised


def write_conclusion(
    draft: Draft, worded: Worded, chapters: Sequence[Passage], numbers: Mapping[str, str]
) -> None:
    """`numbers` are those of the headings that the checks stand under, by their paths."""
    answer, say = worded
    draft.add(verdict_of([worded]))
    if answer["sections"]:
        _write_outcomes(draft, say, chapters, numbers)
    elif labels := [uncapitalised(say.label(check)) for check in answer["checks"].values()]:
        checks = "; ".join(dict.fromkeys(labels))
        draft.sentence(say.text(N_("These were checked: {checks}."), checks=checks))
    write_checks_not_made(draft, worded)
    write_warnings(draft, worded)
    if others := [uncapitalised(say.stored(name)) for name in answer.get("by_others", ())]:
        sentence = N_("The machine also needs these, which are not designed here: {names}.")
        draft.sentence(say.text(sentence, names="; ".join(others)))
    write_limits(draft, worded)


def write_limits(draft: Draft, worded: Worded) -> None:
    say = worded.say
    limits: dict[str, str] = {}
    for _, section in say.sections:
        if section["not_covered"]:
            limits.setdefault(say.stored(section["not_covered"]), say.title(section))
    if len(limits) > 1:
        columns = [
            Column([say(Message("Calculation"))], 4.6),
            Column([say(Message("Not covered"))], 12.9),
        ]
        lead = N_("What the calculation does not cover is listed in Table {number}.")
        rows = [Row([[title], [text]]) for text, title in limits.items()]
        draft.table(lead, say(Message("Assumptions and limits")), columns, rows)
    elif limits:
        text = uncapitalised(next(iter(limits)))
        draft.sentence(say.text(N_("The calculation does not cover: {text}"), text=text))


def write_overview(draft: Draft, calculations: Sequence[Worded], titles: Sequence[str]) -> None:
    """A row for each calculation of a report that has several. They are its first chapters."""
    say = calculations[0].say
    rows = []
    for chapter, (worded, title) in enumerate(zip(calculations, titles, strict=True), 1):
        passed = worded.answer["verdict"] == "pass"
        check, name = governing_of(worded) or (None, NOTHING)
        outcome = outcomes.in_a_word(passed, say) if check or not passed else NOTHING
        if not_made := len(worded.answer.get("not_checked", ())):
            outcome += "; " + say.text(N_("not made: {count}"), count=not_made)
        bar = outcomes.bar(check, say) if check else None
        cells: list[Text | Bar] = [[str(chapter)], [title], [name], bar or [NOTHING], [outcome]]
        rows.append(Row(cells, "plain" if passed else "failed"))
    columns = [
        Column([say(Message("Section"))], 1.7, "center"),
        Column([say(Message("Calculation"))], 5),
        Column([say(Message("Governing check"))], 5),
        *_outcome_columns(say),
    ]
    lead = N_("The outcome of each calculation is given in Table {number}.")
    draft.table(lead, say(Message("Calculations in this note")), columns, rows)


def check_rows(worded: Worded, title: str = "") -> list[Row]:
    """Every check, under its section's title, which `title` precedes."""
    answer, say = worded
    rows: list[Row] = []
    for prefix, section in say.sections:
        if section["checks"] and (answer["sections"] or title):
            place = [title, say.title(section) if prefix or not title else ""]
            rows.append(Row([[". ".join(filter(None, place))]], "group"))
        rows += [_check_row(check, say) for check in section["checks"].values()]
    return rows


def write_checks(draft: Draft, rows: Sequence[Row], say: Wording) -> None:
    columns = [
        Column([say(Message("Check"))], 6.6),
        Column([say(Message("Value"))], 2.6, "right"),
        Column([say(Message("Limit"))], 2.9, "right"),
        *_outcome_columns(say),
    ]
    lead = N_("The outcome of each check is given in Table {number}.")
    draft.table(lead, say(Message("Checks")), columns, rows)


def _write_outcomes(
    draft: Draft, say: Wording, chapters: Sequence[Passage], numbers: Mapping[str, str]
) -> None:
    """A row for each unit of the machine, with the check that it comes nearest to failing."""
    rows = []
    for unit in _units(chapters):
        entries = [one for passage in unit.walk() for one in passage.entries if one.kind == "check"]
        if entries:
            tightest = max(entries, key=lambda entry: _tightness(entry.written))
            worst, path = tightest.written, tightest.path
            met = sum(entry.written["passed"] for entry in entries)
            cells: list[Text | Bar] = [
                [unit.title],
                [f"{say.label(worst)} ({numbers[path]})"],
                outcomes.bar(worst, say) or [NOTHING],
                [say.text(N_("{met} of {all}"), met=met, all=len(entries))],
            ]
            rows.append(Row(cells, "plain" if worst["passed"] else "failed"))
    columns = [
        Column([say(Message("Calculation"))], 5.6),
        Column([say(Message("Governing check and its section"))], 6.6),
        _outcome_columns(say)[0],
        Column([say(Message("Checks met"))], 2.3, "center"),
    ]
    if rows:
        lead = N_("What was checked is summed up in Table {number}.")
        draft.table(lead, say(Message("Outcome of the checks")), columns, rows)


def _units(passages: Sequence[Passage]) -> list[Passage]:
    units = []
    for passage in passages:
        if passage.is_unit:
            units.append(passage)
        else:
            own = Passage(passage.path, passage.title, passage.section, passage.entries)
            units += [own, *_units(passage.children)]
    return units


def _tightness(check: Check) -> tuple[bool, bool, bool, float]:
    kind = check["kind"]
    return not check["passed"], kind == "load", kind == "limit", check["utilisation"] or 0


def _check_row(check: Check, say: Wording) -> Row:
    value, limit = outcomes.sides(check, say)
    cells: tuple[Text | Bar, ...] = (
        [say.label(check)],
        [NOTHING if value is None else say.measure(value, check["unit"])],
        [RELATIONS[check["relation"]] + SPACE + say.measure(limit, check["unit"])],
        outcomes.bar(check, say) or [],
        [outcomes.in_a_word(check["passed"], say)],
    )
    return Row(cells, "plain" if check["passed"] else "failed")


def _outcome_columns(say: Wording) -> list[Column]:
    return [
        Column([say(Message("Utilisation"))], 3, "center"),
        Column([say(Message("Outcome"))], 2.8, "center"),
    ]
