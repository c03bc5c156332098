"""The summary: verdict, governing check, warnings, parts and checks."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from polispast_common.messages import N_, Message
from polispast_report.document import outcomes
from polispast_report.document.blocks import Bar, Column, Paragraph, Row, Text, Verdict
from polispast_report.document.draft import Draft
from polispast_report.document.maths import RELATIONS
from polispast_report.document.numbers import SPACE
from polispast_report.document.quantities import write_results
from polispast_report.document.remarks import part_name
from polispast_report.document.wording import NOTHING, Wording, uncapitalised
from polispast_report.record import Answer, sections_of


class Worded(NamedTuple):
    answer: Answer
    say: Wording


def verdict_of(calculations: Sequence[Worded]) -> Verdict:
    """It names every failed check or, if there is none, the governing one."""
    say = calculations[0].say
    several = len(calculations) > 1
    checks = [check for one in calculations for _, check, _ in _checks(one, several)]
    failed = [
        f"{name}: {outcomes.comparison(check, one.say)}."
        for one in calculations
        for _, check, name in _checks(one, several)
        if not check["passed"]
    ]
    details = [] if several else _governing(calculations[0])
    if failed:
        text = Message(
            "THE DESIGN FAILS. Checks not met: {failed} of {all}",
            failed=len(failed),
            all=len(checks),
        )
    elif checks:
        text = Message("The design passes. Checks met: {all} of {all}", all=len(checks))
    else:
        text = Message("The calculation is complete. It has no checks")
    if warnings := sum(len(one.answer["warnings"]) for one in calculations):
        details.append(say(Message("Warnings to be read: {count}.", count=warnings)))
    return Verdict(not failed, say(text), [*failed, *details])


def write_summary(draft: Draft, worded: Worded) -> None:
    answer, say = worded
    titles = {prefix[:-1]: section["title"] for prefix, section in sections_of(answer) if prefix}
    for warning in answer["warnings"]:
        text = _warning(warning, worded)
        if title := titles.get(warning["section"]):
            text = f"{say.stored(title)}. {text}"
        draft.add(Paragraph([say(Message("Warning. {text}", text=text))], "warning"))
    _write_parts(draft, answer, say)
    if any(section["checks"] for _, section in sections_of(answer)):
        _write_checks(draft, answer, say)
    else:
        write_results(draft, answer, say)


def write_overview(draft: Draft, calculations: Sequence[Worded]) -> None:
    """A row for each calculation of a report that has several. Their chapters start at 2."""
    say = calculations[0].say
    rows = []
    for chapter, worded in enumerate(calculations, 2):
        answer, passed = worded.answer, worded.answer["verdict"] == "pass"
        found = [(c, name) for path, c, name in _checks(worded) if path == answer["governing"]]
        check, name = found[0] if found else (None, NOTHING)
        bar = check and outcomes.bar(check, say)
        cells = [[str(chapter)], [worded.say.stored(answer["title"])], [name]]
        outcome = [_outcome(passed, say) if check or not passed else NOTHING]
        rows.append(Row([*cells, bar or [NOTHING], outcome], "plain" if passed else "failed"))
    columns = [
        Column([say(Message("Section"))], 1.7, "center"),
        Column([say(Message("Calculation"))], 5),
        Column([say(Message("Governing check"))], 5),
        *_outcome_columns(say),
    ]
    draft.announce_table(N_("The outcome of each calculation is given in Table {number}."))
    draft.table(say(Message("Calculations in this note")), columns, rows)


def _checks(worded: Worded, titled: bool = False) -> Iterator[tuple[str, outcomes.Check, str]]:
    """Each check with its path, and a name that tells it from its like in another section."""
    answer, say = worded
    top = [say.stored(answer["title"])] if titled else []
    for prefix, section in sections_of(answer):
        place = [*top, say.title(section)] if prefix else top
        for name, check in section["checks"].items():
            yield prefix + name, check, ". ".join([*place, say.label(check)])


def _governing(worded: Worded) -> list[str]:
    say = worded.say
    for path, check, name in _checks(worded):
        if path == worded.answer["governing"]:
            bar = outcomes.bar(check, say)
            named = uncapitalised(name) if "." not in path else name
            named += f" ({bar.text})" if bar else ""
            return [say(Message("Governing check: {name}.", name=named))]
    return []


def _warning(warning: Mapping[str, Any], worded: Worded) -> str:
    answer, say = worded
    if warning["code"] != "unverified_data":
        text = say.stored(warning["message"])
        # The reader of a note knows an input by its label, not by its name in the API.
        for given in answer["given"]:
            name = given["field"].rpartition(".")[2]
            if given["field"] == warning.get("field") and "_" in name:
                text = text.replace(name, say(Message("“{label}”", label=say.label(given))))
        return text
    # Calc's own message lists every row by its key, which the table of data does better.
    message = Message(
        "Some of the catalog data were recalled, not read from a document (rows: {count}). "
        "They are marked under “Data used”. Check them against the standards before building.",
        count=len(warning["rows"]),
    )
    return say(message)


def _write_parts(draft: Draft, answer: Answer, say: Wording) -> None:
    places: dict[tuple[str, str, str], list[str]] = {}
    for _, section in sections_of(answer):
        for part in section["parts"].values():
            name, origin = part_name(part, say)
            if part["evidence"] == "recalled":
                origin = say(Message("{origin}; data to be checked", origin=origin))
            place = uncapitalised(say.title(section))
            places.setdefault((say.label(part), name, origin), []).append(place)
    labels = Counter(label for label, _, _ in places)
    rows = [
        Row([[f"{label} ({'; '.join(titles)})" if labels[label] > 1 else label], [name], [origin]])
        for (label, name, origin), titles in places.items()
    ]
    columns = [
        Column([say(Message("Part"))], 7),
        Column([say(Message("Designation"))], 5.5),
        Column([say(Message("Basis"))], 5),
    ]
    if rows:
        draft.announce_table(N_("The parts and materials are listed in Table {number}."))
        draft.table(say(Message("Parts of the design")), columns, rows)


def _write_checks(draft: Draft, answer: Answer, say: Wording) -> None:
    rows: list[Row] = []
    for _, section in sections_of(answer):
        if section["checks"] and answer["sections"]:
            rows.append(Row([[say.title(section)]], "group"))
        rows += (_check_row(check, say) for check in section["checks"].values())
    columns = [
        Column([say(Message("Check"))], 6.1),
        Column([say(Message("Value"))], 2.7, "right"),
        Column([say(Message("Limit"))], 3.0, "right"),
        *_outcome_columns(say),
    ]
    draft.announce_table(N_("The outcome of each check is given in Table {number}."))
    draft.table(say(Message("Checks")), columns, rows)


def _check_row(check: outcomes.Check, say: Wording) -> Row:
    value, limit = outcomes.sides(check)
    cells: tuple[Text | Bar, ...] = (
        [say.label(check)],
        [NOTHING if value is None else say.measure(value, check["unit"])],
        [RELATIONS[check["relation"]] + SPACE + say.measure(limit, check["unit"])],
        outcomes.bar(check, say) or [],
        [_outcome(check["passed"], say)],
    )
    return Row(cells, "plain" if check["passed"] else "failed")


def _outcome_columns(say: Wording) -> list[Column]:
    return [
        Column([say(Message("Utilisation"))], 3.4, "center"),
        Column([say(Message("Outcome"))], 2.9, "center"),
    ]


def _outcome(passed: bool, say: Wording) -> str:
    return say(Message("met") if passed else Message("NOT MET"))
