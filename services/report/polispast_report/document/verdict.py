"""The verdict, and all that qualifies it: failed checks, checks not made, and warnings."""

import re
from collections.abc import Sequence

from polispast_common.answers import (
    Check,
    NotChecked,
    Notice,
    Section,
)
from polispast_common.messages import N_, Message, format_number
from polispast_db.wording import column_label
from polispast_report.document import outcomes
from polispast_report.document.blocks import Column, Paragraph, Row, Verdict
from polispast_report.document.draft import Draft
from polispast_report.document.maths import RELATIONS
from polispast_report.document.numbers import SPACE, rounded
from polispast_report.document.parts import part_name
from polispast_report.document.wording import NOTHING, Worded, uncapitalised
from polispast_report.language import TRANSLATOR
from polispast_report.record import title_of

_SIX_DIGITS = re.compile(r"(?=[\d.,]{6})\d+[.,]\d+")
_TABULATED = ("check_not_made",)


def verdict_of(calculations: Sequence[Worded]) -> Verdict:
    """It names every failed check or, if there is none, the governing one."""
    say, several = calculations[0].say, len(calculations) > 1
    checks = [(one, *placed) for one in calculations for placed in checks_of(one)]
    failed = [
        f"{_name(one, prefix, section, check, several)}: {outcomes.comparison(check, one.say)}."
        for one, prefix, section, _, check in checks
        if not check["passed"]
    ]
    not_made = sum(len(one.answer.get("not_checked", ())) for one in calculations)
    in_part = any(one.answer.get("scope") == "strength" for one in calculations)
    if failed:
        text = N_("THE DESIGN FAILS. Checks not met: {failed} of {all}")
    elif not_made:
        text = N_("THE CHECK IS INCOMPLETE. Checks met: {all} of {all}")
    elif any(check["kind"] == "load" for *_, check in checks):
        text = N_("The design passes. Checks met: {all} of {all}")
    elif checks:
        text = N_("Checks met: {all} of {all}. None of them is a check of strength")
    else:
        text = N_("The calculation is complete. It has no checks")
    text = say.text(text, failed=len(failed), all=len(checks))
    if not_made:
        text += ". " + say.text(N_("Checks not made: {count}"), count=not_made)
    elif in_part:
        text += ". " + say.text(N_("Only strength is checked, not the whole machine"))
    details = [] if several else _governing(calculations[0])
    if warnings := sum(len(_warnings(one)) for one in calculations):
        details.append(say(Message("Warnings to be read: {count}.", count=warnings)))
    return Verdict(not failed, text, [*failed, *details], not (not_made or in_part))


def checks_of(worded: Worded) -> list[tuple[str, Section, str, Check]]:
    """Each check after its section's prefix, its section and its name."""
    return [
        (prefix, section, name, check)
        for prefix, section in worded.say.sections
        for name, check in section["checks"].items()
    ]


def governing_of(worded: Worded) -> tuple[Check, str] | None:
    """With a name that tells it from its like in another section."""
    for prefix, section, name, check in checks_of(worded):
        if prefix + name == worded.answer["governing"]:
            return check, _name(worded, prefix, section, check)
    return None


def write_warnings(draft: Draft, worded: Worded) -> None:
    say = worded.say
    titles = {prefix[:-1]: section["title"] for prefix, section in say.sections if prefix}
    for warning in _warnings(worded):
        text = _warning(warning, worded)
        if title := titles.get(warning["section"]):
            text = f"{say.stored(title)}. {text}"
        draft.add(Paragraph([say(Message("Warning. {text}", text=text))], "warning"))


def write_checks_not_made(draft: Draft, worded: Worded) -> None:
    answer, say = worded
    if rows := [_not_made(entry, worded) for entry in answer.get("not_checked", ())]:
        columns = [
            Column([say(Message("Check"))], 7),
            Column([say(Message("What is missing"))], 7.5),
            Column([say(Message("It must be"))], 3, "center"),
        ]
        lead = N_(
            "The checks of Table {number} could not be made for want of data. "
            "They must be made before the machine is ordered."
        )
        draft.table(lead, say(Message("Checks not made")), columns, rows)


def _not_made(entry: NotChecked, worded: Worded) -> Row:
    say = worded.say
    path, _, name = entry["check"].rpartition(".")
    around = [one for prefix, one in say.sections if f"{path}.".startswith(prefix)]
    check = say.stored(entry.get("label") or name)
    if len(around) > 1:
        check = f"{say.title(around[-1])}. {check}"
    parts = (one["parts"][entry["part"]] for one in around[::-1] if entry["part"] in one["parts"])
    missing = say.stored(entry.get("column_label") or "")
    if entry["column"] and (part := next(parts, None)):
        column = missing or column_label(part["table"], entry["column"], say.lang)
        missing = f"{say.label(part)} {part_name(part, say)}: {uncapitalised(column)}"
    needs = NOTHING
    if bound := entry["needs"]:
        unit = TRANSLATOR(bound["unit"], say.lang)
        needs = RELATIONS[bound["relation"]] + SPACE + say.measure(rounded(bound["value"]), unit)
    return Row([[check], [missing or entry["column"] or NOTHING], [needs]], "marked")


def _name(
    worded: Worded,
    prefix: str,
    section: Section,
    check: Check,
    titled: bool = False,
) -> str:
    answer, say = worded
    top = [title_of(answer, say.lang)] if titled else []
    return ". ".join([*top, *([say.title(section)] if prefix else []), say.label(check)])


def _governing(worded: Worded) -> list[str]:
    say = worded.say
    if not (found := governing_of(worded)):
        return []
    check, name = found
    if "." not in (worded.answer["governing"] or ""):
        name = uncapitalised(name)
    if outcomes.has_no_margin(check):
        name += f" ({say(Message('no margin'))})"
    elif bar := outcomes.bar(check, say):
        name += f" ({bar.text})"
    return [say(Message("Governing check: {name}.", name=name))]


def _warnings(worded: Worded) -> list[Notice]:
    return [one for one in worded.answer["warnings"] if one["code"] not in _TABULATED]


def _warning(warning: Notice, worded: Worded) -> str:
    answer, say = worded
    if warning["code"] != "unverified_data":
        text = say.stored(warning["message"])
        for long in _SIX_DIGITS.findall(text):
            said = (v for v in say.worked_out if format_number(v, say.lang) == long)
            text = text.replace(long, next(map(say.number, said), long))
        # The reader of a note knows an input by its label, not by its name in the API.
        for given in answer["given"]:
            name = given["field"].rpartition(".")[2]
            if given["field"] == warning.get("field") and "_" in name:
                text = text.replace(name, say(Message("“{label}”", label=say.label(given))))
        return text
    # Calc's own message lists every row by its key, which the appendix does better.
    message = Message(
        "Some of the catalog data were recalled, not read from a document (rows: {count}). "
        "They are listed under “Data to be confirmed”. Check them before building.",
        count=len(warning["rows"]),
    )
    return say(message)
