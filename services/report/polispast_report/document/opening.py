"""What a calculation opens with: its task, its input, and its characteristics."""

from itertools import groupby

from polispast_common.answers import (
    Given,
)
from polispast_common.messages import N_, Message
from polispast_report.document.arithmetic import rounding_of
from polispast_report.document.blocks import Row
from polispast_report.document.draft import Draft
from polispast_report.document.numbers import GIVEN_DIGITS
from polispast_report.document.passages import thing
from polispast_report.document.quantities import Quantity, value_columns, value_row, write_list
from polispast_report.document.wording import Worded
from polispast_report.document.working import purpose_of
from polispast_report.record import Answer


def write_task(draft: Draft, worded: Worded) -> None:
    answer, say = worded
    draft.sentence(purpose_of(answer, say))
    titles = {prefix: section["title"] for prefix, section in say.sections}

    def section_of(given: Given) -> str:
        if "." not in given["field"]:
            return ""
        return max((prefix for prefix in titles if given["field"].startswith(prefix)), key=len)

    simple = [given for given in answer["given"] if "columns" not in given]
    rows: list[Row] = []
    for prefix, inputs in groupby(sorted(simple, key=lambda g: bool(section_of(g))), section_of):
        if prefix:
            rows.append(Row([[say.stored(titles[prefix])]], "group"))
        rows += (value_row(given, say, GIVEN_DIGITS) for given in inputs)
    if defaults := answer.get("defaults"):
        rows.append(Row([[say(Message("Taken by default"))]], "group"))
        rows += (value_row(default, say, GIVEN_DIGITS) for default in defaults)
    if rows:
        lead = N_("The input data are given in Table {number}.")
        draft.table(lead, say(Message("Input data")), value_columns(say), rows)
    for given in answer["given"]:
        if "columns" in given:
            write_list(draft, given, say, GIVEN_DIGITS)
    if not answer["given"]:
        draft.sentence(say(Message("Every input has its default value.")))


def characteristics_of(answer: Answer) -> list[Quantity]:
    """An assembly's own results; of a single method, its sizes and what it ends in."""
    given = {thing(one) for one in (*answer["given"], *answer.get("defaults", ()))}
    own = {
        thing(step): step
        for step in answer["steps"]
        if not step["section"] and step["result"] and "columns" not in step
        if not step.get("aside") and (thing(step) not in given or step.get("for_drawing"))
    }
    checks = answer["checks"].values()
    if answer["sections"] or not checks:
        return list(own.values())
    used = {
        thing(term) for written in (*answer["steps"], *checks) for term in written["terms"].values()
    }
    return [
        step
        for key, step in own.items()
        if key not in used
        or step.get("for_drawing")
        or step["origin"] in ("found", "copied")
        or (step["origin"] == "formula" and rounding_of(step["formula"])[0])
    ]


def write_characteristics(draft: Draft, worded: Worded) -> None:
    answer, say = worded
    if steps := characteristics_of(answer):
        lead = N_("The characteristics are given in Table {number}.")
        rows = [value_row(step, say) for step in steps]
        draft.table(lead, say(Message("Characteristics")), value_columns(say), rows)
