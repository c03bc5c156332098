"""The page of a calculation: its form beside its answer."""

from contextlib import suppress
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

from flask import Response

from polispast_common.faults import Fault, Faults
from polispast_report.record import Answer
from polispast_report.workbench import api, limit, title_block
from polispast_report.workbench.address import Address
from polispast_report.workbench.api import Refused
from polispast_report.workbench.changes import moved_inputs, moved_results
from polispast_report.workbench.checks import blame
from polispast_report.workbench.controls import Group
from polispast_report.workbench.curl import curl
from polispast_report.workbench.design import Design
from polispast_report.workbench.form import Form
from polispast_report.workbench.hints import add_hints, duty_systems
from polispast_report.workbench.rendering import page


def bench(design: Design, not_stored: Refused | None = None) -> Response:
    form, answer, home = design.form, design.answer, design.home
    about = _about(design, answer) if answer else {}
    add_hints(form.root, answer, design.description["release"])
    form.narrow(answer["design"] if answer else {})
    is_current = home.release == design.current_release
    refusal = design.problem or (not_stored and not_stored.problem)
    return page(
        "calculation.html",
        refusal["status"] if refusal else 200,
        calculation=design.description,
        address=home,
        options=design.address.options,
        is_example=design.is_example,
        under_current=None if is_current else replace(home, release=design.current_release),
        form=form,
        parts_now=urlencode(
            {one.path: one.text for one in form.root.all_controls() if one.kind == "part"}
        ),
        keepable=keepable(form),
        duty_systems=duty_systems,
        title_block=title_block.FIELDS,
        answer=answer,
        not_stored=not_stored,
        **about,
    )


def keepable(form: Form) -> list[Group]:
    """The sections of which something is given, and so could be replaced."""
    return [group for group in form.root.groups if group.given]


def _about(design: Design, answer: Answer) -> dict[str, Any]:
    from polispast_report.workbench import answers

    option, form = design.address.options.get, design.form
    shown, vary = answers.Shown(answer), option("_vary")
    path = f"/v1/calculations/{answer['calculation']}?release={answer['release']}"
    return {
        "shown": shown,
        "blamed": blame(shown.failed, answer, form),
        "opened": option("_fold") or shown.chapter_with(option("_check", "")),
        "files": answers.files([answer]),
        "drawings": answers.drawings([answer]),
        "curl": curl(path, answer["input"]),
        "moved": _moved(design, answer),
        "with_duty": _with_duty(design.address, answer),
        "variables": limit.variables(form.root, answer),
        "limit": vary
        and limit.find_limit(design.home, form.root, answer, vary, option("_direction")),
    }


def _moved(design: Design, answer: Answer) -> dict[str, Any] | None:
    """What a change of parts has moved. `_was` holds those fields as they were."""
    was = dict(parse_qsl(design.address.options.get("_was", ""), keep_blank_values=True))
    if was:
        with suppress(Refused, Fault, Faults):
            earlier = design.home.typing(was)
            before = design.calculate(Form(design.description, earlier.texts).input())
            inputs = moved_inputs(design.form, before, answer)
            return {
                "changes": sorted(inputs, key=lambda one: one.path not in was)
                + moved_results(design.description, before, answer),
                "back": earlier,
            }
    return None


def _with_duty(address: Address, answer: Answer) -> Address | None:
    """The design that came here for its duty, with the one that was worked out."""
    duty, back = answer["results"].get("duty"), address.options.get("_back", "").split(" ", 2)
    if not duty or len(back) != 3:
        return None
    calculation, path, query = back
    return Address.read(api.segment(calculation), parse_qsl(query)).typing({path: str(duty)})
