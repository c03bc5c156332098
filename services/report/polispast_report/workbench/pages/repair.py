"""What must be replaced in a design that fails, and why."""

from flask import Blueprint, Response

from polispast_common.faults import Fault, Faults
from polispast_report.workbench.api import Refused
from polispast_report.workbench.bench import bench, keepable
from polispast_report.workbench.changes import change
from polispast_report.workbench.checks import check_title
from polispast_report.workbench.design import CARRIED, Design, requested, to_its_address
from polispast_report.workbench.rendering import page

blueprint = Blueprint("repair", __name__)

_KEEP = "_keep."


@blueprint.route("/calculations/<id>/repair", methods=["GET", "POST"])
def show(id: str) -> Response:
    address = requested(id, "/repair").only(*CARRIED, _KEEP)
    if redirect := to_its_address(address):
        return redirect
    design = Design.read(address)
    form = design.form
    keep = [name.removeprefix(_KEEP) for name in address.options if name.startswith(_KEEP)]
    try:
        found = design.ask("/repair", {"input": form.input(), "keep": keep}, trace="true")
    except (Refused, Fault, Faults):
        if (as_it_is := Design.worked_out(design.home)).answer:
            raise
        return bench(as_it_is)
    result, sections = found["result"], [group.path for group in keepable(form)]
    changes = [
        (
            change(form, one["field"], one["before"], one["after"]),
            list(dict.fromkeys(check_title(result, path) for path in one["because"])),
        )
        for one in found["changes"]
    ]
    return page(
        "repair.html",
        calculation=design.description,
        address=design.home,
        form=form,
        outcome=found["outcome"],
        changes=changes,
        failed=list(dict.fromkeys(check_title(result, path) for path in found["failed"])),
        result=result,
        repaired=design.home.holding(result["input"]),
        keepable={path: form.title_of(path) for path in (*sections, *keep)},
        keep=keep,
    )
