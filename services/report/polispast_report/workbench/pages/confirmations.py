"""Ticking off the recalled rows that a design rests on."""

from dataclasses import replace

from flask import Blueprint, Response, request

from polispast_common.problems import Problem
from polispast_report.workbench import api, visitor
from polispast_report.workbench.address import Address
from polispast_report.workbench.api import Refused
from polispast_report.workbench.bench import bench
from polispast_report.workbench.design import CARRIED, Design, requested, to_its_address
from polispast_report.workbench.rendering import _, page, problem_of

blueprint = Blueprint("confirmations", __name__)

_ROW = "_row."


@blueprint.route("/calculations/<id>/recalled", methods=["GET", "POST"])
def show(id: str) -> Response:
    address = requested(id, "/recalled").only(*CARRIED)
    return to_its_address(address) or _page(replace(address, release=_current_release()), [])


@blueprint.post("/calculations/<id>/recalled/confirm")
def confirm(id: str) -> Response:
    sent = requested(id)
    address, current = sent.only(*CARRIED), _current_release()
    rows = [
        dict(zip(("table", "row"), name.removeprefix(_ROW).partition(":")[::2], strict=True))
        for name in sent.options
        if name.startswith(_ROW)
    ]
    if address.release != current:
        changed = _("The catalog has changed meanwhile. Look at the figures again.")
        response = _page(replace(address, release=current), [changed], 409)
    elif not rows:
        response = _page(address, [_("Tick the rows that you have checked.")], 422)
    else:
        body = {"source": sent.options.get("_source", ""), "rows": rows}
        try:
            done = api.change("/v1/catalog/confirmations", body)
        except (Refused, Problem) as error:
            refused = Refused(problem_of(error))
            response = _page(address, refused.messages, refused.problem["status"])
        else:
            address = replace(address, release=done["release"]).asking(_confirmed=str(len(rows)))
            response = to_its_address(address, "answer") or bench(Design.worked_out(address))
    visitor.keep_admin_key(response)
    return response


def _current_release() -> str:
    """A confirmation changes the current release, so its figures are the ones to check."""
    return str(api.get("/v1/catalog/releases", limit=1)["current"])


def _page(address: Address, errors: list[str], status: int = 200) -> Response:
    from polispast_report.workbench.answers import recalled_data

    design = Design.worked_out(address)
    if not design.answer:
        return bench(design)
    rows, works = recalled_data(design.answer)
    return page(
        "recalled.html",
        status,
        calculation=design.description,
        address=design.home,
        form=design.form,
        rows=rows,
        works=works,
        sent=request.form,
        errors=errors,
    )
