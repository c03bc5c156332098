"""Coefficients: each with its value, the range that it should keep to, and its source."""

import re
from collections.abc import Sequence
from functools import cache

from polispast_common.answers import (
    Step,
)
from polispast_common.messages import N_
from polispast_report.document.blocks import Column, Row, Text
from polispast_report.document.draft import Draft
from polispast_report.document.maths import symbol
from polispast_report.document.numbers import SPACE
from polispast_report.document.wording import NOTHING, Wording
from polispast_report.language import TRANSLATOR


def coefficient_row(step: Step, say: Wording) -> Row:
    shown = [symbol(say.symbol(step)), f"{SPACE}= "] if step["symbol"] else []
    cells: list[Text] = [
        [say.label(step)],
        [*shown, say.value(step)],
        [range_of(step, say) or NOTHING],
        [source_of(step, say)],
    ]
    return Row(cells, "marked" if step["override"] else "plain")


def write_coefficients(draft: Draft, rows: Sequence[Row], say: Wording) -> None:
    lead = N_("The coefficients are given in Table {number}.")
    draft.table(lead, say.text(N_("Coefficients and allowable values")), _columns(say.lang), rows)


@cache
def _columns(lang: str) -> tuple[Column, ...]:
    return (
        Column([TRANSLATOR(N_("Parameter"), lang)], 8.2),
        Column([TRANSLATOR(N_("Value"), lang)], 3.3, "center"),
        Column([TRANSLATOR(N_("Range"), lang)], 2.1, "center"),
        Column([TRANSLATOR(N_("Source"), lang)], 3.9),
    )


def range_of(step: Step, say: Wording) -> str:
    """`1…1.5`, `≥ 4.5`, or nothing."""
    least, most = step["recommended"] or (None, None)
    low = None if least is None else say.number(least)
    high = None if most is None else say.number(most)
    if low and high:
        return f"{low}…{high}" if low != high else ""
    return f"≥{SPACE}{low}" if low else f"≤{SPACE}{high}" if high else ""


def source_of(step: Step, say: Wording) -> str:
    if step["override"]:
        return say.text(N_("specified in place of the default"))
    evidence = step.get("evidence")
    if evidence == "chosen":
        return say.text(N_("taken by the method"))
    cited = say.sources.briefly(step["source"]).split("; ")
    if len(cited) > 2 and (standards := [one for one in cited if one[0] != "["]):
        cited = standards  # the row's other sources are for its other columns
    if evidence == "recalled":
        found = [one for one in cited if re.search(r"\d", one)]
        return (
            say.text(N_("{source} (recalled)"), source="; ".join(found))
            if found
            else say.text(N_("recalled"))
        )
    return (
        "; ".join(cited)
        or say.sources.first_named(step["source"])
        or say.text(N_("a reference value"))
    )
