"""How far one input can go: what a page offers to vary, and what the API found."""

from typing import NamedTuple

from polispast_common.dotted import flat
from polispast_report.document.numbers import with_unit
from polispast_report.language import TRANSLATOR
from polispast_report.record import Answer
from polispast_report.workbench import api, visitor
from polispast_report.workbench.address import Address
from polispast_report.workbench.api import Refused
from polispast_report.workbench.checks import check_title
from polispast_report.workbench.controls import Control, Group
from polispast_report.workbench.rendering import _, number


class Limit(NamedTuple):
    headline: str
    detail: str = ""
    design: Address | None = None
    """The machine, held, at the limit."""


def variables(form: Group, answer: Answer) -> list[tuple[str, list[Control]]]:
    """The numbers that have a value to start from, under the title of their section."""
    if answer["governing"] is None:
        return []
    held = dict(flat(answer["design"]))
    offered = []
    for group in form.walk():
        numbers = [one for one in (*group.shown, *group.folded) if one.kind == "number"]
        if started := [one for one in numbers if one.path in held or "default" in one.schema]:
            offered.append((group.title, started))
    return offered


def find_limit(
    address: Address, form: Group, answer: Answer, vary: str, direction: str | None
) -> Limit:
    asked = {"input": answer["input"], "vary": vary, "direction": direction}
    try:
        found = api.post(
            f"/v1/calculations/{answer['calculation']}/limit",
            asked,
            release=answer["release"],
            trace="true",
        )
    except Refused as refused:
        return Limit(" ".join(refused.messages))
    schema = next((one.schema for one in form.all_controls() if one.path == vary), {})
    name, result = schema.get("title", vary), found["result"]
    check = check_title(result, found["governing"] or "")
    if found["outcome"] == "nothing_passes":
        detail = _("This check is not met: {check}.", check=check) if check else ""
        return Limit(_("{name}: no value passes", name=name), detail)
    unit = TRANSLATOR(schema.get("x-unit", ""), visitor.language())
    value = with_unit(number(dict(flat(result["input"]))[vary]), unit)
    if found["outcome"] == "nothing_limits":
        return Limit(
            _("{name}: no check fails as far as {value}", name=name, value=value),
            _("A value beyond that is refused, so nothing is known of it."),
        )
    return Limit(
        _("{name}: up to {value}", name=name, value=value)
        if found["direction"] == "up"
        else _("{name}: down to {value}", name=name, value=value),
        _("Beyond that, this check fails first: {check}.", check=check),
        address.holding(result["design"]),
    )
